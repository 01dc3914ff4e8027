#include "svg/group.h"

static bool is_plain_group(const RsNode *node)
{
    if (node->kind != RS_NODE_GROUP || node->id)
        return false;

    const RsGroup *group = (const RsGroup *)node;
    return !group->filter && !group->clip && !group->mask && group->opacity == 1 &&
           group->blend == RS_BLEND_NORMAL && !group->is_isolated && group->role == RS_ROLE_NONE &&
           rs_matrix_equals(node->transform, RS_IDENTITY);
}

RsGroup *rs_svg_group_around(RsArena *arena, RsNode *content)
{
    if (content && is_plain_group(content))
        return (RsGroup *)content;

    RsGroup *group = rs_group_new(arena);
    if (group && content)
        rs_group_append(group, content);
    return group;
}

RsNode *rs_svg_stack(RsArena *arena, RsNode *below, RsNode *above)
{
    if (!below || !above)
        return below ? below : above;

    RsGroup *group = rs_group_new(arena);
    if (!group)
        return NULL;

    rs_group_append(group, below);
    rs_group_append(group, above);
    return &group->node;
}

RsNode *rs_svg_transform(RsNode *content, RsMatrix transform)
{
    if (content)
        content->transform = rs_matrix_multiply(transform, content->transform);
    return content;
}

RsNode *rs_svg_clip_to_box(RsArena *arena, RsNode *content, RsBox box)
{
    if (!content || !rs_box_has_area(box))
        return NULL;

    RsGroup *group = rs_svg_group_around(arena, content);
    if (!group)
        return NULL;

    group->clip = rs_clip_new_box(arena, box);
    return group->clip ? &group->node : NULL;
}

RsNode *rs_svg_isolate(RsArena *arena, RsNode *content)
{
    RsGroup *group = content ? rs_svg_group_around(arena, content) : NULL;
    if (!group)
        return NULL;

    group->is_isolated = true;
    return &group->node;
}

RsNode *rs_svg_fill_box(const RsSvgScope *scope, RsBox box, const RsInk *ink)
{
    RsPathBuilder *builder = &scope->converter->path;

    rs_path_add_box(builder, box);
    const RsPath *path = rs_path_finish(builder, rs_svg_arena(scope));
    return path && ink ? (RsNode *)rs_shape_new(rs_svg_arena(scope), path, ink) : NULL;
}

RsBox rs_svg_bounds(const RsSvgScope *scope, const RsNode *content, RsBoundsKind kind)
{
    if (!content)
        return RS_BOX_NOTHING;
    return rs_node_bounds(rs_svg_context(scope), content, content->transform, kind);
}

RsBox rs_svg_subject_box(const RsSvgScope *scope, RsSvgSubject *subject)
{
    if (!subject->is_measured)
        subject->box = rs_svg_bounds(scope, subject->content, RS_BOUNDS_GEOMETRY);
    subject->is_measured = true;
    return subject->box;
}

RsBox rs_svg_reference_box(const RsSvgScope *scope, const RsNode *content, RsReferenceBox kind)
{
    if (kind == RS_REFERENCE_VIEW)
        return rs_box_sized(0, 0, rs_box_width(scope->viewport), rs_box_height(scope->viewport));

    RsBox box = rs_svg_bounds(scope, content,
                              kind == RS_REFERENCE_FILL ? RS_BOUNDS_GEOMETRY : RS_BOUNDS_STROKE);
    return rs_box_is_nothing(box) ? (RsBox){0, 0, 0, 0} : box;
}
