#include "markup/css/property/variable.h"

#include <stdlib.h>

#include "markup/css/property/registration.h"

enum { LONGEST_VALUE = 1 << 20, LONGEST_CHAIN = 4 * RS_CSS_MOST_NESTING };

typedef enum State { UNRESOLVED, RESOLVING, RESOLVED } State;

typedef struct Variable {
    RsText name;
    RsText value; /* NULL data if it has none. */
    const RsDeclaration *declaration;
    State state;
} Variable;

/* Those of one element, by name. Once it is complete, all are resolved. */
struct RsVariables {
    const RsVariables *inherited;
    const RsVariables *heritage; /* What children get: itself, unless some are not inherited. */
    Variable *items;
    size_t count;
};

typedef struct Expansion {
    const RsStyle *style;
    RsBuffer *output;
    int depth;
} Expansion;

static bool substitute(Expansion expansion, RsText *value);
static bool expand(Expansion expansion, RsText text);

static int compare_names(const void *first, const void *second)
{
    RsText a = ((const Variable *)first)->name, b = ((const Variable *)second)->name;
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    return memcmp(a.data, b.data, a.length);
}

static int compare_names_and_order(const void *first, const void *second)
{
    int order = compare_names(first, second);
    if (order != 0)
        return order;
    return ((const Variable *)first)->declaration < ((const Variable *)second)->declaration ? -1
                                                                                            : 1;
}

static Variable *find(const RsVariables *variables, RsText name)
{
    Variable key = {.name = name}, *found = NULL;
    for (; variables && !found; variables = variables->inherited)
        found = bsearch(&key, variables->items, variables->count, sizeof key, compare_names);
    return found;
}

static RsText initial_value(const RsStyle *style, RsText name)
{
    const RsRegistration *registration = rs_registration_find(style->environment, name);
    return registration ? registration->initial : (RsText){NULL, 0};
}

static RsText value_among(const RsVariables *variables, const RsStyle *style, RsText name)
{
    const Variable *variable = find(variables, name);
    return variable ? variable->value : initial_value(style, name);
}

RsText rs_variables_get(const RsStyle *style, RsText name)
{
    return value_among(style->variables, style, name);
}

static bool has_font_unit(RsText rest, int depth)
{
    while (!rs_css_is_end(rest) && depth < RS_CSS_MOST_NESTING) {
        RsToken token = rs_token_take(&rest);
        if (token.kind == RS_TOKEN_DIMENSION
                ? rs_keyword_index(token.text, "em ex ch ic cap lh") >= 0
                : has_font_unit(token.content, depth + 1))
            return true;
    }
    return false;
}

/* A registered property whose value is invalid is unset. */
static void resolve(Expansion expansion, Variable *variable)
{
    const RsStyle *style = expansion.style;
    if (variable->state != UNRESOLVED)
        return;
    variable->state = RESOLVING;
    bool is_valid =
        !variable->declaration->has_variables || substitute(expansion, &variable->value);
    const RsRegistration *registration = rs_registration_find(style->environment, variable->name);
    if (registration && !(is_valid && rs_registration_allows(registration, style, variable->value)))
        variable->value = value_among(style->variables->inherited, style, variable->name);
    else if (!is_valid)
        variable->value = (RsText){NULL, 0};
    variable->state = RESOLVED;

    /* Variables are resolved before the font is known, so children inherit the unit itself. */
    if (registration && registration->is_inherited && !rs_text_is(registration->syntax, "*") &&
        has_font_unit(variable->value, 0))
        rs_warn(style->environment->context, (RsPlace){style->environment->options.file, 0, 0},
                "the property %.*s is measured in the font of each element that uses it",
                RS_TEXT_ARGS(variable->name));
}

static bool emit(Expansion expansion, RsText text)
{
    return expansion.output->count + text.length <= LONGEST_VALUE &&
           rs_buffer_append(expansion.style->environment->context, expansion.output, text.data,
                            text.length);
}

/* The environment has no variables, so env() always falls back. */
static bool expand_reference(Expansion expansion, RsText arguments)
{
    RsText name = rs_token_take(&arguments).text;
    Variable *variable = find(expansion.style->variables, name);
    if (variable && variable->state == RESOLVING)
        return false;
    if (variable)
        resolve(expansion, variable);
    RsText value = variable ? variable->value : initial_value(expansion.style, name);
    if (value.data)
        return emit(expansion, value);
    return rs_css_take_symbol(&arguments, ',') && expand(expansion, arguments);
}

static RsText between(const char *start, const char *end)
{
    return (RsText){start, (size_t)(end - start)};
}

