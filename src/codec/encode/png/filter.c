#include "codec/encode/png/filter.h"

#include <string.h>

RsPngFilter rs_png_filter(RsSimd simd, RsLayout layout, int width)
{
    return (RsPngFilter){RS_KERNELS_SELECT(simd, rs_codec_kernels),
                         rs_row_size(layout, (size_t)width), rs_row_size(layout, 1)};
}

void rs_png_filter_apply(const RsPngFilter *filter, RsPngPredictor predictor, const uint8_t *row,
                         const uint8_t *above, uint8_t *line)
{
    const RsCodecKernels *kernels = filter->kernels;
    size_t size = filter->size, step = filter->step;
    if (predictor == RS_PREDICT_NONE) {
        memcpy(line, row, size);
    } else if (predictor == RS_PREDICT_SUB) {
        memcpy(line, row, step);
        kernels->subtract(row + step, row, size - step, line + step);
    } else if (predictor == RS_PREDICT_UP) {
        kernels->subtract(row, above, size, line);
    } else {
        kernels->subtract(row, above, step, line);
        kernels->subtract_paeth(row + step, above + step, size - step, step, line + step);
    }
}

static size_t weigh(const RsPngFilter *filter, const uint8_t *bytes)
{
    return filter->kernels->weigh(bytes + filter->step, filter->size - filter->step, filter->step);
}

/* Weights leave out copies, of which unfiltered rows have far more, and which a change of filter
 * cuts off. The percentages that make up for that were found by trial on real drawings. An icon is
 * too small to repeat much. */
RsPngPredictor rs_png_filter_choose(const RsPngFilter *filter, RsPngPredictor current,
                                    const uint8_t *row, const uint8_t *above, uint8_t *line)
{
    enum { STAYS_NONE = 40, BECOMES_NONE = 60, UP = 100, PAETH = 95 };
    enum { WIDEST_ICON = 1024, NONE_IN_ICON = 20 };
    size_t percentage = current == RS_PREDICT_NONE ? STAYS_NONE : BECOMES_NONE;
    if (filter->size <= WIDEST_ICON)
        percentage += NONE_IN_ICON;
    size_t none = weigh(filter, row) * percentage;
    rs_png_filter_apply(filter, RS_PREDICT_UP, row, above, line);
    size_t up = weigh(filter, line) * UP;

    /* Paeth's filter is slow, so it is tried only where it may win, and has something to gain. */
    if (2 * up < 3 * none && up > UP * filter->size / 20) {
        rs_png_filter_apply(filter, RS_PREDICT_PAETH, row, above, line);
        size_t paeth = weigh(filter, line) * PAETH;
        if (paeth < up && paeth < none)
            return RS_PREDICT_PAETH;
    }
    return up < none ? RS_PREDICT_UP : RS_PREDICT_NONE;
}
