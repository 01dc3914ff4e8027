#include "markup/html/box/paragraph.h"

#include "markup/css/from_style.h"
#include "text/unicode/case.h"

enum { PLACEHOLDER = 0xfffc, LONGEST_TAB = 64 };

static void add_run(RsHtmlText *text, RsHtmlRun run, uint32_t character)
{
    RsContext *context = text->html->context;
    if (!RS_ARRAY_RESERVE(context, &text->runs, 1) ||
        !RS_ARRAY_APPEND(context, &text->characters, character))
        return;
    const RsHtmlRun *last = text->runs.count > 0 ? &text->runs.items[text->runs.count - 1] : NULL;
    if (last && last->span == run.span && !last->is_placeholder && !run.is_placeholder)
        text->runs.count--;
    run.end = text->characters.count;
    text->runs.items[text->runs.count++] = run;
}

static void add_character(RsHtmlText *text, RsHtmlSpan *span, uint32_t character)
{
    add_run(text, (RsHtmlRun){.span = span}, character);
    text->previous = character;
    text->is_after_collapsible = false;
}

static void add_tab(RsHtmlText *text, RsHtmlSpan *span)
{
    size_t size = (size_t)rs_clamp(span->source.style->text->tab_size, 1, LONGEST_TAB);
    size_t column = 0, count = text->characters.count;
    while (column < count && column < size * LONGEST_TAB &&
           text->characters.items[count - column - 1] != '\n')
        column++;
    do
        add_character(text, span, ' ');
    while (++column % size != 0);
}

static void add_white_space(RsHtmlText *text, RsHtmlSpan *span, uint32_t character)
{
    RsWhiteSpace mode = span->source.style->text->white_space;
    bool is_xml = mode == RS_WHITE_SPACE_XML_PRESERVE;
    if (character == '\n' && mode >= RS_WHITE_SPACE_PRE_LINE && !is_xml) {
        add_character(text, span, '\n');
    } else if (mode >= RS_WHITE_SPACE_PRE && !is_xml) {
        if (character == '\t')
            add_tab(text, span);
        else
            add_character(text, span, ' ');
    } else if (text->previous != 0 && text->previous != '\n' && !text->is_after_collapsible) {
        add_character(text, span, ' ');
        text->is_after_collapsible = true;
    }
}

void rs_html_text_add(RsHtmlText *text, RsHtmlSpan *span, RsText characters)
{
    enum { WORK_PER_BYTE = 50 };
    if (rs_work_spend(text->html->context, (double)characters.length * WORK_PER_BYTE) != RS_OK)
        return;
    const RsTextStyle *style = span->source.style->text;
    RsUnicode *unicode = rs_typesetter_unicode(text->html->host->typesetter);
    while (characters.length > 0 && !rs_html_has_failed(text->html)) {
        uint32_t character = rs_utf8_take(&characters), changed[RS_CASE_EXPANSION];
        if (rs_is_space((int)character)) {
            add_white_space(text, span, character);
            continue;
        }
        RsCaseSetting setting = {style->case_change, style->language, text->previous, characters};
        size_t count = rs_case_change(unicode, &setting, character, changed);
        for (size_t i = 0; i < count; i++)
            add_character(text, span, changed[i]);
    }
}

void rs_html_text_add_break(RsHtmlText *text, RsHtmlSpan *span)
{
    add_character(text, span, '\n');
}

void rs_html_text_add_box(RsHtmlText *text, RsHtmlSpan *span, RsHtmlBox *box)
{
    add_run(text, (RsHtmlRun){.span = span, .is_placeholder = true, .box = box}, PLACEHOLDER);
    if (!rs_html_is_in_flow(box))
        return;
    text->previous = PLACEHOLDER;
    text->is_after_collapsible = false;
}

void rs_html_text_add_side(RsHtmlText *text, RsHtmlSpan *span, bool is_closing)
{
    const RsStyle *style = span->source.style;
    RsSide side = is_closing == style->text->is_right_to_left ? RS_SIDE_LEFT : RS_SIDE_RIGHT;
    RsHtmlRun run = {span, .is_placeholder = true, .is_closing = is_closing,
                     .margin = style->box->margin[side].pixels,
                     .edge = rs_html_span_edge(span, side)};
    if (style->display == RS_DISPLAY_INLINE &&
        (run.margin != 0 || run.edge != 0 || span->boxed == span))
        add_run(text, run, PLACEHOLDER);
    if (style->display == RS_DISPLAY_INLINE && run.edge != 0 && is_closing && text->previous == 0 &&
        !span->source.element->first)
        text->previous = PLACEHOLDER;

    RsBidiControls controls = rs_style_bidi_controls(style);
    for (size_t i = 0; i < controls.count; i++)
        add_run(text, (RsHtmlRun){.span = span},
                is_closing ? controls.closing[i] : controls.opening[i]);
}

