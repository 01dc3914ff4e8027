/* Regions, and the clips that are made of them. A region is a path in canvas space, filled by the
 * even-odd rule. */
#ifndef RS_READERS_METAFILE_SURFACE_REGION_H
#define RS_READERS_METAFILE_SURFACE_REGION_H

#include "readers/metafile/surface/surface.h"

/* Numbered as in EMF+. */
typedef enum RsMetaCombine {
    RS_COMBINE_REPLACE,
    RS_COMBINE_INTERSECT,
    RS_COMBINE_UNION,
    RS_COMBINE_XOR,
    RS_COMBINE_EXCLUDE,    /* The first without the second. */
    RS_COMBINE_COMPLEMENT, /* The second without the first. */
    RS_COMBINE_COUNT
} RsMetaCombine;

/* Adds all that can be seen. */
void rs_meta_region_add_all(const RsMetaSurface *surface, RsPathBuilder *region);

/* Turns a path that is filled by `rule` into a region. */
void rs_meta_region_from_path(RsMetaSurface *surface, RsPathBuilder *path, RsFillRule rule);

/* Makes the empty `region` what a stroke would cover, as in rs_meta_stroke(). */
void rs_meta_region_from_stroke(RsMetaSurface *surface, const RsPathBuilder *path, const RsPen *pen,
                                RsMatrix pen_matrix, RsPathBuilder *region);

/* Leaves the result in `first`, and anything in `second`. */
void rs_meta_region_combine(RsMetaSurface *surface, RsPathBuilder *first, RsPathBuilder *second,
                            RsMetaCombine mode);

/* Both parts are owned. */
typedef struct RsMetaClip {
    RsClipping current;
    RsClipping outer; /* What `current` stays within, and returns to when it is reset. */
} RsMetaClip;

/* A new owner's copy. */
RsMetaClip rs_meta_clip_keep(RsMetaClip clip);
void rs_meta_clip_release(RsMetaClip *clip);

static inline void rs_meta_clip_reset(RsMetaClip *clip)
{
    rs_clipping_assign(&clip->current, clip->outer);
}

/* Combines the clip with a path, and leaves anything in that. */
void rs_meta_clip_combine(RsMetaSurface *surface, RsMetaClip *clip, RsPathBuilder *path,
                          RsFillRule rule, RsMetaCombine mode);

void rs_meta_clip_move(RsMetaSurface *surface, RsMetaClip *clip, RsPoint shift);

/* A new owner's copy of `clip`, confined to a transformed box. */
RsClipping rs_meta_clip_to_box(RsMetaSurface *surface, RsClipping clip, RsBox box,
                               RsMatrix to_canvas);

#endif
