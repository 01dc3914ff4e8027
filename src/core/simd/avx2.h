/* The functions of vector.h for AVX2. */
#ifndef RS_CORE_SIMD_AVX2_H
#define RS_CORE_SIMD_AVX2_H

#include <immintrin.h>

#include "core/simd/packing.h"

static inline RsU32s rs_load_few(const void *from, size_t count)
{
    return (RsU32s)_mm256_maskload_epi32(from, (__m256i)(rs_lane_numbers() < (int32_t)count));
}

static inline void rs_store_few(void *to, RsU32s vector, size_t count)
{
    /* A masked store is slow on AMD's processors. */
    for (size_t lane = 0; lane < count; lane++)
        memcpy((uint32_t *)to + lane, &(uint32_t){vector[lane]}, sizeof(uint32_t));
}

static inline RsU32s rs_load_widened(const uint8_t *from)
{
    return (RsU32s)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)from));
}

static inline RsU32s rs_load_few_widened(const uint8_t *from, size_t count)
{
    uint64_t bytes = 0;
    while (count-- > 0)
        bytes = bytes << 8 | from[count];
    return (RsU32s)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)bytes));
}

static inline RsU32s rs_gather(const uint32_t *table, RsI32s indices)
{
    return (RsU32s)_mm256_i32gather_epi32((const int *)table, (__m256i)indices, 4);
}

static inline RsI32s rs_reorder(RsI32s vector, RsI32s order)
{
    return (RsI32s)_mm256_permutevar8x32_epi32((__m256i)vector, (__m256i)order);
}

static inline RsI32s rs_packing_order(unsigned bits, int *count)
{
    *count = __builtin_popcount(bits);
    return (RsI32s)rs_load_widened((const uint8_t *)&rs_packing_orders[bits]);
}

static inline RsI32s rs_shift_lanes(RsI32s vector, int32_t first)
{
    RsI32s moved = rs_reorder(vector, (RsI32s){0, 0, 1, 2, 3, 4, 5, 6});
    return (RsI32s)_mm256_blend_epi32((__m256i)moved, _mm256_set1_epi32(first), 1);
}

static inline RsI32s rs_running_sums(RsI32s vector)
{
    vector += (RsI32s)_mm256_slli_si256((__m256i)vector, 4);
    vector += (RsI32s)_mm256_slli_si256((__m256i)vector, 8);
    __m256i totals = _mm256_shuffle_epi32((__m256i)vector, 0xff);
    return vector + (RsI32s)_mm256_permute2x128_si256(totals, totals, 0x08);
}

static inline RsU16s rs_multiply_high(RsU16s a, RsU16s b)
{
    return (RsU16s)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

static inline RsU64s rs_multiply_even(RsU32s a, RsU32s b)
{
    return (RsU64s)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

static inline bool rs_is_all_zero(RsU32s vector)
{
    return _mm256_testz_si256((__m256i)vector, (__m256i)vector);
}

static inline unsigned rs_lane_bits(RsI32s mask)
{
    return (unsigned)_mm256_movemask_ps((__m256)mask);
}

static inline uint64_t rs_flag_bits(const uint8_t *flags)
{
    return (uint32_t)_mm256_movemask_epi8((__m256i)(rs_load_u32s(flags) << 7));
}

static inline RsI32s rs_min_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

static inline RsI32s rs_max_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

static inline RsF32s rs_min_f32s(RsF32s a, RsF32s b)
{
    return (RsF32s)_mm256_min_ps((__m256)a, (__m256)b);
}

static inline RsF32s rs_max_f32s(RsF32s a, RsF32s b)
{
    return (RsF32s)_mm256_max_ps((__m256)a, (__m256)b);
}

static inline RsF32s rs_sqrt_f32s(RsF32s vector)
{
    return (RsF32s)_mm256_sqrt_ps((__m256)vector);
}

#endif
