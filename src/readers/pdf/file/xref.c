#include "readers/pdf/file/xref.h"

#include "core/base/cursor.h"
#include "readers/pdf/file/stream.h"
#include "readers/pdf/file/syntax.h"

enum { TAIL_SIZE = 2048, WINDOW_SIZE = 1 << 16, LINE_MAX_SIZE = 256, SECTIONS_MAX = 1 << 16 };

/* Sections are read from the newest back, so the first location of each id holds. */
typedef struct Reader {
    RsPdfFile *file;
    RsPdf *pdf;
    RsPdfIndex found;
    RsPdfIndex freed; /* By the table in hand; a hybrid's stream overrides these. */
    RsTable visited;

    RsBuffer buffer;
    RsText rest;
    uint64_t end; /* The offset of the end of `rest`. */
} Reader;

static RsStatus fail_damaged(const Reader *reader)
{
    return rs_fail(reader->pdf->context, RS_ERROR_INPUT, RS_NOWHERE,
                   "the table of cross-references is damaged");
}

static RsStatus look_at(Reader *reader, uint64_t offset, uint64_t size)
{
    RsStatus status = rs_pdf_file_bytes(reader->pdf->context, reader->file, offset, size,
                                        &reader->buffer, &reader->rest);
    reader->end = offset + reader->rest.length;
    return status;
}

/* Makes sure that the next line is in view. */
static RsStatus look_ahead(Reader *reader)
{
    if (reader->rest.length >= LINE_MAX_SIZE || reader->end >= reader->file->input.size)
        return RS_OK;
    RsStatus status = rs_context_poll(reader->pdf->context);
    return status != RS_OK ? status
                           : look_at(reader, reader->end - reader->rest.length, WINDOW_SIZE);
}

static RsStatus read_subsection(Reader *reader, uint64_t first, uint64_t count)
{
    RsContext *context = reader->pdf->context;
    if (first > INT32_MAX || count > INT32_MAX - first)
        return fail_damaged(reader);

    for (uint64_t i = 0; i < count && look_ahead(reader) == RS_OK; i++) {
        uint64_t offset, generation;
        if (!rs_pdf_take_whole(&reader->rest, &offset) ||
            !rs_pdf_take_whole(&reader->rest, &generation))
            return fail_damaged(reader);
        RsText kind = rs_pdf_take_word(&reader->rest);
        if (!rs_text_is(kind, "n") && !rs_text_is(kind, "f"))
            return fail_damaged(reader);

        /* Some writers number the head of the free list as 1. */
        if (i == 0 && first == 1 && kind.data[0] == 'f' && generation == UINT16_MAX)
            first = 0;
        bool is_used = kind.data[0] == 'n' && offset > 0;
        RsPdfLocation location = {(uint32_t)(first + i), is_used ? RS_PDF_AT_OFFSET : RS_PDF_FREE,
                                  reader->file->start + offset};
        RsPdfIndex *index = is_used ? &reader->found : &reader->freed;
        if (!RS_ARRAY_APPEND(context, index, location))
            break;
    }
    return rs_context_status(context);
}

static RsStatus read_table(Reader *reader, RsPdfObject *trailer)
{
    while (look_ahead(reader) == RS_OK &&
           !rs_text_starts_with(rs_pdf_skip_space(reader->rest), "trailer")) {
        uint64_t first, count;
        if (!rs_pdf_take_whole(&reader->rest, &first) || !rs_pdf_take_whole(&reader->rest, &count))
            return fail_damaged(reader);
        if (read_subsection(reader, first, count) != RS_OK)
            break;
    }
    if (rs_context_status(reader->pdf->context) != RS_OK)
        return rs_context_status(reader->pdf->context);

    uint64_t offset = reader->end - rs_pdf_skip_space(reader->rest).length + strlen("trailer");
    if (look_at(reader, offset, WINDOW_SIZE) != RS_OK)
        return rs_context_status(reader->pdf->context);
    RsPdfParser parser = {&reader->pdf->arena, reader->rest, .has_references = true};
    rs_pdf_parse(&parser, trailer);
    rs_pdf_parser_release(&parser);
    return trailer->kind == RS_PDF_DICTIONARY ? RS_OK : fail_damaged(reader);
}

static uint64_t take_field(RsCursor *cursor, int size, uint64_t otherwise)
{
    uint64_t value = 0;
    for (int i = 0; i < size; i++)
        value = value << 8 | rs_cursor_big(cursor, 1);
    return size > 0 ? value : otherwise;
}

static RsStatus read_rows(Reader *reader, RsCursor *rows, const int sizes[3], int first, int count)
{
    RsContext *context = reader->pdf->context;
    if (first < 0 || count > INT32_MAX - first)
        return fail_damaged(reader);

    /* The data often ends before the count does, and what it has is good. */
    for (int i = 0; i < count && rows->rest.length > 0; i++) {
        uint64_t type = take_field(rows, sizes[0], RS_PDF_AT_OFFSET);
        uint64_t place = take_field(rows, sizes[1], 0);
        rs_cursor_skip(rows, (size_t)sizes[2]);
        RsPdfLocation location = {(uint32_t)(first + i), RS_PDF_FREE};
        if (type == RS_PDF_AT_OFFSET && place > 0 && place < INT64_MAX)
            location = (RsPdfLocation){location.id, RS_PDF_AT_OFFSET, reader->file->start + place};
        else if (type == RS_PDF_IN_STREAM && place <= INT32_MAX)
            location = (RsPdfLocation){location.id, RS_PDF_IN_STREAM, place};
        if (!RS_ARRAY_APPEND(context, &reader->found, location))
            break;
    }
    return rs_context_status(context);
}

