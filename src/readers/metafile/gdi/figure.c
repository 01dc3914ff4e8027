#include "readers/metafile/gdi/figure.h"

#include "readers/metafile/gdi/paint.h"

/* A figure is built in logical coordinates, and placed when it ends. */
static RsPathBuilder *begin_figure(RsGdi *gdi)
{
    rs_path_builder_clear(&gdi->surface->figure);
    return &gdi->surface->figure;
}

static RsPathBuilder *begin_at_position(RsGdi *gdi)
{
    RsPathBuilder *figure = begin_figure(gdi);
    rs_path_move(figure, gdi->state.position);
    return figure;
}

static bool has_open_figure(const RsPathBuilder *path)
{
    return path->verbs.count > 0 && path->verbs.items[path->verbs.count - 1] != RS_VERB_CLOSE;
}

/* With `continues`, the figure's first point is the end of the bracket's open one. */
static void add_to_bracket(RsGdi *gdi, const RsPathBuilder *figure, bool continues)
{
    RsPath view = rs_path_view(figure);
    if (continues && !gdi->has_moved && has_open_figure(&gdi->path) && view.verb_count > 0)
        view = (RsPath){view.verbs + 1, view.points + 1, view.verb_count - 1, view.point_count - 1};
    rs_path_add_path(&gdi->path, &view, RS_IDENTITY);
    gdi->has_moved = !continues;
}

static void paint(RsGdi *gdi, RsPathBuilder *path, bool fills, bool strokes)
{
    if (fills)
        rs_gdi_fill(gdi, path, gdi->state.rule, &gdi->state.brush, gdi->state.mix);
    if (strokes)
        rs_gdi_stroke(gdi, path);
}

typedef enum Ending { OPEN, FILLED, MOVES_POSITION } Ending;

static void end_figure(RsGdi *gdi, Ending ending)
{
    RsPathBuilder *figure = &gdi->surface->figure;
    if (ending == MOVES_POSITION)
        gdi->state.position = figure->current;
    rs_meta_place_path(figure, 0, rs_gdi_to_canvas(gdi));
    if (gdi->is_in_bracket)
        add_to_bracket(gdi, figure, ending == MOVES_POSITION);
    else
        paint(gdi, figure, ending == FILLED, true);
}

static void add_curve(RsPathBuilder *figure, RsCursor *in, RsMetaForm form)
{
    RsPoint first = rs_meta_point(in, form), second = rs_meta_point(in, form);
    rs_path_cubic(figure, first, second, rs_meta_point(in, form));
}

static void add_points(RsPathBuilder *figure, RsGdiPoly kind, size_t count, RsMetaForm form,
                       RsCursor *in)
{
    if (count == 0 || !rs_meta_has_room(in, count, 2 * (size_t)form))
        return;
    if (kind < RS_POLY_LINE_TO) {
        rs_path_move(figure, rs_meta_point(in, form));
        count--;
    }

    bool is_curved = kind == RS_POLY_BEZIER || kind == RS_POLY_BEZIER_TO;
    for (size_t i = 0; is_curved && i < count / 3; i++)
        add_curve(figure, in, form);
    for (size_t i = 0; !is_curved && i < count; i++)
        rs_path_line(figure, rs_meta_point(in, form));
    if (kind == RS_POLY_POLYGON)
        rs_path_close(figure);
}

void rs_gdi_poly(RsGdi *gdi, RsGdiPoly kind, RsGdiPoints points, RsCursor *in)
{
    RsPathBuilder *figure = kind >= RS_POLY_LINE_TO ? begin_at_position(gdi) : begin_figure(gdi);

    add_points(figure, kind, points.count, points.form, in);
    for (RsCursor counts = rs_cursor(points.counts); counts.rest.length > 0;)
        add_points(figure, kind, rs_cursor_little(&counts, points.count_size), points.form, in);
    if (!in->has_run_out)
        end_figure(gdi, kind >= RS_POLY_LINE_TO   ? MOVES_POSITION
                        : kind == RS_POLY_POLYGON ? FILLED
                                                  : OPEN);
}

