/* The font is a specimen at size 10: glyphs advance by 5, the ascent is 8 and the descent 2. */
#include <stdio.h>

#include "readers/svg/drawing.h"
#include "scene/model/bounds.h"
#include "text/face/specimen.h"

enum { TEXT_SIZE = 2000 };

/* At size 10, its "A" is 3 wide, its ligature 7, and its missing glyph 9. */
#define SVG_FONT                                                                                 \
    "<font horiz-adv-x='30'><font-face font-family='Drawn' units-per-em='100'/>"                 \
    "<missing-glyph horiz-adv-x='90' d='M0 0h9v9z'/><glyph unicode='BB' horiz-adv-x='70' d='M0 " \
    "0h9v9z'/>"                                                                                  \
    "<glyph unicode='A' d='M0 0h30v50h-30z'/><glyph unicode='B' glyph-name='b' d='M0 0h9v9z'/>"  \
    "<glyph unicode='\u0628' arabic-form='initial' horiz-adv-x='10' d='M0 0h9v9z'/>"             \
    "<glyph unicode='\u0628' arabic-form='terminal' horiz-adv-x='20' d='M0 0h9v9z'/>"            \
    "<hkern u1='U+41' g2='b' k='10'/></font>"

static const char *with_font(const char *body)
{
    specimen_install("box.ttf", (Specimen){"Box", " ABCS\u0301\u05d0\u05d1\u65e5"});
    char *text = rs_arena_alloc(test_arena(), TEXT_SIZE, 1);
    snprintf(text, TEXT_SIZE,
             "<style>@font-face { font-family: Box; src: url(fonts/box.ttf) }</style>"
             "<defs><path id='corner' d='M10 20 h20 v20'/></defs><g style='font: 10px Box'>%s</g>",
             body);
    return text;
}

static void write_number(char *text, const char *before, double number)
{
    size_t length = strlen(text);
    snprintf(text + length, TEXT_SIZE - length, "%s%g", before, round(number * 100) / 100 + 0.0);
}

/* A glyph is written as its origin "x,y", then any turn "@degrees" and any stretch "*factor". A
 * shape is written as its bounds, "#left,top,right,bottom". */
static void describe(const RsNode *node, char *text)
{
    if (node->kind == RS_NODE_GROUP) {
        for (const RsNode *child = ((const RsGroup *)node)->first; child; child = child->next)
            describe(child, text);
    } else if (node->kind == RS_NODE_SHAPE) {
        RsBox box = ((const RsShape *)node)->path->hull;
        write_number(text, " #", box.x0);
        write_number(text, ",", box.y0);
        write_number(text, ",", box.x1);
        write_number(text, ",", box.y1);
    } else {
        /* A drawn font has 16 times the units of a specimen. */
        const RsGlyphs *run = (const RsGlyphs *)node;
        RsPoint axis = {run->glyph_transform.a * 100, run->glyph_transform.b * 100};
        axis = rs_point_scale(axis, rs_point_length(axis) < 0.1 ? 16 : 1);
        for (size_t i = 0; i < run->count; i++) {
            write_number(text, " ", run->glyphs[i].origin.x);
            write_number(text, ",", run->glyphs[i].origin.y);
            if (fabs(atan2(axis.y, axis.x)) > 1e-6)
                write_number(text, "@", atan2(axis.y, axis.x) * 180 / RS_PI);
            if (fabs(rs_point_length(axis) - 1) > 1e-6)
                write_number(text, "*", rs_point_length(axis));
        }
    }
}

