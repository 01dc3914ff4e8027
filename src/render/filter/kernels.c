/* The scalar kernels, which specify the others down to the order of each sum. */
#include "render/filter/kernels.h"

static void unpack(RsPlaneRow row, const RsPixel *pixels, size_t count)
{
    for (int channel = row.first; channel < RS_CHANNELS; channel++) {
        for (size_t i = 0; i < count; i++)
            row.channels[channel][i] = (float)rs_pixel_channel(pixels[i], channel) * (1.0f / 255);
    }
}

static uint32_t to_byte(float value)
{
    float raised = value * 255 + 0.5f;
    return (uint32_t)raised;
}

static void lay(RsPixel *pixels, RsPlaneRow row, RsPixel tint, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float alpha = rs_clamp_channel(row.channels[RS_ALPHA][i], 1);
        RsPixel pixel =
            row.first == RS_ALPHA ? rs_pixel_scale(tint, to_byte(alpha)) : to_byte(alpha) << 24;
        for (int channel = row.first; channel < RS_ALPHA; channel++)
            pixel |= to_byte(rs_clamp_channel(row.channels[channel][i], alpha)) << 8 * channel;
        pixels[i] = rs_pixel_over(pixel, pixels[i]);
    }
}

static float polynomial(const float *terms, size_t count, float x)
{
    float sum = terms[0];
    for (size_t i = 1; i < count; i++)
        sum = sum * x + terms[i];
    return sum;
}

static float linear_value(float value)
{
    static const float terms[] = RS_TO_LINEAR_TERMS;
    return value > RS_SRGB_KNEE ? polynomial(terms, RS_COUNT(terms), value)
                                : value * (1 / RS_SRGB_SLOPE);
}

static float srgb_value(float value)
{
    static const float terms[] = RS_TO_SRGB_TERMS;
    return value > RS_SRGB_KNEE / RS_SRGB_SLOPE
               ? polynomial(terms, RS_COUNT(terms), sqrtf(sqrtf(value)))
               : value * RS_SRGB_SLOPE;
}

static void remap_colors(RsPlaneRow row, float (*curve)(float), size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float alpha = row.channels[RS_ALPHA][i];
        float reciprocal = rs_alpha_reciprocal(alpha);
        for (int channel = RS_RED; channel < RS_ALPHA; channel++) {
            float *value = row.channels[channel] + i;
            *value = curve(rs_clamp_channel(*value * reciprocal, 1)) * alpha;
        }
    }
}

static void to_linear(RsPlaneRow row, size_t count)
{
    remap_colors(row, linear_value, count);
}

static void to_srgb(RsPlaneRow row, size_t count)
{
    remap_colors(row, srgb_value, count);
}

static float apply_matrix_row(const float weights[5], const float straight[RS_CHANNELS])
{
    float sum = weights[4];
    for (int channel = RS_RED; channel < RS_CHANNELS; channel++)
        sum += weights[channel] * straight[channel];
    return rs_clamp_channel(sum, 1);
}

static void transform(RsPlaneRow target, RsPlaneRow source, const RsColorMatrix *matrix,
                      size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float straight[RS_CHANNELS] = {[RS_ALPHA] = source.channels[RS_ALPHA][i]};
        float reciprocal = rs_alpha_reciprocal(straight[RS_ALPHA]);
        for (int channel = source.first; channel < RS_ALPHA; channel++)
            straight[channel] = source.channels[channel][i] * reciprocal;

        float alpha = apply_matrix_row(matrix->rows[RS_ALPHA], straight);
        target.channels[RS_ALPHA][i] = alpha;
        for (int channel = target.first; channel < RS_ALPHA; channel++)
            target.channels[channel][i] = apply_matrix_row(matrix->rows[channel], straight) * alpha;
    }
}

static void composite(RsPlaneRow base, RsPlaneRow other, const RsPorterDuff *rule, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float kept = rule->base_factor + rule->base_by_alpha * other.channels[RS_ALPHA][i];
        float taken = rule->other_factor + rule->other_by_alpha * base.channels[RS_ALPHA][i];
        for (int channel = base.first; channel < RS_CHANNELS; channel++) {
            float value = base.channels[channel][i] * kept;
            if (channel >= other.first)
                value += other.channels[channel][i] * taken;
            base.channels[channel][i] = value;
        }
    }
}

static void arithmetic(RsPlaneRow backdrop, RsPlaneRow source, const float k[4], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int channel = RS_ALPHA; channel >= backdrop.first; channel--) {
            float over = source.channels[channel][i];
            float under = backdrop.channels[channel][i];
            float high = channel == RS_ALPHA ? 1 : backdrop.channels[RS_ALPHA][i];
            backdrop.channels[channel][i] =
                rs_clamp_channel((k[0] * under + k[1]) * over + k[2] * under + k[3], high);
        }
    }
}

static void weigh(float *target, const float *source, size_t stride, RsTaps taps, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float sum = 0;
        for (const RsTap *tap = taps.items; tap < taps.items + taps.count; tap++)
            sum += (source + i)[tap->y * (ptrdiff_t)stride + tap->x] * tap->weight;
        target[i] = sum;
    }
}

static void add(float *target, const float *source, size_t count)
{
    for (size_t i = 0; i < count; i++)
        target[i] += source[i];
}

static void stretch(float *target, RsRamps ramps, size_t count)
{
    float step = 1 / (float)ramps.factor;
    for (size_t i = 0; i < count; i++) {
        float slope = (ramps.values[1] - ramps.values[0]) * step;
        target[i] = ramps.values[0] + slope * ((float)ramps.phase + ramps.shift);
        if (++ramps.phase == ramps.factor) {
            ramps.phase = 0;
            ramps.values++;
        }
    }
}

static void pick(float *target, const float *a, const float *b, bool is_greater, size_t count)
{
    for (size_t i = 0; i < count; i++)
        target[i] = (a[i] > b[i]) == is_greater ? a[i] : b[i];
}

const RsFilterKernels rs_filter_kernels_scalar = {
    unpack, lay, to_linear, to_srgb, transform, composite, arithmetic, weigh, add, stretch, pick};
