#include "imaging/canvas/paint.h"

/* How far a line one output pixel wide is taken to reach. */
static const double hairline_reach = 16 * RS_CANVAS_SCALE;

static const double stroke_tolerance = 0.05;

static RsArena *arena_of(const RsPainting *painting)
{
    return rs_drawing_arena(painting->canvas->drawing);
}

static RsStatus status_of(const RsPainting *painting)
{
    return rs_context_status(arena_of(painting)->context);
}

static bool is_opaque(const RsPainting *painting)
{
    return rs_pixel_alpha(painting->color) == 255;
}

/* Whether the texture is no paint, so that shapes can only serve as its stencils. */
static bool needs_stencil(const RsPainting *painting)
{
    return painting->texture && !painting->texture->ink;
}

RsNode *rs_stencil_node(RsArena *arena, RsNode *content, RsNode *stencil)
{
    RsGroup *group = rs_group_new(arena);
    RsGroup *holder = rs_group_new(arena);
    if (!group || !holder)
        return NULL;

    rs_group_append(group, content);
    rs_group_append(holder, stencil);
    if (stencil->kind == RS_NODE_IMAGE) {
        group->mask = holder;
        group->mask_kind = RS_MASK_ALPHA;
    } else {
        group->clip = holder;
    }
    return &group->node;
}

/* Adds the mark, within a group if it is to be faded or blended. No node is a failure. */
static RsStatus add_mark(const RsPainting *painting, RsCanvasMark mark, float opacity)
{
    if (mark.node && (opacity < 1 || painting->blend != RS_BLEND_NORMAL)) {
        RsGroup *group = rs_group_new(arena_of(painting));
        if (group) {
            group->opacity = opacity;
            group->blend = painting->blend;
            rs_group_append(group, mark.node);
        }
        mark = (RsCanvasMark){(RsNode *)group, mark.bounds};
    }
    return mark.node ? rs_canvas_add(painting->canvas, painting->clip, &mark) : status_of(painting);
}

RsStatus rs_paint_mark(const RsPainting *painting, const RsCanvasMark *mark)
{
    return add_mark(painting, *mark, rs_straight_color(painting->color).alpha);
}

RsStatus rs_paint_through(const RsPainting *painting, const RsCanvasMark *stencil)
{
    RsNode *content =
        rs_texture_node(painting->canvas->drawing, painting->texture, stencil->bounds);
    RsNode *node = content ? rs_stencil_node(arena_of(painting), content, stencil->node) : NULL;
    return rs_paint_mark(painting, &(RsCanvasMark){node, stencil->bounds});
}

RsStatus rs_paint_all(const RsPainting *painting, RsBox extent)
{
    if (!rs_box_has_area(extent))
        return RS_OK;
    RsNode *node = rs_texture_node(painting->canvas->drawing, painting->texture, extent);
    return rs_paint_mark(painting,
                         &(RsCanvasMark){node, needs_stencil(painting) ? RS_EVERYWHERE : extent});
}

/* The ink for a node whose content reaches canvas space through `transform`. NULL on failure. */
static const RsInk *make_ink(const RsPainting *painting, RsMatrix transform, RsFillRule rule,
                             const RsPen *pen)
{
    RsDrawing *drawing = painting->canvas->drawing;
    if (!painting->texture)
        return rs_drawing_color_ink(drawing, painting->color, rule, pen);
    if (needs_stencil(painting))
        return rs_drawing_color_ink(drawing, rs_color_pixel(RS_BLACK), rule, pen);

    RsPaint *paint =
        rs_arena_copy(arena_of(painting), painting->texture->ink->fill, 1, sizeof *paint);
    if (!paint)
        return NULL;
    RsMatrix inverse;
    if (rs_matrix_invert(transform, &inverse))
        paint->transform = rs_matrix_multiply(inverse, paint->transform);
    paint->color.alpha = rs_straight_color(painting->color).alpha;
    return rs_drawing_ink(drawing, paint, rule, pen);
}

/* A path, and a space of about the scale of the canvas in which its pen is round. */
typedef struct Figure {
    const RsPath *path;
    RsFillRule rule;
    const RsPen *pen; /* NULL for a fill. */
    RsMatrix to_canvas, from_canvas;
} Figure;

static RsStatus paint_figure(const RsPainting *painting, const Figure *figure, RsCanvasMark mark)
{
    RsMatrix transform = figure->to_canvas;
    transform.e = figure->path->points[0].x;
    transform.f = figure->path->points[0].y;

    const RsPath *path =
        rs_drawing_path(painting->canvas->drawing, figure->path, figure->from_canvas);
    const RsInk *ink = make_ink(painting, transform, figure->rule, figure->pen);
    RsShape *shape = path && ink ? rs_shape_new(arena_of(painting), path, ink) : NULL;
    if (!shape)
        return status_of(painting);

    shape->node.transform = transform;
    mark.node = &shape->node;
    return needs_stencil(painting) ? rs_paint_through(painting, &mark)
                                   : add_mark(painting, mark, 1);
}

