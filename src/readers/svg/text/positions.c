/* Hands the lists in "x", "y", "dx", "dy" and "rotate" out to characters. */
#include "core/base/number.h"
#include "readers/svg/document/length.h"
#include "readers/svg/text/layout.h"

static const struct {
    RsAttributeKind attribute;
    RsSvgAxis axis;
    RsSvgAdjustment horizontal, vertical;
} lists[] = {
    {RS_ATTRIBUTE_X, RS_SVG_X, RS_SVG_ALONG, RS_SVG_ACROSS},
    {RS_ATTRIBUTE_Y, RS_SVG_Y, RS_SVG_ACROSS, RS_SVG_ALONG},
    {RS_ATTRIBUTE_DX, RS_SVG_X, RS_SVG_STEP_ALONG, RS_SVG_STEP_ACROSS},
    {RS_ATTRIBUTE_DY, RS_SVG_Y, RS_SVG_STEP_ACROSS, RS_SVG_STEP_ALONG},
};

static void read_lengths(RsSvgText *text, const RsSvgSpan *span, size_t row)
{
    const RsSvgScope *scope = &span->scope;
    RsText list = rs_element_get(scope->element, lists[row].attribute);
    RsSvgAdjustment kind = text->is_vertical ? lists[row].vertical : lists[row].horizontal;
    const RsMatrix *turn = &text->to_user;
    double sign = lists[row].axis == RS_SVG_X ? turn->a + turn->c : turn->b + turn->d;

    for (size_t i = span->start; i < span->end && list.length > 0; i++) {
        RsSvgCharacter *character = &text->characters.items[i];
        RsLength length;
        if (!character->is_addressable)
            continue;
        if (!rs_length_take(&list, scope->style, &length)) {
            rs_svg_warn_of_value(scope, "length", list);
            return;
        }
        character->adjustments[kind] = sign * rs_svg_resolve(scope, length, lists[row].axis);
    }
}

static bool is_number_list(RsText list)
{
    double number;
    bool has_number = false;
    while (rs_number_take_listed(&list, &number))
        has_number = true;
    return has_number && list.length == 0;
}

/* The last angle also serves the rest of the span. */
static void read_angles(RsSvgText *text, const RsSvgSpan *span)
{
    RsText list = rs_element_get(span->scope.element, RS_ATTRIBUTE_ROTATE);
    if (list.length == 0 || !is_number_list(list))
        return;

    double degrees = 0;
    for (size_t i = span->start; i < span->end; i++) {
        RsSvgCharacter *character = &text->characters.items[i];
        if (character->is_addressable && list.length > 0)
            rs_number_take_listed(&list, &degrees);
        character->adjustments[RS_SVG_TURN] = degrees;
    }
}

/* Children come second, so their values win. */
static bool read_span(RsSvgText *text, const RsSvgSpan *span)
{
    RsElementKind kind = span->scope.element->kind;
    if (kind != RS_ELEMENT_TEXT_PATH && kind != RS_ELEMENT_A) {
        for (size_t row = 0; row < RS_COUNT(lists); row++)
            read_lengths(text, span, row);
        read_angles(text, span);
    }

    for (const RsSvgSpan *child = span->first; child; child = child->next) {
        if (!read_span(text, child))
            return false;
    }
    return !span->first || rs_context_poll(text->context) == RS_OK;
}

bool rs_svg_text_read_positions(RsSvgText *text)
{
    return read_span(text, &text->root);
}
