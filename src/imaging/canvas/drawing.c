#include "imaging/canvas/drawing.h"

#include "core/geom/curve.h"
#include "imaging/color/converter.h"

enum { MAX_SHARED_POINTS = 64, MAX_SHARED_DASHES = 16 };

/* Shared paths are rounded to this part of a unit of the canvas, which hides the last bits that
 * differ from one place to the next. */
static const double path_grid = 4096;

typedef struct InkKey {
    RsPixel color;
    uint8_t is_stroke, rule, cap, join;
    double width, miter_limit, dash_offset; /* Left out of the key of a fill. */
    double dashes[MAX_SHARED_DASHES];       /* Only those in use are part of the key. */
} InkKey;

RsStatus rs_drawing_start(RsDrawing *drawing, RsContext *context)
{
    rs_drawing_release(drawing);
    *drawing = (RsDrawing){rs_scene_new(context), drawing->serial + 1};
    return rs_context_status(context);
}

void rs_drawing_release(RsDrawing *drawing)
{
    rs_table_release(&drawing->inks);
    rs_table_release(&drawing->paths);
    rs_scene_free(drawing->scene);
    *drawing = (RsDrawing){.serial = drawing->serial};
}

const RsInk *rs_drawing_ink(RsDrawing *drawing, const RsPaint *paint, RsFillRule rule,
                            const RsPen *pen)
{
    RsArena *arena = rs_drawing_arena(drawing);
    RsInk *ink = paint ? RS_ARENA_NEW(arena, RsInk) : NULL;
    if (!ink)
        return NULL;
    if (!pen) {
        *ink = (RsInk){.fill = paint, .rule = rule};
        return ink;
    }
    *ink = (RsInk){.stroke = paint,
                   .is_always_visible = true,
                   .fits_pixels = drawing->fits_pixels,
                   .pen = *pen};
    if (pen->dash_count == 0)
        return ink;
    ink->pen.dashes = rs_arena_copy(arena, pen->dashes, pen->dash_count, sizeof *pen->dashes);
    return ink->pen.dashes ? ink : NULL;
}

static const RsInk *new_color_ink(RsDrawing *drawing, RsPixel pixel, RsFillRule rule,
                                  const RsPen *pen)
{
    return rs_drawing_ink(
        drawing, rs_paint_new(rs_drawing_arena(drawing), rs_straight_color(pixel)), rule, pen);
}

/* Returns the length of the key. */
static size_t make_ink_key(RsPixel color, RsFillRule rule, const RsPen *pen, InkKey *key)
{
    key->color = color;
    key->is_stroke = pen != NULL;
    key->rule = (uint8_t)rule;
    key->cap = pen ? (uint8_t)pen->cap : 0;
    key->join = pen ? (uint8_t)pen->join : 0;
    if (!pen)
        return offsetof(InkKey, width);

    key->width = pen->width;
    key->miter_limit = pen->miter_limit;
    key->dash_offset = pen->dash_offset;
    for (size_t i = 0; i < pen->dash_count; i++)
        key->dashes[i] = pen->dashes[i];
    return offsetof(InkKey, dashes) + pen->dash_count * sizeof *key->dashes;
}

static const RsInk *find_color_ink(RsDrawing *drawing, RsPixel color, RsFillRule rule,
                                   const RsPen *pen)
{
    if (pen && pen->dash_count > MAX_SHARED_DASHES)
        return new_color_ink(drawing, color, rule, pen);

    InkKey fields;
    RsText key = {(const char *)&fields, make_ink_key(color, rule, pen, &fields)};
    const RsInk *ink = rs_table_get(&drawing->inks, key);
    if (ink)
        return ink;

    RsArena *arena = rs_drawing_arena(drawing);
    ink = new_color_ink(drawing, color, rule, pen);
    key.data = rs_arena_copy(arena, key.data, key.length, 1);
    bool is_kept =
        ink && key.data && rs_table_set(arena->context, &drawing->inks, key, (void *)ink);
    return is_kept ? ink : NULL;
}

const RsInk *rs_drawing_color_ink(RsDrawing *drawing, RsPixel color, RsFillRule rule,
                                  const RsPen *pen)
{
    if (pen)
        return find_color_ink(drawing, color, rule, pen);
    if (!drawing->latest_fill || drawing->latest_color != color ||
        drawing->latest_fill->rule != rule) {
        drawing->latest_fill = find_color_ink(drawing, color, rule, NULL);
        drawing->latest_color = color;
    }
    return drawing->latest_fill;
}

