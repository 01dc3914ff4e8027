/* How outputs are named, and how batches go. */
#include <stdio.h>
#include <string.h>

#include "cli/shell.h"

static const struct {
    const char *script, *files;
} namings[] = {
    {"rastrum a.svg b.svg", "a.png b.png"},
    {"rastrum a.svg -f BMP", "a.bmp"},
    {"rastrum a.svg -o plain", "plain"},
    {"gzip <a.svg >c.d.svg.gz; rastrum c.d.svg.gz; rm *.gz", "c.d.png"},
    {"mkdir out; rastrum a.svg -o out", "out/a.png"},
    {"mkdir -p in/x; cp a.svg in/x/C.SVG; cp b.svg in; rastrum in -o out/",
     "out/b.png out/x/C.png"},
    {"mkdir -p in/x; cp a.svg in/x; ln -s .. in/x/up; rastrum in/", "in/x/a.png"},
    {"mkdir '%d{page}'; cp a.svg '%d{page}/%d.svg'; rastrum '%d{page}'", "%d{page}/%d.png"},
    {"cp a.svg ' c.svg'; printf 'a.svg \\n  \\n c.svg' | rastrum --files-from -", " c.png a.png"},
    {"printf '\\357\\273\\277a.svg\\r\\n\\r\\nb.svg' | rastrum --files-from -", "a.png b.png"},
    {"rastrum a.svg -w 16,32", "a-16.png a-32.png"},
    {"rastrum a.svg -w '016, 3.2e1'", "a-16.png a-32.png"},
    {"rastrum a.svg -o '{NAME} {Draft}.png'", "a {Draft}.png"},
    {"rastrum /dev/fd/3 3<a.svg | tail -c +2 | grep -aq ^PNG", ""},
    {"rastrum layers.svg --split-layers --hide land --hide water", "layers-_._x,y.png"},
    {"rastrum a.svg -w 16,32 -h 8", "a-16x8.png a-32x8.png"},
    {"rastrum a.svg -h 8,9 -o '{width}/{name}-{height}.png'", "16/a-8.png 18/a-9.png"},
    {"rastrum a.svg -w 8,9 -o 'out/{width}/'", "out/8/a.png out/9/a.png"},
    {"rastrum a.svg -o '100%%{{name}%.png'", "100%{name}%.png"},
    {"rastrum book.ps", "book-1.png book-2.png book-3.png"},
    {"rastrum book.ps --page 2", "book.png"},
    {"rastrum book.ps --page 2; rastrum book.ps --update",
     "book-1.png book-2.png book-3.png book.png"},
    {"rastrum book.ps --page 3-,1 -o p.png", "p-1.png p-3.png"},
    {"rastrum book.ps --page 2-9 -o 'p%03d.png'", "p002.png p003.png"},
    {"rastrum book.ps a.svg --page 1 -o '{name}.{page}.png'", "a.1.png book.1.png"},
    {"rastrum book.ps -w 8,9 -o /dev/null", ""},
    {"rastrum layers.svg --split-layers --hide land", "layers-_._x,y.png layers-water.png"},
    {"rastrum layers.svg --split-layers -o 'out/{layer}'", "out/_._x,y out/land out/water"},
    {"rastrum a.svg -o x/y/o.png", "x/y/o.png"},
    {"rastrum a.svg -z 1,1.5", "a-1.5.png a-1.png"},
    {"rastrum a.svg -z 1:,2:@2x", "a.png a@2x.png"},
    {"rastrum a.svg -w 48:mdpi,72 -o '{size}/{name}.png'", "72/a.png mdpi/a.png"},
    {"cp a.svg book.svg; rastrum book.svg book.ps", "book-1.png book-2.png book-3.png book.png"},
    {"cp a.svg book-4.svg; rastrum book-4.svg book.ps",
     "book-1.png book-2.png book-3.png book-4.png"},
    {"rastrum a.svg --tiles 30", "a-0-0.png a-1-0.png"},
    {"rastrum a.svg --tiles 10 --region 15,12,9,2 -o '{row}/{column}.png'", "1/1.png 1/2.png"},
    {"rastrum book.ps --multipage -w 8,9 -f tif", "book-8.tif book-9.tif"},
    {"rastrum a.svg -w 16,32 a.ico", "a.ico"},
    {"rastrum a.svg -w 16,32 -o '{size}.ico'", "16.ico 32.ico"},
    {"sed s/rect/symbol/g a.svg >s.svg; rastrum s.svg --split-symbols", "s-left.png s-right.png"},
    {"rastrum a.svg b.svg --depth-map z/", "a.png b.png z/a.png z/b.png"},
};

