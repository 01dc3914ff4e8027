#include "readers/svg/document/links.h"

#include "markup/css/syntax/token.h"

typedef struct Noter {
    RsContext *context;
    const RsPolicy *policy;
    const char *path;
} Noter;

static RsStatus note_link(const Noter *noter, RsText address)
{
    RsText file = rs_text_trim(rs_text_split(&address, '#'));
    return file.length > 0 ? rs_resource_note(noter->context, noter->policy, noter->path, file)
                           : RS_OK;
}

static RsStatus note_css_link(const Noter *noter, RsText address)
{
    if (address.length == 0 || !memchr(address.data, '\\', address.length))
        return note_link(noter, address);

    RsArena arena;
    rs_arena_init(&arena, noter->context);
    RsText plain = rs_css_unescape(&arena, address);
    RsStatus status = plain.data ? note_link(noter, plain) : rs_context_status(noter->context);
    rs_arena_release(&arena);
    return status;
}

/* The strings among the arguments of image-set(), up to any inner function. */
static RsStatus note_image_set(const Noter *noter, RsText rest)
{
    RsText arguments = rs_text_split(&rest, '(');
    arguments = rs_text_split(&arguments, ')');
    RsStatus status = RS_OK;
    while (arguments.length > 0 && status == RS_OK) {
        RsToken first = rs_token_peek(rs_text_split(&arguments, ','));
        if (first.kind == RS_TOKEN_STRING)
            status = note_css_link(noter, first.text);
    }
    return status;
}

/* Every url(), and the strings of @import and image-set(). */
static RsStatus note_style_links(const Noter *noter, RsText style)
{
    RsStatus status = RS_OK;
    for (size_t i = 0; i < style.length && status == RS_OK; i++) {
        if (style.data[i] == '-' && rs_text_starts_with_folded(rs_text_after(style, i), "-set("))
            status = note_image_set(noter, rs_text_after(style, i + strlen("-set(")));
        if (rs_to_lower(style.data[i]) != 'u' && style.data[i] != '@')
            continue;
        RsText rest = rs_text_after(style, i), address = {NULL, 0};
        if (rs_text_starts_with_folded(rest, "@import")) {
            RsToken next = rs_token_peek(rs_text_after(rest, strlen("@import")));
            address = next.kind == RS_TOKEN_STRING ? next.text : address;
        } else if (rs_text_starts_with_folded(rest, "url(")) {
            (void)rs_css_take_url(&rest, &address);
            i = style.length - rest.length + (address.data ? 0 : rs_text_split(&rest, ')').length);
        }
        status = note_css_link(noter, address);
    }
    return status;
}

static RsStatus note_animated_links(const Noter *noter, const RsElement *animation)
{
    static const RsAttributeKind kinds[] = {RS_ATTRIBUTE_FROM, RS_ATTRIBUTE_TO,
                                            RS_ATTRIBUTE_VALUES};
    RsText name = rs_text_trim(rs_element_get(animation, RS_ATTRIBUTE_ATTRIBUTE_NAME));
    if (!rs_text_is(name, "href") && !rs_text_is(name, "xlink:href"))
        return RS_OK;

    RsStatus status = RS_OK;
    for (size_t i = 0; i < RS_COUNT(kinds); i++) {
        RsText list = rs_element_get(animation, kinds[i]);
        while (list.length > 0 && status == RS_OK)
            status = note_link(noter, rs_text_split(&list, ';'));
    }
    return status;
}

RsStatus rs_svg_note_links(RsContext *context, const RsXmlDocument *xml, const RsPolicy *policy,
                           const char *path)
{
    const Noter noter = {context, policy, path};
    RsStatus status = RS_OK;
    for (size_t i = 0; i < xml->links.count && status == RS_OK; i++) {
        const RsAttribute *link = xml->links.items[i];
        status = (rs_attribute_is_address(link->name->attribute) ? note_link : note_style_links)(
            &noter, link->value);
    }
    for (size_t i = 0; i < xml->animations.count && status == RS_OK; i++)
        status = note_animated_links(&noter, xml->animations.items[i]);
    for (size_t i = 0; i < xml->sheet_links.count && status == RS_OK; i++)
        status = note_link(&noter, xml->sheet_links.items[i].address);
    for (size_t i = 0; i < xml->sheet_elements.count && status == RS_OK; i++) {
        const RsElement *content = xml->sheet_elements.items[i]->first;
        if (content && content->kind == RS_ELEMENT_CHARACTERS)
            status = note_style_links(&noter, content->characters);
    }
    return status;
}
