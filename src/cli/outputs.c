#include "cli/outputs.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/path.h"

static const Target *target_of(const Outputs *outputs, const Shot *shot)
{
    return shot->is_depth_map ? &outputs->depth_maps : &outputs->pictures;
}

static TargetKind kind_of(const Outputs *outputs, const Shot *shot)
{
    return target_kind(target_of(outputs, shot), shot->input);
}

bool outputs_need_size(const Outputs *outputs)
{
    return target_has_size(&outputs->pictures) || target_has_size(&outputs->depth_maps);
}

bool outputs_take_one_picture(const Outputs *outputs, const Input *input)
{
    return target_kind(&outputs->pictures, input) == TARGET_STREAM ||
           outputs->depth_maps.kind == TARGET_STREAM;
}

static char *name_file(const Outputs *outputs, const Shot *shot)
{
    return target_name_file(target_of(outputs, shot), outputs->command, shot);
}

static int side_asked(const Strings *sides, size_t size_index)
{
    const char *side = command_side(sides, size_index);
    return side ? (int)strtol(side, NULL, 10) : 0;
}

/* The pictures of an input, as far as they are known before it is read. */
static size_t count_foreseen(const Outputs *outputs)
{
    return command_size_count(outputs->command) * (outputs->depth_maps.pattern ? 2 : 1);
}

static Shot foresee(const Outputs *outputs, const Input *input, size_t index)
{
    const Command *command = outputs->command;
    size_t size_index = index % command_size_count(command);
    return (Shot){.input = input,
                  .page = 1,
                  .size_index = size_index,
                  .width = side_asked(&command->widths, size_index),
                  .height = side_asked(&command->heights, size_index),
                  .is_depth_map = index != size_index};
}

static Outcome check_not_input(const Outputs *outputs, const char *path)
{
    struct stat about;
    if (path_is_standard(path) || stat(path, &about) != 0)
        return OUTCOME_DONE;

    char *key = path_file_key(&about);
    bool is_input = map_find(&outputs->inputs->files, key);
    free(key);
    return is_input ? console_misuse("%s is an input, so it is never replaced", path)
                    : OUTCOME_DONE;
}

/* Returns the input that took the name before, if any. */
static const Input *take_name(Map *taken, const char *path, const Input *input)
{
    char *key = path_name_key(path);
    const Input *earlier = map_add(taken, key, input);
    free(key);
    return earlier;
}

static const char *describe(const char *path)
{
    return path_is_standard(path) ? "standard output" : path;
}

static Outcome refuse_clash(const Input *earlier, const Input *input, const char *path)
{
    if (earlier == input)
        return console_misuse("%s would write several pictures to %s", input_title(input),
                              describe(path));
    return console_misuse("%s and %s would both be written to %s", input_title(earlier),
                          input_title(input), describe(path));
}

/* An input with the picture's own extension is most likely a bitmap, which reading it will say. */
static bool is_named_like_picture(const Outputs *outputs, const Input *input)
{
    const Target *target = &outputs->pictures;
    return !target->pattern && strcmp(path_extension(input->path), target->extension) == 0;
}

static Outcome check_foreseen(const Outputs *outputs, const Shot *shot, Map *taken)
{
    TargetKind kind = kind_of(outputs, shot);
    if (kind == TARGET_DEVICE || is_named_like_picture(outputs, shot->input))
        return OUTCOME_DONE;

    char *path = name_file(outputs, shot);
    const Input *earlier = take_name(taken, path, shot->input);
    Outcome outcome = check_not_input(outputs, path);

    /* Sizes that are not known yet may still tell an input's own pictures apart. */
    if (earlier && (earlier != shot->input || !outputs_need_size(outputs)))
        outcome = refuse_clash(earlier, shot->input, path);
    else if (kind == TARGET_STREAM && outputs->command->given[OPTION_SPLIT_LAYERS])
        outcome = console_misuse("--split-layers writes files, and not to %s", describe(path));
    else if (path_is_standard(path) && isatty(STDOUT_FILENO))
        outcome = console_misuse("standard output is a terminal; name a file with -o");
    free(path);
    return outcome;
}

