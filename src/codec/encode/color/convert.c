#include "codec/encode/color/convert.h"

/* With the weights of Rec. 709, in 65536ths. */
static uint32_t luma(RsPixel pixel)
{
    return (13933 * rs_pixel_channel(pixel, 0) + 46871 * rs_pixel_channel(pixel, 1) +
            4732 * rs_pixel_channel(pixel, 2) + 32768) >>
           16;
}

static RsPixel drop_color(RsPixel pixel)
{
    return luma(pixel) * 0x010101 | (pixel & 0xff000000);
}

void rs_row_harden(RsPixel *row, size_t count)
{
    for (size_t x = 0; x < count; x++) {
        uint32_t alpha = rs_pixel_alpha(row[x]);
        if (alpha < 255)
            row[x] = alpha < 128 ? 0 : rs_pixel_unpremultiply(row[x]) | 0xff000000;
    }
}

static bool has_shades(RsPixelKind pixels)
{
    return pixels == RS_PIXELS_GRAY || pixels == RS_PIXELS_PALETTE || pixels == RS_PIXELS_MONO;
}

static bool diffuses(const RsEncoding *wanted)
{
    return wanted->dither == RS_DITHER_DIFFUSION &&
           (wanted->pixels == RS_PIXELS_PALETTE || wanted->pixels == RS_PIXELS_MONO);
}

/* The darkest level that is white at a place. Rank r of 64 stands for the levels from 4 r to 4 r
 * + 3. Under the lattice, the darkest levels stay solid, or text in dark grey or in black ink would
 * have holes, and the next ones catch up. */
static int least_white_at(const RsEncoding *wanted, int x, int y)
{
    enum { LIGHTEST_SOLID = 56, DARKEST_TRUE = 96 };
    if (wanted->dither == RS_DITHER_NONE)
        return wanted->threshold;

    int level = 4 * rs_dither_rank(wanted->dither, x, y) + 2;
    if (wanted->dither != RS_DITHER_LATTICE || level >= DARKEST_TRUE)
        return level;
    return LIGHTEST_SOLID + 1 + level * (DARKEST_TRUE - LIGHTEST_SOLID) / DARKEST_TRUE;
}

static void cut_row(const RsEncoding *wanted, RsPixel *row, int y)
{
    uint32_t least_white[RS_DITHER_LEVELS];
    for (int x = 0; x < RS_DITHER_LEVELS; x++)
        least_white[x] = (uint32_t)least_white_at(wanted, x + wanted->left, y + wanted->top);
    for (size_t x = 0; x < (size_t)wanted->width; x++)
        row[x] = row[x] == UINT32_MAX || luma(row[x]) >= least_white[x % RS_DITHER_LEVELS];
}

static bool map_row(const RsPixelConverter *converter, int worker, RsPixel *row, int y)
{
    const RsEncoding *wanted = converter->wanted;
    RsMapper **mapper = &converter->mappers[worker];
    if (!*mapper)
        *mapper = rs_mapper_new(converter->job->context, converter->job->palette, wanted->dither,
                                wanted->width);
    if (!*mapper)
        return false;

    for (int x = 0; converter->drops_color && x < wanted->width; x++)
        row[x] = drop_color(row[x]);
    rs_mapper_map_row(*mapper, row, wanted->width, wanted->left, y + wanted->top);
    return rs_context_poll(converter->job->context) == RS_OK;
}

static bool convert_row(const RsPixelConverter *converter, int worker, RsPixel *row, int y)
{
    const RsEncoding *wanted = converter->wanted;
    const RsEncoderJob *job = converter->job;
    size_t width = (size_t)wanted->width;

    if (job->format->has_hard_alpha)
        rs_row_harden(row, width);
    if (wanted->pixels == RS_PIXELS_CMYK) {
        rs_separation_convert(converter->separation, row, width);
    } else if (wanted->pixels == RS_PIXELS_GRAY) {
        for (size_t x = 0; x < width; x++)
            row[x] = luma(row[x]);
    } else if (wanted->pixels == RS_PIXELS_MONO && !diffuses(wanted)) {
        cut_row(wanted, row, y);
    } else if (has_shades(wanted->pixels) && !map_row(converter, worker, row, y)) {
        return false;
    }

    if (has_shades(wanted->pixels) && job->encoding.pixels != wanted->pixels) {
        RsPixel kept = job->encoding.pixels == RS_PIXELS_GRAY ? 0xff : UINT32_MAX;
        for (size_t x = 0; x < width; x++)
            row[x] = job->palette->colors[row[x]] & kept;
    }
    return true;
}

static RsStatus pack_through(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    const RsPixelConverter *converter = self;
    RsRect rect = rows->rect;
    for (int i = 0; i < rs_rect_height(rect); i++) {
        int y = converter->next->is_bottom_up ? rect.y1 - 1 - i : rect.y0 + i;
        if (!convert_row(converter, stripe->worker, rs_pixmap_at(rows, rect.x0, y), y))
            return rs_context_status(converter->job->context);
    }
    return converter->next->pack(converter->next->self, stripe, rows);
}

static RsStatus emit_through(void *self, const RsStripe *stripe)
{
    const RsStripeSink *next = ((const RsPixelConverter *)self)->next;
    return next->emit ? next->emit(next->self, stripe) : RS_OK;
}

/* Errors pass from each row to the next, so the workers only keep the pixels, and all else is done
 * in order. */
static RsStatus keep_pixels(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    return rs_stripe_keep_rows(((const RsPixelConverter *)self)->job->context, stripe, rows);
}

static RsStatus diffuse_kept(void *self, const RsStripe *kept)
{
    RsPixelConverter *converter = self;
    RsPixmap rows = rs_stripe_kept_rows(kept);
    RsStripe stripe = {.rect = kept->rect, .bytes = converter->packed};

    stripe.bytes.count = 0;
    RsStatus status = pack_through(converter, &stripe, &rows);
    converter->packed = stripe.bytes;
    return status == RS_OK ? emit_through(converter, &stripe) : status;
}

static bool is_gray(const RsPalette *palette)
{
    for (int i = 0; i < palette->count; i++) {
        if (drop_color(palette->colors[i]) != palette->colors[i])
            return false;
    }
    return true;
}

RsStatus rs_pixel_converter_init(RsPixelConverter *converter, const RsEncoderJob *job,
                                 const RsEncoding *wanted, const RsStripeSink *next)
{
    *converter = (RsPixelConverter){*next, job, wanted, next};
    if (!has_shades(wanted->pixels) && wanted->pixels != RS_PIXELS_CMYK &&
        !job->format->has_hard_alpha)
        return RS_OK;

    converter->sink.self = converter;
    converter->sink.room = NULL;
    converter->sink.pack = diffuses(wanted) ? keep_pixels : pack_through;
    converter->sink.emit = diffuses(wanted) ? diffuse_kept : emit_through;
    if (wanted->pixels == RS_PIXELS_CMYK)
        return rs_separation_new(job->context, wanted->cmyk_profile, &converter->separation);

    converter->drops_color = is_gray(job->palette);
    converter->mappers =
        rs_alloc_zeroed(job->context, (size_t)job->context->threads, sizeof *converter->mappers);
    return rs_context_status(job->context);
}

void rs_pixel_converter_release(RsPixelConverter *converter)
{
    for (int i = 0; converter->mappers && i < converter->job->context->threads; i++)
        rs_free(converter->mappers[i]);
    rs_free(converter->mappers);
    rs_free(converter->packed.items);
    rs_separation_free(converter->separation);
}
