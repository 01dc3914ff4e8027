#include "text/catalog/postscript.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "text/catalog/fonts_state.h"
#include "text/catalog/map.h"
#include "text/catalog/search.h"
#include "text/catalog/system.h"

RsText rs_standard_font_name(size_t index)
{
    RsText rest = rs_font_map();
    RsMapLine line;

    while (rs_font_map_next(&rest, "standard", &line)) {
        if (index-- == 0)
            return line.name;
    }
    return rs_text("");
}

/* Functions here that open a face return NULL if there is none, and on failure. */
static RsFace *open_named(RsFonts *fonts, RsContext *context, RsSearchKind kind, RsText name)
{
    RsSearch search = {kind, name, {RS_WEIGHT_NORMAL, RS_STRETCH_NORMAL, RS_SLANT_NORMAL}};
    const RsFaceRecord *record = rs_fonts_search(fonts, context, &search);
    RsFace *face;
    return record && rs_face_open_record(context, record, &face) == RS_OK ? face : NULL;
}

/* `name` comes from the font map, never from a document. */
static RsFace *open_in_usual_folder(RsContext *context, RsText name)
{
    RsText rest = rs_font_map();
    RsMapLine line;

    while (rs_font_map_next(&rest, "folder", &line)) {
        while (line.values.length > 0) {
            RsText folder = rs_font_map_take(&line.values);
            char path[PATH_MAX];
            snprintf(path, sizeof path, "%.*s/%.*s%.*s", RS_TEXT_ARGS(folder), RS_TEXT_ARGS(name),
                     RS_TEXT_ARGS(line.name));
            RsFace *face;
            if (access(path, R_OK) == 0)
                return rs_face_open_file(context, path, 0, &face) == RS_OK ? face : NULL;
        }
    }
    return NULL;
}

static RsFace *open_standard_quickly(RsFonts *fonts, RsContext *context, RsText name,
                                     RsText stand_in)
{
    RsFace *face = open_named(fonts, context, RS_SEARCH_ADDED_FACE, name);
    if (!face)
        face = open_named(fonts, context, RS_SEARCH_ADDED_FACE, stand_in);
    if (!face && fonts->uses_system_fonts && !rs_system_is_customized())
        face = open_in_usual_folder(context, stand_in);
    return face;
}

static RsFace *open_exact(RsFonts *fonts, RsContext *context, RsText name)
{
    RsFace *face = NULL;
    RsText stand_ins = rs_font_map_find("standard", name);

    if (stand_ins.length > 0) {
        RsText rest = stand_ins;
        face = open_standard_quickly(fonts, context, name, rs_font_map_take(&rest));
    } else {
        stand_ins = rs_font_map_find("postscript", name);
    }
    if (!face)
        face = open_named(fonts, context, RS_SEARCH_FACE, name);
    while (!face && stand_ins.length > 0)
        face = open_named(fonts, context, RS_SEARCH_FACE, rs_font_map_take(&stand_ins));
    return face;
}

bool rs_font_name_holds(RsText name, RsText words)
{
    for (RsText rest = words; rest.length > 0 && name.length > 0;) {
        RsText word = rs_text_split(&rest, ' ');
        if (memmem(name.data, name.length, word.data, word.length))
            return true;
    }
    return words.length == 0;
}

RsNameStyle rs_font_name_style(RsText name)
{
    return (RsNameStyle){rs_font_name_holds(name, rs_text("Bold Demi Black Heavy bold")),
                         rs_font_name_holds(name, rs_text("Ital Obli -It BoldIt"))};
}

RsText rs_standard_font_like(RsText name, RsNameStyle style, bool *is_guess)
{
    RsText rest = rs_font_map();
    RsMapLine line = {name, name};
    while (rs_font_map_next(&rest, "like", &line) && !rs_font_name_holds(name, line.name))
        continue;

    *is_guess = line.name.length == 0;
    for (int place = style.is_bold + 2 * style.is_italic; place > 0; place--)
        rs_font_map_take(&line.values);
    return rs_font_map_take(&line.values);
}

RsStatus rs_fonts_open_postscript(RsFonts *fonts, RsContext *context, RsText name, RsFace **face,
                                  RsFaceMatch *match)
{
    *face = open_exact(fonts, context, name);
    *match = *face ? RS_FACE_EXACT : RS_FACE_SUBSTITUTE;
    if (!*face && rs_context_status(context) == RS_OK)
        *face = open_exact(fonts, context,
                           rs_standard_font_like(name, rs_font_name_style(name), &(bool){false}));
    if (*face)
        return RS_OK;

    RsStatus status = rs_context_status(context);
    return status != RS_OK ? status : rs_face_open_record(context, &(RsFaceRecord){0}, face);
}
