#include "codec/encode/png/tokens.h"

static RsDeflateToken *put_head(RsPngPixels *pixels, const RsPngRow *row, size_t index,
                                RsDeflateToken *at)
{
    uint32_t value = row->runs.values[index], skip = row->cuts[index] & RS_PNG_SKIP_MASK;
    uint32_t copy = row->copies[index];
    uint32_t distance =
        row->line.is_cheap ? 0 : rs_png_note_pixel(pixels, value, row->runs.places[index]);
    if (copy != 0)
        return rs_png_put_copy(at, copy);
    if (distance > 0 && skip == 0)
        return rs_deflate_put_copy(at, row->line.step, distance);
    for (uint32_t k = skip; k < row->line.step; k++)
        *at++ = value >> 8 * k & 0xff;
    return at;
}

static RsDeflateToken *put(RsPngPixels *pixels, const RsPngRow *row, RsDeflateToken *at)
{
    for (size_t i = 0; i < row->runs.count; i++) {
        uint32_t tail = row->cuts[i] >> RS_PNG_SKIP_BITS;
        if (row->copies[i] == RS_PNG_COPIED)
            continue;
        at = put_head(pixels, row, i, at);
        if (tail >= RS_DEFLATE_SHORTEST)
            at = rs_deflate_put_repeat(at, tail);
    }
    return at;
}

const RsPngTokenKernels rs_png_token_kernels_scalar = {put};
