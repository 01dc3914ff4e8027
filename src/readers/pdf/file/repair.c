#include "readers/pdf/file/repair.h"

#include "core/base/scalar.h"
#include "readers/pdf/file/syntax.h"

/* What a rebuilt trailer has, in the order of a dictionary's keys. */
static const char *const trailer_keys[] = {"ID", "Info", "Root", "Encrypt"};
enum { ROOT_ENTRY = 2, TRAILER_SIZE_MAX = 1 << 16, SPACE_AFTER_DATA_MAX = 64 };

typedef struct Search {
    RsContext *context;
    RsText bytes;
    RsPdfIndex found; /* In the file's order. */

    /* Only for a rebuild. */
    RsPdf *pdf;
    RsPdfIndex *containers;
    RsPdfEntry *entries;
} Search;

/* The offset of the next `word`, or the length. */
static size_t find_word(RsText bytes, size_t from, const char *word)
{
    const char *found = from < bytes.length
                            ? memmem(bytes.data + from, bytes.length - from, word, strlen(word))
                            : NULL;
    return found ? (size_t)(found - bytes.data) : bytes.length;
}

/* Steps back from `at` over white space and a number. */
static size_t before_number(RsText bytes, size_t at)
{
    while (at > 0 && rs_pdf_classes[(uint8_t)bytes.data[at - 1]] == RS_PDF_SPACE)
        at--;
    while (at > 0 && rs_is_digit(bytes.data[at - 1]))
        at--;
    return at;
}

typedef struct Heading {
    size_t start, end; /* Both are the length of the file if there is none. */
    uint32_t id;
} Heading;

static Heading find_heading(RsText bytes, size_t from)
{
    for (size_t at = from; (at = find_word(bytes, at, "obj")) < bytes.length; at++) {
        Heading heading = {before_number(bytes, before_number(bytes, at)), at + strlen("obj")};
        RsText text = {bytes.data + heading.start, heading.end - heading.start};
        uint32_t generation;
        if (heading.start >= from && rs_pdf_take_heading(&text, &heading.id, &generation))
            return heading;
    }
    return (Heading){bytes.length, bytes.length};
}

/* Takes what `text`, which starts with a trailer, says. */
static void note_trailer(Search *search, RsText text)
{
    RsPdfParser parser = {&search->pdf->arena, text, .has_references = true};
    RsPdfObject trailer;
    rs_pdf_parse(&parser, &trailer);
    rs_pdf_parser_release(&parser);
    for (size_t i = 0; i < RS_COUNT(trailer_keys); i++) {
        const RsPdfObject *value = rs_pdf_peek(&trailer, search->entries[i].key);
        if (!rs_pdf_is_null(value))
            search->entries[i].value = *value;
    }
}

static void note_trailers(Search *search, RsText gap)
{
    for (size_t at = find_word(gap, 0, "trailer"), next; at < gap.length; at = next) {
        at += strlen("trailer");
        next = find_word(gap, at, "trailer");
        size_t size = rs_min_size(next - at, TRAILER_SIZE_MAX);
        note_trailer(search, (RsText){gap.data + at, size});
    }
}

/* Where a stream's data ends if its Length is direct and right; otherwise `start`. Data can hold
 * what looks like objects, as an attached PDF does. */
static size_t skip_data(const Search *search, const RsPdfObject *dictionary, size_t start)
{
    double length = rs_pdf_number(rs_pdf_peek(dictionary, rs_text("Length")), -1);
    if (length < 0 || length > (double)(search->bytes.length - start))
        return start;
    RsText after = rs_text_after(search->bytes, start + (size_t)length);
    after.length = rs_min_size(after.length, SPACE_AFTER_DATA_MAX);
    return rs_text_starts_with(rs_text_skip_space(after), "endstream") ? start + (size_t)length
                                                                       : start;
}

/* Looks at an object that ends by `end`, and returns where to search on. */
static size_t inspect(Search *search, Heading heading, size_t end)
{
    RsArena arena;
    rs_arena_init(&arena, search->context);
    RsText body = {search->bytes.data + heading.end, end - heading.end};
    RsPdfParser parser = {&arena, body, .has_references = true};
    RsPdfObject object;
    rs_pdf_parse(&parser, &object);
    rs_pdf_parser_release(&parser);

    size_t next = heading.end;
    RsText rest = rs_pdf_skip_space(parser.rest);
    if (rs_text_starts_with(rest, "stream")) {
        rest = rs_text_after(rest, strlen("stream"));
        next = skip_data(search, &object, end - rest.length + rs_pdf_stream_gap(rest));
    }
    const RsPdfObject *type = rs_pdf_peek(&object, rs_text("Type"));
    RsPdfLocation location = {heading.id, RS_PDF_AT_OFFSET, heading.start};
    if (search->pdf && rs_pdf_is_name(type, "XRef"))
        note_trailer(search, body);
    if (search->pdf && rs_pdf_is_name(type, "ObjStm"))
        (void)!RS_ARRAY_APPEND(search->context, search->containers, location);
    (void)!RS_ARRAY_APPEND(search->context, &search->found, location);
    rs_arena_release(&arena);
    return next;
}

static RsStatus search_file(Search *search, const RsPdfFile *file)
{
    RsBuffer buffer = {0};
    RsStatus status =
        rs_pdf_file_bytes(search->context, file, 0, file->input.size, &buffer, &search->bytes);
    RsText bytes = search->bytes;
    Heading heading = find_heading(bytes, 0);
    while (status == RS_OK && heading.start < bytes.length) {
        Heading next = find_heading(bytes, heading.end);
        size_t resumed = inspect(search, heading, next.start);
        heading = resumed > next.start ? find_heading(bytes, resumed) : next;
        if (search->pdf)
            note_trailers(search, (RsText){bytes.data + resumed, heading.start - resumed});
        status = rs_context_poll(search->context);
    }
    rs_free(buffer.items);
    return status != RS_OK ? status : rs_pdf_index_sort(search->context, &search->found, true);
}

