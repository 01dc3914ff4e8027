#include "text/shape/drawn_font.h"

#include "core/base/sort.h"

static int32_t pair_of(uint32_t left, uint32_t right, bool is_vertical)
{
    return (int32_t)((left * RS_DRAWN_GLYPHS_MAX + right) * 2 + (is_vertical ? 1 : 0));
}

bool rs_drawn_font_index(RsDrawnFont *font, RsArena *arena, const RsKerningPair *pairs,
                         size_t pair_count)
{
    uint32_t count = font->info.glyph_count;
    font->by_character = rs_arena_alloc(arena, count, sizeof(uint64_t));
    font->kerning = rs_arena_alloc(arena, pair_count, sizeof(uint64_t));
    uint64_t *scratch = font->by_character && font->kerning
                            ? rs_alloc(arena->context, count + pair_count, sizeof *scratch)
                            : NULL;
    if (!scratch)
        return false;

    for (uint32_t i = 0; i < count; i++) {
        const RsDrawnGlyph *glyph = &font->glyphs[i];
        font->by_character[i] =
            rs_sort_key(glyph->length > 0 ? (int32_t)glyph->characters[0] : -1, i);
    }
    for (size_t i = 0; i < pair_count; i++)
        font->kerning[i] = rs_sort_key(pair_of(pairs[i].left, pairs[i].right, pairs[i].is_vertical),
                                       (uint32_t)pairs[i].amount);
    font->pair_count = pair_count;
    rs_sort_keys(font->by_character, count, scratch);
    rs_sort_keys(font->kerning, pair_count, scratch);
    rs_free(scratch);
    return true;
}

/* The first key with that value; `count` if there is none. */
static size_t find(const uint64_t *keys, size_t count, int32_t value)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (rs_sort_key_value(keys[middle]) < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && rs_sort_key_value(keys[low]) == value ? low : count;
}

bool rs_drawn_font_has(const RsDrawnFont *font, uint32_t character)
{
    size_t count = font->info.glyph_count;
    return find(font->by_character, count, (int32_t)character) < count;
}

static bool matches(const RsDrawnGlyph *glyph, RsUnicode *unicode, RsDrawnPlace place)
{
    size_t end = place.start + glyph->length;
    if (end > place.end || memcmp(glyph->characters, place.characters + place.start,
                                  glyph->length * sizeof *glyph->characters) != 0)
        return false;
    return glyph->form == RS_FORM_ANY ||
           glyph->form ==
               rs_characters_form(unicode, place.characters, place.count, place.start, end);
}

uint32_t rs_drawn_font_match(const RsDrawnFont *font, RsUnicode *unicode, RsDrawnPlace place)
{
    enum { MAX_CANDIDATES = 256 };
    int32_t character =
        place.characters[place.start] == '\t' ? ' ' : (int32_t)place.characters[place.start];
    size_t count = font->info.glyph_count, first = find(font->by_character, count, character);
    uint32_t lone = RS_GLYPH_MISSING; /* For a form that the font lacks. */

    for (size_t i = first; i < count && i < first + MAX_CANDIDATES &&
                           rs_sort_key_value(font->by_character[i]) == character;
         i++) {
        uint32_t number = (uint32_t)font->by_character[i];
        if (matches(&font->glyphs[number], unicode, place))
            return number;
        if (lone == RS_GLYPH_MISSING && font->glyphs[number].length == 1)
            lone = number;
    }
    return lone;
}

int32_t rs_drawn_font_kerning(const RsDrawnFont *font, uint32_t left, uint32_t right,
                              bool is_vertical)
{
    size_t index = find(font->kerning, font->pair_count, pair_of(left, right, is_vertical));
    return index < font->pair_count ? (int32_t)(uint32_t)font->kerning[index] : 0;
}
