/* Fixed point reaches about a million samples. A larger picture is cut into sectors at fixed
 * places, each compiled around an origin of its own, and only those that the region meets. */
#include "render/list/render.h"

#include "core/base/parallel.h"
#include "render/list/group.h"
#include "render/list/prepare.h"
#include "render/list/sampling.h"
#include "render/list/worker.h"

/* A picture with less work than this is finished before another thread could start. */
enum { PIXELS_FOR_THREADS = 200 * 200, VISITS_FOR_THREADS = 1000 };

enum { SECTOR_SIDE = RS_MAX_SIDE / RS_MAX_SAMPLES / 2 };

/* What a thread holds for each pixel across a region: a few layers, and its share of the queue. */
enum { BYTES_PER_COLUMN = 4 * (4 * RS_STRIP_ROWS + 3 * RS_STRIPE_ROWS) };

typedef struct Sector {
    RsRect rect;   /* In the whole picture. Its top left is the sector's origin. */
    RsRect canvas; /* In samples. */
    RsRim rim;
    RsCompiler compiler;
    const RsList *list;
} Sector;

struct RsDisplayList {
    RsContext *context;
    RsView view;
    RsSampler sampler;
    Sector *sectors;
    size_t sector_count, visits;
    pthread_mutex_t lock;
    RsWorker *idle;
};

/* Workers for one draw. */
typedef struct Crew {
    RsDisplayList *list;
    RsWorker **workers;
    int count;
    RsRect region;
    const RsStripeSink *sink;
} Crew;

static bool hire(Crew *crew, int threads)
{
    RsDisplayList *list = crew->list;
    crew->workers = rs_alloc(list->context, (size_t)threads, sizeof *crew->workers);
    while (crew->workers && crew->count < threads) {
        pthread_mutex_lock(&list->lock);
        RsWorker *worker = list->idle;
        list->idle = worker ? worker->next : NULL;
        pthread_mutex_unlock(&list->lock);
        if (!worker && !(worker = rs_worker_new(list->context)))
            break;
        crew->workers[crew->count++] = worker;
    }
    return crew->count == threads;
}

static void dismiss(Crew *crew)
{
    pthread_mutex_lock(&crew->list->lock);
    while (crew->count > 0) {
        RsWorker *worker = crew->workers[--crew->count];
        worker->next = crew->list->idle;
        crew->list->idle = worker;
    }
    pthread_mutex_unlock(&crew->list->lock);
    rs_free(crew->workers);
}

static void trim_workers(void *self)
{
    const Crew *crew = self;
    for (int i = 0; i < crew->count; i++)
        rs_worker_trim(crew->workers[i]);
}

static int useful_threads(const RsDisplayList *list, RsRect region, int threads)
{
    if (rs_rect_area(region) < PIXELS_FOR_THREADS && list->visits < VISITS_FOR_THREADS)
        return 1;
    int side = list->sampler.side;
    double room = list->context->limits.values[RS_LIMIT_MEMORY] - (double)list->context->bytes_held;
    return rs_clamp_int(
        rs_floor_int(room / ((double)rs_rect_width(region) * side * BYTES_PER_COLUMN)), 1,
        rs_min_int(threads, list->context->threads));
}

static RsRect in_sector(const Sector *sector, RsRect rect)
{
    return rs_rect_move(rect, -sector->rect.x0, -sector->rect.y0);
}

