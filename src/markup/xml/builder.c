#include "markup/xml/builder.h"

#include "core/base/input.h"
#include "markup/xml/encoding.h"

/* Where a name stands decides the namespace that it has by default. */
enum { ROLE_ATTRIBUTE, ROLE_ELEMENT, ROLE_ELEMENT_IN_HTML };

typedef struct NameKey {
    RsQualifiedName name;
    size_t role;
} NameKey;

struct RsNameEntry {
    NameKey key;
    RsXmlName name;

    /* Of an attribute. Runs of elements often repeat a value, which is then kept once. */
    RsText last_value;
    bool last_has_url;
};

static RsContext *context_of(const RsTreeBuilder *builder)
{
    return builder->document->arena.context;
}

static RsNamespace namespace_of(NameKey key)
{
    RsNamespace space = key.name.uri      ? rs_namespace_of_uri(rs_text(key.name.uri))
                        : key.name.prefix ? rs_namespace_of_prefix(rs_text(key.name.prefix))
                                          : RS_NAMESPACE_NONE;
    if (key.role == ROLE_ATTRIBUTE || (space != RS_NAMESPACE_NONE && space != RS_NAMESPACE_SVG))
        return space;

    /* A drawing that was cut out of a web page declares no namespace for its labels. */
    bool is_html = key.role == ROLE_ELEMENT_IN_HTML &&
                   rs_element_kind(RS_NAMESPACE_SVG, rs_text(key.name.local)) != RS_ELEMENT_SVG;
    return is_html ? RS_NAMESPACE_HTML : RS_NAMESPACE_SVG;
}

/* Tools for HTML write every name in small letters, or the root's in capitals. */
static bool has_html_case(const RsXmlName *name, size_t role)
{
    RsNamespace usual = role == ROLE_ATTRIBUTE ? RS_NAMESPACE_NONE : RS_NAMESPACE_SVG;
    if (name->space != usual || name->element != RS_ELEMENT_UNKNOWN ||
        name->attribute != RS_ATTRIBUTE_UNKNOWN)
        return false;

    char small[32];
    const char *listed = rs_name_spelling(name->local);
    return listed && !rs_text_is(name->local, listed) &&
           (rs_text_equals(name->local, rs_text_fold(name->local, small, sizeof small)) ||
            strcmp(listed, "svg") == 0);
}

static RsNameEntry *add_name(RsTreeBuilder *builder, NameKey key)
{
    RsXmlDocument *document = builder->document;
    size_t length = strlen(key.name.local);
    RsText local = {rs_arena_string(&document->arena, key.name.local, length), length};
    RsNameEntry *entry = RS_ARENA_NEW(&document->arena, RsNameEntry);
    if (!local.data || !entry)
        return NULL;

    entry->key = key;
    entry->name = (RsXmlName){local, namespace_of(key), .number = (uint32_t)document->name_count++};
    if (key.role == ROLE_ATTRIBUTE)
        entry->name.attribute = rs_attribute_kind(entry->name.space, local);
    else
        entry->name.element = rs_element_kind(entry->name.space, local);
    builder->has_html_case |= has_html_case(&entry->name, key.role);
    return rs_table_set(context_of(builder), &builder->names, RS_KEY_OF(&entry->key), entry) ? entry
                                                                                             : NULL;
}

static RsNameEntry *intern(RsTreeBuilder *builder, const RsQualifiedName *name, size_t role)
{
    RsNameEntry **recent = &builder->recent_names[(uintptr_t)name->local % RS_RECENT_NAME_COUNT];
    const NameKey *old = *recent ? &(*recent)->key : NULL;
    if (!old || old->name.local != name->local || old->name.prefix != name->prefix ||
        old->name.uri != name->uri || old->role != role) {
        NameKey key = {*name, role};
        *recent = rs_table_get(&builder->names, RS_KEY_OF(&key));
        if (!*recent)
            *recent = add_name(builder, key);
    }
    return *recent;
}

static RsElement *append_node(RsTreeBuilder *builder, size_t attribute_count)
{
    RsElement *node = rs_arena_alloc(&builder->document->arena, 1,
                                     sizeof *node + attribute_count * sizeof(RsAttribute));
    if (!node)
        return NULL;
    node->parent = builder->open;
    node->previous = builder->last_child;
    if (builder->last_child)
        builder->last_child->next = node;
    else if (builder->open)
        builder->open->first = node;
    else
        builder->document->root = node;
    builder->last_child = node;
    return node;
}

static bool flush_characters(RsTreeBuilder *builder)
{
    RsText text = rs_buffer_text(&builder->characters);
    builder->characters.count = 0;
    if (text.length == 0 || (!builder->outermost_text && rs_text_trim(text).length == 0))
        return true;

    text.data = rs_arena_string(&builder->document->arena, text.data, text.length);
    RsElement *node = text.data ? append_node(builder, 0) : NULL;
    if (!node)
        return false;
    node->kind = RS_ELEMENT_CHARACTERS;
    node->characters = text;
    node->line = builder->characters_line;
    return true;
}

static bool holds_text(RsElementKind kind)
{
    return kind == RS_ELEMENT_TEXT || kind == RS_ELEMENT_FLOW_ROOT ||
           kind == RS_ELEMENT_FOREIGN_OBJECT;
}

static bool is_sheet(RsElementKind kind)
{
    return kind == RS_ELEMENT_STYLE || kind == RS_ELEMENT_HTML_STYLE ||
           kind == RS_ELEMENT_HTML_LINK;
}

static bool is_animation(RsElementKind kind)
{
    return kind == RS_ELEMENT_SET || kind == RS_ELEMENT_ANIMATE ||
           kind == RS_ELEMENT_ANIMATE_COLOR || kind == RS_ELEMENT_ANIMATE_MOTION ||
           kind == RS_ELEMENT_ANIMATE_TRANSFORM;
}

