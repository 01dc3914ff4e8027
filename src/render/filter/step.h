/* The steps that a filter is lowered to. Each kind of step begins with an RsStep, so a pointer to
 * one converts to the other. Steps work in whole pixels of an upright space. */
#ifndef RS_RENDER_FILTER_STEP_H
#define RS_RENDER_FILTER_STEP_H

#include "render/filter/kernels.h"
#include "render/filter/plan.h"
#include "render/filter/tint.h"

/* No step has pixels further than this from the origin, so sums of coordinates cannot overflow. */
enum { RS_FILTER_EXTENT = 1 << 24 };

#define RS_EVERYWHERE \
    ((RsRect){-RS_FILTER_EXTENT, -RS_FILTER_EXTENT, RS_FILTER_EXTENT, RS_FILTER_EXTENT})
#define RS_NO_PIXELS ((RsRect){0, 0, 0, 0})

typedef struct RsStep RsStep;
typedef struct RsTileCache RsTileCache;

/* What one thread carries while it draws. */
typedef struct RsFilterRun {
    RsContext *context;
    const RsFilterKernels *kernels;
    const RsFilterHost *host;
    void *worker;
    const RsPixmap *target;
} RsFilterRun;

typedef struct RsStepKind {
    /* Sets every value of `out`, which lies inside the bounds. A pixel must not depend on the
     * rectangle that it is asked for in. `out` has no colour if none is wanted. */
    RsStatus (*render)(const RsFilterRun *run, const RsStep *step, const RsPlanes *out);

    /* The pixels of the inputs that `wanted` depends on. If NULL, the window decides. */
    RsRect (*needs)(const RsStep *step, RsRect wanted);

    /* The pixels that may not be transparent, given the bounds of the inputs. If NULL, those
     * whose window meets some input. */
    RsRect (*reach)(const RsStep *step);
} RsStepKind;

/* Which channels of an input are read. */
typedef enum RsChannelUse { RS_USE_AS_WANTED, RS_USE_ALPHA, RS_USE_ALL } RsChannelUse;

/* A size in pixels. */
typedef struct RsExtent {
    int x, y;
} RsExtent;

/* What later steps ask of a step; see schedule.c. */
typedef struct RsStepDemand {
    RsRect rect;
    RsRect wanted; /* The part of it that the region needs. */
    RsExtent margin;
    int visits;
    bool has_color;
} RsStepDemand;

struct RsStep {
    const RsStepKind *kind;
    RsStep *inputs[2]; /* May be NULL. */
    RsChannelUse uses[2];

    /* The offsets, both ends included, of the input pixels that one pixel depends on. */
    RsRect window;

    RsRect bounds; /* The result is transparent outside. */
    double work;   /* For each pixel, in the units of RS_LIMIT_WORK. */
    RsTint tint;   /* If it is known, `render` is never asked for colour. */
    bool is_linear;
    bool reads_backdrop; /* By itself or through its inputs. */
    bool is_unbounded;   /* Transparent input can give a visible result. */
    bool rereads_input;  /* Neighbouring rectangles need much the same input, window or not. */
    bool is_costly;      /* Never worth making twice. */
    RsExtent tile_size;  /* If not zero, the result is always cached, in tiles of this size. */
    RsStep *converted;   /* The same picture in the other colour space, once that is made. */
    RsStep *earlier, *later;
    int depth; /* The longest chain of inputs. */

    RsTileCache *cache; /* May be NULL. */
    RsStepDemand demand;
};

/* Sets every value of `out`, which may lie anywhere, to the step's result. */
RS_MUST_USE RsStatus rs_step_fetch(const RsFilterRun *run, const RsStep *step, const RsPlanes *out);

/* The same into new planes, with the channels from `first` on. Release them after success. */
RS_MUST_USE RsStatus rs_step_fetch_new(const RsFilterRun *run, const RsStep *step, RsRect rect,
                                       int first, RsPlanes *planes);

RsRect rs_step_needs(const RsStep *step, RsRect wanted);
RsRect rs_step_reach(const RsStep *step);

/* The first channel to fetch of an input, when those from `wanted` on are being made. */
int rs_step_first_channel(const RsStep *step, int input, int wanted);

static inline bool rs_step_is_black(const RsStep *step)
{
    const float *channels = step->tint.channels;
    return step->tint.is_known && channels[RS_RED] + channels[RS_GREEN] + channels[RS_BLUE] == 0;
}

static inline bool rs_step_is_empty(const RsStep *step)
{
    return rs_rect_is_empty(step->bounds);
}

#endif
