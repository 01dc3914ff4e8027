#include "readers/svg/text/svg_font.h"

#include "core/base/number.h"
#include "core/geom/path_data.h"
#include "readers/svg/document/reference.h"
#include "readers/svg/text/fonts.h"
#include "text/catalog/families.h"
#include "text/catalog/match.h"
#include "text/shape/drawn_font.h"
#include "text/shape/typesetter.h"

/* Advances are whole numbers, so every font is scaled to an em that is fine enough for that. */
enum { EM = 16000, MAX_LENGTH = 1000 * EM };

typedef RS_ARRAY(uint16_t) GlyphSet;

typedef struct Reader {
    RsSvgScope scope; /* Of the <font>. */
    double scale;     /* From its units to ours. */
    RS_ARRAY(RsDrawnGlyph) glyphs;
    RS_ARRAY(RsKerningPair) pairs;
    RsTable by_name, by_text; /* The number of the first glyph with each. */
    GlyphSet left, right;
} Reader;

/* Attributes of fonts are so rare that the tree does not know their names. */
static RsText attribute_of(const RsElement *element, const char *name)
{
    RsText value = element ? rs_element_get_named(element, rs_text(name)) : (RsText){NULL, 0};
    return value.data ? value : rs_text("");
}

static double number_of(const RsElement *element, const char *name, double otherwise)
{
    RsText text = rs_text_trim(attribute_of(element, name));
    double number;
    return rs_number_take(&text, &number) ? number : otherwise;
}

/* In our units, as is `otherwise`. */
static double length_of(const Reader *reader, const RsElement *element, const char *name,
                        double otherwise)
{
    double length = number_of(element, name, NAN) * reader->scale;
    return rs_clamp(rs_known_or(length, otherwise), -MAX_LENGTH, MAX_LENGTH);
}

static bool is_named(const RsElement *element, const char *name)
{
    return rs_element_is_in(element, RS_NAMESPACE_SVG) && rs_text_is(element->name->local, name);
}

static const RsElement *child_named(const RsElement *parent, const char *name)
{
    const RsElement *child = parent ? parent->first : NULL;
    while (child && !is_named(child, name))
        child = child->next;
    return child;
}

/* `element` may be NULL, for a missing glyph that the font does not define. */
static const RsPath *read_outline(const Reader *reader, const RsElement *element)
{
    RsPathBuilder *builder = &reader->scope.converter->path, parsed;
    rs_path_builder_init(&parsed, builder->context);
    rs_path_data_parse(attribute_of(element, "d"), &parsed, NULL);
    RsPath path = rs_path_view(&parsed);

    const RsElement *font = reader->scope.element;
    rs_path_add_path(builder, &path,
                     (RsMatrix){reader->scale, 0, 0, reader->scale,
                                -length_of(reader, font, "horiz-origin-x", 0),
                                -length_of(reader, font, "horiz-origin-y", 0)});
    rs_path_builder_release(&parsed);
    if (element && rs_element_first(element))
        rs_warn(builder->context, (RsPlace){reader->scope.document->file, element->line, 0},
                "skipped the elements within a <glyph>");
    return rs_path_finish(builder, rs_svg_arena(&reader->scope));
}

static bool name_glyph(Reader *reader, RsTable *table, RsText key)
{
    if (key.length == 0 || rs_table_get(table, key))
        return true;
    uint16_t number = (uint16_t)reader->glyphs.count;
    uint16_t *kept = rs_arena_copy(&reader->scope.converter->scratch, &number, 1, sizeof number);
    return kept && rs_table_set(rs_svg_context(&reader->scope), table, key, kept);
}

/* The glyph's own, or else the font's. */
static int32_t advance_of(const Reader *reader, const RsElement *glyph, const char *name,
                          double otherwise)
{
    otherwise = length_of(reader, reader->scope.element, name, otherwise);
    return rs_round_int(length_of(reader, glyph, name, otherwise));
}

static bool add_glyph(Reader *reader, const RsElement *element)
{
    static const char *const forms[] = {"isolated", "initial", "terminal", "medial"};
    RsSvgConverter *converter = reader->scope.converter;
    RsText text = reader->glyphs.count > 0 ? attribute_of(element, "unicode") : rs_text("");
    uint32_t *characters = rs_arena_alloc(&converter->scratch, text.length, sizeof *characters);
    RsDrawnGlyph glyph = {characters,
                          0,
                          RS_FORM_ANY,
                          advance_of(reader, element, "horiz-adv-x", 0),
                          advance_of(reader, element, "vert-adv-y", EM),
                          read_outline(reader, element)};
    if (!characters || !glyph.outline || !name_glyph(reader, &reader->by_text, text) ||
        !name_glyph(reader, &reader->by_name, rs_text_trim(attribute_of(element, "glyph-name"))))
        return false;

    while (text.length > 0)
        characters[glyph.length++] = rs_utf8_take(&text);
    for (size_t i = 0; i < RS_COUNT(forms); i++) {
        if (rs_text_is(attribute_of(element, "arabic-form"), forms[i]))
            glyph.form = (RsJoiningForm)i;
    }
    return rs_svg_count_elements(converter, 1) &&
           RS_ARRAY_APPEND(converter->context, &reader->glyphs, glyph);
}

