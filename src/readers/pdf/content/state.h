/* The graphics state (ISO 32000, 8.4). Its matrix leads to canvas space, in which y is up. */
#ifndef RS_READERS_PDF_CONTENT_STATE_H
#define RS_READERS_PDF_CONTENT_STATE_H

#include "imaging/canvas/paint.h"
#include "readers/pdf/font/font.h"
#include "readers/pdf/graphics/space.h"

typedef enum RsPdfSide { RS_PDF_FILL, RS_PDF_STROKE } RsPdfSide;

typedef struct RsPdfColor {
    const RsPdfSpace *space;
    RsPixel pixel;              /* Opaque, and before the transfer functions. */
    const RsPdfObject *pattern; /* NULL unless one has been chosen. */
    RsMatrix pattern_base;      /* The default space of the stream that chose it. */
} RsPdfColor;

/* The members are those of a group of the scene. */
typedef struct RsPdfSoftMask {
    const RsGroup *content;
    RsMaskKind kind;
    RsPixel backdrop;
    const uint8_t *transfer;
} RsPdfSoftMask;

typedef struct RsPdfType3 RsPdfType3; /* type3.h */

typedef struct RsPdfTextState {
    RsPdfFont *font; /* At most one of these two is set. */
    RsPdfType3 *type3;
    double size, character_space, word_space, scale, leading, rise;
    int mode;
} RsPdfTextState;

/* What it points to lasts as long as the session, but for the clip's paths, which it owns. */
typedef struct RsPdfState {
    RsMatrix matrix;
    RsClipping clip;
    RsPen pen;
    RsPdfColor colors[2]; /* By RsPdfSide, like the alphas. */
    double alphas[2];
    RsBlend blend;
    bool blends_inks;                /* The colour space of its group is CMYK. */
    bool is_alpha_shape;             /* AIS */
    const RsPdfSoftMask *mask;       /* May be NULL. */
    const RsColorTransfer *transfer; /* May be NULL. */
    RsPdfTextState text;
} RsPdfState;

extern const RsPen rs_pdf_initial_pen;

/* Gives a state, which is zeroed or in use, what a page starts with. */
void rs_pdf_state_reset(RsPdfState *state, const RsPdfSpaces *spaces, RsMatrix matrix);

/* Whether it differs from that only in its matrix, its clip, its font and its transparency. */
bool rs_pdf_state_is_initial(const RsPdfState *state);

/* Makes it opaque, with no blend mode and no soft mask. */
void rs_pdf_state_clear_transparency(RsPdfState *state);

/* A product that is too large to compute with becomes a matrix under which nothing shows. */
void rs_pdf_state_concat(RsPdfState *state, RsMatrix matrix);

#endif
