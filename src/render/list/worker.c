#include "render/list/worker.h"

static void clear(RsWorker *worker, RsContext *context)
{
    *worker = (RsWorker){context,
                         RS_KERNELS_SELECT(context->simd, rs_compositor),
                         worker->arena,
                         worker->next,
                         .tracer = {context},
                         .scanner = {context}};
    rs_path_builder_init(&worker->spine, context);
    rs_path_builder_init(&worker->outline, context);
}

RsWorker *rs_worker_new(RsContext *context)
{
    RsWorker *worker = rs_alloc_zeroed(context, 1, sizeof *worker);
    if (worker) {
        rs_arena_init(&worker->arena, context);
        clear(worker, context);
    }
    return worker;
}

void rs_worker_trim(RsWorker *worker)
{
    for (size_t i = 0; i < worker->layers.count; i++)
        rs_free(worker->layers.items[i].items);
    rs_free(worker->layers.items);
    rs_free(worker->covers.items);
    rs_recorder_release(&worker->recorder);
    rs_scanner_release(&worker->scanner);
    rs_tracer_release(&worker->tracer);
    rs_path_builder_release(&worker->outline);
    rs_path_builder_release(&worker->spine);
    clear(worker, worker->context);
}

void rs_worker_free(RsWorker *worker)
{
    rs_worker_trim(worker);
    rs_arena_release(&worker->arena);
    rs_free(worker);
}

RsStatus rs_worker_push_layer(RsWorker *worker, RsRect rect, RsPixmap *layer)
{
    RS_ASSERT(!rs_rect_is_empty(rect));
    if (worker->layers_in_use == worker->layers.count &&
        !RS_ARRAY_APPEND(worker->context, &worker->layers, (RsPixelStore){0}))
        return rs_context_status(worker->context);

    RsPixelStore *store = &worker->layers.items[worker->layers_in_use];
    size_t width = (size_t)rs_rect_width(rect);
    if (!RS_ARRAY_RESERVE(worker->context, store, width * (size_t)rs_rect_height(rect)))
        return rs_context_status(worker->context);
    *layer = (RsPixmap){store->items, width, rect};
    worker->layers_in_use++;
    return RS_OK;
}

void rs_worker_pop_layer(RsWorker *worker)
{
    RS_ASSERT(worker->layers_in_use > 0);
    worker->layers_in_use--;
}
