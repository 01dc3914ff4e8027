#include "api/pixels.h"

#include "codec/encode/row.h"
#include "render/list/render.h"

static bool is_blue_first(RastrumLayout layout)
{
    return layout == RASTRUM_BGRA || layout == RASTRUM_BGRA_PREMULTIPLIED;
}

static bool is_straight(RastrumLayout layout)
{
    return layout == RASTRUM_RGBA || layout == RASTRUM_BGRA;
}

RsStatus rs_layout_check(RsContext *context, RastrumLayout layout)
{
    if ((unsigned)layout > RASTRUM_BGRA_PREMULTIPLIED)
        return rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE, "%d is no layout of pixels",
                       (int)layout);
    return RS_OK;
}

RsStatus rs_pixels_check(RsContext *context, const RastrumPixels *pixels)
{
    if (!pixels || !pixels->data)
        return rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE, "the pixels are NULL");
    if (rs_min_int(pixels->width, pixels->height) < 1 ||
        rs_max_int(pixels->width, pixels->height) > RS_MAX_SIDE)
        return rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "each side of the pixels must be from 1 to %d", RS_MAX_SIDE);

    ptrdiff_t row_size = (ptrdiff_t)pixels->width * RS_PUBLIC_PIXEL_SIZE;
    if (pixels->stride < row_size && pixels->stride > -row_size)
        return rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE, "the stride is shorter than a row");
    return rs_layout_check(context, pixels->layout);
}

bool rs_pixels_lend(const RastrumPixels *pixels, RsPixmap *pixmap)
{
    if (pixels->stride < 0 || pixels->stride > RS_MAX_SIDE * 2 * RS_PUBLIC_PIXEL_SIZE ||
        ((uintptr_t)pixels->data | (uintptr_t)pixels->stride) % sizeof(RsPixel) != 0)
        return false;
    *pixmap = (RsPixmap){pixels->data,
                         (size_t)pixels->stride / sizeof(RsPixel),
                         {0, 0, pixels->width, pixels->height}};
    return true;
}

void rs_pixels_export_row(RsSimd simd, RastrumLayout layout, const RsPixel *row, size_t count,
                          uint8_t *bytes)
{
    if (is_straight(layout)) {
        rs_row_pack(simd, is_blue_first(layout) ? RS_LAYOUT_BGRA : RS_LAYOUT_RGBA, row, count,
                    bytes);
        return;
    }

    if (!is_blue_first(layout) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
        if (bytes != (const uint8_t *)row)
            memcpy(bytes, row, count * sizeof *row);
        return;
    }
    int first = is_blue_first(layout) ? 2 : 0;
    for (size_t x = 0; x < count; x++, bytes += RS_PUBLIC_PIXEL_SIZE) {
        RsPixel pixel = row[x];
        bytes[0] = (uint8_t)rs_pixel_channel(pixel, first);
        bytes[1] = (uint8_t)rs_pixel_channel(pixel, 1);
        bytes[2] = (uint8_t)rs_pixel_channel(pixel, 2 - first);
        bytes[3] = (uint8_t)rs_pixel_alpha(pixel);
    }
}

/* Compositing would overflow on a colour that is brighter than its alpha allows. */
static uint32_t at_most(uint8_t value, uint8_t alpha)
{
    return value < alpha ? value : alpha;
}

static RsPixel import_pixel(RastrumLayout layout, const uint8_t bytes[RS_PUBLIC_PIXEL_SIZE])
{
    int first = is_blue_first(layout) ? 2 : 0;
    uint8_t red = bytes[first], green = bytes[1], blue = bytes[2 - first], alpha = bytes[3];
    if (is_straight(layout))
        return rs_pixel_premultiply(rs_pixel_pack(red, green, blue, alpha));
    return rs_pixel_pack(at_most(red, alpha), at_most(green, alpha), at_most(blue, alpha), alpha);
}

RsPixmap *rs_pixels_import(RsArena *arena, const RastrumPixels *pixels)
{
    RsPixmap *pixmap = rs_pixmap_new(arena, pixels->width, pixels->height);
    for (int y = 0; pixmap && y < pixels->height; y++) {
        const uint8_t *bytes = rs_pixels_row(pixels, y);
        RsPixel *row = rs_pixmap_at(pixmap, 0, y);
        for (int x = 0; x < pixels->width; x++)
            row[x] = import_pixel(pixels->layout, bytes + x * RS_PUBLIC_PIXEL_SIZE);
    }
    return pixmap;
}

RsPixel rs_pixels_load(const RastrumPixels *pixels, int x, int y)
{
    return import_pixel(pixels->layout, rs_pixels_row(pixels, y) + x * RS_PUBLIC_PIXEL_SIZE);
}

void rs_pixels_store(const RastrumPixels *pixels, int x, int y, RsPixel pixel)
{
    if (pixel != rs_pixels_load(pixels, x, y))
        rs_pixels_export_row(RS_SIMD_SCALAR, pixels->layout, &pixel, 1,
                             rs_pixels_row(pixels, y) + x * RS_PUBLIC_PIXEL_SIZE);
}
