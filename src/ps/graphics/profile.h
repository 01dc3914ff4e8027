/* Converts CMYK to sRGB through an ICC profile. */
#ifndef RS_PS_GRAPHICS_PROFILE_H
#define RS_PS_GRAPHICS_PROFILE_H

#include "base/context.h"
#include "base/text.h"
#include "pixel/color.h"

typedef struct RsPsProfile RsPsProfile;

/* Free `profile` whatever the result. */
RS_MUST_USE RsStatus rs_ps_profile_new(RsContext *context, RsText icc, RsPsProfile **profile);

/* Accepts NULL. */
void rs_ps_profile_free(RsPsProfile *profile);

/* Turns amounts of cyan, magenta, yellow and black, in channels 0 to 3, into opaque colours. With
 * no profile, it follows PostScript's own formula. */
void rs_ps_profile_convert(const RsPsProfile *profile, RsPixel *pixels, size_t count);

#endif
