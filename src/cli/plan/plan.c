#include "cli/plan/plan.h"

#include <ctype.h>
#include <stdlib.h>

#include "cli/common/interrupt.h"
#include "cli/common/path.h"

void plan_init(Plan *plan)
{
    *plan = (Plan){checked(rastrum_context_new())};
    rastrum_context_on_cancel(plan->context, interrupt_is_pending, NULL);
}

void plan_clear_sizes(Plan *plan)
{
    for (Size *size = plan->sizes; size && size < plan->sizes + plan->size_count; size++) {
        free(size->width);
        free(size->height);
        free(size->zoom);
        free(size->label);
    }
    free(plan->sizes);
    plan->sizes = NULL;
    plan->size_count = 0;
}

void plan_release(Plan *plan)
{
    plan_clear_sizes(plan);
    target_release(&plan->pictures);
    target_release(&plan->depth_maps);
    strings_release(&plan->sources);
    inputs_release(&plan->inputs);
    inputs_release(&plan->sequels);
    rastrum_context_free(plan->context);
}

Outcome plan_set(Plan *plan, const char *name, const char *value)
{
    RastrumStatus status = rastrum_context_set(plan->context, name, value);
    bool is_about_file = status == RASTRUM_ERROR_INPUT;
    return console_check(is_about_file ? value : "rastrum", plan->context, status);
}

Outcome plan_set_number(Plan *plan, const char *name, double value)
{
    return console_check("rastrum", plan->context,
                         rastrum_context_set_number(plan->context, name, value));
}

void plan_add_size(Plan *plan, Size size)
{
    plan->sizes = grown(plan->sizes, plan->size_count, sizeof size);
    plan->sizes[plan->size_count++] = size;
}

size_t plan_size_count(const Plan *plan)
{
    return plan->size_count ? plan->size_count : 1;
}

RastrumStatus plan_choose_size(const Plan *plan, size_t index, RastrumContext *context)
{
    /* The settings hold the last size that was given. */
    if (plan->size_count <= 1)
        return RASTRUM_OK;

    const Size *size = &plan->sizes[index];
    RastrumStatus status = rastrum_context_set(context, "width", size->width);
    if (status == RASTRUM_OK)
        status = rastrum_context_set(context, "height", size->height);
    return status != RASTRUM_OK ? status : rastrum_context_set(context, "zoom", size->zoom);
}

const Target *plan_target(const Plan *plan, const Shot *shot)
{
    return shot->is_depth_map ? &plan->depth_maps : &plan->pictures;
}

bool plan_names_sides(const Plan *plan)
{
    return target_has_sides(&plan->pictures) || target_has_sides(&plan->depth_maps);
}

bool plan_streams(const Plan *plan, const Input *input)
{
    return target_kind(&plan->pictures, input) == TARGET_STREAM ||
           plan->depth_maps.kind == TARGET_STREAM;
}

/* Whatever varies and has no placeholder goes before the extension. */
static char *add_suffixes(const Plan *plan, const Shot *shot, const char *label, char *pattern)
{
    const Target *target = plan_target(plan, shot);
    const struct {
        Placeholder placeholder;
        bool varies;
    } suffixes[] = {
        {PLACEHOLDER_PAGE, shot->is_one_of_several_pages && plan->paging == PAGES_APART &&
                               plan->split != SPLIT_SYMBOLS},
        {PLACEHOLDER_LAYER, plan->split == SPLIT_LAYERS},
        {PLACEHOLDER_ID, plan->split == SPLIT_SYMBOLS},
        {PLACEHOLDER_SIZE, plan->size_count > 1 && !target_has_sides(target)},
        {PLACEHOLDER_COLUMN, plan->has_tiles},
        {PLACEHOLDER_ROW, plan->has_tiles},
    };
    for (size_t i = 0; i < COUNT(suffixes); i++) {
        Placeholder placeholder = suffixes[i].placeholder;
        if (!suffixes[i].varies || target_has(target, placeholder))
            continue;

        /* A label such as "@2x" is its own joint. */
        bool needs_joint = placeholder != PLACEHOLDER_SIZE || isalnum((unsigned char)label[0]);
        pattern = pattern_add_suffix(pattern, needs_joint ? "-" : "", placeholder);
    }
    return pattern;
}

char *plan_name_file(const Plan *plan, const Shot *shot)
{
    const Target *target = plan_target(plan, shot);
    const char *label = plan->size_count ? plan->sizes[shot->size_index].label : "";
    char *pattern = target_pattern(target, shot->input);
    if (target_kind(target, shot->input) == TARGET_FILES)
        pattern = add_suffixes(plan, shot, label, pattern);

    PatternValues values = {
        .texts = {[PLACEHOLDER_NAME] = shot->input->name,
                  [PLACEHOLDER_LAYER] = shot->part,
                  [PLACEHOLDER_ID] = shot->part,
                  [PLACEHOLDER_SIZE] = label},
        .numbers = {[PLACEHOLDER_PAGE] = shot->page,
                    [PLACEHOLDER_FRAME] = shot->frame,
                    [PLACEHOLDER_COLUMN] = shot->column,
                    [PLACEHOLDER_ROW] = shot->row,
                    [PLACEHOLDER_WIDTH] = shot->width,
                    [PLACEHOLDER_HEIGHT] = shot->height},
    };
    char *path = pattern_expand(pattern, &values);
    free(pattern);
    if (path_is_standard(path) && target_kind(target, shot->input) == TARGET_FILES) {
        free(path);
        return copied("./-");
    }
    return path;
}
