#include "readers/svg/paint/mask.h"

#include "markup/css/syntax/token.h"
#include "readers/svg/document/length.h"
#include "readers/svg/document/reference.h"
#include "readers/svg/element/element.h"
#include "readers/svg/element/group.h"
#include "readers/svg/filter/graph.h"
#include "readers/svg/paint/layers.h"

static RsMaskKind kind_of(const RsStyle *style)
{
    if (style->effects->is_alpha_mask)
        return RS_MASK_ALPHA;
    if (style->shape->color_interpolation == RS_COLOR_SPACE_LINEAR)
        return RS_MASK_LINEAR_LUMINANCE;
    return RS_MASK_LUMINANCE;
}

static RsLength read_percentage(const RsSvgScope *mask, RsAttributeKind kind, float fallback)
{
    return rs_svg_length_parse(mask, rs_svg_attribute(mask, kind), RS_PERCENT(fallback));
}

static RsBox find_region(const RsSvgScope *mask, RsSvgSubject *subject)
{
    RsText text = rs_element_get(mask->element, RS_ATTRIBUTE_MASK_UNITS);
    RsSvgUnits units = rs_svg_units_parse(text, RS_SVG_BOUNDING_BOX);
    RsSvgRegion lengths = {
        read_percentage(mask, RS_ATTRIBUTE_X, -10),
        read_percentage(mask, RS_ATTRIBUTE_Y, -10),
        read_percentage(mask, RS_ATTRIBUTE_WIDTH, 120),
        read_percentage(mask, RS_ATTRIBUTE_HEIGHT, 120),
    };

    RsBox region = rs_svg_region_resolve(mask, lengths, units);
    if (units == RS_SVG_USER_SPACE || !rs_box_has_area(region))
        return region;

    RsBox box = rs_svg_subject_box(mask, subject);
    return rs_box_has_area(box) ? rs_box_transform(region, rs_box_matrix(box)) : RS_BOX_NOTHING;
}

static RsGroup *convert_mask(const RsSvgScope *mask, RsSvgSubject *subject)
{
    RsBox region = find_region(mask, subject);
    if (!rs_box_has_area(region))
        return rs_group_new(rs_svg_arena(mask));

    RsText units = rs_element_get(mask->element, RS_ATTRIBUTE_MASK_CONTENT_UNITS);
    bool is_fixed = rs_svg_units_parse(units, RS_SVG_USER_SPACE) == RS_SVG_USER_SPACE;
    RsGroup *group = rs_svg_convert_content(
        mask, is_fixed ? RS_IDENTITY : rs_box_matrix(rs_svg_subject_box(mask, subject)));
    if (!group)
        return NULL;

    group->clip = rs_clip_new_box(rs_svg_arena(mask), region);
    return group;
}

static RsSvgMask follow_mask(const RsSvgScope *scope, RsText address, RsSvgSubject *subject)
{
    RsSvgScope mask;
    RsSvgTarget target = rs_svg_find_kind(scope, address, RS_ELEMENT_MASK);
    if (!target.element || !rs_svg_enter_resource(scope, target, &mask))
        return (RsSvgMask){.is_circular = target.element != NULL};

    RsGroup *group = convert_mask(&mask, subject);
    RsSvgMask outer = rs_svg_mask(&mask, subject);
    if (group && !outer.is_circular) {
        group->mask = outer.content;
        group->mask_kind = outer.kind;
    }
    return (RsSvgMask){group, kind_of(mask.style), outer.is_circular};
}

static RsSvgMask draw_image(const RsSvgScope *scope, size_t index, const RsSvgSubject *subject)
{
    RsLayerPainter painter = rs_svg_layer_painter(scope);
    for (RsBoxArea area = 0; area < RS_COUNT(painter.areas); area++)
        painter.areas[area] = (RsRoundedBox){.box = rs_svg_subject_area(scope, subject, area).box};
    RsNode *image = rs_layer_draw(&painter, &scope->style->effects->mask, index, RS_AREA_BORDER);
    return (RsSvgMask){rs_svg_group_around(rs_svg_arena(scope), image), RS_MASK_ALPHA, false};
}

