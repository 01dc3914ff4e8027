#include "render/filter/lower.h"

/* Of a step that does a few operations on each channel. */
enum { USUAL_WORK = 2 };

static RsLower *const lowerers[RS_PRIMITIVE_KIND_COUNT] = {
    [RS_PRIMITIVE_SOURCE] = rs_lower_content,
    [RS_PRIMITIVE_BACKDROP] = rs_lower_backdrop,
    [RS_PRIMITIVE_IMAGE] = rs_lower_content,
    [RS_PRIMITIVE_FLOOD] = rs_lower_flood,
    [RS_PRIMITIVE_TURBULENCE] = rs_lower_turbulence,
    [RS_PRIMITIVE_ALPHA] = rs_lower_alpha,
    [RS_PRIMITIVE_OFFSET] = rs_lower_offset,
    [RS_PRIMITIVE_TILE] = rs_lower_tile,
    [RS_PRIMITIVE_BLUR] = rs_lower_blur,
    [RS_PRIMITIVE_MORPHOLOGY] = rs_lower_morphology,
    [RS_PRIMITIVE_CONVOLVE] = rs_lower_convolve,
    [RS_PRIMITIVE_COLOR_MATRIX] = rs_lower_color_matrix,
    [RS_PRIMITIVE_TRANSFER] = rs_lower_transfer,
    [RS_PRIMITIVE_LIGHTING] = rs_lower_lighting,
    [RS_PRIMITIVE_COMPOSITE] = rs_lower_composite,
    [RS_PRIMITIVE_BLEND] = rs_lower_blend,
    [RS_PRIMITIVE_DISPLACE] = rs_lower_displace,
};

void *rs_step_add(RsLowering *lowering, const RsStepKind *kind, size_t size, RsStep *input)
{
    if (rs_context_status(lowering->arena->context) != RS_OK)
        return NULL;
    RsStep *step = rs_arena_alloc(lowering->arena, 1, size);
    if (!step)
        return NULL;

    step->kind = kind;
    step->inputs[0] = input;
    step->bounds = RS_EVERYWHERE;
    step->work = USUAL_WORK;
    step->is_linear = input && input->is_linear;
    step->tint = input ? input->tint : RS_NO_TINT;
    step->earlier = lowering->last;
    *(lowering->last ? &lowering->last->later : &lowering->first) = step;
    lowering->last = step;
    return step;
}

RsStep *rs_step_finish(RsStep *step)
{
    for (int i = 0; i < 2 && step->inputs[i]; i++) {
        step->depth = rs_max_int(step->depth, step->inputs[i]->depth + 1);
        step->reads_backdrop |= step->inputs[i]->reads_backdrop;
    }
    step->bounds = rs_rect_intersect(step->bounds, rs_step_reach(step));
    if (rs_step_is_empty(step))
        step->bounds = RS_NO_PIXELS;
    return step;
}

RsStep *rs_lowered_input(const RsLowering *lowering, const RsPrimitive *primitive, int input)
{
    return lowering->results[primitive->inputs[input]];
}

RsStep *rs_converted_input(RsLowering *lowering, const RsPrimitive *primitive, int input)
{
    return rs_step_convert(lowering, rs_lowered_input(lowering, primitive, input),
                           primitive->is_linear);
}

const RsPrimitive *rs_input_primitive(const RsLowering *lowering, const RsPrimitive *primitive)
{
    return &lowering->group->filter->primitives[primitive->inputs[0]];
}

RsRect rs_lowered_region(const RsLowering *lowering, RsBox region)
{
    /* An edge that misses a pixel boundary only by rounding must not claim another pixel. */
    const double slack = 1e-3;
    if (!rs_box_has_area(region))
        return RS_NO_PIXELS;

    RsBox box = rs_box_grow(rs_box_transform(region, lowering->to_pixels), -slack, -slack);
    RsRect rect = rs_rect_intersect(rs_box_round_out(box), RS_EVERYWHERE);
    return rs_rect_is_empty(rect) ? RS_NO_PIXELS : rect;
}

RsPoint rs_lowered_size(const RsLowering *lowering, RsPoint size)
{
    return rs_matrix_apply_to_vector(lowering->to_pixels, size);
}

/* Splits `transform` into a scaling, in which the filter runs, and a turn or skew that follows.
 * The second part has no translation, so flips and quarter turns map pixels onto pixels. */
static bool split_transform(RsMatrix transform, RsMatrix *upright, RsMatrix *turn)
{
    RsMatrix inverse;
    *upright = transform;
    *turn = RS_IDENTITY;
    if (!rs_matrix_invert(transform, &inverse))
        return false;
    if (transform.b == 0 && transform.c == 0 && transform.a > 0 && transform.d > 0)
        return true;

    RsPoint scale = rs_matrix_axis_scales(transform);
    *turn = (RsMatrix){.a = transform.a / scale.x,
                       .b = transform.b / scale.x,
                       .c = transform.c / scale.y,
                       .d = transform.d / scale.y};
    if (!rs_matrix_invert(*turn, &inverse))
        return false;

    RsPoint origin = rs_matrix_apply(inverse, (RsPoint){transform.e, transform.f});
    *upright = (RsMatrix){scale.x, 0, 0, scale.y, origin.x, origin.y};
    return true;
}

RsStatus rs_lower_filter(RsArena *arena, const RsGroup *group, RsMatrix transform,
                         RsLowering *lowering)
{
    const RsFilter *filter = group->filter;
    *lowering = (RsLowering){.arena = arena, .group = group};
    if (!split_transform(transform, &lowering->to_pixels, &lowering->turn))
        return RS_OK;

    lowering->results = rs_arena_alloc(arena, (size_t)filter->count, sizeof *lowering->results);
    if (!lowering->results)
        return rs_context_status(arena->context);

    RsStep *step = NULL;
    for (int i = 0; i < filter->count; i++) {
        const RsPrimitive *primitive = &filter->primitives[i];
        step = lowerers[primitive->kind](lowering, primitive);
        step = rs_step_crop(lowering, step, rs_lowered_region(lowering, primitive->region));
        if (!step)
            return rs_context_status(arena->context);
        lowering->results[i] = step;
    }

    step = rs_step_convert(lowering, step, false);
    if (!rs_matrix_equals(lowering->turn, RS_IDENTITY))
        step = rs_step_resample(lowering, step, lowering->turn);
    lowering->last = step;
    return rs_context_status(arena->context);
}
