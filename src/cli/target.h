/* Names each picture's file. */
#ifndef RS_CLI_TARGET_H
#define RS_CLI_TARGET_H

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

/* `given` may be NULL. `extension` is borrowed. */
void target_init(Target *target, const char *given, const char *extension);
void target_release(Target *target);

/* An input that has no folder to write beside goes to standard output by default. */
TargetKind target_kind(const Target *target, const Input *input);

bool target_has(const Target *target, Placeholder placeholder);
bool target_has_size(const Target *target);

/* The caller frees the result. */
char *target_name_file(const Target *target, const Command *command, const Shot *shot);

#endif
