/* Kernels that composite rows of pixels. */
#ifndef RS_PIXEL_COMPOSITE_H
#define RS_PIXEL_COMPOSITE_H

#include "pixel/pixmap.h"
#include "simd/kernel.h"

/* A run of pixels in one row that a shape covers. */
typedef struct RsSpan {
    int x, length;
    const uint8_t *coverage; /* One for each pixel, or NULL where all are fully covered. */
} RsSpan;

typedef struct RsCompositor {
    /* Paints spans in one colour. `row` is the pixel whose x is `left`. */
    void (*paint)(RsPixel *row, int left, const RsSpan *spans, size_t count, RsPixel color);

    /* Paints all of `target` in one colour, through rows of coverage `stride` bytes apart. */
    void (*stamp)(const RsPixmap *target, const uint8_t *coverage, size_t stride, RsPixel color);

    /* Composites `source`, faded by `opacity`, over `target`. */
    void (*over)(RsPixel *target, const RsPixel *source, size_t count, uint32_t opacity);

    /* Composites `source` over `target` as far as each pixel is covered. */
    void (*over_covered)(RsPixel *target, const RsPixel *source, size_t count,
                         const uint8_t *coverage);

    /* These fade `target` by the alpha or the luminance of `mask`. */
    void (*mask_by_alpha)(RsPixel *target, const RsPixel *mask, size_t count);
    void (*mask_by_luminance)(RsPixel *target, const RsPixel *mask, size_t count);
} RsCompositor;

RS_KERNELS_DECLARE(RsCompositor, rs_compositor);

/* The weights of luminanceToAlpha, out of 65536. */
enum { RS_LUMINANCE_RED = 13926, RS_LUMINANCE_GREEN = 46885, RS_LUMINANCE_BLUE = 4725 };

/* Fades `target` by the luminance of `mask` in linear light. */
void rs_composite_mask_by_linear_luminance(RsPixel *target, const RsPixel *mask, size_t count);

/* Adds as much of `source` as each pixel of `target` still has room for. Shapes that share a pixel
 * then cover it fully between them. `coverage` may be NULL. */
void rs_composite_saturate(RsPixel *target, const RsPixel *source, size_t count,
                           const uint8_t *coverage);

#endif
