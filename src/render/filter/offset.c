/* feOffset, and the other steps that hand their input on: cropping, and dropping the colour. */
#include "render/filter/lower.h"

/* An offset this close to whole pixels is not worth interpolating for. */
static const double negligible_share = 1.0 / 256;

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    RsPlanes moved = {out->origin, out->stride, rs_step_needs(step, out->rect)};
    return rs_step_fetch(run, step->inputs[0], &moved);
}

static const RsStepKind kind = {.render = render};

RsStep *rs_step_crop(RsLowering *lowering, RsStep *input, RsRect rect)
{
    if (!input || rs_step_is_empty(input) || rs_rect_contains(rect, input->bounds))
        return input;

    RsStep *step = rs_step_add(lowering, &kind, sizeof *step, input);
    if (!step)
        return NULL;
    step->bounds = rect;
    return rs_step_finish(step);
}

RsStep *rs_lower_alpha(RsLowering *lowering, const RsPrimitive *primitive)
{
    RsStep *step =
        rs_step_add(lowering, &kind, sizeof *step, rs_lowered_input(lowering, primitive, 0));
    if (!step)
        return NULL;
    step->tint = RS_BLACK_TINT;
    return rs_step_finish(step);
}

/* Returns the whole pixels of `distance`, and sets the share of a pixel that remains. */
static int split_distance(double distance, float *share)
{
    double safe = rs_clamp(distance, -2.0 * RS_FILTER_EXTENT, 2.0 * RS_FILTER_EXTENT);
    int whole = rs_floor_int(safe + negligible_share);
    *share = safe - whole > negligible_share ? (float)(safe - whole) : 0;
    return whole;
}

RsStep *rs_lower_offset(RsLowering *lowering, const RsPrimitive *primitive)
{
    RsPoint offset = rs_lowered_size(lowering, primitive->offset);
    float right, down;
    int x = split_distance(offset.x, &right);
    int y = split_distance(offset.y, &down);

    RsStep *input = rs_lowered_input(lowering, primitive, 0);
    if (right > 0 || down > 0) {
        const RsTap taps[] = {{0, 0, (1 - right) * (1 - down)},
                              {-1, 0, right * (1 - down)},
                              {0, -1, (1 - right) * down},
                              {-1, -1, right * down}};
        input = rs_step_weigh(lowering, input, (RsTaps){taps, RS_COUNT(taps)});
    }

    RsStep *step = rs_step_add(lowering, &kind, sizeof *step, input);
    if (!step)
        return NULL;
    step->window = (RsRect){-x, -y, -x, -y};
    return rs_step_finish(step);
}
