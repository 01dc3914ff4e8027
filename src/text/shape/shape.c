#include "text/shape/shape.h"

#include "text/shape/drawn_font.h"
#include "text/shape/font_stack.h"
#include "text/shape/styled_face.h"
#include "text/shape/typesetter_state.h"
#include "text/unicode/case.h"
#include "text/unicode/characters.h"

/* The size that browsers give to synthetic small capitals. */
static const double small_caps_scale = 0.7;

/* HarfBuzz's result for one item, in visual order. */
typedef struct Glyphs {
    const hb_glyph_info_t *infos;
    const hb_glyph_position_t *positions;
    unsigned count;
} Glyphs;

static bool runs_leftwards(const RsItem *item)
{
    return item->level % 2 == 1 && !item->is_upright;
}

static void fill_buffer(RsTypesetter *typesetter, const RsParagraph *paragraph, const RsItem *item)
{
    const RsHarfBuzz *harfbuzz = &typesetter->harfbuzz;
    hb_direction_t across = runs_leftwards(item) ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
    hb_segment_properties_t properties = {item->is_upright ? HB_DIRECTION_TTB : across,
                                          item->script, item->font->language};

    /* The rest of the paragraph is context, so Arabic letters join across a change of font. */
    harfbuzz->hb_buffer_clear_contents(harfbuzz->buffer);
    harfbuzz->hb_buffer_set_segment_properties(harfbuzz->buffer, &properties);
    harfbuzz->hb_buffer_add_utf32(harfbuzz->buffer, paragraph->characters, (int)paragraph->length,
                                  item->start, (int)(item->end - item->start));

    unsigned count;
    hb_glyph_info_t *infos = harfbuzz->hb_buffer_get_glyph_infos(harfbuzz->buffer, &count);
    for (unsigned i = 0; i < count; i++) {
        if (infos[i].codepoint == '\t')
            infos[i].codepoint = ' ';
        else if (item->is_reduced)
            infos[i].codepoint = rs_character_to_upper(&typesetter->unicode, infos[i].codepoint);
    }
}

static bool is_kerned(const RsFontStack *font)
{
    bool is_on = true;
    for (unsigned i = 0; i < font->feature_count; i++) {
        if (font->features[i].tag == RS_FONT_TAG('k', 'e', 'r', 'n'))
            is_on = font->features[i].value > 0;
    }
    return is_on;
}

/* An upright glyph is centred in its own advance, so that kerning moves only the next one. */
static hb_glyph_position_t place_drawn(const RsDrawnFont *font, const RsDrawnGlyph *glyph,
                                       int32_t kerning, bool is_upright)
{
    if (!is_upright)
        return (hb_glyph_position_t){.x_advance = glyph->advance - kerning};
    const RsFontMetrics *metrics = &font->info.metrics;
    return (hb_glyph_position_t){
        .y_advance = kerning - glyph->vertical_advance,
        .x_offset = -glyph->advance / 2,
        .y_offset =
            -rs_round_int((glyph->vertical_advance + metrics->ascent - metrics->descent) / 2)};
}

/* Does HarfBuzz's work for a drawn font, in the buffer that holds the item's characters. */
static void shape_drawn(RsTypesetter *typesetter, const RsParagraph *paragraph, const RsItem *item)
{
    const RsHarfBuzz *harfbuzz = &typesetter->harfbuzz;
    const RsDrawnFont *font = item->styled->drawn;
    unsigned room, count = 0;
    hb_glyph_info_t *infos = harfbuzz->hb_buffer_get_glyph_infos(harfbuzz->buffer, &room);

    for (uint32_t start = item->start; start < item->end && count < room; count++) {
        RsDrawnPlace place = {paragraph->characters, paragraph->length, start,
                              item->is_spaced ? start + 1 : item->end};
        if (item->is_reduced)
            place = (RsDrawnPlace){&infos[count].codepoint, 1, 0, 1};
        uint32_t glyph = rs_drawn_font_match(font, &typesetter->unicode, place);
        infos[count] = (hb_glyph_info_t){.codepoint = glyph, .cluster = start};
        start += glyph == RS_GLYPH_MISSING ? 1 : (uint32_t)font->glyphs[glyph].length;
    }
    harfbuzz->hb_buffer_set_length(harfbuzz->buffer, count);
    if (runs_leftwards(item))
        harfbuzz->hb_buffer_reverse(harfbuzz->buffer);

    hb_glyph_position_t *positions =
        harfbuzz->hb_buffer_get_glyph_positions(harfbuzz->buffer, NULL);
    bool has_kerning = font->pair_count > 0 && is_kerned(item->font);
    for (unsigned i = 0; i < count; i++) {
        int32_t kerning = has_kerning && i + 1 < count
                              ? rs_drawn_font_kerning(font, infos[i].codepoint,
                                                      infos[i + 1].codepoint, item->is_upright)
                              : 0;
        positions[i] =
            place_drawn(font, &font->glyphs[infos[i].codepoint], kerning, item->is_upright);
    }
}

