/* The flagged blocks of all rows are listed, placed and painted in three plain loops. The gaps
 * between them, in which coverage stays as it is, are listed and painted in two more, since a
 * branch for them could not be predicted. */
#define RS_NARROW_VECTORS
#include "core/pixel/lanes.h"
#include "render/raster/resolve.h"

/* The blocks that are looked at in one go. */
enum { BATCH = 256, ROOM = BATCH + 2 * RS_LANES };

/* Pixels are counted from the window's top left, by the target's stride. In the arrays of blocks,
 * place 0 is for the last block of the batch before, and after the last may come one past the end.
 */
typedef struct Batch {
    uint32_t indices[ROOM];
    int32_t rows[ROOM], xs[ROOM]; /* The first pixel of its row, and its own from there. */
    int32_t joins[ROOM];          /* All ones if it is in the row of the one before. */
    int32_t sums[ROOM];           /* At its end. */
    int32_t gap_starts[ROOM], gap_counts[ROOM], gap_sums[ROOM];
    int count;
} Batch;

typedef struct Window {
    RsPixel *corner;
    int32_t stride, width;
    int32_t room; /* Up to the right side of the target. */
} Window;

/* rs_cell_coverage(), with areas cut off at `most`. */
static inline RsU32s coverage_of(RsI32s sums, RsI32s most)
{
    RsU32s area = (RsU32s)rs_min_i32s(rs_max_i32s(sums, (RsI32s){0}), most);
    return (area * 255 + RS_CELL_FULL / 2) >> RS_CELL_FULL_SHIFT;
}

static int32_t cover(int32_t *changes, int32_t sum, uint8_t *coverage)
{
    typedef uint8_t Bytes __attribute__((vector_size(RS_LANES)));
    for (int i = 0; i < RS_CELL_BLOCK; i += RS_LANES) {
        RsI32s rises = rs_running_sums(rs_load_i32s(changes + i));
        Bytes bytes =
            __builtin_convertvector(coverage_of(rises + sum, rs_spread_i32s(RS_CELL_FULL)), Bytes);
        memcpy(coverage + i, &bytes, sizeof bytes);
        rs_store_u32s(changes + i, (RsU32s){0});
        sum += rises[RS_LANES - 1];
    }
    return sum;
}

/* Also clears the flags. */
static inline void list_blocks(Batch *batch, uint8_t *flags, uint32_t first, uint32_t end)
{
    int count = 0;
    for (; first < end; first += RS_VECTOR_BYTES) {
        uint64_t bits = rs_flag_bits(flags + first);
        rs_store_u32s(flags + first, (RsU32s){0});
        for (uint32_t at = first; bits; bits >>= RS_LANES, at += RS_LANES) {
            int added;
            RsI32s order = rs_packing_order(bits & RS_ALL_LANES, &added);
            rs_store_u32s(batch->indices + count, (RsU32s)order + at);
            count += added;
        }
    }
    rs_store_u32s(batch->indices + count, (RsU32s){0});
    batch->count = count;
}

/* A float finds the row of a block exactly: there are few rows, and half a block to spare. */
static inline void place_blocks(Batch *batch, int row_blocks, int32_t stride)
{
    float inverse = 1 / (float)row_blocks;
    int32_t before = batch->rows[0];
    for (int i = 0; i < batch->count; i += RS_LANES) {
        RsI32s indices = (RsI32s)rs_load_u32s(batch->indices + i);
        RsI32s rows = __builtin_convertvector(
            (__builtin_convertvector(indices, RsF32s) + 0.5F) * inverse, RsI32s);
        rs_store_i32s(batch->xs + i + 1, (indices - rows * row_blocks) * RS_CELL_BLOCK);
        rows *= stride;
        rs_store_i32s(batch->rows + i + 1, rows);
        rs_store_i32s(batch->joins + i + 1, rows == rs_shift_lanes(rows, before));
        before = rows[RS_LANES - 1];
    }
}

