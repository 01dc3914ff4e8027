/* What the graphics operators keep, as the host of an interpreter. */
#ifndef RS_READERS_PS_GRAPHICS_GRAPHICS_H
#define RS_READERS_PS_GRAPHICS_GRAPHICS_H

#include "imaging/canvas/paint.h"
#include "readers/ps/document/comments.h"
#include "readers/ps/graphics/state.h"
#include "readers/reader.h"

typedef struct RsPsFonts RsPsFonts; /* readers/ps/font/dictionary.h */

/* Somewhere to paint: a canvas, or else an outline. */
typedef struct RsPsTarget {
    struct RsPsTarget *outer;
    uint64_t number;
    size_t depth; /* 1 without an outer target. */
    RsCanvas *canvas;
    RsPathBuilder *outline;
} RsPsTarget;

/* The state at a save, and how many states gsave had stacked by then. */
typedef struct RsPsSave {
    RsPsState state;
    size_t depth;
} RsPsSave;

typedef struct RsPsGraphics {
    RsPsState state;
    RsPsFonts *fonts;

    RS_ARRAY(RsPsState) stack;
    RS_ARRAY(RsPsSave) saves;
    RsPsPath *spare_path; /* Empty, and kept for its memory. */
    RsClipLink *latest_clip;
    RsPathBuilder scratch; /* Empty between operators. */

    const RsReadOptions *options;
    const RsPageSink *sink;
    RsPsComments comments;
    RsCmykProfile *profile; /* May be NULL. */

    RsDrawing page;
    RsCanvas canvas;
    RsPsTarget page_target; /* Has that canvas. */
    RsPsTarget *targets;    /* The innermost of the others. */
    uint64_t target_count;
    RsPoint latest_paper;             /* Outlives a restore, for a last page that is never shown. */
    RS_ARRAY(RsGroup *) outer_groups; /* The canvas's earlier roots, within transparency groups. */
    size_t unread_at_page;            /* The bytes of the program that followed the latest page. */
    bool is_page_marked;
    int page_count;     /* Handed over so far. */
    int showpage_count; /* Since the page device was set. */
} RsPsGraphics;

/* Makes `graphics`, which is zeroed, the host of `ps`, and defines the operators. `program` is read
 * for its comments. Whatever the result, release `graphics` after the interpreter. */
RS_MUST_USE RsStatus rs_ps_graphics_install(RsPsGraphics *graphics, RsPs *ps, RsText program,
                                            const RsReadOptions *options, const RsPageSink *sink);
void rs_ps_graphics_release(RsPsGraphics *graphics);

static inline RsPsGraphics *rs_ps_graphics(const RsPs *ps)
{
    return ps->host;
}

/* The current state. It never moves. */
static inline RsPsState *rs_ps_state(const RsPs *ps)
{
    return &rs_ps_graphics(ps)->state;
}

#endif
