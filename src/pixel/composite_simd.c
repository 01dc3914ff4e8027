#include "pixel/composite.h"

#include "simd/vector.h"

static inline RsU16s scale_lanes(RsU16s value, RsU16s factor)
{
    return rs_multiply_high(value * factor + 128, (RsU16s){0} + 257);
}

/* Even and odd bytes are scaled apart, which needs no shuffles. */
static inline RsU32s scale(RsU32s pixels, RsU32s factor)
{
    RsU16s twice = (RsU16s)(factor | factor << 16);
    RsU16s even = scale_lanes((RsU16s)pixels & 0xff, twice);
    RsU16s odd = scale_lanes((RsU16s)pixels >> 8, twice);
    return (RsU32s)(even | odd << 8);
}

static inline RsU32s composite(RsU32s source, RsU32s backdrop)
{
    return source + scale(backdrop, ~source >> 24);
}

static inline void paint_covered(RsPixel *target, const uint8_t *coverage, int count, RsU32s colors)
{
    int i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES) {
        RsU32s source = scale(colors, rs_load_widened(coverage + i));
        rs_store_u32s(target + i, composite(source, rs_load_u32s(target + i)));
    }
    /* The scan converter hands over edges four pixels at a time. */
    if (i + 4 <= count) {
        RsU32s source = scale(colors, rs_load_four_widened(coverage + i));
        rs_store_four(target + i, composite(source, rs_load_four(target + i)));
        i += 4;
    }
    for (; i < count; i++)
        target[i] = rs_pixel_over(rs_pixel_scale(colors[0], coverage[i]), target[i]);
}

static inline void paint_whole(RsPixel *target, int count, RsU32s colors)
{
    int i = 0;
    if (rs_pixel_alpha(colors[0]) == 255 && count >= RS_LANES) {
        for (; i + RS_LANES < count; i += RS_LANES)
            rs_store_u32s(target + i, colors);
        rs_store_u32s(target + count - RS_LANES, colors);
        return;
    }
    for (; i + RS_LANES <= count; i += RS_LANES)
        rs_store_u32s(target + i, composite(colors, rs_load_u32s(target + i)));
    if (i + 4 <= count) {
        rs_store_four(target + i, composite(colors, rs_load_four(target + i)));
        i += 4;
    }
    for (; i < count; i++)
        target[i] = rs_pixel_over(colors[0], target[i]);
}

static void paint(RsPixel *row, int left, const RsSpan *spans, size_t count, RsPixel color)
{
    RsU32s colors = (RsU32s){0} + color;
    for (const RsSpan *span = spans; span < spans + count; span++) {
        if (span->coverage)
            paint_covered(row + (span->x - left), span->coverage, span->length, colors);
        else
            paint_whole(row + (span->x - left), span->length, colors);
    }
}

static void stamp(const RsPixmap *target, const uint8_t *coverage, size_t stride, RsPixel color)
{
    RsU32s colors = (RsU32s){0} + color;
    const RsPixmap area = *target;
    RsPixel *row = area.pixels;
    for (int y = area.rect.y0; y < area.rect.y1; y++, row += area.stride, coverage += stride)
        paint_covered(row, coverage, rs_rect_width(area.rect), colors);
}

static void over(RsPixel *target, const RsPixel *source, size_t count, uint32_t opacity)
{
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES) {
        RsU32s pixels = rs_load_u32s(source + i);
        if (rs_is_all_zero(pixels))
            continue;
        if (opacity < 255)
            pixels = scale(pixels, (RsU32s){0} + opacity);
        if (!rs_is_all_zero(~pixels >> 24))
            pixels = composite(pixels, rs_load_u32s(target + i));
        rs_store_u32s(target + i, pixels);
    }
    rs_compositor_scalar.over(target + i, source + i, count - i, opacity);
}

static void over_covered(RsPixel *target, const RsPixel *source, size_t count,
                         const uint8_t *coverage)
{
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES) {
        RsU32s pixels = scale(rs_load_u32s(source + i), rs_load_widened(coverage + i));
        rs_store_u32s(target + i, composite(pixels, rs_load_u32s(target + i)));
    }
    rs_compositor_scalar.over_covered(target + i, source + i, count - i, coverage + i);
}

static void mask_by_alpha(RsPixel *target, const RsPixel *mask, size_t count)
{
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES)
        rs_store_u32s(target + i, scale(rs_load_u32s(target + i), rs_load_u32s(mask + i) >> 24));
    rs_compositor_scalar.mask_by_alpha(target + i, mask + i, count - i);
}

static void mask_by_luminance(RsPixel *target, const RsPixel *mask, size_t count)
{
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES) {
        RsU32s pixels = rs_load_u32s(mask + i);
        RsU32s sum = (pixels & 0xff) * RS_LUMINANCE_RED +
                     (pixels >> 8 & 0xff) * RS_LUMINANCE_GREEN +
                     (pixels >> 16 & 0xff) * RS_LUMINANCE_BLUE;
        rs_store_u32s(target + i, scale(rs_load_u32s(target + i), (sum + 0x8000) >> 16));
    }
    rs_compositor_scalar.mask_by_luminance(target + i, mask + i, count - i);
}

const RsCompositor RS_KERNELS(rs_compositor) = {paint,        stamp,         over,
                                                over_covered, mask_by_alpha, mask_by_luminance};
