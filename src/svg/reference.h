/* Follows addresses such as "#id" and "other.svg#id". */
#ifndef RS_SVG_REFERENCE_H
#define RS_SVG_REFERENCE_H

#include "svg/scope.h"

/* The element at `address`; without a fragment, the root of the file. Warns if there is none. */
RsSvgTarget rs_svg_find(const RsSvgScope *scope, RsText address);

/* Also warns, and gives none, if the element is of another kind. The two kinds of gradient count as
 * one. */
RsSvgTarget rs_svg_find_kind(const RsSvgScope *scope, RsText address, RsElementKind kind);

void rs_svg_warn_of_kind(const RsSvgScope *scope, RsText address, const RsElement *target);

/* Finds and enters the resource that a property names. False if `address` is NULL, too. */
RS_MUST_USE bool rs_svg_follow(const RsSvgScope *user, const char *address, RsElementKind kind,
                               RsSvgScope *scope);

enum { RS_SVG_MAX_TEMPLATES = 32 };

/* A gradient, pattern or filter, followed by those that it inherits from through "href". */
typedef struct RsSvgTemplates {
    RsSvgTarget items[RS_SVG_MAX_TEMPLATES];
    size_t count; /* At least 1. */
} RsSvgTemplates;

/* Starts with the scope's element. Stops, with a warning, at a cycle or an element of the wrong
 * kind. */
void rs_svg_templates_find(const RsSvgScope *scope, RsSvgTemplates *templates);

/* From the first that has the attribute. `data` is NULL if none has. */
RsText rs_svg_templates_get(const RsSvgTemplates *templates, RsAttributeKind kind);

/* The transform that CSS gives the scope's element, or else the first attribute `kind`. */
RsMatrix rs_svg_templates_transform(const RsSvgScope *scope, const RsSvgTemplates *templates,
                                    RsAttributeKind kind);

#endif
