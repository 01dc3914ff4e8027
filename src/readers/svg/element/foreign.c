/* The host that html/ calls back: `self` is always the scope of the <foreignObject>. */
#include "readers/svg/element/foreign.h"

#include "markup/html/html.h"
#include "readers/svg/document/length.h"
#include "readers/svg/document/view_box.h"
#include "readers/svg/element/effects.h"
#include "readers/svg/element/group.h"
#include "readers/svg/element/image.h"
#include "readers/svg/element/offset.h"
#include "readers/svg/element/viewport.h"
#include "readers/svg/filter/function.h"
#include "readers/svg/text/fonts.h"

static const RsStyle *style_child(void *self, const RsHtmlElement *parent, const RsElement *child)
{
    const RsSvgScope *scope = self;
    if (!rs_svg_reach_depth(scope->converter, scope->depth + parent->depth + 1) ||
        !rs_svg_count_element(scope->converter, child))
        return NULL;
    return rs_cascade_style(scope->document->cascade, child, parent->style);
}

static RsSvgScope scope_of(const RsSvgScope *foreign, const RsHtmlElement *object)
{
    RsSvgScope scope = *foreign;
    scope.parent = foreign;
    scope.element = object->element;
    scope.style = object->style;
    scope.transform = RS_IDENTITY;
    scope.context_box = NULL;
    scope.depth += object->depth;
    return scope;
}

static const RsStyle *style_part(void *self, const RsHtmlElement *parent, RsPseudoElement pseudo)
{
    const RsSvgScope *scope = self;
    const RsStyle *style =
        rs_cascade_pseudo_style(scope->document->cascade, parent->element, pseudo, parent->style);
    return style && rs_svg_count_elements(scope->converter, 1) ? style : NULL;
}

static RsCssPicture load_picture(void *self, const RsHtmlElement *user, RsText address)
{
    RsSvgScope scope = scope_of(self, user);
    return rs_svg_picture_load(&scope, address);
}

/* NaN if it is not known. */
static double stated_size(const RsSvgScope *scope, RsAttributeKind kind, double whole)
{
    RsLength length = rs_svg_length_parse(scope, rs_element_get(scope->element, kind), RS_AUTO);
    return length.is_auto ? NAN : rs_length_resolve(length, whole);
}

static RsPoint measure_drawing(void *self, const RsHtmlElement *svg, RsPoint room)
{
    RsSvgScope scope = scope_of(self, svg);
    RsPoint size = {stated_size(&scope, RS_ATTRIBUTE_WIDTH, room.x),
                    stated_size(&scope, RS_ATTRIBUTE_HEIGHT, room.y)};
    RsBox view;
    if (rs_svg_view_box_of(svg->element, &view) && rs_box_has_area(view)) {
        if (isnan(size.x) && isnan(size.y))
            size.x = rs_known_or(room.x, RS_UNSIZED_WIDTH);
        size = rs_svg_size_complete(size, rs_box_size(view));
    }
    return (RsPoint){rs_max(rs_known_or(size.x, RS_UNSIZED_WIDTH), 0),
                     rs_max(rs_known_or(size.y, RS_UNSIZED_HEIGHT), 0)};
}

static RsNode *draw_drawing(void *self, const RsHtmlElement *svg, RsBox box)
{
    RsSvgScope scope = scope_of(self, svg);
    return rs_svg_convert_viewport(&scope, box);
}

static RsNode *apply_effects(void *self, const RsHtmlElement *source, RsNode *content,
                             const RsRoundedBox *areas)
{
    RsSvgScope scope = scope_of(self, source);
    return rs_svg_apply_box_effects(&scope, content, areas);
}

/* A blur takes in nothing from beyond the box, and loses nothing to it. */
static const RsFilter *filter_backdrop(void *self, const RsHtmlElement *source, RsBox box)
{
    RsSvgScope scope = scope_of(self, source);
    RsFilterList chain = source->style->box->backdrop_filters;
    RsSvgGraph graph;
    if (!rs_svg_graph_init(&graph, &scope, box))
        return NULL;
    graph.region = box;
    graph.result =
        rs_svg_graph_add(&graph, rs_svg_graph_primitive(&graph, RS_PRIMITIVE_BACKDROP, 0));
    for (const RsFilterFunction *function = chain.items; function < chain.items + chain.count;
         function++) {
        graph.region = box;
        if (function->kind == RS_FUNCTION_URL) {
            rs_warn(rs_svg_context(&scope), rs_svg_place(&scope),
                    "HTML is drawn without support for url() in backdrop-filter");
        } else if (function->kind == RS_FUNCTION_BLUR) {
            RsPrimitive blur = rs_svg_graph_primitive(&graph, RS_PRIMITIVE_BLUR, graph.result);
            blur.blur = (RsBlur){{function->amount, function->amount}, RS_EDGE_DUPLICATE};
            graph.result = rs_svg_graph_add(&graph, blur);
        } else {
            rs_svg_graph_add_function(&graph, function);
        }
    }
    const RsFilter *filter = rs_svg_graph_finish(&graph);
    rs_svg_graph_release(&graph);
    return filter;
}

static const RsPath *find_offset_path(void *self, const RsHtmlElement *source)
{
    RsSvgScope scope = scope_of(self, source);
    return rs_svg_offset_path(&scope);
}

static const RsEffectStyle *nearest_decorated(const RsSvgScope *scope)
{
    while (scope && !scope->style->effects->decorations)
        scope = scope->parent;
    return scope ? scope->style->effects : NULL;
}

RsNode *rs_svg_build_foreign_object(const RsSvgScope *scope)
{
    RsBox box = rs_svg_box(scope, (RsPoint){0, 0});
    RsTypesetter *typesetter = rs_box_has_area(box) ? rs_svg_typesetter(scope->document) : NULL;
    if (!typesetter)
        return NULL;

    RsSvgScope inner = *scope;
    inner.parent = scope;
    inner.transform = rs_matrix_translation(box.x0, box.y0);
    RsHtmlHost host = {
        .arena = rs_svg_arena(scope),
        .typesetter = typesetter,
        .file = scope->document->file,
        .decorated = nearest_decorated(scope),
        .self = &inner,
        .style_child = style_child,
        .style_part = style_part,
        .load_picture = load_picture,
        .measure_drawing = measure_drawing,
        .draw_drawing = draw_drawing,
        .apply_effects = apply_effects,
        .filter_backdrop = filter_backdrop,
        .find_offset_path = find_offset_path,
    };
    RsNode *content = rs_html_draw(
        &host, (RsHtmlElement){scope->element, scope->style, 0, RS_PSEUDO_NONE}, rs_box_size(box));
    return rs_svg_clip_overflow(scope, rs_svg_transform(content, inner.transform), box);
}
