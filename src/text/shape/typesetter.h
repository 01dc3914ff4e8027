/* The fonts of one document: those that it brings along, and those that its styles select.
 *
 * Text goes through three steps: rs_typesetter_font(), rs_text_shape() (text/shape/shape.h) and
 * rs_text_draw() (text/shape/draw.h). Lengths are in user units with y down. */
#ifndef RS_TEXT_SHAPE_TYPESETTER_H
#define RS_TEXT_SHAPE_TYPESETTER_H

#include "core/base/resource.h"
#include "text/catalog/fonts.h"
#include "text/face/face.h"
#include "text/shape/web_font.h"
#include "text/unicode/unicode.h"

typedef struct RsNode RsNode; /* scene/model/node.h */

/* Used by one thread at a time. */
typedef struct RsTypesetter RsTypesetter;

/* A list of families at one size and style, with whatever it falls back on. It lives as long as
 * its typesetter. */
typedef struct RsFontStack RsFontStack;

/* A glyph of OpenType's SVG table. */
typedef struct RsSvgGlyph {
    RsText source; /* A document, perhaps gzipped, that may hold other glyphs too. */
    void **parsed; /* For the reader to keep what it makes of that. NULL at first. */
    uint32_t number;
    double units_per_em;
    RsColor text_color;
} RsSvgGlyph;

/* Everything is borrowed for as long as the typesetter lives. */
typedef struct RsTypesetterOptions {
    RsFonts *fonts;
    RsArena *arena;                /* The scene's, which gets the outlines. Gives the context. */
    const RsPolicy *policy;        /* For web fonts; may be NULL if none are added. */
    RsFontLog *log;                /* May be NULL. */
    const char *default_family;    /* For when no listed family exists; NULL is "serif". */
    const RsFontPalette *palettes; /* The last of them; may be NULL. */

    /* May be NULL. Gives a node in font units with y down; NULL if it cannot, and on failure. */
    RsNode *(*draw_svg_glyph)(void *self, const RsSvgGlyph *glyph);
    void *self;
} RsTypesetterOptions;

/* Costs one small allocation until a font is asked for. NULL on failure. */
RS_MUST_USE RsTypesetter *rs_typesetter_new(const RsTypesetterOptions *options);

/* Accepts NULL. What it has drawn stays valid. */
void rs_typesetter_free(RsTypesetter *typesetter);

/* For those who prepare its text. It lives as long as the typesetter. */
RsUnicode *rs_typesetter_unicode(RsTypesetter *typesetter);

/* Call it before asking for fonts. The rule and its array of sources are copied, but their texts
 * are borrowed. A source is read only once text needs it; one that fails gets a warning. */
RS_MUST_USE RsStatus rs_typesetter_add_web_font(RsTypesetter *typesetter, const RsWebFont *rule);

/* Zero is the normal value of everything but the size. Nothing is borrowed. */
typedef struct RsFontRequest {
    RsText families; /* As in CSS: "'Trebuchet MS', Arial, sans-serif". Empty for the default. */
    double size;
    double size_adjust; /* The x-height that is wanted, as a fraction of the size. */
    double weight;      /* From 1 to 1000; normal is 400. */
    double stretch;     /* In percent; normal is 100. */
    RsSlant slant;
    RsCaps caps;
    bool forbids_synthetic_bold, forbids_synthetic_italic, forbids_synthetic_caps;
    RsText language; /* A BCP 47 tag; may be empty. */
    RsText palette;  /* "light", "dark" or the name of an RsFontPalette. */
    const RsFontSetting *features, *variations;
    size_t feature_count, variation_count;
    RsPlace place; /* For the warning that a family is substituted. */
} RsFontRequest;

/* Equal requests give the same font, for the price of a hash. NULL on failure. */
RS_MUST_USE const RsFontStack *rs_typesetter_font(RsTypesetter *typesetter,
                                                  const RsFontRequest *request);

/* Those of the first available face, at the font's size and not rounded. */
const RsFontMetrics *rs_font_stack_metrics(const RsFontStack *font);

#endif
