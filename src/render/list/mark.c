#include "render/list/mark.h"

#include <stdalign.h>

#include "render/list/brush.h"
#include "render/list/image.h"
#include "render/list/stencil.h"
#include "render/list/worker.h"
#include "render/raster/dropout.h"
#include "render/raster/thin.h"

/* Shaders fill this many pixels at a time, which stay in the nearest cache. */
enum { CHUNK = 256 };

enum { SMALL_ROWS = 24, SMALL_POINTS = 128 };

/* A mark has many dashes if it has this many, and if stroking its path again for each strip costs
 * less than they do. */
enum { MANY_DASHES = 64, POINTS_PER_DASH = 4 };

static RsStatus trace_plotted(const RsOp *mark, const RsPath *path, RsWorker *worker,
                              RsEdges *edges)
{
    rs_path_builder_clear(&worker->outline);
    RsStatus status = rs_thin_stroke(path, &mark->brush->pen, rs_mark_matrix(mark), mark->bounds,
                                     &worker->outline);
    if (status != RS_OK)
        return status;
    RsPath boxes = rs_path_view(&worker->outline);
    return rs_edges_trace(&worker->tracer, &boxes, RS_IDENTITY, mark->bounds, edges);
}

/* Only the dashes that reach `dashed` are made. */
static RsStatus trace(const RsOp *mark, RsRect dashed, RsWorker *worker, RsEdges *edges)
{
    const RsBrush *brush = mark->brush;
    RsMatrix to_pixels = rs_mark_matrix(mark), to_pen;
    worker->tracer.trim = brush->trim;
    if (brush->pen.width == 0)
        return rs_edges_trace(&worker->tracer, mark->path, to_pixels, mark->bounds, edges);

    RsPath path = *mark->path;
    if (!rs_matrix_equals(brush->to_pen, RS_IDENTITY)) {
        rs_path_builder_clear(&worker->spine);
        rs_path_add_path(&worker->spine, mark->path, brush->to_pen);
        path = rs_path_view(&worker->spine);
    }
    if (brush->coverage == RS_COVERAGE_PLOTTED)
        return trace_plotted(mark, &path, worker, edges);

    *edges = (RsEdges){0};
    if (!rs_matrix_invert(to_pixels, &to_pen))
        return RS_OK;
    RsBox visible = rs_box_transform(rs_rect_box(rs_rect_grow(mark->bounds, 1, 1)), to_pen);
    RsBox dashes = rs_box_transform(rs_rect_box(rs_rect_grow(dashed, 1, 1)), to_pen);
    RsStroking stroking = {&brush->pen, RS_FLATNESS / rs_matrix_stretch(to_pixels), &visible,
                           &dashes};
    return rs_edges_trace_stroke(&worker->tracer, &path, stroking, to_pixels, edges);
}

RsStatus rs_mark_trace(const RsOp *mark, RsWorker *worker, RsEdges *edges)
{
    return trace(mark, mark->bounds, worker, edges);
}

/* Such dashes are made a strip at a time, since all of them could fill the memory. */
static bool has_many_dashes(const RsOp *mark)
{
    const RsBrush *brush = mark->brush;
    if (brush->pen.dash_count == 0 || brush->coverage == RS_COVERAGE_PLOTTED ||
        brush->coverage == RS_COVERAGE_DROPOUT)
        return false;
    double length = 0;
    for (uint32_t i = 1; i < mark->path->point_count; i++) {
        RsPoint step = rs_point_subtract(mark->path->points[i], mark->path->points[i - 1]);
        length += rs_point_length(rs_matrix_apply_to_vector(brush->to_pen, step));
    }
    double dashes = length / rs_pen_period(&brush->pen);
    double strips = (double)rs_rect_height(mark->bounds) / RS_STRIP_ROWS;
    return dashes > MANY_DASHES && dashes * POINTS_PER_DASH > strips * mark->path->point_count;
}

bool rs_mark_is_worth_keeping(const RsOp *mark)
{
    if (mark->has_stencil ? rs_stencil_is_used(mark->stencil) : mark->edges != NULL)
        return false;
    return (rs_rect_height(mark->bounds) > SMALL_ROWS || mark->path->point_count > SMALL_POINTS) &&
           !has_many_dashes(mark);
}

RsStatus rs_mark_keep_edges(RsOp *mark, RsWorker *worker)
{
    RsEdges edges;
    RsStatus status = rs_mark_trace(mark, worker, &edges);
    if (status != RS_OK)
        return status;

    RsEdges *kept = rs_edges_keep(&worker->tracer, &edges, mark->bounds, &worker->arena);
    if (!kept ||
        (rs_op_may_hide(mark) && !rs_edges_find_solids(kept, mark->brush->rule, &worker->arena)))
        return rs_context_status(worker->context);
    mark->has_stencil = false;
    mark->edges = kept;
    mark->bounds = rs_rect_intersect(mark->bounds, edges.bounds);
    return RS_OK;
}

static RsStatus scan_edges(const RsOp *mark, RsWorker *worker, const RsScan *scan)
{
    if (scan->coverage == RS_COVERAGE_DROPOUT)
        return rs_scan_with_dropout_control(&worker->scanner, scan, mark->bounds);
    return rs_scan(&worker->scanner, scan);
}

