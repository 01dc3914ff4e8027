/* Filter functions and shadows. */
#include "markup/css/property/parsers.h"
#include "markup/css/syntax/color.h"

/* Leaves `rest` and `pixels` alone on failure. */
static bool take_distance(RsPropertyReader *reader, RsText *rest, double *pixels)
{
    RsText after = *rest;
    RsLength length;
    if (!rs_css_take_length(&after, reader->style, reader->allows_number, &length) ||
        length.has_percent)
        return false;
    *pixels = length.pixels;
    *rest = after;
    return true;
}

static bool take_shadow(RsPropertyReader *reader, RsText *rest, RsFilterFunction *shadow)
{
    bool is_of_box = reader->property->parse == rs_parse_box_shadows;
    shadow->is_inset = is_of_box && rs_css_take_word(rest, "inset");
    RsStyleColor color = {reader->style->color, true};
    bool has_color = rs_css_take_color(rest, reader->style, &color);
    shadow->is_inset |= is_of_box && rs_css_take_word(rest, "inset");
    if (!take_distance(reader, rest, &shadow->offset.x) ||
        !take_distance(reader, rest, &shadow->offset.y))
        return false;
    if (take_distance(reader, rest, &shadow->amount) && is_of_box)
        take_distance(reader, rest, &shadow->spread);
    shadow->is_inset |= is_of_box && rs_css_take_word(rest, "inset");
    if (!has_color)
        rs_css_take_color(rest, reader->style, &color);
    shadow->is_inset |= is_of_box && rs_css_take_word(rest, "inset");
    shadow->kind = RS_FUNCTION_DROP_SHADOW;
    shadow->color = color.value;
    return shadow->amount >= 0;
}

static bool take_argument(RsPropertyReader *reader, RsText *rest, RsFilterFunction *function)
{
    RsFilterFunctionKind kind = function->kind;
    if (kind == RS_FUNCTION_DROP_SHADOW)
        return take_shadow(reader, rest, function);
    if (rs_css_is_end(*rest)) {
        function->amount = kind == RS_FUNCTION_BLUR || kind == RS_FUNCTION_HUE_ROTATE ? 0 : 1;
        return true;
    }
    if (kind == RS_FUNCTION_HUE_ROTATE)
        return rs_css_take_angle(rest, false, &function->amount);
    if (kind == RS_FUNCTION_BLUR)
        return take_distance(reader, rest, &function->amount) && function->amount >= 0;

    if (!rs_css_take_fraction(rest, &function->amount) || function->amount < 0)
        return false;
    if (kind != RS_FUNCTION_BRIGHTNESS && kind != RS_FUNCTION_CONTRAST &&
        kind != RS_FUNCTION_SATURATE)
        function->amount = rs_min(function->amount, 1);
    return true;
}

static bool take_function(RsPropertyReader *reader, RsFilterFunction *function)
{
    if (rs_parse_address(reader, &function->address))
        return function->address != NULL;
    RsToken token = rs_token_take(&reader->rest);
    int kind = rs_keyword_index(token.text, RS_FILTER_KEYWORDS);
    if (token.kind != RS_TOKEN_FUNCTION || kind <= RS_FUNCTION_URL)
        return false;
    function->kind = (RsFilterFunctionKind)kind;
    return take_argument(reader, &token.content, function) && rs_css_is_end(token.content);
}

/* A shadow's blur radius is twice the standard deviation. */
static bool take_listed_shadow(RsPropertyReader *reader, RsFilterFunction *shadow)
{
    RsText item = rs_css_split(&reader->rest, ',');
    bool is_valid = take_shadow(reader, &item, shadow) && rs_css_is_end(item);
    shadow->amount /= 2;
    return is_valid;
}

static bool parse_list(RsPropertyReader *reader,
                       bool (*take)(RsPropertyReader *, RsFilterFunction *), RsFilterList *list)
{
    *list = (RsFilterList){0};
    if (rs_css_take_word(&reader->rest, "none"))
        return true;
    RsFilterFunction *items =
        rs_arena_alloc(reader->arena, rs_count_tokens(reader->rest), sizeof *items);
    list->items = items;
    while (items && !rs_css_is_end(reader->rest)) {
        if (!take(reader, &items[list->count++]))
            return false;
    }
    return items != NULL;
}

bool rs_parse_filters(RsPropertyReader *reader, void *field)
{
    return parse_list(reader, take_function, field);
}

bool rs_parse_text_shadows(RsPropertyReader *reader, void *field)
{
    return parse_list(reader, take_listed_shadow, field);
}

/* A parser of its own, by which take_shadow() knows to allow "inset" and a spread. */
bool rs_parse_box_shadows(RsPropertyReader *reader, void *field)
{
    return parse_list(reader, take_listed_shadow, field);
}

bool rs_parse_enable_background(RsPropertyReader *reader, void *field)
{
    RsEffectStyle *effects = rs_part_around(reader, field);
    int keyword = rs_css_take_keyword(&reader->rest, "accumulate new");
    bool has_region = keyword == 1 && !rs_css_is_end(reader->rest);
    double v[4] = {0};
    for (int i = 0; i < 4 && has_region; i++) {
        if (!rs_css_take_number(&reader->rest, &v[i]) || (i >= 2 && v[i] <= 0))
            return false;
        rs_css_take_symbol(&reader->rest, ',');
    }
    effects->starts_background = keyword == 1;
    effects->background_region = rs_box_sized(v[0], v[1], v[2], v[3]);
    return keyword >= 0;
}
