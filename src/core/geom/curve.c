#include "core/geom/curve.h"

#include "core/geom/clip.h"

enum { MOST_STEPS = 1 << 12, LONG_CURVE_STEPS = 24, DEEPEST_SPLIT = 40 };

RsPoint rs_cubic_point(const RsPoint cubic[4], double t)
{
    double s = 1 - t;
    double w0 = s * s * s, w1 = 3 * s * s * t, w2 = 3 * s * t * t, w3 = t * t * t;
    return (RsPoint){w0 * cubic[0].x + w1 * cubic[1].x + w2 * cubic[2].x + w3 * cubic[3].x,
                     w0 * cubic[0].y + w1 * cubic[1].y + w2 * cubic[2].y + w3 * cubic[3].y};
}

/* A third of the derivative. */
static RsPoint velocity(const RsPoint cubic[4], double t)
{
    RsPoint first = rs_point_scale(rs_point_subtract(cubic[1], cubic[0]), (1 - t) * (1 - t));
    RsPoint second = rs_point_scale(rs_point_subtract(cubic[2], cubic[1]), 2 * t * (1 - t));
    RsPoint third = rs_point_scale(rs_point_subtract(cubic[3], cubic[2]), t * t);
    return rs_point_add(rs_point_add(first, second), third);
}

RsPoint rs_cubic_tangent(const RsPoint cubic[4], double t)
{
    /* A handle that is only rounding noise has no direction worth following. */
    RsPoint chord = rs_point_subtract(cubic[3], cubic[0]);
    double noise = 1e-18 * rs_point_dot(chord, chord);

    RsPoint tangent = velocity(cubic, t);
    if (rs_point_dot(tangent, tangent) > noise)
        return tangent;
    tangent =
        t < 0.5 ? rs_point_subtract(cubic[2], cubic[0]) : rs_point_subtract(cubic[3], cubic[1]);
    return rs_point_dot(tangent, tangent) > noise ? tangent : chord;
}

void rs_cubic_split(const RsPoint cubic[4], double t, RsPoint halves[7])
{
    RsPoint middle = rs_point_mix(cubic[1], cubic[2], t);
    halves[0] = cubic[0];
    halves[6] = cubic[3];
    halves[1] = rs_point_mix(cubic[0], cubic[1], t);
    halves[5] = rs_point_mix(cubic[2], cubic[3], t);
    halves[2] = rs_point_mix(halves[1], middle, t);
    halves[4] = rs_point_mix(middle, halves[5], t);
    halves[3] = rs_point_mix(halves[2], halves[4], t);
}

typedef float Samples __attribute__((vector_size(16)));

/* The square of the acceleration across the direction of travel, at its largest among a few
 * samples. `legs` join the control points, and are scaled so that floats can hold their powers. */
static double greatest_bend(const RsPoint legs[3], double scale)
{
    const Samples t = {0.02F, 0.34F, 0.66F, 0.98F}, s = 1 - t;
    float x[3], y[3];
    for (int i = 0; i < 3; i++) {
        x[i] = (float)(legs[i].x * scale);
        y[i] = (float)(legs[i].y * scale);
    }
    Samples early_x = x[0] * s + x[1] * t, early_y = y[0] * s + y[1] * t;
    Samples late_x = x[1] * s + x[2] * t, late_y = y[1] * s + y[2] * t;
    Samples along_x = early_x * s + late_x * t, along_y = early_y * s + late_y * t;
    Samples across = early_x * late_y - early_y * late_x;
    Samples bends = across * across / (along_x * along_x + along_y * along_y + 1e-30F);
    return rs_max(rs_max(bends[0], bends[1]), rs_max(bends[2], bends[3]));
}

/* Wang's formula bounds a chord's error by the acceleration, which runs from 6 a to 6 b. Along a
 * gentle curve only the part across the direction of travel bends it, which saves many steps. */