static const struct {
    const char *body, *glyphs;
} layouts[] = {
    /* White space, and what counts as content. */
    {"<text>\n A \t<tspan> B </tspan> </text>", "0,0 10,0"},
    {"<text xml:space='preserve'> A\n\tB</text>", "5,0 20,0"},
    {"<text><tspan xml:space='preserve'>A </tspan> B</text>", "0,0 10,0"},
    {"<text style='white-space:pre' text-anchor='end'>A  </text>", "-15,0"},
    {"<text text-anchor='end'>A <tspan> </tspan></text>", "-5,0"},
    {"<text dy='1 2'>A<title>B</title><tspan display='none'>B</tspan><a>C</a></text>", "0,1 5,3"},
    {"<text>A<tspan systemLanguage='de'>B</tspan><text>B</text>C</text>", "0,0 5,0"},
    {"<defs><g id='t'><text>A<tspan x='9'>B</tspan></text></g></defs><text><tref x='1' "
     "href='#t'>C</tref></text>",
     "1,0 6,0"},
    {"<text style='text-transform:uppercase'>a\u00df</text>", "0,0 5,0 10,0"},

    /* Positions. */
    {"<text x='10 20' y='5' dx='1 2 3' dy='0 1'>ABC</text>", "11,5 22,6 30,6"},
    {"<text x='10%' y='2em' dx='1ex' dy='1ch'>A</text>", "14,25"},
    {"<text y='1 2 3'>A<tspan y='9'>BC</tspan></text>", "0,1 5,9 10,3"},
    {"<text rotate='10 20'>A<tspan rotate='30'>BB</tspan>C</text>",
     "0,0@10 5,0@30 10,0@30 15,0@20"},
    {"<text rotate='90'><tspan baseline-shift='3'>A</tspan></text>", "0,-3@90"},
    {"<text rotate='10mm'>A</text>", "0,0"},
    {"<text letter-spacing='1' word-spacing='2'>A B</text>", "0,0 14,0"},
    {"<text kerning='2'>AB</text>", "0,0 7,0"},
    {"<text glyph-orientation-horizontal='-90'>AB</text>", "8,0@-90 18,0@-90"},
    {"<text glyph-orientation-horizontal='90'>AB</text>", "2,-5@90 12,-5@90"},

    /* Anchors and direction. */
    {"<text x='50' text-anchor='middle'>AB<tspan x='50' text-anchor='end'>C</tspan></text>",
     "45,0 50,0 45,0"},
    {"<text x='50' dx='1 4' text-anchor='middle'>AB</text>", "44,0 53,0"},
    {"<text x='50' text-anchor='end' letter-spacing='3'>AB</text>", "37,0 45,0"},
    {"<text>A\u05d0\u05d1</text>", "0,0 10,0 5,0"},
    {"<text x='50' direction='rtl'>\u05d0AB</text>", "45,0 35,0 40,0"},
    {"<text x='50' direction='rtl' text-anchor='end'>\u05d0\u05d1</text>", "55,0 50,0"},
    {"<text><tspan direction='rtl' unicode-bidi='bidi-override' x='0 20'>ABC</tspan></text>",
     "0,0 25,0 20,0"},

    /* Baselines. */
    {"<g dominant-baseline='central'><text>A<tspan "
     "alignment-baseline='middle'>B</tspan></text></g>",
     "0,3 5,2"},
    {"<text dominant-baseline='hanging'>A<tspan dominant-baseline='ideographic'>B</tspan></text>",
     "0,6.4 5,-2"},
    {"<text dominant-baseline='text-before-edge'>A<tspan "
     "dominant-baseline='mathematical'>B</tspan></text>",
     "0,8 5,4"},
    {"<text baseline-shift='9'><tspan baseline-shift='super'>A<tspan "
     "baseline-shift='50%'>B</tspan></tspan><tspan baseline-shift='sub'>C</tspan>A</text>",
     "0,-3 5,-8 10,1 15,0"},

    /* Lengths. */
    {"<text textLength='35' x='50' text-anchor='end'>ABC</text>", "15,0 30,0 45,0"},
    {"<text textLength='20' lengthAdjust='spacingAndGlyphs'>AB</text>", "0,0*2 10,0*2"},
    {"<text textLength='-1'>AB</text>", "0,0 5,0"},
    {"<text textLength='50'>A<tspan textLength='20' "
     "lengthAdjust='spacingAndGlyphs'>BB</tspan>C</text>",
     "0,0 15,0*2 25,0*2 45,0"},

    /* Vertical text. */
    {"<text x='50' y='10' dx='0 1' writing-mode='tb'>AB</text>", "47,10@90 48,15@90"},
    {"<text x='50' writing-mode='vertical-rl' text-anchor='end'>\u65e5\u65e5</text>",
     "47.5,-12 47.5,-2"},

    {"<text x='50' y='10' dx='0 1' writing-mode='sideways-rl'>A\u65e5</text>", "50,10@90 51,15@90"},
    {"<text x='50' y='40' dx='0 1' dy='0 2' writing-mode='sideways-lr'>AB</text>",
     "50,40@-90 51,37@-90"},

    /* Wrapping. */
    {"<text x='1' y='9' style='inline-size:20px'>AB C ABCAB A</text>",
     "1,9 6,9 16,9 1,19 6,19 11,19 16,19 21,19 1,29"},
    {"<text x='50' text-anchor='end' style='inline-size:12px;line-height:2'>AB C</text>",
     "40,0 45,0 45,20"},
    {"<text style='inline-size:99px;white-space:pre'>A\n\n<tspan font-size='20'>B</tspan></text>",
     "0,0 0,28*2"},
    {"<text x='50' direction='rtl' style='inline-size:12px'>\u05d0\u05d1 \u05d0</text>",
     "45,0 40,0 45,10"},
    {"<text x='50' style='inline-size:7px;writing-mode:vertical-lr'>A B</text>", "47,0@90 57,0@90"},
    {"<text style='inline-size:7px'><tspan x='3' y='4'>A B</tspan></text>", "3,4 13,4"},
    {"<defs><rect id='r' width='16' height='24' transform='translate(10 20)'/></defs>"
     "<text style='shape-inside:url(#r);shape-padding:2px;text-align:end'>AB C S</text>",
     "14,30 19,30 19,40"},
    {"<defs><rect id='r' width='30' height='30'/><rect id='s' x='8' width='10' height='5'/></defs>"
     "<text style='shape-inside:url(#r);shape-subtract:url(#s)'>A B CC</text>",
     "0,8 18,8 0,18 5,18"},
    {"<text style='shape-inside:polygon(0 0, 40px 40px, 0 40px)'>AB</text>", "0,18 5,18"},
    {"<flowRoot style='text-align:justify'><flowRegion><rect width='18' height='20'/>"
     "<rect x='50' width='18' height='99'/></flowRegion> <flowPara>A <flowSpan>B</flowSpan> "
     "C</flowPara>"
     "<flowPara/><flowPara>S</flowPara></flowRoot>",
     "0,8 13,8 0,18 50,18"},

    /* SVG fonts. */
    {SVG_FONT "<text font-family='Drawn'>AABBABA</text>", "0,0 3,0 6,0 13,0 15,0 18,0"},
    {SVG_FONT "<text font-family='Drawn' style='font-kerning:none'>AB</text>", "0,0 3,0"},
    {SVG_FONT "<text font-family='Drawn, Box'>CA\U0010fff0A</text>", "0,0 5,0 8,0 17,0"},
    {SVG_FONT "<text font-family='Drawn'>\u0628\u0628</text>", "2,0 0,0"},
    {"<defs><font id='f' horiz-adv-x='200'><glyph unicode='A' d='M0 "
     "0h9v9z'/></font></defs><font-face font-family='Far'>"
     "<font-face-src><font-face-uri href='#f'/></font-face-src></font-face><text "
     "font-family='Far'>AA</text>",
     "0,0 2,0"},

    /* Descriptors. */
    {"<style>@font-face { font-family: Big; src: url(fonts/box.ttf); size-adjust: 200%; "
     "ascent-override: 50% }</style>"
     "<text font-family='Big' dominant-baseline='text-top'>AB</text>",
     "0,10*2 10,10*2"},

    /* Paths. */
    {"<text y='9'><textPath href='#corner' startOffset='15'>AB</textPath>C</text>",
     "25,20 30,20@90 30,40"},
    {"<text><textPath href='#corner' startOffset='100%' text-anchor='middle'>AB</textPath></text>",
     "30,35@90"},
    {"<text x='5'><textPath href='#corner' side='right'><tspan dy='-2'>A</tspan></textPath></text>",
     "28,35@-90"},
    {"<text><textPath path='M0 5 h9 m9 0 h9' href='#corner'>ABC</textPath></text>", "0,5 5,5 19,5"},
    {"<defs><line id='l' x2='20' pathLength='2' transform='translate(0 7)'/></defs><text><textPath "
     "href='#l' startOffset='1'>A</textPath></text>",
     "10,7"},
    {"<defs><circle id='c' r='100'/></defs><text><textPath href='#c' startOffset='75%' "
     "text-anchor='middle'>A</textPath></text>",
     "-2.5,-100"},
    {"<text>A<textPath href='#none'>B</textPath>C</text>", "0,0 5,0"},

    /* Decorations. */
    {"<text text-decoration='underline overline line-through'>A B</text>",
     "#0,1,15,2 #0,-8.5,15,-7.5 0,0 10,0 #0,-3,15,-2"},
    {"<g text-decoration='underline'><text>\u05d0\u05d1</text></g>", "#0,1,10,2 5,0 0,0"},
    {"<text font-size='20' text-decoration='underline'><tspan font-size='10'>A</tspan></text>",
     "#0,2,5,4 0,0"},
    {"<text style='text-decoration:underline double'>A</text>", "#0,1,5,4 0,0"},
    {"<text style='text-decoration:line-through double'>A</text>", "0,0 #0,-4,5,-1"},
    {"<text style='text-decoration:overline 30%'>A</text>", "#0,-10.5,5,-7.5 0,0"},
    {"<text "
     "style='text-decoration:underline;text-decoration-thickness:2px;text-underline-offset:4px'>A</"
     "text>",
     "#0,4,5,6 0,0"},
};

