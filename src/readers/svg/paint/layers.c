#include "readers/svg/paint/layers.h"

#include "readers/svg/element/image.h"

static RsCssPicture load(void *self, RsText address)
{
    return rs_svg_picture_load(self, address);
}

RsLayerPainter rs_svg_layer_painter(const RsSvgScope *scope)
{
    return (RsLayerPainter){rs_svg_arena(scope), scope->style, .load = load, .self = (void *)scope};
}

RsNode *rs_svg_draw_background(const RsSvgScope *scope, RsBox box, bool has_color)
{
    RsLayerPainter painter = rs_svg_layer_painter(scope);
    rs_layer_painter_fill_areas(&painter, box);
    return rs_background_draw(&painter, has_color);
}
