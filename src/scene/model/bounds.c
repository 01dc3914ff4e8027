#include "scene/model/bounds.h"

#include "core/base/pace.h"

enum { POLL_INTERVAL = 1 << 12, NODE_WORK = 20, POINT_WORK = 10 };

typedef struct Survey {
    RsContext *context;
    RsBoundsKind kind;
    RsPathBuilder spine, outline;
    RsBox known;   /* What the result holds already, so that strokes inside it need no outline. */
    size_t visits; /* Shared groups can make a small tree endless to walk. */
    size_t work;
    int depth;
} Survey;

static RsBox node_bounds(Survey *survey, const RsNode *node, RsMatrix transform);

static bool visit_points(Survey *survey, size_t count)
{
    return rs_work_spend(survey->context, (double)count * POINT_WORK) == RS_OK &&
           rs_pace(survey->context, &survey->work, count);
}

static RsBox stroke_bounds(Survey *survey, const RsPath *path, RsPen pen, RsMatrix transform)
{
    if (pen.width == 0 || rs_box_is_nothing(path->hull))
        return rs_path_bounds(path, transform);

    double reach = rs_pen_reach(&pen);
    if (rs_box_contains(survey->known,
                        rs_box_transform(rs_box_grow(path->hull, reach, reach), transform)))
        return RS_BOX_NOTHING;

    /* Bounds ignore dashes (SVG 2, section 8.10). */
    pen.dash_count = 0;
    double tolerance = 1e-6 * (rs_box_width(path->hull) + rs_box_height(path->hull) + pen.width);
    rs_path_builder_clear(&survey->outline);
    if (rs_path_stroke(path, &pen, tolerance, NULL, &survey->outline) != RS_OK)
        return RS_BOX_NOTHING;
    RsPath outline = rs_path_view(&survey->outline);
    return rs_path_bounds(&outline, transform);
}

static RsBox path_bounds(Survey *survey, const RsPath *path, const RsInk *ink, RsMatrix transform)
{
    RsBox bounds = RS_BOX_NOTHING;
    if (!visit_points(survey, path->point_count))
        return bounds;
    if (ink->fill || survey->kind != RS_BOUNDS_PAINTED)
        bounds = rs_path_bounds(path, transform);
    if (ink->stroke && survey->kind != RS_BOUNDS_GEOMETRY)
        bounds = rs_box_union(bounds, stroke_bounds(survey, path, ink->pen, transform));
    return bounds;
}

static RsBox glyphs_bounds(Survey *survey, const RsGlyphs *run, RsMatrix transform)
{
    RsBox bounds = RS_BOX_NOTHING;
    if (survey->kind != RS_BOUNDS_PAINTED)
        bounds = rs_box_transform(run->cells, transform);
    if (survey->kind == RS_BOUNDS_GEOMETRY && !rs_box_is_nothing(bounds))
        return bounds;

    for (size_t i = 0; i < run->count; i++) {
        rs_path_builder_clear(&survey->spine);
        rs_path_add_path(&survey->spine, run->glyphs[i].outline, rs_glyph_matrix(run, i));
        RsPath glyph = rs_path_view(&survey->spine);
        bounds = rs_box_union(bounds, path_bounds(survey, &glyph, run->ink, transform));
    }
    return bounds;
}

static RsBox mesh_bounds(Survey *survey, const RsMesh *mesh, RsMatrix transform)
{
    RsBox bounds = RS_BOX_NOTHING;
    if (!visit_points(survey, mesh->vertex_count))
        return bounds;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        bounds = rs_box_add_point(bounds, rs_matrix_apply(transform, mesh->vertices[i].point));
    return bounds;
}

/* As in browsers, a turned node adds its own box, turned, to an object bounding box. */
static RsBox placed_bounds(Survey *survey, const RsNode *node, RsMatrix transform)
{
    if (survey->kind != RS_BOUNDS_GEOMETRY)
        return node_bounds(survey, node, transform);
    return rs_box_transform(node_bounds(survey, node, RS_IDENTITY), transform);
}