/* An address with a fragment is that of a <mask>. */
static RsSvgMask convert_layer(const RsSvgScope *scope, size_t index, RsSvgSubject *subject)
{
    enum { AS_SOURCE, ALPHA, LUMINANCE };
    const RsImageLayers *layers = &scope->style->effects->mask;
    RsText address = rs_layer_address(scope->style, layers, index);

    RsSvgMask mask = rs_svg_names_element(address) ? follow_mask(scope, address, subject)
                                                   : draw_image(scope, index, subject);

    int mode = rs_keyword_index(rs_css_list_at(layers->modes, index), RS_MASK_MODE_KEYWORDS);
    if (mode == ALPHA)
        mask.kind = RS_MASK_ALPHA;
    else if (mode == LUMINANCE && mask.kind == RS_MASK_ALPHA)
        mask.kind = RS_MASK_LUMINANCE;
    return mask;
}

/* A group whose alpha is the value of the mask within `box`. NULL on failure. */
static RsGroup *as_alpha(const RsSvgScope *scope, RsSvgMask mask, RsBox box)
{
    RsArena *arena = rs_svg_arena(scope);
    const RsInk *ink = mask.content ? rs_ink_new(arena, RS_BLACK, RS_FILL_NONZERO) : NULL;
    RsGroup *group = rs_svg_group_around(arena, rs_svg_fill_box(scope, box, ink));
    if (group) {
        group->mask = mask.content;
        group->mask_kind = mask.kind;
    }
    return group;
}

/* One graph lays each layer on those below it, by its mask-composite. */
static RsSvgMask combine_layers(const RsSvgScope *scope, RsSvgSubject *subject)
{
    static const RsOperator operators[] = {RS_OPERATOR_OVER, RS_OPERATOR_OUT, RS_OPERATOR_IN,
                                           RS_OPERATOR_XOR};
    RsArena *arena = rs_svg_arena(scope);
    const RsImageLayers *layers = &scope->style->effects->mask;
    RsBox box = rs_svg_subject_area(scope, subject, RS_AREA_EVERYWHERE).box;
    RsGroup *group = rs_group_new(arena);
    RsSvgGraph graph;
    if (!group || !rs_box_has_area(box) || !rs_svg_graph_init(&graph, scope, box))
        return (RsSvgMask){group, RS_MASK_ALPHA, false};

    graph.region = group->filter_region = box;
    for (size_t i = layers->images.count; i-- > 0 && !rs_svg_has_failed(scope);) {
        RsPrimitive image = rs_svg_graph_primitive(&graph, RS_PRIMITIVE_IMAGE, 0);
        image.image = rs_svg_group_around(
            arena, (RsNode *)as_alpha(scope, convert_layer(scope, i, subject), box));
        RsPrimitive mix =
            rs_svg_graph_primitive(&graph, RS_PRIMITIVE_COMPOSITE, rs_svg_graph_add(&graph, image));
        int index =
            rs_keyword_index(rs_css_list_at(layers->operators, i), RS_MASK_OPERATOR_KEYWORDS);
        mix.inputs[1] = graph.result;
        mix.composite.kind = operators[i + 1 == layers->images.count ? 0 : rs_max_int(index, 0)];
        graph.result = rs_svg_graph_add(&graph, mix);
    }
    group->filter = rs_svg_graph_finish(&graph);
    rs_svg_graph_release(&graph);
    return (RsSvgMask){rs_svg_group_around(arena, &group->node), RS_MASK_ALPHA, false};
}

RsSvgMask rs_svg_mask(const RsSvgScope *scope, RsSvgSubject *subject)
{
    const RsImageLayers *layers = &scope->style->effects->mask;
    if (!rs_image_layers_are_drawn(layers))
        return (RsSvgMask){NULL};
    return layers->images.count == 1 ? convert_layer(scope, 0, subject)
                                     : combine_layers(scope, subject);
}
