#include "text/catalog/search.h"

#include "text/catalog/fonts_state.h"
#include "text/catalog/map.h"

/* NULL if the system's fonts are left out, and on failure. */
static RsSystemFonts *system_of(RsFonts *fonts)
{
    if (fonts->uses_system_fonts && !fonts->system && rs_context_status(&fonts->context) == RS_OK)
        fonts->system = rs_system_fonts_new(&fonts->context);
    return fonts->system;
}

static const RsFaceIndex *embedded_of(RsFonts *fonts)
{
    if (!fonts->embedded.first && rs_face_index_add_file(&fonts->embedded, NULL) != RS_OK)
        rs_face_index_release(&fonts->embedded);
    return &fonts->embedded;
}

static const RsFaceList *find_name(RsFonts *fonts, RsNameKind kind, RsText name)
{
    const RsFaceList *faces = rs_face_index_find(&fonts->added, kind, name);
    if (!faces && system_of(fonts))
        faces = rs_face_index_find(rs_system_faces(fonts->system), kind, name);
    return faces ? faces : rs_face_index_find(embedded_of(fonts), kind, name);
}

static const RsFaceList *find_family(RsFonts *fonts, RsText name, bool is_generic)
{
    const RsFaceList *faces = rs_face_index_find(&fonts->added, RS_NAME_FAMILY, name);
    if (!faces && system_of(fonts))
        faces = rs_system_find_family(fonts->system, name, is_generic);
    if (!faces)
        faces = find_name(fonts, RS_NAME_FAMILY, name);

    RsText stand_ins = rs_font_map_find(is_generic ? "generic" : "family", name);
    while (!faces && stand_ins.length > 0)
        faces = find_name(fonts, RS_NAME_FAMILY, rs_font_map_take(&stand_ins));
    return faces;
}

static bool has_character(RsFonts *fonts, RsFaceRecord *record, uint32_t character)
{
    if (record->characters)
        return rs_system_has_character(fonts->system, record, character);
    if (!record->face && rs_face_open_record(&fonts->context, record, &record->face) != RS_OK) {
        rs_fonts_forgive(fonts);
        return false;
    }
    return rs_face_glyph_of_character(record->face, character) != RS_GLYPH_MISSING;
}

static bool suits(RsFonts *fonts, RsFaceRecord *record, const RsSearch *search)
{
    return rs_search_admits(search, record) && has_character(fonts, record, search->character);
}

static const RsFaceList *find_character_in(RsFonts *fonts, const RsFaceIndex *index,
                                           const RsSearch *search)
{
    for (RsFaceRecord *record = index->first; record; record = record->next) {
        if (record->index < RS_FACE_INSTANCE && suits(fonts, record, search))
            return rs_face_index_find(index, RS_NAME_FAMILY, rs_text(record->family));
    }
    return NULL;
}

static const RsFaceList *find_character(RsFonts *fonts, const RsSearch *search)
{
    const RsFaceList *faces = find_character_in(fonts, &fonts->added, search);
    if (!faces && system_of(fonts))
        faces = rs_system_find_character(fonts->system, search);
    return faces ? faces : find_character_in(fonts, embedded_of(fonts), search);
}

static const RsFaceList *find_candidates(RsFonts *fonts, const RsSearch *search)
{
    switch (search->kind) {
    case RS_SEARCH_FAMILY:
    case RS_SEARCH_GENERIC:
        return find_family(fonts, search->name, search->kind == RS_SEARCH_GENERIC);
    case RS_SEARCH_FACE:
        return find_name(fonts, RS_NAME_FACE, search->name);
    case RS_SEARCH_ADDED_FACE:
        return rs_face_index_find(&fonts->added, RS_NAME_FACE, search->name);
    case RS_SEARCH_CHARACTER:
        return find_character(fonts, search);
    }
    return NULL;
}

/* Breaks ties. A family may come in files that each hold some of its characters, Type 1 has no
 * ligatures or kerning of its own, and the paths make the choice independent of the order that
 * folders were read in. */
static bool is_preferred(RsFonts *fonts, RsFaceRecord *record, RsFaceRecord *rival,
                         uint32_t character)
{
    if (character != 0 && record->is_type1 == rival->is_type1) {
        bool has_it = has_character(fonts, record, character);
        if (has_it != has_character(fonts, rival, character))
            return has_it;
    }
    if (record->is_type1 != rival->is_type1)
        return rival->is_type1;
    return record->path && rival->path && strcmp(record->path, rival->path) < 0;
}

static double distance_of(RsFonts *fonts, RsFaceRecord *record, const RsSearch *search)
{
    if (search->kind == RS_SEARCH_CHARACTER && !suits(fonts, record, search))
        return INFINITY;
    return rs_style_distance(record->style, search->style);
}

const RsFaceRecord *rs_fonts_search(RsFonts *fonts, RsContext *context, const RsSearch *search)
{
    pthread_mutex_lock(&fonts->lock);
    const RsFaceList *candidates = find_candidates(fonts, search);
    double least = INFINITY;
    for (const RsFaceList *item = candidates; item; item = item->next)
        least = rs_min(least, distance_of(fonts, item->record, search));

    RsFaceRecord *best = NULL;
    for (const RsFaceList *item = candidates; item && least < INFINITY; item = item->next) {
        if (distance_of(fonts, item->record, search) == least &&
            (!best || is_preferred(fonts, item->record, best, search->character)))
            best = item->record;
    }
    return rs_fonts_unlock(fonts, context) == RS_OK ? best : NULL;
}
