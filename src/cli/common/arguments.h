/* Splits a command line into options and operands, with getopt_long. Not thread-safe. */
#ifndef RS_CLI_COMMON_ARGUMENTS_H
#define RS_CLI_COMMON_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>

#include "cli/common/console.h"

typedef struct Option {
    char letter;       /* 0 if it has no short form. */
    const char *name;  /* NULL in a row that is no option, such as a heading. */
    const char *value; /* What the help calls it; NULL for a switch. */
    const char *help;
    int kind; /* For the table's owner. */
} Option;

typedef struct Grammar {
    const Option *options;
    size_t count;
    bool has_one_dash; /* Names follow a single dash, as in -png. */
} Grammar;

typedef enum ArgumentKind {
    ARGUMENT_OPERAND,
    ARGUMENT_OPTION,
    ARGUMENT_UNKNOWN, /* Also a name that is cut short, as a new option may start so too. */
    ARGUMENT_LACKS_VALUE,
    ARGUMENT_NEEDS_NO_VALUE
} ArgumentKind;

typedef struct Argument {
    ArgumentKind kind;
    const char *word;     /* The word of the command line in which it starts. */
    const Option *option; /* NULL for an operand and for what is unknown. */
    const char *value;    /* "yes" for a switch. */
} Argument;

typedef Outcome ArgumentFunction(void *self, const Argument *argument);

/* Passes the arguments after words[0] to `take`, in order, until it returns a failure. */
Outcome arguments_split(const Grammar *grammar, char **words, ArgumentFunction *take, void *self);

/* Says what is wrong with an argument that is neither an operand nor an option. */
Outcome argument_refuse(const Argument *argument);

/* NULL if there is none. */
const Option *grammar_find(const Grammar *grammar, const char *name);

#endif
