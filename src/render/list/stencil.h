/* Coverage that is made once and stamped many times: the letters of a page of text, the points of
 * a scatter plot. A stamp moves its mark to the nearest of a few positions within a pixel, so
 * stencils serve only where a picture has so many marks that they pay. */
#ifndef RS_RENDER_LIST_STENCIL_H
#define RS_RENDER_LIST_STENCIL_H

#include "render/list/op.h"

/* Counts a use of the mark's path and brush, and gives it their stencil if it can have one. The
 * mark has just been placed, and its bounds are not yet cut to the canvas. */
RS_MUST_USE RsStatus rs_stencil_assign(RsCompiler *compiler, RsOp *mark, bool is_glyph);

/* Decides which stencils are used, once every list is compiled. */
void rs_stencils_settle(RsCompiler *compiler);

bool rs_stencil_is_used(const RsStencil *stencil);

RS_MUST_USE RsStatus rs_stencil_draw(const RsOp *mark, RsWorker *worker, const RsPixmap *band);

#endif
