/* Writes a file of one picture or several: pages, the sizes of an icon, or frames. */
#ifndef RS_CODEC_ENCODE_WRITER_H
#define RS_CODEC_ENCODE_WRITER_H

#include "codec/encode/format.h"
#include "codec/encode/output.h"
#include "core/pixel/stripe.h"

/* Used by one thread at a time. After a failure, it can only be freed. */
typedef struct RsWriter RsWriter;

/* Writes nothing yet. */
RS_MUST_USE RsStatus rs_writer_new(RsContext *context, const RsFormat *format, RsOutput output,
                                   RsWriter **writer);

const RsFormat *rs_writer_format(const RsWriter *writer);

/* Gives every stripe of a picture to the sink, on no more threads than the writer's context has. A
 * large picture whose colours must be known first is painted twice, rather than held: first for a
 * survey. */
typedef struct RsPainter {
    RsStatus (*paint)(void *self, const RsStripeSink *sink, bool is_survey);
    void *self;
} RsPainter;

/* Adds a picture, and encodes it as its stripes arrive. Fails before anything is painted if the
 * format cannot hold it. Frames must all be of one size. */
RS_MUST_USE RsStatus rs_writer_draw(RsWriter *writer, const RsEncoding *encoding,
                                    RsPainter painter);

/* The same for a picture in memory, which may be overwritten. */
RS_MUST_USE RsStatus rs_writer_add(RsWriter *writer, const RsEncoding *encoding,
                                   const RsPixmap *picture);

/* The same in two steps. The second compresses and writes the frames of GIF, PNG and WebP, on
 * `threads` each. Any threads may take it at once, also while one takes the first. */
RS_MUST_USE RsStatus rs_writer_queue(RsWriter *writer, const RsEncoding *encoding,
                                     const RsPixmap *picture);
RS_MUST_USE RsStatus rs_writer_catch_up(RsWriter *writer, int threads);

/* Completes the file, which needs at least one picture. */
RS_MUST_USE RsStatus rs_writer_finish(RsWriter *writer);

/* Accepts NULL. */
void rs_writer_free(RsWriter *writer);

#endif
