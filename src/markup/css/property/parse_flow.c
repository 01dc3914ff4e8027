/* The inherited properties that only HTML uses. */
#include "markup/css/property/box_parsers.h"

static const char list_styles[] = "disc circle square decimal decimal-leading-zero "
                                  "lower-alpha|lower-latin upper-alpha|upper-latin lower-roman "
                                  "upper-roman none";

bool rs_css_take_list_style(RsText *rest, RsListStyle *style)
{
    int keyword = rs_css_take_keyword(rest, list_styles);
    if (keyword >= 0)
        *style = (RsListStyle)keyword;
    return keyword >= 0;
}

bool rs_parse_list_style_type(RsPropertyReader *reader, void *field)
{
    RsTextStyle *text = rs_part_around(reader, field);
    RsToken token = rs_token_peek(reader->rest);
    if (token.kind != RS_TOKEN_STRING)
        return rs_css_take_list_style(&reader->rest, &text->list_style);
    rs_token_take(&reader->rest);
    text->list_style = RS_LIST_STRING;
    text->list_string = rs_css_unescape(reader->arena, token.text);
    return true;
}

bool rs_parse_list_style(RsPropertyReader *reader, void *field)
{
    RsTextStyle *text = rs_part_around(reader, field);
    bool has_type = false;
    text->list_style = RS_LIST_DISC;
    text->has_marker_inside = false;
    while (!rs_css_is_end(reader->rest)) {
        int position = rs_css_take_keyword(&reader->rest, "outside inside");
        text->has_marker_inside |= position == 1;
        if (position >= 0 || (has_type && rs_css_take_word(&reader->rest, "none")))
            continue;
        if (!rs_parse_list_style_type(reader, field))
            return false;
        has_type = true;
    }
    return true;
}

bool rs_parse_border_spacing(RsPropertyReader *reader, void *field)
{
    RsPoint *spacing = field;
    if (!rs_parse_pixels(reader, &spacing->x))
        return false;
    spacing->y = spacing->x;
    return rs_css_is_end(reader->rest) || rs_parse_pixels(reader, &spacing->y);
}

bool rs_parse_text_stroke(RsPropertyReader *reader, void *field)
{
    RsTextStyle *text = rs_part_around(reader, field);
    text->stroke_width = 0;
    text->stroke_color.is_current = true;
    while (rs_parse_border_width(reader, &text->stroke_width) ||
           rs_parse_color(reader, &text->stroke_color))
        continue;
    return true;
}
