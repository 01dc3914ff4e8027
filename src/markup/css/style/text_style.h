/* The inherited properties of fonts and text. Lengths are in user units. */
#ifndef RS_MARKUP_CSS_STYLE_TEXT_STYLE_H
#define RS_MARKUP_CSS_STYLE_TEXT_STYLE_H

#include "markup/css/style/effect_style.h"
#include "text/face/traits.h"
#include "text/unicode/case.h"
#include "text/unicode/line_break.h"

typedef enum RsTextAnchor { RS_ANCHOR_START, RS_ANCHOR_MIDDLE, RS_ANCHOR_END } RsTextAnchor;

typedef enum RsWritingMode {
    RS_WRITING_HORIZONTAL,
    RS_WRITING_VERTICAL_RL,
    RS_WRITING_VERTICAL_LR,
    RS_WRITING_SIDEWAYS_RL,
    RS_WRITING_SIDEWAYS_LR
} RsWritingMode;

typedef enum RsTextOrientation {
    RS_ORIENTATION_MIXED,
    RS_ORIENTATION_UPRIGHT,
    RS_ORIENTATION_SIDEWAYS
} RsTextOrientation;

typedef enum RsWhiteSpace {
    RS_WHITE_SPACE_NORMAL,
    RS_WHITE_SPACE_NOWRAP,
    RS_WHITE_SPACE_PRE_LINE,
    /* The rest keep every space. */
    RS_WHITE_SPACE_PRE,
    RS_WHITE_SPACE_PRE_WRAP,
    RS_WHITE_SPACE_BREAK_SPACES,
    RS_WHITE_SPACE_XML_PRESERVE /* xml:space="preserve": line ends and tabs become spaces. */
} RsWhiteSpace;

typedef enum RsTextAlign {
    RS_TEXT_ALIGN_START,
    RS_TEXT_ALIGN_END,
    RS_TEXT_ALIGN_LEFT,
    RS_TEXT_ALIGN_RIGHT,
    RS_TEXT_ALIGN_CENTER,
    RS_TEXT_ALIGN_JUSTIFY,
    RS_TEXT_ALIGN_AUTO
} RsTextAlign;

/* Both split a word that fits no line, but only the last lets a box be that narrow by itself. */
typedef enum RsOverflowWrap { RS_WRAP_NORMAL, RS_WRAP_BREAK_WORD, RS_WRAP_ANYWHERE } RsOverflowWrap;

typedef enum RsListStyle {
    RS_LIST_DISC,
    RS_LIST_CIRCLE,
    RS_LIST_SQUARE,
    RS_LIST_DECIMAL,
    RS_LIST_PADDED_DECIMAL,
    RS_LIST_LOWER_ALPHA,
    RS_LIST_UPPER_ALPHA,
    RS_LIST_LOWER_ROMAN,
    RS_LIST_UPPER_ROMAN,
    RS_LIST_NONE,
    RS_LIST_STRING
} RsListStyle;

/* With neither, it is "normal". */
typedef struct RsLineHeight {
    double value;
    bool is_length, is_factor;
} RsLineHeight;

enum { RS_SYNTHESIS_WEIGHT = 1, RS_SYNTHESIS_STYLE = 2, RS_SYNTHESIS_CAPS = 4 };

typedef struct RsTextStyle {
    /* The "font" shorthand sets everything from here to the line height. */
    RsText families;    /* A valid list, as written; empty for the default. */
    double font_size;   /* Not negative. */
    double size_adjust; /* font-size-adjust; 0 for none. */
    float weight;       /* From 1 to 1000. */
    float stretch;      /* A percentage. */
    RsSlant slant;
    bool has_kerning;
    bool has_optical_sizing;
    RsCaps caps;
    /* Features, of which later ones win: from font-variant, its longhands for position,
     * ligatures and numerals, and font-feature-settings. */
    RsFontSettings variants, position, ligatures, numerals, features;
    RsFontSettings variations;
    RsLineHeight line_height;

    unsigned synthesis;   /* What may be imitated: RS_SYNTHESIS_ bits. */
    RsText palette;       /* font-palette; empty for "normal". */
    const char *language; /* From "lang" or "xml:lang"; may be NULL. */

    /* Percentages are of the viewport in SVG, and of the font size in HTML. */
    RsLength letter_spacing, word_spacing;
    RsLength kerning; /* SVG 1.1; may be auto. */
    int glyph_turns;  /* glyph-orientation-horizontal, in quarter turns from 0 to 3. */
    RsTextAnchor anchor;
    RsBaseline dominant_baseline;
    RsWritingMode writing_mode;
    RsTextOrientation orientation; /* Also set by glyph-orientation-vertical. */
    RsCaseChange case_change;
    RsWhiteSpace white_space;
    bool balances_lines; /* text-wrap: balance */
    bool is_right_to_left;
    bool is_crisp;             /* text-rendering: optimizeSpeed */
    RsLength underline_offset; /* May be auto. A percentage is of the font size. */
    RsFilterList shadows;      /* text-shadow, as drop shadows, the topmost first. */

    /* Only for HTML. */
    RsLength indent;
    RsTextAlign align;
    RsWordBreak word_break;
    RsOverflowWrap overflow_wrap;
    RsTextAlign last_align; /* text-align-last; RS_TEXT_ALIGN_AUTO is as `align` has it. */
    double tab_size;        /* In spaces. */
    RsText quotes;          /* As written; NULL data for those of English. */
    RsListStyle list_style;
    RsText list_string;
    bool has_marker_inside;
    bool collapses_borders, has_caption_below;
    RsPoint border_spacing;

    /* -webkit-text-fill-color and -webkit-text-stroke. Read both through rs_style_color(). */
    RsStyleColor fill_color;
    double stroke_width;
    RsStyleColor stroke_color;
} RsTextStyle;

#endif
