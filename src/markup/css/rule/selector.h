/* Selectors, once parsed. */
#ifndef RS_MARKUP_CSS_RULE_SELECTOR_H
#define RS_MARKUP_CSS_RULE_SELECTOR_H

#include "markup/css/style/computed.h"
#include "markup/css/syntax/token.h"

typedef struct RsSelector RsSelector;

typedef enum RsTestKind {
    /* Combinators, which lead from an element to others. */
    RS_TEST_ANCESTOR,
    RS_TEST_PARENT,
    RS_TEST_EARLIER_SIBLING,
    RS_TEST_PREVIOUS_SIBLING,

    RS_TEST_ALWAYS,
    RS_TEST_NEVER,
    RS_TEST_NAMESPACE,
    RS_TEST_TAG,
    RS_TEST_ID,
    RS_TEST_CLASS,
    RS_TEST_ATTRIBUTE,
    RS_TEST_ROOT,
    RS_TEST_SCOPE,
    RS_TEST_LINK,
    RS_TEST_TARGET,
    RS_TEST_EMPTY,
    RS_TEST_LANGUAGE,
    RS_TEST_DIRECTION,
    RS_TEST_POSITION,
    RS_TEST_ONLY,
    RS_TEST_IS,
    RS_TEST_NOT,
    RS_TEST_HAS,
    RS_TEST_SUBJECT /* Inside :has(), the element that it is asked of. */
} RsTestKind;

typedef struct RsSelectorTest {
    RsTestKind kind;
    RsText name, value;
    char comparison; /* Of an attribute: 0, '=', or the symbol before the '='. */
    bool ignores_case, is_in_any_namespace;
    RsNamespace space;
    bool is_from_end, is_of_type;
    int step, offset; /* The A and B of An+B. */
    RsSelector *arguments;

    /* A combinator's last search, which siblings need not repeat. */
    const RsElement *searched_from;
    int outcome;
} RsSelectorTest;

/* The tests are as written, so matching starts from the last. */
struct RsSelector {
    RsSelector *next; /* In a list. */
    RsSelectorTest *tests;
    size_t count;
    uint32_t specificity;
    RsPseudoElement pseudo;
    RsText text; /* NULL data if it depends on another rule. */
};

static inline bool rs_test_is_combinator(const RsSelectorTest *test)
{
    return test->kind <= RS_TEST_PREVIOUS_SIBLING;
}

/* An @namespace rule. */
typedef struct RsCssNamespace {
    const struct RsCssNamespace *earlier;
    RsText prefix; /* Empty for the default namespace. */
    RsNamespace space;
} RsCssNamespace;

/* `outer` is the list of the rule that this one is nested in, and `namespaces` the last such rule
 * of the sheet; either may be NULL. Returns NULL if any selector of the list is invalid, or after
 * recording a failure. */
RS_MUST_USE RsSelector *rs_selectors_parse(RsArena *arena, RsText text, RsSelector *outer,
                                           const RsCssNamespace *namespaces);

#endif
