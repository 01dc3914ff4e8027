#include "css/rule_index.h"

#include <stdlib.h>

/* Looking through ancestors is only worth it once the element's own keys are this crowded. */
enum { CROWDED = 16 };

typedef struct Bucket {
    RsRule *rules;
    size_t count;
} Bucket;

typedef struct Choice {
    RsTable *table;
    RsText key;
    size_t cost;
    bool is_ancestral;
} Choice;

typedef struct Search {
    RsMatcher *matcher;
    const RsElement *element;
    RsRules *rules;
} Search;

/* RS_RULE_KEY_COUNT if the test gives no key. */
static RsRuleKey key_of(const RsSelectorTest *test, RsText *key)
{
    *key = test->name;
    if (test->kind == RS_TEST_ATTRIBUTE && test->comparison == '=' && !test->ignores_case) {
        *key = test->value;
        return RS_RULE_KEY_VALUE;
    }
    return test->kind == RS_TEST_ID          ? RS_RULE_KEY_ID
           : test->kind == RS_TEST_CLASS     ? RS_RULE_KEY_CLASS
           : test->kind == RS_TEST_ATTRIBUTE ? RS_RULE_KEY_ATTRIBUTE
           : test->kind == RS_TEST_TAG       ? RS_RULE_KEY_TAG
                                             : RS_RULE_KEY_COUNT;
}

/* Prefers the kinds of key that few elements share, and the keys that few rules have so far. */
static Choice choose_key(RsRuleIndex *index, const RsSelector *selector)
{
    Choice best = {.cost = SIZE_MAX};
    RsTable *tables = index->own;
    for (size_t i = selector->count; i-- > 0;) {
        const RsSelectorTest *test = &selector->tests[i];
        if (rs_test_is_combinator(test))
            tables = test->kind <= RS_TEST_PARENT ? index->ancestral : NULL;
        RsText key;
        RsRuleKey kind = key_of(test, &key);
        if (!tables || kind == RS_RULE_KEY_COUNT)
            continue;
        const Bucket *bucket = rs_table_get(&tables[kind], key);
        bool is_ancestral = tables == index->ancestral;
        size_t cost = kind + (bucket ? bucket->count : 0) + (is_ancestral ? CROWDED : 0);
        if (cost < best.cost)
            best = (Choice){&tables[kind], key, cost, is_ancestral};
    }
    return best;
}

bool rs_rule_index_add(RsRuleIndex *index, RsArena *arena, const RsRule *rule)
{
    RsRule *copy = rs_arena_copy(arena, rule, 1, sizeof *rule), **list = &index->unkeyed;
    if (!copy)
        return false;
    Choice choice = choose_key(index, rule->selector);
    if (choice.table) {
        Bucket *bucket = rs_table_get(choice.table, choice.key);
        if (!bucket)
            bucket = RS_ARENA_NEW(arena, Bucket);
        if (!bucket || !rs_table_set(arena->context, choice.table, choice.key, bucket))
            return false;
        bucket->count++;
        list = &bucket->rules;
    }
    index->own_count += choice.table && !choice.is_ancestral;
    index->ancestral_count += choice.is_ancestral;
    copy->order = index->count++;
    copy->next = *list;
    *list = copy;
    return true;
}

static void try_rules(const Search *search, const RsRule *rule)
{
    RsContext *context = search->matcher->arena->context;
    for (; rule; rule = rule->next) {
        if (rs_selector_matches(search->matcher, rule->selector, search->element) &&
            !RS_ARRAY_APPEND(context, search->rules, rule))
            return;
    }
}

static void try_key(const Search *search, const RsTable *table, RsText key)
{
    const Bucket *bucket = table->count > 0 ? rs_table_get(table, key) : NULL;
    if (bucket)
        try_rules(search, bucket->rules);
}

static void try_keys(const Search *search, const RsTable *tables, const RsElement *holder)
{
    try_key(search, &tables[RS_RULE_KEY_TAG], holder->name->local);
    for (uint32_t i = 0; i < holder->attribute_count; i++) {
        const RsXmlName *name = holder->attributes[i].name;
        RsText value = holder->attributes[i].value;
        try_key(search, &tables[RS_RULE_KEY_ATTRIBUTE], name->local);
        try_key(search, &tables[RS_RULE_KEY_VALUE], value);
        if (name->attribute == RS_ATTRIBUTE_ID)
            try_key(search, &tables[RS_RULE_KEY_ID], value);
        while (name->attribute == RS_ATTRIBUTE_CLASS && value.length > 0)
            try_key(search, &tables[RS_RULE_KEY_CLASS], rs_take_list_word(&value));
    }
}

static int compare_strength(const void *first, const void *second)
{
    const RsRule *a = *(const RsRule *const *)first, *b = *(const RsRule *const *)second;
    const size_t keys[][2] = {{a->origin, b->origin},
                              {a->layer, b->layer},
                              {a->selector->specificity, b->selector->specificity},
                              {a->order, b->order}};
    for (size_t i = 0; i < RS_COUNT(keys); i++) {
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    }
    return 0;
}

/* A rule is found twice if two ancestors have its key. */
static void sort_distinct(RsRules *rules, size_t first)
{
    if (rules->count - first < 2)
        return;
    qsort(rules->items + first, rules->count - first, sizeof *rules->items, compare_strength);
    size_t end = first + 1;
    for (size_t i = end; i < rules->count; i++) {
        if (rules->items[i] != rules->items[end - 1])
            rules->items[end++] = rules->items[i];
    }
    rules->count = end;
}

bool rs_rule_index_find(const RsRuleIndex *index, RsMatcher *matcher, const RsElement *element,
                        RsRules *rules)
{
    if (index->count == 0)
        return true;
    Search search = {matcher, element, rules};
    size_t first = rules->count;
    try_rules(&search, index->unkeyed);
    if (index->own_count > 0)
        try_keys(&search, index->own, element);
    for (const RsElement *ancestor = element->parent;
         ancestor && index->ancestral_count > 0 && rs_matcher_charge(matcher, 1);
         ancestor = ancestor->parent)
        try_keys(&search, index->ancestral, ancestor);
    sort_distinct(rules, first);
    return rs_context_status(matcher->arena->context) == RS_OK;
}

void rs_rule_index_release(RsRuleIndex *index)
{
    for (int kind = 0; kind < RS_RULE_KEY_COUNT; kind++) {
        rs_table_release(&index->own[kind]);
        rs_table_release(&index->ancestral[kind]);
    }
}
