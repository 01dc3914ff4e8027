/* Seed fills: they recolour the region around one pixel. */
#ifndef RS_TOOLKIT_SEED_H
#define RS_TOOLKIT_SEED_H

#include "pixel/pixmap.h"

typedef struct RsSeedFill {
    int x, y;
    RsPixel color;

    /* The region holds all but the boundary colour, or else just the colour of the seed. */
    bool has_boundary;
    RsPixel boundary;

    bool is_eight_connected;
    int tolerance; /* Colours are alike if no channel differs by more than this. */
} RsSeedFill;

/* Passes under the anti-aliased edges around the region, in time linear in its area. Fails with
 * RS_ERROR_ARGUMENT if the seed is outside the pixmap. */
RS_MUST_USE RsStatus rs_seed_fill(RsContext *context, const RsPixmap *pixmap,
                                  const RsSeedFill *fill);

#endif
