#include "render/list/shape.h"

#include "render/list/brush.h"
#include "render/list/compiler.h"
#include "render/list/fit.h"
#include "render/list/pattern.h"
#include "render/list/stencil.h"
#include "render/shader/gradient.h"

/* Paths that are painted alike: a shape, or a run of glyphs. */
typedef struct Figure {
    const RsGlyph *parts;
    size_t count;
    const RsInk *ink;
    RsBrushSpace space;
    bool is_text;
    bool is_fitted; /* Its ink is a passing copy. */
} Figure;

/* In pixels. A stroke this wide covers most of any seam along its own fill. */
static const double WIDE_RIM = 0.9;

static bool is_opaque(const RsPaint *paint)
{
    const RsGradient *gradient = paint->gradient;
    bool has_no_gaps = paint->color.alpha >= 1 && !paint->pattern;
    for (size_t i = 0; gradient && i < gradient->stop_count && has_no_gaps; i++)
        has_no_gaps = gradient->stops[i].color.alpha >= 1;
    return has_no_gaps;
}

static bool is_line(const Figure *figure)
{
    return !figure->is_text && figure->parts->outline->point_count <= 2;
}

static bool may_abut(const Figure *figure, const RsBrush *brush, const RsPaint *paint)
{
    const RsInk *ink = figure->ink;
    if (figure->is_text || brush->coverage != RS_COVERAGE_AREA || brush->pen.dash_count > 0 ||
        !is_opaque(paint))
        return false;
    /* The outline of a fill is no part of a pattern of stripes. */
    if (brush->pen.width > 0)
        return !ink->fill || is_line(figure);
    return !ink->stroke || ink->is_stroke_first || ink->pen.dash_count > 0 ||
           !is_opaque(ink->stroke) ||
           ink->pen.width * rs_matrix_stretch(figure->space.to_pixels) < WIDE_RIM;
}

/* Adds a mark like `model` for each part that can be seen. */
static RsStatus add_marks(RsCompiler *compiler, RsListBuilder *builder, const Figure *figure,
                          const RsOp *model)
{
    RsPoint shift = {figure->space.to_content.e, figure->space.to_content.f};
    RsStatus status = RS_OK;
    for (size_t i = 0; i < figure->count && status == RS_OK; i++) {
        RsOp *mark = rs_list_begin_op(compiler->context, builder);
        if (!mark)
            return rs_context_status(compiler->context);
        *mark = *model;
        mark->path = figure->parts[i].outline;
        mark->offset =
            rs_matrix_apply(figure->space.to_pixels, rs_point_add(figure->parts[i].origin, shift));
        mark->offset = rs_point_add(mark->offset, rs_ink_nudge(figure->ink));
        if (figure->is_text && mark->brush->coverage == RS_COVERAGE_DROPOUT)
            mark->offset = (RsPoint){floor(mark->offset.x + 0.5), floor(mark->offset.y + 0.5)};
        if (!rs_mark_place(compiler, mark))
            return rs_context_status(compiler->context);
        if (mark->kind == RS_OP_SHADER)
            mark->bounds = rs_rect_intersect(mark->bounds, rs_gradient_reach(mark->shader));
        if (rs_rect_is_empty(rs_rect_intersect(mark->bounds, builder->canvas)))
            continue;

        status = rs_stencil_assign(compiler, mark, figure->is_text);
        rs_list_end_op(compiler, builder);
        if (status == RS_OK && i > 0)
            status = rs_compiler_visit(compiler);
    }
    return status;
}

/* The marks are added in black, and then get the pattern that their bounds call for. */
static RsStatus add_patterned_marks(RsCompiler *compiler, RsListBuilder *builder,
                                    const Figure *figure, const RsBrush *brush,
                                    const RsPaint *paint)
{
    size_t first = builder->ops.count;
    RsOp model = {.color = rs_color_pixel(RS_BLACK), .brush = brush, .kind = RS_OP_COLOR};
    RsStatus status = add_marks(compiler, builder, figure, &model);
    if (status != RS_OK || builder->ops.count == first)
        return status;
    return rs_pattern_apply(compiler, builder, first, paint, figure->space.to_pixels);
}

static bool turns_alike(const RsMatrix *a, const RsMatrix *b)
{
    return a->a == b->a && a->b == b->b && a->c == b->c && a->d == b->d;
}

