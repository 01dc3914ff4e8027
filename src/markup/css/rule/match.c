#include "markup/css/rule/match.h"

#include "markup/css/syntax/token.h"

enum {
    TESTS_PER_ELEMENT = 100, /* As a multiple of the limit on elements. */
    TESTS_PER_POLL = 1 << 16,
    DEEPEST_SEARCH = 512
};

/* A failure says how much searching it makes pointless, which keeps "a b c d" from trying every
 * choice of ancestors. */
typedef enum Outcome { MATCH, MISS, MISS_ALL_SIBLINGS, MISS_ALL_ANCESTORS } Outcome;

/* Counted from 1, by [is_of_type][is_from_end]. */
struct RsSiblingPosition {
    uint32_t index[2][2];
};

static Outcome match_from(RsMatcher *matcher, RsSelector *selector, size_t end,
                          const RsElement *element);

bool rs_matcher_charge(RsMatcher *matcher, size_t steps)
{
    RsContext *context = matcher->arena->context;
    uint64_t before = matcher->work;
    matcher->work += steps;
    if (before / TESTS_PER_POLL == matcher->work / TESTS_PER_POLL)
        return rs_context_status(context) == RS_OK;
    return rs_limit_check(context, RS_LIMIT_ELEMENTS, (double)matcher->work / TESTS_PER_ELEMENT) ==
               RS_OK &&
           rs_context_poll(context) == RS_OK;
}

static bool equals(RsText a, RsText b, bool ignores_case)
{
    return ignores_case ? rs_text_equals_folded(a, b) : rs_text_equals(a, b);
}

static bool has_at(RsText text, size_t index, RsText part, bool ignores_case)
{
    return index <= text.length && part.length <= text.length - index &&
           equals((RsText){text.data + index, part.length}, part, ignores_case);
}

static bool compare(RsText value, char comparison, RsText wanted, bool ignores_case)
{
    if (wanted.length == 0 && comparison != '=')
        return comparison == 0;
    bool is_found = false;
    switch (comparison) {
    case '~':
        while (value.length > 0 && !is_found)
            is_found = equals(rs_take_list_word(&value), wanted, ignores_case);
        return is_found;
    case '*':
        if (!ignores_case)
            return memmem(value.data, value.length, wanted.data, wanted.length) != NULL;
        for (size_t i = 0; i < value.length && !is_found; i++)
            is_found = has_at(value, i, wanted, true);
        return is_found;
    case '|':
        return has_at(value, 0, wanted, ignores_case) &&
               (value.length == wanted.length || value.data[wanted.length] == '-');
    case '^':
        return has_at(value, 0, wanted, ignores_case);
    case '$':
        return has_at(value, value.length - wanted.length, wanted, ignores_case);
    default:
        return equals(value, wanted, ignores_case);
    }
}

static bool has_attribute(RsMatcher *matcher, const RsSelectorTest *test, const RsElement *element)
{
    size_t passes_over_value =
        test->ignores_case && test->comparison == '*' ? test->value.length : 1;
    for (uint32_t i = 0; i < element->attribute_count; i++) {
        const RsAttribute *attribute = &element->attributes[i];
        if ((test->is_in_any_namespace || attribute->name->space == test->space) &&
            rs_text_equals(attribute->name->local, test->name) &&
            rs_matcher_charge(matcher,
                              attribute->value.length * passes_over_value / RS_BYTES_PER_TEST) &&
            compare(attribute->value, test->comparison, test->value, test->ignores_case))
            return true;
    }
    return false;
}

static bool has_class(RsMatcher *matcher, RsText name, const RsElement *element)
{
    RsText classes = rs_element_get(element, RS_ATTRIBUTE_CLASS);
    return rs_matcher_charge(matcher, classes.length / RS_BYTES_PER_TEST) &&
           compare(classes, '~', name, false);
}

/* `wanted` is a list with commas. */
static bool has_language(RsMatcher *matcher, RsText wanted, const RsElement *element)
{
    RsText language = {NULL, 0};
    for (; element && !language.data; element = element->parent) {
        language = rs_element_get(element, RS_ATTRIBUTE_XML_LANG);
        if (!language.data)
            language = rs_element_get(element, RS_ATTRIBUTE_LANG);
    }
    if (!rs_matcher_charge(matcher, wanted.length / RS_BYTES_PER_TEST))
        return false;
    while (wanted.length > 0) {
        if (compare(language, '|', rs_token_peek(rs_text_split(&wanted, ',')).text, true))
            return true;
    }
    return false;
}

