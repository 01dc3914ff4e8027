#include "render/list/cover.h"

#include "render/list/worker.h"

enum { COLUMNS = 64, LEAST_WIDTH = 256, LEAST_HEIGHT = 4 * RS_STRIP_ROWS };

/* Painting fewer hidden pixels than this costs less than opening another window after them. */
enum { LEAST_SKIP = 96 };

bool rs_op_may_hide(const RsOp *op)
{
    return op->kind == RS_OP_COLOR && rs_pixel_alpha(op->color) == 255 &&
           op->brush->pen.width == 0 && op->brush->coverage == RS_COVERAGE_AREA &&
           rs_rect_width(op->bounds) >= LEAST_WIDTH && rs_rect_height(op->bounds) >= LEAST_HEIGHT;
}

/* A column is 2 to this power wide. */
static int column_shift(RsRect band)
{
    int shift = 3;
    while (COLUMNS << shift < rs_rect_width(band))
        shift++;
    return shift;
}

static uint64_t bits_between(int first, int end)
{
    return first < end ? UINT64_MAX >> (COLUMNS - (end - first)) << first : 0;
}

static RsRect strip_of(RsRect band, int index)
{
    int top = (band.y0 & -RS_STRIP_ROWS) + index * RS_STRIP_ROWS;
    return rs_rect_intersect(band, (RsRect){band.x0, top, band.x1, top + RS_STRIP_ROWS});
}

/* Returns whether the op hides anything new. */
static bool add_solids(RsCover *cover, const RsOp *op, RsRect band, int shift)
{
    uint64_t added = 0;
    for (int i = 0; i < RS_BAND_STRIPS; i++) {
        RsRect strip = strip_of(band, i);
        if (rs_rect_is_empty(strip) || strip.y0 < op->bounds.y0 || strip.y1 > op->bounds.y1)
            continue;
        RsColumns solid = op->edges->solids[(strip.y0 - op->edges->top) >> RS_STRIP_SHIFT];
        int left = rs_max_int(rs_max_int(solid.x0, op->bounds.x0), band.x0) - band.x0;
        int right = rs_min_int(solid.x1, op->bounds.x1);
        uint64_t bits = bits_between((left + (1 << shift) - 1) >> shift,
                                     right >= band.x1 ? COLUMNS : (right - band.x0) >> shift);
        added |= bits & ~cover->columns[i];
        cover->columns[i] |= bits;
    }
    return added != 0;
}

RsStatus rs_covers_push(const RsList *list, RsBin bin, RsWorker *worker, RsRect band)
{
    RsCover cover = {0};
    int shift = column_shift(band);
    for (size_t turn = list->last_hiding > 0 ? bin.count : 0; turn-- > 1;) {
        size_t index = rs_bin_member(bin, turn);
        const RsOp *op = &list->ops[index];
        if (index > list->last_hiding || op->kind != RS_OP_COLOR || op->has_stencil || !op->edges ||
            !op->edges->solids || !add_solids(&cover, op, band, shift))
            continue;
        cover.turn = turn;
        if (!RS_ARRAY_APPEND(worker->context, &worker->covers, cover))
            return rs_context_status(worker->context);
    }
    return RS_OK;
}

static RsStatus draw_runs(const RsOp *op, uint64_t seen, RsWorker *worker, const RsPixmap *band,
                          RsRect strip)
{
    int shift = column_shift(band->rect);
    RsStatus status = RS_OK;
    while (seen && status == RS_OK) {
        int first = __builtin_ctzll(seen), end;
        do {
            uint64_t filled = seen | (seen - 1);
            end = ~filled ? __builtin_ctzll(~filled) : COLUMNS;
            seen &= filled + 1;
        } while (seen && (__builtin_ctzll(seen) - end) << shift < LEAST_SKIP);

        RsRect run = {band->rect.x0 + (first << shift), strip.y0, band->rect.x0 + (end << shift),
                      strip.y1};
        status = rs_op_draw(op, worker, band, rs_rect_intersect(run, strip));
    }
    return status;
}

RsStatus rs_op_draw_uncovered(const RsOp *op, RsCover cover, RsWorker *worker, const RsPixmap *band,
                              RsRect area)
{
    int shift = column_shift(band->rect), left = band->rect.x0;
    uint64_t own = bits_between((area.x0 - left) >> shift, ((area.x1 - 1 - left) >> shift) + 1);
    int first = (area.y0 >> RS_STRIP_SHIFT) - (band->rect.y0 >> RS_STRIP_SHIFT);
    int last = ((area.y1 - 1) >> RS_STRIP_SHIFT) - (band->rect.y0 >> RS_STRIP_SHIFT);
    uint64_t hidden = 0, seen = 0;
    for (int i = first; i <= last; i++) {
        hidden |= own & cover.columns[i];
        seen |= own & ~cover.columns[i];
    }
    if (!seen)
        return RS_OK;

    if (op->kind == RS_OP_SOURCE)
        return draw_runs(op, seen, worker, band, area);

    /* Only kept edges can be drawn in many windows for the price of one. */
    if (!hidden || op->kind > RS_OP_SHADER || op->has_stencil || !op->edges)
        return rs_op_draw(op, worker, band, area);
    RsStatus status = RS_OK;
    for (int i = first; i <= last && status == RS_OK; i++)
        status = draw_runs(op, own & ~cover.columns[i], worker, band,
                           rs_rect_intersect(strip_of(band->rect, i), area));
    return status;
}
