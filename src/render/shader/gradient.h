/* Linear, radial and conic gradients. */
#ifndef RS_RENDER_SHADER_GRADIENT_H
#define RS_RENDER_SHADER_GRADIENT_H

#include "core/base/arena.h"
#include "core/base/table.h"
#include "core/simd/kernel.h"
#include "render/shader/shader.h"
#include "scene/model/paint.h"

typedef struct RsGradientShader RsGradientShader;

typedef struct RsGradientKernels {
    void (*shade)(const RsShader *shader, int x, int y, int count, RsPixel *pixels);
} RsGradientKernels;

RS_KERNELS_DECLARE(RsGradientKernels, rs_gradient_kernels);

/* A pixel's centre maps to a point p, which has a position t along the gradient. For a linear one
 * that is p.x. For a radial one it is the largest usable root of a t^2 - 2 b t + c, where
 * b = p . axis + radius * growth and c = p . p - radius^2. */
struct RsGradientShader {
    RsShader shader;
    RsRect reach; /* All that it paints outside is transparent. */
    RsMatrix to_gradient;
    int origin_x; /* Floats count x from here, where their precision is needed. */

    bool is_radial;
    bool is_centred; /* Its circles grow around one centre, so the root is |p| - radius. */
    float axis_x, axis_y, radius, growth;
    float inverse_a; /* 0 if a is, and the equation is linear. */

    double start_angle, turn; /* Of a conic one: where t is 0, and how far on it is 1. */
    float lowest, highest;    /* Nothing is painted where t lies outside these. */
    RsSpread spread;
    const RsPixel *ramp; /* Colours for t from 0 to 1, in `steps` steps. */
    float steps;
};

/* So many transparent colours follow a ramp. */
enum { RS_RAMP_SLACK = 2 * RS_MOST_LANES };

/* Positions are clamped to this before they become integers. */
#define RS_GRADIENT_FARTHEST 4194304.0f

/* The point p of the pixel at origin_x in a row. */
static inline RsPoint rs_gradient_row_start(const RsGradientShader *gradient, int y)
{
    return rs_matrix_apply(gradient->to_gradient, (RsPoint){gradient->origin_x + 0.5, y + 0.5});
}

static inline RsRect rs_gradient_reach(const RsShader *shader)
{
    return ((const RsGradientShader *)shader)->reach;
}

/* `transform` takes the painted node's content to pixels. `ramps` remembers colour tables in
 * `arena` from call to call. Gives NULL without failing if nothing would be painted. */
RS_MUST_USE RsStatus rs_gradient_shader_new(RsArena *arena, RsTable *ramps, const RsPaint *paint,
                                            RsMatrix transform, const RsShader **shader);

#endif
