/* The fonts of one document: those that it brings along, and those that its styles select.
 *
 * Text goes through three steps: rs_typesetter_font(), rs_text_shape() (font/shape.h) and
 * rs_text_draw() (font/draw.h). Lengths are in user units with y down. */
#ifndef RS_FONT_TYPESETTER_H
#define RS_FONT_TYPESETTER_H

#include "base/resource.h"
#include "font/face.h"
#include "font/fonts.h"

/* Used by one thread at a time. */
typedef struct RsTypesetter RsTypesetter;

/* A list of families at one size and style, with whatever it falls back on. It lives as long as
 * its typesetter. */
typedef struct RsFont RsFont;

/* Everything is borrowed for as long as the typesetter lives. */
typedef struct RsTypesetterOptions {
    RsFonts *fonts;
    RsArena *arena;             /* The scene's, which gets the outlines. Gives the context. */
    const RsPolicy *policy;     /* For web fonts; may be NULL if none are added. */
    RsFontLog *log;             /* May be NULL. */
    const char *default_family; /* For when no listed family exists; NULL is "serif". */
} RsTypesetterOptions;

/* Costs one small allocation until a font is asked for. NULL on failure. */
RS_MUST_USE RsTypesetter *rs_typesetter_new(const RsTypesetterOptions *options);

/* Accepts NULL. What it has drawn stays valid. */
void rs_typesetter_free(RsTypesetter *typesetter);

typedef enum RsSlant { RS_SLANT_NORMAL, RS_SLANT_ITALIC, RS_SLANT_OBLIQUE } RsSlant;

typedef struct RsFontRange {
    double low, high;
} RsFontRange;

typedef struct RsFontSource {
    RsText address; /* With `is_local`, the full or PostScript name of an installed face. */
    bool is_local;
} RsFontSource;

/* An @font-face rule. */
typedef struct RsWebFont {
    RsText family; /* Without quotes. */
    const RsFontSource *sources;
    size_t source_count;
    const char *base;            /* The path of the file that holds the rule, or NULL. */
    RsFontRange weight, stretch; /* Zeroes stand for "auto". */
    RsSlant slant;
    RsText unicode_range; /* As in CSS: "U+0-7F, U+4??". Empty for every character. */
    RsPlace place;
} RsWebFont;

/* Call it before asking for fonts. The rule and its array of sources are copied, but their texts
 * are borrowed. A source is read only once text needs it; one that fails gets a warning. */
RS_MUST_USE RsStatus rs_typesetter_add_web_font(RsTypesetter *typesetter, const RsWebFont *rule);

#define RS_FONT_TAG(a, b, c, d) \
    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

/* An OpenType feature or variation axis. Of two with one tag, the later wins. */
typedef struct RsFontSetting {
    uint32_t tag;
    float value;
} RsFontSetting;

/* Zero is the normal value of everything but the size. Nothing is borrowed. */
typedef struct RsFontRequest {
    RsText families; /* As in CSS: "'Trebuchet MS', Arial, sans-serif". Empty for the default. */
    double size;
    double size_adjust; /* The x-height that is wanted, as a fraction of the size. */
    double weight;      /* From 1 to 1000; normal is 400. */
    double stretch;     /* In percent; normal is 100. */
    RsSlant slant;
    bool is_small_caps; /* Made from capitals if the face has none. */
    bool forbids_synthetic_bold, forbids_synthetic_italic;
    RsText language; /* A BCP 47 tag; may be empty. */
    const RsFontSetting *features, *variations;
    size_t feature_count, variation_count;
    RsPlace place; /* For the warning that a family is substituted. */
} RsFontRequest;

/* Equal requests give the same font, for the price of a hash. NULL on failure. */
RS_MUST_USE const RsFont *rs_typesetter_font(RsTypesetter *typesetter,
                                             const RsFontRequest *request);

/* Those of the first available face, at the font's size and not rounded. */
const RsFontMetrics *rs_font_metrics(const RsFont *font);

/* After any adjustment. */
double rs_font_size(const RsFont *font);

#endif
