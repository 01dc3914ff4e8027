#include "codec/writer.h"

#include "codec/encoder.h"

struct RsWriter {
    RsEncoderJob job;
    RsEncoder encoder;
};

static RsEncoderOpen *const openers[] = {
    [RS_FORMAT_PNG] = rs_png_open,
    [RS_FORMAT_BMP] = rs_bmp_open,
};

static RsStatus append(void *buffer, RsContext *context, const void *data, size_t size)
{
    return rs_buffer_append(context, buffer, data, size) ? RS_OK : rs_context_status(context);
}

RsOutput rs_output_to_buffer(RsBuffer *buffer)
{
    return (RsOutput){append, buffer};
}

uint32_t rs_encoding_pixels_per_metre(const RsEncoding *encoding)
{
    const double inches_per_metre = 1 / 0.0254;
    return (uint32_t)rs_max_int(rs_round_int(encoding->dpi * inches_per_metre), 0);
}

static const char *find_fault(const RsEncoding *encoding)
{
    if (encoding->width <= 0 || encoding->height <= 0)
        return "the picture has no pixels";
    if ((size_t)encoding->format >= RS_COUNT(openers))
        return "unknown output format";
    if (encoding->pixels == RS_PIXELS_GRAY16 && encoding->format != RS_FORMAT_PNG)
        return "only PNG holds 16-bit gray";
    return NULL;
}

RsStatus rs_writer_new(RsContext *context, const RsEncoding *encoding, RsOutput output,
                       RsWriter **writer)
{
    const char *fault = find_fault(encoding);
    if (fault)
        return rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE, "%s", fault);

    RsWriter *made = rs_alloc_zeroed(context, 1, sizeof *made);
    if (!made)
        return rs_context_status(context);

    made->job = (RsEncoderJob){context, *encoding, output};
    RsStatus status = openers[encoding->format](&made->job, &made->encoder);
    if (status != RS_OK) {
        rs_writer_free(made);
        return status;
    }
    *writer = made;
    return RS_OK;
}

const RsStripeSink *rs_writer_sink(const RsWriter *writer)
{
    return &writer->encoder.sink;
}

RsStatus rs_writer_finish(RsWriter *writer)
{
    const RsEncoder *encoder = &writer->encoder;
    return encoder->finish ? encoder->finish(encoder->sink.self) : RS_OK;
}

void rs_writer_free(RsWriter *writer)
{
    if (writer && writer->encoder.release)
        writer->encoder.release(writer->encoder.sink.self);
    rs_free(writer);
}
