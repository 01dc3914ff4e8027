#include "readers/metafile/script.h"

/* In an EMF: no pen and a red brush; a red pen of some style and width with no brush; a box. */
#define RED "37 0x80000008; 39 1 0 0xff 0; 37 1;"
#define PEN(style, width) "37 0x80000005; 95 2 4*0 " #style " " #width " 0 0xff 0 0; 37 2;"
#define ALL "43 0 0 96 96;"
#define STROKE(rest) "<path fill='none' stroke='red' " rest "/>"

/* A bitmap of two pixels across, and a StretchDIBits of it over the top half. */
#define DIB(left, right) "40 2 1 1/2 32/2 6*0 " #left " " #right
#define STRETCH(operation, left, right) \
    "81 4*0 0 0 0 0 2 1 80 40 120 8 0 " #operation " 96 48 " DIB(left, right) ";"
#define LEFT "<path d='M0 0H48V48H0'/>"

static const TestLikeness emfs[] = {
    {"37 0x80000008; 43 8 8 40 24;", "<path d='M8 8H40V24H8' fill='white'/>"},
    {RED "42 8 8 88 48; 44 8 56 88 88 16 32;",
     "<ellipse cx='48' cy='28' rx='40' ry='20'/><rect x='8' y='56' width='80' height='32' rx='8' "
     "ry='16'/>"},
    {RED "47 8 8 88 88 99 48 48 0;", "<path d='M48 48H88A40 40 0 0 0 48 8'/>"},
    {RED "57 2; 46 8 8 88 88 99 48 48 0;", "<path d='M88 48A40 40 0 1 1 48 8'/>"},
    {RED "59; 27 48 48; 41 48 48 40 0. 90.; 60; 62 4*0;", "<path d='M48 48H88A40 40 0 0 0 48 8'/>"},
    {RED "8 4*0 2 6 3 3 0 0 90 0 0 90 9 9 40 9 9 40;", "<path d='M0 0H90L0 90M9 9V40L40 9'/>"},
    {RED "19 2; 8 4*0 2 6 3 3 0 0 90 0 0 90 9 9 40 9 9 40;", "<path d='M0 0H90L0 90'/>"},
    {RED "59; 27 8 8; 88 4*0 3 90/2 8/2 90/2 90/2 8/2 90/2; 54 30 50; 61; 60; 62 4*0;",
     "<path d='M8 8C90 8 90 90 8 90L30 50'/>"},
    {PEN(0x12200, 8) "56 4*0 3 8 8 80 8 80 80 6/1 2/1 3/1;",
     STROKE("d='M8 8H80V80Z' stroke-width='8' stroke-miterlimit='10'")},
    {PEN(0x10201, 4) "27 0 8; 54 96 8;",
     STROKE("d='M0 8H96' stroke-width='4' stroke-dasharray='12 4'")},
    {PEN(0x12206, 8) "43 8 8 88 88;", STROKE("d='M12 12H84V84H12Z' stroke-width='8'")},
    {PEN(0x10200, 8) "59; 27 8 8; 54 88 8; 60; 66; 37 0x80000004; 62 4*0;",
     "<path d='M8 4H88V12H8' fill='black'/>"},

    /* Mapping and saved states. */
    {RED "17 8; 9 10 -10; 11 20 40; 10 1 0; 12 8 88; 43 1 0 11 10;", "<path d='M8 48H28V88H8'/>"},
    {RED "17 7; 9 10 10; 11 20 40; 43 0 0 10 10;", "<path d='M0 0H20V20H0'/>"},
    {RED "17 4; 9 1 1; 43 0 0 50 -25;", "<path d='M0 0H48V24H0'/>"},
    {RED "35 2. 0. 0. 2. 0. 0.; 36 1. 0. 0. 1. 4. 0. 2; 33; 36 6*0. 1; 37 0x80000004; 34 -1; 43 0 "
         "0 8 8;",
     "<path d='M8 0H24V16H8'/>"},
    {RED "59; 43 0 0 48 96; 60; 33; 33; 67 5; 34 -2; 62 4*0;", "<path d='M0 0H48V96H0'/>"},
    {RED "59; 33; 43 0 0 48 48; 34 -1; 60; 34 9; 34 -9; 62 4*0;", LEFT},

    /* Clips and regions. */
    {RED "30 8 8 88 88; 29 16 16 96 96;" ALL, "<path d='M8 8H88V16H16V88H8'/>"},
    {RED "30 0 0 8 8; 75 48 2 32 1 1 16 4*0 16 16 24 24; 26 8 0;" ALL,
     "<path d='M8 0h8v8h-8M24 16h8v8h-8'/>"},
    {RED "30 0 0 48 96; 28; 30 0 0 8 8; 75 0 5;" ALL, "<path d='M0 0H48V96H0'/>"},
    {RED "59; 42 8 8 88 88; 60; 67 5;" ALL, "<circle cx='48' cy='48' r='40'/>"},
    {RED "72 4*0 48 1 4 8 32 1 1 16 4*0 8 8 88 88;", "<path d='M8 8H88V88H8M12 16V80H84V16'/>"},

    /* Brushes. */
    {"37 0x80000008; 39 1 2 0xff 0; 37 1; 18 1; 43 0 0 96 16;",
     "<path d='M0 0H96V1H0M0 8H96V9H0'/>"},
    {"37 0x80000008; 94 1 0 32 40 72 8 " DIB(0xff0000, 0xff) "; 37 1; 43 0 0 4 8;",
     "<path d='M0 0H4V8H0'/><path d='M1 0H2V8H1M3 0H4V8H3' fill='blue'/>"},
    {"49 2 0x300/2 2/2 0 0xff; 48 2; 37 0x80000008; 39 1 0 0x1000001 0; 37 1; 43 0 0 48 48;", LEFT},
    {"118 4*0 2 1 0 0 0 0xff00 0 96 48 0 0xff00 0 1 0;",
     "<linearGradient id='g'><stop stop-color='red'/><stop offset='1' "
     "stop-color='blue'/></linearGradient><path d='M0 0H96V48H0' fill='url(#g)'/>"},

    /* Bitmaps, and the masks that raster operations make over a transparent background. */
    {STRETCH(0xcc0020, 0xff0000, 0xff), LEFT "<path d='M48 0H96V48H48' fill='blue'/>"},
    {"81 4*0 48 0 1 0 1 1 80 40 120 8 0 0xcc0020 -48 48 " DIB(0, 0xff0000) ";", LEFT},
    {STRETCH(0x8800c6, 0, 0xffffff) STRETCH(0xee0086, 0xff0000, 0), LEFT},
    {STRETCH(0x8800c6, 0, 0xffffff) STRETCH(0x660046, 0xff0000, 0), LEFT},
    {STRETCH(0xee0086, 0xffffff, 0) STRETCH(0x8800c6, 0xff0000, 0xffffff), LEFT},
    {STRETCH(0x660046, 0xff0000, 0xff) STRETCH(0x8800c6, 0, 0xffffff)
         STRETCH(0x660046, 0xff0000, 0xff),
     LEFT},
    {RED STRETCH(0xb8074a, 0, 0xffffff), LEFT},
    /* MaskBlt of the brush alone, with eight pixels of which the first four are set. */
    {RED "17 8; 11 12 48; 78 4*0 0 0 8 1 0xaaf00000 17*0 128 40 168 4 40 8 1 1/2 1/2 6*0 0xf0;",
     LEFT},
    {RED "20 7;" ALL "20 1; 43 0 0 48 48; 20 7;" ALL ALL "20 1; 43 0 88 8 96; 20 7;" ALL,
     LEFT "<path d='M0 88H8V96H0'/>"},
    {RED "43 0 0 48 48; 76 4*0 0 0 96 48 0x550009 14*0;",
     "<path d='M0 0H48V48H0' fill='cyan'/><path d='M48 0H96V48H48' fill='black'/>"},
    {"114 4*0 0 0 96 48 0x1800000 0 0 1. 0. 0. 1. 0. 0. 0 0 108 40 148 8 2 1 " DIB(0xffff0000,
                                                                                   0) ";",
     "<g opacity='.502'>" LEFT "</g>"},
    {"116 4*0 0 0 96 48 0xff0000 0 0 1. 0. 0. 1. 0. 0. 0 0 108 40 148 8 2 1 " DIB(0xff0000,
                                                                                  0xff) ";",
     LEFT},
};