static inline RsPair lay_out_point(const RsPath *path, RsMatrix linear, uint32_t index)
{
    /* Adding this much leaves no bits for a fraction. It also turns -0 into 0. */
    const double rounder = 0x1.8p52;
    RsPair offset = rs_point_pair(path->points[index]) - rs_point_pair(path->points[0]);
    RsPair point = (RsPair){linear.a, linear.d} * offset +
                   (RsPair){linear.c, linear.b} * (RsPair){offset[1], offset[0]};
    return (point * path_grid + rounder - rounder) / path_grid;
}

/* Writes the points, followed by the verbs. */
static void lay_out(const RsPath *path, RsMatrix linear, RsPoint *points)
{
    for (uint32_t i = 0; i < path->point_count; i++)
        points[i] = rs_pair_point(lay_out_point(path, linear, i));
    memcpy(points + path->point_count, path->verbs, path->verb_count);
}

static size_t laid_out_size(const RsPath *path)
{
    return path->point_count * sizeof(RsPoint) + path->verb_count;
}

static RsPath *new_path(RsDrawing *drawing, const RsPath *source, RsMatrix linear)
{
    RsPath *path =
        rs_arena_alloc(rs_drawing_arena(drawing), 1, sizeof *path + laid_out_size(source));
    if (!path)
        return NULL;

    RsPoint *points = (RsPoint *)(path + 1);
    lay_out(source, linear, points);
    *path = (RsPath){(const uint8_t *)(points + source->point_count), points, source->verb_count,
                     source->point_count, RS_BOX_NOTHING};
    for (uint32_t i = 0; i < path->point_count; i++)
        path->hull = rs_box_add_point(path->hull, points[i]);
    return path;
}

static bool has_layout(const RsPath *stored, const RsPath *source, const RsPoint *layout)
{
    return stored && stored->point_count == source->point_count &&
           stored->verb_count == source->verb_count &&
           memcmp((const void *)stored->points, (const void *)layout, laid_out_size(source)) == 0;
}

/* The same without writing the layout, which takes as long as to compare it. */
static bool would_have_layout(const RsPath *stored, const RsPath *source, RsMatrix linear)
{
    if (!stored || stored->point_count != source->point_count ||
        stored->verb_count != source->verb_count)
        return false;

    RsPair squares = {0, 0};
    for (uint32_t i = 1; i < source->point_count; i++) {
        RsPair difference = rs_point_pair(stored->points[i]) - lay_out_point(source, linear, i);
        squares += difference * difference;
    }
    return squares[0] + squares[1] == 0 &&
           memcmp(stored->verbs, source->verbs, source->verb_count) == 0;
}

const RsPath *rs_drawing_path(RsDrawing *drawing, const RsPath *path, RsMatrix linear)
{
    RsPoint layout[MAX_SHARED_POINTS];
    RsText key = {(const char *)layout, laid_out_size(path)};
    if (key.length > sizeof layout)
        return new_path(drawing, path, linear);

    if (would_have_layout(drawing->latest_path, path, linear))
        return drawing->latest_path;
    lay_out(path, linear, layout);
    RsPath *shared = rs_table_get(&drawing->paths, key);
    if (!has_layout(shared, path, layout)) {
        shared = new_path(drawing, path, linear);
        if (!shared)
            return NULL;
        key.data = (const char *)shared->points;
        if (!rs_table_set(rs_drawing_arena(drawing)->context, &drawing->paths, key, shared))
            return NULL;
    }
    return drawing->latest_path = shared;
}

static bool add_clip_paths(RsDrawing *drawing, RsClipLink *paths)
{
    RsArena *arena = rs_drawing_arena(drawing);
    RsGroup *inner = NULL;
    for (; paths && paths->drawing != drawing->serial; paths = paths->outer) {
        RsPath view = rs_path_view(&paths->path);
        const RsPath *path = rs_path_copy(&view, arena);
        RsGroup *group = path ? rs_clip_new(arena, path, paths->rule) : NULL;
        if (!group)
            return false;
        paths->group = group;
        paths->drawing = drawing->serial;
        if (inner)
            inner->clip = group;
        inner = group;
    }
    if (inner && paths)
        inner->clip = paths->group;
    return true;
}

const RsGroup *rs_drawing_clip(RsDrawing *drawing, RsClipping clip)
{
    if (!add_clip_paths(drawing, clip.paths))
        return NULL;
    if (clip.paths && rs_box_contains(clip.box, clip.paths->bounds))
        return clip.paths->group;

    RsGroup *group = rs_clip_new_box(rs_drawing_arena(drawing), clip.box);
    if (group && clip.paths)
        group->clip = clip.paths->group;
    return group;
}
