/* Draws a page into the caller's pixels, or row by row. */
#include "api/picture.h"
#include "api/pixels.h"

typedef struct Drawing {
    const RastrumPage *page;
    const RastrumPixels *target;
    RastrumLayout layout;
    RastrumRowFunction *take;
    void *user;
    RsContext *context;
} Drawing;

static RsStatus pack_into_target(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    const Drawing *drawing = self;
    const RastrumPixels *target = drawing->target;
    (void)stripe;
    for (int y = rows->rect.y0; y < rows->rect.y1; y++)
        rs_pixels_export_row(drawing->context->simd, target->layout, rs_pixmap_at(rows, 0, y),
                             (size_t)target->width, rs_pixels_row(target, y));
    return RS_OK;
}

static RsStatus draw_into_target(RsCall *call, void *self)
{
    Drawing *drawing = self;
    RsPicture picture;
    if (rs_pixels_check(call->context, drawing->target) != RS_OK ||
        rs_picture_plan(call, drawing->page, false, &picture) != RS_OK ||
        rs_picture_check_limits(call, &picture) != RS_OK)
        return rs_context_status(call->context);

    int width = rs_rect_width(picture.view.region), height = rs_rect_height(picture.view.region);
    if (drawing->target->width != width || drawing->target->height != height)
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "the picture is %d x %d, but the pixels are %d x %d", width, height,
                       drawing->target->width, drawing->target->height);

    RsPixmap room;
    drawing->context = call->context;
    RsStripeSink sink = {pack_into_target, NULL, drawing,
                         .room = rs_pixels_lend(drawing->target, &room) ? &room : NULL};
    return rs_picture_draw(call, &picture, RS_CONTENT_COLOR, &sink);
}

RastrumStatus rastrum_page_draw(RastrumContext *context, const RastrumPage *page,
                                const RastrumPixels *target)
{
    return rs_call_run(context, draw_into_target, &(Drawing){page, target});
}

static RsStatus pack_rows(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    const Drawing *drawing = self;
    size_t width = (size_t)rs_rect_width(rows->rect), row_size = width * RS_PUBLIC_PIXEL_SIZE;
    RsBuffer *bytes = &stripe->bytes;
    for (int y = rows->rect.y0; y < rows->rect.y1; y++) {
        if (!RS_ARRAY_RESERVE(drawing->context, bytes, row_size))
            return rs_context_status(drawing->context);
        rs_pixels_export_row(drawing->context->simd, drawing->layout, rs_pixmap_at(rows, 0, y),
                             width, bytes->items + bytes->count);
        bytes->count += row_size;
    }
    return RS_OK;
}

static RsStatus emit_rows(void *self, const RsStripe *stripe)
{
    const Drawing *drawing = self;
    int width = rs_rect_width(stripe->rect);
    const uint8_t *row = stripe->bytes.items;
    for (int y = stripe->rect.y0; y < stripe->rect.y1; y++, row += width * RS_PUBLIC_PIXEL_SIZE)
        if (!drawing->take(drawing->user, y, row, width))
            return rs_fail(drawing->context, RS_ERROR_OUTPUT, RS_NOWHERE, "row %d was refused", y);
    return RS_OK;
}

static RsStatus draw_rows(RsCall *call, void *self)
{
    Drawing *drawing = self;
    if (!drawing->take)
        return rs_call_fail_missing(call, "function that takes rows");

    RsPicture picture;
    if (rs_layout_check(call->context, drawing->layout) != RS_OK ||
        rs_picture_plan(call, drawing->page, false, &picture) != RS_OK ||
        rs_picture_check_limits(call, &picture) != RS_OK)
        return rs_context_status(call->context);

    drawing->context = call->context;
    return rs_picture_draw(call, &picture, RS_CONTENT_COLOR,
                           &(RsStripeSink){pack_rows, emit_rows, drawing});
}

RastrumStatus rastrum_page_draw_rows(RastrumContext *context, const RastrumPage *page,
                                     RastrumLayout layout, RastrumRowFunction *take, void *user)
{
    return rs_call_run(context, draw_rows, &(Drawing){page, NULL, layout, take, user});
}
