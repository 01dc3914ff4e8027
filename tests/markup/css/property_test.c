#include "markup/css/property/property.h"

#include "markup/css/styled.h"

TEST(every_property_is_found_and_fits)
{
    ck_assert_ptr_nonnull(rs_property_at(100));
    const RsProperty *property;
    for (size_t i = 0; (property = rs_property_at(i)); i++) {
        ck_assert_ptr_eq(rs_property_find(rs_text(property->name)), property);
        ck_assert_uint_le(property->size, RS_PROPERTY_LARGEST_FIELD);
    }
}
END_TEST

TEST(painting_is_read)
{
    Styled styled = styled_new(
        NULL,
        "<g id='a' font-size='10' fill='url(\"#p\") none' stroke='context-fill' marker='url(#x)'"
        " stroke-width='2em' stroke-dasharray='1, 2%% 3' stroke-linejoin='Bevel' opacity='150%%'"
        " stroke-miterlimit='0.5' paint-order='markers' style='marker-mid: url( #m )'>"
        "<g id='b' font-size='50' stroke-width='-1' stroke-dasharray='1 -1'/></g>");
    const RsStyle *style = styled_get(styled, "b");
    const RsShapeStyle *shape = style->shape;
    ck_assert_str_eq(style->fill.address, "#p");
    ck_assert(style->fill.kind == RS_PAINT_NONE && style->stroke.kind == RS_PAINT_CONTEXT_FILL);
    ck_assert(style->stroke_width.pixels == 20 && styled_get(styled, "a")->opacity == 1);
    ck_assert(shape->dashes.count == 3 && shape->dashes.items[1].percent == 2);
    ck_assert(shape->join == RS_JOIN_BEVEL && shape->miter_limit == 4);
    ck_assert(shape->paint_order[0] == RS_STEP_MARKERS && shape->paint_order[2] == RS_STEP_STROKE);
    ck_assert_ptr_null(shape->marker_start);
    ck_assert_str_eq(shape->marker_mid, "#m");
    styled_free(styled);
}
END_TEST

TEST(effects_are_read_and_not_inherited)
{
    Styled styled = styled_new(
        NULL, "<svg id='a' color='lime' clip='rect(1, auto, 3, 4)' enable-background='new 1 2 3 4'"
              " filter='url(#f) invert(200%%) drop-shadow(1px 2px 3px) hue-rotate(.5turn)' r='1'"
              " cx='2' style='mix-blend-mode: hue; r: 5px; d: path(\"M0 0\")'><g id='b'/></svg><g "
              "id='c'/>");
    const RsStyle *style = styled_get(styled, "a");
    const RsEffectStyle *effects = style->effects;
    const RsFilterFunction *filters = effects->filters.items;
    ck_assert(effects->overflow == RS_OVERFLOW_HIDDEN && effects->blend == RS_BLEND_HUE);
    ck_assert(effects->has_clip && effects->clip[1].is_auto && effects->clip[3].pixels == 4);
    ck_assert(effects->starts_background && effects->background_region.y1 == 6);
    ck_assert(effects->filters.count == 4 && filters[1].amount == 1 && filters[3].amount == 180);
    ck_assert(filters[2].amount == 3 && filters[2].offset.y == 2 && filters[2].color.green == 1);

    const RsElement *element = styled_element(styled, "a");
    ck_assert(rs_text_is(rs_style_attribute(style, element, RS_ATTRIBUTE_R), "5px"));
    ck_assert(rs_text_is(rs_style_attribute(style, element, RS_ATTRIBUTE_CX), "2"));
    ck_assert(rs_text_is(rs_style_attribute(style, element, RS_ATTRIBUTE_D), "M0 0"));
    ck_assert_ptr_eq(styled_get(styled, "b")->effects, styled_get(styled, "c")->effects);
    styled_free(styled);
}
END_TEST

TEST(capitals_are_read_from_the_shorthand_and_the_longhand)
{
    Styled styled = styled_new(
        NULL, "<g id='a' style='font-variant: all-small-caps oldstyle-nums'>"
              "<g id='b' style='font-variant-caps: unicase; font-synthesis: weight'/></g>");
    const RsTextStyle *a = styled_get(styled, "a")->text;
    ck_assert(a->caps == RS_CAPS_ALL_SMALL && a->variants.count == 1);
    ck_assert(a->synthesis & RS_SYNTHESIS_CAPS);
    const RsTextStyle *b = styled_get(styled, "b")->text;
    ck_assert(b->caps == RS_CAPS_UNICASE && b->synthesis == RS_SYNTHESIS_WEIGHT);
    styled_free(styled);
}
END_TEST

