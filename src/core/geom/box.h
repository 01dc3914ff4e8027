/* Upright rectangles: RsBox in real coordinates, RsRect in whole pixels. */
#ifndef RS_CORE_GEOM_BOX_H
#define RS_CORE_GEOM_BOX_H

#include "core/geom/matrix.h"

/* A box may be flat, like the bounds of a horizontal line; only one with x0 > x1 or y0 > y1 holds
 * nothing. */
typedef struct RsBox {
    double x0, y0, x1, y1;
} RsBox;

#define RS_BOX_NOTHING ((RsBox){INFINITY, INFINITY, -INFINITY, -INFINITY})

/* Half-open. */
typedef struct RsRect {
    int x0, y0, x1, y1;
} RsRect;

static inline RsBox rs_box_sized(double x, double y, double width, double height)
{
    return (RsBox){x, y, x + width, y + height};
}

static inline bool rs_box_is_nothing(RsBox box)
{
    return !(box.x0 <= box.x1 && box.y0 <= box.y1);
}

static inline bool rs_box_has_area(RsBox box)
{
    return box.x0 < box.x1 && box.y0 < box.y1;
}

static inline double rs_box_width(RsBox box)
{
    return box.x1 - box.x0;
}

static inline double rs_box_height(RsBox box)
{
    return box.y1 - box.y0;
}

static inline RsPoint rs_box_size(RsBox box)
{
    return (RsPoint){rs_box_width(box), rs_box_height(box)};
}

static inline RsBox rs_box_add_point(RsBox box, RsPoint p)
{
    return (RsBox){rs_min(p.x, box.x0), rs_min(p.y, box.y0), rs_max(p.x, box.x1),
                   rs_max(p.y, box.y1)};
}

static inline RsBox rs_box_grow(RsBox box, double x, double y)
{
    return (RsBox){box.x0 - x, box.y0 - y, box.x1 + x, box.y1 + y};
}

static inline bool rs_box_contains(RsBox outer, RsBox inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

static inline RsBox rs_box_union(RsBox a, RsBox b)
{
    if (rs_box_is_nothing(a) || rs_box_is_nothing(b))
        return rs_box_is_nothing(b) ? a : b;
    return (RsBox){rs_min(a.x0, b.x0), rs_min(a.y0, b.y0), rs_max(a.x1, b.x1), rs_max(a.y1, b.y1)};
}

static inline RsBox rs_box_intersect(RsBox a, RsBox b)
{
    RsBox both = {rs_max(a.x0, b.x0), rs_max(a.y0, b.y0), rs_min(a.x1, b.x1), rs_min(a.y1, b.y1)};
    return rs_box_is_nothing(both) ? RS_BOX_NOTHING : both;
}

/* The bounds of the transformed box. */
RsBox rs_box_transform(RsBox box, RsMatrix m);

/* Maps the unit square onto the box. */
RsMatrix rs_box_matrix(RsBox box);

/* Every pixel that the box touches. */
static inline RsRect rs_box_round_out(RsBox box)
{
    if (rs_box_is_nothing(box))
        return (RsRect){0, 0, 0, 0};
    return (RsRect){rs_floor_int(box.x0), rs_floor_int(box.y0), rs_ceil_int(box.x1),
                    rs_ceil_int(box.y1)};
}

static inline RsBox rs_rect_box(RsRect rect)
{
    return (RsBox){rect.x0, rect.y0, rect.x1, rect.y1};
}

static inline int rs_rect_width(RsRect rect)
{
    return rect.x1 - rect.x0;
}

static inline int rs_rect_height(RsRect rect)
{
    return rect.y1 - rect.y0;
}

static inline bool rs_rect_is_empty(RsRect rect)
{
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline double rs_rect_area(RsRect rect)
{
    return rs_rect_is_empty(rect) ? 0 : ((double)rect.x1 - rect.x0) * ((double)rect.y1 - rect.y0);
}

/* May be empty, with a negative width or height. */
static inline RsRect rs_rect_intersect(RsRect a, RsRect b)
{
    return (RsRect){rs_max_int(a.x0, b.x0), rs_max_int(a.y0, b.y0), rs_min_int(a.x1, b.x1),
                    rs_min_int(a.y1, b.y1)};
}

static inline RsRect rs_rect_move(RsRect rect, int x, int y)
{
    return (RsRect){rect.x0 + x, rect.y0 + y, rect.x1 + x, rect.y1 + y};
}

static inline RsRect rs_rect_grow(RsRect rect, int x, int y)
{
    return (RsRect){rect.x0 - x, rect.y0 - y, rect.x1 + x, rect.y1 + y};
}

static inline bool rs_rect_contains(RsRect outer, RsRect inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

/* Ignores an empty argument. */
static inline RsRect rs_rect_union(RsRect a, RsRect b)
{
    if (rs_rect_is_empty(a) || rs_rect_is_empty(b))
        return rs_rect_is_empty(b) ? a : b;
    return (RsRect){rs_min_int(a.x0, b.x0), rs_min_int(a.y0, b.y0), rs_max_int(a.x1, b.x1),
                    rs_max_int(a.y1, b.y1)};
}

#endif
