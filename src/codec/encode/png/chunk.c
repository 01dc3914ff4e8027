#include "codec/encode/png/chunk.h"

#include <zlib.h>

#include "core/base/bytes.h"

enum { FIELD = 4, CHUNK_SIZE = 32 * 1024 };

uint8_t *rs_png_put_chunk(uint8_t *start, const char *type, const uint8_t *data, size_t size)
{
    uint8_t *checked = rs_put_big_endian(start, (uint32_t)size, FIELD);
    memcpy(checked, type, FIELD);
    if (size > 0)
        memcpy(checked + FIELD, data, size);
    return rs_put_big_endian(checked + FIELD + size, (uint32_t)crc32_z(0, checked, FIELD + size),
                             FIELD);
}

/* Writes and empties `data`, followed by `more`. */
static RsStatus write_data_chunk(const RsPngImage *image, RsBuffer *data, RsText more)
{
    uint8_t head[3 * FIELD], tail[FIELD];
    size_t head_size = image->sequence ? 3 * FIELD : 2 * FIELD, size = data->count + more.length;
    if (size > INT32_MAX - FIELD)
        return rs_encoder_fail(image->job, "a part of it is too large for a chunk");

    memcpy(rs_put_big_endian(head, (uint32_t)(size + head_size - 2 * FIELD), FIELD),
           image->sequence ? "fdAT" : "IDAT", FIELD);
    if (image->sequence)
        rs_put_big_endian(head + 2 * FIELD, image->sequence, FIELD);
    const RsText parts[] = {{(const char *)head + FIELD, head_size - FIELD},
                            {(const char *)data->items, data->count},
                            more};
    data->count = 0;

    uint32_t crc = 0;
    RsStatus status = rs_encoder_write(image->job, head, FIELD);
    for (const RsText *part = parts; part < parts + RS_COUNT(parts) && status == RS_OK; part++) {
        if (part->length == 0)
            continue;
        crc = (uint32_t)crc32_z(crc, (const uint8_t *)part->data, part->length);
        status = rs_encoder_write(image->job, part->data, part->length);
    }
    rs_put_big_endian(tail, crc, FIELD);
    return status == RS_OK ? rs_encoder_write(image->job, tail, sizeof tail) : status;
}

RsStatus rs_png_add_data(const RsPngImage *image, RsBuffer *data, const uint8_t *more, size_t size)
{
    RsContext *context = image->job->context;
    if (image->sequence == 0 && data->count + size >= CHUNK_SIZE)
        return write_data_chunk(image, data, (RsText){(const char *)more, size});
    return rs_buffer_append(context, data, more, size) ? RS_OK : rs_context_status(context);
}

RsStatus rs_png_start_data(const RsPngImage *image, RsBuffer *data)
{
    static const uint8_t head[] = {0x78, 0x01}; /* Deflate, with a window of 32 KiB. */
    RsContext *context = image->job->context;
    return rs_buffer_append(context, data, head, sizeof head) ? RS_OK : rs_context_status(context);
}

RsStatus rs_png_end_data(const RsPngImage *image, RsBuffer *data, uint32_t adler)
{
    RsContext *context = image->job->context;
    uint8_t checksum[FIELD];
    rs_put_big_endian(checksum, adler, FIELD);
    if (!rs_buffer_append(context, data, checksum, FIELD) ||
        write_data_chunk(image, data, (RsText){NULL, 0}) != RS_OK)
        return rs_context_status(context);
    return image->ends_file ? rs_png_write_end(image->job) : RS_OK;
}

RsStatus rs_png_write_end(RsEncoderJob *job)
{
    uint8_t end[RS_PNG_CHUNK_FRAME];
    rs_png_put_chunk(end, "IEND", NULL, 0);
    return rs_encoder_write(job, end, sizeof end);
}
