#include "codec/decode/jbig2/encoder.h"
#include "codec/decode/jbig2/huffman.h"
#include "codec/decode/jbig2/jbig2.h"

enum { WIDTH = 43, HEIGHT = 30, OR = 0, XOR = 2, REPLACE = 4 };

static Encoder *new_encoder(void)
{
    return RS_ARENA_NEW(test_arena(), Encoder);
}

static Template *new_template(int number, bool skips_typical, bool is_moved)
{
    static const int moved[] = {-7, 0, 5, -3, -1, -4, 9, -1};
    int usual[] = {number < 2 ? 3 : 2, -1, -3, -1, 2, -2, -2, -2};
    Template *template = RS_ARENA_NEW(test_arena(), Template);
    template->number = number;
    template->skips_typical = skips_typical;
    memcpy(template->adaptive, is_moved ? moved : usual, sizeof usual);
    return template;
}

static void put_offsets(Encoder *data, const Template *template, int count)
{
    for (int i = 0; i < 2 * count; i++)
        put_bits(data, (uint32_t) template->adaptive[i], 8);
}

static Encoder *start_page(void)
{
    Encoder *file = new_encoder(), *data = new_encoder();
    put_region_header(data, WIDTH, HEIGHT, 0, 0, 0x40);
    put_bits(data, 0, 16);
    put_segment(file, 0, 48, "", data);
    return file;
}

static void add_generic(Encoder *file, int type, Template *template, const Picture *picture, int x)
{
    Encoder *data = new_encoder();
    put_region_header(data, picture->width, picture->height, x, 0, XOR);
    put_bits(data,
             (uint32_t)(template->number << 1 | template->skips_typical << 3 |
                        template->is_extended << 4),
             8);
    put_offsets(data, template, template->is_extended ? 12 : template->number == 0 ? 4 : 1);
    arithmetic_start(data);
    put_generic(data, template, picture);
    arithmetic_finish(data);
    put_segment(file, 1, type, "", data);
}

static void draw(Picture *page, const Picture *picture, int left, int top)
{
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            page->pixels[y][x] ^= (uint8_t)picture_at(picture, x - left, y - top);
}

static void assert_decodes(const Encoder *file, const Picture *expected, size_t warning_count)
{
    RsBuffer samples = {0};
    assert_ok(rs_jbig2_decode(test_context(), rs_text(""),
                              (RsText){(const char *)file->bytes, file->count}, WIDTH, HEIGHT,
                              &samples));
    ck_assert_uint_eq(test_context()->warning_count, warning_count);
    int wrong_count = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            wrong_count += (samples.items[y * ((WIDTH + 7) / 8) + x / 8] >> (7 - x % 8) & 1) ==
                           expected->pixels[y][x];
    ck_assert_int_eq(wrong_count, 0);
    rs_free(samples.items);
}

TEST_EACH(generic_regions_take_every_template_and_any_place, 16)
{
    Picture page = {WIDTH, HEIGHT};
    Encoder *file = start_page();
    for (int x = -5; x < 12; x += 8) {
        Picture picture = picture_random((uint64_t)_i + 50 + (uint64_t)x, 37, HEIGHT);
        add_generic(file, 38, new_template(_i % 4, _i & 4, _i & 8), &picture, x);
        draw(&page, &picture, x, 0);
    }
    assert_decodes(file, &page, 0);
}
END_TEST

/* None of its twelve adaptive pixels is moved, then each alone, and then all. */
TEST_EACH(the_extended_template_moves_any_of_twelve_pixels, 14)
{
    static const int usual[] = {-2, 0, 0,  -2, -2, -1, -1, -2, 1,  -2, 2,  -1,
                                -3, 0, -4, 0,  2,  -2, 3,  -1, -2, -2, -3, -1};
    Template *template = new_template(0, true, false);
    template->is_extended = true;
    for (int i = 0; i < 24; i++)
        template->adaptive[i] = usual[i] - (_i == 13 || _i == i / 2 + 1 ? 3 : 0);

    Picture page = picture_random(70, WIDTH, HEIGHT);
    Encoder *file = start_page();
    add_generic(file, 38, template, &page, 0);
    assert_decodes(file, &page, 0);
}
END_TEST

