#include "text/shape/web_face.h"

#include "text/catalog/families.h"
#include "text/catalog/search.h"
#include "text/shape/typesetter_state.h"

enum { MAX_RANGE_DIGITS = 6, MAX_SOURCES = 32 };

/* Hexadecimal digits, of which "?" stands for any. */
static bool parse_digits(RsText digits, RsCharacterRange *range)
{
    *range = (RsCharacterRange){0, 0};
    for (size_t i = 0; i < digits.length; i++) {
        int digit = rs_hex_value(digits.data[i]);
        if (digit < 0 && digits.data[i] != '?')
            return false;
        range->first = range->first << 4 | (uint32_t)(digit < 0 ? 0 : digit);
        range->last = range->last << 4 | (uint32_t)(digit < 0 ? 0xf : digit);
    }
    return digits.length > 0 && digits.length <= MAX_RANGE_DIGITS;
}

bool rs_character_range_parse(RsText text, RsCharacterRange *range)
{
    if (!rs_text_starts_with_folded(text, "u+"))
        return false;
    text = rs_text_after(text, 2);
    if (!parse_digits(rs_text_split(&text, '-'), range))
        return false;

    RsCharacterRange end = *range;
    if (text.length > 0 && !parse_digits(text, &end))
        return false;
    range->last = end.last;
    return range->first <= range->last;
}

/* An invalid list counts as none. False on failure. */
static bool parse_ranges(RsArena *arena, RsText list, RsWebFace *face)
{
    face->ranges = rs_arena_alloc(arena, list.length / strlen("U+0,") + 1, sizeof *face->ranges);
    if (!face->ranges)
        return false;

    while (list.length > 0) {
        RsCharacterRange range;
        if (!rs_character_range_parse(rs_text_trim(rs_text_split(&list, ',')), &range)) {
            face->range_count = 0;
            break;
        }
        face->ranges[face->range_count++] = range;
    }
    return true;
}

static RsFontRange or_normal(RsFontRange range, double normal)
{
    return range.high > 0 ? range : (RsFontRange){normal, normal};
}

RsStatus rs_typesetter_add_web_font(RsTypesetter *typesetter, const RsWebFont *rule)
{
    RsArena *arena = &typesetter->arena;
    RsWebFace *face = RS_ARENA_NEW(arena, RsWebFace);
    if (!face)
        return rs_context_status(typesetter->context);

    face->earlier = rs_web_family(typesetter, rule->family);
    face->rule = *rule;
    face->rule.sources =
        rs_arena_copy(arena, rule->sources, rule->source_count, sizeof *rule->sources);
    face->style = (RsStyleRange){or_normal(rule->weight, RS_WEIGHT_NORMAL),
                                 or_normal(rule->stretch, RS_STRETCH_NORMAL), rule->slant};

    char key[RS_FAMILY_SIZE];
    if (!face->rule.sources || !parse_ranges(arena, rule->unicode_range, face) ||
        !rs_typesetter_remember(typesetter, &typesetter->web_families,
                                rs_text_fold(rule->family, key, sizeof key), face))
        return rs_context_status(typesetter->context);
    return RS_OK;
}

RsWebFace *rs_web_family(const RsTypesetter *typesetter, RsText name)
{
    char key[RS_FAMILY_SIZE];
    return rs_table_get(&typesetter->web_families, rs_text_fold(name, key, sizeof key));
}

bool rs_web_face_claims(const RsWebFace *face, uint32_t character)
{
    for (size_t i = 0; i < face->range_count; i++) {
        if (character >= face->ranges[i].first && character <= face->ranges[i].last)
            return true;
    }
    return face->range_count == 0;
}

static bool fetch(RsTypesetter *typesetter, const RsWebFont *rule, RsText address, RsText *bytes)
{
    RsResource resource = {0};
    RsStatus status = rs_resource_load(typesetter->context, typesetter->options.policy, rule->base,
                                       rs_text_split(&address, '#'), &resource);
    *bytes = rs_buffer_text(&resource.bytes);

    bool is_fetched = status == RS_OK;
    if (is_fetched && resource.bytes.items) {
        is_fetched = rs_arena_adopt(&typesetter->arena, resource.bytes.items);
        resource.bytes = (RsBuffer){0};
    }
    rs_resource_release(&resource);
    return is_fetched;
}

static bool try_source(RsTypesetter *typesetter, RsWebFace *face, RsFontSource source,
                       const RsFontRequest *request)
{
    const RsWebFont *rule = &face->rule;
    face->source = (RsFaceSource){.rule = rule};

    if (source.draw) {
        face->source.drawn = source.draw(source.self);
        if (!face->source.drawn)
            return false;
    } else if (source.is_local) {
        RsSearch search = {RS_SEARCH_FACE, source.address, rs_request_style(request)};
        face->source.record =
            rs_fonts_search(typesetter->options.fonts, typesetter->context, &search);
        if (!face->source.record)
            return false;
    } else if (!fetch(typesetter, rule, source.address, &face->source.bytes)) {
        return false;
    }
    return rs_styled_face_get(typesetter, &face->source, request);
}

RsStyledFace *rs_web_face_load(RsTypesetter *typesetter, RsWebFace *face,
                               const RsFontRequest *request)
{
    const RsWebFont *rule = &face->rule;

    for (size_t i = 0;
         !face->is_tried && !face->is_usable && i < rule->source_count && i < MAX_SOURCES; i++) {
        face->is_usable = try_source(typesetter, face, rule->sources[i], request);
        if (rs_context_recover(typesetter->context, rule->place, "skipped a web font") != RS_OK)
            return NULL;
    }
    face->is_tried = true;
    return face->is_usable ? rs_styled_face_get(typesetter, &face->source, request) : NULL;
}
