#include "readers/pdf/content/sheet.h"
#include "support/picture.h"

#define STATES                                                                              \
    "/ExtGState<</Half<</ca .5/CA .5>>/Multiply<</BM[/Novel/Multiply]>>/Off<</SMask/None>>" \
    "/Mask<</SMask 6 0 R>>>>/XObject<</X 5 0 R>>"
#define GROUP(entries) FORM "/Group<</S/Transparency" entries ">>|"
#define OVERLAPPING "1 0 0 rg 0 0 60 100 re f 0 0 1 rg 40 0 60 100 re f"
#define MULTIPLIED "/Multiply gs 0 1 1 rg" ALL
#define YELLOW_PAGE "1 1 0 rg" ALL

static const TestSheet forms[] = {
    {"1 0 0 rg /X Do 0 0 9 9 re f",
     STATES,
     {"/Subtype/Form/BBox[0 0 10 10]/Matrix[2 0 0 2 30 30]|" ALL "Q Q 0 g q"},
     .alike = "1 0 0 rg 30 30 20 20 re 0 0 9 9 re f"},
    {"/X Do",
     STATES,
     {FORM "/Resources<</XObject<</X 6 0 R>>>>|/X Do", FORM "|/Half gs" ALL},
     {{50, 50, GRAY}}},
    {"/X Do", STATES, {FORM "|/Half gs" ALL "/X Do"}, {{50, 50, GRAY}}, .warning = "draws itself"},
};

TEST_SHEETS(forms_inherit_the_state_and_leave_it_alone, forms)

static const TestSheet groups[] = {
    {"/Half gs /X Do", STATES, {FORM "|" OVERLAPPING}, {{50, 50, 0x8040c0}}},
    {"/Half gs /X Do", STATES, {GROUP("") OVERLAPPING}, {{20, 50, 0xff8080}, {50, 50, 0x8080ff}}},
    {"/X Do",
     STATES,
     {GROUP("/K true") "/Half gs " OVERLAPPING},
     {{20, 50, 0xff8080}, {50, 50, 0x8080ff}}},
    {YELLOW_PAGE "0 0 m 99 0 l 0 99 l W n " MULTIPLIED, STATES,
     .probes = {{20, 20, GREEN}, {80, 80, 0xffff00}}},
    {YELLOW_PAGE "/X Do", STATES, {GROUP("") MULTIPLIED}, {{50, 50, GREEN}}},
    {YELLOW_PAGE "/X Do", STATES, {GROUP("/I true") MULTIPLIED}, {{50, 50, 0x00ffff}}},
    {YELLOW_PAGE "/Half gs /X Do", STATES, {GROUP("") MULTIPLIED}, {{50, 50, 0x80ff00}}},
    {YELLOW_PAGE "/Multiply gs /X Do",
     STATES,
     {GROUP("/I true") OVERLAPPING},
     {{20, 50, RED}, {50, 50, BLACK}}},
    {"/Half gs 1 0 0 rg 0 0 1 RG 20 w 20 20 60 60 re B", STATES,
     .probes = {{25, 50, 0x8080ff}, {50, 50, 0xff8080}}},
    {"/D gs 1 0 0 rg" ALL, "/ExtGState<</D<</BM/Difference>>>>", .probes = {{50, 50, RED}}},
};

TEST_SHEETS(groups_are_composited_as_the_specification_says, groups)

/* As grey, red is 0.3 and blue 0.11. */
#define GRAYS .probes = {{20, 50, 0x4d4d4d}, {80, 50, 0x1c1c1c}}
#define INKS "/Group<</S/Transparency/CS/DeviceCMYK>>"
#define SCREENED "/Screen gs 1 0 0 rg" ALL
#define MORE_STATES                                                                \
    "/ExtGState<</Screen<</BM/Screen>>/Plain<</TR/Identity>>/Shape<</AIS true/ca " \
    ".5>>>>/XObject<</X 5 0 R>>"

static const TestSheet group_spaces[] = {
    {"/X Do", STATES, {GROUP("/I true/CS/DeviceGray") OVERLAPPING}, GRAYS},
    {"/X Do", STATES, {GROUP("/CS/DeviceGray") OVERLAPPING}, {{20, 50, RED}}},
    {"/Plain gs " OVERLAPPING,
     MORE_STATES,
     {"/N 1|"},
     GRAYS,
     .page = "/Group<</CS[/ICCBased 5 0 R]>>"},
    {"100 0 0 100 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /RGB /F /AHx ID ff00000000ff> EI", GRAYS,
     .page = "/Group<</CS/DeviceGray>>"},
    {YELLOW_PAGE MULTIPLIED, STATES, .probes = {{50, 50, GREEN}}, .page = INKS},
    {ALL SCREENED, MORE_STATES, .probes = {{50, 50, RED}}, .page = INKS, .warning = "CMYK group"},
    {"/X Do",
     MORE_STATES,
     {GROUP("/I true/CS/DeviceRGB") ALL SCREENED},
     {{50, 50, RED}},
     .page = INKS},
};

