/* The parsers that the rows of properties name. Those that many rows share are listed with the type
 * of field that they write. */
#ifndef RS_MARKUP_CSS_PROPERTY_PARSERS_H
#define RS_MARKUP_CSS_PROPERTY_PARSERS_H

#include "markup/css/property/property.h"

/* The part of the style that holds `field`, for a shorthand that sets its neighbours too. */
static inline void *rs_part_around(const RsPropertyReader *reader, void *field)
{
    return (char *)field - reader->property->offset;
}

/* parse_common.c */
RsPropertyParser rs_parse_keyword;       /* An enumeration or bool: the keyword's position. */
RsPropertyParser rs_parse_undrawn;       /* No field: only the keywords and 1 are accepted. */
RsPropertyParser rs_parse_number;        /* double; a keyword is 0. */
RsPropertyParser rs_parse_opacity;       /* float */
RsPropertyParser rs_parse_length;        /* RsLength; a keyword is auto. */
RsPropertyParser rs_parse_signed_length; /* RsLength, whatever the row says. */
RsPropertyParser rs_parse_pixels;        /* double; a keyword is 0. */
RsPropertyParser rs_parse_color;         /* RsStyleColor */
RsPropertyParser rs_parse_text; /* RsText, as written, for its user to read; a keyword is none. */
RsPropertyParser rs_parse_address; /* const char * */

/* From one to four values, spread over the sides of a box. */
bool rs_parse_sides(RsPropertyReader *reader, RsPropertyParser *parse, void *fields, size_t size);

/* Up to four horizontal radii, then perhaps a slash and the vertical ones. */
bool rs_parse_corner_radii(RsPropertyReader *reader, void *field);

/* For a parser that is about to fill an array: the number of tokens, which bounds its length. */
size_t rs_count_tokens(RsText text);

/* parse_svg.c */
RsPropertyParser rs_parse_foreground, rs_parse_color_scheme, rs_parse_paint, rs_parse_dashes,
    rs_parse_miter_limit, rs_parse_markers, rs_parse_paint_order, rs_parse_visibility,
    rs_parse_clip, rs_parse_transform, rs_parse_transform_origin, rs_parse_geometry,
    rs_parse_path_data;

/* parse_filter.c */
RsPropertyParser rs_parse_filters, rs_parse_enable_background, rs_parse_text_shadows,
    rs_parse_box_shadows;

/* parse_layers.c */
RsPropertyParser rs_parse_background, rs_parse_mask, rs_parse_animation;

/* basic_shape.c */
RsPropertyParser rs_parse_clip_path;

/* parse_font.c */
RsPropertyParser rs_parse_font, rs_parse_font_family, rs_parse_font_size, rs_parse_font_weight,
    rs_parse_font_stretch, rs_parse_font_style, rs_parse_font_variant, rs_parse_font_features,
    rs_parse_font_settings, rs_parse_font_synthesis, rs_parse_line_height;

/* parse_text.c */
RsPropertyParser rs_parse_language, rs_parse_baseline_shift, rs_parse_dominant_baseline,
    rs_parse_glyph_orientation, rs_parse_quarter_turns, rs_parse_decoration,
    rs_parse_decoration_lines, rs_parse_text_wrap, rs_parse_vertical_align, rs_parse_shape_list,
    rs_parse_font_palette;

#define RS_LINE_STYLE_KEYWORDS "solid double dotted dashed wavy"

/* parse_offset.c */
RsPropertyParser rs_parse_offset, rs_parse_offset_position, rs_parse_offset_path,
    rs_parse_offset_rotate;

/* In the order of RsCaps. Small capitals stand in for petite ones. */
#define RS_CAPS_KEYWORDS \
    "normal small-caps|petite-caps all-small-caps|all-petite-caps unicase titling-caps"

#endif
