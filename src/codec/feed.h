/* Sends a picture that is already in memory to a sink. */
#ifndef RS_CODEC_FEED_H
#define RS_CODEC_FEED_H

#include "pixel/stripe.h"

/* Works on the context's threads. The top left of `picture` is the origin of the stripes, and the
 * sink may overwrite its pixels. */
RS_MUST_USE RsStatus rs_sink_feed(RsContext *context, const RsStripeSink *sink,
                                  const RsPixmap *picture);

#endif
