/* feTurbulence: Perlin noise. The specification fixes the random numbers and the order in which
 * they are used, so that a seed gives the same picture everywhere. */
#include "filter/lower.h"

enum {
    LATTICE_SIZE = 256,
    MOST_OCTAVES = 20 /* Each has half the weight of the one before; later ones cannot be seen. */
};

/* A unit vector for each channel. */
typedef struct Slopes {
    float x[RS_CHANNELS], y[RS_CHANNELS];
} Slopes;

typedef struct Axis {
    double origin, scale; /* From pixels to the lattice of the first octave. */
    double period;        /* When stitched, the cells of the first octave in one tile; else 0. */
    double start;         /* Where that tile starts. */
} Axis;

typedef struct Turbulence {
    RsStep step;
    Axis x, y;
    int octaves;
    bool is_fractal;
    uint8_t shuffle[LATTICE_SIZE];
    Slopes slopes[LATTICE_SIZE];
} Turbulence;

/* Where a pixel lies in the lattice, along one axis. */
typedef struct Place {
    uint8_t before, after;
    float offset, weight;
} Place;

static const int64_t random_modulus = 2147483647;

/* Park and Miller's minimal standard generator. */
static int next_random(int64_t *state)
{
    *state = *state * 16807 % random_modulus;
    return (int)*state;
}

static void make_lattice(Turbulence *turbulence, int seed)
{
    int64_t state = seed > 0 ? seed : -(seed % (random_modulus - 1)) + 1;
    if (state >= random_modulus)
        state = random_modulus - 1;

    for (int channel = RS_RED; channel < RS_CHANNELS; channel++) {
        for (int i = 0; i < LATTICE_SIZE; i++) {
            RsPoint slope;
            slope.x = next_random(&state) % (2 * LATTICE_SIZE) - LATTICE_SIZE;
            slope.y = next_random(&state) % (2 * LATTICE_SIZE) - LATTICE_SIZE;
            double length = rs_max(rs_point_length(slope), 1);
            turbulence->slopes[i].x[channel] = (float)(slope.x / length);
            turbulence->slopes[i].y[channel] = (float)(slope.y / length);
        }
    }
    for (int i = 0; i < LATTICE_SIZE; i++)
        turbulence->shuffle[i] = (uint8_t)i;
    for (int i = LATTICE_SIZE - 1; i > 0; i--) {
        int other = next_random(&state) % LATTICE_SIZE;
        uint8_t moved = turbulence->shuffle[i];
        turbulence->shuffle[i] = turbulence->shuffle[other];
        turbulence->shuffle[other] = moved;
    }
}

static uint8_t lattice_index(const Axis *axis, double cell, double octave_scale)
{
    if (axis->period > 0 && cell >= (axis->start + axis->period) * octave_scale)
        cell -= axis->period * octave_scale;
    return (uint8_t)rs_floor_int(cell - floor(cell / LATTICE_SIZE) * LATTICE_SIZE);
}

static Place find_place(const Axis *axis, int pixel, int octave)
{
    double octave_scale = 1 << octave;
    double position = (pixel + 0.5 - axis->origin) * axis->scale * octave_scale;
    double cell = floor(position);
    float offset = (float)rs_clamp(position - cell, 0, 1);
    return (Place){lattice_index(axis, cell, octave_scale),
                   lattice_index(axis, cell + 1, octave_scale), offset,
                   offset * offset * (3 - 2 * offset)};
}

static inline const Slopes *slopes_at(const Turbulence *turbulence, uint8_t x, uint8_t y)
{
    return &turbulence->slopes[turbulence->shuffle[(uint8_t)(turbulence->shuffle[x] + y)]];
}

static inline void make_noise(const Turbulence *turbulence, Place x, Place y,
                              float noise[restrict RS_CHANNELS])
{
    const Slopes *top_left = slopes_at(turbulence, x.before, y.before);
    const Slopes *top_right = slopes_at(turbulence, x.after, y.before);
    const Slopes *bottom_left = slopes_at(turbulence, x.before, y.after);
    const Slopes *bottom_right = slopes_at(turbulence, x.after, y.after);

    for (int i = 0; i < RS_CHANNELS; i++) {
        float top = top_left->x[i] * x.offset + top_left->y[i] * y.offset;
        float bottom = bottom_left->x[i] * x.offset + bottom_left->y[i] * (y.offset - 1);
        float top_end = top_right->x[i] * (x.offset - 1) + top_right->y[i] * y.offset;
        float bottom_end =
            bottom_right->x[i] * (x.offset - 1) + bottom_right->y[i] * (y.offset - 1);
        top += x.weight * (top_end - top);
        bottom += x.weight * (bottom_end - bottom);
        noise[i] = top + y.weight * (bottom - top);
    }
}