int rs_cubic_steps(const RsPoint cubic[4], double tolerance)
{
    const RsPoint legs[] = {rs_point_subtract(cubic[1], cubic[0]),
                            rs_point_subtract(cubic[2], cubic[1]),
                            rs_point_subtract(cubic[3], cubic[2])};
    RsPoint a = rs_point_subtract(legs[1], legs[0]), b = rs_point_subtract(legs[2], legs[1]);
    double bend_squared = rs_max(rs_point_dot(a, a), rs_point_dot(b, b));
    if (bend_squared * (0.75 * 0.75) <= tolerance * tolerance)
        return 1;
    double size = fabs(cubic[3].x - cubic[0].x) + fabs(cubic[3].y - cubic[0].y);
    bool is_gentle = rs_point_dot(legs[0], legs[1]) >= 0 && rs_point_dot(legs[1], legs[2]) >= 0 &&
                     rs_point_dot(legs[0], legs[2]) >= 0;
    if (is_gentle && isnormal(size))
        bend_squared = rs_max(greatest_bend(legs, 1 / size) * size * size, bend_squared / 16);
    return rs_ceil_int(rs_clamp(sqrt(sqrt(bend_squared) * (0.75 / tolerance)), 1, MOST_STEPS));
}

static bool is_outside(const RsPoint cubic[4], RsBox box)
{
    return (rs_clip_outcode(box, cubic[0]) & rs_clip_outcode(box, cubic[1]) &
            rs_clip_outcode(box, cubic[2]) & rs_clip_outcode(box, cubic[3])) != 0;
}

/* Even steps suit a curve's tightest bend, so its halves usually need fewer between them. Halving
 * without a bound on the steps is safe only where the unseen parts are dropped. */
static void divide(const RsPoint cubic[4], const RsCubicDivider *divider, int depth)
{
    int steps = rs_cubic_steps(cubic, divider->tolerance);
    bool may_halve = depth < DEEPEST_SPLIT && (divider->visible || steps < MOST_STEPS);
    if (divider->visible && steps > 1 && is_outside(cubic, *divider->visible)) {
        divider->take(divider->self, cubic, 0);
    } else if (steps > LONG_CURVE_STEPS && may_halve) {
        RsPoint halves[7];
        rs_cubic_split(cubic, 0.5, halves);
        divide(halves, divider, depth + 1);
        divide(halves + 3, divider, depth + 1);
    } else {
        divider->take(divider->self, cubic, steps);
    }
}

void rs_cubic_divide(const RsPoint cubic[4], const RsCubicDivider *divider)
{
    /* Halving would never settle for numbers that have no digits left for a pixel, or whose
     * squares overflow. */
    double largest = rs_min(divider->tolerance * 0x1p56, 1e150);
    double size = 0;
    for (int i = 0; i < 4; i++)
        size += fabs(cubic[i].x) + fabs(cubic[i].y);
    divide(cubic, divider, size < largest ? 0 : DEEPEST_SPLIT - 4);
}

/* Adds the points where the coordinate with these control values turns back. */
static RsBox add_extremes(RsBox bounds, const RsPoint cubic[4], const double values[4])
{
    double a = values[3] - 3 * values[2] + 3 * values[1] - values[0];
    double b = values[2] - 2 * values[1] + values[0];
    double c = values[1] - values[0];
    if (!(b * b >= a * c))
        return bounds;

    /* This form of the roots of a t^2 + 2 b t + c stays accurate as `a` vanishes. */
    double q = -(b + copysign(sqrt(b * b - a * c), b));
    double roots[2] = {a != 0 ? q / a : 0, q != 0 ? c / q : 0};
    for (int i = 0; i < 2; i++) {
        if (roots[i] > 0 && roots[i] < 1)
            bounds = rs_box_add_point(bounds, rs_cubic_point(cubic, roots[i]));
    }
    return bounds;
}