void rs_gdi_poly_draw(RsGdi *gdi, RsGdiPoints points, RsCursor *in)
{
    enum { CLOSES = 1, LINE = 2, CURVE = 4, MOVE = 6 };
    if (!rs_meta_has_room(in, points.count, 2 * (size_t)points.form + 1))
        return;

    RsCursor places = rs_meta_part(in, points.count * 2 * points.form);
    RsPathBuilder *figure = begin_at_position(gdi);
    for (size_t i = 0; i < points.count; i++) {
        int type = in->rest.data[i] & MOVE;
        if (type == CURVE && i + 2 < points.count) {
            add_curve(figure, &places, points.form);
            i += 2;
        } else {
            (type == MOVE ? rs_path_move : rs_path_line)(figure,
                                                         rs_meta_point(&places, points.form));
        }
        if (in->rest.data[i] & CLOSES)
            rs_path_close(figure);
    }
    end_figure(gdi, MOVES_POSITION);
}

void rs_gdi_move_to(RsGdi *gdi, RsPoint point)
{
    gdi->state.position = point;
    gdi->has_moved = true;
}

void rs_gdi_line_to(RsGdi *gdi, RsPoint point)
{
    rs_path_line(begin_at_position(gdi), point);
    end_figure(gdi, MOVES_POSITION);
}

/* A WMF's box leaves out its right and bottom edges, so a thin line there falls in the pixel
 * before. An EMF's was made smaller when it was recorded. */
static RsBox without_far_edges(const RsGdi *gdi, RsBox box)
{
    RsMatrix to_canvas = rs_gdi_to_canvas(gdi);
    if (!gdi->is_wmf || !rs_box_has_area(box) || !isnormal(to_canvas.a) || !isnormal(to_canvas.d))
        return box;
    *(to_canvas.a > 0 ? &box.x1 : &box.x0) -= 4 * RS_META_NUDGE / to_canvas.a;
    *(to_canvas.d > 0 ? &box.y1 : &box.y0) -= 4 * RS_META_NUDGE / to_canvas.d;
    return box;
}

/* A pen may ask to stay inside the box of a shape. */
static RsBox frame_of(const RsGdi *gdi, RsBox box)
{
    const RsGdiPen *pen = &gdi->state.pen;
    uint32_t style = pen->style & RS_PEN_LINE_BITS;
    double inset = style == RS_PEN_INSIDE_FRAME ? pen->width / 2 : 0;
    box = rs_meta_box_in_order(box);
    if (style != RS_PEN_NULL)
        box = without_far_edges(gdi, box);
    return rs_box_grow(box, -rs_min(inset, rs_box_width(box) / 2),
                       -rs_min(inset, rs_box_height(box) / 2));
}

void rs_gdi_rounded_box(RsGdi *gdi, RsBox box, RsPoint corner)
{
    box = frame_of(gdi, box);
    RsPoint radii = {rs_min(fabs(corner.x), rs_box_width(box)) / 2,
                     rs_min(fabs(corner.y), rs_box_height(box)) / 2};
    if (radii.x > 0 && radii.y > 0)
        rs_path_add_rounded_box(begin_figure(gdi), box, radii);
    else
        rs_path_add_box(begin_figure(gdi), box);
    end_figure(gdi, FILLED);
}

static void add_arc(RsGdi *gdi, RsGdiArc kind, RsMatrix ellipse, double start, double sweep)
{
    RsPathBuilder *figure = kind == RS_ARC_TO ? begin_at_position(gdi) : begin_figure(gdi);
    RsPoint first = rs_matrix_apply(ellipse, (RsPoint){cos(start), sin(start)});

    (kind == RS_ARC_TO ? rs_path_line : rs_path_move)(figure, first);
    rs_path_arc(figure, ellipse, start, sweep);
    if (kind == RS_ARC_PIE)
        rs_path_line(figure, (RsPoint){ellipse.e, ellipse.f});
    if (kind >= RS_ARC_CHORD)
        rs_path_close(figure);
    end_figure(gdi, kind == RS_ARC_TO ? MOVES_POSITION : kind == RS_ARC_OPEN ? OPEN : FILLED);
}

