/* GDI has no transparency, so programs make masks out of raster operations:
 *
 *   XOR the content, paint the mask black, XOR the same content again
 *   AND a bitmap that is black where the mask is, then OR or XOR the content
 *   OR a bitmap that is white where the mask is, then AND the content
 *
 * Each leaves the content within the mask and the backdrop elsewhere. Such marks are held back
 * until the sequence is complete, and then become one masked group, which also works over a
 * transparent backdrop. Marks that turn out to be no such thing use blend modes, which equal the
 * bitwise operations wherever one of the two sides is 0 or 255. */
#include "readers/metafile/surface/surface.h"

#include "core/base/pace.h"
#include "readers/metafile/surface/text.h"

enum { STEPS_PER_WARNING = 100 };

static const double farthest = 1e8;

RsMetaSurface *rs_meta_surface_new(RsContext *context, const RsReadOptions *options, RsBox extent,
                                   double pixel)
{
    RsMetaSurface *surface = rs_alloc_zeroed(context, 1, sizeof *surface);
    if (!surface)
        return NULL;
    surface->context = context;
    surface->options = options;
    surface->extent = extent;
    surface->pixel = pixel;
    rs_path_builder_init(&surface->figure, context);

    RsGroup *root = NULL;
    if (rs_drawing_start(&surface->drawing, context) != RS_OK ||
        !(root = rs_group_new(rs_meta_arena(surface))) ||
        !(surface->paper = rs_group_new(rs_meta_arena(surface)))) {
        rs_meta_surface_free(surface);
        return NULL;
    }
    surface->drawing.fits_pixels = true;
    rs_group_append(surface->drawing.scene->root, &root->node);
    rs_group_append(root, &surface->paper->node);
    rs_canvas_start(&surface->canvas, &surface->drawing, root);
    return surface;
}

void rs_meta_surface_free(RsMetaSurface *surface)
{
    if (!surface)
        return;
    rs_meta_text_free(surface->text);
    rs_path_builder_release(&surface->figure);
    rs_shared_drop(surface->latest_clip);
    rs_canvas_release(&surface->sequence.canvas);
    rs_canvas_release(&surface->canvas);
    rs_drawing_release(&surface->drawing);
    rs_free(surface);
}

bool rs_meta_charge(RsMetaSurface *surface, size_t steps)
{
    surface->steps += steps;
    return rs_limit_check(surface->context, RS_LIMIT_STEPS, (double)surface->steps) == RS_OK &&
           rs_pace(surface->context, &surface->tally, steps);
}

bool rs_meta_forgive(RsMetaSurface *surface, RsStatus status, const char *skipped)
{
    if (status != RS_OK && rs_context_recover(surface->context, RS_NOWHERE, skipped) == RS_OK)
        rs_meta_charge(surface, STEPS_PER_WARNING);
    return status == RS_OK;
}

/* The node is NULL on failure. */
static RsCanvasMark end_phase(RsMetaSequence *sequence)
{
    bool is_whole = rs_canvas_finish(&sequence->canvas) == RS_OK;
    return (RsCanvasMark){is_whole ? &sequence->canvas.root->node : NULL, sequence->canvas.bounds};
}

static void start_phase(RsMetaSurface *surface, RsMetaPhase phase)
{
    RsGroup *group = rs_group_new(rs_meta_arena(surface));
    surface->sequence.phase = group ? phase : RS_SEQUENCE_NONE;
    if (group)
        rs_canvas_start(&surface->sequence.canvas, &surface->drawing, group);
}

static bool add_mark(RsMetaSurface *surface, RsCanvasMark mark)
{
    return mark.node && rs_canvas_add(&surface->canvas, RS_NO_CLIPPING, &mark) == RS_OK;
}

/* Inverting needs something to invert, so it gets white paper under all that has been drawn. */
static void add_inversion(RsMetaSurface *surface, RsCanvasMark mark)
{
    RsBox box = rs_box_intersect(mark.bounds, surface->extent);
    if (!mark.node || !rs_box_has_area(box))
        return;

    RsTexture white = {.ink = rs_drawing_color_ink(&surface->drawing, rs_color_pixel(RS_WHITE),
                                                   RS_FILL_NONZERO, NULL)};
    RsNode *paper = white.ink ? rs_texture_node(&surface->drawing, &white, box) : NULL;
    if (paper)
        rs_group_append(surface->paper, paper);
    ((RsGroup *)mark.node)->blend = RS_BLEND_DIFFERENCE;
    add_mark(surface, mark);
}

static void end_sequence(RsMetaSurface *surface)
{
    RsMetaSequence *sequence = &surface->sequence;
    if (sequence->phase == RS_SEQUENCE_NONE)
        return;

    RsCanvasMark last = end_phase(sequence);
    if (sequence->phase == RS_SEQUENCE_XOR) {
        add_inversion(surface, last);
    } else if (sequence->phase == RS_SEQUENCE_MASK) {
        add_inversion(surface, sequence->xor);
        add_mark(surface, last);
    } else if (last.node) {
        RsGroup *content = (RsGroup *)last.node;
        content->mask = (const RsGroup *)sequence->mask.node;
        content->mask_kind = RS_MASK_ALPHA;
        add_mark(surface, last);
    }
    sequence->phase = RS_SEQUENCE_NONE;
    sequence->xor.node = NULL;
    sequence->count = 0;
}

RsStatus rs_meta_surface_finish(RsMetaSurface *surface)
{
    end_sequence(surface);
    return rs_canvas_finish(&surface->canvas);
}

