/* Points and affine transforms. */
#ifndef RS_CORE_GEOM_MATRIX_H
#define RS_CORE_GEOM_MATRIX_H

#include "core/base/scalar.h"
#include "core/base/status.h"

typedef struct RsPoint {
    double x, y;
} RsPoint;

/* Maps (x, y) to (a x + c y + e, b x + d y + f), as in both SVG and PostScript. */
typedef struct RsMatrix {
    double a, b, c, d, e, f;
} RsMatrix;

#define RS_IDENTITY ((RsMatrix){1, 0, 0, 1, 0, 0})

static inline RsPoint rs_point_add(RsPoint p, RsPoint q)
{
    return (RsPoint){p.x + q.x, p.y + q.y};
}

static inline RsPoint rs_point_subtract(RsPoint p, RsPoint q)
{
    return (RsPoint){p.x - q.x, p.y - q.y};
}

static inline RsPoint rs_point_scale(RsPoint p, double factor)
{
    return (RsPoint){p.x * factor, p.y * factor};
}

static inline RsPoint rs_point_mix(RsPoint p, RsPoint q, double t)
{
    return (RsPoint){p.x + (q.x - p.x) * t, p.y + (q.y - p.y) * t};
}

static inline double rs_point_dot(RsPoint p, RsPoint q)
{
    return p.x * q.x + p.y * q.y;
}

static inline double rs_point_cross(RsPoint p, RsPoint q)
{
    return p.x * q.y - p.y * q.x;
}

static inline double rs_point_length(RsPoint p)
{
    return sqrt(rs_point_dot(p, p));
}

static inline bool rs_point_equals(RsPoint p, RsPoint q)
{
    return p.x == q.x && p.y == q.y;
}

static inline RsMatrix rs_matrix_translation(double x, double y)
{
    return (RsMatrix){1, 0, 0, 1, x, y};
}

static inline RsMatrix rs_matrix_scaling(double x, double y)
{
    return (RsMatrix){x, 0, 0, y, 0, 0};
}

/* From the x axis towards the y axis. Exact for multiples of 90 degrees. */
RsMatrix rs_matrix_rotation(double degrees);

static inline RsPoint rs_matrix_apply(RsMatrix m, RsPoint p)
{
    return (RsPoint){m.a * p.x + m.c * p.y + m.e, m.b * p.x + m.d * p.y + m.f};
}

/* Leaves out the translation. */
static inline RsPoint rs_matrix_apply_to_vector(RsMatrix m, RsPoint v)
{
    return (RsPoint){m.a * v.x + m.c * v.y, m.b * v.x + m.d * v.y};
}

/* The transform that applies `inner` first and `outer` second. */
static inline RsMatrix rs_matrix_multiply(RsMatrix outer, RsMatrix inner)
{
    RsPoint x = rs_matrix_apply_to_vector(outer, (RsPoint){inner.a, inner.b});
    RsPoint y = rs_matrix_apply_to_vector(outer, (RsPoint){inner.c, inner.d});
    RsPoint origin = rs_matrix_apply(outer, (RsPoint){inner.e, inner.f});
    return (RsMatrix){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

/* The factor by which it enlarges areas, which is negative if it mirrors. */
static inline double rs_matrix_determinant(RsMatrix m)
{
    return m.a * m.d - m.b * m.c;
}

/* The factor by which it lengthens things on the whole: the root of that for areas. */
static inline double rs_matrix_mean_scale(RsMatrix m)
{
    return sqrt(fabs(rs_matrix_determinant(m)));
}

/* False, leaving `inverse` alone, if the matrix is singular or not finite. */
bool rs_matrix_invert(RsMatrix m, RsMatrix *inverse);

bool rs_matrix_equals(RsMatrix m, RsMatrix n);

/* Whether it keeps upright rectangles upright. */
bool rs_matrix_keeps_axes(RsMatrix m);

/* The most that it lengthens any vector by. */
double rs_matrix_stretch(RsMatrix m);

/* The factors by which it lengthens the x and the y axis. */
RsPoint rs_matrix_axis_scales(RsMatrix m);

#endif
