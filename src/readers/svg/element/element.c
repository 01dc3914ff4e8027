#include "readers/svg/element/element.h"

#include "markup/xml/encoding.h"
#include "readers/svg/document/condition.h"
#include "readers/svg/document/length.h"
#include "readers/svg/document/memo.h"
#include "readers/svg/element/bounds.h"
#include "readers/svg/element/depth.h"
#include "readers/svg/element/effects.h"
#include "readers/svg/element/foreign.h"
#include "readers/svg/element/group.h"
#include "readers/svg/element/identity.h"
#include "readers/svg/element/image.h"
#include "readers/svg/element/shape.h"
#include "readers/svg/element/use.h"
#include "readers/svg/element/viewport.h"
#include "readers/svg/filter/background.h"
#include "readers/svg/text/text.h"

static RsSvgBuilder build_switch, build_symbol;

typedef struct Builder {
    RsSvgBuilder *build;
    bool can_clip; /* May be the child of a <clipPath>. */
    bool has_text;
} Builder;

/* Elements without a row draw nothing where they stand. */
static const Builder builders[] = {
    [RS_ELEMENT_A] = {rs_svg_convert_children, false},
    [RS_ELEMENT_CIRCLE] = {rs_svg_build_shape, true},
    [RS_ELEMENT_ELLIPSE] = {rs_svg_build_shape, true},
    [RS_ELEMENT_FLOW_ROOT] = {rs_svg_build_text, true, true},
    [RS_ELEMENT_FOREIGN_OBJECT] = {rs_svg_build_foreign_object, false, true},
    [RS_ELEMENT_G] = {rs_svg_convert_children, false},
    [RS_ELEMENT_IMAGE] = {rs_svg_build_image, false},
    [RS_ELEMENT_LINE] = {rs_svg_build_shape, false},
    [RS_ELEMENT_PATH] = {rs_svg_build_shape, true},
    [RS_ELEMENT_POLYGON] = {rs_svg_build_shape, true},
    [RS_ELEMENT_POLYLINE] = {rs_svg_build_shape, true},
    [RS_ELEMENT_R_SCENE] = {rs_svg_build_depth_scene, false},
    [RS_ELEMENT_RECT] = {rs_svg_build_shape, true},
    [RS_ELEMENT_SVG] = {rs_svg_build_viewport, false},
    [RS_ELEMENT_SWITCH] = {build_switch, false},
    [RS_ELEMENT_SYMBOL] = {build_symbol, false},
    [RS_ELEMENT_TEXT] = {rs_svg_build_text, true, true},
    [RS_ELEMENT_USE] = {rs_svg_build_use, true},
};

static const Builder *builder_of(const RsElement *element)
{
    const RsElementKind kind = element->kind;
    return kind < RS_COUNT(builders) && builders[kind].build ? &builders[kind] : NULL;
}

static RsNode *build_symbol(const RsSvgScope *scope)
{
    return rs_svg_is_used(scope) ? rs_svg_build_viewport(scope) : NULL;
}

/* A <use> moves its user space by "x" and "y", so its clip and mask move too. */
static RsMatrix transform_of(const RsSvgScope *scope, const RsNode *content)
{
    const RsElement *element = scope->element;
    RsReferenceBox kind = scope->style->effects->transform_box;
    RsBox box = rs_svg_reference_box(scope, content, kind);

    /* As in SVG 1.1, a symbol cannot be transformed. */
    if (element->kind == RS_ELEMENT_SYMBOL)
        return RS_IDENTITY;
    if (element->kind != RS_ELEMENT_USE)
        return rs_svg_own_transform(scope, box);

    RsPoint offset = rs_svg_point(scope, RS_ATTRIBUTE_X, RS_ATTRIBUTE_Y);
    RsMatrix shift = rs_matrix_translation(offset.x, offset.y);
    if (kind != RS_REFERENCE_VIEW)
        box = rs_box_transform(box, shift);
    return rs_matrix_multiply(rs_svg_own_transform(scope, box), shift);
}

static bool is_drawn(const RsSvgScope *scope, const Builder *builder)
{
    if (!builder || (scope->is_clip && !builder->can_clip))
        return false;
    if (scope->style->display == RS_DISPLAY_NONE && scope->element->kind != RS_ELEMENT_SYMBOL &&
        !rs_svg_is_layer(scope))
        return false;
    return rs_svg_passes_conditions(scope->converter, scope->element);
}

static bool is_shown_as_text(const RsElement *element)
{
    RsElementKind kind = element->kind;
    return kind != RS_ELEMENT_TITLE && kind != RS_ELEMENT_DESC && kind != RS_ELEMENT_METADATA &&
           kind != RS_ELEMENT_STYLE && kind != RS_ELEMENT_HTML_STYLE;
}

