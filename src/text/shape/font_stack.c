/* Makes one font stack for each distinct request. */
#include "text/shape/font_stack.h"

#include "text/shape/fallback.h"
#include "text/shape/styled_face.h"
#include "text/shape/typesetter_state.h"

static bool write_key(RsContext *context, RsBuffer *key, const RsFontRequest *request)
{
    const double numbers[] = {request->size,
                              request->size_adjust,
                              request->weight,
                              request->stretch,
                              request->slant,
                              request->caps,
                              request->forbids_synthetic_caps +
                                  2 * request->forbids_synthetic_bold +
                                  4 * request->forbids_synthetic_italic,
                              (double)request->families.length,
                              (double)request->language.length,
                              (double)request->palette.length,
                              (double)request->feature_count};

    key->count = 0;
    return rs_buffer_append(context, key, numbers, sizeof numbers) &&
           rs_buffer_append(context, key, request->families.data, request->families.length) &&
           rs_buffer_append(context, key, request->language.data, request->language.length) &&
           rs_buffer_append(context, key, request->palette.data, request->palette.length) &&
           rs_buffer_append(context, key, request->features,
                            request->feature_count * sizeof *request->features) &&
           rs_buffer_append(context, key, request->variations,
                            request->variation_count * sizeof *request->variations);
}

static bool copy_request(RsArena *arena, const RsFontRequest *request, RsFontRequest *copy)
{
    *copy = *request;
    copy->families.data = rs_arena_string(arena, request->families.data, request->families.length);
    copy->language.data = rs_arena_string(arena, request->language.data, request->language.length);
    copy->palette.data = rs_arena_string(arena, request->palette.data, request->palette.length);
    copy->features = NULL;
    copy->feature_count = 0;
    copy->variations = rs_arena_copy(arena, request->variations, request->variation_count,
                                     sizeof *request->variations);
    return rs_context_status(arena->context) == RS_OK;
}

static void add_feature(RsFontStack *font, uint32_t tag, double value)
{
    font->features[font->feature_count++] =
        (hb_feature_t){tag, (uint32_t)rs_round_int(rs_max(value, 0)), HB_FEATURE_GLOBAL_START,
                       HB_FEATURE_GLOBAL_END};
}

static bool list_features(RsArena *arena, const RsFontRequest *request, RsFontStack *font)
{
    font->features = rs_arena_alloc(arena, RS_SPACED_FEATURE_COUNT + 2 + request->feature_count,
                                    sizeof *font->features);
    if (!font->features)
        return false;

    add_feature(font, RS_FONT_TAG('l', 'i', 'g', 'a'), 0);
    add_feature(font, RS_FONT_TAG('c', 'l', 'i', 'g'), 0);
    static const char *const caps_tags[] = {"", "smcp", "smcpc2sc", "unic", "titl"};
    for (const char *tag = caps_tags[request->caps]; *tag; tag += 4)
        add_feature(font, RS_FONT_TAG(tag[0], tag[1], tag[2], tag[3]), 1);
    for (size_t i = 0; i < request->feature_count; i++)
        add_feature(font, request->features[i].tag, request->features[i].value);
    return true;
}

static RsFontStack *new_font(RsTypesetter *typesetter, const RsFontRequest *request)
{
    /* HarfBuzz keeps every language that it is told of, so it is not told of nonsense. */
    enum { MAX_LANGUAGE_LENGTH = 35 };

    RsArena *arena = &typesetter->arena;
    RsFontStack *font = RS_ARENA_NEW(arena, RsFontStack);
    if (!font || !copy_request(arena, request, &font->request) ||
        !list_features(arena, request, font) || !rs_font_stack_choose_primary(typesetter, font))
        return NULL;

    font->metrics = rs_styled_face_metrics(font->primary, rs_font_stack_size(font, font->primary));
    if (request->language.length <= MAX_LANGUAGE_LENGTH)
        font->language =
            typesetter->harfbuzz.hb_language_from_string(font->request.language.data, -1);
    return font;
}

const RsFontStack *rs_typesetter_font(RsTypesetter *typesetter, const RsFontRequest *request)
{
    if (!write_key(typesetter->context, &typesetter->key, request))
        return NULL;

    RsText key = rs_buffer_text(&typesetter->key);
    RsFontStack *font = rs_table_get(&typesetter->fonts, key);
    if (font)
        return font;

    font = rs_context_poll(typesetter->context) == RS_OK ? new_font(typesetter, request) : NULL;
    return font && rs_typesetter_remember(typesetter, &typesetter->fonts, key, font) ? font : NULL;
}

const RsFontMetrics *rs_font_stack_metrics(const RsFontStack *font)
{
    return &font->metrics;
}

double rs_font_stack_size(const RsFontStack *font, const RsStyledFace *styled)
{
    const RsFontRequest *request = &font->request;
    if (!(request->size_adjust > 0))
        return request->size * styled->scale;
    return request->size * request->size_adjust * styled->info->units_per_em /
           styled->info->metrics.x_height;
}
