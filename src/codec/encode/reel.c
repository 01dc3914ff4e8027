#include "codec/encode/reel.h"

#include "codec/encode/kernels.h"

/* What the frames that are compressed at once may take. */
enum { WORKING_BYTES = 24 << 20 };

struct RsQueuedFrame {
    RsEncoderJob job; /* With an outlet of its own, which holds its bytes. */
    RsReelPatch patch;
    bool is_compressed;
    RsQueuedFrame *next;
};

void rs_reel_init(RsReel *reel)
{
    *reel = (RsReel){.lock = PTHREAD_MUTEX_INITIALIZER, .has_moved = PTHREAD_COND_INITIALIZER};
}

static void swap(RsPixmap *a, RsPixmap *b)
{
    RsPixmap old = *a;
    *a = *b;
    *b = old;
}

RsStatus rs_reel_begin_frame(RsReel *reel, const RsEncoderJob *job, RsStripeSink *sink)
{
    *sink = rs_stripe_sink_of_pixmap(&reel->incoming);
    if (reel->incoming.pixels)
        return RS_OK;
    return rs_pixmap_init(&reel->incoming, job->context,
                          (RsRect){0, 0, job->encoding.width, job->encoding.height});
}

/* How long the waiting frame has been shown, in ticks. */
static double time_waited(const RsReel *reel, const RsEncoderJob *job)
{
    return round(reel->seconds * job->format->encoder->frames->ticks_per_second) -
           reel->waiting_since;
}

static void drop_first(RsReel *reel)
{
    RsQueuedFrame *frame = reel->first;
    reel->first = frame->next;
    rs_pixmap_release(&frame->patch.pixmap);
    rs_free(frame->job.outlet.held.items);
    rs_free(frame);
}

/* How many such frames fit in the working bytes, and in a small share of the limit. At least 1. */
static int count_that_fits(const RsEncoderJob *job)
{
    double room = rs_min(WORKING_BYTES, job->context->limits.values[RS_LIMIT_MEMORY] / 16);
    double bytes = (double)job->format->encoder->frames->bytes_per_pixel * job->encoding.width *
                   job->encoding.height;
    return (int)rs_clamp(room / bytes, 1, job->context->threads);
}

static RsStatus compress_frame(RsQueuedFrame *frame, int threads)
{
    RsContext context;
    RsEncoderJob *job = &frame->job;
    rs_context_branch(&context, job->context);
    context.threads = count_that_fits(job) > 1 ? threads : context.threads;
    job->context = &context;
    job->outlet = rs_outlet_that_holds(&context);
    job->format->encoder->frames->write(job, &frame->patch);
    rs_pixmap_release(&frame->patch.pixmap);
    return rs_context_join(&context);
}

RsStatus rs_reel_drain(RsReel *reel, RsEncoderJob *job, int threads)
{
    pthread_mutex_lock(&reel->lock);
    while (reel->untaken && rs_context_status(job->context) == RS_OK) {
        RsQueuedFrame *frame = reel->untaken;
        if (reel->busy >= count_that_fits(&frame->job)) {
            pthread_cond_wait(&reel->has_moved, &reel->lock);
            continue;
        }
        reel->untaken = frame->next;
        reel->busy++;
        pthread_mutex_unlock(&reel->lock);
        RsStatus status = compress_frame(frame, threads);
        pthread_mutex_lock(&reel->lock);
        reel->busy--;
        frame->is_compressed = status == RS_OK;
        pthread_cond_broadcast(&reel->has_moved);

        for (; status == RS_OK && reel->first && reel->first->is_compressed; drop_first(reel)) {
            const RsBuffer *bytes = &reel->first->job.outlet.held;
            status = rs_encoder_write(job, bytes->items, bytes->count);
        }
    }
    pthread_mutex_unlock(&reel->lock);
    return rs_context_status(job->context);
}

static RsStatus add_to_queue(RsReel *reel, RsEncoderJob *job, const RsReelFrame *frame, int delay)
{
    RsQueuedFrame *queued = rs_alloc(job->context, 1, sizeof *queued);
    if (!queued)
        return rs_context_status(job->context);
    *queued = (RsQueuedFrame){.patch.delay = delay};
    RsStatus status = job->format->encoder->frames->cut(job, frame, &queued->patch);
    queued->job = (RsEncoderJob){job->context, job->format, .encoding = job->encoding, job->index++,
                                 job->state};

    pthread_mutex_lock(&reel->lock);
    *(reel->first ? &reel->last->next : &reel->first) = queued;
    reel->last = queued;
    reel->untaken = reel->untaken ? reel->untaken : queued;
    pthread_mutex_unlock(&reel->lock);
    return status;
}

/* A delay that is too long for one frame is spread over several. */
static RsStatus write_waiting(RsReel *reel, RsEncoderJob *job, const RsPixmap *after)
{
    const RsFrameEncoder *encoder = job->format->encoder->frames;
    RsReelFrame frame = {job->index > 0 ? &reel->written : NULL, &reel->waiting};
    double left = rs_max(time_waited(reel, job), encoder->least_delay);

    reel->waiting_since += left;
    while (left > 0 && rs_context_poll(job->context) == RS_OK) {
        bool is_last = left <= encoder->most_delay;
        int delay = is_last ? (int)left : encoder->most_delay / 2;
        frame.after = is_last ? after : frame.picture;
        if (add_to_queue(reel, job, &frame, delay) != RS_OK)
            break;
        frame.before = frame.picture;
        left -= delay;
    }
    swap(&reel->written, &reel->waiting);
    return rs_context_status(job->context);
}

