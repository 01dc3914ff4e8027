#include <string.h>

#include "render/filter/kernels.h"
#include "render/filter/power.h"
#include "support/test.h"

enum { LENGTH = 200, KERNEL_COUNT = 12 };

typedef struct Data {
    float base[RS_CHANNELS][LENGTH], other[RS_CHANNELS][LENGTH];
    RsPixel pixels[LENGTH];
} Data;

static RsPlaneRow row_of(float values[RS_CHANNELS][LENGTH], int first)
{
    return (RsPlaneRow){{values[0] + 1, values[1] + 1, values[2] + 1, values[3] + 1}, first};
}

static void fill_data(uint64_t *state, Data *data)
{
    for (int i = 0; i < LENGTH; i++) {
        data->pixels[i] = test_random_pixel(state);
        for (int channel = 0; channel < RS_CHANNELS; channel++) {
            data->base[channel][i] = i / 16 % 3 == 1 ? 0 : (float)test_uniform(state, -0.1, 1.1);
            data->other[channel][i] = (float)test_uniform(state, 0, 1);
        }
    }
}

static void run_color_kernel(const RsFilterKernels *kernels, int index, Data *data, size_t count)
{
    static const RsColorMatrix matrix = {
        {{1, 2, -1, 0, 0.1f}, {0, 0.3f, 0, 0.5f, 0}, {-1, 0, 0, 0, 1}, {0.2f, 0, 0.1f, 0.7f, 0}}};
    RsPlaneRow base = row_of(data->base, count % 3 == 0 ? RS_ALPHA : RS_RED);
    RsPlaneRow other = row_of(data->other, count % 4 == 0 ? RS_ALPHA : RS_RED);

    if (index == 0)
        kernels->unpack(base, data->pixels, count);
    if (index == 1)
        kernels->lay(data->pixels, base, rs_pixel_pack(30, 255, 140, 255), count);
    if (index == 2)
        kernels->to_linear(row_of(data->base, RS_RED), count);
    if (index == 3)
        kernels->to_srgb(row_of(data->base, RS_RED), count);
    if (index == 4)
        kernels->transform(base, other, &matrix, count);
    if (index == 5)
        kernels->composite(base, other, &(RsPorterDuff){1, -1, 1, -1}, count);
    if (index == 6)
        kernels->arithmetic(base, row_of(data->other, RS_RED), (float[]){0.5f, 1, -1, 0.2f}, count);
}

static void run_plane_kernel(const RsFilterKernels *kernels, int index, Data *data, size_t count)
{
    static const RsTap taps[] = {{0, 0, 0.3f}, {2, 1, -0.7f}, {1, 0, 1.1f}};
    int factor = (int)count % 19 + 1;

    if (index == 7)
        kernels->weigh(data->base[0], (float *)data->other, LENGTH, (RsTaps){taps, 3}, count);
    if (index == 8)
        kernels->add(data->base[0], data->other[0], count);
    if (index == 9) {
        kernels->stretch(data->base[0], (RsRamps){data->other[0], factor, factor / 2, 0.5f}, count);
        memset(data->base[0] + count, 0, RS_STRETCH_SLACK * sizeof(float));
    }
    if (index >= 10)
        kernels->pick(data->base[0], data->base[0], data->other[0], index == 10, count);
}

static bool have_same_bits(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

TEST_EACH(every_kernel_set_gives_the_bits_of_the_scalar_one, KERNEL_COUNT)
{
    uint64_t state = (uint64_t)_i;
    for (RsSimd simd = RS_SIMD_SCALAR; simd <= RS_SIMD_NEON; simd++) {
        for (size_t count = 0; count < 150 && rs_simd_is_supported(simd); count++) {
            Data expected, actual;
            fill_data(&state, &expected);
            actual = expected;
            (_i < 7 ? run_color_kernel : run_plane_kernel)(&rs_filter_kernels_scalar, _i, &expected,
                                                           count);
            (_i < 7 ? run_color_kernel : run_plane_kernel)(
                RS_KERNELS_SELECT(simd, rs_filter_kernels), _i, &actual, count);
            ck_assert_msg(have_same_bits(&expected, &actual, sizeof actual), "%zu pixels", count);
        }
    }
}

TEST(linear_light_follows_the_standard_and_loses_nothing)
{
    const RsFilterKernels *kernels = &rs_filter_kernels_scalar;
    for (uint32_t alpha = 5; alpha <= 255; alpha += 50) {
        for (uint32_t value = 0; value <= alpha; value++) {
            float channels[RS_CHANNELS];
            RsPlaneRow row = {{channels, channels + 1, channels + 2, channels + 3}, RS_RED};
            RsPixel pixel = rs_pixel_pack(value, 0, alpha, alpha), again = 0;
            kernels->unpack(row, &pixel, 1);
            kernels->to_linear(row, 1);
            ck_assert_double_eq_tol(channels[RS_RED],
                                    rs_srgb_to_linear((double)value / alpha) * alpha / 255, 5e-5);
            kernels->to_srgb(row, 1);
            kernels->lay(&again, row, 0, 1);
            ck_assert_uint_eq(again, pixel);
        }
    }
}

TEST(powers_agree_with_the_c_library)
{
    uint64_t state = 1;
    for (int i = 0; i < 2000; i++) {
        float base = (float)test_uniform(&state, 1e-3, 1);
        float exponent = (float)test_uniform(&state, -3, i % 2 ? 3 : 128);
        exponent = i % 3 == 0 ? floorf(exponent) : exponent;
        double expected = pow((double)base, (double)exponent);
        ck_assert_double_eq_tol(rs_power(base, exponent), expected, 2e-5 * expected + 1e-25);
    }
    ck_assert(rs_power(0, 2) == 0 && rs_power(0, 0) == 1 && rs_power(NAN, 2) == 0);
    ck_assert(isfinite(rs_power(0, -1)) && isfinite(rs_power(0.5f, -1e18f)));
}
