#include "render/finish/effect.h"

#include "render/finish/effect_mean.h"

/* Kernels are applied in pieces that fit the processor's cache. */
enum { PIECE_COLUMNS = 512, PIECE_ROWS = 32 };

RsRect rs_effect_needs(const RsEffect *effect, RsRect wanted, RsRect picture)
{
    return rs_rect_intersect(rs_window_around(wanted, effect->window), picture);
}

/* Pixels outside `known` repeat its edge. */
static void unpack_extended(const RsFilterKernels *kernels, const RsPixmap *source, RsRect known,
                            const RsPlanes *planes)
{
    RsRect all = planes->rect;
    RsRect inside = rs_rect_intersect(all, known);
    size_t before = (size_t)(inside.x0 - all.x0);
    size_t count = (size_t)rs_rect_width(inside);

    for (int y = all.y0; y < all.y1; y++) {
        RsPlaneRow row = rs_planes_row(planes, y);
        kernels->unpack(rs_plane_row_after(row, before),
                        rs_pixmap_at(source, inside.x0, rs_clamp_int(y, known.y0, known.y1 - 1)),
                        count);
        for (int channel = RS_RED; channel < RS_CHANNELS; channel++) {
            float *values = row.channels[channel];
            for (size_t x = 0; x < before; x++)
                values[x] = values[before];
            for (size_t x = before + count; x < rs_planes_width(planes); x++)
                values[x] = values[x - 1];
        }
    }
}

static RsStatus weigh_piece(RsContext *context, const RsEffect *effect, const RsPlanes *in,
                            const RsPixmap *target)
{
    const RsFilterKernels *kernels = RS_KERNELS_SELECT(context->simd, rs_filter_kernels);
    RsPlanes out;
    RsStatus status = rs_planes_init(&out, context, target->rect, RS_RED);
    if (status != RS_OK)
        return status;

    status = rs_taps_apply(context, effect->taps, in, &out);
    rs_pixmap_fill(target, 0);
    for (int y = out.rect.y0; y < out.rect.y1 && status == RS_OK; y++) {
        RsPlaneRow row = rs_planes_row(&out, y);
        if (effect->preserves_alpha)
            row.channels[RS_ALPHA] = rs_planes_at(in, RS_ALPHA, out.rect.x0, y);
        kernels->lay(rs_pixmap_at(target, out.rect.x0, y), row, 0, rs_planes_width(&out));
    }
    rs_planes_release(&out);
    return status;
}

static RsStatus apply_to_piece(RsContext *context, const RsEffect *effect, RsRect picture,
                               const RsPixmap *source, const RsPixmap *target)
{
    RsPlanes in;
    RsStatus status = rs_context_poll(context);
    if (status == RS_OK)
        status =
            rs_planes_init(&in, context, rs_window_around(target->rect, effect->window), RS_RED);
    if (status != RS_OK)
        return status;

    unpack_extended(RS_KERNELS_SELECT(context->simd, rs_filter_kernels), source, picture, &in);
    status = weigh_piece(context, effect, &in, target);
    rs_planes_release(&in);
    return status;
}

static RsPixel recolor(const RsEffect *effect, RsPixel pixel)
{
    uint32_t alpha = rs_pixel_alpha(pixel);
    if (effect->kind == RS_EFFECT_INVERT)
        return rs_pixel_pack(alpha - rs_pixel_channel(pixel, 0), alpha - rs_pixel_channel(pixel, 1),
                             alpha - rs_pixel_channel(pixel, 2), alpha);
    return effect->kind == RS_EFFECT_TINT ? rs_pixel_scale(effect->color, alpha)
                                          : rs_pixel_over(pixel, effect->color);
}

static void recolor_all(const RsEffect *effect, const RsPixmap *source, const RsPixmap *target)
{
    for (int y = target->rect.y0; y < target->rect.y1; y++) {
        const RsPixel *from = rs_pixmap_at(source, target->rect.x0, y);
        RsPixel *to = rs_pixmap_at(target, target->rect.x0, y);
        for (int x = 0; x < rs_rect_width(target->rect); x++)
            to[x] = recolor(effect, from[x]);
    }
}

RsStatus rs_effect_apply(RsContext *context, const RsEffect *effect, RsRect picture,
                         const RsPixmap *source, const RsPixmap *target)
{
    if (effect->kind == RS_EFFECT_MEAN)
        return rs_effect_mean(context, effect->window.x1, picture, source, target);
    if (effect->kind != RS_EFFECT_TAPS) {
        recolor_all(effect, source, target);
        return RS_OK;
    }

    RsRect all = target->rect;
    RsStatus status = RS_OK;
    for (int y = all.y0; y < all.y1 && status == RS_OK; y += PIECE_ROWS) {
        for (int x = all.x0; x < all.x1 && status == RS_OK; x += PIECE_COLUMNS) {
            RsRect rect = rs_rect_intersect((RsRect){x, y, x + PIECE_COLUMNS, y + PIECE_ROWS}, all);
            RsPixmap piece = rs_pixmap_window(target, rect);
            status = apply_to_piece(context, effect, picture, source, &piece);
        }
    }
    return status;
}
