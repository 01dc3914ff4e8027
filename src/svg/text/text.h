/* The <text> element. */
#ifndef RS_SVG_TEXT_TEXT_H
#define RS_SVG_TEXT_TEXT_H

#include "svg/scope.h"

RsNode *rs_svg_build_text(const RsSvgScope *scope);

#endif
