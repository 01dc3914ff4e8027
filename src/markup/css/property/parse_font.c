/* The values of the font properties. */
#include "markup/css/property/parsers.h"
#include "markup/css/style/environment.h"

enum { MOST_VARIANT_FEATURES = 32 };

#define LARGEST_FONT_SIZE 1e12
#define RELATIVE_SIZE_STEP 1.2

/* The OpenType features that each keyword of font-variant turns on or off. */
static const struct {
    char keyword[27];
    char tags[17];
    bool is_on;
} variants[] = {
    {"none", "ligacligcaltdlig", false},
    {"common-ligatures", "ligaclig", true},
    {"no-common-ligatures", "ligaclig", false},
    {"discretionary-ligatures", "dlig", true},
    {"no-discretionary-ligatures", "dlig", false},
    {"historical-ligatures", "hlig", true},
    {"no-historical-ligatures", "hlig", false},
    {"contextual", "calt", true},
    {"no-contextual", "calt", false},
    {"lining-nums", "lnum", true},
    {"oldstyle-nums", "onum", true},
    {"proportional-nums", "pnum", true},
    {"tabular-nums", "tnum", true},
    {"diagonal-fractions", "frac", true},
    {"stacked-fractions", "afrc", true},
    {"ordinal", "ordn", true},
    {"slashed-zero", "zero", true},
    {"sub", "subs", true},
    {"super", "sups", true},
    {"simplified", "smpl", true},
    {"traditional", "trad", true},
    {"full-width", "fwid", true},
    {"proportional-width", "pwid", true},
};

bool rs_parse_font_family(RsPropertyReader *reader, void *field)
{
    *(RsText *)field = rs_text_trim(reader->rest);
    while (!rs_css_is_end(reader->rest)) {
        RsText family = rs_css_split(&reader->rest, ',');
        RsToken token = rs_token_take(&family);
        if (token.kind == RS_TOKEN_STRING && rs_css_is_end(family))
            continue;
        if (token.kind != RS_TOKEN_WORD)
            return false;
        /* Programs write names like "Source Sans 3" without the quotes that they need. */
        while (token.kind == RS_TOKEN_WORD || token.kind == RS_TOKEN_NUMBER ||
               token.kind == RS_TOKEN_DIMENSION)
            token = rs_token_take(&family);
        if (token.kind != RS_TOKEN_END)
            return false;
    }
    return true;
}

bool rs_parse_font_size(RsPropertyReader *reader, void *field)
{
    static const double named_sizes[] = {9, 10, 13, RS_MEDIUM_FONT_SIZE, 18, 24, 32, 48};
    double inherited = reader->parent->text->font_size, size;
    int name = rs_css_take_keyword(
        &reader->rest, "xx-small x-small small medium large x-large xx-large xxx-large");
    int step = name < 0 ? rs_css_take_keyword(&reader->rest, "smaller larger") : -1;
    RsLength length;
    if (name >= 0)
        size = named_sizes[name];
    else if (step >= 0)
        size = step == 0 ? inherited / RELATIVE_SIZE_STEP : inherited * RELATIVE_SIZE_STEP;
    else if (rs_css_take_length(&reader->rest, reader->parent, reader->allows_number, &length))
        size = rs_length_resolve(length, inherited);
    else
        return false;
    *(double *)field = rs_min(size, LARGEST_FONT_SIZE);
    return size >= 0;
}

bool rs_parse_font_weight(RsPropertyReader *reader, void *field)
{
    float inherited = reader->parent->text->weight;
    float bolder = inherited < 350 ? 400 : inherited < 550 ? 700 : fmaxf(inherited, 900);
    float lighter = inherited < 550 ? fminf(inherited, 100) : inherited < 750 ? 400 : 700;
    const float weights[] = {RS_WEIGHT_NORMAL, RS_WEIGHT_BOLD, bolder, lighter};
    int keyword = rs_css_take_keyword(&reader->rest, "normal bold bolder lighter");
    if (keyword >= 0) {
        *(float *)field = weights[keyword];
        return true;
    }
    RsText rest = reader->rest;
    double weight;
    if (!rs_css_take_number(&rest, &weight) || weight < 1 || weight > 1000)
        return false;
    *(float *)field = (float)weight;
    reader->rest = rest;
    return true;
}

static bool take_stretch_keyword(RsPropertyReader *reader, float *stretch)
{
    static const float percents[] = {50,     62.5f, 75,  87.5f, RS_STRETCH_NORMAL,
                                     112.5f, 125,   150, 200};
    int keyword = rs_css_take_keyword(
        &reader->rest, "ultra-condensed extra-condensed condensed|narrower semi-condensed normal "
                       "semi-expanded expanded|wider extra-expanded ultra-expanded");
    if (keyword >= 0)
        *stretch = percents[keyword];
    return keyword >= 0;
}

bool rs_parse_font_stretch(RsPropertyReader *reader, void *field)
{
    if (take_stretch_keyword(reader, field))
        return true;
    RsToken token = rs_token_take(&reader->rest);
    *(float *)field = (float)rs_clamp(token.number, 1, 1000);
    return token.kind == RS_TOKEN_PERCENTAGE && token.number >= 0;
}

bool rs_parse_font_style(RsPropertyReader *reader, void *field)
{
    int keyword = rs_css_take_keyword(&reader->rest, "normal italic oblique");
    if (keyword < 0)
        return false;
    double degrees;
    if (keyword == RS_SLANT_OBLIQUE && rs_css_take_angle(&reader->rest, false, &degrees) &&
        degrees == 0)
        keyword = RS_SLANT_NORMAL;
    *(RsSlant *)field = (RsSlant)keyword;
    return true;
}

