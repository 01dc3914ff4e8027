#include "readers/svg/document/length.h"

#include "core/base/number.h"
#include "markup/css/style/environment.h"

double rs_svg_resolve(const RsSvgScope *scope, RsLength length, RsSvgAxis axis)
{
    if (!length.has_percent)
        return length.pixels;

    double width = rs_box_width(scope->viewport), height = rs_box_height(scope->viewport);
    const double wholes[] = {width, height, sqrt((width * width + height * height) / 2)};

    scope->converter->has_used_viewport = true;
    return rs_length_resolve(length, wholes[axis]);
}

double rs_svg_resolve_in(const RsSvgScope *scope, RsLength length, RsSvgAxis axis, RsSvgUnits units)
{
    if (units == RS_SVG_BOUNDING_BOX)
        return rs_length_resolve(length, 1);
    return rs_svg_resolve(scope, length, axis);
}

RsLength rs_svg_length_parse(const RsSvgScope *scope, RsText text, RsLength fallback)
{
    RsLength length;
    if (!text.data || rs_text_is_folded(rs_text_trim(text), "auto"))
        return fallback;
    if (rs_length_parse(text, scope->style, &length))
        return length;
    rs_svg_warn_of_value(scope, "length", text);
    return fallback;
}

double rs_svg_length(const RsSvgScope *scope, RsAttributeKind kind, RsSvgAxis axis, double fallback)
{
    RsText text = rs_svg_attribute(scope, kind), rest = text;
    double number;
    if (rs_number_take(&rest, &number) && rest.length == 0)
        return number;
    return rs_svg_resolve(scope, rs_svg_length_parse(scope, text, RS_PIXELS(fallback)), axis);
}

RsPoint rs_svg_point(const RsSvgScope *scope, RsAttributeKind x, RsAttributeKind y)
{
    return (RsPoint){rs_svg_length(scope, x, RS_SVG_X, 0), rs_svg_length(scope, y, RS_SVG_Y, 0)};
}

RsBox rs_svg_box(const RsSvgScope *scope, RsPoint size)
{
    RsPoint corner = rs_svg_point(scope, RS_ATTRIBUTE_X, RS_ATTRIBUTE_Y);
    return rs_box_sized(corner.x, corner.y,
                        rs_svg_length(scope, RS_ATTRIBUTE_WIDTH, RS_SVG_X, size.x),
                        rs_svg_length(scope, RS_ATTRIBUTE_HEIGHT, RS_SVG_Y, size.y));
}

RsSvgUnits rs_svg_units_parse(RsText text, RsSvgUnits fallback)
{
    text = rs_text_trim(text);
    if (rs_text_is_folded(text, "userSpaceOnUse"))
        return RS_SVG_USER_SPACE;
    return rs_text_is_folded(text, "objectBoundingBox") ? RS_SVG_BOUNDING_BOX : fallback;
}

RsBox rs_svg_region_resolve(const RsSvgScope *scope, RsSvgRegion region, RsSvgUnits units)
{
    return rs_box_sized(rs_svg_resolve_in(scope, region.x, RS_SVG_X, units),
                        rs_svg_resolve_in(scope, region.y, RS_SVG_Y, units),
                        rs_svg_resolve_in(scope, region.width, RS_SVG_X, units),
                        rs_svg_resolve_in(scope, region.height, RS_SVG_Y, units));
}

RsMatrix rs_svg_units_matrix(RsSvgUnits units, RsBox box)
{
    return units == RS_SVG_BOUNDING_BOX ? rs_box_matrix(box) : RS_IDENTITY;
}
