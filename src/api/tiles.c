/* Writes a picture as tiles. They share a display list, and each is drawn, encoded and written by
 * one thread, so the threads never wait for each other. */
#include "api/encoding.h"
#include "api/file.h"
#include "api/film.h"
#include "codec/encode/writer.h"
#include "core/base/parallel.h"

typedef struct Tiler {
    const RastrumPage *page;
    RastrumTileFunction *name;
    void *user;

    RsCall *call;
    RsPicture picture;
    int side;
    double count;

    /* The tiles that are being written, in columns and rows, and what they are drawn from. */
    RsRect block;
    RsDisplayList *list;
    RsPixmap whole; /* If there is no list. */
    int threads_each;

    pthread_mutex_t lock; /* Guards the callbacks, and the next. */
    double done;
} Tiler;

typedef struct Tile {
    const Tiler *tiler;
    RsRect rect; /* In the whole picture. */
} Tile;

/* The pixels of some columns and rows. Tiles count from the whole picture's corner, whatever the
 * region. */
static RsRect pixels_of(const Tiler *tiler, RsRect tiles)
{
    int side = tiler->side;
    return rs_rect_intersect(
        (RsRect){tiles.x0 * side, tiles.y0 * side, tiles.x1 * side, tiles.y1 * side},
        tiler->picture.view.region);
}

static RsStatus paint_tile(void *self, const RsStripeSink *sink, bool is_survey)
{
    const Tile *tile = self;
    const Tiler *tiler = tile->tiler;
    (void)is_survey;
    return rs_finishing_draw_region(tiler->list, tile->rect, tiler->threads_each,
                                    &tiler->picture.finishing, sink);
}

static RsStatus encode_tile(Tile *tile, RsWriter *writer)
{
    const Tiler *tiler = tile->tiler;
    RsPicture picture = tiler->picture;
    picture.view.region = tile->rect;
    RsEncoding encoding = rs_encoding_of(tiler->call, &picture);
    if (tiler->list)
        return rs_writer_draw(writer, &encoding, (RsPainter){paint_tile, tile});

    RsPixmap window = rs_pixmap_window(&tiler->whole, tile->rect);
    window.rect = (RsRect){0, 0, encoding.width, encoding.height};
    return rs_writer_add(writer, &encoding, &window);
}

static RsStatus write_file(Tile *tile, RsArena *arena, const char *path)
{
    const RsCall *call = tile->tiler->call;
    RsFile file;
    RsWriter *writer = NULL;
    RsStatus status = RS_OK;
    rs_file_init(&file, arena, path);
    if (rs_origin_check_output(tile->tiler->page->origin, call, path) == RS_OK &&
        rs_writer_new(call->context, call->settings->format, rs_file_output(&file), &writer) ==
            RS_OK &&
        encode_tile(tile, writer) == RS_OK && rs_call_check_warnings(call) == RS_OK)
        status = rs_writer_finish(writer);
    rs_writer_free(writer);
    RsStatus closed = rs_file_close(&file);
    return status != RS_OK ? status : closed;
}

/* NULL if the tile is to be left out, and on failure. */
static const char *ask_for_path(Tiler *tiler, RsArena *arena, int column, int row)
{
    pthread_mutex_lock(&tiler->lock);
    const char *path = tiler->name(tiler->user, column, row);
    path = path ? rs_arena_string(arena, path, strlen(path)) : NULL;
    pthread_mutex_unlock(&tiler->lock);
    return path;
}

static void report_progress(Tiler *tiler)
{
    const RsCallbacks *callbacks = tiler->call->callbacks;
    pthread_mutex_lock(&tiler->lock);
    if (callbacks->progress)
        callbacks->progress(callbacks->progress_user, ++tiler->done / tiler->count);
    pthread_mutex_unlock(&tiler->lock);
}

static RsStatus write_tile(void *self, int worker, size_t index)
{
    Tiler *tiler = self;
    size_t columns = (size_t)rs_rect_width(tiler->block);
    int column = tiler->block.x0 + (int)(index % columns),
        row = tiler->block.y0 + (int)(index / columns);
    Tile tile = {tiler, pixels_of(tiler, (RsRect){column, row, column + 1, row + 1})};
    (void)worker;

    RsArena arena;
    rs_arena_init(&arena, tiler->call->context);
    const char *path = ask_for_path(tiler, &arena, column, row);
    RsStatus status = path ? write_file(&tile, &arena, path) : rs_context_status(arena.context);
    rs_arena_release(&arena);
    report_progress(tiler);
    return status;
}

