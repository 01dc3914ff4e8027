/* A page's own view of its fonts, which spares it their locks for all but the first use of a code.
 */
#include "readers/pdf/font/font.h"

#include "core/base/bytes.h"
#include "readers/pdf/font/shared_font.h"

enum { BLOCK_SIZE = 256 };

struct RsPdfFontSet {
    RsPdf *pdf;
    RsFonts *fonts;
    RsFontLog *log;
    RsArena arena;
    RsTable by_dictionary, by_name;
};

/* The characters of the codes that differ in their last byte. NULL until one is used. */
typedef struct Block {
    const RsPdfCharacter *characters[BLOCK_SIZE];
} Block;

struct RsPdfFont {
    RsPdfFontSet *set;
    const RsPdfObject *dictionary;
    RsPdfSharedFont *shared;
    const RsPdfFontFacts *facts;
    Block short_codes;
    Block **long_codes; /* Those of two bytes, by the first. NULL in a simple font. */
};

RsPdfFontSet *rs_pdf_font_set_new(RsPdf *pdf, RsFonts *fonts, RsFontLog *log)
{
    RsPdfFontSet *set = rs_alloc(pdf->context, 1, sizeof *set);
    if (!set)
        return NULL;
    *set = (RsPdfFontSet){pdf, fonts, log};
    rs_arena_init(&set->arena, pdf->context);
    return set;
}

void rs_pdf_font_set_free(RsPdfFontSet *set)
{
    if (!set)
        return;
    rs_table_release(&set->by_dictionary);
    rs_table_release(&set->by_name);
    rs_arena_release(&set->arena);
    rs_free(set);
}

static RsPdfFont *new_font(RsPdfFontSet *set, const RsPdfObject *dictionary)
{
    RsPdfFont *font = RS_ARENA_NEW(&set->arena, RsPdfFont);
    RsPdfSharedFont *shared = font ? rs_pdf_shared_font(set->pdf, set->fonts, dictionary) : NULL;
    if (!shared)
        return NULL;

    font->set = set;
    font->dictionary = dictionary;
    font->shared = shared;
    font->facts = rs_pdf_shared_font_facts(shared);
    if (font->facts->cmap)
        font->long_codes = rs_arena_alloc(&set->arena, BLOCK_SIZE, sizeof(Block *));
    if (rs_font_log_add(set->log, font->facts->name, rs_text(font->facts->face_name)) != RS_OK ||
        rs_context_status(set->pdf->context) != RS_OK)
        return NULL;
    return font;
}

RsPdfFont *rs_pdf_font_get(RsPdfFontSet *set, const RsPdfObject *dictionary)
{
    RsContext *context = set->pdf->context;
    if (!dictionary || !rs_pdf_has_entries(dictionary)) {
        rs_warn(context, RS_NOWHERE, "a font is missing from the file; used Helvetica instead");
        return rs_pdf_font_get_standard(set, "Helvetica");
    }

    RsPdfFont *font = rs_table_get(&set->by_dictionary, RS_KEY_OF(&dictionary));
    if (font)
        return font;
    font = new_font(set, dictionary);
    return font && rs_table_set(context, &set->by_dictionary, RS_KEY_OF(&font->dictionary), font)
               ? font
               : NULL;
}

RsPdfFont *rs_pdf_font_get_standard(RsPdfFontSet *set, const char *name)
{
    RsPdfFont *font = rs_table_get(&set->by_name, rs_text(name));
    if (font)
        return font;

    RsArena *arena = &set->pdf->arena;
    RsText key = {rs_arena_string(arena, name, strlen(name)), strlen(name)};
    const RsPdfEntry entries[] = {
        {rs_text("BaseFont"), {RS_PDF_NAME, .text = key}},
        {rs_text("Encoding"), {RS_PDF_NAME, .text = rs_text("WinAnsiEncoding")}}};
    RsPdfObject description = {
        RS_PDF_DICTIONARY,
        .entries = rs_arena_copy(arena, entries, RS_COUNT(entries), sizeof *entries),
        .entry_count = RS_COUNT(entries)};
    const RsPdfObject *dictionary = rs_arena_copy(arena, &description, 1, sizeof description);

    font = key.data && description.entries && dictionary ? new_font(set, dictionary) : NULL;
    return font && rs_table_set(set->pdf->context, &set->by_name, key, font) ? font : NULL;
}

static const RsPdfCharacter *fetch(const RsPdfFont *font, RsCmapMatch code)
{
    RsContext *context = font->set->pdf->context;
    const RsPdfSharedCharacter *found = rs_pdf_shared_font_find(font->shared, context, code);
    if (found && found->is_lost)
        rs_warn(context, RS_NOWHERE, "left out missing or damaged glyphs of the font \"%.*s\"",
                RS_TEXT_ARGS(font->facts->name));
    return found ? &found->character : NULL;
}

const RsPdfCharacter *rs_pdf_font_next(RsPdfFont *font, RsText *string)
{
    RsCmapMatch code = {(uint8_t)string->data[0], 1};
    if (font->facts->cmap)
        code = rs_cmap_take(font->facts->cmap, string);
    else
        *string = rs_text_after(*string, 1);
    if (code.length > 2)
        return fetch(font, code);

    Block *block = &font->short_codes;
    if (code.length == 2) {
        Block **link = &font->long_codes[code.code / BLOCK_SIZE];
        block = *link = *link ? *link : RS_ARENA_NEW(&font->set->arena, Block);
        if (!block)
            return NULL;
    }
    const RsPdfCharacter **character = &block->characters[code.code % BLOCK_SIZE];
    if (!*character)
        *character = fetch(font, code);
    return *character;
}

bool rs_pdf_font_is_vertical(const RsPdfFont *font)
{
    return font->facts->is_vertical;
}

size_t rs_pdf_font_encode(RsPdfFont *font, uint32_t character, char code[RS_PDF_CODE_SIZE])
{
    RsCmapMatch found = rs_pdf_shared_font_encode(font->shared, font->set->pdf->context, character);
    rs_put_big_endian((uint8_t *)code, found.code, (int)found.length);
    return found.length;
}
