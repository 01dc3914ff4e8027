/* Decides which files may be written: none twice, no input, and others only when asked. */
#ifndef RS_CLI_OUTPUTS_H
#define RS_CLI_OUTPUTS_H

#include <pthread.h>

#include "cli/target.h"

typedef struct Outputs {
    const Command *command;
    const Inputs *inputs;
    Target pictures, depth_maps;
    pthread_mutex_t lock; /* Guards `taken`. */
    Map taken;            /* From path_name_key() to the input that wrote it. */
} Outputs;

/* Refuses, saying why, whatever is sure to go wrong. Release `outputs` whatever the result. */
Outcome outputs_plan(Outputs *outputs, const Command *command, const Inputs *inputs);
void outputs_release(Outputs *outputs);

/* Whether a name holds the picture's width or height. */
bool outputs_need_size(const Outputs *outputs);

/* Whether the input's picture or depth map goes to a stream. */
bool outputs_take_one_picture(const Outputs *outputs, const Input *input);

/* Whether --update can skip the input without reading it. A book it cannot, since the names of
 * its pictures depend on how many there are. */
bool outputs_are_fresh(const Outputs *outputs, const Input *input);

/* Gives the path to write, which the caller frees, or NULL if the file is up to date or, with a
 * message, may not be written. Thread-safe. */
Outcome outputs_claim(Outputs *outputs, const Shot *shot, char **path);

#endif