RsBox rs_cubic_bounds(const RsPoint cubic[4])
{
    RsBox bounds = rs_box_add_point(rs_box_add_point(RS_BOX_NOTHING, cubic[0]), cubic[3]);
    bounds =
        add_extremes(bounds, cubic, (double[]){cubic[0].x, cubic[1].x, cubic[2].x, cubic[3].x});
    return add_extremes(bounds, cubic, (double[]){cubic[0].y, cubic[1].y, cubic[2].y, cubic[3].y});
}

/* Three-point Gauss–Legendre quadrature on each of several parts. */
double rs_cubic_length(const RsPoint cubic[4])
{
    enum { PARTS = 16 };
    static const double offsets[] = {0.1127016653792583, 0.5, 0.8872983346207417};
    static const double weights[] = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    double sum = 0;
    for (int part = 0; part < PARTS; part++) {
        for (int i = 0; i < 3; i++)
            sum += weights[i] * rs_point_length(velocity(cubic, (part + offsets[i]) / PARTS));
    }
    return 3 * sum / PARTS;
}

void rs_path_flatten(const RsPath *path, double tolerance, RsPathBuilder *lines)
{
    RsSegment segment;
    for (RsPathCursor cursor = {path}; rs_path_next(&cursor, &segment);) {
        if (segment.verb == RS_VERB_MOVE) {
            rs_path_move(lines, segment.points[1]);
        } else if (segment.verb == RS_VERB_CLOSE) {
            rs_path_close(lines);
        } else if (segment.verb == RS_VERB_LINE) {
            rs_path_line(lines, segment.points[1]);
        } else if (rs_context_status(lines->context) == RS_OK) {
            int steps = rs_cubic_steps(segment.points, tolerance);
            for (int i = 1; i <= steps; i++)
                rs_path_line(lines, rs_cubic_point(segment.points, (double)i / steps));
        }
    }
}

double rs_path_length(const RsPath *path)
{
    double length = 0;
    RsSegment segment;
    for (RsPathCursor cursor = {path}; rs_path_next(&cursor, &segment);) {
        if (segment.verb == RS_VERB_CUBIC)
            length += rs_cubic_length(segment.points);
        else if (segment.verb != RS_VERB_MOVE)
            length += rs_point_length(rs_point_subtract(segment.points[1], segment.points[0]));
    }
    return length;
}

/* Counts the edges that cross a ray from a point towards larger x. */
typedef struct Ray {
    RsPoint origin;
    int winding;
} Ray;

static void cross_line(Ray *ray, RsPoint from, RsPoint to)
{
    if ((from.y <= ray->origin.y) == (to.y <= ray->origin.y))
        return;
    int direction = to.y > from.y ? 1 : -1;
    double side = rs_point_cross(rs_point_subtract(to, from), rs_point_subtract(ray->origin, from));
    if (side * direction > 0)
        ray->winding += direction;
}

static void cross_curve(void *self, const RsPoint cubic[4], int steps)
{
    RsPoint from = cubic[0];
    for (int i = 1; i < steps; i++) {
        RsPoint to = rs_cubic_point(cubic, (double)i / steps);
        cross_line(self, from, to);
        from = to;
    }
    cross_line(self, from, cubic[3]);
}

bool rs_path_contains(const RsPath *path, RsFillRule rule, RsPoint point)
{
    Ray ray = {point, 0};
    RsBox near = {point.x, point.y, point.x, point.y};
    double tolerance = 1e-6 * (rs_box_width(path->hull) + rs_box_height(path->hull));
    RsCubicDivider divider = {tolerance, &near, cross_curve, &ray};

    RsPathCursor cursor = {path};
    RsSegment segment;
    for (RsPoint start = cursor.start; rs_path_next(&cursor, &segment); start = cursor.start) {
        if (segment.verb == RS_VERB_CUBIC)
            rs_cubic_divide(segment.points, &divider);
        else
            cross_line(&ray, segment.points[0],
                       segment.verb == RS_VERB_MOVE ? start : segment.points[1]);
    }
    cross_line(&ray, cursor.current, cursor.start);
    return rule == RS_FILL_NONZERO ? ray.winding != 0 : ray.winding % 2 != 0;
}