static bool add_range(const Reader *reader, RsCharacterRange range, GlyphSet *set)
{
    RsSvgConverter *converter = reader->scope.converter;
    for (size_t i = 0; i < reader->glyphs.count; i++) {
        const RsDrawnGlyph *glyph = &reader->glyphs.items[i];
        if (glyph->length == 1 && *glyph->characters >= range.first &&
            *glyph->characters <= range.last &&
            !RS_ARRAY_APPEND(converter->context, set, (uint16_t)i))
            return false;
    }
    return rs_svg_count_elements(converter, reader->glyphs.count);
}

/* Both lists have commas between their items. `texts` may also hold ranges such as "U+41-5A". */
static bool read_set(const Reader *reader, RsText texts, RsText names, GlyphSet *set)
{
    set->count = 0;
    while (texts.length > 0 || names.length > 0) {
        bool is_text = texts.length > 0;
        RsText item = is_text ? texts : names;
        if (rs_text_is(texts, ","))
            texts.length = 0;
        else
            item = rs_text_split(is_text ? &texts : &names, ',');
        item = item.length > 1 ? rs_text_trim(item) : item;

        RsCharacterRange range;
        const uint16_t *number = rs_table_get(is_text ? &reader->by_text : &reader->by_name, item);
        if (number && !RS_ARRAY_APPEND(rs_svg_context(&reader->scope), set, *number))
            return false;
        if (is_text && rs_character_range_parse(item, &range) && !add_range(reader, range, set))
            return false;
    }
    return true;
}

static bool add_kerning(Reader *reader, const RsElement *element)
{
    RsSvgConverter *converter = reader->scope.converter;
    GlyphSet *left = &reader->left, *right = &reader->right;
    if (!read_set(reader, attribute_of(element, "u1"), attribute_of(element, "g1"), left) ||
        !read_set(reader, attribute_of(element, "u2"), attribute_of(element, "g2"), right) ||
        !rs_svg_count_elements(converter, left->count * right->count / 16) ||
        !RS_ARRAY_RESERVE(converter->context, &reader->pairs, left->count * right->count))
        return false;

    bool is_vertical = is_named(element, "vkern");
    int32_t amount = rs_round_int(length_of(reader, element, "k", 0));
    for (size_t i = 0; i < left->count * right->count; i++)
        reader->pairs.items[reader->pairs.count++] = (RsKerningPair){
            left->items[i / right->count], right->items[i % right->count], amount, is_vertical};
    return true;
}

static RsFontMetrics read_metrics(const Reader *reader, const RsElement *face)
{
    double x_height = length_of(reader, face, "x-height", 0.5 * EM);
    return (RsFontMetrics){
        .ascent = length_of(reader, face, "ascent", 0.8 * EM),
        .descent = fabs(length_of(reader, face, "descent", 0.2 * EM)),
        .x_height = x_height > 0 ? x_height : 0.5 * EM,
        .cap_height = length_of(reader, face, "cap-height", 0.7 * EM),
        .digit_width = 0.5 * EM,
        .underline_depth = -length_of(reader, face, "underline-position", -EM / 9.0),
        .strikeout_height = length_of(reader, face, "strikethrough-position", x_height / 2),
        .line_thickness = length_of(reader, face, "underline-thickness", EM / 14.0),
        .subscript_depth = EM / 5.0,
        .superscript_height = EM / 3.0,
    };
}

