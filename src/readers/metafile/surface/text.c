#include "readers/metafile/surface/text.h"

#include <stdio.h>

#include "readers/metafile/surface/symbols.h"
#include "text/catalog/search.h"
#include "text/shape/draw.h"

/* Every font is asked for at one size, and scaled. */
enum { SIZE = 100, STEPS_PER_CHARACTER = 40, STEPS_PER_FONT = 2000 };

/* What a font of the file stands for here. */
typedef struct Choice {
    RsMetaFont font; /* As the key of a table. */
    const RsFontStack *stack;
    const RsFaceRecord *installed; /* If that very family is. */
    RsMetaSymbols symbols;
} Choice;

struct RsMetaText {
    RsArena arena;
    RsTypesetter *typesetter;
    RsTable choices;

    /* The current line. */
    const Choice *choice;
    RsMetaLine line;
    RS_ARRAY(uint32_t) characters, order;
    RsShapedText shaped;
    RS_ARRAY(RsPlacedCluster) placed;
    RsPathBuilder shapes; /* Rules, and glyphs that were given by number. */
};

void rs_meta_string_release(RsMetaString *string)
{
    rs_free(string->characters.items);
    rs_free(string->steps.items);
}

void rs_meta_string_add_wide(RsContext *context, RsMetaString *string, RsCursor *in, size_t count)
{
    if (!rs_meta_has_room(in, count, 2) || !RS_ARRAY_RESERVE(context, &string->characters, count))
        return;

    uint32_t *characters = string->characters.items;
    for (size_t i = string->characters.count; count > 0; count--, i++) {
        uint32_t unit = rs_meta_word(in);
        uint32_t joined = i > 0 ? rs_utf16_join(characters[i - 1], unit) : 0;
        if (joined)
            characters[i - 1] = joined;
        characters[string->characters.count++] = joined ? 0 : unit;
    }
}

static uint32_t without_surrogate(uint32_t character)
{
    return character >> 11 == 0xd800 >> 11 ? RS_REPLACEMENT_CHARACTER : character;
}

/* EMF+ never says what a font looks like, and GDI's callers often do not. */
static RsMetaLook look_by_name(RsText family, RsMetaLook otherwise)
{
    static const char *const serif[] = {"Book Antiqua", "Bookman",  "Cambria", "Century Schoolbook",
                                        "Constantia",   "Garamond", "Georgia", "MS Serif",
                                        "Palatino",     "Sylfaen",  "Times",   "Tms Rmn"};
    static const char *const fixed[] = {"Cascadia", "Consolas",       "Courier",
                                        "Fixedsys", "Lucida Console", "Terminal"};
    for (size_t i = 0; i < RS_COUNT(serif); i++) {
        if (rs_text_starts_with_folded(family, serif[i]))
            return RS_LOOK_SERIF;
    }
    for (size_t i = 0; i < RS_COUNT(fixed); i++) {
        if (rs_text_starts_with_folded(family, fixed[i]))
            return RS_LOOK_FIXED;
    }
    return otherwise;
}

/* What CSS would take for syntax is left out, and so is the "@" of a font for vertical text. */
void rs_meta_font_name(RsMetaFont *font, const RsMetaString *name)
{
    size_t length = 0;
    memset(font->family, 0, sizeof font->family);
    for (size_t i = 0; i < name->characters.count && length + RS_UTF8_MAX < sizeof font->family;
         i++) {
        uint32_t character = without_surrogate(name->characters.items[i]);
        if (character == 0)
            break;
        if (character >= ' ' && character != '\'' && character != '\\' && character != '@')
            length += rs_utf8_encode(character, font->family + length);
    }
    font->look = look_by_name(rs_text(font->family), font->look);
}

void rs_meta_text_free(RsMetaText *text)
{
    if (!text)
        return;
    rs_path_builder_release(&text->shapes);
    rs_free(text->placed.items);
    rs_free(text->order.items);
    rs_free(text->characters.items);
    rs_shaped_text_release(&text->shaped);
    rs_typesetter_free(text->typesetter);
    rs_table_release(&text->choices);
    rs_arena_release(&text->arena);
    rs_free(text);
}

/* NULL on failure. */
static RsMetaText *text_of(RsMetaSurface *surface)
{
    if (!surface->text &&
        (surface->text = rs_alloc_zeroed(surface->context, 1, sizeof *surface->text))) {
        rs_arena_init(&surface->text->arena, surface->context);
        rs_path_builder_init(&surface->text->shapes, surface->context);
        surface->text->typesetter = rs_typesetter_new(&(RsTypesetterOptions){
            surface->options->fonts, rs_meta_arena(surface), .log = surface->options->font_log});
    }
    return rs_meta_is_sound(surface) ? surface->text : NULL;
}

