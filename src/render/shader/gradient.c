#include "render/shader/gradient.h"

#include <limits.h>

enum { FEWEST_STEPS = 64, MOST_STEPS = 8192 };

/* What a table of colours depends on. */
typedef struct RampKey {
    const RsStop *stops;
    size_t stop_count;
    double opacity;
    int steps;
    int16_t mixes_linear_light, mixes_premultiplied;
} RampKey;

typedef float Channels __attribute__((vector_size(sizeof(RsColor))));
typedef int32_t Levels __attribute__((vector_size(sizeof(RsColor))));

static Channels channels_of(RsColor color, bool in_linear_light)
{
    Channels channels = {color.red, color.green, color.blue, color.alpha};
    for (int i = 0; i < 4; i++) {
        double value = rs_clamp(channels[i], 0, 1);
        channels[i] = (float)(in_linear_light && i < 3 ? rs_srgb_to_linear(value) : value);
    }
    return channels;
}

/* Sets the steps from `first` up to `end`, which lie between two stops. Mixing premultiplied
 * colours weighs each by its alpha. */
static void fill_between(const RampKey *key, const RsStop stops[2], int first, int end,
                         RsPixel *ramp)
{
    Channels from = channels_of(stops[0].color, key->mixes_linear_light);
    Channels change = channels_of(stops[1].color, key->mixes_linear_light) - from;
    double start = stops[0].offset * key->steps;
    double scale = 1 / rs_max(stops[1].offset * key->steps - start, 1e-9);
    for (int i = first; i < end; i++) {
        float t = (float)rs_clamp((i - start) * scale, 0, 1), alpha = from[3] + change[3] * t;
        if (key->mixes_premultiplied && alpha > 0)
            t = (float)rs_clamp(t * stops[1].color.alpha / alpha, 0, 1);
        Channels mixed = from + change * t;
        if (key->mixes_linear_light)
            mixed =
                (Channels){(float)rs_linear_to_srgb(mixed[0]), (float)rs_linear_to_srgb(mixed[1]),
                           (float)rs_linear_to_srgb(mixed[2])};
        Levels levels = __builtin_convertvector(mixed * 255 + 0.5F, Levels);
        ramp[i] = rs_pixel_premultiply(rs_pixel_pack((uint32_t)levels[0], (uint32_t)levels[1],
                                                     (uint32_t)levels[2],
                                                     rs_unit_to_byte(alpha * key->opacity)));
    }
}

/* The two ends are what padding repeats, so they are the outermost stops whatever their offsets. */
static void fill_ramp(const RampKey *key, RsPixel *ramp)
{
    RsPixel before = rs_color_pixel(rs_color_faded(key->stops->color, (float)key->opacity));
    const RsStop *last = key->stops + key->stop_count - 1;
    int done = 0;
    for (const RsStop *stop = key->stops; stop <= last; stop++) {
        int end = rs_clamp_int(rs_ceil_int(stop->offset * key->steps), rs_max_int(done, 1),
                               key->steps + 1);
        if (stop > key->stops)
            fill_between(key, stop - 1, done, end, ramp);
        for (int i = 0; stop == key->stops && i < end; i++)
            ramp[i] = before;
        done = end;
    }
    for (RsPixel after = rs_color_pixel(rs_color_faded(last->color, (float)key->opacity));
         done <= key->steps; done++)
        ramp[done] = after;
}

static const RsPixel *find_ramp(RsArena *arena, RsTable *ramps, RampKey key)
{
    RsPixel *ramp = rs_table_get(ramps, RS_KEY_OF(&key));
    if (ramp)
        return ramp;

    const RampKey *kept = rs_arena_copy(arena, &key, 1, sizeof key);
    ramp = rs_arena_alloc(arena, (size_t)key.steps + 1 + RS_RAMP_SLACK, sizeof *ramp);
    if (!kept || !ramp || !rs_table_set(arena->context, ramps, RS_KEY_OF(kept), ramp))
        return NULL;
    fill_ramp(&key, ramp);
    return ramp;
}

static bool is_painted(const RsGradientShader *gradient, float t)
{
    return t >= gradient->lowest && t <= gradient->highest;
}

static float radial_position(const RsGradientShader *gradient, float x, float y)
{
    if (gradient->is_centred)
        return sqrtf(x * x + y * y) - gradient->radius;

    float b = x * gradient->axis_x + y * gradient->axis_y + gradient->radius * gradient->growth;
    float c = x * x + y * y - gradient->radius * gradient->radius;
    if (gradient->inverse_a == 0)
        return c / (b + b);

    float middle = b * gradient->inverse_a;
    float half_range = sqrtf(middle * middle - c * gradient->inverse_a);
    return is_painted(gradient, middle + half_range) ? middle + half_range : middle - half_range;
}

static float floor_of(float value)
{
    float whole = (float)(int32_t)value;
    return whole > value ? whole - 1 : whole;
}

static RsPixel color_at(const RsGradientShader *gradient, float t)
{
    if (!is_painted(gradient, t))
        return 0;

    float low = gradient->spread == RS_SPREAD_PAD ? 0 : -RS_GRADIENT_FARTHEST;
    float high = gradient->spread == RS_SPREAD_PAD ? 1 : RS_GRADIENT_FARTHEST;
    t = t > low ? t : low;
    t = t < high ? t : high;
    if (gradient->spread == RS_SPREAD_REPEAT) {
        t -= floor_of(t);
    } else if (gradient->spread == RS_SPREAD_REFLECT) {
        t -= 2 * floor_of(t * 0.5F);
        t = t > 1 ? 2 - t : t;
    }
    return gradient->ramp[(int32_t)(t * gradient->steps + 0.5F)];
}

