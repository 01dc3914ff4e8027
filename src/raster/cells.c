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
static void lay_out(RsCells *cells, int width)
{
    size_t blocks = (size_t)(width + 1) / RS_CELL_BLOCK + 1;
    cells->stride = blocks * RS_CELL_BLOCK;
    cells->touched_stride = blocks / RS_CELL_WORD_BITS + 1;
}

RsStatus rs_cells_open(RsCells *cells, RsContext *context, RsRect window)
{
    int width = rs_rect_width(window);
    if (width > cells->capacity) {
        int capacity = rs_max_int(width, 2 * cells->capacity);
        rs_cells_release(cells);
        lay_out(cells, capacity);
        cells->changes = rs_alloc_zeroed(context, cells->stride * RS_STRIP_ROWS, sizeof(int32_t));
        cells->touched =
            rs_alloc_zeroed(context, cells->touched_stride * RS_STRIP_ROWS, sizeof(uint64_t));
        cells->coverage = rs_alloc(context, cells->stride, 1);
        cells->spans = rs_alloc(context, cells->stride / RS_CELL_BLOCK + 1, sizeof(RsSpan));
        if (!cells->changes || !cells->touched || !cells->coverage || !cells->spans)
            return rs_context_status(context);
        cells->capacity = capacity;
    }
    cells->window = window;
    lay_out(cells, width);
    return RS_OK;
}

/* The part of an edge within one row. Its x counts from the window's left. */
typedef struct Step {
    RsFixed left, right;
    int height, sign;
    int64_t rise; /* The change in y for each unit of x, with RISE_SHIFT bits of fraction. */
} Step;

static inline void touch(RsCellRow row, int cell)
{
    unsigned block = (unsigned)cell / RS_CELL_BLOCK;
    row.touched[block / RS_CELL_WORD_BITS] |= (uint64_t)1 << (block % RS_CELL_WORD_BITS);
}

/* Measured from the step's own left end, so that the window cannot change it. */
static inline int height_up_to(Step step, RsFixed x)
{
    int64_t height = ((x - step.left) * step.rise + ((int64_t)1 << (RISE_SHIFT - 1))) >> RISE_SHIFT;
    return x < step.right && height < step.height ? (int)height : step.height;
}

/* `middle_twice` is the sum of the two x of an edge that stays in the cell's pixel. */
static inline void add_in_pixel(RsCellRow row, int cell, int middle_twice, int height)
{
    int32_t beyond = (middle_twice - cell * WIDTH_TWICE) * height;
    row.changes[cell] += height * WIDTH_TWICE - beyond;
    row.changes[cell + 1] += beyond;
}

static void add_long_step(RsCellRow row, Step step)
{
    RsFixed x = rs_max_int(step.left, 0);
    RsFixed end = rs_min_int(step.right, row.width * RS_FIXED_ONE);
    int done = 0;
    if (step.left < 0) {
        done = step.right > 0 ? height_up_to(step, 0) : step.height;
        add_in_pixel(row, 0, 0, done * step.sign);
        touch(row, 0);
    }
    if (x >= end)
        return;

    int cell = x >> RS_FIXED_SHIFT;
    for (int block = cell & -RS_CELL_BLOCK; block <= (end >> RS_FIXED_SHIFT) + 1;
         block += RS_CELL_BLOCK)
        touch(row, block);
    for (; x < end; cell++) {
        RsFixed next = rs_min_int((cell + 1) * RS_FIXED_ONE, end);
        int reached = height_up_to(step, next);
        add_in_pixel(row, cell, x + next, (reached - done) * step.sign);
        done = reached;
        x = next;
    }
}

/* Most steps lie in one pixel or two, in no order that a processor could predict, so both cases
 * are treated as two. */
static inline void add_step(RsCellRow row, Step step)
{
    int cell = step.left >> RS_FIXED_SHIFT;
    RsFixed border = (cell + 1) * RS_FIXED_ONE;
    if ((unsigned)cell >= (unsigned)row.width || step.right > border + RS_FIXED_ONE) {
        add_long_step(row, step);
        return;
    }
    int first = height_up_to(step, border);
    add_in_pixel(row, cell, step.left + rs_min_int(step.right, border), first * step.sign);
    add_in_pixel(row, cell + 1, border + step.right, (step.height - first) * step.sign);
    touch(row, cell);
    touch(row, cell + 2);
}

static inline int64_t rise_of(const RsFixedPoint edge[2])
{
    double run = rs_max(abs(edge[1].x - edge[0].x), 1);
    return (int64_t)(rs_min((edge[1].y - edge[0].y) / run, RS_FIXED_ONE) * 0x1p40);
}

void rs_cells_add_chain(RsCells *cells, const RsFixedPoint *edge, RsFixed top, RsFixed bottom,
                        int sign)
{
    const RsCells layout = *cells; /* A copy cannot be changed by stores to the cells. */
    RsFixed origin = layout.window.x0 * RS_FIXED_ONE;
    RsFixed y = rs_max_int(top, layout.window.y0 * RS_FIXED_ONE);
    bottom = rs_min_int(bottom, layout.window.y1 * RS_FIXED_ONE);

    for (; y < bottom; edge++) {
        if (edge[1].y <= y)
            continue;
        int64_t slope = rs_edge_slope(edge), rise = rise_of(edge);
        RsFixed x = rs_edge_x(edge, slope, y) - origin;
        for (RsFixed end = rs_min_int(edge[1].y, bottom); y < end;) {
            RsFixed next_y = rs_min_int((y | (RS_FIXED_ONE - 1)) + 1, end);
            RsFixed next_x = rs_edge_x(edge, slope, next_y) - origin;
            Step step = {rs_min_int(x, next_x), rs_max_int(x, next_x), next_y - y, sign, rise};
            add_step(rs_cells_row(&layout, y >> RS_FIXED_SHIFT), step);
            x = next_x;
            y = next_y;
        }
    }
}

void rs_cells_add_upright(RsCells *cells, RsFixed x, RsFixed top, RsFixed bottom, int sign)
{
    rs_cells_add_chain(cells, (RsFixedPoint[]){{x, top}, {x, bottom}}, top, bottom, sign);
}
