#include "text/catalog/postscript.h"
#include "text/catalog/search.h"
#include "text/face/freetype.h"
#include "text/shape/fixture.h"

static RsBox outline_bounds(RsFace *face, uint32_t glyph)
{
    RsPathBuilder builder;
    rs_path_builder_init(&builder, test_context());
    rs_face_add_outline(face, glyph, &builder);
    RsPath path = rs_path_view(&builder);
    RsBox box = rs_path_bounds(&path, RS_IDENTITY);
    rs_path_builder_release(&builder);
    return box;
}

static RsText (*const formats[])(Specimen) = {specimen_truetype, specimen_woff, specimen_woff2};

TEST_EACH(reads_each_format, RS_COUNT(formats))
{
    RsFace *face;
    RsStatus status = rs_face_open(test_context(), formats[_i]((Specimen){"Box"}), 0, &face);
    if (formats[_i] == specimen_woff2 && !RS_READS_WOFF2) {
        ck_assert(status == RS_ERROR_INPUT && strstr(test_context()->error.text, "Brotli"));
        return;
    }
    assert_ok(status);

    const RsFaceInfo *info = rs_face_info(face);
    ck_assert_str_eq(info->family, "Box");
    ck_assert_uint_eq(info->glyph_count, 5);
    ck_assert_double_eq(info->metrics.descent, SPECIMEN_DESCENT);
    ck_assert_double_eq(info->metrics.x_height, SPECIMEN_X_HEIGHT);
    ck_assert_double_eq(info->metrics.underline_depth, SPECIMEN_UNDERLINE);
    ck_assert_uint_eq(rs_face_glyph_of_character(face, 'B'), 3);
    ck_assert_uint_eq(rs_face_glyph_of_cid(face, 4), 4);
    ck_assert_uint_eq(rs_face_glyph_of_cid(face, 5), RS_GLYPH_MISSING);
    ck_assert_double_eq(rs_face_advance(face, 3), SPECIMEN_ADVANCE);
    assert_box(outline_bounds(face, 3), 0, 0, SPECIMEN_WIDTH, SPECIMEN_HEIGHT);

    ck_assert(rs_box_is_nothing(outline_bounds(face, 99)));
    ck_assert(test_has_warning("damaged glyphs"));
    rs_face_free(face);
}
END_TEST

/* FreeType knows the first by its name for a font whose hinting programs put its glyphs together.
 */
TEST_EACH(only_a_tricky_font_is_hinted, 2)
{
    /* A box, whose program (SVTCA, PUSHW, SHPIX) raises its top left corner by 100 pixels. */
    const int w = SPECIMEN_WIDTH, h = SPECIMEN_HEIGHT;
    RsText glyph = WORDS(1, 0, 0, w, h, 3, 8, 0x00b9, 1, 100 * 64, 0x3800, 0x101, 0x101, 0, 0, w, 0,
                         0, h, 0, -h);
    Specimen specimen = {
        _i == 0 ? "MingLiU" : "Box", "A",
        .tables = {{"glyf", glyph},
                   {"loca", WORDS(0, 0, (int)glyph.length / 2)},
                   {"maxp", WORDS(1, 0, 2, 4, 1, 0, 0, 2, 0, 0, 0, 0, 2, 8, 0, 0)}}};
    RsFace *face;
    assert_ok(rs_face_open(test_context(), specimen_truetype(specimen), 0, &face));
    assert_box(outline_bounds(face, 1), 0, 0, w, _i == 0 ? h + 100 : h);
    ck_assert_double_eq(rs_face_advance(face, 1), SPECIMEN_ADVANCE);
    rs_face_free(face);
}
END_TEST

TEST(refuses_what_is_no_font)
{
    RsFace *face;
    ck_assert_int_eq(rs_face_open(test_context(), rs_text("<svg/>"), 0, &face), RS_ERROR_INPUT);
    ck_assert_ptr_null(face);
}
END_TEST

