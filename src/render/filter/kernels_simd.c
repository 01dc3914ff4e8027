/* The kernels of kernels.c, a vector at a time. */
#include "core/pixel/lanes.h"
#include "render/filter/kernels.h"

/* These stop at the end of the row, which is `left` values away. */
static inline RsF32s load(const float *from, size_t left)
{
    return (RsF32s)rs_load_rest(from, left);
}

static inline void store(float *to, RsF32s vector, size_t left)
{
    rs_store_rest(to, (RsU32s)vector, left);
}

static inline RsF32s keep_where(RsI32s mask, RsF32s vector)
{
    return (RsF32s)(mask & (RsI32s)vector);
}

static inline RsF32s clamp(RsF32s value, RsF32s high)
{
    return rs_min_f32s(rs_max_f32s(value, (RsF32s){0}), high);
}

static inline RsF32s alpha_reciprocal(RsF32s alpha)
{
    return keep_where(alpha > RS_FAINTEST_ALPHA, 1 / alpha);
}

static void unpack(RsPlaneRow row, const RsPixel *pixels, size_t count)
{
    for (int channel = row.first; channel < RS_CHANNELS; channel++) {
        float *target = row.channels[channel];
        for (size_t i = 0; i < count; i += RS_LANES) {
            RsI32s bytes = (RsI32s)(rs_load_rest(pixels + i, count - i) >> 8 * channel & 0xff);
            store(target + i, __builtin_convertvector(bytes, RsF32s) * (1.0f / 255), count - i);
        }
    }
}

static inline RsU32s to_bytes(RsF32s value)
{
    return (RsU32s) __builtin_convertvector(value * 255 + 0.5f, RsI32s);
}

static void lay(RsPixel *pixels, RsPlaneRow row, RsPixel tint, size_t count)
{
    for (size_t i = 0; i < count; i += RS_LANES) {
        RsF32s alpha = clamp(load(row.channels[RS_ALPHA] + i, count - i), rs_spread_f32s(1));
        RsU32s bytes = to_bytes(alpha), backdrop = rs_load_rest(pixels + i, count - i);
        if (row.first == RS_ALPHA) {
            rs_store_rest(pixels + i, rs_lanes_cover((RsU32s){0} + tint, bytes, backdrop),
                          count - i);
        } else if (!rs_is_all_zero(bytes)) {
            RsU32s packed =
                to_bytes(clamp(load(row.channels[RS_RED] + i, count - i), alpha)) |
                to_bytes(clamp(load(row.channels[RS_GREEN] + i, count - i), alpha)) << 8 |
                to_bytes(clamp(load(row.channels[RS_BLUE] + i, count - i), alpha)) << 16;
            rs_store_rest(pixels + i, rs_lanes_over(packed | bytes << 24, backdrop), count - i);
        }
    }
}

static inline RsF32s polynomial(const float *terms, size_t count, RsF32s x)
{
    RsF32s sum = rs_spread_f32s(terms[0]);
#pragma GCC unroll 8
    for (size_t i = 1; i < count; i++)
        sum = sum * x + terms[i];
    return sum;
}

static inline RsF32s linear_values(RsF32s value)
{
    static const float terms[] = RS_TO_LINEAR_TERMS;
    return rs_select_f32s(value > RS_SRGB_KNEE, polynomial(terms, RS_COUNT(terms), value),
                          value * (1 / RS_SRGB_SLOPE));
}

static inline RsF32s srgb_values(RsF32s value)
{
    static const float terms[] = RS_TO_SRGB_TERMS;
    return rs_select_f32s(value > RS_SRGB_KNEE / RS_SRGB_SLOPE,
                          polynomial(terms, RS_COUNT(terms), rs_sqrt_f32s(rs_sqrt_f32s(value))),
                          value * RS_SRGB_SLOPE);
}

static inline void remap_colors(RsPlaneRow row, RsF32s (*curve)(RsF32s), size_t count)
{
    for (size_t i = 0; i < count; i += RS_LANES) {
        RsF32s alpha = load(row.channels[RS_ALPHA] + i, count - i);
        RsF32s reciprocal = alpha_reciprocal(alpha);
        for (int channel = RS_RED; channel < RS_ALPHA; channel++) {
            float *values = row.channels[channel] + i;
            RsF32s straight = clamp(load(values, count - i) * reciprocal, rs_spread_f32s(1));
            bool is_black = rs_is_all_zero((RsU32s)straight);
            store(values, (is_black ? straight : curve(straight)) * alpha, count - i);
        }
    }
}

static void to_linear(RsPlaneRow row, size_t count)
{
    remap_colors(row, linear_values, count);
}

static void to_srgb(RsPlaneRow row, size_t count)
{
    remap_colors(row, srgb_values, count);
}

static inline RsF32s apply_matrix_row(const float weights[5], const RsF32s straight[RS_CHANNELS])
{
    return clamp(weights[4] + weights[RS_RED] * straight[RS_RED] +
                     weights[RS_GREEN] * straight[RS_GREEN] + weights[RS_BLUE] * straight[RS_BLUE] +
                     weights[RS_ALPHA] * straight[RS_ALPHA],
                 rs_spread_f32s(1));
}

