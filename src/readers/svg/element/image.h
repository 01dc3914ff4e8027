/* Bitmaps and other SVG files, shown as pictures. */
#ifndef RS_READERS_SVG_ELEMENT_IMAGE_H
#define RS_READERS_SVG_ELEMENT_IMAGE_H

#include "markup/css/paint/layers.h"
#include "readers/svg/document/scope.h"

/* Reads each address once, and warns if it cannot. The node is the caller's own, and follows the
 * scope's image-rendering. */
RsCssPicture rs_svg_picture_load(const RsSvgScope *scope, RsText address);

/* Fits the picture into `box` by the "preserveAspectRatio" of the scope's element. */
RsNode *rs_svg_picture_place(const RsSvgScope *scope, RsCssPicture picture, RsBox box);

/* The builder of <image>. */
RsNode *rs_svg_build_image(const RsSvgScope *scope);

#endif
