#include "render/depth/camera.h"

static double distance(RsPlane plane, RsPoint3 point)
{
    return plane.a * point.x + plane.b * point.y + plane.c * point.z + plane.d;
}

static RsPlane combine(double s, RsPlane p, double t, RsPlane q)
{
    return (RsPlane){s * p.a + t * q.a, s * p.b + t * q.b, s * p.c + t * q.c, s * p.d + t * q.d};
}

/* Keeps low <= value / w <= high. */
static void add_range(RsCamera *camera, RsPlane value, double low, double high)
{
    camera->planes[camera->plane_count++] = combine(1, value, -low, camera->w);
    camera->planes[camera->plane_count++] = combine(-1, value, high, camera->w);
}

static void aim(RsCamera *camera, RsPlane x, RsPlane y, RsMatrix m)
{
    camera->x = combine(1, combine(m.a, x, m.c, y), m.e, camera->w);
    camera->y = combine(1, combine(m.b, x, m.d, y), m.f, camera->w);
    camera->is_mirrored = rs_matrix_determinant(m) < 0;
    add_range(camera, camera->x, RS_CORNER_MIN, RS_CORNER_MAX);
    add_range(camera, camera->y, RS_CORNER_MIN, RS_CORNER_MAX);
}

void rs_camera_init(RsCamera *camera, const RsViewport *viewport, RsMatrix transform)
{
    const RsDepthScene *scene = viewport->scene;
    const RsMatrix to_unit_square = {0.5, 0, 0, -0.5, 0.5, 0.5};
    RsPlane rows[4];

    for (int i = 0; i < 4; i++) {
        const double *row = scene->matrix + 4 * i;
        rows[i] = (RsPlane){row[0], row[1], row[2], row[3]};
    }
    *camera = (RsCamera){.depth = combine(0.5, rows[2], 0.5, rows[3]), .w = rows[3]};
    for (int i = 2; i >= 0; i--)
        add_range(camera, rows[i], -1, 1);
    for (size_t i = 0; i < scene->plane_count; i++)
        camera->planes[camera->plane_count++] = scene->planes[i];
    aim(camera, rows[0], rows[1],
        rs_matrix_multiply(transform,
                           rs_matrix_multiply(rs_box_matrix(viewport->box), to_unit_square)));
}

void rs_camera_init_flat(RsCamera *camera, RsMatrix transform)
{
    *camera = (RsCamera){.w = {.d = 1}};
    aim(camera, (RsPlane){.a = 1}, (RsPlane){.b = 1}, transform);
}

uint64_t rs_camera_outcode(const RsCamera *camera, RsPoint3 point)
{
    uint64_t outcode = 0;

    for (size_t i = 0; i < camera->plane_count; i++)
        outcode |= (uint64_t) !(distance(camera->planes[i], point) >= 0) << i;
    return outcode;
}

RsCorner rs_camera_project(const RsCamera *camera, const RsVertex *vertex)
{
    double inverse_w = 1 / distance(camera->w, vertex->point);

    return (RsCorner){rs_corner_snap(distance(camera->x, vertex->point) * inverse_w),
                      rs_corner_snap(distance(camera->y, vertex->point) * inverse_w),
                      (float)rs_clamp(distance(camera->depth, vertex->point) * inverse_w, 0, 1),
                      (float)rs_clamp(inverse_w, 0, 1e18), rs_color_pixel(vertex->color)};
}

static double mix(double from, double to, double t)
{
    return from + (to - from) * t;
}

/* Always from the inside out, so that two polygons cut their shared edge at the same point. */
static RsVertex cut_edge(RsPlane plane, const RsVertex *inside, const RsVertex *outside)
{
    double kept = distance(plane, inside->point);
    double t = rs_clamp(kept / (kept - distance(plane, outside->point)), 0, 1);
    RsPoint3 p = inside->point, q = outside->point;
    RsColor a = inside->color, b = outside->color;

    /* Colours mix premultiplied, as they do across the triangle. */
    double alpha = mix(a.alpha, b.alpha, t), share = alpha > 0 ? t * b.alpha / alpha : 0;
    return (RsVertex){{mix(p.x, q.x, t), mix(p.y, q.y, t), mix(p.z, q.z, t)},
                      {(float)mix(a.red, b.red, share), (float)mix(a.green, b.green, share),
                       (float)mix(a.blue, b.blue, share), (float)alpha}};
}

/* One step of Sutherland–Hodgman. */
static void cut(RsPlane plane, const RsVertices *from, RsVertices *to)
{
    to->count = 0;
    for (size_t i = 0; i < from->count; i++) {
        const RsVertex *vertex = &from->items[i], *next = &from->items[(i + 1) % from->count];
        bool is_kept = distance(plane, vertex->point) >= 0;
        bool is_end_of_line = from->count == 2 && i == 1;

        if (is_kept)
            to->items[to->count++] = *vertex;
        if (is_kept != (distance(plane, next->point) >= 0) && !is_end_of_line)
            to->items[to->count++] =
                is_kept ? cut_edge(plane, vertex, next) : cut_edge(plane, next, vertex);
    }
}

bool rs_camera_clip(RsContext *context, const RsCamera *camera, uint64_t outcode,
                    RsVertices *vertices, RsVertices *spare)
{
    for (size_t i = 0; i < camera->plane_count; i++) {
        if (!(outcode >> i & 1))
            continue;

        spare->count = 0;
        if (!RS_ARRAY_RESERVE(context, spare, 2 * vertices->count))
            return false;
        cut(camera->planes[i], vertices, spare);

        RsVertices uncut = *vertices;
        *vertices = *spare;
        *spare = uncut;
    }
    return true;
}
