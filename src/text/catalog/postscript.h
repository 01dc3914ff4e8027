/* Finds faces by their PostScript names. */
#ifndef RS_TEXT_CATALOG_POSTSCRIPT_H
#define RS_TEXT_CATALOG_POSTSCRIPT_H

#include "text/catalog/fonts.h"
#include "text/face/face.h"

typedef enum RsFaceMatch {
    RS_FACE_EXACT,     /* The face itself, or the font map's stand-in with the same metrics. */
    RS_FACE_SUBSTITUTE /* Something that looks as much like it as its name can tell. */
} RsFaceMatch;

/* Always finds a face, which the caller frees. Warning of a substitute, and logging, are left to
 * the caller. */
RS_MUST_USE RsStatus rs_fonts_open_postscript(RsFonts *fonts, RsContext *context, RsText name,
                                              RsFace **face, RsFaceMatch *match);

/* Whether the name contains one of `words`, which have spaces between them. An empty list suits
 * every name. */
bool rs_font_name_holds(RsText name, RsText words);

typedef struct RsNameStyle {
    bool is_bold, is_italic;
} RsNameStyle;

/* What a name such as "Minion-BoldIt" says of its face. */
RsNameStyle rs_font_name_style(RsText name);

/* The standard name whose face looks most like the named one, in that style. `is_guess` says that
 * the name gave no hint. */
RsText rs_standard_font_like(RsText name, RsNameStyle style, bool *is_guess);

/* The standard 35 names, from index 0; empty beyond the last. */
RsText rs_standard_font_name(size_t index);

#endif
