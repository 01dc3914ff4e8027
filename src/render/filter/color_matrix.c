/* feColorMatrix. */
#include "render/filter/lower.h"

enum { CONSTANT = 4 };

typedef struct Recoloring {
    RsStep step;
    RsColorMatrix matrix;
} Recoloring;

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    int first = rs_step_first_channel(step, 0, out->origin.first);
    bool is_in_place = first >= out->origin.first;
    RsPlanes in = *out;
    in.origin.first = first;

    RsStatus status = is_in_place ? rs_step_fetch(run, step->inputs[0], &in)
                                  : rs_step_fetch_new(run, step->inputs[0], out->rect, first, &in);
    if (status != RS_OK)
        return status;

    for (int y = out->rect.y0; y < out->rect.y1; y++)
        run->kernels->transform(rs_planes_row(out, y), rs_planes_row(&in, y),
                                &((const Recoloring *)step)->matrix, rs_planes_width(out));
    if (!is_in_place)
        rs_planes_release(&in);
    return RS_OK;
}

static const RsStepKind kind = {.render = render};

static bool reads_color(const float row[5])
{
    return row[RS_RED] != 0 || row[RS_GREEN] != 0 || row[RS_BLUE] != 0;
}

static RsChannelUse find_use(const RsColorMatrix *matrix, const RsStep *input)
{
    if (rs_step_is_black(input))
        return RS_USE_ALPHA;
    if (reads_color(matrix->rows[RS_ALPHA]))
        return RS_USE_ALL;
    for (int channel = RS_RED; channel < RS_ALPHA; channel++) {
        if (reads_color(matrix->rows[channel]))
            return RS_USE_AS_WANTED;
    }
    return RS_USE_ALPHA;
}

RsStep *rs_lower_color_matrix(RsLowering *lowering, const RsPrimitive *primitive)
{
    const RsColorMatrix *matrix = &primitive->matrix;
    RsStep *input = rs_converted_input(lowering, primitive, 0);
    Recoloring *recoloring = rs_step_add(lowering, &kind, sizeof *recoloring, input);
    if (!recoloring)
        return NULL;

    RsStep *step = &recoloring->step;
    recoloring->matrix = *matrix;
    step->uses[0] = find_use(matrix, input);
    step->is_linear = primitive->is_linear;
    step->is_unbounded = matrix->rows[RS_ALPHA][CONSTANT] > 0;
    step->tint.is_known = step->uses[0] == RS_USE_ALPHA;
    for (int channel = RS_RED; channel < RS_ALPHA; channel++) {
        const float *row = matrix->rows[channel];
        step->tint.is_known &= row[RS_ALPHA] == 0 || (row[RS_ALPHA] < 0 && row[CONSTANT] <= 0);
        step->tint.channels[channel] = rs_clamp_channel(row[CONSTANT], 1);
    }
    return rs_step_finish(step);
}