/* Bytes that contradict the encoding do harm only where they would be drawn. */
static bool check_encoding(const RsSvgScope *scope)
{
    const RsElement *top = scope->element;
    for (const RsElement *node = top; node; node = rs_element_walk(node, top)) {
        if (node->kind != RS_ELEMENT_CHARACTERS || !is_shown_as_text(node->parent))
            continue;
        size_t offset = rs_encoding_find_stray(node->characters);
        if (offset == node->characters.length)
            continue;

        RsPlace place = {scope->document->file, node->line, 0};
        for (size_t i = 0; i < offset; i++)
            place.line += node->characters.data[i] == '\n';
        rs_fail(rs_svg_context(scope), RS_ERROR_INPUT, place,
                "this text is not in the file's encoding; name the right one, such as "
                "windows-1252, with " RS_SETTING("encoding"));
        return false;
    }
    return true;
}

RsNode *rs_svg_convert_entered(RsSvgScope *scope)
{
    const Builder *builder = builder_of(scope->element);
    if (!is_drawn(scope, builder) ||
        (builder->has_text && scope->document->source.was_decoded && !check_encoding(scope)))
        return NULL;

    /* A transform about the content's own box is only provisional until there is content. */
    size_t blend_count = scope->converter->blend_count;
    size_t background_count = scope->converter->background_count;
    scope->transform = transform_of(scope, NULL);
    RsNode *node = rs_svg_start_background(scope, builder->build(scope), background_count);
    if (scope->style->effects->transform_box != RS_REFERENCE_VIEW)
        scope->transform = transform_of(scope, node);

    RsMatrix inverse;
    if (rs_svg_has_failed(scope) || !rs_matrix_invert(scope->transform, &inverse))
        return NULL;

    if (scope->converter->blend_count != blend_count && rs_svg_isolates(scope->style))
        node = rs_svg_isolate(rs_svg_arena(scope), node);
    node = rs_svg_apply_effects(scope, node, NULL);
    return rs_svg_identify(scope, rs_svg_transform(node, scope->transform));
}

/* Elements of other namespaces are an editor's notes, which nobody expects to see. */
static void pass_over(const RsSvgScope *parent, const RsElement *element)
{
    if (element->kind == RS_ELEMENT_CHARACTERS || !rs_svg_count_elements(parent->converter, 1))
        return;
    if (element->kind == RS_ELEMENT_UNKNOWN && rs_element_is_in(element, RS_NAMESPACE_SVG))
        rs_warn(rs_svg_context(parent), (RsPlace){parent->document->file, element->line, 0},
                "skipped the unsupported element <%.*s>", RS_TEXT_ARGS(element->name->local));
}

static RsNode *convert_child(const RsSvgScope *parent, const RsElement *element)
{
    RsSvgScope scope;

    if (!builder_of(element)) {
        pass_over(parent, element);
        return NULL;
    }
    return rs_svg_enter(parent, element, &scope) ? rs_svg_convert_entered(&scope) : NULL;
}

static RsNode *build_switch(const RsSvgScope *scope)
{
    for (const RsElement *child = scope->element->first; child; child = child->next) {
        if (builder_of(child) && rs_svg_passes_conditions(scope->converter, child))
            return convert_child(scope, child);
        if (!rs_svg_count_element(scope->converter, child))
            break;
    }
    return NULL;
}

/* A lone child stands for its parent, without a group. */
static RsNode *convert_children(const RsSvgScope *scope)
{
    RsGroup children = {.node = {.kind = RS_NODE_GROUP}};
    bool has_z = false;

    for (const RsElement *child = scope->element->first; child; child = child->next) {
        RsNode *node = convert_child(scope, child);
        if (rs_svg_has_failed(scope))
            return NULL;
        if (node) {
            rs_group_append(&children, node);
            has_z |= node->z != 0;
        }
    }
    if (children.first == children.last)
        return children.first;

    RsGroup *group = rs_group_new(rs_svg_arena(scope));
    if (!group)
        return NULL;

    group->first = children.first;
    group->last = children.last;
    if (has_z)
        rs_group_sort(group);
    return &group->node;
}

static const void *make_children(const RsSvgScope *scope)
{
    return convert_children(scope);
}

RsNode *rs_svg_convert_children(const RsSvgScope *scope)
{
    if (scope->is_copy && rs_element_has(scope->element, RS_ATTRIBUTE_ID))
        return rs_svg_memoize_node(scope, make_children);
    return convert_children(scope);
}

RsGroup *rs_svg_convert_content(const RsSvgScope *scope, RsMatrix transform)
{
    RsMatrix inverse;
    RsNode *content = rs_matrix_invert(transform, &inverse) ? rs_svg_convert_children(scope) : NULL;

    if (rs_svg_has_failed(scope))
        return NULL;
    return rs_svg_group_around(rs_svg_arena(scope), rs_svg_transform(content, transform));
}
