/* feFlood. The colour stays in sRGB until some primitive mixes it, which a shadow never does. */
#include "render/filter/lower.h"

typedef struct Flood {
    RsStep step;
    float alpha;
} Flood;

static RsStatus render(const RsFilterRun *run, const RsStep *step, const RsPlanes *out)
{
    (void)run;
    rs_planes_fill(out, RS_ALPHA, ((const Flood *)step)->alpha);
    return RS_OK;
}

static const RsStepKind kind = {.render = render};

RsStep *rs_lower_flood(RsLowering *lowering, const RsPrimitive *primitive)
{
    Flood *flood = rs_step_add(lowering, &kind, sizeof *flood, NULL);
    if (!flood)
        return NULL;

    float channels[RS_CHANNELS];
    rs_color_channels(primitive->flood, false, channels);
    flood->step.tint = (RsTint){true, {channels[RS_RED], channels[RS_GREEN], channels[RS_BLUE]}};
    flood->alpha = channels[RS_ALPHA];
    if (flood->alpha == 0)
        flood->step.bounds = RS_NO_PIXELS;
    return &flood->step;
}
