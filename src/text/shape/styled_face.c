#include "text/shape/styled_face.h"

#include "text/catalog/families.h"
#include "text/face/freetype.h"
#include "text/shape/drawn_font.h"
#include "text/shape/typesetter_state.h"

enum { MAX_AXES = 16, SEMIBOLD = 600 };

/* The amounts that browsers use. */
static const double synthetic_skew = 0.25, synthetic_thickening = 1.0 / 24;

/* Everything that tells styled faces apart; it has no padding. */
typedef struct Recipe {
    const void *source;
    const RsWebFont *rule;
    const RsFontPalette *palette;
    uint16_t is_thickened, is_skewed;
    uint32_t axis_count; /* 0 leaves a variable face as it is. */
    float axes[MAX_AXES];
} Recipe;

static void vary(const RsTypesetter *typesetter, RsStyledFace *styled, const Recipe *recipe)
{
    RsFace *face = styled->face;
    FT_Fixed values[MAX_AXES];
    for (uint32_t i = 0; i < recipe->axis_count; i++) {
        values[i] = (FT_Fixed)((double)recipe->axes[i] * 65536);
        styled->is_varied |= recipe->axes[i] != (float)rs_from_fixed(face->variations->axis[i].def);
    }

    face->api.FT_Set_Var_Design_Coordinates(face->handle, recipe->axis_count, values);
    rs_face_describe(face);
    typesetter->harfbuzz.hb_font_set_var_coords_design(styled->shaper, recipe->axes,
                                                       recipe->axis_count);
}

static bool open_face(RsTypesetter *typesetter, const RsFaceSource *source, const Recipe *recipe,
                      RsStyledFace *styled)
{
    RsContext *context = typesetter->context;
    RsStatus status = source->record
                          ? rs_face_open_record(context, source->record, &styled->face)
                          : rs_face_open_borrowed(context, source->bytes, 0, &styled->face);
    if (status != RS_OK)
        return false;

    styled->shaper = rs_harfbuzz_font(&typesetter->harfbuzz, styled->face, &styled->has_small_caps);
    RsFaceInfo *info = &styled->face->info;
    styled->info = info;
    if (recipe->is_thickened)
        styled->face->emboldening = synthetic_thickening * info->units_per_em;
    if (recipe->axis_count > 0)
        vary(typesetter, styled, recipe);

    RsFontOverrides overrides = recipe->rule ? recipe->rule->overrides : (RsFontOverrides){0};
    styled->scale = overrides.scale > 0 ? overrides.scale : 1;
    if (overrides.has_ascent)
        info->metrics.ascent = overrides.ascent * info->units_per_em;
    if (overrides.has_descent)
        info->metrics.descent = overrides.descent * info->units_per_em;
    if (overrides.has_line_gap)
        info->metrics.line_gap = overrides.line_gap * info->units_per_em;
    return true;
}

static RsStyledFace *make(RsTypesetter *typesetter, const RsFaceSource *source,
                          const Recipe *recipe)
{
    RsStyledFace *styled = rs_table_get(&typesetter->styled_faces, RS_KEY_OF(recipe));
    if (styled)
        return styled;

    styled = RS_ARENA_NEW(&typesetter->arena, RsStyledFace);
    if (!styled || rs_harfbuzz_load(&typesetter->harfbuzz, typesetter->context) != RS_OK)
        return NULL;
    *styled = (RsStyledFace){.drawn = source->drawn,
                             .info = source->drawn ? &source->drawn->info : NULL,
                             .palette = recipe->palette,
                             .scale = 1,
                             .skew = recipe->is_skewed ? synthetic_skew : 0};
    if (!source->drawn && !open_face(typesetter, source, recipe, styled))
        return NULL;

    if (rs_typesetter_remember(typesetter, &typesetter->styled_faces, RS_KEY_OF(recipe), styled))
        return styled;
    rs_styled_face_release(typesetter, styled);
    return NULL;
}

RsFaceStyle rs_request_style(const RsFontRequest *request)
{
    return (RsFaceStyle){request->weight > 0 ? request->weight : RS_WEIGHT_NORMAL,
                         request->stretch > 0 ? request->stretch : RS_STRETCH_NORMAL,
                         request->slant};
}

