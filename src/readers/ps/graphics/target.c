#include "readers/ps/graphics/target.h"

#include "core/geom/overlap.h"
#include "readers/ps/graphics/page.h"
#include "readers/ps/graphics/path.h"

void rs_ps_target_begin(RsPs *ps, RsPsTarget *target)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    target->outer = graphics->targets;
    target->depth = target->outer ? target->outer->depth + 1 : 1;
    target->number = RS_PS_TARGET_NOTHING + ++graphics->target_count;
    graphics->targets = target;
    graphics->state.target = target->number;
    rs_clipping_assign(&graphics->state.clip, RS_NO_CLIPPING);
}

void rs_ps_target_end(RsPs *ps, const RsPsTarget *target)
{
    for (RsPsTarget **link = &rs_ps_graphics(ps)->targets; *link; link = &(*link)->outer) {
        if (*link == target) {
            *link = target->outer;
            return;
        }
    }
}

const RsPsTarget *rs_ps_target(const RsPs *ps)
{
    static const RsPsTarget nowhere;
    const RsPsGraphics *graphics = rs_ps_graphics(ps);
    if (graphics->state.target == RS_PS_TARGET_PAGE)
        return &graphics->page_target;

    for (const RsPsTarget *target = graphics->targets; target; target = target->outer) {
        if (target->number == graphics->state.target)
            return target;
    }
    return &nowhere;
}

RsBox rs_ps_target_extent(const RsPs *ps)
{
    const RsPsState *state = rs_ps_state(ps);
    RsBox page = rs_box_transform(rs_ps_page_box(ps, state->settings->paper), RS_PS_DEFAULT_MATRIX);
    return rs_box_intersect(state->clip.box,
                            state->target == RS_PS_TARGET_PAGE ? page : RS_EVERYWHERE);
}

/* By the area of the polygon of its control points. */
static bool runs_clockwise(const RsPath *path)
{
    double area = 0;
    RsPathCursor cursor = {path};
    for (RsSegment segment; rs_path_next(&cursor, &segment);) {
        int count = segment.verb == RS_VERB_CUBIC ? 3 : segment.verb != RS_VERB_MOVE;
        for (int i = 0; i < count; i++)
            area += rs_point_cross(rs_point_subtract(segment.points[i], cursor.start),
                                   rs_point_subtract(segment.points[i + 1], cursor.start));
    }
    return area < 0;
}

static RsPsError add_clipped(RsPs *ps, RsPathBuilder *outline, const RsPath *path, RsFillRule rule)
{
    RsClipping clip = rs_ps_state(ps)->clip;
    RsBox box = rs_box_intersect(clip.box, path->hull);
    if (!rs_box_has_area(box))
        return RS_PS_OK;

    RsPathBuilder part;
    rs_path_builder_init(&part, ps->context);
    rs_path_add_path(&part, path, RS_IDENTITY);
    RsPoint corners[4];
    RsFilledPath window = {rs_box_path(box, RS_IDENTITY, corners)};
    size_t work = 0;
    if (rs_path_cut(&part, rule, window, &work) == RS_OK &&
        rs_clip_links_cut(clip.paths, &part, &work) == RS_OK && !rs_ps_charge(ps, work)) {
        RsPath view = rs_path_view(&part);
        rs_path_add_path(outline, &view, RS_IDENTITY);
    }
    rs_path_builder_release(&part);
    return rs_ps_outcome(ps);
}

RsPsError rs_ps_target_capture(RsPs *ps, RsPathBuilder *outline, const RsPath *path,
                               RsFillRule rule)
{
    RsClipping clip = rs_ps_state(ps)->clip;
    if (rule == RS_FILL_EVENODD || clip.paths || !rs_box_contains(clip.box, path->hull))
        return add_clipped(ps, outline, path, rule);

    /* Parts that overlap would cancel unless they all ran one way. */
    if (runs_clockwise(path))
        rs_ps_path_reverse(path, outline);
    else
        rs_path_add_path(outline, path, RS_IDENTITY);
    return rs_ps_outcome(ps);
}
