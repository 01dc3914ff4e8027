#include "readers/svg/document/reference.h"

#include "core/base/address.h"
#include "readers/svg/document/document.h"

/* A file is opened once under all its addresses, so that a cycle through files meets the same
 * elements again. */
static RsSvgDocument *open_once(const RsSvgScope *scope, const RsResource *resource, RsText address)
{
    RsSvgConverter *converter = scope->converter;

    for (RsSvgDocument *known = converter->documents; known; known = known->next) {
        if (known->cascade && known->path && resource->path &&
            strcmp(known->path, resource->path) == 0)
            return known;
    }
    RsSvgOrigin origin = {scope->document->policy, resource->path, rs_svg_address_name(address)};
    return rs_svg_document_open(converter, rs_buffer_text(&resource->bytes), origin);
}

typedef struct Link {
    RsSvgDocument *document; /* NULL if it cannot be read. */
} Link;

static RsSvgDocument *find_document(const RsSvgScope *scope, RsText address)
{
    RsTable *links = &scope->document->documents;
    Link *link = rs_table_get(links, address);
    if (link)
        return link->document;

    link = RS_ARENA_NEW(&scope->converter->scratch, Link);
    if (!link || !rs_table_set(rs_svg_context(scope), links, address, link))
        return NULL;

    RsResource resource = {0};
    if (rs_svg_read(scope, address, &resource) == RS_OK)
        link->document = open_once(scope, &resource, address);
    rs_resource_release(&resource);
    return link->document || rs_svg_recover(scope, "file", address) ? link->document : NULL;
}

/* The element whose id is a fragment, which may be percent-encoded; NULL if there is none. */
static const RsElement *find_id(RsContext *context, const RsXmlDocument *xml, RsText id)
{
    RsBuffer plain = {0};
    const RsElement *element = rs_xml_find(xml, id);
    if (!element && rs_address_unescape(context, id, &plain) == RS_OK && plain.count > 0)
        element = rs_xml_find(xml, rs_buffer_text(&plain));
    rs_free(plain.items);
    return element;
}

static RsText last_segment(RsText path)
{
    RsText segment = path;
    while (path.length > 0)
        segment = rs_text_split(&path, '/');
    return segment;
}

/* Scripts write the address of their web page before the "#", and some editors that of the file.
 * Only another SVG file can be meant as such. */
static bool may_be_this_document(const RsSvgDocument *document, RsText address)
{
    RsText scheme = rs_address_scheme(address), path = rs_text_split(&address, '?');
    if (rs_text_is_folded(scheme, "data"))
        return false;
    if (rs_text_starts_with_folded(scheme, "http") ||
        (document->path && rs_text_equals(path, last_segment(rs_text(document->path)))))
        return true;

    RsText extension = path;
    for (path = last_segment(path); path.length > 0;)
        extension = rs_text_split(&path, '.');
    return !rs_text_is_folded(extension, "svg") && !rs_text_is_folded(extension, "svgz");
}

RsSvgTarget rs_svg_find(const RsSvgScope *scope, RsText address)
{
    RsSvgTarget target = {scope->document, NULL};
    if (address.length == 0)
        return target;

    RsText id = address;
    RsText file = rs_text_split(&id, '#');
    if (file.length > 0 && may_be_this_document(scope->document, file)) {
        target.element = find_id(rs_svg_context(scope), scope->document->xml, id);
        if (target.element && target.element != scope->element)
            return target;
        target.element = NULL;
    }
    if (file.length > 0)
        target.document = find_document(scope, file);
    if (!target.document)
        return target;

    const RsXmlDocument *xml = target.document->xml;
    target.element =
        file.length == address.length ? xml->root : find_id(rs_svg_context(scope), xml, id);
    if (!target.element)
        rs_warn(rs_svg_context(scope), rs_svg_place(scope),
                "skipped the reference to \"%.*s\": no element has that id", RS_TEXT_ARGS(address));
    return target;
}

void rs_svg_warn_of_kind(const RsSvgScope *scope, RsText address, const RsElement *target)
{
    rs_warn(rs_svg_context(scope), rs_svg_place(scope),
            "skipped the reference to \"%.*s\": <%.*s> cannot be used here", RS_TEXT_ARGS(address),
            RS_TEXT_ARGS(target->name->local));
}

static RsElementKind family_of(RsElementKind kind)
{
    return kind == RS_ELEMENT_RADIAL_GRADIENT ? RS_ELEMENT_LINEAR_GRADIENT : kind;
}

RsSvgTarget rs_svg_find_kind(const RsSvgScope *scope, RsText address, RsElementKind kind)
{
    RsSvgTarget target = rs_svg_find(scope, address);

    if (target.element && family_of(target.element->kind) != family_of(kind)) {
        rs_svg_warn_of_kind(scope, address, target.element);
        target.element = NULL;
    }
    return target;
}

bool rs_svg_follow(const RsSvgScope *user, const char *address, RsElementKind kind,
                   RsSvgScope *scope)
{
    if (!address)
        return false;

    RsSvgTarget target = rs_svg_find_kind(user, rs_text(address), kind);
    return target.element && rs_svg_enter_resource(user, target, scope);
}
