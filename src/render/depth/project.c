/* Each vertex is projected once. Only a primitive that crosses a plane gets corners of its own,
 * as do lines and points, which become rectangles. */
#include "render/depth/project.h"

#include <stdlib.h>

#include "render/depth/camera.h"

enum { PRIMITIVES_PER_POLL = 16384 };

typedef struct Rank {
    float depth;
    size_t order;
    uint32_t corners[3];
} Rank;

typedef RS_ARRAY(uint32_t) Indices;

/* A failure shows in the context, and ends the loops that poll it. */
typedef struct Projector {
    RsContext *context;
    RsFacets *facets;
    const RsDepthScene *scene;
    RsCamera camera;
    double half_width;    /* Of lines and points, in pixels. */
    RS_ARRAY(Rank) ranks; /* For the painter's method. */

    const RsSurface *surface;
    const RsMeshVertex *flat_vertices; /* If set, these stand in for the surface's own. */
    uint32_t first_corner;
    RS_ARRAY(uint64_t) outcodes;

    Indices primitive; /* Vertices of the surface. */
    Indices outline;   /* The corners of what is left after clipping. */
    RsVertices clipped, spare;
} Projector;

static const unsigned test_passes[] = {
    [RS_DEPTH_LESS] = RS_PASS_LESS,
    [RS_DEPTH_LESS_OR_EQUAL] = RS_PASS_LESS | RS_PASS_EQUAL,
    [RS_DEPTH_EQUAL] = RS_PASS_EQUAL,
    [RS_DEPTH_NOT_EQUAL] = RS_PASS_LESS | RS_PASS_GREATER,
    [RS_DEPTH_GREATER_OR_EQUAL] = RS_PASS_GREATER | RS_PASS_EQUAL,
    [RS_DEPTH_GREATER] = RS_PASS_GREATER,
    [RS_DEPTH_ALWAYS] = RS_PASS_ALL,
    [RS_DEPTH_NEVER] = 0,
};

static RsVertex vertex_at(const Projector *projector, size_t index)
{
    const RsSurface *surface = projector->surface;

    if (projector->flat_vertices) {
        const RsMeshVertex *flat = &projector->flat_vertices[index];
        return (RsVertex){{flat->point.x, flat->point.y, 0}, flat->color};
    }
    return (RsVertex){surface->vertices[index],
                      surface->colors ? surface->colors[index] : surface->color};
}

static bool reserve_corners(const Projector *projector, size_t count)
{
    RsFacets *facets = projector->facets;

    if (count <= UINT32_MAX - facets->corners.count)
        return RS_ARRAY_RESERVE(projector->context, &facets->corners, count);
    rs_fail(projector->context, RS_ERROR_INPUT, RS_NOWHERE, "a mesh has too many vertices");
    return false;
}

/* There must be room for it. */
static uint32_t add_corner(RsFacets *facets, RsCorner corner)
{
    facets->corners.items[facets->corners.count] = corner;
    return (uint32_t)facets->corners.count++;
}

static bool add_fan(Projector *projector, const uint32_t *corners, size_t count)
{
    RsFacets *facets = projector->facets;
    bool is_ranked = projector->scene->method == RS_DEPTH_PAINTER;
    double depth = 0;

    for (size_t i = 0; is_ranked && i < count; i++)
        depth += facets->corners.items[corners[i]].depth / (double)count;

    for (size_t i = 2; i < count; i++) {
        Rank rank = {
            (float)depth, projector->ranks.count, {corners[0], corners[i - 1], corners[i]}};
        if (is_ranked ? !RS_ARRAY_APPEND(projector->context, &projector->ranks, rank)
                      : !rs_facets_add(facets, corners[0], corners[i - 1], corners[i]))
            return false;
    }
    return true;
}

/* A line, or with both ends the same, a point. Either way it reaches past its ends. */
static bool add_rectangle(Projector *projector, uint32_t from, uint32_t to)
{
    static const RsPoint offsets[4] = {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}};
    RsCorner ends[2] = {projector->facets->corners.items[from],
                        projector->facets->corners.items[to]};
    RsPoint along = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    double length = rs_point_length(along);
    uint32_t corners[4];

    if (!reserve_corners(projector, 4))
        return false;

    along = length > 0 ? rs_point_scale(along, projector->half_width / length)
                       : (RsPoint){projector->half_width, 0};
    for (int i = 0; i < 4; i++) {
        RsCorner corner = ends[i / 2];
        RsMatrix frame = {along.x,
                          along.y,
                          -along.y,
                          along.x,
                          (double)corner.x / RS_CORNER_UNITS,
                          (double)corner.y / RS_CORNER_UNITS};
        RsPoint point = rs_matrix_apply(frame, offsets[i]);
        corner.x = rs_corner_snap(point.x);
        corner.y = rs_corner_snap(point.y);
        corners[i] = add_corner(projector->facets, corner);
    }
    return add_fan(projector, corners, 4);
}