TEST_EACH(a_refinement_starts_from_a_kept_region_or_from_the_page, 8)
{
    Picture rough = picture_random(1, WIDTH, HEIGHT), fine = rough;
    Picture changes = picture_random(2, 9, 9);
    draw(&fine, &changes, 20, 10);
    Encoder *file = start_page(), *data = new_encoder();
    add_generic(file, _i & 4 ? 36 : 38, new_template(0, false, false), &rough, 0);

    Template *template = new_template(_i & 1, _i & 2, true);
    put_region_header(data, WIDTH, HEIGHT, 0, 0, REPLACE);
    put_bits(data, _i & 3, 8);
    put_offsets(data, template, template->number == 0 ? 2 : 0);
    arithmetic_start(data);
    put_refinement(data, template, &rough, &fine);
    arithmetic_finish(data);
    put_segment(file, 2, 42, _i & 4 ? "1" : "", data);
    assert_decodes(file, &fine, 0);
}
END_TEST

/* Two symbols in one class: 5 by 7 and 9 by 7. */
static void add_symbols(Encoder *file, const Picture symbols[2])
{
    uint8_t heights[512] = {0}, widths[512] = {0}, exports[512] = {0};
    Template *template = new_template(2, false, false);
    Encoder *data = new_encoder();
    put_bits(data, 2 << 10, 16);
    put_offsets(data, template, 1);
    put_bits(data, 2, 32);
    put_bits(data, 2, 32);
    arithmetic_start(data);
    arithmetic_put_integer(data, heights, 7);
    for (int i = 0; i < 2; i++) {
        arithmetic_put_integer(data, widths, 5 - i);
        put_generic(data, template, &symbols[i]);
    }
    arithmetic_put_integer(data, widths, OUT_OF_BAND);
    arithmetic_put_integer(data, exports, 0);
    arithmetic_put_integer(data, exports, 2);
    arithmetic_finish(data);
    put_segment(file, 1, 0, "", data);
}

/* One strip at 12, with the wide symbol from 3 and the narrow one 4 past its end. */
TEST_EACH(text_hangs_its_symbols_by_any_corner_along_either_axis, 8)
{
    Picture symbols[] = {picture_random(3, 5, 7), picture_random(4, 9, 7)};
    Encoder *file = start_page(), *data = new_encoder();
    add_symbols(file, symbols);

    uint8_t strips[512] = {0}, firsts[512] = {0}, steps[512] = {0}, numbers[2] = {0};
    put_region_header(data, WIDTH, HEIGHT, 0, 0, OR);
    put_bits(data, (uint32_t)_i << 4 | 1 << 10, 16);
    put_bits(data, 2, 32);
    arithmetic_start(data);
    arithmetic_put_integer(data, strips, 10);
    arithmetic_put_integer(data, strips, 22);
    arithmetic_put_integer(data, firsts, 3);
    arithmetic_put(data, &numbers[1], 1);
    arithmetic_put_integer(data, steps, 3);
    arithmetic_put(data, &numbers[1], 0);
    arithmetic_put_integer(data, steps, OUT_OF_BAND);
    arithmetic_finish(data);
    put_segment(file, 2, 6, "1", data);

    bool is_top = _i & 1, is_right = _i & 2, is_transposed = _i & 4;
    Picture page = {WIDTH, HEIGHT};
    draw(&page, &symbols[1], is_transposed ? (is_right ? 4 : 12) : 3,
         is_transposed ? 3
         : is_top      ? 12
                       : 6);
    draw(&page, &symbols[0], is_transposed ? (is_right ? 8 : 12) : 15,
         is_transposed ? 13
         : is_top      ? 12
                       : 6);
    assert_decodes(file, &page, 0);
}
END_TEST

/* One symbol of 8 by 2 stored plainly, and drawn at (5, 1). The codes are those of annex B. */
TEST(huffman_codes_give_symbols_and_text)
{
    Encoder *file = start_page(), *data = new_encoder();
    put_bits(data, 1, 16);
    put_bits(data, 1, 32);
    put_bits(data, 1, 32);
    put_bits(data, 0x2, 2);   /* B.4: a height of 2. */
    put_bits(data, 0x75, 7);  /* B.2: a width of 3 + 5. */
    put_bits(data, 0x3f, 6);  /* B.2: out of band. */
    put_bits(data, 0, 5 + 4); /* B.1: no size, so no compression. */
    put_bits(data, 0xc35a, 16);
    put_bits(data, 1, 5 + 5); /* B.1: none kept back, and one exported. */
    put_segment(file, 1, 0, "", data);

    data = new_encoder();
    put_region_header(data, WIDTH, HEIGHT, 0, 0, OR);
    put_bits(data, 0x11, 16);
    put_bits(data, 0, 16);
    put_bits(data, 1, 32);
    for (int code = 0; code < 35; code++)
        put_bits(data, code == 1, 4);
    put_bits(data, 0, 4);   /* The symbol's code is one bit long. */
    put_bits(data, 0x4, 4); /* B.11: from -1, a step of 2. */
    put_bits(data, 5, 9);   /* B.6: at 5. */
    put_bits(data, 0x1, 3); /* The symbol, then in B.8 out of band. */
    put_segment(file, 2, 6, "1", data);

    Picture page = {WIDTH, HEIGHT};
    for (int i = 0; i < 16; i++)
        page.pixels[1 + i / 8][5 + i % 8] = 0xc35a >> (15 - i) & 1;
    assert_decodes(file, &page, 0);
}
END_TEST

