/* Sums the signed areas to the right of edges, for the pixels of one strip.
 *
 * A cell holds the change in coverage from the pixel on its left, so a running sum along the row
 * gives coverage, and only cells that an edge passes through are ever touched. */
#ifndef RS_RASTER_CELLS_H
#define RS_RASTER_CELLS_H

#include "pixel/composite.h"
#include "raster/edges.h"

/* Takes the spans of one row, from left to right. Their x is in picture coordinates. */
typedef struct RsSpanSink {
    void (*take)(void *self, int y, const RsSpan *spans, size_t count);
    void *self;
} RsSpanSink;

/* Start it zeroed. */
typedef struct RsCells {
    RsRect window;     /* At most a strip high. Whatever lies left of it counts at its left side. */
    int32_t *changes;  /* All zero between uses. */
    uint64_t *touched; /* A bit for each block of cells. */
    size_t stride, touched_stride;
    uint8_t *coverage;
    RsSpan *spans;
    int capacity; /* The widest window that there is room for. */
} RsCells;

void rs_cells_release(RsCells *cells);

RS_MUST_USE RsStatus rs_cells_open(RsCells *cells, RsContext *context, RsRect window);

/* Adds the part of a chain between two heights. `edge` is at or before the edge at `top`. With a
 * `sign` of 1 the inside is on its right, and with -1 on its left. */
void rs_cells_add_chain(RsCells *cells, const RsFixedPoint *edge, RsFixed top, RsFixed bottom,
                        int sign);

void rs_cells_add_upright(RsCells *cells, RsFixed x, RsFixed top, RsFixed bottom, int sign);

/* Hands over the coverage of the window and empties the cells. */
void rs_cells_flush(RsCells *cells, const RsSpanSink *sink);

#endif
