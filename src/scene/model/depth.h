/* What a viewport shows: surfaces in three dimensions, drawn by OpenGL's rules. In each of the
 * enumerations for a scene, the first value is the default. */
#ifndef RS_SCENE_MODEL_DEPTH_H
#define RS_SCENE_MODEL_DEPTH_H

#include "core/geom/point3.h"
#include "scene/model/node.h"

/* How vertices are joined into primitives. */
typedef enum RsTopology {
    RS_TOPOLOGY_TRIANGLES,
    RS_TOPOLOGY_STRIP,
    RS_TOPOLOGY_FAN,
    RS_TOPOLOGY_QUADS,
    RS_TOPOLOGY_QUAD_STRIP,
    RS_TOPOLOGY_POLYGON, /* Convex. */
    RS_TOPOLOGY_LINES,
    RS_TOPOLOGY_LINE_STRIP,
    RS_TOPOLOGY_LINE_LOOP,
    RS_TOPOLOGY_POINTS
} RsTopology;

/* The first primitive takes `size` vertices, and each further one `step` more. A polygon takes at
 * least `size`. */
typedef struct RsTopologyShape {
    size_t size, step;
} RsTopologyShape;

RsTopologyShape rs_topology_shape(RsTopology primitive);

/* One run of primitives. Lines and points are one unit of the viewport wide, and at least one
 * pixel. */
typedef struct RsSurface {
    RsTopology primitive;
    const RsPoint3 *vertices;
    size_t vertex_count;
    const uint32_t *indices; /* NULL takes the vertices in order. */
    size_t index_count;
    const RsColor *colors; /* One for each vertex, or NULL for `color` throughout. */
    RsColor color;
} RsSurface;

typedef enum RsDepthMethod { RS_DEPTH_BUFFER, RS_DEPTH_PAINTER } RsDepthMethod;

/* How a new depth must compare with the stored one, which starts at the far plane, or at the near
 * one for the two tests that keep what is farther. */
typedef enum RsDepthTest {
    RS_DEPTH_LESS,
    RS_DEPTH_LESS_OR_EQUAL,
    RS_DEPTH_EQUAL,
    RS_DEPTH_NOT_EQUAL,
    RS_DEPTH_GREATER_OR_EQUAL,
    RS_DEPTH_GREATER,
    RS_DEPTH_ALWAYS,
    RS_DEPTH_NEVER
} RsDepthTest;

typedef enum RsCull { RS_CULL_NONE, RS_CULL_BACK, RS_CULL_FRONT } RsCull;
typedef enum RsPolygonMode { RS_POLYGON_FILL, RS_POLYGON_LINE, RS_POLYGON_POINT } RsPolygonMode;

/* Keeps the points where a x + b y + c z + d is not negative. */
typedef struct RsPlane {
    double a, b, c, d;
} RsPlane;

enum { RS_MAX_CLIP_PLANES = 24 };

struct RsDepthScene {
    double matrix[16]; /* Row by row, from a vertex (x, y, z, 1) to clip space. */
    RsDepthMethod method;
    RsDepthTest test;
    RsCull cull;
    bool is_front_clockwise; /* As seen with y up. */
    RsPolygonMode mode;
    const RsPlane *planes;     /* They apply before the matrix. */
    size_t plane_count;        /* At most RS_MAX_CLIP_PLANES. */
    const RsSurface *surfaces; /* None has a fault. */
    size_t surface_count;
};

/* An empty scene with the identity matrix. NULL on failure. */
RS_MUST_USE RsDepthScene *rs_depth_scene_new(RsArena *arena);

/* Why the surface cannot be drawn, such as "an index is past the last vertex"; NULL if it can. */
const char *rs_surface_fault(const RsSurface *surface);

#endif
