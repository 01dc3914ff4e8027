/* Whole pictures, each beside a plainer document that must look the same. */
#include "support/pair.h"

#define BLUE(data) "<path fill='blue' d='" data "'/>"
#define CLIP(id, data) "<clipPath id='" id "'><path d='" data "'/></clipPath>"
#define SQUARE "M10 10H90V90H10Z"
#define UPPER "M10 10H90V90Z"
#define LOWER "M10 10V90H90Z"
#define STRIPE(y) "<path stroke='blue' stroke-width='20' d='M10 " y "H90'/>"
#define DISC "M10 50A40 40 0 0 0 90 50A40 40 0 0 0 10 50Z"
#define FADE                                                                         \
    "<linearGradient id='g' gradientUnits='userSpaceOnUse'><stop stop-color='red'/>" \
    "<stop offset='1' stop-color='blue'/></linearGradient>"
#define GLOW(last)                                                                       \
    "<radialGradient id='g' gradientUnits='userSpaceOnUse' cx='0' cy='0' r='20' fr='9' " \
    "gradientTransform='matrix(1 .5 1.5 -1 50 50)'><stop offset='.9'/>"                  \
    "<stop offset='1' stop-opacity='" last "'/></radialGradient>"
#define EPS(program) "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 75 75\n.75 .75 scale " program

static const struct {
    const char *actual, *expected;
    int slack;
} pairs[] = {
    /* Seams. */
    {BLUE(UPPER) BLUE(LOWER), BLUE(SQUARE), 0},
    {BLUE("M10 10H50.5V90H10Z") BLUE("M50.5 10H90V90H50.5Z"), BLUE(SQUARE), 0},
    {BLUE("M10 10H50.3V90H10Z") BLUE("M50.3 40H90V90H50.3Z"), BLUE("M10 10H50.3V40H90V90H10Z"), 1},
    {BLUE("M10 10H50Q80 50 50 90H10Z") BLUE("M90 10H50Q80 50 50 90H90Z"), BLUE(SQUARE), 2},
    {BLUE(UPPER) "<path stroke='red' d='M95 0V99'/>" BLUE(LOWER),
     BLUE(SQUARE) "<path stroke='red' d='M95 0V99'/>", 0},
    {STRIPE("20.5") STRIPE("40.5") STRIPE("60.5"), BLUE("M10 10.5H90V70.5H10Z"), 1},
    {CLIP("a", UPPER) CLIP("b", LOWER) "<g clip-path='url(#a)'>" BLUE(
         UPPER) "</g>"
                "<g clip-path='url(#b)'>" BLUE(LOWER) "</g>",
     BLUE(SQUARE), 0},
    {CLIP("a", UPPER) CLIP("b", LOWER) "<g clip-path='url(#a)'>" BLUE(
         "M-99 0H200L50 300Z") "</g>"
                               "<g clip-path='url(#b)'>" BLUE("M-99 0H200L50 300Z") "</g>",
     BLUE(SQUARE), 0},
    {FADE "<path fill='url(#g)' d='" UPPER "'/><path fill='url(#g)' d='" LOWER "'/>",
     FADE "<path fill='url(#g)' d='" SQUARE "'/>", 1},
    /* A shape does not abut a copy of itself: a half and a half of the rest make three quarters. */
    {BLUE("M10 10H50.5V90H10Z") BLUE("M10 10H50.5V90H10Z"), BLUE("M10 10H50.75V90H10Z"), 1},

    {STRIPE("20.5") "<path stroke='blue' stroke-width='20' d='M90 20.5H10'/>", STRIPE("20.5"), 0},

    /* Clips. */
    {CLIP("a", DISC) "<g clip-path='url(#a)'>" BLUE("M0 0H100V100H0Z") "</g>", BLUE(DISC), 0},
    {CLIP("a", DISC) "<g clip-path='url(#a)'><rect width='100' height='100' fill='red'/>" BLUE(
         "M0 0H100V100H0Z") "</g>",
     BLUE(DISC), 0},
    {CLIP("a", "M0 0H50.5V100H0Z") "<g clip-path='url(#a)'>" BLUE(UPPER) "</g>",
     BLUE("M10 10H50.5V50.5Z"), 1},
    {CLIP("a", "M0 0H50.5V100H0Z") "<g clip-path='url(#a)'>" STRIPE("50") "</g>",
     BLUE("M10 40H50.5V60H10Z"), 1},

    /* A pattern's one cell takes nothing from its neighbours. */
    {"<pattern id='p' width='1' height='1'><rect width='40' height='40' fill='blue'/>"
     "<rect x='30' width='10' height='40' fill='red'/></pattern>"
     "<rect x='10.5' y='10' width='40' height='40' fill='url(#p)'/>" BLUE("M30 10H60V50H30Z"),
     BLUE("M10.5 10H60V50H10.5Z"), 1},

    /* A closed sliver is stroked where it lies. */
    {"<path fill='none' stroke='blue' d='M7.8 12.4L7.7 12.5L7.6 12.6Z'/>",
     "<path fill='none' stroke='blue' d='M7.8 12.4L7.6 12.6'/>", 2},

    /* Round caps close gaps that are this fine. */
    {"<path stroke='blue' stroke-width='40' stroke-linecap='round' stroke-dasharray='.1' d='M30 "
     "50h40.1'/>",
     "<path stroke='blue' stroke-width='40' stroke-linecap='round' d='M30 50h40.1'/>", 2},

    /* BackgroundImage reaches through a filtered group. */
    {"<filter id='b' filterUnits='userSpaceOnUse' x='0' y='0' width='100' height='100'>"
     "<feOffset in='BackgroundImage' dy='50'/></filter>"
     "<filter id='f' filterUnits='userSpaceOnUse' x='0' y='0' width='100' "
     "height='100'><feOffset/></filter>"
     "<g enable-background='new'>" BLUE(
         "M0 0H9V9H0Z") "<g filter='url(#f)'><g filter='url(#b)'/></g></g>",
     BLUE("M0 0H9V9H0ZM0 50H9V59H0Z"), 0},

    /* A gradient that fades to nothing is drawn only within its circle, which may be skewed. One
     * that keeps a trace of its last colour is drawn everywhere. */
    {GLOW("0") "<rect width='100' height='100' fill='url(#g)'/>",
     GLOW(".004") "<rect width='100' height='100' fill='url(#g)'/>", 2},

    /* Shapes that share a path and an ink, but not a scale. */
    {"<defs><path id='p' d='M0 0H10' stroke='blue' stroke-width='2'/></defs>"
     "<use href='#p' x='10' y='10'/><use href='#p' transform='matrix(2 0 0 4 10 40)'/><use "
     "href='#p' x='10' y='70'/>",
     BLUE("M10 9h10v2H10ZM10 36h20v8H10ZM10 69h10v2H10Z"), 0},

    /* The two languages agree. */
    {EPS("0 0 1 setrgbcolor 10 90 moveto 90 90 lineto 90 10 lineto fill"),
     "<rect width='100' height='100' fill='none'/>" BLUE(UPPER), 1},
};

TEST_EACH(documents_look_like_their_plain_twins, RS_COUNT(pairs))
{
    assert_documents_alike(pairs[_i].actual, pairs[_i].expected, pairs[_i].slack);
}
