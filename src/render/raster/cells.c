#include "render/raster/cells.h"

void rs_cells_release(RsCells *cells)
{
    rs_free(cells->changes);
    rs_free(cells->touched);
    rs_free(cells->coverage);
    rs_free(cells->spans);
    rs_free(cells->trail);
    *cells = (RsCells){.capacity = 0};
}

/* A vector that starts at the last pixel writes to the cells after it. */
static size_t stride_for(int width)
{
    return ((size_t)(width + RS_MOST_LANES) / RS_CELLS_PER_WORD + 1) * RS_CELLS_PER_WORD;
}

RsStatus rs_cells_open(RsCells *cells, RsContext *context, RsRect window)
{
    RS_ASSERT(window.y0 >> RS_STRIP_SHIFT == (window.y1 - 1) >> RS_STRIP_SHIFT);
    int width = rs_rect_width(window);
    if (width > cells->capacity) {
        int capacity = rs_max_int(width, 2 * cells->capacity);
        rs_cells_release(cells);
        size_t stride = stride_for(capacity);
        /* Flags are read in vectors, which must not reach the spare block's. */
        size_t count = RS_STRIP_ROWS * stride + 8 * RS_CELLS_PER_WORD + RS_CELL_BLOCK;
        cells->changes = rs_alloc_zeroed(context, count, sizeof(int32_t));
        cells->touched = rs_alloc_zeroed(context, count / RS_CELL_BLOCK, 1);
        cells->coverage = rs_alloc(context, stride, 1);
        cells->spans = rs_alloc(context, stride / RS_CELL_BLOCK + 1, sizeof(RsSpan));
        cells->trail = rs_alloc_zeroed(context, 1, sizeof *cells->trail);
        if (!cells->changes || !cells->touched || !cells->coverage || !cells->spans ||
            !cells->trail)
            return rs_context_status(context);
        cells->capacity = capacity;
        cells->spare = (int)(count - RS_CELL_BLOCK);
        cells->simd = context->simd;
    }
    cells->window = window;
    cells->stride = stride_for(width);
    return RS_OK;
}
