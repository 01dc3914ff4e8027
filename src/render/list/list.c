#include "render/list/clip.h"
#include "render/list/compiler.h"
#include "render/list/mark.h"
#include "render/list/seam.h"
#include "render/list/work.h"
#include "render/list/worker.h"

enum { BAND_BYTES = 400 * 1024, POLL_INTERVAL = 256 };

/* Copying more ops than this would cost more than letting the list keep the builder's array. */
enum { MOST_OPS_TO_COPY = 1024 };

/* A group nests at most this many lists: for its knockout, isolation, clip and other effects. */
enum { LISTS_PER_GROUP = 4 };

_Static_assert(RS_STRIPE_ROWS == RS_BAND_STRIPS * RS_STRIP_ROWS, "a band is at most a stripe");

void rs_list_end_op(RsCompiler *compiler, RsListBuilder *builder)
{
    RsOp *op = builder->ops.items + builder->ops.count;
    op->bounds = rs_rect_intersect(op->bounds, builder->canvas);
    if (rs_rect_is_empty(op->bounds))
        return;
    compiler->point_count += op->kind == RS_OP_SOURCE ? 0 : rs_op_outline(op)->path->point_count;
    builder->ops.count++;
}

RsStatus rs_list_add(RsCompiler *compiler, RsListBuilder *builder, RsOp op)
{
    RsOp *place = rs_list_begin_op(compiler->context, builder);
    if (!place)
        return rs_context_status(compiler->context);
    *place = op;
    rs_list_end_op(compiler, builder);
    return RS_OK;
}

RsStatus rs_list_add_source(RsCompiler *compiler, RsListBuilder *builder, RsPixelSource source)
{
    const RsPixelSource *kept = rs_arena_copy(&compiler->arena, &source, 1, sizeof source);
    bool needs_care = source.age || source.release;
    if (!kept || (needs_care && !RS_ARRAY_APPEND(compiler->context, &compiler->sources, kept))) {
        if (source.release)
            source.release(source.self);
        return rs_context_status(compiler->context);
    }
    return rs_list_add(compiler, builder,
                       (RsOp){source.bounds, .source = kept, .kind = RS_OP_SOURCE});
}

RsRect rs_list_builder_bounds(const RsListBuilder *builder, size_t first)
{
    RsRect bounds = {0, 0, 0, 0};
    for (size_t i = first; i < builder->ops.count; i++)
        bounds = rs_rect_union(bounds, builder->ops.items[i].bounds);
    return bounds;
}

/* Gives the builder's array to the arena, and a new one for the ops before `first` to the
 * builder. */
static RsOp *hand_over_ops(RsArena *arena, RsListBuilder *builder, size_t first)
{
    RsOp *ops = builder->ops.items;
    RsOp *earlier = rs_alloc(arena->context, first, sizeof *ops);
    if (!earlier)
        return NULL;
    memcpy(earlier, ops, first * sizeof *ops);
    builder->ops.items = earlier;
    builder->ops.count = builder->ops.capacity = first;
    return rs_arena_adopt(arena, ops) ? ops + first : NULL;
}

/* Counting walks along the paths, and a path may be used a million times, so it stops early. */
static RsStatus count_work(const RsCompiler *compiler, RsList *list)
{
    RsContext *context = compiler->context;
    if (rs_limit_check(context, RS_LIMIT_WORK, compiler->point_count * RS_SEAM_WORK) != RS_OK)
        return rs_context_status(context);
    for (size_t i = 0; i < list->count && list->work <= context->limits.values[RS_LIMIT_WORK];
         i++) {
        list->work += rs_op_work(&list->ops[i], list->wanted);
        list->last_hiding = rs_op_may_hide(&list->ops[i]) ? i : list->last_hiding;
    }
    return rs_limit_check(context, RS_LIMIT_WORK, list->work);
}

RsList *rs_list_split_off(RsCompiler *compiler, RsListBuilder *builder, size_t first)
{
    RsArena *arena = &compiler->arena;
    RsList *list = RS_ARENA_NEW(arena, RsList);
    if (!list)
        return NULL;
    list->count = builder->ops.count - first;
    list->bounds = rs_list_builder_bounds(builder, first);
    if (list->count == 0)
        return list;

    if (list->count > MOST_OPS_TO_COPY && list->count > first)
        list->ops = hand_over_ops(arena, builder, first);
    else
        list->ops = rs_arena_copy(arena, builder->ops.items + first, list->count, sizeof(RsOp));
    builder->ops.count = first;

    RsBinItems items = {list->ops, list->count, sizeof(RsOp)};
    list->band_rows = compiler->band_rows;
    int shift = __builtin_ctz((unsigned)list->band_rows);
    list->wanted = compiler->space.wanted;
    if (!list->ops || count_work(compiler, list) != RS_OK ||
        rs_bins_init(&list->bins, arena, items, list->bounds, shift) != RS_OK ||
        rs_seams_find(compiler->context, list) != RS_OK)
        return NULL;
    list->earlier = compiler->lists;
    compiler->lists = list;
    return list;
}

