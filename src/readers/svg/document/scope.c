#include "readers/svg/document/scope.h"

#include "readers/svg/element/offset.h"

bool rs_svg_count_elements(RsSvgConverter *converter, size_t count)
{
    RsContext *context = converter->context;

    converter->element_count += count;
    double total = (double)converter->element_count;
    if (total > context->limits.values[RS_LIMIT_ELEMENTS])
        return rs_limit_check(context, RS_LIMIT_ELEMENTS, total) == RS_OK;
    return rs_context_poll(context) == RS_OK;
}

bool rs_svg_count_element(RsSvgConverter *converter, const RsElement *element)
{
    enum { WORK_PER_BYTE = 4 };
    size_t bytes = 0;
    for (size_t i = 0; i < element->attribute_count; i++)
        bytes += 1 + element->attributes[i].value.length;
    return rs_svg_count_elements(converter, 1) &&
           rs_work_spend(converter->context, (double)bytes * WORK_PER_BYTE) == RS_OK;
}

bool rs_svg_reach_depth(RsSvgConverter *converter, int depth)
{
    if (depth <= converter->deepest)
        return true;

    converter->deepest = depth;
    return rs_limit_check(converter->context, RS_LIMIT_DEPTH, depth) == RS_OK;
}

static bool enter(const RsSvgScope *parent, RsSvgTarget target, const RsStyle *style,
                  RsSvgScope *scope)
{
    *scope = (RsSvgScope){
        .converter = parent->converter,
        .document = target.document,
        .parent = parent,
        .element = target.element,
        .style = style,
        .transform = RS_IDENTITY,
        .viewport = parent->viewport,
        .depth = parent->depth + 1,
        .is_copy = parent->is_copy,
        .is_clip = parent->is_clip,
    };
    return style && rs_svg_reach_depth(scope->converter, scope->depth) &&
           rs_svg_count_element(scope->converter, target.element);
}

bool rs_svg_enter(const RsSvgScope *parent, const RsElement *element, RsSvgScope *scope)
{
    const RsStyle *style = rs_cascade_style(parent->document->cascade, element, parent->style);
    return enter(parent, (RsSvgTarget){parent->document, element}, style, scope);
}

bool rs_svg_enter_target(const RsSvgScope *parent, RsSvgTarget target, RsSvgScope *scope)
{
    RsCascade *cascade = target.document->cascade;
    if (!enter(parent, target, rs_cascade_style(cascade, target.element, parent->style), scope))
        return false;

    scope->is_copy = true;
    return true;
}

void rs_svg_warn_of_cycle(const RsSvgScope *scope, const RsElement *target)
{
    RsText id = rs_element_get(target, RS_ATTRIBUTE_ID);
    rs_warn(rs_svg_context(scope), rs_svg_place(scope), "skipped a circular reference to \"#%s\"",
            id.data ? id.data : "");
}

bool rs_svg_enter_resource(const RsSvgScope *user, RsSvgTarget target, RsSvgScope *scope)
{
    for (const RsSvgScope *outer = user; outer; outer = outer->parent) {
        if (outer->is_resource && outer->element == target.element) {
            rs_svg_warn_of_cycle(user, target.element);
            return false;
        }
    }

    RsCascade *cascade = target.document->cascade;
    if (!enter(user, target, rs_cascade_style_in_place(cascade, target.element), scope))
        return false;

    scope->is_resource = scope->is_copy = true;
    scope->is_clip = false;
    return true;
}

RsMatrix rs_svg_page_transform(const RsSvgScope *scope)
{
    RsMatrix transform = RS_IDENTITY;

    scope->converter->dependence_count++;
    for (; scope; scope = scope->parent)
        transform = rs_matrix_multiply(scope->transform, transform);
    return transform;
}

RsMatrix rs_svg_own_transform(const RsSvgScope *scope, RsBox reference)
{
    const RsElement *element = scope->element;
    const RsSmilMoment *moment = &scope->document->moment;
    RsOffsetSetting setting = {
        rs_box_sized(0, 0, rs_box_width(scope->viewport), rs_box_height(scope->viewport)),
        .linked = rs_style_has_offset(scope->style) ? rs_svg_offset_path(scope) : NULL};
    RsMatrix own = rs_style_placement(scope->style, element, reference, &setting);
    if (!element->is_animated || !moment->smil)
        return own;
    return rs_matrix_multiply(rs_smil_motion(moment, element), own);
}
