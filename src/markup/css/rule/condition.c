#include "markup/css/rule/condition.h"

#include "markup/css/property/compute.h"
#include "markup/css/property/variable.h"
#include "markup/css/rule/selector.h"
#include "markup/css/style/environment.h"

/* In this order, "and" is the least of its operands and "or" the greatest. */
typedef enum Truth { NO, UNKNOWN, YES } Truth;

typedef struct Judge {
    Truth (*test)(const struct Judge *judge, const RsToken *token);
    const RsStyle *style; /* Sizes units. Of a container, also what style() asks. */
    RsPoint size;         /* Of the viewport or the container. */
    int depth;
} Judge;

static Truth judge_condition(Judge judge, RsText rest);

static Truth truth_of(bool is_true)
{
    return is_true ? YES : NO;
}

static Truth take_operand(Judge judge, RsText *rest)
{
    RsToken token = rs_token_take(rest);
    if (++judge.depth > RS_CSS_MOST_NESTING || !token.content.data)
        return UNKNOWN;
    RsText inside = token.content;
    if (token.symbol == '(' &&
        (rs_css_take_symbol(&inside, '(') || rs_css_take_word(&inside, "not")))
        return judge_condition(judge, token.content);
    return judge.test(&judge, &token);
}

static Truth judge_condition(Judge judge, RsText rest)
{
    bool is_negated = rs_css_take_word(&rest, "not");
    int truth = (int)take_operand(judge, &rest);
    while (!rs_css_is_end(rest)) {
        int joint = rs_css_take_keyword(&rest, "and or");
        if (joint < 0)
            return UNKNOWN;
        int next = (int)take_operand(judge, &rest);
        truth = joint == 0 ? rs_min_int(truth, next) : rs_max_int(truth, next);
    }
    return (Truth)(is_negated ? YES - truth : truth);
}

/* NULL unless the feature has words for values. */
static const char *word_of_feature(const Judge *judge, RsText name)
{
    const char *const words[] = {judge->style->environment->options.is_dark ? "dark" : "light",
                                 judge->size.x > judge->size.y ? "landscape" : "portrait", "none",
                                 "no-preference", "srgb"};
    int index = rs_keyword_index(
        name, "prefers-color-scheme orientation "
              "hover|any-hover|pointer|any-pointer|forced-colors|inverted-colors|scripting|update "
              "prefers-reduced-motion|prefers-contrast|prefers-reduced-transparency color-gamut");
    *judge->style->environment->has_used_viewport |= index == 1;
    return index < 0 ? NULL : words[index];
}

/* NaN unless the feature has numbers for values. */
static double number_of_feature(const Judge *judge, RsText name)
{
    RsPoint size = judge->size;
    const double numbers[] = {size.x, size.y, size.x / size.y, 1, 8, 0};
    int index = rs_keyword_index(name, "width|device-width|inline-size height|device-height|"
                                       "block-size aspect-ratio resolution color monochrome|grid");
    *judge->style->environment->has_used_viewport |= index >= 0 && index <= 2;
    return index < 0 ? NAN : numbers[index];
}

static double take_term(const Judge *judge, RsText *rest)
{
    RsQuantity quantity;
    if (!rs_quantity_take(rest, judge->style, &quantity))
        return number_of_feature(judge, rs_token_take(rest).text);
    double divisor = 1;
    if (rs_css_take_symbol(rest, '/') && !rs_css_take_number(rest, &divisor))
        return NAN;
    return quantity.value / divisor;
}

/* Such as "400px < width <= 700px", or a feature alone. */
static Truth test_range(const Judge *judge, RsText rest)
{
    double left = take_term(judge, &rest);
    bool holds = !rs_css_is_end(rest) || left != 0;
    while (!isnan(left) && !rs_css_is_end(rest)) {
        bool is_less = rs_css_take_symbol(&rest, '<'), is_more = rs_css_take_symbol(&rest, '>');
        bool is_equal = rs_css_take_symbol(&rest, '=');
        double right = take_term(judge, &rest);
        holds &= left < right ? is_less : left > right ? is_more : is_equal;
        left = right;
    }
    return isnan(left) ? UNKNOWN : truth_of(holds);
}