/* Gives the axes that are not set yet the values of the face's named instance, or its defaults. */
static void start_axes(Recipe *recipe, const RsFace *face)
{
    for (uint32_t i = recipe->axis_count; i < MAX_AXES && i < face->variations->num_axis; i++)
        recipe->axes[recipe->axis_count++] = (float)rs_from_fixed(
            face->instance ? face->instance[i] : face->variations->axis[i].def);
}

/* False if the face has no such axis. */
static bool set_axis(Recipe *recipe, const RsFace *face, uint32_t tag, double value)
{
    const FT_Var_Axis *axis = rs_face_axis(face, tag);
    if (!axis || axis - face->variations->axis >= MAX_AXES)
        return false;

    start_axes(recipe, face);
    recipe->axes[axis - face->variations->axis] =
        (float)rs_clamp(value, rs_from_fixed(axis->minimum), rs_from_fixed(axis->maximum));
    return true;
}

static void follow_request(Recipe *recipe, const RsFace *face, RsStyleRange declared,
                           const RsFontRequest *request)
{
    RsStyleRange own = rs_face_style(face);
    if (face->instance)
        start_axes(recipe, face);
    if (declared.weight.high == 0)
        declared.weight = own.weight;
    if (declared.stretch.high == 0)
        declared.stretch = own.stretch;

    RsFaceStyle style = rs_style_nearest(declared, rs_request_style(request));
    set_axis(recipe, face, RS_FONT_TAG('w', 'g', 'h', 't'), style.weight);
    set_axis(recipe, face, RS_FONT_TAG('w', 'd', 't', 'h'), style.stretch);
    recipe->is_thickened = request->weight >= SEMIBOLD && style.weight < SEMIBOLD &&
                           rs_style_nearest(own, style).weight < SEMIBOLD &&
                           !request->forbids_synthetic_bold;

    if (request->slant != RS_SLANT_NORMAL && own.slant == RS_SLANT_NORMAL) {
        const double oblique_degrees = -14;
        bool is_varied = set_axis(recipe, face, RS_FONT_TAG('i', 't', 'a', 'l'), 1) ||
                         set_axis(recipe, face, RS_FONT_TAG('s', 'l', 'n', 't'), oblique_degrees);
        recipe->is_skewed =
            !is_varied && declared.slant == RS_SLANT_NORMAL && !request->forbids_synthetic_italic;
    }
    for (size_t i = 0; i < request->variation_count; i++)
        set_axis(recipe, face, request->variations[i].tag, request->variations[i].value);
}

static bool lists_family(RsText families, RsText family)
{
    char buffer[RS_FAMILY_SIZE];
    while (families.length > 0) {
        if (rs_text_equals_folded(rs_families_take(&families, buffer), family))
            return true;
    }
    return false;
}

static const RsFontPalette *find_palette(const RsTypesetter *typesetter, const RsFaceSource *source,
                                         RsText name)
{
    static const RsFontPalette light = {.base = RS_PALETTE_LIGHT}, dark = {.base = RS_PALETTE_DARK};
    if (!rs_text_starts_with(name, "--"))
        return rs_text_is_folded(name, "light")  ? &light
               : rs_text_is_folded(name, "dark") ? &dark
                                                 : NULL;

    const char *installed = source->record && source->record->family ? source->record->family : "";
    RsText family = source->rule ? source->rule->family : rs_text(installed);
    const RsFontPalette *palette = typesetter->options.palettes;
    while (palette &&
           !(rs_text_equals(palette->name, name) && lists_family(palette->families, family)))
        palette = palette->earlier;
    return palette;
}