/* Widths are those of Adobe's metrics. */
static const struct {
    const char *name, *used;
    RsFaceMatch match;
    uint8_t code;
    const char *glyph;
    double width;
} named[] = {
    {"Helvetica", "NimbusSans-Regular", RS_FACE_EXACT, 'A', "A", 667},
    {"Times-Bold", "NimbusRoman-Bold", RS_FACE_EXACT, 'A', "A", 722},
    {"Symbol", "StandardSymbolsPS", RS_FACE_EXACT, 'a', "alpha", 631},
    {"Symbol", "StandardSymbolsPS", RS_FACE_EXACT, 0xe5, "summation", 713},
    {"ZapfDingbats", "D050000L", RS_FACE_EXACT, '!', "a1", 974},
    {"Nameless", "NimbusMonoPS-Regular", RS_FACE_SUBSTITUTE, 'A', "A", 600},
    {"MinionPro-It", "NimbusRoman-Italic", RS_FACE_SUBSTITUTE, 'A', "A", 611},
    {"NamelessSans-BoldItalic", "NimbusSans-BoldItalic", RS_FACE_SUBSTITUTE, 'A', "A", 722},
};

TEST_EACH(opens_by_postscript_name, RS_COUNT(named))
{
    RsFonts *fonts = rs_fonts_new(true);
    RsFace *face;
    RsFaceMatch match;
    assert_ok(
        rs_fonts_open_postscript(fonts, test_context(), rs_text(named[_i].name), &face, &match));
    ck_assert_str_eq(rs_face_info(face)->postscript_name, named[_i].used);
    ck_assert_int_eq(match, named[_i].match);

    char name[RS_GLYPH_NAME_SIZE];
    uint32_t glyph = rs_face_glyph_of_code(face, named[_i].code);
    ck_assert(rs_face_glyph_name(face, glyph, name));
    ck_assert_str_eq(name, named[_i].glyph);
    ck_assert_double_eq(rs_face_advance(face, glyph), named[_i].width);
    rs_face_free(face);
    rs_fonts_free(fonts);
}
END_TEST

TEST(has_all_standard_fonts)
{
    RsFonts *fonts = rs_fonts_new(true);
    size_t count = 0;
    for (; rs_standard_font_name(count).length > 0; count++) {
        RsFace *face;
        RsFaceMatch match;
        assert_ok(rs_fonts_open_postscript(fonts, test_context(), rs_standard_font_name(count),
                                           &face, &match));
        ck_assert_int_eq(match, RS_FACE_EXACT);
        rs_face_free(face);
    }
    ck_assert_uint_eq(count, 35);
    rs_fonts_free(fonts);
}
END_TEST

/* An added font and the user's set-up both come before the usual folders. */
TEST_EACH(prefers_the_users_standard_font, 2)
{
    specimen_install("own.ttf", (Specimen){"Helvetica"});
    Fixture fixture = fixture_open(_i ? "" : NULL);
    RsFace *face;
    RsFaceMatch match;
    assert_ok(rs_fonts_open_postscript(fixture.fonts, test_context(), rs_text("Helvetica"), &face,
                                       &match));
    ck_assert_uint_eq(rs_face_info(face)->glyph_count, 5);
    rs_face_free(face);

    assert_ok(
        rs_fonts_open_postscript(fixture.fonts, test_context(), rs_text("Symbol"), &face, &match));
    ck_assert_int_eq(match, RS_FACE_SUBSTITUTE);
    ck_assert_uint_ne(rs_face_glyph_of_character(face, 'z'), RS_GLYPH_MISSING);
    rs_face_free(face);
    fixture_close(&fixture);
}
END_TEST

TEST(a_file_of_the_system_outlasts_the_face_that_mapped_it)
{
    RsFonts *fonts = rs_fonts_new(true);
    RsSearch search = {RS_SEARCH_GENERIC,
                       rs_text("serif"),
                       {RS_WEIGHT_NORMAL, RS_STRETCH_NORMAL, RS_SLANT_NORMAL}};
    const RsFaceRecord *record = rs_fonts_search(fonts, test_context(), &search);
    RsFace *first, *second;
    ck_assert_ptr_nonnull(record);
    assert_ok(rs_face_open_record(test_context(), record, &first));
    assert_ok(rs_face_open_record(test_context(), record, &second));
    ck_assert_ptr_nonnull(record->file.data);

    double advance = rs_face_advance(first, 40);
    rs_face_free(first);
    ck_assert_double_gt(advance, 0);
    ck_assert_double_eq(rs_face_advance(second, 40), advance);
    rs_face_free(second);
    rs_fonts_free(fonts);
}
END_TEST
