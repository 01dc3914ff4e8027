#include "readers/pdf/file/file.h"

#include <errno.h>
#include <unistd.h>

#include "readers/pdf/file/stream.h"
#include "readers/pdf/file/syntax.h"

/* An object's length is not known until it is parsed, so it is read through a window that grows
 * until the object ends with room to spare for the keyword that follows. */
enum { FIRST_WINDOW = 1024, WINDOW_GROWTH = 8, SPARE_BYTES = 32 };

RsStatus rs_pdf_file_bytes(RsContext *context, const RsPdfFile *file, uint64_t offset,
                           uint64_t size, RsBuffer *buffer, RsText *bytes)
{
    const RsReadInput *input = &file->input;
    *bytes = rs_text("");
    if (offset >= input->size || size == 0)
        return RS_OK;

    size_t count = (size_t)(size < input->size - offset ? size : input->size - offset);
    if (input->descriptor < 0) {
        *bytes = (RsText){input->bytes.data + offset, count};
        return RS_OK;
    }

    buffer->count = 0;
    if (!RS_ARRAY_RESERVE(context, buffer, count))
        return rs_context_status(context);
    while (buffer->count < count) {
        ssize_t got = pread(input->descriptor, buffer->items + buffer->count, count - buffer->count,
                            (off_t)(offset + buffer->count));
        if (got == 0 || (got < 0 && errno != EINTR))
            return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "cannot read: %s",
                           got == 0 ? "the file has shrunk since it was opened" : strerror(errno));
        buffer->count += got > 0 ? (size_t)got : 0;
    }
    *bytes = rs_buffer_text(buffer);
    return RS_OK;
}

static bool take_count(RsText *text, uint32_t *count)
{
    uint64_t whole;
    bool is_taken = rs_pdf_take_whole(text, &whole) && whole <= INT32_MAX;
    *count = (uint32_t)whole;
    return is_taken;
}

bool rs_pdf_take_heading(RsText *text, uint32_t *id, uint32_t *generation)
{
    if (!take_count(text, id) || !take_count(text, generation))
        return false;
    *text = rs_pdf_skip_space(*text);
    if (!rs_text_starts_with(*text, "obj"))
        return false;
    *text = rs_text_after(*text, strlen("obj"));
    return true;
}

size_t rs_pdf_stream_gap(RsText text)
{
    size_t spaces = 0;
    while (spaces < text.length && text.data[spaces] == ' ')
        spaces++;
    text = rs_text_after(text, spaces);
    if (rs_text_starts_with(text, "\r\n"))
        return spaces + 2;
    return rs_text_starts_with(text, "\n") || rs_text_starts_with(text, "\r") ? spaces + 1 : 0;
}

typedef enum Reading { READING_DONE, READING_NEEDS_MORE, READING_FAILED } Reading;

static size_t decrypt_string(const void *self, uint8_t *bytes, size_t count)
{
    return rs_pdf_decrypt(self, bytes, count);
}

/* Where a reference is all that an object holds, the id stays that of its target. */
static void finish_object(const RsPdfParser *parser, uint32_t id, RsPdfObject *object)
{
    if (parser->is_damaged)
        rs_warn(parser->arena->context, RS_NOWHERE, "object %u has bad syntax, and is read in part",
                id);
    if (object->kind != RS_PDF_REFERENCE)
        object->id = id;
}

/* Each font and form that pages share parses its objects for itself, so they count as steps. */
static bool parse_once(RsPdf *pdf, RsPdfParser *parser, RsPdfObject *object)
{
    size_t length = parser->rest.length;
    bool is_read = rs_pdf_parse(parser, object) == RS_PDF_TOKEN_OBJECT;
    rs_pdf_parser_release(parser);
    pdf->steps += (length - parser->rest.length) / 2;
    return is_read;
}

