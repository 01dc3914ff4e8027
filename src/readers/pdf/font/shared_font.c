#include "readers/pdf/font/shared_font.h"

#include "readers/pdf/file/share.h"
#include "readers/pdf/font/composite.h"
#include "readers/pdf/font/simple.h"

struct RsPdfSharedFont {
    RsPdfFontFacts facts;
    char face_name[RS_FULL_NAME_SIZE];

    pthread_mutex_t lock; /* Guards the rest, with the source's RsPdf and its context. */
    RsPdfGlyphSource source;
    RsPdfSimpleFont *simple; /* It is one or the other. */
    RsPdfCompositeFont *composite;
    RsTable characters;          /* Entries, by code. */
    RsTable codes;               /* Encodings, by Unicode character. */
    RsPathBuilder units, placed; /* Kept to reuse their memory. */
};

typedef struct Entry {
    uint32_t key[2]; /* The code and its length. */
    RsPdfSharedCharacter value;
} Entry;

typedef struct Encoding {
    uint32_t character;
    RsCmapMatch code;
} Encoding;

static void release(void *self)
{
    RsPdfSharedFont *font = self;
    rs_path_builder_release(&font->units);
    rs_path_builder_release(&font->placed);
    rs_table_release(&font->characters);
    rs_table_release(&font->codes);
    rs_pdf_composite_free(font->composite);
    rs_pdf_source_release(&font->source);
    pthread_mutex_destroy(&font->lock);
}

static void gather_facts(RsPdfSharedFont *font)
{
    const RsPdfGlyphSource *source = &font->source;
    RsPdfFontFacts *facts = &font->facts;
    *facts = (RsPdfFontFacts){source->name, "other fonts"};
    if (font->composite) {
        facts->cmap = rs_pdf_composite_cmap(font->composite);
        facts->is_vertical = facts->cmap->is_vertical;
    }
    if (source->is_embedded)
        facts->face_name = "embedded";
    else if (source->face)
        facts->face_name = rs_face_full_name(source->face, font->face_name).data;
}

static void *make(RsPdf *own, const RsPdfObject *dictionary, const void *fonts)
{
    RsPdfSharedFont *font = RS_ARENA_NEW(&own->arena, RsPdfSharedFont);
    if (!font)
        return NULL;
    pthread_mutex_init(&font->lock, NULL);
    font->source = (RsPdfGlyphSource){own, *(RsFonts *const *)fonts};
    rs_path_builder_init(&font->units, own->context);
    rs_path_builder_init(&font->placed, own->context);

    if (rs_pdf_font_is_composite(own, dictionary))
        font->composite = rs_pdf_composite_new(&font->source, dictionary);
    else
        font->simple = rs_pdf_simple_new(&font->source, dictionary);
    if (font->simple || font->composite)
        gather_facts(font);
    if (rs_context_status(own->context) == RS_OK)
        return font;
    release(font);
    return NULL;
}

RsPdfSharedFont *rs_pdf_shared_font(RsPdf *pdf, RsFonts *fonts, const RsPdfObject *dictionary)
{
    static const RsPdfMaker maker = {make, release};
    return rs_pdf_share(pdf, dictionary, &maker, &fonts);
}

const RsPdfFontFacts *rs_pdf_shared_font_facts(const RsPdfSharedFont *font)
{
    return &font->facts;
}

/* Passes any failure on to the page that met it. */
static bool unlock(RsPdfSharedFont *font, RsContext *context)
{
    RsContext *own = font->source.pdf->context;
    RsStatus status = rs_context_status(own);
    if (status != RS_OK)
        rs_fail(context, status, RS_NOWHERE, "%s", own->error.text);
    pthread_mutex_unlock(&font->lock);
    return status == RS_OK;
}

/* From font units to text space. A glyph of another design is narrowed to its width, or widened
 * somewhat and then centred. */
static RsMatrix place(const RsPdfGlyph *glyph, double own_width)
{
    const double most_widening = 1.5;
    double scale = 1 / rs_face_info(glyph->face)->units_per_em;
    if (!glyph->is_fitted || !(own_width > 0) || !(glyph->width > 0))
        return rs_matrix_scaling(scale, scale);

    double stretch = rs_min(glyph->width / own_width, most_widening);
    return (RsMatrix){scale * stretch, 0, 0, scale, (glyph->width - own_width * stretch) / 2, 0};
}

