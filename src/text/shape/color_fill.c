/* The colours and gradients of a COLR table. */
#include "core/base/cursor.h"
#include "text/shape/color_paint.h"

uint32_t rs_painter_read(const RsGlyphPainter *painter, size_t at, size_t size)
{
    RsCursor cursor = rs_cursor_at(painter->styled->color_table, at);
    uint32_t value = rs_cursor_big(&cursor, size);
    return cursor.has_run_out ? 0 : value;
}

RsColor rs_painter_color(const RsGlyphPainter *painter, unsigned index)
{
    if (index >= painter->palette_size)
        return painter->text_color;

    const RsFontPalette *chosen = painter->styled->palette;
    for (size_t i = chosen ? chosen->override_count : 0; i-- > 0;) {
        if (chosen->overrides[i].index == index)
            return chosen->overrides[i].color;
    }
    FT_Color color = painter->palette[index];
    return (RsColor){color.red / 255.0f, color.green / 255.0f, color.blue / 255.0f,
                     color.alpha / 255.0f};
}

static RsColor read_color(const RsGlyphPainter *painter, size_t at)
{
    RsColor color = rs_painter_color(painter, rs_painter_read(painter, at, 2));
    color.alpha *= (float)rs_clamp(rs_painter_read_fraction(painter, at + 2), 0, 1);
    return color;
}

/* Reads a gradient's stops into rising order. NULL if there are none, and on failure. */
static RsStop *read_stops(const RsGlyphPainter *painter, size_t paint, size_t *count)
{
    enum { MAX_STOPS = 256 };
    size_t line = rs_painter_follow(painter, paint);
    size_t stop_size = rs_painter_read(painter, paint, 1) % 2 == 1 ? 10 : 6;
    *count = (size_t)rs_min_int((int)rs_painter_read(painter, line + 1, 2), MAX_STOPS);
    RsStop *stops = *count > 0 ? rs_arena_alloc(painter->arena, *count, sizeof *stops) : NULL;

    for (size_t i = 0; stops && i < *count; i++) {
        size_t at = line + 3 + i * stop_size, place = i;
        RsStop stop = {rs_painter_read_fraction(painter, at), read_color(painter, at + 2)};
        for (; place > 0 && stops[place - 1].offset > stop.offset; place--)
            stops[place] = stops[place - 1];
        stops[place] = stop;
    }
    return stops;
}

/* A colour line may start and end anywhere, so the gradient's ends move to its outermost stops. */
static void fit_to_stops(RsGradient *gradient, RsStop *stops)
{
    double first = stops[0].offset, last = stops[gradient->stop_count - 1].offset;
    if (last == first)
        last = first + 1e-6;
    for (size_t i = 0; i < gradient->stop_count; i++)
        stops[i].offset = (stops[i].offset - first) / (last - first);

    RsGradient whole = *gradient;
    double growth = whole.end_radius - whole.start_radius;
    gradient->start = rs_point_mix(whole.start, whole.end, first);
    gradient->end = rs_point_mix(whole.start, whole.end, last);
    gradient->start_radius = rs_max(whole.start_radius + growth * first, 0);
    gradient->end_radius = rs_max(whole.start_radius + growth * last, 0);
    gradient->start_angle = whole.start_angle + (whole.end_angle - whole.start_angle) * first;
    gradient->end_angle = whole.start_angle + (whole.end_angle - whole.start_angle) * last;
    gradient->stops = stops;
}

static RsPaint *new_gradient(const RsGlyphPainter *painter, size_t at, RsGradient gradient)
{
    static const RsSpread spreads[] = {RS_SPREAD_PAD, RS_SPREAD_REPEAT, RS_SPREAD_REFLECT};
    RsStop *stops = read_stops(painter, at, &gradient.stop_count);
    RsPaint *paint = stops ? rs_paint_new(painter->arena, RS_BLACK) : NULL;
    if (!paint)
        return NULL;

    uint32_t extend = rs_painter_read(painter, rs_painter_follow(painter, at), 1);
    gradient.spread = spreads[extend < RS_COUNT(spreads) ? extend : 0];
    fit_to_stops(&gradient, stops);
    paint->gradient = rs_arena_copy(painter->arena, &gradient, 1, sizeof gradient);
    return paint->gradient ? paint : NULL;
}

/* Lines of equal colour run parallel to the one from the first point to the third. */
static RsPaint *new_linear(const RsGlyphPainter *painter, size_t at)
{
    RsPoint start = rs_painter_read_point(painter, at + 4);
    RsPoint along = rs_point_subtract(rs_painter_read_point(painter, at + 8), start);
    RsPoint level = rs_point_subtract(rs_painter_read_point(painter, at + 12), start);
    double length_squared = rs_point_dot(level, level);
    if (length_squared > 0)
        along = rs_point_subtract(
            along, rs_point_scale(level, rs_point_dot(along, level) / length_squared));
    return new_gradient(painter, at,
                        (RsGradient){.start = start, .end = rs_point_add(start, along)});
}

static RsPaint *new_radial(const RsGlyphPainter *painter, size_t at)
{
    RsGradient gradient = {
        .is_radial = true,
        .start = rs_painter_read_point(painter, at + 4),
        .start_radius = rs_painter_read(painter, at + 8, 2),
        .end = rs_painter_read_point(painter, at + 10),
        .end_radius = rs_painter_read(painter, at + 14, 2),
    };
    return new_gradient(painter, at, gradient);
}

/* Angles are in half turns, less one. Equal ones make a sharp step. */
static RsPaint *new_sweep(const RsGlyphPainter *painter, size_t at)
{
    RsPoint centre = rs_painter_read_point(painter, at + 4);
    RsGradient gradient = {
        .is_conic = true,
        .start = centre,
        .end = centre,
        .start_angle = RS_PI * (rs_painter_read_fraction(painter, at + 8) + 1),
        .end_angle = RS_PI * (rs_painter_read_fraction(painter, at + 10) + 1),
    };
    if (gradient.start_angle == gradient.end_angle)
        gradient.end_angle += 1e-4;
    return new_gradient(painter, at, gradient);
}

RsPaint *rs_painter_fill(const RsGlyphPainter *painter, size_t at)
{
    switch (rs_painter_read(painter, at, 1) & ~1u) {
    case RS_COLR_LINEAR:
        return new_linear(painter, at);
    case RS_COLR_RADIAL:
        return new_radial(painter, at);
    case RS_COLR_SWEEP:
        return new_sweep(painter, at);
    default:
        return rs_paint_new(painter->arena, read_color(painter, at + 1));
    }
}
