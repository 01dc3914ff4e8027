#include "codec/encode/kernels.h"

#include <string.h>

#include "support/test.h"

enum { PAIR_COUNT = 256 * 257 / 2, GUARD = 0xa5 };

/* Every processor that has vector kernels can run at least one set of them. */
static void check_each_vector_set(void (*check)(const RsCodecKernels *kernels))
{
    int count = 0;
    for (RsSimd simd = RS_SIMD_SCALAR + 1; (int)simd < RS_SIMD_COUNT; simd++) {
        if (rs_simd_is_supported(simd)) {
            ck_assert_ptr_ne(RS_KERNELS_SELECT(simd, rs_codec_kernels), &rs_codec_kernels_scalar);
            check(RS_KERNELS_SELECT(simd, rs_codec_kernels));
            count++;
        }
    }
#if defined __x86_64__ || defined __aarch64__
    ck_assert_int_gt(count, 0);
#endif
}

static void check_straightening(const RsCodecKernels *kernels)
{
    static RsPixel pixels[PAIR_COUNT];
    static uint8_t bytes[4 * PAIR_COUNT];
    size_t count = 0, wrong = 0;

    for (uint32_t alpha = 0; alpha < 256; alpha++) {
        for (uint32_t level = 0; level <= alpha; level++)
            pixels[count++] = rs_pixel_pack(level, alpha - level, level / 2, alpha);
    }
    kernels->straighten(pixels, count, false, bytes);
    for (size_t i = 0; i < 4 * count; i++) {
        uint32_t level = rs_pixel_channel(pixels[i / 4], (int)(i % 4));
        uint32_t alpha = rs_pixel_alpha(pixels[i / 4]);
        wrong += bytes[i] != (i % 4 == 3 || alpha == 0 ? level : (level * 255 + alpha / 2) / alpha);
    }
    ck_assert_uint_eq(wrong, 0);
}

TEST(straightens_every_level_at_every_alpha)
{
    check_straightening(&rs_codec_kernels_scalar);
    check_each_vector_set(check_straightening);
}
END_TEST

static void check_rows(const RsCodecKernels *kernels)
{
    enum { MAX = 70 };
    const RsCodecKernels *sets[] = {&rs_codec_kernels_scalar, kernels};
    RsPixel pixels[MAX + 1];
    uint8_t results[2][3][4 * MAX + 1];
    uint64_t seed = 1;

    for (size_t count = 0; count < MAX; count++) {
        for (size_t i = 0; i <= MAX; i++)
            pixels[i] = test_random_pixel(&seed);
        memset(results, GUARD, sizeof results);
        for (int set = 0; set < 2; set++) {
            sets[set]->straighten(pixels + 1, count, count % 3 == 0, results[set][0] + 1);
            sets[set]->drop_alpha(pixels + 1, count, count % 3 == 0, results[set][1] + 1);
            sets[set]->subtract((uint8_t *)pixels + 3, (uint8_t *)pixels, count, results[set][2]);
        }
        ck_assert_mem_eq(results[0], results[1], sizeof results[0]);
    }
}

TEST(rows_of_any_length_match_the_scalar_kernels)
{
    check_each_vector_set(check_rows);
}
END_TEST

static void check_filters(const RsCodecKernels *kernels)
{
    enum { SIZE = 20000, STEP = 3 };
    const RsCodecKernels *scalar = &rs_codec_kernels_scalar;
    static uint8_t rows[2][STEP + SIZE], results[2][SIZE];
    uint64_t seed = 3;
    memset(results, 0, sizeof results);

    /* Few levels make ties, which Paeth's filter must break in the right order. */
    for (size_t i = 0; i < sizeof rows; i++)
        rows[i % 2][i / 2] = (uint8_t)(i < SIZE ? test_random(&seed) : test_random(&seed) % 6 * 51);
    for (size_t size = 0; size <= SIZE; size += size < 100 ? 1 : SIZE - 100) {
        kernels->subtract_paeth(rows[0] + STEP, rows[1] + STEP, size, STEP, results[0]);
        scalar->subtract_paeth(rows[0] + STEP, rows[1] + STEP, size, STEP, results[1]);
        ck_assert(memcmp(results[0], results[1], SIZE) == 0);
        ck_assert_uint_eq(kernels->weigh(rows[0] + STEP, size, STEP),
                          scalar->weigh(rows[0] + STEP, size, STEP));
    }
    for (size_t length = 200; length-- > 0;) {
        results[1][length] ^= 0x10;
        for (size_t size = 0; size < 200; size += 7)
            ck_assert_uint_eq(kernels->common_length(results[0], results[1], size),
                              size < length ? size : length);
    }
}

TEST(filters_match_the_scalar_kernels)
{
    check_each_vector_set(check_filters);
}
END_TEST
