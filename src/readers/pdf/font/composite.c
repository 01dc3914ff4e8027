#include "readers/pdf/font/composite.h"

#include "core/base/bytes.h"
#include "core/base/input.h"
#include "readers/pdf/file/stream.h"
#include "readers/pdf/font/cid_metrics.h"
#include "text/cmap/cmap_file.h"

struct RsPdfCompositeFont {
    RsPdfGlyphSource *source;
    RsCmap cmap;
    RsPdfCidMetrics metrics;
    RsText glyphs_by_cid; /* Two bytes each; empty for the identity. */
    bool is_gbk;          /* See is_gbk_in_disguise(). Each byte of a code takes half an em. */

    /* What codes stand for. An embedded font reads it only if a form field needs it. */
    RsPdfData unicode_data;
    bool has_unicode_data, has_read_characters;
    RsCmap to_unicode;
    RsCidCharacters characters;
};

/* Chinese Windows drivers call a font simple, give its name in GBK, embed nothing, and show GBK
 * strings in it. The names are Song, Hei, Kai, FangSong, LiShu and XinSong. */
static bool is_gbk_in_disguise(RsPdf *pdf, const RsPdfObject *font)
{
    static const char *const names[] = {"\xcb\xce\xcc\xe5", "\xba\xda\xcc\xe5", "\xbf\xac\xcc\xe5",
                                        "\xb7\xc2\xcb\xce", "\xc1\xa5\xca\xe9", "\xd0\xc2\xcb\xce"};
    RsText name = rs_pdf_text(rs_pdf_get(pdf, font, "BaseFont"));
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        if (rs_text_starts_with(name, names[i]))
            return rs_pdf_is_name(rs_pdf_get(pdf, font, "Subtype"), "TrueType") &&
                   rs_pdf_is_null(
                       rs_pdf_get(pdf, rs_pdf_get(pdf, font, "FontDescriptor"), "FontFile2"));
    }
    return false;
}

bool rs_pdf_font_is_composite(RsPdf *pdf, const RsPdfObject *font)
{
    return rs_pdf_is_name(rs_pdf_get(pdf, font, "Subtype"), "Type0") ||
           !rs_pdf_is_null(rs_pdf_get(pdf, font, "DescendantFonts")) ||
           is_gbk_in_disguise(pdf, font);
}

/* Adds a CMap that is given by name or as a stream, after the one that it uses. */
static RsStatus add_cmap(RsPdf *pdf, const RsPdfObject *object, int depth, RsCmap *cmap)
{
    enum { MAX_DEPTH = 4 };
    if (object->kind != RS_PDF_STREAM) {
        bool is_found;
        RsText name = rs_pdf_text(object);
        RsStatus status = rs_cmap_load(pdf->context, name, cmap, &is_found);
        if (status != RS_OK || is_found)
            return status;
        return rs_fail(pdf->context, RS_ERROR_INPUT, RS_NOWHERE,
                       "\"%.*s\" is not installed; the package poppler-data has the standard ones",
                       RS_TEXT_ARGS(name));
    }

    const RsPdfObject *used = rs_pdf_get(pdf, object, "UseCMap");
    if (!rs_pdf_is_null(used) && depth < MAX_DEPTH && add_cmap(pdf, used, depth + 1, cmap) != RS_OK)
        return rs_context_status(pdf->context);

    RsBuffer bytes = {0};
    RsStatus status = rs_pdf_stream_read(pdf, object, &bytes);
    if (status == RS_OK)
        status = rs_cmap_parse(pdf->context, rs_buffer_text(&bytes), cmap);
    rs_free(bytes.items);
    cmap->is_vertical = rs_pdf_integer(rs_pdf_get(pdf, object, "WMode"), cmap->is_vertical) == 1;
    return status;
}

