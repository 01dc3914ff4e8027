#include "render/shader/gradient.h"

#include "core/simd/vector.h"

static inline RsI32s is_painted(const RsGradientShader *gradient, RsF32s t)
{
    return (t >= gradient->lowest) & (t <= gradient->highest);
}

static inline RsF32s radial_positions(const RsGradientShader *gradient, RsF32s x, RsF32s y)
{
    if (gradient->is_centred)
        return rs_sqrt_f32s(x * x + y * y) - gradient->radius;

    RsF32s b = x * gradient->axis_x + y * gradient->axis_y + gradient->radius * gradient->growth;
    RsF32s c = x * x + y * y - gradient->radius * gradient->radius;
    if (gradient->inverse_a == 0)
        return c / (b + b);

    RsF32s middle = b * gradient->inverse_a;
    RsF32s half_range = rs_sqrt_f32s(middle * middle - c * gradient->inverse_a);
    return rs_select_f32s(is_painted(gradient, middle + half_range), middle + half_range,
                          middle - half_range);
}

static inline RsF32s floors_of(RsF32s values)
{
    RsF32s whole = __builtin_convertvector(__builtin_convertvector(values, RsI32s), RsF32s);
    return rs_select_f32s(whole > values, whole - 1, whole);
}

static inline RsI32s indices_at(const RsGradientShader *gradient, RsF32s t)
{
    if (gradient->spread == RS_SPREAD_PAD) {
        t = rs_min_f32s(rs_max_f32s(t, (RsF32s){0}), rs_spread_f32s(1));
    } else {
        RsF32s farthest = rs_spread_f32s(RS_GRADIENT_FARTHEST);
        t = rs_min_f32s(rs_max_f32s(t, -farthest), farthest);
        t -= gradient->spread == RS_SPREAD_REPEAT ? floors_of(t) : 2 * floors_of(t * 0.5F);
        t = gradient->spread == RS_SPREAD_REPEAT ? t : rs_select_f32s(t > 1, 2 - t, t);
    }
    return __builtin_convertvector(t * gradient->steps + 0.5F, RsI32s);
}

/* A ramp has about a step for each pixel, so two vectors of it mostly hold all the colours of one,
 * and reordering those is faster than a gather. */
static inline RsU32s colors_at(const RsPixel *ramp, const int32_t *at)
{
    RsI32s indices = (RsI32s)rs_load_u32s(at);
    int32_t first = rs_max_int((at[0] + at[RS_LANES - 1]) / 2 - RS_LANES, 0);
    RsI32s near = indices - first, order = near & (RS_LANES - 1);
    if (RS_LANES < 8 || !rs_is_all_zero((RsU32s)near & -(2U * RS_LANES)))
        return rs_gather(ramp, indices);
    return rs_select(near < RS_LANES, (RsU32s)rs_reorder((RsI32s)rs_load_u32s(ramp + first), order),
                     (RsU32s)rs_reorder((RsI32s)rs_load_u32s(ramp + first + RS_LANES), order));
}

/* The positions take long to work out, so a first loop, in which none waits for another, leaves
 * them as indices. Where nothing is painted, the index is that of a transparent colour. */
static void shade(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    enum { BATCH = 256 };
    const RsGradientShader gradient = *(const RsGradientShader *)shader;
    RsPoint start = rs_gradient_row_start(&gradient, y);
    RsI32s columns = rs_lane_numbers() + (x - gradient.origin_x);
    RsU32s nothing = (RsU32s){0} + (uint32_t)gradient.steps + 1;

    for (size_t left = (size_t)count, batch; left > 0; left -= batch, pixels += batch) {
        int32_t indices[BATCH];
        batch = rs_min_size(left, BATCH);
        for (size_t i = 0; i < batch; i += RS_LANES, columns += RS_LANES) {
            RsF32s along = __builtin_convertvector(columns, RsF32s);
            RsF32s u = along * (float)gradient.to_gradient.a + (float)start.x;
            RsF32s v = along * (float)gradient.to_gradient.b + (float)start.y;
            RsF32s t = gradient.is_radial ? radial_positions(&gradient, u, v) : u;
            rs_store_u32s(indices + i, rs_select(is_painted(&gradient, t),
                                                 (RsU32s)indices_at(&gradient, t), nothing));
        }
        for (size_t i = 0; i < batch; i += RS_LANES)
            rs_store_rest(pixels + i, colors_at(gradient.ramp, indices + i), batch - i);
    }
}

const RsGradientKernels RS_KERNELS(rs_gradient_kernels) = {shade};
