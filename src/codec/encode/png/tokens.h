/* Writes a row's runs and copies as tokens. A head that no copy has taken is literals; or, where
 * those are dear, a copy of the last pixel of its colour. */
#ifndef RS_CODEC_ENCODE_PNG_TOKENS_H
#define RS_CODEC_ENCODE_PNG_TOKENS_H

#include "codec/encode/png/search.h"

enum { RS_PNG_PIXEL_BITS = 10 };

/* For each hash, the value of the last such head above its place. Start it zeroed, and the places
 * beyond the window. */
typedef struct RsPngPixels {
    uint64_t keys[1 << RS_PNG_PIXEL_BITS];
} RsPngPixels;

typedef struct RsPngTokenKernels {
    /* Returns the end of the tokens, and spoils the row's cuts and copies. */
    RsDeflateToken *(*put)(RsPngPixels *pixels, const RsPngRow *row, RsDeflateToken *at);
} RsPngTokenKernels;

RS_KERNELS_DECLARE(RsPngTokenKernels, rs_png_token_kernels);

/* How many tokens to make room for. */
static inline size_t rs_png_most_tokens(const RsPngRow *row)
{
    size_t pieces = (row->line.end - row->line.start) / RS_DEFLATE_LONGEST;
    return 5 * row->runs.count + 4 * pieces + RS_DEFLATE_SPARE_TOKENS;
}

static inline RsDeflateToken *rs_png_put_copy(RsDeflateToken *at, uint32_t copy)
{
    return rs_deflate_put_copy(at, copy >> RS_PNG_DISTANCE_BITS,
                               copy % (1 << RS_PNG_DISTANCE_BITS));
}

/* Notes the pixel, and returns how far back the same one lies within the window; or 0. */
static inline uint32_t rs_png_note_pixel(RsPngPixels *pixels, uint32_t value, uint32_t place)
{
    uint64_t *slot = &pixels->keys[RS_PNG_SCATTER(value) >> (32 - RS_PNG_PIXEL_BITS)];
    uint64_t key = (uint64_t)value << 32 | place, distance = key - *slot;
    *slot = key;
    return (uint32_t)distance & -(uint32_t)(distance <= RS_DEFLATE_WINDOW);
}

#endif
