/* Turns a path and a pen into an outline to fill. */
#ifndef RS_CORE_GEOM_STROKE_H
#define RS_CORE_GEOM_STROKE_H

#include "core/geom/clip.h"
#include "core/geom/path.h"

typedef enum RsCap { RS_CAP_BUTT, RS_CAP_ROUND, RS_CAP_SQUARE } RsCap;
typedef enum RsJoin { RS_JOIN_MITER, RS_JOIN_ROUND, RS_JOIN_BEVEL, RS_JOIN_MITER_CLIP } RsJoin;

/* Lengths are in the units of the path. */
typedef struct RsPen {
    double width; /* In a scene, 0 is one output pixel at any scale. */
    double miter_limit;
    RsCap cap;
    RsJoin join;
    const double *dashes; /* Not negative. An odd number of them is repeated once. */
    size_t dash_count;    /* With none, or a sum of zero, the line is solid. */
    double dash_offset;
} RsPen;

/* The farthest that the stroke can be from its path. */
double rs_pen_reach(const RsPen *pen);

/* About how many points follow the rim of a pen of this width through half a turn. */
double rs_pen_rim_points(double width, double tolerance);

/* The pattern of dashes is a dash and a gap by turns, so it has an even number of entries. */
static inline size_t rs_pen_pattern_size(const RsPen *pen)
{
    return pen->dash_count * (pen->dash_count % 2 + 1);
}

static inline double rs_pen_pattern_entry(const RsPen *pen, size_t index)
{
    return pen->dashes[index % pen->dash_count];
}

/* The length after which the dashes repeat; 0 for a solid line. */
double rs_pen_period(const RsPen *pen);

/* The share of a straight line that its dashes and their caps cover, from 0 to 1. */
double rs_pen_dash_coverage(const RsPen *pen);

/* Adds polygons to `outline` that may overlap and are to be filled by the non-zero rule. They are
 * within `tolerance` of the true stroke inside `visible`, or everywhere if that is NULL; outside
 * it dashes are left out and curves are coarse. It spends its work with rs_work_spend(). */
RS_MUST_USE RsStatus rs_path_stroke(const RsPath *path, const RsPen *pen, double tolerance,
                                    const RsBox *visible, RsPathBuilder *outline);

/* The same for an outline that is never held whole. */
typedef struct RsStroking {
    const RsPen *pen;
    double tolerance;
    const RsBox *visible;
    const RsBox *dashed; /* May be NULL. Leaves out more dashes, and moves none of the rest. */

    /* Takes each polygon, and may change it. Failures show in the context. */
    void (*take)(void *self, RsPoints *polygon);
    void *self;
} RsStroking;

typedef RS_ARRAY(struct RsStation) RsStations;

/* Memory that is kept from one stroke to the next. Start it zeroed. */
typedef struct RsStrokeRoom {
    RsStations stations;
    RsPoints polygon;
    double dash_count; /* The dashes and gaps that the latest stroke passed. */
} RsStrokeRoom;

void rs_stroke_room_release(RsStrokeRoom *room);

RS_MUST_USE RsStatus rs_path_stroke_polygons(RsContext *context, const RsPath *path,
                                             const RsStroking *stroking, RsStrokeRoom *room);

#endif