static uint32_t tag_of(const char *letters)
{
    return RS_FONT_TAG(letters[0], letters[1], letters[2], letters[3]);
}

bool rs_parse_font_features(RsPropertyReader *reader, void *field)
{
    RsFontSetting settings[MOST_VARIANT_FEATURES];
    size_t count = 0;
    while (!rs_css_is_end(reader->rest)) {
        if (rs_css_take_keyword(&reader->rest, RS_CAPS_KEYWORDS) >= 0)
            continue;
        size_t i = 0;
        while (i < RS_COUNT(variants) && !rs_css_take_word(&reader->rest, variants[i].keyword))
            i++;
        if (i == RS_COUNT(variants))
            return false;
        for (const char *tag = variants[i].tags; *tag && count < RS_COUNT(settings); tag += 4)
            settings[count++] = (RsFontSetting){tag_of(tag), variants[i].is_on};
    }
    RsFontSettings *list = field;
    *list = (RsFontSettings){NULL, count};
    if (count > 0)
        list->items = rs_arena_copy(reader->arena, settings, count, sizeof *settings);
    return count == 0 || list->items;
}

bool rs_parse_font_variant(RsPropertyReader *reader, void *field)
{
    RsTextStyle *text = rs_part_around(reader, field);
    text->caps = RS_CAPS_NORMAL;
    text->position = text->ligatures = text->numerals = (RsFontSettings){0};
    for (RsText rest = reader->rest; !rs_css_is_end(rest);)
        text->caps = (RsCaps)rs_max_int(
            rs_keyword_index(rs_token_take(&rest).text, RS_CAPS_KEYWORDS), (int)text->caps);
    return rs_parse_font_features(reader, &text->variants);
}

bool rs_parse_font_settings(RsPropertyReader *reader, void *field)
{
    RsFontSettings *list = field;
    *list = (RsFontSettings){0};
    if (rs_css_take_word(&reader->rest, "normal"))
        return true;
    RsFontSetting *items =
        rs_arena_alloc(reader->arena, rs_count_tokens(reader->rest), sizeof *items);
    list->items = items;
    do {
        RsToken tag = rs_token_take(&reader->rest);
        if (!items || tag.kind != RS_TOKEN_STRING || tag.text.length != 4)
            return false;
        double value;
        if (!rs_css_take_number(&reader->rest, &value))
            value = rs_css_take_keyword(&reader->rest, "off on") != 0;
        items[list->count++] =
            (RsFontSetting){tag_of(tag.text.data), (float)rs_clamp(value, -1e6, 1e6)};
    } while (rs_css_take_symbol(&reader->rest, ','));
    return true;
}

bool rs_parse_font_synthesis(RsPropertyReader *reader, void *field)
{
    static const unsigned bits[] = {0, RS_SYNTHESIS_WEIGHT, RS_SYNTHESIS_STYLE, RS_SYNTHESIS_CAPS};
    unsigned *synthesis = field;
    *synthesis = 0;
    for (;;) {
        int keyword = rs_css_take_keyword(&reader->rest, "none|position weight style small-caps");
        if (keyword < 0)
            return true;
        *synthesis |= bits[keyword];
    }
}

bool rs_parse_line_height(RsPropertyReader *reader, void *field)
{
    RsLineHeight *height = field;
    memset(height, 0, sizeof *height);
    if (rs_css_take_word(&reader->rest, "normal"))
        return true;
    RsLength length;
    height->is_factor = rs_css_take_number(&reader->rest, &height->value);
    height->is_length = !height->is_factor && rs_parse_length(reader, &length);
    if (height->is_length)
        height->value = rs_length_resolve(length, reader->style->text->font_size);
    return (height->is_factor || height->is_length) && height->value >= 0;
}

static bool take_font_prefix(RsPropertyReader *reader, RsTextStyle *text)
{
    if (rs_css_take_word(&reader->rest, "small-caps")) {
        text->caps = RS_CAPS_SMALL;
        return true;
    }
    return rs_css_take_word(&reader->rest, "normal") || rs_parse_font_style(reader, &text->slant) ||
           take_stretch_keyword(reader, &text->stretch);
}

bool rs_parse_font(RsPropertyReader *reader, void *field)
{
    RsTextStyle *text = field;
    memset(text, 0, reader->property->size);
    text->weight = RS_WEIGHT_NORMAL;
    text->stretch = RS_STRETCH_NORMAL;
    text->has_kerning = text->has_optical_sizing = true;
    if (rs_css_take_word(&reader->rest, "caption icon menu message-box small-caption status-bar")) {
        text->families = rs_text("system-ui");
        text->font_size = RS_MEDIUM_FONT_SIZE;
        return true;
    }

    bool has_weight = false;
    for (bool has_more = true; has_more;) {
        has_more = take_font_prefix(reader, text);
        if (!has_more && !has_weight)
            has_more = has_weight = rs_parse_font_weight(reader, &text->weight);
    }
    if (!rs_parse_font_size(reader, &text->font_size) ||
        (rs_css_take_symbol(&reader->rest, '/') &&
         !rs_parse_line_height(reader, &text->line_height)))
        return false;
    return !rs_css_is_end(reader->rest) && rs_parse_font_family(reader, &text->families);
}
