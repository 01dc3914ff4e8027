/* Fills, effects and plotted figures on the caller's own pixels. */
#include "api/picture.h"
#include "api/pixels.h"
#include "raster/plot.h"
#include "toolkit/effect.h"

/* Pixels that are unchanged are left alone, since premultiplying has rounded their colours. */
static void store_if_changed(const RastrumPixels *pixels, int x, int y, RsPixel pixel)
{
    uint8_t *bytes = rs_pixels_row(pixels, y) + x * RS_PUBLIC_PIXEL_SIZE;
    if (pixel != rs_pixels_import_one(pixels->layout, bytes))
        rs_pixels_export_row(RS_SIMD_SCALAR, pixels->layout, &pixel, 1, bytes);
}

/* Swaps `*picture` with a second pixmap as it goes. */
static RsStatus apply_effects(RsArena *arena, const RsFinishing *finishing, RsPixmap **picture)
{
    RsRect rect = (*picture)->rect;
    RsPixmap *spare = finishing->effect_count ? rs_pixmap_new(arena, rect.x1, rect.y1) : NULL;
    for (size_t i = 0; spare && i < finishing->effect_count; i++) {
        RsPixmap *source = *picture;
        if (rs_effect_apply(arena->context, finishing->effects[i], rect, source, spare) != RS_OK)
            break;
        *picture = spare;
        spare = source;
    }
    return rs_context_status(arena->context);
}

static RsStatus process(RsCall *call, void *self)
{
    const RastrumPixels *pixels = *(const RastrumPixels **)self;
    RsFinishing finishing;
    if (rs_pixels_check(call->context, pixels) != RS_OK ||
        rs_finishing_plan(call, RS_IDENTITY, &finishing) != RS_OK)
        return rs_context_status(call->context);

    RsPixmap *picture = rs_pixels_import(&call->scratch, pixels);
    if (!picture)
        return rs_context_status(call->context);

    RsStatus status = RS_OK;
    for (size_t i = 0; status == RS_OK && i < finishing.fill_count; i++)
        status = rs_seed_fill(call->context, picture, &finishing.fills[i]);
    if (status == RS_OK)
        status = apply_effects(&call->scratch, &finishing, &picture);
    for (int y = 0; status == RS_OK && y < pixels->height; y++)
        for (int x = 0; x < pixels->width; x++)
            store_if_changed(pixels, x, y, *rs_pixmap_at(picture, x, y));
    return status;
}

RastrumStatus rastrum_pixels_process(RastrumContext *context, const RastrumPixels *pixels)
{
    return rs_call_run(context, process, &pixels);
}

typedef struct Figure {
    const RastrumPixels *pixels;
    RastrumColor color;
    RsDot first, second; /* The ends of a line, or the centre and the radii of an ellipse. */
    RastrumLineMethod method;
} Figure;

static void paint_dot(void *self, int x, int y)
{
    const Figure *figure = self;
    const RastrumPixels *pixels = figure->pixels;
    RsPixel backdrop =
        rs_pixels_import_one(pixels->layout, rs_pixels_row(pixels, y) + x * RS_PUBLIC_PIXEL_SIZE);
    RsPixel paint = rs_color_pixel(rs_color_from_public(figure->color));
    store_if_changed(pixels, x, y, rs_pixel_over(paint, backdrop));
}

static bool is_plottable(RsDot dot)
{
    return rs_min_int(dot.x, dot.y) >= -RS_PLOT_MAX && rs_max_int(dot.x, dot.y) <= RS_PLOT_MAX;
}

static RsStatus make_plotter(RsContext *context, Figure *figure, RsPlotter *plotter)
{
    if (!is_plottable(figure->first) || !is_plottable(figure->second))
        rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE, "a coordinate is more than %d from 0",
                RS_PLOT_MAX);
    else if (rs_pixels_check(context, figure->pixels) == RS_OK)
        *plotter =
            (RsPlotter){paint_dot, figure, {0, 0, figure->pixels->width, figure->pixels->height}};
    return rs_context_status(context);
}

static RsStatus plot_line(RsCall *call, void *self)
{
    Figure *figure = self;
    if ((unsigned)figure->method > RASTRUM_DDA)
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE, "there is no such method");

    RsPlotter plotter;
    RsStatus status = make_plotter(call->context, figure, &plotter);
    if (status == RS_OK)
        (figure->method == RASTRUM_DDA ? rs_plot_dda : rs_plot_bresenham)(&plotter, figure->first,
                                                                          figure->second);
    return status;
}

RastrumStatus rastrum_pixels_plot_line(RastrumContext *context, const RastrumPixels *pixels,
                                       RastrumLineMethod method, RastrumDot from, RastrumDot to,
                                       RastrumColor color)
{
    return rs_call_run(context, plot_line,
                       &(Figure){pixels, color, {from.x, from.y}, {to.x, to.y}, method});
}

static RsStatus plot_ellipse(RsCall *call, void *self)
{
    Figure *figure = self;
    RsDot radii = figure->second;
    if (radii.x < 0 || radii.y < 0)
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE, "a radius is negative");

    RsPlotter plotter;
    RsStatus status = make_plotter(call->context, figure, &plotter);
    if (status == RS_OK && radii.x == radii.y)
        rs_plot_circle(&plotter, figure->first, radii.x);
    else if (status == RS_OK)
        rs_plot_ellipse(&plotter, figure->first, radii.x, radii.y);
    return status;
}

RastrumStatus rastrum_pixels_plot_ellipse(RastrumContext *context, const RastrumPixels *pixels,
                                          RastrumDot center, RastrumDot radii, RastrumColor color)
{
    return rs_call_run(context, plot_ellipse,
                       &(Figure){pixels, color, {center.x, center.y}, {radii.x, radii.y}});
}
