/* An element's style follows from its parent's and from the declarations that reach it. Those make
 * a key, so that a style is computed once for all the elements that are styled alike. */
#include "markup/css/cascade.h"

#include "markup/css/animation/effect.h"
#include "markup/css/property/hint.h"
#include "markup/css/rule/condition.h"
#include "markup/css/rule/default_sheet.h"
#include "markup/css/rule/precedence.h"
#include "markup/css/rule/sheet.h"
#include "markup/css/style/environment.h"

/* The cache starts afresh when it holds this much, so that unique styles do not pile up keys. */
enum { MOST_KEY_BYTES = 4 << 20 };

struct RsCascade {
    RsContext *context;
    RsArena arena;
    RsCssEnvironment environment;
    bool has_used_viewport;
    const RsStyle *initial;
    const RsStyle
        *root_container; /* What the root's children inherit from, if it is a container. */
    RsSheets sheets, defaults[RS_DEFAULTS_NONE];
    RsMatcher matcher;
    RsHintCache *hint_cache;
    const RsStyle **styles_in_place; /* By element, once any is asked for. */

    RsTable cache;
    RsArena cache_keys;
    size_t key_bytes;
    RsText last_key; /* The newest: a run of like siblings needs no hashing. */
    const RsStyle *last_style;

    /* Of the element being styled. */
    RsRules rules;
    RsDeclarations hints, inline_declarations, declarations;
    RsBuffer key;
};

static RsSheetSource author_source(const RsCascade *cascade, int line, const RsElement *owner)
{
    const RsCssOptions *options = &cascade->environment.options;
    return (RsSheetSource){RS_ORIGIN_AUTHOR, options->path, {options->file, line, 0}, owner};
}

static bool read_sheet_element(RsCascade *cascade, const RsElement *element)
{
    RsText type = rs_element_get(element, RS_ATTRIBUTE_TYPE);
    if ((type.length > 0 && !rs_text_is_folded(rs_text_trim(type), "text/css")) ||
        !rs_media_matches(rs_element_get(element, RS_ATTRIBUTE_MEDIA), cascade->initial))
        return true;

    RsSheetSource source = author_source(cascade, element->line, element->parent);
    if (element->kind == RS_ELEMENT_HTML_LINK)
        return !rs_text_is_folded(rs_element_get(element, RS_ATTRIBUTE_REL), "stylesheet") ||
               !rs_element_href(element).data ||
               rs_sheets_load(&cascade->sheets, rs_element_href(element), source);
    const RsElement *content = element->first;
    return !content || content->kind != RS_ELEMENT_CHARACTERS ||
           rs_sheets_add(&cascade->sheets, content->characters, source);
}

static bool read_sheets(RsCascade *cascade, const RsXmlDocument *document)
{
    RsText user_style = cascade->environment.options.user_style;
    RsSheetSource user = {.origin = RS_ORIGIN_USER, .owner = document->root};
    if (user_style.length > 0 && !rs_sheets_add_encoded(&cascade->sheets, user_style, user))
        return false;
    for (size_t i = 0; i < document->sheet_links.count; i++) {
        const RsSheetLink *link = &document->sheet_links.items[i];
        if (rs_media_matches(link->media, cascade->initial) &&
            !rs_sheets_load(&cascade->sheets, link->address,
                            author_source(cascade, link->line, document->root)))
            return false;
    }
    for (size_t i = 0; i < document->sheet_elements.count; i++) {
        if (!read_sheet_element(cascade, document->sheet_elements.items[i]))
            return false;
    }
    return rs_sheets_finish(&cascade->sheets);
}

RsStatus rs_cascade_new(RsContext *context, const RsXmlDocument *document,
                        const RsCssOptions *options, RsCascade **cascade)
{
    RsCascade *result = rs_alloc_zeroed(context, 1, sizeof *result);
    if (!result)
        return rs_context_status(context);
    result->context = context;
    rs_arena_init(&result->arena, context);
    rs_arena_init(&result->cache_keys, context);
    result->environment = (RsCssEnvironment){context, &result->arena, .options = *options,
                                             .has_used_viewport = &result->has_used_viewport};
    result->initial = rs_style_new_initial(&result->environment);
    result->hint_cache = rs_hint_cache_new(&result->arena, document);
    result->matcher = (RsMatcher){&result->arena, document, .target = options->target};
    result->sheets = (RsSheets){&result->environment, .initial = result->initial};
    for (size_t i = 0; i < RS_COUNT(result->defaults); i++)
        result->defaults[i] = result->sheets;

    if (!result->initial || !result->hint_cache || !read_sheets(result, document)) {
        rs_cascade_free(result);
        return rs_context_status(context);
    }
    *cascade = result;
    return RS_OK;
}

