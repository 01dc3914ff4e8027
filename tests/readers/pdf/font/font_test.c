/* Embedded fonts are specimens, whose glyphs are boxes 0.4 by 0.7. Widths of the standard fonts are
 * those of Adobe's metrics files. */
#include "readers/pdf/font/font.h"

#include "core/base/input.h"
#include "core/base/parallel.h"
#include "readers/pdf/file/writer.h"
#include "text/face/glyph_name.h"
#include "text/face/specimen.h"

#define BYTES(literal) ((RsText){literal, sizeof(literal) - 1})
#define EMBEDDED(flags) "/FontDescriptor<</Flags " #flags "/FontFile2 6 0 R>>"
#define COMPOSITE(encoding, entries) \
    "/Subtype/Type0/Encoding" encoding "/DescendantFonts[<</Subtype/CIDFontType2" entries ">>]"
#define URW "/usr/share/fonts/"

typedef struct Fixture {
    TestOpenPdf opened;
    RsFonts *fonts;
    RsPdfFontSet *set;
    RsPdfFont *font;
} Fixture;

/* The font is object 5. Objects 6 and 7 are streams for it to refer to. */
static void open_font(Fixture *fixture, const char *entries, RsText program, RsText other)
{
    TestPdf file = {0};
    test_pdf_start(&file, "", "", "");
    test_pdf_add(&file, test_format("<</Type/Font %s>>", entries).data);
    test_pdf_add_stream(&file, "", program);
    test_pdf_add_stream(&file, "", other);
    assert_ok(test_pdf_open(test_pdf_bytes(&file), NULL, &fixture->opened));

    RsPdf *pdf = &fixture->opened.pdf;
    fixture->fonts = rs_fonts_new(true);
    fixture->set = rs_pdf_font_set_new(pdf, fixture->fonts, NULL);
    fixture->font = rs_pdf_font_get(fixture->set, rs_pdf_load(pdf, 5));
    assert_ok(rs_context_status(test_context()));
}

static void close_font(Fixture *fixture)
{
    rs_pdf_font_set_free(fixture->set);
    test_pdf_close(&fixture->opened);
    rs_fonts_free(fixture->fonts);
}

/* `code` must be one whole code. */
static const RsPdfCharacter *show(const Fixture *fixture, RsText code)
{
    const RsPdfCharacter *character = rs_pdf_font_next(fixture->font, &code);
    assert_ok(rs_context_status(test_context()));
    ck_assert_uint_eq(code.length, 0);
    return character;
}

static RsText read_file(const char *path)
{
    RsBuffer bytes = {0};
    assert_ok(rs_input_read_file(test_context(), path, &bytes));
    ck_assert(rs_arena_adopt(test_arena(), bytes.items));
    return rs_buffer_text(&bytes);
}

static const struct {
    const char *entries, *code;
    double width;
} standards[] = {
    {"/BaseFont/Helvetica", "A", 0.667},
    {"/BaseFont/Times-Roman", "'", 0.333},
    {"/BaseFont/Times-Roman/Encoding/WinAnsiEncoding", "'", 0.180},
    {"/BaseFont/Times-Roman/Encoding/WinAnsiEncoding", "\x99", 0.980},
    {"/BaseFont/Times-Roman/Encoding/MacRomanEncoding", "\xae", 0.889},
    {"/BaseFont/Times-Roman/Encoding<</Differences[1/W/Lslash]>>", "\2", 0.611},
    {"/BaseFont/Times-Roman/Encoding<</Differences[1/uni0057]>>", "\1", 0.944},
    {"/BaseFont/Arial,Bold/Subtype/TrueType", "A", 0.722},
    {"/BaseFont/TimesNewRomanPS-ItalicMT", "A", 0.611},
    {"/BaseFont/ABCDEF+Courier#20New", "i", 0.6},
    {"/BaseFont/Symbol/Encoding/WinAnsiEncoding", "a", 0.631},
    {"/BaseFont/ZapfDingbats", "4", 0.846},
    {"/BaseFont/Helvetica/FirstChar 64/Widths[1 250]", "A", 0.25},
    {"/BaseFont/Helvetica/FirstChar 64/Widths[1]/FontDescriptor<</MissingWidth 123>>", "A", 0.123},
};

