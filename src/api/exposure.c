#include "api/exposure.h"

#include "api/film.h"
#include "core/base/parallel.h"
#include "core/pixel/feed.h"

enum {
    /* Moments while the shutter is open. The sum of so many bytes fits 16 bits. */
    SHUTTER_SAMPLES = 32,
    /* What the frames that are drawn at once may take. Larger ones share their stripes instead. */
    MOST_FRAME_BYTES = 128 << 20
};

/* The caller's function for linked files is promised one call at a time. */
static RsPageContent *build_moment(const RsCall *call, RsOrigin *origin,
                                   const RsPageRequest *request)
{
    if (!call->callbacks->provide)
        return rs_content_build(call, origin, request);
    pthread_mutex_lock(&origin->provider_lock);
    RsPageContent *content = rs_content_build(call, origin, request);
    pthread_mutex_unlock(&origin->provider_lock);
    return content;
}

RsStatus rs_moment_visit(const RsCall *call, const RastrumPage *page, double time,
                         RsMomentVisitor *visit, void *self)
{
    RsPageRequest request = rs_page_request(call->settings, page->number);
    request.time = time;
    RsPageContent *content = rs_content_answers(page->content, page->origin, &request)
                                 ? rs_content_keep(page->content)
                                 : build_moment(call, page->origin, &request);
    if (!content)
        return rs_context_status(call->context);

    RsCall inner = *call;
    rs_arena_init(&inner.scratch, call->context);
    RsStatus status = visit(&inner, content, self);
    rs_arena_release(&inner.scratch);
    rs_content_drop(content);
    return status;
}

typedef struct Exposure {
    const RsPicture *model; /* Any picture of the film. */
    RsPixmap pixels;
} Exposure;

static RsStatus draw_content(RsCall *call, RsPageContent *content, void *self)
{
    const Exposure *exposure = self;
    const RsPicture *model = exposure->model;
    RsPicture picture = {model->page, content,
                         .needs_opaque = model->needs_opaque || rs_picture_is_opaque(model)};
    if (rs_picture_frame(call, &model->film->area, &picture) != RS_OK)
        return rs_context_status(call->context);

    RsStripeSink sink = rs_stripe_sink_of_pixmap(&exposure->pixels);
    picture.view.progress = NULL;
    return rs_picture_draw(call, &picture, RS_CONTENT_COLOR, &sink);
}

/* The mean of premultiplied pixels, at the middles of equal parts of the open time. */
static RsStatus draw_blurred(const RsCall *call, Exposure *exposure, double time)
{
    const RsFilm *film = exposure->model->film;
    uint8_t *bytes = (uint8_t *)exposure->pixels.pixels;
    size_t count =
        exposure->pixels.stride * (size_t)rs_rect_height(exposure->pixels.rect) * sizeof(RsPixel);
    uint16_t *sums = rs_alloc_zeroed(call->context, count, sizeof *sums);
    for (int sample = 0; sums && sample < SHUTTER_SAMPLES; sample++) {
        double offset = (sample + 0.5) / SHUTTER_SAMPLES * film->shutter / film->fps;
        if (rs_moment_visit(call, exposure->model->page, time + offset, draw_content, exposure) !=
            RS_OK)
            break;
        for (size_t i = 0; i < count; i++)
            sums[i] = (uint16_t)(sums[i] + bytes[i]);
    }
    for (size_t i = 0; sums && i < count; i++)
        bytes[i] = (uint8_t)((sums[i] + SHUTTER_SAMPLES / 2) / SHUTTER_SAMPLES);
    rs_free(sums);
    return rs_context_status(call->context);
}

/* Allocates the pixels if there are none yet. */
static RsStatus expose(const RsCall *call, Exposure *exposure, int frame)
{
    const RsPicture *model = exposure->model;
    RsRect region = model->view.region;
    RsRect rect = {0, 0, rs_rect_width(region), rs_rect_height(region)};
    if (!exposure->pixels.pixels && rs_pixmap_init(&exposure->pixels, call->context, rect) != RS_OK)
        return rs_context_status(call->context);

    double time = rs_film_moment(model->film, frame);
    if (model->film->shutter > 0)
        return draw_blurred(call, exposure, time);
    return rs_moment_visit(call, model->page, time, draw_content, exposure);
}

