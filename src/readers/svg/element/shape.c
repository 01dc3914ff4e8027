#include "readers/svg/element/shape.h"

#include "core/geom/curve.h"
#include "readers/svg/element/group.h"
#include "readers/svg/element/marker.h"
#include "readers/svg/element/outline.h"
#include "readers/svg/paint/ink.h"

const RsPath *rs_svg_shape_path(const RsSvgScope *scope)
{
    RsSvgOutline outline;
    return rs_svg_outline_read(scope, &outline) ? rs_svg_outline_share(scope, &outline) : NULL;
}

static RsNode *new_shape(RsArena *arena, const RsPath *path, const RsInk *ink)
{
    return path && ink ? (RsNode *)rs_shape_new(arena, path, ink) : NULL;
}

static RsInk *copy_ink(RsArena *arena, const RsInk *ink)
{
    return rs_arena_copy(arena, ink, 1, sizeof *ink);
}

/* "pathLength" says what length the author takes the path to have. */
static const RsInk *calibrate_dashes(const RsSvgScope *scope, const RsPath *path, const RsInk *ink)
{
    double length = rs_element_number(scope->element, RS_ATTRIBUTE_PATH_LENGTH, 0);
    if (length <= 0)
        return ink;

    RsArena *arena = rs_svg_arena(scope);
    RsInk *copy = copy_ink(arena, ink);
    double *dashes = rs_arena_alloc(arena, ink->pen.dash_count, sizeof *dashes);
    if (!copy || !dashes)
        return NULL;

    double factor = rs_path_length(path) / length;
    for (size_t i = 0; i < ink->pen.dash_count; i++)
        dashes[i] = ink->pen.dashes[i] * factor;
    copy->pen.dashes = dashes;
    copy->pen.dash_offset *= factor;
    return copy;
}

static const RsPaint *transform_paint(RsArena *arena, const RsPaint *paint, RsMatrix transform)
{
    RsPaint *copy = paint ? rs_arena_copy(arena, paint, 1, sizeof *paint) : NULL;
    if (copy)
        copy->transform = rs_matrix_multiply(transform, paint->transform);
    return copy;
}

/* The pen of a non-scaling stroke already makes up for the page's mean scale. To keep it round as
 * well, the shape is stroked in a space that has the page's distortion, but not its rotation. */
static RsNode *draw_undistorted(const RsSvgScope *scope, const RsPath *path, const RsInk *ink)
{
    RsArena *arena = rs_svg_arena(scope);
    RsMatrix m = rs_svg_page_transform(scope), inverse;
    double scale = rs_matrix_mean_scale(m);
    double stretch = hypot(m.a, m.b) / scale;
    double shear = (m.a * m.c + m.b * m.d) / (stretch * scale * scale);
    RsMatrix distortion = {stretch, 0, shear, 1 / stretch, 0, 0};
    if (!rs_matrix_invert(distortion, &inverse))
        return NULL;

    RsInk *copy = copy_ink(arena, ink);
    if (!copy)
        return NULL;
    copy->fill = transform_paint(arena, ink->fill, distortion);
    copy->stroke = transform_paint(arena, ink->stroke, distortion);

    RsPathBuilder *builder = &scope->converter->path;
    rs_path_add_path(builder, path, distortion);
    return rs_svg_transform(new_shape(arena, rs_path_finish(builder, arena), copy), inverse);
}

static RsNode *draw(const RsSvgScope *scope, const RsPath *path, const RsInk *ink)
{
    if (ink && ink->stroke && scope->style->effects->has_non_scaling_stroke)
        return draw_undistorted(scope, path, ink);
    return new_shape(rs_svg_arena(scope), path, ink);
}

static const RsInk *ink_for(const RsSvgScope *scope, const RsPath *path)
{
    bool needs_box = rs_svg_ink_needs_box(scope->style);
    const RsInk *ink =
        rs_svg_ink(scope, needs_box ? rs_path_bounds(path, RS_IDENTITY) : RS_BOX_NOTHING);

    return ink && ink->pen.dash_count > 0 ? calibrate_dashes(scope, path, ink) : ink;
}

/* Draws just the fill or just the stroke. */
static RsNode *draw_step(const RsSvgScope *scope, const RsPath *path, const RsInk *ink,
                         RsPaintStep step)
{
    RsInk *copy = copy_ink(rs_svg_arena(scope), ink);
    if (!copy)
        return NULL;

    if (step == RS_STEP_FILL)
        copy->stroke = NULL;
    else
        copy->fill = NULL;
    return draw(scope, path, copy);
}

static RsNode *draw_with_markers(const RsSvgScope *scope, const RsPath *path,
                                 const RsArcJoints *joints)
{
    RsArena *arena = rs_svg_arena(scope);
    const RsPaintStep *order = scope->style->shape->paint_order;
    const RsInk *ink = ink_for(scope, path);
    if (!ink)
        return NULL;

    RsNode *markers = rs_svg_markers(scope, path, joints);
    if (order[0] == RS_STEP_MARKERS)
        return rs_svg_stack(arena, markers, draw(scope, path, ink));
    if (order[2] == RS_STEP_MARKERS)
        return rs_svg_stack(arena, draw(scope, path, ink), markers);

    RsNode *below = rs_svg_stack(arena, draw_step(scope, path, ink, order[0]), markers);
    return rs_svg_stack(arena, below, draw_step(scope, path, ink, order[2]));
}

static RsNode *build_marked(const RsSvgScope *scope, const RsSvgOutline *outline)
{
    RsArcJoints joints = {0};
    const RsPath *path = rs_svg_outline_trace(scope, outline, &joints);
    RsNode *node = path ? draw_with_markers(scope, path, &joints) : NULL;

    rs_free(joints.items);
    return node;
}

RsNode *rs_svg_build_shape(const RsSvgScope *scope)
{
    RsSvgOutline outline;
    if (!rs_svg_outline_read(scope, &outline))
        return NULL;
    if (rs_svg_has_markers(scope))
        return build_marked(scope, &outline);

    /* The dots of a plot differ only in their centres, so they are moved copies of one path. */
    RsPoint offset = {0, 0};
    bool is_dot = outline.kind == RS_ELEMENT_ELLIPSE && !rs_svg_ink_needs_box(scope->style);
    if (is_dot) {
        offset = outline.from;
        outline.from = (RsPoint){0, 0};
    }

    const RsPath *path = is_dot || scope->is_copy ? rs_svg_outline_share(scope, &outline)
                                                  : rs_svg_outline_trace(scope, &outline, NULL);
    RsNode *node = path ? draw(scope, path, ink_for(scope, path)) : NULL;
    return is_dot ? rs_svg_transform(node, rs_matrix_translation(offset.x, offset.y)) : node;
}
