/* Finds the values that an animation is between, by its "calcMode", "keyTimes" and "keySplines". */
#ifndef RS_READERS_SVG_ANIMATION_STEP_H
#define RS_READERS_SVG_ANIMATION_STEP_H

#include "readers/svg/animation/animation.h"

/* A place in the list of values: `share` of the way from the one at `index` to that at `next`. */
typedef struct RsSmilStep {
    size_t index, next;
    double share;
} RsSmilStep;

/* The distance from the value at `index` to the next; NaN if there is no such measure. */
typedef double RsSmilDistance(const void *self, size_t index);

/* Where the animation is after `fraction` of its simple duration. */
RsSmilStep rs_smil_step(const RsSmilAnimation *animation, double fraction, RsSmilDistance *distance,
                        const void *self);

#endif
