#include "readers/svg/paint/ink.h"

#include "readers/svg/document/length.h"
#include "readers/svg/paint/paint.h"

/* An ink of plain colours depends on nothing but this. */
typedef struct Key {
    const RsStyle *style;
    uintptr_t is_clip; /* As wide as a pointer, to leave no padding. */
    RsPoint viewport_size;
} Key;

bool rs_svg_ink_needs_box(const RsStyle *style)
{
    return !rs_svg_paint_is_plain(&style->fill) || !rs_svg_paint_is_plain(&style->stroke);
}

/* What undoes the page's mean scale for a non-scaling stroke; 1 for any other. */
static double pen_scale(const RsSvgScope *scope)
{
    if (!scope->style->effects->has_non_scaling_stroke)
        return 1;

    RsMatrix m = rs_svg_page_transform(scope);
    double scale = 1 / rs_matrix_mean_scale(m);
    if (scope->document->is_fluid && !scope->document->file) {
        scope->converter->variables |= RS_BY_VIEWPORT;
        scale /= scope->converter->magnification;
    }
    return isfinite(scale) ? scale : 0;
}

double rs_svg_stroke_width(const RsSvgScope *scope)
{
    return rs_svg_resolve(scope, scope->style->stroke_width, RS_SVG_DIAGONAL) * pen_scale(scope);
}

static bool read_dashes(const RsSvgScope *scope, RsPen *pen)
{
    const RsShapeStyle *shape = scope->style->shape;
    if (shape->dashes.count == 0)
        return true;

    double *dashes = rs_arena_alloc(rs_svg_arena(scope), shape->dashes.count, sizeof *dashes);
    if (!dashes)
        return false;

    double scale = pen_scale(scope);
    for (size_t i = 0; i < shape->dashes.count; i++)
        dashes[i] =
            rs_max(rs_svg_resolve(scope, shape->dashes.items[i], RS_SVG_DIAGONAL), 0) * scale;
    pen->dashes = dashes;
    pen->dash_count = shape->dashes.count;
    pen->dash_offset = rs_svg_resolve(scope, shape->dash_offset, RS_SVG_DIAGONAL) * scale;
    return true;
}

static bool strokes_before_filling(const RsShapeStyle *shape)
{
    const RsPaintStep *order = shape->paint_order;
    return (order[0] == RS_STEP_MARKERS ? order[1] : order[0]) == RS_STEP_STROKE;
}

static RsInk *make_clip_ink(const RsSvgScope *scope)
{
    RsInk *ink = rs_ink_new(rs_svg_arena(scope), RS_BLACK, scope->style->shape->clip_rule);
    if (ink)
        ink->is_crisp = scope->style->shape->is_crisp;
    return ink;
}

static RsInk *make_ink(const RsSvgScope *scope, RsBox box)
{
    const RsStyle *style = scope->style;
    const RsShapeStyle *shape = style->shape;
    if (scope->is_clip && style->is_visible)
        return make_clip_ink(scope);

    RsInk *ink = RS_ARENA_NEW(rs_svg_arena(scope), RsInk);
    if (!ink || !style->is_visible)
        return ink;

    ink->fill = rs_svg_paint(scope, &style->fill, style->fill_opacity, box);
    ink->rule = shape->fill_rule;
    ink->is_stroke_first = strokes_before_filling(shape);
    ink->is_crisp = shape->is_crisp;
    ink->pen = (RsPen){.width = rs_svg_stroke_width(scope),
                       .miter_limit = shape->miter_limit,
                       .cap = shape->cap,
                       .join = shape->join};
    if (ink->pen.width > 0)
        ink->stroke = rs_svg_paint(scope, &style->stroke, style->stroke_opacity, box);
    if (ink->stroke && !read_dashes(scope, &ink->pen))
        return NULL;
    return rs_svg_has_failed(scope) ? NULL : ink;
}

const RsInk *rs_svg_ink(const RsSvgScope *scope, RsBox box)
{
    RsSvgConverter *converter = scope->converter;
    const RsStyle *style = scope->style;
    if (rs_svg_ink_needs_box(style) || style->effects->has_non_scaling_stroke)
        return make_ink(scope, box);

    Key key = {style, scope->is_clip, rs_box_size(scope->viewport)};
    RsInk *ink = rs_table_get(&converter->inks, RS_KEY_OF(&key));
    if (ink)
        return ink;

    const Key *kept = rs_arena_copy(&converter->scratch, &key, 1, sizeof key);
    ink = kept ? make_ink(scope, box) : NULL;
    return ink && rs_table_set(converter->context, &converter->inks, RS_KEY_OF(kept), ink) ? ink
                                                                                           : NULL;
}
