/* The functions of vector.h for SSE2. */
#ifndef RS_CORE_SIMD_SSE2_H
#define RS_CORE_SIMD_SSE2_H

#include <immintrin.h>

#include "core/simd/four_lanes.h"

static inline RsU32s rs_load_widened(const uint8_t *from)
{
    int four;
    memcpy(&four, from, sizeof four);
    __m128i zero = _mm_setzero_si128();
    return (RsU32s)_mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128(four), zero), zero);
}

static inline RsI32s rs_running_sums(RsI32s vector)
{
    vector += (RsI32s)_mm_slli_si128((__m128i)vector, 4);
    return vector + (RsI32s)_mm_slli_si128((__m128i)vector, 8);
}

static inline RsU16s rs_multiply_high(RsU16s a, RsU16s b)
{
    return (RsU16s)_mm_mulhi_epu16((__m128i)a, (__m128i)b);
}

static inline RsU64s rs_multiply_even(RsU32s a, RsU32s b)
{
    return (RsU64s)_mm_mul_epu32((__m128i)a, (__m128i)b);
}

static inline bool rs_is_all_zero(RsU32s vector)
{
    return _mm_movemask_epi8((__m128i)(vector == 0)) == 0xffff;
}

static inline unsigned rs_lane_bits(RsI32s mask)
{
    return (unsigned)_mm_movemask_ps((__m128)mask);
}

static inline uint64_t rs_flag_bits(const uint8_t *flags)
{
    return (uint32_t)_mm_movemask_epi8((__m128i)(rs_load_u32s(flags) << 7));
}

static inline RsI32s rs_min_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)rs_select(a < b, (RsU32s)a, (RsU32s)b);
}

static inline RsI32s rs_max_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)rs_select(a > b, (RsU32s)a, (RsU32s)b);
}

static inline RsF32s rs_min_f32s(RsF32s a, RsF32s b)
{
    return (RsF32s)_mm_min_ps((__m128)a, (__m128)b);
}

static inline RsF32s rs_max_f32s(RsF32s a, RsF32s b)
{
    return (RsF32s)_mm_max_ps((__m128)a, (__m128)b);
}

static inline RsF32s rs_sqrt_f32s(RsF32s vector)
{
    return (RsF32s)_mm_sqrt_ps((__m128)vector);
}

#endif
