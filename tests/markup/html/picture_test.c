/* Pairs of whole pictures that must look alike: one in CSS or HTML, and one in plain SVG whose
 * numbers were worked out from the specifications. Both are 100 by 100. */
#include <stdio.h>

#include "readers/svg/drawing.h"

#define RECT(x, y, width, height, fill) \
    "<rect x='" #x "' y='" #y "' width='" #width "' height='" #height "' fill='" #fill "'/>"

/* A picture of 2 by 1, red beside blue. */
#define FLAG                                                                             \
    "data:image/"                                                                        \
    "svg+xml,%3Csvg%20width=%222%22%20height=%221%22%3E%3Cpath%20fill=%22red%22%20d=%22" \
    "M0,0h1v1H0%22/%3E%3Cpath%20fill=%22blue%22%20d=%22M1,0h1v1H1%22/%3E%3C/svg%3E"

typedef struct Pair {
    const char *subject, *reference;
    int slack;
} Pair;

static const RsPixmap *draw(const char *before, const char *body, const char *after)
{
    char source[4000];
    snprintf(source, sizeof source,
             "<style>r, b, y { display: block } r { background: red } b { background: blue }"
             "y { background: yellow } f { display: flex } d { display: grid }"
             "td { padding: 0 }</style>%s%s%s",
             before, body, after);
    RsScene *scene = NULL;
    assert_ok(test_load_body(source, &scene));
    const RsPixmap *pixmap = test_draw_scene(scene);
    rs_scene_free(scene);
    return pixmap;
}

static void check(const Pair *pair, bool is_html)
{
    const RsPixmap *subject = draw(is_html ? "<foreignObject width='100' height='100'>" : "",
                                   pair->subject, is_html ? "</foreignObject>" : "");
    assert_alike(subject, draw("", pair->reference, ""), pair->slack);
    ck_assert_msg(test_context()->warning_count == 0, "%s", test_context()->warnings[0].text);
}

