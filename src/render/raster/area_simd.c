/* A few rows to an edge and a pixel or two to a slant, in no order that a processor could predict:
 * plain loops would spend their time on wrong guesses. So each lane takes an edge and cuts a slant
 * off it in each round. The slants are packed into a queue, and added with hardly a branch. */
#include <stdlib.h>

#include "core/simd/vector.h"
#include "render/raster/area.h"

/* Past its limit a queue has room for all the slants of a vector of edges, and one vector more. */
enum { QUEUE_LIMIT = 256, QUEUE_ROOM = QUEUE_LIMIT + (RS_STRIP_ROWS + 1) * RS_LANES };

typedef struct Queue {
    int32_t from[QUEUE_ROOM], to[QUEUE_ROOM];
    int32_t drop[QUEUE_ROOM]; /* The height times the sign. */
    int32_t row[QUEUE_ROOM];
} Queue;

static inline RsF32s to_floats(RsI32s vector)
{
    return __builtin_convertvector(vector, RsF32s);
}

static inline RsI32s height_of(RsI32s run, RsF32s rise)
{
    return __builtin_convertvector(to_floats(run) * rise + 0.5f, RsI32s);
}

/* area_in() of area.c, for a slant that is not upright, in the pixels that start at `sides`. */
static inline RsI32s areas_in(RsSlant slant, RsF32s rise, RsI32s sides)
{
    RsI32s none = {0}, run = rs_spread_i32s(slant.right - slant.left), start = sides - slant.left;
    RsI32s from = rs_min_i32s(rs_max_i32s(start, none), run);
    RsI32s to = rs_min_i32s(rs_max_i32s(start + RS_FIXED_ONE, none), run);
    RsI32s before = height_of(from, rise), after = height_of(to, rise);
    return 2 * RS_FIXED_ONE * after - (from - start + (to - start)) * (after - before);
}

static inline void add_long_slant(const RsCells *cells, const Queue *queue, int index)
{
    int drop = queue->drop[index];
    RsSlant slant = {rs_min_int(queue->from[index], queue->to[index]),
                     rs_max_int(queue->from[index], queue->to[index]), abs(drop), drop < 0 ? -1 : 1,
                     queue->row[index]};
    RsF32s rise = rs_spread_f32s((float)slant.height / (float)(slant.right - slant.left));
    int last = rs_slant_last_cell(slant, cells->window);
    int end = (slant.right + RS_FIXED_ONE - 1) >> RS_FIXED_SHIFT;
    int32_t before = 0;

    for (int x = rs_slant_first_cell(slant); x <= last; x += RS_LANES) {
        RsI32s areas = areas_in(slant, rise, (rs_lane_numbers() + x) * RS_FIXED_ONE) * slant.sign;
        int32_t *changes = cells->changes + slant.row + x;
        rs_store_i32s(changes, rs_load_i32s(changes) + areas - rs_shift_lanes(areas, before));
#pragma GCC unroll 4
        for (int lane = 0; lane < RS_LANES + RS_CELL_BLOCK - 1; lane += RS_CELL_BLOCK) {
            int cell = rs_min_int(x + rs_min_int(lane, RS_LANES - 1), end);
            cells->touched[(unsigned)(slant.row + cell) / RS_CELL_BLOCK] = 1;
        }
        before = areas[RS_LANES - 1];
    }
}

/* What slants add to three cells each. */
typedef struct Deposits {
    RsU32s cell, first_block, last_block;
    RsI32s parts[3];
} Deposits;

/* For slants that lie in one pixel or two. Returns a bit for each that is longer; those, and the
 * ones beyond the window, add nothing, to a spare cell.
 *
 * A slant has `room` to the end of its first pixel, and takes `inside` of that while it falls by
 * `first`. Doubled, the trapezium on its right there is first (2 room - inside). In the next pixel
 * the triangle on its left is (drop - first)(run - inside), which the third cell gives back. The
 * three add up to 2 * 256 * drop, and none passes 2^17. */
static inline unsigned find_deposits(const RsCells *cells, const Queue *queue, int index,
                                     Deposits *deposits)
{
    RsI32s from = rs_load_i32s(queue->from + index), to = rs_load_i32s(queue->to + index);
    RsI32s right = rs_max_i32s(from, to), is_seen = right > 0;
    RsI32s left = rs_min_i32s(from, to) & is_seen, run = (right & is_seen) - left;
    RsI32s room = RS_FIXED_ONE - (left & (RS_FIXED_ONE - 1));
    RsI32s matters = left < rs_rect_width(cells->window) * RS_FIXED_ONE;
    RsI32s is_long = (left < 0) | (run > room + RS_FIXED_ONE), is_short = matters & ~is_long;

    RsI32s drop = rs_load_i32s(queue->drop + index) & is_short, flip = drop >> 31;
    RsI32s height = (drop ^ flip) - flip, inside = rs_min_i32s(run, room);
    RsF32s rise = to_floats(height) / to_floats(rs_max_i32s(run, rs_spread_i32s(1)));
    RsI32s first = (rs_min_i32s(height_of(room, rise), height) ^ flip) - flip;
    RsI32s here = first * (2 * room - inside), beyond = (drop - first) * (run - inside);
    RsU32s cell =
        rs_select(is_short, (RsU32s)(rs_load_i32s(queue->row + index) + (left >> RS_FIXED_SHIFT)),
                  (RsU32s)rs_spread_i32s(cells->spare));
    *deposits = (Deposits){cell,
                           cell / RS_CELL_BLOCK,
                           (cell + 1 - (RsU32s)(beyond != 0)) / RS_CELL_BLOCK,
                           {here, 2 * RS_FIXED_ONE * drop - here - beyond, beyond}};
    return rs_lane_bits(matters & is_long);
}

