#include <png.h>

#include "scene/model/bounds.h"
#include "text/shape/fixture.h"

static RsBox painted_bounds(const RsNode *node)
{
    return rs_node_bounds(test_context(), node, node->transform, RS_BOUNDS_PAINTED);
}

static RsBox first_glyph_bounds(const RsGroup *string)
{
    const RsGlyphs *run = (const RsGlyphs *)string->first;
    return rs_path_bounds(run->glyphs[0].outline, rs_glyph_matrix(run, 0));
}

TEST(shares_outlines_in_one_run)
{
    specimen_install("1", (Specimen){"Box"});
    Fixture fixture = fixture_open(NULL);
    const RsGroup *string = fixture_draw(&fixture, (RsFontRequest){FAMILIES("Box")}, "A A");
    fixture_close(&fixture);

    const RsGlyphs *run = (const RsGlyphs *)string->first;
    ck_assert(string->role == RS_ROLE_STRING && string->first == string->last);
    ck_assert_uint_eq(run->count, 2);
    ck_assert_ptr_eq(run->glyphs[0].outline, run->glyphs[1].outline);
    assert_box(run->cells, 0, -800, 1500, 200);
    assert_box(rs_path_bounds(run->glyphs[1].outline, rs_glyph_matrix(run, 1)), 1000, -700, 1400,
               0);
}
END_TEST

static const struct {
    RsFontRequest request;
    double width, height;
} syntheses[] = {
    {{.weight = 500}, 400, 700},
    {{.weight = 600}, 442, 742},
    {{.weight = 600, .forbids_synthetic_bold = true}, 400, 700},
    {{.slant = RS_SLANT_ITALIC}, 575, 700},
    {{.slant = RS_SLANT_ITALIC, .forbids_synthetic_italic = true}, 400, 700},
};

TEST_EACH(synthesizes_styles, RS_COUNT(syntheses))
{
    specimen_install("1", (Specimen){"Box"});
    Fixture fixture = fixture_open(NULL);
    RsFontRequest request = syntheses[_i].request;
    request.families = rs_text("Box");
    assert_box(first_glyph_bounds(fixture_draw(&fixture, request, "A")), 0, -syntheses[_i].height,
               syntheses[_i].width, 0);
    fixture_close(&fixture);
}
END_TEST

static const struct {
    double weight, setting, width;
} weights[] = {{400, 0, 400}, {650, 0, 450}, {1000, 0, 500}, {900, 525, 425}};

/* From weight 400 to 900, the right side of the only glyph moves by 100; its instance "Wide" has
 * the weight 650. Or the same from a slant of 0 to -10, with the instance at -5. */
static void install_variable_font(bool is_slanted)
{
    RsText axis =
        is_slanted ? WORDS(TAG('s', 'l', 'n', 't'), -10, 0, 0, 0, 0, 0, 0, 1, 256, 0, -5, 0)
                   : WORDS(TAG('w', 'g', 'h', 't'), 400, 0, 400, 0, 900, 0, 0, 1, 256, 0, 650, 0);
    RsText axes = specimen_join(WORDS(1, 0, 16, 2, 1, 20, 1, 8), axis);
    RsText deltas = specimen_join(WORDS(1, 0, 1, 0, 0, 26, 2, 0, 0, 26, 0, 0, 11, 1, 10, 11, 0xa000,
                                        is_slanted ? 0xc000 : 0x4000),
                                  (RsText){"\0\7\0\0\144\144\0\0\0\0\207\0", 12});
    specimen_install("1", (Specimen){"Box", "A", .tables = {{"fvar", axes}, {"gvar", deltas}}});
}

TEST_EACH(finds_a_named_instance, 4)
{
    install_variable_font(_i >= 2);
    Fixture fixture = fixture_open(_i % 2 ? "" : NULL);
    const RsGroup *wide = fixture_draw(&fixture, (RsFontRequest){FAMILIES("Box Wide")}, "A");
    const RsGroup *plain = fixture_draw(&fixture, (RsFontRequest){FAMILIES("Box")}, "A");
    assert_box(first_glyph_bounds(wide), 0, -700, 450, 0);
    assert_box(first_glyph_bounds(plain), 0, -700, 400, 0);
    fixture_close(&fixture);
}
END_TEST

