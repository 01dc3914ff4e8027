/* The flagged blocks of all rows are listed, summed and painted in three plain loops. The gaps
 * between them, in which coverage stays as it is, are only noted on the way, since a branch for
 * them could not be predicted. */
#define RS_NARROW_VECTORS
#include "core/pixel/lanes.h"
#include "render/raster/resolve.h"

/* The blocks that are looked at in one go. */
enum { BATCH = 256, VECTORS_PER_BLOCK = RS_CELL_BLOCK / RS_LANES };

/* Pixels are counted from the window's top left, by the target's stride. */
typedef struct Gap {
    size_t start;
    int count;
    int32_t sum;
} Gap;

typedef struct Block {
    size_t start;
    int x;
} Block;

typedef struct Batch {
    uint32_t indices[BATCH + RS_LANES];
    Block blocks[BATCH];
    RsI32s sums[BATCH * VECTORS_PER_BLOCK];
    Gap gaps[BATCH + 1];
    int count, gap_count;
} Batch;

/* Where the running sum has got to. */
typedef struct Cursor {
    size_t row; /* Its first pixel. */
    int x;
    int32_t sum;
} Cursor;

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
        RsI32s rises = rs_running_sums((RsI32s)rs_load_u32s(changes + i));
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
    batch->count = count;
}

static inline Gap *note_gap(Gap *gap, Cursor cursor, int end)
{
    *gap = (Gap){cursor.row + (size_t)cursor.x, end - cursor.x, cursor.sum};
    return gap + ((end > cursor.x) & (cursor.sum != 0));
}

/* Also clears the cells. */
__attribute__((noinline)) static Cursor sum_blocks(Batch *batch, const RsCells *cells,
                                                   size_t stride, Cursor cursor)
{
    size_t row_blocks = cells->stride / RS_CELL_BLOCK;
    /* index * inverse / 2^40 is index / row_blocks, since their product is below 2^40. */
    uint64_t inverse = ((uint64_t)1 << 40) / row_blocks + 1;
    int width = rs_rect_width(cells->window), count = batch->count;
    int32_t *all = cells->changes;
    Gap *gap = batch->gaps;

    for (int i = 0; i < count; i++) {
        size_t index = batch->indices[i], row = (size_t)(index * inverse >> 40);
        int x = (int)(index - row * row_blocks) * RS_CELL_BLOCK;
        int32_t is_same_row = -(row * stride == cursor.row);
        gap = note_gap(gap, cursor, rs_min_int(x | (~is_same_row & INT32_MAX), width));
        cursor = (Cursor){row * stride, x + RS_CELL_BLOCK, cursor.sum & is_same_row};
        batch->blocks[i] = (Block){cursor.row + (size_t)x, x};

        for (int j = 0; j < VECTORS_PER_BLOCK; j++) {
            int32_t *changes = all + index * RS_CELL_BLOCK + j * RS_LANES;
            RsI32s rises = rs_running_sums((RsI32s)rs_load_u32s(changes));
            rs_store_u32s(changes, (RsU32s){0});
            batch->sums[i * VECTORS_PER_BLOCK + j] = rises + cursor.sum;
            cursor.sum += rises[RS_LANES - 1];
        }
    }
    batch->gap_count = (int)(gap - batch->gaps);
    return cursor;
}

/* Leaves out the blocks that pass `room`, the right side of the target. Returns whether there were
 * any. */
__attribute__((noinline)) static bool paint_blocks(const Batch *batch, RsPixel *corner, int width,
                                                   int room, RsU32s colors)
{
    bool has_ends = false;
    for (int i = 0, count = batch->count; i < count; i++) {
        Block block = batch->blocks[i];
        if (__builtin_expect(block.x + RS_CELL_BLOCK > room, 0)) {
            has_ends = true;
            continue;
        }
        for (int j = 0; j < VECTORS_PER_BLOCK; j++) {
            RsI32s most = (rs_lane_numbers() < width - block.x - j * RS_LANES) & RS_CELL_FULL;
            RsU32s coverage = coverage_of(batch->sums[i * VECTORS_PER_BLOCK + j], most);
            RsPixel *pixels = corner + block.start + j * RS_LANES;
            rs_store_u32s(pixels, rs_lanes_cover(colors, coverage, rs_load_u32s(pixels)));
        }
    }
    return has_ends;
}

static void paint_ends(const Batch *batch, RsPixel *corner, int width, int room, RsPixel color)
{
    for (int i = 0; i < batch->count; i++) {
        Block block = batch->blocks[i];
        for (int j = 0; block.x + RS_CELL_BLOCK > room && block.x + j < width; j++) {
            int32_t sum = batch->sums[i * VECTORS_PER_BLOCK + j / RS_LANES][j % RS_LANES];
            RsPixel *pixel = corner + block.start + j;
            *pixel = rs_pixel_over(rs_pixel_scale(color, rs_cell_coverage(sum)), *pixel);
        }
    }
}

static void paint_gaps(const Gap *gap, const Gap *end, RsPixel *corner, RsU32s colors)
{
    for (; gap < end; gap++) {
        if (gap->sum == RS_CELL_FULL)
            rs_lanes_paint(corner + gap->start, gap->count, colors);
        else
            rs_lanes_paint(corner + gap->start, gap->count,
                           rs_lanes_scale(colors, (RsU32s){0} + rs_cell_coverage(gap->sum)));
    }
}

static void paint(RsCells *cells, const RsPixmap *target, RsPixel color)
{
    RsRect window = cells->window;
    RsPixel *corner = rs_pixmap_at(target, window.x0, window.y0);
    int width = rs_rect_width(window), room = target->rect.x1 - window.x0;
    uint32_t total = (uint32_t)(cells->stride / RS_CELL_BLOCK) * (uint32_t)rs_rect_height(window);
    RsU32s colors = (RsU32s){0} + color;
    Cursor cursor = {0, 0, 0};
    Batch batch;

    for (uint32_t first = 0; first < total; first += BATCH) {
        bool is_last = total - first <= BATCH;
        list_blocks(&batch, cells->touched, first, is_last ? total : first + BATCH);
        cursor = sum_blocks(&batch, cells, target->stride, cursor);
        if (paint_blocks(&batch, corner, width, room, colors))
            paint_ends(&batch, corner, width, room, color);
        Gap *end = batch.gaps + batch.gap_count;
        paint_gaps(batch.gaps, is_last ? note_gap(end, cursor, width) : end, corner, colors);
    }
}

const RsResolveKernels RS_KERNELS(rs_resolve_kernels) = {cover, paint};