TEST_EACH(has_the_standard_fonts, RS_COUNT(standards))
{
    Fixture fixture;
    open_font(&fixture, standards[_i].entries, BYTES(""), BYTES(""));
    const RsPdfCharacter *character = show(&fixture, rs_text(standards[_i].code));
    ck_assert_double_eq_tol(character->advance.x, standards[_i].width, 1e-9);
    ck_assert_ptr_nonnull(character->outline);
    ck_assert_uint_eq(test_context()->warning_count, 0);
    close_font(&fixture);
}
END_TEST

static const struct {
    const char *path, *entries, *code;
    double width;
} programs[] = {
    {URW "type1/urw-base35/NimbusRoman-Bold.t1", "", "W", 1},
    {URW "type1/urw-base35/StandardSymbolsPS.t1", "", "a", 0.631},
    {URW "X11/Type1/NimbusRoman-Bold.pfb", "/Encoding<</Differences[65/i]>>", "A", 0.278},
    {URW "opentype/urw-base35/NimbusRoman-Bold.otf", "/Encoding/WinAnsiEncoding", "\xc6", 1},
};

/* Each is also tried after a line of rubbish or, in OpenType, with its version spoilt. */
TEST_EACH(reads_type_1_and_cff, 2 * RS_COUNT(programs))
{
    RsText program = read_file(programs[_i / 2].path);
    if (_i % 2 == 1 && program.data[0] == '%')
        program = specimen_join(BYTES("\r\n% rubbish\n"), program);
    if (_i % 2 == 1 && program.data[0] == 'O')
        program = specimen_join(BYTES("OTTX"), rs_text_after(program, 4));

    Fixture fixture;
    open_font(&fixture, test_format("%s" EMBEDDED(4), programs[_i / 2].entries).data, program,
              BYTES(""));
    ck_assert_double_eq_tol(show(&fixture, rs_text(programs[_i / 2].code))->advance.x,
                            programs[_i / 2].width, 1e-9);
    ck_assert_uint_eq(test_context()->warning_count, 0);
    close_font(&fixture);
}
END_TEST

/* The specimen has just one blank glyph, that of the space, which is number 1. Each map here takes
 * one code to it, and any other finds the box of a missing glyph. */
#define MAP(platform, encoding, code) WORDS(0, 1, platform, encoding, 0, 12, 6, 12, 0, code, 1, 1)

TEST_EACH(follows_the_maps_of_truetype, 9)
{
    const struct {
        RsText map;
        const char *entries, *code;
    } cases[] = {
        {MAP(3, 1, 0x2122), EMBEDDED(32) "/Encoding/WinAnsiEncoding", "\x99"},
        {MAP(3, 1, 0x2122), EMBEDDED(4) "/Encoding/WinAnsiEncoding", "\x99"},
        {MAP(3, 1, 0x416), EMBEDDED(32) "/Encoding<</Differences[70/afii10024]>>", "F"},
        {MAP(1, 0, 0x80), EMBEDDED(32) "/Encoding/WinAnsiEncoding", "\xc4"},
        {WORDS(0, 1, 1, 0, 0, 12, 6, 14, 0, 0x80, 2, 1, 2),
         EMBEDDED(36) "/Encoding<</Differences[129/Adieresis]>>", "\x81"},
        {MAP(1, 0, 0xc4), EMBEDDED(4) "/Encoding/WinAnsiEncoding", "\xc4"},
        {MAP(3, 0, 0xf046), EMBEDDED(4), "F"},
        {MAP(3, 0, 0xf146), EMBEDDED(32) "/Encoding/WinAnsiEncoding", "F"},
        {MAP(3, 1, 0xf046), EMBEDDED(4), "F"},
    };
    Fixture fixture;
    open_font(&fixture, cases[_i].entries,
              specimen_truetype((Specimen){"Box", .tables = {{"cmap", cases[_i].map}}}), BYTES(""));
    ck_assert_ptr_null(show(&fixture, rs_text(cases[_i].code))->outline);
    ck_assert_ptr_nonnull(show(&fixture, BYTES("G"))->outline);
    close_font(&fixture);
}
END_TEST

