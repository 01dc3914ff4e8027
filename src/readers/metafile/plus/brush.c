/* The five kinds of brush. */
#include "core/geom/curve.h"
#include "readers/metafile/plus/object.h"
#include "readers/metafile/plus/path.h"
#include "readers/metafile/surface/picture.h"

enum { SOLID, HATCH, TEXTURE, PATH_GRADIENT, LINEAR_GRADIENT };
enum {
    HAS_PATH = 0x1,
    HAS_TRANSFORM = 0x2,
    HAS_COLORS = 0x4,
    HAS_FACTORS = 0x8,
    HAS_FOCUS = 0x40,
    MIXES_LINEAR_LIGHT = 0x80
};

/* A way of wrapping is the flips of rs_meta_tiling(), or else this. */
enum { FLIPS_X = 1, CLAMPED = 4 };

static RsColor read_color(RsCursor *in)
{
    return rs_straight_color(rs_plus_color(rs_meta_long(in)));
}

static RsColor mix(RsColor from, RsColor to, double share)
{
    float t = (float)rs_clamp(share, 0, 1);
    return (RsColor){from.red + (to.red - from.red) * t, from.green + (to.green - from.green) * t,
                     from.blue + (to.blue - from.blue) * t,
                     from.alpha + (to.alpha - from.alpha) * t};
}

/* How a gradient's colour changes: by colours of its own, or by shares of the two at its ends. */
typedef struct Ramp {
    size_t count;
    RsText positions, values; /* Empty for an even change. */
    bool has_colors;
} Ramp;

static Ramp read_ramp(RsCursor *in, uint32_t flags)
{
    size_t count = flags & (HAS_COLORS | HAS_FACTORS) ? rs_meta_long(in) : 0;
    if (!rs_meta_has_room(in, count, 8))
        return (Ramp){2};
    Ramp ramp = {count, rs_cursor_take(in, 4 * count), .has_colors = flags & HAS_COLORS};
    ramp.values = rs_cursor_take(in, 4 * count);
    return count >= 2 ? ramp : (Ramp){2};
}

static RsStop stop_at(const Ramp *ramp, size_t index, RsColor start, RsColor end)
{
    if (ramp->positions.length == 0)
        return (RsStop){(double)index, index == 0 ? start : end};
    RsCursor position = rs_cursor_at(ramp->positions, 4 * index),
             value = rs_cursor_at(ramp->values, 4 * index);
    return (RsStop){rs_clamp(rs_meta_float(&position), 0, 1),
                    ramp->has_colors ? read_color(&value) : mix(start, end, rs_meta_float(&value))};
}

static const RsPaint *read_linear_gradient(RsMetaSurface *surface, RsCursor *in)
{
    uint32_t flags = rs_meta_long(in), wrap = rs_meta_long(in);
    RsBox box = rs_meta_sized_box(in, RS_META_FLOATS);
    RsColor start = read_color(in), end = read_color(in);
    rs_cursor_skip(in, 8);
    RsMatrix transform = flags & HAS_TRANSFORM ? rs_meta_matrix(in) : RS_IDENTITY;
    Ramp ramp = read_ramp(in, flags);

    RsStop *stops = rs_arena_alloc(rs_meta_arena(surface), ramp.count, sizeof *stops);
    RsGradient *gradient = RS_ARENA_NEW(rs_meta_arena(surface), RsGradient);
    RsPaint *paint = rs_paint_new(rs_meta_arena(surface), RS_BLACK);
    if (!stops || !gradient || !paint)
        return NULL;
    for (size_t i = 0; i < ramp.count; i++) {
        stops[i] = stop_at(&ramp, i, start, end);
        stops[i].offset = rs_max(stops[i].offset, i > 0 ? stops[i - 1].offset : 0);
    }
    *gradient = (RsGradient){.start = {box.x0, box.y0},
                             .end = {box.x1, box.y0},
                             .spread = wrap == CLAMPED  ? RS_SPREAD_PAD
                                       : wrap & FLIPS_X ? RS_SPREAD_REFLECT
                                                        : RS_SPREAD_REPEAT,
                             .mixes_linear_light = flags & MIXES_LINEAR_LIGHT,
                             .stops = stops,
                             .stop_count = ramp.count};
    paint->gradient = gradient;
    paint->transform = transform;
    return paint;
}

