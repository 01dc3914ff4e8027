#include "readers/svg/paint/gradient.h"

#include "readers/svg/document/length.h"
#include "readers/svg/document/memo.h"
#include "readers/svg/document/templates.h"

/* All that does not depend on the painted object. */
typedef struct Server {
    RsPaint paint; /* In `units`. */
    RsSvgUnits units;
} Server;

typedef struct Reader {
    const RsSvgScope *scope;
    RsSvgTemplates templates;
    RsSvgUnits units;
} Reader;

/* Coordinates come only from gradients of the same kind. */
static double read_length(const Reader *reader, RsAttributeKind kind, RsSvgAxis axis,
                          RsLength fallback)
{
    const RsSvgScope *scope = reader->scope;
    RsLength length = fallback;

    for (size_t i = reader->templates.count; i-- > 0;) {
        const RsElement *element = reader->templates.items[i].element;
        if (element->kind == scope->element->kind)
            length = rs_svg_length_parse(scope, rs_element_get(element, kind), length);
    }
    return rs_svg_resolve_in(scope, length, axis, reader->units);
}

static void read_line(const Reader *reader, RsGradient *gradient)
{
    gradient->start.x = read_length(reader, RS_ATTRIBUTE_X1, RS_SVG_X, RS_PIXELS(0));
    gradient->start.y = read_length(reader, RS_ATTRIBUTE_Y1, RS_SVG_Y, RS_PIXELS(0));
    gradient->end.x = read_length(reader, RS_ATTRIBUTE_X2, RS_SVG_X, RS_PERCENT(100));
    gradient->end.y = read_length(reader, RS_ATTRIBUTE_Y2, RS_SVG_Y, RS_PIXELS(0));
}

static void read_circles(const Reader *reader, RsGradient *gradient)
{
    RsPoint centre = {read_length(reader, RS_ATTRIBUTE_CX, RS_SVG_X, RS_PERCENT(50)),
                      read_length(reader, RS_ATTRIBUTE_CY, RS_SVG_Y, RS_PERCENT(50))};

    gradient->is_radial = true;
    gradient->start.x = read_length(reader, RS_ATTRIBUTE_FX, RS_SVG_X, RS_PIXELS(centre.x));
    gradient->start.y = read_length(reader, RS_ATTRIBUTE_FY, RS_SVG_Y, RS_PIXELS(centre.y));
    gradient->start_radius =
        rs_max(read_length(reader, RS_ATTRIBUTE_FR, RS_SVG_DIAGONAL, RS_PIXELS(0)), 0);
    gradient->end = centre;
    gradient->end_radius = read_length(reader, RS_ATTRIBUTE_R, RS_SVG_DIAGONAL, RS_PERCENT(50));
}

static RsSpread read_spread(const Reader *reader)
{
    RsText text = rs_svg_templates_get(&reader->templates, RS_ATTRIBUTE_SPREAD_METHOD);

    if (rs_text_is(text, "repeat"))
        return RS_SPREAD_REPEAT;
    return rs_text_is(text, "reflect") ? RS_SPREAD_REFLECT : RS_SPREAD_PAD;
}

static RsStop read_stop(const RsElement *element, const RsStyle *style, double least_offset)
{
    RsText text = rs_element_get(element, RS_ATTRIBUTE_OFFSET);
    RsStop stop = {0, style->effects->stop_color.value};

    if (text.data && !rs_fraction_parse(text, &stop.offset))
        rs_warn_of_value(style->environment, element->line, "offset", text);
    stop.offset = rs_clamp(stop.offset, least_offset, 1);
    stop.color.alpha *= style->effects->stop_opacity;
    return stop;
}

static bool read_stops(RsArena *arena, RsSvgTarget owner, RsGradient *gradient)
{
    RsCascade *cascade = owner.document->cascade;
    const RsStyle *inherited = rs_cascade_style_in_place(cascade, owner.element);
    RsStop *stops = rs_arena_alloc(arena, rs_element_count_children(owner.element, RS_ELEMENT_STOP),
                                   sizeof *stops);
    if (!inherited || !stops)
        return false;

    size_t count = 0;
    for (const RsElement *child = owner.element->first; child; child = child->next) {
        if (child->kind != RS_ELEMENT_STOP)
            continue;

        const RsStyle *style = rs_cascade_style(cascade, child, inherited);
        if (!style)
            return false;
        stops[count] = read_stop(child, style, count > 0 ? stops[count - 1].offset : 0);
        count++;
    }
    gradient->stops = stops;
    gradient->stop_count = count;
    return true;
}

/* NULL if no gradient of the chain has stops. */
static RsGradient *read_gradient(const Reader *reader)
{
    const RsSvgScope *scope = reader->scope;
    const RsSvgTarget *owner = reader->templates.items;

    while (!rs_element_seek(owner->element->first, RS_ELEMENT_STOP)) {
        if (++owner == reader->templates.items + reader->templates.count)
            return NULL;
    }

    RsGradient *gradient = RS_ARENA_NEW(rs_svg_arena(scope), RsGradient);
    if (!gradient || !read_stops(rs_svg_arena(scope), *owner, gradient))
        return NULL;

    if (scope->element->kind == RS_ELEMENT_RADIAL_GRADIENT)
        read_circles(reader, gradient);
    else
        read_line(reader, gradient);
    gradient->spread = read_spread(reader);
    gradient->mixes_linear_light =
        scope->style->shape->color_interpolation == RS_COLOR_SPACE_LINEAR;
    return gradient;
}

/* Such a gradient paints the colour of its last stop. */
static bool is_degenerate(const RsGradient *gradient)
{
    if (gradient->stop_count == 1)
        return true;
    if (gradient->is_radial)
        return !(gradient->end_radius > 0);
    return rs_point_equals(gradient->start, gradient->end);
}

static const void *make_server(const RsSvgScope *scope)
{
    Reader reader = {.scope = scope};
    rs_svg_templates_find(scope, &reader.templates);
    reader.units = rs_svg_units_parse(
        rs_svg_templates_get(&reader.templates, RS_ATTRIBUTE_GRADIENT_UNITS), RS_SVG_BOUNDING_BOX);

    Server server = {{.color = RS_TRANSPARENT, .transform = RS_IDENTITY}, RS_SVG_USER_SPACE};
    const RsGradient *gradient = read_gradient(&reader);
    if (gradient && is_degenerate(gradient)) {
        server.paint.color = gradient->stops[gradient->stop_count - 1].color;
    } else if (gradient) {
        server.paint.color = RS_BLACK;
        server.paint.gradient = gradient;
        server.paint.transform =
            rs_svg_templates_transform(scope, &reader.templates, RS_ATTRIBUTE_GRADIENT_TRANSFORM);
        server.units = reader.units;
    }
    return rs_arena_copy(&scope->converter->scratch, &server, 1, sizeof server);
}

bool rs_svg_gradient_paint(const RsSvgScope *scope, RsBox box, RsPaint *paint)
{
    const Server *server = rs_svg_memoize(scope, make_server);
    if (!server || (server->units == RS_SVG_BOUNDING_BOX && !rs_box_has_area(box)))
        return false;

    *paint = server->paint;
    paint->transform =
        rs_matrix_multiply(rs_svg_units_matrix(server->units, box), paint->transform);
    return true;
}