static bool run_harfbuzz(RsTypesetter *typesetter, const RsParagraph *paragraph, const RsItem *item,
                         Glyphs *glyphs)
{
    const RsHarfBuzz *harfbuzz = &typesetter->harfbuzz;
    unsigned skipped = item->is_spaced ? 0 : RS_SPACED_FEATURE_COUNT;
    fill_buffer(typesetter, paragraph, item);
    if (item->styled->drawn)
        shape_drawn(typesetter, paragraph, item);
    else
        harfbuzz->hb_shape(item->styled->shaper, harfbuzz->buffer, item->font->features + skipped,
                           item->font->feature_count - skipped);

    glyphs->infos = harfbuzz->hb_buffer_get_glyph_infos(harfbuzz->buffer, &glyphs->count);
    glyphs->positions = harfbuzz->hb_buffer_get_glyph_positions(harfbuzz->buffer, NULL);
    return harfbuzz->hb_buffer_allocation_successful(harfbuzz->buffer);
}

/* Removes the glyphs of the logically first cluster from `rest`. */
static Glyphs take_cluster(Glyphs *rest, bool is_from_end)
{
    const hb_glyph_info_t *edge = is_from_end ? rest->infos + rest->count - 1 : rest->infos;
    ptrdiff_t step = is_from_end ? -1 : 1;
    unsigned count = 1;
    while (count < rest->count && edge[step * (ptrdiff_t)count].cluster == edge->cluster)
        count++;

    rest->count -= count;
    if (is_from_end)
        return (Glyphs){rest->infos + rest->count, rest->positions + rest->count, count};
    Glyphs taken = {rest->infos, rest->positions, count};
    rest->infos += count;
    rest->positions += count;
    return taken;
}

static void add_glyphs(RsShapedText *shaped, RsCluster *cluster, Glyphs glyphs)
{
    double scale = cluster->size / cluster->styled->info->units_per_em;
    cluster->first_glyph = (uint32_t)shaped->glyphs.count;
    cluster->glyph_count = glyphs.count;

    for (unsigned i = 0; i < glyphs.count; i++) {
        const hb_glyph_position_t *at = &glyphs.positions[i];
        double x = at->x_offset * scale, y = -(at->y_offset * scale);
        RsPoint offset = cluster->is_upright ? (RsPoint){y, -x} : (RsPoint){x, y};
        offset.x += cluster->advance;
        shaped->glyphs.items[shaped->glyphs.count++] =
            (RsShapedGlyph){glyphs.infos[i].codepoint, offset};
        cluster->advance += cluster->is_upright ? -(at->y_advance * scale) : at->x_advance * scale;
    }
}

/* Puts the central baseline of an upright cluster half way along it. HarfBuzz would centre each
 * glyph's ink in a face without vertical metrics, which makes words uneven. */
static void centre_upright(RsShapedText *shaped, const RsCluster *cluster)
{
    RsShapedGlyph *glyphs = shaped->glyphs.items + cluster->first_glyph;
    RsFontMetrics metrics = rs_cluster_metrics(cluster);
    double shift = (cluster->advance + metrics.ascent - metrics.descent) / 2 - glyphs[0].offset.x;

    for (uint32_t i = 0; i < cluster->glyph_count; i++)
        glyphs[i].offset.x += shift;
}

/* Space between the letters of these scripts would break their joins. */
static bool is_cursive(const RsHarfBuzz *harfbuzz, uint32_t character)
{
    static const hb_script_t scripts[] = {
        HB_SCRIPT_ARABIC,         HB_SCRIPT_SYRIAC,    HB_SCRIPT_NKO,
        HB_SCRIPT_MANDAIC,        HB_SCRIPT_MONGOLIAN, HB_SCRIPT_PHAGS_PA,
        HB_SCRIPT_HANIFI_ROHINGYA};

    hb_script_t script = harfbuzz->hb_unicode_script(harfbuzz->unicode, character);
    for (size_t i = 0; i < RS_COUNT(scripts); i++) {
        if (scripts[i] == script)
            return true;
    }
    return false;
}

