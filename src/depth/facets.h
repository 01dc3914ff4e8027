/* Triangles in the pixels of a picture, ready to draw any part at a time from any thread. */
#ifndef RS_DEPTH_FACETS_H
#define RS_DEPTH_FACETS_H

#include "depth/triangle.h"

typedef struct RsFacet {
    uint32_t corners[3];
} RsFacet;

typedef struct RsBinEntry RsBinEntry;

/* Start it zeroed but for the context, and release it whatever happens. */
typedef struct RsFacets {
    RsContext *context;
    RS_ARRAY(RsCorner) corners;
    RS_ARRAY(RsFacet) list; /* In the order of drawing. */
    unsigned passes;

    /* Set by rs_facets_finish(). The facets that touch each band of rows. */
    RsRect bounds;
    size_t *bin_ends;
    RsBinEntry *entries;
} RsFacets;

void rs_facets_release(RsFacets *facets);

/* Call it once the list is complete. Nothing outside `limit` will be drawn. */
RS_MUST_USE RsStatus rs_facets_finish(RsFacets *facets, RsRect limit);

/* Composites over `target`, with a grid of samples in each pixel or just its centre. */
RS_MUST_USE RsStatus rs_facets_draw(const RsFacets *facets, bool is_smooth, const RsPixmap *target);

/* Sets each pixel whose centre is drawn to its depth, as a level up to RS_DEPTH_FAR. */
enum { RS_DEPTH_FAR = 0xffff };
RS_MUST_USE RsStatus rs_facets_draw_depth(const RsFacets *facets, const RsPixmap *target);

#endif
