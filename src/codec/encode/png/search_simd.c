/* Most copies have fewer than 8 runs. */
#define RS_NARROW_VECTORS
#include "codec/encode/png/search.h"
#include "core/base/scalar.h"
#include "core/simd/vector.h"

static inline RsU32s stir(RsU32s hash, const uint32_t *values, const uint32_t *places, int first,
                          int end)
{
#pragma GCC unroll 4
    for (int k = first; k < end; k++)
        hash = RS_PNG_STIR(hash, rs_load_u32s(values + k),
                           rs_load_u32s(places + k) - rs_load_u32s(places));
    return hash;
}

static inline RsU32s gaps_before(const uint32_t *places)
{
    return rs_load_u32s(places) - rs_load_u32s(places - 1);
}

static void hash(const RsPngRow *shared, uint32_t *hashes, uint32_t *keys)
{
    const RsPngRow row = *shared; /* A copy cannot be changed by stores to the arrays. */
    RsU32s numbers = (RsU32s)rs_lane_numbers() + row.line.number;
    for (size_t i = 0; i < row.runs.count; i += RS_LANES, numbers += RS_LANES) {
        const uint32_t *values = row.runs.values + i, *places = row.runs.places + i;
        RsU32s hash = stir(RS_PNG_SCATTER(rs_load_u32s(values)), values, places, 1, 2);
        RsI32s is_long = (RsI32s)gaps_before(places + 1) > RS_PNG_LONGEST_COPIED_RUN;
        RsU32s signs = rs_select(is_long, RS_PNG_SCATTER(numbers), hash) >> 24;
        if (row.line.is_cheap) {
            RsI32s width =
                (RsI32s)(rs_load_u32s(places + RS_PNG_FEW_RUNS - 1) - rs_load_u32s(places));
            hash = stir(hash, values, places, 2, RS_PNG_FEW_RUNS);
            hash = rs_select(width >= RS_PNG_MANY_BYTES, hash,
                             stir(hash, values, places, RS_PNG_FEW_RUNS, RS_PNG_MANY_RUNS));
        }
        rs_store_u32s(hashes + i, (hash & ~0xffU) | signs);
        rs_store_u32s(keys + i, RS_PNG_KEY(hash, rs_load_u32s(places), numbers));
    }
}

static uint64_t mark_near(const uint32_t *differences, size_t count)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < count; i += RS_LANES)
        bits |= (uint64_t)rs_lane_bits(rs_load_u32s(differences + i) < RS_PNG_FARTHEST_KEY) << i;
    return bits & UINT64_MAX >> (64 - count);
}

static inline size_t count_alike(const RsPngRow *row, RsPngGuess guess)
{
    const uint32_t *values = row->runs.values + guess.first,
                   *places = row->runs.places + guess.first;
    size_t count = 1, back = guess.back;
    if (*values != *(values - back))
        return 0;
    for (;; count += RS_LANES) {
        RsU32s gaps = gaps_before(places + count);
        unsigned alike =
            rs_lane_bits((rs_load_u32s(values + count) == rs_load_u32s(values + count - back)) &
                         (gaps == gaps_before(places + count - back)) &
                         ((RsI32s)gaps <= RS_PNG_LONGEST_COPIED_RUN));
        size_t end = count + (size_t)__builtin_ctz(~alike);
        if (count + RS_LANES >= guess.count || alike != RS_ALL_LANES)
            return rs_min_size(end, guess.count);
    }
}

static void check(const RsPngRow *shared, const RsPngGuess *guesses, size_t count)
{
    const RsPngRow row = *shared;
    for (const RsPngGuess *guess = guesses; guess < guesses + count; guess++) {
        size_t alike = count_alike(&row, *guess), done = 0;
        uint32_t copy = rs_png_copy_of(&row, *guess, alike), *copies = row.copies + guess->first;
        if (copy == 0)
            continue;
        /* The copies after those of the guess are not yet set, and may be cleared again. */
        do
            rs_store_u32s(copies + done,
                          (RsU32s)(rs_lane_numbers() < (int32_t)(alike - done)) & RS_PNG_COPIED);
        while ((done += RS_LANES) + 1 < alike);
        copies[alike - 1] = copy;
    }
}

const RsPngSearchKernels RS_KERNELS(rs_png_search_kernels) = {hash, mark_near, check};