/* Also clears the cells. */
__attribute__((noinline)) static void paint_blocks(Batch *batch, int32_t *cells, Window window,
                                                   RsU32s colors)
{
    RsI32s sum = rs_spread_i32s(batch->sums[0]), rests = window.width - rs_lane_numbers();
    for (int i = 1, count = batch->count; i <= count; i++) {
        int32_t *changes = cells + (size_t)batch->indices[i - 1] * RS_CELL_BLOCK;
        sum &= batch->joins[i];
        for (int j = 0, x = batch->xs[i]; j < RS_CELL_BLOCK; j += RS_LANES, x += RS_LANES) {
            RsI32s rises = rs_running_sums(rs_load_i32s(changes + j));
            RsU32s coverage = coverage_of(rises + sum, (rests > x) & RS_CELL_FULL);
            RsPixel *pixels = window.corner + batch->rows[i] + x;
            rs_store_i32s(changes + j, (RsI32s){0});
            sum += rs_reorder(rises, rs_spread_i32s(RS_LANES - 1));
            if (__builtin_expect(x + RS_LANES <= window.room, 1)) {
                rs_store_u32s(pixels, rs_lanes_cover(colors, coverage, rs_load_u32s(pixels)));
            } else if (x < window.room) {
                size_t few = (size_t)(window.room - x);
                rs_store_few(pixels, rs_lanes_cover(colors, coverage, rs_load_few(pixels, few)),
                             few);
            }
        }
        batch->sums[i] = sum[0];
    }
}

/* Lists the gaps after the first `count` places that are not bare, and returns their number. */
static inline int list_gaps(Batch *batch, int count, int32_t width)
{
    int listed = 0;
    for (int i = 0; i < count; i += RS_LANES) {
        RsI32s starts = rs_load_i32s(batch->xs + i) + RS_CELL_BLOCK,
               sums = rs_load_i32s(batch->sums + i);
        RsI32s ends =
            rs_load_i32s(batch->xs + i + 1) | (~rs_load_i32s(batch->joins + i + 1) & INT32_MAX);
        RsI32s counts = rs_min_i32s(ends, rs_spread_i32s(width)) - starts;
        int added;
        RsI32s order = rs_packing_order(
            rs_lane_bits((counts > 0) & (sums != 0) & (rs_lane_numbers() < count - i)), &added);
        rs_store_i32s(batch->gap_starts + listed,
                      rs_reorder(rs_load_i32s(batch->rows + i) + starts, order));
        rs_store_i32s(batch->gap_counts + listed, rs_reorder(counts, order));
        rs_store_i32s(batch->gap_sums + listed, rs_reorder(sums, order));
        listed += added;
    }
    return listed;
}

static inline void paint_gaps(const Batch *batch, int count, RsPixel *corner, RsU32s colors)
{
    for (int i = 0; i < count; i++) {
        int32_t sum = batch->gap_sums[i];
        rs_lanes_paint(corner + batch->gap_starts[i], batch->gap_counts[i],
                       sum == RS_CELL_FULL
                           ? colors
                           : rs_lanes_scale(colors, (RsU32s){0} + rs_cell_coverage(sum)));
    }
}

static void paint(RsCells *cells, const RsPixmap *target, RsPixel color)
{
    RsRect rect = cells->window;
    Window window = {rs_pixmap_at(target, rect.x0, rect.y0), (int32_t)target->stride,
                     rs_rect_width(rect), target->rect.x1 - rect.x0};
    int row_blocks = (int)(cells->stride / RS_CELL_BLOCK);
    uint32_t total = (uint32_t)(row_blocks * rs_rect_height(rect));
    RsU32s colors = (RsU32s){0} + color;
    Batch batch;
    RS_ASSERT(target->stride < INT32_MAX / RS_STRIP_ROWS);
    batch.rows[0] = batch.xs[0] = batch.sums[0] = 0;

    for (uint32_t first = 0; first < total; first += BATCH) {
        bool is_last = total - first <= BATCH;
        list_blocks(&batch, cells->touched, first, is_last ? total : first + BATCH);
        place_blocks(&batch, row_blocks, window.stride);
        int last = batch.count;
        batch.joins[last + 1] = batch.xs[last + 1] = 0;
        paint_blocks(&batch, cells->changes, window, colors);
        paint_gaps(&batch, list_gaps(&batch, last + is_last, window.width), window.corner, colors);
        batch.rows[0] = batch.rows[last];
        batch.xs[0] = batch.xs[last];
        batch.sums[0] = batch.sums[last];
    }
}

const RsResolveKernels RS_KERNELS(rs_resolve_kernels) = {cover, paint};
