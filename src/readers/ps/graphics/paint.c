#include "readers/ps/graphics/paint.h"

#include "readers/ps/graphics/target.h"

static RsDrawing *page_of(const RsPs *ps)
{
    return &rs_ps_graphics(ps)->page;
}

void rs_ps_transfer(const RsPs *ps, RsPixel *colors, size_t count)
{
    const RsPsSettings *settings = rs_ps_state(ps)->settings;
    if (settings->has_transfer)
        rs_color_transfer_apply(&settings->transfer, colors, count);
}

static bool is_patterned(const RsPs *ps)
{
    return rs_ps_state(ps)->color.family == RS_PS_PATTERN;
}

static bool is_color_visible(RsPs *ps)
{
    const RsPsColor *color = &rs_ps_state(ps)->color;
    if (color->is_invisible || !is_patterned(ps))
        return !color->is_invisible;
    if (color->tile.drawing == page_of(ps)->serial)
        return !rs_texture_is_blank(&color->tile);
    if (color->pattern.type != RS_PS_NULL)
        rs_warn(ps->context, rs_ps_place(ps),
                "a pattern that was set on an earlier page is skipped");
    return false;
}

static void note_mark(RsPs *ps, const RsCanvas *canvas)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    if (canvas == &graphics->canvas) {
        graphics->is_page_marked = true;
        graphics->latest_paper = graphics->state.settings->paper;
    }
}

/* Paints in an opaque colour, at one of the state's two opacities. */
static inline void paint_in(const RsPs *ps, RsPixel color, float alpha, RsPainting *painting)
{
    const RsPsState *state = rs_ps_state(ps);
    painting->canvas = rs_ps_target(ps)->canvas;
    painting->clip = state->clip;
    painting->color =
        rs_pixel_pack(rs_pixel_channel(color, 0), rs_pixel_channel(color, 1),
                      rs_pixel_channel(color, 2), rs_unit_to_byte(alpha * state->shape_alpha));
    painting->texture = NULL;
    painting->blend = state->blend;
}

RsPsError rs_ps_paint_mark(RsPs *ps, const RsCanvasMark *mark)
{
    RsPainting painting;
    paint_in(ps, 0, rs_ps_state(ps)->fill_alpha, &painting);
    if (!painting.canvas)
        return RS_PS_OK;
    note_mark(ps, painting.canvas);
    return rs_ps_from_status(rs_paint_mark(&painting, mark));
}

/* How the current state paints; false if it leaves no marks on a canvas. */
static bool start_painting(RsPs *ps, bool is_stroke, RsPainting *painting)
{
    const RsPsState *state = rs_ps_state(ps);
    float alpha = is_stroke ? state->stroke_alpha : state->fill_alpha;
    RsPixel color = state->color.pixel;
    rs_ps_transfer(ps, &color, 1);
    paint_in(ps, color, alpha, painting);
    painting->texture = is_patterned(ps) ? &state->color.tile : NULL;
    if (!painting->canvas || !is_color_visible(ps))
        return false;
    note_mark(ps, painting->canvas);
    return true;
}

RsPsError rs_ps_paint_tile(RsPs *ps, const RsTexture *tile)
{
    RsBox extent = rs_ps_target_extent(ps);
    RsPainting painting;
    paint_in(ps, 0, rs_ps_state(ps)->fill_alpha, &painting);
    painting.texture = tile;
    if (!painting.canvas || !rs_box_has_area(extent) || rs_texture_is_blank(tile))
        return RS_PS_OK;
    note_mark(ps, painting.canvas);
    return rs_ps_from_status(rs_paint_all(&painting, extent));
}

RsPsError rs_ps_paint_through(RsPs *ps, const RsCanvasMark *mark)
{
    RsPainting painting;
    return start_painting(ps, false, &painting)
               ? rs_ps_from_status(rs_paint_through(&painting, mark))
               : RS_PS_OK;
}

