#include "codec/feed.h"

#include "base/parallel.h"

enum { STRIPES_PER_THREAD = 4 };

/* Stripes that are packed together and then emitted. */
typedef struct Round {
    const RsStripeSink *sink;
    RsPixmap part; /* In output pixels. */
    RsStripe *stripes;
    int size;
} Round;

static RsStatus pack_stripe(void *self, int worker, size_t index)
{
    const Round *round = self;
    RsStripe *stripe = &round->stripes[index];
    RsPixmap rows = rs_pixmap_window(&round->part, stripe->rect);

    stripe->worker = worker;
    stripe->bytes.count = 0;
    return round->sink->pack(round->sink->self, stripe, &rows);
}

static RsStatus feed_rounds(RsContext *context, Round *round)
{
    const RsStripeSink *sink = round->sink;
    RsRect rect = round->part.rect;
    int total = (rs_rect_height(rect) + RS_STRIPE_ROWS - 1) / RS_STRIPE_ROWS;
    RsStatus status = RS_OK;

    for (int done = 0; done < total && status == RS_OK; done += round->size) {
        int count = rs_min_int(round->size, total - done);

        for (int i = 0; i < count; i++) {
            int y =
                rect.y0 + RS_STRIPE_ROWS * (sink->is_bottom_up ? total - 1 - done - i : done + i);
            round->stripes[i].rect =
                (RsRect){0, y, rect.x1, rs_min_int(y + RS_STRIPE_ROWS, rect.y1)};
        }
        status = rs_context_poll(context);
        if (status == RS_OK)
            status = rs_parallel_for(context, context->threads, (size_t)count, pack_stripe, round);
        for (int i = 0; i < count && sink->emit && status == RS_OK; i++)
            status = sink->emit(sink->self, &round->stripes[i]);
    }
    return status;
}

RsStatus rs_sink_feed_part(RsContext *context, const RsStripeSink *sink, const RsPixmap *part,
                           int top)
{
    Round round = {sink, *part, .size = STRIPES_PER_THREAD * context->threads};

    round.part.rect = (RsRect){0, top, rs_rect_width(part->rect), top + rs_rect_height(part->rect)};
    round.stripes = rs_alloc_zeroed(context, (size_t)round.size, sizeof *round.stripes);
    if (!round.stripes)
        return rs_context_status(context);

    RsStatus status = feed_rounds(context, &round);
    for (int i = 0; i < round.size; i++)
        rs_free(round.stripes[i].bytes.items);
    rs_free(round.stripes);
    return status;
}

RsStatus rs_sink_feed(RsContext *context, const RsStripeSink *sink, const RsPixmap *picture)
{
    return rs_sink_feed_part(context, sink, picture, 0);
}