static RsStatus compile_sector(RsDisplayList *list, const RsNode *root, RsRect rect)
{
    const RsView *view = &list->view;
    Sector *sector = &list->sectors[list->sector_count++];
    int side = list->sampler.side;
    RsMatrix to_samples = rs_matrix_multiply(rs_matrix_scaling(side, side),
                                             rs_matrix_translation(-rect.x0, -rect.y0));
    sector->rect = rect;
    /* Wide samplers reach into the next sector. */
    RsRect reach =
        rs_rect_intersect(rs_rect_grow(rect, 1, 1), (RsRect){0, 0, view->width, view->height});
    sector->canvas = rs_box_round_out(rs_box_transform(rs_rect_box(reach), to_samples));

    RsCompiler *compiler = &sector->compiler;
    rs_compiler_init(compiler, list->context, view, side);
    compiler->space.wanted =
        rs_sampler_reach(&list->sampler, in_sector(sector, rs_rect_intersect(view->region, rect)));
    if (rs_box_has_area(view->page)) {
        RsBox window = rs_rect_box(rs_box_round_out(rs_box_grow(view->page, -0.01, -0.01)));
        sector->rim = (RsRim){rs_box_transform(rs_box_intersect(view->page, window), to_samples),
                              rs_box_transform(window, to_samples)};
        compiler->space.rim = &sector->rim;
    }

    RsMatrix transform = rs_matrix_equals(to_samples, RS_IDENTITY)
                             ? view->transform
                             : rs_matrix_multiply(to_samples, view->transform);
    RsStatus status =
        rs_root_compile(compiler, root, (RsPlacement){transform, sector->canvas}, &sector->list);
    list->visits += compiler->visits;
    return status;
}

static RsStatus compile(RsDisplayList *list, const RsNode *root)
{
    const RsView *view = &list->view;
    bool is_vast = rs_max_int(view->width, view->height) > RS_MAX_SIDE / list->sampler.side;
    int side = is_vast ? SECTOR_SIDE : RS_MAX_SIDE;
    RsRect grid = {view->region.x0 / side, view->region.y0 / side, (view->region.x1 - 1) / side + 1,
                   (view->region.y1 - 1) / side + 1};
    list->sectors = rs_alloc_zeroed(list->context, (size_t)rs_rect_area(grid), sizeof(Sector));
    if (!list->sectors)
        return rs_context_status(list->context);

    double work = 0;
    for (int y = grid.y0 * side; y < grid.y1 * side; y += side) {
        for (int x = grid.x0 * side; x < grid.x1 * side; x += side) {
            const Sector *sector = &list->sectors[list->sector_count];
            RsStatus status = compile_sector(list, root, (RsRect){x, y, x + side, y + side});
            if (status != RS_OK)
                return status;
            work += sector->compiler.work + sector->list->work;
        }
    }
    return rs_limit_check(list->context, RS_LIMIT_WORK, work);
}

static RsStatus prepare(RsDisplayList *list)
{
    Crew crew = {list};
    RsStatus status = hire(&crew, useful_threads(list, list->view.region, list->context->threads))
                          ? RS_OK
                          : rs_context_status(list->context);
    int threads = crew.count;
    for (size_t i = 0; i < list->sector_count && status == RS_OK; i++) {
        while ((status = rs_compiler_prepare(&list->sectors[i].compiler, crew.workers, threads)) !=
                   RS_OK &&
               rs_try_fewer_threads(list->context, &threads))
            trim_workers(&crew);
    }
    dismiss(&crew);
    return status;
}

RsStatus rs_display_list_new(RsContext *context, const RsNode *root, const RsView *view,
                             RsDisplayList **list)
{
    RS_ASSERT(!rs_rect_is_empty(view->region) &&
              rs_rect_contains((RsRect){0, 0, view->width, view->height}, view->region));
    RsDisplayList *made = *list = rs_alloc(context, 1, sizeof *made);
    if (!made)
        return rs_context_status(context);
    *made = (RsDisplayList){context, *view, .lock = PTHREAD_MUTEX_INITIALIZER};
    rs_sampler_init(&made->sampler, view);

    RsStatus status = compile(made, root);
    if (status == RS_OK)
        status = prepare(made);
    if (status != RS_OK) {
        rs_display_list_free(made);
        *list = NULL;
    }
    return status;
}

void rs_display_list_free(RsDisplayList *list)
{
    if (!list)
        return;
    for (size_t i = 0; i < list->sector_count; i++)
        rs_compiler_release(&list->sectors[i].compiler);
    for (RsWorker *worker = list->idle, *next; worker; worker = next) {
        next = worker->next;
        rs_worker_free(worker);
    }
    pthread_mutex_destroy(&list->lock);
    rs_free(list->sectors);
    rs_free(list);
}

