/* The samples of one pixel fill a few vectors. */
#include "core/simd/vector.h"
#include "render/depth/triangle.h"

enum { PARTS = RS_GRID_SAMPLES / RS_LANES };

static const int32_t sample_columns[RS_GRID_SAMPLES] = {0, 1, 2, 3, 0, 1, 2, 3,
                                                        0, 1, 2, 3, 0, 1, 2, 3};
static const int32_t sample_rows[RS_GRID_SAMPLES] = {0, 0, 0, 0, 1, 1, 1, 1,
                                                     2, 2, 2, 2, 3, 3, 3, 3};

/* How each sample differs from the first one of its pixel, and the depth test as masks. */
typedef struct Grid {
    RsI32s edges[PARTS][3];
    RsF32s depths[PARTS];
    int32_t if_less, if_equal, if_greater;
} Grid;

static inline void init_grid(Grid *grid, const RsTriangle *triangle, unsigned passes)
{
#pragma GCC unroll 4
    for (int part = 0; part < PARTS; part++) {
        RsI32s columns = rs_load_i32s(sample_columns + part * RS_LANES);
        RsI32s rows = rs_load_i32s(sample_rows + part * RS_LANES);

#pragma GCC unroll 3
        for (int i = 0; i < 3; i++)
            grid->edges[part][i] =
                columns * triangle->edges[i].per_column + rows * triangle->edges[i].per_row;
        grid->depths[part] =
            (float)triangle->depth_slope.x * __builtin_convertvector(columns, RsF32s) +
            (float)triangle->depth_slope.y * __builtin_convertvector(rows, RsF32s);
    }
    grid->if_less = -((passes & RS_PASS_LESS) != 0);
    grid->if_equal = -((passes & RS_PASS_EQUAL) != 0);
    grid->if_greater = -((passes & RS_PASS_GREATER) != 0);
}

/* Keeps the sign that the edge function has at each sample of the pixel. */
static inline int32_t narrow(int64_t edge)
{
    int64_t raised = edge < -RS_EDGE_LIMIT ? -RS_EDGE_LIMIT : edge;
    return (int32_t)(raised > RS_EDGE_LIMIT ? RS_EDGE_LIMIT : raised);
}

/* Stores the depths that pass, and returns whether there were any. */
static inline bool test_pixel(const Grid *grid, const int64_t edges[3], float first_depth,
                              float *depths, RsI32s passed[PARTS])
{
    RsI32s any = {0};

#pragma GCC unroll 4
    for (int part = 0; part < PARTS; part++) {
        const RsI32s *offsets = grid->edges[part];
        RsI32s signs = (offsets[0] + narrow(edges[0])) | (offsets[1] + narrow(edges[1])) |
                       (offsets[2] + narrow(edges[2]));
        RsF32s depth = first_depth + grid->depths[part];
        RsF32s stored = (RsF32s)rs_load_u32s(depths + part * RS_LANES);

        passed[part] = ~(signs >> 31) &
                       (((depth < stored) & grid->if_less) | ((depth == stored) & grid->if_equal) |
                        ((depth > stored) & grid->if_greater));
        rs_store_u32s(depths + part * RS_LANES,
                      (RsU32s)rs_select_f32s(passed[part], depth, stored));
        any |= passed[part];
    }
    return !rs_is_all_zero((RsU32s)any);
}

static inline void paint_pixel(RsPixel color, const RsI32s passed[PARTS], RsPixel *colors)
{
#pragma GCC unroll 4
    for (int part = 0; part < PARTS; part++, colors += RS_LANES)
        rs_store_u32s(colors, rs_select(passed[part], (RsU32s){0} + color, rs_load_u32s(colors)));
}

static inline void draw_row(const RsTriangle *triangle, const Grid *grid, const RsSamples *samples,
                            int y)
{
    RsRect row = rs_triangle_row(triangle, RS_GRID_SIDE, y);
    size_t index = rs_samples_index(samples, row.x0, y);

    for (int x = row.x0; x < row.x1; x++, index += RS_GRID_SAMPLES) {
        int column = x * RS_GRID_SIDE, line = y * RS_GRID_SIDE;
        const int64_t edges[3] = {rs_edge_at(&triangle->edges[0], column, line),
                                  rs_edge_at(&triangle->edges[1], column, line),
                                  rs_edge_at(&triangle->edges[2], column, line)};
        RsI32s passed[PARTS];

        if (test_pixel(grid, edges, rs_triangle_depth(triangle, column, line),
                       samples->depths + index, passed))
            paint_pixel(triangle->is_flat ? triangle->corners[0]->color
                                          : rs_triangle_color(triangle, RS_GRID_SIDE, edges),
                        passed, samples->colors + index);
    }
}

static void draw(const RsTriangle *triangle, const RsSamples *samples)
{
    Grid grid;

    if (samples->side != RS_GRID_SIDE || !triangle->is_opaque) {
        rs_triangle_kernels_scalar.draw(triangle, samples);
        return;
    }
    init_grid(&grid, triangle, samples->passes);
    for (int y = triangle->bounds.y0; y < triangle->bounds.y1; y++)
        draw_row(triangle, &grid, samples, y);
}

static void resolve(const RsPixel *colors, int side, RsPixel *pixels, size_t count)
{
    if (side != RS_GRID_SIDE) {
        rs_triangle_kernels_scalar.resolve(colors, side, pixels, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        RsU16s even = {0}, odd = {0};
#pragma GCC unroll 4
        for (int part = 0; part < PARTS; part++, colors += RS_LANES) {
            even += (RsU16s)rs_load_u32s(colors) & 0xff;
            odd += (RsU16s)rs_load_u32s(colors) >> 8;
        }

        /* Each pair of lanes becomes its even sums beside its odd ones. */
        RsU64s sums =
            ((RsU64s)even + ((RsU64s)even << 32)) >> 32 | ((RsU64s)odd + ((RsU64s)odd >> 32)) << 32;
        uint64_t total = RS_GRID_SAMPLES / 2 * 0x0001000100010001;
#pragma GCC unroll 4
        for (int pair = 0; pair < RS_LANES / 2; pair++)
            total += sums[pair];
        total = total / RS_GRID_SAMPLES & 0x00ff00ff00ff00ff;
        pixels[i] = rs_pixel_over((RsPixel)(total | total >> 24), pixels[i]);
    }
}

const RsTriangleKernels RS_KERNELS(rs_triangle_kernels) = {draw, resolve};
