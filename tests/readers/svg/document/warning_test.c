/* What cannot be followed gets a warning, and the rest is drawn. */
#include "readers/svg/drawing.h"

#define SQUARE "<rect width='20' height='20'/>"
#define LABEL(style)                                                                        \
    "<foreignObject width='99' height='99'><p style='margin: 0; height: 20px; background: " \
    "black;" style "'/></foreignObject>"

static const TestDrawing drawings[] = {
    {"<svg viewBox='0 0 9'>" SQUARE "</svg>", {{10, 10, BLACK}, {30, 10, CLEAR}}, "viewBox"},
    {"<marker id='m' orient='up' overflow='visible'>" SQUARE
     "</marker><path d='M0 0V9' marker-start='url(#m)'/>",
     {{10, 10, BLACK}},
     "orient"},
    {"<linearGradient id='g'><stop offset='half'/></linearGradient><g fill='url(#g)'>" SQUARE
     "</g>",
     {{10, 10, BLACK}},
     "offset"},
    {LABEL("overflow-y: scroll"), {{10, 10, BLACK}}, "scroll bars"},
    {LABEL("text-decoration-skip-ink: all"), {{10, 10, BLACK}}, "skip-ink"},
    {"<style>@property --w { syntax: '&lt;length>'; inherits: true; initial-value: 0px }</style>"
     "<g style='--w: calc(1em + 1px)'>" SQUARE "</g>",
     {{10, 10, BLACK}},
     "--w is measured"},
};

TEST_EACH(what_is_ignored_gets_a_warning, RS_COUNT(drawings))
{
    test_check_drawing(&drawings[_i]);
}
END_TEST
