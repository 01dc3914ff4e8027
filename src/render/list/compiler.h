/* The owner of everything that one picture's lists hold. */
#ifndef RS_RENDER_LIST_COMPILER_H
#define RS_RENDER_LIST_COMPILER_H

#include "core/base/table.h"
#include "render/list/image_store.h"
#include "render/list/op.h"
#include "render/list/render.h"

/* A pixmap that a list, or else a shader, must fill before anything that samples it is drawn. */
typedef struct RsPatternTile {
    const RsList *list;
    const RsPixmap *pixmap;
    const RsShader *shader;
} RsPatternTile;

/* The pixels that content is compiled for: the picture's, a filter's or a pattern tile's. */
typedef struct RsPixelSpace {
    RsRect wanted;      /* What the region needs of them. It changes no pixel. */
    const RsRim *rim;   /* Of the picture; may be NULL. */
    bool is_silhouette; /* Paint everything opaque, for its shape alone. */
} RsPixelSpace;

/* The dots of a scatter plot and the words of a page differ from the one before only in their paths
 * and offsets. */
typedef struct RsRecentMark {
    const RsInk *ink;
    RsMatrix to_content, to_pixels;
    bool is_text, is_line;
    RsOp model;
} RsRecentMark;

/* What is known of a path under a brush, wherever it lies. */
typedef struct RsRecentShape {
    const RsPath *path;
    const RsBrush *brush;
    RsBox box;
    RsStencil *stencil; /* May be NULL. */
} RsRecentShape;

enum { RS_RECENT_SHAPE_BITS = 7 };

struct RsCompiler {
    RsContext *context;
    RsArena arena;
    RsAntialias antialias;
    int scale; /* The pixels of the canvas along one side of an output pixel. */
    int band_rows;
    RsPixelSpace space;

    RsList *lists;
    RS_ARRAY(const RsPixelSource *) sources; /* Those that age or need releasing. */
    RS_ARRAY(RsPatternTile) tiles;           /* Inner ones first. */
    RsImageStore images;
    double work; /* What is done once, however many lists use it. */
    int depth;
    size_t visits, glyph_count, strip_count;
    double point_count; /* Of the paths of all marks, wherever they lie. */

    /* What can be used again, by keys that are private to the module that makes it. */
    RsTable brushes, stencils, ramps, patterns, pictures, clips;
    const RsBrush *recent_brushes[2]; /* For a fill and for a stroke, as are the next. */
    RsRecentMark recent_marks[2];
    RsRecentShape recent_shapes[1 << RS_RECENT_SHAPE_BITS];
};

void rs_compiler_init(RsCompiler *compiler, RsContext *context, const RsView *view, int scale);
void rs_compiler_release(RsCompiler *compiler);

/* The place for the mark's path and brush, which may hold others. */
static inline RsRecentShape *rs_compiler_recent_shape(RsCompiler *compiler, const RsOp *mark)
{
    uint64_t hash =
        ((uintptr_t)mark->path + 3 * (uint64_t)(uintptr_t)mark->brush) * 0x9e3779b97f4a7c15;
    return &compiler->recent_shapes[hash >> (64 - RS_RECENT_SHAPE_BITS)];
}

/* How the shapes of an ink cover the pixels of the canvas. */
RsCoverage rs_compiler_coverage(const RsCompiler *compiler, const RsInk *ink);

/* Counts one more thing to draw against the limits. */
RS_MUST_USE RsStatus rs_compiler_visit(RsCompiler *compiler);

/* Counts `levels` of recursion, in the units of nested groups, against the limit on depth until
 * they are given back. Nothing needs giving back after a failure. */
RS_MUST_USE RsStatus rs_compiler_descend(RsCompiler *compiler, int levels);
void rs_compiler_ascend(RsCompiler *compiler, int levels);

/* Stores `value` under a copy of `key`; false on failure. */
RS_MUST_USE bool rs_compiler_remember(RsCompiler *compiler, RsTable *table, RsText key,
                                      void *value);

/* Says that a stripe is finished, which was this share of the canvas's width. Thread-safe. */
void rs_compiler_age(RsCompiler *compiler, double share);

#endif