static bool is_like(const RsCompiler *compiler, const RsRecentMark *recent, const Figure *figure)
{
    return recent->ink == figure->ink && !compiler->space.is_silhouette &&
           recent->is_text == figure->is_text && recent->is_line == is_line(figure) &&
           turns_alike(&recent->to_pixels, &figure->space.to_pixels) &&
           turns_alike(&recent->to_content, &figure->space.to_content);
}

static RsStatus add_painted_marks(RsCompiler *compiler, RsListBuilder *builder,
                                  const Figure *figure, const RsBrush *brush, const RsPaint *paint)
{
    static const RsPaint black = {{0, 0, 0, 1}};
    paint = compiler->space.is_silhouette ? &black : paint;
    if (!brush || !(paint->color.alpha > 0))
        return rs_context_status(compiler->context);
    if (paint->pattern)
        return add_patterned_marks(compiler, builder, figure, brush, paint);

    RsOp model = {.color = rs_color_pixel(paint->color),
                  .brush = brush,
                  .kind = RS_OP_COLOR,
                  .may_abut = may_abut(figure, brush, paint)};
    if (paint->gradient) {
        /* Its stops have been searched for a translucent one, and may be made into a ramp. */
        if (rs_work_spend(compiler->context, (double)paint->gradient->stop_count) != RS_OK)
            return rs_context_status(compiler->context);
        model.kind = RS_OP_SHADER;
        model.opacity = 255;
        RsStatus status = rs_gradient_shader_new(&compiler->arena, &compiler->ramps, paint,
                                                 figure->space.to_pixels, &model.shader);
        if (status != RS_OK || !model.shader)
            return status;
    } else if (!figure->is_fitted && !compiler->space.is_silhouette) {
        compiler->recent_marks[brush->pen.width > 0] =
            (RsRecentMark){figure->ink,     figure->space.to_content, figure->space.to_pixels,
                           figure->is_text, is_line(figure),          model};
    }
    return add_marks(compiler, builder, figure, &model);
}

static RsStatus add_fill(RsCompiler *compiler, RsListBuilder *builder, const Figure *figure)
{
    if (!figure->ink->fill)
        return RS_OK;
    if (is_like(compiler, &compiler->recent_marks[0], figure))
        return add_marks(compiler, builder, figure, &compiler->recent_marks[0].model);
    const RsBrush *brush = rs_brush_for_fill(compiler, figure->ink, figure->space);
    return add_painted_marks(compiler, builder, figure, brush, figure->ink->fill);
}

static RsStatus add_stroke(RsCompiler *compiler, RsListBuilder *builder, const Figure *figure)
{
    if (!figure->ink->stroke)
        return RS_OK;
    if (is_like(compiler, &compiler->recent_marks[1], figure))
        return add_marks(compiler, builder, figure, &compiler->recent_marks[1].model);
    double opacity = 1;
    const RsBrush *brush = rs_brush_for_stroke(compiler, figure->ink, figure->space, &opacity);
    RsPaint paint = *figure->ink->stroke;
    paint.color.alpha *= (float)opacity;
    return add_painted_marks(compiler, builder, figure, brush, &paint);
}

static RsStatus add_figure(RsCompiler *compiler, RsListBuilder *builder, const Figure *figure)
{
    bool is_stroke_first = figure->ink->is_stroke_first;
    RsStatus status = (is_stroke_first ? add_stroke : add_fill)(compiler, builder, figure);
    if (status != RS_OK)
        return status;
    return (is_stroke_first ? add_fill : add_stroke)(compiler, builder, figure);
}

RsStatus rs_shape_compile(RsCompiler *compiler, RsListBuilder *builder, const RsShape *shape,
                          RsMatrix transform)
{
    RsGlyph part = {shape->path};
    Figure figure = {&part, 1, shape->ink, {RS_IDENTITY, transform}};
    if (!rs_ink_needs_fitting(compiler, shape->ink, transform))
        return add_figure(compiler, builder, &figure);

    RsInk fitted = rs_ink_fitted(shape->ink);
    figure.ink = &fitted;
    figure.is_fitted = true;
    part.outline = rs_path_fitted(compiler, shape->path, transform);
    return part.outline ? add_figure(compiler, builder, &figure)
                        : rs_context_status(compiler->context);
}

RsStatus rs_glyphs_compile(RsCompiler *compiler, RsListBuilder *builder, const RsGlyphs *run,
                           RsMatrix transform)
{
    Figure figure = {run->glyphs, run->count, run->ink, {run->glyph_transform, transform}, true};
    return add_figure(compiler, builder, &figure);
}
