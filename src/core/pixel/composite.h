/* Kernels that composite rows of pixels. */
#ifndef RS_CORE_PIXEL_COMPOSITE_H
#define RS_CORE_PIXEL_COMPOSITE_H

#include "core/pixel/pixmap.h"
#include "core/simd/kernel.h"

/* Coverage for a rectangle of pixels. Each row is followed by zeros up to a multiple of
 * RS_STAMP_ALIGNMENT bytes. */
typedef struct RsStamp {
    const uint8_t *coverage;
    RsRect rect;
} RsStamp;

enum { RS_STAMP_ALIGNMENT = RS_MOST_LANES };

static inline int rs_stamp_stride(const RsStamp *stamp)
{
    return (rs_rect_width(stamp->rect) + RS_STAMP_ALIGNMENT - 1) & -RS_STAMP_ALIGNMENT;
}

static inline const uint8_t *rs_stamp_at(const RsStamp *stamp, int x, int y)
{
    return stamp->coverage + (y - stamp->rect.y0) * rs_stamp_stride(stamp) + (x - stamp->rect.x0);
}

typedef struct RsCompositor {
    /* Paints `area`, which lies in both the stamp and the target, in one colour. The target's
     * other pixels may be rewritten as they are. */
    void (*stamp)(const RsPixmap *target, RsRect area, const RsStamp *stamp, RsPixel color);

    /* Paints one colour as far as each pixel is covered, or fully if `coverage` is NULL. */
    void (*paint)(RsPixel *target, RsPixel color, size_t count, const uint8_t *coverage);

    /* Composites `source`, faded by `opacity`, over `target`. */
    void (*over)(RsPixel *target, const RsPixel *source, size_t count, uint32_t opacity);

    /* Composites `source` over `target` as far as each pixel is covered. */
    void (*over_covered)(RsPixel *target, const RsPixel *source, size_t count,
                         const uint8_t *coverage);

    /* These fade `target` by the alpha or the luminance of `mask`. */
    void (*mask_by_alpha)(RsPixel *target, const RsPixel *mask, size_t count);
    void (*mask_by_luminance)(RsPixel *target, const RsPixel *mask, size_t count);

    /* Adds each channel of `source`, times a `share` below 2^16, to its own sum. */
    void (*accumulate)(uint32_t *sums, const RsPixel *source, size_t count, uint32_t share);
} RsCompositor;

RS_KERNELS_DECLARE(RsCompositor, rs_compositor);

/* The weights of luminanceToAlpha, out of 65536. */
enum { RS_LUMINANCE_RED = 13926, RS_LUMINANCE_GREEN = 46885, RS_LUMINANCE_BLUE = 4725 };

#endif
