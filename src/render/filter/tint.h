/* The one colour of a picture whose pixels differ only in alpha, such as a shadow or a blurred
 * shape. A filter then works on one plane instead of four, and converts one colour instead of every
 * pixel. */
#ifndef RS_RENDER_FILTER_TINT_H
#define RS_RENDER_FILTER_TINT_H

#include "render/filter/planes.h"
#include "scene/model/node.h"

typedef struct RsTint {
    bool is_known;
    float channels[RS_ALPHA]; /* Straight. */
} RsTint;

#define RS_NO_TINT ((RsTint){false})
#define RS_BLACK_TINT ((RsTint){true})

/* It is known only if the children are few, and all paint in one colour. */
RsTint rs_tint_of_children(const RsGroup *group);

/* Opaque. */
RsPixel rs_tint_pixel(RsTint tint);

#endif
