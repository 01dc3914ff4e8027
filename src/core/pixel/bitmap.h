/* A picture that stays compact, as samples or as a file, until it is drawn.
 *
 * Whoever draws it calls `read`, which hands its rows to a reducer. The reducer averages them down
 * to the size that is needed as they come, so the picture is never held at its full size. */
#ifndef RS_CORE_PIXEL_BITMAP_H
#define RS_CORE_PIXEL_BITMAP_H

#include "core/pixel/pixmap.h"

typedef struct RsReduction RsReduction;

/* What one reading is asked for. */
typedef struct RsReducer {
    RsContext *context; /* For the reading's memory and failure. */
    int top, bottom;    /* The rows that are wanted, at full size. Others are ignored. */
    int most_halvings;  /* How often the reader may halve the picture by itself. */
    RsReduction *reduction;
} RsReducer;

/* The first member of whatever keeps the picture. */
typedef struct RsBitmap {
    int width, height; /* At least 1. */
    bool is_opaque;    /* A promise; false is always safe. */
    bool is_seekable;  /* A few rows cost only their share, so each band reads its own. */

    /* Adds at least the wanted rows, from the top down; the picture is transparent below the last
     * that is added. Called from any thread, any number of times and at once, with a context that
     * is only for this reading: RS_ERROR_INPUT and RS_ERROR_UNSUPPORTED become warnings. */
    RsStatus (*read)(const struct RsBitmap *bitmap, RsReducer *reducer);
} RsBitmap;

/* Says, before any row, that the reader has halved the picture this often, with its sides rounded
 * up. Rows are then counted, and are as long, as in the halved picture. */
void rs_reducer_set_halvings(RsReducer *reducer, int halvings);

/* These add row `y`, and return false once the reading has failed or needs no more rows. One
 * reading uses one of them throughout. */
bool rs_reducer_add_pixels(RsReducer *reducer, int y, const RsPixel *pixels);

/* One bit to a pixel, leftmost highest, which chooses between the same two colours in every row.
 * It is many times as fast. */
bool rs_reducer_add_bits(RsReducer *reducer, int y, const uint8_t *bits, const RsPixel colors[2]);

/* Along each axis, cell i reaches from origin + i * step to the next, in pixels of a bitmap. */
typedef struct RsLattice {
    RsPoint origin;
    RsPoint step; /* At least 1. */
} RsLattice;

/* Whether the cells are the bitmap's own pixels. */
static inline bool rs_lattice_is_plain(const RsLattice *lattice)
{
    return rs_point_equals(lattice->origin, (RsPoint){0, 0}) &&
           rs_point_equals(lattice->step, (RsPoint){1, 1});
}

/* The cells that hold some of the bitmap. */
RsRect rs_lattice_cells(const RsLattice *lattice, const RsBitmap *bitmap);

/* Sets each pixel of `target`, whose rectangle is among the lattice's cells, to the mean of what
 * lies in that cell. It does not depend on the rest of the rectangle. A damaged bitmap gives a
 * warning, and the rows before the damage. */
RS_MUST_USE RsStatus rs_bitmap_reduce(RsContext *context, const RsBitmap *bitmap,
                                      const RsLattice *lattice, const RsPixmap *target);

/* A bitmap of pixels that lie at the origin, are not empty and outlive it. NULL on failure. */
RS_MUST_USE const RsBitmap *rs_bitmap_of_pixmap(RsArena *arena, const RsPixmap *pixmap);

#endif