static bool has_direction(RsText wanted, const RsElement *element)
{
    RsText direction = {NULL, 0};
    for (; element && !direction.data; element = element->parent)
        direction = rs_element_get(element, RS_ATTRIBUTE_DIR);
    return rs_text_is_folded(wanted, rs_text_is_folded(direction, "rtl") ? "rtl" : "ltr");
}

static bool matches_any(RsMatcher *matcher, RsSelector *list, const RsElement *element)
{
    while (list && (list->pseudo || !rs_selector_matches(matcher, list, element)))
        list = list->next;
    return list != NULL;
}

/* `counts` has a zero for each name, and is left so. */
static void number_siblings(RsSiblingPosition *positions, const RsElement *first, uint32_t *counts)
{
    uint32_t count = 0;
    for (const RsElement *child = first; child; child = rs_element_next(child)) {
        positions[child->number].index[false][false] = ++count;
        positions[child->number].index[true][false] = ++counts[child->name->number];
    }
    for (const RsElement *child = first; child; child = rs_element_next(child)) {
        positions[child->number].index[false][true] = count--;
        positions[child->number].index[true][true] = counts[child->name->number]--;
    }
}

static const RsSiblingPosition *position_of(RsMatcher *matcher, const RsElement *element)
{
    const RsXmlDocument *document = matcher->document;
    if (!matcher->positions) {
        RsSiblingPosition *all =
            rs_arena_alloc(matcher->arena, document->element_count, sizeof *all);
        uint32_t *counts = rs_arena_alloc(matcher->arena, document->name_count, sizeof *counts);
        if (!all || !counts)
            return NULL;
        number_siblings(all, document->root, counts);
        for (const RsElement *node = document->root; node;
             node = rs_element_walk(node, document->root))
            number_siblings(all, rs_element_first(node), counts);
        matcher->positions = all;
    }
    return &matcher->positions[element->number];
}

static bool has_position(RsMatcher *matcher, const RsSelectorTest *test, const RsElement *element)
{
    const RsSiblingPosition *position = position_of(matcher, element);
    if (!position || (test->arguments && !matches_any(matcher, test->arguments, element)))
        return false;
    const uint32_t *indices = position->index[test->is_of_type];
    if (test->kind == RS_TEST_ONLY)
        return indices[false] == 1 && indices[true] == 1;

    int64_t index = test->arguments ? 0 : indices[test->is_from_end];
    for (const RsElement *sibling = element; test->arguments && sibling;
         sibling = test->is_from_end ? rs_element_next(sibling) : rs_element_previous(sibling))
        index += matches_any(matcher, test->arguments, sibling);
    index -= test->offset;
    return test->step == 0 ? index == 0 : index % test->step == 0 && index / test->step >= 0;
}

static bool has_relative(RsMatcher *matcher, RsSelector *list, const RsElement *subject)
{
    if (matcher->subject)
        return false;
    matcher->subject = subject;
    bool is_found = false;
    for (; list && !is_found; list = list->next) {
        bool is_below = list->tests[1].kind <= RS_TEST_PARENT || !subject->parent;
        const RsElement *top = is_below ? subject : subject->parent;
        for (const RsElement *node = subject; node && !is_found && rs_matcher_charge(matcher, 1);
             node = rs_element_walk(node, top))
            is_found =
                node->kind != RS_ELEMENT_CHARACTERS && rs_selector_matches(matcher, list, node);
    }
    matcher->subject = NULL;
    return is_found;
}

static bool passes(RsMatcher *matcher, const RsSelectorTest *test, const RsElement *element)
{
    switch (test->kind) {
    case RS_TEST_NAMESPACE:
        return element->name->space == test->space;
    case RS_TEST_TAG:
        return rs_text_equals(element->name->local, test->name);
    case RS_TEST_ID:
        return rs_text_equals(rs_element_get(element, RS_ATTRIBUTE_ID), test->name);
    case RS_TEST_CLASS:
        return has_class(matcher, test->name, element);
    case RS_TEST_ATTRIBUTE:
        return has_attribute(matcher, test, element);
    case RS_TEST_ROOT:
        return !element->parent;
    case RS_TEST_SCOPE:
        return matcher->scope ? element == matcher->scope : !element->parent;
    case RS_TEST_LINK:
        return rs_text_is(element->name->local, "a") && rs_element_href(element).data;
    case RS_TEST_TARGET:
        return element == matcher->target;
    case RS_TEST_EMPTY:
        return !element->first;
    case RS_TEST_LANGUAGE:
        return has_language(matcher, test->name, element);
    case RS_TEST_DIRECTION:
        return has_direction(test->name, element);
    case RS_TEST_POSITION:
    case RS_TEST_ONLY:
        return has_position(matcher, test, element);
    case RS_TEST_IS:
    case RS_TEST_NOT:
        return matches_any(matcher, test->arguments, element) == (test->kind == RS_TEST_IS);
    case RS_TEST_HAS:
        return has_relative(matcher, test->arguments, element);
    case RS_TEST_SUBJECT:
        return element == matcher->subject;
    default:
        return test->kind == RS_TEST_ALWAYS;
    }
}