RsContext *rs_display_list_context(const RsDisplayList *list)
{
    return list->context;
}

const RsView *rs_display_list_view(const RsDisplayList *list)
{
    return &list->view;
}

/* `rect` is in pixels of the whole picture. */
static RsStatus draw_band(const Crew *crew, RsStripe *stripe, RsRect rect)
{
    const RsDisplayList *list = crew->list;
    RsWorker *worker = crew->workers[stripe->worker];
    const RsPixmap *room = crew->sink->room;
    RsPixmap band = {.rect = rect};
    if (room)
        band = (RsPixmap){room->pixels + (size_t)(rect.y0 - crew->region.y0) * room->stride,
                          room->stride, rect};
    RsStatus status = room ? RS_OK : rs_worker_push_layer(worker, rect, &band);
    if (status != RS_OK)
        return status;

    for (size_t i = 0; i < list->sector_count && status == RS_OK; i++) {
        const Sector *sector = &list->sectors[i];
        RsRect part = rs_rect_intersect(rect, sector->rect);
        if (rs_rect_is_empty(part))
            continue;
        RsPixmap window = rs_pixmap_window(&band, part);
        window.rect = in_sector(sector, part);
        status = rs_sampler_draw(&list->sampler, sector->list, sector->canvas, worker, &window);
    }
    band.rect = rs_rect_move(rect, -crew->region.x0, -crew->region.y0);
    if (status == RS_OK)
        status = crew->sink->pack(crew->sink->self, stripe, &band);
    if (!room)
        rs_worker_pop_layer(worker);
    return status;
}

static RsStatus draw_stripe(void *self, RsStripe *stripe)
{
    const Crew *crew = self;
    RsRect region = crew->region;
    int rows = rs_band_rows(rs_rect_width(region));
    int bottom = region.y0 + stripe->rect.y1;

    RsStatus status = RS_OK;
    for (int y = region.y0 + stripe->rect.y0; y < bottom && status == RS_OK; y += rows)
        status = draw_band(crew, stripe,
                           (RsRect){region.x0, y, region.x1, rs_min_int(y + rows, bottom)});
    for (size_t i = 0; i < crew->list->sector_count; i++)
        rs_compiler_age(&crew->list->sectors[i].compiler,
                        (double)rs_rect_width(region) / rs_rect_width(crew->list->view.region));
    return status;
}

static void report_progress(void *self, double share)
{
    const RsView *view = &((const Crew *)self)->list->view;
    if (view->progress)
        view->progress(view->progress_self, share);
}

RsStatus rs_display_list_draw(RsDisplayList *list, RsRect region, int threads,
                              const RsStripeSink *sink)
{
    RS_ASSERT(!rs_rect_is_empty(region) && rs_rect_contains(list->view.region, region));
    Crew crew = {list, .region = region, .sink = sink};
    RsStripeMaker maker = {
        draw_stripe,           report_progress,        &crew,
        rs_rect_width(region), rs_rect_height(region), useful_threads(list, region, threads),
        trim_workers};

    RsStatus status = hire(&crew, maker.threads) ? rs_stripes_run(list->context, &maker, sink)
                                                 : rs_context_status(list->context);
    if (status != RS_OK)
        trim_workers(&crew);
    dismiss(&crew);
    return status;
}

RsStatus rs_render(RsContext *context, const RsNode *root, const RsView *view,
                   const RsStripeSink *sink)
{
    RsDisplayList *list;
    RsStatus status = rs_display_list_new(context, root, view, &list);
    if (status == RS_OK)
        status = rs_display_list_draw(list, view->region, context->threads, sink);
    rs_display_list_free(list);
    return status;
}

RsStatus rs_render_pixmap(RsContext *context, const RsNode *root, const RsView *view,
                          const RsPixmap *target)
{
    RsStripeSink sink = rs_stripe_sink_of_pixmap(target);
    return rs_render(context, root, view, &sink);
}