TEST(knows_the_adobe_glyph_list)
{
    ck_assert_uint_eq(rs_glyph_name_character(test_context(), rs_text("Aogonek")), 0x104);
    ck_assert_uint_eq(rs_glyph_name_character(test_context(), rs_text("u1F600")), 0x1f600);
    ck_assert_uint_eq(rs_glyph_name_character(test_context(), rs_text("a.sc")), 'a');
    ck_assert_uint_eq(rs_glyph_name_character(test_context(), rs_text("g123")), 0);
    ck_assert_uint_eq(rs_glyph_name_character(test_context(), rs_text("a 1 RD")), 0);
    assert_ok(rs_context_status(test_context()));
}
END_TEST

TEST(reads_the_widths_and_glyphs_of_cids)
{
    Fixture fixture;
    open_font(
        &fixture,
        COMPOSITE("/Identity-H", EMBEDDED(4) "/DW 900/W[1[100 200]3 32 300]/CIDToGIDMap 7 0 R"),
        specimen_truetype((Specimen){"Box"}), WORDS(0, 2, 1));
    const RsPdfCharacter *box = show(&fixture, WORDS(1)), *blank = show(&fixture, WORDS(2));
    ck_assert(box->advance.x == 0.1 && blank->advance.x == 0.2 && !blank->outline);
    ck_assert(fabs(box->outline->hull.x1 - 0.4) + fabs(box->outline->hull.y1 - 0.7) < 1e-9);
    ck_assert(show(&fixture, WORDS(32))->advance.x == 0.3 &&
              !show(&fixture, WORDS(32))->is_word_space);
    ck_assert_double_eq(show(&fixture, WORDS(33))->advance.x, 0.9);
    close_font(&fixture);
}
END_TEST

/* A bare CID-keyed CFF font whose CID 7 is a box. The scale of 0.001 is in the matrix of its one
 * part. */
TEST(reads_a_cid_keyed_font)
{
    const char program[] = "\1\0\4\1"
                           "\0\1\1\1\2N"                      /* Header, name. */
                           "\0\1\1\1\x1e"                     /* The top dictionary: */
                           "\x8b\x8b\x8b\x0c\x1e"             /* registry, */
                           "\x8c\x8b\x8b\x8c\x8b\x8b\x0c\x07" /* identity matrix, */
                           "\x1c\0\x30\x0f"
                           "\x1c\0\x36\x11" /* charset, outlines, */
                           "\xd9\x0c\x24"
                           "\xbe\x0c\x25"
                           "\x8b\x0d" /* parts and their glyphs. */
                           "\0\0\0\0"
                           "\0\0\7"
                           "\0\0\0" /* At 48: CID 7, in part 0. */
                           "\0\2\1\1\2\x0d"
                           "\x0e" /* At 54: outlines. */
                           "\x8b\x16\xf8\x24\xf9\x50\xfc\x24\x06\x0e\x0e"
                           "\0\0\0\0\0\0"
                           "\0\1\1\1\x12" /* At 78: the part. */
                           "\x1e\xa0\x01\xff\x8b\x8b\x1e\xa0\x01\xff\x8b\x8b\x0c\x07\x8b\x8b\x12";

    Fixture fixture;
    open_font(&fixture, COMPOSITE("/Identity-H", EMBEDDED(4)), BYTES(program), BYTES(""));
    RsBox box = show(&fixture, WORDS(7))->outline->hull;
    ck_assert_double_eq_tol(box.x1, 0.4, 1e-3);
    ck_assert_double_eq_tol(box.y1, 0.7, 1e-3);
    ck_assert_uint_eq(test_context()->warning_count, 0);
    ck_assert_ptr_null(show(&fixture, WORDS(1))->outline);
    close_font(&fixture);
}
END_TEST

