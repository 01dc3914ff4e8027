#include "toolkit/batch.h"

#include "base/parallel.h"
#include "codec/feed.h"

RsBatches rs_batches_make(RsContext *context, RsRect region, const RsStripeSink *sink, int rows)
{
    int stripes = rs_max_int(context->threads, (rows + RS_STRIPE_ROWS - 1) / RS_STRIPE_ROWS);
    return (RsBatches){context, region, sink, stripes * RS_STRIPE_ROWS};
}

RsRect rs_batches_next(const RsBatches *batches)
{
    RsRect region = batches->region;
    int last = (rs_rect_height(region) - 1) / batches->rows;
    int top = region.y0 +
              batches->rows * (batches->sink->is_bottom_up ? last - batches->sent : batches->sent);

    return rs_rect_intersect((RsRect){region.x0, top, region.x1, top + batches->rows}, region);
}

RsStatus rs_batches_send(RsBatches *batches, const RsPixmap *pixels)
{
    RsPixmap batch = rs_pixmap_window(pixels, rs_batches_next(batches));

    batches->sent++;
    return rs_sink_feed_part(batches->context, batches->sink, &batch,
                             batch.rect.y0 - batches->region.y0);
}

typedef struct Slicer {
    RsSliceDraw *draw;
    const void *self;
    const RsPixmap *pixmap;
    int rows;
} Slicer;

static RsStatus draw_slice(void *self, int worker, size_t index)
{
    const Slicer *slicer = self;
    RsRect rect = slicer->pixmap->rect;

    (void)worker;
    rect.y0 += (int)index * slicer->rows;
    rect.y1 = rs_min_int(rect.y0 + slicer->rows, rect.y1);

    RsPixmap slice = rs_pixmap_window(slicer->pixmap, rect);
    return slicer->draw(slicer->self, &slice);
}

RsStatus rs_draw_in_slices(RsContext *context, RsRect rect, RsSliceDraw *draw, const void *self,
                           RsPixmap *pixmap)
{
    int height = rs_rect_height(rect);
    Slicer slicer = {draw, self, pixmap,
                     rs_max_int((height - 1) / context->threads + 1, RS_STRIPE_ROWS)};
    RsStatus status = rs_pixmap_init(pixmap, context, rect);

    if (status != RS_OK)
        return status;
    return rs_parallel_for(context, context->threads, (size_t)((height - 1) / slicer.rows) + 1,
                           draw_slice, &slicer);
}
