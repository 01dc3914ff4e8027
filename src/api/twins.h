/* Converts between the library's own values and their twins in the public header. */
#ifndef RS_API_TWINS_H
#define RS_API_TWINS_H

#include "api/rastrum.h"
#include "core/geom/box.h"
#include "core/pixel/color.h"

static inline RsPoint rs_point_from_public(RastrumPoint point)
{
    return (RsPoint){point.x, point.y};
}

static inline RsBox rs_box_from_public(RastrumBox box)
{
    return (RsBox){box.x0, box.y0, box.x1, box.y1};
}

static inline RastrumBox rs_box_to_public(RsBox box)
{
    return (RastrumBox){box.x0, box.y0, box.x1, box.y1};
}

static inline RsMatrix rs_matrix_from_public(RastrumMatrix m)
{
    return (RsMatrix){m.a, m.b, m.c, m.d, m.e, m.f};
}

static inline RsColor rs_color_from_public(RastrumColor color)
{
    return (RsColor){color.red / 255.F, color.green / 255.F, color.blue / 255.F,
                     color.alpha / 255.F};
}

#endif
