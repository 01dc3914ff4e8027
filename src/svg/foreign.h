/* HTML inside a drawing. */
#ifndef RS_SVG_FOREIGN_H
#define RS_SVG_FOREIGN_H

#include "svg/scope.h"

/* The builder of <foreignObject>. */
RsNode *rs_svg_build_foreign_object(const RsSvgScope *scope);

#endif
