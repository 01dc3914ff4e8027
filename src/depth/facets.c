/* Facets are binned by band, and a band is drawn in tiles whose samples fit the cache. */
#include "depth/facets.h"

#include <string.h>

enum { BAND_ROWS = 16, TILE_COLUMNS = 256, FACETS_PER_POLL = 4096 };

struct RsBinEntry {
    int x0, x1;
    RsFacet facet;
};

/* Takes the finished samples of a tile into the target. */
typedef void Resolve(const RsFacets *facets, const RsSamples *samples, const RsPixmap *target);

void rs_facets_release(RsFacets *facets)
{
    rs_free(facets->corners.items);
    rs_free(facets->list.items);
    rs_free(facets->bin_ends);
    rs_free(facets->entries);
}

static RsRect facet_bounds(const RsFacets *facets, RsFacet facet, RsRect limit)
{
    const RsCorner *corners = facets->corners.items;
    return rs_rect_intersect(rs_corners_bounds(&corners[facet.corners[0]],
                                               &corners[facet.corners[1]],
                                               &corners[facet.corners[2]], RS_GRID_SIDE),
                             limit);
}

static RsRect corners_bounds(const RsFacets *facets)
{
    RsCorner low = {INT32_MAX / 2, INT32_MAX / 2}, high = {INT32_MIN / 2, INT32_MIN / 2};

    for (size_t i = 0; i < facets->corners.count; i++) {
        const RsCorner *corner = &facets->corners.items[i];
        low = (RsCorner){rs_min_int(low.x, corner->x), rs_min_int(low.y, corner->y)};
        high = (RsCorner){rs_max_int(high.x, corner->x), rs_max_int(high.y, corner->y)};
    }
    return rs_corners_bounds(&low, &high, &high, RS_GRID_SIDE);
}

/* Bands start at multiples of their height, as the renderer's usually do. */
static int band_of(const RsFacets *facets, int y)
{
    return rs_floor_div(y, BAND_ROWS) - rs_floor_div(facets->bounds.y0, BAND_ROWS);
}

/* A counting sort: each bin's end starts out at its start, and moves up as it is filled. */
static size_t find_bin_starts(RsFacets *facets, int band_count)
{
    size_t *changes = facets->bin_ends, size = 0, total = 0;

    for (size_t i = 0; i < facets->list.count; i++) {
        RsRect rect = facet_bounds(facets, facets->list.items[i], facets->bounds);
        if (!rs_rect_is_empty(rect)) {
            changes[band_of(facets, rect.y0)]++;
            changes[band_of(facets, rect.y1 - 1) + 1]--;
        }
    }
    for (int band = 0; band < band_count; band++) {
        size += changes[band];
        facets->bin_ends[band] = total;
        total += size;
    }
    return total;
}

RsStatus rs_facets_finish(RsFacets *facets, RsRect limit)
{
    RsRect bounds = rs_rect_intersect(corners_bounds(facets), limit);
    if (facets->list.count == 0 || rs_rect_is_empty(bounds))
        return RS_OK;

    facets->bounds = bounds;
    int band_count = band_of(facets, bounds.y1 - 1) + 1;
    facets->bin_ends = rs_alloc_zeroed(facets->context, (size_t)band_count + 1, sizeof(size_t));
    if (facets->bin_ends)
        facets->entries =
            rs_alloc(facets->context, find_bin_starts(facets, band_count), sizeof(RsBinEntry));
    if (!facets->entries)
        return rs_context_status(facets->context);

    for (size_t i = 0; i < facets->list.count; i++) {
        RsFacet facet = facets->list.items[i];
        RsRect rect = facet_bounds(facets, facet, bounds);
        if (rs_rect_is_empty(rect))
            continue;
        for (int band = band_of(facets, rect.y0); band <= band_of(facets, rect.y1 - 1); band++)
            facets->entries[facets->bin_ends[band]++] = (RsBinEntry){rect.x0, rect.x1, facet};
    }
    return RS_OK;
}

/* Depth starts at whichever plane lets the first surface pass. */
static void clear(const RsSamples *samples)
{
    bool keeps_farthest = (samples->passes & (RS_PASS_LESS | RS_PASS_GREATER)) == RS_PASS_GREATER;
    size_t count = rs_samples_index(samples, samples->rect.x0, samples->rect.y1);

    memset(samples->colors, 0, count * sizeof *samples->colors);
    samples->depths[0] = keeps_farthest ? 0 : 1;
    for (size_t done = 1; done < count; done *= 2)
        memcpy(samples->depths + done, samples->depths,
               (done < count - done ? done : count - done) * sizeof *samples->depths);
}

