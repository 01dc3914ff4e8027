/* Fills by spans. Each span is marked when it is found, and is searched around once. */
#include "toolkit/region.h"

#include <string.h>

enum { SPANS_PER_POLL = 1024 };

typedef struct Span {
    int x0, x1, y;
} Span;

typedef RS_ARRAY(Span) Spans;

/* Marks and stacks the spans of a row that reach between `x0` and `x1`. */
static bool search_row(RsContext *context, RsRegion *region, Span range, Spans *stack)
{
    RsRect rect = region->pixmap->rect;
    if (range.y < rect.y0 || range.y >= rect.y1)
        return true;

    const RsPixel *row = rs_pixmap_at(region->pixmap, rect.x0, range.y);
    uint8_t *marks = rs_region_mark(region, rect.x0, range.y);
    int width = rs_rect_width(rect), end = rs_min_int(range.x1 - rect.x0, width);

    for (int x = rs_max_int(range.x0 - rect.x0, 0); x < end; x++) {
        if (marks[x] || !rs_region_admits(region, row[x]))
            continue;

        int start = x;
        while (start > 0 && rs_region_admits(region, row[start - 1]))
            start--;
        while (x < width && rs_region_admits(region, row[x]))
            x++;
        memset(marks + start, 1, (size_t)(x - start));

        Span span = {rect.x0 + start, rect.x0 + x, range.y};
        RsRect old = region->bounds;
        region->bounds = (RsRect){rs_min_int(old.x0, span.x0), rs_min_int(old.y0, span.y),
                                  rs_max_int(old.x1, span.x1), rs_max_int(old.y1, span.y + 1)};
        if (!RS_ARRAY_APPEND(context, stack, span))
            return false;
    }
    return true;
}

RsStatus rs_region_find(RsContext *context, const RsPixmap *pixmap, const RsSeedFill *fill,
                        RsRegion *region)
{
    int x = fill->x, y = fill->y, reach = fill->is_eight_connected;
    Spans stack = {0};

    *region = (RsRegion){pixmap, fill, *rs_pixmap_at(pixmap, x, y), .bounds = {x, y, x, y}};
    region->marks = rs_alloc_zeroed(context, (size_t)rs_rect_width(pixmap->rect) + 2,
                                    (size_t)rs_rect_height(pixmap->rect) + 2);

    bool is_going = region->marks && search_row(context, region, (Span){x, x + 1, y}, &stack);
    for (size_t done = 1; is_going && stack.count > 0; done++) {
        Span span = stack.items[--stack.count];
        is_going = search_row(context, region, (Span){span.x0 - reach, span.x1 + reach, span.y - 1},
                              &stack) &&
                   search_row(context, region, (Span){span.x0 - reach, span.x1 + reach, span.y + 1},
                              &stack) &&
                   (done % SPANS_PER_POLL != 0 || rs_context_poll(context) == RS_OK);
    }
    rs_free(stack.items);
    return rs_context_status(context);
}
