#include "markup/css/rule/selector.h"

#include "core/base/number.h"
#include "core/base/scalar.h"

enum {
    MOST_TESTS = 256,
    LONGEST_FORMULA = 40,
    TAG_WEIGHT = 1,
    CLASS_WEIGHT = 1 << 10,
    ID_WEIGHT = 1 << 20,
    MOST_WEIGHT = 1 << 30
};

typedef enum ListKind { STRICT, FORGIVING, RELATIVE } ListKind;

typedef struct Parser {
    RsArena *arena;
    RsSelector *outer;
    const RsCssNamespace *namespaces;
    int depth;
    RS_ARRAY(RsSelectorTest) tests;
    uint32_t specificity;
    RsPseudoElement pseudo;
} Parser;

/* A still picture has no pointer, focus, history or input. */
static const char never_true[] =
    "hover active focus focus-visible focus-within visited enabled host "
    "indeterminate invalid valid required optional placeholder-shown read-write fullscreen "
    "autofill modal popover-open user-invalid user-valid";

/* Nobody has touched the page, so these are as its attributes say. */
static const char attribute_states[] = "checked disabled open";

static const struct {
    char name[17];
    RsTestKind kind;
    bool is_from_end, is_of_type;
} pseudo_classes[] = {
    {"root", RS_TEST_ROOT, false, false},
    {"scope", RS_TEST_SCOPE, false, false},
    {"link", RS_TEST_LINK, false, false},
    {"any-link", RS_TEST_LINK, false, false},
    {"target", RS_TEST_TARGET, false, false},
    {"empty", RS_TEST_EMPTY, false, false},
    {"defined", RS_TEST_ALWAYS, false, false},
    {"first-child", RS_TEST_POSITION, false, false},
    {"last-child", RS_TEST_POSITION, true, false},
    {"first-of-type", RS_TEST_POSITION, false, true},
    {"last-of-type", RS_TEST_POSITION, true, true},
    {"only-child", RS_TEST_ONLY, false, false},
    {"only-of-type", RS_TEST_ONLY, false, true},
};

static RsSelector *parse_list(const Parser *around, RsText text, ListKind kind);

static bool add(Parser *parser, RsSelectorTest test, uint32_t weight)
{
    parser->specificity += parser->specificity < MOST_WEIGHT - weight ? weight : 0;
    return parser->tests.count < MOST_TESTS &&
           RS_ARRAY_APPEND(parser->arena->context, &parser->tests, test);
}

static bool add_named(Parser *parser, RsTestKind kind, RsText name, uint32_t weight)
{
    RsSelectorTest test = {.kind = kind, .name = rs_css_unescape(parser->arena, name)};
    return test.name.data && add(parser, test, weight);
}

static uint32_t heaviest(const RsSelector *list)
{
    uint32_t weight = 0;
    for (; list; list = list->next)
        weight = list->specificity > weight ? list->specificity : weight;
    return weight;
}

/* NULL if the sheet does not declare the prefix. */
static const RsCssNamespace *find_namespace(const Parser *parser, RsText prefix)
{
    const RsCssNamespace *found = parser->namespaces;
    while (found && !rs_text_equals(found->prefix, prefix))
        found = found->earlier;
    return found;
}

/* Takes "svg|" or "*|". A prefix that is not declared has its usual meaning, as in the document. */
static bool take_namespace(const Parser *parser, RsText *rest, RsSelectorTest *test)
{
    RsText after = *rest;
    RsToken prefix = rs_token_take(&after);
    if ((prefix.kind != RS_TOKEN_WORD && prefix.symbol != '*') ||
        !rs_text_starts_with(after, "|") || rs_text_starts_with(after, "|="))
        return false;

    const RsCssNamespace *declared = find_namespace(parser, prefix.text);
    test->space = declared ? declared->space : rs_namespace_of_prefix(prefix.text);
    test->is_in_any_namespace = prefix.symbol == '*';
    *rest = rs_text_after(after, 1);
    return true;
}

/* Starts a compound selector. The default namespace does not reach into :is() and its like. */
static bool add_namespace(Parser *parser, RsText *rest)
{
    RsSelectorTest test = {.kind = RS_TEST_NAMESPACE};
    if (!take_namespace(parser, rest, &test)) {
        const RsCssNamespace *usual = find_namespace(parser, rs_text(""));
        if (!usual || parser->depth > 1)
            return true;
        test.space = usual->space;
    }
    return test.is_in_any_namespace || add(parser, test, 0);
}