static void clear_cache(RsCascade *cascade)
{
    rs_table_release(&cascade->cache);
    rs_arena_release(&cascade->cache_keys);
    cascade->key_bytes = 0;
    cascade->last_key.length = 0;
}

void rs_cascade_free(RsCascade *cascade)
{
    if (!cascade)
        return;
    clear_cache(cascade);
    rs_sheets_release(&cascade->sheets);
    for (size_t i = 0; i < RS_COUNT(cascade->defaults); i++)
        rs_sheets_release(&cascade->defaults[i]);
    rs_table_release(&cascade->environment.registrations);
    rs_free(cascade->rules.items);
    rs_free(cascade->hints.items);
    rs_free(cascade->inline_declarations.items);
    rs_free(cascade->declarations.items);
    rs_free(cascade->key.items);
    rs_arena_release(&cascade->arena);
    rs_free(cascade);
}

static bool find_default_rules(RsCascade *cascade, const RsElement *element, RsPseudoElement pseudo)
{
    RsDefaultSheet sheet = rs_default_sheet_of(element);
    if (sheet == RS_DEFAULTS_NONE)
        return true;
    RsSheets *defaults = &cascade->defaults[sheet];
    if (defaults->rules[RS_PSEUDO_NONE].count == 0 &&
        (!rs_sheets_add(defaults, rs_default_sheet_text(sheet), (RsSheetSource){0}) ||
         !rs_sheets_finish(defaults)))
        return false;
    return rs_rule_index_find(&defaults->rules[pseudo], &cascade->matcher, element,
                              &cascade->rules);
}

static bool find_rules(RsCascade *cascade, const RsStyleSubject *subject, RsPseudoElement pseudo)
{
    RsRules *rules = &cascade->rules;
    if (!find_default_rules(cascade, subject->element, pseudo) ||
        !rs_rule_index_find(&cascade->sheets.rules[pseudo], &cascade->matcher, subject->element,
                            rules))
        return false;

    size_t kept = 0;
    for (size_t i = 0; i < rules->count; i++) {
        const RsRule *rule = rules->items[i];
        if (!rule->query || rs_container_query_holds(rule->query, subject->parent))
            rules->items[kept++] = rule;
    }
    rules->count = kept;
    return true;
}

static bool collect(RsCascade *cascade, const RsStyleSubject *subject, RsPseudoElement pseudo)
{
    const RsElement *element = subject->element;
    bool may_have_rules = cascade->sheets.rules[pseudo].count > 0 ||
                          element->name->space != RS_NAMESPACE_SVG ||
                          element->kind == RS_ELEMENT_SVG;
    cascade->rules.count = cascade->hints.count = 0;
    return (!may_have_rules || find_rules(cascade, subject, pseudo)) &&
           (pseudo != RS_PSEUDO_NONE ||
            rs_hints_collect(cascade->hint_cache, element, &cascade->hints));
}

static void put(RsBuffer *key, const void *data, size_t size)
{
    if (size > 0)
        memcpy(key->items + key->count, data, size);
    key->count += size;
}

static bool make_key(RsCascade *cascade, const RsElement *element, const RsStyle *parent,
                     RsText inline_style)
{
    const RsRules *rules = &cascade->rules;
    const RsDeclarations *hints = &cascade->hints;
    const uintptr_t head[] = {(uintptr_t)parent, element->name->space, rules->count, hints->count};
    size_t size = sizeof head + rules->count * sizeof *rules->items + inline_style.length;
    for (size_t i = 0; i < hints->count; i++)
        size += 2 * sizeof(uintptr_t) + hints->items[i].value.length;

    RsBuffer *key = &cascade->key;
    key->count = 0;
    if (!RS_ARRAY_RESERVE(cascade->context, key, size))
        return false;
    put(key, head, sizeof head);
    put(key, rules->items, rules->count * sizeof *rules->items);
    for (size_t i = 0; i < hints->count; i++) {
        const RsDeclaration *hint = &hints->items[i];
        const uintptr_t words[] = {(uintptr_t)hint->property, hint->value.length};
        put(key, words, sizeof words);
        put(key, hint->value.data, hint->value.length);
    }
    put(key, inline_style.data, inline_style.length);
    return true;
}

/* Browsers let lengths go without units in the "style" of SVG elements, but not of HTML's. */
static bool parse_inline_style(RsCascade *cascade, const RsElement *element, RsText text)
{
    cascade->inline_declarations.count = 0;
    while (text.length > 0) {
        RsDeclaration declaration;
        if (!rs_declaration_parse(rs_css_split(&text, ';'), &declaration))
            continue;
        declaration.allows_number = !rs_element_is_in(element, RS_NAMESPACE_HTML);
        if (!RS_ARRAY_APPEND(cascade->context, &cascade->inline_declarations, declaration))
            return false;
    }
    return true;
}