TEST_EACH(an_emf_looks_like_its_svg, RS_COUNT(emfs))
{
    assert_alike(test_metafile_draw(test_emf(emfs[_i].script)), test_svg(emfs[_i].svg), 8);
}
END_TEST

#define WMF_RED "0x2fa 5 0 0 0/4; 0x12d 0; 0x2fc 0 0xff/4 0; 0x12d 1;"
#define WMF_DIB "40/4 2/4 1/4 1 32 12*0 0xff0000/4 0xff/4"

static const TestLikeness wmfs[] = {
    {WMF_RED "0x41b 24 40 16 8;", "<path d='M8 16H40V24H8'/>"},
    {WMF_RED "0x1b 48 24 0 0; 0x91d 0xf00021/4 48 24 0 24;", LEFT},
    {WMF_RED "0x103 1; 0x20b 10 0; 0x20c -10 20; 0x41b 5 10 10 0;", LEFT},
    {WMF_RED "0x20b 96 0; 0x20c -96 96; 0x81a 99 48 48 99 88 88 8 8;",
     "<path d='M48 48H88A40 40 0 0 0 48 8'/>"},
    {WMF_RED "0x538 2 3 3 0 0 90 0 0 90 9 9 40 9 9 40;", "<path d='M0 0H90L0 90M9 9V40L40 9'/>"},
    {WMF_RED "0x2fc 0 0/4 0; 0x1f0 0; 0x2fc 0 0xff0000/4 0; 0x12d 0; 0x61d 0xf00021/4 8 16 0 0;",
     "<path d='M0 0H16V8H0' fill='blue'/>"},
    {WMF_RED "0x6ff 5*0 1 5*0 2 0 48 0 48 2; 0x12d 2; 0x41b 96 96 0 0;", LEFT},
    {"0xb41 0xcc0020/4 1 1 0 0 48 48 0 0 " WMF_DIB ";", LEFT},
    {"0xf43 0xcc0020/4 0 1 1 0 0 48 48 0 0 " WMF_DIB ";", LEFT},
    {"0xb23 0xcc0020/4 1 1 0 0 48 48 0 0 0 1 1 4 1/1 32/1 0xff0000/4;", LEFT},
    {"0x209 0xff/4; 0xb23 0xcc0020/4 1 1 0 0 48 48 0 0 0 1 1 2 1/1 1/1 0;", LEFT},
    {"0x201 0xff/4; 0xb23 0xcc0020/4 1 1 0 0 48 48 0 0 0 1 1 2 1/1 1/1 0x80;", LEFT},
};

