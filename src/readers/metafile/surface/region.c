#include "readers/metafile/surface/region.h"

#include "core/geom/overlap.h"

/* Beyond this many paths, a clip is worked out as one. */
enum { MAX_LINKS = 8 };

static RsBox all_of(const RsMetaSurface *surface)
{
    return rs_box_grow(surface->extent, rs_box_width(surface->extent),
                       rs_box_height(surface->extent));
}

void rs_meta_region_add_all(const RsMetaSurface *surface, RsPathBuilder *region)
{
    rs_path_add_box(region, all_of(surface));
}

static void add_region(RsPathBuilder *region, const RsPathBuilder *other)
{
    RsPath view = rs_path_view(other);
    rs_path_add_path(region, &view, RS_IDENTITY);
}

/* The result is made of pieces that do not overlap, so either rule fills it. */
static bool cut(RsMetaSurface *surface, RsPathBuilder *path, RsFillRule rule, RsFilledPath window)
{
    return rs_meta_is_sound(surface) && rs_path_cut(path, rule, window, &surface->steps) == RS_OK;
}

static void intersect(RsMetaSurface *surface, RsPathBuilder *region, const RsPathBuilder *other)
{
    cut(surface, region, RS_FILL_EVENODD, (RsFilledPath){rs_path_view(other), RS_FILL_EVENODD});
}

void rs_meta_region_from_path(RsMetaSurface *surface, RsPathBuilder *path, RsFillRule rule)
{
    RsPoint corners[4];
    if (rule == RS_FILL_NONZERO)
        cut(surface, path, rule,
            (RsFilledPath){rs_box_path(all_of(surface), RS_IDENTITY, corners)});
}

void rs_meta_region_from_stroke(RsMetaSurface *surface, const RsPathBuilder *path, const RsPen *pen,
                                RsMatrix pen_matrix, RsPathBuilder *region)
{
    RsPath view = rs_path_view(path);
    RsMatrix inverse;
    if (!rs_matrix_invert(pen_matrix, &inverse) ||
        rs_paint_outline_stroke(&view, pen, pen_matrix, region) != RS_OK ||
        !rs_meta_charge(surface, region->points.count))
        return;
    rs_meta_place_path(region, 0, RS_IDENTITY);
    rs_meta_region_from_path(surface, region, RS_FILL_NONZERO);
}

/* Under the even-odd rule, joining two paths gives their XOR, and adding everything inverts one. */
void rs_meta_region_combine(RsMetaSurface *surface, RsPathBuilder *first, RsPathBuilder *second,
                            RsMetaCombine mode)
{
    if (mode == RS_COMBINE_REPLACE)
        rs_path_builder_clear(first);
    if (mode == RS_COMBINE_REPLACE || mode == RS_COMBINE_XOR) {
        add_region(first, second);
        return;
    }

    /* A union is what lies outside both outsides. */
    if (mode == RS_COMBINE_UNION || mode == RS_COMBINE_COMPLEMENT)
        rs_meta_region_add_all(surface, first);
    if (mode == RS_COMBINE_UNION || mode == RS_COMBINE_EXCLUDE)
        rs_meta_region_add_all(surface, second);
    intersect(surface, first, second);
    if (mode == RS_COMBINE_UNION)
        rs_meta_region_add_all(surface, first);
}

RsMetaClip rs_meta_clip_keep(RsMetaClip clip)
{
    rs_shared_keep(clip.current.paths);
    rs_shared_keep(clip.outer.paths);
    return clip;
}

void rs_meta_clip_release(RsMetaClip *clip)
{
    rs_shared_drop(clip->current.paths);
    rs_shared_drop(clip->outer.paths);
}

static bool confine(RsMetaSurface *surface, RsClipping *clip, const RsPath *path, RsFillRule rule)
{
    return rs_meta_charge(surface, path->point_count) &&
           rs_clipping_intersect(surface->context, clip, path, rule, &surface->latest_clip) ==
               RS_OK;
}

/* Starts `region`, which the caller releases. */
static bool region_of_clip(RsMetaSurface *surface, RsClipping clip, RsPathBuilder *region)
{
    RsBox box = rs_box_intersect(clip.box, all_of(surface));
    rs_path_builder_init(region, surface->context);
    if (rs_box_has_area(box))
        rs_path_add_box(region, box);
    return rs_clip_links_cut(clip.paths, region, &surface->steps) == RS_OK;
}

static void replace_clip(RsMetaSurface *surface, RsMetaClip *clip, const RsPathBuilder *path,
                         RsFillRule rule)
{
    RsPath view = rs_path_view(path);
    rs_meta_clip_reset(clip);
    confine(surface, &clip->current, &view, rule);
}

void rs_meta_clip_combine(RsMetaSurface *surface, RsMetaClip *clip, RsPathBuilder *path,
                          RsFillRule rule, RsMetaCombine mode)
{
    if (mode == RS_COMBINE_REPLACE) {
        replace_clip(surface, clip, path, rule);
        return;
    }
    if (mode == RS_COMBINE_INTERSECT &&
        (!clip->current.paths || clip->current.paths->depth < MAX_LINKS)) {
        RsPath view = rs_path_view(path);
        confine(surface, &clip->current, &view, rule);
        return;
    }

    RsPathBuilder region;
    if (region_of_clip(surface, clip->current, &region)) {
        rs_meta_region_from_path(surface, path, rule);
        rs_meta_region_combine(surface, &region, path, mode);
        replace_clip(surface, clip, &region, RS_FILL_EVENODD);
    }
    rs_path_builder_release(&region);
}

void rs_meta_clip_move(RsMetaSurface *surface, RsMetaClip *clip, RsPoint shift)
{
    if (rs_clipping_equals(clip->current, clip->outer))
        return;

    RsPathBuilder region;
    if (region_of_clip(surface, clip->current, &region)) {
        rs_meta_place_path(&region, 0, rs_matrix_translation(shift.x, shift.y));
        replace_clip(surface, clip, &region, RS_FILL_EVENODD);
    }
    rs_path_builder_release(&region);
}

RsClipping rs_meta_clip_to_box(RsMetaSurface *surface, RsClipping clip, RsBox box,
                               RsMatrix to_canvas)
{
    RsPoint corners[4];
    RsPath path = rs_box_path(box, RS_IDENTITY, corners);

    path.hull = RS_BOX_NOTHING;
    for (size_t i = 0; i < RS_COUNT(corners); i++) {
        corners[i] = rs_meta_place(to_canvas, corners[i]);
        path.hull = rs_box_add_point(path.hull, corners[i]);
    }
    rs_shared_keep(clip.paths);
    confine(surface, &clip, &path, RS_FILL_NONZERO);
    return clip;
}
