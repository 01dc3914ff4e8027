/* A picture passes through up to three steps: a survey of its colours, if a palette or a kind of
 * pixels must be chosen; their conversion; and the format's encoder, or else the reel that turns
 * whole frames into changes. */
#include "codec/encode/writer.h"

#include "codec/encode/color/convert.h"
#include "codec/encode/color/survey.h"
#include "codec/encode/reel.h"
#include "core/pixel/feed.h"

/* Up to this many pixels, holding a picture for its survey is better than painting it twice. */
enum { MOST_HELD_PIXELS = 1 << 22 };

struct RsWriter {
    RsEncoderJob job;
    RsPalette palette;
    RsReel reel;
    int added;
};

typedef struct InMemory {
    RsContext *context;
    RsPixmap pixmap;
    bool is_frame;
} InMemory;

static RsStatus paint_from_memory(void *self, const RsStripeSink *sink, bool is_survey)
{
    const InMemory *picture = self;
    (void)is_survey;
    if (!picture->is_frame)
        return rs_sink_feed(picture->context, sink, &picture->pixmap);

    /* A frame is only copied here, which is not worth starting threads for. */
    RsContext alone;
    rs_context_branch(&alone, picture->context);
    alone.threads = 1;
    RsStatus status = rs_sink_feed(&alone, sink, &picture->pixmap);
    RsStatus joined = rs_context_join(&alone);
    return status != RS_OK ? status : joined;
}

RsStatus rs_writer_new(RsContext *context, const RsFormat *format, RsOutput output,
                       RsWriter **writer)
{
    *writer = rs_alloc_zeroed(context, 1, sizeof **writer);
    if (!*writer)
        return rs_context_status(context);
    (*writer)->job = (RsEncoderJob){context, format, {context, output}, &(*writer)->palette};
    rs_reel_init(&(*writer)->reel);
    return RS_OK;
}

const RsFormat *rs_writer_format(const RsWriter *writer)
{
    return writer->job.format;
}

/* A format that lacks a kind of pixels holds their colours in a richer one. */
static RsPixelKind choose_stored(const RsFormat *format, const RsEncoding *wanted)
{
    if (rs_is_among((int)wanted->pixels, format->stores))
        return wanted->pixels;
    if (wanted->pixels == RS_PIXELS_MONO && rs_is_among(RS_PIXELS_GRAY, format->stores))
        return RS_PIXELS_GRAY;
    return rs_format_keeps_alpha(format, wanted) || !rs_is_among(RS_PIXELS_RGB, format->stores)
               ? RS_PIXELS_RGBA
               : RS_PIXELS_RGB;
}

static RsStatus paint_converted(RsWriter *writer, const RsEncoding *wanted, RsPainter painter,
                                const RsStripeSink *sink)
{
    RsPixelConverter converter;
    RsStatus status = rs_pixel_converter_init(&converter, &writer->job, wanted, sink);
    if (status == RS_OK)
        status = painter.paint(painter.self, &converter.sink, false);
    rs_pixel_converter_release(&converter);
    return status;
}

/* What the job's encoder and converter need to know of a picture whose colours are chosen. */
static void describe(RsWriter *writer, const RsEncoding *wanted, RsPixelKind stored)
{
    writer->job.encoding = *wanted;
    writer->job.encoding.pixels = stored;
    if (wanted->pixels == RS_PIXELS_PALETTE && wanted->palette)
        writer->palette = *wanted->palette;
    else
        rs_palette_of_grays(wanted->pixels == RS_PIXELS_MONO ? 2 : RS_PALETTE_MAX,
                            &writer->palette);
}

static RsStatus encode(RsWriter *writer, const RsEncoding *wanted, RsPainter painter)
{
    RsEncoderJob *job = &writer->job;
    RsEncoder encoder = {0};
    describe(writer, wanted, choose_stored(job->format, wanted));

    RsStatus status = job->format->encoder->open(job, &encoder);
    if (status == RS_OK)
        status = paint_converted(writer, wanted, painter, &encoder.sink);
    status = rs_encoder_close(&encoder, status);
    job->index++;
    return status;
}

static bool needs_survey(const RsEncoding *encoding)
{
    return encoding->pixels == RS_PIXELS_AUTO ||
           (encoding->pixels == RS_PIXELS_PALETTE && !encoding->palette);
}

static RsStatus survey_and_encode(RsWriter *writer, RsEncoding wanted, RsPainter painter)
{
    RsPalette palette;
    RsStatus status =
        rs_survey(writer->job.context, writer->job.format, painter, &wanted.pixels, &palette);
    wanted.palette = &palette;
    return status == RS_OK ? encode(writer, &wanted, painter) : status;
}