static void trace(RsPdfSharedFont *font, RsPdfGlyph *glyph, RsPdfSharedCharacter *result)
{
    double own_width = 0;
    if (glyph->is_fitted || isnan(glyph->width))
        own_width =
            rs_face_advance(glyph->face, glyph->number) / rs_face_info(glyph->face)->units_per_em;
    glyph->width = rs_known_or(glyph->width, own_width);

    rs_path_builder_clear(&font->units);
    if (!rs_face_try_outline(glyph->face, glyph->number, &font->units))
        result->is_lost = glyph->number != RS_GLYPH_MISSING;
    RsPath outline = rs_path_view(&font->units);
    if (outline.verb_count == 0)
        return;

    RsMatrix matrix = place(glyph, own_width);
    if (font->facts.is_vertical) {
        matrix.e -= glyph->origin.x;
        matrix.f -= glyph->origin.y;
    }
    rs_path_add_path(&font->placed, &outline, matrix);
    result->character.outline = rs_path_finish(&font->placed, &font->source.pdf->arena);
}

static RsPdfGlyph glyph_of(RsPdfSharedFont *font, RsCmapMatch code)
{
    return font->simple ? rs_pdf_simple_glyph(font->simple, (uint8_t)code.code)
                        : rs_pdf_composite_glyph(font->composite, code);
}

static Entry *add_entry(RsPdfSharedFont *font, RsCmapMatch code)
{
    RsPdf *own = font->source.pdf;
    RsPdfGlyph glyph = glyph_of(font, code);
    Entry made = {{code.code, code.length}, {.is_lost = glyph.is_lost}};
    if (glyph.face)
        trace(font, &glyph, &made.value);

    RsPdfCharacter *character = &made.value.character;
    character->is_word_space = code.length == 1 && code.code == ' ';
    character->advance = font->facts.is_vertical ? (RsPoint){0, glyph.vertical_advance}
                                                 : (RsPoint){rs_known_or(glyph.width, 0), 0};
    if (rs_context_status(own->context) != RS_OK)
        return NULL;
    Entry *entry = rs_arena_copy(&own->arena, &made, 1, sizeof made);
    return entry && rs_table_set(own->context, &font->characters, RS_KEY_OF(&entry->key), entry)
               ? entry
               : NULL;
}

const RsPdfSharedCharacter *rs_pdf_shared_font_find(RsPdfSharedFont *font, RsContext *context,
                                                    RsCmapMatch code)
{
    const uint32_t key[] = {code.code, code.length};
    pthread_mutex_lock(&font->lock);
    const Entry *entry = rs_table_get(&font->characters, RS_KEY_OF(&key));
    if (!entry)
        entry = add_entry(font, code);
    return unlock(font, context) ? &entry->value : NULL;
}

/* A code counts only if it has a glyph, which in a subset few do. */
static RsCmapMatch search_codes(RsPdfSharedFont *font, uint32_t character)
{
    RsCmapMatch code = {.length = 1};
    if (font->simple && !rs_pdf_simple_encode(font->simple, character, &code.code))
        return (RsCmapMatch){0};
    if (font->composite)
        code = rs_pdf_composite_encode(font->composite, character);
    if (code.length == 0 || character == ' ')
        return code;

    RsPdfGlyph glyph = glyph_of(font, code);
    return glyph.face && glyph.number != RS_GLYPH_MISSING ? code : (RsCmapMatch){0};
}

RsCmapMatch rs_pdf_shared_font_encode(RsPdfSharedFont *font, RsContext *context, uint32_t character)
{
    RsPdf *own = font->source.pdf;
    pthread_mutex_lock(&font->lock);
    Encoding *known = rs_table_get(&font->codes, RS_KEY_OF(&character));
    if (!known && rs_context_poll(context) == RS_OK) {
        Encoding found = {character, search_codes(font, character)};
        if (rs_context_status(own->context) == RS_OK)
            known = rs_arena_copy(&own->arena, &found, 1, sizeof found);
        if (known && !rs_table_set(own->context, &font->codes, RS_KEY_OF(&known->character), known))
            known = NULL;
    }
    return unlock(font, context) && known ? known->code : (RsCmapMatch){0};
}