TEST_EACH(outputs_are_named, RS_COUNT(namings))
{
    shell_expect(namings[_i].script);
    ck_assert_str_eq(shell_new_files(), namings[_i].files);
}
END_TEST

TEST(the_extension_chooses_the_format)
{
    ck_assert_str_eq(shell_expect("for e in BMP pam; do rastrum a.svg o.$e; head -c 2 o.$e; done;"
                                  "rastrum a.svg -f pam -o o.png; head -c 2 o.png"),
                     "BMP7P7");
}
END_TEST

TEST(each_layer_gets_its_own_picture)
{
    shell_expect("rastrum layers.svg --split-layers -o '{layer}.png'");
    assert_pixel(shell_picture("water.png"), 1, 1, 0x0000ffff, 0);
    assert_pixel(shell_picture("land.png"), 30, 1, 0, 0);
    assert_pixel(shell_picture("_._x,y.png"), 1, 1, 0xff0000ff, 0);
}
END_TEST

TEST(trimming_skips_a_layer_that_draws_nothing)
{
    Run run = shell_run("sed \"s/'blue'/'none'/\" layers.svg >c.svg\n"
                        "rastrum c.svg --split-layers --area drawing");
    ck_assert_int_eq(run.status, 0);
    assert_holds(run.errors, "warning: skipped the layer \"water\"");
    ck_assert_str_eq(shell_new_files(), "c-_._x,y.png c-land.png");
    ck_assert_int_eq(shell_picture("c-land.png")->rect.x1, 20);

    run = shell_run("rastrum c.svg --split-layers --area drawing --force --strict");
    ck_assert_int_eq(run.status, 1);
    run = shell_run("rastrum c.svg --split-layers --area drawing --layers water");
    ck_assert_int_eq(run.status, 1);
}
END_TEST

TEST(a_batch_goes_on_and_ends_with_the_highest_status)
{
    Run run = shell_run("rastrum bad.svg a.svg book.ps b.svg --limit pixels=1000");
    ck_assert_int_eq(run.status, 3);
    assert_holds(run.errors, "2 of 4 files failed");
    ck_assert_str_eq(shell_new_files(), "a.png b.png");
}
END_TEST

TEST_EACH(pages_before_an_error_are_kept, 2)
{
    Run run = shell_run(_i ? "sed 's/^0 0 1/oops/' book.ps >c.ps; rastrum -j 3 c.ps"
                           : "sed 's/^0 1 0/oops/' book.ps >c.ps; rastrum -j 3 c.ps");
    ck_assert_int_eq(run.status, 1);
    ck_assert_str_eq(shell_new_files(), _i ? "c-1.png c-2.png" : "c-1.png");
}
END_TEST

TEST_EACH(a_clash_with_a_page_is_refused_every_time, 3)
{
    static const char *const scripts[] = {
        "rastrum -j 1 book-2.svg book.ps", "rastrum -j 4 book.ps book-2.svg",
        ("echo old >book-2.png; trap 'grep -q old book-2.png && rm book-2.png' EXIT;"
         "rastrum book.ps book-2.svg --update")};
    shell_expect("cp a.svg book-2.svg");
    Run run = shell_run(scripts[_i]);
    assert_holds(run.errors, "would both be written to book-2.png");
    ck_assert_int_eq(run.status, 2);
    ck_assert_str_eq(shell_new_files(), "");
}
END_TEST

TEST(a_clash_that_shows_only_while_drawing_fails_a_retry_too)
{
    shell_expect("cp a.svg book2.svg; sed -i 's/^0 1 0 page/20 {0 1 0 page} repeat/' book.ps");
    for (int attempt = 0; attempt < 2; attempt++) {
        Run run = shell_run("rastrum book.ps book2.svg -o 'out/{name}{page}.png' --update");
        assert_holds(run.errors, "would both be written to out/book21.png");
        ck_assert_int_eq(run.status, 2);
    }
}
END_TEST

