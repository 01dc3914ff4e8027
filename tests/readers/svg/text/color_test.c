/* Colour fonts. The text is an "A", which is glyph 2: a box 40 wide and 70 high, standing on y
 * = 80. */
#include <stdio.h>

#include "readers/svg/drawing.h"
#include "text/face/specimen.h"

static void check(const char *tag, RsText table, TestDrawing drawing)
{
    /* Two palettes, the second meant for dark backgrounds: blue and lime, then lime and blue. */
    RsText palettes = WORDS(1, 2, 2, 4, 0, 28, 0, 2, 0, 44, 0, 0, 0, 0, 0xff00, 0x00ff, 0x00ff,
                            0x00ff, 0x00ff, 0x00ff, 0xff00, 0x00ff, 0, 0, 0, 2);
    specimen_install("box.ttf", (Specimen){"Box", .tables = {{tag, table}, {"CPAL", palettes}}});
    char body[1000];
    snprintf(body, sizeof body,
             "<style>@font-face { font-family: Box; src: url(fonts/box.ttf) } %s</style>"
             "<text y='80' fill='red' style='font: 100px Box'>A</text>",
             drawing.body);
    drawing.body = body;
    test_check_drawing(&drawing);
}

static const TestDrawing palettes[] = {
    {"", {{20, 50, BLUE}}},
    {"text { font-palette: dark }", {{20, 50, LIME}}},
    {"text { font-palette: --p } @font-palette-values --p { font-family: X, box; base-palette: 1 }",
     {{20, 50, LIME}}},
    {"text { font-palette: --p } @font-palette-values --p { font-family: X; base-palette: 1 }",
     {{20, 50, BLUE}}},
    {"text { font-palette: --p } @font-palette-values --p { font-family: Box; override-colors: 1 "
     "red, 0 black }",
     {{20, 50, BLACK}}},
};

TEST_EACH(chooses_a_palette, RS_COUNT(palettes))
{
    check("COLR", WORDS(0, 1, 0, 14, 0, 20, 1, 2, 0, 1, 3, 0), palettes[_i]);
}
END_TEST

TEST(draws_a_sweep)
{
    RsText table =
        PAINT_GRAPH("\x0a\0\0\x06\0\x03"                     /* Glyph 3, filled with */
                    "\x08\0\0\x0c\0\xc8\x01\x5e\xc0\0\x40\0" /* a whole turn about its middle, */
                    "\0\0\x02\x10\0\0\0\x40\0\x10\0\0\x01\x40\0"); /* blue for a quarter. */
    check("COLR", table, (TestDrawing){"", {{30, 30, BLUE}, {10, 30, LIME}, {30, 60, LIME}}});
}
END_TEST

/* Lime from x = 20 to 60 over blue from 0 to 40: out, the other out, atop, and xor. */
static const struct {
    char mode;
    uint32_t left, middle, right;
} composites[] = {{7, CLEAR, CLEAR, LIME},
                  {8, BLUE, CLEAR, CLEAR},
                  {9, BLUE, LIME, CLEAR},
                  {11, BLUE, CLEAR, LIME}};

TEST_EACH(composites_paints, RS_COUNT(composites))
{
    char paint[] = "\x20\0\0\x08?\0\0\x1b"
                   "\x0e\0\0\x08\0\xc8\0\0\x0a\0\0\x06\0\x03\x02\0\x01\x40\0"
                   "\x0a\0\0\x06\0\x03\x02\0\0\x40\0";
    paint[4] = composites[_i].mode;
    check("COLR", PAINT_GRAPH(paint),
          (TestDrawing){"",
                        {{10, 50, composites[_i].left},
                         {30, 50, composites[_i].middle},
                         {50, 50, composites[_i].right}}});
}
END_TEST

#define GLYPHS(attributes, content) \
    "<svg xmlns='http://www.w3.org/2000/svg' " attributes ">" content "</svg>"

static const TestDrawing glyphs[] = {
    {GLYPHS("", "<rect id='glyph1' y='-900' width='900' height='900'/><g id='glyph2'><rect "
                "y='-200' width='200' "
                "height='200' fill='lime'/><rect x='500' y='-200' width='200' height='200' "
                "fill='currentColor'/></g>"),
     {{10, 70, LIME}, {60, 70, RED}, {10, 50, CLEAR}}},
    {GLYPHS("id='glyph2' viewBox='0 10 10 10'", "<rect y='8' width='2' height='2' fill='blue'/>"),
     {{10, 70, BLUE}, {10, 50, CLEAR}}},
    {"no drawing", {{10, 50, RED}}, "skipped a font's drawings"},
};

TEST_EACH(draws_the_svg_table, RS_COUNT(glyphs))
{
    TestDrawing drawing = glyphs[_i];
    RsText source = rs_text(drawing.body);
    drawing.body = "";
    check("SVG ",
          specimen_join(WORDS(0, 0, 10, 0, 0, 1, 1, 2, 0, 14, 0, (int)source.length), source),
          drawing);
}
END_TEST

TEST(warns_that_drawings_have_no_palette)
{
    RsText source = rs_text(GLYPHS("id='glyph2'", "<rect y='-200' width='200' height='200'/>"));
    check("SVG ",
          specimen_join(WORDS(0, 0, 10, 0, 0, 1, 1, 2, 0, 14, 0, (int)source.length), source),
          (TestDrawing){"text { font-palette: dark }", {{10, 70, BLACK}}, "ignored font-palette"});
}
END_TEST
