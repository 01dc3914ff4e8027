#include "cli/stand_in/gs_bbox.h"

#include <math.h>
#include <string.h>

#include "cli/stand_in/kit.h"

/* The first look finds the ink on a page that may be painted white, and the second measures it. */
enum { LOOKS = 2, LOOK_SIDE = 2000 };

typedef struct Measurer {
    RastrumContext *context;
    RastrumStatus status;
} Measurer;

static bool scan_row(void *user, int y, const uint8_t *pixels, int width)
{
    static const uint8_t white[] = {255, 255, 255, 255};
    RastrumBox *ink = user;
    int left = 0, right = width;
    while (left < right && memcmp(pixels + 4 * left, white, 4) == 0)
        left++;
    while (left < right && memcmp(pixels + 4 * (right - 1), white, 4) == 0)
        right--;
    if (left < right)
        *ink = (RastrumBox){fmin(ink->x0, left), fmin(ink->y0, y), fmax(ink->x1, right), y + 1};
    return true;
}

static bool has_area(RastrumBox box)
{
    return box.x1 > box.x0 && box.y1 > box.y0;
}

static RastrumBox intersect(RastrumBox a, RastrumBox b)
{
    return (RastrumBox){fmax(a.x0, b.x0), fmax(a.y0, b.y0), fmin(a.x1, b.x1), fmin(a.y1, b.y1)};
}

/* Shrinks the box, which is in the page's pixels. */
static RastrumStatus take_look(RastrumContext *context, const RastrumPage *page, RastrumBox *box)
{
    RastrumPoint size = {box->x1 - box->x0, box->y1 - box->y0};
    double scale = fmin(LOOK_SIDE / fmax(size.x, size.y), 20);
    RastrumBox ink = {INFINITY, INFINITY, 0, 0};
    RastrumStatus status =
        kit_place(context, (RastrumPoint){size.x * scale, size.y * scale},
                  (RastrumMatrix){scale, 0, 0, scale, -box->x0 * scale, -box->y0 * scale});
    if (status == RASTRUM_OK)
        status = rastrum_page_draw_rows(context, page, RASTRUM_RGBA_PREMULTIPLIED, scan_row, &ink);
    *box = intersect(*box, (RastrumBox){box->x0 + ink.x0 / scale, box->y0 + ink.y0 / scale,
                                        box->x0 + ink.x1 / scale, box->y0 + ink.y1 / scale});
    return status;
}

/* As Ghostscript's does, the box errs outwards by a hundredth of a point. */
static void print_box(RastrumBox box, double page_height)
{
    RastrumBox points = {0};
    if (has_area(box))
        points = (RastrumBox){fmax(0, 0.75 * box.x0 - 0.01),
                              fmax(0, 0.75 * (page_height - box.y1) - 0.01), 0.75 * box.x1 + 0.01,
                              0.75 * (page_height - box.y0) + 0.01};
    console_say("%%%%BoundingBox: %.0f %.0f %.0f %.0f", floor(points.x0), floor(points.y0),
                ceil(points.x1), ceil(points.y1));
    console_say("%%%%HiResBoundingBox: %f %f %f %f", points.x0, points.y0, points.x1, points.y1);
}

static bool measure_page(void *user, RastrumPage *page)
{
    Measurer *measurer = user;
    RastrumBox box;
    measurer->status = rastrum_page_bounds(measurer->context, page, NULL, &box);
    box = intersect(box, (RastrumBox){0, 0, rastrum_page_width(page), rastrum_page_height(page)});
    for (int i = 0; i < LOOKS && measurer->status == RASTRUM_OK && has_area(box); i++)
        measurer->status = take_look(measurer->context, page, &box);

    if (measurer->status == RASTRUM_OK)
        print_box(box, rastrum_page_height(page));
    rastrum_page_free(page);
    return measurer->status == RASTRUM_OK;
}

static Outcome measure_input(const Plan *plan, const Input *input)
{
    Measurer measurer = {checked(rastrum_context_copy(plan->context))};
    RastrumContext *context = checked(rastrum_context_copy(plan->context));
    rastrum_context_on_page(context, measure_page, &measurer);

    Reading reading = input_read(input, context);
    Outcome outcome = measurer.status != RASTRUM_OK
                          ? console_check(input_title(input), measurer.context, measurer.status)
                          : console_check(input_title(input), context, reading.status);
    reading_release(&reading);
    rastrum_context_free(measurer.context);
    return outcome;
}

Outcome gs_bbox_print(const Plan *plan)
{
    Outcome outcome = measure_input(plan, &plan->inputs.items[0]);
    for (size_t i = 0; outcome == OUTCOME_DONE && i < plan->sequels.count; i++)
        outcome = measure_input(plan, &plan->sequels.items[i]);
    return outcome;
}