RsStatus rs_mark_scan(const RsOp *mark, RsWorker *worker, RsRect window, RsSpanSink sink)
{
    RsScan scan = {mark->has_stencil ? NULL : mark->edges, mark->brush->rule, mark->brush->coverage,
                   rs_rect_intersect(mark->bounds, window), sink};
    if (scan.edges)
        return scan_edges(mark, worker, &scan);

    RsEdges traced;
    RsStatus status = RS_OK;
    scan.edges = &traced;
    if (!has_many_dashes(mark)) {
        status = rs_mark_trace(mark, worker, &traced);
        return status == RS_OK ? scan_edges(mark, worker, &scan) : status;
    }

    window = scan.window;
    for (int y = window.y0 & -RS_STRIP_ROWS; y < window.y1 && status == RS_OK; y += RS_STRIP_ROWS) {
        RsRect strip = {mark->bounds.x0, y, mark->bounds.x1, y + RS_STRIP_ROWS};
        scan.window = rs_rect_intersect(window, strip);
        status = trace(mark, strip, worker, &traced);
        if (status == RS_OK)
            status = rs_scan(&worker->scanner, &scan);
    }
    return status;
}

RsStatus rs_mark_record(const RsOp *mark, RsWorker *worker, RsRect window)
{
    RsSpanSink sink;
    RsStatus status = RS_OK;
    if (rs_recorder_push(&worker->recorder, worker->context, &sink))
        status = rs_mark_scan(mark, worker, window, sink);
    return status != RS_OK ? status : rs_context_status(worker->context);
}

typedef struct Painter {
    const RsOp *mark;
    const RsShader *shader; /* NULL for a colour. */
    const RsCompositor *compositor;
    const RsPixmap *target;
} Painter;

/* `source` holds the shader's colours for the span. */
static void composite(const Painter *painter, int y, RsSpan span, RsPixel *source)
{
    RsPixel *target = rs_pixmap_at(painter->target, span.x, y);
    uint32_t opacity = painter->mark->opacity;
    size_t count = (size_t)span.length;
    if (!span.coverage) {
        painter->compositor->over(target, source, count, opacity);
        return;
    }
    for (size_t i = 0; i < count && opacity < 255; i++)
        source[i] = rs_pixel_scale(source[i], opacity);
    painter->compositor->over_covered(target, source, count, span.coverage);
}

/* Spans that touch are shaded together. */
static void shade_spans(const Painter *painter, int y, const RsSpan *span, const RsSpan *end)
{
    alignas(64) RsPixel source[CHUNK];
    for (int x = INT_MIN; span < end;) {
        int start = x = rs_max_int(x, span->x), stop = span->x + span->length;
        for (const RsSpan *next = span + 1; next < end && next->x == stop; next++)
            stop += next->length;
        stop = rs_min_int(stop, start + CHUNK);
        painter->shader->shade(painter->shader, start, y, stop - start, source);

        while (x < stop) {
            int length = rs_min_int(span->x + span->length, stop) - x;
            composite(painter, y,
                      (RsSpan){x, length, span->coverage ? span->coverage + (x - span->x) : NULL},
                      source + (x - start));
            x += length;
            span += x == span->x + span->length;
        }
    }
}

static void paint_spans(void *self, int y, const RsSpan *spans, size_t count)
{
    const Painter *painter = self;
    if (painter->shader)
        shade_spans(painter, y, spans, spans + count);
    for (const RsSpan *span = spans; !painter->shader && span < spans + count; span++)
        painter->compositor->paint(rs_pixmap_at(painter->target, span->x, y), painter->mark->color,
                                   (size_t)span->length, span->coverage);
}

static RsStatus paint(const RsOp *mark, const RsShader *shader, RsWorker *worker,
                      const RsPixmap *band, RsRect area)
{
    Painter painter = {mark, shader, worker->compositor, band};
    if (!mark->abuts)
        return rs_mark_scan(mark, worker, area,
                            shader ? (RsSpanSink){paint_spans, &painter}
                                   : (RsSpanSink){.target = band, .color = mark->color});

    for (RsRecording rest = rs_recorder_top(&worker->recorder); rest.spans < rest.end;) {
        int y;
        RsSpan span = rs_recording_take(&rest, &y);
        paint_spans(&painter, y, &span, 1);
    }
    rs_recorder_pop(&worker->recorder);
    return RS_OK;
}

static RsStatus paint_image(const RsOp *mark, RsWorker *worker, const RsPixmap *band, RsRect area)
{
    RsImageShader shader;
    RsStatus status = rs_image_paint_open(mark->image, worker, area, &shader);
    if (status != RS_OK)
        return status;
    status = paint(mark, &shader.shader, worker, band, area);
    rs_image_paint_close(mark->image, worker);
    return status;
}

RsStatus rs_mark_draw(const RsOp *mark, RsWorker *worker, const RsPixmap *band, RsRect area)
{
    RS_ASSERT(rs_op_is_mark(mark));
    if (mark->has_stencil && rs_stencil_is_used(mark->stencil))
        return rs_stencil_draw(mark, worker, band);
    if (mark->kind == RS_OP_IMAGE)
        return paint_image(mark, worker, band, area);
    return paint(mark, mark->kind == RS_OP_SHADER ? mark->shader : NULL, worker, band, area);
}