RsStatus rs_paint_fill(const RsPainting *painting, const RsPath *path, RsFillRule rule)
{
    static const RsPen thin = {.width = 1, .miter_limit = 1, .join = RS_JOIN_BEVEL};
    if (path->point_count < 3)
        return RS_OK;
    if (!rs_box_has_area(path->hull))
        return rs_paint_stroke(painting, path, &thin, RS_IDENTITY);

    RsCanvasMark mark = {.bounds = path->hull};
    return paint_figure(painting, &(Figure){path, rule, NULL, RS_IDENTITY, RS_IDENTITY}, mark);
}

/* Splits `m` into an even scale and the rest, which is the identity if `m` keeps circles round.
 * Returns the scale, or 0 if `m` is singular. */
static double split_pen_matrix(RsMatrix m, Figure *figure)
{
    double scale = rs_matrix_mean_scale(m);
    double skew = rs_min(fabs(m.a - m.d) + fabs(m.b + m.c), fabs(m.a + m.d) + fabs(m.b - m.c));
    figure->to_canvas = figure->from_canvas = RS_IDENTITY;
    if (skew <= scale * 1e-6)
        return scale;

    RsMatrix rest = {m.a / scale, m.b / scale, m.c / scale, m.d / scale, 0, 0};
    if (!rs_matrix_invert(rest, &figure->from_canvas))
        return 0;
    figure->to_canvas = rest;
    return scale;
}

/* Sets the figure's matrices, and scales `pen` to match. Its dashes are then the caller's to free.
 * False on failure. */
static bool scale_pen(RsContext *context, RsMatrix pen_matrix, Figure *figure, RsPen *pen)
{
    double scale = split_pen_matrix(pen_matrix, figure);
    const double *lengths = pen->dashes;
    pen->dashes = NULL;
    pen->dash_offset *= scale;
    pen->width *= scale;
    if (pen->dash_count == 0)
        return true;

    double *dashes = rs_alloc(context, pen->dash_count, sizeof *dashes);
    if (!dashes)
        return false;
    /* A dot that falls just on the end of a line is painted. */
    double shrink = lengths[0] == 0 ? 1 - 1e-6 : 1;
    for (size_t i = 0; i < pen->dash_count; i++)
        dashes[i] = lengths[i] * scale * shrink;
    pen->dashes = dashes;
    return true;
}

RsStatus rs_paint_stroke(const RsPainting *painting, const RsPath *path, const RsPen *pen,
                         RsMatrix pen_matrix)
{
    RsPen scaled = *pen;
    Figure figure = {path, .pen = &scaled};
    if (path->verb_count < 2 ||
        !scale_pen(arena_of(painting)->context, pen_matrix, &figure, &scaled))
        return status_of(painting);

    double reach = scaled.width > 0 ? rs_pen_reach(&scaled) * rs_matrix_stretch(figure.to_canvas)
                                    : hairline_reach;
    RsCanvasMark mark = {.bounds = rs_box_grow(path->hull, reach, reach)};
    RsStatus status = paint_figure(painting, &figure, mark);
    rs_free((void *)scaled.dashes);
    return status;
}

RsStatus rs_paint_outline_stroke(const RsPath *path, const RsPen *pen, RsMatrix pen_matrix,
                                 RsPathBuilder *outline)
{
    RsPen scaled = *pen;
    Figure figure;
    if (!scale_pen(outline->context, pen_matrix, &figure, &scaled))
        return rs_context_status(outline->context);
    if (scaled.width == 0)
        scaled.width = 1;

    RsPathBuilder source, result;
    rs_path_builder_init(&source, outline->context);
    rs_path_builder_init(&result, outline->context);
    rs_path_add_path(&source, path, figure.from_canvas);
    RsPath view = rs_path_view(&source);
    double tolerance = rs_min(stroke_tolerance, scaled.width / 64);
    if (rs_path_stroke(&view, &scaled, tolerance, NULL, &result) == RS_OK) {
        view = rs_path_view(&result);
        rs_path_add_path(outline, &view, figure.to_canvas);
    }
    rs_path_builder_release(&source);
    rs_path_builder_release(&result);
    rs_free((void *)scaled.dashes);
    return rs_context_status(outline->context);
}

static RsStatus fill_transformed(const RsPainting *painting, const RsPath *path, RsMatrix transform)
{
    RsPathBuilder builder;
    rs_path_builder_init(&builder, arena_of(painting)->context);
    rs_path_add_path(&builder, path, transform);
    RsPath view = rs_path_view(&builder);
    RsStatus status = status_of(painting);
    if (status == RS_OK)
        status = rs_paint_fill(painting, &view, RS_FILL_NONZERO);
    rs_path_builder_release(&builder);
    return status;
}

RsStatus rs_paint_glyph(const RsPainting *painting, const RsPath *outline, RsMatrix transform)
{
    if (outline->point_count < 3)
        return RS_OK;
    if (needs_stencil(painting) || painting->blend != RS_BLEND_NORMAL)
        return fill_transformed(painting, outline, transform);

    const RsInk *ink = painting->texture && is_opaque(painting)
                           ? painting->texture->ink
                           : make_ink(painting, RS_IDENTITY, RS_FILL_NONZERO, NULL);
    return ink ? rs_canvas_add_glyph(painting->canvas, painting->clip, outline, transform, ink)
               : status_of(painting);
}