static bool clip_to_outline(Projector *projector, const uint32_t *vertices, size_t count,
                            uint64_t outcode)
{
    RsContext *context = projector->context;
    RsVertices *clipped = &projector->clipped;
    Indices *outline = &projector->outline;

    clipped->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!RS_ARRAY_APPEND(context, clipped, vertex_at(projector, vertices[i])))
            return false;
    }
    if (!rs_camera_clip(context, &projector->camera, outcode, clipped, &projector->spare) ||
        !reserve_corners(projector, clipped->count) ||
        !RS_ARRAY_RESERVE(context, outline, clipped->count))
        return false;

    for (size_t i = 0; i < clipped->count; i++)
        outline->items[outline->count++] = add_corner(
            projector->facets, rs_camera_project(&projector->camera, &clipped->items[i]));
    return outline->count > 0;
}

/* False if nothing is left. */
static bool find_outline(Projector *projector, const uint32_t *vertices, size_t count)
{
    Indices *outline = &projector->outline;
    uint64_t some = 0, all = UINT64_MAX;

    for (size_t i = 0; i < count; i++) {
        some |= projector->outcodes.items[vertices[i]];
        all &= projector->outcodes.items[vertices[i]];
    }
    outline->count = 0;
    if (some != 0)
        return all == 0 && clip_to_outline(projector, vertices, count, some);
    if (!RS_ARRAY_RESERVE(projector->context, outline, count))
        return false;

    for (size_t i = 0; i < count; i++)
        outline->items[outline->count++] = projector->first_corner + vertices[i];
    return true;
}

static bool is_culled(const Projector *projector)
{
    const RsCorner *corners = projector->facets->corners.items;
    const uint32_t *outline = projector->outline.items;
    const RsCorner *a = &corners[outline[0]];
    double area = 0;

    for (size_t i = 2; i < projector->outline.count; i++) {
        const RsCorner *b = &corners[outline[i - 1]], *c = &corners[outline[i]];
        area += rs_point_cross((RsPoint){b->x - a->x, b->y - a->y},
                               (RsPoint){c->x - a->x, c->y - a->y});
    }
    bool is_clockwise = (area < 0) != projector->camera.is_mirrored;
    bool is_front = is_clockwise == projector->scene->is_front_clockwise;
    return is_front == (projector->scene->cull == RS_CULL_FRONT);
}

static void add_line(Projector *projector, uint32_t from, uint32_t to)
{
    const Indices *outline = &projector->outline;

    if (find_outline(projector, (uint32_t[]){from, to}, 2))
        add_rectangle(projector, outline->items[0], outline->items[outline->count - 1]);
}

static void add_primitive(Projector *projector, const uint32_t *vertices, size_t count)
{
    RsPolygonMode mode = projector->scene->mode;

    if (count < 3) {
        add_line(projector, vertices[0], vertices[count - 1]);
        return;
    }
    if (!find_outline(projector, vertices, count) ||
        (projector->scene->cull != RS_CULL_NONE && is_culled(projector)))
        return;

    if (mode == RS_POLYGON_FILL)
        add_fan(projector, projector->outline.items, projector->outline.count);
    for (size_t i = 0; mode != RS_POLYGON_FILL && i < count; i++)
        add_line(projector, vertices[i], vertices[mode == RS_POLYGON_LINE ? (i + 1) % count : i]);
}

/* Where the given vertex of a primitive is among the `count` of its surface. */
static size_t position_of(RsTopology primitive, size_t start, size_t vertex, size_t count)
{
    if (primitive == RS_TOPOLOGY_FAN && vertex == 0)
        return 0;
    /* These keep all the primitives of a strip wound the same way. */
    if (primitive == RS_TOPOLOGY_STRIP && start % 2 == 1 && vertex < 2)
        return start + 1 - vertex;
    if (primitive == RS_TOPOLOGY_QUAD_STRIP && vertex >= 2)
        return start + 5 - vertex;
    return start + vertex == count ? 0 : start + vertex;
}

