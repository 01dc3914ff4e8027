/* Makes boxes from elements, adding the anonymous ones that CSS implies. */
#include "core/base/number.h"
#include "markup/html/box/generated.h"
#include "markup/html/box/own_style.h"
#include "markup/html/box/unsupported.h"

enum { MOST_SPANNED = 1000 };

static const char zero_width_space[] = "\xe2\x80\x8b";

/* A box whose content is being added. */
typedef struct Builder {
    RsHtml *html;
    RsHtmlGenerator *generator;
    RsHtmlBox *box;
    RsHtmlText text;              /* Of the paragraph in progress. */
    int next_number, number_step; /* Of list items. */
    RsHtmlColumnStyle **next_column;
    size_t column_count;
} Builder;

static void add_children(Builder *builder, const RsHtmlElement *parent, RsHtmlSpan *span);

static void end_paragraph(Builder *builder)
{
    RsHtml *html = builder->html;
    RsHtmlParagraph *paragraph = rs_html_text_finish(&builder->text);
    RsHtmlBox *box =
        paragraph ? rs_html_box_new(html, RS_HTML_PARAGRAPH, builder->box->source, true) : NULL;
    if (!box)
        return;
    box->paragraph = paragraph;
    for (size_t i = 0; i < paragraph->run_count; i++) {
        if (paragraph->runs[i].box)
            rs_html_adopt(html, box, paragraph->runs[i].box);
    }
    rs_html_adopt(html, builder->box, box);
}

static int integer_attribute(const RsHtmlElement *source, const char *name, int fallback)
{
    RsText text = rs_text_trim(rs_element_get_named(source->element, rs_text(name)));
    double number;
    return source->pseudo == RS_PSEUDO_NONE && rs_number_take(&text, &number) ? rs_floor_int(number)
                                                                              : fallback;
}

static size_t span_attribute(const RsHtmlElement *source, const char *name)
{
    return (size_t)rs_clamp_int(integer_attribute(source, name, 1), 1, MOST_SPANNED);
}

static bool holds_items(const RsHtmlBox *box)
{
    return box->kind == RS_HTML_FLEX || box->kind == RS_HTML_GRID;
}

/* What the children inherit from. A container has the size that the last layout gave it. */
static RsHtmlElement as_parent(const RsHtml *html, RsHtmlElement source)
{
    if (!rs_style_is_container(source.style))
        return source;
    uintptr_t key = (uintptr_t)source.element;
    const RsPoint *size = rs_table_get(&html->container_sizes, RS_KEY_OF(&key));
    const RsStyle *style = rs_style_as_container(source.style, size ? *size : (RsPoint){NAN, NAN});
    source.style = style ? style : source.style;
    return source;
}

static void start_numbers(Builder *builder, const RsHtmlElement *list)
{
    bool is_reversed = rs_element_get_named(list->element, rs_text("reversed")).data;
    int count = 0;
    for (const RsElement *item = rs_element_first(list->element); item && is_reversed;
         item = rs_element_next(item))
        count++;
    builder->next_number = integer_attribute(list, "start", is_reversed ? count : 1);
    builder->number_step = is_reversed ? -1 : 1;
}

/* Text in the box is decorated like that of `outer`, which may be NULL. */
static void fill_box(RsHtml *html, RsHtmlGenerator *generator, RsHtmlBox *box,
                     const RsHtmlSpan *outer)
{
    RsHtmlSpan *root = rs_html_span_new_root(html, &box->source, outer);
    if (!root)
        return;
    Builder builder = {
        html, generator, box, {.html = html, .root = root}, .next_column = &box->column_styles};
    start_numbers(&builder, &box->source);
    const RsStyle *style = box->source.style;
    if (style->display == RS_DISPLAY_LIST_ITEM && style->text->has_marker_inside)
        rs_html_add_marker(&builder.text, root, box->number);
    RsHtmlElement parent = as_parent(html, box->source);
    add_children(&builder, &parent, root);
    end_paragraph(&builder);
    rs_html_text_release(&builder.text);
    if (holds_items(box) || box->kind == RS_HTML_TABLE ||
        (box->kind == RS_HTML_BLOCK && html->writing_mode == RS_WRITING_VERTICAL_LR))
        rs_html_sort_children(html, box);
}

/* The box keeps its own frame, and hands its kind and its content to an anonymous one inside it. */
static void fill_turned_box(RsHtml *html, RsHtmlGenerator *generator, RsHtmlBox *box)
{
    RsHtmlBox *content = rs_html_box_new(html, box->kind, box->source, true);
    if (!content)
        return;
    content->own = rs_html_content_style(html, box->own);
    box->kind = RS_HTML_TURNED;
    rs_html_adopt(html, box, content);
    html->writing_mode = box->source.style->text->writing_mode;
    fill_box(html, generator, content, NULL);
    html->writing_mode = RS_WRITING_HORIZONTAL;
}

