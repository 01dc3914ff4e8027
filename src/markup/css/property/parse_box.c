/* The values of the properties of boxes. */
#include "markup/css/property/box_parsers.h"

enum { MEDIUM_BORDER = 3 };

/* Also with two words, as in "inline flex". */
bool rs_parse_display(RsPropertyReader *reader, void *field)
{
    static const RsDisplay pairs[][2] = {{RS_DISPLAY_BLOCK, RS_DISPLAY_INLINE},
                                         {RS_DISPLAY_FLOW_ROOT, RS_DISPLAY_INLINE_BLOCK},
                                         {RS_DISPLAY_FLEX, RS_DISPLAY_INLINE_FLEX},
                                         {RS_DISPLAY_GRID, RS_DISPLAY_INLINE_GRID},
                                         {RS_DISPLAY_TABLE, RS_DISPLAY_INLINE_TABLE}};
    RsDisplay *display = field;
    if (!rs_parse_keyword(reader, display))
        return false;
    if (*display != RS_DISPLAY_BLOCK && *display != RS_DISPLAY_INLINE)
        return true;
    int inside = rs_css_take_keyword(&reader->rest, "flow flow-root flex grid table");
    if (inside >= 0)
        *display = pairs[inside][*display == RS_DISPLAY_INLINE];
    return true;
}

bool rs_parse_container(RsPropertyReader *reader, void *field)
{
    RsBoxStyle *box = rs_part_around(reader, field);
    RsText names = rs_text_trim(rs_css_split(&reader->rest, '/'));
    int type = rs_css_take_keyword(&reader->rest, reader->property->keywords);
    box->container_names = rs_text_is_folded(names, "none") ? (RsText){NULL, 0} : names;
    box->container_type = (RsContainerType)rs_max_int(type, 0);
    return true;
}

bool rs_parse_size(RsPropertyReader *reader, void *field)
{
    RsBoxSize *size = field;
    size->text = rs_text_trim(reader->rest);
    int kind = rs_css_take_keyword(&reader->rest, "min-content|-webkit-min-content fit-content|"
                                                  "-webkit-fit-content max-content|-webkit-max-"
                                                  "content stretch|-webkit-fill-available");
    size->kind = (RsSizeKind)(kind + 1);
    size->length = RS_AUTO;
    return kind >= 0 || rs_parse_length(reader, &size->length);
}

bool rs_parse_side_lengths(RsPropertyReader *reader, void *field)
{
    return rs_parse_sides(reader, rs_parse_length, field, sizeof(RsLength));
}

bool rs_parse_border_width(RsPropertyReader *reader, void *field)
{
    static const double widths[] = {1, MEDIUM_BORDER, 5};
    int keyword = rs_css_take_keyword(&reader->rest, "thin medium thick");
    if (keyword < 0)
        return rs_parse_pixels(reader, field);
    *(double *)field = widths[keyword];
    return true;
}

static bool take_border_style(RsPropertyReader *reader, void *field)
{
    int keyword = rs_css_take_keyword(&reader->rest, RS_BORDER_KEYWORDS);
    if (keyword >= 0)
        *(RsBorderStyle *)field = (RsBorderStyle)keyword;
    return keyword >= 0;
}

bool rs_parse_border_widths(RsPropertyReader *reader, void *field)
{
    return rs_parse_sides(reader, rs_parse_border_width, field, sizeof(double));
}

bool rs_parse_border_styles(RsPropertyReader *reader, void *field)
{
    return rs_parse_sides(reader, take_border_style, field, sizeof(RsBorderStyle));
}

bool rs_parse_border_colors(RsPropertyReader *reader, void *field)
{
    return rs_parse_sides(reader, rs_parse_color, field, sizeof(RsStyleColor));
}

static void take_border(RsPropertyReader *reader, double *width, RsBorderStyle *style,
                        RsStyleColor *color)
{
    *width = MEDIUM_BORDER;
    *style = RS_BORDER_NONE;
    *color = (RsStyleColor){.is_current = true};
    while (rs_parse_border_width(reader, width) || take_border_style(reader, style) ||
           rs_parse_color(reader, color))
        continue;
}

/* For all sides, or for the one that the property's name ends in. */
bool rs_parse_border(RsPropertyReader *reader, void *field)
{
    RsBoxStyle *box = rs_part_around(reader, field);
    double width;
    RsBorderStyle style;
    RsStyleColor color;
    take_border(reader, &width, &style, &color);

    int only = rs_keyword_index(rs_text(reader->property->name),
                                "border-top border-right border-bottom border-left");
    for (int side = 0; side < 4; side++) {
        if (only < 0 || side == only) {
            box->border_width[side] = width;
            box->border_style[side] = style;
            box->border_color[side] = color;
        }
    }
    return true;
}

bool rs_parse_corner(RsPropertyReader *reader, void *field)
{
    RsLength *radii = field;
    if (!rs_parse_length(reader, &radii[0]))
        return false;
    radii[1] = radii[0];
    return rs_css_is_end(reader->rest) || rs_parse_length(reader, &radii[1]);
}

bool rs_parse_outline(RsPropertyReader *reader, void *field)
{
    RsBoxStyle *box = rs_part_around(reader, field);
    take_border(reader, &box->outline_width, &box->outline_style, &box->outline_color);
    return true;
}

bool rs_parse_overflow(RsPropertyReader *reader, void *field)
{
    RsOverflow *both = field;
    int first = rs_css_take_keyword(&reader->rest, RS_OVERFLOW_KEYWORDS);
    int second = rs_css_take_keyword(&reader->rest, RS_OVERFLOW_KEYWORDS);
    both[0] = (RsOverflow)rs_max_int(first, 0);
    both[1] = second < 0 ? both[0] : (RsOverflow)second;
    return first >= 0;
}

/* A keyword is RS_NO_INTEGER. */
bool rs_parse_integer(RsPropertyReader *reader, void *field)
{
    const char *keywords = reader->property->keywords;
    double number = 0;
    bool is_keyword = keywords && rs_css_take_word(&reader->rest, keywords);
    if (!is_keyword && !rs_css_take_number(&reader->rest, &number))
        return false;
    *(int *)field = is_keyword ? RS_NO_INTEGER : rs_round_int(number);
    return is_keyword || number > 0 || (reader->property->flags & RS_PROPERTY_SIGNED);
}

bool rs_parse_aspect_ratio(RsPropertyReader *reader, void *field)
{
    double width = 0, height = 1;
    rs_css_take_word(&reader->rest, "auto");
    if (rs_css_take_number(&reader->rest, &width) && rs_css_take_symbol(&reader->rest, '/') &&
        !rs_css_take_number(&reader->rest, &height))
        return false;
    rs_css_take_word(&reader->rest, "auto");
    *(double *)field = height > 0 ? rs_min(width / height, 1e9) : 0;
    return width >= 0 && height >= 0;
}

bool rs_parse_position(RsPropertyReader *reader, void *field)
{
    return rs_css_take_long_position(&reader->rest, reader->style, field);
}
