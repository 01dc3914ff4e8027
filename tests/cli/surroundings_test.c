/* The program as other programs, services and containers run it. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/shell.h"
#include "core/base/sanitizer.h"

/* Runs the command with a pipe or a socket that does not block for its input, and another for its
 * two outputs. The input comes late and in pieces, and the output is taken slowly. */
static const char impatient_caller[] =
    "import os, socket, subprocess, sys, time\n"
    "def pair():\n"
    "    return os.pipe() if sys.argv[1] == 'pipe' else [s.detach() for s in socket.socketpair()]\n"
    "(its_input, feed), (drain, its_output) = pair(), pair()\n"
    "os.set_blocking(its_input, False); os.set_blocking(its_output, False)\n"
    "child = subprocess.Popen(sys.argv[2:], stdin=its_input, stdout=its_output, "
    "stderr=its_output)\n"
    "os.close(its_output); text = sys.stdin.buffer.read()\n"
    "for piece in text[:9], text[9:]:\n"
    "    time.sleep(0.1); os.write(feed, piece)\n"
    "os.close(feed); time.sleep(0.3)\n"
    "sys.stdout.buffer.write(os.fdopen(drain, 'rb').read()); sys.exit(child.wait())\n";

TEST_EACH(pipes_and_sockets_need_not_block, 2)
{
    shell_expect(":");
    test_write_file("caller.py", impatient_caller, strlen(impatient_caller));
    char script[700];
    snprintf(script, sizeof script,
             "call() { python3 ../caller.py %s \"$@\"; }\n"
             "rastrum a.svg -w 900 o.pam; call rastrum -w 900 -f pam <a.svg >got; cmp got o.pam\n"
             "{ head -n 2 a.svg; seq 5000 | sed \"s|.*|<path id='i&' d='M0 0h1v1z'/>|\"; echo "
             "'</svg>'; } >ids.svg\n"
             "rastrum --info <ids.svg >info; call rastrum --info <ids.svg >got; cmp got info\n"
             "set -- --as gs -q -sDEVICE=ppmraw -r600 -o - -\n"
             "rastrum \"$@\" <book.ps >pages; call rastrum \"$@\" <book.ps >got; cmp got pages",
             _i ? "socket" : "pipe");
    shell_expect(script);
}
END_TEST

/* Nothing ever comes, or is taken. */
static const char *const silences[] = {
    "rastrum fifo -o o.png --limit seconds=0.1",
    "rastrum - -o o.png --limit seconds=0.1 <>fifo",
    "rastrum a.svg -o fifo --limit seconds=0.1",
};

TEST_EACH(seconds_cover_waiting, RS_COUNT(silences))
{
    shell_expect("mkfifo fifo");
    Run run = shell_run(silences[_i]);
    assert_holds(run.errors, "limit on seconds");
    ck_assert_int_eq(run.status, 3);
}
END_TEST

/* "plainly" runs a command without root's power over permissions. */
#define PLAINLY                                                                                \
    "plainly() { if [ $(id -u) = 0 ]; then setpriv --bounding-set -dac_override \"$@\"; else " \
    "\"$@\"; fi; }\n"

/* Each replaces d/o.png, which is longer than the picture. Only root can give a file away, and
 * not every machine lets a user mount one; there the last two check a plainer case. */
static const char *const replacements[] = {
    "ln d/o.png twin; rastrum a.svg -o d/o.png; cmp twin d/o.png",
    PLAINLY "trap 'chmod 755 d' EXIT; chmod 555 d; plainly rastrum a.svg -o d/o.png",
    "chown 1234:5678 d/o.png || chgrp $(id -G | sed 's/.* //') d/o.png; chmod 604 d/o.png\n"
    "old=$(stat -c %u:%g:%a d/o.png); rastrum a.svg -o d/o.png\n"
    "test $(stat -c %u:%g:%a d/o.png) = $old",
    ": >mounted; if unshare -rm mount --bind d/o.png mounted\n"
    "then unshare -rm sh -ec 'mount --bind d/o.png mounted; rastrum a.svg -o mounted'\n"
    "else ln -sf d/o.png mounted; rastrum a.svg -o mounted; fi",
};

TEST_EACH(a_file_that_cannot_be_swapped_is_written_in_place, RS_COUNT(replacements))
{
    shell_expect("mkdir d; seq 9999 >d/o.png; rastrum a.svg");
    shell_expect(replacements[_i]);
    ck_assert_str_eq(shell_expect("cmp a.png d/o.png; find . -name '.rastrum*'"), "");
}
END_TEST

TEST(a_failure_does_not_reach_a_file_that_is_written_in_place)
{
    shell_expect("echo old >o.png; ln o.png twin");
    assert_holds(shell_run("ulimit -f 8; rastrum a.svg -w 900 -f pam -o o.png").errors,
                 "too large");
    assert_holds(shell_run(PLAINLY "chmod 444 o.png; plainly rastrum a.svg -o o.png").errors,
                 "Permission denied");
    ck_assert_str_eq(shell_expect("cat twin"), "old\n");
}
END_TEST

