/* Conversion between sRGB and linear light. */
#include "render/filter/lower.h"

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    RsStatus status = rs_step_fetch(run, step->inputs[0], out);
    if (status != RS_OK || out->origin.first == RS_ALPHA)
        return status;

    for (int y = out->rect.y0; y < out->rect.y1; y++)
        (step->is_linear ? run->kernels->to_linear : run->kernels->to_srgb)(rs_planes_row(out, y),
                                                                            rs_planes_width(out));
    return RS_OK;
}

static const RsStepKind kind = {.render = render};

RsStep *rs_step_convert(RsLowering *lowering, RsStep *input, bool is_linear)
{
    if (!input || input->is_linear == is_linear || rs_step_is_black(input) ||
        rs_step_is_empty(input))
        return input;
    if (input->converted)
        return input->converted;

    RsStep *step = rs_step_add(lowering, &kind, sizeof *step, input);
    if (!step)
        return NULL;

    /* A tint is converted here, as one opaque pixel. */
    float *tint = step->tint.channels, opaque = 1;
    (is_linear ? rs_filter_kernels_scalar.to_linear : rs_filter_kernels_scalar.to_srgb)(
        (RsPlaneRow){{tint + RS_RED, tint + RS_GREEN, tint + RS_BLUE, &opaque}, RS_RED}, 1);
    step->is_linear = is_linear;
    step->converted = input;
    input->converted = step;
    return rs_step_finish(step);
}

void rs_color_channels(RsColor color, bool is_linear, float channels[RS_CHANNELS])
{
    const float srgb[] = {color.red, color.green, color.blue};
    for (int channel = RS_RED; channel < RS_ALPHA; channel++) {
        float value = rs_clamp_channel(srgb[channel], 1);
        channels[channel] = is_linear ? (float)rs_srgb_to_linear(value) : value;
    }
    channels[RS_ALPHA] = rs_clamp_channel(color.alpha, 1);
}
