#include "render/shader/gradient.h"
#include "render/shader/image.h"
#include "support/shapes.h"

enum { WIDTH = 43 };

static const RsStop black_to_white[] = {{0, {0, 0, 0, 1}}, {1, {1, 1, 1, 1}}};

/* The top row of what a shader paints. */
static RsPixmap *shade_row(const RsShader *shader)
{
    RsPixmap *row = rs_pixmap_new(test_arena(), WIDTH, 1);
    ck_assert(row && shader);
    shader->shade(shader, 0, 0, WIDTH, row->pixels);
    return row;
}

/* Pixel x has its centre at (x, 0) of the gradient. */
static RsPixmap *shade_gradient(RsGradient gradient)
{
    if (!gradient.stops) {
        gradient.stops = black_to_white;
        gradient.stop_count = 2;
    }
    RsPaint paint = {RS_BLACK, &gradient, NULL, RS_IDENTITY};
    RsTable ramps = {0};
    const RsShader *shader;
    assert_ok(rs_gradient_shader_new(test_arena(), &ramps, &paint, rs_matrix_translation(0.5, 0.5),
                                     &shader));
    rs_table_release(&ramps);
    return shade_row(shader);
}

static const struct {
    RsGradient gradient;
    int x;
    uint32_t rgba;
} gradients[] = {
    {{false, {10, 0}, {20, 0}}, 12, 0x333333ff},
    {{false, {10, 0}, {20, 0}}, 32, 0xffffffff},
    {{false, {10, 0}, {20, 0}, .spread = RS_SPREAD_REPEAT}, 2, 0x333333ff},
    {{false, {10, 0}, {20, 0}, .spread = RS_SPREAD_REFLECT}, 22, 0xccccccff},
    {{false, {10, 0}, {20, 0}, .is_cut_at_start = true}, 9, 0},
    {{false, {10, 0}, {20, 0}, .is_cut_at_end = true}, 21, 0},
    {{false, {10, 0}, {20, 0}, .mixes_linear_light = true}, 15, 0xbcbcbcff},
    {{false, {0, 0}, {60, 0}}, 12, 0x333333ff},
    {{false, {0, 0}, {10, 10}}, 4, 0x333333ff},
    {{true, {0, 3}, {0, 3}, 0, 25}, 4, 0x333333ff},
    {{true, {0, 0}, {0, 0}, 10, 20}, 12, 0x333333ff},
    {{true, {15, 0}, {20, 0}, 0, 10}, 18, 0x333333ff},
    {{true, {10, 0}, {20, 0}, 0, 10}, 14, 0x333333ff},
    {{true, {10, 0}, {20, 0}, 0, 10}, 5, 0},
    {{true, {10, 0}, {30, 0}, 0, 5}, 13, 0x333333ff},
    {{true, {10, 9}, {30, 9}, 0, 5}, 13, 0},
};

TEST_EACH(gradients_follow_their_geometry_with_every_kernel_set, RS_COUNT(gradients))
{
    test_context()->simd = RS_SIMD_SCALAR;
    const RsPixmap *scalar = shade_gradient(gradients[_i].gradient);
    assert_pixel(scalar, gradients[_i].x, 0, gradients[_i].rgba, 2);

    while ((int)++test_context()->simd < RS_SIMD_COUNT) {
        if (rs_simd_is_supported(test_context()->simd))
            ck_assert_mem_eq(shade_gradient(gradients[_i].gradient)->pixels, scalar->pixels,
                             WIDTH * sizeof(RsPixel));
    }
}

/* Stops lie at 0, twice at a half, and at 1, on an axis of 32 pixels. */
TEST(stops_at_one_offset_make_a_sharp_step)
{
    static const RsStop stops[] = {
        {0, {1, 0, 0, 1}}, {0.5, {0, 0, 0, 1}}, {0.5, {0, 0, 1, 1}}, {1, {0, 0, 1, 0}}};
    const RsPixmap *row =
        shade_gradient((RsGradient){false, {0, 0}, {32, 0}, .stops = stops, .stop_count = 4});
    assert_pixel(row, 0, 0, 0xff0000ff, 0);
    assert_pixel(row, 15, 0, 0x100000ff, 0);
    assert_pixel(row, 16, 0, 0x0000ffff, 0);
    assert_pixel(row, 24, 0, 0x0000ff80, 0);
    assert_pixel(row, 40, 0, 0, 0);
}

