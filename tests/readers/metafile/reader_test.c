#include "readers/metafile/reader.h"

#include <stdio.h>

#include "readers/metafile/script.h"

#define BOX "37 0x80000008; 39 1 0 0xff 0; 37 1; 43 0 0 48 48;"
#define LEFT "<path d='M0 0H48V48H0'/>"

static const RsReadSettings defaults;

static void check_size(RsText bytes, int width, int height)
{
    RsRect rect = test_metafile_draw(bytes)->rect;
    ck_assert_int_eq(rect.x1, width);
    ck_assert_int_eq(rect.y1, height);
}

TEST(the_size_is_physical)
{
    RsText emf = test_emf(BOX), wmf = test_wmf("0x20c 500 500;", false);
    ((char *)emf.data)[80] = 127; /* The device is half as wide, with as many pixels. */
    ((char *)wmf.data)[14] = 48;  /* Units to the inch. */
    check_size(emf, 96, 96);
    assert_pixel(test_metafile_draw(emf), 23, 40, 0xff0000ff, 0);
    assert_pixel(test_metafile_draw(emf), 24, 40, 0, 0);
    check_size(wmf, 192, 192);
    check_size(test_wmf("0x20c -30 40; 0x20c 9 9;", true), 40, 30);
    check_size(test_wmf("0x2fa 5 0 0 0/4; 0x12d 0; 0x41b 30 50 10 20;", true), 32, 22);
}
END_TEST

TEST(an_emf_within_a_wmf_is_preferred)
{
    RsText emf = test_emf(BOX), first = {emf.data, 100}, second = rs_text_after(emf, 100);
    char head[100], middle[100];
    snprintf(head, sizeof head, "0x626 15 0 'WMFC' 9*0 100/4 0/4 %zu/4", emf.length);
    snprintf(middle, sizeof middle, "; 0x626 15 0 'WMFC' 9*0 %zu/4 0/4 %zu/4", second.length,
             emf.length);
    const char *script =
        test_script_with(test_script_with(head, first, middle), second, "; 0x41b 96 96 0 0;");
    assert_alike(test_metafile_draw(test_wmf(script, false)), test_svg(LEFT), 2);
}
END_TEST

TEST(a_wmf_is_drawn_in_place_of_its_damaged_emf)
{
    RsText emf = test_emf(BOX);
    emf.length -= 24;
    char head[100];
    snprintf(head, sizeof head, "0x626 15 0 'WMFC' 9*0 %zu/4 0/4 %zu/4", emf.length, emf.length);
    const RsPixmap *expected = test_metafile_draw(test_wmf("0x41b 48 48 0 0;", false));
    TestMetafile read = test_metafile_read(
        test_wmf(test_script_with(head, emf, "; 0x41b 48 48 0 0;"), false), defaults);
    assert_ok(read.status);
    ck_assert_ptr_nonnull(strstr(test_context()->warnings[0].text, "EMF within this WMF"));
    assert_alike(read.picture, expected, 0);
}
END_TEST

TEST(svg_shows_a_metafile_as_an_image)
{
    RsText emf = test_emf("37 0x80000008; 39 1 0 0xff 0; 37 1; 43 0 0 999 999;");
    char svg[2000] = "<image width='48' height='48' href='data:image/emf,";
    size_t length = strlen(svg);
    for (size_t i = 0; i < emf.length; i++)
        length +=
            (size_t)snprintf(svg + length, sizeof svg - length, "%%%02x", (uint8_t)emf.data[i]);
    snprintf(svg + length, sizeof svg - length, "'/>");
    assert_alike(test_svg(svg), test_svg(LEFT), 2);
}
END_TEST

TEST_EACH(a_cut_anywhere_is_an_error, 2)
{
    RsText whole = _i ? test_emf(BOX) : test_wmf("0x41b 48 48 0 0;", false);

    /* Only the type of an EMF's last record is needed. */
    for (size_t length = _i ? 44 : 4; length < whole.length - (_i ? 19 : 0); length++) {
        ck_assert_int_eq(test_metafile_read((RsText){whole.data, length}, defaults).status,
                         RS_ERROR_INPUT);
        ck_assert_ptr_nonnull(strstr(test_context()->error.text, "cut short at byte"));
        assert_ok(rs_context_recover(test_context(), RS_NOWHERE, "cut"));
    }
}
END_TEST

TEST(what_precedes_a_cut_is_drawn_on_request)
{
    RsText emf = test_emf(BOX "43 0 0 96 96;");
    emf.length -= 30;
    assert_alike(test_metafile_read(emf, (RsReadSettings){.is_partial = true}).picture,
                 test_svg(LEFT), 2);
    ck_assert(test_has_warning("cut short at byte 160"));
}
END_TEST

static const char *const flawed[][2] = {
    {"200 1 2; 200 3;", "unknown EMF records of type 0xc8"},
    {"43 0 0 96;", "damaged EMF records of type 0x2b"},
    {"3 4*0 0x7fffffff 0 0 96 0 96 96;", "damaged"},
    {"8 4*0 0x40000001 3 3 0 0 96 0 96 96;", "damaged"},
    {"84 4*0 1 0. 0. 8 40 2 9999 0 4*0 0;", "damaged"},
    {"81 4*0 0 0 0 0 2 1 9999 40 9999 8 0 0xcc0020 96 48;", "damaged"},
    {"118 4*0 1 1 2 0 0 0 0 0 1 2;", "damaged"},
    {"0x4014 0x8005 0xffff0000;", "damaged EMF+ records of type 0x4014"},
    {"0x4008 0x500 0 1 9999 9999 39996 0x26200a 0 0;", "damaged EMF+"},
    {"53 1 1 0 0;", "flood fill"},
};

