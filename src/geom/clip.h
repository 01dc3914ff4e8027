/* Cuts segments and polygons down to a convex window. */
#ifndef RS_GEOM_CLIP_H
#define RS_GEOM_CLIP_H

#include "base/memory.h"
#include "geom/box.h"

typedef RS_ARRAY(RsPoint) RsPoints;

/* One bit for each side of the box that the point lies beyond. Points whose codes share a bit
 * span nothing that touches the box. */
unsigned rs_clip_outcode(RsBox box, RsPoint point);

/* Cohen–Sutherland. Moves the ends into the box; false if no part of the segment is in it. */
bool rs_clip_cohen_sutherland(RsBox box, RsPoint *from, RsPoint *to);

/* Liang–Barsky. Gives the part of the segment inside the box as fractions of its length; false if
 * there is none. */
bool rs_clip_liang_barsky(RsBox box, RsPoint from, RsPoint to, double *enter, double *leave);

/* Sutherland–Hodgman. Replaces `polygon` by its part inside the convex `window`, which may wind
 * either way. Separate pieces stay joined by edges along the window's sides. */
RS_MUST_USE RsStatus rs_clip_sutherland_hodgman(RsContext *context, const RsPoint *window,
                                                size_t window_count, RsPoints *polygon);

#endif