/* Colour runs from a boundary, where the ramp is at 0, to a centre or a small copy of the boundary
 * around it. */
typedef struct Fan {
    RsMeshVertex centre;
    RsText colors; /* Of the points of the boundary; the last serves for the rest. */
    RsPath boundary;
    Ramp ramp;
    RsPoint focus; /* The scale of that copy. */
} Fan;

/* Where the ray from a point of the boundary crosses a ring. Ring 0 is the boundary, then come the
 * stops, and the last is the centre. */
static RsMeshVertex ring_vertex(const Fan *fan, size_t index, size_t ring)
{
    index %= fan->boundary.point_count;
    RsCursor in = rs_cursor_at(fan->colors, rs_min_size(4 * index, fan->colors.length - 4));
    RsStop stop = stop_at(&fan->ramp, rs_min_size(ring > 0 ? ring - 1 : 0, fan->ramp.count - 1),
                          read_color(&in), fan->centre.color);
    if (ring > fan->ramp.count)
        return (RsMeshVertex){fan->centre.point, stop.color};

    RsPoint outer = fan->boundary.points[index], ray = rs_point_subtract(outer, fan->centre.point);
    RsPoint inner =
        rs_point_add(fan->centre.point, (RsPoint){ray.x * fan->focus.x, ray.y * fan->focus.y});
    return (RsMeshVertex){rs_point_mix(outer, inner, ring > 0 ? stop.offset : 0), stop.color};
}

static const RsPaint *paint_of_fan(RsMetaSurface *surface, const Fan *fan, bool is_clamped,
                                   RsMatrix transform)
{
    RsMetaTriangles triangles = {0};
    for (size_t ring = 0;
         ring <= fan->ramp.count && rs_meta_charge(surface, 10 * (size_t)fan->boundary.point_count);
         ring++) {
        for (size_t i = 0; i < fan->boundary.point_count; i++) {
            RsMeshVertex first = ring_vertex(fan, i, ring),
                         last = ring_vertex(fan, i + 1, ring + 1);
            rs_meta_triangle_add(surface, &triangles, first, ring_vertex(fan, i + 1, ring), last);
            rs_meta_triangle_add(surface, &triangles, first, ring_vertex(fan, i, ring + 1), last);
        }
    }

    RsArena *arena = rs_meta_arena(surface);
    RsNode *mesh = rs_meta_mesh(surface, &triangles, RS_IDENTITY).node;
    RsGroup *content = rs_group_new(arena);
    RsPattern *pattern = RS_ARENA_NEW(arena, RsPattern);
    RsPaint *paint = rs_paint_new(arena, RS_BLACK);
    if (!mesh || !content || !pattern || !paint)
        return NULL;
    rs_group_append(content, mesh);
    *pattern =
        (RsPattern){content, fan->boundary.hull, rs_box_size(fan->boundary.hull), is_clamped};
    paint->pattern = pattern;
    paint->transform = transform;
    return paint;
}

static void read_boundary(RsMetaSurface *surface, RsCursor *in, uint32_t flags,
                          RsPathBuilder *boundary)
{
    RsPathBuilder *path = &surface->figure;
    size_t size = rs_meta_long(in);

    rs_path_builder_clear(path);
    if (flags & HAS_PATH) {
        RsCursor part = rs_meta_part(in, size);
        rs_plus_read_path(&part, path);
        in->has_run_out |= part.has_run_out;
    }
    for (size_t i = 0; !(flags & HAS_PATH) && i < size && rs_meta_has_room(in, 1, 8); i++)
        (i == 0 ? rs_path_move : rs_path_line)(path, rs_meta_point(in, RS_META_FLOATS));

    rs_meta_place_path(path, 0, RS_IDENTITY);
    RsPath view = rs_path_view(path);
    if (rs_box_has_area(view.hull))
        rs_path_flatten(&view, (rs_box_width(view.hull) + rs_box_height(view.hull)) / 4000,
                        boundary);
}

