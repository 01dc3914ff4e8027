/* Converts CMYK to sRGB through an ICC profile. */
#ifndef RS_CODEC_CMYK_H
#define RS_CODEC_CMYK_H

#include "base/context.h"
#include "base/text.h"
#include "pixel/color.h"

typedef struct RsCmykProfile RsCmykProfile;

/* Free `profile` whatever the result. */
RS_MUST_USE RsStatus rs_cmyk_profile_new(RsContext *context, RsText icc, RsCmykProfile **profile);

/* Accepts NULL. */
void rs_cmyk_profile_free(RsCmykProfile *profile);

/* Turns amounts of cyan, magenta, yellow and black, in channels 0 to 3, into opaque colours. With
 * no profile, it follows PostScript's own formula. */
void rs_cmyk_convert(const RsCmykProfile *profile, RsPixel *pixels, size_t count);

#endif