/* `columns` has a place for each octave of each pixel. */
static void fill_row(const Turbulence *turbulence, const Place *columns, const RsPlanes *out, int y)
{
    Place rows[MOST_OCTAVES];
    for (int octave = 0; octave < turbulence->octaves; octave++)
        rows[octave] = find_place(&turbulence->y, y, octave);

    RsPlaneRow row = rs_planes_row(out, y);
    float base = turbulence->is_fractal ? 0.5f : 0;
    float sign_of_dips = turbulence->is_fractal ? 1 : -1;
    for (size_t x = 0; x < rs_planes_width(out); x++) {
        float sums[RS_CHANNELS] = {base, base, base, base};
        float weight = 1 - base;
        for (int octave = 0; octave < turbulence->octaves; octave++) {
            float noise[RS_CHANNELS];
            make_noise(turbulence, *columns++, rows[octave], noise);
            for (int i = 0; i < RS_CHANNELS; i++)
                sums[i] += noise[i] * (noise[i] < 0 ? sign_of_dips : 1) * weight;
            weight /= 2;
        }
        float alpha = rs_clamp_channel(sums[RS_ALPHA], 1);
        row.channels[RS_ALPHA][x] = alpha;
        for (int channel = row.first; channel < RS_ALPHA; channel++)
            row.channels[channel][x] = rs_clamp_channel(sums[channel], 1) * alpha;
    }
}

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    const Turbulence *turbulence = (const Turbulence *)step;
    Place *columns =
        rs_alloc(run->context, rs_planes_width(out) * (size_t)turbulence->octaves, sizeof *columns);
    if (!columns)
        return rs_context_status(run->context);

    Place *place = columns;
    for (int x = out->rect.x0; x < out->rect.x1; x++) {
        for (int octave = 0; octave < turbulence->octaves; octave++)
            *place++ = find_place(&turbulence->x, x, octave);
    }
    for (int y = out->rect.y0; y < out->rect.y1; y++)
        fill_row(turbulence, columns, out, y);
    rs_free(columns);
    return RS_OK;
}

static const RsStepKind kind = {.render = render};

/* A stitched tile holds a whole number of cells: whichever is nearest in ratio. */
static void stitch(Axis *axis, double *frequency, double start, double size)
{
    double cells = size * *frequency;
    if (!(cells > 0))
        return;
    axis->period = cells * cells < floor(cells) * ceil(cells) ? floor(cells) : ceil(cells);
    *frequency = axis->period / size;
    axis->start = floor(start * *frequency);
}

RsStep *rs_lower_turbulence(RsLowering *lowering, const RsPrimitive *primitive)
{
    const RsTurbulence *model = &primitive->turbulence;
    Turbulence *turbulence = rs_step_add(lowering, &kind, sizeof *turbulence, NULL);
    if (!turbulence)
        return NULL;

    RsPoint frequency = model->frequency;
    RsBox tile = primitive->subregion;
    if (model->is_stitched) {
        stitch(&turbulence->x, &frequency.x, tile.x0, rs_box_width(tile));
        stitch(&turbulence->y, &frequency.y, tile.y0, rs_box_height(tile));
    }
    turbulence->x.origin = lowering->to_pixels.e;
    turbulence->y.origin = lowering->to_pixels.f;
    turbulence->x.scale = frequency.x / lowering->to_pixels.a;
    turbulence->y.scale = frequency.y / lowering->to_pixels.d;
    turbulence->octaves = rs_clamp_int(model->octaves, 0, MOST_OCTAVES);
    turbulence->is_fractal = model->is_fractal;
    turbulence->step.is_linear = primitive->is_linear;
    make_lattice(turbulence, model->seed);
    return &turbulence->step;
}
