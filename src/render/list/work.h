/* Counts the work of drawing before any is done, for RS_LIMIT_WORK. The count comes from the lists
 * alone, so it is the same on every machine. A unit takes about a nanosecond. */
#ifndef RS_RENDER_LIST_WORK_H
#define RS_RENDER_LIST_WORK_H

#include "render/list/op.h"

/* For each pixel of what is drawn apart, of what is blended, and of a mesh. */
enum { RS_LAYER_WORK = 1, RS_BLEND_WORK = 10, RS_MESH_WORK = 10 };

/* For each point of a mark's path, which is searched for seams wherever it lies. */
enum { RS_SEAM_WORK = 10 };

/* The pixels that two rectangles share. */
static inline double rs_shared_area(RsRect a, RsRect b)
{
    return rs_rect_area(rs_rect_intersect(a, b));
}

/* Of the part that lies in `wanted`. */
double rs_op_work(const RsOp *op, RsRect wanted);

#endif
