/* The documents that a command names, directly, through folders and through lists. */
#ifndef RS_CLI_PLAN_INPUTS_H
#define RS_CLI_PLAN_INPUTS_H

#include <pthread.h>
#include <sys/types.h>
#include <time.h>

#include "cli/common/console.h"

/* A document that has been loaded, or has failed to be. The context holds the messages. */
typedef struct Reading {
    RastrumContext *context;
    RastrumDocument *document;
    RastrumStatus status;
} Reading;

enum { INPUT_LAST_RANK = 4 };

typedef struct Input {
    char *path;
    size_t relative_start; /* Where the part that an output folder mirrors begins in the path. */
    char *name;            /* The last part, less its extensions. */

    /* From 0 to INPUT_LAST_RANK. It gives way to an input of a lower rank whose picture would have
     * the same name. Only what is found in a folder ranks above 0. */
    int rank;
    bool is_skipped; /* It has given way. */

    bool is_regular; /* Other files have no date, and can be read only once. */
    struct timespec modified;
    dev_t device;
    ino_t node;

    char *content; /* If not NULL, it is read in place of the file. Owned. */
    size_t content_size;

    pthread_mutex_t lock; /* Guards the next. */
    Reading kept;         /* By input_keep(); until then its context is NULL. */
} Input;

/* Start it zeroed. */
typedef struct Inputs {
    Input *items;
    size_t count;
} Inputs;

/* Takes the path for a file, whatever is there. The result lasts until the next is added. */
Input *inputs_add_file(Inputs *inputs, const char *path);

/* A file or a folder, and a file that lists those, one a line. Both go on past what they cannot
 * read, and say so. */
Outcome inputs_add(Inputs *inputs, const char *path);
Outcome inputs_add_list(Inputs *inputs, const char *path);

void inputs_release(Inputs *inputs);

/* What messages call it. */
const char *input_title(const Input *input);

/* Whether it may well have several pages, going by its name. */
bool input_may_have_pages(const Input *input);

/* Takes over the context. */
Reading input_read(const Input *input, RastrumContext *context);
void reading_release(Reading *reading);

/* Reads the input with a copy of `settings`, unless it has been, and keeps all its pages until
 * the inputs are released. Thread-safe. */
const Reading *input_keep(Input *input, const RastrumContext *settings);

/* Lets go of what was kept, so that it can be read with other settings. */
void input_forget(Input *input);

#endif