/* A search that fails, as one that is cancelled does, is left for the next caller to try. */
static RsStatus search_once(RsContext *context, RsPdfFile *file)
{
    if (file->has_searched)
        return RS_OK;

    Search search = {&file->search_context};
    rs_context_inherit(search.context, context);
    file->has_searched = search_file(&search, file) == RS_OK;
    if (file->has_searched) {
        file->searched = search.found;
        return RS_OK;
    }
    RsStatus status = rs_context_relay(context, search.context);
    rs_free(search.found.items);
    rs_context_release(search.context);
    return status;
}

bool rs_pdf_search_for(RsPdf *pdf, uint32_t id, uint64_t *offset)
{
    RsPdfFile *file = pdf->file;
    if (rs_context_status(pdf->context) != RS_OK)
        return false;

    pthread_mutex_lock(&file->search_lock);
    RsStatus status = search_once(pdf->context, file);
    pthread_mutex_unlock(&file->search_lock);
    const RsPdfLocation *location = status == RS_OK ? rs_pdf_index_find(&file->searched, id) : NULL;
    if (location) {
        rs_warn(pdf->context, RS_NOWHERE,
                "the file was repaired: the table of cross-references is damaged");
        *offset = location->place;
    }
    return location != NULL;
}

RsStatus rs_pdf_rebuild(RsPdfFile *file, RsPdfIndex *containers)
{
    RsPdf *pdf = &file->pdf;
    RsPdfEntry *entries = rs_arena_alloc(&pdf->arena, RS_COUNT(trailer_keys), sizeof *entries);
    RsPdfObject *trailer = RS_ARENA_NEW(&pdf->arena, RsPdfObject);
    if (!entries || !trailer)
        return rs_context_status(pdf->context);

    for (size_t i = 0; i < RS_COUNT(trailer_keys); i++)
        entries[i].key = rs_text(trailer_keys[i]);
    *trailer =
        (RsPdfObject){RS_PDF_DICTIONARY, .entries = entries, .entry_count = RS_COUNT(trailer_keys)};
    file->trailer = trailer;

    Search search = {pdf->context, .pdf = pdf, .containers = containers, .entries = entries};
    RsStatus status = search_file(&search, file);
    file->index = search.found;
    return status;
}

/* Appends what the container holds, but for objects that were written again after it. */
static RsStatus list_contained(RsPdfFile *file, RsPdfLocation container, RsPdfIndex *found)
{
    RsContext *context = file->pdf.context;
    RsPdf pdf;
    rs_pdf_init(&pdf, context, file);
    const RsPdfIndex *index = rs_pdf_contained_index(&pdf, container.id);
    for (size_t i = 0; index && i < index->count; i++) {
        uint32_t id = index->items[i].id;
        const RsPdfLocation *plain = rs_pdf_index_find(&file->index, id);
        if ((!plain || plain->place < container.place) &&
            !RS_ARRAY_APPEND(context, found, (RsPdfLocation){id, RS_PDF_IN_STREAM, container.id}))
            break;
    }
    rs_pdf_release(&pdf);
    return rs_context_recover(context, RS_NOWHERE, "an object stream is skipped");
}

static RsStatus add_contained(RsPdfFile *file, const RsPdfIndex *containers)
{
    RsContext *context = file->pdf.context;
    RsPdfIndex found = {0};
    RsStatus status = RS_OK;
    for (size_t i = 0; i < containers->count && status == RS_OK; i++)
        status = list_contained(file, containers->items[i], &found);
    for (size_t i = 0; i < found.count && status == RS_OK; i++)
        if (!RS_ARRAY_APPEND(context, &file->index, found.items[i]))
            status = rs_context_status(context);
    rs_free(found.items);
    return status != RS_OK ? status : rs_pdf_index_sort(context, &file->index, true);
}

RsStatus rs_pdf_find_typed(RsPdf *pdf, const char *type, RsPdfIndex *found)
{
    const RsPdfIndex *index = &pdf->file->index;
    for (size_t i = 0; i < index->count && rs_context_status(pdf->context) == RS_OK; i++) {
        RsPdf passing;
        rs_pdf_init(&passing, pdf->context, pdf->file);
        const RsPdfObject *object = rs_pdf_load(&passing, index->items[i].id);
        if (rs_pdf_is_name(rs_pdf_get(&passing, object, "Type"), type))
            (void)!RS_ARRAY_APPEND(pdf->context, found, index->items[i]);
        rs_pdf_release(&passing);
    }
    return rs_context_status(pdf->context);
}

RsStatus rs_pdf_rebuild_finish(RsPdfFile *file, const RsPdfIndex *containers)
{
    RsPdf *pdf = &file->pdf;
    if (add_contained(file, containers) != RS_OK ||
        rs_pdf_has_entries(rs_pdf_get(pdf, rs_pdf_catalog(pdf), "Pages")))
        return rs_context_status(pdf->context);

    RsPdfIndex catalogs = {0};
    RsStatus status = rs_pdf_find_typed(pdf, "Catalog", &catalogs);
    RsPdfEntry *entries = (RsPdfEntry *)file->trailer->entries;
    if (catalogs.count > 0)
        entries[ROOT_ENTRY].value =
            (RsPdfObject){RS_PDF_REFERENCE, catalogs.items[catalogs.count - 1].id};
    rs_free(catalogs.items);
    return status;
}
