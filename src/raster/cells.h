/* Sums the signed areas to the right of edges, for the pixels of one strip.
 *
 * A cell holds the change in coverage from the pixel on its left, so a running sum along the row
 * gives coverage, and only cells that an edge passes through are ever touched. */
#ifndef RS_RASTER_CELLS_H
#define RS_RASTER_CELLS_H

#include <endian.h>
#include <limits.h>
#include <string.h>

#include "raster/edges.h"

/* A run of pixels in one row that a shape covers. */
typedef struct RsSpan {
    int x, length;
    const uint8_t *coverage; /* One for each pixel, or NULL where all are fully covered. */
} RsSpan;

/* Cells are looked at in blocks, and the flags of blocks a word at a time. */
enum { RS_CELL_BLOCK = 8, RS_CELLS_PER_WORD = RS_CELL_BLOCK * sizeof(uint64_t) };

/* A fully covered pixel. Areas are doubled, which keeps those of trapezia whole. */
enum { RS_CELL_FULL_SHIFT = 2 * RS_FIXED_SHIFT + 1, RS_CELL_FULL = 1 << RS_CELL_FULL_SHIFT };

/* Start it zeroed. */
typedef struct RsCells {
    RsRect window;    /* At most a strip high. Whatever lies left of it counts at its left side. */
    int32_t *changes; /* All zero between uses. */
    uint8_t *touched; /* 1 for each block of cells that may not be zero. */
    size_t stride;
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

static inline int32_t *rs_cells_row(const RsCells *cells, int y)
{
    return cells->changes + (size_t)(y - cells->window.y0) * cells->stride;
}

/* Returns and clears the flags of the word of blocks that starts at `cell`. */
static inline uint64_t rs_cells_take_word(const RsCells *cells, const int32_t *cell)
{
    uint8_t *flags = cells->touched + (size_t)(cell - cells->changes) / RS_CELL_BLOCK;
    uint64_t word;
    memcpy(&word, flags, sizeof word);
    memset(flags, 0, sizeof word);
    return le64toh(word);
}

/* How many cells into its word the first flagged block starts. */
static inline int rs_cells_first_block(uint64_t word)
{
    return __builtin_ctzll(word) / CHAR_BIT * RS_CELL_BLOCK;
}

#endif
