#include "scene/model/depth.h"

static const RsTopologyShape shapes[] = {
    [RS_TOPOLOGY_TRIANGLES] = {3, 3},  [RS_TOPOLOGY_STRIP] = {3, 1},
    [RS_TOPOLOGY_FAN] = {3, 1},        [RS_TOPOLOGY_QUADS] = {4, 4},
    [RS_TOPOLOGY_QUAD_STRIP] = {4, 2}, [RS_TOPOLOGY_POLYGON] = {3, 1},
    [RS_TOPOLOGY_LINES] = {2, 2},      [RS_TOPOLOGY_LINE_STRIP] = {2, 1},
    [RS_TOPOLOGY_LINE_LOOP] = {2, 1},  [RS_TOPOLOGY_POINTS] = {1, 1},
};

RsTopologyShape rs_topology_shape(RsTopology primitive)
{
    return shapes[primitive];
}

RsDepthScene *rs_depth_scene_new(RsArena *arena)
{
    RsDepthScene *scene = RS_ARENA_NEW(arena, RsDepthScene);

    for (int i = 0; scene && i < 4; i++)
        scene->matrix[4 * i + i] = 1;
    return scene;
}

const char *rs_surface_fault(const RsSurface *surface)
{
    size_t count = surface->indices ? surface->index_count : surface->vertex_count;

    if ((size_t)surface->primitive >= RS_COUNT(shapes))
        return "the primitive is unknown";
    if (count < shapes[surface->primitive].size)
        return "there are too few vertices for the primitive";
    if (count % shapes[surface->primitive].step != 0)
        return "the last primitive lacks a vertex";
    for (size_t i = 0; surface->indices && i < count; i++) {
        if (surface->indices[i] >= surface->vertex_count)
            return "an index is past the last vertex";
    }
    return NULL;
}
