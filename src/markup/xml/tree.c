#include "markup/xml/tree.h"

#include "core/base/number.h"

/* The count of attributes if there is none of that name. */
static size_t index_of(const RsElement *element, RsText name)
{
    size_t index = 0;
    for (; index < element->attribute_count; index++) {
        const RsXmlName *own = element->attributes[index].name;
        if (own->space == RS_NAMESPACE_NONE && rs_text_equals(own->local, name))
            break;
    }
    return index;
}

RsText rs_element_get_named(const RsElement *element, RsText name)
{
    size_t index = index_of(element, name);
    return index < element->attribute_count ? element->attributes[index].value : (RsText){NULL, 0};
}

double rs_element_number(const RsElement *element, RsAttributeKind kind, double fallback)
{
    RsText text = rs_element_get(element, kind);
    double number;
    return text.data && rs_number_take_listed(&text, &number) ? number : fallback;
}

RsText rs_element_href(const RsElement *element)
{
    RsText href = rs_element_get(element, RS_ATTRIBUTE_HREF);
    if (!href.data)
        href = rs_element_get(element, RS_ATTRIBUTE_XLINK_HREF);
    return rs_text_trim(href);
}

/* Two runs of text are never neighbours. */
const RsElement *rs_element_first(const RsElement *parent)
{
    const RsElement *first = parent->first;
    return first && first->kind == RS_ELEMENT_CHARACTERS ? first->next : first;
}

const RsElement *rs_element_next(const RsElement *element)
{
    const RsElement *next = element->next;
    return next && next->kind == RS_ELEMENT_CHARACTERS ? next->next : next;
}

const RsElement *rs_element_previous(const RsElement *element)
{
    const RsElement *previous = element->previous;
    return previous && previous->kind == RS_ELEMENT_CHARACTERS ? previous->previous : previous;
}

const RsElement *rs_element_seek(const RsElement *node, RsElementKind kind)
{
    while (node && node->kind != kind)
        node = node->next;
    return node;
}

size_t rs_element_count_children(const RsElement *parent, RsElementKind kind)
{
    size_t count = 0;
    for (const RsElement *child = parent->first; child; child = child->next)
        count += child->kind == kind;
    return count;
}

const RsElement *rs_element_walk(const RsElement *node, const RsElement *top)
{
    if (node->first)
        return node->first;
    while (node != top && !node->next)
        node = node->parent;
    return node == top ? NULL : node->next;
}

RsXmlDocument *rs_xml_new(RsContext *context)
{
    RsXmlDocument *document = rs_alloc_zeroed(context, 1, sizeof *document);
    if (document)
        rs_arena_init(&document->arena, context);
    return document;
}

/* Nodes are copied in document order, so each finds its parent and its previous sibling there. */
static bool copy_nodes(RsXmlDocument *copy, const RsElement *root)
{
    RsElement *last = NULL;
    for (const RsElement *node = root; node; node = rs_element_walk(node, root)) {
        RsElement *twin = rs_arena_copy(&copy->arena, node, 1, sizeof *twin);
        if (!twin)
            return false;

        RsElement *parent = node->parent ? copy->elements[node->parent->number] : NULL;
        RsElement *previous = node->previous ? last : NULL;
        while (previous && previous->parent != parent)
            previous = (RsElement *)previous->parent;
        twin->parent = parent;
        twin->previous = previous;
        if (previous)
            previous->next = twin;
        else if (parent)
            parent->first = twin;
        if (node->kind != RS_ELEMENT_CHARACTERS)
            copy->elements[node->number] = twin;
        last = twin;
    }
    copy->root = copy->elements[0];
    return true;
}

static bool copy_sheets(RsContext *context, RsXmlDocument *copy, const RsXmlDocument *original)
{
    for (size_t i = 0; i < original->sheet_links.count; i++) {
        if (!RS_ARRAY_APPEND(context, &copy->sheet_links, original->sheet_links.items[i]))
            return false;
    }
    for (size_t i = 0; i < original->sheet_elements.count; i++) {
        const RsElement *element = copy->elements[original->sheet_elements.items[i]->number];
        if (!RS_ARRAY_APPEND(context, &copy->sheet_elements, element))
            return false;
    }
    return true;
}

RsXmlDocument *rs_xml_copy(RsContext *context, const RsXmlDocument *original)
{
    RsXmlDocument *copy = rs_xml_new(context);
    if (!copy)
        return NULL;

    copy->original = original;
    copy->element_count = original->element_count;
    copy->name_count = original->name_count;
    copy->elements = rs_arena_alloc(&copy->arena, copy->element_count, sizeof(RsElement *));
    if (copy->elements && copy_nodes(copy, original->root) && copy_sheets(context, copy, original))
        return copy;
    rs_xml_free(copy);
    return NULL;
}

bool rs_xml_set(RsXmlDocument *copy, RsElement *element, RsText name, RsText value)
{
    size_t count = element->attribute_count, index = index_of(element, name);

    RsAttribute *attributes = rs_arena_alloc(&copy->arena, count + 1, sizeof *attributes);
    if (!attributes)
        return false;
    memcpy(attributes, element->attributes, count * sizeof *attributes);
    if (index == count) {
        RsXmlName added = {.local = name,
                           .attribute = rs_attribute_kind(RS_NAMESPACE_NONE, name),
                           .number = (uint32_t)copy->name_count++};
        attributes[index].name = rs_arena_copy(&copy->arena, &added, 1, sizeof added);
        if (!attributes[index].name)
            return false;
        element->attribute_count++;
    }
    attributes[index].value = value;
    element->attributes = attributes;
    return true;
}

void rs_xml_free(RsXmlDocument *document)
{
    if (!document)
        return;
    rs_table_release(&document->ids);
    rs_free(document->sheet_links.items);
    rs_free(document->sheet_elements.items);
    rs_free(document->animations.items);
    rs_free(document->frames.items);
    rs_free(document->links.items);
    rs_arena_release(&document->arena);
    rs_free(document);
}
