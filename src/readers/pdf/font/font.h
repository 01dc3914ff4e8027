/* Turns the strings of a content stream into advances and outlines (ISO 32000, sections 9.5 to
 * 9.9). Type 3 fonts, whose glyphs are content streams, are the interpreter's. */
#ifndef RS_READERS_PDF_FONT_FONT_H
#define RS_READERS_PDF_FONT_FONT_H

#include "core/geom/path.h"
#include "readers/pdf/file/object.h"
#include "text/catalog/fonts.h"

/* The fonts of one page. Used by one thread at a time. */
typedef struct RsPdfFontSet RsPdfFontSet;

/* One font on that page. It lives as long as its set. */
typedef struct RsPdfFont RsPdfFont;

/* `log` may be NULL. Warnings and failures go to the context of `pdf`. NULL on failure. */
RS_MUST_USE RsPdfFontSet *rs_pdf_font_set_new(RsPdf *pdf, RsFonts *fonts, RsFontLog *log);

/* Accepts NULL. The outlines last as long as the RsPdf. */
void rs_pdf_font_set_free(RsPdfFontSet *set);

/* A font that is missing or damaged gets a substitute and a warning, so these are NULL only on
 * failure. Asking again costs a hash. The second takes a name such as "ZapfDingbats". */
RS_MUST_USE RsPdfFont *rs_pdf_font_get(RsPdfFontSet *set, const RsPdfObject *dictionary);
RS_MUST_USE RsPdfFont *rs_pdf_font_get_standard(RsPdfFontSet *set, const char *name);

/* In text space: the em is 1, and y is up. */
typedef struct RsPdfCharacter {
    const RsPath *outline; /* From the text position, also in vertical writing. NULL if blank. */
    RsPoint advance;
    bool is_word_space; /* Its code is the single byte 32. */
} RsPdfCharacter;

/* Removes one code from `string`, which is not empty. NULL on failure. */
RS_MUST_USE const RsPdfCharacter *rs_pdf_font_next(RsPdfFont *font, RsText *string);

bool rs_pdf_font_is_vertical(const RsPdfFont *font);

enum { RS_PDF_CODE_SIZE = 4 };

/* Writes the code that draws a Unicode character, and returns its length; 0 if there is none. */
size_t rs_pdf_font_encode(RsPdfFont *font, uint32_t character, char code[RS_PDF_CODE_SIZE]);

#endif
