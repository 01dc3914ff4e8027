/* Turns cells into coverage, and leaves them empty. */
#ifndef RS_RENDER_RASTER_RESOLVE_H
#define RS_RENDER_RASTER_RESOLVE_H

#include "core/pixel/pixmap.h"
#include "core/simd/kernel.h"
#include "render/raster/cells.h"

/* Where coverage goes: to a function, or without one straight into pixels as a colour. */
typedef struct RsSpanSink {
    /* Takes the spans of one row, from left to right. Their x is in picture coordinates. */
    void (*take)(void *self, int y, const RsSpan *spans, size_t count);
    void *self;

    const RsPixmap *target; /* Holds the window. Its other pixels may be rewritten as they are. */
    RsPixel color;
} RsSpanSink;

void rs_cells_resolve(RsCells *cells, const RsSpanSink *sink);

typedef struct RsResolveKernels {
    /* Turns a block of cells into coverage, and clears it. Carries on the running sum. */
    int32_t (*cover)(int32_t *changes, int32_t sum, uint8_t *coverage);

    /* Most shapes have one colour, and for them resolving and painting are one kernel. */
    void (*paint)(RsCells *cells, const RsPixmap *target, RsPixel color);
} RsResolveKernels;

RS_KERNELS_DECLARE(RsResolveKernels, rs_resolve_kernels);

/* sum * 255 / 2^17, rounded to nearest. The product is below 2^25. */
static inline uint8_t rs_cell_coverage(int32_t sum)
{
    return (uint8_t)((rs_clamp_int(sum, 0, RS_CELL_FULL) * 255 + RS_CELL_FULL / 2) >>
                     RS_CELL_FULL_SHIFT);
}

#endif
