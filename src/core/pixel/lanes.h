/* The arithmetic of core/pixel/color.h on a vector of pixels, for sources listed under
 * simd_sources. */
#ifndef RS_CORE_PIXEL_LANES_H
#define RS_CORE_PIXEL_LANES_H

#include "core/pixel/color.h"
#include "core/simd/vector.h"

/* Even and odd bytes are scaled apart, which needs no shuffles. The top half of x * 257 is
 * (x + x / 256) / 256, as in rs_byte_scale(). */
static inline RsU32s rs_lanes_scale(RsU32s pixels, RsU32s factor)
{
    const RsU16s reciprocal = (RsU16s){0} + 257;
    RsU16s twice = (RsU16s)(factor | factor << 16);
    RsU16s even = rs_multiply_high(((RsU16s)pixels & 0xff) * twice + 128, reciprocal);
    RsU16s odd = rs_multiply_high(((RsU16s)pixels >> 8) * twice + 128, reciprocal);
    return (RsU32s)(even | odd << 8);
}

static inline RsU32s rs_lanes_over(RsU32s source, RsU32s backdrop)
{
    return source + rs_lanes_scale(backdrop, ~source >> 24);
}

/* rs_lanes_over(rs_lanes_scale(colors, coverage), backdrop), with the bytes left apart between the
 * two. No sum passes 255. */
static inline RsU32s rs_lanes_cover(RsU32s colors, RsU32s coverage, RsU32s backdrop)
{
    const RsU16s reciprocal = (RsU16s){0} + 257;
    RsU16s twice = (RsU16s)(coverage | coverage << 16);
    RsU16s even = rs_multiply_high(((RsU16s)colors & 0xff) * twice + 128, reciprocal);
    RsU16s odd = rs_multiply_high(((RsU16s)colors >> 8) * twice + 128, reciprocal);
    RsU32s alpha = (RsU32s)odd >> 16;
    RsU16s kept = (RsU16s)(alpha | alpha << 16) ^ 0xff;
    even += rs_multiply_high(((RsU16s)backdrop & 0xff) * kept + 128, reciprocal);
    odd += rs_multiply_high(((RsU16s)backdrop >> 8) * kept + 128, reciprocal);
    return (RsU32s)(even | odd << 8);
}

/* Composites one colour, which every lane holds, over `count` pixels. */
static inline void rs_lanes_paint(RsPixel *target, int count, RsU32s colors)
{
    int i = 0;
    if (rs_pixel_alpha(colors[0]) == 255 && count >= RS_LANES) {
        /* The ends overlap the rest, which is aligned and so never crosses a line of the cache. */
        rs_store_u32s(target, colors);
        for (i = RS_LANES - (int)((uintptr_t)target / sizeof *target % RS_LANES);
             i + RS_LANES < count; i += RS_LANES)
            rs_store_u32s(target + i, colors);
        rs_store_u32s(target + count - RS_LANES, colors);
        return;
    }
    for (; i + RS_LANES <= count; i += RS_LANES)
        rs_store_u32s(target + i, rs_lanes_over(colors, rs_load_u32s(target + i)));
    size_t left = (size_t)(count - i);
    rs_store_few(target + i, rs_lanes_over(colors, rs_load_few(target + i, left)), left);
}

#endif
