/* Turns a row of pixels into the bytes that a file stores. */
#ifndef RS_CODEC_ENCODE_ROW_H
#define RS_CODEC_ENCODE_ROW_H

#include "core/base/cpu.h"
#include "core/pixel/color.h"

typedef enum RsLayout {
    RS_LAYOUT_RGBA, /* These two have straight alpha. */
    RS_LAYOUT_BGRA,
    RS_LAYOUT_RGB, /* These two drop alpha. */
    RS_LAYOUT_BGR,
    RS_LAYOUT_INKS,    /* The four channels as they are. */
    RS_LAYOUT_16_BITS, /* The low bits of each pixel, most significant first. */
    RS_LAYOUT_8_BITS,
    RS_LAYOUT_4_BITS,
    RS_LAYOUT_2_BITS,
    RS_LAYOUT_1_BIT,
    RS_LAYOUT_COUNT
} RsLayout;

/* Of one pixel. */
size_t rs_layout_bits(RsLayout layout);

/* The bytes of `count` pixels. */
size_t rs_row_size(RsLayout layout, size_t count);

/* Writes exactly rs_row_size() bytes, which need no alignment. With straight alpha they may be the
 * pixels themselves; otherwise they do not overlap them. */
void rs_row_pack(RsSimd simd, RsLayout layout, const RsPixel *pixels, size_t count, uint8_t *bytes);

#endif
