/* Draws a picture together with what is done to its pixels afterwards. */
#ifndef RS_RENDER_FINISH_DRAW_H
#define RS_RENDER_FINISH_DRAW_H

#include "render/finish/seed.h"
#include "render/list/render.h"

typedef struct RsEffect RsEffect; /* render/finish/effect.h */

/* Zeroed, it asks for nothing. Fills come first, then effects, each in the order given. */
typedef struct RsFinishing {
    const RsSeedFill *fills; /* Their seeds are pixels of the whole picture. */
    size_t fill_count;
    const RsEffect *const *effects;
    size_t effect_count;
} RsFinishing;

/* Like rs_render(). The region's pixels equal those of the whole picture, so seed fills hold all
 * of it in memory; anything else is streamed. A seed outside the picture fails with
 * RS_ERROR_ARGUMENT before anything is drawn. */
RS_MUST_USE RsStatus rs_finishing_draw(RsContext *context, const RsNode *root, const RsView *view,
                                       const RsFinishing *finishing, const RsStripeSink *sink);

/* The same in two steps, like rs_display_list_new() and rs_display_list_draw(), for drawing many
 * regions within the view's. Both take the same finishing. */
RS_MUST_USE RsStatus rs_finishing_compile(RsContext *context, const RsNode *root,
                                          const RsView *view, const RsFinishing *finishing,
                                          RsDisplayList **list);
RS_MUST_USE RsStatus rs_finishing_draw_region(RsDisplayList *list, RsRect region, int threads,
                                              const RsFinishing *finishing,
                                              const RsStripeSink *sink);

#endif
