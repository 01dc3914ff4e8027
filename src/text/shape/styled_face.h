/* A face with its variations and synthetic styles, ready for shaping and drawing. */
#ifndef RS_TEXT_SHAPE_STYLED_FACE_H
#define RS_TEXT_SHAPE_STYLED_FACE_H

#include "text/catalog/face_index.h"
#include "text/face/harfbuzz.h"
#include "text/shape/shape.h"

struct RsStyledFace {
    RsFace *face; /* These two are NULL if it is a drawn font. */
    hb_font_t *shaper;
    const RsDrawnFont *drawn;
    const RsFaceInfo *info;
    const RsFontPalette *palette; /* NULL for the font's first. */
    double scale;                 /* Of every size. */
    double skew;                  /* Of a synthetic italic: how far right for each unit up. */
    bool has_small_caps;
    bool is_varied;              /* Some axis is away from its default. */
    uint8_t latin_coverage[256]; /* 0 until it is known, then 1 + whether it has the character. */
    RsText color_table;          /* COLR; its data is NULL until it is read. */
    const RsPath **outlines;     /* By glyph; NULL until it is drawn. */
};

/* An installed face, a drawn font or the bytes of a web font. */
typedef struct RsFaceSource {
    const RsFaceRecord *record;
    const RsDrawnFont *drawn;
    RsText bytes;
    const RsWebFont *rule; /* What declares it; may be NULL. */
} RsFaceSource;

RsFaceStyle rs_request_style(const RsFontRequest *request);

/* The source, made as much like the request as it can be. NULL on failure. */
RsStyledFace *rs_styled_face_get(RsTypesetter *typesetter, const RsFaceSource *source,
                                 const RsFontRequest *request);

void rs_styled_face_release(RsTypesetter *typesetter, RsStyledFace *styled);

/* Whether shaping can make the character, if need be from its parts. */
bool rs_styled_face_has(RsTypesetter *typesetter, RsStyledFace *styled, uint32_t character);

/* In font units and in the scene's arena. NULL on failure. */
const RsPath *rs_styled_face_outline(RsTypesetter *typesetter, RsStyledFace *styled,
                                     uint32_t glyph);

RsFontMetrics rs_styled_face_metrics(const RsStyledFace *styled, double size);

#endif