/* NULL unless that very family is installed. */
static const RsFaceRecord *find_family(RsMetaSurface *surface, const char *family,
                                       RsFaceStyle style)
{
    RsSearch search = {RS_SEARCH_FAMILY, rs_text(family), style};
    const RsFaceRecord *record =
        rs_fonts_search(surface->options->fonts, surface->context, &search);
    return record && record->family && rs_text_is_folded(search.name, record->family) ? record
                                                                                      : NULL;
}

static bool ask_for_font(RsMetaSurface *surface, Choice *choice)
{
    /* As in Windows, whose own fonts have stand-ins with the same metrics. */
    static const char *const stand_ins[] = {[RS_LOOK_SANS] = "Arial, sans-serif",
                                            [RS_LOOK_SERIF] = "'Times New Roman', serif",
                                            [RS_LOOK_FIXED] = "'Courier New', monospace"};
    /* Kerning and ligatures would move glyphs off their advances. */
    static const RsFontSetting features[] = {{RS_FONT_TAG('k', 'e', 'r', 'n')},
                                             {RS_FONT_TAG('l', 'i', 'g', 'a')}};
    const RsMetaFont *font = &choice->font;
    RsFaceStyle style = {font->weight > 0 ? rs_min_int(font->weight, 1000) : RS_WEIGHT_NORMAL,
                         RS_STRETCH_NORMAL, font->is_italic ? RS_SLANT_ITALIC : RS_SLANT_NORMAL};
    const char *family = font->family, *stand_in = stand_ins[font->look];

    choice->installed = find_family(surface, family, style);
    choice->symbols = rs_meta_symbols_of(rs_text(family));
    if (choice->symbols != RS_SYMBOLS_NONE && !choice->installed) {
        bool has_twin = choice->symbols == RS_SYMBOLS_SYMBOL &&
                        find_family(surface, RS_META_SYMBOL_TWIN, style);
        family = has_twin ? RS_META_SYMBOL_TWIN : "";
        stand_in = stand_ins[RS_LOOK_SERIF];
        choice->symbols = has_twin ? RS_SYMBOLS_BY_CODE : choice->symbols;
    } else if (choice->symbols != RS_SYMBOLS_NONE) {
        choice->symbols = choice->installed->is_type1 ? RS_SYMBOLS_BY_CODE : RS_SYMBOLS_PRIVATE;
    }

    char families[2 * RS_META_FAMILY_SIZE];
    snprintf(families, sizeof families, "'%s', %s", family, stand_in);
    RsFontRequest request = {rs_text(family[0] ? families : stand_in),
                             SIZE,
                             .weight = style.weight,
                             .slant = style.slant,
                             .features = features,
                             .feature_count = RS_COUNT(features)};
    choice->stack = rs_typesetter_font(surface->text->typesetter, &request);
    return choice->stack && rs_meta_charge(surface, STEPS_PER_FONT);
}

/* NULL on failure. */
static const Choice *choose(RsMetaSurface *surface, const RsMetaFont *font)
{
    RsMetaText *text = text_of(surface);
    RsMetaFont key;
    if (!text)
        return NULL;

    memset(&key, 0, sizeof key);
    memcpy(key.family, font->family, sizeof key.family);
    key.look = font->look;
    key.weight = font->weight;
    key.is_italic = font->is_italic;
    Choice *choice = rs_table_get(&text->choices, RS_KEY_OF(&key));
    if (choice || !(choice = RS_ARENA_NEW(&text->arena, Choice)))
        return choice;

    memcpy(&choice->font, &key, sizeof key);
    bool is_kept = ask_for_font(surface, choice) &&
                   rs_table_set(surface->context, &text->choices, RS_KEY_OF(&choice->font), choice);
    return is_kept ? choice : NULL;
}

