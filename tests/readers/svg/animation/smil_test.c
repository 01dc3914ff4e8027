/* Each animated document must look like a still one with the value that arithmetic gives. */
#include <stdio.h>

#include "readers/svg/drawing.h"

static RsBuilt build(const char *body, double time)
{
    char source[2000];
    RsBuilt built;
    snprintf(source, sizeof source, "<svg width='60' height='60'>%s</svg>", body);
    assert_ok(test_build_svg(source, &(RsReadSettings){.color = RS_BLACK},
                             &(RsPageRequest){1, time}, &built));
    return built;
}

static const RsPixmap *draw(const char *body, double time)
{
    RsBuilt built = build(body, time);
    const RsPixmap *pixmap = test_draw_scene(built.scene);
    rs_scene_free(built.scene);
    return pixmap;
}

#define BOX(attributes, children) "<rect width='20' height='10' " attributes ">" children "</rect>"
#define X(attributes) "<animate attributeName='x' dur='4' " attributes "/>"
#define TURN(attributes) "<animateTransform attributeName='transform' dur='4' " attributes "/>"
#define MOVE(attributes) "<animateMotion dur='4' " attributes "/>"
#define AT(transform) BOX("transform='" transform "'", "")

static const struct {
    const char *animated;
    double time;
    const char *still, *warning;
} pairs[] = {
    {BOX("", X("from='0' to='40'")), 1, BOX("x='10'", "")},
    {BOX("x='8'", X("from='0' to='40'")), -1, BOX("x='8'", "")},
    {BOX("x='8'", X("from='0' to='40'")), INFINITY, BOX("x='8'", "")},
    {BOX("x='8'", X("to='40' fill='freeze'")), INFINITY, BOX("x='40'", "")},
    {BOX("x='8'", X("to='50%'")), 2, BOX("x='19'", "")},
    {BOX("x='8'", X("by='8' repeatCount='2' accumulate='sum'")), 5, BOX("x='18'", "")},
    {BOX("x='8'", X("from='4' by='8'")), 1, BOX("x='6'", "")},
    {BOX("", X("values='0;10;40;' keyTimes='0;.5;1'")), 3, BOX("x='25'", "")},
    {BOX("", X("values='0;10;40' calcMode='paced'")), 2, BOX("x='20'", "")},
    {BOX("", X("values='0;10;40' calcMode='discrete'")), 2, BOX("x='10'", "")},
    /* At half of its parameter, this curve is at (1/2, 7/8). */
    {BOX("", X("values='0;40' calcMode='spline' keySplines='0 1 1 1'")), 2, BOX("x='35'", "")},
    {BOX("x='1'", X("begin='1' values='2' additive='sum'") X("values='30'")), 2, BOX("x='32'", "")},
    {BOX("", X("begin='1' values='2'") X("values='30'")), 2, BOX("x='2'", "")},
    {BOX("id='a'", "") "<set href='#a' attributeName='y' to='9'/>", 0, BOX("y='9'", "")},
    {"<g fill='red'>" BOX("", "<animateColor attributeName='fill' to='blue' dur='4'/>") "</g>", 1,
     BOX("fill='#bf0040'", "")},
    {"<g fill='red'>" BOX(
         "fill='lime'",
         "<animate attributeName='fill' from='inherit' to='currentColor' dur='4'/>") "</g>",
     2, BOX("fill='#800000'", "")},
    {BOX("style='fill: red !important'", "<set attributeName='fill' to='blue'/>"), 1,
     BOX("fill='red'", "")},
    {BOX("", "<animate attributeName='visibility' values='hidden;hidden;visible' dur='3'/>"), 2,
     BOX("", "")},
    {"<style>.a { fill: red }</style>" BOX("", "<set attributeName='class' to='a'/>"), 0,
     BOX("fill='red'", "")},
    {"<style>[n='5'] { fill: red }</style>" BOX("m='1' n='3'",
                                                "<animate attributeName='n' by='4' dur='4'/>"),
     2, BOX("fill='red'", "")},
    {"<path><animate attributeName='d' values='M0 0h20v20z;M0 0h40v60z' dur='4'/></path>", 2,
     "<path d='M0 0h30v40z'/>"},
    {"<polygon><animate attributeName='points' values='0,0 20,0 0,20;0 0 40 0 0 60' "
     "dur='4'/></polygon>",
     2, "<path d='M0 0h30L0 40z'/>"},
    {"<animate attributeName='viewBox' values='0 0 60 60;0 0 20 20' dur='4'/>" BOX("", ""), 3,
     AT("scale(2)")},
    {"<defs>" BOX("id='a'", X("to='40'")) "</defs><use href='#a' y='9'/>", 1,
     BOX("x='10' y='9'", "")},
    {"<linearGradient id='g'><stop><set attributeName='stop-color' "
     "to='red'/></stop></linearGradient>" BOX("fill='url(#g)'", ""),
     0, BOX("fill='red'", "")},
    {"<filter id='f' width='9'><feOffset><animate attributeName='dx' to='40' "
     "dur='4'/></feOffset></filter>" BOX("filter='url(#f)'", ""),
     1, BOX("x='10'", "")},
    {"<image width='60' height='60' href=\"data:,&lt;svg width='60' height='60'>&lt;rect "
     "width='20' height='10'>"
     "&lt;animate attributeName='x' to='40' dur='4'/>&lt;/rect>&lt;/svg>\"/>",
     1, BOX("x='10'", "")},
    {BOX("transform='scale(3)'", TURN("type='rotate' from='0 9 9' to='120 9 9'")), 1,
     AT("rotate(30 9 9)")},
    {BOX("transform='scale(2)'", TURN("by='20'")), 1, AT("scale(2) translate(5)")},
    {BOX("", TURN("type='scale' values='1;3,5'")), 2, AT("scale(2 3)")},
    {BOX("transform='scale(2)'", MOVE("path='M0 0h30v30' rotate='auto'")), 3,
     AT("translate(30 15) rotate(90) scale(2)")},
    {BOX("", MOVE("values='0,0;10,0;10,30'")), 2, AT("translate(10 10)")},
    {"<path id='p' d='M0 0h40'/>" BOX("", "<animateMotion dur='4' keyPoints='1;.5' "
                                          "keyTimes='0;1'><mpath href='#p'/></animateMotion>"),
     2, AT("translate(30)")},
    {"<style>@keyframes a { to { x: 40px } } rect { animation: a 4s linear forwards }</style>" BOX(
         "", ""),
     INFINITY, BOX("x='40'", "")},
    {BOX("", X("values='0;40' keyTimes='0;.5'")), 1, BOX("", ""), "end with 1"},
    {BOX("", X("values='0;40' calcMode='spline'")), 1, BOX("", ""), "keySplines"},
    {BOX("", X("")), 1, BOX("", ""), "no values"},
    {BOX("", TURN("type='twist' to='9'")), 1, BOX("", ""), "no kind of transform"},
};