static bool is_content(const RsMetaSequence *sequence, RsMetaMarkKind kind)
{
    if (sequence->count > 0)
        return kind.mix == RS_MIX_XOR;

    double slack = 0.02 * (rs_box_width(sequence->bitmap) + rs_box_height(sequence->bitmap));
    return kind.mix != RS_MIX_COPY && !kind.is_stencil && kind.bitmap &&
           rs_box_contains(rs_box_grow(sequence->bitmap, slack, slack), *kind.bitmap) &&
           rs_box_contains(rs_box_grow(*kind.bitmap, slack, slack), sequence->bitmap);
}

/* Moves on to the phase that the mark belongs to, which may be none. */
static void follow_sequence(RsMetaSurface *surface, RsMetaMarkKind kind)
{
    RsMetaSequence *sequence = &surface->sequence;
    bool is_xor = kind.mix == RS_MIX_XOR;

    if (sequence->phase == RS_SEQUENCE_XOR && kind.is_stencil) {
        sequence->xor = end_phase(sequence);
        start_phase(surface, RS_SEQUENCE_MASK);
    } else if (sequence->phase == RS_SEQUENCE_MASK && is_content(sequence, kind)) {
        sequence->mask = end_phase(sequence);
        start_phase(surface, RS_SEQUENCE_CONTENT);
        return;
    } else if (sequence->count == 0 ||
               !(sequence->phase == RS_SEQUENCE_MASK ? kind.is_stencil : is_xor)) {
        end_sequence(surface);
    }

    if (sequence->phase == RS_SEQUENCE_NONE && is_xor) {
        start_phase(surface, RS_SEQUENCE_XOR);
    } else if (sequence->phase == RS_SEQUENCE_NONE && kind.is_stencil && kind.bitmap) {
        sequence->bitmap = *kind.bitmap;
        start_phase(surface, RS_SEQUENCE_MASK);
    }
}

RsPainting rs_meta_start_mark(RsMetaSurface *surface, RsClipping clip, RsMetaMarkKind kind)
{
    static const RsBlend blends[] = {[RS_MIX_AND] = RS_BLEND_DARKEN,
                                     [RS_MIX_OR] = RS_BLEND_LIGHTEN,
                                     [RS_MIX_XOR] = RS_BLEND_DIFFERENCE};
    RsMetaSequence *sequence = &surface->sequence;

    follow_sequence(surface, kind);
    if (sequence->phase == RS_SEQUENCE_XOR)
        sequence->count++;
    else if (sequence->phase == RS_SEQUENCE_CONTENT && sequence->count > 0)
        sequence->count--;

    bool is_plain = kind.is_stencil || sequence->phase == RS_SEQUENCE_CONTENT;
    return (RsPainting){sequence->phase == RS_SEQUENCE_NONE ? &surface->canvas : &sequence->canvas,
                        clip, rs_color_pixel(RS_BLACK),
                        .blend = is_plain ? RS_BLEND_NORMAL : blends[kind.mix]};
}

RsPoint rs_meta_place(RsMatrix to_canvas, RsPoint point)
{
    point = rs_matrix_apply(to_canvas, point);
    return (RsPoint){rs_clamp(point.x, -farthest, farthest),
                     rs_clamp(point.y, -farthest, farthest)};
}

void rs_meta_place_path(RsPathBuilder *path, size_t first, RsMatrix to_canvas)
{
    if (first == path->points.count)
        return;
    for (size_t i = first; i < path->points.count; i++)
        path->points.items[i] = rs_meta_place(to_canvas, path->points.items[i]);
    path->start = rs_meta_place(to_canvas, path->start);
    path->current = rs_meta_place(to_canvas, path->current);
}

RsPathBuilder *rs_meta_box_figure(RsMetaSurface *surface, RsBox box, RsMatrix to_canvas)
{
    rs_path_builder_clear(&surface->figure);
    rs_path_add_box(&surface->figure, rs_meta_box_in_order(box));
    rs_meta_place_path(&surface->figure, 0, to_canvas);
    return &surface->figure;
}

RsMatrix rs_meta_box_onto(RsBox from, RsBox to)
{
    RsMatrix inverse = RS_IDENTITY;
    rs_matrix_invert(rs_box_matrix(from), &inverse);
    return rs_matrix_multiply(rs_box_matrix(to), inverse);
}

RsMatrix rs_meta_parallelogram(const RsPoint corners[3])
{
    RsPoint x = rs_point_subtract(corners[1], corners[0]),
            y = rs_point_subtract(corners[2], corners[0]);
    return (RsMatrix){x.x, x.y, y.x, y.y, corners[0].x, corners[0].y};
}

void rs_meta_fill(const RsPainting *painting, const RsPathBuilder *path, RsFillRule rule)
{
    RsPath view = rs_path_view(path);
    if (rs_box_has_area(view.hull))
        rs_paint_fill(painting, &view, rule);
}

static double nudged(double value, double edge)
{
    return value + (fabs(value - edge) < RS_META_NUDGE ? -RS_META_NUDGE : RS_META_NUDGE);
}

void rs_meta_stroke(const RsMetaSurface *surface, const RsPainting *painting, RsPathBuilder *path,
                    const RsPen *pen, RsMatrix pen_matrix)
{
    RsMatrix inverse;
    if (!rs_matrix_invert(pen_matrix, &inverse))
        return;

    for (size_t i = 0; i < path->points.count; i++) {
        RsPoint *point = &path->points.items[i];
        *point =
            (RsPoint){nudged(point->x, surface->extent.x1), nudged(point->y, surface->extent.y1)};
    }
    RsPath view = rs_path_view(path);
    rs_paint_stroke(painting, &view, pen, pen_matrix);
}
