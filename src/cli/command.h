/* What the command line asks for. */
#ifndef RS_CLI_COMMAND_H
#define RS_CLI_COMMAND_H

#include "cli/console.h"
#include "cli/options.h"

typedef struct Command {
    RastrumContext *context; /* Holds the settings; the work is done with copies. */

    /* The last value of each of the program's own options; "yes" for a switch; else NULL. */
    const char *given[OPTION_KIND_COUNT];

    Strings operands, input_lists, fonts;
    Strings widths, heights;
    char *shown_layers, *hidden_layers; /* All the lists given, joined; may be NULL. */
    char *output;                       /* From -o or the last operand; may be NULL. */
    char *extension;                    /* For the names that the program makes up. */
} Command;

/* Says what is wrong, if anything. Release the command whatever the result. */
Outcome command_parse(Command *command, char **arguments);
void command_release(Command *command);

/* At least 1. */
size_t command_size_count(const Command *command);

/* The entry of `widths` or `heights` for one of the sizes; NULL if there is none. */
const char *command_side(const Strings *sides, size_t size_index);

#endif
