#include "markup/css/property/hint.h"

#include "core/base/number.h"

typedef struct NameEntry {
    const RsProperty *property;
    bool is_known;
} NameEntry;

struct RsHintCache {
    RsArena *arena;
    NameEntry names[];
};

typedef struct Collector {
    RsHintCache *cache;
    const RsElement *element;
    RsDeclarations *hints;
} Collector;

/* Attributes of HTML that are a property under another name. NULL is any element. */
static const struct {
    const char *elements;
    RsAttributeKind attribute;
    const char *property;
} html_hints[] = {
    {"font", RS_ATTRIBUTE_COLOR, "color"},
    {"font", RS_ATTRIBUTE_FACE, "font-family"},
    {"hr", RS_ATTRIBUTE_COLOR, "border-color"},
    {"hr img table td th col colgroup", RS_ATTRIBUTE_WIDTH, "width"},
    {"img table tr td th", RS_ATTRIBUTE_HEIGHT, "height"},
    {"table", RS_ATTRIBUTE_BORDER, "border-width"},
    {"table", RS_ATTRIBUTE_CELLSPACING, "border-spacing"},
    {NULL, RS_ATTRIBUTE_BGCOLOR, "background-color"},
    {NULL, RS_ATTRIBUTE_VALIGN, "vertical-align"},
};

RsHintCache *rs_hint_cache_new(RsArena *arena, const RsXmlDocument *document)
{
    RsHintCache *cache =
        rs_arena_alloc(arena, 1, sizeof *cache + document->name_count * sizeof(NameEntry));
    if (cache)
        cache->arena = arena;
    return cache;
}

static bool add_property(const Collector *collector, const RsProperty *property, RsText value)
{
    return RS_ARRAY_APPEND(collector->cache->arena->context, collector->hints,
                           (RsDeclaration){.property = property, .value = value});
}

static bool add(const Collector *collector, const char *property, RsText value)
{
    return !value.data || add_property(collector, rs_property_find(rs_text(property)), value);
}

static const RsProperty *presentation_property(RsHintCache *cache, const RsXmlName *name)
{
    NameEntry *entry = &cache->names[name->number];
    if (!entry->is_known && name->space == RS_NAMESPACE_NONE) {
        const RsProperty *property = rs_property_find(name->local);
        if (property && (property->flags & RS_PROPERTY_ATTRIBUTE) &&
            rs_text_is(name->local, property->name))
            entry->property = property;
    }
    entry->is_known = true;
    return entry->property;
}

static bool is_inner_viewport(const RsElement *element)
{
    RsElementKind kind = element->kind;
    return (kind == RS_ELEMENT_SVG && element->parent) || kind == RS_ELEMENT_SYMBOL ||
           kind == RS_ELEMENT_MARKER || kind == RS_ELEMENT_PATTERN || kind == RS_ELEMENT_IMAGE ||
           kind == RS_ELEMENT_FOREIGN_OBJECT;
}

static bool add_svg_hint(const Collector *collector, const RsAttribute *attribute)
{
    RsText value = attribute->value;
    const RsProperty *property = presentation_property(collector->cache, attribute->name);
    if (property)
        return add_property(collector, property, value);
    if (attribute->name->attribute == RS_ATTRIBUTE_XML_SPACE)
        return add(collector, "white-space",
                   rs_text(rs_text_is(value, "preserve") ? "-rs-xml-preserve" : "normal"));
    return true;
}

/* From 1 to 7, or relative to 3. */
static RsText font_size_keyword(RsText size)
{
    static const char keywords[][10] = {"x-small", "small",    "medium",   "large",
                                        "x-large", "xx-large", "xxx-large"};
    size = rs_text_trim(size);
    bool is_relative = size.length > 0 && !rs_is_digit(size.data[0]);
    double number;
    if (!rs_number_take(&size, &number))
        return (RsText){NULL, 0};
    return rs_text(keywords[rs_clamp_int(rs_floor_int(number) + (is_relative ? 3 : 0), 1, 7) - 1]);
}

static bool add_html_hint(const Collector *collector, const RsAttribute *attribute)
{
    RsElementKind element = collector->element->kind;
    RsAttributeKind kind = attribute->name->attribute;
    for (size_t i = 0; i < RS_COUNT(html_hints); i++) {
        if (html_hints[i].attribute == kind &&
            (!html_hints[i].elements ||
             rs_keyword_index(collector->element->name->local, html_hints[i].elements) >= 0))
            return add(collector, html_hints[i].property, attribute->value);
    }
    if (kind == RS_ATTRIBUTE_SIZE && element == RS_ELEMENT_HTML_FONT)
        return add(collector, "font-size", font_size_keyword(attribute->value));
    if (kind == RS_ATTRIBUTE_ALIGN && element != RS_ELEMENT_HTML_TABLE &&
        element != RS_ELEMENT_HTML_IMG)
        return add(collector, "text-align", attribute->value);
    return true;
}

/* A cell takes its padding from an attribute of its table, which is at most three levels up. */
static bool add_cell_padding(const Collector *collector)
{
    const RsElement *table = collector->element;
    for (int i = 0; i < 3 && table->parent && table->kind != RS_ELEMENT_HTML_TABLE; i++)
        table = table->parent;
    return add(collector, "padding", rs_element_get(table, RS_ATTRIBUTE_CELLPADDING));
}

bool rs_hints_collect(RsHintCache *cache, const RsElement *element, RsDeclarations *hints)
{
    Collector collector = {cache, element, hints};
    bool is_html = element->name->space == RS_NAMESPACE_HTML;
    bool is_cell = element->kind == RS_ELEMENT_HTML_TD || element->kind == RS_ELEMENT_HTML_TH;
    if ((is_inner_viewport(element) && !add(&collector, "overflow", rs_text("hidden"))) ||

        (!element->parent && !add(&collector, "transform-origin", rs_text("center"))) ||
        (is_cell && !add_cell_padding(&collector)))
        return false;

    for (uint32_t i = 0; i < element->attribute_count; i++) {
        const RsAttribute *attribute = &element->attributes[i];
        RsAttributeKind kind = attribute->name->attribute;
        if (kind == RS_ATTRIBUTE_LANG && rs_element_has(element, RS_ATTRIBUTE_XML_LANG))
            continue;
        bool is_added = kind == RS_ATTRIBUTE_LANG || kind == RS_ATTRIBUTE_XML_LANG
                            ? add(&collector, "-rs-language", attribute->value)
                        : is_html ? add_html_hint(&collector, attribute)
                                  : add_svg_hint(&collector, attribute);
        if (!is_added)
            return false;
    }
    return true;
}

void rs_hints_finish(RsDeclarations *hints)
{
    for (size_t i = 0; i < hints->count; i++)
        hints->items[i] =
            rs_declaration_make(hints->items[i].property, hints->items[i].value, true);
}
