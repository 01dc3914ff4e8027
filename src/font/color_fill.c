/* The colours and gradients of a COLR table. */
#include "font/color_paint.h"

static double from_2_14(double value)
{
    return value / 16384;
}

static RsPoint point_of(FT_Vector vector)
{
    return (RsPoint){rs_from_fixed(vector.x), rs_from_fixed(vector.y)};
}

RsColor rs_painter_color(const RsGlyphPainter *painter, unsigned index)
{
    if (index >= painter->palette_size)
        return painter->text_color;
    FT_Color color = painter->palette[index];
    return (RsColor){color.red / 255.0f, color.green / 255.0f, color.blue / 255.0f,
                     color.alpha / 255.0f};
}

static RsColor faded_color(const RsGlyphPainter *painter, FT_ColorIndex index)
{
    RsColor color = rs_painter_color(painter, index.palette_index);
    color.alpha *= (float)rs_clamp(from_2_14(index.alpha), 0, 1);
    return color;
}

/* Reads the stops in rising order. NULL if there are none, and on failure. */
static RsStop *read_stops(const RsGlyphPainter *painter, FT_ColorLine line, size_t *count)
{
    enum { MAX_STOPS = 256 };
    const RsFace *face = painter->typeface->face;
    FT_ColorStopIterator *iterator = &line.color_stop_iterator;
    size_t room = iterator->num_color_stops < MAX_STOPS ? iterator->num_color_stops : MAX_STOPS;
    RsStop *stops = rs_arena_alloc(painter->arena, room, sizeof *stops);

    FT_ColorStop stop;
    for (*count = 0;
         stops && *count < room && face->api.FT_Get_Colorline_Stops(face->handle, &stop, iterator);
         ++*count) {
        /* FreeType 2.13 widened the field. */
        double offset = sizeof stop.stop_offset == 2 ? from_2_14((double)stop.stop_offset)
                                                     : rs_from_fixed(stop.stop_offset);
        size_t place = *count;
        for (; place > 0 && stops[place - 1].offset > offset; place--)
            stops[place] = stops[place - 1];
        stops[place] = (RsStop){offset, faded_color(painter, stop.color)};
    }
    return *count > 0 ? stops : NULL;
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
    gradient->stops = stops;
}

static RsPaint *new_gradient(const RsGlyphPainter *painter, RsGradient gradient, FT_ColorLine line)
{
    RsStop *stops = read_stops(painter, line, &gradient.stop_count);
    RsPaint *paint = stops ? rs_paint_new(painter->arena, RS_BLACK) : NULL;
    if (!paint)
        return NULL;

    fit_to_stops(&gradient, stops);
    if (line.extend != FT_COLR_PAINT_EXTEND_PAD)
        gradient.spread =
            line.extend == FT_COLR_PAINT_EXTEND_REPEAT ? RS_SPREAD_REPEAT : RS_SPREAD_REFLECT;
    paint->gradient = rs_arena_copy(painter->arena, &gradient, 1, sizeof gradient);
    return paint->gradient ? paint : NULL;
}

/* Lines of equal colour run parallel to the one from p0 to p2. */
static RsPaint *new_linear(const RsGlyphPainter *painter, const FT_PaintLinearGradient *linear)
{
    RsPoint start = point_of(linear->p0);
    RsPoint along = rs_point_subtract(point_of(linear->p1), start);
    RsPoint level = rs_point_subtract(point_of(linear->p2), start);
    double length_squared = rs_point_dot(level, level);
    if (length_squared > 0)
        along = rs_point_subtract(
            along, rs_point_scale(level, rs_point_dot(along, level) / length_squared));
    return new_gradient(painter, (RsGradient){.start = start, .end = rs_point_add(start, along)},
                        linear->colorline);
}

static RsPaint *new_radial(const RsGlyphPainter *painter, const FT_PaintRadialGradient *radial)
{
    RsGradient gradient = {true, point_of(radial->c0), point_of(radial->c1),
                           rs_from_fixed(radial->r0), rs_from_fixed(radial->r1)};
    return new_gradient(painter, gradient, radial->colorline);
}

static RsPaint *new_sweep(const RsGlyphPainter *painter, const FT_PaintSweepGradient *sweep)
{
    size_t count;
    const RsStop *stops = read_stops(painter, sweep->colorline, &count);
    rs_warn(painter->arena->context, RS_NOWHERE, "drew a font's sweep gradient in one colour");
    return stops ? rs_paint_new(painter->arena, stops[count / 2].color) : NULL;
}

RsPaint *rs_painter_fill(const RsGlyphPainter *painter, const FT_COLR_Paint *paint)
{
    switch (paint->format) {
    case FT_COLR_PAINTFORMAT_SOLID:
        return rs_paint_new(painter->arena, faded_color(painter, paint->u.solid.color));
    case FT_COLR_PAINTFORMAT_LINEAR_GRADIENT:
        return new_linear(painter, &paint->u.linear_gradient);
    case FT_COLR_PAINTFORMAT_RADIAL_GRADIENT:
        return new_radial(painter, &paint->u.radial_gradient);
    case FT_COLR_PAINTFORMAT_SWEEP_GRADIENT:
        return new_sweep(painter, &paint->u.sweep_gradient);
    default:
        return NULL;
    }
}
