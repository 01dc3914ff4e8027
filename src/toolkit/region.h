/* The pixels that a seed fill reaches. */
#ifndef RS_TOOLKIT_REGION_H
#define RS_TOOLKIT_REGION_H

#include <stdlib.h>

#include "toolkit/seed.h"

typedef struct RsRegion {
    const RsPixmap *pixmap;
    const RsSeedFill *fill;
    RsPixel seed_color;
    uint8_t *marks; /* 1 inside. Has a border of one pixel around the pixmap. */
    RsRect bounds;
} RsRegion;

/* The seed is inside the pixmap. Free `marks` whatever the result. */
RS_MUST_USE RsStatus rs_region_find(RsContext *context, const RsPixmap *pixmap,
                                    const RsSeedFill *fill, RsRegion *region);

static inline uint8_t *rs_region_mark(const RsRegion *region, int x, int y)
{
    RsRect rect = rs_rect_grow(region->pixmap->rect, 1, 1);
    return region->marks + (size_t)(y - rect.y0) * (size_t)rs_rect_width(rect) + (x - rect.x0);
}

/* The most that any channel differs by. */
static inline int rs_pixel_distance(RsPixel a, RsPixel b)
{
    int distance = 0;

    for (int i = 0; i < 4 && a != b; i++)
        distance =
            rs_max_int(distance, abs((int)rs_pixel_channel(a, i) - (int)rs_pixel_channel(b, i)));
    return distance;
}

/* Whether a pixel of this colour would join the region, if it touched it. */
static inline bool rs_region_admits(const RsRegion *region, RsPixel color)
{
    const RsSeedFill *fill = region->fill;
    RsPixel reference = fill->has_boundary ? fill->boundary : region->seed_color;
    return (rs_pixel_distance(color, reference) <= fill->tolerance) != fill->has_boundary;
}

#endif