void rs_gdi_arc(RsGdi *gdi, RsGdiArc kind, RsBox box, RsPoint from, RsPoint to)
{
    RsMatrix ellipse = rs_meta_box_onto((RsBox){-1, -1, 1, 1}, frame_of(gdi, box)), inverse;
    if (!rs_matrix_invert(ellipse, &inverse))
        return;

    /* A WMF's direction is as seen on the device, and an EMF's is in logical coordinates. */
    RsMatrix to_device = rs_gdi_to_device(gdi);
    bool is_mirrored = gdi->is_wmf && to_device.a * to_device.d < 0;
    from = rs_matrix_apply(inverse, from);
    to = rs_matrix_apply(inverse, to);
    double start = atan2(from.y, from.x), sweep = atan2(to.y, to.x) - start;
    if (gdi->state.is_clockwise != is_mirrored)
        sweep += sweep <= 0 ? 2 * RS_PI : 0;
    else
        sweep -= sweep >= 0 ? 2 * RS_PI : 0;
    add_arc(gdi, kind, ellipse, start, sweep);
}

void rs_gdi_angle_arc(RsGdi *gdi, RsPoint centre, double radius, double start, double sweep)
{
    if (fabs(sweep) > 360)
        sweep = copysign(360, sweep) + fmod(sweep, 360);
    add_arc(gdi, RS_ARC_TO, (RsMatrix){radius, 0, 0, -radius, centre.x, centre.y},
            rs_radians(fmod(start, 360)), rs_radians(sweep));
}

/* Filling closes every figure, which the pen then follows. */
static void close_figures(const RsPathBuilder *path, RsPathBuilder *closed)
{
    const RsPoint *points = path->points.items;
    for (size_t i = 0; i < path->verbs.count; i++) {
        RsVerb verb = path->verbs.items[i];
        if (verb == RS_VERB_CUBIC)
            rs_path_cubic(closed, points[0], points[1], points[2]);
        else if (verb != RS_VERB_CLOSE)
            (verb == RS_VERB_MOVE ? rs_path_move : rs_path_line)(closed, points[0]);
        points += verb == RS_VERB_CUBIC ? 3 : verb != RS_VERB_CLOSE;
        if (verb != RS_VERB_MOVE &&
            (i + 1 == path->verbs.count || path->verbs.items[i + 1] == RS_VERB_MOVE))
            rs_path_close(closed);
    }
}

void rs_gdi_paint_path(RsGdi *gdi, bool fills, bool strokes)
{
    if (fills && strokes)
        close_figures(&gdi->path, begin_figure(gdi));
    paint(gdi, fills && strokes ? &gdi->surface->figure : &gdi->path, fills, strokes);
    rs_path_builder_clear(&gdi->path);
    gdi->is_in_bracket = false;
}

/* The frame is the region without what it has in common with four shifted copies of itself. */
void rs_gdi_frame_region(RsGdi *gdi, RsPathBuilder *region, const RsGdiBrush *brush, RsPoint size)
{
    RsPath view = rs_path_view(region);
    RsPathBuilder inner, shifted;

    rs_path_builder_init(&inner, gdi->surface->context);
    rs_path_builder_init(&shifted, gdi->surface->context);
    for (int i = 0; i < 4; i++) {
        RsPoint shift = rs_matrix_apply_to_vector(
            rs_gdi_to_canvas(gdi), (RsPoint){i & 1 ? size.x : -size.x, i & 2 ? size.y : -size.y});
        rs_path_builder_clear(&shifted);
        rs_path_add_path(&shifted, &view, RS_IDENTITY);
        rs_meta_place_path(&shifted, 0, rs_matrix_translation(shift.x, shift.y));
        rs_meta_region_combine(gdi->surface, &inner, &shifted,
                               i == 0 ? RS_COMBINE_REPLACE : RS_COMBINE_INTERSECT);
    }
    rs_meta_region_combine(gdi->surface, region, &inner, RS_COMBINE_EXCLUDE);
    rs_gdi_fill(gdi, region, RS_FILL_EVENODD, brush, gdi->state.mix);
    rs_path_builder_release(&inner);
    rs_path_builder_release(&shifted);
}
