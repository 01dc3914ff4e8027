/* The one table of options, from which both the parser and --help work. */
#ifndef RS_CLI_OPTIONS_H
#define RS_CLI_OPTIONS_H

#include <stdio.h>

/* Most options are settings of the library, under the same name. The rest are the program's,
 * or settings that it needs to know of. */
typedef enum OptionKind {
    OPTION_SETTING,
    OPTION_OUTPUT,
    OPTION_FORMAT,
    OPTION_FILES_FROM,
    OPTION_FORCE,
    OPTION_UPDATE,
    OPTION_INFO,
    OPTION_WIDTH,
    OPTION_HEIGHT,
    OPTION_ZOOM,
    OPTION_FONT,
    OPTION_NO_SYSTEM_FONTS,
    OPTION_LAYERS,
    OPTION_HIDE,
    OPTION_SPLIT_LAYERS,
    OPTION_DEPTH_MAP,
    OPTION_STRICT,
    OPTION_QUIET,
    OPTION_VERBOSE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_KIND_COUNT
} OptionKind;

typedef struct Option {
    char letter;       /* 0 if it has no short form. */
    const char *name;  /* NULL in a heading. */
    const char *value; /* What --help calls it; NULL for a switch. */
    const char *help;
    OptionKind kind;
} Option;

/* These two return NULL if there is none. */
const Option *option_by_letter(char letter);
const Option *option_by_name(const char *name);

/* The option that a misspelt name most resembles, or NULL if none is close. */
const Option *option_nearest(const char *name);

void options_print_help(FILE *stream);

#endif
