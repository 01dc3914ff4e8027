/* What all pages share of a font: its faces, and the outlines of the codes that any has used. */
#ifndef RS_READERS_PDF_FONT_SHARED_FONT_H
#define RS_READERS_PDF_FONT_SHARED_FONT_H

#include "readers/pdf/font/font.h"
#include "text/cmap/cmap.h"

/* Thread-safe. Failures go to the `context` that is given. */
typedef struct RsPdfSharedFont RsPdfSharedFont;

/* What never changes. */
typedef struct RsPdfFontFacts {
    RsText name;
    const char *face_name; /* What draws it. */
    const RsCmap *cmap;    /* NULL if its codes are single bytes. */
    bool is_vertical;
} RsPdfFontFacts;

typedef struct RsPdfSharedCharacter {
    RsPdfCharacter character;
    bool is_lost; /* Its glyph is damaged, or no face has it. */
} RsPdfSharedCharacter;

/* It lasts as long as `pdf`. NULL on failure. */
RS_MUST_USE RsPdfSharedFont *rs_pdf_shared_font(RsPdf *pdf, RsFonts *fonts,
                                                const RsPdfObject *dictionary);

const RsPdfFontFacts *rs_pdf_shared_font_facts(const RsPdfSharedFont *font);

/* Of a simple font's code, only `code` and `length` count. NULL on failure. */
RS_MUST_USE const RsPdfSharedCharacter *
rs_pdf_shared_font_find(RsPdfSharedFont *font, RsContext *context, RsCmapMatch code);

/* The length is 0 if no code draws the character, and on failure. */
RsCmapMatch rs_pdf_shared_font_encode(RsPdfSharedFont *font, RsContext *context,
                                      uint32_t character);

#endif