/* A table whose lengths are right leaves no code unused, and its ranges leave no gap. */
TEST_EACH(every_code_of_a_standard_table_means_something, RS_JBIG2_STANDARD_TABLES)
{
    static const int64_t last_starts[] = {65808, 0,    0,   76, 76,  2048, 2048, 1670,
                                          3339,  4166, 141, 73, 141, 2,    25};
    RsJbig2 job = {test_context()};
    rs_arena_init(&job.arena, test_context());
    const RsJbig2Table *table = rs_jbig2_table_standard(&job, _i + 1);
    bool has_last_start = false;
    for (unsigned code = 0; code < 512; code++) {
        RsBits bits = {(const uint8_t[8]){(uint8_t)(code >> 1), (uint8_t)(code << 7)}, 8};
        has_last_start |= rs_jbig2_table_take(&job, table, &bits) == last_starts[_i];
        assert_ok(rs_context_status(test_context()));
    }
    ck_assert(has_last_start);
    rs_arena_release(&job.arena);
}
END_TEST

TEST(a_halftone_lays_patterns_on_a_slanted_grid)
{
    enum { SIDE = 4, COLUMNS = 7, ROWS = 5 };
    Picture patterns = picture_random(7, 4 * SIDE, SIDE);
    Picture planes[] = {picture_random(8, COLUMNS, ROWS), picture_random(9, COLUMNS, ROWS)};
    Encoder *file = start_page(), *data = new_encoder();
    Template *template = new_template(1, false, false);
    template->adaptive[0] = -SIDE;
    template->adaptive[1] = 0;
    put_bits(data, 1 << 17 | SIDE << 8 | SIDE, 24);
    put_bits(data, 3, 32);
    arithmetic_start(data);
    put_generic(data, template, &patterns);
    arithmetic_finish(data);
    put_segment(file, 1, 16, "", data);

    data = new_encoder();
    put_region_header(data, WIDTH, HEIGHT, 0, 0, OR);
    put_bits(data, XOR << 4, 8);
    const uint32_t grid[] = {COLUMNS, ROWS, 0, 3 << 8, SIDE << 24 | 1 << 8};
    for (size_t i = 0; i < RS_COUNT(grid); i++)
        put_bits(data, grid[i], 32);
    template = new_template(0, false, false);
    arithmetic_start(data);
    put_generic(data, template, &planes[0]);
    put_generic(data, template, &planes[1]);
    arithmetic_finish(data);
    put_segment(file, 2, 22, "1", data);

    Picture page = {WIDTH, HEIGHT};
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        int row = i / COLUMNS, column = i % COLUMNS, high = planes[0].pixels[row][column];
        Picture pattern = {SIDE, SIDE};
        draw(&pattern, &patterns, -SIDE * (2 * high + (high ^ planes[1].pixels[row][column])), 0);
        draw(&page, &pattern, row + column * SIDE, 3 + row * SIDE - column);
    }
    assert_decodes(file, &page, 0);
}
END_TEST

TEST(a_few_bytes_cannot_ask_for_a_region_far_larger_than_the_page)
{
    Encoder *file = start_page(), *data = new_encoder();
    put_region_header(data, 4000, 4000, 0, 0, OR);
    put_bits(data, 1 << 1, 8);
    put_offsets(data, new_template(1, false, false), 1);
    put_segment(file, 1, 38, "", data);
    assert_decodes(file, &(Picture){WIDTH, HEIGHT}, 1);
}
END_TEST

TEST_EACH(damage_keeps_what_was_drawn_before_it, 2)
{
    Picture page = picture_random(5, WIDTH, HEIGHT);
    Encoder *file = start_page(), *data = new_encoder();
    add_generic(file, 38, new_template(0, false, false), &page, 0);
    put_region_header(data, 1 << 20, _i ? 1 << 20 : 1, 0, 0, OR);
    put_segment(file, 2, 38, _i ? "" : "7", data);
    assert_decodes(file, &page, 1);
}
END_TEST