static bool is_object(const RsHtmlElement *source)
{
    RsElementKind kind = source->element->kind;
    return kind == RS_ELEMENT_HTML_IMG || kind == RS_ELEMENT_SVG;
}

/* Such a box is a block, whatever its "display" says of its outside. */
static bool is_blockified(const Builder *builder, const RsStyle *style)
{
    return holds_items(builder->box) || style->box->position >= RS_POSITION_ABSOLUTE ||
           style->box->floats != RS_FLOAT_NONE;
}

static RsHtmlBoxKind kind_of(const Builder *builder, const RsHtmlElement *source)
{
    const RsStyle *style = source->style;
    if (is_object(source))
        return RS_HTML_OBJECT;
    switch (style->display) {
    case RS_DISPLAY_BOX:
    case RS_DISPLAY_INLINE_BOX:
        return style->box->is_box_vertical ? RS_HTML_BLOCK : RS_HTML_FLEX;
    case RS_DISPLAY_FLEX:
    case RS_DISPLAY_INLINE_FLEX:
        return RS_HTML_FLEX;
    case RS_DISPLAY_GRID:
    case RS_DISPLAY_INLINE_GRID:
        return RS_HTML_GRID;
    case RS_DISPLAY_TABLE:
    case RS_DISPLAY_INLINE_TABLE:
        return RS_HTML_TABLE;
    case RS_DISPLAY_TABLE_ROW:
        return is_blockified(builder, style) ? RS_HTML_BLOCK : RS_HTML_ROW;
    case RS_DISPLAY_TABLE_CELL:
        return is_blockified(builder, style) ? RS_HTML_BLOCK : RS_HTML_CELL;
    default:
        return RS_HTML_BLOCK;
    }
}

static bool is_row_group(RsDisplay display)
{
    return display >= RS_DISPLAY_TABLE_HEADER && display <= RS_DISPLAY_TABLE_FOOTER;
}

/* A box that is out of the flow does not end the line that it comes in. */
static void place_box(Builder *builder, RsHtmlBox *box, RsHtmlSpan *span, bool is_inline)
{
    bool is_in_flow = rs_html_is_in_flow(box);
    bool is_among_text =
        is_in_flow ? is_inline : builder->text.previous != 0 && !holds_items(builder->box);
    box->span = span;
    if (is_among_text) {
        rs_html_text_add_box(&builder->text, span, box);
        return;
    }
    if (is_in_flow || builder->text.previous != 0)
        end_paragraph(builder);
    rs_html_adopt(builder->html, builder->box, box);
}

static void add_box(Builder *builder, const RsHtmlElement *source, RsHtmlSpan *span, bool is_inline)
{
    RsHtml *html = builder->html;
    RsHtmlBox *box = rs_html_box_new(html, kind_of(builder, source), *source, false);
    if (!box)
        return;
    if (!holds_items(builder->box) && !rs_html_is_absolute(box))
        box->floats = box->own->floats;
    html->has_floats |= box->floats != RS_FLOAT_NONE;
    if (box->kind == RS_HTML_ROW && span->parent && is_row_group(span->source.style->display))
        box->group = span->source;
    if (box->kind == RS_HTML_CELL) {
        box->column_span = span_attribute(source, "colspan");
        box->row_span = span_attribute(source, "rowspan");
    }
    if (source->style->display == RS_DISPLAY_LIST_ITEM) {
        box->number = integer_attribute(source, "value", builder->next_number);
        builder->next_number = box->number + builder->number_step;
    }

    if (source->element->kind == RS_ELEMENT_HTML_IMG)
        box->picture = html->host->load_picture(
            html->host->self, source,
            rs_text_trim(rs_element_get(source->element, RS_ATTRIBUTE_SRC)));
    else if (box->kind <= RS_HTML_TABLE && html->writing_mode == RS_WRITING_HORIZONTAL &&
             source->style->text->writing_mode != RS_WRITING_HORIZONTAL)
        fill_turned_box(html, builder->generator, box);
    else if (box->kind != RS_HTML_OBJECT)
        fill_box(html, builder->generator, box,
                 is_inline || !rs_html_is_in_flow(box) ? NULL : span);
    place_box(builder, box, span, is_inline);
}

/* A block inside a span ends the paragraph, and the span goes on in the next one. */
static void add_span(Builder *builder, const RsHtmlElement *source, RsHtmlSpan *parent)
{
    RsHtmlSpan *span = rs_html_span_new(builder->html, source, parent);
    if (!span)
        return;
    RsElementKind kind = source->element->kind;
    rs_html_text_add_side(&builder->text, span, false);
    if (kind == RS_ELEMENT_HTML_BR)
        rs_html_text_add_break(&builder->text, span);
    else if (kind == RS_ELEMENT_HTML_WBR)
        rs_html_text_add(&builder->text, span, rs_text(zero_width_space));
    else
        add_children(builder, source, span);
    rs_html_text_add_side(&builder->text, span, true);
}

