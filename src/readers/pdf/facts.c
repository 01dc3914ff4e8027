#include "readers/pdf/facts.h"

#include <stdio.h>

#include "readers/pdf/file/file.h"
#include "readers/pdf/file/stream.h"
#include "readers/pdf/file/text_string.h"

/* Some writers keep pictures in their metadata, which every conversion would pay for. */
enum { METADATA_MAX = 1 << 16 };

static const char *const info_keys[] = {"Title",   "Subject",  "Keywords",     "Author",
                                        "Creator", "Producer", "CreationDate", "ModDate"};

enum { FACTS_MAX = RS_COUNT(info_keys) + 11, FIELD_DEPTH_MAX = 8 };

/* NULL if there is none, or it is long or damaged. */
static const char *read_metadata(RsArena *arena, RsPdf *pdf)
{
    const RsPdfObject *stream = rs_pdf_get(pdf, rs_pdf_catalog(pdf), "Metadata");
    RsPdfData data;
    RsBuffer bytes = {0};
    const char *text = NULL;
    if (stream->kind == RS_PDF_STREAM && rs_pdf_data_describe(pdf, stream, &data) == RS_OK &&
        data.length < METADATA_MAX &&
        rs_pdf_data_read(pdf->context, &data, METADATA_MAX, &bytes) == RS_OK &&
        bytes.count < METADATA_MAX)
        text = rs_pdf_mend_utf8(arena, rs_buffer_text(&bytes));
    rs_free(bytes.items);
    return text;
}

static const char *say(bool is_so)
{
    return is_so ? "yes" : "no";
}

static bool has_custom_entries(const RsPdfObject *info)
{
    for (size_t i = 0; rs_pdf_has_entries(info) && i < info->entry_count; i++) {
        bool is_standard = rs_text_is(info->entries[i].key, "Trapped");
        for (size_t k = 0; k < RS_COUNT(info_keys); k++)
            is_standard |= rs_text_is(info->entries[i].key, info_keys[k]);
        if (!is_standard)
            return true;
    }
    return false;
}

/* Annex F: the first object says so, and gives a length that any later change makes wrong. */
static bool is_linearized(RsPdf *pdf)
{
    RsPdfObject first;
    return rs_pdf_read_indirect(pdf, pdf->file->start, 0, &first) &&
           rs_pdf_number(rs_pdf_get(pdf, &first, "Linearized"), 0) > 0 &&
           rs_pdf_number(rs_pdf_get(pdf, &first, "L"), 0) == (double)pdf->file->input.size;
}

/* What the user's password permits (table 22). NULL on failure. */
static const char *describe_encryption(RsArena *arena, RsPdf *pdf)
{
    const RsPdfObject *lock = rs_pdf_get(pdf, rs_pdf_trailer(pdf), "Encrypt");
    if (!rs_pdf_has_entries(lock))
        return "no";

    const RsPdfObject *filter =
        rs_pdf_find(pdf, rs_pdf_get(pdf, lock, "CF"), rs_pdf_text(rs_pdf_get(pdf, lock, "StmF")));
    const RsPdfObject *method = rs_pdf_get(pdf, filter, "CFM");
    uint32_t bits =
        (uint32_t)(int64_t)rs_clamp(rs_pdf_number(rs_pdf_get(pdf, lock, "P"), 0), -1e12, 1e12);
    char text[80];
    snprintf(text, sizeof text, "yes (print:%s copy:%s change:%s addNotes:%s algorithm:%s)",
             say(bits & 4), say(bits & 16), say(bits & 8), say(bits & 32),
             rs_pdf_is_name(method, "AESV3")   ? "AES-256"
             : rs_pdf_is_name(method, "AESV2") ? "AES"
                                               : "RC4");
    return rs_arena_string(arena, text, strlen(text));
}

static bool is_script(RsPdf *pdf, const RsPdfObject *action)
{
    return !rs_pdf_is_null(rs_pdf_peek(rs_pdf_resolve(pdf, action), rs_text("JS")));
}

/* Of the catalog, a page, an annotation, or a field and its parents. */
static bool runs_script(RsPdf *pdf, const RsPdfObject *object)
{
    bool runs = false;
    for (int depth = 0; depth < FIELD_DEPTH_MAX && rs_pdf_has_entries(object); depth++) {
        const RsPdfObject *events = rs_pdf_get(pdf, object, "AA");
        runs |= is_script(pdf, rs_pdf_get_either(pdf, object, "A", "OpenAction"));
        for (size_t i = 0; rs_pdf_has_entries(events) && i < events->entry_count; i++)
            runs |= is_script(pdf, &events->entries[i].value);
        object = rs_pdf_get(pdf, object, "Parent");
    }
    return runs;
}

