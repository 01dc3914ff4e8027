#include "core/pixel/composite.h"

#include "core/pixel/lanes.h"

static void paint(RsPixel *target, RsPixel color, size_t count, const uint8_t *coverage)
{
    RsU32s colors = (RsU32s){0} + color;
    if (!coverage) {
        rs_lanes_paint(target, (int)count, colors);
        return;
    }
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES)
        rs_store_u32s(target + i, rs_lanes_cover(colors, rs_load_widened(coverage + i),
                                                 rs_load_u32s(target + i)));
    size_t left = count - i;
    if (left > 0)
        rs_store_few(target + i,
                     rs_lanes_cover(colors, rs_load_few_widened(coverage + i, left),
                                    rs_load_few(target + i, left)),
                     left);
}

static void stamp(const RsPixmap *target, RsRect area, const RsStamp *stamp, RsPixel color)
{
    RsU32s colors = (RsU32s){0} + color;
    RsPixel *pixels = rs_pixmap_at(target, area.x0, area.y0);
    const uint8_t *coverage = rs_stamp_at(stamp, area.x0, area.y0);
    size_t pixel_stride = target->stride, coverage_stride = (size_t)rs_stamp_stride(stamp);
    size_t width = (size_t)rs_rect_width(area), whole = (width + RS_LANES - 1) & -(size_t)RS_LANES;
    if (area.x1 != stamp->rect.x1 || area.x0 + (int)whole > target->rect.x1 ||
        (size_t)(area.x0 - stamp->rect.x0) + whole > coverage_stride) {
        for (int y = area.y0; y < area.y1; y++, pixels += pixel_stride, coverage += coverage_stride)
            paint(pixels, color, width, coverage);
        return;
    }
    for (int y = area.y0; y < area.y1; y++, pixels += pixel_stride, coverage += coverage_stride) {
        for (size_t i = 0; i < whole; i += RS_LANES)
            rs_store_u32s(pixels + i, rs_lanes_cover(colors, rs_load_widened(coverage + i),
                                                     rs_load_u32s(pixels + i)));
    }
}

static inline void over_few(RsPixel *target, const RsPixel *source, size_t count, RsU32s factors)
{
    RsU32s pixels = rs_lanes_scale(rs_load_few(source, count), factors);
    rs_store_few(target, rs_lanes_over(pixels, rs_load_few(target, count)), count);
}

static void over(RsPixel *target, const RsPixel *source, size_t count, uint32_t opacity)
{
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES) {
        RsU32s pixels = rs_load_u32s(source + i);
        if (rs_is_all_zero(pixels))
            continue;
        if (opacity < 255)
            pixels = rs_lanes_scale(pixels, (RsU32s){0} + opacity);
        if (!rs_is_all_zero(~pixels >> 24))
            pixels = rs_lanes_over(pixels, rs_load_u32s(target + i));
        rs_store_u32s(target + i, pixels);
    }
    over_few(target + i, source + i, count - i, (RsU32s){0} + opacity);
}

static void over_covered(RsPixel *target, const RsPixel *source, size_t count,
                         const uint8_t *coverage)
{
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES) {
        RsU32s pixels = rs_lanes_scale(rs_load_u32s(source + i), rs_load_widened(coverage + i));
        rs_store_u32s(target + i, rs_lanes_over(pixels, rs_load_u32s(target + i)));
    }
    over_few(target + i, source + i, count - i, rs_load_few_widened(coverage + i, count - i));
}

static void mask_by_alpha(RsPixel *target, const RsPixel *mask, size_t count)
{
    size_t i = 0;
    for (; i + RS_LANES <= count; i += RS_LANES)
        rs_store_u32s(target + i,
                      rs_lanes_scale(rs_load_u32s(target + i), rs_load_u32s(mask + i) >> 24));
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
        rs_store_u32s(target + i, rs_lanes_scale(rs_load_u32s(target + i), (sum + 0x8000) >> 16));
    }
    rs_compositor_scalar.mask_by_luminance(target + i, mask + i, count - i);
}

static void accumulate(uint32_t *sums, const RsPixel *source, size_t count, uint32_t share)
{
    size_t i = 0;
    for (; i + RS_LANES / 4 <= count; i += RS_LANES / 4, sums += RS_LANES)
        rs_store_u32s(sums,
                      rs_load_u32s(sums) + rs_load_widened((const uint8_t *)(source + i)) * share);
    rs_compositor_scalar.accumulate(sums, source + i, count - i, share);
}

const RsCompositor RS_KERNELS(rs_compositor) = {
    stamp, paint, over, over_covered, mask_by_alpha, mask_by_luminance, accumulate};