static RsStatus read_cmap(RsPdf *pdf, const RsPdfObject *entry, RsCmap *cmap)
{
    if (add_cmap(pdf, entry, 0, cmap) == RS_OK && rs_cmap_size(cmap) > 0)
        return RS_OK;

    RsStatus status =
        rs_context_recover(pdf->context, RS_NOWHERE, "took Identity-H for a font's CMap");
    return status != RS_OK
               ? status
               : rs_cmap_load(pdf->context, rs_text("Identity-H"), cmap, &(bool){false});
}

/* Empty unless the CIDs belong to one of Adobe's collections, which give them a meaning. */
static RsText ordering_of(RsPdf *pdf, const RsPdfObject *cid_font, const RsCmap *cmap)
{
    static const char *const orderings[] = {"Japan1", "GB1", "CNS1", "Korea1"};
    RsText stated =
        rs_pdf_text(rs_pdf_get(pdf, rs_pdf_get(pdf, cid_font, "CIDSystemInfo"), "Ordering"));

    for (size_t i = 0; i < 2 * RS_COUNT(orderings); i++) {
        const char *ordering = orderings[i % RS_COUNT(orderings)];
        if (rs_text_is(i < RS_COUNT(orderings) ? rs_text(cmap->ordering) : stated, ordering))
            return rs_text(ordering);
    }
    return rs_text("");
}

static RsStatus read_font(RsPdfCompositeFont *font, const RsPdfObject *dictionary)
{
    RsPdf *pdf = font->source->pdf;
    const RsPdfObject *cid_font =
        rs_pdf_listed(pdf, rs_pdf_get(pdf, dictionary, "DescendantFonts"), 0);
    const RsPdfObject gbk = {RS_PDF_NAME, .text = rs_text("GBK-EUC-H")};
    font->is_gbk = is_gbk_in_disguise(pdf, dictionary);
    if (read_cmap(pdf, font->is_gbk ? &gbk : rs_pdf_get(pdf, dictionary, "Encoding"),
                  &font->cmap) != RS_OK)
        return rs_context_status(pdf->context);

    font->source->ordering = ordering_of(pdf, cid_font, &font->cmap);
    if (rs_pdf_source_open(font->source, rs_pdf_has_entries(cid_font) ? cid_font : dictionary) !=
            RS_OK ||
        rs_pdf_cid_metrics_read(pdf, cid_font, &font->metrics) != RS_OK)
        return rs_context_status(pdf->context);

    const RsPdfObject *map = rs_pdf_get(pdf, cid_font, "CIDToGIDMap");
    const RsPdfObject *unicode = rs_pdf_get(pdf, dictionary, "ToUnicode");
    if (map->kind != RS_PDF_STREAM || rs_pdf_stream_text(pdf, map, &font->glyphs_by_cid) == RS_OK)
        font->has_unicode_data = unicode->kind == RS_PDF_STREAM &&
                                 rs_pdf_data_describe(pdf, unicode, &font->unicode_data) == RS_OK;
    return rs_context_recover(pdf->context, RS_NOWHERE, "skipped a map of a font");
}

static bool read_characters(RsPdfCompositeFont *font)
{
    if (font->has_read_characters)
        return true;

    RsContext *context = font->source->pdf->context;
    RsBuffer bytes = {0};
    font->has_read_characters =
        (!font->has_unicode_data ||
         rs_pdf_data_read(context, &font->unicode_data, SIZE_MAX, &bytes) == RS_OK) &&
        rs_cmap_parse(context, rs_buffer_text(&bytes), &font->to_unicode) == RS_OK &&
        rs_cid_characters_load(context, font->source->ordering, &font->characters) == RS_OK;
    rs_free(bytes.items);
    return font->has_read_characters;
}

RsPdfCompositeFont *rs_pdf_composite_new(RsPdfGlyphSource *source, const RsPdfObject *dictionary)
{
    RsPdfCompositeFont *font = rs_alloc_zeroed(source->pdf->context, 1, sizeof *font);
    if (!font)
        return NULL;
    font->source = source;
    if (read_font(font, dictionary) == RS_OK && (source->is_embedded || read_characters(font)))
        return font;
    rs_pdf_composite_free(font);
    return NULL;
}

