#include "readers/metafile/plus/draw.h"

#include "core/base/input.h"
#include "readers/metafile/plus/path.h"
#include "readers/metafile/surface/picture.h"

enum {
    CLEAR = 0x09,
    FILL_BOXES,
    DRAW_BOXES,
    FILL_POLYGON,
    DRAW_LINES,
    FILL_ELLIPSE,
    DRAW_ELLIPSE,
    FILL_PIE,
    DRAW_PIE,
    DRAW_ARC,
    FILL_REGION,
    FILL_PATH,
    DRAW_PATH,
    FILL_CLOSED_CURVE,
    DRAW_CLOSED_CURVE,
    DRAW_CURVE,
    DRAW_BEZIERS
};

/* Flags. The second means that lines are closed, or that a curve is filled by winding. */
enum { HAS_COLOR = 0x8000, IS_CLOSED = 0x2000 };

RsPlusBrush rs_plus_read_fill(const RsPlus *plus, RsPlusRecord *record)
{
    uint32_t value = rs_meta_long(&record->in);
    if (record->flags & HAS_COLOR)
        return (RsPlusBrush){rs_plus_color(value)};
    const RsPlusObject *object = rs_plus_object(plus, record, value, RS_PLUS_BRUSH);
    return object ? object->brush : (RsPlusBrush){0};
}

bool rs_plus_start_painting(RsPlus *plus, const RsPlusBrush *brush, RsTexture *texture,
                            RsPainting *painting)
{
    RsMetaSurface *surface = plus->surface;
    *texture = rs_meta_texture(surface, brush->paint,
                               brush->is_hatch ? rs_matrix_scaling(surface->pixel, surface->pixel)
                                               : rs_plus_to_canvas(plus));
    if (rs_pixel_alpha(brush->color) == 0 || (brush->paint && !texture->ink))
        return false;

    *painting =
        rs_meta_start_mark(surface, plus->state.clip.current, (RsMetaMarkKind){RS_MIX_COPY});
    painting->color = brush->color;
    painting->texture = brush->paint ? texture : NULL;
    return true;
}

/* Fills the surface's figure, which is in canvas space. */
static void fill(RsPlus *plus, const RsPlusBrush *brush, RsFillRule rule)
{
    RsTexture texture;
    RsPainting painting;
    if (rs_plus_start_painting(plus, brush, &texture, &painting))
        rs_meta_fill(&painting, &plus->surface->figure, rule);
}

/* Each of these adds a shape in world coordinates, and returns the rule that fills it. */
typedef RsFillRule Tracer(RsPlusRecord *record, RsPathBuilder *figure);

static RsBox read_box(RsPlusRecord *record)
{
    return rs_meta_box_in_order(rs_meta_sized_box(&record->in, rs_plus_form(record->flags)));
}

static RsFillRule trace_boxes(RsPlusRecord *record, RsPathBuilder *figure)
{
    for (size_t count = rs_meta_long(&record->in); count > 0 && !record->in.has_run_out; count--)
        rs_path_add_box(figure, read_box(record));
    return RS_FILL_NONZERO;
}