/* If either the waiting frame or all that follow would be too brief, the incoming one takes the
 * place of the waiting one. */
static bool is_time_to_change(const RsReel *reel, const RsEncoderJob *job)
{
    const RsFrameEncoder *encoder = job->format->encoder->frames;
    double waited = time_waited(reel, job);
    double left =
        round(job->encoding.duration * encoder->ticks_per_second) - reel->waiting_since - waited;
    return waited >= encoder->least_delay && (left < 0 || left >= encoder->least_delay);
}

RsStatus rs_reel_end_frame(RsReel *reel, RsEncoderJob *job)
{
    size_t size = reel->incoming.stride * (size_t)reel->incoming.rect.y1 * sizeof(RsPixel);
    RsStatus status = RS_OK;

    if (!reel->waiting.pixels || memcmp(reel->waiting.pixels, reel->incoming.pixels, size) != 0) {
        if (is_time_to_change(reel, job))
            status = write_waiting(reel, job, &reel->incoming);
        swap(&reel->waiting, &reel->incoming);
    }
    reel->seconds += job->encoding.seconds;
    return status;
}

RsStatus rs_reel_finish(RsReel *reel, RsEncoderJob *job)
{
    if (reel->waiting.pixels && write_waiting(reel, job, NULL) == RS_OK)
        return rs_reel_drain(reel, job, job->context->threads);
    return rs_context_status(job->context);
}

void rs_reel_release(RsReel *reel)
{
    rs_pixmap_release(&reel->written);
    rs_pixmap_release(&reel->waiting);
    rs_pixmap_release(&reel->incoming);
    while (reel->first)
        drop_first(reel);
    pthread_cond_destroy(&reel->has_moved);
    pthread_mutex_destroy(&reel->lock);
}

static bool are_equal(const RsPixel *a, const RsPixel *b, int count)
{
    return memcmp(a, b, (size_t)count * sizeof *a) == 0;
}

RsRect rs_reel_changes(const RsPixmap *a, const RsPixmap *b)
{
    int width = a->rect.x1, height = a->rect.y1;
    RsRect rect = {width, height, 0, 0};
    for (int y = 0; y < height; y++) {
        const RsPixel *first = rs_pixmap_at(a, 0, y), *second = rs_pixmap_at(b, 0, y);
        if (are_equal(first, second, width))
            continue;

        /* Most rows change nothing beside the rectangle so far, which memcmp() sees soonest. */
        int left = are_equal(first, second, rect.x0) ? rect.x0 : 0;
        int right = are_equal(first + rect.x1, second + rect.x1, width - rect.x1) ? rect.x1 : width;
        while (left < rect.x0 && first[left] == second[left])
            left++;
        while (right > rect.x1 && first[right - 1] == second[right - 1])
            right--;
        rect = (RsRect){left, rs_min_int(rect.y0, y), right, y + 1};
    }
    return rect.y1 > 0 ? rect : (RsRect){0};
}

/* How many pixels are equal at the start of both. */
static size_t count_alike(const RsContext *context, const RsPixel *a, const RsPixel *b,
                          size_t count)
{
    if (count == 0 || *a != *b)
        return 0;
    const RsCodecKernels *kernels = RS_KERNELS_SELECT(context->simd, rs_codec_kernels);
    return kernels->common_length((const uint8_t *)a, (const uint8_t *)b, count * sizeof *a) /
           sizeof *a;
}

/* Drawing a pixel over the old one replaces that only if it is opaque. Clearing the pixels that
 * stay pays only if they are most of the patch, since it breaks up runs. */
static bool suits_overlay(const RsContext *context, const RsReelFrame *frame, RsRect rect)
{
    size_t width = (size_t)rs_rect_width(rect), changed = 0;
    for (int y = rect.y0; y < rect.y1; y++) {
        const RsPixel *old = rs_pixmap_at(frame->before, rect.x0, y);
        const RsPixel *now = rs_pixmap_at(frame->picture, rect.x0, y);
        for (size_t x = 0; (x += count_alike(context, old + x, now + x, width - x)) < width; x++) {
            if (rs_pixel_alpha(now[x]) < 255)
                return false;
            changed++;
        }
    }
    return 4 * changed < width * (size_t)rs_rect_height(rect);
}

RsStatus rs_reel_cut(RsContext *context, const RsReelFrame *frame, int alignment, bool may_overlay,
                     RsReelPatch *patch)
{
    RsRect rect =
        frame->before ? rs_reel_changes(frame->before, frame->picture) : frame->picture->rect;
    rect = (RsRect){rect.x0 - rect.x0 % alignment, rect.y0 - rect.y0 % alignment,
                    rs_max_int(rect.x1, 1), rs_max_int(rect.y1, 1)};
    RsStatus status = rs_pixmap_init(&patch->pixmap, context, rect);
    if (status != RS_OK)
        return status;

    rs_pixmap_copy(&patch->pixmap, frame->picture);
    patch->is_overlay = may_overlay && frame->before && suits_overlay(context, frame, rect);
    for (int y = rect.y0; patch->is_overlay && y < rect.y1; y++) {
        const RsPixel *old = rs_pixmap_at(frame->before, rect.x0, y);
        RsPixel *row = rs_pixmap_at(&patch->pixmap, rect.x0, y);
        for (size_t x = 0, width = (size_t)rs_rect_width(rect); x < width; x++) {
            size_t count = count_alike(context, old + x, row + x, width - x);
            memset(row + x, 0, count * sizeof *row);
            x += count;
        }
    }
    return RS_OK;
}
