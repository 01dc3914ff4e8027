/* The CSS filter functions, such as blur() and sepia(). */
#ifndef RS_SVG_FILTER_FUNCTION_H
#define RS_SVG_FILTER_FUNCTION_H

#include "svg/filter/graph.h"

/* Applies any function but url() to the graph's result, which lies inside the graph's region.
 * Functions clip nothing, so the region grows to hold the new result. */
void rs_svg_graph_add_function(RsSvgGraph *graph, const RsFilterFunction *function);

#endif
