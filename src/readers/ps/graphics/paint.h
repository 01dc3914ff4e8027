/* Paints in the current colour, within the current clip, on the current target. Paths are in
 * device space. */
#ifndef RS_READERS_PS_GRAPHICS_PAINT_H
#define RS_READERS_PS_GRAPHICS_PAINT_H

#include "readers/ps/graphics/graphics.h"

RS_MUST_USE RsPsError rs_ps_fill(RsPs *ps, const RsPath *path, RsFillRule rule);

/* By the non-zero rule, for a path that reaches device space through `transform`. */
RS_MUST_USE RsPsError rs_ps_fill_transformed(RsPs *ps, const RsPath *path, RsMatrix transform);

/* `pen_matrix` takes the pen to device space; it is usually the current matrix. */
RS_MUST_USE RsPsError rs_ps_stroke(RsPs *ps, const RsPath *path, const RsPen *pen,
                                   RsMatrix pen_matrix);

/* Adds to `outline` what that stroke would cover. */
RS_MUST_USE RsPsError rs_ps_stroke_outline(RsPs *ps, const RsPath *path, const RsPen *pen,
                                           RsMatrix pen_matrix, RsPathBuilder *outline);

/* A glyph's outline, to be filled by the non-zero rule. Zero the other members, and keep the whole
 * for as long as the glyph is cached: they let each page store the outline once. */
typedef struct RsPsGlyphOutline {
    const RsPath *path;
    const RsPath *copy;
    uint64_t page;
} RsPsGlyphOutline;

/* Glyphs are gathered into runs, and the runs into one string until rs_ps_end_string() or the next
 * mark of another kind. `painting` carries the graphics state from one glyph to the next: set its
 * canvas to NULL at first, and whenever the program has run. */
RS_MUST_USE RsPsError rs_ps_fill_glyph(RsPs *ps, RsPainting *painting, RsPsGlyphOutline *outline,
                                       const RsMatrix *to_device);
RS_MUST_USE RsPsError rs_ps_end_string(RsPs *ps);

/* Adds a node of the page's arena that has colours of its own. */
RS_MUST_USE RsPsError rs_ps_paint_mark(RsPs *ps, const RsCanvasMark *mark);

/* Paints the current pattern as far as the node of the mark is opaque. */
RS_MUST_USE RsPsError rs_ps_paint_through(RsPs *ps, const RsCanvasMark *mark);

/* Paints a tile over all that the clip allows. */
RS_MUST_USE RsPsError rs_ps_paint_tile(RsPs *ps, const RsTexture *tile);

/* Confines the current clip to the inside of a path. */
RS_MUST_USE RsPsError rs_ps_clip(RsPs *ps, const RsPath *path, RsFillRule rule);

/* Puts opaque colours through the current transfer functions. */
void rs_ps_transfer(const RsPs *ps, RsPixel *colors, size_t count);

#endif
