/* The clip-path property and the <clipPath> element. */
#ifndef RS_SVG_CLIP_H
#define RS_SVG_CLIP_H

#include "svg/bounds.h"

/* The clip that the scope's style asks for, in its user space. NULL if there is none. */
const RsGroup *rs_svg_clip(const RsSvgScope *scope, RsSvgSubject *subject);

#endif
