#include "render/list/work.h"

/* For a pixel that is painted, a pixel that an edge passes through, a point of a path and a dash.
 */
static const double COLOR_WORK = 0.125, SHADER_WORK = 2, SLOW_SHADER_WORK = 30, EDGE_WORK = 4,
                    POINT_WORK = 20, DASH_WORK = 200;

/* A bound that is below this is not worth a walk along the path. */
static const double SMALL_WORK = 1e5;

/* In pixels. The rim of a pen up to this wide is part of the work of a point. */
static const double NARROW_PEN = 8;

/* How a mark's path is measured, in pixels. */
typedef struct Gauge {
    RsMatrix matrix;
    double longest_line; /* That the area can hold. */
    double pen_width;
} Gauge;

typedef struct Extent {
    double length;
    double area;        /* That of a fan of triangles, so it is never too small. */
    double tight_turns; /* Quarter turns in curves that are smaller than the pen. */
} Extent;

/* 0 for the same direction, and 1 from a right angle on. */
static double turn_between(RsPoint before, RsPoint after)
{
    double sine = fabs(rs_point_cross(before, after));
    return rs_known_or(sine / (sine + rs_max(rs_point_dot(before, after), 0)), 0);
}

static Extent measure(const RsPath *path, const Gauge *gauge)
{
    Extent extent = {0};
    const RsPoint *point = path->points, *start = point;
    for (uint32_t i = 0; i < path->verb_count; i++) {
        if (path->verbs[i] == RS_VERB_MOVE) {
            start = point++;
            continue;
        }
        int count = path->verbs[i] == RS_VERB_CUBIC ? 3 : path->verbs[i] == RS_VERB_LINE;
        RsPoint before = {0, 0};
        for (int leg = 0; leg < count; leg++, point++) {
            RsPoint step = rs_point_subtract(point[0], point[-1]);
            extent.area += fabs(rs_point_cross(rs_point_subtract(*point, *start), step)) / 2;
            step = rs_matrix_apply_to_vector(gauge->matrix, step);
            double length = fabs(step.x) + fabs(step.y);
            extent.length += rs_min(length, gauge->longest_line);
            if (leg > 0 && length < gauge->pen_width)
                extent.tight_turns += turn_between(before, step);
            before = step;
        }
    }
    extent.area *= fabs(rs_matrix_determinant(gauge->matrix));
    return extent;
}

/* Dashes are laid out in the pen's space, wherever it may reach the area from. */
static double count_dashes(const RsOp *mark, RsRect area)
{
    const RsBrush *brush = mark->brush;
    double period = rs_pen_period(&brush->pen);
    RsMatrix from_pixels;
    if (period == 0 || !rs_matrix_invert(brush->to_pixels, &from_pixels))
        return 0;
    RsPoint seen = rs_box_size(rs_box_transform(rs_rect_box(area), from_pixels));
    Gauge gauge = {brush->to_pen, seen.x + seen.y + 4 * rs_pen_reach(&brush->pen)};
    return measure(mark->path, &gauge).length / period * (double)brush->pen.dash_count / 2;
}

/* Turns the extent of a path into that of its stroke, and returns the work of making the outline.
 * Any point may have a round join. A dash is made for each strip that it may reach. In a tight
 * turn, each point of the pen's rim has edges across the stroke. */
static double apply_pen(const RsOp *mark, const Gauge *gauge, RsRect area, Extent *extent)
{
    const RsPen *pen = &mark->brush->pen;
    double rim =
        gauge->pen_width > NARROW_PEN ? rs_pen_rim_points(gauge->pen_width, RS_FLATNESS) : 0;
    double dashes = count_dashes(mark, area);
    double reach = rs_pen_reach(pen) * rs_matrix_stretch(mark->brush->to_pixels);
    double strips = 1 + rs_min(2 * reach, rs_rect_height(area)) / RS_STRIP_ROWS;
    double dash_work = DASH_WORK + (pen->cap == RS_CAP_ROUND ? 2 * rim * POINT_WORK : 0);

    double width = rs_min(gauge->pen_width, gauge->longest_line);
    extent->area = (extent->length + width) * width;
    extent->length = 2 * (extent->length + (dashes + 2 * extent->tight_turns * rim) * width);
    return mark->path->point_count * rim * POINT_WORK + dashes * strips * dash_work;
}

/* Within `area`, which is not empty. Edges are scanned in all of its rows, wherever they lie. */
static double mark_work(const RsOp *mark, RsRect area)
{
    const RsBrush *brush = mark->brush;
    double pixel_work = mark->kind == RS_OP_COLOR                             ? COLOR_WORK
                        : mark->kind == RS_OP_SHADER && mark->shader->is_slow ? SLOW_SHADER_WORK
                                                                              : SHADER_WORK;
    double points = mark->path->point_count;
    double longest_line = (double)rs_rect_width(area) + rs_rect_height(area);
    double bound = rs_rect_area(area) * pixel_work + points * (POINT_WORK + longest_line);
    bool is_stroke = brush->pen.width > 0;
    double pen_width = is_stroke ? brush->pen.width * rs_matrix_stretch(brush->to_pixels) : 0;
    if (bound < SMALL_WORK && brush->pen.dash_count == 0 && pen_width <= NARROW_PEN)
        return bound;

    Gauge gauge = {is_stroke ? rs_matrix_multiply(brush->to_pixels, brush->to_pen)
                             : brush->to_pixels,
                   longest_line, pen_width};
    Extent extent = measure(mark->path, &gauge);
    double pen_work = is_stroke ? apply_pen(mark, &gauge, area, &extent) : 0;
    double share = (double)rs_rect_height(area) / rs_rect_height(mark->bounds);
    return rs_min(extent.area, rs_rect_area(area)) * pixel_work + points * POINT_WORK +
           rs_known_or(pen_work + extent.length * share * EDGE_WORK, 0);
}

double rs_op_work(const RsOp *op, RsRect wanted)
{
    RsRect area = rs_rect_intersect(op->bounds, wanted);
    if (rs_rect_is_empty(area))
        return 0;
    if (op->kind == RS_OP_SOURCE)
        return op->source->work;
    double work = mark_work(rs_op_outline(op), area);
    return op->kind == RS_OP_CLIP ? work + op->clipped->content->work : work;
}
