/* The loops that touch every byte of a file being written. */
#ifndef RS_CODEC_ENCODE_KERNELS_H
#define RS_CODEC_ENCODE_KERNELS_H

#include "core/pixel/color.h"
#include "core/simd/kernel.h"

typedef struct RsCodecKernels {
    /* Write four bytes for each pixel, with straight alpha, or three, without alpha. */
    void (*straighten)(const RsPixel *pixels, size_t count, bool is_blue_first, uint8_t *bytes);
    void (*drop_alpha)(const RsPixel *pixels, size_t count, bool is_blue_first, uint8_t *bytes);

    /* result = from - taken, byte by byte. The result overlaps neither. */
    void (*subtract)(const uint8_t *from, const uint8_t *taken, size_t size, uint8_t *result);

    /* The same for Paeth's guess, from the bytes `step` to the left in both rows. */
    void (*subtract_paeth)(const uint8_t *row, const uint8_t *above, size_t size, size_t step,
                           uint8_t *result);

    /* A measure of what filtered bytes will cost. One that equals the byte `step` before is free,
     * and the others weigh more the further they are from 0. */
    size_t (*weigh)(const uint8_t *bytes, size_t size, size_t step);

    /* How many bytes are equal at the start of both. */
    size_t (*common_length)(const uint8_t *a, const uint8_t *b, size_t size);
} RsCodecKernels;

RS_KERNELS_DECLARE(RsCodecKernels, rs_codec_kernels);

#endif
