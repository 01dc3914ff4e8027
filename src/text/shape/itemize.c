#include "text/shape/itemize.h"

#include "text/shape/fallback.h"
#include "text/shape/styled_face.h"
#include "text/shape/typesetter_state.h"
#include "text/unicode/case.h"
#include "text/unicode/characters.h"

enum {
    /* As in Unicode's stream-safe format; it bounds the work of finding a face. */
    MAX_CLUSTER = 32,
    MAX_ITEM = 4096
};

/* The number of characters that must come from the same face as the one at `start`. */
static uint32_t cluster_length(const RsBuffer *grapheme_starts, uint32_t start)
{
    uint32_t length = 1;
    while (start + length < grapheme_starts->count && length < MAX_CLUSTER &&
           !grapheme_starts->items[start + length])
        length++;
    return length;
}

/* HB_SCRIPT_COMMON for whatever takes the script of its neighbours. */
static hb_script_t script_of(const RsHarfBuzz *harfbuzz, uint32_t character)
{
    if (character < 0x80)
        return rs_is_letter((int)character) ? HB_SCRIPT_LATIN : HB_SCRIPT_COMMON;

    hb_script_t script = harfbuzz->hb_unicode_script(harfbuzz->unicode, character);
    return script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_COMMON : script;
}

/* Fills in an item for the cluster at its start. False on failure. */
static bool describe(RsTypesetter *typesetter, const RsParagraph *paragraph, RsItem *item)
{
    const RsTextSpan *span = &paragraph->spans[item->span];
    const uint32_t *characters = paragraph->characters + item->start;
    const RsBidi *bidi = &typesetter->bidi;

    item->end = item->start + 1;
    item->font = span->font;
    item->styled = span->font->primary;
    item->script = script_of(&typesetter->harfbuzz, *characters);
    item->level = bidi->levels.count > 0 ? (uint8_t)bidi->levels.items[item->start] : 0;
    item->is_control = rs_character_is_control(*characters);
    item->is_spaced = span->letter_spacing != 0;
    item->is_upright = paragraph->flow == RS_FLOW_UPRIGHT || (paragraph->flow == RS_FLOW_VERTICAL &&
                                                              rs_character_is_upright(*characters));
    if (item->is_control || *characters == '\t')
        return true;

    uint32_t length = cluster_length(&typesetter->grapheme_starts, item->start);
    item->end = item->start + length;
    item->styled = rs_font_stack_choose(typesetter, span->font, characters, length);
    if (!item->styled)
        return false;
    const RsFontRequest *request = &span->font->request;
    item->is_reduced = !request->forbids_synthetic_caps && !item->styled->has_small_caps &&
                       (request->caps == RS_CAPS_ALL_SMALL ||
                        (request->caps == RS_CAPS_SMALL &&
                         rs_character_to_upper(&typesetter->unicode, *characters) != *characters));
    return true;
}

static bool can_extend(const RsItem *item, const RsItem *next)
{
    /* HarfBuzz can take quadratic time over a pile of marks or invisible characters. */
    if (next->end - next->start == MAX_CLUSTER || item->end - item->start >= MAX_ITEM)
        return false;

    return item->font == next->font && item->styled == next->styled && item->level == next->level &&
           item->is_control == next->is_control && item->is_upright == next->is_upright &&
           item->is_spaced == next->is_spaced && item->is_reduced == next->is_reduced &&
           (item->script == next->script || item->script == HB_SCRIPT_COMMON ||
            next->script == HB_SCRIPT_COMMON);
}

/* Most text is ASCII that its first face has, which needs no closer look. Returns where the item
 * ends once such characters of the same span are added to it. */
static uint32_t skip_plain(RsTypesetter *typesetter, const RsParagraph *paragraph,
                           const RsItem *item, size_t span_end)
{
    uint32_t end = item->end;
    if (item->script != HB_SCRIPT_LATIN || item->is_upright || typesetter->bidi.levels.count > 0 ||
        item->font->request.caps != RS_CAPS_NORMAL || item->styled != item->font->leading)
        return end;

    const uint32_t *characters = paragraph->characters;
    while (end < span_end && characters[end] >= ' ' && characters[end] <= '~' &&
           (end + 1 == paragraph->length || characters[end + 1] < RS_FIRST_MARK) &&
           rs_styled_face_has(typesetter, item->styled, characters[end]))
        end++;
    return end;
}

RsStatus rs_paragraph_itemize(RsTypesetter *typesetter, const RsParagraph *paragraph)
{
    RsContext *context = typesetter->context;
    RsItems *items = &typesetter->items;
    items->count = 0;
    RsStatus status = rs_bidi_resolve(&typesetter->bidi, context, paragraph->characters,
                                      paragraph->length, paragraph->direction);
    if (status != RS_OK)
        return status;
    if (!rs_graphemes_find(&typesetter->unicode, paragraph->characters, paragraph->length,
                           &typesetter->grapheme_starts))
        return rs_context_status(context);

    RsItem *last = NULL;
    for (uint32_t start = 0, span = 0; start < paragraph->length; start = last->end) {
        while (paragraph->spans[span].end <= start)
            span++;
        RsItem next = {.start = start, .span = span};
        if (!describe(typesetter, paragraph, &next))
            return rs_context_status(context);

        if (last && can_extend(last, &next)) {
            last->end = next.end;
            last->script = next.script == HB_SCRIPT_COMMON ? last->script : next.script;
        } else if (RS_ARRAY_APPEND(context, items, next)) {
            last = &items->items[items->count - 1];
        } else {
            return rs_context_status(context);
        }
        last->end = skip_plain(typesetter, paragraph, last, paragraph->spans[span].end);
    }
    return RS_OK;
}
