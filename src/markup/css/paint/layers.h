/* Draws the layers of a background or a mask (CSS Backgrounds 3, section 2, and CSS Masking 1,
 * section 7). Functions give NULL where there is nothing to draw, and on failure. */
#ifndef RS_MARKUP_CSS_PAINT_LAYERS_H
#define RS_MARKUP_CSS_PAINT_LAYERS_H

#include "markup/css/style/computed.h"
#include "markup/css/style/rounded_box.h"
#include "scene/model/node.h"

/* `node` reaches from the origin to `size`, and is NULL if there is no picture. */
typedef struct RsCssPicture {
    RsNode *node;
    RsPoint size;
    bool is_scalable; /* It has proportions, but no size of its own. */
} RsCssPicture;

/* An element whose layers are drawn. */
typedef struct RsLayerPainter {
    RsArena *arena; /* The scene's. */
    const RsStyle *style;
    RsRoundedBox areas[RS_AREA_EVERYWHERE + 1];

    /* Gives a node of the caller's own. `address` lives as long as the style. */
    RsCssPicture (*load)(void *self, RsText address);
    void *self;
} RsLayerPainter;

/* Makes every area `box`. */
void rs_layer_painter_fill_areas(RsLayerPainter *painter, RsBox box);

/* The address of the layer's image, without escapes; NULL data if it has none. */
RsText rs_layer_address(const RsStyle *style, const RsImageLayers *layers, size_t index);

/* The area that a layer is cut to. */
RsBoxArea rs_layer_clip(const RsImageLayers *layers, size_t index);

/* One layer, placed in the area `origin` unless it names another. */
RsNode *rs_layer_draw(const RsLayerPainter *painter, const RsImageLayers *layers, size_t index,
                      RsBoxArea origin);

/* The style's background images, over its colour if `has_color` is set. */
RsNode *rs_background_draw(const RsLayerPainter *painter, bool has_color);

/* A group to use as a clip. */
RsGroup *rs_rounded_box_clip(RsArena *arena, const RsRoundedBox *box);

#endif
