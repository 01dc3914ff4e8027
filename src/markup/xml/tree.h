/* An XML document as a compact, immutable tree. All of its text is UTF-8, followed by a NUL. */
#ifndef RS_MARKUP_XML_TREE_H
#define RS_MARKUP_XML_TREE_H

#include "core/base/arena.h"
#include "core/base/table.h"
#include "markup/xml/names.h"

/* Shared by every element and attribute of the document with this name. */
typedef struct RsXmlName {
    RsText local;
    RsNamespace space;
    RsElementKind element;
    RsAttributeKind attribute;
    uint32_t number; /* Counts the document's names from 0. */
} RsXmlName;

typedef struct RsAttribute {
    const RsXmlName *name;
    RsText value;
} RsAttribute;

/* An element or, if its kind is RS_ELEMENT_CHARACTERS, the text between two tags. Text that is
 * only white space is dropped where it cannot matter, as between the children of a group. */
typedef struct RsElement {
    const struct RsElement *parent, *first, *previous, *next;
    union {
        struct {
            const RsXmlName *name;
            const RsAttribute *attributes;
        };
        RsText characters;
    };
    RsElementKind kind;
    uint16_t attribute_count;
    bool is_animated; /* The target of an <animate> or its like. */
    uint32_t number;  /* Counts elements from 0, in document order. */
    int line;
} RsElement;

/* An xml-stylesheet instruction that names a CSS file. */
typedef struct RsSheetLink {
    RsText address, media;
    int line;
} RsSheetLink;

typedef struct RsXmlDocument {
    RsArena arena;
    const RsElement *root;         /* Never NULL, but not necessarily an <svg>. */
    const RsElement *first_script; /* May be NULL. */
    size_t element_count, name_count;
    RsTable ids;
    RS_ARRAY(RsSheetLink) sheet_links;
    RS_ARRAY(const RsElement *) sheet_elements; /* Every <style> and <link>. */
    RS_ARRAY(const RsElement *) animations;     /* Every <animate> and its like. */
    RS_ARRAY(const RsElement *) frames;         /* Every <symbol>, <view> and page of Inkscape. */
    RS_ARRAY(const RsAttribute *) links; /* Those that may name another file, but for <a>'s. */

    /* Only in a copy, which leaves `ids` and the last three lists to its original. */
    const struct RsXmlDocument *original;
    RsElement **elements; /* By number. */
} RsXmlDocument;

/* The first element with this id, or NULL. */
static inline const RsElement *rs_xml_find(const RsXmlDocument *document, RsText id)
{
    if (!document->original)
        return rs_table_get(&document->ids, id);
    const RsElement *element = rs_table_get(&document->original->ids, id);
    return element ? document->elements[element->number] : NULL;
}

/* The value as written. If the attribute is absent, `data` is NULL and `length` is 0. */
static inline RsText rs_element_get(const RsElement *element, RsAttributeKind kind)
{
    for (uint32_t i = 0; i < element->attribute_count; i++) {
        if (element->attributes[i].name->attribute == kind)
            return element->attributes[i].value;
    }
    return (RsText){NULL, 0};
}

static inline bool rs_element_has(const RsElement *element, RsAttributeKind kind)
{
    return rs_element_get(element, kind).data != NULL;
}

/* The same by name, for an attribute without a namespace that has no kind. */
RsText rs_element_get_named(const RsElement *element, RsText name);

/* The number that the attribute starts with, or `fallback` if there is none. */
double rs_element_number(const RsElement *element, RsAttributeKind kind, double fallback);

/* "href", or else "xlink:href", without white space around it. NULL data if there is neither. */
RsText rs_element_href(const RsElement *element);

static inline bool rs_element_is_in(const RsElement *element, RsNamespace space)
{
    return element->kind != RS_ELEMENT_CHARACTERS && element->name->space == space;
}

/* Like the fields `first`, `next` and `previous`, but these pass over text. */
const RsElement *rs_element_first(const RsElement *parent);
const RsElement *rs_element_next(const RsElement *element);
const RsElement *rs_element_previous(const RsElement *element);

/* The first of that kind among `node`, which may be NULL, and its later siblings; or NULL. */
const RsElement *rs_element_seek(const RsElement *node, RsElementKind kind);

size_t rs_element_count_children(const RsElement *parent, RsElementKind kind);

/* What follows `node` in document order, text included, within `top`; NULL at the end. */
const RsElement *rs_element_walk(const RsElement *node, const RsElement *top);

/* A document without a root, for a builder. NULL on failure. */
RS_MUST_USE RsXmlDocument *rs_xml_new(RsContext *context);

/* A copy whose attributes can be changed. It shares its text with `original`, which must outlive it
 * and is only read. NULL on failure. */
RS_MUST_USE RsXmlDocument *rs_xml_copy(RsContext *context, const RsXmlDocument *original);

/* Sets an attribute of an element of `copy`. `name` has no prefix, and it and `value` must be
 * followed by a NUL and live as long as the copy. False on failure. */
RS_MUST_USE bool rs_xml_set(RsXmlDocument *copy, RsElement *element, RsText name, RsText value);

/* Accepts NULL. */
void rs_xml_free(RsXmlDocument *document);

#endif
