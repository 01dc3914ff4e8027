#include "render/list/brush.h"

#include "render/list/compiler.h"

/* In pixels. With a period this short, no pixel differs from the mean by more than 2 %. */
static const double FINEST_PERIOD = 0.08;

/* One pixel, give or take rounding. */
static const double THICKEST_PLOTTED = 1.001;

/* In output pixels: the faintest line that still shows clearly. */
static const double THINNEST_VISIBLE = 1.0 / 6;

/* Stamps move their marks by up to an eighth of a pixel. */
static const double SLACK = 0.125;

static RsMatrix without_translation(RsMatrix m)
{
    return (RsMatrix){m.a, m.b, m.c, m.d, 0, 0};
}

/* Brushes have no padding, so their bytes are their identity. */
static const RsBrush *intern(RsCompiler *compiler, const RsBrush *model)
{
    const RsBrush **recent = &compiler->recent_brushes[model->pen.width > 0];
    if (*recent && rs_text_equals(RS_KEY_OF(*recent), RS_KEY_OF(model)))
        return *recent;

    RsBrush *brush = rs_table_get(&compiler->brushes, RS_KEY_OF(model));
    if (!brush) {
        brush = rs_arena_copy(&compiler->arena, model, 1, sizeof *model);
        if (!brush || !rs_table_set(compiler->context, &compiler->brushes, RS_KEY_OF(brush), brush))
            return NULL;
    }
    return *recent = brush;
}

const RsBrush *rs_brush_for_fill(RsCompiler *compiler, const RsInk *ink, RsBrushSpace space)
{
    RsBrush brush = {without_translation(rs_matrix_multiply(space.to_pixels, space.to_content)),
                     .rule = ink->rule, .coverage = rs_compiler_coverage(compiler, ink)};
    return intern(compiler, &brush);
}

/* Moves the pen into pixels, where it is as wide as one of the output. */
static bool make_hairline(RsCompiler *compiler, RsBrush *brush)
{
    RsMatrix m = brush->to_pixels;
    double scale = rs_matrix_mean_scale(m);
    brush->to_pen = rs_matrix_multiply(m, brush->to_pen);
    brush->to_pixels = RS_IDENTITY;
    brush->pen.width = compiler->scale;
    if (brush->pen.dash_count == 0)
        return true;

    double *dashes = rs_arena_alloc(&compiler->arena, brush->pen.dash_count, sizeof *dashes);
    for (size_t i = 0; dashes && i < brush->pen.dash_count; i++)
        dashes[i] = brush->pen.dashes[i] * scale;
    brush->pen.dashes = dashes;
    brush->pen.dash_offset *= scale;
    return dashes != NULL;
}

static double thinnest_width(const RsCompiler *compiler, RsMatrix to_pixels)
{
    double stretch = rs_matrix_stretch(to_pixels);
    return isnormal(stretch) ? THINNEST_VISIBLE * compiler->scale / stretch : 0;
}

const RsBrush *rs_brush_for_stroke(RsCompiler *compiler, const RsInk *ink, RsBrushSpace space,
                                   double *opacity)
{
    RsBrush brush = {without_translation(space.to_pixels), without_translation(space.to_content),
                     ink->pen, .coverage = rs_compiler_coverage(compiler, ink)};
    RsPen *pen = &brush.pen;
    if (!(pen->width > 0) && !make_hairline(compiler, &brush))
        return NULL;

    if (ink->is_always_visible)
        pen->width = rs_max(pen->width, thinnest_width(compiler, brush.to_pixels));
    if ((compiler->antialias == RS_ANTIALIAS_NONE || compiler->antialias == RS_ANTIALIAS_DROPOUT) &&
        pen->width * rs_matrix_stretch(brush.to_pixels) <= THICKEST_PLOTTED)
        brush.coverage = RS_COVERAGE_PLOTTED;

    *opacity = 1;
    if (pen->dash_count > 0 &&
        rs_pen_period(pen) * rs_matrix_stretch(brush.to_pixels) < FINEST_PERIOD) {
        *opacity = rs_pen_dash_coverage(pen);
        pen->dash_count = 0;
    }
    if (pen->dash_count == 0) {
        pen->dashes = NULL;
        pen->dash_offset = 0;
    }
    return intern(compiler, &brush);
}

bool rs_mark_trim(RsCompiler *compiler, RsOp *mark, RsTrim trim)
{
    RsBrush brush = *mark->brush;
    brush.trim = trim;
    mark->has_stencil = false;
    mark->edges = NULL;
    return (mark->brush = intern(compiler, &brush)) != NULL;
}

/* Around the mark's offset. */
static RsBox reach_of(const RsPath *path, const RsBrush *brush)
{
    RsBox box = path->hull;
    if (brush->pen.width > 0) {
        double reach = rs_pen_reach(&brush->pen);
        box = rs_box_grow(rs_box_transform(box, brush->to_pen), reach, reach);
    }
    return rs_box_transform(box, brush->to_pixels);
}

static RsBox moved(RsBox box, RsPoint offset)
{
    return (RsBox){box.x0 + offset.x, box.y0 + offset.y, box.x1 + offset.x, box.y1 + offset.y};
}

RsBox rs_mark_box(const RsOp *mark)
{
    RsBox box = moved(reach_of(mark->path, mark->brush), mark->offset);
    return mark->brush->trim.crop ? rs_box_intersect(box, *mark->brush->trim.crop) : box;
}

bool rs_mark_place(RsCompiler *compiler, RsOp *mark)
{
    RsRecentShape *recent = rs_compiler_recent_shape(compiler, mark);
    if (recent->path != mark->path || recent->brush != mark->brush) {
        double slack = mark->brush->coverage == RS_COVERAGE_PLOTTED ? 1 : SLACK;
        *recent = (RsRecentShape){mark->path, mark->brush,
                                  rs_box_grow(reach_of(mark->path, mark->brush), slack, slack)};
    }
    RsRect bounds = mark->bounds = rs_box_round_out(moved(recent->box, mark->offset));

    const RsRim *rim = compiler->space.rim;
    if (!rim || !rs_rim_is_near(rim, bounds))
        return true;
    mark->bounds = rs_rect_grow(mark->bounds, compiler->scale - 1, compiler->scale - 1);
    return rs_mark_trim(compiler, mark, (RsTrim){NULL, rim});
}

RsOp rs_mark_of_square(RsCompiler *compiler, RsMatrix transform)
{
    static const uint8_t verbs[] = {RS_VERB_MOVE, RS_VERB_LINE, RS_VERB_LINE, RS_VERB_LINE};
    static const RsPoint corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    static const RsPath square = {verbs, corners, 4, 4, {0, 0, 1, 1}};
    return (RsOp){
        .color = rs_color_pixel(RS_BLACK),
        .path = &square,
        .brush = rs_brush_for_fill(compiler, &(RsInk){0}, (RsBrushSpace){RS_IDENTITY, transform}),
        .offset = {transform.e, transform.f}};
}