static RsStatus draw_tile(const RsFacets *facets, const RsSamples *samples, Resolve *resolve,
                          const RsPixmap *target)
{
    const RsTriangleKernels *kernels =
        RS_KERNELS_SELECT(facets->context->simd, rs_triangle_kernels);
    const RsCorner *corners = facets->corners.items;
    int band = band_of(facets, samples->rect.y0);
    size_t drawn = 0;

    for (size_t i = band > 0 ? facets->bin_ends[band - 1] : 0; i < facets->bin_ends[band]; i++) {
        const RsBinEntry *entry = &facets->entries[i];
        const uint32_t *at = entry->facet.corners;
        RsTriangle triangle;

        if (entry->x1 <= samples->rect.x0 || entry->x0 >= samples->rect.x1 ||
            !rs_triangle_init(&triangle, &corners[at[0]], &corners[at[1]], &corners[at[2]],
                              samples))
            continue;
        if (drawn == 0)
            clear(samples);
        if (drawn++ % FACETS_PER_POLL == 0 && rs_context_poll(facets->context) != RS_OK)
            return rs_context_status(facets->context);
        kernels->draw(&triangle, samples);
    }
    if (drawn > 0)
        resolve(facets, samples, target);
    return RS_OK;
}

static RsStatus draw_tiles(const RsFacets *facets, int side, Resolve *resolve,
                           const RsPixmap *target)
{
    RsRect rect = rs_rect_intersect(target->rect, facets->bounds);
    if (rs_rect_is_empty(rect))
        return RS_OK;

    size_t count =
        (size_t)(rs_min_int(rs_rect_width(rect), TILE_COLUMNS) * BAND_ROWS * side * side);
    RsSamples samples = {.side = side, .passes = facets->passes};
    samples.colors = rs_alloc(facets->context, count, sizeof *samples.colors);
    samples.depths = rs_alloc(facets->context, count, sizeof *samples.depths);

    RsStatus status = rs_context_status(facets->context);
    for (int y = rect.y0 - rs_floor_mod(rect.y0, BAND_ROWS); y < rect.y1; y += BAND_ROWS) {
        for (int x = rect.x0; x < rect.x1 && status == RS_OK; x += TILE_COLUMNS) {
            samples.rect = rs_rect_intersect((RsRect){x, y, x + TILE_COLUMNS, y + BAND_ROWS}, rect);
            status = draw_tile(facets, &samples, resolve, target);
        }
    }
    rs_free(samples.colors);
    rs_free(samples.depths);
    return status;
}

static void resolve_colors(const RsFacets *facets, const RsSamples *samples, const RsPixmap *target)
{
    const RsTriangleKernels *kernels =
        RS_KERNELS_SELECT(facets->context->simd, rs_triangle_kernels);
    RsRect rect = samples->rect;

    for (int y = rect.y0; y < rect.y1; y++)
        kernels->resolve(samples->colors + rs_samples_index(samples, rect.x0, y), samples->side,
                         rs_pixmap_at(target, rect.x0, y), (size_t)rs_rect_width(rect));
}

static void resolve_depths(const RsFacets *facets, const RsSamples *samples, const RsPixmap *target)
{
    (void)facets;
    for (int y = samples->rect.y0; y < samples->rect.y1; y++) {
        for (int x = samples->rect.x0; x < samples->rect.x1; x++) {
            size_t index = rs_samples_index(samples, x, y);
            if (samples->colors[index] != 0)
                *rs_pixmap_at(target, x, y) =
                    (RsPixel)rs_round_int(rs_clamp(samples->depths[index], 0, 1) * RS_DEPTH_FAR);
        }
    }
}

RsStatus rs_facets_draw(const RsFacets *facets, bool is_smooth, const RsPixmap *target)
{
    return draw_tiles(facets, is_smooth ? RS_GRID_SIDE : 1, resolve_colors, target);
}

RsStatus rs_facets_draw_depth(const RsFacets *facets, const RsPixmap *target)
{
    return draw_tiles(facets, 1, resolve_depths, target);
}
