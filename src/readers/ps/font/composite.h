/* Takes the codes of a string to characters, through any composite fonts (PLRM 5.10). */
#ifndef RS_READERS_PS_FONT_COMPOSITE_H
#define RS_READERS_PS_FONT_COMPOSITE_H

#include "readers/ps/font/glyph.h"

enum { RS_PS_MAX_FONT_DEPTH = 6 };

/* The FMapType of a font that has a CMap. */
enum { RS_PS_MAP_CMAP = 9 };

/* Start it zeroed for each string. */
typedef struct RsPsDecoder {
    RsText text; /* What is left to decode. */

    /* The descendants that escapes and shifts have chosen, from the root down. */
    uint32_t choices[RS_PS_MAX_FONT_DEPTH];
    size_t depth;
} RsPsDecoder;

/* Removes the next character from the text. `is_found` is false if none was left. */
RS_MUST_USE RsPsError rs_ps_decode(RsPs *ps, const RsPsFont *root, RsPsDecoder *decoder,
                                   RsPsCharacter *character, bool *is_found);

#endif