static Truth test_media(const Judge *judge, const RsToken *token)
{
    RsText rest = token->content, name = rs_token_take(&rest).text;
    const char *word = word_of_feature(judge, name);
    if (!rs_css_take_symbol(&rest, ':'))
        return word ? truth_of(rs_keyword_index(rs_text(word), "none no-preference") < 0)
                    : test_range(judge, token->content);
    if (word)
        return truth_of(rs_css_take_word(&rest, word));

    bool is_least = rs_text_starts_with_folded(name, "min-");
    bool is_most = rs_text_starts_with_folded(name, "max-");
    double actual = number_of_feature(judge, rs_text_after(name, is_least || is_most ? 4 : 0));
    double wanted = take_term(judge, &rest);
    if (isnan(actual) || isnan(wanted))
        return UNKNOWN;
    return truth_of(is_least ? actual >= wanted : is_most ? actual <= wanted : actual == wanted);
}

static bool query_matches(Judge judge, RsText query)
{
    RsText rest = query;
    bool is_negated = rs_css_take_keyword(&rest, "only not") == 1;
    RsToken medium = rs_token_take(&rest);
    if (medium.kind != RS_TOKEN_WORD)
        return judge_condition(judge, query) == YES;

    int truth = (int)truth_of(rs_keyword_index(medium.text, "all screen") >= 0);
    if (rs_css_take_word(&rest, "and"))
        truth = rs_min_int(truth, (int)judge_condition(judge, rest));
    else if (!rs_css_is_end(rest))
        return false;
    return truth == (is_negated ? NO : YES);
}

bool rs_media_matches(RsText queries, const RsStyle *initial)
{
    bool matches = rs_css_is_end(queries);
    while (!matches && queries.length > 0)
        matches =
            query_matches((Judge){test_media, initial, initial->environment->options.viewport, 0},
                          rs_css_split(&queries, ','));
    return matches;
}

static Truth test_support(const Judge *judge, const RsToken *token)
{
    if (rs_token_is_function(token, "selector"))
        return truth_of(rs_selectors_parse(judge->style->environment->arena, token->content, NULL,
                                           NULL) != NULL);
    RsDeclaration declaration;
    return truth_of(rs_declaration_parse(token->content, &declaration) &&
                    rs_declaration_is_valid(judge->style, &declaration));
}

bool rs_supports_matches(RsText condition, const RsStyle *initial)
{
    return judge_condition((Judge){test_support, initial, {0, 0}, 0}, condition) == YES;
}

/* Only custom properties can be asked for. */
static Truth test_style(const Judge *judge, const RsToken *token)
{
    RsText rest = token->content, name = rs_token_take(&rest).text;
    RsText value = rs_variables_get(judge->style, name);
    if (!rs_css_take_symbol(&rest, ':'))
        return truth_of(value.data != NULL);
    return truth_of(value.data && rs_variables_substitute(judge->style, &rest) &&
                    rs_text_equals(rs_text_trim(value), rs_text_trim(rest)));
}

static Truth test_container(const Judge *judge, const RsToken *token)
{
    RsToken inner = rs_token_peek(token->content);
    if (token->symbol == '(' && rs_token_is_function(&inner, "style"))
        return judge_condition(*judge, token->content);
    if (!rs_token_is_function(token, "style"))
        return isnan(judge->size.x) ? UNKNOWN : test_media(judge, token);
    if (inner.symbol != '(' && !rs_text_is_folded(inner.text, "not"))
        return test_style(judge, token);
    return judge_condition((Judge){test_style, judge->style, judge->size, judge->depth},
                           token->content);
}

static bool has_name(const RsStyle *style, RsText name)
{
    for (RsText names = style->box->container_names; names.length > 0;) {
        if (rs_text_equals(rs_take_list_word(&names), name))
            return true;
    }
    return false;
}

/* The nearest container that has the name and can answer decides. Any parent answers style(). */
static bool container_matches(RsText query, const RsStyle *parent)
{
    RsToken first = rs_token_peek(query);
    bool is_named = first.kind == RS_TOKEN_WORD && !rs_text_is_folded(first.text, "not");
    if (is_named)
        rs_token_take(&query);
    RsContainer nearest = {parent->container, parent, {NAN, NAN}};
    for (const RsContainer *container = &nearest; container; container = container->outer) {
        if (is_named && !has_name(container->style, first.text))
            continue;
        Judge judge = {test_container, container->style, container->size, 0};
        Truth truth = rs_css_is_end(query) ? truth_of(is_named) : judge_condition(judge, query);
        if (truth != UNKNOWN)
            return truth == YES;
    }
    return false;
}

bool rs_container_query_holds(const RsContainerQuery *query, const RsStyle *parent)
{
    for (; query; query = query->outer) {
        RsText rest = query->text;
        while (!container_matches(rs_css_split(&rest, ','), parent)) {
            if (rest.length == 0)
                return false;
        }
    }
    return true;
}
