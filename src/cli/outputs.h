/* Names each picture's file, and decides whether it may be written. */
#ifndef RS_CLI_OUTPUTS_H
#define RS_CLI_OUTPUTS_H

#include <pthread.h>

#include "cli/inputs.h"
#include "cli/pattern.h"

/* One of the pictures of an input. */
typedef struct Shot {
    const Input *input;
    int page;
    bool is_one_of_several_pages;
    const char *layer; /* NULL unless layers are split. */
    size_t size_index;
    int width, height; /* Needed only if outputs_need_size(). */
    bool is_depth_map;
} Shot;

typedef enum TargetKind {
    TARGET_FILES,
    TARGET_STREAM, /* Standard output or a pipe, which takes one picture. */
    TARGET_DEVICE  /* Takes any number under one name. */
} TargetKind;

/* What -o or --depth-map names. */
typedef struct Target {
    char *pattern; /* NULL for beside the input. */
    TargetKind kind;
    bool is_folder; /* The pattern is then just the start of a path. */
    const char *extension;
} Target;

typedef struct Outputs {
    const Command *command;
    const Inputs *inputs;
    Target pictures, depth_maps;
    pthread_mutex_t lock;
    Map taken;
} Outputs;

/* Refuses, saying why, whatever is sure to go wrong. Release `outputs` whatever the result. */
Outcome outputs_plan(Outputs *outputs, const Command *command, const Inputs *inputs);
void outputs_release(Outputs *outputs);

bool outputs_need_size(const Outputs *outputs);
TargetKind outputs_kind(const Outputs *outputs, const Shot *shot);

/* Whether --update can skip the input without reading it. */
bool outputs_are_fresh(const Outputs *outputs, const Input *input);

/* Gives the path to write, which the caller frees, or NULL if the file is up to date or, with a
 * message, may not be written. Thread-safe. */
Outcome outputs_claim(Outputs *outputs, const Shot *shot, char **path);

#endif
