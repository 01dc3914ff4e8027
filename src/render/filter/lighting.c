/* feDiffuseLighting and feSpecularLighting: the alpha of the input is the height of a surface. As
 * in browsers, its slope is measured between neighbouring pixels. */
#include "render/filter/lower.h"
#include "render/filter/power.h"

/* The edge of a spot's cone fades over this difference of cosines, as in browsers. */
static const double cone_fade = 0.016;

typedef struct Lighting {
    RsStep step;
    RsLighting model; /* With the position in pixels. */
    RsPoint3 aim;     /* Of a spot: a unit vector. */
    RsRect surface;   /* Slopes at its edges look only inwards. */
    float color[RS_CHANNELS];
} Lighting;

static inline double dot(RsPoint3 p, RsPoint3 q)
{
    return p.x * q.x + p.y * q.y + p.z * q.z;
}

static inline RsPoint3 direction(RsPoint3 from, RsPoint3 to)
{
    RsPoint3 way = {to.x - from.x, to.y - from.y, to.z - from.z};
    double square = dot(way, way);
    double scale = square > 0 ? 1 / sqrt(square) : 0;
    return (RsPoint3){way.x * scale, way.y * scale, way.z * scale};
}

/* Sobel's operator. Leaving out the neighbours that are missing gives all of the specification's
 * kernels for edges and corners. The result is not of unit length. */
static inline RsPoint3 normal_at(const Lighting *lighting, const RsPlanes *heights, int x, int y)
{
    const float *centre = rs_planes_at(heights, RS_ALPHA, x, y);
    int left = x > lighting->surface.x0;
    int right = x + 1 < lighting->surface.x1;
    int up = y > lighting->surface.y0;
    int down = y + 1 < lighting->surface.y1;
    const float *above = up ? centre - heights->stride : centre;
    const float *below = down ? centre + heights->stride : centre;

    double across = 2.0 * (centre[right] - centre[-left]) +
                    up * (double)(above[right] - above[-left]) +
                    down * (double)(below[right] - below[-left]);
    double along = 2.0 * (below[0] - above[0]) + left * (double)(below[-1] - above[-1]) +
                   right * (double)(below[1] - above[1]);
    double scale = -2 * lighting->model.surface_scale;
    return (RsPoint3){scale * across / ((2 + up + down) * rs_max_int(left + right, 1)),
                      scale * along / ((2 + left + right) * rs_max_int(up + down, 1)), 1};
}

static inline float spot_strength(const Lighting *lighting, RsPoint3 to_light)
{
    double cosine = -dot(to_light, lighting->aim);
    double inside = rs_clamp((cosine - lighting->model.cone_cosine) / cone_fade, 0, 1);
    if (!(cosine > 0) || inside == 0)
        return 0;
    return (float)inside * rs_power((float)cosine, (float)lighting->model.focus);
}

/* How much of the light's colour the pixel reflects. */
static inline float reflection_at(const Lighting *lighting, const RsPlanes *heights, int x, int y)
{
    const RsLighting *model = &lighting->model;
    RsPoint3 to_light = model->position;
    if (model->light != RS_LIGHT_DISTANT) {
        double height = model->surface_scale * *rs_planes_at(heights, RS_ALPHA, x, y);
        to_light = direction((RsPoint3){x + 0.5, y + 0.5, height}, model->position);
    }
    float strength = model->light == RS_LIGHT_SPOT ? spot_strength(lighting, to_light) : 1;
    if (strength == 0)
        return 0;

    /* A highlight is brightest halfway between the light and an eye straight above. */
    RsPoint3 brightest = {to_light.x, to_light.y, to_light.z + model->is_specular};
    RsPoint3 normal = normal_at(lighting, heights, x, y);
    double cosine = dot(normal, brightest) / sqrt(dot(normal, normal) * dot(brightest, brightest));
    float share = rs_clamp_channel((float)cosine, 1);
    if (model->is_specular)
        share = rs_power(share, (float)model->shininess);
    return (float)model->reflectance * strength * share;
}

static void light_row(const Lighting *lighting, const RsPlanes *heights, const RsPlanes *out, int y)
{
    RsPlaneRow row = rs_planes_row(out, y);
    for (size_t i = 0; i < rs_planes_width(out); i++) {
        float reflection = reflection_at(lighting, heights, out->rect.x0 + (int)i, y);
        float alpha = lighting->model.is_specular ? 0 : 1;
        for (int channel = RS_RED; channel < RS_ALPHA; channel++) {
            float value = rs_clamp_channel(reflection * lighting->color[channel], 1);
            alpha = value > alpha ? value : alpha;
            if (channel >= row.first)
                row.channels[channel][i] = value;
        }
        row.channels[RS_ALPHA][i] = alpha;
    }
}

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    RsPlanes heights;
    RsStatus status =
        rs_step_fetch_new(run, step->inputs[0], rs_step_needs(step, out->rect), RS_ALPHA, &heights);
    if (status != RS_OK)
        return status;

    for (int y = out->rect.y0; y < out->rect.y1; y++)
        light_row((const Lighting *)step, &heights, out, y);
    rs_planes_release(&heights);
    return RS_OK;
}

static const RsStepKind kind = {.render = render};

RsStep *rs_lower_lighting(RsLowering *lowering, const RsPrimitive *primitive)
{
    Lighting *lighting =
        rs_step_add(lowering, &kind, sizeof *lighting, rs_lowered_input(lowering, primitive, 0));
    if (!lighting)
        return NULL;

    RsLighting *model = &lighting->model;
    *model = primitive->lighting;
    if (model->light != RS_LIGHT_DISTANT) {
        model->position = rs_light_point_transform(model->position, lowering->to_pixels);
        lighting->aim = direction(model->position,
                                  rs_light_point_transform(model->target, lowering->to_pixels));
    }
    lighting->surface = rs_lowered_region(lowering, primitive->region);
    rs_color_channels(model->color, primitive->is_linear, lighting->color);

    RsStep *step = &lighting->step;
    step->uses[0] = RS_USE_ALPHA;
    step->window = (RsRect){-1, -1, 1, 1};
    step->bounds = lighting->surface;
    step->is_linear = primitive->is_linear;
    step->tint = RS_NO_TINT;
    step->is_unbounded = true;
    return rs_step_finish(step);
}