RsRect rs_list_reach(const RsList *list, RsRect window)
{
    RsBin bin = rs_bins_find(&list->bins, list->count, window.y0);
    RsRect reach = {0, 0, 0, 0};
    for (size_t i = 0; i < bin.count && !rs_rect_contains(reach, window); i++) {
        RsRect bounds = list->ops[rs_bin_member(bin, i)].bounds;
        reach = rs_rect_union(reach, rs_rect_intersect(bounds, window));
    }
    return reach;
}

int rs_band_rows(int width)
{
    int rows = RS_STRIPE_ROWS;
    while (rows > RS_STRIP_ROWS && (size_t)rows * (size_t)width * sizeof(RsPixel) > BAND_BYTES)
        rows /= 2;
    return rows;
}

/* Past the end of the bin, this repeats its last op. */
static inline const RsOp *op_at(const RsList *list, RsBin bin, size_t turn)
{
    return &list->ops[rs_bin_member(bin, rs_min_size(turn, bin.count - 1))];
}

/* A band's ops lie all over memory, so each link on the way to their edges is fetched a turn
 * before it is followed. */
static inline void look_ahead(const RsList *list, RsBin bin, size_t turn, int row)
{
    const RsOp *next = op_at(list, bin, turn + 1);
    __builtin_prefetch(op_at(list, bin, turn + 4));
    __builtin_prefetch(&op_at(list, bin, turn + 4)->edges);
    __builtin_prefetch(op_at(list, bin, turn + 2)->edges);
    if (!next->has_stencil && next->edges)
        rs_edges_prefetch(next->edges, row);
}

RsStatus rs_op_draw(const RsOp *op, RsWorker *worker, const RsPixmap *band, RsRect area)
{
    if (rs_op_is_mark(op))
        return rs_mark_draw(op, worker, band, area);
    RsPixmap window = rs_pixmap_window(band, area);
    return op->kind == RS_OP_CLIP ? rs_clip_draw(op, worker, &window)
                                  : op->source->draw(op->source->self, worker, &window);
}

static RsStatus draw_band(const RsList *list, RsWorker *worker, const RsPixmap *band)
{
    RsBin bin = rs_bins_find(&list->bins, list->count, band->rect.y0);
    size_t outer_covers = worker->covers.count;
    RsStatus status = rs_seams_record(list, bin, worker, band->rect);
    if (status == RS_OK)
        status = rs_covers_push(list, bin, worker, band->rect);

    for (size_t i = 0; i < bin.count && status == RS_OK; i++) {
        look_ahead(list, bin, i, band->rect.y0);
        if (worker->covers.count > outer_covers &&
            worker->covers.items[worker->covers.count - 1].turn == i)
            worker->covers.count--;
        const RsOp *op = op_at(list, bin, i);
        RsRect area = rs_rect_intersect(op->bounds, band->rect);
        if (rs_rect_is_empty(area))
            continue;

        if (worker->covers.count > outer_covers && !op->abuts)
            status = rs_op_draw_uncovered(op, worker->covers.items[worker->covers.count - 1],
                                          worker, band, area);
        else
            status = rs_op_draw(op, worker, band, area);
        if (status == RS_OK && ++worker->ops_drawn % POLL_INTERVAL == 0)
            status = rs_context_poll(worker->context);
    }
    RS_ASSERT(status != RS_OK || worker->covers.count == outer_covers);
    return status;
}

RsStatus rs_list_draw(const RsList *list, RsWorker *worker, const RsPixmap *target)
{
    RsRect area = rs_rect_intersect(target->rect, list->bounds);
    if (rs_rect_is_empty(area))
        return RS_OK;

    int rows = rs_min_int(rs_band_rows(rs_rect_width(area)), list->band_rows);
    /* Filters that read each other's backdrops nest more deeply than their groups do. */
    RsStatus status = rs_limit_check(worker->context, RS_LIMIT_DEPTH,
                                     rs_nesting_of(worker->depth++ / LISTS_PER_GROUP));
    for (int y = area.y0 & -rows; y < area.y1 && status == RS_OK; y += rows) {
        RsRect rect = rs_rect_intersect((RsRect){area.x0, y, area.x1, y + rows}, area);
        RsPixmap band = rs_pixmap_window(target, rect);
        status = draw_band(list, worker, &band);
    }
    worker->depth--;
    return status;
}

RsStatus rs_list_draw_apart(const RsList *list, RsWorker *worker, RsRect rect, RsPixel backdrop,
                            RsPixmap *layer)
{
    RsStatus status = rs_worker_push_layer(worker, rect, layer);
    if (status != RS_OK)
        return status;
    rs_pixmap_fill(layer, backdrop);
    status = rs_list_draw(list, worker, layer);
    if (status != RS_OK)
        rs_worker_pop_layer(worker);
    return status;
}