TEST_SHEETS(a_grey_group_is_grey_and_a_cmyk_one_warns_where_it_would_differ, group_spaces)

static const TestSheet alpha_sources[] = {
    {"/X Do", MORE_STATES, {GROUP("") "/Shape gs" ALL}, {{50, 50, GRAY}}},
    {"/X Do", MORE_STATES, {GROUP("/K true") "/Shape gs" ALL}, {{50, 50, GRAY}}, .warning = "AIS"},
};

TEST_SHEETS(alpha_as_shape_warns_only_in_a_knockout_group, alpha_sources)

#define LEFT_HALF(paint) "/Subtype/Form/BBox[0 0 50 100]/Group<</CS/DeviceRGB>>|" paint ALL
#define INVERSE "/TR<</FunctionType 2/N 1/Domain[0 1]/C0[1]/C1[0]>>"

static const TestSheet masks[] = {
    {"/Mask gs" ALL,
     STATES,
     {LEFT_HALF("0 1 0 rg"), "<</S/Luminosity/G 5 0 R>>"},
     {{25, 50, 0x696969}, {75, 50, WHITE}}},
    {"/Mask gs" ALL,
     STATES,
     {LEFT_HALF(""), "<</S/Luminosity/G 5 0 R/BC[1 1 1]>>"},
     {{25, 50, WHITE}, {75, 50, BLACK}}},
    {"/Mask gs" ALL,
     STATES,
     {LEFT_HALF("/Half gs"), "<</S/Alpha/G 5 0 R>>"},
     {{25, 50, GRAY}, {75, 50, WHITE}}},
    {"/Mask gs" ALL,
     STATES,
     {LEFT_HALF(""), "<</S/Alpha/G 5 0 R" INVERSE ">>"},
     {{25, 50, WHITE}, {75, 50, BLACK}}},
    {"/Mask gs .5 0 0 1 40 0 cm" ALL,
     STATES,
     {LEFT_HALF(""), "<</S/Alpha/G 5 0 R>>"},
     .alike = "40 0 10 100 re f"},
    {"/Mask gs /Off gs" ALL, STATES, {LEFT_HALF(""), "<</S/Alpha/G 5 0 R>>"}, {{75, 50, BLACK}}},
    {"/Mask gs" ALL,
     STATES,
     {LEFT_HALF("0 0 0 1 k"), "<</S/Luminosity/G 5 0 R>>"},
     {{25, 50, WHITE}},
     .settings = {"cmyk-profile", NULL}},
    {"/Mask gs q 100 0 0 50 0 0 cm /I Do Q 0 50 100 50 re f",
     "/ExtGState<</Mask<</SMask 6 0 R>>>>/XObject<</I 7 0 R>>",
     {LEFT_HALF(""), "<</S/Alpha/G 5 0 R>>",
      "/Subtype/Image/Width 1/Height 1/Filter/AHx/SMask 8 0 R|00>",
      "/Width 1/Height 1/Filter/AHx|80>"},
     {{75, 25, GRAY}, {25, 75, BLACK}, {75, 75, WHITE}}},
};

TEST_SHEETS(soft_masks_have_a_backdrop_and_a_transfer_function, masks)

#define CELL(type, entries, content)                                                    \
    "/Pattern<</P 5 0 R>>/ColorSpace<</C[/Pattern/DeviceRGB]>>/XObject<</X 6 0 R>>",    \
    {                                                                                   \
        "/PatternType 1/PaintType " #type "/BBox[0 0 10 10]/XStep 20/YStep -20" entries \
        "|" content,                                                                    \
            FORM "/Matrix[1 0 0 1 10 0]|/Pattern cs /P scn" ALL                         \
    }

static const TestSheet patterns[] = {
    {"3 0 0 3 0 0 cm /Pattern cs /P scn" ALL,
     CELL(1, "", "1 0 0 rg" ALL),
     {{45, 25, RED}, {55, 25, WHITE}}},
    {"/C cs 0 0 1 /P scn" ALL,
     CELL(2, "/Matrix[2 0 0 2 0 0]", "1 0 0 rg" ALL),
     {{55, 15, BLUE}, {65, 15, WHITE}}},
    {"/Pattern CS /P SCN 100 w 0 50 m 100 50 l S",
     CELL(1, "", ALL),
     {{45, 25, BLACK}, {55, 25, WHITE}}},
    {"/X Do", CELL(1, "", ALL), {{45, 25, WHITE}, {55, 25, BLACK}}},
    {"/Pattern cs /P scn" ALL,
     CELL(1, "", ALL "/Pattern cs /P scn" ALL),
     {{45, 25, BLACK}},
     .warning = "draws itself"},
};

