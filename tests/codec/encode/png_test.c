#include <png.h>
#include <zlib.h>

#include "codec/encode/files.h"
#include "core/base/bytes.h"

/* Gradients, noise, repeated noise, repeated rows and flat shapes take turns, so that each filter,
 * each kind of copy, and both busy and quiet stripes are used. */
static RsPixel paint_medley(int x, int y, int number)
{
    int kind = y / 24 % 5;
    uint64_t seed = (uint64_t)(kind == 2 ? x % 9 : x) * 7919 + (uint64_t)(kind == 3 ? 0 : y);
    (void)number;
    if (y >= 120)
        return (x + y / 4) / 300 % 2 ? 0xff336699 : 0;
    if (kind == 0)
        return rs_pixel_pack((uint32_t)(x + y) % 200, (uint32_t)x % 99, 7, 200);
    return kind == 4 ? (uint32_t)(x * y / 50 % 256) * 0x010101 | 0xff000000
                     : test_random_pixel(&seed);
}

static RsPixel paint_opaque_medley(int x, int y, int number)
{
    return paint_medley(x, y, number) | 0xff000000;
}

static const RsEncoding medleys[] = {
    {1, 1},
    {2, 65},
    {67, 200},
    {1500, 321},
    {9000, 66},
    {70000, 2},
    {1, 64, RS_PIXELS_RGB},
    {203, 130, RS_PIXELS_RGB},
    {2100, 260, RS_PIXELS_RGB},
    {1, 1, .compression = RS_COMPRESSION_SMALL},
    {70, 130, RS_PIXELS_RGB, .compression = RS_COMPRESSION_SMALL},
};

static void check_round_trip(RsEncoding encoding, TestPainter *painter, RsText file)
{
    const RsPixmap *expected = test_paint(painter, encoding.width, encoding.height, 0);
    const RsPixmap *actual = test_read_png(file);
    ck_assert(actual->rect.x1 == encoding.width && actual->rect.y1 == encoding.height);
    ck_assert(memcmp(actual->pixels, expected->pixels,
                     sizeof(RsPixel) * (size_t)(encoding.width * encoding.height)) == 0);
}

TEST_EACH(libpng_reads_back_every_pixel_whatever_the_threads_and_kernels, RS_COUNT(medleys))
{
    RsEncoding encoding = medleys[_i];
    TestPainter *painter = encoding.pixels == RS_PIXELS_RGB ? paint_opaque_medley : paint_medley;
    RsText file = test_write("png", encoding, painter, 1);
    check_round_trip(encoding, painter, file);

    test_context()->threads = 3;
    test_context()->simd = RS_SIMD_SCALAR;
    ck_assert(rs_text_equals(file, test_write("png", encoding, painter, 1)));
}
END_TEST

/* Lines of letters from a small alphabet, each of which is noise with a blank on its right. */
static RsPixel paint_text(int x, int y, int number)
{
    uint64_t place = (uint64_t)x / 9 + (uint64_t)y / 20 * 1000;
    uint64_t seed = test_random(&place) % 12 * 1000 + (uint64_t)x % 9 * 20 + (uint64_t)y % 20;
    (void)number;
    return x % 9 > 5 || y % 20 > 14 ? UINT32_MAX : test_random(&seed) % 256 * 0x010101 | 0xff000000;
}

TEST_EACH(a_crowded_page_is_read_back_and_its_letters_are_copied, 3)
{
    RsEncoding encoding = {2200, 150, (RsPixelKind)_i};
    RsText file = test_write("png", encoding, paint_text, 1);
    check_round_trip(encoding, paint_text, file);
    ck_assert_uint_lt(file.length, 2200 * 150 * 4 / 10); /* Half of the pixels are noise. */
    test_context()->threads = 2;
    ck_assert(rs_text_equals(file, test_write("png", encoding, paint_text, 1)));
}
END_TEST

/* Rows are cut from one ribbon of runs, at places that move a little or jump. The runs are of few
 * colours with bytes in common, and from one pixel to a thousand long. */
static RsPixel paint_ribbon(int x, int y, int number)
{
    static const RsPixel colors[] = {0xff000000, 0xffffffff, 0xff0000ff, 0xff00ffff, 0, 0x80000000};
    uint64_t jump = (uint64_t)y / 5, place = (uint64_t)(x + y % 5) + test_random(&jump) % 3 * 250;
    uint64_t zone = place / 200,
             length = (uint64_t[]){1, 2, 3, 1, 64, 65, 1000}[test_random(&zone) % 7];
    uint64_t run = place / length;
    (void)number;
    return colors[test_random(&run) % RS_COUNT(colors)];
}

static RsPixel paint_opaque_ribbon(int x, int y, int number)
{
    return paint_ribbon(x, y, number) | 0xff000000;
}

static RsPixel paint_mono_ribbon(int x, int y, int number)
{
    return paint_ribbon(x / 8, y, number) & 1 ? UINT32_MAX : 0xff000000;
}

static RsPixel paint_gray_ribbon(int x, int y, int number)
{
    return paint_ribbon(x, y, number) % 251 * 0x010101 | 0xff000000;
}