RsStatus rs_exposure_draw(RsCall *call, const RsPicture *picture, const RsStripeSink *sink)
{
    Exposure exposure = {picture};
    RsStatus status = expose(call, &exposure, rs_max_int(call->settings->timing.frame - 1, 0));
    if (status == RS_OK)
        status = rs_sink_feed(call->context, sink, &exposure.pixels);
    rs_pixmap_release(&exposure.pixels);
    return status;
}

/* Each worker draws a frame, waits until those before it have been taken, and hands it over. It
 * then compresses what that has queued, while the next has its turn. */
typedef struct Run {
    const RsCall *call;
    RsWriter *writer;
    RsEncoding encoding;
    Exposure *exposures; /* One for each worker. */
    int threads;         /* Within one frame. */

    pthread_mutex_t lock;
    pthread_cond_t turn;
    int next;
    bool has_failed;
} Run;

/* A page on which nothing moves lasts for one frame. */
static RsStatus hand_over(Run *run, const Exposure *exposure, int frame)
{
    const RsFilm *film = exposure->model->film;
    const RsCallbacks *callbacks = run->call->callbacks;
    double seconds = rs_film_delay(film, frame);
    run->encoding.seconds = seconds > 0 ? seconds : 1 / film->fps;
    RsStatus status = rs_writer_queue(run->writer, &run->encoding, &exposure->pixels);
    if (status == RS_OK && callbacks->progress)
        callbacks->progress(callbacks->progress_user, (frame + 1.0) / film->frame_count);
    return status;
}

static RsStatus make_frame(void *self, int worker, size_t index)
{
    Run *run = self;
    int frame = (int)index;
    RsContext context;
    RsCall call = *run->call;
    rs_context_branch(&context, call.context);
    context.threads = run->threads;
    call.context = &context;
    (void)expose(&call, &run->exposures[worker], frame);
    RsStatus status = rs_context_join(&context);

    pthread_mutex_lock(&run->lock);
    while (status == RS_OK && run->next != frame && !run->has_failed)
        pthread_cond_wait(&run->turn, &run->lock);
    if (status == RS_OK && !run->has_failed) {
        status = hand_over(run, &run->exposures[worker], frame);
        run->next++;
    }
    run->has_failed |= status != RS_OK;
    pthread_cond_broadcast(&run->turn);
    pthread_mutex_unlock(&run->lock);
    return status == RS_OK ? rs_writer_catch_up(run->writer, run->threads) : status;
}

static RsStatus run_with(Run *run, const RsPicture *picture, int workers)
{
    RsContext *context = run->call->context;
    run->exposures = rs_alloc(context, (size_t)workers, sizeof *run->exposures);
    if (!run->exposures)
        return rs_context_status(context);
    for (int i = 0; i < workers; i++)
        run->exposures[i] = (Exposure){picture};

    run->threads = rs_max_int(context->threads / workers, 1);
    RsStatus status =
        rs_parallel_for(context, workers, (size_t)picture->film->frame_count, make_frame, run);
    for (int i = 0; i < workers; i++)
        rs_pixmap_release(&run->exposures[i].pixels);
    rs_free(run->exposures);
    return status;
}

RsStatus rs_exposure_run(RsCall *call, const RsPicture *picture, RsWriter *writer,
                         RsEncoding encoding)
{
    RsContext *context = call->context;
    const RsFilm *film = picture->film;
    double bytes = (film->shutter > 0 ? 4.0 : 2.0) * sizeof(RsPixel) *
                       rs_rect_width(picture->view.region) * rs_rect_height(picture->view.region) +
                   (double)picture->content->bytes;
    double room = rs_min(MOST_FRAME_BYTES, context->limits.values[RS_LIMIT_MEMORY] / 8);
    int workers = (int)rs_clamp(room / bytes, 1, rs_min_int(context->threads, film->frame_count));

    encoding.duration = film->duration;
    encoding.plays = film->plays;
    Run run = {call, writer, encoding, .lock = PTHREAD_MUTEX_INITIALIZER,
               .turn = PTHREAD_COND_INITIALIZER};
    RsStatus status = run_with(&run, picture, workers);
    pthread_cond_destroy(&run.turn);
    pthread_mutex_destroy(&run.lock);
    return status;
}