static Outcome check_target(const Command *command, const Target *target)
{
    if (target_has(target, PLACEHOLDER_UNKNOWN))
        return console_misuse("%s may hold only {name}, {page}, {layer}, {width} and {height}; "
                              "write {{ for a brace",
                              target->pattern);
    if (target_has(target, PLACEHOLDER_LAYER) && !command->given[OPTION_SPLIT_LAYERS])
        return console_misuse("{layer} needs --split-layers");
    return OUTCOME_DONE;
}

Outcome outputs_plan(Outputs *outputs, const Command *command, const Inputs *inputs)
{
    *outputs = (Outputs){command, inputs, .lock = PTHREAD_MUTEX_INITIALIZER};
    target_init(&outputs->pictures, command->output, command->extension);
    target_init(&outputs->depth_maps, command->given[OPTION_DEPTH_MAP], "png");
    Outcome outcome = check_target(command, &outputs->pictures);
    if (outcome == OUTCOME_DONE)
        outcome = check_target(command, &outputs->depth_maps);

    Map taken = {0};
    size_t each = count_foreseen(outputs);
    for (size_t i = 0; outcome == OUTCOME_DONE && i < inputs->count * each; i++) {
        Shot shot = foresee(outputs, &inputs->items[i / each], i % each);
        outcome = check_foreseen(outputs, &shot, &taken);
    }
    map_release(&taken);
    return outcome;
}

void outputs_release(Outputs *outputs)
{
    target_release(&outputs->pictures);
    target_release(&outputs->depth_maps);
    map_release(&outputs->taken);
}

static bool is_fresh(const Outputs *outputs, const Input *input, const char *path)
{
    struct stat about;
    if (!outputs->command->given[OPTION_UPDATE] || !input->is_dated || path_is_standard(path) ||
        stat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return false;
    if (about.st_mtim.tv_sec != input->modified.tv_sec)
        return about.st_mtim.tv_sec > input->modified.tv_sec;
    return about.st_mtim.tv_nsec >= input->modified.tv_nsec;
}

bool outputs_are_fresh(const Outputs *outputs, const Input *input)
{
    const Command *command = outputs->command;
    bool are_fresh = command->given[OPTION_UPDATE] && !command->given[OPTION_SPLIT_LAYERS] &&
                     !input_may_have_pages(input);
    for (size_t i = 0; are_fresh && i < count_foreseen(outputs); i++) {
        Shot shot = foresee(outputs, input, i);
        char *path = name_file(outputs, &shot);
        are_fresh = !target_has(target_of(outputs, &shot), PLACEHOLDER_PAGE) &&
                    is_fresh(outputs, input, path);
        free(path);
    }
    return are_fresh;
}

static Outcome check_replaceable(const Command *command, const Shot *shot, const char *path)
{
    struct stat about;
    if (command->given[OPTION_OUTPUT] || command->given[OPTION_FORCE] ||
        command->given[OPTION_UPDATE] || shot->is_depth_map || lstat(path, &about) != 0)
        return OUTCOME_DONE;
    console_say("%s: error: %s already exists; --force, --update or -o replaces it",
                input_title(shot->input), path);
    return OUTCOME_FAILED;
}

static Outcome claim_file(Outputs *outputs, const Shot *shot, const char *path)
{
    const Target *target = target_of(outputs, shot);
    if (target->is_folder || (target->pattern && !pattern_is_plain(target->pattern)))
        path_make_folders(path);

    pthread_mutex_lock(&outputs->lock);
    const Input *earlier = take_name(&outputs->taken, path, shot->input);
    pthread_mutex_unlock(&outputs->lock);
    if (earlier)
        return refuse_clash(earlier, shot->input, path);

    Outcome outcome = check_not_input(outputs, path);
    return outcome != OUTCOME_DONE ? outcome : check_replaceable(outputs->command, shot, path);
}

Outcome outputs_claim(Outputs *outputs, const Shot *shot, char **path)
{
    *path = name_file(outputs, shot);
    Outcome outcome = OUTCOME_DONE;
    if (kind_of(outputs, shot) == TARGET_FILES)
        outcome = claim_file(outputs, shot, *path);
    if (outcome != OUTCOME_DONE || is_fresh(outputs, shot->input, *path)) {
        free(*path);
        *path = NULL;
    }
    return outcome;
}
