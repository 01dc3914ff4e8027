#include "raster/cells.h"

#include <string.h>

enum { BLOCK = 4, WORD_BITS = 64 };

/* Areas are doubled, which keeps those of trapezia whole. */
enum {
    WIDTH_TWICE = 2 * RS_FIXED_ONE,
    FULL_SHIFT = 2 * RS_FIXED_SHIFT + 1,
    FULL = 1 << FULL_SHIFT
};

/* One row of cells, which is all that the innermost loops need. */
typedef struct Row {
    int32_t *changes;
    uint64_t *touched;
    int width;
} Row;

void rs_cells_release(RsCells *cells)
{
    rs_free(cells->changes);
    rs_free(cells->touched);
    rs_free(cells->coverage);
    rs_free(cells->spans);
    *cells = (RsCells){.capacity = 0};
}

/* The last pixel also writes to the cell after it. */
static void lay_out(RsCells *cells, int width)
{
    size_t blocks = (size_t)width / BLOCK + 1;
    cells->stride = blocks * BLOCK;
    cells->touched_stride = blocks / WORD_BITS + 1;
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
        cells->spans = rs_alloc(context, cells->stride / BLOCK + 1, sizeof(RsSpan));
        if (!cells->changes || !cells->touched || !cells->coverage || !cells->spans)
            return rs_context_status(context);
        cells->capacity = capacity;
    }
    cells->window = window;
    lay_out(cells, width);
    return RS_OK;
}

static inline Row row_at(const RsCells *cells, int y)
{
    size_t index = (size_t)(y - cells->window.y0);
    return (Row){cells->changes + index * cells->stride,
                 cells->touched + index * cells->touched_stride, rs_rect_width(cells->window)};
}

static inline void touch(Row row, unsigned cell)
{
    row.touched[cell / BLOCK / WORD_BITS] |= (uint64_t)1 << (cell / BLOCK % WORD_BITS);
}

/* Adds an edge of signed `height` that stays in one pixel, between two x from the window's left. */
static inline void add_in_pixel(Row row, int cell, RsFixed left, RsFixed right, int height)
{
    int32_t beyond = (left + right - cell * WIDTH_TWICE) * height;
    row.changes[cell] += height * WIDTH_TWICE - beyond;
    row.changes[cell + 1] += beyond;
    touch(row, (unsigned)cell);
    touch(row, (unsigned)cell + 1);
}

/* Heights are measured from the edge's own left end, so the window cannot change them. */
static void add_across_pixels(Row row, RsFixed left, RsFixed right, int height)
{
    if (right <= 0) {
        add_in_pixel(row, 0, 0, 0, height);
        return;
    }
    RsFixed end = rs_min_int(right, row.width * RS_FIXED_ONE);
    if (left >= end)
        return;

    int64_t rise = (int64_t)(height * 0x1p40 / (right - left));
    const int64_t half = (int64_t)1 << 39;
    RsFixed x = rs_max_int(left, 0);
    int done = (int)(((x - left) * rise + half) >> 40);
    if (left < 0)
        add_in_pixel(row, 0, 0, 0, done);

    for (int cell = x >> RS_FIXED_SHIFT; x < end; cell++) {
        RsFixed next = rs_min_int((cell + 1) * RS_FIXED_ONE, end);
        int reached = (int)(((next - left) * rise + half) >> 40);
        add_in_pixel(row, cell, x, next, reached - done);
        done = reached;
        x = next;
    }
}

static inline void add_in_row(Row row, RsFixed from, RsFixed to, int height)
{
    int cell = from >> RS_FIXED_SHIFT;
    if (cell == to >> RS_FIXED_SHIFT && (unsigned)cell < (unsigned)row.width)
        add_in_pixel(row, cell, from, to, height);
    else
        add_across_pixels(row, rs_min_int(from, to), rs_max_int(from, to), height);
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
        int64_t slope = rs_edge_slope(edge);
        RsFixed x = rs_edge_x(edge, slope, y) - origin;
        for (RsFixed end = rs_min_int(edge[1].y, bottom); y < end;) {
            RsFixed next_y = rs_min_int((y | (RS_FIXED_ONE - 1)) + 1, end);
            RsFixed next_x = rs_edge_x(edge, slope, next_y) - origin;
            add_in_row(row_at(&layout, y >> RS_FIXED_SHIFT), x, next_x, (next_y - y) * sign);
            x = next_x;
            y = next_y;
        }
    }
}

void rs_cells_add_upright(RsCells *cells, RsFixed x, RsFixed top, RsFixed bottom, int sign)
{
    rs_cells_add_chain(cells, (RsFixedPoint[]){{x, top}, {x, bottom}}, top, bottom, sign);
}

/* Turns one row into spans. Positions are from the window's left. */
typedef struct Resolver {
    uint8_t *coverage;
    RsSpan *spans, *end;
    int origin;
    int x;         /* Pixels before this are resolved. */
    int run_start; /* Of the coverage bytes that no span holds yet. */
    int32_t sum;
} Resolver;

static inline uint8_t to_coverage(int32_t sum)
{
    return (uint8_t)((rs_clamp_int(sum, 0, FULL) * 255 + FULL / 2) >> FULL_SHIFT);
}

static inline void end_run(Resolver *resolver, int end)
{
    int start = resolver->run_start;
    if (start < end)
        *resolver->end++ =
            (RsSpan){resolver->origin + start, end - start, resolver->coverage + start};
}

/* No edge lies between here and `end`, so coverage stays as it is. */
static inline void cross_gap(Resolver *resolver, int end)
{
    uint8_t coverage = to_coverage(resolver->sum);
    if (coverage == 0 || coverage == 255) {
        end_run(resolver, resolver->x);
        resolver->run_start = end;
        if (coverage == 255)
            *resolver->end++ = (RsSpan){resolver->origin + resolver->x, end - resolver->x, NULL};
    } else {
        memset(resolver->coverage + resolver->x, coverage, (size_t)(end - resolver->x));
    }
}

static inline void resolve_block(Resolver *resolver, int32_t *changes, int start)
{
    if (start > resolver->x)
        cross_gap(resolver, start);

    uint8_t coverage[BLOCK];
#pragma GCC unroll 4
    for (int i = 0; i < BLOCK; i++)
        coverage[i] = to_coverage(resolver->sum += changes[start + i]);
    memcpy(resolver->coverage + start, coverage, sizeof coverage);
    memset(changes + start, 0, BLOCK * sizeof *changes);
    resolver->x = start + BLOCK;
}

void rs_cells_flush(RsCells *cells, const RsSpanSink *sink)
{
    for (int y = cells->window.y0; y < cells->window.y1; y++) {
        Row row = row_at(cells, y);
        Resolver resolver = {cells->coverage, cells->spans, cells->spans, cells->window.x0};

        for (int word = 0; word < (int)cells->touched_stride; word++) {
            for (uint64_t bits = row.touched[word]; bits; bits &= bits - 1)
                resolve_block(&resolver, row.changes,
                              (word * WORD_BITS + __builtin_ctzll(bits)) * BLOCK);
            row.touched[word] = 0;
        }
        if (resolver.x < row.width)
            cross_gap(&resolver, row.width);
        end_run(&resolver, row.width);
        if (resolver.end > resolver.spans)
            sink->take(sink->self, y, resolver.spans, (size_t)(resolver.end - resolver.spans));
    }
}
