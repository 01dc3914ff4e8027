/* PNG's filters, which store each byte as its difference from a guess. */
#ifndef RS_CODEC_ENCODE_PNG_FILTER_H
#define RS_CODEC_ENCODE_PNG_FILTER_H

#include "codec/encode/kernels.h"
#include "codec/encode/row.h"
#include "codec/stream/png_predictor.h"

typedef struct RsPngFilter {
    const RsCodecKernels *kernels;
    size_t size; /* Of a row. */
    size_t step; /* From a byte to the same one of the next pixel. */
} RsPngFilter;

RsPngFilter rs_png_filter(RsSimd simd, RsLayout layout, int width);

/* Writes the filtered row to `line`. The predictor is not Average. */
void rs_png_filter_apply(const RsPngFilter *filter, RsPngPredictor predictor, const uint8_t *row,
                         const uint8_t *above, uint8_t *line);

/* The predictor under which the row promises to compress best, after rows under `current`.
 * Overwrites `line`. */
RsPngPredictor rs_png_filter_choose(const RsPngFilter *filter, RsPngPredictor current,
                                    const uint8_t *row, const uint8_t *above, uint8_t *line);

#endif
