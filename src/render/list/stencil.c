#include "render/list/stencil.h"

#include "render/list/compiler.h"
#include "render/list/mark.h"
#include "render/list/worker.h"

enum { LONGEST_SIDE = 128, MOST_STENCILS = 4096 };

/* Positions along each side of a pixel, as powers of two, and what it takes to use them. */
enum { GLYPH_SHIFT = 2, GLYPHS_NEEDED = 1000, SHAPE_SHIFT = 4, USES_NEEDED = 1000 };

struct RsStencil {
    RsRect reach; /* Holds every stamp. */
    size_t uses;
    bool is_glyph;
    int shift;

    /* One for each position, made on first use, and placed from the pixel that holds the mark's
     * offset. NULL if the stencil is not used. */
    _Atomic(const RsStamp *) *stamps;
    _Atomic(const RsEdges *) edges; /* At the first position, once a stamp needs them. */
};

typedef struct Key {
    const RsPath *path;
    const RsBrush *brush;
} Key;

/* NULL if there are too many, or on failure. */
static RsStencil *find_stencil(RsCompiler *compiler, const RsOp *mark, bool is_glyph)
{
    Key key = {mark->path, mark->brush};
    RsStencil *stencil = rs_table_get(&compiler->stencils, RS_KEY_OF(&key));
    if (stencil || compiler->stencils.count >= MOST_STENCILS)
        return stencil;
    stencil = RS_ARENA_NEW(&compiler->arena, RsStencil);
    if (!stencil || !rs_compiler_remember(compiler, &compiler->stencils, RS_KEY_OF(&key), stencil))
        return NULL;

    RsRect from_offset =
        rs_rect_move(mark->bounds, -rs_floor_int(mark->offset.x), -rs_floor_int(mark->offset.y));
    *stencil = (RsStencil){rs_rect_grow(from_offset, 1, 1), .is_glyph = is_glyph};
    return stencil;
}

RsStatus rs_stencil_assign(RsCompiler *compiler, RsOp *mark, bool is_glyph)
{
    RsCoverage coverage = mark->brush->coverage;
    if (mark->kind != RS_OP_COLOR || mark->brush->trim.rim ||
        (coverage != RS_COVERAGE_AREA && !(coverage == RS_COVERAGE_DROPOUT && is_glyph)) ||
        rs_rect_width(mark->bounds) > LONGEST_SIDE || rs_rect_height(mark->bounds) > LONGEST_SIDE ||
        !(fabs(mark->offset.x) < RS_GUARD && fabs(mark->offset.y) < RS_GUARD))
        return RS_OK;

    RsRecentShape *recent = rs_compiler_recent_shape(compiler, mark);
    RS_ASSERT(recent->path == mark->path && recent->brush == mark->brush);
    if (!recent->stencil && !(recent->stencil = find_stencil(compiler, mark, is_glyph)))
        return rs_context_status(compiler->context);
    recent->stencil->uses++;
    compiler->glyph_count += is_glyph;
    mark->stencil = recent->stencil;
    mark->has_stencil = true;
    return RS_OK;
}

void rs_stencils_settle(RsCompiler *compiler)
{
    for (size_t i = 0; i < compiler->stencils.capacity; i++) {
        RsStencil *stencil = compiler->stencils.entries[i].value;
        if (!stencil || stencil->stamps ||
            (stencil->is_glyph ? compiler->glyph_count < GLYPHS_NEEDED
                               : stencil->uses < USES_NEEDED))
            continue;
        stencil->shift = stencil->is_glyph ? GLYPH_SHIFT : SHAPE_SHIFT;
        stencil->stamps = rs_arena_alloc(&compiler->arena, (size_t)1 << 2 * stencil->shift,
                                         sizeof *stencil->stamps);
    }
}

bool rs_stencil_is_used(const RsStencil *stencil)
{
    return stencil->stamps != NULL;
}

static void record_spans(void *self, int y, const RsSpan *spans, size_t count)
{
    for (const RsSpan *span = spans; span < spans + count; span++)
        rs_span_copy_coverage(*span, (uint8_t *)rs_stamp_at(self, span->x, y));
}

/* NULL on failure. */
static const RsEdges *find_edges(RsStencil *stencil, const RsOp *model, RsWorker *worker)
{
    const RsEdges *edges = atomic_load_explicit(&stencil->edges, memory_order_acquire);
    RsEdges traced;
    if (!edges && rs_mark_trace(model, worker, &traced) == RS_OK &&
        (edges = rs_edges_copy(&traced, &worker->arena)))
        atomic_store_explicit(&stencil->edges, edges, memory_order_release);
    return edges;
}

static const RsStamp *make_stamp(const RsOp *mark, RsFixedPoint offset, RsWorker *worker)
{
    RsOp model = {mark->stencil->reach, .path = mark->path, .brush = mark->brush};
    const RsEdges *unmoved = find_edges(mark->stencil, &model, worker);
    RsEdges edges;
    if (!unmoved || rs_edges_trace_moved(&worker->tracer, unmoved, offset, &edges) != RS_OK)
        return NULL;

    RsStamp *stamp = RS_ARENA_NEW(&worker->arena, RsStamp);
    RsRect rect = rs_rect_intersect(edges.bounds, model.bounds);
    if (!stamp || rs_rect_is_empty(rect))
        return stamp;
    stamp->rect = rect;
    stamp->coverage = rs_arena_alloc(&worker->arena, (size_t)rs_rect_height(rect),
                                     (size_t)rs_stamp_stride(stamp));
    if (!stamp->coverage)
        return NULL;

    model.edges = &edges;
    return rs_mark_scan(&model, worker, rect, (RsSpanSink){record_spans, stamp}) == RS_OK ? stamp
                                                                                          : NULL;
}

RsStatus rs_stencil_draw(const RsOp *mark, RsWorker *worker, const RsPixmap *band)
{
    int shift = mark->stencil->shift, steps = 1 << shift;
    int x = rs_round_int(mark->offset.x * steps), y = rs_round_int(mark->offset.y * steps);
    int column = x & (steps - 1), row = y & (steps - 1);

    /* Two workers may both make a stamp; they make the same one. */
    _Atomic(const RsStamp *) *slot = &mark->stencil->stamps[row * steps + column];
    const RsStamp *stamp = atomic_load_explicit(slot, memory_order_acquire);
    if (!stamp) {
        stamp = make_stamp(
            mark, (RsFixedPoint){column * RS_FIXED_ONE / steps, row * RS_FIXED_ONE / steps},
            worker);
        if (!stamp)
            return rs_context_status(worker->context);
        atomic_store_explicit(slot, stamp, memory_order_release);
    }

    RsStamp placed = {stamp->coverage, rs_rect_move(stamp->rect, x >> shift, y >> shift)};
    RsRect area = rs_rect_intersect(placed.rect, rs_rect_intersect(mark->bounds, band->rect));
    if (!rs_rect_is_empty(area))
        worker->compositor->stamp(band, area, &placed, mark->color);
    return RS_OK;
}
