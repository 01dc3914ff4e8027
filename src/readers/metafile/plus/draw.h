/* The records of EMF+ that draw. */
#ifndef RS_READERS_METAFILE_PLUS_DRAW_H
#define RS_READERS_METAFILE_PLUS_DRAW_H

#include "readers/metafile/plus/plus.h"

/* NULL unless the type, without its high byte, is that of a shape. */
RsPlusPlayer *rs_plus_shape_player(uint32_t type);

RsPlusPlayer rs_plus_draw_image, rs_plus_draw_string, rs_plus_draw_glyphs;

/* Makes the path or region that the record's flags name the surface's figure, in canvas space. */
RsFillRule rs_plus_trace_object(RsPlus *plus, RsPlusRecord *record, RsPlusKind kind);

/* Reads the colour or the index of a brush that starts most records that fill. */
RsPlusBrush rs_plus_read_fill(const RsPlus *plus, RsPlusRecord *record);

/* `texture` is room for the painting's. False if the brush would leave no mark. */
bool rs_plus_start_painting(RsPlus *plus, const RsPlusBrush *brush, RsTexture *texture,
                            RsPainting *painting);

/* Strokes the surface's figure, and may move its points. */
void rs_plus_stroke(RsPlus *plus, const RsPlusPen *own);

#endif
