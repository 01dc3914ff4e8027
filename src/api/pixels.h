/* Moves pixels between the library's form and the caller's. */
#ifndef RS_API_PIXELS_H
#define RS_API_PIXELS_H

#include "api/rastrum.h"
#include "core/pixel/pixmap.h"

enum { RS_PUBLIC_PIXEL_SIZE = 4 };

/* Fails with RS_ERROR_ARGUMENT unless the layout is a known one. */
RS_MUST_USE RsStatus rs_layout_check(RsContext *context, RastrumLayout layout);

/* Fails with RS_ERROR_ARGUMENT unless the description makes sense. `pixels` may be NULL. */
RS_MUST_USE RsStatus rs_pixels_check(RsContext *context, const RastrumPixels *pixels);

static inline uint8_t *rs_pixels_row(const RastrumPixels *pixels, int y)
{
    return (uint8_t *)pixels->data + y * pixels->stride;
}

/* Gives pixels that have been checked as room to draw in, if they are aligned, and their rows run
 * downwards and are not far apart. */
bool rs_pixels_lend(const RastrumPixels *pixels, RsPixmap *pixmap);

/* `bytes` may be the row itself. */
void rs_pixels_export_row(RsSimd simd, RastrumLayout layout, const RsPixel *row, size_t count,
                          uint8_t *bytes);

/* A premultiplied copy, owned by `arena`, of pixels that have been checked. NULL on failure. */
RS_MUST_USE RsPixmap *rs_pixels_import(RsArena *arena, const RastrumPixels *pixels);

/* One pixel of those that have been checked. Storing what was loaded changes nothing, although
 * premultiplying has rounded its colour. */
RsPixel rs_pixels_load(const RastrumPixels *pixels, int x, int y);
void rs_pixels_store(const RastrumPixels *pixels, int x, int y, RsPixel pixel);

#endif
