/* Effects need the pixels around those they make. Without seed fills, the rows that one batch
 * needs are kept in a window, which slides over the stripes as they are drawn. */
#include "render/finish/draw.h"

#include "render/finish/batch.h"
#include "render/finish/effect.h"
#include "render/finish/slices.h"

typedef struct Finisher {
    RsContext *context;
    const RsFinishing *finishing;
    RsRect picture;
    RsDisplayList *list;
    int threads;
    RsRect drawn; /* What is rendered. */
    RsBatches batches;
    RsPixmap window;
} Finisher;

/* What the effects from `first` on need in order to make `wanted`. */
static RsRect needs(const Finisher *finisher, size_t first, RsRect wanted)
{
    for (size_t i = finisher->finishing->effect_count; i > first; i--)
        wanted = rs_effect_needs(finisher->finishing->effects[i - 1], wanted, finisher->picture);
    return wanted;
}

typedef struct Step {
    const Finisher *finisher;
    const RsEffect *effect;
    const RsPixmap *source;
} Step;

static RsStatus apply_effect(const void *self, const RsPixmap *slice)
{
    const Step *step = self;
    return rs_effect_apply(step->finisher->context, step->effect, step->finisher->picture,
                           step->source, slice);
}

/* The window holds all that the next batch needs. */
static RsStatus send_batch(Finisher *finisher)
{
    RsRect batch = rs_batches_next(&finisher->batches);
    const RsPixmap *source = &finisher->window;
    RsPixmap results[2] = {0};
    RsStatus status = RS_OK;

    for (size_t i = 0; i < finisher->finishing->effect_count && status == RS_OK; i++) {
        Step step = {finisher, finisher->finishing->effects[i], source};
        RsPixmap *result = &results[i % 2];

        rs_pixmap_release(result);
        *result = (RsPixmap){0};
        status = rs_draw_in_slices(finisher->context, needs(finisher, i + 1, batch), apply_effect,
                                   &step, result);
        source = result;
    }
    if (status == RS_OK)
        status = rs_batches_send(&finisher->batches, source);
    rs_pixmap_release(&results[0]);
    rs_pixmap_release(&results[1]);
    return status;
}

static bool is_done(const Finisher *finisher)
{
    return rs_rect_is_empty(rs_batches_next(&finisher->batches));
}

static RsStatus slide_window(Finisher *finisher)
{
    RsPixmap moved;
    RsStatus status = rs_pixmap_init(&moved, finisher->context,
                                     needs(finisher, 0, rs_batches_next(&finisher->batches)));
    if (status != RS_OK)
        return status;

    rs_pixmap_copy(&moved, &finisher->window);
    rs_pixmap_release(&finisher->window);
    finisher->window = moved;
    return RS_OK;
}

static RsStatus keep_rows(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    return rs_stripe_keep_rows(((const Finisher *)self)->context, stripe, rows);
}

static RsStatus take_stripe(void *self, const RsStripe *stripe)
{
    Finisher *finisher = self;
    RsPixmap rows = rs_stripe_kept_rows(stripe);
    rows.rect = rs_rect_move(rows.rect, finisher->drawn.x0, finisher->drawn.y0);
    RsStatus status = RS_OK;

    while (status == RS_OK && !is_done(finisher)) {
        rs_pixmap_copy(&finisher->window, &rows);
        if (finisher->batches.sink->is_bottom_up ? rows.rect.y0 > finisher->window.rect.y0
                                                 : rows.rect.y1 < finisher->window.rect.y1)
            break;
        status = send_batch(finisher);
        if (status == RS_OK && !is_done(finisher))
            status = slide_window(finisher);
    }
    return status;
}

static RsStatus draw_streamed(Finisher *finisher)
{
    RsStripeSink sink = {keep_rows, take_stripe, finisher, finisher->batches.sink->is_bottom_up};
    RsStatus status = slide_window(finisher);
    finisher->drawn = needs(finisher, 0, finisher->batches.region);
    return status == RS_OK
               ? rs_display_list_draw(finisher->list, finisher->drawn, finisher->threads, &sink)
               : status;
}

static RsStatus draw_whole(Finisher *finisher)
{
    const RsFinishing *finishing = finisher->finishing;
    RsAntialias antialias = rs_display_list_view(finisher->list)->antialias;
    RsStripeSink sink = rs_stripe_sink_of_pixmap(&finisher->window);
    RsStatus status = rs_pixmap_init(&finisher->window, finisher->context, finisher->picture);
    if (status == RS_OK)
        status = rs_display_list_draw(finisher->list, finisher->picture, finisher->threads, &sink);

    for (size_t i = 0; i < finishing->fill_count && status == RS_OK; i++) {
        RsSeedFill fill = finishing->fills[i];
        fill.is_crisp |= antialias == RS_ANTIALIAS_NONE || antialias == RS_ANTIALIAS_DROPOUT;
        status = rs_seed_fill(finisher->context, &finisher->window, &fill);
    }
    while (status == RS_OK && !is_done(finisher))
        status = send_batch(finisher);
    return status;
}

RsStatus rs_finishing_compile(RsContext *context, const RsNode *root, const RsView *view,
                              const RsFinishing *finishing, RsDisplayList **list)
{
    Finisher finisher = {context, finishing, {0, 0, view->width, view->height}};
    RsView wider = *view;
    wider.region = finishing->fill_count > 0 ? finisher.picture : needs(&finisher, 0, view->region);

    *list = NULL;
    RsStatus status = RS_OK;
    if (finishing->fill_count > 0)
        status = rs_limit_check(context, RS_LIMIT_PIXELS, rs_rect_area(finisher.picture));
    for (size_t i = 0; i < finishing->fill_count && status == RS_OK; i++)
        status = rs_seed_check(context, finisher.picture, &finishing->fills[i]);
    return status == RS_OK ? rs_display_list_new(context, root, &wider, list) : status;
}

RsStatus rs_finishing_draw_region(RsDisplayList *list, RsRect region, int threads,
                                  const RsFinishing *finishing, const RsStripeSink *sink)
{
    if (finishing->fill_count + finishing->effect_count == 0)
        return rs_display_list_draw(list, region, threads, sink);

    const RsView *view = rs_display_list_view(list);
    Finisher finisher = {
        rs_display_list_context(list), finishing, {0, 0, view->width, view->height}, list, threads};
    /* Batches as tall as their halo keep the repeated work in proportion. */
    int middle = view->height / 2;
    RsRect halo = needs(&finisher, 0, (RsRect){0, middle, 1, middle + 1});
    finisher.batches = rs_batches_make(finisher.context, region, sink, rs_rect_height(halo));

    RsStatus status = (finishing->fill_count > 0 ? draw_whole : draw_streamed)(&finisher);
    rs_pixmap_release(&finisher.window);
    return status;
}

RsStatus rs_finishing_draw(RsContext *context, const RsNode *root, const RsView *view,
                           const RsFinishing *finishing, const RsStripeSink *sink)
{
    RsDisplayList *list;
    RsStatus status = rs_finishing_compile(context, root, view, finishing, &list);
    if (status == RS_OK)
        status = rs_finishing_draw_region(list, view->region, context->threads, finishing, sink);
    rs_display_list_free(list);
    return status;
}
