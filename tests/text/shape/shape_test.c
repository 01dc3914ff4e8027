#include "text/shape/fixture.h"
#include "text/unicode/case.h"

/* With a ligature of A and B, and B and C kerned by -100. */
static Fixture open_with_features(void)
{
    RsText ligature = WORDS(1, 0, 10, 30, 44, 1, TAG('D', 'F', 'L', 'T'), 8, 4, 0, 0, 0xffff, 1, 0,
                            1, TAG('l', 'i', 'g', 'a'), 8, 0, 1, 0, 1, 4, 4, 0, 1, 8, 1, 8, 1, 14,
                            1, 1, 2, 1, 4, 4, 2, 3);
    RsText kerning = WORDS(0, 1, 0, 20, 1, 1, 6, 0, 0, 3, 4, -100);
    specimen_install("1", (Specimen){"Box", " ABCa\u05d0\u05d1\u0628\u65e5",
                                     .tables = {{"GSUB", ligature}, {"kern", kerning}}});
    return fixture_open(NULL);
}

static const struct {
    const char *string;
    RsTextSpan span;
    RsFontSetting feature;
    size_t clusters;
    double width;
} lines[] = {
    {"AB", .clusters = 1, 500},
    {"AB", .feature = {RS_FONT_TAG('l', 'i', 'g', 'a'), 0}, 2, 1000},
    {"AB", {.letter_spacing = 10}, .clusters = 2, 1020},
    {"BC", .clusters = 2, 900},
    {"BC", .feature = {RS_FONT_TAG('k', 'e', 'r', 'n'), 0}, 2, 1000},
    {"A A\tA", {.word_spacing = 10}, .clusters = 5, 2520},
    {"\u0628\u0628", {.letter_spacing = 10}, .clusters = 2, 1000},
    {"A\n\ufffc\u200bA", {.letter_spacing = 10}, .clusters = 5, 1020},
    {"", .clusters = 0, 0},
};

TEST_EACH(makes_clusters, RS_COUNT(lines))
{
    Fixture fixture = open_with_features();
    RsFontRequest request = {FAMILIES("Box"), .features = &lines[_i].feature,
                             .feature_count = lines[_i].feature.tag != 0};
    const RsCluster *clusters =
        fixture_shape_with(&fixture, request, lines[_i].string, (RsParagraph){0}, lines[_i].span);

    double width = 0;
    ck_assert_uint_eq(fixture.shaped.clusters.count, lines[_i].clusters);
    for (size_t i = 0; i < lines[_i].clusters; i++) {
        ck_assert_uint_eq(clusters[i].start,
                          i ? clusters[i - 1].start + clusters[i - 1].length : 0);
        width += clusters[i].advance;
    }
    ck_assert_double_eq(width, lines[_i].width);
    fixture_close(&fixture);
}
END_TEST

static const struct {
    const char *string;
    RsTextDirection direction;
    const char *order;
} orders[] = {
    {"A\u05d0\u05d1C", RS_TEXT_LTR, "0213"},
    {"A\u05d0\u05d1C", RS_TEXT_RTL, "3210"},
    {"\u05d0CA ", RS_TEXT_AUTO, "3120"},
    {"CA ", RS_TEXT_RTL, "201"},
    {"CA ", RS_TEXT_AUTO, "012"},
    {"C\x1\u05d0 \u05d1", RS_TEXT_LTR, "01432"},
};

TEST_EACH(reorders, RS_COUNT(orders))
{
    Fixture fixture = open_with_features();
    fixture_shape_with(&fixture, (RsFontRequest){FAMILIES("Box")}, orders[_i].string,
                       (RsParagraph){.direction = orders[_i].direction}, (RsTextSpan){0});

    uint32_t order[8];
    ck_assert_uint_eq(fixture.shaped.clusters.count, strlen(orders[_i].order));
    rs_shaped_text_order(&fixture.shaped, 0, fixture.shaped.clusters.count, order);
    for (size_t i = 0; i < fixture.shaped.clusters.count; i++)
        ck_assert_int_eq((int)order[i], orders[_i].order[i] - '0');
    fixture_close(&fixture);
}
END_TEST

static RsBox cell_of(const RsCluster *cluster)
{
    return rs_box_add_cell(RS_BOX_NOTHING, &(RsPlacedCluster){cluster, RS_IDENTITY});
}

TEST(stands_ideographs_upright)
{
    Fixture fixture = open_with_features();
    const RsCluster *clusters =
        fixture_shape_with(&fixture, (RsFontRequest){FAMILIES("Box")}, "A\u65e5",
                           (RsParagraph){.flow = RS_FLOW_VERTICAL}, (RsTextSpan){0});
    ck_assert(!clusters[0].is_upright && clusters[1].is_upright);
    assert_box(cell_of(&clusters[0]), 0, -800, 500, 200);
    assert_box(cell_of(&clusters[1]), 0, -500, 1000, 500);
    fixture_close(&fixture);
}
END_TEST

TEST(makes_small_capitals_and_adjusts_sizes)
{
    Fixture fixture = open_with_features();
    const RsCluster *clusters =
        fixture_shape(&fixture, (RsFontRequest){FAMILIES("Box"), .caps = RS_CAPS_SMALL}, "Aa");
    ck_assert_double_eq_tol(clusters[1].advance, 0.7 * clusters[0].advance, 1e-9);
    ck_assert_uint_eq(fixture.shaped.glyphs.items[0].id, fixture.shaped.glyphs.items[1].id);

    double capital = clusters[0].advance;
    clusters =
        fixture_shape(&fixture, (RsFontRequest){FAMILIES("Box"), .caps = RS_CAPS_ALL_SMALL}, "Aa");
    ck_assert_double_eq_tol(clusters[0].advance, 0.7 * capital, 1e-9);
    ck_assert_double_eq_tol(clusters[1].advance, 0.7 * capital, 1e-9);

    RsFontRequest forbidden = {FAMILIES("Box"), .caps = RS_CAPS_ALL_SMALL,
                               .forbids_synthetic_caps = true};
    ck_assert_double_eq_tol(fixture_shape(&fixture, forbidden, "A")->advance, capital, 1e-9);

    clusters = fixture_shape(&fixture, (RsFontRequest){FAMILIES("Box"), .size_adjust = 0.2}, "A");
    ck_assert_double_eq_tol(rs_cluster_metrics(clusters).x_height, 200, 1e-9);
    fixture_close(&fixture);
}
END_TEST

TEST(limits_the_length_of_a_paragraph)
{
    Fixture fixture = open_with_features();
    RsFontRequest request = {FAMILIES("Box"), .size = 1};
    double advance;
    test_context()->limits.values[RS_LIMIT_ELEMENTS] = 3;
    ck_assert(
        !rs_text_draw_string(fixture.typesetter, &request, rs_text("CCCC"), &(RsInk){0}, &advance));
    ck_assert_int_eq(rs_context_status(test_context()), RS_ERROR_LIMIT);
    fixture_close(&fixture);
}
END_TEST
