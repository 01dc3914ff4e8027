/* Which face is chosen shows in its advance, which each specimen here has its own of. */
#include <unistd.h>

#include "core/base/parallel.h"
#include "text/shape/fixture.h"

static double advance_of(Fixture *fixture, RsFontRequest request, const char *string)
{
    return fixture_shape(fixture, request, string)->advance;
}

static const struct {
    double weight, stretch;
    RsSlant slant;
    int advance;
} styles[] = {
    {0, 0, 0, 500},
    {450, 0, 0, 500},
    {399, 0, 0, 300},
    {100, 0, 0, 300},
    {501, 0, 0, 700},
    {900, 0, 0, 700},
    {700, 0, RS_SLANT_ITALIC, 11},
    {0, 0, RS_SLANT_OBLIQUE, 11},
    {700, 90, RS_SLANT_ITALIC, 75},
    {0, 110, 0, 500},
};

TEST_EACH(matches_styles, 2 * RS_COUNT(styles))
{
    specimen_install("a", (Specimen){"Box", .weight = 300, .advance = 300});
    specimen_install("b", (Specimen){"Box", .weight = 500, .advance = 500});
    specimen_install("c", (Specimen){"Box", .weight = 700, .advance = 700});
    specimen_install("d", (Specimen){"Box", .is_italic = true, .advance = 11});
    specimen_install("e", (Specimen){"Box", .width_class = 3, .advance = 75});
    Fixture fixture = fixture_open(_i % 2 ? "" : NULL);

    RsFontRequest request = {FAMILIES("bOX"), .weight = styles[_i / 2].weight,
                             .stretch = styles[_i / 2].stretch, .slant = styles[_i / 2].slant};
    int expected = styles[_i / 2].advance;
    ck_assert_double_eq(advance_of(&fixture, request, "A"), expected);
    fixture_close(&fixture);
}
END_TEST

static const struct {
    const char *families, *string;
    int advance;
    bool warns;
} lists[] = {
    {"One, Two Words", "A", 1, false},
    {"None, 'Two Words', One", "A", 2, false},
    {"  Two\n  Words ", "A", 2, false},
    {"\"a, b\", \\4f ne", "A", 1, false},
    {"One, Two Words", "D", 2, false},
    {"One", "E", 3, false},                  /* Any font with the character. */
    {"One, Two Words", "A\u0301", 2, false}, /* The mark and its base come from one face. */
    {"One, Two Words", "\u00c1", 2, false},  /* Made from its parts. */
    {"Arial", "A", 4, false},                /* By the font map. */
    {"Renamed", "A", 3, false},
    {"monospace", "A", 2, false},
    {"None", "A", 1, true},
    {"None, monospace", "A", 2, true},
    {"", "A", 1, false},
};

TEST_EACH(follows_lists_of_families, RS_COUNT(lists))
{
    specimen_install("1", (Specimen){"One", .advance = 1});
    specimen_install("2", (Specimen){"Two Words", " AD\u0301", .advance = 2});
    specimen_install("3", (Specimen){"Three", " AE", .advance = 3});
    specimen_install("4", (Specimen){"Arimo", .advance = 4});
    specimen_install("5", (Specimen){"Liberation Sans", .advance = 4});
    Fixture fixture = fixture_open(
        "<alias><family>serif</family><prefer><family>One</family></prefer></alias>"
        "<alias><family>monospace</family><prefer><family>Two Words</family></prefer></alias>"
        "<alias><family>None</family><default><family>Three</family></default></alias>"
        "<alias "
        "binding='same'><family>Renamed</family><accept><family>Three</family></accept></alias>");

    RsFontRequest request = {FAMILIES(lists[_i].families)};
    ck_assert_double_eq(advance_of(&fixture, request, lists[_i].string), lists[_i].advance);
    ck_assert_uint_eq(test_context()->warning_count, lists[_i].warns);
    fixture_close(&fixture);
}
END_TEST

TEST(draws_text_without_any_fonts)
{
    Fixture fixture = fixture_open(NULL);
    fixture_shape(&fixture, (RsFontRequest){FAMILIES("None")}, "A\U0010fff0\U0010fff1");
    fixture_shape(&fixture, (RsFontRequest){FAMILIES("None"), .size = 9}, "A\U0010fff2");

    ck_assert_uint_ne(fixture.shaped.glyphs.items[0].id, RS_GLYPH_MISSING);
    ck_assert_uint_eq(fixture.shaped.glyphs.items[1].id, RS_GLYPH_MISSING);
    ck_assert(test_has_warning("\"None\" is not available") && test_has_warning("U+10FFF0"));
    ck_assert_uint_eq(test_context()->warning_count, 2);
    fixture_close(&fixture);
}
END_TEST

TEST(shapes_with_a_type_1_font)
{
    Fixture fixture = fixture_open(NULL);
    const char *path = "/usr/share/fonts/type1/urw-base35/NimbusRoman-Bold.t1";
    assert_ok(rs_fonts_add(fixture.fonts, test_context(), path));
    ck_assert_double_eq(advance_of(&fixture, (RsFontRequest){FAMILIES("Nimbus Roman")}, "A"), 722);
    fixture_close(&fixture);
}
END_TEST