TEST_EACH(copies_keep_within_rows_at_any_width_and_with_any_kernels, 4)
{
    RsPixelKind kind =
        (RsPixelKind[]){RS_PIXELS_RGBA, RS_PIXELS_RGB, RS_PIXELS_GRAY, RS_PIXELS_MONO}[_i];
    TestPainter *painter = (TestPainter *[]){paint_ribbon, paint_opaque_ribbon, paint_gray_ribbon,
                                             paint_mono_ribbon}[_i];
    for (int width = 2; width < 3000; width += 1 + width / 2) {
        RsEncoding encoding = {width, 40, kind, .threshold = RS_USUAL_THRESHOLD};
        test_context()->simd = RS_SIMD_SCALAR;
        RsText file = test_write("png", encoding, painter, 1);
        check_round_trip(encoding, painter, file);
        while ((int)++test_context()->simd < RS_SIMD_COUNT) {
            if (rs_simd_is_supported(test_context()->simd))
                ck_assert(rs_text_equals(file, test_write("png", encoding, painter, 1)));
        }
    }
}
END_TEST

static RsPixel paint_white(int x, int y, int number)
{
    (void)y, (void)number;
    return x > 0 ? UINT32_MAX : 0;
}

TEST(the_checksum_holds_the_longest_and_brightest_run)
{
    RsEncoding encoding = {1000000, 1};
    check_round_trip(encoding, paint_white, test_write("png", encoding, paint_white, 1));
}
END_TEST

static RsPixel paint_steps(int x, int y, int number)
{
    (void)number;
    return (uint32_t)((x + 3 * y) / 700 * 40) | 0xff000000;
}

TEST(small_files_join_parts_that_do_not_depend_on_the_threads)
{
    RsEncoding encoding = {2100, 520, .compression = RS_COMPRESSION_SMALL};
    RsText file = test_write("png", encoding, paint_steps, 1);
    check_round_trip(encoding, paint_steps, file);
    test_context()->threads = 2;
    ck_assert(rs_text_equals(file, test_write("png", encoding, paint_steps, 1)));
}
END_TEST

static RsPixel paint_level(int x, int y, int number)
{
    (void)number;
    return (uint32_t)(x * 2011 + y * y) % 65536;
}

TEST(sixteen_bits_and_both_resolutions_are_kept)
{
    RsEncoding encoding = {31, 90, RS_PIXELS_GRAY16, .dpi_x = 254, .dpi_y = 127};
    RsText file = test_write("png", encoding, paint_level, 1);
    FILE *stream = fmemopen((void *)file.data, file.length, "rb");
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);

    png_init_io(png, stream);
    png_read_png(png, info, 0, NULL);
    ck_assert_uint_eq(png_get_x_pixels_per_meter(png, info), 10000);
    ck_assert_uint_eq(png_get_y_pixels_per_meter(png, info), 5000);
    for (int i = 0; i < 31 * 90; i++)
        ck_assert_uint_eq(rs_get_unsigned(png_get_rows(png, info)[i / 31] + i % 31 * 2, 2, true),
                          paint_level(i % 31, i / 31, 0));
    png_destroy_read_struct(&png, &info, NULL);
    fclose(stream);
}
END_TEST

static RsPixel paint_barcode(int x, int y, int number)
{
    uint64_t seed = (uint64_t)x / 3;
    (void)y, (void)number;
    return test_random(&seed) % 2 ? UINT32_MAX : 0xff000000;
}

static RsPixel paint_heat_map(int x, int y, int number)
{
    uint64_t seed = (uint64_t)x / 20 + (uint64_t)y / 20 * 100;
    (void)number;
    return test_random(&seed) | 0xff000000;
}

static RsPixel paint_gradient(int x, int y, int number)
{
    (void)number;
    return rs_pixel_pack((uint32_t)x % 256, (uint32_t)y % 256, (uint32_t)x / 4, 255);
}

static RsPixel paint_pattern(int x, int y, int number)
{
    uint64_t seed = (uint64_t)x % 10 + (uint64_t)y * 10;
    (void)number;
    return test_random(&seed) | 0xff000000;
}

/* What zlib's level 6 makes of the rows, under the better of the filters None and Up. */
static size_t size_by_zlib(const RsPixmap *picture)
{
    size_t row_size = 4 * picture->stride, size = (row_size + 1) * (size_t)picture->rect.y1;
    const uint8_t *bytes = (const uint8_t *)picture->pixels;
    uint8_t *lines = rs_arena_alloc(test_arena(), size, 2);
    uLongf packed[2] = {size, size};
    for (size_t is_up = 0; is_up < 2; is_up++) {
        for (size_t i = 0; i < row_size * (size_t)picture->rect.y1; i++)
            lines[i + i / row_size + 1] =
                (uint8_t)(bytes[i] - (is_up && i >= row_size ? bytes[i - row_size] : 0));
        for (size_t i = 0; i < size; i += row_size + 1)
            lines[i] = is_up ? PNG_FILTER_VALUE_UP : PNG_FILTER_VALUE_NONE;
        ck_assert_int_eq(compress2(lines + size, &packed[is_up], lines, size, 6), Z_OK);
    }
    return rs_min_size(packed[0], packed[1]);
}

TEST_EACH(flat_art_is_about_as_small_as_zlib_makes_it, 4)
{
    TestPainter *painter =
        (TestPainter *[]){paint_barcode, paint_heat_map, paint_gradient, paint_pattern}[_i];
    RsText file = test_write("png", (RsEncoding){1000, 400}, painter, 1);
    ck_assert_double_lt((double)file.length,
                        1.3 * (double)size_by_zlib(test_paint(painter, 1000, 400, 0)));
}
END_TEST
