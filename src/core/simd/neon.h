/* The functions of vector.h for NEON. */
#ifndef RS_CORE_SIMD_NEON_H
#define RS_CORE_SIMD_NEON_H

#include <arm_neon.h>

#include "core/simd/four_lanes.h"

static inline RsU32s rs_load_widened(const uint8_t *from)
{
    uint32_t four;
    memcpy(&four, from, sizeof four);
    return (RsU32s)vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(four))));
}

static inline RsI32s rs_running_sums(RsI32s vector)
{
    vector += (RsI32s)vextq_s32(vdupq_n_s32(0), (int32x4_t)vector, 3);
    return vector + (RsI32s)vextq_s32(vdupq_n_s32(0), (int32x4_t)vector, 2);
}

static inline RsU16s rs_multiply_high(RsU16s a, RsU16s b)
{
    uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    uint32x4_t high = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);
    return (RsU16s)vuzp2q_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high));
}

static inline RsU64s rs_multiply_even(RsU32s a, RsU32s b)
{
    return (RsU64s)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
}

static inline bool rs_is_all_zero(RsU32s vector)
{
    return vmaxvq_u32((uint32x4_t)vector) == 0;
}

static inline unsigned rs_lane_bits(RsI32s mask)
{
    return vaddvq_u32((uint32x4_t)(mask & (RsI32s){1, 2, 4, 8}));
}

static inline uint64_t rs_flag_bits(const uint8_t *flags)
{
    return vaddvq_u32(
        (uint32x4_t)(rs_load_u32s(flags) * 0x10204080 >> 28 << (RsU32s){0, 4, 8, 12}));
}

static inline RsI32s rs_min_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)vminq_s32((int32x4_t)a, (int32x4_t)b);
}

static inline RsI32s rs_max_i32s(RsI32s a, RsI32s b)
{
    return (RsI32s)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
}

static inline RsF32s rs_min_f32s(RsF32s a, RsF32s b)
{
    return rs_select_f32s(a < b, a, b);
}

static inline RsF32s rs_max_f32s(RsF32s a, RsF32s b)
{
    return rs_select_f32s(a > b, a, b);
}

static inline RsF32s rs_sqrt_f32s(RsF32s vector)
{
    return (RsF32s)vsqrtq_f32((float32x4_t)vector);
}

#endif
