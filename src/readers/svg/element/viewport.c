#include "readers/svg/element/viewport.h"

#include "readers/svg/document/length.h"
#include "readers/svg/document/view_box.h"
#include "readers/svg/element/element.h"
#include "readers/svg/element/group.h"
#include "readers/svg/element/use.h"

bool rs_svg_enter_viewport(const RsSvgScope *scope, RsBox box, RsSvgScope *inner)
{
    RsBox view = rs_box_sized(0, 0, rs_box_width(box), rs_box_height(box));
    bool has_view_box = rs_svg_view_box_of(scope->element, &view);
    if (!has_view_box)
        rs_svg_warn_of_value(scope, "viewBox",
                             rs_element_get(scope->element, RS_ATTRIBUTE_VIEW_BOX));
    if (!rs_box_has_area(box) || !rs_box_has_area(view))
        return false;

    *inner = *scope;
    inner->parent = scope;
    inner->viewport = view;
    inner->transform = has_view_box ? rs_svg_aspect_fit(rs_svg_aspect_of(scope->element), view, box)
                                    : rs_matrix_translation(box.x0, box.y0);
    return true;
}

/* CSS measures all four sides from the top left, and SVG 1.1 each from its own edge. Values that
 * would leave nothing in the first reading are taken in the second. */
RsBox rs_svg_clip_rectangle(const RsSvgScope *scope, RsBox box)
{
    const RsEffectStyle *effects = scope->style->effects;
    if (!effects->has_clip)
        return box;

    const RsLength *sides = effects->clip;
    double left = sides[RS_SIDE_LEFT].pixels, right = sides[RS_SIDE_RIGHT].pixels;
    double top = sides[RS_SIDE_TOP].pixels, bottom = sides[RS_SIDE_BOTTOM].pixels;
    RsBox from_corner = {box.x0 + left, box.y0 + top,
                         sides[RS_SIDE_RIGHT].is_auto ? box.x1 : box.x0 + right,
                         sides[RS_SIDE_BOTTOM].is_auto ? box.y1 : box.y0 + bottom};

    if (rs_box_has_area(from_corner))
        return rs_box_intersect(from_corner, box);
    return (RsBox){box.x0 + left, box.y0 + top, box.x1 - right, box.y1 - bottom};
}

RsNode *rs_svg_clip_overflow(const RsSvgScope *scope, RsNode *content, RsBox box)
{
    if (scope->style->effects->overflow < RS_OVERFLOW_HIDDEN)
        return content;
    return rs_svg_clip_to_box(rs_svg_arena(scope), content, rs_svg_clip_rectangle(scope, box));
}

RsNode *rs_svg_convert_viewport(const RsSvgScope *scope, RsBox box)
{
    RsSvgScope inner;
    if (!rs_svg_enter_viewport(scope, box, &inner))
        return NULL;

    RsNode *content = rs_svg_transform(rs_svg_convert_children(&inner), inner.transform);
    return rs_svg_clip_overflow(scope, content, box);
}

/* The size that a <use> gives takes the place of the element's own. */
static double read_size(const RsSvgScope *scope, RsAttributeKind kind, RsSvgAxis axis)
{
    RsLength length = rs_svg_length_parse(scope, rs_svg_attribute(scope, kind), RS_PERCENT(100));

    if (rs_svg_is_used(scope))
        length = rs_svg_length_parse(scope->parent, rs_svg_attribute(scope->parent, kind), length);
    return rs_svg_resolve(scope, length, axis);
}

/* The point of a symbol that lands on its "x" and "y", measured from the corner of `box`. */
static RsPoint reference_offset(const RsSvgScope *scope, RsBox box)
{
    bool has_x = rs_element_has(scope->element, RS_ATTRIBUTE_REF_X);
    bool has_y = rs_element_has(scope->element, RS_ATTRIBUTE_REF_Y);
    RsSvgScope inner;

    if (scope->element->kind != RS_ELEMENT_SYMBOL || (!has_x && !has_y) ||
        !rs_svg_enter_viewport(scope, box, &inner))
        return (RsPoint){0, 0};

    RsPoint point = rs_matrix_apply(inner.transform, rs_svg_reference_point(&inner, &inner));
    return (RsPoint){has_x ? point.x - box.x0 : 0, has_y ? point.y - box.y0 : 0};
}

static double reference_coordinate(const RsSvgScope *scope, const RsSvgScope *inner, RsSvgAxis axis)
{
    static const char *const keywords[2][3] = {{"left", "center", "right"},
                                               {"top", "center", "bottom"}};
    RsAttributeKind kind = axis == RS_SVG_X ? RS_ATTRIBUTE_REF_X : RS_ATTRIBUTE_REF_Y;
    RsText text = rs_element_get(scope->element, kind);
    RsBox view = inner->viewport;

    for (int i = 0; i < 3; i++) {
        if (rs_text_is(text, keywords[axis][i]))
            return axis == RS_SVG_X ? view.x0 + rs_box_width(view) * i / 2
                                    : view.y0 + rs_box_height(view) * i / 2;
    }
    return rs_svg_length(scope, kind, axis, 0);
}

RsPoint rs_svg_reference_point(const RsSvgScope *scope, const RsSvgScope *inner)
{
    return (RsPoint){reference_coordinate(scope, inner, RS_SVG_X),
                     reference_coordinate(scope, inner, RS_SVG_Y)};
}

RsNode *rs_svg_build_viewport(const RsSvgScope *scope)
{
    RsPoint corner = rs_svg_point(scope, RS_ATTRIBUTE_X, RS_ATTRIBUTE_Y);
    double width = read_size(scope, RS_ATTRIBUTE_WIDTH, RS_SVG_X);
    double height = read_size(scope, RS_ATTRIBUTE_HEIGHT, RS_SVG_Y);

    corner = rs_point_subtract(corner, reference_offset(scope, rs_box_sized(0, 0, width, height)));
    return rs_svg_convert_viewport(scope, rs_box_sized(corner.x, corner.y, width, height));
}