TEST(writes_vertically)
{
    Fixture fixture;
    open_font(&fixture, COMPOSITE("/Identity-V", EMBEDDED(4) "/W[2[600]]/W2[3[-500 100 200]]"),
              specimen_truetype((Specimen){"Box"}), BYTES(""));
    const RsPdfCharacter *usual = show(&fixture, WORDS(2)), *listed = show(&fixture, WORDS(3));
    ck_assert(rs_pdf_font_is_vertical(fixture.font));
    ck_assert(usual->advance.x == 0 && usual->advance.y == -1 && listed->advance.y == -0.5);
    ck_assert(usual->outline->hull.x0 == -0.3 && usual->outline->hull.y0 == -0.88);
    ck_assert(listed->outline->hull.x0 == -0.1 && listed->outline->hull.y0 == -0.2);
    close_font(&fixture);
}
END_TEST

TEST(splits_codes_by_an_embedded_cmap)
{
    Fixture fixture;
    open_font(&fixture, COMPOSITE(" 7 0 R", EMBEDDED(4) "/W[1[100 200 300]]"),
              specimen_truetype((Specimen){"Box"}),
              BYTES("2 begincodespacerange <00> <7f> <800000> <ffffff> endcodespacerange "
                    "2 begincidrange <20> <20> 1 <800001> <800002> 2 endcidrange"));
    ck_assert(show(&fixture, BYTES(" "))->is_word_space);
    ck_assert_double_eq(show(&fixture, BYTES("\x80\0\2"))->advance.x, 0.3);
    close_font(&fixture);
}
END_TEST

TEST(does_without_a_code_space)
{
    Fixture fixture;
    open_font(&fixture, COMPOSITE(" 7 0 R", EMBEDDED(4) "/W[2[200]]"),
              specimen_truetype((Specimen){"Box"}), BYTES("1 begincidchar <0141> 2 endcidchar"));
    ck_assert_double_eq(show(&fixture, WORDS(0x141))->advance.x, 0.2);
    close_font(&fixture);
}
END_TEST

/* In Shift JIS, "A" is the half-width CID 264 of Adobe-Japan1. */
TEST(substitutes_for_a_cjk_font)
{
    Fixture fixture;
    open_font(&fixture, COMPOSITE("/90ms-RKSJ-H", "/BaseFont/Nowhere-Mincho/W[264[300]]"),
              BYTES(""), BYTES(""));
    const RsPdfCharacter *letter = show(&fixture, BYTES("A"));
    ck_assert(letter->advance.x == 0.3 && letter->outline->hull.x1 < 0.31 &&
              letter->outline->hull.x1 > 0.25);
    ck_assert(test_has_warning("\"Nowhere-Mincho\" is neither embedded nor installed"));

    char code[RS_PDF_CODE_SIZE];
    ck_assert_uint_eq(rs_pdf_font_encode(fixture.font, 'A', code), 1);
    ck_assert_int_eq(code[0], 'A');
    close_font(&fixture);
}
END_TEST

TEST(reads_gbk_in_a_chinese_font_that_is_called_simple)
{
    Fixture fixture;
    open_font(&fixture, "/Subtype/TrueType/BaseFont/#cb#ce#cc#e5/Encoding/WinAnsiEncoding",
              BYTES(""), BYTES(""));
    ck_assert_double_eq(show(&fixture, BYTES("\xd6\xd0"))->advance.x, 1);
    ck_assert_double_eq(show(&fixture, BYTES("A"))->advance.x, 0.5);
    close_font(&fixture);
}
END_TEST