static bool add_attribute(Parser *parser, RsText rest)
{
    RsSelectorTest test = {.kind = RS_TEST_ATTRIBUTE};
    take_namespace(parser, &rest, &test);
    RsToken name = rs_token_take(&rest);
    test.name = rs_css_unescape(parser->arena, name.text);
    if (name.kind != RS_TOKEN_WORD || !test.name.data)
        return false;
    if (rs_css_is_end(rest))
        return add(parser, test, CLASS_WEIGHT);

    test.comparison = rs_token_take(&rest).symbol;
    if (!test.comparison || !strchr("=~|^$*", test.comparison) ||
        (test.comparison != '=' && !rs_css_take_symbol(&rest, '=')))
        return false;
    RsToken value = rs_token_take(&rest);
    test.value = rs_css_unescape(parser->arena, value.text);
    test.ignores_case = rs_css_take_keyword(&rest, "s i") == 1;
    return (value.kind == RS_TOKEN_WORD || value.kind == RS_TOKEN_STRING) && test.value.data &&
           rs_css_is_end(rest) && add(parser, test, CLASS_WEIGHT);
}

/* An+B, which the tokenizer would cut in awkward places. */
static bool parse_formula(RsText text, RsSelectorTest *test)
{
    char packed[LONGEST_FORMULA];
    RsText rest = {packed, 0};
    for (size_t i = 0; i < text.length && rest.length < sizeof packed; i++) {
        if (!rs_is_space(text.data[i]))
            packed[rest.length++] = rs_to_lower(text.data[i]);
    }
    int parity = rs_keyword_index(rest, "even odd");
    double step = parity < 0 ? 0 : 2, offset = parity == 1;
    if (parity < 0 && memchr(packed, 'n', rest.length)) {
        RsText factor = rs_text_split(&rest, 'n');
        step = rs_text_is(factor, "-") ? -1 : 1;
        if (factor.length > 0 && rs_keyword_index(factor, "+ -") < 0 &&
            (!rs_number_take(&factor, &step) || factor.length > 0))
            return false;
    }
    if (parity < 0 && rest.length > 0 && (!rs_number_take(&rest, &offset) || rest.length > 0))
        return false;
    test->step = rs_round_int(step);
    test->offset = rs_round_int(offset);
    return true;
}

static bool add_position(Parser *parser, int variant, RsText rest)
{
    RsSelectorTest test = {RS_TEST_POSITION, .is_from_end = variant & 1, .is_of_type = variant & 2};
    RsText formula = rest;
    while (!rs_css_is_end(rest)) {
        const char *end = rest.data;
        if (rs_css_take_word(&rest, "of")) {
            formula.length = (size_t)(end - formula.data);
            test.arguments = parse_list(parser, rest, STRICT);
            if (!test.arguments || test.is_of_type)
                return false;
            break;
        }
        rs_token_take(&rest);
    }
    return parse_formula(formula, &test) && add(parser, test, CLASS_WEIGHT) &&
           add(parser, (RsSelectorTest){.kind = RS_TEST_ALWAYS}, heaviest(test.arguments));
}

static bool add_function(Parser *parser, const RsToken *token)
{
    enum { IS, WHERE, NOT, HAS };
    static const RsTestKind kinds[] = {RS_TEST_IS, RS_TEST_IS, RS_TEST_NOT, RS_TEST_HAS};
    static const ListKind lists[] = {FORGIVING, FORGIVING, STRICT, RELATIVE};

    int variant =
        rs_keyword_index(token->text, "nth-child nth-last-child nth-of-type nth-last-of-type");
    if (variant >= 0)
        return add_position(parser, variant, token->content);
    if (rs_text_is_folded(token->text, "lang"))
        return add_named(parser, RS_TEST_LANGUAGE, token->content, CLASS_WEIGHT);
    if (rs_text_is_folded(token->text, "dir"))
        return add_named(parser, RS_TEST_DIRECTION, rs_token_peek(token->content).text,
                         CLASS_WEIGHT);

    int function = rs_keyword_index(token->text, "is where not has");
    if (function < 0)
        return false;
    RsSelectorTest test = {kinds[function],
                           .arguments = parse_list(parser, token->content, lists[function])};
    return (test.arguments || function <= WHERE) &&
           add(parser, test, function == WHERE ? 0 : heaviest(test.arguments));
}

static bool add_pseudo(Parser *parser, RsText *rest)
{
    bool is_element = rs_css_take_symbol(rest, ':');
    RsToken token = rs_token_take(rest);
    if (token.follows_space || (token.kind != RS_TOKEN_WORD && token.kind != RS_TOKEN_FUNCTION))
        return false;
    int pseudo = rs_keyword_index(token.text, "before after marker first-letter first-line");
    if (pseudo >= 0 && parser->depth == 1 && rs_css_is_end(*rest)) {
        parser->pseudo = (RsPseudoElement)(RS_PSEUDO_BEFORE + pseudo);
        return add(parser, (RsSelectorTest){.kind = RS_TEST_ALWAYS}, TAG_WEIGHT);
    }
    if (is_element || pseudo >= 0 || rs_keyword_index(token.text, never_true) >= 0)
        return add(parser, (RsSelectorTest){.kind = RS_TEST_NEVER}, CLASS_WEIGHT);
    if (token.kind == RS_TOKEN_FUNCTION)
        return add_function(parser, &token);

    int state = rs_keyword_index(token.text, attribute_states);
    if (state >= 0)
        return add_named(parser, RS_TEST_ATTRIBUTE, rs_keyword_at(attribute_states, state),
                         CLASS_WEIGHT);
    for (size_t i = 0; i < RS_COUNT(pseudo_classes); i++) {
        RsSelectorTest test = {pseudo_classes[i].kind, .offset = 1,
                               .is_from_end = pseudo_classes[i].is_from_end,
                               .is_of_type = pseudo_classes[i].is_of_type};
        if (rs_text_is_folded(token.text, pseudo_classes[i].name))
            return add(parser, test, CLASS_WEIGHT);
    }
    return false;
}