static const Pair layouts[] = {
    /* A positioned span lies over what follows it, unless its z-index is negative. */
    {"<div style='font-size: 0; line-height: 0'><i style='position: relative; top: 10px'>"
     "<r style='display: inline-block; width: 20px; height: 20px'/></i></div>"
     "<b style='display: inline-block; width: 10px; height: 20px; vertical-align: top'/>",
     RECT(0, 20, 10, 20, blue) RECT(0, 10, 20, 20, red), 0},
    {"<div style='font-size: 0; line-height: 0; width: 10px; background: blue'><i style='position: "
     "relative; z-index: -1'>"
     "<r style='display: inline-block; width: 20px; height: 20px'/></i></div>",
     RECT(0, 0, 10, 20, blue) RECT(10, 0, 10, 20, red), 0},
    /* Flexible boxes. */
    {"<f style='flex-wrap: wrap; gap: 5px 10px; height: 100px; align-content: end'>"
     "<r style='width: 60px; height: 10px'/><b style='width: 40px; flex-grow: 1'/>"
     "<y style='width: 20px; height: 20px'/></f>",
     RECT(0, 65, 60, 10, red) RECT(0, 80, 70, 20, blue) RECT(80, 80, 20, 20, yellow), 0},
    {"<f style='flex-direction: column-reverse; min-height: 90px'><r style='flex: 1; max-height: "
     "10px'/>"
     "<b style='flex: 1; margin: 0 20px'/><y style='flex: 3; order: -1'/></f>",
     RECT(0, 30, 100, 60, yellow) RECT(0, 20, 100, 10, red) RECT(20, 0, 60, 20, blue), 0},
    {"<f dir='rtl' style='height: 50px'><r style='width: 100px'/><b style='width: 50px; "
     "flex-shrink: 3'/></f>",
     RECT(20, 0, 80, 50, red) RECT(0, 0, 20, 50, blue), 0},
    {"<f style='height: 100px'><r style='width: 20px; height: 10px; margin: auto'/></f>",
     RECT(40, 45, 20, 10, red), 0},
    {"<f><div style='width: 30px'><r style='height: 50%'/></div><b style='width: 9px; height: "
     "40px'/></f>",
     RECT(0, 0, 30, 20, red) RECT(30, 0, 9, 40, blue), 0},

    /* Grids. */
    {"<d style='grid-template: \"a a\" 20px \"b c\" 1fr / 1fr 2fr; gap: 10px; height: 100px'>"
     "<r style='grid-area: c'/><b style='grid-area: a'/><y/></d>",
     RECT(40, 30, 60, 70, red) RECT(0, 0, 100, 20, blue) RECT(0, 30, 30, 70, yellow), 0},
    {"<d style='grid: auto-flow dense 10px / repeat(auto-fill, minmax(22px, 1fr))'>"
     "<r style='grid-column: span 3'/><b style='grid-column: span 2'/><y/></d>",
     RECT(0, 0, 75, 10, red) RECT(0, 10, 50, 10, blue) RECT(75, 0, 25, 10, yellow), 0},
    {"<d style='grid-template-columns: repeat(auto-fit, 20px); place-content: center; height: "
     "100px'>"
     "<r style='height: 10px'/><b/></d>",
     RECT(30, 45, 20, 10, red) RECT(50, 45, 20, 10, blue), 0},
    {"<d style='grid-template-columns: auto [x] 1fr; grid-auto-rows: 30px'><r style='width: 40px'/>"
     "<b style='grid-column: x / -1; grid-row: 2; width: 10px; justify-self: end'/></d>",
     RECT(0, 0, 40, 30, red) RECT(90, 30, 10, 30, blue), 0},

    /* Floats. */
    {"<r style='float: left; width: 60px; height: 30px'/><b style='float: right; width: 50px; "
     "height: 10px'/>"
     "<y style='clear: both; height: 5px; margin-top: 9px'/>",
     RECT(0, 0, 60, 30, red) RECT(50, 30, 50, 10, blue) RECT(0, 40, 100, 5, yellow), 0},
    {"<r style='float: left; width: 30px; height: 30px'/><b style='overflow: hidden; height: "
     "10px'/>"
     "<div style='font-size: 0'><y style='display: inline-block; width: 80px; height: "
     "10px'/></div>",
     RECT(0, 0, 30, 30, red) RECT(30, 0, 70, 10, blue) RECT(0, 30, 80, 10, yellow), 0},
    {"<style>y::after { content: ''; display: table; clear: both }</style>"
     "<y><r style='float: right; width: 10px; height: 30px'/></y>",
     RECT(0, 0, 100, 30, yellow) RECT(90, 0, 10, 30, red), 0},

    /* Tables. */
    {"<table style='width: 100px; height: 50px; border-spacing: 0'><colgroup><col "
     "width='20%'/><col/>"
     "<col width='10'/></colgroup><tr style='height: 10px'><td bgcolor='red'/><td bgcolor='blue'/>"
     "<td/></tr><tr><td colspan='3'><y style='height: 50%'/></td></tr></table>",
     RECT(0, 0, 20, 10, red) RECT(20, 0, 70, 10, blue) RECT(0, 20, 100, 20, yellow), 0},
    {"<table style='border-collapse: collapse'><tr><td style='width: 20px; height: 20px;"
     " border-right: 2px solid red'/><td style='width: 20px; border-left: 4px solid "
     "#00f8'/></tr></table>",
     "<rect x='20' width='4' height='20' fill='#00f8'/>", 0},
    {"<table style='table-layout: fixed; width: 60px; border-spacing: 0'><tfoot style='background: "
     "blue'>"
     "<tr><td style='height: 10px'/><td/></tr></tfoot><tr><td style='width: 10px; height: 10px'/>"
     "<td bgcolor='red'/></tr><caption style='height: 5px'/></table>",
     RECT(10, 5, 50, 10, red) RECT(0, 15, 60, 10, blue), 0},

    /* Positions, and the order of painting. */
    {"<r style='position: absolute; inset: 10px 50px 50px 10px; z-index: 2'/>"
     "<b style='position: absolute; inset: 0; margin: auto; width: 40px; height: 40px'/>"
     "<y style='position: relative; z-index: -1; height: 20px'/>",
     RECT(0, 0, 100, 20, yellow) RECT(30, 30, 40, 40, blue) RECT(10, 10, 40, 40, red), 0},
    {"<div style='overflow: hidden; height: 10px'><r style='position: absolute; width: 9px; "
     "height: 30px'/>"
     "<b style='position: relative; left: 50px; height: 30px'/></div>",
     RECT(0, 0, 9, 30, red) RECT(50, 0, 50, 10, blue), 0},
    {"<style>@container (width &lt; 50px) { r { height: 50cqw } }</style>"
     "<div style='container-type: inline-size; width: 40%'><r/></div><b style='width: 30px; "
     "aspect-ratio: 3'/>",
     RECT(0, 0, 40, 20, red) RECT(0, 20, 30, 10, blue), 0},
    {"<div style='writing-mode: vertical-rl; height: 50px'><r style='width: 10px; margin-top: "
     "5px'/>"
     "<b style='width: 20px; height: 15px'/></div>",
     RECT(20, 5, 10, 45, red) RECT(0, 0, 20, 15, blue), 0},
};

