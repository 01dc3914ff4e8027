#include "raster/cells.h"

#include <stdlib.h>

enum { WIDTH_TWICE = 2 * RS_FIXED_ONE, RISE_SHIFT = 40 };

void rs_cells_release(RsCells *cells)
{
    rs_free(cells->changes);
    rs_free(cells->touched);
    rs_free(cells->coverage);
    rs_free(cells->spans);
    *cells = (RsCells){.capacity = 0};
}

/* The last pixel also writes to the two cells after it. */
static size_t stride_for(int width)
{
    return ((size_t)(width + 1) / RS_CELLS_PER_WORD + 1) * RS_CELLS_PER_WORD;
}

RsStatus rs_cells_open(RsCells *cells, RsContext *context, RsRect window)
{
    int width = rs_rect_width(window);
    if (width > cells->capacity) {
        int capacity = rs_max_int(width, 2 * cells->capacity);
        rs_cells_release(cells);
        size_t stride = stride_for(capacity);
        cells->changes = rs_alloc_zeroed(context, RS_STRIP_ROWS * stride, sizeof(int32_t));
        cells->touched = rs_alloc_zeroed(context, RS_STRIP_ROWS * stride / RS_CELL_BLOCK, 1);
        cells->coverage = rs_alloc(context, stride, 1);
        cells->spans = rs_alloc(context, stride / RS_CELL_BLOCK + 1, sizeof(RsSpan));
        if (!cells->changes || !cells->touched || !cells->coverage || !cells->spans)
            return rs_context_status(context);
        cells->capacity = capacity;
    }
    cells->window = window;
    cells->stride = stride_for(width);
    return RS_OK;
}

/* The part of an edge within one row. Its x counts from the window's left. */
typedef struct Step {
    RsFixed left, right;
    int height;
    size_t row;   /* The index of the row's first cell. */
    int64_t rise; /* The change in y for each unit of x, with RISE_SHIFT bits of fraction. */
} Step;

/* Measured from the step's own left end, so that the window cannot change it. */
static inline int height_up_to(Step step, RsFixed x)
{
    int64_t height = ((x - step.left) * step.rise + ((int64_t)1 << (RISE_SHIFT - 1))) >> RISE_SHIFT;
    return rs_min_int((int)height, step.height);
}

/* For a step that crosses several pixels, or leaves the window. */
static inline void add_long_step(const RsCells *cells, Step step, int sign)
{
    int32_t *changes = cells->changes + step.row;
    uint8_t *touched = cells->touched + step.row / RS_CELL_BLOCK;
    RsFixed x = rs_max_int(step.left, 0);
    RsFixed end = rs_min_int(step.right, rs_rect_width(cells->window) * RS_FIXED_ONE);
    if (step.left > end && step.left >= 0)
        return;
    int done = step.left >= 0 ? 0 : step.right <= 0 ? step.height : height_up_to(step, 0);

    /* Each pixel passes on to the next what lies beyond its own right side. */
    unsigned cell = (unsigned)x / RS_FIXED_ONE;
    int32_t passed = done * WIDTH_TWICE;
    for (RsFixed side = (RsFixed)cell * RS_FIXED_ONE; x < end; cell++, side = x) {
        RsFixed next = rs_min_int(side + RS_FIXED_ONE, end);
        int reached = height_up_to(step, next);
        int height = (next < step.right ? reached : step.height) - done;
        int32_t beyond = (x + next - 2 * side) * height;
        changes[cell] += sign * (passed + height * WIDTH_TWICE - beyond);
        touched[cell / RS_CELL_BLOCK] = 1;
        passed = beyond;
        done += height;
        x = next;
    }
    changes[cell] += sign * passed;
    touched[cell / RS_CELL_BLOCK] = 1;
}

/* Most steps lie in one pixel or two, in no order that a processor could predict, so both cases
 * are treated as two. `border` is where the first of them ends. */
static inline void add_short_step(const RsCells *cells, Step step, RsFixed border, int sign)
{
    int first = height_up_to(step, border);
    RsFixed overhang = rs_max_int(step.right - border, 0);
    int32_t here = first * (2 * border - step.left - step.right + overhang);
    int32_t beyond = (step.height - first) * overhang;
    size_t cell = step.row + (unsigned)step.left / RS_FIXED_ONE;

    cells->changes[cell] += sign * here;
    cells->changes[cell + 1] += sign * (step.height * WIDTH_TWICE - here - beyond);
    cells->changes[cell + 2] += sign * beyond;
    cells->touched[cell / RS_CELL_BLOCK] = cells->touched[(cell + 2) / RS_CELL_BLOCK] = 1;
}

static inline int64_t rise_of(const RsFixedPoint edge[2])
{
    double run = rs_max_int(abs(edge[1].x - edge[0].x), 1);
    return (int64_t)(rs_min((edge[1].y - edge[0].y) / run, RS_FIXED_ONE) * 0x1p40);
}

/* Inlined for each sign, which then costs nothing. */
__attribute__((always_inline)) static inline void
add_edges(const RsCells *cells, const RsFixedPoint *edge, RsFixed y, RsFixed bottom, int sign)
{
    const RsCells layout = *cells; /* A copy cannot be changed by stores to the cells. */
    RsFixed origin = layout.window.x0 * RS_FIXED_ONE;
    unsigned width = (unsigned)rs_rect_width(layout.window) * RS_FIXED_ONE;

    for (; y < bottom; edge++) {
        if (edge[1].y <= y)
            continue;
        int64_t slope = rs_edge_slope(edge), rise = rise_of(edge);
        const RsFixedPoint start[2] = {{edge->x - origin, edge->y}};
        RsFixed x = rs_edge_x(start, slope, y);
        size_t row = (size_t)((y >> RS_FIXED_SHIFT) - layout.window.y0) * layout.stride;

        for (RsFixed end = rs_min_int(edge[1].y, bottom); y < end; row += layout.stride) {
            RsFixed next_y = rs_min_int((y | (RS_FIXED_ONE - 1)) + 1, end);
            RsFixed next_x = rs_edge_x(start, slope, next_y);
            Step step = {rs_min_int(x, next_x), rs_max_int(x, next_x), next_y - y, row, rise};
            RsFixed border = (step.left | (RS_FIXED_ONE - 1)) + 1;
            if (__builtin_expect((unsigned)step.left < width && step.right - border <= RS_FIXED_ONE,
                                 1))
                add_short_step(&layout, step, border, sign);
            else
                add_long_step(&layout, step, sign);
            x = next_x;
            y = next_y;
        }
    }
}

void rs_cells_add_chain(RsCells *cells, const RsFixedPoint *edge, RsFixed top, RsFixed bottom,
                        int sign)
{
    top = rs_max_int(top, cells->window.y0 * RS_FIXED_ONE);
    bottom = rs_min_int(bottom, cells->window.y1 * RS_FIXED_ONE);
    if (sign > 0)
        add_edges(cells, edge, top, bottom, 1);
    else
        add_edges(cells, edge, top, bottom, -1);
}

void rs_cells_add_upright(RsCells *cells, RsFixed x, RsFixed top, RsFixed bottom, int sign)
{
    rs_cells_add_chain(cells, (RsFixedPoint[]){{x, top}, {x, bottom}}, top, bottom, sign);
}