static bool has_scripts(RsPdf *pdf, const RsPdfPages *pages)
{
    const RsPdfObject *catalog = rs_pdf_catalog(pdf);
    const RsPdfObject *named = rs_pdf_get(pdf, rs_pdf_get(pdf, catalog, "Names"), "JavaScript");
    bool has = rs_pdf_count(rs_pdf_get_either(pdf, named, "Names", "Kids")) > 0 ||
               runs_script(pdf, catalog);
    for (size_t i = 0; i < pages->found.count && !has && rs_context_poll(pdf->context) == RS_OK;
         i++) {
        const RsPdfObject *page = rs_pdf_resolve(pdf, pages->found.items[i].object);
        const RsPdfObject *annotations = rs_pdf_get(pdf, page, "Annots");
        has = runs_script(pdf, page);
        for (size_t k = 0; k < rs_pdf_count(annotations) && !has; k++)
            has = runs_script(pdf, rs_pdf_at(pdf, annotations, k));
    }
    return has;
}

static size_t list_facts(RsArena *arena, RsPdf *pdf, RsText version, RsFact facts[FACTS_MAX])
{
    const RsPdfObject *trailer = rs_pdf_trailer(pdf), *catalog = rs_pdf_catalog(pdf);
    size_t count = 0;
    for (size_t i = 0; i < RS_COUNT(info_keys); i++) {
        const RsPdfObject *value = rs_pdf_get(pdf, rs_pdf_get(pdf, trailer, "Info"), info_keys[i]);
        if (value->kind == RS_PDF_STRING)
            facts[count++] = (RsFact){info_keys[i], rs_pdf_text_to_utf8(arena, value->text)};
    }

    RsText newer = rs_pdf_text(rs_pdf_get(pdf, catalog, "Version"));
    facts[count++] = (RsFact){
        "Version",
        rs_pdf_text_to_utf8(arena, rs_pdf_compare_keys(newer, version) > 0 ? newer : version)};

    static const char *const marks[][2] = {
        {"Tagged", "Marked"}, {"UserProperties", "UserProperties"}, {"Suspects", "Suspects"}};
    for (size_t i = 0; i < RS_COUNT(marks); i++) {
        const RsPdfObject *mark =
            rs_pdf_get(pdf, rs_pdf_get(pdf, catalog, "MarkInfo"), marks[i][1]);
        facts[count++] = (RsFact){marks[i][0], say(rs_pdf_boolean(mark, false))};
    }

    const RsPdfObject *form = rs_pdf_get(pdf, catalog, "AcroForm");
    RsPdfKind xfa = rs_pdf_get(pdf, form, "XFA")->kind;
    facts[count++] = (RsFact){"Form", xfa == RS_PDF_STREAM || xfa == RS_PDF_ARRAY ? "XFA"
                                      : rs_pdf_has_entries(form)                  ? "AcroForm"
                                                                                  : "none"};
    facts[count++] = (RsFact){"Encrypted", describe_encryption(arena, pdf)};
    facts[count++] = (RsFact){"Optimized", say(is_linearized(pdf))};
    facts[count++] =
        (RsFact){"Custom Metadata", say(has_custom_entries(rs_pdf_get(pdf, trailer, "Info")))};

    const char *metadata = read_metadata(arena, pdf);
    if (metadata)
        facts[count++] = (RsFact){"Metadata", metadata};
    return count;
}

RsStatus rs_pdf_facts_read(RsArena *arena, RsPdfFile *file, const RsPdfPages *pages, RsText version,
                           RsOpened *opened)
{
    RsFact *facts = rs_arena_alloc(arena, FACTS_MAX, sizeof *facts);
    if (!facts)
        return rs_context_status(arena->context);

    RsContext aside;
    RsPdf pdf;
    rs_context_inherit(&aside, arena->context);
    rs_pdf_init(&pdf, &aside, file);
    opened->facts = facts;
    opened->fact_count = list_facts(arena, &pdf, version, facts);
    if (pages)
        facts[opened->fact_count++] = (RsFact){"JavaScript", say(has_scripts(&pdf, pages))};
    opened->has_layers =
        !rs_pdf_is_null(rs_pdf_peek(rs_pdf_catalog(&pdf), rs_text("OCProperties")));
    rs_pdf_release(&pdf);

    aside.warning_count = 0;
    if (rs_context_status(&aside) != RS_ERROR_INPUT &&
        rs_context_status(&aside) != RS_ERROR_UNSUPPORTED)
        (void)rs_context_relay(arena->context, &aside);
    rs_context_release(&aside);
    return rs_context_status(arena->context);
}