static void shade(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    const RsGradientShader *gradient = (const RsGradientShader *)shader;
    RsPoint start = rs_gradient_row_start(gradient, y);

    for (int i = 0; i < count; i++) {
        float along = (float)(x + i - gradient->origin_x);
        float u = along * (float)gradient->to_gradient.a + (float)start.x;
        float v = along * (float)gradient->to_gradient.b + (float)start.y;
        pixels[i] = color_at(gradient, gradient->is_radial ? radial_position(gradient, u, v) : u);
    }
}

const RsGradientKernels rs_gradient_kernels_scalar = {shade};

static void shade_conic(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    const RsGradientShader *gradient = (const RsGradientShader *)shader;
    for (int i = 0; i < count; i++) {
        RsPoint point = rs_matrix_apply(gradient->to_gradient, (RsPoint){x + i + 0.5, y + 0.5});
        double angle = atan2(point.y, point.x);
        double t = (angle + (angle < 0 ? 2 * RS_PI : 0) - gradient->start_angle) / gradient->turn;
        pixels[i] = color_at(gradient, (float)rs_clamp(t, -1e30, 1e30));
    }
}

/* Sets the equation, and returns the matrix from its space to the gradient's. */
static RsMatrix set_geometry(RsGradientShader *shader, const RsGradient *gradient)
{
    RsPoint start = gradient->start;
    RsPoint axis = rs_point_subtract(gradient->end, start);
    if (gradient->is_conic) {
        shader->shader = (RsShader){shade_conic, .is_slow = true};
        shader->start_angle = gradient->start_angle;
        shader->turn = gradient->end_angle - gradient->start_angle;
        return rs_matrix_translation(start.x, start.y);
    }
    if (!gradient->is_radial)
        return (RsMatrix){axis.x, axis.y, -axis.y, axis.x, start.x, start.y};

    double growth = gradient->end_radius - gradient->start_radius;
    double unit = rs_point_length(axis) + fabs(growth);
    if (!isnormal(unit))
        return (RsMatrix){0};

    double a = (rs_point_dot(axis, axis) - growth * growth) / (unit * unit);
    shader->axis_x = (float)(axis.x / unit);
    shader->axis_y = (float)(axis.y / unit);
    shader->radius = (float)rs_clamp(gradient->start_radius / unit, 0, 1e15);
    shader->growth = (float)(growth / unit);
    shader->is_centred = axis.x == 0 && axis.y == 0 && growth > 0;
    shader->inverse_a = fabs(a) > 1e-5 ? (float)(1 / a) : 0;

    /* Circles of negative radius do not exist. */
    float apex = (float)rs_clamp(growth != 0 ? -gradient->start_radius / growth : 0, -1e30, 1e30);
    if (growth > 0)
        shader->lowest = fmaxf(shader->lowest, apex - 1e-3F);
    if (growth < 0)
        shader->highest = fminf(shader->highest, apex + 1e-3F);
    return (RsMatrix){unit, 0, 0, unit, start.x, start.y};
}

/* A highlight or a soft shadow is often a small fading circle on a large shape. */
static RsRect find_reach(const RsGradientShader *shader, RsMatrix to_pixels)
{
    if (!shader->is_centred || shader->spread != RS_SPREAD_PAD ||
        shader->ramp[(int)shader->steps] != 0)
        return (RsRect){INT_MIN, INT_MIN, INT_MAX, INT_MAX};
    double radius = 1.001 * (1 + shader->radius);
    RsBox centre = {to_pixels.e, to_pixels.f, to_pixels.e, to_pixels.f};
    return rs_box_round_out(rs_box_grow(centre, 1 + radius * hypot(to_pixels.a, to_pixels.c),
                                        1 + radius * hypot(to_pixels.b, to_pixels.d)));
}

RsStatus rs_gradient_shader_new(RsArena *arena, RsTable *ramps, const RsPaint *paint,
                                RsMatrix transform, const RsShader **shader)
{
    const RsGradient *gradient = paint->gradient;
    RsGradientShader made = {
        .shader = {RS_KERNELS_SELECT(arena->context->simd, rs_gradient_kernels)->shade},
        .is_radial = gradient->is_radial,
        .lowest = gradient->is_cut_at_start ? 0 : -INFINITY,
        .highest = gradient->is_cut_at_end ? 1 : INFINITY,
        .spread = gradient->spread,
    };
    RsMatrix to_pixels = rs_matrix_multiply(rs_matrix_multiply(transform, paint->transform),
                                            set_geometry(&made, gradient));
    *shader = NULL;
    if (!rs_matrix_invert(to_pixels, &made.to_gradient))
        return RS_OK;
    made.origin_x = rs_round_int(rs_clamp(to_pixels.e, -1e6, 1e6));

    /* A step for every pixel keeps sharp changes of colour where they belong. */
    int steps = FEWEST_STEPS;
    while (steps < MOST_STEPS && (steps < rs_matrix_stretch(to_pixels) || gradient->is_conic))
        steps *= 2;
    made.steps = (float)steps;
    made.ramp =
        find_ramp(arena, ramps,
                  (RampKey){gradient->stops, gradient->stop_count, paint->color.alpha, steps,
                            gradient->mixes_linear_light, gradient->mixes_premultiplied});
    if (made.ramp) {
        made.reach = find_reach(&made, to_pixels);
        *shader = rs_arena_copy(arena, &made, 1, sizeof made);
    }
    return rs_context_status(arena->context);
}
