#include "readers/ps/font/text.h"

static const TestProgram variants_programs[] = {
    {"(ab) show P", "10 0"},
    {"1 2 (ab) ashow P", "12 4"},
    {"5 1 98 (abb) widthshow P", "26 2"},
    {"5 0 98 1 0 (ab) awidthshow P", "17 0"},
    {"{10 0 rmoveto} (aba) kshow P", "97 98 98 97 34 0"},
    {"{exit} (aba) kshow P", "97 98 4 0"},
    {"{} (ab) cshow P", "97 4.0 0.0 98 6.0 0.0 0 0"},
    {"(ab) [1 2] xshow (a) [5] yshow (a) <95200002 0007 0009> xyshow P", "10 14"},
    {"/b glyphshow P", "6 0"},
    {"(ab) B (ba) B", "0 0 6 3 0 0 8 3"},
    {"90 rotate 2 2 scale (ab) stringwidth", "10.0 0.0"},
    {"(aaa) show (a) W runs (bb) show runs", "4 1 3"},
    {"(ab) [1] xshow", "PostScript error rangecheck in show"},
    {"newpath (a) show", "PostScript error nocurrentpoint in show"},
    {"1 0 setcharwidth", "PostScript error undefined in setcharwidth"},
};

TEST_EACH(variants, RS_COUNT(variants_programs))
{
    test_check_text(TEST_BOXES_FONT, &variants_programs[_i]);
}
END_TEST

static const TestProgram interruption_programs[] = {
    {"/Bad << /FontType 3 /FontMatrix [9 0 0 9 0 0] /Encoding [] /BuildChar {1 0 0 0 1 1 "
     "setcachedevice 7 setlinewidth clear stop} >> definefont setfont {(a) show} stopped "
     "currentlinewidth P",
     "true 1.0 0 0"},
    {"/Deep << /FontType 3 /FontMatrix [1 0 0 1 0 0] /Encoding [] /BuildChar {pop pop (a) "
     "stringwidth} >> definefont setfont {(a) show} stopped {clear 1} if",
     "1"},
    {"1e30 1e30 scale currentfont 1e30 scalefont setfont (a) show",
     "PostScript error undefinedresult in show"},
    {"/Vast << /FontType 0 /FMapType 4 /FontMatrix [1e30 0 0 1 0 0] /Encoding [0] "
     "/FDepVector [currentfont 1e30 scalefont] >> definefont setfont 1e-30 dup scale (a) show",
     "PostScript error undefinedresult in show"},
};

TEST_EACH(interruption, RS_COUNT(interruption_programs))
{
    test_check_text(TEST_BOXES_FONT, &interruption_programs[_i]);
}
END_TEST

TEST(only_uncached_glyphs_choose_their_colour)
{
    const RsPixmap *picture = test_ps_figure(test_ps_with_data(
        TEST_BOXES_FONT, "aba", 3, " 0 0 1 setrgbcolor 2 2 scale 0 0 moveto 1 .5 scale show"));
    assert_pixel(picture, 1, 18, BLUE, 0);
    assert_pixel(picture, 5, 18, CLEAR, 0);
    assert_pixel(picture, 9, 18, RED, 0);
}
END_TEST

TEST(kshow_may_change_the_colour_between_glyphs)
{
    const RsPixmap *picture = test_ps_figure(TEST_BOXES_FONT "{0 0 1 setrgbcolor} (aa) kshow");
    assert_pixel(picture, 1, 18, BLACK, 0);
    assert_pixel(picture, 5, 18, BLUE, 0);
}
END_TEST

TEST(a_bitmap_glyph_is_kept_whatever_its_first_colour)
{
    const RsPixmap *picture = test_ps_figure(
        "/Dot << /FontType 3 /FontMatrix [9 0 0 9 0 0] /Encoding [] /BuildChar {pop pop "
        "1 0 0 0 1 1 setcachedevice 1 1 true matrix <80> imagemask} >> definefont setfont "
        "[/Separation /None /DeviceGray {}] setcolorspace 0 0 moveto (a) show 0 setgray (a) show");
    assert_pixel(picture, 4, 15, CLEAR, 0);
    assert_pixel(picture, 13, 15, BLACK, 0);
}
END_TEST