static bool is_frame(RsElementKind kind)
{
    return kind == RS_ELEMENT_SYMBOL || kind == RS_ELEMENT_VIEW || kind == RS_ELEMENT_INKSCAPE_PAGE;
}

bool rs_tree_open(RsTreeBuilder *builder, const RsQualifiedName *name, size_t attribute_count,
                  int line)
{
    RsXmlDocument *document = builder->document;
    RsContext *context = context_of(builder);
    if (rs_limit_check(context, RS_LIMIT_DEPTH, (double)builder->depth + 1) != RS_OK ||
        rs_limit_check(context, RS_LIMIT_ELEMENTS, (double)document->element_count + 1) != RS_OK ||
        !flush_characters(builder))
        return false;

    const RsElement *parent = builder->open;
    bool is_in_html = parent && (parent->kind == RS_ELEMENT_FOREIGN_OBJECT ||
                                 parent->name->space == RS_NAMESPACE_HTML);
    const RsNameEntry *interned =
        intern(builder, name, is_in_html ? ROLE_ELEMENT_IN_HTML : ROLE_ELEMENT);
    RsElement *element = interned ? append_node(builder, attribute_count) : NULL;
    if (!element)
        return false;

    element->name = &interned->name;
    element->attributes = (const RsAttribute *)(element + 1);
    element->kind = interned->name.element;
    element->number = (uint32_t)document->element_count++;
    element->line = line;
    builder->open = element;
    builder->last_child = NULL;
    builder->depth++;
    if (!builder->outermost_text && holds_text(element->kind))
        builder->outermost_text = element;
    if (!document->first_script && element->kind == RS_ELEMENT_SCRIPT)
        document->first_script = element;
    if (is_animation(element->kind))
        return RS_ARRAY_APPEND(context, &document->animations, element);
    if (is_frame(element->kind))
        return RS_ARRAY_APPEND(context, &document->frames, element);
    return !is_sheet(element->kind) || RS_ARRAY_APPEND(context, &document->sheet_elements, element);
}

/* A url() is in "style", or starts the value of a presentation attribute. */
static bool may_have_url(RsAttributeKind kind, const char *value)
{
    if (kind != RS_ATTRIBUTE_STYLE && (rs_to_lower(value[0]) != 'u' || kind == RS_ATTRIBUTE_ID))
        return false;
    while ((value = strchr(value, '('))) {
        if (*++value != '#' && !rs_is_digit(*value))
            return true;
    }
    return false;
}

bool rs_tree_add_attribute(RsTreeBuilder *builder, const RsQualifiedName *name, RsText value)
{
    RsXmlDocument *document = builder->document;
    RsElement *element = builder->open;
    RsNameEntry *entry = intern(builder, name, ROLE_ATTRIBUTE);
    if (!entry)
        return false;

    RsAttributeKind kind = entry->name.attribute;
    if (!entry->last_value.data || !rs_text_equals(value, entry->last_value)) {
        value.data = rs_arena_string(&document->arena, value.data, value.length);
        if (!value.data)
            return false;
        entry->last_value = value;
        entry->last_has_url = may_have_url(kind, value.data);
    }
    value = entry->last_value;

    RsAttribute *attribute = (RsAttribute *)(element + 1) + element->attribute_count++;
    *attribute = (RsAttribute){&entry->name, value};
    if (entry->last_has_url || (rs_attribute_is_address(kind) && value.data[0] != '#' &&
                                !rs_text_is(element->name->local, "a")))
        return RS_ARRAY_APPEND(context_of(builder), &document->links, attribute);
    if (kind != RS_ATTRIBUTE_ID || value.length == 0 || rs_xml_find(document, value))
        return true;
    return rs_table_set(context_of(builder), &document->ids, value, element);
}

bool rs_tree_add_characters(RsTreeBuilder *builder, RsText characters, int line)
{
    if (builder->characters.count == 0)
        builder->characters_line = line;
    return !builder->open || rs_buffer_append(context_of(builder), &builder->characters,
                                              characters.data, characters.length);
}

bool rs_tree_close(RsTreeBuilder *builder)
{
    if (!flush_characters(builder))
        return false;
    if (builder->open == builder->outermost_text)
        builder->outermost_text = NULL;
    builder->last_child = builder->open;
    builder->open = (RsElement *)builder->open->parent;
    builder->depth--;
    return true;
}

bool rs_tree_add_sheet_link(RsTreeBuilder *builder, RsText instruction, int line)
{
    RsXmlDocument *document = builder->document;
    instruction.data = rs_arena_string(&document->arena, instruction.data, instruction.length);
    if (!instruction.data)
        return false;

    RsText type = rs_pseudo_attribute(instruction, "type");
    RsSheetLink link = {rs_pseudo_attribute(instruction, "href"),
                        rs_pseudo_attribute(instruction, "media"), line};
    if (link.address.length == 0 || (type.length > 0 && !rs_text_is_folded(type, "text/css")) ||
        rs_text_is(rs_pseudo_attribute(instruction, "alternate"), "yes"))
        return true;
    return RS_ARRAY_APPEND(context_of(builder), &document->sheet_links, link);
}

bool rs_tree_builder_init(RsTreeBuilder *builder, RsContext *context)
{
    *builder = (RsTreeBuilder){.document = rs_xml_new(context)};
    return builder->document != NULL;
}

void rs_tree_builder_release(RsTreeBuilder *builder)
{
    rs_xml_free(builder->document);
    rs_free(builder->characters.items);
    rs_table_release(&builder->names);
}