TEST_EACH(layouts_look_like_their_rectangles, RS_COUNT(layouts))
{
    check(&layouts[_i], true);
}
END_TEST

static const Pair paintings[] = {
    {"<div style='height: 50px; background: linear-gradient(to bottom right, red, blue)'/>",
     "<linearGradient id='g' x2='1' y2='1'><stop stop-color='red'/><stop offset='1' "
     "stop-color='blue'/>"
     "</linearGradient><rect width='100' height='50' fill='url(#g)'/>",
     1},
    {"<div style='height: 50px; background: repeating-radial-gradient(circle at left 20px top 10px,"
     " red 10px, transparent 30px)'/>",
     "<radialGradient id='g' gradientUnits='userSpaceOnUse' cx='20' cy='10' fr='10' r='30' "
     "spreadMethod='repeat'>"
     "<stop stop-color='red'/><stop offset='1' stop-color='red' stop-opacity='0'/></radialGradient>"
     "<rect width='100' height='50' fill='url(#g)'/>",
     1},
    {"<div style='height: 100px; background: conic-gradient(from 90deg, red 25%, blue 0 180deg, "
     "#0000 0)'/>",
     RECT(50, 50, 50, 50, red) RECT(0, 50, 50, 50, blue), 0},
    {"<y style='height: 40px; padding: 10px; background: url(" FLAG
     ") right bottom / 40px repeat-x content-box'/>",
     RECT(10, 30, 20, 20, red) RECT(30, 30, 20, 20, blue) RECT(50, 30, 20, 20, red)
         RECT(70, 30, 20, 20, blue),
     0},
    {"<img style='display: block; width: 40px; height: 40px; object-fit: cover; object-position: "
     "25% 0' src='" FLAG "'/>",
     RECT(0, 0, 30, 40, red) RECT(30, 0, 10, 40, blue), 0},
    {"<r style='margin: 20px; height: 40px; box-shadow: 5px 10px 0 2px blue, inset 4px 0 yellow;"
     " outline: 1px solid lime; outline-offset: 14px'/>",
     RECT(23, 28, 64, 44, blue) RECT(20, 20, 60, 40, red)
         RECT(20, 20, 4, 40,
              yellow) "<rect x='5.5' y='5.5' width='89' height='69' fill='none' stroke='lime'/>",
     0},
    {"<r style='margin: 30px; height: 40px; box-shadow: 0 0 8px blue'/>",
     "<rect x='30' y='30' width='40' height='40' fill='blue' style='filter: blur(4px)'/>" RECT(
         30, 30, 40, 40, red),
     1},
    {"<r style='height: 50px; border-radius: 40px 0 10% / 20px 0 10%'/>",
     "<path d='M40 0H100V45A10 5 0 0 1 90 50H0V20A40 20 0 0 1 40 0' fill='red'/>", 2},
    {"<div style='height: 22px; border: 9px double red'/>",
     "<path d='M1.5 1.5h97v37h-97zM7.5 7.5h85v25h-85z' fill='none' stroke='red' stroke-width='3'/>",
     0},
    {"<r style='height: 50px'/><div style='margin: -20px 10px; height: 10px; backdrop-filter: "
     "invert(1)'/>",
     RECT(0, 0, 100, 50, red) RECT(10, 30, 80, 10, cyan), 0},
    {"<r style='margin: 20px; height: 40px; filter: drop-shadow(5px 5px blue); clip-path: inset(0 "
     "-9px 0 10px)'/>",
     RECT(30, 25, 55, 35, blue) RECT(30, 20, 50, 40, red), 0},
};

