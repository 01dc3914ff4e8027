/* feComposite, feMerge and feBlend. One input, the base, is made in place, and the other is
 * combined with it only where that can change anything. */
#include <string.h>

#include "render/filter/lower.h"

typedef struct Operator {
    RsPorterDuff factors;
    bool masks_source; /* The source is the base, and only the alpha of the backdrop counts. */
    const RsStepKind *kind;
} Operator;

typedef struct Combination {
    RsStep step;
    const RsPrimitive *primitive;
    const RsPorterDuff *factors; /* NULL for arithmetic and for blend modes. */
} Combination;

/* Flat areas repeat the same pair of pixels, so the last answer is remembered. */
static void blend_row(RsBlend mode, RsPlaneRow backdrop, RsPlaneRow source, size_t count)
{
    float over[RS_CHANNELS] = {0}, under[RS_CHANNELS] = {0}, result[RS_CHANNELS] = {0};
    for (size_t i = 0; i < count; i++) {
        if (source.channels[RS_ALPHA][i] <= 0)
            continue;

        bool is_new = false;
        for (int channel = backdrop.first; channel < RS_CHANNELS; channel++) {
            is_new |= over[channel] != source.channels[channel][i] ||
                      under[channel] != backdrop.channels[channel][i];
            over[channel] = source.channels[channel][i];
            under[channel] = backdrop.channels[channel][i];
        }
        if (is_new) {
            memcpy(result, under, sizeof result);
            rs_blend_channels(mode, over, result);
        }
        for (int channel = backdrop.first; channel < RS_CHANNELS; channel++)
            backdrop.channels[channel][i] = result[channel];
    }
}

static void combine_row(const RsFilterKernels *kernels, const Combination *combination,
                        RsPlaneRow base, RsPlaneRow other, size_t count)
{
    const RsPrimitive *primitive = combination->primitive;
    if (combination->factors)
        kernels->composite(base, other, combination->factors, count);
    else if (primitive->kind == RS_PRIMITIVE_BLEND)
        blend_row(primitive->blend, base, other, count);
    else
        kernels->arithmetic(base, other, primitive->composite.k, count);
}

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    const Combination *combination = (const Combination *)step;
    const RsStep *other = step->inputs[1];
    RsRect rect = out->rect;
    int first = rs_step_first_channel(step, 1, out->origin.first);
    if (combination->factors) {
        rect = rs_rect_intersect(rect, other->bounds);
        first = rs_step_is_black(other) ? RS_ALPHA : first;
    }

    RsStatus status = rs_step_fetch(run, step->inputs[0], out);
    if (status != RS_OK || rs_rect_is_empty(rect))
        return status;
    RsPlanes others;
    status = rs_step_fetch_new(run, other, rect, first, &others);
    if (status != RS_OK)
        return status;

    RsPlanes base = rs_planes_window(out, rect);
    for (int y = rect.y0; y < rect.y1; y++)
        combine_row(run->kernels, combination, rs_planes_row(&base, y), rs_planes_row(&others, y),
                    rs_planes_width(&base));
    rs_planes_release(&others);
    return RS_OK;
}

static RsRect reach_of_base(const RsStep *step)
{
    return step->inputs[0]->bounds;
}

static RsRect reach_of_overlap(const RsStep *step)
{
    return rs_rect_intersect(step->inputs[0]->bounds, step->inputs[1]->bounds);
}

static const RsStepKind on_either = {.render = render};
static const RsStepKind on_base = {.render = render, .reach = reach_of_base};
static const RsStepKind on_overlap = {.render = render, .reach = reach_of_overlap};

static const Operator operators[] = {
    [RS_OPERATOR_OVER] = {{1, -1, 1, 0}, false, &on_either},
    [RS_OPERATOR_IN] = {{0, 1, 0, 0}, true, &on_overlap},
    [RS_OPERATOR_OUT] = {{1, -1, 0, 0}, true, &on_base},
    [RS_OPERATOR_ATOP] = {{1, -1, 0, 1}, false, &on_base},
    [RS_OPERATOR_XOR] = {{1, -1, 1, -1}, false, &on_either},
};

/* Scaling by an alpha gives the same in either colour space. */
static RsStep *mask_source(RsLowering *lowering, const RsPrimitive *primitive, const Operator *rule)
{
    Combination *combination = rs_step_add(lowering, rule->kind, sizeof *combination,
                                           rs_lowered_input(lowering, primitive, 0));
    if (!combination)
        return NULL;

    combination->factors = &rule->factors;
    combination->step.inputs[1] = rs_lowered_input(lowering, primitive, 1);
    combination->step.uses[1] = RS_USE_ALPHA;
    return rs_step_finish(&combination->step);
}

/* `rule` is NULL for arithmetic and for blend modes. */
static RsStep *mix(RsLowering *lowering, const RsPrimitive *primitive, const Operator *rule)
{
    RsStep *source = rs_converted_input(lowering, primitive, 0);
    RsStep *backdrop = rs_converted_input(lowering, primitive, 1);
    Combination *combination =
        rs_step_add(lowering, rule ? rule->kind : &on_either, sizeof *combination, backdrop);
    if (!combination)
        return NULL;

    RsStep *step = &combination->step;
    combination->primitive = primitive;
    combination->factors = rule ? &rule->factors : NULL;
    step->inputs[1] = source;
    step->is_linear = primitive->is_linear;
    step->is_unbounded =
        !rule && primitive->kind == RS_PRIMITIVE_COMPOSITE && primitive->composite.k[3] > 0;
    step->tint.is_known =
        rs_step_is_black(source) && rs_step_is_black(backdrop) && !step->is_unbounded;
    return rs_step_finish(step);
}

/* Design tools start most filters by laying the source over nothing. */
static RsStep *lay_over(RsLowering *lowering, const RsPrimitive *primitive, const Operator *rule)
{
    RsStep *source = rs_lowered_input(lowering, primitive, 0);
    RsStep *backdrop = rs_lowered_input(lowering, primitive, 1);
    if (rs_step_is_empty(backdrop))
        return source;
    return rs_step_is_empty(source) ? backdrop : mix(lowering, primitive, rule);
}

RsStep *rs_lower_composite(RsLowering *lowering, const RsPrimitive *primitive)
{
    RsOperator kind = primitive->composite.kind;
    if (kind == RS_OPERATOR_ARITHMETIC)
        return mix(lowering, primitive, NULL);

    const Operator *rule = &operators[kind];
    if (rule->masks_source)
        return mask_source(lowering, primitive, rule);
    return (kind == RS_OPERATOR_OVER ? lay_over : mix)(lowering, primitive, rule);
}

RsStep *rs_lower_blend(RsLowering *lowering, const RsPrimitive *primitive)
{
    bool is_normal = primitive->blend == RS_BLEND_NORMAL;
    return lay_over(lowering, primitive, is_normal ? &operators[RS_OPERATOR_OVER] : NULL);
}
