/* Register-wide vectors, for sources listed under simd_sources. Arithmetic, shifts and
 * comparisons are the compiler's own; only what it cannot express is wrapped here. */
#ifndef RS_CORE_SIMD_VECTOR_H
#define RS_CORE_SIMD_VECTOR_H

#include <string.h>

#include "core/simd/kernel.h"
#include "core/simd/packing.h"

#if defined(__x86_64__)
#include <immintrin.h>
#else
#include <arm_neon.h>
#endif

#if defined(__AVX2__)
#define RS_VECTOR_BYTES 32
#else
#define RS_VECTOR_BYTES 16
#endif

/* Pixels in a vector. */
enum { RS_LANES = RS_VECTOR_BYTES / 4 };

typedef uint8_t RsU8s __attribute__((vector_size(RS_VECTOR_BYTES)));
typedef uint16_t RsU16s __attribute__((vector_size(RS_VECTOR_BYTES)));
typedef uint32_t RsU32s __attribute__((vector_size(RS_VECTOR_BYTES)));
typedef uint64_t RsU64s __attribute__((vector_size(RS_VECTOR_BYTES)));
typedef int32_t RsI32s __attribute__((vector_size(RS_VECTOR_BYTES)));
typedef float RsF32s __attribute__((vector_size(RS_VECTOR_BYTES)));

/* The value in every lane. */
static inline RsI32s rs_spread_i32s(int32_t value)
{
    return value - (RsI32s){0};
}

static inline RsF32s rs_spread_f32s(float value)
{
    return value - (RsF32s){0};
}

/* Loads and stores need no alignment. */
static inline RsU32s rs_load_u32s(const void *from)
{
    RsU32s vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

static inline void rs_store_u32s(void *to, RsU32s vector)
{
    memcpy(to, &vector, sizeof vector);
}

/* Loads RS_LANES bytes, one to a lane. */
static inline RsU32s rs_load_widened(const uint8_t *from)
{
#if defined(__AVX2__)
    return (RsU32s)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)from));
#else
    uint32_t four;
    memcpy(&four, from, sizeof four);
#if defined(__x86_64__)
    __m128i zero = _mm_setzero_si128();
    return (RsU32s)_mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128((int)four), zero), zero);
#else
    return (RsU32s)vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(four))));
#endif
#endif
}

/* table[indices[lane]] for each lane. */
static inline RsU32s rs_gather(const uint32_t *table, RsI32s indices)
{
    RsU32s vector;
#if defined(__AVX2__)
    vector = (RsU32s)_mm256_i32gather_epi32((const int *)table, (__m256i)indices, 4);
#else
    vector = (RsU32s){table[indices[0]], table[indices[1]], table[indices[2]], table[indices[3]]};
#endif
    return vector;
}

/* The same for indices below RS_LANES, from a table that has that many entries. */
static inline RsU32s rs_gather_near(const uint32_t *table, RsI32s indices)
{
#if defined(__AVX2__)
    return (RsU32s)_mm256_permutevar8x32_epi32((__m256i)rs_load_u32s(table), (__m256i)indices);
#else
    return rs_gather(table, indices);
#endif
}

/* Adds to each lane all those before it. */
static inline RsI32s rs_running_sums(RsI32s vector)
{
#if defined(__AVX2__)
    __m256i sums = (__m256i)vector;
    sums = _mm256_add_epi32(sums, _mm256_slli_si256(sums, 4));
    sums = _mm256_add_epi32(sums, _mm256_slli_si256(sums, 8));
    __m256i totals = _mm256_shuffle_epi32(sums, 0xff);
    return (RsI32s)_mm256_add_epi32(sums, _mm256_permute2x128_si256(totals, totals, 0x08));
#elif defined(__x86_64__)
    vector += (RsI32s)_mm_slli_si128((__m128i)vector, 4);
    return vector + (RsI32s)_mm_slli_si128((__m128i)vector, 8);
#else
    vector += (RsI32s)vextq_s32(vdupq_n_s32(0), (int32x4_t)vector, 3);
    return vector + (RsI32s)vextq_s32(vdupq_n_s32(0), (int32x4_t)vector, 2);
#endif
}

/* Moves each lane into the next, and `first` into the first. */
static inline RsI32s rs_shift_lanes(RsI32s vector, int32_t first)
{
#if defined(__AVX2__)
    __m256i order = _mm256_setr_epi32(0, 0, 1, 2, 3, 4, 5, 6);
    __m256i moved = _mm256_permutevar8x32_epi32((__m256i)vector, order);
    return (RsI32s)_mm256_blend_epi32(moved, _mm256_set1_epi32(first), 1);
#else
    return (RsI32s){first, vector[0], vector[1], vector[2]};
#endif
}

static inline RsI32s rs_lane_numbers(void)
{
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return (RsI32s)rs_load_u32s(numbers);
}

