#include "core/pixel/blend.h"
#include "core/pixel/composite.h"
#include "support/shapes.h"

enum { LONGEST = 56, KERNELS = 10 };

TEST(scaling_rounds_to_nearest)
{
    bool is_right = true;
    for (uint32_t value = 0; value < 256; value++) {
        for (uint32_t factor = 0; factor < 256; factor++)
            is_right &= rs_pixel_scale(value * 0x01010101, factor) ==
                        (uint32_t)(value * factor / 255.0 + 0.5) * 0x01010101;
    }
    ck_assert(is_right);
}

typedef struct Inputs {
    RsPixel source[LONGEST], target[LONGEST];
    uint8_t coverage[LONGEST];
    uint32_t sums[4 * LONGEST];
    int start, count;
} Inputs;

static void run(const RsCompositor *kernels, int kernel, Inputs *in)
{
    RsPixel *target = in->target + in->start;
    size_t count = (size_t)in->count;
    RsRect area = {in->start, 0, in->start + in->count, 1};
    if (kernel <= 1)
        kernels->stamp(&(RsPixmap){in->target, LONGEST, {0, 0, LONGEST, 1}}, area,
                       &(RsStamp){in->coverage, rs_rect_grow(area, kernel, 0)}, in->source[0]);
    else if (kernel <= 3)
        kernels->over(target, in->source, count, kernel == 2 ? 255 : in->coverage[0]);
    else if (kernel == 4)
        kernels->over_covered(target, in->source, count, in->coverage);
    else if (kernel == 9)
        kernels->accumulate(in->sums, in->source, count, in->source[0] >> 16);
    else if (kernel >= 7)
        kernels->paint(target, in->source[0], count, kernel == 7 ? in->coverage : NULL);
    else
        (kernel == 5 ? kernels->mask_by_alpha : kernels->mask_by_luminance)(target, in->source,
                                                                            count);
}

TEST_EACH(kernels_equal_their_scalar_twins, KERNELS)
{
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        Inputs in = {.start = round % 4, .count = round / 4 % 34};
        for (int i = 0; i < LONGEST; i++) {
            in.source[i] = round % 9 == 0 && i > 0 ? in.source[0] : test_random_pixel(&seed);
            in.target[i] = test_random_pixel(&seed);
            in.coverage[i] = i < in.count ? (uint8_t)test_random(&seed) : 0;
        }
        Inputs expected = in;
        run(&rs_compositor_scalar, _i, &expected);
        for (RsSimd simd = RS_SIMD_SSE2; (int)simd < RS_SIMD_COUNT; simd++) {
            if (!rs_simd_is_supported(simd))
                continue;
            Inputs actual = in;
            run(RS_KERNELS_SELECT(simd, rs_compositor), _i, &actual);
            ck_assert_mem_eq(actual.target, expected.target, sizeof in.target);
            ck_assert_mem_eq(actual.sums, expected.sums, sizeof in.sums);
        }
    }
}

/* (0.2, 0.6, 1) over (0.8, 0.4, 0), by the formulas of the specification. */
static const struct {
    RsBlend mode;
    uint32_t rgba;
} blends[] = {
    {RS_BLEND_NORMAL, 0x3399ffff},       {RS_BLEND_MULTIPLY, 0x293d00ff},
    {RS_BLEND_SCREEN, 0xd6c2ffff},       {RS_BLEND_OVERLAY, 0xad7a00ff},
    {RS_BLEND_DARKEN, 0x336600ff},       {RS_BLEND_LIGHTEN, 0xcc99ffff},
    {RS_BLEND_COLOR_DODGE, 0xffff00ff},  {RS_BLEND_COLOR_BURN, 0x000000ff},
    {RS_BLEND_HARD_LIGHT, 0x5285ffff},   {RS_BLEND_SOFT_LIGHT, 0xb47200ff},
    {RS_BLEND_DIFFERENCE, 0x9933ffff},   {RS_BLEND_EXCLUSION, 0xad85ffff},
    {RS_BLEND_HUE, 0x278df3ff},          {RS_BLEND_SATURATION, 0xcc6600ff},
    {RS_BLEND_COLOR, 0x278df3ff},        {RS_BLEND_LUMINOSITY, 0xd8720cff},
    {RS_BLEND_PLUS_LIGHTER, 0xffffffff},
};

TEST_EACH(blend_modes_follow_their_formulas, RS_COUNT(blends))
{
    RsPixel source[2] = {rs_color_pixel(test_color(0x3399ffff)),
                         rs_color_pixel(test_color(0x3399ff80))};
    RsPixel backdrop[2] = {rs_color_pixel(test_color(0xcc6600ff)), 0};
    rs_blend_row(blends[_i].mode, backdrop, source, 2);
    RsPixmap result = {backdrop, 2, {0, 0, 2, 1}};
    assert_pixel(&result, 0, 0, blends[_i].rgba, 1);
    assert_pixel(&result, 1, 0, 0x3399ff80, 0);
}