static void transform(RsPlaneRow target, RsPlaneRow source, const RsColorMatrix *matrix,
                      size_t count)
{
    for (size_t i = 0; i < count; i += RS_LANES) {
        RsF32s straight[RS_CHANNELS] = {[RS_ALPHA] =
                                            load(source.channels[RS_ALPHA] + i, count - i)};
        if (source.first == RS_RED) {
            RsF32s reciprocal = alpha_reciprocal(straight[RS_ALPHA]);
            straight[RS_RED] = load(source.channels[RS_RED] + i, count - i) * reciprocal;
            straight[RS_GREEN] = load(source.channels[RS_GREEN] + i, count - i) * reciprocal;
            straight[RS_BLUE] = load(source.channels[RS_BLUE] + i, count - i) * reciprocal;
        }
        RsF32s alpha = apply_matrix_row(matrix->rows[RS_ALPHA], straight);
        store(target.channels[RS_ALPHA] + i, alpha, count - i);
        for (int channel = target.first; channel < RS_ALPHA; channel++)
            store(target.channels[channel] + i,
                  apply_matrix_row(matrix->rows[channel], straight) * alpha, count - i);
    }
}

static void composite(RsPlaneRow base, RsPlaneRow other, const RsPorterDuff *rule, size_t count)
{
    RsPorterDuff factors = *rule;
    const float *base_alpha = base.channels[RS_ALPHA];
    const float *other_alpha = other.channels[RS_ALPHA];

    /* Alpha comes last, so the colours see it unchanged. */
    for (int channel = base.first; channel < RS_CHANNELS; channel++) {
        float *values = base.channels[channel];
        const float *others = channel >= other.first ? other.channels[channel] : NULL;
        for (size_t i = 0; i < count; i += RS_LANES) {
            RsF32s value =
                load(values + i, count - i) *
                (factors.base_factor + factors.base_by_alpha * load(other_alpha + i, count - i));
            if (others)
                value += load(others + i, count - i) *
                         (factors.other_factor +
                          factors.other_by_alpha * load(base_alpha + i, count - i));
            store(values + i, value, count - i);
        }
    }
}

static void arithmetic(RsPlaneRow backdrop, RsPlaneRow source, const float k[4], size_t count)
{
    for (size_t i = 0; i < count; i += RS_LANES) {
        for (int channel = RS_ALPHA; channel >= backdrop.first; channel--) {
            RsF32s over = load(source.channels[channel] + i, count - i);
            RsF32s under = load(backdrop.channels[channel] + i, count - i);
            RsF32s high = channel == RS_ALPHA ? rs_spread_f32s(1)
                                              : load(backdrop.channels[RS_ALPHA] + i, count - i);
            store(backdrop.channels[channel] + i,
                  clamp((k[0] * under + k[1]) * over + k[2] * under + k[3], high), count - i);
        }
    }
}

/* Several sums at once hide the latency of addition. */
enum { SUMS = 8, BLOCK = SUMS * RS_LANES };

static inline void weigh_vectors(float *target, const float *source, size_t stride, RsTaps taps,
                                 size_t vectors)
{
    RsF32s sums[SUMS] = {{0}};
    for (const RsTap *tap = taps.items; tap < taps.items + taps.count; tap++) {
        const float *values = source + (tap->y * (ptrdiff_t)stride + tap->x);
#pragma GCC unroll 8
        for (size_t i = 0; i < vectors; i++)
            sums[i] += load(values + i * RS_LANES, RS_LANES) * tap->weight;
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < vectors; i++)
        store(target + i * RS_LANES, sums[i], RS_LANES);
}

/* The last block overlaps the one before, which is cheaper than a scalar tail. */
static inline void weigh_blocks(float *target, const float *source, size_t stride, RsTaps taps,
                                size_t count, size_t vectors)
{
    size_t last = count - vectors * RS_LANES;
    for (size_t i = 0; i < count; i += vectors * RS_LANES) {
        size_t start = rs_min_size(i, last);
        weigh_vectors(target + start, source + start, stride, taps, vectors);
    }
}

static void weigh(float *target, const float *source, size_t stride, RsTaps taps, size_t count)
{
    if (count >= BLOCK)
        weigh_blocks(target, source, stride, taps, count, SUMS);
    else if (count >= RS_LANES)
        weigh_blocks(target, source, stride, taps, count, 1);
    else
        RS_NARROWER_KERNELS(rs_filter_kernels).weigh(target, source, stride, taps, count);
}

static void add(float *target, const float *source, size_t count)
{
    for (size_t i = 0; i < count; i += RS_LANES)
        store(target + i, load(target + i, count - i) + load(source + i, count - i), count - i);
}

/* A ramp's last vector runs into the next ramp, which then overwrites the excess. */
static void stretch(float *target, RsRamps ramps, size_t count)
{
    float step = 1 / (float)ramps.factor;

    for (size_t done = 0; done < count; ramps.values++, ramps.phase = 0) {
        float start = ramps.values[0];
        float slope = (ramps.values[1] - start) * step;
        size_t end = done + (size_t)(ramps.factor - ramps.phase);
        RsI32s phases = rs_lane_numbers() + ramps.phase;
        for (size_t i = done; i < end && i < count; i += RS_LANES, phases += RS_LANES)
            store(target + i,
                  start + slope * (__builtin_convertvector(phases, RsF32s) + ramps.shift),
                  RS_LANES);
        done = end;
    }
}

static void pick(float *target, const float *a, const float *b, bool is_greater, size_t count)
{
    const float *if_greater = is_greater ? a : b;
    const float *otherwise = is_greater ? b : a;

    for (size_t i = 0; i < count; i += RS_LANES)
        store(target + i,
              rs_select_f32s(load(a + i, count - i) > load(b + i, count - i),
                             load(if_greater + i, count - i), load(otherwise + i, count - i)),
              count - i);
}

const RsFilterKernels RS_KERNELS(rs_filter_kernels) = {
    unpack, lay, to_linear, to_srgb, transform, composite, arithmetic, weigh, add, stretch, pick};
