/* The rastrum program. It reaches the library through the public header alone. */
#include <errno.h>
#include <string.h>

#include "cli/batch.h"
#include "cli/info.h"
#include "cli/interrupt.h"
#include "cli/memory.h"

static Outcome process_inputs(const Command *command)
{
    Inputs inputs = {0};
    Outcome gathered = inputs_gather(&inputs, command);
    Outcome processed =
        (command->given[OPTION_INFO] ? info_print : batch_convert)(command, &inputs);
    inputs_release(&inputs);
    return outcome_worse(gathered, processed);
}

static Outcome obey(const Command *command)
{
    Outcome outcome = OUTCOME_DONE;
    if (command->given[OPTION_HELP])
        options_print_help(stdout);
    else if (command->given[OPTION_VERSION])
        printf("rastrum %s\n", rastrum_version());
    else
        outcome = process_inputs(command);

    if (fflush(stdout) == 0 && !ferror(stdout))
        return outcome;
    console_say("rastrum: error: cannot write to standard output: %s", strerror(errno));
    return outcome_worse(outcome, OUTCOME_FAILED);
}

int main(int count, char **arguments)
{
    memory_prepare();
    interrupt_install();
    Command command;
    Outcome outcome = command_parse(&command, arguments + (count > 0));
    if (outcome == OUTCOME_DONE)
        outcome = obey(&command);
    command_release(&command);
    return (int)outcome;
}
