/* The values of the properties that place and decorate text. */
#include "markup/css/property/parsers.h"

bool rs_parse_language(RsPropertyReader *reader, void *field)
{
    RsText tag = rs_text_trim(reader->rest);
    reader->rest.length = 0;
    *(const char **)field = rs_arena_string(reader->arena, tag.data, tag.length);
    return true;
}

bool rs_parse_baseline_shift(RsPropertyReader *reader, void *field)
{
    RsBaselineShift *shift = field;
    int kind = rs_css_take_keyword(&reader->rest, "baseline sub super");
    memset(shift, 0, sizeof *shift);
    shift->kind = kind < 0 ? RS_SHIFT_LENGTH : (RsShiftKind)kind;
    return kind >= 0 || rs_parse_length(reader, &shift->length);
}

bool rs_parse_dominant_baseline(RsPropertyReader *reader, void *field)
{
    int legacy = rs_css_take_keyword(&reader->rest, "no-change use-script|reset-size");
    if (legacy < 0)
        return rs_parse_keyword(reader, field);
    *(RsBaseline *)field = legacy == 0 ? reader->parent->text->dominant_baseline : RS_BASELINE_AUTO;
    return true;
}

bool rs_parse_glyph_orientation(RsPropertyReader *reader, void *field)
{
    RsTextOrientation *orientation = field;
    double degrees;
    *orientation = RS_ORIENTATION_MIXED;
    if (!rs_css_take_angle(&reader->rest, true, &degrees))
        return rs_css_take_word(&reader->rest, "auto");
    *orientation = degrees == 0 ? RS_ORIENTATION_UPRIGHT : RS_ORIENTATION_SIDEWAYS;
    return degrees == 0 || degrees == 90;
}

bool rs_parse_quarter_turns(RsPropertyReader *reader, void *field)
{
    double degrees;
    if (!rs_css_take_angle(&reader->rest, true, &degrees))
        return false;
    *(int *)field = rs_floor_mod(rs_round_int(degrees / 90), 4);
    return true;
}

static bool take_decoration_line(RsPropertyReader *reader, unsigned *lines)
{
    static const unsigned bits[] = {0, RS_DECORATION_UNDERLINE, RS_DECORATION_OVERLINE,
                                    RS_DECORATION_LINE_THROUGH};
    int keyword = rs_css_take_keyword(&reader->rest, "none|blink underline overline line-through");
    if (keyword >= 0)
        *lines |= bits[keyword];
    return keyword >= 0;
}

bool rs_parse_decoration_lines(RsPropertyReader *reader, void *field)
{
    *(unsigned *)field = 0;
    while (take_decoration_line(reader, field))
        continue;
    return true;
}

static bool take_decoration_style(RsPropertyReader *reader, RsLineStyle *style)
{
    int keyword = rs_css_take_keyword(&reader->rest, RS_LINE_STYLE_KEYWORDS);
    if (keyword >= 0)
        *style = (RsLineStyle)keyword;
    return keyword >= 0;
}

bool rs_parse_decoration(RsPropertyReader *reader, void *field)
{
    RsEffectStyle *effects = rs_part_around(reader, field);
    effects->decorations = 0;
    effects->decoration_style = RS_LINE_SOLID;
    effects->decoration_thickness = RS_PIXELS(0);
    effects->decoration_color.is_current = true;
    while (take_decoration_line(reader, &effects->decorations) ||
           take_decoration_style(reader, &effects->decoration_style) ||
           rs_parse_color(reader, &effects->decoration_color) ||
           rs_css_take_word(&reader->rest, "auto from-font") ||
           rs_parse_length(reader, &effects->decoration_thickness))
        continue;
    return true;
}

bool rs_parse_font_palette(RsPropertyReader *reader, void *field)
{
    RsToken name = rs_token_take(&reader->rest);
    int keyword = rs_keyword_index(name.text, "normal light|dark");
    *(RsText *)field = keyword == 0 ? (RsText){0} : rs_css_unescape(reader->arena, name.text);
    return name.kind == RS_TOKEN_WORD && (keyword >= 0 || rs_text_starts_with(name.text, "--"));
}

bool rs_parse_shape_list(RsPropertyReader *reader, void *field)
{
    RsShapeList *list = field;
    *list = (RsShapeList){0};
    if (rs_css_take_word(&reader->rest, "auto none"))
        return true;

    RsClipPath *items = rs_arena_alloc(reader->arena, rs_count_tokens(reader->rest), sizeof *items);
    list->items = items;
    while (items && !rs_css_is_end(reader->rest)) {
        RsPropertyReader item = *reader;
        rs_token_take(&reader->rest);
        item.rest.length -= reader->rest.length;
        if (!rs_parse_clip_path(&item, &items[list->count++]) || !rs_css_is_end(item.rest))
            return false;
    }
    return list->count > 0;
}

/* Changes whether the mode of white space wraps, and keeps how it collapses. */
bool rs_parse_text_wrap(RsPropertyReader *reader, void *field)
{
    RsWhiteSpace *mode = field;
    RsTextStyle *text = rs_part_around(reader, field);
    int keyword = rs_css_take_keyword(&reader->rest, "wrap|auto|pretty|stable nowrap balance");
    text->balances_lines = keyword == 2;
    if (*mode <= RS_WHITE_SPACE_NOWRAP)
        *mode = keyword != 1 ? RS_WHITE_SPACE_NORMAL : RS_WHITE_SPACE_NOWRAP;
    else if (*mode == RS_WHITE_SPACE_PRE || *mode == RS_WHITE_SPACE_PRE_WRAP)
        *mode = keyword != 1 ? RS_WHITE_SPACE_PRE_WRAP : RS_WHITE_SPACE_PRE;
    return keyword >= 0;
}

bool rs_parse_vertical_align(RsPropertyReader *reader, void *field)
{
    RsVerticalAlign *align = field;
    int kind = rs_css_take_keyword(&reader->rest,
                                   "baseline sub super middle text-top text-bottom top bottom");
    memset(align, 0, sizeof *align);
    align->kind = kind < 0 ? RS_VERTICAL_LENGTH : (RsVerticalAlignKind)kind;
    return kind >= 0 || rs_parse_length(reader, &align->length);
}