RsMetaMetrics rs_meta_font_metrics(RsMetaSurface *surface, const RsMetaFont *font)
{
    /* Those of Windows' Symbol, which its twin does not share. */
    static const RsMetaMetrics symbol = {1.005, 0.22, 0, 0.6};
    const Choice *choice = choose(surface, font);
    if (!choice || choice->symbols == RS_SYMBOLS_BY_CODE)
        return symbol;

    /* In Arial and Times alike, the mean letter is four fifths of a digit. */
    const RsFontMetrics *metrics = rs_font_stack_metrics(choice->stack);
    double mean_width = metrics->digit_width * (font->look == RS_LOOK_FIXED ? 1 : 0.8);
    return (RsMetaMetrics){rs_max(metrics->ascent, 1) / SIZE, rs_max(metrics->descent, 0) / SIZE,
                           metrics->line_gap / SIZE, rs_max(mean_width, 1) / SIZE};
}

static bool shape(RsMetaText *text, RsContext *context)
{
    const RsMetaLine *line = &text->line;
    if (!RS_ARRAY_RESERVE(context, &text->characters, line->length))
        return false;

    for (size_t i = 0; i < line->length; i++) {
        uint32_t character = line->characters[i];
        if (line->has_glyph_numbers)
            character = rs_meta_guess_character(rs_text(line->font->family), character);
        if (character == RS_REPLACEMENT_CHARACTER && line->has_glyph_numbers)
            rs_warn(context, RS_NOWHERE,
                    "some glyphs are left out: they are numbered for the missing font \"%s\"",
                    line->font->family);
        uint32_t code = without_surrogate(character);
        character = rs_meta_symbol_character(text->choice->symbols, code);
        if (character == RS_REPLACEMENT_CHARACTER && code != character)
            rs_warn(context, RS_NOWHERE, "some symbols of the missing font \"%s\" are left out",
                    line->font->family);
        text->characters.items[i] = character == RS_REPLACEMENT_CHARACTER ? ' ' : character;
    }

    RsTextSpan span = {line->length, text->choice->stack};
    RsParagraph paragraph = {text->characters.items, line->length, &span,
                             line->is_right_to_left ? RS_TEXT_RTL : RS_TEXT_LTR};
    return rs_text_shape(text->typesetter, &paragraph, &text->shaped) == RS_OK &&
           RS_ARRAY_RESERVE(context, &text->order, text->shaped.clusters.count) &&
           RS_ARRAY_RESERVE(context, &text->placed, text->shaped.clusters.count);
}

static RsPoint place_clusters(RsMetaText *text)
{
    const RsMetaLine *line = &text->line;
    RsPoint point = {0, 0};

    text->placed.count = text->shaped.clusters.count;
    rs_shaped_text_order(&text->shaped, 0, text->placed.count, text->order.items);
    for (size_t i = 0; i < text->placed.count; i++) {
        const RsCluster *cluster = &text->shaped.clusters.items[text->order.items[i]];
        RsMatrix place = {line->em.x, 0, 0, line->em.y, point.x, point.y};
        place = rs_matrix_multiply(
            place, rs_meta_symbol_shape(text->choice->symbols, line->characters[cluster->start]));
        place = rs_matrix_multiply(place, rs_matrix_scaling(1.0 / SIZE, 1.0 / SIZE));
        text->placed.items[i] = (RsPlacedCluster){cluster, place};
        for (size_t j = 0; line->steps && j < cluster->length; j++)
            point = rs_point_add(point, line->steps[cluster->start + j]);
        if (!line->steps)
            point.x += cluster->advance * place.a + line->spacing +
                       (line->characters[cluster->start] == ' ' ? line->word_spacing : 0);
    }
    return point;
}

static RsPoint place_numbered_glyphs(RsMetaText *text, RsContext *context)
{
    const RsMetaLine *line = &text->line;
    RsPoint point = {0, 0};
    RsFace *face;
    if (rs_face_open_record(context, text->choice->installed, &face) != RS_OK)
        return point;

    RsPoint scale = rs_point_scale(line->em, 1 / rs_max(rs_face_info(face)->units_per_em, 1));
    for (size_t i = 0; i < line->length; i++) {
        size_t first = text->shapes.points.count;
        RsPoint own = {rs_face_advance(face, line->characters[i]) * scale.x + line->spacing, 0};
        rs_face_add_outline(face, line->characters[i], &text->shapes);
        rs_meta_place_path(&text->shapes, first,
                           (RsMatrix){scale.x, 0, 0, -scale.y, point.x, point.y});
        point = rs_point_add(point, line->steps ? line->steps[i] : own);
    }
    rs_face_free(face);
    return point;
}

