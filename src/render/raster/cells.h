/* Holds the signed areas to the right of edges, for the pixels of one strip.
 *
 * A cell holds the change in coverage from the pixel on its left, so a running sum along the row
 * gives coverage, and only cells that an edge passes through are ever touched. */
#ifndef RS_RENDER_RASTER_CELLS_H
#define RS_RENDER_RASTER_CELLS_H

#include <endian.h>
#include <limits.h>
#include <string.h>

#include "core/simd/kernel.h"
#include "render/raster/edges.h"

/* A run of pixels in one row that a shape covers. */
typedef struct RsSpan {
    int x, length;
    const uint8_t *coverage; /* One for each pixel, or NULL where all are fully covered. */
} RsSpan;

/* Writes the span's `length` bytes of coverage. */
static inline void rs_span_copy_coverage(RsSpan span, uint8_t *bytes)
{
    if (span.coverage)
        memcpy(bytes, span.coverage, (size_t)span.length);
    else
        memset(bytes, 255, (size_t)span.length);
}

/* Cells are looked at in blocks, and the flags of blocks a word at a time. */
enum { RS_CELL_BLOCK = 8, RS_CELLS_PER_WORD = RS_CELL_BLOCK * sizeof(uint64_t) };

/* A fully covered pixel. Areas are doubled, which keeps those of trapezia whole. */
enum { RS_CELL_FULL_SHIFT = 2 * RS_FIXED_SHIFT + 1, RS_CELL_FULL = 1 << RS_CELL_FULL_SHIFT };

/* Past its limit a trail has room for a vector, and for the two ends of a chain. */
enum { RS_TRAIL_LIMIT = 512, RS_TRAIL_ROOM = RS_TRAIL_LIMIT + RS_MOST_LANES + 8 };

/* The vertices of chains, from the window's top left, whose areas are not yet in the cells. */
typedef struct RsTrail {
    RsFixed x[RS_TRAIL_ROOM], y[RS_TRAIL_ROOM];
    int32_t signs[RS_TRAIL_ROOM]; /* Of the edge to each point: 0 where a chain starts. */
    int count;
} RsTrail;

/* Start it zeroed. */
typedef struct RsCells {
    RsRect window;    /* Within one strip. Whatever lies left of it counts at its left side. */
    int32_t *changes; /* All zero between uses. */
    uint8_t *touched; /* 1 for each block of cells that may not be zero. */
    size_t stride;
    uint8_t *coverage;
    RsSpan *spans;
    int capacity; /* The widest window that there is room for. */
    int spare;    /* The index of a block that lies in no window. */
    RsTrail *trail;
    RsSimd simd;
} RsCells;

void rs_cells_release(RsCells *cells);

RS_MUST_USE RsStatus rs_cells_open(RsCells *cells, RsContext *context, RsRect window);

static inline int32_t *rs_cells_row(const RsCells *cells, int y)
{
    return cells->changes + (size_t)(y - cells->window.y0) * cells->stride;
}

/* One word of flags for every RS_CELLS_PER_WORD cells. */
static inline uint64_t *rs_cells_row_flags(const RsCells *cells, int y)
{
    size_t words = (size_t)(y - cells->window.y0) * (cells->stride / RS_CELLS_PER_WORD);
    return (uint64_t *)(void *)cells->touched + words;
}

/* Returns and clears a word of flags. */
static inline uint64_t rs_cells_take_word(uint64_t *flags)
{
    uint64_t word = le64toh(*flags);
    *flags = 0;
    return word;
}

/* How many cells into its word the first flagged block starts. */
static inline int rs_cells_first_block(uint64_t word)
{
    return __builtin_ctzll(word) / CHAR_BIT * RS_CELL_BLOCK;
}

#endif