TEST_EACH(lays_out, RS_COUNT(layouts))
{
    RsScene *scene;
    assert_ok(test_load_body(with_font(layouts[_i].body), &scene));

    char text[TEXT_SIZE] = "";
    describe(&scene->root->node, text);
    rs_scene_free(scene);
    ck_assert_str_eq(text + 1, layouts[_i].glyphs);
}
END_TEST

#define GRADIENT                                                                    \
    "<linearGradient id='g'><stop offset='.5' stop-color='red'/><stop offset='.5' " \
    "stop-color='blue'/></linearGradient>"

/* At size 50, glyphs are 20 wide and 35 high, and 25 apart. */
static const TestDrawing drawings[] = {
    {"<text y='50' font-size='50' fill='red'>A<tspan fill='blue' opacity='.5'>B</tspan><tspan "
     "visibility='hidden'>C</tspan>A</text>",
     {{10, 30, RED}, {22, 30, CLEAR}, {35, 30, 0x0000ff80}, {60, 30, CLEAR}, {85, 30, RED}}},
    {"<text x='10' y='50' font-size='50' fill='none' stroke='red' stroke-width='4'>A</text>",
     {{8, 30, RED}, {7, 30, CLEAR}, {20, 30, CLEAR}}},
    /* A paint spans the whole text, not its own span. */
    {GRADIENT "<text y='50' font-size='50'>A<tspan fill='url(#g)'>BC</tspan>A</text>",
     {{40, 30, RED}, {55, 30, BLUE}, {80, 30, BLACK}}},
    {"<clipPath id='c'><text y='50' font-size='50' fill='none'>AB</text></clipPath><rect "
     "width='99' height='99' fill='lime' clip-path='url(#c)'/>",
     {{10, 30, LIME}, {22, 30, CLEAR}, {35, 30, LIME}}},
    {"<text y='50' font-size='50' fill='red' text-decoration='underline'><tspan "
     "fill='blue'>A</tspan></text>",
     {{10, 30, BLUE}, {10, 57, RED}}},
    {"<text x='.25' y='50' font-size='50' text-rendering='optimizeSpeed'>A</text>",
     {{0, 30, BLACK}, {20, 30, CLEAR}}},
    {"<text y='50' font-size='50' style='text-shadow: 5px 5px red, 10px 10px blue'>A</text>",
     {{10, 30, BLACK}, {22, 30, RED}, {27, 30, BLUE}, {32, 40, CLEAR}, {20, 62, CLEAR}}},
    /* The line is 5 thick, from y = 55 to 60, and 75 long. */
    {"<text y='50' font-size='50' style='text-decoration:underline dashed'>AAA</text>",
     {{2, 57, BLACK}, {22, 57, CLEAR}, {35, 57, BLACK}, {73, 57, BLACK}}},
    {"<text y='50' font-size='50' style='text-decoration:underline dotted'>AAA</text>",
     {{2, 57, BLACK}, {7, 57, CLEAR}, {12, 57, BLACK}}},
    {"<text y='50' font-size='50' style='text-decoration:underline wavy'>AAA</text>",
     {{7, 67, BLACK}, {7, 60, CLEAR}, {22, 60, BLACK}, {22, 67, CLEAR}}},
    {SVG_FONT "<text y='60' font-size='100' font-family='Drawn' fill='red'>A</text>",
     {{28, 11, RED}, {31, 11, CLEAR}, {28, 8, CLEAR}, {28, 61, CLEAR}}},
    /* A glyph fills the top half of its advance of 20, which kerning makes 15. */
    {"<font horiz-adv-x='20' vert-adv-y='20'><font-face font-family='Tall' units-per-em='100' "
     "ascent='10' descent='10'/>"
     "<glyph unicode='A' d='M0 0h20v10h-20z'/><vkern u1='A' u2='A' k='5'/><hkern u1='A' u2='A' "
     "k='9'/></font>"
     "<text x='50' style='font: 100px Tall; writing-mode: tb; text-orientation: upright'>AA</text>",
     {{50, 9, BLACK}, {50, 10, CLEAR}, {50, 14, CLEAR}, {50, 15, BLACK}, {50, 25, CLEAR}}},
    {"<text y='50' font-size='50'><altGlyph href='#x'>A</altGlyph></text>",
     {{10, 30, BLACK}},
     "altGlyph"},
    {"<text x='50 ?' y='50' font-size='50'>AA</text>", {{85, 30, BLACK}}, "length \"?\""},
    {"<text font-size='50'><textPath path='M0 50H99' method='stretch'>A</textPath></text>",
     {{10, 30, BLACK}},
     "method"},
    {"<text font-size='50'><textPath path='M0 50H99?'>A</textPath></text>",
     {{10, 30, BLACK}},
     "error in the data"},
    {"<text y='50' font-size='50'><textPath>A</textPath></text>", {{10, 30, CLEAR}}, "has no path"},
};

TEST_EACH(paints, RS_COUNT(drawings))
{
    TestDrawing drawing = drawings[_i];
    drawing.body = with_font(drawing.body);
    test_check_drawing(&drawing);
}
END_TEST

TEST(is_bounded_by_its_cells)
{
    RsScene *scene;
    assert_ok(test_load_body(
        with_font("<text x='5' y='20' letter-spacing='2' text-decoration='overline'>AB</text>"),
        &scene));
    RsBox box = rs_node_bounds(test_context(), &scene->root->node, RS_IDENTITY, RS_BOUNDS_GEOMETRY);
    rs_scene_free(scene);
    ck_assert(box.x0 == 5 && box.y0 == 12 && box.x1 == 17 && box.y1 == 22);
}
END_TEST

TEST(counts_characters_towards_the_limit)
{
    RsScene *scene;
    test_context()->limits.values[RS_LIMIT_ELEMENTS] = 40;
    RsStatus status = test_load_body(
        with_font("<text id='t'>AAAAAAAAAAAAAAA<tref href='#t'/><tref href='#t'/></text>"), &scene);
    ck_assert_int_eq(status, RS_ERROR_LIMIT);
}
END_TEST
