/* The rastrum program. It reaches the library through the public header alone. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/interrupt.h"
#include "cli/common/path.h"
#include "cli/native/command.h"
#include "cli/stand_in/stand_in.h"

/* The name that it was called by, or a first "--as NAME", says whose command line this is. */
static int run(Plan *plan, char **words)
{
    StandIn *stand_in = stand_in_find(path_last_part(words[0]));
    if (stand_in)
        return stand_in_run(stand_in, plan, words);

    bool is_joined = words[1] && strncmp(words[1], "--as=", strlen("--as=")) == 0;
    if (!is_joined && !(words[1] && words[2] && strcmp(words[1], "--as") == 0))
        return (int)command_run(plan, words);

    words += is_joined ? 1 : 2;
    const char *name = words[0] + (is_joined ? strlen("--as=") : 0);
    stand_in = stand_in_find(name);
    return stand_in ? stand_in_run(stand_in, plan, words) : (int)stand_in_refuse_name(name);
}

/* Defined only under a sanitizer, which makes its report when the program exits. */
extern void sanitizer_hook(void) __asm__("__sanitizer_set_report_path") __attribute__((weak));

int main(int count, char **words)
{
    if (count == 0)
        return OUTCOME_USAGE;
    console_prepare();
    memory_prepare();
    interrupt_install();

    Plan plan;
    plan_init(&plan);
    int status = run(&plan, words);
    plan_release(&plan);
    if (sanitizer_hook)
        return status;

    /* The libraries' destructors would only free memory, and page in their code to do it. */
    (void)fflush(NULL);
    _exit(status);
}