TEST_EACH(a_moment_looks_like_its_still, RS_COUNT(pairs))
{
    const RsPixmap *animated = draw(pairs[_i].animated, pairs[_i].time);
    const RsPixmap *still = draw(pairs[_i].still, 0);
    size_t painted = 0;
    for (int i = 0; i < 60 * 60; i++) {
        RsPixel a = *rs_pixmap_at(animated, i % 60, i / 60),
                b = *rs_pixmap_at(still, i % 60, i / 60);
        painted += b != 0;
        for (int shift = 0; shift < 32; shift += 8) {
            int difference = (int)(a >> shift & 255) - (int)(b >> shift & 255);
            if (difference < -2 || difference > 2)
                ck_abort_msg("pixel %d,%d is %08x, not %08x", i % 60, i / 60, a, b);
        }
    }
    ck_assert_uint_gt(painted, 0);
    ck_assert_uint_eq(test_context()->warning_count, pairs[_i].warning != NULL);
    ck_assert(!pairs[_i].warning || test_has_warning(pairs[_i].warning));
}
END_TEST

#define LOOP(seconds) "<set id='l" seconds "' dur='" seconds "' repeatCount='indefinite'/>"

static const struct {
    const char *body;
    RsTimeline timeline;
} timelines[] = {
    {BOX("", ""), {0}},
    {BOX("", X("begin='1' to='1' repeatCount='2'") X("begin='click' to='1'")), {9}},
    {BOX("", "<set attributeName='x' begin='2' to='1'/>"), {2}},
    {LOOP("2") LOOP("3") X("to='1'"), {4, 6, 3}},
    {LOOP("0.333") LOOP("1"), {0, 1, 1}},
    {LOOP("7.1") LOOP("9.7"), {0, INFINITY, 9.7}},
    {"<set id='a' begin='0;b.end' dur='1'/><set id='b' begin='a.end' dur='2'/>", {0, 3, 3, 1}},
    {"<style>@keyframes a { to { x: 9px } } rect { animation: a 2s 1s infinite alternate "
     "}</style>" BOX("", ""),
     {0, 4, 4, 1}},
};

TEST_EACH(the_timeline_sums_up_all_animations, RS_COUNT(timelines))
{
    RsBuilt built = build(timelines[_i].body, INFINITY);
    const RsTimeline *expected = &timelines[_i].timeline;
    ck_assert_double_eq(built.timeline.end, expected->end);
    ck_assert_double_eq(built.timeline.loop, expected->loop);
    ck_assert_double_eq(built.timeline.longest_period, expected->longest_period);
    ck_assert_double_eq(built.timeline.loop_start, expected->loop_start);
    ck_assert_uint_eq(built.variables, _i > 0 ? RS_BY_TIME : 0);
    rs_scene_free(built.scene);
}
END_TEST
