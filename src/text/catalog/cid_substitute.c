#include "text/catalog/cid_substitute.h"

#include "core/base/scalar.h"
#include "text/catalog/postscript.h"
#include "text/catalog/search.h"
#include "text/cmap/cmap_file.h"

/* The ranges are those of Adobe's character collections. Glyphs after the proportional Latin ones
 * are an em wide, but for those of half that width. */
typedef struct Collection {
    const char *ordering, *language;
    const char *name_parts; /* Words in the names of its usual fonts. */
    uint32_t last_proportional, first_half, last_half;
} Collection;

/* A name that suggests none is taken for the last. */
static const Collection collections[] = {
    {"GB1", "zh-cn", "Song Heiti Kaiti KaiTi Sim YaHei GB", 95, 814, 907},
    {"CNS1", "zh-tw", "Sung MHei MKai Ming JhengHei DFKai", 98, 13648, 13742},
    {"Korea1", "ko", "HY Myungjo MyeongJo SMGothic Batang Gulim Dotum Gungsuh Malgun", 100, 8094,
     8190},
    {"Japan1", "ja", "", 230, 231, 632},
};

typedef struct OpenFace {
    const RsFaceRecord *record;
    RsFace *face;
} OpenFace;

struct RsCidSubstitute {
    RsFonts *fonts;
    RsContext *context;
    const Collection *collection; /* NULL if the ordering is unknown. */
    RsCidCharacters characters;
    const char *generic_family;
    bool is_bold;
    RsFace *exact;
    RS_ARRAY(OpenFace) faces;
};

static const Collection *find_collection(RsText name, RsText ordering)
{
    for (size_t i = 0; i < RS_COUNT(collections); i++) {
        if (ordering.length > 0 ? rs_text_is(ordering, collections[i].ordering)
                                : rs_font_name_holds(name, rs_text(collections[i].name_parts)))
            return &collections[i];
    }
    return NULL;
}

/* NULL if there is no such face, and on failure. */
static RsFace *find_face(RsCidSubstitute *substitute, RsSearch search)
{
    search.style = (RsFaceStyle){substitute->is_bold ? RS_WEIGHT_BOLD : RS_WEIGHT_NORMAL,
                                 RS_STRETCH_NORMAL, RS_SLANT_NORMAL};
    OpenFace open = {rs_fonts_search(substitute->fonts, substitute->context, &search)};
    for (size_t i = 0; i < substitute->faces.count; i++) {
        if (substitute->faces.items[i].record == open.record)
            return substitute->faces.items[i].face;
    }
    if (!open.record || !RS_ARRAY_RESERVE(substitute->context, &substitute->faces, 1) ||
        rs_face_open_record(substitute->context, open.record, &open.face) != RS_OK)
        return NULL;
    substitute->faces.items[substitute->faces.count++] = open;
    return open.face;
}

RsCidSubstitute *rs_cid_substitute_new(RsFonts *fonts, RsContext *context, RsText name,
                                       RsText ordering)
{
    RsCidSubstitute *substitute = rs_alloc(context, 1, sizeof *substitute);
    if (!substitute)
        return NULL;

    *substitute = (RsCidSubstitute){fonts, context, find_collection(name, ordering)};
    substitute->generic_family =
        rs_font_name_holds(name, rs_text("Goth Hei Kaku Maru Sans Gulim Dotum Meiryo"))
            ? "sans-serif"
            : "serif";
    substitute->is_bold = rs_font_name_holds(name, rs_text("Bold Heavy Black"));
    substitute->exact = find_face(substitute, (RsSearch){RS_SEARCH_FACE, name});
    if (substitute->collection)
        ordering = rs_text(substitute->collection->ordering);
    if (rs_cid_characters_load(context, ordering, &substitute->characters) == RS_OK &&
        rs_context_status(context) == RS_OK)
        return substitute;
    rs_cid_substitute_free(substitute);
    return NULL;
}

void rs_cid_substitute_free(RsCidSubstitute *substitute)
{
    if (!substitute)
        return;
    for (size_t i = 0; i < substitute->faces.count; i++)
        rs_face_free(substitute->faces.items[i].face);
    rs_free(substitute->faces.items);
    rs_free(substitute->characters.items);
    rs_free(substitute);
}

RsFace *rs_cid_substitute_exact(const RsCidSubstitute *substitute)
{
    return substitute->exact;
}

static void choose_glyph(RsCidSubstitute *substitute, uint32_t cid, uint32_t character,
                         RsCidGlyph *glyph)
{
    RsFace *face = substitute->exact;
    if (character == 0 && cid < substitute->characters.count)
        character = substitute->characters.items[cid];
    if (character == 0) {
        *glyph = (RsCidGlyph){face, face ? rs_face_glyph_of_cid(face, cid) : 0};
        return;
    }

    const char *language = substitute->collection ? substitute->collection->language : "";
    if (!face || rs_face_glyph_of_character(face, character) == RS_GLYPH_MISSING)
        face = find_face(substitute,
                         (RsSearch){RS_SEARCH_CHARACTER, rs_text(substitute->generic_family),
                                    .character = character, .language = rs_text(language)});
    *glyph = (RsCidGlyph){face, face ? rs_face_glyph_of_character(face, character) : 0};
}

RsStatus rs_cid_substitute_find(RsCidSubstitute *substitute, uint32_t cid, RsCidGlyph *glyph)
{
    return rs_cid_substitute_find_as(substitute, cid, 0, glyph);
}

RsStatus rs_cid_substitute_find_as(RsCidSubstitute *substitute, uint32_t cid, uint32_t character,
                                   RsCidGlyph *glyph)
{
    const Collection *collection = substitute->collection;
    bool is_half = collection && cid >= collection->first_half && cid <= collection->last_half;

    choose_glyph(substitute, cid, character, glyph);
    glyph->advance = is_half ? 0.5 : 1;
    if (!glyph->face)
        return rs_context_status(substitute->context);

    double scale = 1 / rs_max(rs_face_info(glyph->face)->units_per_em, 1);
    double own = rs_face_advance(glyph->face, glyph->number) * scale;
    bool is_proportional = !collection || cid <= collection->last_proportional;
    glyph->advance = is_proportional ? own : glyph->advance;
    glyph->scale = (RsPoint){own > glyph->advance ? scale * glyph->advance / own : scale, scale};
    return rs_context_status(substitute->context);
}