static void add_rules(RsMetaText *text, double width)
{
    const RsFontMetrics *metrics = rs_font_stack_metrics(text->choice->stack);
    double scale = text->line.em.y / SIZE, half = metrics->line_thickness * scale / 2;
    double depth = metrics->underline_depth * scale, height = metrics->strikeout_height * scale;

    if (text->line.font->is_underlined)
        rs_path_add_box(&text->shapes, (RsBox){0, depth - half, width, depth + half});
    if (text->line.font->is_struck_out)
        rs_path_add_box(&text->shapes, (RsBox){0, -height - half, width, -height + half});
}

RsPoint rs_meta_line_set(RsMetaSurface *surface, const RsMetaLine *line)
{
    const Choice *choice = choose(surface, line->font);
    RsMetaText *text = surface->text;
    RsPoint end = {0, 0};
    if (!choice || !rs_meta_charge(surface, STEPS_PER_CHARACTER * line->length))
        return end;

    text->choice = choice;
    text->line = *line;
    text->placed.count = 0;
    rs_path_builder_clear(&text->shapes);
    if (line->has_glyph_numbers && choice->installed && rs_meta_charge(surface, STEPS_PER_FONT))
        end = place_numbered_glyphs(text, surface->context);
    else if (line->length > 0 && shape(text, surface->context))
        end = place_clusters(text);
    add_rules(text, end.x);
    return end;
}

/* NULL if there is nothing to draw, and on failure. */
static RsGroup *draw_line(RsMetaSurface *surface, RsPixel color, RsMatrix to_canvas)
{
    RsMetaText *text = surface->text;
    RsArena *arena = rs_meta_arena(surface);
    RsMatrix inverse;
    if (!rs_meta_is_sound(surface) || !rs_matrix_invert(to_canvas, &inverse))
        return NULL;

    const RsInk *ink = rs_drawing_color_ink(&surface->drawing, color, RS_FILL_NONZERO, NULL);
    RsGroup *group = ink ? rs_group_new(arena) : NULL;
    if (!group || rs_text_draw(text->typesetter, &text->shaped, text->placed.items,
                               text->placed.count, ink, group) != RS_OK)
        return NULL;

    const RsPath *path = text->shapes.verbs.count > 0 ? rs_path_finish(&text->shapes, arena) : NULL;
    RsShape *shape = path ? rs_shape_new(arena, path, ink) : NULL;
    if (shape)
        rs_group_append(group, &shape->node);
    group->role = RS_ROLE_STRING;
    group->node.transform = to_canvas;
    surface->drawing.node_count += text->placed.count;
    return group->first ? group : NULL;
}

/* Glyphs may reach a few ems from their origins. */
static RsBox line_bounds(const RsMetaText *text, RsMatrix to_canvas)
{
    RsBox box = rs_path_view(&text->shapes).hull;
    double reach = 3 * rs_max(fabs(text->line.em.x), fabs(text->line.em.y));
    for (size_t i = 0; i < text->placed.count; i++) {
        RsMatrix place = text->placed.items[i].transform;
        box = rs_box_union(box,
                           rs_box_grow((RsBox){place.e, place.f, place.e, place.f}, reach, reach));
    }
    return rs_box_transform(box, to_canvas);
}

void rs_meta_line_paint(RsMetaSurface *surface, const RsPainting *painting, RsMatrix to_canvas)
{
    if (!rs_meta_is_sound(surface))
        return;
    RsBox bounds = line_bounds(surface->text, to_canvas);
    RsGroup *group = draw_line(surface, painting->color | rs_color_pixel(RS_BLACK), to_canvas);
    if (!group)
        return;

    RsCanvasMark mark = {&group->node, bounds};
    painting->texture ? rs_paint_through(painting, &mark) : rs_paint_mark(painting, &mark);
}

void rs_meta_line_trace(RsMetaSurface *surface, RsMatrix to_canvas, RsPathBuilder *outline)
{
    const RsGroup *group = draw_line(surface, rs_color_pixel(RS_BLACK), to_canvas);
    size_t first = outline->points.count;

    for (const RsNode *node = group ? group->first : NULL; node; node = node->next) {
        const RsGlyphs *run = (const RsGlyphs *)node;
        for (size_t i = 0; node->kind == RS_NODE_GLYPHS && i < run->count; i++)
            rs_path_add_path(outline, run->glyphs[i].outline,
                             rs_matrix_multiply(node->transform, rs_glyph_matrix(run, i)));
        if (node->kind == RS_NODE_SHAPE)
            rs_path_add_path(outline, ((const RsShape *)node)->path, node->transform);
    }
    rs_meta_place_path(outline, first, to_canvas);
}