static RsTextDirection direction_of(const RsStyle *style)
{
    if (style->effects->unicode_bidi == RS_BIDI_PLAINTEXT)
        return RS_TEXT_AUTO;
    return style->text->is_right_to_left ? RS_TEXT_RTL : RS_TEXT_LTR;
}

static RsTextFlow flow_of(const RsHtml *html, const RsTextStyle *style)
{
    if (html->writing_mode == RS_WRITING_HORIZONTAL ||
        html->writing_mode >= RS_WRITING_SIDEWAYS_RL ||
        style->orientation == RS_ORIENTATION_SIDEWAYS)
        return RS_FLOW_HORIZONTAL;
    return style->orientation == RS_ORIENTATION_UPRIGHT ? RS_FLOW_UPRIGHT : RS_FLOW_VERTICAL;
}

static bool shape(const RsHtmlText *text, RsShapedText *shaped)
{
    RsHtml *html = text->html;
    RsTextSpan *spans = rs_arena_alloc(&html->arena, text->runs.count, sizeof *spans);
    if (!spans)
        return false;
    for (size_t i = 0; i < text->runs.count; i++) {
        const RsHtmlRun *run = &text->runs.items[i];
        const RsTextStyle *style = run->span->source.style->text;
        if (!rs_html_span_measure(html, run->span))
            return false;
        spans[i] = (RsTextSpan){run->end, run->span->font,
                                rs_length_resolve(style->letter_spacing, style->font_size),
                                rs_length_resolve(style->word_spacing, style->font_size)};
    }
    RsParagraph input = {text->characters.items, text->characters.count, spans,
                         direction_of(text->root->source.style),
                         flow_of(html, text->root->source.style->text)};
    if (rs_text_shape(html->host->typesetter, &input, &html->shaped) != RS_OK)
        return false;

    *shaped = html->shaped;
    shaped->clusters.items = rs_arena_copy(&html->arena, shaped->clusters.items,
                                           shaped->clusters.count, sizeof(RsCluster));
    shaped->glyphs.items = rs_arena_copy(&html->arena, shaped->glyphs.items, shaped->glyphs.count,
                                         sizeof(RsShapedGlyph));
    return !rs_html_has_failed(html);
}

static RsHtmlParagraph *make_paragraph(const RsHtmlText *text)
{
    RsArena *arena = &text->html->arena;
    RsHtmlParagraph *paragraph = RS_ARENA_NEW(arena, RsHtmlParagraph);
    if (!paragraph || !shape(text, &paragraph->shaped))
        return NULL;
    paragraph->root = text->root;
    paragraph->rises = text->html->writing_mode == RS_WRITING_VERTICAL_LR;
    paragraph->run_count = text->runs.count;
    paragraph->runs = rs_arena_copy(arena, text->runs.items, text->runs.count, sizeof(RsHtmlRun));
    if (paragraph->runs)
        paragraph->flags = rs_html_find_breaks(text->html, paragraph, text->characters.items);
    return paragraph->flags ? paragraph : NULL;
}

RsHtmlParagraph *rs_html_text_finish(RsHtmlText *text)
{
    bool has_lines = text->previous != 0 && !rs_html_has_failed(text->html);
    RsHtmlParagraph *paragraph = has_lines ? make_paragraph(text) : NULL;
    text->characters.count = text->runs.count = 0;
    text->previous = 0;
    return paragraph;
}

void rs_html_text_release(RsHtmlText *text)
{
    rs_free(text->characters.items);
    rs_free(text->runs.items);
}

double rs_html_cluster_width(const RsHtmlParagraph *paragraph, size_t cluster)
{
    const RsHtmlRun *run = rs_html_run_of(paragraph, cluster);
    if (run->box)
        return rs_html_is_in_flow(run->box) ? rs_html_outer_size(run->box, RS_HTML_X) : 0;
    return run->is_placeholder ? run->margin + run->edge
                               : paragraph->shaped.clusters.items[cluster].advance;
}
