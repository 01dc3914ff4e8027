/* A scene under construction, with what its marks share. */
#ifndef RS_IMAGING_CANVAS_DRAWING_H
#define RS_IMAGING_CANVAS_DRAWING_H

#include "core/base/table.h"
#include "imaging/canvas/clip.h"
#include "scene/model/scene.h"

/* Canvas space has this many units to a point. PostScript programs round positions to its units,
 * so those must be too small to see. Other readers keep to about the same scale, which is what
 * the tolerances here are chosen for. */
enum { RS_CANVAS_SCALE = 10 };

/* Far beyond any page, in canvas space. */
#define RS_EVERYWHERE ((RsBox){-1e7, -1e7, 1e7, 1e7})

/* Start it zeroed. */
typedef struct RsDrawing {
    RsScene *scene;
    uint64_t serial; /* Differs from that of every earlier drawing in this place, and from 0. */
    size_t node_count;
    bool fits_pixels; /* For the ink of every stroke. Set it before any is made. */
    RsTable inks, paths;

    /* Markers and glyphs come in long runs, so these save most look-ups. */
    const RsPath *latest_path;
    const RsInk *latest_fill;
    RsPixel latest_color; /* Of that ink. */
} RsDrawing;

/* Throws away what the drawing holds and starts an empty one. */
RS_MUST_USE RsStatus rs_drawing_start(RsDrawing *drawing, RsContext *context);

/* Frees the scene too, unless the caller has taken it and set it to NULL. */
void rs_drawing_release(RsDrawing *drawing);

static inline RsArena *rs_drawing_arena(const RsDrawing *drawing)
{
    return &drawing->scene->arena;
}

/* What follows lives in the scene, and is NULL on failure. */

/* An ink that strokes with `pen`, or fills by `rule` if that is NULL. */
RS_MUST_USE const RsInk *rs_drawing_ink(RsDrawing *drawing, const RsPaint *paint, RsFillRule rule,
                                        const RsPen *pen);

/* The same for a plain colour, whose alpha is straight. Equal inks are made once. */
RS_MUST_USE const RsInk *rs_drawing_color_ink(RsDrawing *drawing, RsPixel color, RsFillRule rule,
                                              const RsPen *pen);

/* `path`, which is not empty, moved so that it starts at the origin and then put through `linear`.
 * Small paths that come out equal are stored once. */
RS_MUST_USE const RsPath *rs_drawing_path(RsDrawing *drawing, const RsPath *path, RsMatrix linear);

RS_MUST_USE const RsGroup *rs_drawing_clip(RsDrawing *drawing, RsClipping clip);

#endif
