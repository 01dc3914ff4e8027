#include "render/filter/plan.h"

#include "render/filter/schedule.h"

/* The result is made in pieces that fit the processor's cache. */
enum { PIECE_COLUMNS = 512, PIECE_ROWS = 32 };

struct RsFilterPlan {
    RsContext *context;
    RsLowering lowering;
    const RsStep *result; /* NULL if there is nothing to draw. */
    RsFilterHost host;
    RsTileStore store;
};

RsFilterPlan *rs_filter_plan_new(RsArena *arena, const RsGroup *group, RsMatrix transform)
{
    RsFilterPlan *plan = RS_ARENA_NEW(arena, RsFilterPlan);
    if (!plan || rs_lower_filter(arena, group, transform, &plan->lowering) != RS_OK)
        return NULL;

    plan->context = arena->context;
    plan->result = plan->lowering.last;
    rs_tile_store_init(&plan->store, arena->context);
    return plan;
}

int rs_filter_plan_depth(const RsFilterPlan *plan)
{
    return plan->result ? plan->result->depth : 0;
}

RsStatus rs_filter_plan_prepare(RsFilterPlan *plan, RsRect canvas, RsRect wanted,
                                const RsFilterHost *host)
{
    plan->host = *host;
    return plan->result ? rs_filter_schedule(&plan->lowering, canvas, wanted, host, &plan->store)
                        : RS_OK;
}

void rs_filter_plan_release(RsFilterPlan *plan)
{
    rs_tile_store_release(&plan->store);
}

RsRect rs_filter_plan_bounds(const RsFilterPlan *plan)
{
    return plan->result ? plan->result->bounds : RS_NO_PIXELS;
}

double rs_filter_plan_work(const RsFilterPlan *plan)
{
    return plan->lowering.work;
}

bool rs_filter_plan_reads_target(const RsFilterPlan *plan)
{
    return plan->lowering.reads_target;
}

static RsStatus draw_piece(const RsFilterRun *run, const RsStep *result, const RsPixmap *target,
                           RsRect rect)
{
    RsPlanes planes;
    RsStatus status = rs_context_poll(run->context);
    if (status == RS_OK)
        status = rs_step_fetch_new(run, result, rect, result->tint.is_known ? RS_ALPHA : RS_RED,
                                   &planes);
    if (status != RS_OK)
        return status;

    RsPixel tint = rs_tint_pixel(result->tint);
    for (int y = rect.y0; y < rect.y1; y++)
        run->kernels->lay(rs_pixmap_at(target, rect.x0, y), rs_planes_row(&planes, y), tint,
                          rs_planes_width(&planes));
    rs_planes_release(&planes);
    return RS_OK;
}

RsStatus rs_filter_plan_draw(RsFilterPlan *plan, void *worker, const RsPixmap *target)
{
    RsFilterRun run = {plan->context, RS_KERNELS_SELECT(plan->context->simd, rs_filter_kernels),
                       &plan->host, worker, target};
    RsRect rect = rs_rect_intersect(target->rect, rs_filter_plan_bounds(plan));

    for (int y = rect.y0; y < rect.y1; y += PIECE_ROWS) {
        for (int x = rect.x0; x < rect.x1; x += PIECE_COLUMNS) {
            RsRect piece =
                rs_rect_intersect((RsRect){x, y, x + PIECE_COLUMNS, y + PIECE_ROWS}, rect);
            RsStatus status = draw_piece(&run, plan->result, target, piece);
            if (status != RS_OK)
                return status;
        }
    }
    return RS_OK;
}

void rs_filter_plan_age(RsFilterPlan *plan)
{
    rs_tile_store_age(&plan->store);
}
