#include "readers/svg/animation/step.h"

/* False if the distances cannot be measured, or are all 0. */
static bool pace(const RsSmilAnimation *animation, double fraction, RsSmilDistance *distance,
                 const void *self, RsSmilStep *step)
{
    double total = 0;
    for (size_t i = 0; i + 1 < animation->count; i++)
        total += distance(self, i);
    if (!(total > 0 && isfinite(total)))
        return false;

    double left = fraction * total, length = distance(self, 0);
    size_t index = 0;
    while (left >= length && index + 2 < animation->count) {
        left -= length;
        length = distance(self, ++index);
    }
    *step = (RsSmilStep){index, index + 1, length > 0 ? rs_min(left / length, 1) : 1};
    return true;
}

RsSmilStep rs_smil_step(const RsSmilAnimation *animation, double fraction, RsSmilDistance *distance,
                        const void *self)
{
    RsSmilStep step;
    if (animation->mode == RS_SMIL_PACED && pace(animation, fraction, distance, self, &step))
        return step;

    /* Rounding must not hold back a step whose time has just come. */
    const double nudged = fraction + 1e-12, *times = animation->times;
    bool is_discrete = animation->mode == RS_SMIL_DISCRETE;
    size_t steps = animation->count - !is_discrete;
    size_t index = times ? 0 : rs_min_size((size_t)(nudged * (double)steps), steps - 1);
    while (times && index + 1 < steps && times[index + 1] <= nudged)
        index++;
    if (is_discrete)
        return (RsSmilStep){index, index, 0};

    double share = fraction * (double)steps - (double)index;
    if (times && fraction < 1)
        share = (fraction - times[index]) / (times[index + 1] - times[index]);
    share = fraction < 1 ? rs_clamp(share, 0, 1) : 1;
    if (animation->splines)
        share = rs_easing_apply(&animation->splines[index], share);
    return (RsSmilStep){index, index + 1, share};
}
