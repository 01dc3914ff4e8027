#include "cli/outputs.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/path.h"

static Target make_target(const char *given, const char *extension)
{
    Target target = {.extension = extension, .is_folder = given && path_is_folder(given)};
    if (!given)
        return target;

    struct stat about;
    bool exists = stat(given, &about) == 0;
    if (path_is_standard(given) || (exists && !target.is_folder && !S_ISREG(about.st_mode)))
        target.kind =
            !path_is_standard(given) && S_ISCHR(about.st_mode) ? TARGET_DEVICE : TARGET_STREAM;

    /* A folder that is already there is no pattern, whatever its name. */
    char *start = exists && target.is_folder ? pattern_quote(given, strlen(given)) : NULL;
    target.pattern = formatted("%s%s", start ? start : given,
                               target.is_folder && path_last_part(given)[0] ? "/" : "");
    free(start);
    return target;
}

static const Target *target_of(const Outputs *outputs, const Shot *shot)
{
    return shot->is_depth_map ? &outputs->depth_maps : &outputs->pictures;
}

TargetKind outputs_kind(const Outputs *outputs, const Shot *shot)
{
    const Target *target = target_of(outputs, shot);
    return !target->pattern && path_is_standard(shot->input->path) ? TARGET_STREAM : target->kind;
}

static bool target_has(const Target *target, Placeholder placeholder)
{
    return target->pattern && pattern_has(target->pattern, placeholder);
}

static bool target_has_size(const Target *target)
{
    return target_has(target, PLACEHOLDER_WIDTH) || target_has(target, PLACEHOLDER_HEIGHT);
}

bool outputs_need_size(const Outputs *outputs)
{
    return target_has_size(&outputs->pictures) || target_has_size(&outputs->depth_maps);
}

static char *make_pattern(const Target *target, const Input *input)
{
    if (target->pattern && !target->is_folder)
        return checked(strdup(target->pattern));
    if (!target->pattern && path_is_standard(input->path))
        return checked(strdup("-"));

    const char *start = input->path + (target->pattern ? input->relative_start : 0);
    char *folder = pattern_quote(start, (size_t)(path_last_part(input->path) - start));
    char *pattern = formatted("%s%s{name}.%s", target->pattern ? target->pattern : "", folder,
                              target->extension);
    free(folder);
    return pattern;
}

/* Whatever varies and has no placeholder goes before the extension. */
static char *add_suffixes(const Command *command, const Target *target, const Shot *shot,
                          char *pattern)
{
    if (shot->is_one_of_several_pages && !target_has(target, PLACEHOLDER_PAGE))
        pattern = pattern_add_suffix(pattern, "{page}");
    if (command->given[OPTION_SPLIT_LAYERS] && !target_has(target, PLACEHOLDER_LAYER))
        pattern = pattern_add_suffix(pattern, "{layer}");
    if (command_size_count(command) == 1 || target_has_size(target))
        return pattern;

    const char *width = command_side(&command->widths, shot->size_index);
    const char *height = command_side(&command->heights, shot->size_index);
    char *size =
        formatted("%s%s%s", width ? width : "", width && height ? "x" : "", height ? height : "");
    pattern = pattern_add_suffix(pattern, size);
    free(size);
    return pattern;
}

static char *name_file(const Outputs *outputs, const Shot *shot)
{
    const Target *target = target_of(outputs, shot);
    char *pattern = make_pattern(target, shot->input);
    if (outputs_kind(outputs, shot) == TARGET_FILES)
        pattern = add_suffixes(outputs->command, target, shot, pattern);

    PatternValues values = {shot->input->name, shot->page, shot->layer, shot->width, shot->height};
    char *path = pattern_expand(pattern, &values);
    free(pattern);
    return path;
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

static Outcome check_foreseen(const Outputs *outputs, const Shot *shot, Map *taken)
{
    TargetKind kind = outputs_kind(outputs, shot);
    if (kind == TARGET_DEVICE)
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
    *outputs =
        (Outputs){command, inputs, make_target(command->output, command->extension),
                  make_target(command->given[OPTION_DEPTH_MAP], "png"), PTHREAD_MUTEX_INITIALIZER};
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
    free(outputs->pictures.pattern);
    free(outputs->depth_maps.pattern);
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
    bool are_fresh = command->given[OPTION_UPDATE] && !command->given[OPTION_SPLIT_LAYERS];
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
    if (outputs_kind(outputs, shot) == TARGET_FILES)
        outcome = claim_file(outputs, shot, *path);
    if (outcome != OUTCOME_DONE || is_fresh(outputs, shot->input, *path)) {
        free(*path);
        *path = NULL;
    }
    return outcome;
}