TEST(draws_the_pixels_of_a_bitmap_font)
{
    /* One strike of 10 pixels to the em. Glyph 1 is 3 by 2 pixels, 1 to the right, 6 wide. */
    RsText places = WORDS(2, 0, 0, 1, 0, 56, 0, 24, 0, 1, 0, 0, 0x08fe, 0x0600, 0, 0, 0, 0, 0, 0, 0,
                          0, 0, 0, 1, 1, 0x0a0a, 0x0101, 1, 1, 0, 8, 1, 1, 0, 4, 0, 0, 0, 7);
    RsText pixels = WORDS(2, 0, 0x0203, 0x0102, 0x06e0, 0x2000);
    specimen_install("1", (Specimen){"Dots", "A", .tables = {{"EBLC", places}, {"EBDT", pixels}},
                                     .is_bitmap = true});
    Fixture fixture = fixture_open(NULL);
    const RsGroup *string = fixture_draw(&fixture, (RsFontRequest){FAMILIES("Dots")}, "A");
    assert_box(first_glyph_bounds(string), 100, -200, 400, 0);
    assert_box(((const RsGlyphs *)string->first)->cells, 0, -800, 600, 200);
    fixture_close(&fixture);
}
END_TEST

TEST_EACH(varies_weight, RS_COUNT(weights))
{
    install_variable_font(false);
    Fixture fixture = fixture_open(NULL);

    RsFontSetting setting = {RS_FONT_TAG('w', 'g', 'h', 't'), (float)weights[_i].setting};
    RsFontRequest request = {FAMILIES("Box"), .weight = weights[_i].weight, .variations = &setting,
                             .variation_count = setting.value > 0};
    assert_box(first_glyph_bounds(fixture_draw(&fixture, request, "A")), 0, -700, weights[_i].width,
               0);
    fixture_close(&fixture);
}
END_TEST

/* The first node of the picture for "A", which is glyph 2. The palette is blue, then green. */
static const RsNode *draw_in_color(const char *tag, RsText table)
{
    RsText palette = WORDS(0, 2, 1, 2, 0, 14, 0, 0xff00, 0x00ff, 0x00ff, 0x00ff);
    specimen_install("1", (Specimen){"Box", .tables = {{tag, table}, {"CPAL", palette}}});
    Fixture fixture = fixture_open(NULL);
    const RsGroup *string = fixture_draw(&fixture, (RsFontRequest){FAMILIES("Box")}, "A");
    fixture_close(&fixture);

    ck_assert_int_eq(string->last->kind, RS_NODE_GROUP);
    return ((const RsGroup *)string->last)->first;
}

static const RsPaint *fill_of(const RsNode *node)
{
    ck_assert_int_eq(node->kind, RS_NODE_SHAPE);
    return ((const RsShape *)node)->ink->fill;
}

TEST(draws_color_layers)
{
    const RsNode *layer =
        draw_in_color("COLR", WORDS(0, 1, 0, 14, 0, 20, 2, 2, 0, 2, 3, 0, 4, 0xffff));
    ck_assert_uint_eq(rs_color_pixel(fill_of(layer)->color), 0xffff0000);
    ck_assert_uint_eq(rs_color_pixel(fill_of(layer->next)->color), 0xff0000ff);
}
END_TEST

TEST_EACH(warns_of_paints_that_would_vary, 2)
{
    RsText axes =
        WORDS(1, 0, 16, 2, 1, 20, 0, 8, TAG('w', 'g', 'h', 't'), 400, 0, 400, 0, 900, 0, 0, 1);
    RsText table = PAINT_GRAPH("\x0a\0\0\x06\0\x03"           /* Glyph 3, filled with */
                               "\x03\xff\xff\x40\0\0\0\0\0"); /* a variable colour. */
    specimen_install("1",
                     (Specimen){"Box", .tables = {{"COLR", table},
                                                  {"CPAL", WORDS(0, 1, 1, 1, 0, 14, 0, 0, 0x00ff)},
                                                  {"fvar", axes},
                                                  {"gvar", WORDS(1, 0, 1, 0, 0, 32, 5, 0, 0, 32, 0,
                                                                 0, 0, 0, 0, 0)}}});
    Fixture fixture = fixture_open(NULL);
    fixture_draw(&fixture, (RsFontRequest){FAMILIES("Box"), .weight = _i == 0 ? 400 : 900}, "A");
    ck_assert(test_has_warning("variations of the paints") == (_i == 1));
    fixture_close(&fixture);
}
END_TEST

