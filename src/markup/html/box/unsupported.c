#include "markup/html/box/unsupported.h"

#include "markup/css/syntax/token.h"

bool rs_html_refuse(RsHtml *html, const RsElement *element)
{
    bool needs_browser =
        rs_element_is_in(element, RS_NAMESPACE_HTML) &&
        rs_keyword_index(element->name->local,
                         "audio canvas embed iframe meter object progress video") >= 0;
    if (needs_browser)
        rs_warn(html->context, rs_html_place(html, element), "the HTML element <%s> is not drawn",
                element->name->local.data);
    return needs_browser;
}

static bool mentions(RsText text, const char *word)
{
    return text.length > 0 && memmem(text.data, text.length, word, strlen(word));
}

void rs_html_warn_of_style(RsHtml *html, const RsHtmlElement *source, bool is_span)
{
    const RsHtmlHost *host = html->host;
    const RsStyle *style = source->style;
    const RsEffectStyle *effects = style->effects;
    bool has_effects = effects->filters.count > 0 || effects->clip_path.address ||
                       effects->clip_path.shape || rs_image_layers_are_drawn(&effects->mask) ||
                       effects->blend != RS_BLEND_NORMAL || style->box->backdrop_filters.count > 0;
    RsText name = source->element->name->local;
    bool has_direction = rs_keyword_index(name, "img svg") >= 0 || effects->transform.data ||
                         rs_image_layers_are_drawn(&style->box->layers) ||
                         style->box->shadows.count + style->text->shadows.count > 0;
    bool has_parts = !is_span && source->pseudo == RS_PSEUDO_NONE;
    const struct {
        bool is_used;
        const char *name;
    } features[] = {
        {is_span && has_effects, "filters, clips, masks and blend modes on inline elements"},
        {mentions(effects->transform, "perspective"), "perspective"},
        {html->writing_mode != RS_WRITING_HORIZONTAL &&
             style->text->writing_mode != html->writing_mode,
         "other writing within vertical writing"},
        {html->writing_mode != RS_WRITING_HORIZONTAL && has_direction,
         "pictures, shadows and transforms within vertical writing"},
        {(style->display == RS_DISPLAY_BOX || style->display == RS_DISPLAY_INLINE_BOX) &&
             style->box->is_box_aligned,
         "the alignment of -webkit-box"},
        {rs_keyword_index(rs_css_list_at(style->box->layers.modes, 0), "fixed") == 0,
         "fixed backgrounds"},
        {rs_keyword_index(name, "fieldset input select textarea") >= 0,
         "the exact look of form controls"},
        {source->element->name->space == RS_NAMESPACE_OTHER,
         "the exact look of MathML and other markup"},
        {rs_text_is(name, "rt"), "ruby"},
        {!is_span &&
             (effects->overflow == RS_OVERFLOW_SCROLL || effects->overflow_y == RS_OVERFLOW_SCROLL),
         "scroll bars"},
        {has_parts && host->style_part(host->self, source, RS_PSEUDO_FIRST_LETTER),
         "::first-letter"},
        {has_parts && host->style_part(host->self, source, RS_PSEUDO_FIRST_LINE), "::first-line"},
    };
    for (size_t i = 0; i < RS_COUNT(features); i++) {
        if (features[i].is_used)
            rs_warn(html->context, rs_html_place(html, source->element),
                    "HTML is drawn without support for %s", features[i].name);
    }
}
