/* Turns primitives into steps.
 *
 * Every function that returns a step returns NULL after a failure, and accepts NULL for a step, so
 * calls can be chained and checked once. It may return its input if there is nothing to do. */
#ifndef RS_RENDER_FILTER_LOWER_H
#define RS_RENDER_FILTER_LOWER_H

#include "render/filter/step.h"

typedef struct RsLowering {
    RsArena *arena;
    const RsGroup *group;
    RsMatrix to_pixels; /* From the group's content; only moves, and scales by positive factors. */
    RsMatrix turn;      /* From there to the picture. */
    RsStep **results;   /* By the index of the primitive. */
    RsStep *first, *last;

    /* Once it is scheduled. */
    bool reads_target; /* The backdrop is taken from the very pixels that are being drawn. */
    double work;
} RsLowering;

/* Lowers the whole filter of `group`. The last step is then the result, in the pixels of the
 * picture, or NULL if the transform flattens everything. */
RS_MUST_USE RsStatus rs_lower_filter(RsArena *arena, const RsGroup *group, RsMatrix transform,
                                     RsLowering *lowering);

/* Adds a step of `size` bytes, which is like `input` (NULL for none) in colour space and
 * tint. The caller sets its fields and then calls rs_step_finish(). */
RS_MUST_USE void *rs_step_add(RsLowering *lowering, const RsStepKind *kind, size_t size,
                              RsStep *input);

/* Narrows the bounds to what the inputs allow, and returns the step. */
RsStep *rs_step_finish(RsStep *step);

/* The result of one of the primitive's inputs: in any colour space, or in the primitive's. */
RsStep *rs_lowered_input(const RsLowering *lowering, const RsPrimitive *primitive, int input);
RsStep *rs_converted_input(RsLowering *lowering, const RsPrimitive *primitive, int input);

const RsPrimitive *rs_input_primitive(const RsLowering *lowering, const RsPrimitive *primitive);

/* The pixels of a region, and a length along each axis in pixels. */
RsRect rs_lowered_region(const RsLowering *lowering, RsBox region);
RsPoint rs_lowered_size(const RsLowering *lowering, RsPoint size);

/* Steps that several primitives are made of. */
RsStep *rs_step_convert(RsLowering *lowering, RsStep *input, bool is_linear);
RsStep *rs_step_crop(RsLowering *lowering, RsStep *input, RsRect rect);
RsStep *rs_step_weigh(RsLowering *lowering, RsStep *input, RsTaps taps); /* Copies the taps. */
RsStep *rs_step_reduce(RsLowering *lowering, RsStep *input, RsExtent factor);
RsStep *rs_step_expand(RsLowering *lowering, RsStep *input, RsExtent factor);
RsStep *rs_step_resample(RsLowering *lowering, RsStep *input, RsMatrix transform);

/* Continues `input` beyond `rect`. */
RsStep *rs_step_extend(RsLowering *lowering, RsStep *input, RsRect rect, RsEdgeMode edges);

/* Straight channels in the chosen colour space. */
void rs_color_channels(RsColor color, bool is_linear, float channels[RS_CHANNELS]);

/* One for each kind of primitive. The caller crops the result to the primitive's region. */
typedef RsStep *RsLower(RsLowering *lowering, const RsPrimitive *primitive);

RsLower rs_lower_alpha, rs_lower_backdrop, rs_lower_blend, rs_lower_blur, rs_lower_color_matrix,
    rs_lower_composite, rs_lower_content, rs_lower_convolve, rs_lower_displace, rs_lower_flood,
    rs_lower_lighting, rs_lower_morphology, rs_lower_offset, rs_lower_tile, rs_lower_transfer,
    rs_lower_turbulence;

/* If the step draws nodes, has the host prepare them for its bounds, and narrows those. */
RS_MUST_USE RsStatus rs_step_prepare_content(RsLowering *lowering, RsStep *step,
                                             const RsFilterHost *host);

#endif
