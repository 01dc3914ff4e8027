/* The functions of vector.h for AVX-512. */
#ifndef RS_CORE_SIMD_AVX512_H
#define RS_CORE_SIMD_AVX512_H

#include <immintrin.h>

static inline __mmask16 rs_first_lanes(size_t count)
{
    return (__mmask16)((1U << count) - 1);
}

static inline RsU32s rs_load_few(const void *from, size_t count)
{
    return (RsU32s)_mm512_maskz_loadu_epi32(rs_first_lanes(count), from);
}

static inline void rs_store_few(void *to, RsU32s vector, size_t count)
{
    _mm512_mask_storeu_epi32(to, rs_first_lanes(count), (__m512i)vector);
}

static inline RsU32s rs_load_widened(const uint8_t *from)
{
    return (RsU32s)_mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)from));
}

static inline RsU32s rs_load_few_widened(const uint8_t *from, size_t count)
{
    return (RsU32s)_mm512_cvtepu8_epi32(_mm_maskz_loadu_epi8(rs_first_lanes(count), from));
}

static inline RsU32s rs_gather(const uint32_t *table, RsI32s indices)
{
    return (RsU32s)_mm512_i32gather_epi32((__m512i)indices, table, 4);
}

static inline RsI32s rs_reorder(RsI32s vector, RsI32s order)
{
    return (RsI32s)_mm512_permutexvar_epi32((__m512i)order, (__m512i)vector);
}

static inline RsI32s rs_packing_order(unsigned bits, int *count)
{
    *count = __builtin_popcount(bits);
    return (RsI32s)_mm512_maskz_compress_epi32((__mmask16)bits, (__m512i)rs_lane_numbers());
}

static inline RsI32s rs_shift_lanes(RsI32s vector, int32_t first)
{
    return (RsI32s)_mm512_alignr_epi32((__m512i)vector, _mm512_set1_epi32(first), 15);
}

static inline RsI32s rs_running_sums(RsI32s vector)
{
    __m512i zero = _mm512_setzero_si512();
    vector += (RsI32s)_mm512_alignr_epi32((__m512i)vector, zero, 15);
    vector += (RsI32s)_mm512_alignr_epi32((__m512i)vector, zero, 14);
    vector += (RsI32s)_mm512_alignr_epi32((__m512i)vector, zero, 12);
    return vector + (RsI32s)_mm512_alignr_epi32((__m512i)vector, zero, 8);
}

static inline RsU16s rs_multiply_high(RsU16s a, RsU16s b)
{
    return (RsU16s)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}

static inline RsU64s rs_multiply_even(RsU32s a, RsU32s b)
{
    return (RsU64s)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

static inline bool rs_is_all_zero(RsU32s vector)
{
    return _mm512_test_epi32_mask((__m512i)vector, (__m512i)vector) == 0;
}

static inline unsigned rs_lane_bits(RsI32s mask)
{
    return _mm512_movepi32_mask((__m512i)mask);
}

static inline uint64_t rs_flag_bits(const uint8_t *flags)
{
    return _mm512_movepi8_mask((__m512i)(rs_load_u32s(flags) << 7));
}

static inline RsI32s rs_min_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

static inline RsI32s rs_max_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

static inline RsF32s rs_min_f32s(RsF32s a, RsF32s b)
{
    return (RsF32s)_mm512_min_ps((__m512)a, (__m512)b);
}

static inline RsF32s rs_max_f32s(RsF32s a, RsF32s b)
{
    return (RsF32s)_mm512_max_ps((__m512)a, (__m512)b);
}

static inline RsF32s rs_sqrt_f32s(RsF32s vector)
{
    return (RsF32s)_mm512_sqrt_ps((__m512)vector);
}

#endif
