/* At a given scale, one look at the picture's own pixels is exact. Where a width or a height is
 * given, the scale depends on the ink's size, so each look is taken at the scale that the one
 * before would give, until it has nothing more to trim. */
#include "api/ink.h"

#include <stdlib.h>

#include "render/list/render.h"

enum { LOOKS_MAX = 4, LEAST_SIDE = 1024, LONGEST_SIDE = 16384 };

typedef struct Look {
    const RsInkSearch *search;
    RsPixel corner;
    RsRect *found; /* By each worker. */
} Look;

static bool is_ink(const Look *look, RsPixel pixel)
{
    for (int channel = 0; pixel != look->corner && channel < 4; channel++)
        if (abs((int)rs_pixel_channel(pixel, channel) -
                (int)rs_pixel_channel(look->corner, channel)) > look->search->tolerance)
            return true;
    return false;
}

static RsStatus scan_rows(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    const Look *look = self;
    RsRect *found = &look->found[stripe->worker];
    for (int y = rows->rect.y0; y < rows->rect.y1; y++) {
        const RsPixel *row = rs_pixmap_at(rows, 0, y);
        int left = 0, right = rows->rect.x1;
        while (left < right && !is_ink(look, row[left]))
            left++;
        while (left < right && !is_ink(look, row[right - 1]))
            right--;
        if (left < right)
            *found = rs_rect_union(*found, (RsRect){left, y, right, y + 1});
    }
    return RS_OK;
}

static RsStatus scan(RsContext *context, Look *look, const RsView *view, RsRect *ink)
{
    look->found = rs_alloc_zeroed(context, (size_t)context->threads, sizeof *look->found);
    if (!look->found)
        return rs_context_status(context);

    RsStatus status =
        rs_render(context, &look->search->root->node, view, &(RsStripeSink){scan_rows, NULL, look});
    *ink = (RsRect){0};
    for (int i = 0; i < context->threads; i++)
        *ink = rs_rect_union(*ink, look->found[i]);
    rs_free(look->found);
    return status;
}

/* Frames the area alone and upright, at the picture's own scale unless that is out of bounds. */
static RsStatus frame_look(RsContext *context, const RsInkSearch *search, RsBox area,
                           RsFrame *frame)
{
    RsFraming framing = {search->framing->widths, search->framing->heights, search->framing->zoom,
                         search->framing->dpi};
    RsStatus status = rs_frame_plan(context, &framing, search->scene, area, frame);
    bool is_scale_free = framing.widths.count + framing.heights.count > 0;
    int longer = rs_max_int(frame->width, frame->height);
    RsDistance side = {rs_clamp_int(longer, is_scale_free ? LEAST_SIDE : 1, LONGEST_SIDE)};
    if (status != RS_OK || side.amount == longer)
        return status;

    framing = (RsFraming){{&side, 1}, {&side, 1}, .dpi = framing.dpi};
    return rs_frame_plan(context, &framing, search->scene, area, frame);
}

/* Says whether another look, at what remains, could find more to trim. */
static RsStatus take_look(RsContext *context, Look *look, bool is_first, RsBox *area, bool *is_done)
{
    const RsInkSearch *search = look->search;
    RsFrame frame;
    RsMatrix to_page;
    if (frame_look(context, search, *area, &frame) != RS_OK ||
        !rs_matrix_invert(frame.transform, &to_page))
        return rs_context_status(context);

    RsView view = {frame.transform,
                   frame.width,
                   frame.height,
                   .region = {0, 0, 1, 1},
                   .background = search->background,
                   .samples = 1,
                   .page = frame.placed};
    if (is_first && rs_render_pixmap(context, &search->root->node, &view,
                                     &(RsPixmap){&look->corner, 1, view.region}) != RS_OK)
        return rs_context_status(context);

    RsRect ink = {0};
    view.region = frame.region;
    if (scan(context, look, &view, &ink) != RS_OK)
        return rs_context_status(context);

    bool is_scale_free = search->framing->widths.count + search->framing->heights.count > 0;
    *is_done = !is_scale_free || rs_rect_is_empty(ink) ||
               rs_rect_contains(rs_rect_grow(ink, 1, 1), view.region);
    RsBox box = rs_box_transform(rs_rect_box(ink), to_page);
    *area = is_scale_free ? rs_box_intersect(box, *area) : box;
    return RS_OK;
}

RsStatus rs_ink_find(RsContext *context, const RsInkSearch *search, RsBox *area)
{
    Look look = {search};
    RsStatus status = RS_OK;
    bool is_done = false;
    for (int i = 0; i < LOOKS_MAX && !is_done && status == RS_OK; i++)
        status = take_look(context, &look, i == 0, area, &is_done);
    return status;
}
