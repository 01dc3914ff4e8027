/* What the records of every format draw on: a canvas with y down, shared by a metafile and those
 * that it holds. Functions of the reader that return nothing leave failures in the context. */
#ifndef RS_READERS_METAFILE_SURFACE_SURFACE_H
#define RS_READERS_METAFILE_SURFACE_SURFACE_H

#include "imaging/canvas/paint.h"
#include "readers/metafile/surface/field.h"
#include "readers/reader.h"

typedef struct RsMetaText RsMetaText; /* text.c */

/* How a mark combines with what lies beneath it, bit by bit. */
typedef enum RsMetaMix { RS_MIX_COPY, RS_MIX_AND, RS_MIX_OR, RS_MIX_XOR } RsMetaMix;

typedef struct RsMetaMarkKind {
    RsMetaMix mix;
    bool is_stencil;     /* It has done its mixing: it is black or white, or else transparent. */
    const RsBox *bitmap; /* Where it lies, if it is a bitmap; else NULL. */
} RsMetaMarkKind;

typedef enum RsMetaPhase {
    RS_SEQUENCE_NONE,
    RS_SEQUENCE_XOR,
    RS_SEQUENCE_MASK,
    RS_SEQUENCE_CONTENT
} RsMetaPhase;

/* Marks that are held back because they may be making a mask. surface.c has the sequences. */
typedef struct RsMetaSequence {
    RsMetaPhase phase;
    RsCanvas canvas;        /* Of the current phase. */
    RsCanvasMark xor, mask; /* Of those that have ended. */
    size_t count;           /* Of marks in the first phase, less those in the last. */
    RsBox bitmap;
} RsMetaSequence;

typedef struct RsMetaSurface {
    RsContext *context;
    const RsReadOptions *options;
    RsDrawing drawing;
    RsCanvas canvas;
    RsGroup *paper; /* Lies under the canvas. */
    RsBox extent;   /* Holds all that can be seen. */
    double pixel;   /* The grain of hatches and dashes: a 96th of an inch, or more on a poster. */

    RsMetaSequence sequence;
    RsClipLink *latest_clip;
    RsPathBuilder figure; /* For the record being played. */
    RsMetaText *text;     /* NULL until there is some. */
    size_t steps, tally;
    int depth; /* Of metafiles within metafiles. */
} RsMetaSurface;

/* The scene's root gains one group, which holds everything. NULL on failure. */
RS_MUST_USE RsMetaSurface *rs_meta_surface_new(RsContext *context, const RsReadOptions *options,
                                               RsBox extent, double pixel);

/* Accepts NULL. Frees the scene too, unless the caller has set it to NULL. */
void rs_meta_surface_free(RsMetaSurface *surface);

/* Adds the marks that are held back. */
RS_MUST_USE RsStatus rs_meta_surface_finish(RsMetaSurface *surface);

static inline RsArena *rs_meta_arena(const RsMetaSurface *surface)
{
    return rs_drawing_arena(&surface->drawing);
}

static inline bool rs_meta_is_sound(const RsMetaSurface *surface)
{
    return rs_context_status(surface->context) == RS_OK;
}

/* Counts work against the limit on steps. False if the context has failed. */
bool rs_meta_charge(RsMetaSurface *surface, size_t steps);

/* Turns a failure to read something into a warning. False if there was a failure of any kind. */
bool rs_meta_forgive(RsMetaSurface *surface, RsStatus status, const char *skipped);

/* Where the next mark goes. It is opaque black until the caller chooses otherwise. */
RsPainting rs_meta_start_mark(RsMetaSurface *surface, RsClipping clip, RsMetaMarkKind kind);

/* A point in canvas space, which is finite whatever the matrix. */
RsPoint rs_meta_place(RsMatrix to_canvas, RsPoint point);

/* Does the same to the points of a path, from index `first` on. */
void rs_meta_place_path(RsPathBuilder *path, size_t first, RsMatrix to_canvas);

/* Makes a box, whose corners may come in any order, the surface's figure, and returns that. */
RsPathBuilder *rs_meta_box_figure(RsMetaSurface *surface, RsBox box, RsMatrix to_canvas);

/* Maps one box onto another. Either may be flipped. */
RsMatrix rs_meta_box_onto(RsBox from, RsBox to);

/* Maps the unit square onto the corners at the top left, the top right and the bottom left. */
RsMatrix rs_meta_parallelogram(const RsPoint corners[3]);

/* A path without area paints nothing. */
void rs_meta_fill(const RsPainting *painting, const RsPathBuilder *path, RsFillRule rule);

/* In canvas space: far too little to see, but more than any rounding. */
#define RS_META_NUDGE (1.0 / 1024)

/* As in Windows, a thin line is one output pixel wide at any size, and fills the pixels that its
 * coordinates fall in. Between two pixels it takes the later one, unless that is outside the
 * picture; the path is nudged to that end. */
void rs_meta_stroke(const RsMetaSurface *surface, const RsPainting *painting, RsPathBuilder *path,
                    const RsPen *pen, RsMatrix pen_matrix);

#endif
