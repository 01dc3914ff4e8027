/* The pixels that filters work on: a plane of floats for each channel, premultiplied, from 0 to 1.
 * Floats keep dark tones apart in linear light, and planes let a shadow do without colour. */
#ifndef RS_RENDER_FILTER_PLANES_H
#define RS_RENDER_FILTER_PLANES_H

#include "core/base/memory.h"
#include "core/geom/box.h"

enum { RS_RED, RS_GREEN, RS_BLUE, RS_ALPHA, RS_CHANNELS };

/* Where a run of pixels starts in each plane. */
typedef struct RsPlaneRow {
    float *channels[RS_CHANNELS];
    int first; /* RS_RED, or RS_ALPHA if there are no planes for colour. */
} RsPlaneRow;

typedef struct RsPlanes {
    RsPlaneRow origin; /* At (rect.x0, rect.y0). */
    size_t stride;
    RsRect rect;
    float *block; /* What rs_planes_init() allocated. */
} RsPlanes;

/* Allocates the channels from `first` on, without setting them. `rect` is not empty. */
RS_MUST_USE RsStatus rs_planes_init(RsPlanes *planes, RsContext *context, RsRect rect, int first);

/* Only for planes from rs_planes_init(). */
void rs_planes_release(RsPlanes *planes);

static inline RsPlaneRow rs_plane_row_after(RsPlaneRow row, size_t count)
{
    for (int channel = row.first; channel < RS_CHANNELS; channel++)
        row.channels[channel] += count;
    return row;
}

static inline size_t rs_planes_index(const RsPlanes *planes, int x, int y)
{
    return (size_t)(y - planes->rect.y0) * planes->stride + (size_t)(x - planes->rect.x0);
}

static inline float *rs_planes_at(const RsPlanes *planes, int channel, int x, int y)
{
    return planes->origin.channels[channel] + rs_planes_index(planes, x, y);
}

static inline RsPlaneRow rs_planes_row(const RsPlanes *planes, int y)
{
    return rs_plane_row_after(planes->origin, rs_planes_index(planes, planes->rect.x0, y));
}

static inline size_t rs_planes_width(const RsPlanes *planes)
{
    return (size_t)rs_rect_width(planes->rect);
}

/* The same pixels, seen through `rect`, which lies inside the planes. */
static inline RsPlanes rs_planes_window(const RsPlanes *planes, RsRect rect)
{
    size_t index = rs_planes_index(planes, rect.x0, rect.y0);
    return (RsPlanes){rs_plane_row_after(planes->origin, index), planes->stride, rect};
}

void rs_planes_fill(const RsPlanes *planes, int channel, float value);

/* Makes every pixel outside `kept` transparent. It is empty, or lies inside the planes. */
void rs_planes_clear_around(const RsPlanes *planes, RsRect kept);

/* Copies where the two overlap, which they do. `source` has every channel of `target`. */
void rs_planes_copy(const RsPlanes *target, const RsPlanes *source);

/* Sets pixel `index` of `target` to the bilinear sample at `point`. Pixel centres lie at halves,
 * and what is outside the planes is transparent. */
void rs_planes_sample(const RsPlanes *planes, RsPoint point, RsPlaneRow target, size_t index);

/* Every pixel that samples within `box` depend on. */
RsRect rs_planes_sampled_rect(RsBox box);

/* The pixels that `rect` depends on, if each depends on the offsets in `window`, both ends
 * included. */
static inline RsRect rs_window_around(RsRect rect, RsRect window)
{
    return (RsRect){rect.x0 + window.x0, rect.y0 + window.y0, rect.x1 + window.x1,
                    rect.y1 + window.y1};
}

/* Turns NaN into 0. */
static inline float rs_clamp_channel(float value, float high)
{
    float positive = value > 0 ? value : 0;
    return positive < high ? positive : high;
}

/* The factor that undoes premultiplication. What is all but transparent counts as black. */
#define RS_FAINTEST_ALPHA 1e-6f

static inline float rs_alpha_reciprocal(float alpha)
{
    return alpha > RS_FAINTEST_ALPHA ? 1 / alpha : 0;
}

#endif
