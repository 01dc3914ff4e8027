/* Nodes as the input of a filter: SourceGraphic, feImage and the like. */
#include "render/filter/cache.h"
#include "render/filter/lower.h"

typedef struct Content {
    RsStep step;
    const RsGroup *group; /* NULL for the backdrop. */
    const void *handle;   /* NULL if that is read from the target. */
} Content;

static void unpack(const RsFilterRun *run, const RsPixmap *pixmap, const RsPlanes *out)
{
    RS_ASSERT(rs_rect_contains(pixmap->rect, out->rect));
    for (int y = out->rect.y0; y < out->rect.y1; y++)
        run->kernels->unpack(rs_planes_row(out, y), rs_pixmap_at(pixmap, out->rect.x0, y),
                             rs_planes_width(out));
}

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    const void *handle = ((const Content *)step)->handle;
    if (!handle) {
        unpack(run, run->target, out);
        return RS_OK;
    }

    RsPixmap pixmap;
    RsStatus status = rs_pixmap_init(&pixmap, run->context, out->rect);
    if (status != RS_OK)
        return status;

    status = run->host->draw(handle, run->worker, &pixmap);
    if (status == RS_OK)
        unpack(run, &pixmap, out);
    rs_pixmap_release(&pixmap);
    return status;
}

static const RsStepKind kind = {.render = render};

RsStep *rs_lower_content(RsLowering *lowering, const RsPrimitive *primitive)
{
    Content *content = rs_step_add(lowering, &kind, sizeof *content, NULL);
    if (!content)
        return NULL;

    content->group = primitive->kind == RS_PRIMITIVE_IMAGE ? primitive->image : lowering->group;
    content->step.bounds = rs_lowered_region(lowering, primitive->region);
    content->step.tint = rs_tint_of_children(content->group);
    return &content->step;
}

/* The backdrop lies in the picture's pixels, so a turned filter turns it back. */
RsStep *rs_lower_backdrop(RsLowering *lowering, const RsPrimitive *primitive)
{
    RsStep *step = rs_step_add(lowering, &kind, sizeof(Content), NULL);
    RsMatrix back;
    if (!step)
        return NULL;
    step->reads_backdrop = true;
    if (!rs_matrix_equals(lowering->turn, RS_IDENTITY) && rs_matrix_invert(lowering->turn, &back))
        return rs_step_resample(lowering, step, back);
    step->bounds = rs_lowered_region(lowering, primitive->region);
    return step;
}

RsStatus rs_step_prepare_content(RsLowering *lowering, RsStep *step, const RsFilterHost *host)
{
    if (step->kind != &kind || rs_step_is_empty(step) ||
        (step->reads_backdrop && lowering->reads_target))
        return RS_OK;

    Content *content = (Content *)step;
    RsFilterRequest request = {content->group, lowering->to_pixels, step->bounds,
                               step->demand.wanted, !rs_matrix_equals(lowering->turn, RS_IDENTITY)};
    RsFilterContent prepared;
    RsStatus status = host->prepare(host->self, &request, &prepared);
    if (status != RS_OK)
        return status;

    content->handle = prepared.handle;
    lowering->work += prepared.work;
    step->is_costly = prepared.has_filters;
    step->bounds = rs_rect_intersect(step->bounds, prepared.bounds);
    if (step->reads_backdrop)
        step->tile_size = RS_USUAL_TILE_SIZE;
    return RS_OK;
}
