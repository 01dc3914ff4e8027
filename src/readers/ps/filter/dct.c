/* DCTDecode. The markers are followed to the end of the JPEG, which is then decoded at once. */
#include "codec/decode/decode.h"
#include "readers/ps/filter/kinds.h"

enum { MARKER = 0xff, TEMPORARY = 0x01, FIRST_RESTART = 0xd0, END_OF_IMAGE = 0xd9 };

typedef struct Dct {
    int color_transform;
    size_t scanned; /* Bytes of the source, none of which has been used yet. */
    RsJpegSamples result;
    size_t delivered;
    bool is_decoded;
} Dct;

static RsPsError open_dct(RsPs *ps, RsPsStream *stream, const RsPsDict *parameters)
{
    Dct *dct = stream->state;
    dct->color_transform = rs_ps_dict_integer(ps, parameters, "ColorTransform", -1);
    return RS_PS_OK;
}

/* Scans the bytes that are ready, and returns how many must be for it to go on: 0 at the end. */
static size_t scan(Dct *dct, const uint8_t *bytes, size_t size)
{
    while (dct->scanned < size) {
        const uint8_t *marker = memchr(bytes + dct->scanned, MARKER, size - dct->scanned);
        dct->scanned = marker ? (size_t)(marker - bytes) : size;
        if (dct->scanned + 2 > size)
            break;
        if (marker[1] == END_OF_IMAGE)
            return 0;

        bool stands_alone = marker[1] <= TEMPORARY || marker[1] == MARKER ||
                            (marker[1] >= FIRST_RESTART && marker[1] < END_OF_IMAGE);
        if (!stands_alone && dct->scanned + 4 > size)
            return dct->scanned + 4;
        dct->scanned += stands_alone ? 1 : 2 + (size_t)(marker[2] << 8 | marker[3]);
    }
    return dct->scanned + 2;
}

static RsPsError decode(RsPs *ps, Dct *dct, RsPsStream *source)
{
    size_t wanted;
    while ((wanted = scan(dct, source->next, rs_ps_stream_ready(source))) > 0 &&
           !source->is_finished) {
        RsPsError error = rs_ps_stream_want(ps, source, wanted);
        if (error)
            return error;
    }

    RsText jpeg = {(const char *)source->next,
                   wanted ? rs_ps_stream_ready(source) : dct->scanned + 2};
    source->next += jpeg.length;
    dct->is_decoded = true;
    if (rs_jpeg_decode_samples(ps->context, jpeg, dct->color_transform, &dct->result) == RS_OK)
        return rs_ps_charge(ps, dct->result.samples.count / 4);

    dct->result.samples.count = 0;
    return rs_context_recover(ps->context, rs_ps_place(ps), "DCTDecode") == RS_OK ? RS_PS_IOERROR
                                                                                  : RS_PS_FATAL;
}

static void release_dct(RsPsStream *stream)
{
    const Dct *dct = stream->state;
    rs_free(dct->result.samples.items);
}

static RsPsError fill_dct(RsPs *ps, RsPsStream *stream)
{
    Dct *dct = stream->state;
    RsPsError error = dct->is_decoded ? RS_PS_OK : decode(ps, dct, stream->source);
    if (error)
        return error;

    const RsBuffer *samples = &dct->result.samples;
    size_t left = samples->count - dct->delivered;
    size_t count = rs_min_size(left, RS_PS_STREAM_CHUNK);
    if (count > 0 &&
        (error = rs_ps_stream_append(ps, stream, samples->items + dct->delivered, count)))
        return error;
    dct->delivered += count;
    stream->is_finished = count == left;
    return RS_PS_OK;
}

const RsPsFilterKind rs_ps_dct_decoder = {.name = "DCTDecode",
                                          .state_size = sizeof(Dct),
                                          .open = open_dct,
                                          .fill = fill_dct,
                                          .release = release_dct};
