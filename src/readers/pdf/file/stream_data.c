/* Reads the data of streams that stream.c has described. */
#include "codec/decode/jbig2/jbig2.h"
#include "core/base/scalar.h"
#include "readers/pdf/file/file.h"
#include "readers/pdf/file/stream.h"

enum { PIECE_SIZE = 1 << 18 };

/* Bytes that lie in `buffer`, or in memory that the file holds. */
typedef struct Stage {
    RsText bytes;
    RsBuffer buffer;
} Stage;

static void warn_of_damage(RsContext *context)
{
    rs_warn(context, RS_NOWHERE, "a stream's data is damaged, and the rest of it is skipped");
}

static RsStatus read_raw(RsContext *context, const RsPdfData *data, Stage *stage)
{
    stage->bytes = data->inline_bytes;
    if (!data->file)
        return RS_OK;
    RsStatus status = rs_pdf_file_bytes(context, data->file, data->offset, data->length,
                                        &stage->buffer, &stage->bytes);
    if (status != RS_OK || !data->is_encrypted)
        return status;

    RsBuffer *buffer = &stage->buffer;
    if (buffer->count == 0 &&
        !rs_buffer_append(context, buffer, stage->bytes.data, stage->bytes.length))
        return rs_context_status(context);
    RsPdfCipher cipher = {data->file->crypt, data->id, data->generation};
    buffer->count = rs_pdf_decrypt(&cipher, buffer->items, buffer->count);
    stage->bytes = rs_buffer_text(buffer);
    return RS_OK;
}

static RsStatus unpack(RsContext *context, const RsCoding *coding, RsText input, size_t most,
                       RsBuffer *output)
{
    RsUnpacked result = {0};
    RsStatus status =
        input.length > 0 ? rs_unpack(context, coding, input, most, output, &result) : RS_OK;
    if (status == RS_OK && result.is_damaged)
        warn_of_damage(context);
    return status;
}

static void move_on(Stage *stage, RsBuffer next)
{
    rs_free(stage->buffer.items);
    *stage = (Stage){rs_buffer_text(&next), next};
}

/* Undoes the first `count` codings. The caller frees the stage's buffer whatever the result. */
static RsStatus read_through(RsContext *context, const RsPdfData *data, size_t count, Stage *stage)
{
    RsStatus status = read_raw(context, data, stage);
    for (size_t i = 0; i < count && status == RS_OK; i++) {
        RsBuffer next = {0};
        status = unpack(context, &data->codings[i], stage->bytes, SIZE_MAX, &next);
        move_on(stage, next);
    }
    return status;
}

/* Undoes all of them, and JBIG2 too. */
static RsStatus read_whole(RsContext *context, const RsPdfData *data, Stage *stage)
{
    RsStatus status = read_through(context, data, data->coding_count, stage);
    if (status != RS_OK || data->image_coding != RS_PDF_JBIG2)
        return status;

    Stage globals = {0};
    RsBuffer samples = {0};
    if (data->globals)
        status = read_through(context, data->globals, data->globals->coding_count, &globals);
    if (status == RS_OK)
        status = rs_jbig2_decode(context, globals.bytes, stage->bytes, data->width, data->height,
                                 &samples);
    rs_free(globals.buffer.items);
    move_on(stage, samples);
    return status;
}

static bool ends_in_coding(const RsPdfData *data)
{
    return data->coding_count > 0 && data->image_coding != RS_PDF_JBIG2;
}

RsStatus rs_pdf_data_read(RsContext *context, const RsPdfData *data, size_t most, RsBuffer *bytes)
{
    Stage stage = {0};
    if (ends_in_coding(data)) {
        size_t last = data->coding_count - 1;
        if (read_through(context, data, last, &stage) == RS_OK)
            (void)unpack(context, &data->codings[last], stage.bytes, most, bytes);
    } else if (read_whole(context, data, &stage) == RS_OK) {
        size_t count = rs_min_size(stage.bytes.length, most);
        if (!bytes->items && stage.buffer.count > 0) {
            *bytes = (RsBuffer){stage.buffer.items, count, stage.buffer.capacity};
            return RS_OK;
        }
        (void)!rs_buffer_append(context, bytes, stage.bytes.data, count);
    }
    rs_free(stage.buffer.items);
    return rs_context_status(context);
}

static RsStatus flow_unpacked(RsContext *context, const RsCoding *coding, RsText input,
                              RsPdfTake *take, void *self)
{
    if (!rs_coding_is_valid(coding)) {
        warn_of_damage(context);
        return rs_context_status(context);
    }
    RsUnpacker *unpacker = rs_unpacker_new(context, coding);
    RsBuffer piece = {0};
    RsFlow flow = unpacker ? RS_FLOW_GOING : RS_FLOW_FAILED;
    while (flow == RS_FLOW_GOING && rs_context_poll(context) == RS_OK) {
        piece.count = 0;
        flow = rs_unpacker_step(unpacker, &input, true, &piece);
        if (flow != RS_FLOW_FAILED && piece.count > 0 && !take(self, rs_buffer_text(&piece)))
            flow = RS_FLOW_ENDED;
    }
    if (flow == RS_FLOW_DAMAGED)
        warn_of_damage(context);
    rs_free(piece.items);
    rs_unpacker_free(unpacker);
    return rs_context_status(context);
}

static RsStatus flow_plain(RsContext *context, const RsPdfData *data, Stage *stage, RsPdfTake *take,
                           void *self)
{
    for (uint64_t done = 0; done < data->length; done += PIECE_SIZE) {
        uint64_t size = data->length - done < PIECE_SIZE ? data->length - done : PIECE_SIZE;
        if (rs_pdf_file_bytes(context, data->file, data->offset + done, size, &stage->buffer,
                              &stage->bytes) != RS_OK ||
            !take(self, stage->bytes))
            break;
    }
    return rs_context_status(context);
}

RsStatus rs_pdf_data_flow(RsContext *context, const RsPdfData *data, RsPdfTake *take, void *self)
{
    Stage stage = {0};
    if (ends_in_coding(data)) {
        size_t last = data->coding_count - 1;
        if (read_through(context, data, last, &stage) == RS_OK)
            (void)flow_unpacked(context, &data->codings[last], stage.bytes, take, self);
    } else if (data->file && !data->is_encrypted && data->image_coding != RS_PDF_JBIG2) {
        (void)flow_plain(context, data, &stage, take, self);
    } else if (read_whole(context, data, &stage) == RS_OK && stage.bytes.length > 0) {
        take(self, stage.bytes);
    }
    rs_free(stage.buffer.items);
    return rs_context_status(context);
}
