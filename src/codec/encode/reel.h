/* Turns the frames of an animation into those that a file stores. Equal frames become one, and
 * delays are rounded on the running total, so that they add up. It holds three pictures, and a
 * queue of the changes that are not yet written. */
#ifndef RS_CODEC_ENCODE_REEL_H
#define RS_CODEC_ENCODE_REEL_H

#include "codec/encode/encoder.h"

typedef struct RsQueuedFrame RsQueuedFrame;

typedef struct RsReel {
    RsPixmap written; /* The last that the encoder had. */
    RsPixmap waiting; /* The next for it, whose delay is not known until another differs. */
    RsPixmap incoming;
    double seconds;       /* Of all the frames so far. */
    double waiting_since; /* In ticks. */

    pthread_mutex_t lock; /* For the rest, and for the job's outlet once a frame is queued. */
    pthread_cond_t has_moved;
    RsQueuedFrame *first, *last, *untaken;
    int busy; /* The frames that are being compressed. */
} RsReel;

void rs_reel_init(RsReel *reel);

/* Gives the sink for a frame with the job's encoding. */
RS_MUST_USE RsStatus rs_reel_begin_frame(RsReel *reel, const RsEncoderJob *job, RsStripeSink *sink);

/* Queues what the frame settles. */
RS_MUST_USE RsStatus rs_reel_end_frame(RsReel *reel, RsEncoderJob *job);

/* Compresses the frames that no other thread has taken, on `threads` each, and writes those that
 * are next in line. Any threads may call it at once, also while one adds a frame. */
RS_MUST_USE RsStatus rs_reel_drain(RsReel *reel, RsEncoderJob *job, int threads);

/* Does nothing if there were no frames. */
RS_MUST_USE RsStatus rs_reel_finish(RsReel *reel, RsEncoderJob *job);
void rs_reel_release(RsReel *reel);

/* The smallest rectangle outside which two pictures of one size are equal. */
RsRect rs_reel_changes(const RsPixmap *a, const RsPixmap *b);

/* For a format whose frames can replace pixels. The patch's corner lies on multiples of
 * `alignment`. */
RS_MUST_USE RsStatus rs_reel_cut(RsContext *context, const RsReelFrame *frame, int alignment,
                                 bool may_overlay, RsReelPatch *patch);

#endif
