/* Filters rows of pixels, and compresses them by their runs. */
#ifndef RS_CODEC_ENCODE_PNG_PACKER_H
#define RS_CODEC_ENCODE_PNG_PACKER_H

#include "codec/encode/png/chunk.h"
#include "codec/encode/png/filter.h"
#include "codec/encode/png/tokens.h"

/* Used by one thread at a time. Below, a pixel of less than a byte counts as the byte that holds
 * it, and each pixel is a word whose low bytes are those of the file. */
typedef struct RsPngPacker {
    RsDeflateStream stream; /* The caller says where its bytes go. */
    RsDeflateBlock block;   /* What is not yet in the stream. */
    uint32_t adler;         /* Of the lines since the restart. */
    RsPixel *kept;          /* Room for the caller to keep a row in. It starts as zeros. */

    RsPngImage image;
    RsPngFilter filter; /* For rows of words. */
    uint32_t *words[2]; /* The latest row that had to be converted, and the one before. */
    uint32_t *differences;
    bool has_words_above;
    RsPngPredictor predictor;
    int rows_until_choice, choice_interval;

    RsPngRuns history; /* The runs of the latest rows. */
    uint8_t *signs;
    size_t capacity;
    const RsPngRunKernels *kernels;
    RsPngRow row;
    RsPngSearch search;
    RsPngPixels pixels;
    uint32_t room[];
} RsPngPacker;

/* There will be at most `row_count` rows between restarts. NULL on failure. */
RS_MUST_USE RsPngPacker *rs_png_packer_new(RsPngImage image, int row_count);

/* Accepts NULL. */
void rs_png_packer_free(RsPngPacker *packer);

/* Must come before the first row. Forgets all rows, so that what follows does not depend on them.
 */
void rs_png_packer_restart(RsPngPacker *packer);

/* Chooses the filter for the first rows after a restart, by the two at their top. */
RsPngPredictor rs_png_packer_preview(RsPngPacker *packer, const RsPixel *row, const RsPixel *above);

/* Since the restart, each `above` but the first is the `row` of the call before. The first may be
 * NULL if the preview chose no filter. */
RS_MUST_USE RsStatus rs_png_packer_add(RsPngPacker *packer, const RsPixel *row,
                                       const RsPixel *above);

/* Puts all the rows in the stream, and brings that to a whole byte. */
RS_MUST_USE RsStatus rs_png_packer_flush(RsPngPacker *packer);

#endif
