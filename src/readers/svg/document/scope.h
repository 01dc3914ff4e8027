/* An element as it is met during the conversion: styled, in a viewport, and reached through a chain
 * of parents and references. Scopes live on the stack. */
#ifndef RS_READERS_SVG_DOCUMENT_SCOPE_H
#define RS_READERS_SVG_DOCUMENT_SCOPE_H

#include "readers/svg/document/converter.h"

/* The bounding box of the element whose paints context-fill and context-stroke stand for. */
typedef struct RsSvgContextBox {
    RsBox box;
    bool is_known;
    bool is_wanted; /* Set by a paint that could not be made without it. */
} RsSvgContextBox;

typedef struct RsSvgScope {
    RsSvgConverter *converter;
    RsSvgDocument *document;
    const struct RsSvgScope *parent; /* What holds the element or refers to it. */
    const RsElement *element;
    const RsStyle *style;
    RsMatrix transform;           /* From this scope's user space to that of its parent. */
    RsBox viewport;               /* What percentages are of. */
    RsSvgContextBox *context_box; /* Only where this element lends its paints to those below. */
    int depth;
    bool is_resource; /* Entered by rs_svg_enter_resource(). */
    bool is_copy;     /* Reached through a reference, so possibly more than once. */
    bool is_clip;     /* Only its coverage counts. */
} RsSvgScope;

/* An element, and the document that has it. `element` is NULL if there is none. */
typedef struct RsSvgTarget {
    RsSvgDocument *document;
    const RsElement *element;
} RsSvgTarget;

/* Enters an element that inherits from `parent`, whatever its "display" and conditions. False
 * after a failure, such as passing the limit on depth or elements. */
RS_MUST_USE bool rs_svg_enter(const RsSvgScope *parent, const RsElement *element,
                              RsSvgScope *scope);

/* The same for an element of any document. */
RS_MUST_USE bool rs_svg_enter_target(const RsSvgScope *parent, RsSvgTarget target,
                                     RsSvgScope *scope);

/* Enters a paint server, marker, mask, filter or the like, which inherits from its own ancestors.
 * Also false, with a warning, if `user` is itself part of that resource. */
RS_MUST_USE bool rs_svg_enter_resource(const RsSvgScope *user, RsSvgTarget target,
                                       RsSvgScope *scope);

/* Counts elements towards their limit, and notices cancellation. False after a failure. */
RS_MUST_USE bool rs_svg_count_elements(RsSvgConverter *converter, size_t count);

/* Counts one, and the work of reading its attributes, which each copy of it does again. */
RS_MUST_USE bool rs_svg_count_element(RsSvgConverter *converter, const RsElement *element);

/* Checks a depth of nesting against its limit. False after a failure. */
RS_MUST_USE bool rs_svg_reach_depth(RsSvgConverter *converter, int depth);

void rs_svg_warn_of_cycle(const RsSvgScope *scope, const RsElement *target);

/* From the scope's user space to the page. What is made with it is not shared. */
RsMatrix rs_svg_page_transform(const RsSvgScope *scope);

/* The element's "transform", about `reference` as for rs_style_transform(), and then its motion. */
RsMatrix rs_svg_own_transform(const RsSvgScope *scope, RsBox reference);

static inline RsContext *rs_svg_context(const RsSvgScope *scope)
{
    return scope->converter->context;
}

static inline RsArena *rs_svg_arena(const RsSvgScope *scope)
{
    return scope->converter->arena;
}

static inline bool rs_svg_has_failed(const RsSvgScope *scope)
{
    return rs_context_status(rs_svg_context(scope)) != RS_OK;
}

static inline RsPlace rs_svg_place(const RsSvgScope *scope)
{
    return (RsPlace){scope->document->file, scope->element->line, 0};
}

/* Warns that the value of an attribute has no effect, unless it is empty or absent. */
static inline void rs_svg_warn_of_value(const RsSvgScope *scope, const char *name, RsText value)
{
    rs_warn_of_value(scope->style->environment, scope->element->line, name, value);
}

/* As written, or as CSS sets it. `data` is NULL if it is absent. */
static inline RsText rs_svg_attribute(const RsSvgScope *scope, RsAttributeKind kind)
{
    return rs_style_attribute(scope->style, scope->element, kind);
}

#endif