static RsText inline_style_of(const RsElement *element, RsPseudoElement pseudo)
{
    return pseudo == RS_PSEUDO_NONE ? rs_element_get(element, RS_ATTRIBUTE_STYLE)
                                    : (RsText){NULL, 0};
}

/* Each copy of an element may inherit from another style, and so parse the same values again. */
static bool count_parsing(RsCascade *cascade)
{
    enum { WORK_PER_VALUE = 50, WORK_PER_BYTE = 8 };
    size_t work = 0;
    for (size_t i = 0; i < cascade->declarations.count; i++)
        work += WORK_PER_VALUE + WORK_PER_BYTE * cascade->declarations.items[i].value.length;
    return rs_work_spend(cascade->context, (double)work) == RS_OK;
}

/* Of the rules and hints that were collected last. */
static const RsStyle *compute(RsCascade *cascade, const RsStyleSubject *subject,
                              RsPseudoElement pseudo, const RsDeclarations *animated)
{
    RsPrecedence order = {&cascade->matcher, &cascade->rules,
                          &cascade->hints,   &cascade->inline_declarations,
                          animated,          &cascade->declarations};
    rs_hints_finish(&cascade->hints);
    if (!parse_inline_style(cascade, subject->element, inline_style_of(subject->element, pseudo)) ||
        !rs_precedence_apply(&order) || !count_parsing(cascade))
        return NULL;
    return rs_style_compute(subject, &cascade->declarations);
}

static bool remember(RsCascade *cascade, const RsStyle *style)
{
    RsText key = rs_buffer_text(&cascade->key);
    if (cascade->key_bytes > MOST_KEY_BYTES)
        clear_cache(cascade);
    cascade->key_bytes += key.length;
    key.data = rs_arena_copy(&cascade->cache_keys, key.data, key.length, 1);
    if (!key.data)
        return false;
    cascade->last_key = key;
    cascade->last_style = style;
    return rs_table_set(cascade->context, &cascade->cache, key, (void *)style);
}

static const RsStyle *find_base_style(RsCascade *cascade, const RsStyleSubject *subject,
                                      RsPseudoElement pseudo)
{
    if (!collect(cascade, subject, pseudo) ||
        (pseudo != RS_PSEUDO_NONE && cascade->rules.count == 0) ||
        !make_key(cascade, subject->element, subject->parent,
                  inline_style_of(subject->element, pseudo)))
        return NULL;
    RsText key = rs_buffer_text(&cascade->key);
    const RsStyle *style = rs_text_equals(key, cascade->last_key)
                               ? cascade->last_style
                               : rs_table_get(&cascade->cache, key);
    if (style)
        return style;
    style = compute(cascade, subject, pseudo, &(RsDeclarations){0});
    return style && remember(cascade, style) ? style : NULL;
}

/* The values of SMIL come first, and CSS animations start from the style that those give. Finding
 * them may have styled other elements, so the rules are collected anew. */
static const RsStyle *animate(RsCascade *cascade, const RsStyleSubject *subject,
                              RsPseudoElement pseudo, const RsStyle *style, RsDeclarations *values)
{
    const RsCssOptions *options = &cascade->environment.options;
    if (subject->element->is_animated && options->animate && pseudo == RS_PSEUDO_NONE &&
        !options->animate(options->self, subject->element, subject->parent, style, values))
        return NULL;
    size_t count = values->count;
    if (count > 0)
        style =
            collect(cascade, subject, pseudo) ? compute(cascade, subject, pseudo, values) : NULL;

    if (!style || isnan(options->time) || style->display == RS_DISPLAY_NONE)
        return style;
    if (!rs_css_animations_sample(&cascade->sheets, subject, style, values))
        return NULL;
    if (values->count == count)
        return style;
    return collect(cascade, subject, pseudo) ? compute(cascade, subject, pseudo, values) : NULL;
}

static const RsStyle *find_style(RsCascade *cascade, const RsElement *element,
                                 RsPseudoElement pseudo, const RsStyle *parent)
{
    RsStyleSubject subject = {cascade->initial, parent, element};
    const RsStyle *style = find_base_style(cascade, &subject, pseudo);
    if (!style || (!element->is_animated && style->animation == cascade->initial->animation))
        return style;
    RsDeclarations values = {0};
    style = animate(cascade, &subject, pseudo, style, &values);
    rs_free(values.items);
    return style;
}

/* Any element may need the root for "rem", also in a file that is reached only by reference. */
static bool find_root_style(RsCascade *cascade)
{
    RsCssEnvironment *environment = &cascade->environment;
    const RsStyle *root =
        find_style(cascade, cascade->matcher.document->root, RS_PSEUDO_NONE, cascade->initial);
    environment->root = cascade->root_container = root;
    if (root && rs_style_is_container(root))
        cascade->root_container = rs_style_as_container(root, environment->options.viewport);
    return cascade->root_container != NULL;
}