TEST(fonts_are_read)
{
    Styled styled = styled_new(
        NULL,
        "<g id='a' xml:space='preserve' xml:lang='ja' lang='en' font-stretch='condensed'"
        " style='letter-spacing: 1em; font: italic small-caps 300 20px/150%% \"A B\", serif'>"
        "<g id='b' font-size='50%%' font-weight='bolder' style='font: 12px;"
        " font-feature-settings: \"liga\" off; text-decoration: overline underline red'/></g>");
    const RsStyle *style = styled_get(styled, "b");
    const RsTextStyle *text = style->text;
    ck_assert(rs_text_is(text->families, "\"A B\", serif"));
    ck_assert(text->font_size == 10 && text->weight == 400 && text->stretch == 100);
    ck_assert(text->slant == RS_SLANT_ITALIC && text->caps == RS_CAPS_SMALL);
    ck_assert(text->line_height.is_length && text->line_height.value == 30);
    ck_assert(text->letter_spacing.pixels == 20);
    ck_assert(text->features.items[0].tag == 0x6c696761 && text->features.items[0].value == 0);
    ck_assert_int_eq(text->white_space, RS_WHITE_SPACE_XML_PRESERVE);
    ck_assert_str_eq(text->language, "ja");
    ck_assert_uint_eq(style->effects->decorations,
                      RS_DECORATION_UNDERLINE | RS_DECORATION_OVERLINE);
    styled_free(styled);
}
END_TEST

TEST(font_faces_are_listed)
{
    Styled styled = styled_new(
        NULL, "<style>@font-face { font-family: no-source } @font-face { font-family: 'A\\42';"
              " src: url(a.eot) format('embedded-opentype'), local(B C), url(data:;base64,AA==);"
              " font-weight: 700 100; unicode-range: U+0-7F }</style>");
    const RsWebFont *face = rs_cascade_font_faces(styled.cascade);
    ck_assert(rs_text_is(face->family, "AB"));
    ck_assert(!face->next && face->source_count == 2 && face->sources[0].is_local);
    ck_assert(rs_text_is(face->sources[1].address, "data:;base64,AA=="));
    ck_assert(face->weight.low == 100 && face->weight.high == 700 && face->stretch.low == 0);
    ck_assert(rs_text_is(face->unicode_range, "U+0-7F"));
    styled_free(styled);
}
END_TEST

TEST(html_has_defaults_and_hints)
{
    Styled styled = styled_new(
        NULL,
        "<foreignObject><h1 id='a' align='right' style='padding: 1px 2px 3px; width: 5;"
        " border-left: thin dotted'><font id='b' size='+2' color='lime'/></h1></foreignObject>");
    const RsStyle *heading = styled_get(styled, "a"), *font = styled_get(styled, "b");
    const RsBoxStyle *box = heading->box;
    ck_assert(heading->display == RS_DISPLAY_BLOCK && heading->text->align == RS_TEXT_ALIGN_RIGHT);
    ck_assert_double_eq_tol(box->margin[RS_SIDE_TOP].pixels, 0.67 * 32, 1e-9);
    ck_assert(box->padding[RS_SIDE_LEFT].pixels == 2 && box->size[0].length.is_auto);
    ck_assert(box->border_style[RS_SIDE_LEFT] == RS_BORDER_DOTTED && !box->border_style[0]);
    ck_assert(font->text->font_size == 24 && font->text->weight == 700 && font->color.green == 1);
    styled_free(styled);
}
END_TEST

TEST(one_side_of_a_border_can_be_inherited_or_reset)
{
    Styled styled =
        styled_new(NULL, "<foreignObject><p style='border: 3px dashed'><b id='a' style='"
                         "border: 1px solid; border-top: inherit; border-left: unset'/>"
                         "</p></foreignObject>");
    const RsBoxStyle *box = styled_get(styled, "a")->box;
    ck_assert_int_eq(box->border_style[RS_SIDE_TOP], RS_BORDER_DASHED);
    ck_assert_int_eq(box->border_style[RS_SIDE_LEFT], RS_BORDER_NONE);
    ck_assert_int_eq(box->border_style[RS_SIDE_RIGHT], RS_BORDER_SOLID);
    ck_assert(box->border_width[RS_SIDE_TOP] == 3 && box->border_width[RS_SIDE_RIGHT] == 1);
    styled_free(styled);
}
END_TEST

TEST(the_longhands_of_font_variant_add_up)
{
    Styled styled = styled_new(
        NULL,
        "<text id='a' style='font-variant-east-asian: simplified; font-variant-position: sub'/>");
    const RsTextStyle *text = styled_get(styled, "a")->text;
    ck_assert(text->variants.count == 1 && text->position.count == 1);
    ck_assert_uint_ne(text->variants.items[0].tag, text->position.items[0].tag);
    styled_free(styled);
}
END_TEST
