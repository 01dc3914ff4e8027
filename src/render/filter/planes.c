#include "render/filter/planes.h"

#include <string.h>

/* Rows start on lines of the processor's cache, since a vector that straddles two is slower. */
enum { LINE_BYTES = 64, LINE_VALUES = LINE_BYTES / sizeof(float) };

RsStatus rs_planes_init(RsPlanes *planes, RsContext *context, RsRect rect, int first)
{
    size_t stride = ((size_t)rs_rect_width(rect) + LINE_VALUES - 1) & -(size_t)LINE_VALUES;
    size_t area = stride * (size_t)rs_rect_height(rect) + LINE_VALUES;
    float *block = rs_alloc(context, area, (size_t)(RS_CHANNELS - first) * sizeof *block);
    if (!block)
        return rs_context_status(context);

    float *values = block + -(uintptr_t)block % LINE_BYTES / sizeof *block;
    *planes = (RsPlanes){{.first = first}, stride, rect, block};
    for (int channel = first; channel < RS_CHANNELS; channel++)
        planes->origin.channels[channel] = values + (size_t)(channel - first) * area;
    return RS_OK;
}

void rs_planes_release(RsPlanes *planes)
{
    rs_free(planes->block);
}

static void clear(const RsPlanes *planes, int channel, RsRect rect)
{
    if (rs_rect_is_empty(rect))
        return;
    size_t size = (size_t)rs_rect_width(rect) * sizeof(float);
    for (int y = rect.y0; y < rect.y1; y++)
        memset(rs_planes_at(planes, channel, rect.x0, y), 0, size);
}

void rs_planes_fill(const RsPlanes *planes, int channel, float value)
{
    RsRect rect = planes->rect;
    size_t width = rs_planes_width(planes);
    float *top = planes->origin.channels[channel];

    for (size_t x = 0; x < width; x++)
        top[x] = value;
    for (int y = rect.y0 + 1; y < rect.y1; y++)
        memcpy(rs_planes_at(planes, channel, rect.x0, y), top, width * sizeof *top);
}

void rs_planes_clear_around(const RsPlanes *planes, RsRect kept)
{
    RsRect all = planes->rect;
    if (rs_rect_is_empty(kept))
        kept = (RsRect){all.x0, all.y0, all.x0, all.y0};

    for (int channel = planes->origin.first; channel < RS_CHANNELS; channel++) {
        clear(planes, channel, (RsRect){all.x0, all.y0, all.x1, kept.y0});
        clear(planes, channel, (RsRect){all.x0, kept.y0, kept.x0, kept.y1});
        clear(planes, channel, (RsRect){kept.x1, kept.y0, all.x1, kept.y1});
        clear(planes, channel, (RsRect){all.x0, kept.y1, all.x1, all.y1});
    }
}

void rs_planes_copy(const RsPlanes *target, const RsPlanes *source)
{
    RsRect rect = rs_rect_intersect(target->rect, source->rect);
    size_t size = (size_t)rs_rect_width(rect) * sizeof(float);

    for (int channel = target->origin.first; channel < RS_CHANNELS; channel++) {
        for (int y = rect.y0; y < rect.y1; y++)
            memcpy(rs_planes_at(target, channel, rect.x0, y),
                   rs_planes_at(source, channel, rect.x0, y), size);
    }
}

/* The two pixels along one axis that a sample lies between. One that is outside the planes has no
 * weight, and the place of one that is inside. */
typedef struct Neighbors {
    size_t places[2];
    float weights[2];
} Neighbors;

static inline Neighbors find_neighbors(double position, int low, int high, size_t step)
{
    int before = rs_floor_int(position - 0.5);
    float share = (float)(position - 0.5 - before);
    bool has_before = before >= low && before < high;
    bool has_after = before + 1 >= low && before + 1 < high;

    return (Neighbors){{has_before ? (size_t)(before - low) * step : 0,
                        has_after ? (size_t)(before + 1 - low) * step : 0},
                       {has_before ? 1 - share : 0, has_after ? share : 0}};
}

void rs_planes_sample(const RsPlanes *planes, RsPoint point, RsPlaneRow target, size_t index)
{
    Neighbors x = find_neighbors(point.x, planes->rect.x0, planes->rect.x1, 1);
    Neighbors y = find_neighbors(point.y, planes->rect.y0, planes->rect.y1, planes->stride);

    for (int channel = target.first; channel < RS_CHANNELS; channel++) {
        const float *above = planes->origin.channels[channel] + y.places[0];
        const float *below = planes->origin.channels[channel] + y.places[1];
        float upper = above[x.places[0]] * x.weights[0] + above[x.places[1]] * x.weights[1];
        float lower = below[x.places[0]] * x.weights[0] + below[x.places[1]] * x.weights[1];
        target.channels[channel][index] = upper * y.weights[0] + lower * y.weights[1];
    }
}

RsRect rs_planes_sampled_rect(RsBox box)
{
    return rs_rect_grow(rs_box_round_out(box), 1, 1);
}