static RsBox child_bounds(Survey *survey, const RsNode *child, RsMatrix transform)
{
    if (child->kind == RS_NODE_GROUP) {
        const RsGroup *group = (const RsGroup *)child;
        if (group->is_hidden ||
            (group->role == RS_ROLE_DECORATION && survey->kind == RS_BOUNDS_GEOMETRY))
            return RS_BOX_NOTHING;
    }
    return placed_bounds(survey, child, rs_matrix_multiply(transform, child->transform));
}

/* Of a clip or a mask, which narrows the result and so is measured whole. */
static RsBox cover_bounds(Survey *survey, const RsGroup *cover, RsMatrix transform)
{
    survey->known = RS_BOX_NOTHING;
    return child_bounds(survey, &cover->node, transform);
}

static RsBox group_bounds(Survey *survey, const RsGroup *group, RsMatrix transform)
{
    bool is_painted = survey->kind == RS_BOUNDS_PAINTED;
    RsBox bounds = RS_BOX_NOTHING;
    if (rs_limit_check(survey->context, RS_LIMIT_DEPTH, rs_nesting_of(survey->depth)) != RS_OK)
        return bounds;

    survey->depth++;
    if (is_painted && group->filter) {
        bounds = rs_box_transform(group->filter_region, transform);
    } else {
        RsBox outer = group->clip || group->mask ? RS_BOX_NOTHING : survey->known;
        for (const RsNode *child = group->first; child; child = child->next) {
            survey->known = rs_box_union(outer, bounds);
            bounds = rs_box_union(bounds, child_bounds(survey, child, transform));
        }
    }
    if (is_painted && group->clip)
        bounds = rs_box_intersect(bounds, cover_bounds(survey, group->clip, transform));
    if (is_painted && group->mask && !rs_group_mask_is_boundless(group))
        bounds = rs_box_intersect(bounds, cover_bounds(survey, group->mask, transform));
    survey->depth--;
    return bounds;
}

static RsBox node_bounds(Survey *survey, const RsNode *node, RsMatrix transform)
{
    RsContext *context = survey->context;
    if (++survey->visits % POLL_INTERVAL == 0 &&
        (rs_context_poll(context) != RS_OK ||
         rs_limit_check(context, RS_LIMIT_ELEMENTS, (double)survey->visits) != RS_OK))
        return RS_BOX_NOTHING;
    if (rs_context_status(context) != RS_OK || rs_work_spend(context, NODE_WORK) != RS_OK)
        return RS_BOX_NOTHING;

    switch (node->kind) {
    case RS_NODE_GROUP:
        return group_bounds(survey, (const RsGroup *)node, transform);
    case RS_NODE_SHAPE:
        return path_bounds(survey, ((const RsShape *)node)->path, ((const RsShape *)node)->ink,
                           transform);
    case RS_NODE_GLYPHS:
        return glyphs_bounds(survey, (const RsGlyphs *)node, transform);
    case RS_NODE_IMAGE:
        return rs_box_transform(rs_rect_box(rs_image_rect((const RsImage *)node)), transform);
    case RS_NODE_MESH:
        return mesh_bounds(survey, (const RsMesh *)node, transform);
    default:
        return rs_box_transform(((const RsViewport *)node)->box, transform);
    }
}

RsBox rs_node_bounds(RsContext *context, const RsNode *node, RsMatrix transform, RsBoundsKind kind)
{
    Survey survey = {context, kind, .known = RS_BOX_NOTHING};
    rs_path_builder_init(&survey.spine, context);
    rs_path_builder_init(&survey.outline, context);
    RsBox bounds = placed_bounds(&survey, node, transform);
    rs_path_builder_release(&survey.spine);
    rs_path_builder_release(&survey.outline);
    return rs_context_status(context) == RS_OK ? bounds : RS_BOX_NOTHING;
}
