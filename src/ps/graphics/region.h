/* The area that two filled paths have in common, as a path. */
#ifndef RS_PS_GRAPHICS_REGION_H
#define RS_PS_GRAPHICS_REGION_H

#include "geom/path.h"

typedef struct RsPsArea {
    RsPath path;
    RsFillRule rule;
} RsPsArea;

/* Adds trapezoids that do not overlap to `result`, and fails with the limit on steps if the work
 * would be beyond it. `work` grows by the number of steps taken. */
RS_MUST_USE RsStatus rs_ps_region_intersect(const RsPsArea regions[2], double tolerance,
                                            RsPathBuilder *result, size_t *work);

#endif