TEST(draws_a_moved_gradient)
{
    const RsNode *node = draw_in_color(
        "COLR",
        PAINT_GRAPH(
            "\x0e\0\0\x08\0\x64\0\0"                     /* Moved right by 100: */
            "\x0a\0\0\x06\0\x03"                         /* glyph 3, filled with */
            "\x04\0\0\x10\0\0\0\0\0\xc8\0\0\0\0\0\x01"   /* a gradient from x = 0 to 200, */
            "\0\0\x02\x20\0\0\0\x40\0\x40\0\0\x01\x40\0" /* blue half way and green at its end. */
            "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"));
    const RsGradient *gradient = fill_of(node)->gradient;
    assert_box(painted_bounds(node), 100, 0, 500, 700);
    ck_assert(gradient->start.x == 100 && gradient->end.x == 200 && gradient->stops[0].offset == 0);
    ck_assert_uint_eq(rs_color_pixel(gradient->stops[1].color), 0xff00ff00);
}
END_TEST

TEST(survives_a_paint_that_refers_to_itself)
{
    const RsNode *node =
        draw_in_color("COLR", PAINT_GRAPH("\x20\0\0\x08\x03\0\0\x0b" /* Layers of: */
                                          "\x0b\0\x02"               /* glyph 2's own paint, over */
                                          "\x02\0\0\x40\0"           /* blue. */
                                          "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"));
    ck_assert_ptr_nonnull(node);
    ck_assert(test_has_warning("damaged paints"));
}
END_TEST

TEST(draws_a_bitmap)
{
    const uint8_t orange[] = {255, 128, 0, 255};
    char file[200];
    png_alloc_size_t size = sizeof file;
    png_image png = {
        .version = PNG_IMAGE_VERSION, .width = 1, .height = 1, .format = PNG_FORMAT_RGBA};
    ck_assert(png_image_write_to_memory(&png, file, &size, false, orange, 0, NULL));

    /* One strike of 4 pixels to the em. */
    int end = 36 + (int)size;
    RsText strike = WORDS(1, 1, 0, 1, 0, 12, 4, 72, 0, 28, 0, 28, 0, 28, 0, end, 0, end, 0, end, 0,
                          0, TAG('p', 'n', 'g', ' '));
    const RsNode *node = draw_in_color("sbix", specimen_join(strike, (RsText){file, size}));
    ck_assert_int_eq(node->kind, RS_NODE_IMAGE);
    assert_pixel(((const RsImage *)node)->pixmap, 0, 0, 0xff8000ff, 0);
    assert_box(painted_bounds(node), 0, 0, 250, 250);
}
END_TEST

/* A font with a few bytes changed is either used or skipped, and the text is drawn both ways. */
TEST(draws_with_damaged_web_fonts)
{
    static RsText (*const formats[])(Specimen) = {specimen_truetype, specimen_woff, specimen_woff2};
    RsText paint = PAINT_GRAPH("\x0a\0\0\x06\0\x03\x06\0\0\x10\0\0\0\0\0\0\0\0\0\0\0\xc8"
                               "\0\0\x01\0\0\0\0\x40\0");
    uint64_t seed = 4;

    for (int round = 0; round < 150; round++) {
        RsText font = formats[round % 3]((Specimen){
            "Box", .tables = {{"COLR", paint}, {"CPAL", WORDS(0, 1, 1, 1, 0, 14, 0, 0, 0xff)}}});
        char *bytes = rs_arena_copy(test_arena(), font.data, font.length, 1);
        for (int i = 0; i < 6; i++)
            bytes[test_random(&seed) % font.length] = (char)test_random(&seed);

        RsFontSource source = {rs_text(test_write_file("web", bytes, font.length))};
        Fixture fixture = fixture_open(NULL);
        assert_ok(rs_typesetter_add_web_font(fixture.typesetter,
                                             &(RsWebFont){rs_text("Web"), &source, 1}));
        ck_assert_ptr_nonnull(
            fixture_draw(&fixture, (RsFontRequest){FAMILIES("Web"), .weight = 700}, "AB")->first);
        fixture_close(&fixture);
    }
}
END_TEST
