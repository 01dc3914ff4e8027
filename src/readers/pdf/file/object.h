/* PDF's objects (ISO 32000, 7.3), and one thread's way to them.
 *
 * An open file is shared by all threads. Each page that is built gets an RsPdf of its own, which
 * reads objects from the file as they are asked for and keeps them until the page's scene is freed.
 * What is dear to make, such as a font, is made once for all pages: see share.h.
 *
 * No function here returns NULL, and all take objects of any kind. Whatever is missing, damaged or
 * of the wrong kind is the null object, as the specification has it, so look-ups can be chained. */
#ifndef RS_READERS_PDF_FILE_OBJECT_H
#define RS_READERS_PDF_FILE_OBJECT_H

#include "core/base/arena.h"
#include "core/base/table.h"
#include "core/geom/box.h"
#include "core/geom/matrix.h"

typedef enum RsPdfKind {
    RS_PDF_NULL,
    RS_PDF_BOOLEAN,
    RS_PDF_NUMBER,
    RS_PDF_NAME,
    RS_PDF_STRING,
    RS_PDF_ARRAY,
    RS_PDF_DICTIONARY,
    RS_PDF_STREAM,
    RS_PDF_REFERENCE /* Only among the items and entries of another object. */
} RsPdfKind;

typedef struct RsPdfEntry RsPdfEntry;

typedef struct RsPdfObject {
    RsPdfKind kind;
    uint32_t id; /* The number of an indirect object, or of the one referred to; otherwise 0. */
    union {
        bool boolean;
        double number; /* Finite. */
        RsText text;   /* Of a name or a string: unescaped, decrypted, and followed by a NUL. */
        struct {
            const struct RsPdfObject *items;
            size_t item_count;
        };
        struct {
            const RsPdfEntry *entries; /* In the order of their keys, each of which comes once. */
            uint32_t entry_count;
            uint32_t generation;  /* Of a stream. */
            uint64_t data_offset; /* Of a stream. */
        };
    };
} RsPdfObject;

struct RsPdfEntry {
    RsText key;
    RsPdfObject value;
};

extern const RsPdfObject rs_pdf_null;

typedef struct RsPdfFile RsPdfFile;
typedef struct RsPdfShared RsPdfShared;

/* Used by one thread at a time. */
typedef struct RsPdf {
    RsContext *context;
    RsPdfFile *file;
    RsArena arena; /* Holds the objects, and is free for anything that should last as they do. */
    size_t steps;  /* The work so far, in steps of some ten nanoseconds. A session limits it. */

    RsTable objects, shared;
    RS_ARRAY(RsPdfShared *) holdings;
    size_t bytes_charged;
    const struct RsPdf *maker; /* Who is waiting for what this one makes. */
    const RsPdfShared *making;
} RsPdf;

void rs_pdf_init(RsPdf *pdf, RsContext *context, RsPdfFile *file);
void rs_pdf_release(RsPdf *pdf);

const RsPdfObject *rs_pdf_trailer(const RsPdf *pdf);
const RsPdfObject *rs_pdf_catalog(RsPdf *pdf);

/* These follow references. An object that cannot be read gives a warning. Within one RsPdf, an
 * indirect object always has the same address. */
const RsPdfObject *rs_pdf_load(RsPdf *pdf, uint32_t id);
const RsPdfObject *rs_pdf_resolve(RsPdf *pdf, const RsPdfObject *object);
const RsPdfObject *rs_pdf_at(RsPdf *pdf, const RsPdfObject *array, size_t index);

/* For a list that may be written as its only item, without an array around it. */
size_t rs_pdf_list_count(const RsPdfObject *list);
const RsPdfObject *rs_pdf_listed(RsPdf *pdf, const RsPdfObject *list, size_t index);

/* From a dictionary, or from a stream's. */
const RsPdfObject *rs_pdf_get(RsPdf *pdf, const RsPdfObject *dictionary, const char *key);
const RsPdfObject *rs_pdf_find(RsPdf *pdf, const RsPdfObject *dictionary, RsText key);

/* For a key that inline images abbreviate. */
const RsPdfObject *rs_pdf_get_either(RsPdf *pdf, const RsPdfObject *dictionary, const char *key,
                                     const char *other_key);

/* The entry as it is written, which may be a reference. */
const RsPdfObject *rs_pdf_peek(const RsPdfObject *dictionary, RsText key);

/* The order of a dictionary's keys: shorter ones first. */
static inline int rs_pdf_compare_keys(RsText a, RsText b)
{
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    return a.length > 0 ? memcmp(a.data, b.data, a.length) : 0;
}

static inline bool rs_pdf_is_null(const RsPdfObject *object)
{
    return object->kind == RS_PDF_NULL;
}

static inline bool rs_pdf_has_entries(const RsPdfObject *object)
{
    return object->kind == RS_PDF_DICTIONARY || object->kind == RS_PDF_STREAM;
}

static inline size_t rs_pdf_count(const RsPdfObject *array)
{
    return array->kind == RS_PDF_ARRAY ? array->item_count : 0;
}

static inline bool rs_pdf_boolean(const RsPdfObject *object, bool otherwise)
{
    return object->kind == RS_PDF_BOOLEAN ? object->boolean : otherwise;
}

static inline double rs_pdf_number(const RsPdfObject *object, double otherwise)
{
    return object->kind == RS_PDF_NUMBER ? object->number : otherwise;
}

/* Truncated, and clamped to the range of int. */
int rs_pdf_integer(const RsPdfObject *object, int otherwise);

/* Of a name or a string; otherwise empty. */
static inline RsText rs_pdf_text(const RsPdfObject *object)
{
    return object->kind == RS_PDF_NAME || object->kind == RS_PDF_STRING ? object->text
                                                                        : (RsText){"", 0};
}

static inline bool rs_pdf_is_name(const RsPdfObject *object, const char *name)
{
    return object->kind == RS_PDF_NAME && rs_text_is(object->text, name);
}

/* Copies an array's first numbers, up to `most` or its first other item, and returns how many. */
size_t rs_pdf_numbers(RsPdf *pdf, const RsPdfObject *array, double *numbers, size_t most);

/* False unless the array starts with four numbers. They may name any two opposite corners. */
bool rs_pdf_rectangle(RsPdf *pdf, const RsPdfObject *array, RsBox *box);

/* The identity unless the array starts with six numbers. */
RsMatrix rs_pdf_matrix(RsPdf *pdf, const RsPdfObject *array);

/* A text string (7.9.2.2) as UTF-8, in the arena. Empty after a failure. */
const char *rs_pdf_string(RsPdf *pdf, const RsPdfObject *string);

#endif