TEST(substitutes_by_the_characters_that_the_file_gives)
{
    Fixture fixture;
    open_font(&fixture, COMPOSITE("/Identity-H", "/BaseFont/ArialMT") "/ToUnicode 7 0 R", BYTES(""),
              BYTES("2 beginbfchar <0200> <002d> <0201> <0020> endbfchar"));
    RsBox hyphen = show(&fixture, WORDS(0x200))->outline->hull;
    ck_assert(hyphen.y0 > 0.15 && hyphen.y1 < 0.4);
    ck_assert_ptr_null(show(&fixture, WORDS(0x201))->outline);
    ck_assert_uint_eq(test_context()->warning_count, 0);
    ck_assert_ptr_null(show(&fixture, WORDS(0x202))->outline);
    ck_assert(test_has_warning("left out missing or damaged glyphs"));
    close_font(&fixture);
}
END_TEST

static const struct {
    const char *entries, *warning;
} strangers[] = {
    {"/BaseFont/Nowhere", "\"Nowhere\" is neither embedded nor installed"},
    {"/BaseFont/Helvetica-UltraLight", "neither embedded"},
    {"/BaseFont/Nowhere" EMBEDDED(32), "replaced the embedded font \"Nowhere\""},
};

TEST_EACH(fits_a_substitute_to_the_widths, RS_COUNT(strangers))
{
    Fixture fixture;
    open_font(&fixture, test_format("%s/FirstChar 87/Widths[500]", strangers[_i].entries).data,
              BYTES("no font"), BYTES(""));
    RsBox box = show(&fixture, BYTES("W"))->outline->hull;
    ck_assert(box.x1 > 0.45 && box.x1 <= 0.5 && box.y1 > 0.7);
    ck_assert(test_has_warning(strangers[_i].warning));
    ck_assert_uint_eq(test_context()->warning_count, 1);
    close_font(&fixture);
}
END_TEST

TEST(encodes_what_a_subset_can_draw)
{
    Fixture fixture;
    open_font(&fixture, EMBEDDED(32) "/Encoding/MacRomanEncoding",
              specimen_truetype((Specimen){"Box", " A\u2122"}), BYTES(""));
    char code[RS_PDF_CODE_SIZE];
    ck_assert(rs_pdf_font_encode(fixture.font, 0x2122, code) == 1 && (uint8_t)code[0] == 0xaa);
    ck_assert_uint_eq(rs_pdf_font_encode(fixture.font, 'B', code), 0);

    RsPdfFont *standard = rs_pdf_font_get_standard(fixture.set, "Helvetica");
    ck_assert(rs_pdf_font_encode(standard, 0x20ac, code) == 1 && (uint8_t)code[0] == 0x80);
    ck_assert_ptr_eq(rs_pdf_font_get(fixture.set, &rs_pdf_null), standard);
    ck_assert(test_has_warning("a font is missing"));
    close_font(&fixture);
}
END_TEST

typedef struct Pages {
    Fixture fixture;
    const RsPath *outlines[32];
} Pages;

/* Each task is a page, which must get the outlines that every other gets. */
static RsStatus show_on_a_page(void *self, int worker, size_t index)
{
    (void)worker;
    Pages *pages = self;
    const Fixture *fixture = &pages->fixture;
    RsPdf pdf;
    rs_pdf_init(&pdf, test_context(), fixture->opened.pdf.file);
    RsPdfFontSet *set = rs_pdf_font_set_new(&pdf, fixture->fonts, NULL);
    RsPdfFont *font = rs_pdf_font_get(set, rs_pdf_load(&pdf, 5));
    RsText string = {&"ABCDEFGH"[index % 8], 1};
    pages->outlines[index] = rs_pdf_font_next(font, &string)->outline;
    rs_pdf_font_set_free(set);
    rs_pdf_release(&pdf);
    return rs_context_status(test_context());
}

TEST(shares_outlines_between_pages)
{
    Pages state;
    open_font(&state.fixture, "/BaseFont/Helvetica", BYTES(""), BYTES(""));
    assert_ok(rs_parallel_for(test_context(), 4, RS_COUNT(state.outlines), show_on_a_page, &state));
    for (size_t i = 0; i < RS_COUNT(state.outlines); i++)
        ck_assert_ptr_eq(state.outlines[i],
                         show(&state.fixture, (RsText){&"ABCDEFGH"[i % 8], 1})->outline);
    close_font(&state.fixture);
}
END_TEST
