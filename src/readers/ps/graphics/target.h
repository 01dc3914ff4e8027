/* Sends painting somewhere other than the page. To throw it away instead, set the state's target
 * to RS_PS_TARGET_NOTHING. */
#ifndef RS_READERS_PS_GRAPHICS_TARGET_H
#define RS_READERS_PS_GRAPHICS_TARGET_H

#include "readers/ps/graphics/graphics.h"

/* Points the current state, without its clip, at `target`, which has either its canvas or its
 * outline set and must not move. An outline gains whatever is filled, stroked, shown or painted
 * through an image mask, in device space and ready to be filled by the non-zero rule. */
void rs_ps_target_begin(RsPs *ps, RsPsTarget *target);

/* States that still point at the target paint nothing from now on. Does nothing to a target that
 * has not begun. Safe to call while a frame is released. */
void rs_ps_target_end(RsPs *ps, const RsPsTarget *target);

/* Where the current state paints. With neither a canvas nor an outline, that is nowhere. */
const RsPsTarget *rs_ps_target(const RsPs *ps);

/* A finite box in device space that holds all that painting can now reach. */
RsBox rs_ps_target_extent(const RsPs *ps);

/* Adds the part of a filled path that is within the current clip to a target's outline. */
RS_MUST_USE RsPsError rs_ps_target_capture(RsPs *ps, RsPathBuilder *outline, const RsPath *path,
                                           RsFillRule rule);

#endif