/* The top half of each product. */
static inline RsU16s rs_multiply_high(RsU16s a, RsU16s b)
{
#if defined(__AVX2__)
    return (RsU16s)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
#elif defined(__x86_64__)
    return (RsU16s)_mm_mulhi_epu16((__m128i)a, (__m128i)b);
#else
    uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    uint32x4_t high = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);
    return (RsU16s)vuzp2q_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high));
#endif
}

/* The whole products of each pair of lanes, added together. */
static inline RsU64s rs_multiply_pairs(RsU32s a, RsU32s b)
{
#if defined(__AVX2__)
    return (RsU64s)_mm256_mul_epu32((__m256i)a, (__m256i)b) +
           (RsU64s)_mm256_mul_epu32((__m256i)((RsU64s)a >> 32), (__m256i)((RsU64s)b >> 32));
#else
    return ((RsU64s)a & UINT32_MAX) * ((RsU64s)b & UINT32_MAX) +
           ((RsU64s)a >> 32) * ((RsU64s)b >> 32);
#endif
}

static inline bool rs_is_all_zero(RsU32s vector)
{
#if defined(__AVX2__)
    return _mm256_testz_si256((__m256i)vector, (__m256i)vector);
#elif defined(__x86_64__)
    return _mm_movemask_epi8((__m128i)(vector == 0)) == 0xffff;
#else
    return vmaxvq_u32((uint32x4_t)vector) == 0;
#endif
}

/* One bit for each lane of the result of a comparison, the first lane's lowest. */
static inline unsigned rs_lane_bits(RsI32s mask)
{
#if defined(__AVX2__)
    return (unsigned)_mm256_movemask_ps((__m256)mask);
#elif defined(__x86_64__)
    return (unsigned)_mm_movemask_ps((__m128)mask);
#else
    return vaddvq_u32((uint32x4_t)(mask & (RsI32s){1, 2, 4, 8}));
#endif
}

/* One bit for each byte that is not zero among RS_VECTOR_BYTES, which are 0 or 1. */
static inline uint32_t rs_flag_bits(const uint8_t *flags)
{
    RsU32s vector = rs_load_u32s(flags);
#if defined(__AVX2__)
    return (uint32_t)_mm256_movemask_epi8((__m256i)(vector << 7));
#elif defined(__x86_64__)
    return (uint32_t)_mm_movemask_epi8((__m128i)(vector << 7));
#else
    return vaddvq_u32((uint32x4_t)(vector * 0x10204080 >> 28 << (RsU32s){0, 4, 8, 12}));
#endif
}

/* The order that brings to the front the lanes whose bits are set, and how many they are. */
static inline RsI32s rs_packing_order(unsigned bits, int *count)
{
    *count = rs_packing_counts[bits];
    return (RsI32s)rs_load_widened((const uint8_t *)&rs_packing_orders[bits]);
}

/* vector[order[lane]] for each lane. */
static inline RsI32s rs_reorder(RsI32s vector, RsI32s order)
{
#if defined(__AVX2__)
    return (RsI32s)_mm256_permutevar8x32_epi32((__m256i)vector, (__m256i)order);
#else
    return (RsI32s){vector[order[0]], vector[order[1]], vector[order[2]], vector[order[3]]};
#endif
}

/* `mask` is the result of a comparison. */
static inline RsU32s rs_select(RsI32s mask, RsU32s if_true, RsU32s if_false)
{
    return ((RsU32s)mask & if_true) | (~(RsU32s)mask & if_false);
}

static inline RsI32s rs_min_i32s(RsI32s a, RsI32s b)
{
#if defined(__AVX2__)
    return (RsI32s)_mm256_min_epi32((__m256i)a, (__m256i)b);
#else
    return (RsI32s)rs_select(a < b, (RsU32s)a, (RsU32s)b);
#endif
}

static inline RsI32s rs_max_i32s(RsI32s a, RsI32s b)
{
#if defined(__AVX2__)
    return (RsI32s)_mm256_max_epi32((__m256i)a, (__m256i)b);
#else
    return (RsI32s)rs_select(a > b, (RsU32s)a, (RsU32s)b);
#endif
}

static inline RsF32s rs_select_f32s(RsI32s mask, RsF32s if_true, RsF32s if_false)
{
    return (RsF32s)rs_select(mask, (RsU32s)if_true, (RsU32s)if_false);
}

static inline RsF32s rs_sqrt_f32s(RsF32s vector)
{
#if defined(__AVX2__)
    return (RsF32s)_mm256_sqrt_ps((__m256)vector);
#elif defined(__x86_64__)
    return (RsF32s)_mm_sqrt_ps((__m128)vector);
#else
    return (RsF32s)vsqrtq_f32((float32x4_t)vector);
#endif
}

#endif