static const RsDrawnFont *read_font(Reader *reader, const char *family)
{
    const RsElement *element = reader->scope.element, *face = child_named(element, "font-face");
    double units = number_of(face, "units-per-em", 1000);
    reader->scale = EM / (units > 1e-6 ? units : 1000);

    bool is_read = add_glyph(reader, child_named(element, "missing-glyph"));
    for (const RsElement *child = element->first; child && is_read; child = child->next) {
        if (is_named(child, "glyph") && reader->glyphs.count < RS_DRAWN_GLYPHS_MAX)
            is_read = add_glyph(reader, child);
    }
    for (const RsElement *child = element->first; child && is_read; child = child->next)
        is_read =
            !(is_named(child, "hkern") || is_named(child, "vkern")) || add_kerning(reader, child);

    RsArena *arena = &reader->scope.converter->scratch;
    RsDrawnFont *font = is_read ? RS_ARENA_NEW(arena, RsDrawnFont) : NULL;
    if (!font)
        return NULL;
    font->info = (RsFaceInfo){family,
                              family,
                              "",
                              EM,
                              (uint32_t)reader->glyphs.count,
                              .metrics = read_metrics(reader, face)};
    font->glyphs =
        rs_arena_copy(arena, reader->glyphs.items, reader->glyphs.count, sizeof *font->glyphs);
    return font->glyphs &&
                   rs_drawn_font_index(font, arena, reader->pairs.items, reader->pairs.count)
               ? font
               : NULL;
}

/* A <font-face>, which lies in its <font> or refers to one. */
typedef struct Declaration {
    RsSvgTarget face;
    const char *family;
} Declaration;

static RsSvgTarget find_font(RsSvgTarget face)
{
    if (face.element->parent->kind == RS_ELEMENT_FONT)
        return (RsSvgTarget){face.document, face.element->parent};

    RsSvgScope scope;
    const RsElement *link =
        child_named(child_named(face.element, "font-face-src"), "font-face-uri");
    if (!link || !rs_svg_enter_font_part((RsSvgTarget){face.document, link}, &scope))
        return (RsSvgTarget){0};
    return rs_svg_find_kind(&scope, rs_element_href(link), RS_ELEMENT_FONT);
}

static const RsDrawnFont *draw(void *self)
{
    const Declaration *declaration = self;
    RsSvgTarget target = find_font(declaration->face);
    Reader reader = {0};
    if (!target.element || !rs_svg_enter_font_part(target, &reader.scope))
        return NULL;

    const RsDrawnFont *font = read_font(&reader, declaration->family);
    rs_free(reader.glyphs.items);
    rs_free(reader.pairs.items);
    rs_free(reader.left.items);
    rs_free(reader.right.items);
    rs_table_release(&reader.by_name);
    rs_table_release(&reader.by_text);
    return font;
}

/* A face that states no weight serves them all. */
static RsFontRange weight_of(const RsElement *face)
{
    RsText text = rs_text_trim(attribute_of(face, "font-weight"));
    double weight = number_of(face, "font-weight", rs_text_is(text, "bold") ? RS_WEIGHT_BOLD : 0);
    if (rs_text_is(text, "normal"))
        weight = RS_WEIGHT_NORMAL;
    return weight > 0 ? (RsFontRange){weight, weight} : (RsFontRange){1, 1000};
}

static RsStatus declare(RsSvgDocument *document, const RsElement *face)
{
    RsArena *arena = &document->converter->scratch;
    char buffer[RS_FAMILY_SIZE];
    RsText list = attribute_of(face, "font-family"), name = rs_families_take(&list, buffer);
    const RsElement *sources = child_named(face, "font-face-src");
    if (name.length == 0 || (face->parent->kind != RS_ELEMENT_FONT && !sources))
        return RS_OK;

    Declaration found = {{document, face}, rs_arena_string(arena, name.data, name.length)};
    Declaration *declaration = rs_arena_copy(arena, &found, 1, sizeof found);
    if (!found.family || !declaration)
        return rs_context_status(arena->context);

    RsText style = rs_text_trim(attribute_of(face, "font-style"));
    RsText installed = attribute_of(child_named(sources, "font-face-name"), "name");
    const RsFontSource ways[] = {{.draw = draw, .self = declaration}, {installed, true}};
    RsWebFont rule = {
        rs_text(found.family),
        ways,
        installed.length > 0 ? 2 : 1,
        .weight = weight_of(face),
        .slant = rs_text_is(style, "oblique") ? RS_SLANT_OBLIQUE : RS_SLANT_NORMAL,
        .unicode_range = attribute_of(face, "unicode-range"),
        .place = {document->file, face->line, 0},
    };
    if (rs_text_is(style, "italic"))
        rule.slant = RS_SLANT_ITALIC;
    return rs_typesetter_add_web_font(document->typesetter, &rule);
}

RsStatus rs_svg_fonts_add(RsSvgDocument *document)
{
    const RsElement *root = document->xml->root;
    RsStatus status = RS_OK;
    for (const RsElement *node = root; node && status == RS_OK;
         node = rs_element_walk(node, root)) {
        if (node->kind == RS_ELEMENT_FONT_FACE)
            status = declare(document, node);
    }
    return status;
}
