#include "readers/pdf/file/object.h"

#include <limits.h>

#include "core/base/scalar.h"
#include "readers/pdf/file/repair.h"
#include "readers/pdf/file/text_string.h"

/* An indirect object may hold just a reference to another. */
enum { REFERENCES_MAX = 16 };

const RsPdfObject rs_pdf_null = {RS_PDF_NULL};

typedef struct Loaded {
    uint32_t id;
    RsPdfObject object;
} Loaded;

void rs_pdf_init(RsPdf *pdf, RsContext *context, RsPdfFile *file)
{
    *pdf = (RsPdf){context, file};
    rs_arena_init(&pdf->arena, context);
}

void rs_pdf_release(RsPdf *pdf)
{
    rs_pdf_unshare(pdf);
    rs_table_release(&pdf->objects);
    rs_arena_release(&pdf->arena);
}

const RsPdfObject *rs_pdf_trailer(const RsPdf *pdf)
{
    return pdf->file->trailer;
}

const RsPdfObject *rs_pdf_catalog(RsPdf *pdf)
{
    return rs_pdf_get(pdf, rs_pdf_trailer(pdf), "Root");
}

static bool read_located(RsPdf *pdf, const RsPdfLocation *location, RsPdfObject *object)
{
    uint32_t id = location->id;
    if (location->storage == RS_PDF_IN_STREAM)
        return rs_pdf_read_contained(pdf, (uint32_t)location->place, id, object);

    uint64_t offset;
    return rs_pdf_read_indirect(pdf, location->place, id, object) ||
           (rs_pdf_search_for(pdf, id, &offset) && rs_pdf_read_indirect(pdf, offset, id, object));
}

static const RsPdfObject *load_one(RsPdf *pdf, uint32_t id)
{
    Loaded *loaded = rs_table_get(&pdf->objects, RS_KEY_OF(&id));
    if (loaded)
        return &loaded->object;

    const RsPdfLocation *location = rs_pdf_index_find(&pdf->file->index, id);
    if (id == 0 || !location || location->storage == RS_PDF_FREE ||
        rs_context_poll(pdf->context) != RS_OK)
        return &rs_pdf_null;

    loaded = RS_ARENA_NEW(&pdf->arena, Loaded);
    if (!loaded)
        return &rs_pdf_null;
    loaded->id = id;
    if (!rs_table_set(pdf->context, &pdf->objects, RS_KEY_OF(&loaded->id), loaded))
        return &rs_pdf_null;

    RsPdfObject object;
    if (read_located(pdf, location, &object))
        loaded->object = object;
    else if (rs_context_status(pdf->context) == RS_OK)
        rs_warn(pdf->context, RS_NOWHERE, "object %u is missing", id);
    else if (rs_context_recover(pdf->context, RS_NOWHERE, "an object is skipped") != RS_OK)
        return &rs_pdf_null;
    return &loaded->object;
}

const RsPdfObject *rs_pdf_resolve(RsPdf *pdf, const RsPdfObject *object)
{
    for (int count = 0; object->kind == RS_PDF_REFERENCE; count++)
        object = count < REFERENCES_MAX ? load_one(pdf, object->id) : &rs_pdf_null;
    return object;
}

const RsPdfObject *rs_pdf_load(RsPdf *pdf, uint32_t id)
{
    return rs_pdf_resolve(pdf, load_one(pdf, id));
}

const RsPdfObject *rs_pdf_at(RsPdf *pdf, const RsPdfObject *array, size_t index)
{
    pdf->steps++;
    return index < rs_pdf_count(array) ? rs_pdf_resolve(pdf, &array->items[index]) : &rs_pdf_null;
}

size_t rs_pdf_list_count(const RsPdfObject *list)
{
    return list->kind == RS_PDF_ARRAY ? list->item_count : !rs_pdf_is_null(list);
}

const RsPdfObject *rs_pdf_listed(RsPdf *pdf, const RsPdfObject *list, size_t index)
{
    return list->kind != RS_PDF_ARRAY && index == 0 ? list : rs_pdf_at(pdf, list, index);
}

const RsPdfObject *rs_pdf_peek(const RsPdfObject *dictionary, RsText key)
{
    size_t low = 0, high = rs_pdf_has_entries(dictionary) ? dictionary->entry_count : 0;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        int order = rs_pdf_compare_keys(dictionary->entries[middle].key, key);
        if (order == 0)
            return &dictionary->entries[middle].value;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return &rs_pdf_null;
}

const RsPdfObject *rs_pdf_find(RsPdf *pdf, const RsPdfObject *dictionary, RsText key)
{
    return rs_pdf_resolve(pdf, rs_pdf_peek(dictionary, key));
}

const RsPdfObject *rs_pdf_get(RsPdf *pdf, const RsPdfObject *dictionary, const char *key)
{
    return rs_pdf_find(pdf, dictionary, rs_text(key));
}

const RsPdfObject *rs_pdf_get_either(RsPdf *pdf, const RsPdfObject *dictionary, const char *key,
                                     const char *other_key)
{
    const RsPdfObject *value = rs_pdf_get(pdf, dictionary, key);
    return rs_pdf_is_null(value) ? rs_pdf_get(pdf, dictionary, other_key) : value;
}

int rs_pdf_integer(const RsPdfObject *object, int otherwise)
{
    return (int)rs_clamp(rs_pdf_number(object, otherwise), INT_MIN, INT_MAX);
}

size_t rs_pdf_numbers(RsPdf *pdf, const RsPdfObject *array, double *numbers, size_t most)
{
    size_t count = 0;
    for (; count < most && rs_pdf_at(pdf, array, count)->kind == RS_PDF_NUMBER; count++)
        numbers[count] = rs_pdf_at(pdf, array, count)->number;
    return count;
}

bool rs_pdf_rectangle(RsPdf *pdf, const RsPdfObject *array, RsBox *box)
{
    double at[4];
    if (rs_pdf_numbers(pdf, array, at, RS_COUNT(at)) < RS_COUNT(at))
        return false;
    *box = (RsBox){fmin(at[0], at[2]), fmin(at[1], at[3]), fmax(at[0], at[2]), fmax(at[1], at[3])};
    return true;
}

RsMatrix rs_pdf_matrix(RsPdf *pdf, const RsPdfObject *array)
{
    double at[6];
    if (rs_pdf_numbers(pdf, array, at, RS_COUNT(at)) < RS_COUNT(at))
        return RS_IDENTITY;
    return (RsMatrix){at[0], at[1], at[2], at[3], at[4], at[5]};
}

const char *rs_pdf_string(RsPdf *pdf, const RsPdfObject *string)
{
    return rs_pdf_text_to_utf8(&pdf->arena, rs_pdf_text(string));
}
