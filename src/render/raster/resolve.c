#include "render/raster/resolve.h"

#include <string.h>

#include "core/pixel/composite.h"
#include "render/raster/area.h"

/* Turns one row into spans. Positions are from the window's left. */
typedef struct Resolver {
    const RsResolveKernels *kernels;
    uint8_t *coverage;
    RsSpan *spans, *end;
    int origin, width;
    int x;         /* Pixels before this are resolved. */
    int run_start; /* Of the coverage bytes that no span holds yet. */
    int32_t sum;
} Resolver;

static inline void end_run(Resolver *resolver, int end)
{
    int start = resolver->run_start;
    if (start < end)
        *resolver->end++ =
            (RsSpan){resolver->origin + start, end - start, resolver->coverage + start};
}

/* No edge lies between here and `end`, so coverage stays as it is. */
static inline void cross_gap(Resolver *resolver, int end)
{
    uint8_t coverage = rs_cell_coverage(resolver->sum);
    if (coverage == 0 || coverage == 255) {
        end_run(resolver, resolver->x);
        resolver->run_start = end;
        if (coverage == 255)
            *resolver->end++ = (RsSpan){resolver->origin + resolver->x, end - resolver->x, NULL};
    } else {
        memset(resolver->coverage + resolver->x, coverage, (size_t)(end - resolver->x));
    }
}

static inline void resolve_block(Resolver *resolver, int32_t *changes, int start)
{
    if (rs_min_int(start, resolver->width) > resolver->x)
        cross_gap(resolver, rs_min_int(start, resolver->width));

    resolver->sum =
        resolver->kernels->cover(changes + start, resolver->sum, resolver->coverage + start);
    resolver->x = start + RS_CELL_BLOCK;
}

static void resolve_to_spans(RsCells *cells, const RsSpanSink *sink)
{
    for (int y = cells->window.y0; y < cells->window.y1; y++) {
        int32_t *row = rs_cells_row(cells, y);
        uint64_t *flags = rs_cells_row_flags(cells, y);
        int width = rs_rect_width(cells->window);
        Resolver resolver = {RS_KERNELS_SELECT(cells->simd, rs_resolve_kernels),
                             cells->coverage,
                             cells->spans,
                             cells->spans,
                             cells->window.x0,
                             width};

        for (int x = 0; x < (int)cells->stride; x += RS_CELLS_PER_WORD) {
            for (uint64_t word = rs_cells_take_word(flags++); word; word &= word - 1)
                resolve_block(&resolver, row, x + rs_cells_first_block(word));
        }
        if (resolver.x < width)
            cross_gap(&resolver, width);
        end_run(&resolver, width);
        if (resolver.end > resolver.spans)
            sink->take(sink->self, y, resolver.spans, (size_t)(resolver.end - resolver.spans));
    }
}

void rs_cells_resolve(RsCells *cells, const RsSpanSink *sink)
{
    rs_cells_settle(cells);
    if (sink->take)
        resolve_to_spans(cells, sink);
    else
        RS_KERNELS_SELECT(cells->simd, rs_resolve_kernels)->paint(cells, sink->target, sink->color);
}

static int32_t cover(int32_t *changes, int32_t sum, uint8_t *coverage)
{
    for (int i = 0; i < RS_CELL_BLOCK; i++) {
        coverage[i] = rs_cell_coverage(sum += changes[i]);
        changes[i] = 0;
    }
    return sum;
}

static void paint_spans(void *self, int y, const RsSpan *spans, size_t count)
{
    const RsSpanSink *sink = self;
    for (const RsSpan *span = spans; span < spans + count; span++)
        rs_compositor_scalar.paint(rs_pixmap_at(sink->target, span->x, y), sink->color,
                                   (size_t)span->length, span->coverage);
}

static void paint(RsCells *cells, const RsPixmap *target, RsPixel color)
{
    RsSpanSink sink = {paint_spans, &sink, target, color};
    resolve_to_spans(cells, &sink);
}

const RsResolveKernels rs_resolve_kernels_scalar = {cover, paint};
