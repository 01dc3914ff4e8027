/* Works out how an ink meets the pixel grid. */
#ifndef RS_RENDER_BRUSH_H
#define RS_RENDER_BRUSH_H

#include "render/op.h"

/* The way from a path to pixels. The pen applies between the two. */
typedef struct RsBrushSpace {
    RsMatrix to_content, to_pixels;
} RsBrushSpace;

/* These return NULL on failure. */
const RsBrush *rs_brush_for_fill(RsCompiler *compiler, const RsInk *ink, RsBrushSpace space);

/* Dashes that are far finer than a pixel become a solid line that is fainter by `*opacity`. */
const RsBrush *rs_brush_for_stroke(RsCompiler *compiler, const RsInk *ink, RsBrushSpace space,
                                   double *opacity);

/* Holds every pixel that the mark can touch. */
RsRect rs_brush_bounds(const RsBrush *brush, const RsPath *path, RsPoint offset);

#endif