/* Follows the combinator at `index` from `element`, and matches what is written before it. */
static Outcome search(RsMatcher *matcher, RsSelector *selector, size_t index,
                      const RsElement *element)
{
    RsSelectorTest *test = &selector->tests[index];
    bool is_upward = test->kind <= RS_TEST_PARENT;
    bool is_repeated = test->kind == RS_TEST_ANCESTOR || test->kind == RS_TEST_EARLIER_SIBLING;
    const RsElement *first = is_upward ? element->parent : rs_element_previous(element);
    bool remembers = !matcher->subject && !matcher->scope;
    Outcome outcome = is_upward ? MISS_ALL_ANCESTORS : MISS_ALL_SIBLINGS;

    for (element = first; element;
         element = is_upward ? element->parent : rs_element_previous(element)) {
        if (element == test->searched_from && remembers) {
            outcome = (Outcome)test->outcome;
            break;
        }
        Outcome found = match_from(matcher, selector, index, element);
        if (!is_repeated || found == MATCH || found >= outcome) {
            outcome = is_upward && found == MISS ? MISS_ALL_SIBLINGS : found;
            break;
        }
    }
    if (remembers) {
        test->searched_from = first;
        test->outcome = (int)outcome;
    }
    return outcome;
}

/* Matches the tests before `end`. */
static Outcome match_from(RsMatcher *matcher, RsSelector *selector, size_t end,
                          const RsElement *element)
{
    if (!rs_matcher_charge(matcher, 1) || matcher->depth >= DEEPEST_SEARCH)
        return MISS_ALL_ANCESTORS;
    matcher->depth++;
    Outcome outcome = MATCH;
    for (; end > 0 && outcome == MATCH; end--) {
        const RsSelectorTest *test = &selector->tests[end - 1];
        if (rs_test_is_combinator(test)) {
            outcome = search(matcher, selector, end - 1, element);
            break;
        }
        outcome = passes(matcher, test, element) ? MATCH : MISS;
    }
    matcher->depth--;
    return outcome;
}

bool rs_selector_matches(RsMatcher *matcher, RsSelector *selector, const RsElement *element)
{
    return match_from(matcher, selector, selector->count, element) == MATCH;
}

static int distance_in(RsMatcher *matcher, const RsSelectorScope *scope, RsSelector *selector,
                       bool is_list, const RsElement *element);

static bool is_root_of(RsMatcher *matcher, const RsSelectorScope *scope, const RsElement *element)
{
    if (!scope->roots)
        return element == scope->root;
    matcher->scope = NULL;
    return scope->outer ? distance_in(matcher, scope->outer, scope->roots, true, element) >= 0
                        : matches_any(matcher, scope->roots, element);
}

static bool is_cut_off(RsMatcher *matcher, const RsSelectorScope *scope, const RsElement *element)
{
    for (; scope->limits && element != matcher->scope; element = element->parent) {
        if (matches_any(matcher, scope->limits, element))
            return true;
    }
    return false;
}

static int distance_in(RsMatcher *matcher, const RsSelectorScope *scope, RsSelector *selector,
                       bool is_list, const RsElement *element)
{
    int distance = 0;
    for (const RsElement *root = element; root && rs_matcher_charge(matcher, 1);
         root = root->parent, distance++) {
        if (!is_root_of(matcher, scope, root))
            continue;
        matcher->scope = root;
        if ((is_list ? matches_any : rs_selector_matches)(matcher, selector, element) &&
            !is_cut_off(matcher, scope, element))
            return distance;
    }
    return -1;
}

int rs_selector_matches_in(RsMatcher *matcher, const RsSelectorScope *scope, RsSelector *selector,
                           const RsElement *element)
{
    int distance = distance_in(matcher, scope, selector, false, element);
    matcher->scope = NULL;
    return distance;
}
