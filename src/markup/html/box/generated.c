#include "markup/html/box/generated.h"

#include <stdio.h>

#include "markup/css/property/box_parsers.h"
#include "markup/css/style/environment.h"

enum { LABEL_SIZE = 24, LARGEST_ROMAN = 3999, LETTER_COUNT = 26, MOST_COUNTERS = 1024 };

static size_t write_roman(int number, char *label)
{
    static const struct {
        int value;
        char letters[3];
    } numerals[] = {{1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"},
                    {90, "XC"},  {50, "L"},   {40, "XL"}, {10, "X"},   {9, "IX"},
                    {5, "V"},    {4, "IV"},   {1, "I"}};
    size_t length = 0;
    for (size_t i = 0; i < RS_COUNT(numerals); i++) {
        for (; number >= numerals[i].value; number -= numerals[i].value) {
            for (const char *letter = numerals[i].letters; *letter; letter++)
                label[length++] = *letter;
        }
    }
    return length;
}

static size_t write_letters(int number, char *label)
{
    size_t length = number > LETTER_COUNT ? write_letters((number - 1) / LETTER_COUNT, label) : 0;
    label[length] = (char)('A' + (number - 1) % LETTER_COUNT);
    return length + 1;
}

static RsText write_label(RsListStyle style, int number, char label[LABEL_SIZE])
{
    if (style < RS_LIST_DECIMAL || style >= RS_LIST_NONE)
        return rs_keyword_at("\u2022 \u25e6 \u25aa", (int)style);
    size_t length;
    if (style <= RS_LIST_PADDED_DECIMAL || number < 1 || number > LARGEST_ROMAN)
        length = (size_t)snprintf(label, LABEL_SIZE, "%0*d", 1 + (style == RS_LIST_PADDED_DECIMAL),
                                  number);
    else
        length = style >= RS_LIST_LOWER_ROMAN ? write_roman(number, label)
                                              : write_letters(number, label);
    for (size_t i = 0; i < length && (style == RS_LIST_LOWER_ALPHA || style == RS_LIST_LOWER_ROMAN);
         i++)
        label[i] = rs_to_lower(label[i]);
    return (RsText){label, length};
}

void rs_html_add_marker(RsHtmlText *text, RsHtmlSpan *span, int number)
{
    const RsTextStyle *style = span->source.style->text;
    char label[LABEL_SIZE];
    if (style->list_style == RS_LIST_STRING) {
        rs_html_text_add(text, span, style->list_string);
    } else if (style->list_style != RS_LIST_NONE) {
        rs_html_text_add(text, span, write_label(style->list_style, number, label));
        rs_html_text_add(text, span,
                         rs_text(style->list_style < RS_LIST_DECIMAL ? "\u2003" : ". "));
    }
}

/* The innermost of that name from `first` on, which is made if there is none. NULL on failure. */
static RsHtmlCounter *find_counter(RsHtml *html, RsHtmlGenerator *generator, RsText name,
                                   size_t first)
{
    for (size_t i = generator->counters.count; i-- > first;) {
        if (rs_text_equals(generator->counters.items[i].name, name))
            return &generator->counters.items[i];
    }
    if (generator->counters.count == MOST_COUNTERS ||
        !RS_ARRAY_APPEND(html->context, &generator->counters, (RsHtmlCounter){name, 0}))
        return NULL;
    return &generator->counters.items[generator->counters.count - 1];
}

void rs_html_count(RsHtml *html, RsHtmlGenerator *generator, const RsBoxStyle *style,
                   size_t first_sibling)
{
    enum { RESET, INCREMENT, SET };
    RsText lists[] = {style->counter_reset, style->counter_increment, style->counter_set};
    for (int action = RESET; action <= SET; action++) {
        while (!rs_css_is_end(lists[action])) {
            RsText name = rs_token_take(&lists[action]).text;
            double amount = action == INCREMENT;
            rs_css_take_number(&lists[action], &amount);
            RsHtmlCounter *counter =
                find_counter(html, generator, name, action == RESET ? first_sibling : 0);
            if (counter)
                counter->value = rs_round_int(amount + (action == INCREMENT ? counter->value : 0));
        }
    }
}

static void add_string(RsHtmlText *text, RsHtmlSpan *span, RsText escaped)
{
    RsText string = rs_css_unescape(&text->html->arena, escaped);
    if (string.data)
        rs_html_text_add(text, span, string);
}

/* counter(), or counters(), which joins all of that name. */
static void add_counters(RsHtmlGenerator *generator, RsHtmlText *text, RsHtmlSpan *span,
                         const RsToken *token)
{
    RsText rest = token->content, name = rs_token_take(&rest).text, joint = {NULL, 0};
    bool joins = rs_token_is_function(token, "counters");
    if (joins && rs_css_take_symbol(&rest, ','))
        joint = rs_token_take(&rest).text;
    RsListStyle style = RS_LIST_DECIMAL;
    if (rs_css_take_symbol(&rest, ','))
        rs_css_take_list_style(&rest, &style);

    const RsHtmlCounter *last = find_counter(text->html, generator, name, 0);
    for (const RsHtmlCounter *counter = joins ? generator->counters.items : last;
         last && counter <= last; counter++) {
        char label[LABEL_SIZE];
        if (!rs_text_equals(counter->name, name))
            continue;
        rs_html_text_add(text, span, write_label(style, counter->value, label));
        if (counter < last)
            add_string(text, span, joint);
    }
}

/* `kind` counts from "open-quote". The last pair of marks serves for all deeper levels. */
static void add_quote(RsHtmlGenerator *generator, RsHtmlText *text, RsHtmlSpan *span, int kind)
{
    bool closes = kind % 2 == 1;
    if (closes && generator->quote_depth == 0)
        return;
    int depth = closes ? --generator->quote_depth : generator->quote_depth++;
    RsText rest = span->source.style->text->quotes, marks[2] = {{NULL, 0}, {NULL, 0}};
    if (!rest.data)
        rest = rs_text("'\u201c' '\u201d' '\u2018' '\u2019'");
    for (; depth >= 0 && rs_token_peek(rest).kind == RS_TOKEN_STRING; depth--) {
        marks[0] = rs_token_take(&rest).text;
        marks[1] = rs_token_take(&rest).text;
    }
    if (kind < 2)
        add_string(text, span, marks[closes]);
}

/* What follows a slash is for screen readers. */
RsText rs_html_generate(RsHtmlGenerator *generator, RsHtmlText *text, RsHtmlSpan *span,
                        RsText *content)
{
    RsHtml *html = text->html;
    const RsElement *element = span->source.element;
    while (!rs_css_is_end(*content) && !rs_css_take_symbol(content, '/')) {
        RsText address;
        if (rs_css_take_url(content, &address))
            return rs_css_unescape(span->source.style->environment->arena, address);
        int quote =
            rs_css_take_keyword(content, "open-quote close-quote no-open-quote no-close-quote");
        RsToken token = quote < 0 ? rs_token_take(content) : (RsToken){0};
        if (quote >= 0)
            add_quote(generator, text, span, quote);
        else if (token.kind == RS_TOKEN_STRING)
            add_string(text, span, token.text);
        else if (rs_token_is_function(&token, "attr"))
            rs_html_text_add(text, span,
                             rs_element_get_named(element, rs_token_peek(token.content).text));
        else if (rs_token_is_function(&token, "counter") ||
                 rs_token_is_function(&token, "counters"))
            add_counters(generator, text, span, &token);
        else
            rs_warn(html->context, rs_html_place(html, element),
                    "ignored the unsupported content \"%.*s\"", RS_TEXT_ARGS(token.text));
    }
    return (RsText){NULL, 0};
}
