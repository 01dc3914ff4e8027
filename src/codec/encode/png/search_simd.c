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

static inline RsU32s hashes_at(const uint32_t *values, const uint32_t *places, bool is_cheap)
{
    RsU32s of_two = stir(RS_PNG_SCATTER(rs_load_u32s(values)), values, places, 1, 2);
    if (!is_cheap)
        return of_two;
    RsU32s of_few = stir(of_two, values, places, 2, RS_PNG_FEW_RUNS);
    RsI32s width = (RsI32s)(rs_load_u32s(places + RS_PNG_FEW_RUNS - 1) - rs_load_u32s(places));
    return rs_select(width >= RS_PNG_MANY_BYTES, of_few,
                     stir(of_few, values, places, RS_PNG_FEW_RUNS, RS_PNG_MANY_RUNS));
}

/* Leaves the differences of the keys in the first scratch. */
static inline void note_runs(RsPngSearch *search, const RsPngRow *row)
{
    uint32_t *keys = row->scratch[0], *hashes = row->scratch[1];
    RsU32s numbers = (RsU32s)rs_lane_numbers() + row->line.number;
    for (size_t i = 0; i < row->runs.count; i += RS_LANES, numbers += RS_LANES) {
        RsU32s some = hashes_at(row->runs.values + i, row->runs.places + i, row->line.is_cheap);
        rs_store_u32s(hashes + i, some);
        rs_store_u32s(keys + i, RS_PNG_KEY(some, rs_load_u32s(row->runs.places + i), numbers));
        rs_store_u32s(row->copies + i, (RsU32s){0});
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < row->runs.count; i++)
        keys[i] = rs_png_note_stretch(search, hashes[i], keys[i]);
    rs_store_u32s(keys + row->runs.count, (RsU32s){0} + RS_PNG_FARTHEST_KEY);
}

static inline RsU32s gaps_before(const uint32_t *places)
{
    return rs_load_u32s(places) - rs_load_u32s(places - 1);
}

static inline size_t count_alike(const RsPngRow *row, size_t first, size_t back)
{
    const uint32_t *values = row->runs.values + first, *places = row->runs.places + first;
    size_t count = 1, most = rs_min_size(row->runs.count - first, RS_PNG_MOST_COPIED_RUNS);
    if (*values != *(values - back))
        return 0;
    for (; count < most; count += RS_LANES) {
        RsU32s gaps = gaps_before(places + count);
        unsigned unlike =
            ~rs_lane_bits((rs_load_u32s(values + count) == rs_load_u32s(values + count - back)) &
                          ((gaps == gaps_before(places + count - back)) &
                           ((RsI32s)gaps <= RS_PNG_LONGEST_COPIED_RUN)));
        if (unlike & RS_ALL_LANES)
            return rs_min_size(count + (size_t)__builtin_ctz(unlike), most);
    }
    return most;
}

/* The copies after those of the stretch are not yet set, and may be cleared again. */
static inline void set_copy(uint32_t *copies, size_t count, uint32_t copy)
{
    for (size_t done = 0; done < count; done += RS_LANES)
        rs_store_u32s(copies + done,
                      (RsU32s)(rs_lane_numbers() < (int32_t)(count - done)) & RS_PNG_COPIED);
    copies[count - 1] = copy;
}

/* In text nearly every vector holds the start of a copy, so the loop goes from one to the next with
 * no branch that could not be predicted. */
static size_t search(RsPngSearch *search, const RsPngRow *shared)
{
    const RsPngRow row = *shared; /* A copy cannot be changed by stores to the arrays. */
    const uint32_t *differences = row.scratch[0];
    size_t taken = 0;
    note_runs(search, &row);
    for (size_t i = 0; i < row.runs.count;) {
        unsigned near = rs_lane_bits(rs_load_u32s(differences + i) < RS_PNG_FARTHEST_KEY);
        if (near == 0) {
            i += RS_LANES;
            continue;
        }
        i += (size_t)__builtin_ctz(near);
        size_t back = rs_png_runs_back(&row, i, differences[i]);
        uint32_t distance = row.runs.places[i] - *(row.runs.places + i - back);
        size_t count = count_alike(&row, i, back);
        uint32_t copy = rs_png_copy_of(&row, i, count, distance);
        if (copy == 0) {
            i++;
            continue;
        }
        set_copy(row.copies + i, count, copy);
        taken += count;
        i += count;
    }
    return taken;
}

const RsPngSearchKernels RS_KERNELS(rs_png_search_kernels) = {search};