static inline void deposit(const RsCells *cells, const Deposits *deposits)
{
#pragma GCC unroll 16
    for (int lane = 0; lane < RS_LANES; lane++) {
        int32_t *changes = cells->changes + deposits->cell[lane];
        changes[0] += deposits->parts[0][lane];
        changes[1] += deposits->parts[1][lane];
        changes[2] += deposits->parts[2][lane];
        cells->touched[deposits->first_block[lane]] = 1;
        cells->touched[deposits->last_block[lane]] = 1;
    }
}

static void add_slants(const RsCells *shared, Queue *queue, int count)
{
    enum { WORD = 64 };
    const RsCells cells = *shared; /* A copy cannot be changed by stores to the cells. */
    RsI32s beyond = rs_spread_i32s(rs_rect_width(cells.window) * RS_FIXED_ONE);
    rs_store_i32s(queue->from + count, beyond);
    rs_store_i32s(queue->to + count, beyond);
    rs_store_i32s(queue->drop + count, (RsI32s){0});
    rs_store_i32s(queue->row + count, (RsI32s){0});

    for (int start = 0; start < count; start += WORD) {
        uint64_t long_ones = 0;
        Deposits deposits[WORD / RS_LANES], *end = deposits;
        for (int i = 0; i < WORD && start + i < count; i += RS_LANES)
            long_ones |= (uint64_t)find_deposits(&cells, queue, start + i, end++) << i;
        for (const Deposits *next = deposits; next < end; next++)
            deposit(&cells, next);
        for (; long_ones; long_ones &= long_ones - 1)
            add_long_slant(&cells, queue, start + __builtin_ctzll(long_ones));
    }
}

/* x_at() of area.c. */
static inline RsI32s xs_at(RsI32s start, RsF32s slope, RsI32s fall)
{
    RsF32s half = (RsF32s)(((RsU32s)slope & 0x80000000) | (RsU32s)rs_spread_f32s(0.5F));
    return start + __builtin_convertvector(to_floats(fall) * slope + half, RsI32s);
}

/* Cuts the edges from `index` on, and returns the new length of the queue. */
static inline int cut_edges(const RsCells *cells, int index, Queue *queue, int count)
{
    const RsTrail *trail = cells->trail;
    RsI32s x = rs_load_i32s(trail->x + index), y = rs_load_i32s(trail->y + index),
           signs = rs_load_i32s(trail->signs + index + 1);
    RsI32s low = rs_load_i32s(trail->y + index + 1), flip = signs >> 31;
    RsI32s height = rs_spread_i32s(rs_rect_height(cells->window) * RS_FIXED_ONE);
    RsI32s top = rs_max_i32s(y, (RsI32s){0}), end = rs_min_i32s(low, height) & (signs != 0);
    RsF32s slope = to_floats((rs_load_i32s(trail->x + index + 1) - x) & (top < end)) /
                   to_floats(rs_max_i32s(low - y, rs_spread_i32s(1)));
    RsI32s from = xs_at(x, slope, top - y), row = (top >> RS_FIXED_SHIFT) * (int)cells->stride;
    int stride = (int)cells->stride;

    for (unsigned bits = rs_lane_bits(top < end); bits != 0; bits = rs_lane_bits(top < end)) {
        RsI32s bottom = rs_min_i32s((top | (RS_FIXED_ONE - 1)) + 1, end);
        RsI32s to = xs_at(x, slope, bottom - y);
        int added;
        RsI32s order = rs_packing_order(bits, &added);
        rs_store_i32s(queue->from + count, rs_reorder(from, order));
        rs_store_i32s(queue->to + count, rs_reorder(to, order));
        rs_store_i32s(queue->drop + count, rs_reorder(((bottom - top) ^ flip) - flip, order));
        rs_store_i32s(queue->row + count, rs_reorder(row, order));
        count += added;
        top = bottom;
        from = to;
        row += stride;
    }
    return count;
}

static void settle(RsCells *cells)
{
    RsTrail *trail = cells->trail;
    rs_store_i32s(trail->x + trail->count, (RsI32s){0});
    rs_store_i32s(trail->y + trail->count, (RsI32s){0});
    rs_store_i32s(trail->signs + trail->count, (RsI32s){0});

    Queue queue;
    int count = 0;
    for (int i = 0; i + 1 < trail->count; i += RS_LANES) {
        count = cut_edges(cells, i, &queue, count);
        if (count > QUEUE_LIMIT || i + RS_LANES + 1 >= trail->count) {
            add_slants(cells, &queue, count);
            count = 0;
        }
    }
    trail->count = 0;
}

const RsAreaKernels RS_KERNELS(rs_area_kernels) = {settle};