/* The source is white, transparent, black, white. */
static const struct {
    double scale, shift;
    RsWrap wrap;
    bool is_pixelated;
    int x;
    uint32_t rgba;
} images[] = {
    {1, 0, RS_WRAP_CLAMP, false, 2, 0x000000ff},    {1, 0, RS_WRAP_CLAMP, false, 9, 0xffffffff},
    {1, 0, RS_WRAP_REPEAT, false, 10, 0x000000ff},  {1, 0, RS_WRAP_REPEAT, false, 5, 0},
    {1, 0.5, RS_WRAP_CLAMP, false, 1, 0xffffff80},  {2, 0, RS_WRAP_CLAMP, false, 1, 0xffffffbf},
    {2, 0, RS_WRAP_CLAMP, true, 1, 0xffffffff},     {2.5, 0, RS_WRAP_CLAMP, true, 2, 0xffffff80},
    {0.25, 0, RS_WRAP_CLAMP, false, 0, 0xaaaaaabf},
};

TEST_EACH(images_are_averaged_over_each_pixel, RS_COUNT(images))
{
    RsPixel pixels[] = {0xffffffff, 0, 0xff000000, 0xffffffff};
    RsImageShader image;
    double scale = images[_i].scale;
    rs_image_shader_init(&image, test_context()->simd, &(RsPixmap){pixels, 4, {0, 0, 4, 1}},
                         (RsMatrix){1 / scale, 0, 0, 1, -images[_i].shift / scale, 0},
                         images[_i].wrap, images[_i].is_pixelated);
    assert_pixel(shade_row(&image.shader), images[_i].x, 0, images[_i].rgba, 1);
}

/* From the picture to a source of 24 by 24: enlarged, slanted, stretched one way, and turned. */
static const RsMatrix placements[] = {{0.3, 0, 0, 0.4, -1.3, 2.2},     {0.01, 0, 0, -0.7, 4.8, 9.5},
                                      {0.2, 0.1, -0.1, 0.2, 0.4, 0.7}, {-0.3, 0, 0, 1, 22.1, 0.3},
                                      {1, 0, 0, 2.7, 0, 3.1},          {0, -1, 1, 0, 5, 24}};

static double overlap(int pixel, double centre, double box)
{
    return rs_max(rs_min(pixel + 1, centre + box / 2) - rs_max(pixel, centre - box / 2), 0) / box;
}

TEST_EACH(every_kernel_gives_the_mean_over_the_box, 2 * RS_COUNT(placements))
{
    enum { SIDE = 24, LENGTH = 21 };
    uint64_t seed = 5;
    RsPixmap *source = rs_pixmap_new(test_arena(), SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++)
        source->pixels[i] = test_random_pixel(&seed);

    RsPixel rows[RS_SIMD_COUNT][LENGTH];
    RsImageShader image;
    for (RsSimd simd = 0; (int)simd < RS_SIMD_COUNT; simd++) {
        if (!rs_simd_is_supported(simd))
            continue;
        rs_image_shader_init(&image, simd, source, placements[_i / 2], RS_WRAP_CLAMP, _i % 2);
        image.shader.shade(&image.shader, 2, 1, LENGTH, rows[simd]);
        ck_assert_mem_eq(rows[simd], rows[0], sizeof *rows);
    }
    for (int x = 0; x < LENGTH; x++) {
        RsPoint centre = rs_matrix_apply(placements[_i / 2], (RsPoint){x + 2.5, 1.5});
        double green = 0;
        for (int row = -2; row < SIDE + 2; row++) {
            for (int column = -2; column < SIDE + 2; column++)
                green += overlap(column, centre.x, image.box.x) *
                         overlap(row, centre.y, image.box.y) *
                         rs_pixel_channel(*rs_pixmap_at(source, rs_clamp_int(column, 0, SIDE - 1),
                                                        rs_clamp_int(row, 0, SIDE - 1)),
                                          1);
        }
        ck_assert_double_eq_tol(rs_pixel_channel(rows[0][x], 1), green, 2);
    }
}
END_TEST
