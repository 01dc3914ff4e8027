/* Demand flows from the result back to the sources. Besides a rectangle and channels, it says how
 * wasteful it would be to make a step's pixels afresh whenever they are asked for:
 *
 * - the margin is what windows have added to each request since the nearest cache;
 * - the visits count the paths along which each pixel is asked for. A drop shadow visits its source
 *   twice, which is cheaper than keeping it, unless nested filters would multiply the work. */
#include "render/filter/schedule.h"

#include "core/pixel/stripe.h"

enum { MOST_MARGIN_X = 96, MOST_MARGIN_Y = 4, MOST_VISITS = 2 };

static bool deserves_cache(const RsStep *step)
{
    const RsStepDemand *demand = &step->demand;
    return step->tile_size.x > 0 || demand->margin.x > MOST_MARGIN_X ||
           demand->margin.y > MOST_MARGIN_Y || demand->visits > (step->is_costly ? 1 : MOST_VISITS);
}

static int first_channel(const RsStep *step)
{
    return step->demand.has_color && !step->tint.is_known ? RS_RED : RS_ALPHA;
}

static void pass_demand(const RsStep *step, int index)
{
    RsStep *input = step->inputs[index];
    bool is_cached = deserves_cache(step);
    RsExtent margin = is_cached ? (RsExtent){0, 0} : step->demand.margin;
    margin.x += rs_rect_width(step->window);
    margin.y += step->rereads_input ? MOST_MARGIN_Y + 1 : rs_rect_height(step->window);

    input->demand.rect = rs_rect_union(input->demand.rect, rs_step_needs(step, step->bounds));
    if (!rs_rect_is_empty(step->demand.wanted))
        input->demand.wanted =
            rs_rect_union(input->demand.wanted, rs_step_needs(step, step->demand.wanted));
    input->demand.margin.x = rs_max_int(input->demand.margin.x, margin.x);
    input->demand.margin.y = rs_max_int(input->demand.margin.y, margin.y);
    input->demand.visits += is_cached ? 1 : step->demand.visits;
    input->demand.has_color |= rs_step_first_channel(step, index, first_channel(step)) == RS_RED;
}

static void find_demand(RsStep *result, RsRect canvas, RsRect wanted)
{
    for (RsStep *step = result; step; step = step->earlier)
        step->demand = (RsStepDemand){0};
    result->demand = (RsStepDemand){canvas, wanted, .visits = 1, .has_color = true};

    for (RsStep *step = result; step; step = step->earlier) {
        step->bounds = rs_rect_intersect(step->bounds, step->demand.rect);
        step->demand.wanted = rs_rect_intersect(step->bounds, step->demand.wanted);
        if (rs_step_is_empty(step)) {
            step->bounds = RS_NO_PIXELS;
            continue;
        }
        for (int i = 0; i < 2 && step->inputs[i]; i++)
            pass_demand(step, i);
    }
}

/* Whether each pixel of the result needs just the same pixel of the backdrop, and at once. */
static bool reads_backdrop_in_place(const RsStep *result)
{
    for (const RsStep *step = result; step; step = step->earlier) {
        bool is_pointwise = !step->kind->needs && rs_rect_contains((RsRect){0}, step->window) &&
                            rs_rect_contains(step->window, (RsRect){0});
        if (step->reads_backdrop && !rs_step_is_empty(step) &&
            (!is_pointwise || step->is_costly || deserves_cache(step)))
            return false;
    }
    return result->reads_backdrop;
}

static RsStatus add_cache(RsArena *arena, RsTileStore *store, RsStep *step)
{
    RsExtent size = step->tile_size.x > 0 ? step->tile_size : RS_USUAL_TILE_SIZE;
    step->cache = rs_tile_cache_new(arena, store, step, size, first_channel(step));
    if (!step->cache)
        return rs_context_status(arena->context);

    /* What feeds a tall tile is needed again only when the next one is. */
    if (step->inputs[0]) {
        RsRect one = rs_step_needs(step, (RsRect){0, 0, 1, size.y});
        RsRect two = rs_step_needs(step, (RsRect){0, 0, 1, 2 * size.y});
        int stripes = (rs_rect_height(two) - rs_rect_height(one)) / RS_STRIPE_ROWS;
        size_t lifetime = (size_t)arena->context->threads + (size_t)rs_max_int(stripes, 0);
        store->lifetime = lifetime > store->lifetime ? lifetime : store->lifetime;
    }
    return RS_OK;
}

RsStatus rs_filter_schedule(RsLowering *lowering, RsRect canvas, RsRect wanted,
                            const RsFilterHost *host, RsTileStore *store)
{
    RsStep *result = lowering->last;
    RsStatus status = RS_OK;

    /* Content is prepared only for what is needed of it, and only then knows its bounds. */
    find_demand(result, canvas, wanted);
    lowering->reads_target = host->is_target_backdrop && reads_backdrop_in_place(result);
    for (RsStep *step = lowering->first; step != result->later && status == RS_OK;
         step = step->later) {
        status = rs_step_prepare_content(lowering, step, host);
        rs_step_finish(step);
    }
    find_demand(result, canvas, wanted);

    for (RsStep *step = result; step && status == RS_OK; step = step->earlier) {
        double area = rs_rect_area(step->demand.wanted);
        lowering->work += area * step->work;
        status = rs_limit_check(lowering->arena->context, RS_LIMIT_PIXELS, area);
        if (status == RS_OK && !rs_step_is_empty(step) && deserves_cache(step))
            status = add_cache(lowering->arena, store, step);
    }
    return status;
}
