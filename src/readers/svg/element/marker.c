#include "readers/svg/element/marker.h"

#include "readers/svg/document/length.h"
#include "readers/svg/document/memo.h"
#include "readers/svg/document/reference.h"
#include "readers/svg/element/element.h"
#include "readers/svg/element/group.h"
#include "readers/svg/element/vertices.h"
#include "readers/svg/element/viewport.h"
#include "readers/svg/paint/ink.h"

/* The vertices that one of the three properties applies to. */
typedef struct Run {
    const char *address;
    const RsSvgVertex *vertices;
    size_t count;
    bool is_start;
} Run;

typedef struct Orientation {
    bool follows_path;
    double degrees; /* On top of the path's direction, if it follows that. */
} Orientation;

bool rs_svg_has_markers(const RsSvgScope *scope)
{
    const RsShapeStyle *shape = scope->style->shape;
    return (shape->marker_start || shape->marker_mid || shape->marker_end) && !scope->is_clip &&
           scope->style->is_visible;
}

/* The marker in its own units, with its reference point at the origin. */
static const void *make_marker(const RsSvgScope *marker)
{
    double width = rs_svg_length(marker, RS_ATTRIBUTE_MARKER_WIDTH, RS_SVG_X, 3);
    double height = rs_svg_length(marker, RS_ATTRIBUTE_MARKER_HEIGHT, RS_SVG_Y, 3);
    RsSvgScope inner;
    if (!rs_svg_enter_viewport(marker, rs_box_sized(0, 0, width, height), &inner))
        return NULL;

    RsPoint anchor = rs_matrix_apply(inner.transform, rs_svg_reference_point(marker, &inner));
    inner.transform =
        rs_matrix_multiply(rs_matrix_translation(-anchor.x, -anchor.y), inner.transform);

    /* Without a viewBox, percentages within stay those of the marked shape. */
    if (!rs_element_has(marker->element, RS_ATTRIBUTE_VIEW_BOX))
        inner.viewport = marker->viewport;

    RsNode *content = rs_svg_transform(rs_svg_convert_children(&inner), inner.transform);
    return rs_svg_clip_overflow(marker, content, rs_box_sized(-anchor.x, -anchor.y, width, height));
}

static Orientation read_orientation(const RsSvgScope *marker, bool is_start)
{
    RsText text = rs_text_trim(rs_element_get(marker->element, RS_ATTRIBUTE_ORIENT));
    Orientation orientation = {false, 0};

    if (rs_text_is(text, "auto"))
        return (Orientation){true, 0};
    if (rs_text_is(text, "auto-start-reverse"))
        return (Orientation){true, is_start ? 180 : 0};

    if (text.length > 0 && !rs_angle_parse(text, &orientation.degrees))
        rs_svg_warn_of_value(marker, "orient", text);
    return orientation;
}

static RsMatrix placement(const RsSvgVertex *vertex, Orientation orientation, double scale)
{
    double degrees = orientation.follows_path ? rs_svg_vertex_degrees(vertex) : 0;
    RsMatrix matrix = rs_matrix_multiply(rs_matrix_rotation(degrees + orientation.degrees),
                                         rs_matrix_scaling(scale, scale));
    matrix.e = vertex->point.x;
    matrix.f = vertex->point.y;
    return matrix;
}

static void place_run(const RsSvgScope *shape, Run run, RsGroup *group)
{
    RsSvgScope marker;
    if (run.count == 0 || !rs_svg_follow(shape, run.address, RS_ELEMENT_MARKER, &marker))
        return;

    RsText units = rs_element_get(marker.element, RS_ATTRIBUTE_MARKER_UNITS);
    double scale = rs_text_is(units, "userSpaceOnUse") ? 1 : rs_svg_stroke_width(shape);
    Orientation orientation = read_orientation(&marker, run.is_start);

    for (size_t i = 0; i < run.count && scale > 0; i++) {
        marker.transform = placement(&run.vertices[i], orientation, scale);

        RsNode *node = rs_svg_memoize_node(&marker, make_marker);
        if (!node)
            return;
        rs_group_append(group, rs_svg_transform(node, marker.transform));
    }
}

static RsNode *place_all(const RsSvgScope *scope, const RsPath *path, const RsSvgVertices *vertices)
{
    const RsShapeStyle *style = scope->style->shape;
    size_t count = vertices->count;
    const Run runs[] = {
        {style->marker_start, vertices->items, 1, true},
        {style->marker_mid, vertices->items + 1, count > 2 ? count - 2 : 0, false},
        {style->marker_end, vertices->items + count - 1, 1, false},
    };

    RsGroup *group = rs_group_new(rs_svg_arena(scope));
    if (!group)
        return NULL;

    RsSvgContextBox box = {.box = rs_path_bounds(path, RS_IDENTITY), .is_known = true};
    RsSvgScope lender = *scope;
    lender.context_box = &box;
    for (size_t i = 0; i < RS_COUNT(runs); i++)
        place_run(&lender, runs[i], group);

    group->role = RS_ROLE_DECORATION;
    return group->first ? &group->node : NULL;
}

RsNode *rs_svg_markers(const RsSvgScope *scope, const RsPath *path, const RsArcJoints *joints)
{
    RsSvgVertices vertices = {0};
    RsNode *node = NULL;

    if (rs_svg_vertices_find(rs_svg_context(scope), path, joints, &vertices) && vertices.count > 0)
        node = place_all(scope, path, &vertices);
    rs_free(vertices.items);
    return node;
}