/* Spaces keep what is substituted from running into the tokens around it. */
static bool expand(Expansion expansion, RsText text)
{
    if (++expansion.depth > LONGEST_CHAIN)
        return false;
    const char *copied = text.data;
    while (text.length > 0) {
        RsToken token = rs_token_take(&text);
        if (rs_token_is_function(&token, "var") || rs_token_is_function(&token, "env")) {
            if (!emit(expansion, between(copied, token.start)) || !emit(expansion, rs_text(" ")) ||
                !expand_reference(expansion, token.content) || !emit(expansion, rs_text(" ")))
                return false;
            copied = text.data;
        } else if (token.content.data) {
            if (!emit(expansion, between(copied, token.content.data)) ||
                !expand(expansion, token.content))
                return false;
            copied = token.content.data + token.content.length;
        }
    }
    return emit(expansion, between(copied, text.data));
}

static bool substitute(Expansion expansion, RsText *value)
{
    RsBuffer output = {0};
    expansion.output = &output;
    bool is_valid = expand(expansion, *value);
    if (is_valid)
        *value = (RsText){rs_arena_string(expansion.style->environment->arena,
                                          (const char *)output.items, output.count),
                          output.count};
    rs_free(output.items);
    return is_valid && value->data;
}

bool rs_variables_substitute(const RsStyle *style, RsText *value)
{
    return substitute((Expansion){.style = style}, value);
}

/* Among the declarations of one name, weakest first: the last, or the one that it reverts to. NULL
 * if the property is unset. */
static const Variable *find_winner(const Variable *first, const Variable *last)
{
    for (;;) {
        int keyword = rs_keyword_index(last->value, "unset revert revert-layer");
        if (keyword <= 0)
            return keyword < 0 ? last : NULL;
        RsCascadeLevel level = last->declaration->level;
        level = keyword == 1 ? rs_level_of_origin(level) : level;
        while (last->declaration->is_important || last->declaration->level >= level) {
            if (last == first)
                return NULL;
            last--;
        }
    }
}

static void keep_winners(RsVariables *own, const RsStyle *style)
{
    Variable *items = own->items;
    size_t count = own->count;
    qsort(items, count, sizeof *items, compare_names_and_order);
    own->count = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_names(&items[first], &items[end]) == 0)
            end++;
        const Variable *winner = find_winner(&items[first], &items[end - 1]);
        if (!winner)
            continue;
        Variable *kept = memmove(&items[own->count++], winner, sizeof *winner);
        int keyword = rs_keyword_index(kept->value, "initial inherit");
        if (keyword >= 0) {
            kept->value = value_among(keyword == 0 ? NULL : style->variables, style, kept->name);
            kept->state = RESOLVED;
        }
    }
}

/* Children see the initial values of those that are not inherited. */
static bool make_heritage(RsVariables *own, const RsCssEnvironment *environment)
{
    RsVariables heritage = {.inherited = own};
    for (size_t i = 0; i < own->count && environment->registrations.count > 0; i++) {
        const RsRegistration *registration = rs_registration_find(environment, own->items[i].name);
        if (!registration || registration->is_inherited)
            continue;
        if (!heritage.items)
            heritage.items = rs_arena_alloc(environment->arena, own->count, sizeof(Variable));
        if (!heritage.items)
            return false;
        heritage.items[heritage.count++] =
            (Variable){own->items[i].name, registration->initial, NULL, RESOLVED};
    }
    RsVariables *result =
        heritage.items ? rs_arena_copy(environment->arena, &heritage, 1, sizeof heritage) : own;
    if (result)
        own->heritage = result->heritage = result;
    return result != NULL;
}

bool rs_variables_extend(RsStyle *style, const RsDeclaration *declarations, size_t count)
{
    const RsVariables *inherited = style->variables ? style->variables->heritage : NULL;
    size_t custom_count = 0;
    for (size_t i = 0; i < count; i++)
        custom_count += !declarations[i].property;
    if (custom_count == 0) {
        style->variables = inherited;
        return true;
    }

    RsArena *arena = style->environment->arena;
    RsVariables *own = RS_ARENA_NEW(arena, RsVariables);
    Variable *items = rs_arena_alloc(arena, custom_count, sizeof *items);
    if (!own || !items)
        return false;
    *own = (RsVariables){inherited, own, items, 0};
    for (const RsDeclaration *next = declarations; next < declarations + count; next++) {
        if (!next->property)
            items[own->count++] = (Variable){next->name, next->value, next, UNRESOLVED};
    }
    keep_winners(own, style);
    style->variables = own;
    for (size_t i = 0; i < own->count; i++)
        resolve((Expansion){.style = style}, &items[i]);
    return make_heritage(own, style->environment) && rs_context_status(arena->context) == RS_OK;
}
