/* The values of Motion Path 1. */
#include "markup/css/property/parsers.h"

static bool is_ray(RsText rest, const RsStyle *style)
{
    double degrees;
    RsLength position[2];
    int angle_count = 0;
    while (!rs_css_is_end(rest)) {
        if (rs_css_take_angle(&rest, false, &degrees))
            angle_count++;
        else if (rs_css_take_word(&rest, "at")
                     ? !rs_css_take_long_position(&rest, style, position)
                     : !rs_css_take_word(&rest, "closest-side closest-corner farthest-side "
                                                "farthest-corner sides contain"))
            return false;
    }
    return angle_count == 1;
}

bool rs_parse_offset_path(RsPropertyReader *reader, void *field)
{
    RsClipPath *path = field;
    RsText start = reader->rest;
    RsToken token = rs_token_take(&reader->rest);
    rs_css_take_word(&reader->rest, RS_AREA_KEYWORDS);
    RsPropertyReader inner = *reader;
    inner.rest = rs_text_before(start, reader->rest);
    *path = (RsClipPath){.text = inner.rest};
    if (rs_token_is_function(&token, "ray"))
        return is_ray(token.content, reader->style);
    if (!rs_parse_clip_path(&inner, path))
        return false;
    if (!path->address && !path->shape)
        path->text = (RsText){NULL, 0};
    return true;
}

bool rs_parse_offset_position(RsPropertyReader *reader, void *field)
{
    RsText start = reader->rest;
    RsLength position[2];
    if (!rs_css_take_word(&reader->rest, "auto normal") &&
        !rs_css_take_long_position(&reader->rest, reader->style, position))
        return false;
    *(RsText *)field = rs_text_before(start, reader->rest);
    return true;
}

bool rs_parse_offset_rotate(RsPropertyReader *reader, void *field)
{
    RsText start = reader->rest;
    double degrees;
    bool has_angle = rs_css_take_angle(&reader->rest, false, &degrees);
    if (!rs_css_take_word(&reader->rest, "auto reverse") && !has_angle)
        return false;
    if (!has_angle)
        rs_css_take_angle(&reader->rest, false, &degrees);
    *(RsText *)field = rs_text_before(start, reader->rest);
    return true;
}

bool rs_parse_offset(RsPropertyReader *reader, void *field)
{
    RsEffectStyle *effects = rs_part_around(reader, field);
    memset(field, 0, reader->property->size);
    rs_parse_offset_position(reader, &effects->offset_position);
    if (!rs_css_is_end(reader->rest) && rs_token_peek(reader->rest).symbol != '/' &&
        !rs_parse_offset_path(reader, &effects->offset_path))
        return false;
    while (rs_parse_signed_length(reader, &effects->offset_distance) ||
           rs_parse_offset_rotate(reader, &effects->offset_rotate))
        continue;
    return !rs_css_take_symbol(&reader->rest, '/') ||
           rs_parse_offset_position(reader, &effects->offset_anchor);
}
