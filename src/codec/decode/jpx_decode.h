/* JPEG 2000, as a JP2 file or a bare codestream, through OpenJPEG. */
#ifndef RS_CODEC_DECODE_JPX_DECODE_H
#define RS_CODEC_DECODE_JPX_DECODE_H

#include "core/base/memory.h"
#include "core/base/text.h"

typedef struct RsJpxPicture {
    int width, height;
    int halvings;     /* How often its sides were halved, and rounded up. */
    int components;   /* Of colour: 1 is grey, 3 RGB and 4 CMYK, unless the caller knows better. */
    bool has_alpha;   /* One more component, which comes last. */
    uint8_t *samples; /* A byte for each component, in rows without padding. For rs_free(). */
} RsJpxPicture;

typedef struct RsJpxRequest {
    int most_halvings;
    int components; /* Of colour, if the caller knows; otherwise 0. */

    /* Samples are for the caller's palette: they are neither scaled nor halved. */
    bool has_indices;
} RsJpxRequest;

/* A file that is cut short gives what it holds. Nothing is left to free after a failure. */
RS_MUST_USE RsStatus rs_jpx_decode(RsContext *context, RsText file, RsJpxRequest request,
                                   RsJpxPicture *picture);

#endif
