/* A font whose glyphs a document gives as paths, as SVG 1.1's <font> does. It is shaped by the
 * rules of that specification (chapter 20), not by HarfBuzz. */
#ifndef RS_TEXT_SHAPE_DRAWN_FONT_H
#define RS_TEXT_SHAPE_DRAWN_FONT_H

#include "text/face/face.h"
#include "text/shape/web_font.h"
#include "text/unicode/characters.h"

/* Kerning pairs number their glyphs in 15 bits. */
enum { RS_DRAWN_GLYPHS_MAX = 1 << 15 };

typedef struct RsDrawnGlyph {
    const uint32_t *characters; /* Several make a ligature. */
    size_t length;
    RsJoiningForm form;
    int32_t advance, vertical_advance;
    const RsPath *outline; /* In the scene's arena. */
} RsDrawnGlyph;

/* Two neighbours, from left to right or from top to bottom, which stand closer by `amount`. */
typedef struct RsKerningPair {
    uint16_t left, right;
    int32_t amount;
    bool is_vertical;
} RsKerningPair;

/* Lengths are in the units of `info`, with y up. */
struct RsDrawnFont {
    RsFaceInfo info;
    const RsDrawnGlyph *glyphs; /* The first is drawn for missing ones. */

    /* Sorted keys (core/base/sort.h): glyphs by their first character, and amounts by pair. */
    uint64_t *by_character, *kerning;
    size_t pair_count;
};

/* Makes the keys, in `arena`. Of two glyphs or pairs that match, the earlier wins. False on
 * failure. */
RS_MUST_USE bool rs_drawn_font_index(RsDrawnFont *font, RsArena *arena, const RsKerningPair *pairs,
                                     size_t pair_count);

bool rs_drawn_font_has(const RsDrawnFont *font, uint32_t character);

/* Where a glyph is sought: at `start`, within `count` characters, reaching no further than `end`.
 */
typedef struct RsDrawnPlace {
    const uint32_t *characters;
    size_t count, start, end;
} RsDrawnPlace;

uint32_t rs_drawn_font_match(const RsDrawnFont *font, RsUnicode *unicode, RsDrawnPlace place);

int32_t rs_drawn_font_kerning(const RsDrawnFont *font, uint32_t left, uint32_t right,
                              bool is_vertical);

#endif
