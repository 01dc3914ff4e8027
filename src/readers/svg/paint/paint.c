#include "readers/svg/paint/paint.h"

#include "readers/svg/document/reference.h"
#include "readers/svg/paint/gradient.h"
#include "readers/svg/paint/hatch.h"
#include "readers/svg/paint/mesh.h"
#include "readers/svg/paint/pattern.h"

static bool resolve(const RsSvgScope *scope, const RsStylePaint *value, RsBox box, RsPaint *paint);

/* No browser draws this, so its two properties are read only as attributes. */
static bool resolve_solid(const RsSvgScope *server, RsBox box, RsPaint *paint)
{
    (void)box;
    RsText color = rs_element_get(server->element, RS_ATTRIBUTE_SOLID_COLOR);
    double opacity = rs_element_number(server->element, RS_ATTRIBUTE_SOLID_OPACITY, 1);
    *paint = (RsPaint){.transform = RS_IDENTITY};
    if (!color.data || !rs_color_parse(color, server->style, &paint->color)) {
        rs_warn(rs_svg_context(server), rs_svg_place(server),
                "skipped a solid colour without a valid attribute \"solid-color\"");
        return false;
    }
    paint->color.alpha *= (float)rs_clamp(opacity, 0, 1);
    return true;
}

static const struct {
    RsElementKind kind;
    bool (*make)(const RsSvgScope *server, RsBox box, RsPaint *paint);
} servers[] = {
    {RS_ELEMENT_LINEAR_GRADIENT, rs_svg_gradient_paint},
    {RS_ELEMENT_RADIAL_GRADIENT, rs_svg_gradient_paint},
    {RS_ELEMENT_PATTERN, rs_svg_pattern_paint},
    {RS_ELEMENT_MESH_GRADIENT, rs_svg_mesh_paint},
    {RS_ELEMENT_HATCH, rs_svg_hatch_paint},
    {RS_ELEMENT_SOLID_COLOR, resolve_solid},
    {RS_ELEMENT_SOLIDCOLOR, resolve_solid},
};

static bool resolve_server(const RsSvgScope *user, RsText address, RsBox box, RsPaint *paint)
{
    RsSvgTarget target = rs_svg_find(user, address);
    if (!target.element)
        return false;

    for (size_t i = 0; i < RS_COUNT(servers); i++) {
        RsSvgScope server;
        if (servers[i].kind == target.element->kind)
            return rs_svg_enter_resource(user, target, &server) &&
                   servers[i].make(&server, box, paint);
    }
    rs_svg_warn_of_kind(user, address, target.element);
    return false;
}

/* A context paint is that of the nearest <use> or marked shape, laid out in that element's space.
 */
static bool resolve_context(const RsSvgScope *scope, RsPaintKind kind, RsPaint *paint)
{
    const RsSvgScope *lender = scope;
    RsMatrix to_lender = RS_IDENTITY, from_lender;

    scope->converter->dependence_count++;
    do {
        to_lender = rs_matrix_multiply(lender->transform, to_lender);
        lender = lender->parent;
    } while (lender && !lender->context_box);
    if (!lender || !rs_matrix_invert(to_lender, &from_lender))
        return false;

    const RsStyle *style = lender->style;
    const RsStylePaint *value = kind == RS_PAINT_CONTEXT_FILL ? &style->fill : &style->stroke;
    RsSvgContextBox *box = lender->context_box;
    if (value->address && !box->is_known) {
        box->is_wanted = true;
        return false;
    }

    /* The lender's paint is entered from here, so that a cycle through it is seen. */
    if (!value->address || !resolve_server(scope, rs_text(value->address), box->box, paint)) {
        RsStylePaint fallback = {NULL, value->kind, value->color};
        if (!resolve(lender, &fallback, box->box, paint))
            return false;
    }
    paint->transform = rs_matrix_multiply(from_lender, paint->transform);
    return true;
}

static bool resolve(const RsSvgScope *scope, const RsStylePaint *value, RsBox box, RsPaint *paint)
{
    if (value->address && resolve_server(scope, rs_text(value->address), box, paint))
        return true;
    if (value->kind == RS_PAINT_CONTEXT_FILL || value->kind == RS_PAINT_CONTEXT_STROKE)
        return resolve_context(scope, value->kind, paint);

    *paint = (RsPaint){.color = value->color.value, .transform = RS_IDENTITY};
    return value->kind == RS_PAINT_COLOR;
}

const RsPaint *rs_svg_paint(const RsSvgScope *scope, const RsStylePaint *value, float opacity,
                            RsBox box)
{
    RsPaint paint;
    RsMatrix inverse;

    if (!resolve(scope, value, box, &paint) || !rs_matrix_invert(paint.transform, &inverse))
        return NULL;

    paint.color.alpha *= opacity;
    return rs_arena_copy(rs_svg_arena(scope), &paint, 1, sizeof paint);
}
