/* Gathers the spans and the characters of a text, and collapses its white space as CSS does. */
#include "markup/css/from_style.h"
#include "readers/svg/document/condition.h"
#include "readers/svg/document/reference.h"
#include "readers/svg/element/element.h"
#include "readers/svg/text/layout.h"
#include "text/unicode/case.h"

typedef struct Collector {
    RsSvgText *text;
    uint32_t previous; /* The last addressable character. */
    bool drops_spaces; /* At the start, and after any space but one that CSS preserves. */
} Collector;

static bool append(Collector *collector, RsSvgSpan *span, uint32_t code, bool is_addressable)
{
    RsSvgText *text = collector->text;
    return RS_ARRAY_APPEND(text->context, &text->characters,
                           (RsSvgCharacter){code, is_addressable, span, {NAN, NAN, NAN, NAN, NAN}});
}

static bool append_controls(Collector *collector, RsSvgSpan *span, const uint32_t *codes,
                            size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!append(collector, span, codes[i], false))
            return false;
    }
    return true;
}

static bool keeps_spaces(const RsSvgSpan *span)
{
    return span->scope.style->text->white_space >= RS_WHITE_SPACE_PRE;
}

static bool end_line(Collector *collector, RsSvgSpan *span)
{
    collector->previous = '\n';
    collector->drops_spaces = true;
    return append(collector, span, '\n', true);
}

/* In text that does not wrap, a line end is a space like any other. */
static bool add_characters(Collector *collector, RsSvgSpan *span, RsText characters)
{
    const RsTextStyle *style = span->scope.style->text;
    RsUnicode *unicode = rs_typesetter_unicode(collector->text->typesetter);
    bool collapses = !keeps_spaces(span);
    bool keeps_lines = collector->text->wrapping != RS_SVG_UNWRAPPED &&
                       style->white_space >= RS_WHITE_SPACE_PRE_LINE &&
                       style->white_space != RS_WHITE_SPACE_XML_PRESERVE;
    if (!rs_svg_count_elements(span->scope.converter, characters.length))
        return false;

    while (characters.length > 0) {
        uint32_t code = rs_utf8_take(&characters);
        if (code == '\n' && keeps_lines) {
            if (!end_line(collector, span))
                return false;
            continue;
        }
        bool is_space = rs_is_space((int)code);
        if (is_space && collapses && collector->drops_spaces)
            continue;

        uint32_t codes[RS_CASE_EXPANSION];
        RsCaseSetting setting = {style->case_change, style->language, collector->previous,
                                 characters};
        size_t count = rs_case_change(unicode, &setting, is_space ? ' ' : code, codes);
        for (size_t i = 0; i < count; i++) {
            if (!append(collector, span, codes[i], true))
                return false;
        }
        collector->previous = code;
        collector->drops_spaces =
            is_space && (collapses || style->white_space == RS_WHITE_SPACE_XML_PRESERVE);
    }
    return true;
}

/* A <tref> takes all the text within its target, whatever the markup. */
static bool add_reference(Collector *collector, RsSvgSpan *span)
{
    const RsElement *target =
        rs_svg_find(&span->scope, rs_element_href(span->scope.element)).element;

    for (const RsElement *node = target; node; node = rs_element_walk(node, target)) {
        bool is_added = node->kind == RS_ELEMENT_CHARACTERS
                            ? add_characters(collector, span, node->characters)
                            : rs_svg_count_elements(span->scope.converter, 1);
        if (!is_added)
            return false;
    }
    return !rs_svg_has_failed(&span->scope);
}

static bool is_span(const RsSvgSpan *parent, const RsElement *element)
{
    switch (element->kind) {
    case RS_ELEMENT_A:
    case RS_ELEMENT_ALT_GLYPH:
    case RS_ELEMENT_FLOW_DIV:
    case RS_ELEMENT_FLOW_LINE:
    case RS_ELEMENT_FLOW_PARA:
    case RS_ELEMENT_FLOW_SPAN:
    case RS_ELEMENT_TREF:
    case RS_ELEMENT_TSPAN:
        return true;
    case RS_ELEMENT_TEXT_PATH:
        return !parent->parent ||
               (!parent->parent->parent && parent->scope.element->kind == RS_ELEMENT_A);
    default:
        return false;
    }
}

static bool add_content(Collector *collector, RsSvgSpan *span);

static bool add_span(Collector *collector, RsSvgSpan *parent, const RsElement *element)
{
    RsSvgSpan *span = RS_ARENA_NEW(&collector->text->arena, RsSvgSpan);
    if (!span || !rs_svg_enter(&parent->scope, element, &span->scope))
        return false;
    if (span->scope.style->display == RS_DISPLAY_NONE ||
        !rs_svg_passes_conditions(parent->scope.converter, element))
        return true;

    if (element->kind == RS_ELEMENT_ALT_GLYPH)
        rs_warn(collector->text->context, rs_svg_place(&span->scope),
                "drew the characters of an <altGlyph> in place of the glyphs that it names");

    span->track = parent->track;
    if (element->kind == RS_ELEMENT_TEXT_PATH && collector->text->wrapping == RS_SVG_UNWRAPPED) {
        span->track = rs_svg_track_new(&span->scope, &collector->text->arena);
        if (!span->track) {
            /* Its text is not drawn, but still stands between the spaces around it. */
            collector->drops_spaces = collector->previous == 0;
            return !rs_svg_has_failed(&span->scope);
        }
    }

    span->parent = parent;
    *(parent->last ? &parent->last->next : &parent->first) = span;
    parent->last = span;
    return add_content(collector, span);
}

static bool add_children(Collector *collector, RsSvgSpan *span)
{
    RsElementKind kind = span->scope.element->kind;
    if (kind == RS_ELEMENT_TREF)
        return add_reference(collector, span);

    bool holds_only_paragraphs = kind == RS_ELEMENT_FLOW_ROOT || kind == RS_ELEMENT_FLOW_DIV;
    for (const RsElement *child = span->scope.element->first; child; child = child->next) {
        if (child->kind == RS_ELEMENT_CHARACTERS && !holds_only_paragraphs &&
            !add_characters(collector, span, child->characters))
            return false;
        if (is_span(span, child) && !add_span(collector, span, child))
            return false;
    }
    bool is_block = kind == RS_ELEMENT_FLOW_PARA || kind == RS_ELEMENT_FLOW_LINE;
    return !is_block || collector->text->wrapping == RS_SVG_UNWRAPPED || end_line(collector, span);
}

static bool add_content(Collector *collector, RsSvgSpan *span)
{
    RsBidiControls controls = rs_style_bidi_controls(span->scope.style);

    span->start = collector->text->characters.count;
    bool is_added = append_controls(collector, span, controls.opening, controls.count) &&
                    add_children(collector, span) &&
                    append_controls(collector, span, controls.closing, controls.count);
    span->end = collector->text->characters.count;
    return is_added;
}

/* The space stays in its spans' ranges, but as a character that takes no room. */
static void drop_final_space(RsSvgText *text)
{
    for (size_t i = text->characters.count; i-- > 0;) {
        RsSvgCharacter *character = &text->characters.items[i];
        if (!character->is_addressable)
            continue;
        if (character->code == ' ' && !keeps_spaces(character->span)) {
            character->code = 0;
            character->is_addressable = false;
        }
        return;
    }
}

bool rs_svg_text_collect(RsSvgText *text)
{
    Collector collector = {.text = text, .drops_spaces = true};
    if (!add_content(&collector, &text->root))
        return false;
    drop_final_space(text);
    return true;
}