TEST_EACH(a_flawed_record_is_skipped_with_one_warning, RS_COUNT(flawed))
{
    TestMetafile result =
        test_metafile_read(test_emf(test_script_with(BOX, rs_text(""), flawed[_i][0])), defaults);
    assert_ok(result.status);
    assert_alike(result.picture, test_svg(LEFT), 2);
    ck_assert_uint_eq(test_context()->warning_count, 1);
    ck_assert_msg(test_has_warning(flawed[_i][1]), "%s", test_context()->warnings[0].text);
}
END_TEST

TEST(nested_metafiles_count_against_the_steps)
{
#define DRAW "0x401a 0 0 2 0. 0. 96. 96. 0. 0. 96. 96.;"
    RsText emf = test_emf("");
    for (int level = 0; level < 7; level++)
        emf = test_emf(test_script_with("0x4008 0x500 0 2 3 0", emf,
                                        ";" DRAW DRAW DRAW DRAW DRAW DRAW DRAW DRAW));
    test_context()->limits.values[RS_LIMIT_STEPS] = 1e5;
    ck_assert_int_eq(test_metafile_read(emf, defaults).status, RS_ERROR_LIMIT);
}
END_TEST

/* An EMF in which the records of `repeated` come many times, after those of `first`. */
static RsText long_emf(const char *first, const char *repeated, size_t count)
{
    enum { END_SIZE = 20 };
    RsText head = test_emf(first),
           body = rs_text_after(test_emf(repeated), test_emf("").length - END_SIZE);
    head.length -= END_SIZE;
    body.length -= END_SIZE;

    size_t length = head.length + count * body.length + END_SIZE;
    char *bytes = rs_arena_alloc(test_arena(), length, 1);
    memcpy(bytes, head.data, head.length);
    for (size_t i = 0; i < count; i++)
        memcpy(bytes + head.length + i * body.length, body.data, body.length);
    memcpy(bytes + length - END_SIZE, head.data + head.length, END_SIZE);
    return (RsText){bytes, length};
}

TEST(a_large_file_needs_memory_only_for_what_it_draws)
{
    RsText emf = long_emf(BOX, "33; 39 2 0 0xff00 0; 37 2; 30 0 0 9 9; 34 -1; 40 2;", 10000);
    test_context()->limits.values[RS_LIMIT_MEMORY] = (double)test_context()->bytes_held + 8e5;
    assert_alike(test_metafile_draw(emf), test_svg(LEFT), 2);
}
END_TEST

static const struct {
    RsLimit limit;
    double value;
    const char *first, *repeated;
    size_t count;
} excesses[] = {
    {RS_LIMIT_ELEMENTS, 999, "", "43 0 0 9 9;", 1000},
    {RS_LIMIT_ELEMENTS, 999, "", "0x400a 0x8000 0xffff0000 1 0. 0. 9. 9.;", 1000},
    {RS_LIMIT_MEMORY, 2e6, "", "33;", 10000},
    {RS_LIMIT_MEMORY, 2e6, "", "0x4025 0 1;", 10000},
    {RS_LIMIT_PIXELS, 1e6, "",
     "81 4*0 0 0 0 0 2 1 80 48 128 4 0 0xcc0020 96 48 40 9999 9999 1/2 8/2 1 4 0 0 2 0 0 0 0x100;",
     1},
    {RS_LIMIT_STEPS, 1e4, "", "27 0 0;", 1000},
    {RS_LIMIT_STEPS, 1e4, "", "39 65535 0 0 0;", 1},
    {RS_LIMIT_STEPS, 1e4, "59; 4 4*0 500 1000*1; 60;", "33; 34 -1;", 100},
    {RS_LIMIT_STEPS, 1e4, "38 1 0 9 0 0; 37 1; 59; 42 8 8 88 88; 60;", "66;", 100},
};

TEST_EACH(a_large_file_reaches_its_limit, RS_COUNT(excesses))
{
    RsText emf = long_emf(excesses[_i].first, excesses[_i].repeated, excesses[_i].count);
    test_context()->limits.values[excesses[_i].limit] = excesses[_i].value;
    ck_assert_int_eq(test_metafile_read(emf, defaults).status, RS_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(test_context()->error.text, rs_limit_name(excesses[_i].limit)));
}
END_TEST

TEST(a_pen_whose_scale_overflows_widens_nothing)
{
#define GROW "31 0x7fffffff 1 0x7fffffff 1; 32 1 0x7fffffff 1 0x7fffffff;"
#define FIVE(text) text text text text text
    RsText emf = test_emf(
        BOX "38 2 0 9 0 0; 37 2; 59; 42 8 8 88 88; 60; 17 8;" FIVE(FIVE(GROW)) "66; 62 4*0;");
    assert_alike(test_metafile_draw(emf), test_svg(LEFT), 2);
}
END_TEST