const RsStyle *rs_cascade_style(RsCascade *cascade, const RsElement *element, const RsStyle *parent)
{
    if (!cascade->root_container && !find_root_style(cascade))
        return NULL;
    const RsStyle *root = cascade->environment.root;
    if (!parent && !element->parent)
        return root;
    if (parent == root)
        parent = cascade->root_container;
    return find_style(cascade, element, RS_PSEUDO_NONE, parent ? parent : cascade->initial);
}

const RsStyle *rs_cascade_pseudo_style(RsCascade *cascade, const RsElement *element,
                                       RsPseudoElement pseudo, const RsStyle *style)
{

    return find_style(cascade, element, pseudo, style);
}

const RsStyle *rs_cascade_style_in_place(RsCascade *cascade, const RsElement *element)
{
    if (!cascade->styles_in_place)
        cascade->styles_in_place = rs_arena_alloc(
            &cascade->arena, cascade->matcher.document->element_count, sizeof(const RsStyle *));
    const RsStyle **styles = cascade->styles_in_place;
    if (!styles)
        return NULL;

    /* The outermost ancestor without a style comes first, so that nothing recurses. */
    while (!styles[element->number]) {
        const RsElement *next = element;
        while (next->parent && !styles[next->parent->number])
            next = next->parent;
        styles[next->number] =
            rs_cascade_style(cascade, next, next->parent ? styles[next->parent->number] : NULL);
        if (!styles[next->number])
            return NULL;
    }
    return styles[element->number];
}

/* Looks only at the few rules that could start one, so that most elements need no style. */
static bool may_have_animation(RsCascade *cascade, const RsElement *element)
{
    RsText own = inline_style_of(element, RS_PSEUDO_NONE);
    for (; own.length > 0; own = rs_text_after(own, 1)) {
        if (rs_to_lower(own.data[0]) == 'a' && rs_text_starts_with_folded(own, "animation"))
            return true;
    }
    cascade->rules.count = 0;
    return rs_rule_index_find(&cascade->sheets.animating, &cascade->matcher, element,
                              &cascade->rules) &&
           cascade->rules.count > 0;
}

static bool is_displayed(RsCascade *cascade, const RsElement *element)
{
    for (; element; element = element->parent) {
        const RsStyle *style = rs_cascade_style_in_place(cascade, element);
        if (!style || style->display == RS_DISPLAY_NONE)
            return false;
    }
    return true;
}

static void visit_animations(const RsCascade *cascade, const RsStyle *style,
                             RsAnimationVisitor *visit, void *self)
{
    for (size_t i = 0; style && i < style->animation->names.count; i++) {
        RsCssAnimation animation = rs_css_animation_at(style->animation, i);
        if (!animation.is_paused && rs_sheets_keyframes(&cascade->sheets, animation.name))
            visit(self, animation.delay, animation.duration * (animation.alternates ? 2 : 1),
                  rs_css_animation_end(&animation));
    }
}

RsStatus rs_cascade_each_animation(RsCascade *cascade, RsAnimationVisitor *visit, void *self)
{
    const RsElement *root = cascade->matcher.document->root;
    for (const RsElement *element = root; element && rs_cascade_has_keyframes(cascade) &&
                                          rs_context_status(cascade->context) == RS_OK;
         element = rs_element_walk(element, root)) {
        if (element->kind == RS_ELEMENT_CHARACTERS || !may_have_animation(cascade, element) ||
            !is_displayed(cascade, element))
            continue;
        const RsStyle *style = rs_cascade_style_in_place(cascade, element);
        visit_animations(cascade, style, visit, self);
        for (RsPseudoElement pseudo = RS_PSEUDO_BEFORE;
             pseudo <= RS_PSEUDO_AFTER && rs_element_is_in(element, RS_NAMESPACE_HTML); pseudo++)
            visit_animations(cascade, rs_cascade_pseudo_style(cascade, element, pseudo, style),
                             visit, self);
    }
    return rs_context_status(cascade->context);
}

bool rs_cascade_has_keyframes(const RsCascade *cascade)
{
    return cascade->sheets.keyframes.count > 0;
}

bool rs_cascade_uses_viewport(const RsCascade *cascade)
{
    return cascade->has_used_viewport;
}

const RsWebFont *rs_cascade_font_faces(const RsCascade *cascade)
{
    return cascade->sheets.first_face;
}

const RsFontPalette *rs_cascade_font_palettes(const RsCascade *cascade)
{
    return cascade->sheets.last_palette;
}
