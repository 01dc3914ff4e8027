/* Register-wide vectors, for sources listed under simd_sources. Arithmetic, shifts and comparisons
 * are the compiler's own. What it cannot express is declared here, and defined in a header for each
 * instruction set. A source that gains nothing from more than 8 lanes defines RS_NARROW_VECTORS. */
#ifndef RS_CORE_SIMD_VECTOR_H
#define RS_CORE_SIMD_VECTOR_H

#include <string.h>

#include "core/simd/kernel.h"

#if defined(__AVX512BW__) && !defined(RS_NARROW_VECTORS)
#define RS_VECTOR_BYTES 64
#elif defined(__AVX2__)
#define RS_VECTOR_BYTES 32
#else
#define RS_VECTOR_BYTES 16
#endif

/* For finishing a row that is no whole number of vectors. */
#if RS_VECTOR_BYTES == 64
#define RS_NARROWER_KERNELS(name) name##_avx2
#elif RS_VECTOR_BYTES == 32
#define RS_NARROWER_KERNELS(name) name##_sse2
#else
#define RS_NARROWER_KERNELS(name) name##_scalar
#endif

/* Pixels in a vector. */
enum { RS_LANES = RS_VECTOR_BYTES / 4, RS_ALL_LANES = (1 << RS_LANES) - 1 };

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

static inline RsI32s rs_load_i32s(const int32_t *from)
{
    return (RsI32s)rs_load_u32s(from);
}

static inline void rs_store_i32s(int32_t *to, RsI32s vector)
{
    rs_store_u32s(to, (RsU32s)vector);
}

static inline RsI32s rs_lane_numbers(void)
{
    static const int32_t numbers[RS_MOST_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                   8, 9, 10, 11, 12, 13, 14, 15};
    return rs_load_i32s(numbers);
}

/* `mask` is the result of a comparison. */
static inline RsU32s rs_select(RsI32s mask, RsU32s if_true, RsU32s if_false)
{
    return ((RsU32s)mask & if_true) | (~(RsU32s)mask & if_false);
}

static inline RsF32s rs_select_f32s(RsI32s mask, RsF32s if_true, RsF32s if_false)
{
    return (RsF32s)rs_select(mask, (RsU32s)if_true, (RsU32s)if_false);
}

/* The same as the plain ones for the first `count` lanes, which are fewer than RS_LANES. The others
 * are loaded as 0. */
static inline RsU32s rs_load_few(const void *from, size_t count);
static inline void rs_store_few(void *to, RsU32s vector, size_t count);

/* These load bytes, one to a lane. */
static inline RsU32s rs_load_widened(const uint8_t *from);
static inline RsU32s rs_load_few_widened(const uint8_t *from, size_t count);

/* table[indices[lane]] for each lane. */
static inline RsU32s rs_gather(const uint32_t *table, RsI32s indices);

/* vector[order[lane]] for each lane. */
static inline RsI32s rs_reorder(RsI32s vector, RsI32s order);

/* The order that brings to the front the lanes whose bits are set, and how many they are. */
static inline RsI32s rs_packing_order(unsigned bits, int *count);

/* Moves each lane into the next, and `first` into the first. */
static inline RsI32s rs_shift_lanes(RsI32s vector, int32_t first);

/* Adds to each lane all those before it. */
static inline RsI32s rs_running_sums(RsI32s vector);

/* The top half of each product. */
static inline RsU16s rs_multiply_high(RsU16s a, RsU16s b);

/* The whole products of the even lanes. */
static inline RsU64s rs_multiply_even(RsU32s a, RsU32s b);

static inline bool rs_is_all_zero(RsU32s vector);

/* One bit for each lane of the result of a comparison, the first lane's lowest. */
static inline unsigned rs_lane_bits(RsI32s mask);

/* One bit for each byte that is not zero among RS_VECTOR_BYTES, which are 0 or 1. */
static inline uint64_t rs_flag_bits(const uint8_t *flags);

static inline RsI32s rs_min_i32s(RsI32s a, RsI32s b);
static inline RsI32s rs_max_i32s(RsI32s a, RsI32s b);

/* a < b ? a : b, and a > b ? a : b. So they give `b` if `a` is not a number. */
static inline RsF32s rs_min_f32s(RsF32s a, RsF32s b);
static inline RsF32s rs_max_f32s(RsF32s a, RsF32s b);

static inline RsF32s rs_sqrt_f32s(RsF32s vector);

#if RS_VECTOR_BYTES == 64
#include "core/simd/avx512.h"
#elif RS_VECTOR_BYTES == 32
#include "core/simd/avx2.h"
#elif defined(__x86_64__)
#include "core/simd/sse2.h"
#else
#include "core/simd/neon.h"
#endif

/* For a loop over `count` lanes in all, with `left` still to go. */
static inline RsU32s rs_load_rest(const void *from, size_t left)
{
    return left >= RS_LANES ? rs_load_u32s(from) : rs_load_few(from, left);
}

static inline void rs_store_rest(void *to, RsU32s vector, size_t left)
{
    if (left >= RS_LANES)
        rs_store_u32s(to, vector);
    else
        rs_store_few(to, vector, left);
}

#endif