/* A <colgroup> stands for its own columns only if it holds no <col>. */
static void add_columns(Builder *builder, const RsHtmlElement *source, RsHtmlSpan *span)
{
    if (rs_element_first(source->element) && source->pseudo == RS_PSEUDO_NONE) {
        add_children(builder, source, span);
        return;
    }
    for (size_t i = span_attribute(source, "span"); i > 0 && builder->column_count < MOST_SPANNED;
         i--, builder->column_count++) {
        RsHtmlColumnStyle *column = RS_ARENA_NEW(&builder->html->arena, RsHtmlColumnStyle);
        if (!column)
            return;
        column->style = source->style;
        *builder->next_column = column;
        builder->next_column = &column->next;
    }
}

static void add_element(Builder *builder, const RsHtmlElement *source, RsHtmlSpan *span,
                        size_t first_counter)
{
    const RsStyle *style = source->style;
    if (!style || style->display == RS_DISPLAY_NONE ||
        rs_html_refuse(builder->html, source->element))
        return;
    RsDisplay display = style->display;
    bool is_block = is_blockified(builder, style);
    bool is_inline = display <= RS_DISPLAY_INLINE_BOX && !is_block;
    bool is_span = display == RS_DISPLAY_CONTENTS || (is_row_group(display) && !is_block) ||
                   source->element->kind == RS_ELEMENT_HTML_BR ||
                   (is_inline && display == RS_DISPLAY_INLINE && !is_object(source) &&
                    style->text->writing_mode == span->source.style->text->writing_mode);
    rs_html_warn_of_style(builder->html, source, is_span);
    rs_html_count(builder->html, builder->generator, style->box, first_counter);

    if (display == RS_DISPLAY_TABLE_COLUMN)
        add_columns(builder, source, span);
    else if (is_span)
        add_span(builder, source, span);
    else
        add_box(builder, source, span, is_inline);
}

static void add_generated(Builder *builder, const RsHtmlElement *source, RsHtmlSpan *span)
{
    const RsHtmlHost *host = builder->html->host;
    RsText content = source->style->box->content, address;
    while ((address = rs_html_generate(builder->generator, &builder->text, span, &content)).data) {
        RsHtmlBox *box = rs_html_box_new(builder->html, RS_HTML_OBJECT, *source, true);
        if (!box)
            return;
        box->picture = host->load_picture(host->self, source, address);
        place_box(builder, box, span, true);
    }
}

static void add_part(Builder *builder, const RsHtmlElement *parent, RsPseudoElement pseudo,
                     RsHtmlSpan *span, size_t first_counter)
{
    const RsHtmlHost *host = builder->html->host;
    if (rs_element_is_in(parent->element, RS_NAMESPACE_SVG))
        return;
    RsHtmlElement part = {parent->element, host->style_part(host->self, parent, pseudo),
                          parent->depth + 1, pseudo};
    if (part.style && part.style->box->content.data)
        add_element(builder, &part, span, first_counter);
}

static void add_children(Builder *builder, const RsHtmlElement *parent, RsHtmlSpan *span)
{
    const RsHtmlHost *host = builder->html->host;
    if (parent->pseudo != RS_PSEUDO_NONE) {
        add_generated(builder, parent, span);
        return;
    }
    size_t first_counter = builder->generator->counters.count;
    add_part(builder, parent, RS_PSEUDO_BEFORE, span, first_counter);
    for (const RsElement *child = parent->element->first;
         child && !rs_html_has_failed(builder->html); child = child->next) {
        if (child->kind == RS_ELEMENT_CHARACTERS) {
            rs_html_text_add(&builder->text, span, child->characters);
            continue;
        }
        RsHtmlElement source = {child, host->style_child(host->self, parent, child),
                                parent->depth + 1, RS_PSEUDO_NONE};
        add_element(builder, &source, span, first_counter);
    }
    add_part(builder, parent, RS_PSEUDO_AFTER, span, first_counter);
    builder->generator->counters.count = first_counter;
}

RsHtmlBox *rs_html_build(RsHtml *html, RsHtmlElement root)
{
    RsHtmlBox *box = rs_html_box_new(html, RS_HTML_BLOCK, root, true);
    const RsEffectStyle *decorated = html->host->decorated;
    RsHtmlSpan outer = {.decorations = decorated ? decorated->decorations : 0,
                        .decorator = decorated};
    RsHtmlGenerator generator = {0};
    if (box)
        fill_box(html, &generator, box, &outer);
    rs_free(generator.counters.items);
    return rs_html_has_failed(html) ? NULL : box;
}
