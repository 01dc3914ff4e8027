#include "render/list/work.h"

/* For a pixel that is painted, a pixel that an edge passes through, a point of a path and a dash.
 */
static const double COLOR_WORK = 0.125, SHADER_WORK = 2, SLOW_SHADER_WORK = 30, EDGE_WORK = 4,
                    POINT_WORK = 20, DASH_WORK = 200;

/* A bound that is below this is not worth a walk along the path. */
static const double SMALL_WORK = 1e5;

/* In pixels. The area is that of a fan of triangles, so it is never too small. */
typedef struct Extent {
    double length, area;
} Extent;

static Extent measure(const RsPath *path, RsMatrix matrix, double longest_line)
{
    Extent extent = {0, 0};
    const RsPoint *point = path->points, *start = point;
    for (uint32_t i = 0; i < path->verb_count; i++) {
        if (path->verbs[i] == RS_VERB_MOVE) {
            start = point++;
            continue;
        }
        int count = path->verbs[i] == RS_VERB_CUBIC ? 3 : path->verbs[i] == RS_VERB_LINE;
        for (; count > 0; count--, point++) {
            RsPoint step = rs_point_subtract(point[0], point[-1]);
            extent.area += fabs(rs_point_cross(rs_point_subtract(*point, *start), step)) / 2;
            step = rs_matrix_apply_to_vector(matrix, step);
            extent.length += rs_min(fabs(step.x) + fabs(step.y), longest_line);
        }
    }
    extent.area *= fabs(rs_matrix_determinant(matrix));
    return extent;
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
    if (bound < SMALL_WORK && brush->pen.dash_count == 0)
        return bound;

    bool is_stroke = brush->pen.width > 0;
    Extent extent =
        measure(mark->path,
                is_stroke ? rs_matrix_multiply(brush->to_pixels, brush->to_pen) : brush->to_pixels,
                longest_line);
    if (is_stroke) {
        double scale = rs_matrix_stretch(brush->to_pixels);
        double width = rs_min(brush->pen.width * scale, longest_line);
        double period = rs_pen_period(&brush->pen) * scale;
        double dashes = period > 0 ? extent.length / period * (double)brush->pen.dash_count / 2 : 0;
        points += dashes * DASH_WORK / POINT_WORK;
        extent = (Extent){2 * (extent.length + dashes * width), (extent.length + width) * width};
    }
    double share = (double)rs_rect_height(area) / rs_rect_height(mark->bounds);
    return rs_min(extent.area, rs_rect_area(area)) * pixel_work + points * POINT_WORK +
           rs_known_or(extent.length * share * EDGE_WORK, 0);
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
