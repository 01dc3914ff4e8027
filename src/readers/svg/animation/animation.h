/* What one animation element does to its target, apart from when (SMIL 3, "Animation"). */
#ifndef RS_READERS_SVG_ANIMATION_ANIMATION_H
#define RS_READERS_SVG_ANIMATION_ANIMATION_H

#include "markup/css/animation/mix.h"
#include "markup/css/syntax/easing.h"
#include "readers/svg/animation/schedule.h"

/* In the order in which they are applied. */
typedef enum RsSmilAspect { RS_SMIL_ATTRIBUTE, RS_SMIL_PROPERTY, RS_SMIL_MOTION } RsSmilAspect;

typedef enum RsSmilMode {
    RS_SMIL_DISCRETE,
    RS_SMIL_LINEAR,
    RS_SMIL_PACED,
    RS_SMIL_SPLINE
} RsSmilMode;

/* Which attributes give the values. "from" with "to" is a list of two. */
typedef enum RsSmilForm {
    RS_SMIL_VALUES,
    RS_SMIL_FROM_BY,
    RS_SMIL_TO,  /* The first value is the underlying one. */
    RS_SMIL_BY,  /* The first value is zero. */
    RS_SMIL_PATH /* The values are shares of a path's length. */
} RsSmilForm;

typedef struct RsSmilAnimation {
    const RsElement *element, *target;
    const RsSchedule *schedule;

    RsSmilAspect aspect;
    RsText name; /* Of the attribute or property; followed by a NUL. */
    const RsProperty *property;
    RsValueType type;
    const char *transform; /* The function of an <animateTransform>; otherwise NULL. */

    RsSmilMode mode;
    RsSmilForm form;
    bool is_additive, accumulates;
    RsText *values;        /* Each is followed by a NUL. */
    size_t count;          /* At least 1. */
    double *times;         /* One for each value, or NULL for even steps. */
    RsEasing *splines;     /* One for each step, in the mode that has them. */
    const RsElement *path; /* Its "d", or the animation's own "path". */
} RsSmilAnimation;

/* False if it can have no effect, with a warning if that is because it is invalid, and on failure.
 */
bool rs_smil_animation_read(RsXmlDocument *document, const RsElement *element, const char *file,
                            RsSmilAnimation *animation);

#endif
