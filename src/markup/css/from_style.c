#include "markup/css/from_style.h"

/* More than any font has features or axes. */
enum { MAX_SETTINGS = 64 };

typedef struct Settings {
    RsFontSetting items[MAX_SETTINGS];
    size_t count;
} Settings;

static void add_setting(Settings *settings, uint32_t tag, double value)
{
    if (settings->count < MAX_SETTINGS)
        settings->items[settings->count++] =
            (RsFontSetting){tag, (float)rs_clamp(value, -1e9, 1e9)};
}

static void add_settings(Settings *settings, RsFontSettings list)
{
    for (size_t i = 0; i < list.count && i < MAX_SETTINGS; i++)
        add_setting(settings, list.items[i].tag, list.items[i].value);
}

const RsFontStack *rs_style_font(RsTypesetter *typesetter, const RsTextStyle *style, RsPlace place)
{
    Settings features, variations;
    features.count = variations.count = 0;
    if (!style->has_kerning || !style->kerning.is_auto)
        add_setting(&features, RS_FONT_TAG('k', 'e', 'r', 'n'), 0);
    add_settings(&features, style->variants);
    add_settings(&features, style->position);
    add_settings(&features, style->ligatures);
    add_settings(&features, style->numerals);
    add_settings(&features, style->features);
    if (style->has_optical_sizing)
        add_setting(&variations, RS_FONT_TAG('o', 'p', 's', 'z'), style->font_size);
    add_settings(&variations, style->variations);

    RsFontRequest request = {
        .families = style->families,
        .size = style->font_size,
        .size_adjust = style->size_adjust,
        .weight = style->weight,
        .stretch = style->stretch,
        .slant = style->slant,
        .caps = style->caps,
        .forbids_synthetic_bold = !(style->synthesis & RS_SYNTHESIS_WEIGHT),
        .forbids_synthetic_italic = !(style->synthesis & RS_SYNTHESIS_STYLE),
        .forbids_synthetic_caps = !(style->synthesis & RS_SYNTHESIS_CAPS),
        .language = rs_text(style->language ? style->language : ""),
        .palette = style->palette,
        .features = features.items,
        .feature_count = features.count,
        .variations = variations.items,
        .variation_count = variations.count,
        .place = place,
    };
    return rs_typesetter_font(typesetter, &request);
}

RsFontUnits rs_style_font_units(RsTypesetter *typesetter, const RsTextStyle *style)
{
    RsTextStyle unit_size = *style;
    unit_size.font_size = 1;
    const RsFontStack *font = rs_style_font(typesetter, &unit_size, RS_NOWHERE);
    if (!font)
        return RS_ESTIMATED_FONT_UNITS;
    const RsFontMetrics *metrics = rs_font_stack_metrics(font);
    return (RsFontUnits){metrics->x_height, metrics->digit_width, metrics->cap_height,
                         metrics->ascent + metrics->descent + metrics->line_gap};
}

RsBidiControls rs_style_bidi_controls(const RsStyle *style)
{
    enum { LRE = 0x202a, RLE, PDF, LRO, RLO, LRI = 0x2066, RLI, FSI, PDI };

    /* CSS Writing Modes 3, section 2.4.2; for left to right, then right to left. */
    static const RsBidiControls controls[][2] = {
        [RS_BIDI_EMBED] = {{{LRE}, {PDF}, 1}, {{RLE}, {PDF}, 1}},
        [RS_BIDI_ISOLATE] = {{{LRI}, {PDI}, 1}, {{RLI}, {PDI}, 1}},
        [RS_BIDI_OVERRIDE] = {{{LRO}, {PDF}, 1}, {{RLO}, {PDF}, 1}},
        [RS_BIDI_ISOLATE_OVERRIDE] = {{{FSI, LRO}, {PDF, PDI}, 2}, {{FSI, RLO}, {PDF, PDI}, 2}},
        [RS_BIDI_PLAINTEXT] = {{{FSI}, {PDI}, 1}, {{FSI}, {PDI}, 1}},
    };
    return controls[style->effects->unicode_bidi][style->text->is_right_to_left];
}