TEST(layers_whose_names_look_alike_are_all_written)
{
    shell_expect("sed 's|water|a/b|; s|land|a_b|' layers.svg >c.svg; rastrum c.svg --split-layers");
    assert_pixel(shell_picture("c-a_b.png"), 1, 1, 0x00ff00ff, 0);
    assert_pixel(shell_picture("c-a_b_2.png"), 1, 1, 0x0000ffff, 0);
}
END_TEST

TEST(threads_change_no_byte)
{
    shell_expect("{ cat book.ps; seq 40 | sed 's|.*|& 40 div 0 0 page|'; } >long.ps\n"
                 "for j in 1 5; do rastrum -j $j -w 300 a.svg long.ps layers.svg -o $j/; done\n"
                 "diff -r 1 5; test $(ls 5 | wc -l) = 45");
    assert_pixel(shell_picture("5/long-23.png"), 1, 1, 0x800000ff, 1);
}
END_TEST

TEST(only_some_options_replace_a_file)
{
    shell_expect("echo old >a.png");
    assert_holds(shell_run("rastrum a.svg").errors, "a.png already exists");
    ck_assert_int_eq(shell_run("rastrum b.svg a.png").status, 1);
    ck_assert_str_eq(shell_expect("cat a.png"), "old\n");

    shell_expect("rastrum a.svg --force -w 8");
    ck_assert_int_eq(shell_picture("a.png")->rect.x1, 8);
    shell_expect("rastrum a.svg -o a.png -w 9");
    ck_assert_int_eq(shell_picture("a.png")->rect.x1, 9);
}
END_TEST

TEST(update_replaces_only_what_is_stale_or_missing)
{
    shell_expect("for f in a b bad book-1 book-2; do echo old >$f.png; done\n"
                 "touch -t 200101010000 *.svg *.ps; touch -t 200001010000 b.png book-2.png\n"
                 "rastrum --update a.svg b.svg bad.svg book.ps; test -s book-3.png");
    ck_assert_str_eq(shell_expect("grep -lx old *.png"), "a.png\nbad.png\nbook-1.png\n");
}
END_TEST

/* Each makes a picture of 20 x 10, and finds a newer file under the name of another size. */
static const char *const misleading_sizes[] = {
    "echo old >40x10.png; rastrum a.svg -w 40 -h 10",
    "echo old >40x30.png; rastrum a.svg -w 40 -h 30 --fit pad --region 0,0,20,10",
    "echo old >20x0.png; rastrum a.svg -w 20",
};

TEST_EACH(update_goes_by_the_sides_that_a_picture_gets, RS_COUNT(misleading_sizes))
{
    char script[200];
    snprintf(script, sizeof script,
             "touch -t 200001010000 a.svg; %s --update -o '{width}x{height}.png'",
             misleading_sizes[_i]);
    shell_expect(script);
    ck_assert_int_eq(shell_picture("20x10.png")->rect.x1, 20);
}
END_TEST

/* The second input arrives late, which makes the work slow on any machine. */
TEST(a_terminal_gets_a_progress_bar)
{
    const char *screen =
        shell_expect("mkfifo slow; (sleep 1; cat b.svg) >slow &\n"
                     "TERM=vt100 python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])'"
                     " rastrum a.svg slow");
    assert_holds(screen, "#] 100%  0:00 left");
    ck_assert_str_eq(screen + strlen(screen) - 4, "\r\033[K");
}
END_TEST

/* The book arrives a second after it is opened. It has four pages, after a long prologue. */
TEST(a_book_shows_the_time_left)
{
    const char *screen =
        shell_expect("{ echo %!PS; seq 99 | sed s/^/%/; yes showpage | head -n 4; } >four.ps\n"
                     "mkfifo slow; (sleep 1; cat four.ps) >slow &\n"
                     "TERM=vt100 python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])'"
                     " rastrum slow -j 1 -w 8 -o %d.png");
    assert_holds(screen, "-]  25%  0:");
}
END_TEST