/* Where no such mount can be made, the link is a loop. */
TEST(a_link_that_the_kernel_would_not_follow_is_not_followed)
{
    Run run = shell_run(
        "mkdir m; unshare -rm mount -t tmpfs -o nosymfollow none m ||\n"
        "{ ln -s link.png m/link.png; exec rastrum a.svg -o m/link.png; }\n"
        "unshare -rm sh -ec 'mount -t tmpfs -o nosymfollow none m; ln -s ../o.png m/link.png;"
        "rastrum a.svg -o m/link.png'");
    assert_holds(run.errors, "cannot write m/link.png");
    ck_assert_str_eq(shell_new_files(), "");
}
END_TEST

/* The second picture goes to a FIFO, which holds the run up after the reading. */
TEST(an_input_that_is_saved_while_it_is_drawn_stays_stale)
{
    shell_expect("touch -t 200001010000 a.svg; mkfifo a-8.png\n"
                 "rastrum a.svg -w 7,8,40 --update & until [ -e a-7.png ]; do sleep 0.02; done\n"
                 "sed -i s/blue/red/ a.svg; cat a-8.png >/dev/null; wait $!");
    assert_pixel(shell_picture("a-40.png"), 25, 5, 0x0000ffff, 0);
    shell_expect("rastrum a.svg -w 7,40 --update");
    assert_pixel(shell_picture("a-40.png"), 25, 5, 0xff0000ff, 0);
}
END_TEST

/* The system calls that a sandbox forbids, and what it does about them. */
typedef struct Sandbox {
    unsigned verdict;
    size_t count;
    unsigned calls[9];
} Sandbox;

/* Those of systemd's groups @resources and @privileged that a converter might think of. */
static const Sandbox service = {SECCOMP_RET_KILL_PROCESS,
                                9,
                                {SYS_sched_setaffinity, SYS_sched_setscheduler, SYS_sched_setattr,
                                 SYS_setpriority, SYS_ioprio_set, SYS_mbind, SYS_set_mempolicy,
                                 SYS_fchown, SYS_fchownat}};

static void enter(const Sandbox *sandbox)
{
    const unsigned *calls = sandbox->calls;
    struct sock_filter steps[2 * RS_COUNT(sandbox->calls) + 2] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr))};
    size_t count = 1;
    for (size_t i = 0; i < sandbox->count; i++) {
        steps[count++] = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, calls[i], 0, 1);
        steps[count++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, sandbox->verdict);
    }
    steps[count++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW);
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER,
              &(struct sock_fprog){(unsigned short)count, steps}) != 0)
        _exit(126);
}

static int run_in(const Sandbox *sandbox, const char *script)
{
    const char *folder = test_scratch_path("work");
    pid_t child = fork();
    if (child == 0) {
        enter(sandbox);
        execlp("sh", "sh", "-c",
               "cd \"$0\" && ulimit -c 0 && PATH=$RASTRUM_BUILD_DIR:$PATH && eval \"$1\"", folder,
               script, (char *)NULL);
        _exit(127);
    }
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return status;
}

TEST(a_run_makes_no_call_that_a_service_is_killed_for)
{
    shell_expect("echo old >o.png");
    ck_assert_int_eq(
        run_in(&service, "rastrum a.svg -w 900 -j 4 -o o.png && rastrum a.svg book.ps -j 4"), 0);
    assert_pixel(shell_picture("o.png"), 600, 200, 0x0000ffff, 0);
    ck_assert_int_ne(run_in(&service, "exec nice -n 1 true"), 0);
}
END_TEST

/* An old kernel without /proc answers so. */
TEST(files_are_written_where_no_link_can_be_made)
{
    static const Sandbox linkless = {SECCOMP_RET_ERRNO | ENOENT, 1, {SYS_linkat}};
    shell_expect("rastrum a.svg; echo old >o.png; chmod 604 o.png");
    ck_assert_int_eq(run_in(&linkless, "rastrum a.svg -o o.png && rastrum a.svg -o new.png"), 0);
    ck_assert_str_eq(shell_expect("cmp a.png o.png; cmp a.png new.png; stat -c %a o.png\n"
                                  "find . -name '.rastrum*'"),
                     "604\n");
}
END_TEST

TEST_EACH(many_threads_convert_whatever_one_does, RS_IS_SANITIZED ? 1 : 2)
{
    const char *limit = _i ? "ulimit -v 2000000" : "ulimit -n 24";
    char script[400];
    snprintf(script, sizeof script,
             "mkdir in; sed 's|<rect|<text y=\"9\">a</text>&|' a.svg | tee $(seq -f in/%%g.svg "
             "200) >/dev/null\n"
             "%s\n"
             "rastrum in/1.svg -o one.png; rastrum in -j 64 --strict -o out/\n"
             "for i in $(seq 200); do cmp one.png out/$i.png; done",
             limit);
    shell_expect(script);
}
END_TEST

#if !RS_IS_SANITIZED
/* A fill holds its whole picture, which takes 300 MB here, so the two do not fit side by side. */
TEST(a_file_that_is_refused_memory_in_a_crowd_gets_its_turn_alone)
{
    Run run =
        shell_run("ulimit -v 560000\n"
                  "rastrum a.svg b.svg -j 2 -w 12000 --flood 30,9=red --region 8000,2000,9,9");
    ck_assert_str_eq(run.errors, "");
    assert_pixel(shell_picture("a.png"), 0, 0, 0xff0000ff, 0);
    assert_pixel(shell_picture("b.png"), 0, 0, 0xff0000ff, 0);
}
END_TEST
#endif
