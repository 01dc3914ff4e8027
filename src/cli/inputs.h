/* The documents that a command names, directly, through folders and through lists. */
#ifndef RS_CLI_INPUTS_H
#define RS_CLI_INPUTS_H

#include <time.h>

#include "cli/command.h"
#include "cli/map.h"

typedef struct Input {
    char *path;
    size_t relative_start; /* Where the part that an output folder mirrors begins in the path. */
    char *name;            /* The last part, less its extensions. */
    bool is_dated;
    struct timespec modified;
} Input;

typedef struct Inputs {
    Input *items;
    size_t count;
    Map files; /* By path_file_key(). */
} Inputs;

/* Goes on past what it cannot read, and says so. `inputs` starts zeroed. */
Outcome inputs_gather(Inputs *inputs, const Command *command);
void inputs_release(Inputs *inputs);

/* What messages call it. */
const char *input_title(const Input *input);

/* Whether it may have several, going by its name. */
bool input_may_have_pages(const Input *input);

RastrumStatus input_load(const Input *input, RastrumContext *context, RastrumDocument **document);

#endif
