#include "api/source.h"

#include <fcntl.h>
#include <unistd.h>

#include "api/readers.h"
#include "core/base/descriptor.h"

enum { READ_SIZE = 1 << 16 };

static RsStatus read_callback(RsContext *context, const RsDocumentSource *source, RsBuffer *buffer)
{
    while (rs_context_poll(context) == RS_OK && RS_ARRAY_RESERVE(context, buffer, READ_SIZE)) {
        ptrdiff_t count = source->read(source->user, buffer->items + buffer->count, READ_SIZE);
        if (count < 0 || count > READ_SIZE)
            return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "cannot read the input");

        buffer->count += (size_t)count;
        if (count == 0 || rs_limit_check(context, RS_LIMIT_INPUT, (double)buffer->count) != RS_OK)
            break;
    }
    return rs_context_status(context);
}

/* Whether a large file is for a reader that takes what it needs. It then gets the first bytes. */
static bool is_left_in_place(RsContext *context, int descriptor, RsDocumentBytes *bytes)
{
    RsBuffer *start = &bytes->buffer;
    if (bytes->file.st_size <= READ_SIZE ||
        !RS_ARRAY_RESERVE(context, start, RS_RECOGNIZED_BYTES) ||
        pread(descriptor, start->items, RS_RECOGNIZED_BYTES, 0) != RS_RECOGNIZED_BYTES ||
        !rs_reader_takes_file((RsText){(const char *)start->items, RS_RECOGNIZED_BYTES}))
        return false;
    start->count = RS_RECOGNIZED_BYTES;
    return true;
}

/* -1 for anything else, and for a file that cannot be opened at once. */
static int open_regular(const char *path, RsDocumentBytes *bytes)
{
    if (stat(path, &bytes->file) != 0 || !S_ISREG(bytes->file.st_mode))
        return -1;
    int given = rs_descriptor_named(path);
    bytes->has_folder = given < 0;
    return given >= 0 ? fcntl(given, F_DUPFD_CLOEXEC, 0)
                      : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
}

static RsStatus read_file(RsContext *context, const char *path, RsDocumentBytes *bytes)
{
    int descriptor = open_regular(path, bytes);
    if (descriptor < 0)
        return rs_input_read_file(context, path, &bytes->buffer);
    if (is_left_in_place(context, descriptor, bytes)) {
        bytes->input.descriptor = descriptor;
        return rs_limit_check(context, RS_LIMIT_INPUT, (double)bytes->file.st_size);
    }

    RsStatus status = rs_context_status(context);
    if (status == RS_OK)
        status = rs_input_read_descriptor(context, descriptor, &bytes->buffer);
    close(descriptor);
    return status;
}

/* Memory is only borrowed, so it is copied if it must be unpacked or outlast the call. */
static RsStatus read_memory(RsContext *context, RsText memory, RsDocumentBytes *bytes)
{
    if (rs_limit_check(context, RS_LIMIT_INPUT, (double)memory.length) != RS_OK)
        return rs_context_status(context);
    if (!rs_text_starts_with(memory, "\x1f\x8b") && !rs_reader_takes_file(memory))
        bytes->input.bytes = memory;
    else if (!rs_buffer_append(context, &bytes->buffer, memory.data, memory.length))
        return rs_context_status(context);
    return RS_OK;
}

RsStatus rs_source_read(RsContext *context, const RsDocumentSource *source, RsDocumentBytes *bytes,
                        const RsReader **reader)
{
    RsReadInput *input = &bytes->input;
    RsStatus status = source->path   ? read_file(context, source->path, bytes)
                      : source->read ? read_callback(context, source, &bytes->buffer)
                                     : read_memory(context, source->memory, bytes);
    if (status == RS_OK && input->descriptor < 0)
        status = rs_input_unpack(context, &bytes->buffer);
    if (status != RS_OK)
        return status;

    if (bytes->buffer.count > 0)
        input->bytes = rs_buffer_text(&bytes->buffer);
    input->size = input->descriptor < 0 ? input->bytes.length : (uint64_t)bytes->file.st_size;
    return *reader ? RS_OK : rs_reader_choose(context, input->bytes, reader);
}

void rs_document_bytes_release(RsDocumentBytes *bytes)
{
    if (bytes->input.descriptor >= 0)
        close(bytes->input.descriptor);
    rs_free(bytes->buffer.items);
    *bytes = (RsDocumentBytes){.input.descriptor = -1, .file = bytes->file};
}