TEST_EACH(boxes_are_painted_like_shapes, RS_COUNT(paintings))
{
    check(&paintings[_i], true);
}
END_TEST

static const Pair shapes[] = {
    {"<rect width='100' height='40' fill='red' style='mask: url(" FLAG
     ") 10px 0 / 40px no-repeat'/>",
     RECT(10, 0, 40, 20, red), 0},
    {"<rect width='100' height='40' fill='red' style='mask: linear-gradient(90deg, #fff 50%, #000 "
     "0) luminance'/>",
     RECT(0, 0, 50, 40, red), 0},
    {"<rect width='100' height='40' fill='red' style='mask: linear-gradient(90deg, #000 50%, #0000 "
     "0) exclude,"
     " linear-gradient(#000 50%, #0000 0)'/>",
     RECT(50, 0, 50, 20, red) RECT(0, 20, 50, 20, red), 0},
    {"<rect x='10' width='80' height='80' fill='red' style='clip-path: shape(from right top, vline "
     "by 50%,"
     " curve to 0 100% with -20px 0 from start / 10px 0 from end, smooth by 0 -40px, arc to 50% 0 "
     "of 50% cw, close)'/>",
     "<clipPath id='c'><path d='M90 0V40C70 40 20 80 10 80Q0 80 10 40A40 40 0 0 1 50 "
     "0z'/></clipPath>"
     "<rect x='10' width='80' height='80' fill='red' clip-path='url(#c)'/>",
     0},
    {"<defs><path id='p' d='M10 10h40v80'/></defs><rect width='20' height='10' fill='red'"
     " style='offset: url(#p) 50%'/>",
     RECT(40, 30, 10, 20, red), 0},
    {"<rect width='20' height='10' fill='red' style='offset: ray(180deg) 60% 0deg / center; "
     "transform-box: fill-box'/>",
     RECT(40, 75, 20, 10, red), 0},
};

TEST_EACH(masks_clips_and_motion_paths_apply_to_shapes, RS_COUNT(shapes))
{
    check(&shapes[_i], false);
}
END_TEST

/* Were each level laid out twice within a trial, these would never end. */
static const char *const nestings[] = {"display: flex",
                                       "display: flex; flex-direction: column; flex: 1",
                                       "display: grid",
                                       "float: left",
                                       "display: table; height: 100%",
                                       "position: absolute"};

TEST_EACH(layouts_nest_deeply, RS_COUNT(nestings))
{
    enum { DEPTH = 60 };
    char source[DEPTH * 8 + 200];
    int length =
        snprintf(source, sizeof source, "<style>i { display: block; %s }</style>", nestings[_i]);
    for (int i = 0; i <= 2 * DEPTH; i++)
        length += snprintf(source + length, sizeof source - (size_t)length, "%s",
                           i < DEPTH   ? "<i>"
                           : i > DEPTH ? "</i>"
                                       : "<r style='width: 9px; height: 100px'/>");
    check(&(Pair){source, RECT(0, 0, 9, 100, red), 0}, true);
}
END_TEST
