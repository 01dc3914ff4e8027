#include "api/settings.h"

#include "api/value.h"

#define FIELD(member) RS_MEMBER(RsSettings, member)

enum { THREADS_MAX = 1024, DEFAULT_TOLERANCE = 8 };

static const RsField table[] = {
    {"page", rs_value_pages, FIELD(pages)},
    {"paper", rs_value_paper, FIELD(paper)},
    {"stylesheet", rs_value_file, FIELD(stylesheet)},
    {"cmyk-profile", rs_value_file, FIELD(cmyk_profile)},
    {"color", rs_value_color, FIELD(color)},
    {"color-scheme", rs_value_choice, FIELD(color_scheme), "light|dark"},
    {"language", rs_value_string, FIELD(languages)},
    {"font-family", rs_value_string, FIELD(font_family)},
    {"allow-dir", rs_value_folder, FIELD(folders), .is_chain = true},
    {"no-files", rs_value_switch, FIELD(has_no_files)},
    {"partial", rs_value_switch, FIELD(is_partial)},

    {"width", rs_value_whole, FIELD(framing.width), .least = 1},
    {"height", rs_value_whole, FIELD(framing.height), .least = 1},
    {"fit", rs_value_choice, FIELD(framing.fit), "contain|pad|cover|stretch"},
    {"zoom", rs_value_factor, FIELD(framing.zoom)},
    {"rotate", rs_value_choice, FIELD(framing.turn), "0|90|180|270|auto"},
    {"dpi", rs_value_factor, FIELD(framing.dpi)},
    {"margin", rs_value_whole, FIELD(framing.margin), .most = RS_MAX_SIDE},
    {"region", rs_value_region, FIELD(framing.region)},
    {"area", rs_value_choice, FIELD(area), "page|drawing"},
    {"id", rs_value_string, FIELD(id)},
    {"background", rs_value_color, FIELD(background)},
    {"antialias", rs_value_sampling, FIELD(sampling)},
    {"clip", rs_value_path, FIELD(clip)},
    {"text-clip", rs_value_choice, FIELD(text_clip), "exact|glyph|string"},
    {"flood", rs_value_flood, FIELD(seeds), .is_chain = true},
    {"boundary-fill", rs_value_boundary_fill, FIELD(seeds), .is_chain = true},
    {"connect", rs_value_choice, FIELD(connect), "4|8"},
    {"tolerance", rs_value_whole, FIELD(tolerance), .most = 255},
    {"layers", rs_value_names, FIELD(shown_layers)},
    {"hide", rs_value_names, FIELD(hidden_layers)},
    {"effect", rs_value_effect, FIELD(effects), .is_chain = true},

    {"content", rs_value_choice, FIELD(content), "color|depth"},
    {"format", rs_value_format, FIELD(format)},
    {"pixels", rs_value_choice, FIELD(pixels), "rgba|rgb|gray|palette|mono"},
    {"dither", rs_value_choice, FIELD(dither), "none|ordered|diffusion"},
    {"compression", rs_value_choice, FIELD(compression), "fast|small"},
    {"quality", rs_value_whole, FIELD(quality), .least = 1, .most = 100},

    {"limit", rs_value_limit, FIELD(limits)},
    {"threads", rs_value_whole, FIELD(threads), .least = 1, .most = THREADS_MAX},
    {"strict", rs_value_switch, FIELD(is_strict)},
};

_Static_assert(RS_COUNT(table) <= RS_SETTINGS_MAX, "every setting needs room for an owner");

void rs_settings_init(RsSettings *settings)
{
    *settings = (RsSettings){
        .color.color = RS_BLACK,
        .languages = "en",
        .framing.dpi = RS_PAGE_DPI,
        .sampling = {RS_ANTIALIAS_AREA, 1},
        .tolerance = DEFAULT_TOLERANCE,
        .format = RS_UNCHOSEN,
        .pixels = RS_UNCHOSEN,
        .limits = rs_limits_default(),
    };
}

void rs_settings_init_copy(RsSettings *settings, const RsSettings *original)
{
    *settings = *original;
    for (size_t i = 0; i < RS_COUNT(table); i++)
        rs_account_keep(settings->owners[i]);
}

void rs_settings_release(RsSettings *settings)
{
    for (size_t i = 0; i < RS_COUNT(table); i++)
        rs_account_drop(settings->owners[i]);
}

/* Settings that share a field share an owner. */
static RsAccount **find_owner(RsSettings *settings, const RsField *setting)
{
    size_t index = 0;
    while (table[index].offset != setting->offset)
        index++;
    return &settings->owners[index];
}

RsStatus rs_settings_set(RsSettings *settings, RsAccount *account, const char *name,
                         const char *value)
{
    const RsField *setting = rs_field_find(table, RS_COUNT(table), name);
    if (!setting)
        return rs_fail(&account->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "there is no setting called \"%.60s\"", name);

    RsSettings draft = *settings;
    if (!value)
        rs_settings_init(&draft);
    else if (rs_field_read(setting, &account->arena, value, &draft) != RS_OK)
        return rs_context_status(&account->context);
    memcpy((char *)settings + setting->offset, (char *)&draft + setting->offset, setting->size);

    RsAccount **owner = find_owner(settings, setting);
    if (value && setting->is_chain)
        account->parent = *owner;
    else
        rs_account_drop(*owner);
    *owner = account->arena.chunks ? rs_account_keep(account) : NULL;
    return RS_OK;
}

bool rs_format_parse(RsText name, RsFormat *format)
{
    int index = rs_choice_find(RS_FORMAT_NAMES, name);
    if (rs_text_is_folded(name, "jpg"))
        index = RS_FORMAT_JPEG;
    else if (rs_text_is_folded(name, "tif"))
        index = RS_FORMAT_TIFF;
    *format = (RsFormat)index;
    return index != RS_UNCHOSEN;
}
