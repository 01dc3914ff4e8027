/* The functions of vector.h that SSE2 and NEON have no instructions for. */
#ifndef RS_CORE_SIMD_FOUR_LANES_H
#define RS_CORE_SIMD_FOUR_LANES_H

#include "core/simd/packing.h"

static inline RsU32s rs_load_few(const void *from, size_t count)
{
    RsU32s vector = {0};
    memcpy(&vector, from, count * sizeof vector[0]);
    return vector;
}

static inline void rs_store_few(void *to, RsU32s vector, size_t count)
{
    memcpy(to, &vector, count * sizeof vector[0]);
}

static inline RsU32s rs_load_few_widened(const uint8_t *from, size_t count)
{
    return (RsU32s){count > 0 ? from[0] : 0U, count > 1 ? from[1] : 0U, count > 2 ? from[2] : 0U};
}

static inline RsU32s rs_gather(const uint32_t *table, RsI32s indices)
{
    return (RsU32s){table[indices[0]], table[indices[1]], table[indices[2]], table[indices[3]]};
}

static inline RsI32s rs_reorder(RsI32s vector, RsI32s order)
{
    return (RsI32s){vector[order[0]], vector[order[1]], vector[order[2]], vector[order[3]]};
}

static inline RsI32s rs_packing_order(unsigned bits, int *count)
{
    *count = (int)(0x4332322132212110 >> 4 * bits & 15);
    return (RsI32s)rs_load_widened((const uint8_t *)&rs_packing_orders[bits]);
}

static inline RsI32s rs_shift_lanes(RsI32s vector, int32_t first)
{
    return (RsI32s){first, vector[0], vector[1], vector[2]};
}

#endif
