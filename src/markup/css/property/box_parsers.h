/* The parsers of the properties that only HTML uses. */
#ifndef RS_MARKUP_CSS_PROPERTY_BOX_PARSERS_H
#define RS_MARKUP_CSS_PROPERTY_BOX_PARSERS_H

#include "markup/css/property/parsers.h"

/* parse_flow.c */
RsPropertyParser rs_parse_list_style, rs_parse_list_style_type, rs_parse_border_spacing,
    rs_parse_text_stroke;

bool rs_css_take_list_style(RsText *rest, RsListStyle *style);

/* parse_box.c */
RsPropertyParser rs_parse_display, rs_parse_container, rs_parse_size, rs_parse_side_lengths,
    rs_parse_integer, rs_parse_aspect_ratio, rs_parse_position, rs_parse_border,
    rs_parse_border_width, rs_parse_border_widths, rs_parse_border_styles, rs_parse_border_colors,
    rs_parse_corner, rs_parse_outline, rs_parse_overflow;

/* parse_layout.c */
RsPropertyParser rs_parse_flex, rs_parse_flex_flow, rs_parse_align, rs_parse_grid,
    rs_parse_grid_flow, rs_parse_grid_lines, rs_parse_grid_area;

#define RS_OVERFLOW_KEYWORDS "visible auto|overlay hidden|clip scroll"
#define RS_FLEX_DIRECTION_KEYWORDS "row row-reverse column column-reverse"
#define RS_FLEX_WRAP_KEYWORDS "nowrap wrap wrap-reverse"

#endif
