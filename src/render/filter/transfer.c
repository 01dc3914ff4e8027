/* feComponentTransfer. */
#include "render/filter/lower.h"
#include "render/filter/power.h"

typedef struct Transfer {
    RsStep step;
    const RsTransferCurve *curves;
} Transfer;

static inline float look_up_table(const RsTransferCurve *curve, float value)
{
    size_t last = curve->value_count - 1;
    double position = (double)value * (double)last;
    size_t index = (size_t)(int64_t)position;
    if (index >= last)
        return curve->values[last];
    float share = (float)(position - (double)index);
    return curve->values[index] + share * (curve->values[index + 1] - curve->values[index]);
}

static inline float look_up_step(const RsTransferCurve *curve, float value)
{
    /* A value that should lie exactly on a step may be just short of it. */
    size_t index = (size_t)(int64_t)((value + 1e-6) * (double)curve->value_count);
    return curve->values[index < curve->value_count ? index : curve->value_count - 1];
}

static inline float apply_curve(const RsTransferCurve *curve, float unclamped)
{
    float value = rs_clamp_channel(unclamped, 1);
    switch (curve->kind) {
    case RS_CURVE_IDENTITY:
        break;
    case RS_CURVE_TABLE:
        value = look_up_table(curve, value);
        break;
    case RS_CURVE_DISCRETE:
        value = look_up_step(curve, value);
        break;
    case RS_CURVE_LINEAR:
        value = curve->scale * value + curve->offset;
        break;
    case RS_CURVE_GAMMA:
        value = curve->scale * rs_power(value, curve->exponent) + curve->offset;
        break;
    }
    return rs_clamp_channel(value, 1);
}

static void transfer_row(const RsTransferCurve *curves, RsPlaneRow row, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float old_alpha = row.channels[RS_ALPHA][i];
        float alpha = apply_curve(&curves[RS_ALPHA], old_alpha);
        float reciprocal = rs_alpha_reciprocal(old_alpha);
        row.channels[RS_ALPHA][i] = alpha;
        for (int channel = row.first; channel < RS_ALPHA; channel++) {
            float *value = &row.channels[channel][i];
            *value = alpha > 0 ? apply_curve(&curves[channel], *value * reciprocal) * alpha : 0;
        }
    }
}

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    RsStatus status = rs_step_fetch(run, step->inputs[0], out);
    for (int y = out->rect.y0; y < out->rect.y1 && status == RS_OK; y++)
        transfer_row(((const Transfer *)step)->curves, rs_planes_row(out, y), rs_planes_width(out));
    return status;
}

static const RsStepKind kind = {.render = render};

/* False unless every curve is a straight line. */
static bool find_matrix(const RsTransferCurve *curves, RsColorMatrix *matrix)
{
    *matrix = (RsColorMatrix){0};
    for (int channel = RS_RED; channel < RS_CHANNELS; channel++) {
        bool is_identity = curves[channel].kind == RS_CURVE_IDENTITY;
        if (!is_identity && curves[channel].kind != RS_CURVE_LINEAR)
            return false;
        matrix->rows[channel][channel] = is_identity ? 1 : curves[channel].scale;
        matrix->rows[channel][RS_CHANNELS] = is_identity ? 0 : curves[channel].offset;
    }
    return true;
}

RsStep *rs_lower_transfer(RsLowering *lowering, const RsPrimitive *primitive)
{
    const RsTransferCurve *curves = primitive->curves;
    RsPrimitive straight = *primitive;
    if (find_matrix(curves, &straight.matrix))
        return rs_lower_color_matrix(lowering, &straight);

    Transfer *transfer =
        rs_step_add(lowering, &kind, sizeof *transfer, rs_converted_input(lowering, primitive, 0));
    if (!transfer)
        return NULL;

    transfer->curves = curves;
    transfer->step.is_linear = primitive->is_linear;
    transfer->step.is_unbounded = apply_curve(&curves[RS_ALPHA], 0) > 0;
    transfer->step.tint.is_known = rs_step_is_black(&transfer->step);
    for (int channel = RS_RED; channel < RS_ALPHA; channel++)
        transfer->step.tint.is_known &= apply_curve(&curves[channel], 0) == 0;
    return rs_step_finish(&transfer->step);
}