void rs_pdf_composite_free(RsPdfCompositeFont *font)
{
    if (!font)
        return;
    rs_cmap_release(&font->cmap);
    rs_cmap_release(&font->to_unicode);
    rs_pdf_cid_metrics_release(&font->metrics);
    rs_free(font->characters.items);
    rs_free(font);
}

const RsCmap *rs_pdf_composite_cmap(const RsPdfCompositeFont *font)
{
    return &font->cmap;
}

/* By its collection, which every viewer follows, or else by ToUnicode. 0 if it is unknown. */
static uint32_t character_of(const RsPdfCompositeFont *font, RsCmapMatch code)
{
    if (code.value < font->characters.count && font->characters.items[code.value] != 0)
        return font->characters.items[code.value];
    return rs_cmap_match_character(rs_cmap_find(&font->to_unicode, code.code, code.length));
}

static uint32_t glyph_number_of(const RsPdfCompositeFont *font, uint32_t cid)
{
    RsText map = font->glyphs_by_cid;
    if (map.length == 0)
        return cid;
    return cid < map.length / 2
               ? rs_get_unsigned((const uint8_t *)map.data + 2 * (size_t)cid, 2, true)
               : RS_GLYPH_MISSING;
}

static void find_substitute(RsPdfCompositeFont *font, RsCmapMatch code, RsPdfGlyph *glyph)
{
    /* Most TrueType fonts start with three empty glyphs and then ASCII. */
    enum { SPACE_GLYPH = 3 };
    RsPdfGlyphSource *source = font->source;
    uint32_t number = glyph_number_of(font, code.value);
    uint32_t character = character_of(font, code);

    if (character == 0 && source->face &&
        rs_text_is(source->name, rs_face_info(source->face)->postscript_name)) {
        glyph->face = source->face;
        glyph->number = number;
        return;
    }
    if (character == 0 && source->face && number >= SPACE_GLYPH &&
        number <= SPACE_GLYPH + '~' - ' ')
        character = number - SPACE_GLYPH + ' ';

    if (character != 0 || (!source->face && code.value != 0))
        rs_pdf_source_find(source, character, code.value, glyph);
    else
        glyph->is_lost = number >= SPACE_GLYPH;
}

RsPdfGlyph rs_pdf_composite_glyph(RsPdfCompositeFont *font, RsCmapMatch code)
{
    RsPdfGlyph glyph = {0};
    rs_pdf_cid_metrics_find(&font->metrics, code.value, &glyph);
    if (font->is_gbk)
        glyph.width = code.length / 2.0;
    if (!font->source->is_embedded) {
        find_substitute(font, code, &glyph);
        return glyph;
    }

    RsFace *face = font->source->face;
    uint32_t wanted =
        rs_face_info(face)->is_cid_keyed ? code.value : glyph_number_of(font, code.value);
    glyph.number = rs_face_glyph_of_cid(face, wanted);
    glyph.is_lost = glyph.number == RS_GLYPH_MISSING && wanted != 0;
    glyph.face = glyph.is_lost ? NULL : face;
    return glyph;
}

RsCmapMatch rs_pdf_composite_encode(RsPdfCompositeFont *font, uint32_t character)
{
    const RsPdfGlyphSource *source = font->source;
    bool has_numbers = source->is_embedded && !rs_face_info(source->face)->is_cid_keyed;
    uint32_t number = has_numbers ? rs_face_glyph_of_character(source->face, character) : 0;

    for (uint32_t length = 1; length <= 2 && read_characters(font); length++) {
        for (uint32_t value = 0; value < 1u << 8 * length; value++) {
            RsCmapMatch code = rs_cmap_find(&font->cmap, value, length);
            if (code.is_mapped &&
                (number != RS_GLYPH_MISSING ? glyph_number_of(font, code.value) == number
                                            : character_of(font, code) == character))
                return code;
        }
    }
    return (RsCmapMatch){0};
}
