/* feConvolveMatrix. As in browsers, one cell of the kernel is one pixel. */
#include "render/filter/lower.h"
#include "render/filter/taps.h"

typedef struct Convolution {
    RsStep step;
    RsTaps taps;
    float bias;
    bool preserves_alpha;
} Convolution;

static void unpremultiply(const RsPlanes *planes)
{
    for (int y = planes->rect.y0; y < planes->rect.y1; y++) {
        RsPlaneRow row = rs_planes_row(planes, y);
        for (size_t i = 0; i < rs_planes_width(planes); i++) {
            float reciprocal = rs_alpha_reciprocal(row.channels[RS_ALPHA][i]);
            for (int channel = row.first; channel < RS_ALPHA; channel++)
                row.channels[channel][i] *= reciprocal;
        }
    }
}

/* Adds the bias to the sums, and makes them valid pixels. */
static void finish_row(const Convolution *convolution, RsPlaneRow row, const float *old_alpha,
                       size_t count)
{
    float bias = convolution->bias;
    bool preserves_alpha = convolution->preserves_alpha;

    for (size_t i = 0; i < count; i++) {
        float alpha =
            preserves_alpha ? old_alpha[i] : rs_clamp_channel(row.channels[RS_ALPHA][i] + bias, 1);
        row.channels[RS_ALPHA][i] = alpha;
        for (int channel = row.first; channel < RS_ALPHA; channel++) {
            float sum = row.channels[channel][i] * (preserves_alpha ? alpha : 1);
            row.channels[channel][i] = rs_clamp_channel(sum + bias * alpha, alpha);
        }
    }
}

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    const Convolution *convolution = (const Convolution *)step;
    RsPlanes in;
    RsStatus status = rs_step_fetch_new(run, step->inputs[0], rs_step_needs(step, out->rect),
                                        out->origin.first, &in);
    if (status != RS_OK)
        return status;

    if (convolution->preserves_alpha)
        unpremultiply(&in);
    status = rs_taps_apply(run->context, convolution->taps, &in, out);
    for (int y = out->rect.y0; y < out->rect.y1 && status == RS_OK; y++)
        finish_row(convolution, rs_planes_row(out, y), rs_planes_at(&in, RS_ALPHA, out->rect.x0, y),
                   rs_planes_width(out));
    rs_planes_release(&in);
    return status;
}

static const RsStepKind kind = {.render = render};

RsStep *rs_lower_convolve(RsLowering *lowering, const RsPrimitive *primitive)
{
    const RsConvolution *model = &primitive->convolution;
    RsRect edges = rs_lowered_region(lowering, rs_input_primitive(lowering, primitive)->region);
    RsStep *input =
        rs_step_extend(lowering, rs_converted_input(lowering, primitive, 0), edges, model->edges);
    Convolution *convolution = rs_step_add(lowering, &kind, sizeof *convolution, input);
    if (!convolution || !rs_taps_from_kernel(lowering->arena, model, &convolution->taps))
        return NULL;

    convolution->step.work += (double)convolution->taps.count / 2;
    convolution->bias = model->bias;
    convolution->preserves_alpha = model->preserves_alpha;
    convolution->step.window = rs_taps_window(convolution->taps);
    convolution->step.is_linear = primitive->is_linear;
    convolution->step.tint.is_known = rs_step_is_black(input) && model->bias <= 0;
    convolution->step.is_unbounded = model->bias > 0 && !model->preserves_alpha;
    return rs_step_finish(&convolution->step);
}
