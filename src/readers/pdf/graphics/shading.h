/* Reads shadings (ISO 32000, 8.7.4.5). */
#ifndef RS_READERS_PDF_GRAPHICS_SHADING_H
#define RS_READERS_PDF_GRAPHICS_SHADING_H

#include "imaging/canvas/texture.h"
#include "readers/pdf/graphics/space.h"

typedef struct RsPdfShadingUse {
    const RsPdfObject *shading;
    const RsColorTransfer *transfer; /* May be NULL. */
    RsMatrix matrix;                 /* To canvas space. */
    bool has_background;             /* As a pattern has, and "sh" has not. */
} RsPdfShadingUse;

RS_MUST_USE RsStatus rs_pdf_shade(RsPdfSpaces *spaces, const RsPdfResources *resources,
                                  const RsPdfShadingUse *use, RsDrawing *drawing,
                                  RsTexture *texture);

#endif
