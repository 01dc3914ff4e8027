#include "codec/encode/png/runs.h"
#include "core/base/scalar.h"
#include "core/simd/vector.h"

/* Pixels are tested for changes a block at a time, and so many blocks are tested in one go. */
enum { BLOCK = 16, BATCH = 256 };

static inline RsU32s changes_at(const uint32_t *pixels)
{
    return rs_load_u32s(pixels) ^ rs_load_u32s(pixels - 1);
}

/* Appends the runs that start in the lanes of a vector that `wanted` has bits for. */
static inline void append(RsPngRuns *runs, const uint32_t *pixels, unsigned wanted, RsU32s mask,
                          RsU32s places)
{
    int added;
    RsI32s order = rs_packing_order(~rs_lane_bits(changes_at(pixels) == 0) & wanted, &added);
    rs_store_u32s(runs->values + runs->count,
                  (RsU32s)rs_reorder((RsI32s)rs_load_u32s(pixels), order) & mask);
    rs_store_u32s(runs->places + runs->count, (RsU32s)rs_reorder((RsI32s)places, order));
    runs->count += (size_t)added;
}

/* Whether a block has a change cannot be predicted, so those that have are listed without a branch
 * and then unpacked. The last vector overlaps the one before. */
static size_t list(const uint32_t *pixels, const RsPngLine *line, const RsPngRuns *room)
{
    uint32_t step = line->step, width = (line->end - line->start) / step, x = 1;
    if (width <= RS_LANES)
        return rs_png_run_kernels_scalar.list(pixels, line, room);

    RsPngRuns runs = *room;
    RsU32s mask = (RsU32s){0} + rs_png_value_mask(line);
    RsU32s places = (RsU32s)rs_lane_numbers() * step + line->start;
    runs.values[0] = pixels[0] & mask[0];
    runs.places[0] = line->start;
    runs.count = 1;
    while (x + BLOCK <= width) {
        uint32_t changed[BATCH], count = 0;
        for (size_t last = rs_min_size(x + (BATCH - 1) * BLOCK, width - BLOCK); x <= last;
             x += BLOCK) {
            RsU32s changes = {0};
#pragma GCC unroll 4
            for (size_t i = 0; i < BLOCK; i += RS_LANES)
                changes |= changes_at(pixels + x + i);
            changed[count] = x;
            count += !rs_is_all_zero(changes);
        }
        for (const uint32_t *first = changed; first < changed + count; first++) {
#pragma GCC unroll 4
            for (uint32_t at = *first, i = 0; i < BLOCK; i += RS_LANES)
                append(&runs, pixels + at + i, RS_ALL_LANES, mask, places + (at + i) * step);
        }
    }
    for (; x < width; x += RS_LANES) {
        uint32_t at = (uint32_t)rs_min_size(x, width - RS_LANES);
        append(&runs, pixels + at, (unsigned)RS_ALL_LANES << (x - at) & RS_ALL_LANES, mask,
               places + at * step);
    }
    return runs.count;
}

/* The whole products of each pair of lanes, added together. */
static inline RsU64s multiply_pairs(RsU32s a, RsU32s b)
{
    return rs_multiply_even(a, b) +
           rs_multiply_even((RsU32s)((RsU64s)a >> 32), (RsU32s)((RsU64s)b >> 32));
}

/* Take a run of n bytes, with r bytes left from its start and r' from its end. Its pixel's bytes
 * add up to s, and to t if each counts as often as there are bytes before it. The run then adds
 * n s / step to the plain sum, and n (s (r + r' + step) - 2 t) / (2 step) to the weighted one.
 * No n s passes 2^32, nor does their total. */
static RsPngSums sum(const RsPngRuns *shared, const RsPngLine *line)
{
    const RsPngRuns runs = *shared;
    RsU32s plain = {0};
    RsU64s weighted = {0};
    for (size_t i = 0; i < runs.count; i += RS_LANES) {
        RsU32s values = rs_load_u32s(runs.values + i), start = rs_load_u32s(runs.places + i);
        RsU32s end = rs_load_u32s(runs.places + i + 1), size = end - start;
        RsU32s odd = values >> 8 & 0xff00ff, pairs = (values & 0xff00ff) + odd;
        RsU32s total = size * ((pairs & 0xffff) + (pairs >> 16));
        RsU32s lag = (odd & 0xffff) + (odd >> 16) + 2 * (pairs >> 16);
        plain += total;
        weighted += multiply_pairs(total, 2 * line->end + line->step - start - end) -
                    multiply_pairs(size, 2 * lag);
    }
    RsPngSums sums = {0};
    for (int lane = 0; lane < RS_LANES; lane++)
        sums.plain += plain[lane];
    for (int lane = 0; lane < RS_LANES / 2; lane++)
        sums.weighted += weighted[lane];
    return (RsPngSums){sums.plain / line->step, sums.weighted / (2 * line->step)};
}

static void cut(const RsPngRuns *shared, uint32_t step, uint32_t *cuts)
{
    const RsPngRuns runs = *shared;
    RsI32s taken = {0};
    for (size_t i = 0; i < runs.count; i += RS_LANES) {
        RsU32s change = changes_at(runs.values + i + 1) | 1U << (8 * step - 1);
        RsI32s common = -((change << 24 == 0) + (change << 16 == 0) + (change << 8 == 0));
        RsI32s tail =
            (RsI32s)(rs_load_u32s(runs.places + i + 1) - rs_load_u32s(runs.places + i) - step) +
            common;
        int32_t carried = taken[RS_LANES - 1];
        taken = common & (tail >= RS_DEFLATE_SHORTEST);
        rs_store_u32s(cuts + i,
                      (RsU32s)(tail << RS_PNG_SKIP_BITS | rs_shift_lanes(taken, carried)));
    }
}

const RsPngRunKernels RS_KERNELS(rs_png_run_kernels) = {list, sum, cut};
