/* Filters take a short cut for pictures of one colour. These lie on either side of it. */
#include "readers/svg/filter/drawing.h"

#define BLUR "<feGaussianBlur stdDeviation='4'/>"
#define LINEAR "color-interpolation-filters='linearRGB' "
#define GROUP(primitives, children) FILTER(primitives) "<g filter='url(#f)'>" children "</g>"
#define INNER(attributes) "<rect x='40' y='20' width='20' height='40' " attributes "/>"
#define KEPT "<feOffset/>"

/* 0x33 is 0.0331 in linear light, 0x66 is 0.1329 and 0xcc is 0.6038. */
static const TestDrawing one_color[] = {
    {FILTERED(BLUR, "#3366cc"), {{40, 40, 0x3366ccff}}},
    {FILTERED("<feGaussianBlur " LINEAR "stdDeviation='4'/>", "#3366cc"), {{40, 40, 0x3366ccff}}},
    {FILTERED("<feColorMatrix " LINEAR "values='0 0 1 0 0  2 0 0 0 0  0 0 0 0 .5  0 0 0 1 0'/>",
              "#3366cc"),
     {{40, 40, 0xcc49bcff}}},
    {FILTERED("<feColorMatrix " LINEAR "values='0 0 0 0 .5  0 0 0 0 2  0 0 0 0 -1  0 0 0 1 0'/>",
              "#3366cc"),
     {{40, 40, 0xbcff00ff}}},
    {FILTERED("<feColorMatrix values='0 0 0 -.4 .6  0 0 0 0 0  0 0 0 .8 0  0 0 0 1 0'/>", "red"),
     {{40, 40, 0x3300ccff}}},
    {FILTERED("<feComponentTransfer><feFuncR type='table' tableValues='0 0 0'/>"
              "</feComponentTransfer>",
              "#3366cc"),
     {{40, 40, 0x0066ccff}}},
    {FILTERED("<feConvolveMatrix order='1' kernelMatrix='2' divisor='1'/>", "#3366cc"),
     {{40, 40, 0x66ccffff}}},
    {FILTERED("<feComposite in2='SourceGraphic' operator='arithmetic' k1='1'/>", "#3366cc"),
     {{40, 40, 0x0a29a3ff}}},
    {FILTERED("<feFlood flood-color='lime' width='40'/><feComposite in2='SourceGraphic'/>", "red"),
     {{30, 30, LIME}, {50, 30, RED}}},
};

static const TestDrawing more_colors[] = {
    {GROUP(KEPT, SQUARE("fill='red'") "<g>" INNER("fill='blue'") "<g/></g>"),
     {{30, 30, RED}, {50, 30, BLUE}}},
    {GROUP(KEPT, SQUARE("fill='red' stroke='blue' stroke-width='4'")),
     {{30, 30, RED}, {20, 30, BLUE}}},
    {GROUP(KEPT, SQUARE("fill='red'") INNER("fill='red' style='mix-blend-mode:difference'")),
     {{30, 30, RED}, {50, 30, BLACK}}},
    {GROUP(KEPT, SQUARE("fill='red'") INNER("fill='red' style='filter:invert(1)'")),
     {{30, 30, RED}, {50, 30, 0x00ffffff}}},
    {"<linearGradient id='g'><stop offset='.5' stop-color='red'/>"
     "<stop offset='.5' stop-color='blue'/></linearGradient>" FILTERED(KEPT, "url(#g)"),
     {{30, 30, RED}, {50, 30, BLUE}}},
};

TEST_EACH(one_color_goes_through_each_primitive, RS_COUNT(one_color))
{
    test_check_drawing(&one_color[_i]);
}

TEST_EACH(more_colors_stay_apart, RS_COUNT(more_colors))
{
    test_check_drawing(&more_colors[_i]);
}

#define TEN(text) text text text text text text text text text text

TEST(a_color_is_seen_after_many_of_another)
{
    test_check_drawing(
        &(TestDrawing){GROUP(KEPT, TEN(TEN("<path d='M9 9h9v9z'/>")) INNER("fill='blue'")),
                       {{16, 11, BLACK}, {50, 30, BLUE}}});
}