TEST_EACH(a_wmf_looks_like_its_svg, RS_COUNT(wmfs))
{
    assert_alike(test_metafile_draw(test_wmf(wmfs[_i].script, false)), test_svg(wmfs[_i].svg), 8);
}
END_TEST

TEST(the_thinnest_marks_fill_a_pixel)
{
    const RsPixmap *picture = test_metafile_draw(test_emf(
        "17 8; 9 100 100; 11 1 1; 15 850 850 0xff;" PEN(0x10000, 1) "27 0 2042; 54 9600 2042;"));
    assert_pixel(picture, 8, 8, 0xff0000ff, 4);
    assert_pixel(picture, 50, 20, 0xff0000ff, 4);
    assert_pixel(picture, 50, 21, 0, 4);
}
END_TEST

/* Each is a frame in black whose lines fill the rows and columns `first` and `last`. */
static const struct {
    const char *script;
    int first, last;
} frames[] = {
    {"0x325 5 8 8 40 8 40 40 8 40 8 8;", 8, 40},
    {"0x41b 40 40 8 8;", 8, 39},
    {"0x20b 96 96; 0x20c -96 -96; 0x41b 88 88 56 56;", 8, 39},
    {"0x20c 960 960; 0x2fa 0 3 0 0/4; 0x12d 1; 0x324 4 87 87 402 87 402 402 87 402;", 8, 40},
    {"0x324 4 8 8 96 8 96 96 8 96;", 8, 95},
};

TEST_EACH(a_thin_line_fills_the_pixels_that_it_names, RS_COUNT(frames))
{
    const char *script =
        test_script_with("0x2fc 1 0/4 0; 0x12d 0;", rs_text(""), frames[_i].script);
    const RsPixmap *picture = test_metafile_draw(test_wmf(script, false));
    int first = frames[_i].first, last = frames[_i].last;
    for (int i = 0; i < 96 * 96; i++) {
        int x = i % 96, y = i / 96;
        bool is_within = x >= first && x <= last && y >= first && y <= last;
        bool is_on = is_within && (x == first || x == last || y == first || y == last);
        assert_pixel(picture, x, y, is_on ? 0xff : 0, 1);
    }
}
END_TEST