static double spacing_after(RsTypesetter *typesetter, const RsTextSpan *span, uint32_t character)
{
    double spacing = 0;
    if (span->letter_spacing != 0 && !rs_character_is_invisible(&typesetter->unicode, character) &&
        !is_cursive(&typesetter->harfbuzz, character))
        spacing += span->letter_spacing;
    if (span->word_spacing != 0 && rs_character_separates_words(character))
        spacing += span->word_spacing;
    return spacing;
}

static RsStatus shape_item(RsTypesetter *typesetter, const RsParagraph *paragraph,
                           const RsItem *item, RsShapedText *shaped)
{
    Glyphs rest = {0};
    if (!item->is_control && !run_harfbuzz(typesetter, paragraph, item, &rest))
        return rs_fail(typesetter->context, RS_ERROR_MEMORY, RS_NOWHERE,
                       "HarfBuzz is out of memory");
    if (!RS_ARRAY_RESERVE(typesetter->context, &shaped->glyphs, rest.count))
        return rs_context_status(typesetter->context);

    bool is_from_end = runs_leftwards(item);
    double size =
        rs_font_stack_size(item->font, item->styled) * (item->is_reduced ? small_caps_scale : 1);
    for (uint32_t start = item->start, span = item->span; start < item->end;) {
        while (paragraph->spans[span].end <= start)
            span++;
        RsCluster *cluster = &shaped->clusters.items[shaped->clusters.count++];
        *cluster = (RsCluster){.start = start,
                               .length = 1,
                               .span = span,
                               .level = item->level,
                               .is_upright = item->is_upright,
                               .size = size,
                               .styled = item->styled};
        if (rest.count > 0) {
            add_glyphs(shaped, cluster, take_cluster(&rest, is_from_end));
            if (item->is_upright && !item->styled->drawn)
                centre_upright(shaped, cluster);
            uint32_t end =
                rest.count > 0 ? rest.infos[is_from_end ? rest.count - 1 : 0].cluster : item->end;
            cluster->length = end > start ? end - start : 1;
            cluster->spacing =
                spacing_after(typesetter, &paragraph->spans[span], paragraph->characters[start]);
            cluster->advance += cluster->spacing;
        }
        start += cluster->length;
    }
    return RS_OK;
}

RsStatus rs_text_shape(RsTypesetter *typesetter, const RsParagraph *paragraph, RsShapedText *shaped)
{
    RsContext *context = typesetter->context;
    shaped->clusters.count = shaped->glyphs.count = 0;

    RsStatus status = rs_limit_check(context, RS_LIMIT_ELEMENTS, (double)paragraph->length);
    if (status == RS_OK && paragraph->length > INT32_MAX)
        status = rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "a paragraph is too long to shape");
    if (status == RS_OK)
        status = rs_paragraph_itemize(typesetter, paragraph);
    if (status != RS_OK || !RS_ARRAY_RESERVE(context, &shaped->clusters, paragraph->length))
        return rs_context_status(context);

    shaped->is_right_to_left = typesetter->bidi.is_right_to_left;
    for (size_t i = 0; i < typesetter->items.count && status == RS_OK; i++) {
        status = rs_context_poll(context);
        if (status == RS_OK)
            status = shape_item(typesetter, paragraph, &typesetter->items.items[i], shaped);
    }
    return status;
}

void rs_shaped_text_release(RsShapedText *shaped)
{
    rs_free(shaped->clusters.items);
    rs_free(shaped->glyphs.items);
    *shaped = (RsShapedText){0};
}

RsFontMetrics rs_cluster_metrics(const RsCluster *cluster)
{
    return rs_styled_face_metrics(cluster->styled, cluster->size);
}

static void reverse(uint32_t *first, uint32_t *end)
{
    for (; first + 1 < end; first++) {
        uint32_t kept = *first;
        *first = *--end;
        *end = kept;
    }
}

/* Rule L2: from the highest level down, reverses every stretch at that level or above. */
void rs_shaped_text_order(const RsShapedText *shaped, size_t first, size_t count, uint32_t *order)
{
    const RsCluster *clusters = shaped->clusters.items;
    int highest = 0;
    for (size_t i = 0; i < count; i++) {
        order[i] = (uint32_t)(first + i);
        highest = rs_max_int(highest, clusters[first + i].level);
    }

    for (int level = highest; level > 0; level--) {
        for (size_t start = 0; start < count; start++) {
            size_t end = start;
            while (end < count && clusters[order[end]].level >= level)
                end++;
            reverse(order + start, order + end);
            start = end;
        }
    }
}
