/* How a picture leaves the renderer: in stripes that are drawn and packed in parallel, then
 * emitted in order. Memory therefore does not grow with the height of the picture. */
#ifndef RS_CORE_PIXEL_STRIPE_H
#define RS_CORE_PIXEL_STRIPE_H

#include "core/pixel/pixmap.h"

/* Fixed, so that a file's bytes do not depend on the number of threads. */
enum { RS_STRIPE_ROWS = 64 };

typedef struct RsStripe {
    RsRect rect;    /* In output pixels: x0 is 0, and y0 is a multiple of RS_STRIPE_ROWS. */
    int worker;     /* Below the context's thread count; packs one stripe at a time. */
    RsBuffer bytes; /* Empty at first; for the sink to fill in pack() and read in emit(). */
} RsStripe;

/* For a sink whose stripes just hold their pixels: adds rows to the bytes, and shows them all. */
RS_MUST_USE RsStatus rs_stripe_keep_rows(RsContext *context, RsStripe *stripe,
                                         const RsPixmap *rows);
RsPixmap rs_stripe_kept_rows(const RsStripe *stripe);

typedef struct RsStripeSink {
    /* Called from any thread with consecutive rows of the stripe, top first, until they are all
     * given. The rows are as wide as the stripe, and may be overwritten. */
    RsStatus (*pack)(void *self, RsStripe *stripe, const RsPixmap *rows);

    /* Called for one packed stripe at a time, in order, from any thread. May be NULL. */
    RsStatus (*emit)(void *self, const RsStripe *stripe);

    void *self;
    bool is_bottom_up; /* Emit the last stripe first. */

    /* May be NULL. Otherwise it is as large as the picture, and rows may be made there. */
    const RsPixmap *room;
} RsStripeSink;

/* Makes the stripes of a picture. */
typedef struct RsStripeMaker {
    /* Called from any thread. Passes all the rows of the stripe to the sink's pack(). */
    RsStatus (*make)(void *self, RsStripe *stripe);

    /* May be NULL. Called after each emit(), with the finished share from 0 to 1. */
    void (*progress)(void *self, double share);

    void *self;
    int width, height;
    int threads; /* At most the context's. */

    /* May be NULL. Otherwise, when memory runs short, this frees what the threads hold, and fewer
     * threads make again the stripes that are not yet emitted. */
    void (*start_afresh)(void *self);
} RsStripeMaker;

RS_MUST_USE RsStatus rs_stripes_run(RsContext *context, const RsStripeMaker *maker,
                                    const RsStripeSink *sink);

/* A sink that copies the picture into `target`, which is as large and may lie anywhere. */
RsStripeSink rs_stripe_sink_of_pixmap(const RsPixmap *target);

#endif