static Reading parse_indirect(RsPdf *pdf, RsText window, uint64_t offset, uint32_t wanted,
                              RsPdfObject *object)
{
    RsPdfParser parser = {&pdf->arena, window, .has_references = true};
    uint32_t id, generation;
    if (!rs_pdf_take_heading(&parser.rest, &id, &generation) || (wanted != 0 && id != wanted))
        return READING_FAILED;

    RsPdfCipher cipher = {pdf->file->crypt, id, generation, .is_for_strings = true};
    parser.decrypt = cipher.crypt ? decrypt_string : NULL;
    parser.self = &cipher;
    if (!parse_once(pdf, &parser, object))
        *object = rs_pdf_null;

    RsText rest = rs_pdf_skip_space(parser.rest);
    if (rs_context_status(pdf->context) != RS_OK)
        return READING_FAILED;
    if (rest.length < SPARE_BYTES && offset + window.length < pdf->file->input.size)
        return READING_NEEDS_MORE;
    finish_object(&parser, id, object);
    if (object->kind == RS_PDF_DICTIONARY && rs_text_starts_with(rest, "stream")) {
        rest = rs_text_after(rest, strlen("stream"));
        object->kind = RS_PDF_STREAM;
        object->generation = generation;
        object->data_offset = offset + window.length - rest.length + rs_pdf_stream_gap(rest);
    }
    return READING_DONE;
}

bool rs_pdf_read_indirect(RsPdf *pdf, uint64_t offset, uint32_t id, RsPdfObject *object)
{
    RsBuffer buffer = {0};
    Reading reading = READING_NEEDS_MORE;
    for (uint64_t size = FIRST_WINDOW; reading == READING_NEEDS_MORE; size *= WINDOW_GROWTH) {
        RsText window;
        reading =
            rs_pdf_file_bytes(pdf->context, pdf->file, offset, size, &buffer, &window) == RS_OK
                ? parse_indirect(pdf, window, offset, id, object)
                : READING_FAILED;
    }
    rs_free(buffer.items);
    return reading == READING_DONE;
}

typedef struct Container {
    RsText bytes;
    RsPdfIndex index;
} Container;

static void release_container(void *thing)
{
    rs_free(((Container *)thing)->index.items);
}

static RsStatus index_container(RsPdf *pdf, const RsPdfObject *stream, Container *container)
{
    int count = rs_pdf_integer(rs_pdf_get(pdf, stream, "N"), 0);
    int first = rs_max_int(rs_pdf_integer(rs_pdf_get(pdf, stream, "First"), 0), 0);
    RsText heading = container->bytes;
    uint32_t id, offset;
    for (int i = 0; i < count && take_count(&heading, &id) && take_count(&heading, &offset); i++) {
        RsPdfLocation location = {id, RS_PDF_AT_OFFSET, (uint64_t)first + offset};
        if (location.place < container->bytes.length &&
            !RS_ARRAY_APPEND(pdf->context, &container->index, location))
            return rs_context_status(pdf->context);
    }
    return rs_pdf_index_sort(pdf->context, &container->index, true);
}

static void *make_container(RsPdf *own, const RsPdfObject *stream, const void *argument)
{
    (void)argument;
    Container *container = RS_ARENA_NEW(&own->arena, Container);
    if (!container || rs_pdf_stream_text(own, stream, &container->bytes) != RS_OK)
        return NULL;
    if (index_container(own, stream, container) == RS_OK)
        return container;
    release_container(container);
    return NULL;
}

static const Container *open_container(RsPdf *pdf, uint32_t id)
{
    static const RsPdfMaker maker = {make_container, release_container};
    if (id == 0) {
        rs_fail(pdf->context, RS_ERROR_INPUT, RS_NOWHERE, "there is no object 0");
        return NULL;
    }
    return rs_pdf_share(pdf, &(RsPdfObject){RS_PDF_REFERENCE, id}, &maker, NULL);
}

const RsPdfIndex *rs_pdf_contained_index(RsPdf *pdf, uint32_t container)
{
    const Container *opened = open_container(pdf, container);
    return opened ? &opened->index : NULL;
}

bool rs_pdf_read_contained(RsPdf *pdf, uint32_t container, uint32_t id, RsPdfObject *object)
{
    const Container *opened = open_container(pdf, container);
    const RsPdfLocation *location = opened ? rs_pdf_index_find(&opened->index, id) : NULL;
    if (!location)
        return false;

    RsPdfParser parser = {&pdf->arena, rs_text_after(opened->bytes, (size_t)location->place), true};
    bool is_read = parse_once(pdf, &parser, object);
    if (is_read)
        finish_object(&parser, id, object);
    return is_read;
}