RsPsError rs_ps_fill(RsPs *ps, const RsPath *path, RsFillRule rule)
{
    RsPathBuilder *outline = rs_ps_target(ps)->outline;
    if (rs_ps_charge(ps, path->point_count))
        return RS_PS_FATAL;
    if (path->point_count < 3)
        return RS_PS_OK;
    if (outline)
        return rs_ps_target_capture(ps, outline, path, rule);

    RsPainting painting;
    return start_painting(ps, false, &painting)
               ? rs_ps_from_status(rs_paint_fill(&painting, path, rule))
               : RS_PS_OK;
}

RsPsError rs_ps_stroke_outline(RsPs *ps, const RsPath *path, const RsPen *pen, RsMatrix pen_matrix,
                               RsPathBuilder *outline)
{
    enum { WORK_PER_STEP = 10 };
    double work_before = ps->context->work_spent;
    if (rs_paint_outline_stroke(path, pen, pen_matrix, outline) != RS_OK)
        return RS_PS_FATAL;
    double work = ps->context->work_spent - work_before;
    return rs_ps_charge(ps, pen->dash_count + (size_t)(work / WORK_PER_STEP));
}

static RsPsError capture_stroke(RsPs *ps, const RsPath *path, const RsPen *pen, RsMatrix pen_matrix)
{
    RsPathBuilder stroke;
    rs_path_builder_init(&stroke, ps->context);
    RsPsError error = rs_ps_stroke_outline(ps, path, pen, pen_matrix, &stroke);
    RsPath view = rs_path_view(&stroke);
    if (!error)
        error = rs_ps_target_capture(ps, rs_ps_target(ps)->outline, &view, RS_FILL_NONZERO);
    rs_path_builder_release(&stroke);
    return error;
}

RsPsError rs_ps_stroke(RsPs *ps, const RsPath *path, const RsPen *pen, RsMatrix pen_matrix)
{
    if (rs_ps_charge(ps, path->point_count + pen->dash_count))
        return RS_PS_FATAL;
    if (path->verb_count < 2)
        return RS_PS_OK;
    if (rs_ps_target(ps)->outline)
        return capture_stroke(ps, path, pen, pen_matrix);

    RsPainting painting;
    return start_painting(ps, true, &painting)
               ? rs_ps_from_status(rs_paint_stroke(&painting, path, pen, pen_matrix))
               : RS_PS_OK;
}

RsPsError rs_ps_fill_transformed(RsPs *ps, const RsPath *path, RsMatrix transform)
{
    RsPathBuilder builder;
    rs_path_builder_init(&builder, ps->context);
    rs_path_add_path(&builder, path, transform);
    RsPath view = rs_path_view(&builder);
    RsPsError error = rs_ps_outcome(ps);
    if (!error)
        error = rs_ps_fill(ps, &view, RS_FILL_NONZERO);
    rs_path_builder_release(&builder);
    return error;
}

RsPsError rs_ps_fill_glyph(RsPs *ps, RsPainting *painting, RsPsGlyphOutline *outline,
                           const RsMatrix *to_device)
{
    if (outline->path->point_count < 3)
        return RS_PS_OK;
    if (!painting->canvas && !start_painting(ps, false, painting)) {
        painting->canvas = NULL;
        return rs_ps_target(ps)->outline ? rs_ps_fill_transformed(ps, outline->path, *to_device)
                                         : RS_PS_OK;
    }

    if (outline->page != page_of(ps)->serial) {
        outline->copy = rs_path_copy(outline->path, rs_drawing_arena(page_of(ps)));
        if (!outline->copy)
            return RS_PS_FATAL;
        outline->page = page_of(ps)->serial;
    }
    return rs_ps_from_status(rs_paint_glyph(painting, outline->copy, *to_device));
}

RsPsError rs_ps_end_string(RsPs *ps)
{
    RsCanvas *canvas = rs_ps_target(ps)->canvas;
    return canvas ? rs_ps_from_status(rs_canvas_end_string(canvas)) : RS_PS_OK;
}

RsPsError rs_ps_clip(RsPs *ps, const RsPath *path, RsFillRule rule)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    if (rs_ps_charge(ps, path->point_count))
        return RS_PS_FATAL;
    return rs_ps_from_status(rs_clipping_intersect(ps->context, &graphics->state.clip, path, rule,
                                                   &graphics->latest_clip));
}