static RsStatus add_still(RsWriter *writer, const RsEncoding *encoding, RsPainter painter)
{
    if (!needs_survey(encoding))
        return encode(writer, encoding, painter);
    if (painter.paint == paint_from_memory ||
        (double)encoding->width * encoding->height > MOST_HELD_PIXELS)
        return survey_and_encode(writer, *encoding, painter);

    InMemory held = {writer->job.context};
    RsRect rect = {0, 0, encoding->width, encoding->height};
    RsStatus status = rs_pixmap_init(&held.pixmap, held.context, rect);
    RsStripeSink sink = rs_stripe_sink_of_pixmap(&held.pixmap);
    if (status == RS_OK)
        status = painter.paint(painter.self, &sink, false);
    if (status == RS_OK)
        status = survey_and_encode(writer, *encoding, (RsPainter){paint_from_memory, &held});
    rs_pixmap_release(&held.pixmap);
    return status;
}

/* A palette that suited each frame in turn would flicker, so frames keep their colours. */
static RsStatus add_frame(RsWriter *writer, RsEncoding wanted, RsPainter painter)
{
    if (needs_survey(&wanted))
        wanted.pixels = RS_PIXELS_RGBA;
    describe(writer, &wanted, RS_PIXELS_RGBA);

    RsStripeSink sink;
    RsStatus status = rs_reel_begin_frame(&writer->reel, &writer->job, &sink);
    if (status == RS_OK)
        status = paint_converted(writer, &wanted, painter, &sink);
    return status == RS_OK ? rs_reel_end_frame(&writer->reel, &writer->job) : status;
}

static bool goes_on_reel(const RsWriter *writer, const RsEncoding *encoding)
{
    return encoding->seconds > 0 && writer->job.format->encoder->frames;
}

static RsStatus check_sequence(const RsWriter *writer, const RsEncoding *encoding)
{
    const RsEncoderJob *job = &writer->job;
    const RsFormat *format = job->format;
    bool is_frame = encoding->seconds > 0;

    if (is_frame && rs_format_check_frames(job->context, format) != RS_OK)
        return rs_context_status(job->context);
    if (writer->added == 0 || format->holds_pages || format->holds_sizes)
        return RS_OK;
    if (!is_frame || job->encoding.seconds == 0)
        return rs_fail(job->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "%s cannot hold several pages; TIFF can", format->title);
    if (encoding->width != job->encoding.width || encoding->height != job->encoding.height)
        return rs_fail(job->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "the frames of an animation must all be %d x %d, as the first is",
                       job->encoding.width, job->encoding.height);
    return RS_OK;
}

static RsStatus add(RsWriter *writer, const RsEncoding *encoding, RsPainter painter)
{
    RsEncoderJob *job = &writer->job;
    if (rs_format_check_pixels(job->context, job->format, encoding->pixels) != RS_OK ||
        rs_format_check_size(job->context, job->format, encoding->width, encoding->height) !=
            RS_OK ||
        check_sequence(writer, encoding) != RS_OK)
        return rs_context_status(job->context);

    writer->added++;
    RsStatus status = goes_on_reel(writer, encoding) ? add_frame(writer, *encoding, painter)
                                                     : add_still(writer, encoding, painter);
    /* Whoever reads a pipe of pages or frames should not wait for the next. */
    return status == RS_OK && job->format->holds_pages ? rs_outlet_flush(&job->outlet) : status;
}

RsStatus rs_writer_draw(RsWriter *writer, const RsEncoding *encoding, RsPainter painter)
{
    RsStatus status = add(writer, encoding, painter);
    return status == RS_OK ? rs_writer_catch_up(writer, writer->job.context->threads) : status;
}

RsStatus rs_writer_add(RsWriter *writer, const RsEncoding *encoding, const RsPixmap *picture)
{
    RsStatus status = rs_writer_queue(writer, encoding, picture);
    return status == RS_OK ? rs_writer_catch_up(writer, writer->job.context->threads) : status;
}

RsStatus rs_writer_queue(RsWriter *writer, const RsEncoding *encoding, const RsPixmap *picture)
{
    InMemory in_memory = {writer->job.context, *picture, goes_on_reel(writer, encoding)};
    return add(writer, encoding, (RsPainter){paint_from_memory, &in_memory});
}

RsStatus rs_writer_catch_up(RsWriter *writer, int threads)
{
    return rs_reel_drain(&writer->reel, &writer->job, threads);
}

RsStatus rs_writer_finish(RsWriter *writer)
{
    RsEncoderJob *job = &writer->job;
    if (writer->added == 0)
        return rs_fail(job->context, RS_ERROR_ARGUMENT, RS_NOWHERE, "the file has no picture");

    RsStatus status = rs_reel_finish(&writer->reel, job);
    if (status == RS_OK && job->format->encoder->finish)
        status = job->format->encoder->finish(job);
    job->outlet.will_rewrite = false;
    return status == RS_OK ? rs_outlet_flush(&job->outlet) : status;
}

void rs_writer_free(RsWriter *writer)
{
    if (!writer)
        return;
    if (writer->job.state)
        writer->job.format->encoder->release(writer->job.state);
    rs_reel_release(&writer->reel);
    rs_free(writer->job.outlet.held.items);
    rs_free(writer);
}
