#include "core/pixel/stripe.h"

#include "core/base/parallel.h"

/* Lets the others work on while one thread is held up by a slow stripe. */
enum { SLOTS_PER_THREAD = 3 };

typedef struct Slot {
    RsStripe stripe;
    bool is_packed;
} Slot;

/* A ring of slots, in which stripe `turn` uses slot `turn % slot_count`. */
typedef struct Queue {
    RsContext *context;
    const RsStripeMaker *maker;
    const RsStripeSink *sink;
    Slot *slots;
    size_t slot_count, stripe_count;

    pthread_mutex_t lock;
    pthread_cond_t has_moved;
    size_t first, emitted;
    RsBuffer *spares; /* Of emitted stripes. Using the latest again keeps most slots without one. */
    size_t spare_count;
    bool is_emitting, has_failed, has_failed_to_emit;
} Queue;

/* Emits every stripe that is next in line, unless another thread is doing so. Holds the lock,
 * except while it writes. */
static RsStatus drain(Queue *queue)
{
    RsStatus status = RS_OK;
    Slot *slot;
    while (status == RS_OK && !queue->is_emitting && !queue->has_failed &&
           (slot = &queue->slots[queue->emitted % queue->slot_count])->is_packed) {
        double share = (double)(queue->emitted + 1) / (double)queue->stripe_count;
        queue->is_emitting = true;
        pthread_mutex_unlock(&queue->lock);

        if (queue->sink->emit)
            status = queue->sink->emit(queue->sink->self, &slot->stripe);
        if (status == RS_OK && queue->maker->progress)
            queue->maker->progress(queue->maker->self, share);

        pthread_mutex_lock(&queue->lock);
        queue->has_failed_to_emit = status != RS_OK;
        queue->is_emitting = slot->is_packed = false;
        queue->spares[queue->spare_count++] = slot->stripe.bytes;
        slot->stripe.bytes = (RsBuffer){0};
        queue->emitted++;
        pthread_cond_broadcast(&queue->has_moved);
    }
    return status;
}

static bool wait_for_slot(Queue *queue, size_t turn)
{
    pthread_mutex_lock(&queue->lock);
    while (turn >= queue->emitted + queue->slot_count && !queue->has_failed)
        pthread_cond_wait(&queue->has_moved, &queue->lock);
    bool has_slot = !queue->has_failed;
    if (has_slot && queue->spare_count > 0)
        queue->slots[turn % queue->slot_count].stripe.bytes = queue->spares[--queue->spare_count];
    pthread_mutex_unlock(&queue->lock);
    return has_slot;
}

static RsStatus run_stripe(void *self, int worker, size_t index)
{
    Queue *queue = self;
    size_t turn = queue->first + index;
    const RsStripeMaker *maker = queue->maker;
    if (!wait_for_slot(queue, turn))
        return RS_OK; /* Whoever failed reports it. */

    Slot *slot = &queue->slots[turn % queue->slot_count];
    int top =
        RS_STRIPE_ROWS * (int)(queue->sink->is_bottom_up ? queue->stripe_count - 1 - turn : turn);
    slot->stripe.rect =
        (RsRect){0, top, maker->width, rs_min_int(top + RS_STRIPE_ROWS, maker->height)};
    slot->stripe.worker = worker;
    slot->stripe.bytes.count = 0;
    RsStatus status = maker->make(maker->self, &slot->stripe);

    pthread_mutex_lock(&queue->lock);
    slot->is_packed = status == RS_OK;
    if (status == RS_OK)
        status = drain(queue);
    if (status != RS_OK) {
        queue->has_failed = true;
        pthread_cond_broadcast(&queue->has_moved);
    }
    pthread_mutex_unlock(&queue->lock);
    return status;
}

/* Makes the stripes that are not yet emitted. */
static RsStatus run_rest(Queue *queue, int threads)
{
    queue->first = queue->emitted;
    queue->has_failed = false;
    queue->slot_count = threads > 1 ? (size_t)threads * SLOTS_PER_THREAD : 1;
    queue->slots = rs_alloc_zeroed(queue->context, queue->slot_count, sizeof *queue->slots);
    queue->spares = rs_alloc(queue->context, queue->slot_count, sizeof *queue->spares);
    RsStatus status = queue->slots && queue->spares
                          ? rs_parallel_for(queue->context, threads,
                                            queue->stripe_count - queue->first, run_stripe, queue)
                          : rs_context_status(queue->context);
    for (size_t i = 0; queue->slots && i < queue->slot_count; i++)
        rs_free(queue->slots[i].stripe.bytes.items);
    while (queue->spare_count > 0)
        rs_free(queue->spares[--queue->spare_count].items);
    rs_free(queue->spares);
    rs_free(queue->slots);
    return status;
}

RsStatus rs_stripes_run(RsContext *context, const RsStripeMaker *maker, const RsStripeSink *sink)
{
    Queue queue = {
        context,
        maker,
        sink,
        .stripe_count = (size_t)(maker->height + RS_STRIPE_ROWS - 1) / RS_STRIPE_ROWS,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .has_moved = PTHREAD_COND_INITIALIZER,
    };
    int threads = maker->threads;
    RsStatus status;
    while ((status = run_rest(&queue, threads)) != RS_OK && maker->start_afresh &&
           !queue.has_failed_to_emit && rs_try_fewer_threads(context, &threads))
        maker->start_afresh(maker->self);

    pthread_cond_destroy(&queue.has_moved);
    pthread_mutex_destroy(&queue.lock);
    return status;
}

RsStatus rs_stripe_keep_rows(RsContext *context, RsStripe *stripe, const RsPixmap *rows)
{
    size_t size = (size_t)rs_rect_width(rows->rect) * sizeof(RsPixel);
    for (int y = rows->rect.y0; y < rows->rect.y1; y++) {
        if (!rs_buffer_append(context, &stripe->bytes, rs_pixmap_at(rows, rows->rect.x0, y), size))
            return rs_context_status(context);
    }
    return RS_OK;
}

RsPixmap rs_stripe_kept_rows(const RsStripe *stripe)
{
    return (RsPixmap){(RsPixel *)stripe->bytes.items, (size_t)stripe->rect.x1, stripe->rect};
}

static RsStatus copy_rows(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    (void)stripe;
    RsPixmap target = *(const RsPixmap *)self;
    target.rect = (RsRect){0, 0, rs_rect_width(target.rect), rs_rect_height(target.rect)};
    if (rows->pixels != rs_pixmap_at(&target, 0, rows->rect.y0))
        rs_pixmap_copy(&target, rows);
    return RS_OK;
}

RsStripeSink rs_stripe_sink_of_pixmap(const RsPixmap *target)
{
    return (RsStripeSink){copy_rows, NULL, (void *)target, .room = target};
}