static RsStatus write_block(Tiler *tiler)
{
    RsContext *context = tiler->call->context;
    size_t count = (size_t)rs_rect_width(tiler->block) * (size_t)rs_rect_height(tiler->block);
    bool are_few = count < (size_t)context->threads;
    tiler->threads_each = are_few ? context->threads : 1;
    return rs_parallel_for(context, are_few ? 1 : context->threads, count, write_tile, tiler);
}

/* One list cannot span more than RS_MAX_SIDE. */
static RsStatus write_from_lists(Tiler *tiler, RsRect grid)
{
    RsContext *context = tiler->call->context;
    const RsPicture *picture = &tiler->picture;
    int step = RS_MAX_SIDE / tiler->side;
    RsStatus status = rs_memory_charge(context, picture->content->bytes);
    if (status != RS_OK)
        return status;

    for (int y = grid.y0; y < grid.y1 && status == RS_OK; y += step) {
        for (int x = grid.x0; x < grid.x1 && status == RS_OK; x += step) {
            RsView view = picture->view;
            tiler->block = rs_rect_intersect((RsRect){x, y, x + step, y + step}, grid);
            view.region = pixels_of(tiler, tiler->block);
            view.progress = NULL;
            status = rs_finishing_compile(context, &picture->root->node, &view, &picture->finishing,
                                          &tiler->list);
            if (status == RS_OK)
                status = write_block(tiler);
            rs_display_list_free(tiler->list);
            tiler->list = NULL;
        }
    }
    rs_memory_refund(context, picture->content->bytes);
    return status;
}

static RsStatus write_from_whole(Tiler *tiler, RsRect grid)
{
    RsCall *call = tiler->call;
    RsStatus status = rs_pixmap_init(&tiler->whole, call->context, tiler->picture.view.region);
    if (status != RS_OK)
        return status;

    RsStripeSink sink = rs_stripe_sink_of_pixmap(&tiler->whole);
    tiler->picture.view.progress = NULL;
    tiler->block = grid;
    status = rs_picture_draw(call, &tiler->picture, call->settings->content, &sink);
    if (status == RS_OK)
        status = write_block(tiler);
    rs_pixmap_release(&tiler->whole);
    return status;
}

static RsStatus plan_picture(RsCall *call, Tiler *tiler)
{
    const RsFormat *format = rs_encoding_choose_format(call, NULL);
    if (!format || rs_encoding_settle(call, format) != RS_OK)
        return rs_context_status(call->context);

    if (format->holds_sizes || rs_encoding_is_animated(call))
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "a tile can be neither an icon nor an animation");
    return rs_picture_plan(call, tiler->page, rs_encoding_needs_opaque(call), &tiler->picture);
}

static RsStatus write_tiles(RsCall *call, void *self)
{
    Tiler *tiler = self;
    const RsPicture *picture = &tiler->picture;
    if (!tiler->name)
        return rs_call_fail_missing(call, "function that names tiles");
    if (plan_picture(call, tiler) != RS_OK)
        return rs_context_status(call->context);

    int side = tiler->side = call->settings->tile_side;
    RsRect region = picture->view.region;
    RsRect grid = {region.x0 / side, region.y0 / side, (region.x1 - 1) / side + 1,
                   (region.y1 - 1) / side + 1};
    tiler->call = call;
    tiler->count = (double)rs_rect_width(grid) * rs_rect_height(grid);

    /* These are not drawn from one list, or not a region at a time. */
    bool needs_whole = picture->finishing.fill_count > 0 ||
                       call->settings->content == RS_CONTENT_DEPTH ||
                       (picture->film && picture->film->shutter > 0);
    RsPicture largest = *picture;
    if (!needs_whole)
        largest.view.region = (RsRect){0, 0, rs_min_int(side, rs_rect_width(region)),
                                       rs_min_int(side, rs_rect_height(region))};
    if (rs_picture_check_limits(call, &largest) != RS_OK ||
        rs_limit_check(call->context, RS_LIMIT_ELEMENTS, tiler->count) != RS_OK)
        return rs_context_status(call->context);
    return (needs_whole ? write_from_whole : write_from_lists)(tiler, grid);
}

RastrumStatus rastrum_page_write_tiles(RastrumContext *context, const RastrumPage *page,
                                       RastrumTileFunction *name, void *user)
{
    return rs_call_run(context, write_tiles,
                       &(Tiler){page, name, user, .lock = PTHREAD_MUTEX_INITIALIZER});
}
