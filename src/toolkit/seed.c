#include "toolkit/seed.h"

#include "toolkit/fringe.h"

typedef struct Change {
    RsPixel *pixel;
    RsPixel color;
} Change;

typedef RS_ARRAY(Change) Changes;

/* Adds the changes for one row. Only a pixel with both kinds of mark around it can be fringe. */
static bool find_fringe(RsContext *context, const RsRegion *region, RsRect row, Changes *changes)
{
    const uint8_t *above = rs_region_mark(region, row.x0, row.y0 - 1);
    const uint8_t *beside = rs_region_mark(region, row.x0, row.y0);
    const uint8_t *below = rs_region_mark(region, row.x0, row.y0 + 1);
    int left = above[-1] + beside[-1] + below[-1], middle = above[0] + beside[0] + below[0];

    for (int i = 0; i < rs_rect_width(row); i++) {
        int right = above[i + 1] + beside[i + 1] + below[i + 1], marks = left + middle + right;
        Change change = {rs_pixmap_at(region->pixmap, row.x0 + i, row.y0)};

        if (marks > 0 && marks < 9 && rs_fringe_color(region, row.x0 + i, row.y0, &change.color) &&
            !RS_ARRAY_APPEND(context, changes, change))
            return false;
        left = middle;
        middle = right;
    }
    return rs_context_poll(context) == RS_OK;
}

static RsStatus recolor(RsContext *context, const RsRegion *region, Changes *fringe)
{
    RsRect rect = rs_rect_intersect(rs_rect_grow(region->bounds, 1, 1), region->pixmap->rect);
    RsPixel color = region->fill->color;

    for (int y = rect.y0; y < rect.y1 && !region->fill->is_crisp; y++) {
        if (!find_fringe(context, region, (RsRect){rect.x0, y, rect.x1, y + 1}, fringe))
            return rs_context_status(context);
    }
    for (int y = rect.y0; y < rect.y1; y++) {
        const uint8_t *marks = rs_region_mark(region, rect.x0, y);
        RsPixel *row = rs_pixmap_at(region->pixmap, rect.x0, y);
        for (int i = 0; i < rs_rect_width(rect); i++)
            row[i] = marks[i] ? color : row[i];
    }
    for (size_t i = 0; i < fringe->count; i++)
        *fringe->items[i].pixel = fringe->items[i].color;
    return RS_OK;
}

RsStatus rs_seed_check(RsContext *context, RsRect picture, const RsSeedFill *fill)
{
    if (fill->x >= picture.x0 && fill->x < picture.x1 && fill->y >= picture.y0 &&
        fill->y < picture.y1)
        return RS_OK;
    return rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                   "a seed falls on pixel %d,%d, outside the picture of %d x %d", fill->x, fill->y,
                   rs_rect_width(picture), rs_rect_height(picture));
}

RsStatus rs_seed_fill(RsContext *context, const RsPixmap *pixmap, const RsSeedFill *fill)
{
    RsRegion region = {0};
    Changes fringe = {0};
    RsStatus status = rs_seed_check(context, pixmap->rect, fill);

    if (status == RS_OK)
        status = rs_region_find(context, pixmap, fill, &region);
    if (status == RS_OK)
        status = recolor(context, &region, &fringe);
    rs_free(region.marks);
    rs_free(fringe.items);
    return status;
}