static bool add_outer(Parser *parser)
{
    RsSelectorTest test = {parser->outer ? RS_TEST_IS : RS_TEST_SCOPE, .arguments = parser->outer};
    return add(parser, test, heaviest(parser->outer));
}

static bool add_simple(Parser *parser, RsText *rest)
{

    RsToken token = rs_token_take(rest);
    if (token.kind == RS_TOKEN_WORD)
        return add_named(parser, RS_TEST_TAG, token.text, TAG_WEIGHT);
    if (token.kind == RS_TOKEN_HASH)
        return add_named(parser, RS_TEST_ID, token.text, ID_WEIGHT);
    switch (token.symbol) {
    case '*':
        return add(parser, (RsSelectorTest){.kind = RS_TEST_ALWAYS}, 0);
    case '&':
        return add_outer(parser);
    case '[':
        return add_attribute(parser, token.content);
    case ':':
        return add_pseudo(parser, rest);
    case '.':
        token = rs_token_take(rest);
        return token.kind == RS_TOKEN_WORD && !token.follows_space &&
               add_named(parser, RS_TEST_CLASS, token.text, CLASS_WEIGHT);
    default:
        return false;
    }
}

static RsTestKind take_combinator(RsText *rest)
{
    if (rs_css_take_symbol(rest, '>'))
        return RS_TEST_PARENT;
    if (rs_css_take_symbol(rest, '+'))
        return RS_TEST_PREVIOUS_SIBLING;
    return rs_css_take_symbol(rest, '~') ? RS_TEST_EARLIER_SIBLING : RS_TEST_ANCESTOR;
}

/* A relative selector, and a nested one without "&", go on from an element that is not written. */
static bool add_complex(Parser *parser, RsText rest, ListKind kind)
{
    if (rs_css_is_end(rest))
        return false;
    bool is_nested = parser->outer && parser->depth == 1 && !memchr(rest.data, '&', rest.length) &&
                     !memmem(rest.data, rest.length, ":scope", strlen(":scope"));
    if (kind == RELATIVE ? !add(parser, (RsSelectorTest){.kind = RS_TEST_SUBJECT}, 0)
                         : is_nested && !add_outer(parser))
        return false;

    for (bool is_first = true; !rs_css_is_end(rest); is_first = false) {
        RsSelectorTest combinator = {.kind = take_combinator(&rest)};
        bool is_combined = combinator.kind != RS_TEST_ANCESTOR ||
                           (is_first ? parser->tests.count > 0 : rs_token_peek(rest).follows_space);
        if (is_combined && (parser->tests.count == 0 || !add(parser, combinator, 0)))
            return false;
        if (((is_first || is_combined) && !add_namespace(parser, &rest)) ||
            !add_simple(parser, &rest))
            return false;
    }
    return true;
}

static RsSelector *parse_complex(const Parser *around, RsText text, ListKind kind)
{
    Parser parser = {around->arena, around->outer, around->namespaces, .depth = around->depth + 1};
    RsSelector *selector = NULL;
    if (parser.depth <= RS_CSS_MOST_NESTING && add_complex(&parser, text, kind)) {
        RsSelectorTest *tests =
            rs_arena_copy(parser.arena, parser.tests.items, parser.tests.count, sizeof *tests);
        RsSelector parsed = {NULL,
                             tests,
                             parser.tests.count,
                             parser.specificity,
                             parser.pseudo,
                             parser.outer || parser.namespaces ? (RsText){NULL, 0}
                                                               : rs_text_trim(text)};
        selector = tests ? rs_arena_copy(parser.arena, &parsed, 1, sizeof parsed) : NULL;
    }
    rs_free(parser.tests.items);
    return selector;
}

static RsSelector *parse_list(const Parser *around, RsText text, ListKind kind)
{
    RsSelector *list = NULL;
    do {
        RsSelector *selector = parse_complex(around, rs_css_split(&text, ','), kind);
        if (!selector && kind != FORGIVING)
            return NULL;
        if (selector) {
            selector->next = list;
            list = selector;
        }
    } while (text.length > 0);
    return list;
}

RsSelector *rs_selectors_parse(RsArena *arena, RsText text, RsSelector *outer,
                               const RsCssNamespace *namespaces)
{
    return parse_list(&(Parser){arena, outer, namespaces, .depth = 0}, text, STRICT);
}
