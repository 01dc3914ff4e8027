/* The values of painting, masking and geometry. */
#include "markup/css/property/parsers.h"
#include "markup/css/style/environment.h"
#include "markup/css/syntax/color.h"
#include "markup/css/syntax/transform.h"

/* In "color" itself, currentColor is that of the parent. */
bool rs_parse_foreground(RsPropertyReader *reader, void *field)
{
    RsStyle outside = *reader->style;
    outside.color = reader->parent->color;
    RsStyleColor color;
    if (!rs_css_take_color(&reader->rest, &outside, &color))
        return false;
    *(RsColor *)field = color.value;
    return true;
}

/* The preferred scheme applies unless the value names only the other one. */
bool rs_parse_color_scheme(RsPropertyReader *reader, void *field)
{
    bool has_light = false, has_dark = false;
    while (!rs_css_is_end(reader->rest)) {
        RsToken token = rs_token_take(&reader->rest);
        if (token.kind != RS_TOKEN_WORD)
            return false;
        has_light |= rs_text_is_folded(token.text, "light");
        has_dark |= rs_text_is_folded(token.text, "dark");
    }
    *(bool *)field = has_light == has_dark ? reader->style->environment->options.is_dark : has_dark;
    return true;
}

bool rs_parse_paint(RsPropertyReader *reader, void *field)
{
    RsStylePaint *paint = field;
    memset(paint, 0, sizeof *paint);
    RsText address;
    if (rs_css_take_url(&reader->rest, &address)) {
        paint->address = rs_css_unescape(reader->arena, address).data;
        if (rs_css_is_end(reader->rest))
            return true;
    }
    int kind = rs_css_take_keyword(&reader->rest, RS_PAINT_KEYWORDS);
    paint->kind = kind < 0 ? RS_PAINT_COLOR : (RsPaintKind)kind;
    return kind >= 0 || rs_parse_color(reader, &paint->color);
}

bool rs_parse_dashes(RsPropertyReader *reader, void *field)
{
    RsLengthList *list = field;
    *list = (RsLengthList){0};
    if (rs_css_take_word(&reader->rest, "none"))
        return true;
    RsLength *items = rs_arena_alloc(reader->arena, rs_count_tokens(reader->rest), sizeof *items);
    list->items = items;
    while (items && !rs_css_is_end(reader->rest)) {
        if (!rs_parse_length(reader, &items[list->count++]))
            return false;
        rs_css_take_symbol(&reader->rest, ',');
    }
    return items != NULL;
}

bool rs_parse_miter_limit(RsPropertyReader *reader, void *field)
{
    return rs_parse_number(reader, field) && *(double *)field >= 1;
}

bool rs_parse_markers(RsPropertyReader *reader, void *field)
{
    const char *markers[3];
    if (!rs_parse_address(reader, &markers[0]))
        return false;
    markers[1] = markers[2] = markers[0];
    memcpy(field, markers, sizeof markers);
    return true;
}

bool rs_parse_paint_order(RsPropertyReader *reader, void *field)
{
    RsPaintStep *order = field;
    bool is_listed[3] = {false};
    int count = 0;
    bool is_normal = rs_css_take_word(&reader->rest, "normal");
    while (!is_normal && !rs_css_is_end(reader->rest)) {
        int step = rs_css_take_keyword(&reader->rest, "fill stroke markers");
        if (step < 0 || is_listed[step])
            return false;
        is_listed[step] = true;
        order[count++] = (RsPaintStep)step;
    }
    for (int step = 0; step < 3; step++) {
        if (!is_listed[step])
            order[count++] = (RsPaintStep)step;
    }
    return true;
}

/* A keyword like any other, but for how it is animated. */
bool rs_parse_visibility(RsPropertyReader *reader, void *field)
{
    return rs_parse_keyword(reader, field);
}

bool rs_parse_clip(RsPropertyReader *reader, void *field)
{
    RsEffectStyle *effects = rs_part_around(reader, field);
    effects->has_clip = !rs_css_take_word(&reader->rest, "auto");
    if (!effects->has_clip)
        return true;
    RsToken token = rs_token_take(&reader->rest);
    for (int side = 0; side < 4; side++) {
        effects->clip[side] = RS_AUTO;
        if (!rs_css_take_word(&token.content, "auto") &&
            !rs_css_take_length(&token.content, reader->style, true, &effects->clip[side]))
            return false;
        rs_css_take_symbol(&token.content, ',');
    }
    return rs_token_is_function(&token, "rect") && rs_css_is_end(token.content);
}

bool rs_parse_transform(RsPropertyReader *reader, void *field)
{
    int syntax =
        rs_keyword_index(rs_text(reader->property->name), "transform translate rotate scale");
    RsText text = reader->rest;
    RsMatrix unused;
    reader->rest.length = 0;
    *(RsText *)field = text;
    return rs_css_parse_transform(text, (RsTransformSyntax)syntax, reader->style, (RsPoint){0, 0},
                                  &unused);
}

bool rs_parse_transform_origin(RsPropertyReader *reader, void *field)
{
    if (!rs_css_take_position(&reader->rest, reader->style, reader->allows_number, field))
        return false;
    double depth;
    return rs_css_is_end(reader->rest) || rs_parse_pixels(reader, &depth);
}

bool rs_parse_geometry(RsPropertyReader *reader, void *field)
{
    RsLength length;
    *(RsText *)field = rs_text_trim(reader->rest);
    return rs_parse_length(reader, &length);
}

bool rs_parse_path_data(RsPropertyReader *reader, void *field)
{
    RsText *data = field;
    *data = rs_text("");
    if (rs_css_take_word(&reader->rest, "none"))
        return true;
    RsToken function = rs_token_take(&reader->rest), string = rs_token_take(&function.content);
    if (!rs_token_is_function(&function, "path") || string.kind != RS_TOKEN_STRING)
        return false;
    *data = rs_css_unescape(reader->arena, string.text);
    return data->data && rs_css_is_end(function.content);
}
