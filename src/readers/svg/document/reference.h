/* Follows addresses such as "#id" and "other.svg#id". */
#ifndef RS_READERS_SVG_DOCUMENT_REFERENCE_H
#define RS_READERS_SVG_DOCUMENT_REFERENCE_H

#include "readers/svg/document/scope.h"

/* For an address that may name either an element or a picture. */
static inline bool rs_svg_names_element(RsText address)
{
    return address.length > 0 && !rs_text_starts_with_folded(address, "data:") &&
           memchr(address.data, '#', address.length);
}

/* The element at `address`; without a fragment, the root of the file. Warns if there is none,
 * unless `address` is empty. */
RsSvgTarget rs_svg_find(const RsSvgScope *scope, RsText address);

/* Also warns, and gives none, if the element is of another kind. The two kinds of gradient count as
 * one. */
RsSvgTarget rs_svg_find_kind(const RsSvgScope *scope, RsText address, RsElementKind kind);

void rs_svg_warn_of_kind(const RsSvgScope *scope, RsText address, const RsElement *target);

/* Finds and enters the resource that a property names. False if `address` is NULL, too. */
RS_MUST_USE bool rs_svg_follow(const RsSvgScope *user, const char *address, RsElementKind kind,
                               RsSvgScope *scope);

#endif