static const RsPaint *read_path_gradient(RsMetaSurface *surface, RsCursor *in)
{
    uint32_t flags = rs_meta_long(in), wrap = rs_meta_long(in);
    Fan fan = {.centre.color = read_color(in)};
    RsPathBuilder boundary;

    fan.centre.point = rs_meta_point(in, RS_META_FLOATS);
    fan.colors = rs_cursor_take(in, 4 * (size_t)(rs_meta_long(in) & 0xffffff));
    if (fan.colors.length < 4)
        fan.colors = rs_text("\xff\xff\xff\xff");
    rs_path_builder_init(&boundary, surface->context);
    read_boundary(surface, in, flags, &boundary);
    fan.boundary = rs_path_view(&boundary);

    RsMatrix transform = flags & HAS_TRANSFORM ? rs_meta_matrix(in) : RS_IDENTITY;
    fan.ramp = read_ramp(in, flags);
    if (flags & HAS_FOCUS) {
        rs_cursor_skip(in, 4);
        fan.focus = rs_meta_point(in, RS_META_FLOATS);
    }
    const RsPaint *paint = rs_box_has_area(fan.boundary.hull) && !in->has_run_out
                               ? paint_of_fan(surface, &fan, wrap == CLAMPED, transform)
                               : NULL;
    rs_path_builder_release(&boundary);
    return paint;
}

static const RsPaint *read_texture(RsMetaSurface *surface, RsCursor *in)
{
    uint32_t flags = rs_meta_long(in), wrap = rs_meta_long(in);
    RsMatrix transform = flags & HAS_TRANSFORM ? rs_meta_matrix(in) : RS_IDENTITY;
    RsPlusImage image = rs_plus_read_image(surface, in);
    RsPaint *paint = image.pixmap ? rs_meta_tiling(surface, image.pixmap, wrap % CLAMPED) : NULL;

    if (image.metafile.length > 0)
        rs_warn(surface->context, RS_NOWHERE, "a brush that repeats a metafile is skipped");
    if (paint) {
        ((RsPattern *)paint->pattern)->is_single = wrap == CLAMPED;
        paint->transform = transform;
    }
    return paint;
}

static const RsPaint *read_hatch(RsMetaSurface *surface, RsCursor *in)
{
    uint32_t style = rs_meta_long(in);
    RsPixel ink = rs_color_pixel(read_color(in)), paper = rs_color_pixel(read_color(in));
    const RsPixmap *pixmap = rs_meta_hatch(surface, style, ink, paper);
    return pixmap ? rs_meta_tiling(surface, pixmap, 0) : NULL;
}

RsPlusBrush rs_plus_read_brush(RsMetaSurface *surface, RsCursor *in)
{
    static const RsPaint *(*const readers[])(RsMetaSurface *, RsCursor *) = {
        [HATCH] = read_hatch,
        [TEXTURE] = read_texture,
        [PATH_GRADIENT] = read_path_gradient,
        [LINEAR_GRADIENT] = read_linear_gradient};
    rs_cursor_skip(in, 4);
    uint32_t type = rs_meta_long(in);
    if (type == SOLID)
        return (RsPlusBrush){rs_plus_color(rs_meta_long(in))};

    in->has_run_out |= type >= RS_COUNT(readers);
    const RsPaint *paint = in->has_run_out ? NULL : readers[type](surface, in);
    return (RsPlusBrush){paint ? rs_color_pixel(RS_BLACK) : 0, paint, type == HATCH};
}