static RsStatus read_ranges(Reader *reader, const RsPdfObject *stream, RsCursor rows)
{
    RsPdf *pdf = reader->pdf;
    int sizes[3];
    for (size_t i = 0; i < RS_COUNT(sizes); i++) {
        sizes[i] = rs_pdf_integer(rs_pdf_at(pdf, rs_pdf_get(pdf, stream, "W"), i), -1);
        if (sizes[i] < (i == 1) || sizes[i] > (int)sizeof(uint64_t))
            return fail_damaged(reader);
    }

    const RsPdfObject *ranges = rs_pdf_get(pdf, stream, "Index");
    if (rs_pdf_count(ranges) == 0)
        return read_rows(reader, &rows, sizes, 0,
                         rs_pdf_integer(rs_pdf_get(pdf, stream, "Size"), 0));
    RsStatus status = RS_OK;
    for (size_t i = 0; i + 1 < rs_pdf_count(ranges) && status == RS_OK; i += 2)
        status = read_rows(reader, &rows, sizes, rs_pdf_integer(rs_pdf_at(pdf, ranges, i), -1),
                           rs_pdf_integer(rs_pdf_at(pdf, ranges, i + 1), 0));
    return status;
}

static RsStatus read_stream(Reader *reader, uint64_t offset, RsPdfObject *stream)
{
    if (!rs_pdf_read_indirect(reader->pdf, offset, 0, stream) || stream->kind != RS_PDF_STREAM)
        return fail_damaged(reader);

    RsBuffer rows = {0};
    RsStatus status = rs_pdf_stream_read(reader->pdf, stream, &rows);
    if (status == RS_OK)
        status = read_ranges(reader, stream, rs_cursor(rs_buffer_text(&rows)));
    rs_free(rows.items);
    return status;
}

/* 0 if the trailer has none. */
static uint64_t offset_in(const Reader *reader, const RsPdfObject *trailer, const char *key)
{
    double offset = rs_pdf_number(rs_pdf_peek(trailer, rs_text(key)), 0);
    return offset >= 1 && offset < 0x1p62 ? reader->file->start + (uint64_t)offset : 0;
}

static RsStatus read_section(Reader *reader, uint64_t offset, RsPdfObject *trailer)
{
    RsContext *context = reader->pdf->context;
    if (look_at(reader, offset, LINE_MAX_SIZE) != RS_OK)
        return rs_context_status(context);
    reader->rest = rs_pdf_skip_space(reader->rest);
    if (!rs_text_starts_with(reader->rest, "xref"))
        return read_stream(reader, offset, trailer);

    reader->rest = rs_text_after(reader->rest, strlen("xref"));
    reader->freed.count = 0;
    if (read_table(reader, trailer) != RS_OK)
        return rs_context_status(context);

    RsPdfObject stream;
    uint64_t hybrid = offset_in(reader, trailer, "XRefStm");
    if (hybrid > 0 && read_stream(reader, hybrid, &stream) != RS_OK)
        return rs_context_status(context);
    for (size_t i = 0; i < reader->freed.count; i++)
        if (!RS_ARRAY_APPEND(context, &reader->found, reader->freed.items[i]))
            break;
    return rs_context_status(context);
}

static RsStatus find_newest(Reader *reader, uint64_t *offset)
{
    static const char keyword[] = "startxref";
    uint64_t size = reader->file->input.size;
    if (look_at(reader, size > TAIL_SIZE ? size - TAIL_SIZE : 0, TAIL_SIZE) != RS_OK)
        return rs_context_status(reader->pdf->context);

    for (size_t at = reader->rest.length; at-- > 0;) {
        RsText rest = rs_text_after(reader->rest, at);
        if (!rs_text_starts_with(rest, keyword))
            continue;
        rest = rs_text_after(rest, strlen(keyword));
        if (!rs_pdf_take_whole(&rest, offset) || *offset == 0)
            break;
        *offset += reader->file->start;
        return RS_OK;
    }
    return rs_fail(reader->pdf->context, RS_ERROR_INPUT, RS_NOWHERE, "the file's end is missing");
}

static RsStatus read_sections(Reader *reader)
{
    RsPdf *pdf = reader->pdf;
    uint64_t offset = 0;
    if (find_newest(reader, &offset) != RS_OK)
        return rs_context_status(pdf->context);

    while (offset > 0 && !rs_table_get(&reader->visited, RS_KEY_OF(&offset))) {
        uint64_t *key = rs_arena_copy(&pdf->arena, &offset, 1, sizeof offset);
        RsPdfObject *trailer = RS_ARENA_NEW(&pdf->arena, RsPdfObject);
        if (!key || !trailer ||
            !rs_table_set(pdf->context, &reader->visited, RS_KEY_OF(key), key) ||
            read_section(reader, offset, trailer) != RS_OK)
            return rs_context_status(pdf->context);
        if (reader->visited.count > SECTIONS_MAX)
            return fail_damaged(reader);
        if (rs_pdf_is_null(rs_pdf_peek(reader->file->trailer, rs_text("Root"))))
            reader->file->trailer = trailer;
        offset = offset_in(reader, trailer, "Prev");
    }
    return rs_pdf_index_sort(pdf->context, &reader->found, false);
}

RsStatus rs_pdf_xref_read(RsPdfFile *file)
{
    Reader reader = {file, &file->pdf};
    RsStatus status = read_sections(&reader);
    file->index = reader.found;
    rs_free(reader.freed.items);
    rs_free(reader.buffer.items);
    rs_table_release(&reader.visited);
    return status;
}
