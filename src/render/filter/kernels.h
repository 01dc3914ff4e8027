/* The inner loops of filters. Each works on `count` pixels of one row. */
#ifndef RS_RENDER_FILTER_KERNELS_H
#define RS_RENDER_FILTER_KERNELS_H

#include "core/simd/kernel.h"
#include "render/filter/planes.h"
#include "scene/model/filter.h"

/* One term of a weighted sum of nearby pixels. */
typedef struct RsTap {
    int x, y;
    float weight;
} RsTap;

typedef struct RsTaps {
    const RsTap *items;
    size_t count;
} RsTaps;

/* Values spread `factor` pixels apart, with straight lines between them. */
typedef struct RsRamps {
    const float *values;
    int factor;
    int phase;   /* Pixels from the first value to the first result; below the factor. */
    float shift; /* How far every result lies past its pixel. */
} RsRamps;

/* stretch() may write this many values too many. */
enum { RS_STRETCH_SLACK = RS_MOST_LANES };

/* base * (base_factor + base_by_alpha * other's alpha) + the same with the roles swapped. */
typedef struct RsPorterDuff {
    float base_factor, base_by_alpha, other_factor, other_by_alpha;
} RsPorterDuff;

typedef struct RsFilterKernels {
    void (*unpack)(RsPlaneRow row, const RsPixel *pixels, size_t count);

    /* Clamps and rounds the row, and lays it over the pixels. A row without colour has that of
     * `tint`, which is opaque. */
    void (*lay)(RsPixel *pixels, RsPlaneRow row, RsPixel tint, size_t count);

    /* These need colour. */
    void (*to_linear)(RsPlaneRow row, size_t count);
    void (*to_srgb)(RsPlaneRow row, size_t count);

    /* Sets the channels of `target` from `source`, which may be the same row. */
    void (*transform)(RsPlaneRow target, RsPlaneRow source, const RsColorMatrix *matrix,
                      size_t count);

    /* A channel that `other` lacks is 0. */
    void (*composite)(RsPlaneRow base, RsPlaneRow other, const RsPorterDuff *rule, size_t count);
    void (*arithmetic)(RsPlaneRow backdrop, RsPlaneRow source, const float k[4], size_t count);

    /* Sums the taps, in order, around each value of `source`. */
    void (*weigh)(float *target, const float *source, size_t stride, RsTaps taps, size_t count);

    void (*add)(float *target, const float *source, size_t count);
    void (*stretch)(float *target, RsRamps ramps, size_t count);

    /* The greater or the lesser of each pair. `target` may be `a` or `b`. */
    void (*pick)(float *target, const float *a, const float *b, bool is_greater, size_t count);
} RsFilterKernels;

RS_KERNELS_DECLARE(RsFilterKernels, rs_filter_kernels);

/* The curved part of the sRGB transfer function, as minimax polynomials, highest power first: in
 * the sRGB value, and in the fourth root of the linear one. Both are right to a hundredth of an
 * 8-bit step, and unlike pow() they give the same bits everywhere. */
#define RS_TO_LINEAR_TERMS                                                                   \
    {                                                                                        \
        -0.087666636f, 0.32340067f, -0.541143734f, 0.77187811f, 0.498127679f, 0.0345009588f, \
            0.000871621878f                                                                  \
    }
#define RS_TO_SRGB_TERMS                                                      \
    {                                                                         \
        0.0813326184f, -0.33551012f, 1.1226911f, 0.196131613f, -0.0646108886f \
    }
#define RS_SRGB_KNEE 0.04045f
#define RS_SRGB_SLOPE 12.92f

#endif