RsStyledFace *rs_styled_face_get(RsTypesetter *typesetter, const RsFaceSource *source,
                                 const RsFontRequest *request)
{
    const RsWebFont *rule = source->rule;
    RsStyleRange declared = {0};
    if (rule)
        declared = (RsStyleRange){rule->weight, rule->stretch, rule->slant};

    Recipe recipe = {source->record ? (const void *)source->record : source->bytes.data, rule,
                     find_palette(typesetter, source, request->palette)};
    if (source->drawn) {
        recipe.is_skewed = request->slant != RS_SLANT_NORMAL && declared.slant == RS_SLANT_NORMAL &&
                           !request->forbids_synthetic_italic;
        return make(typesetter, source, &recipe);
    }

    RsStyledFace *plain = make(typesetter, source, &recipe);
    if (!plain)
        return NULL;
    follow_request(&recipe, plain->face, declared, request);
    return make(typesetter, source, &recipe);
}

void rs_styled_face_release(RsTypesetter *typesetter, RsStyledFace *styled)
{
    typesetter->harfbuzz.hb_font_destroy(styled->shaper);
    rs_face_free(styled->face);
    rs_free(styled->outlines);
}

static bool has_glyph(const RsHarfBuzz *harfbuzz, const RsStyledFace *styled, uint32_t character)
{
    hb_codepoint_t glyph;
    return harfbuzz->hb_font_get_nominal_glyph(styled->shaper, character, &glyph);
}

/* Follows what HarfBuzz does for a character that a font lacks. */
static bool can_make(const RsHarfBuzz *harfbuzz, const RsStyledFace *styled, uint32_t character)
{
    enum { HYPHEN = 0x2010, NON_BREAKING_HYPHEN = 0x2011 };

    while (!has_glyph(harfbuzz, styled, character)) {
        hb_codepoint_t base, mark;
        if (harfbuzz->hb_unicode_general_category(harfbuzz->unicode, character) ==
            HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR)
            return has_glyph(harfbuzz, styled, ' ');
        if (character == NON_BREAKING_HYPHEN)
            return has_glyph(harfbuzz, styled, HYPHEN);
        if (!harfbuzz->hb_unicode_decompose(harfbuzz->unicode, character, &base, &mark) ||
            (mark && !has_glyph(harfbuzz, styled, mark)))
            return false;
        character = base;
    }
    return true;
}

bool rs_styled_face_has(RsTypesetter *typesetter, RsStyledFace *styled, uint32_t character)
{
    if (styled->drawn)
        return rs_drawn_font_has(styled->drawn, character);
    if (character >= sizeof styled->latin_coverage)
        return can_make(&typesetter->harfbuzz, styled, character);

    uint8_t *known = &styled->latin_coverage[character];
    if (*known == 0)
        *known = can_make(&typesetter->harfbuzz, styled, character) ? 2 : 1;
    return *known == 2;
}

const RsPath *rs_styled_face_outline(RsTypesetter *typesetter, RsStyledFace *styled, uint32_t glyph)
{
    if (styled->drawn)
        return styled->drawn->glyphs[glyph].outline;
    if (!styled->outlines)
        styled->outlines = rs_alloc_zeroed(typesetter->context, styled->info->glyph_count + 1,
                                           sizeof *styled->outlines);
    if (!styled->outlines)
        return NULL;

    if (glyph >= styled->info->glyph_count)
        glyph = RS_GLYPH_MISSING;
    if (!styled->outlines[glyph]) {
        rs_face_add_outline(styled->face, glyph, &typesetter->outline);
        styled->outlines[glyph] = rs_path_finish(&typesetter->outline, typesetter->options.arena);
    }
    return styled->outlines[glyph];
}

RsFontMetrics rs_styled_face_metrics(const RsStyledFace *styled, double size)
{
    const RsFontMetrics *units = &styled->info->metrics;
    double scale = size / styled->info->units_per_em;

    return (RsFontMetrics){
        .ascent = units->ascent * scale,
        .descent = units->descent * scale,
        .line_gap = units->line_gap * scale,
        .x_height = units->x_height * scale,
        .cap_height = units->cap_height * scale,
        .digit_width = units->digit_width * scale,
        .underline_depth = units->underline_depth * scale,
        .strikeout_height = units->strikeout_height * scale,
        .line_thickness = units->line_thickness * scale,
        .subscript_depth = units->subscript_depth * scale,
        .superscript_height = units->superscript_height * scale,
    };
}
