/* Turns the layers and paints of a COLR table into nodes. */
#ifndef RS_FONT_COLOR_PAINT_H
#define RS_FONT_COLOR_PAINT_H

#include "font/freetype.h"
#include "font/typeface.h"
#include "scene/node.h"

/* The state of painting one glyph. */
typedef struct RsGlyphPainter {
    RsTypesetter *typesetter;
    RsTypeface *typeface;
    RsArena *arena;
    RsColor text_color;
    FT_Color *palette; /* NULL if the face has none. */
    unsigned palette_size;
    int depth, steps;
    const RsPath *plane; /* What a paint covers until a glyph confines it. */
} RsGlyphPainter;

RsColor rs_painter_color(const RsGlyphPainter *painter, unsigned index);

/* The glyph's paint graph (COLR version 1). NULL if it has none, and on failure. */
RsNode *rs_painter_graph(RsGlyphPainter *painter, uint32_t glyph);

/* A solid colour or a gradient. NULL for any other paint, and on failure. */
RsPaint *rs_painter_fill(const RsGlyphPainter *painter, const FT_COLR_Paint *paint);

#endif
