/* Looks for a face among the added fonts, then the system's, then the embedded one. */
#ifndef RS_TEXT_CATALOG_SEARCH_H
#define RS_TEXT_CATALOG_SEARCH_H

#include "text/catalog/face_index.h"

typedef enum RsSearchKind {
    RS_SEARCH_FAMILY,     /* The family or a stand-in for it. */
    RS_SEARCH_GENERIC,    /* What a generic family stands for. */
    RS_SEARCH_FACE,       /* By PostScript name or full name. */
    RS_SEARCH_ADDED_FACE, /* The same among the added fonts alone, which never starts fontconfig. */
    RS_SEARCH_CHARACTER   /* Any face that has the character. */
} RsSearchKind;

typedef enum RsColorWish { RS_COLOR_EITHER, RS_COLOR_WANTED, RS_COLOR_UNWANTED } RsColorWish;

typedef struct RsSearch {
    RsSearchKind kind;
    RsText name; /* For a character: the generic family that it should look like, or empty. */
    RsFaceStyle style;
    uint32_t character; /* For a family: a character that tells its subset files apart, or 0. */
    RsText language;
    RsColorWish color; /* For a character: only faces of that sort are found. */
} RsSearch;

static inline bool rs_search_admits(const RsSearch *search, const RsFaceRecord *record)
{
    return search->color == RS_COLOR_EITHER ||
           record->has_color == (search->color == RS_COLOR_WANTED);
}

/* The record lives as long as `fonts`. NULL if nothing is found, and after a failure, which
 * `context` then holds. Thread-safe. */
const RsFaceRecord *rs_fonts_search(RsFonts *fonts, RsContext *context, const RsSearch *search);

#endif