static void add_primitives(Projector *projector, const RsSurface *surface)
{
    RsTopologyShape shape = rs_topology_shape(surface->primitive);
    size_t count = surface->indices ? surface->index_count : surface->vertex_count;
    size_t size = surface->primitive == RS_TOPOLOGY_POLYGON ? count : shape.size;
    size_t end = count + (surface->primitive == RS_TOPOLOGY_LINE_LOOP);

    if (!RS_ARRAY_RESERVE(projector->context, &projector->primitive, size))
        return;

    uint32_t *vertices = projector->primitive.items;
    for (size_t start = 0, done = 0; start + size <= end; start += shape.step) {
        if (done++ % PRIMITIVES_PER_POLL == 0 && rs_context_poll(projector->context) != RS_OK)
            return;
        for (size_t i = 0; i < size; i++) {
            size_t position = position_of(surface->primitive, start, i, count);
            vertices[i] = surface->indices ? surface->indices[position] : (uint32_t)position;
        }
        add_primitive(projector, vertices, size);
    }
}

static void add_surface(Projector *projector, const RsSurface *surface)
{
    if (!reserve_corners(projector, surface->vertex_count) ||
        !RS_ARRAY_RESERVE(projector->context, &projector->outcodes, surface->vertex_count))
        return;

    projector->surface = surface;
    projector->first_corner = (uint32_t)projector->facets->corners.count;
    for (size_t i = 0; i < surface->vertex_count; i++) {
        RsVertex vertex = vertex_at(projector, i);
        projector->outcodes.items[i] = rs_camera_outcode(&projector->camera, vertex.point);
        add_corner(projector->facets, rs_camera_project(&projector->camera, &vertex));
    }
    add_primitives(projector, surface);
}

static int compare_ranks(const void *first, const void *second)
{
    const Rank *a = first, *b = second;

    if (a->depth != b->depth)
        return a->depth > b->depth ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void add_farthest_first(Projector *projector)
{
    qsort(projector->ranks.items, projector->ranks.count, sizeof(Rank), compare_ranks);
    for (size_t i = 0; i < projector->ranks.count; i++) {
        const uint32_t *corners = projector->ranks.items[i].corners;
        if (!rs_facets_add(projector->facets, corners[0], corners[1], corners[2]))
            return;
    }
}

static void add_viewport(Projector *projector, const RsViewport *viewport, RsMatrix transform)
{
    const RsDepthScene *scene = projector->scene = viewport->scene;
    RsFacets *facets = projector->facets;

    facets->canvas = rs_rect_intersect(
        facets->canvas, rs_box_round_out(rs_box_transform(viewport->box, transform)));
    if (rs_rect_is_empty(facets->canvas))
        return;

    rs_camera_init(&projector->camera, viewport, transform);
    projector->half_width = rs_max(rs_matrix_mean_scale(transform), 1) / 2;
    if (scene->method == RS_DEPTH_BUFFER)
        facets->passes = test_passes[scene->test];
    for (size_t i = 0; i < scene->surface_count; i++)
        add_surface(projector, &scene->surfaces[i]);
    if (projector->ranks.count > 0)
        add_farthest_first(projector);
}

static void add_mesh(Projector *projector, const RsMesh *mesh, RsMatrix transform)
{
    static const RsDepthScene plain = {0};
    RsSurface surface = {.vertex_count = mesh->vertex_count,
                         .indices = mesh->indices,
                         .index_count = 3 * mesh->triangle_count};

    projector->scene = &plain;
    projector->flat_vertices = mesh->vertices;
    rs_camera_init_flat(&projector->camera, transform);
    if (mesh->triangle_count > 0)
        add_surface(projector, &surface);
    projector->surface = NULL;
}

RsStatus rs_facets_project(RsContext *context, const RsNode *node, RsMatrix transform,
                           RsRect canvas, RsFacets *facets)
{
    Projector projector = {context, facets};

    rs_facets_init(facets, context, canvas);
    if (node->kind == RS_NODE_VIEWPORT)
        add_viewport(&projector, (const RsViewport *)node, transform);
    else
        add_mesh(&projector, (const RsMesh *)node, transform);

    rs_free(projector.ranks.items);
    rs_free(projector.outcodes.items);
    rs_free(projector.primitive.items);
    rs_free(projector.outline.items);
    rs_free(projector.clipped.items);
    rs_free(projector.spare.items);

    RsStatus status = rs_context_status(context);
    return status == RS_OK ? rs_facets_finish(facets) : status;
}
