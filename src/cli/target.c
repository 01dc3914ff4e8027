#include "cli/target.h"

#include <stdlib.h>
#include <string.h>

#include "cli/path.h"

static TargetKind kind_at(const char *path)
{
    struct stat about;
    if (path_is_standard(path))
        return TARGET_STREAM;
    if (stat(path, &about) != 0 || S_ISDIR(about.st_mode) || S_ISREG(about.st_mode))
        return TARGET_FILES;
    return S_ISCHR(about.st_mode) ? TARGET_DEVICE : TARGET_STREAM;
}

void target_init(Target *target, const char *given, const char *extension)
{
    *target = (Target){.extension = extension};
    if (!given)
        return;
    target->kind = kind_at(given);
    target->is_folder = path_is_folder(given);

    /* A folder that is already there is no pattern, whatever its name. */
    struct stat about;
    bool is_literal = target->is_folder && stat(given, &about) == 0;
    char *start = is_literal ? pattern_quote(given, strlen(given)) : checked(strdup(given));
    target->pattern =
        formatted("%s%s", start, target->is_folder && path_last_part(given)[0] ? "/" : "");
    free(start);
}

void target_release(Target *target)
{
    free(target->pattern);
}

TargetKind target_kind(const Target *target, const Input *input)
{
    return !target->pattern && path_is_descriptor(input->path) ? TARGET_STREAM : target->kind;
}

bool target_has(const Target *target, Placeholder placeholder)
{
    return target->pattern && pattern_has(target->pattern, placeholder);
}

bool target_has_size(const Target *target)
{
    return target_has(target, PLACEHOLDER_WIDTH) || target_has(target, PLACEHOLDER_HEIGHT);
}

static char *make_pattern(const Target *target, const Input *input)
{
    if (target->pattern && !target->is_folder)
        return checked(strdup(target->pattern));
    if (!target->pattern && path_is_descriptor(input->path))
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

char *target_name_file(const Target *target, const Command *command, const Shot *shot)
{
    char *pattern = make_pattern(target, shot->input);
    if (target_kind(target, shot->input) == TARGET_FILES)
        pattern = add_suffixes(command, target, shot, pattern);

    PatternValues values = {shot->input->name, shot->page, shot->layer, shot->width, shot->height};
    char *path = pattern_expand(pattern, &values);
    free(pattern);
    return path;
}
