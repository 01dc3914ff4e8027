/* The default encoder of a PNG's pixels. The thread that drew a stripe packs it. If its first row
 * is better filtered, that needs the stripe before, and is left to whoever joins them.
 *
 * A busy stripe leaves its thread as finished bits. A quiet one would spend more on a code of its
 * own than on its content, so it leaves as tokens, and shares a block with its neighbours. */
#include <string.h>
#include <zlib.h>

#include "codec/encode/png/packer.h"

enum { BUSY_TOKENS = 6000 };

typedef struct Worker {
    RsPngPacker *packer; /* Made on first use. */
    bool has_left_row;
} Worker;

typedef struct Png {
    RsPngImage image;
    RsPngPacker *joiner;
    RsBuffer data; /* Of the next chunk. */
    uint32_t adler;
    int worker_count;
    Worker workers[];
} Png;

/* A stripe's bytes are the pixels of its first row if that is left, its content, the pixels of its
 * last row and this. */
typedef struct Parcel {
    bool has_first_row;
    bool is_coded; /* The content is bits, and not tokens. */
    uint32_t adler;
} Parcel;

static size_t row_size_of(const RsPngImage *image)
{
    return (size_t)image->width * sizeof(RsPixel);
}

static bool start_stripe(Worker *worker, const RsPixmap *rows, RsBuffer *bytes)
{
    RsPngPacker *packer = worker->packer;
    rs_png_packer_restart(packer);

    /* A stripe that ran short of memory may have left tokens and bits behind. */
    packer->block.count = 0;
    packer->stream =
        (RsDeflateStream){packer->stream.context, bytes, packer->stream.repeat_distance};
    worker->has_left_row =
        rs_rect_height(rows->rect) == 1 ||
        rs_png_packer_preview(packer, rows->pixels + rows->stride, rows->pixels) != RS_PREDICT_NONE;
    return worker->has_left_row ? rs_buffer_append(packer->stream.context, bytes, rows->pixels,
                                                   row_size_of(&packer->image))
                                : rs_png_packer_add(packer, rows->pixels, NULL) == RS_OK;
}

static bool end_stripe(const Worker *worker, const RsPixel *row, RsBuffer *bytes)
{
    RsPngPacker *packer = worker->packer;
    RsContext *context = packer->stream.context;
    RsDeflateBlock *block = &packer->block;
    size_t row_size = row_size_of(&packer->image);
    Parcel parcel = {worker->has_left_row,
                     bytes->count > (worker->has_left_row ? row_size : 0) ||
                         block->count >= BUSY_TOKENS,
                     packer->adler};
    bool is_fine = parcel.is_coded ? rs_png_packer_flush(packer) == RS_OK
                                   : rs_buffer_append(context, bytes, block->items,
                                                      block->count * sizeof *block->items);
    block->count = 0;
    return is_fine && rs_buffer_append(context, bytes, row, row_size) &&
           rs_buffer_append(context, bytes, &parcel, sizeof parcel);
}

static RsStatus pack(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    Png *png = self;
    Worker *worker = &png->workers[stripe->worker];
    if (!worker->packer)
        worker->packer =
            rs_png_packer_new(png->image, rs_min_int(png->image.height, RS_STRIPE_ROWS));
    RsPngPacker *packer = worker->packer;
    if (!packer)
        return rs_context_status(png->image.job->context);

    const RsPixel *above = packer->kept;
    bool is_fine = true;
    for (int y = rows->rect.y0; is_fine && y < rows->rect.y1; y++) {
        const RsPixel *row = rs_pixmap_at(rows, rows->rect.x0, y);
        is_fine = y == stripe->rect.y0 ? start_stripe(worker, rows, &stripe->bytes)
                                       : rs_png_packer_add(packer, row, above) == RS_OK;
        above = row;
    }
    if (rows->rect.y1 < stripe->rect.y1)
        memmove(packer->kept, above, row_size_of(&png->image));
    else if (is_fine)
        is_fine = end_stripe(worker, above, &stripe->bytes);
    return is_fine ? RS_OK : rs_context_status(png->image.job->context);
}

static bool join_content(Png *png, bool is_coded, const uint8_t *content, size_t size)
{
    RsContext *context = png->image.job->context;
    RsDeflateBlock *block = &png->joiner->block;
    if (is_coded)
        return rs_png_packer_flush(png->joiner) == RS_OK &&
               rs_png_add_data(&png->image, &png->data, content, size) == RS_OK;

    if (!RS_ARRAY_RESERVE(context, block, size / sizeof *block->items))
        return false;
    memcpy(block->items + block->count, content, size);
    block->count += size / sizeof *block->items;
    return true;
}

static void join_checksum(Png *png, uint32_t adler, int row_count)
{
    size_t size = (size_t)row_count * rs_png_line_size(&png->image);
    png->adler = (uint32_t)adler32_combine(png->adler, adler, (z_off_t)size);
}

static RsStatus emit(void *self, const RsStripe *stripe)
{
    Png *png = self;
    RsPngPacker *joiner = png->joiner;
    size_t row_size = row_size_of(&png->image);
    const uint8_t *bytes = stripe->bytes.items, *end = bytes + stripe->bytes.count - sizeof(Parcel);
    Parcel parcel;
    memcpy(&parcel, end, sizeof parcel);

    if (parcel.has_first_row) {
        rs_png_packer_restart(joiner);
        if (rs_png_packer_add(joiner, (const RsPixel *)(const void *)bytes, joiner->kept) != RS_OK)
            return rs_context_status(joiner->stream.context);
        join_checksum(png, joiner->adler, 1);
        bytes += row_size;
    }
    if (!join_content(png, parcel.is_coded, bytes, (size_t)(end - bytes) - row_size))
        return rs_context_status(joiner->stream.context);
    memcpy(joiner->kept, end - row_size, row_size);
    join_checksum(png, parcel.adler, rs_rect_height(stripe->rect) - parcel.has_first_row);
    return rs_png_add_data(&png->image, &png->data, NULL, 0);
}

static RsStatus finish(void *self)
{
    Png *png = self;
    RsStatus status = rs_deflate_write(&png->joiner->stream, &png->joiner->block, true);
    return status == RS_OK ? rs_png_end_data(&png->image, &png->data, png->adler) : status;
}

static void release(void *self)
{
    Png *png = self;
    for (int i = 0; i < png->worker_count; i++)
        rs_png_packer_free(png->workers[i].packer);
    rs_png_packer_free(png->joiner);
    rs_free(png->data.items);
    rs_free(png);
}

RsStatus rs_png_open_fast(RsPngImage image, RsEncoder *encoder)
{
    RsContext *context = image.job->context;
    Png *png =
        rs_alloc_zeroed(context, 1, sizeof *png + (size_t)context->threads * sizeof *png->workers);
    if (!png)
        return rs_context_status(context);

    *png = (Png){image, .adler = RS_ADLER_START, context->threads};
    *encoder = (RsEncoder){{pack, emit, png}, finish, release};
    png->joiner = rs_png_packer_new(image, 1);
    if (!png->joiner)
        return rs_context_status(context);
    png->joiner->stream.bytes = &png->data;
    return rs_png_start_data(&image, &png->data);
}