TEST(logs_each_use_once)
{
    specimen_install("1", (Specimen){"One"});
    specimen_install("2", (Specimen){"Two", " D"});
    Fixture fixture = fixture_open(NULL);
    fixture_shape(&fixture, (RsFontRequest){FAMILIES("One, Two")}, "ADAD");

    const RsFontUse *use = rs_font_log_first(fixture.log);
    ck_assert_str_eq(use->asked, "One, Two");
    ck_assert_str_eq(use->used, "One");
    ck_assert_str_eq(use->next->used, "Two");
    ck_assert_ptr_null(use->next->next);
    fixture_close(&fixture);
}
END_TEST

TEST(adds_folders_and_refuses_other_files)
{
    specimen_install("deep/er/1", (Specimen){"One", .advance = 1});
    const char *notes = test_write_file("fonts/notes", "text", 4);
    ck_assert_int_eq(symlink("..", test_scratch_path("fonts/deep/loop")), 0);
    Fixture fixture = fixture_open(NULL);

    ck_assert_int_eq(rs_fonts_add(fixture.fonts, test_context(), notes), RS_ERROR_INPUT);
    assert_ok(rs_context_recover(test_context(), RS_NOWHERE, "skipped"));
    ck_assert(test_has_warning("notes is not a font"));
    ck_assert_double_eq(advance_of(&fixture, (RsFontRequest){FAMILIES("One")}, "A"), 1);
    ck_assert_int_eq(rs_fonts_add(fixture.fonts, test_context(), test_scratch_path("none")),
                     RS_ERROR_INPUT);
    fixture_close(&fixture);
}
END_TEST

static void add_rule(Fixture *fixture, const char *file, RsText bytes, RsWebFont rule)
{
    RsFontSource sources[] = {{rs_text("Not Installed"), true}, {rs_text(file), false}};
    test_write_file(file, bytes.data, bytes.length);
    rule.family = rs_text("Web");
    rule.sources = sources;
    rule.source_count = RS_COUNT(sources);
    assert_ok(rs_typesetter_add_web_font(fixture->typesetter, &rule));
}

TEST(chooses_among_web_fonts)
{
    Fixture fixture = fixture_open(NULL);
    add_rule(&fixture, "1", specimen_woff((Specimen){"X", .advance = 1}), (RsWebFont){0});
    add_rule(&fixture, "2", specimen_woff((Specimen){"X", .advance = 2}),
             (RsWebFont){.unicode_range = rs_text("U+42-43, u+3??")});
    add_rule(&fixture, "3", specimen_truetype((Specimen){"X", .advance = 3}),
             (RsWebFont){.weight = {600, 800}});
    add_rule(&fixture, "4", rs_text("damaged"), (RsWebFont){.unicode_range = rs_text("U+43")});

    RsFontRequest request = {FAMILIES("wEB")};
    ck_assert_double_eq(advance_of(&fixture, request, "A"), 1);
    ck_assert_double_eq(advance_of(&fixture, request, "B"), 2);
    ck_assert_uint_eq(test_context()->warning_count, 0);
    ck_assert_double_eq(advance_of(&fixture, request, "C"), 2);
    ck_assert(test_has_warning("skipped a web font"));
    request.weight = 700;
    ck_assert_double_eq(advance_of(&fixture, request, "B"), 3);
    fixture_close(&fixture);
}
END_TEST

TEST(takes_a_web_font_from_an_installed_face)
{
    specimen_install("1", (Specimen){"One", .advance = 1});
    specimen_install("2", (Specimen){"Two", .advance = 2});
    Fixture fixture = fixture_open(NULL);
    RsWebFont rule = {rs_text("One"), &(RsFontSource){rs_text("Two"), true}, 1};
    assert_ok(rs_typesetter_add_web_font(fixture.typesetter, &rule));
    ck_assert_double_eq(advance_of(&fixture, (RsFontRequest){FAMILIES("One")}, "A"), 2);
    fixture_close(&fixture);
}
END_TEST

static RsStatus measure_alone(void *fonts, int worker, size_t index)
{
    (void)worker;
    RsArena arena;
    rs_arena_init(&arena, test_context());
    RsTypesetter *typesetter = rs_typesetter_new(&(RsTypesetterOptions){fonts, &arena});
    RsFontRequest request = {FAMILIES("One"), .size = SPECIMEN_EM};
    double advance;
    bool is_right =
        rs_text_draw_string(typesetter, &request, rs_text("AD"), &(RsInk){0}, &advance) &&
        advance == 3;
    rs_typesetter_free(typesetter);
    rs_arena_release(&arena);
    return is_right ? RS_OK
                    : rs_fail(test_context(), RS_ERROR_INPUT, RS_NOWHERE, "%zu is wrong", index);
}

TEST(is_shared_between_threads)
{
    specimen_install("1", (Specimen){"One", .advance = 1});
    specimen_install("2", (Specimen){"Two", " D", .advance = 2});
    Fixture fixture = fixture_open("");
    assert_ok(rs_parallel_for(test_context(), 4, 32, measure_alone, fixture.fonts));
    fixture_close(&fixture);
}
END_TEST
