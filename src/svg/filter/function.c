#include "svg/filter/function.h"

#include "svg/filter/matrices.h"

static RsColorMatrix matrix_of(RsFilterFunctionKind kind, double amount)
{
    switch (kind) {
    case RS_FUNCTION_BRIGHTNESS:
        return rs_color_matrix_linear(amount, 0, 1);
    case RS_FUNCTION_CONTRAST:
        return rs_color_matrix_linear(amount, (1 - amount) / 2, 1);
    case RS_FUNCTION_INVERT:
        return rs_color_matrix_linear(1 - 2 * amount, amount, 1);
    case RS_FUNCTION_OPACITY:
        return rs_color_matrix_linear(1, 0, amount);
    case RS_FUNCTION_GRAYSCALE:
        return rs_color_matrix_saturation(1 - amount);
    case RS_FUNCTION_SATURATE:
        return rs_color_matrix_saturation(amount);
    case RS_FUNCTION_SEPIA:
        return rs_color_matrix_sepia(amount);
    default:
        return rs_color_matrix_hue_rotation(amount);
    }
}

/* Past this many deviations, a blur adds less than half an 8-bit step. */
static const double blur_reach = 3;

void rs_svg_graph_add_function(RsSvgGraph *graph, const RsFilterFunction *function)
{
    RsPoint deviation = {function->amount, function->amount};
    RsBox blurred = rs_box_grow(graph->region, blur_reach * deviation.x, blur_reach * deviation.y);
    RsPrimitive primitive;

    if (function->kind == RS_FUNCTION_BLUR) {
        graph->region = blurred;
        primitive = rs_svg_graph_primitive(graph, RS_PRIMITIVE_BLUR, graph->result);
        primitive.blur.deviation = deviation;
    } else if (function->kind == RS_FUNCTION_DROP_SHADOW) {
        RsMatrix shift = rs_matrix_translation(function->offset.x, function->offset.y);
        graph->region = rs_box_union(graph->region, rs_box_transform(blurred, shift));
        primitive = rs_svg_graph_primitive(graph, RS_PRIMITIVE_COMPOSITE, graph->result);
        rs_svg_graph_add_shadow(graph, (RsSvgShadow){deviation, function->offset, function->color},
                                &primitive);
    } else {
        primitive = rs_svg_graph_primitive(graph, RS_PRIMITIVE_COLOR_MATRIX, graph->result);
        primitive.matrix = matrix_of(function->kind, function->amount);
    }
    graph->result = rs_svg_graph_add(graph, primitive);
}