TEST_SHEETS(tiling_patterns_lie_in_the_default_space_of_their_stream, patterns)

/* Makes a form long enough to be shared. */
static const char *lengthen(const char *form)
{
    return test_format("%s%2000s", form, "").data;
}

TEST_EACH(a_long_form_looks_the_same_shared_or_not, 3)
{
    static const char *const sheets[][3] = {
        {"/X Do 0 1 -1 0 100 0 cm /X Do", "10 10 20 30 re f", "10 10 20 30 re 60 10 30 20 re f"},
        {"/X Do 1 0 0 rg 1 0 0 1 50 0 cm /X Do", "10 10 20 30 re f",
         "10 10 20 30 re f 1 0 0 rg 60 10 20 30 re f"},
        {"/X Do", "/Half gs" ALL, "/Half gs" ALL},
    };
    const char *form = lengthen(test_format(FORM "/Resources<<>>|%s", sheets[_i][1]).data);
    test_check_sheet(&(TestSheet){sheets[_i][0], STATES, {form}, .alike = sheets[_i][2]});
}
END_TEST

TEST(a_shared_form_warns_of_its_blend_modes_in_a_cmyk_group)
{
    const char *form = lengthen(FORM "/Resources<<" MORE_STATES ">>|" ALL SCREENED);
    test_check_sheet(&(TestSheet){
        "/X Do", STATES, {form}, {{50, 50, RED}}, .page = INKS, .warning = "CMYK group"});
}
END_TEST

TEST_EACH(forms_meet_the_limits, 2)
{
    static const char *const limits[] = {"depth=100", "steps=1000000"};
    TestPdf *pdf = RS_ARENA_NEW(test_arena(), TestPdf);
    test_pdf_start(pdf, "", "/Resources<</XObject<</X 5 0 R>>>>", "/X Do");
    for (int id = 5; id < 60; id++)
        test_pdf_add_stream(pdf,
                            test_format(FORM "/Resources<</XObject<</X %d 0 R>>>>", id + 1).data,
                            rs_text("/X Do /X Do"));
    TestDrawn drawn =
        test_pdf_draw(test_pdf_bytes(pdf), 0, (const char *[]){"limit", limits[_i], NULL});
    ck_assert_ptr_null(drawn.pixmap);
    ck_assert_ptr_nonnull(strstr(drawn.message, _i == 0 ? "depth" : "steps"));
}
END_TEST

static RsText busy_page(void)
{
    return test_sheet_bytes(&(TestSheet){
        "1 1 0 rg 3 3 m 97 9 l 50 95 l f q /Half gs /X Do Q 5 50 m 50 2 l 98 60 l 40 99 l W n "
        "/Mask gs /Multiply gs .9 .3 -.3 .9 20 -9 cm /X Do 40 9 -9 40 30 30 cm "
        "BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID 00 55 aa ff> EI",
        STATES HELVETICA,
        {lengthen(GROUP("/K true") "/Half gs " OVERLAPPING
                                   " /Multiply gs 0 1 1 rg 9 w 20 20 m 80 30 l "
                                   "50 80 l b BT /F 30 Tf 9 40 Td (Group) Tj ET"),
         "<</S/Luminosity/G 7 0 R/BC[.3]" INVERSE ">>",
         GROUP("/CS/DeviceGray") ".8 g 10 10 m 90 20 60 90 20 70 c f"}});
}

TEST(transparency_gives_the_same_pixels_for_any_threads_and_region)
{
    RsText bytes = busy_page();
    const RsPixmap *whole =
        test_pdf_draw(bytes, 0, (const char *[]){"width", "400", "threads", "1", NULL}).pixmap;
    assert_alike(
        test_pdf_draw(bytes, 0, (const char *[]){"width", "400", "threads", "5", NULL}).pixmap,
        whole, 0);

    const RsPixmap *part = test_pdf_draw(bytes, 0,
                                         (const char *[]){"width", "400", "region",
                                                          "131,97,150,171", "threads", "3", NULL})
                               .pixmap;
    RsPixmap expected = rs_pixmap_window(whole, (RsRect){131, 97, 281, 268});
    expected.rect = part->rect;
    assert_alike(part, &expected, 0);
}
END_TEST
