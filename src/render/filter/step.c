#include "render/filter/step.h"

#include "render/filter/cache.h"

static void color_from_alpha(const RsFilterKernels *kernels, const RsTint *tint,
                             const RsPlanes *out)
{
    for (int y = out->rect.y0; y < out->rect.y1; y++) {
        RsPlaneRow row = rs_planes_row(out, y);
        for (int channel = row.first; channel < RS_ALPHA; channel++)
            kernels->weigh(row.channels[channel], row.channels[RS_ALPHA], 0,
                           (RsTaps){&(RsTap){0, 0, tint->channels[channel]}, 1},
                           rs_planes_width(out));
    }
}

RsStatus rs_step_fetch(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    RsRect rect = rs_rect_intersect(out->rect, step->bounds);
    rs_planes_clear_around(out, rect);
    if (rs_rect_is_empty(rect))
        return RS_OK;

    RsPlanes inside = rs_planes_window(out, rect), made = inside;
    if (step->tint.is_known)
        made.origin.first = RS_ALPHA;
    RsStatus status = step->cache ? rs_tile_cache_read(step->cache, run, &made)
                                  : step->kind->render(run, step, &made);
    if (status == RS_OK && made.origin.first != inside.origin.first)
        color_from_alpha(run->kernels, &step->tint, &inside);
    return status;
}

RsStatus rs_step_fetch_new(const RsFilterRun *run, const RsStep *step, RsRect rect, int first,
                           RsPlanes *planes)
{
    RsStatus status = rs_planes_init(planes, run->context, rect, first);
    if (status != RS_OK)
        return status;

    status = rs_step_fetch(run, step, planes);
    if (status != RS_OK)
        rs_planes_release(planes);
    return status;
}

RsRect rs_step_needs(const RsStep *step, RsRect wanted)
{
    return step->kind->needs ? step->kind->needs(step, wanted)
                             : rs_window_around(wanted, step->window);
}

RsRect rs_step_reach(const RsStep *step)
{
    if (step->is_unbounded || !step->inputs[0])
        return RS_EVERYWHERE;

    RsRect read = step->inputs[0]->bounds;
    if (step->inputs[1])
        read = rs_rect_union(read, step->inputs[1]->bounds);
    if (rs_rect_is_empty(read))
        return RS_NO_PIXELS;
    if (step->kind->reach)
        return step->kind->reach(step);

    RsRect window = step->window;
    return (RsRect){read.x0 - window.x1, read.y0 - window.y1, read.x1 - window.x0,
                    read.y1 - window.y0};
}

int rs_step_first_channel(const RsStep *step, int input, int wanted)
{
    if (step->uses[input] == RS_USE_AS_WANTED)
        return wanted;
    return step->uses[input] == RS_USE_ALL ? RS_RED : RS_ALPHA;
}
