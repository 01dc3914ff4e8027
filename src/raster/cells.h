/* Sums the signed areas to the right of edges, for the pixels of one strip.
 *
 * A cell holds the change in coverage from the pixel on its left, so a running sum along the row
 * gives coverage, and only cells that an edge passes through are ever touched. */
#ifndef RS_RASTER_CELLS_H
#define RS_RASTER_CELLS_H

#include "raster/edges.h"

/* A run of pixels in one row that a shape covers. */
typedef struct RsSpan {
    int x, length;
    const uint8_t *coverage; /* One for each pixel, or NULL where all are fully covered. */
} RsSpan;

/* Cells are looked at in blocks of this many. */
enum { RS_CELL_BLOCK = 8, RS_CELL_WORD_BITS = 64 };

/* A fully covered pixel. Areas are doubled, which keeps those of trapezia whole. */
enum { RS_CELL_FULL_SHIFT = 2 * RS_FIXED_SHIFT + 1, RS_CELL_FULL = 1 << RS_CELL_FULL_SHIFT };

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

/* One row of cells, from the window's left. */
typedef struct RsCellRow {
    int32_t *changes;
    uint64_t *touched;
    int width;
} RsCellRow;

static inline RsCellRow rs_cells_row(const RsCells *cells, int y)
{
    size_t index = (size_t)(y - cells->window.y0);
    return (RsCellRow){cells->changes + index * cells->stride,
                       cells->touched + index * cells->touched_stride,
                       rs_rect_width(cells->window)};
}

#endif
