/* The depth extension: <r:scene> and the <r:mesh> elements in it. */
#ifndef RS_SVG_DEPTH_H
#define RS_SVG_DEPTH_H

#include "svg/scope.h"

/* A malformed mesh, or a scene whose own attributes are malformed, is skipped with a warning. */
RsNode *rs_svg_build_depth_scene(const RsSvgScope *scope);

#endif