static RsFillRule trace_ellipse(RsPlusRecord *record, RsPathBuilder *figure)
{
    RsBox box = read_box(record);
    rs_path_add_ellipse(figure, (RsPoint){(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2},
                        rs_point_scale(rs_box_size(box), 0.5));
    return RS_FILL_NONZERO;
}

/* The angles of a record are those of rays from the centre. This gives the one on the circle that
 * the ellipse is made from, which lies in the same quarter. */
static double angle_on_circle(double degrees, RsMatrix ellipse)
{
    double ray = rs_radians(degrees);
    return ray + remainder(atan2(ellipse.a * sin(ray), ellipse.d * cos(ray)) - ray, 2 * RS_PI);
}

static RsFillRule trace_arc(RsPlusRecord *record, RsPathBuilder *figure)
{
    double degrees = fmod(rs_meta_float(&record->in), 360),
           sweep = rs_clamp(rs_meta_float(&record->in), -360, 360);
    RsMatrix ellipse = rs_meta_box_onto((RsBox){-1, -1, 1, 1}, read_box(record));
    double start = angle_on_circle(degrees, ellipse);

    rs_path_move(figure, rs_matrix_apply(ellipse, (RsPoint){cos(start), sin(start)}));
    rs_path_arc(figure, ellipse, start, angle_on_circle(degrees + sweep, ellipse) - start);
    if (record->type != DRAW_ARC) {
        rs_path_line(figure, (RsPoint){ellipse.e, ellipse.f});
        rs_path_close(figure);
    }
    return RS_FILL_NONZERO;
}

static RsFillRule trace_points(RsPlusRecord *record, RsPathBuilder *figure)
{
    size_t count = rs_meta_long(&record->in);
    RsPoint *points = rs_plus_read_points(figure->context, &record->in, count, record->flags);
    if (points && count > 0) {
        rs_path_move(figure, points[0]);
        for (size_t i = 1; record->type != DRAW_BEZIERS && i < count; i++)
            rs_path_line(figure, points[i]);
        for (size_t i = 1; record->type == DRAW_BEZIERS && i + 2 < count; i += 3)
            rs_path_cubic(figure, points[i], points[i + 1], points[i + 2]);
        if (record->type == FILL_POLYGON ||
            (record->type == DRAW_LINES && (record->flags & IS_CLOSED)))
            rs_path_close(figure);
    }
    rs_free(points);
    return RS_FILL_EVENODD;
}

/* A cardinal spline: at each point it runs parallel to the line between that point's neighbours. */
static RsFillRule trace_curve(RsPlusRecord *record, RsPathBuilder *figure)
{
    bool is_closed = record->type != DRAW_CURVE;
    double pull = rs_meta_float(&record->in) / 3;
    size_t first = is_closed ? 0 : rs_meta_long(&record->in),
           segments = is_closed ? SIZE_MAX : rs_meta_long(&record->in);
    size_t count = rs_meta_long(&record->in);
    RsPoint *points = rs_plus_read_points(figure->context, &record->in, count, record->flags);

    for (size_t i = first; points && i - first < segments && i + !is_closed < count; i++) {
        RsPoint from = points[i], to = points[(i + 1) % count];
        RsPoint before = i > 0 || is_closed ? points[(i + count - 1) % count] : from;
        RsPoint after = points[is_closed ? (i + 2) % count : rs_min_size(i + 2, count - 1)];
        if (i == first)
            rs_path_move(figure, from);
        rs_path_cubic(
            figure, rs_point_add(from, rs_point_scale(rs_point_subtract(to, before), pull)),
            rs_point_subtract(to, rs_point_scale(rs_point_subtract(after, from), pull)), to);
    }
    if (is_closed)
        rs_path_close(figure);
    rs_free(points);
    return record->flags & IS_CLOSED ? RS_FILL_NONZERO : RS_FILL_EVENODD;
}

static const struct {
    Tracer *trace;
    bool fills;
} shapes[] = {
    [FILL_BOXES] = {trace_boxes, true},
    [DRAW_BOXES] = {trace_boxes},
    [FILL_POLYGON] = {trace_points, true},
    [DRAW_LINES] = {trace_points},
    [FILL_ELLIPSE] = {trace_ellipse, true},
    [DRAW_ELLIPSE] = {trace_ellipse},
    [FILL_PIE] = {trace_arc, true},
    [DRAW_PIE] = {trace_arc},
    [DRAW_ARC] = {trace_arc},
    [FILL_CLOSED_CURVE] = {trace_curve, true},
    [DRAW_CLOSED_CURVE] = {trace_curve},
    [DRAW_CURVE] = {trace_curve},
    [DRAW_BEZIERS] = {trace_points},
};

static void play_shape(RsPlus *plus, RsPlusRecord *record)
{
    RsPathBuilder *figure = &plus->surface->figure;
    bool fills = shapes[record->type].fills;
    RsPlusBrush brush = fills ? rs_plus_read_fill(plus, record) : (RsPlusBrush){0};

    rs_path_builder_clear(figure);
    RsFillRule rule = shapes[record->type].trace(record, figure);
    rs_meta_place_path(figure, 0, rs_plus_to_canvas(plus));
    const RsPlusObject *pen =
        fills ? NULL : rs_plus_object(plus, record, record->flags & 0xff, RS_PLUS_PEN);
    if (pen)
        rs_plus_stroke(plus, &pen->pen);
    else if (!record->in.has_run_out)
        fill(plus, &brush, rule);
}

RsFillRule rs_plus_trace_object(RsPlus *plus, RsPlusRecord *record, RsPlusKind kind)
{
    const RsPlusObject *object = rs_plus_object(plus, record, record->flags & 0xff, kind);
    RsPathBuilder *figure = &plus->surface->figure;
    RsFillRule rule = RS_FILL_EVENODD;

    rs_path_builder_clear(figure);
    if (!object || !rs_meta_charge(plus->surface, object->bytes.count))
        return rule;
    RsCursor in = rs_cursor(rs_buffer_text(&object->bytes));
    if (kind == RS_PLUS_REGION) {
        rs_plus_read_region(plus->surface, &in, rs_plus_to_canvas(plus), figure);
    } else {
        rule = rs_plus_read_path(&in, figure);
        rs_meta_place_path(figure, 0, rs_plus_to_canvas(plus));
    }
    record->in.has_run_out |= in.has_run_out;
    return rule;
}

static void fill_object(RsPlus *plus, RsPlusRecord *record)
{
    RsPlusBrush brush = rs_plus_read_fill(plus, record);
    RsFillRule rule = rs_plus_trace_object(
        plus, record, record->type == FILL_PATH ? RS_PLUS_PATH : RS_PLUS_REGION);
    if (!record->in.has_run_out)
        fill(plus, &brush, rule);
}

static void draw_path(RsPlus *plus, RsPlusRecord *record)
{
    rs_plus_trace_object(plus, record, RS_PLUS_PATH);
    const RsPlusObject *pen = rs_plus_object(plus, record, rs_meta_long(&record->in), RS_PLUS_PEN);
    if (pen)
        rs_plus_stroke(plus, &pen->pen);
}

static void clear(RsPlus *plus, RsPlusRecord *record)
{
    rs_path_builder_clear(&plus->surface->figure);
    rs_meta_region_add_all(plus->surface, &plus->surface->figure);
    fill(plus, &(RsPlusBrush){rs_plus_color(rs_meta_long(&record->in))}, RS_FILL_NONZERO);
}

RsPlusPlayer *rs_plus_shape_player(uint32_t type)
{
    if (type == FILL_PATH || type == FILL_REGION)
        return fill_object;
    if (type == DRAW_PATH || type == CLEAR)
        return type == CLEAR ? clear : draw_path;
    return type < RS_COUNT(shapes) && shapes[type].trace ? play_shape : NULL;
}
