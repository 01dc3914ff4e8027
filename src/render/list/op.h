/* What a list is made of. */
#ifndef RS_RENDER_LIST_OP_H
#define RS_RENDER_LIST_OP_H

#include "render/list/source.h"
#include "render/raster/bins.h"
#include "render/raster/scan.h"
#include "render/shader/shader.h"

typedef struct RsStencil RsStencil;
typedef struct RsImagePaint RsImagePaint;

/* How a path becomes coverage, apart from where it lies. Equal brushes are one object. */
typedef struct RsBrush {
    RsMatrix to_pixels; /* Without translation, as is the next. */
    RsMatrix to_pen;    /* For a stroke: applied to the path before the pen and `to_pixels`. */
    RsPen pen;          /* A width of 0 fills the path instead. */
    RsTrim trim;
    RsFillRule rule;
    RsCoverage coverage;
} RsBrush;

/* The first three are marks: a path, and what it is painted with. */
typedef enum RsOpKind { RS_OP_COLOR, RS_OP_SHADER, RS_OP_IMAGE, RS_OP_CLIP, RS_OP_SOURCE } RsOpKind;

/* A list that shows only within a mark. */
typedef struct RsClipped {
    const struct RsOp *outline; /* May be shared. */
    const RsList *content;
} RsClipped;

typedef struct RsOp {
    RsRect bounds; /* Nothing is drawn outside them, which is how pixel-aligned clips work. */
    union {
        RsPixel color;
        const RsShader *shader;
        const RsImagePaint *image;
        const RsClipped *clipped;
        const RsPixelSource *source;
    };
    const RsPath *path;
    const RsBrush *brush;
    RsPoint offset; /* In pixels, after the brush. */
    union {
        const RsEdges *edges; /* NULL if they are traced each time. */
        RsStencil *stencil;
    };
    uint8_t kind;    /* An RsOpKind. */
    uint8_t opacity; /* Of a shader or an image. */
    bool has_stencil;
    bool may_abut; /* It hides what lies behind it, so a seam along its edge would show. */
    bool abuts;    /* It shares an edge with another such op of its list. */
} RsOp;

static inline bool rs_op_is_mark(const RsOp *op)
{
    return op->kind < RS_OP_CLIP;
}

/* The mark that gives an op, which is no source, its shape. */
static inline const RsOp *rs_op_outline(const RsOp *op)
{
    return op->kind == RS_OP_CLIP ? op->clipped->outline : op;
}

struct RsList {
    RsOp *ops;
    size_t count;
    RsRect bounds; /* Hold every pixel that the list can change. */
    RsBins bins;
    int band_rows;      /* No more are drawn at a time, so that a band lies in one bin. */
    size_t last_hiding; /* The index of the last op that may hide others. */
    RsRect seams;       /* Holds the ops that abut. */
    RsRect wanted;      /* The part that the picture's region needs. It changes no pixel. */
    double work;        /* Of drawing that part once. */
    RsList *earlier;    /* Links all the lists of a compiler. */
};

/* Where a filter finds what has been drawn behind it. */
typedef struct RsBackdrop {
    const struct RsListBuilder *outer; /* Whose backdrop comes first; may be NULL. */
    size_t start;                      /* The first op of this builder that belongs to it. */
    bool has_root;
    bool is_apart; /* The next op may be drawn in a layer that lacks some of it. */
} RsBackdrop;

/* A list in the making. Start it as {canvas}, and free its ops unless it is finished. */
typedef struct RsListBuilder {
    RsRect canvas; /* Narrows while content is clipped. */
    RS_ARRAY(RsOp) ops;
    bool has_blending; /* Some op reads what lies behind it. */
    RsBackdrop backdrop;
    double filter_work; /* Lets a document of endless filters fail before they fill the memory. */
} RsListBuilder;

/* Cuts the op's bounds to the canvas, and drops it if nothing is left. */
RS_MUST_USE RsStatus rs_list_add(RsCompiler *compiler, RsListBuilder *builder, RsOp op);

/* The same in two steps, for an op that is made in place. NULL on failure. */
RS_MUST_USE static inline RsOp *rs_list_begin_op(RsContext *context, RsListBuilder *builder)
{
    return RS_ARRAY_RESERVE(context, &builder->ops, 1) ? builder->ops.items + builder->ops.count
                                                       : NULL;
}

void rs_list_end_op(RsCompiler *compiler, RsListBuilder *builder);

/* Copies the source, and sees to its age() and release(), even after a failure. */
RS_MUST_USE RsStatus rs_list_add_source(RsCompiler *compiler, RsListBuilder *builder,
                                        RsPixelSource source);

/* Of the ops from `first` on. */
RsRect rs_list_builder_bounds(const RsListBuilder *builder, size_t first);

/* The mark at `first`, if it is the last op; otherwise NULL. */
static inline RsOp *rs_list_builder_lone_mark(const RsListBuilder *builder, size_t first)
{
    RsOp *op = builder->ops.count == first + 1 ? &builder->ops.items[first] : NULL;
    return op && rs_op_is_mark(op) ? op : NULL;
}

/* Moves the ops from `first` on into a list of their own. NULL on failure. */
RS_MUST_USE RsList *rs_list_split_off(RsCompiler *compiler, RsListBuilder *builder, size_t first);

/* Draws the op within `area`, which lies in its bounds and in the band, and is not empty. */
RS_MUST_USE RsStatus rs_op_draw(const RsOp *op, RsWorker *worker, const RsPixmap *band,
                                RsRect area);

/* The part of `window`, which lies in one band, that the list can change. */
RsRect rs_list_reach(const RsList *list, RsRect window);

/* The rows to draw at a time, so that a band of this width stays in the processor's cache. */
int rs_band_rows(int width);

#endif
