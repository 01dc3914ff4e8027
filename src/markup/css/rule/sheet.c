#include "markup/css/rule/sheet.h"

#include "markup/css/property/registration.h"
#include "markup/css/rule/override.h"
#include "markup/css/rule/rebase.h"
#include "markup/css/style/environment.h"
#include "markup/xml/encoding.h"

enum { MOST_FILES = 256, MOST_NAMESPACES = 64 };

/* What surrounds the rules being read. */
typedef struct Scope {
    RsSheets *sheets;
    RsSheetSource source;
    const struct Scope *importer;
    RsSelector *selectors; /* Of the enclosing style rule, if any. */
    RsCascadeLayer *layer;
    const RsSelectorScope *bounds; /* Of the enclosing @scope, if any. */
    const RsContainerQuery *query; /* Of the enclosing @container, if any. */
    const RsCssNamespace *namespaces;
    int namespace_count, depth;
    RsText folder; /* Of a linked sheet; otherwise empty. */
} Scope;

/* A declaration or an at-rule that ends at a semicolon, or a rule with its block. */
typedef struct Item {
    RsText prelude, block;
} Item;

static bool read_items(Scope scope, RsText text);

static RsContext *context_of(const Scope *scope)
{
    return scope->sheets->environment->context;
}

static bool is_importing(const Scope *scope, const char *path)
{
    while (scope && !(scope->source.base && strcmp(scope->source.base, path) == 0))
        scope = scope->importer;
    return scope != NULL;
}

/* `file` is for messages. */
static bool read_encoded(Scope scope, RsText bytes, const char *file)
{
    RsBuffer storage = {0};
    RsText text;
    bool is_decoded = rs_encoding_decode(context_of(&scope), bytes, file, &storage, &text) == RS_OK;
    text.data = is_decoded
                    ? rs_arena_string(scope.sheets->environment->arena, text.data, text.length)
                    : NULL;
    rs_free(storage.items);
    return text.data && read_items(scope, text);
}

static RsStatus read_resource(const Scope *scope, const RsResource *resource)
{
    RsContext *context = context_of(scope);
    const char *path = resource->path;
    Scope inner = *scope;
    inner.importer = scope;
    inner.namespaces = NULL;
    if (path && is_importing(scope, path))
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "'%s' imports itself", path);
    if (path)
        inner.source.base = rs_arena_string(scope->sheets->environment->arena, path, strlen(path));

    if (path && inner.source.base)
        inner.folder = (RsText){inner.source.base, (size_t)(strrchr(path, '/') - path) + 1};
    if (rs_context_status(context) == RS_OK)
        read_encoded(inner, rs_buffer_text(&resource->bytes), path);
    return rs_context_status(context);
}

static bool load(const Scope *scope, RsText address)
{
    RsSheets *sheets = scope->sheets;
    RsContext *context = context_of(scope);
    if (++sheets->file_count > MOST_FILES) {
        rs_warn(context, scope->source.place, "only the first %d style sheets are read",
                MOST_FILES);
        return true;
    }
    RsResource resource = {0};
    RsStatus status = rs_resource_load(context, sheets->environment->options.policy,
                                       scope->source.base, address, &resource);
    if (status == RS_OK)
        status = read_resource(scope, &resource);
    rs_resource_release(&resource);
    return status == RS_OK ||
           rs_context_recover(context, scope->source.place, "a style sheet is skipped") == RS_OK;
}

static bool enter_layer(Scope *scope, RsText name)
{
    scope->layer = rs_layers_enter(&scope->sheets->layers, scope->sheets->environment->arena,
                                   scope->layer, name);
    return scope->layer != NULL;
}

static bool read_layer(Scope scope, RsText names, RsText block)
{
    if (block.data)
        return enter_layer(&scope, names) && read_items(scope, block);
    while (names.length > 0) {
        Scope unused = scope;
        if (!enter_layer(&unused, rs_css_split(&names, ',')))
            return false;
    }
    return true;
}

/* A url() or a string. */
static bool take_address(RsText *rest, RsText *address)
{
    if (rs_css_take_url(rest, address))
        return true;
    RsToken string = rs_token_take(rest);
    *address = string.text;
    return string.kind == RS_TOKEN_STRING;
}

static bool read_namespace(Scope *scope, RsText rest)
{
    RsCssNamespace rule = {.earlier = scope->namespaces};
    RsText uri;
    if (rs_token_peek(rest).kind == RS_TOKEN_WORD)
        rule.prefix = rs_token_take(&rest).text;
    if (!take_address(&rest, &uri))
        return true;
    if (++scope->namespace_count > MOST_NAMESPACES) {
        rs_warn(context_of(scope), scope->source.place,
                "only the first %d @namespace rules of a sheet are read", MOST_NAMESPACES);
        return true;
    }

    rule.space = rs_namespace_of_uri(uri);
    scope->namespaces = rs_arena_copy(scope->sheets->environment->arena, &rule, 1, sizeof rule);
    return scope->namespaces != NULL;
}

static bool read_import(Scope scope, RsText rest)
{
    RsSheets *sheets = scope.sheets;
    RsText address;
    if (!take_address(&rest, &address))
        return true;
    RsToken next = rs_token_peek(rest);
    if (rs_text_is_folded(next.text, "layer")) {
        rs_token_take(&rest);
        if (!enter_layer(&scope, next.content.data ? next.content : rs_text("")))
            return false;
        next = rs_token_peek(rest);
    }
    if (rs_token_is_function(&next, "supports")) {
        rs_token_take(&rest);
        RsText condition = {next.content.data - 1, (size_t)(rest.data - next.content.data) + 1};
        if (!rs_supports_matches(condition, sheets->initial))
            return true;
    }
    if (!rs_media_matches(rest, sheets->initial))
        return true;
    address = rs_css_unescape(sheets->environment->arena, address);
    return address.data && load(&scope, address);
}

static void read_font_face(const Scope *scope, RsText block)
{
    RsSheets *sheets = scope->sheets;
    RsWebFont *face = rs_font_face_parse(sheets->environment->arena, block, sheets->initial);
    if (!face)
        return;
    face->base = scope->source.base;
    face->place = scope->source.place;
    if (sheets->last_face)
        sheets->last_face->next = face;
    else
        sheets->first_face = face;
    sheets->last_face = face;
}

static bool read_keyframes(const Scope *scope, Item item)
{
    RsTable *table = &scope->sheets->keyframes;
    RsText name = rs_token_peek(item.prelude).text;
    if (name.length == 0)
        return true;
    RsKeyframes keyframes = {item.block, scope->layer, .earlier = rs_table_get(table, name)};
    if (keyframes.earlier && keyframes.earlier->layer == scope->layer)
        keyframes.earlier = keyframes.earlier->earlier;
    void *copy = rs_arena_copy(scope->sheets->environment->arena, &keyframes, 1, sizeof keyframes);
    return copy && rs_table_set(context_of(scope), table, name, copy);
}

/* What the block holds is read as if it were nested in a rule for the root of the scope. */
static bool read_scope(Scope scope, Item item)
{
    RsArena *arena = scope.sheets->environment->arena;
    RsSelectorScope bounds = {.outer = scope.bounds, .root = scope.source.owner};
    RsSelector *root = rs_selectors_parse(arena, rs_text("&"), NULL, NULL);
    if (rs_token_peek(item.prelude).symbol == '(') {
        bounds.roots = rs_selectors_parse(arena, rs_token_take(&item.prelude).content,
                                          scope.selectors, scope.namespaces);
        root = bounds.roots ? root : NULL;
    }
    if (root && rs_css_take_word(&item.prelude, "to")) {
        bounds.limits =
            rs_selectors_parse(arena, rs_token_take(&item.prelude).content, root, scope.namespaces);
        root = bounds.limits ? root : NULL;
    }
    if (!root || !rs_css_is_end(item.prelude))
        return true;
    scope.selectors = root;
    scope.bounds = rs_arena_copy(arena, &bounds, 1, sizeof bounds);
    return scope.bounds && read_items(scope, item.block);
}

static bool read_container(Scope scope, Item item)
{
    RsContainerQuery query = {scope.query, item.prelude};
    scope.query = rs_arena_copy(scope.sheets->environment->arena, &query, 1, sizeof query);
    return scope.query && read_items(scope, item.block);
}

static void read_font_palette(RsSheets *sheets, Item item)
{
    RsFontPalette *palette = rs_font_palette_parse(sheets->environment->arena, item.prelude,
                                                   item.block, sheets->initial);
    if (!palette)
        return;
    palette->earlier = sheets->last_palette;
    sheets->last_palette = palette;
}

static bool read_at_rule(Scope scope, Item item)
{
    enum {
        IMPORT,
        LAYER,
        MEDIA,
        SUPPORTS,
        KEYFRAMES,
        SCOPE,
        CONTAINER,
        PROPERTY,
        FONT_FACE,
        PALETTE
    };
    RsSheets *sheets = scope.sheets;
    RsText name = rs_token_take(&item.prelude).text;
    switch (rs_keyword_index(
        name, "import layer media supports keyframes|-webkit-keyframes scope container "
              "property font-face font-palette-values")) {
    case IMPORT:
        return scope.selectors || read_import(scope, item.prelude);
    case LAYER:
        return read_layer(scope, item.prelude, item.block);
    case MEDIA:
        return !rs_media_matches(item.prelude, sheets->initial) || read_items(scope, item.block);
    case SUPPORTS:
        return !rs_supports_matches(item.prelude, sheets->initial) || read_items(scope, item.block);
    case KEYFRAMES:
        return read_keyframes(&scope, item);
    case SCOPE:
        return read_scope(scope, item);
    case CONTAINER:
        return read_container(scope, item);
    case PROPERTY:
        return rs_registration_add(sheets->environment, rs_token_peek(item.prelude).text,
                                   item.block);
    case FONT_FACE:
        read_font_face(&scope, item.block);
        return true;
    case PALETTE:
        read_font_palette(sheets, item);
        return true;
    default:
        return true;
    }
}

static bool read_rule(Scope scope, Item item)
{
    if (rs_token_peek(item.prelude).kind == RS_TOKEN_AT_WORD)
        return read_at_rule(scope, item);
    scope.selectors = rs_selectors_parse(scope.sheets->environment->arena, item.prelude,
                                         scope.selectors, scope.namespaces);
    return !scope.selectors || read_items(scope, item.block);
}

static Item take_item(RsText *rest, bool is_in_rule)
{
    /* The marks that once hid a sheet from browsers that knew no CSS. */
    *rest = rs_text_trim(*rest);
    while (rs_text_starts_with(*rest, "<!--") || rs_text_starts_with(*rest, "-->"))
        *rest = rs_text_trim(rs_text_after(*rest, rest->data[0] == '<' ? 4 : 3));

    const char *start = rest->data;
    RsToken token = rs_token_take(rest);
    bool may_be_statement = is_in_rule || token.kind == RS_TOKEN_AT_WORD;
    bool is_custom = is_in_rule && rs_text_starts_with(token.text, "--");
    while (token.kind != RS_TOKEN_END && (token.symbol != '{' || is_custom) &&
           (token.symbol != ';' || !may_be_statement))
        token = rs_token_take(rest);
    return (Item){{start, (size_t)(token.start - start)}, token.content};
}

/* Makes the declarations so far into a rule for each of the scope's selectors. */
static bool flush(const Scope *scope, RsDeclarations *declarations)
{
    RsArena *arena = scope->sheets->environment->arena;
    RsRule rule = {.count = declarations->count,
                   .origin = scope->source.origin,
                   .layer = scope->layer,
                   .scope = scope->bounds,
                   .query = scope->query};
    if (rule.count == 0)
        return true;
    declarations->count = 0;
    rule.declarations =
        rs_arena_copy(arena, declarations->items, rule.count, sizeof(RsDeclaration));
    for (rule.selector = scope->selectors; rule.selector; rule.selector = rule.selector->next) {
        if (!rule.declarations || !RS_ARRAY_APPEND(arena->context, &scope->sheets->pending, rule))
            return false;
    }
    return true;
}

static bool read_item(Scope *scope, Item item, RsDeclarations *declarations)
{
    RsText rest = item.prelude;
    if (!item.block.data && rs_css_take_symbol(&rest, '@') && rs_css_take_word(&rest, "namespace"))
        return read_namespace(scope, rest);
    if (item.block.data || !scope->selectors)
        return flush(scope, declarations) && read_rule(*scope, item) &&
               rs_context_poll(context_of(scope)) == RS_OK;

    RsDeclaration declaration;
    if (!rs_declaration_parse(item.prelude, &declaration))
        return true;
    return rs_css_rebase(scope->sheets->environment->arena, scope->folder, &declaration.value) &&
           RS_ARRAY_APPEND(context_of(scope), declarations, declaration);
}

static bool read_items(Scope scope, RsText text)
{
    if (++scope.depth > RS_CSS_MOST_NESTING)
        return true;
    RsDeclarations declarations = {0};
    bool is_going = true;
    while (is_going && !rs_css_is_end(text))
        is_going = read_item(&scope, take_item(&text, scope.selectors != NULL), &declarations);
    is_going = is_going && flush(&scope, &declarations);
    rs_free(declarations.items);
    return is_going;
}

bool rs_sheets_add(RsSheets *sheets, RsText text, RsSheetSource source)
{
    return read_items((Scope){sheets, source, .layer = &sheets->layers.top}, text);
}

bool rs_sheets_add_encoded(RsSheets *sheets, RsText bytes, RsSheetSource source)
{
    return read_encoded((Scope){sheets, source, .layer = &sheets->layers.top}, bytes, NULL);
}

bool rs_sheets_load(RsSheets *sheets, RsText address, RsSheetSource source)
{
    return load(&(Scope){sheets, source, .layer = &sheets->layers.top}, address);
}

static bool names_animation(const RsRule *rule)
{
    for (size_t i = 0; i < rule->count; i++) {
        const RsProperty *property = rule->declarations[i].property;
        if (property && property->part == RS_PART_ANIMATION)
            return true;
    }
    return false;
}

bool rs_sheets_finish(RsSheets *sheets)
{
    RsArena *arena = sheets->environment->arena;
    rs_layers_rank(&sheets->layers);
    bool is_going =
        rs_rules_drop_overridden(sheets->pending.items, sheets->pending.count, sheets->initial);
    for (size_t i = 0; i < sheets->pending.count && is_going; i++) {
        const RsRule *rule = &sheets->pending.items[i];
        if (rule->count > 0)
            is_going = rs_rule_index_add(&sheets->rules[rule->selector->pseudo], arena, rule);
        if (is_going && sheets->keyframes.count > 0 && names_animation(rule))
            is_going = rs_rule_index_add(&sheets->animating, arena, rule);
    }
    rs_free(sheets->pending.items);
    memset(&sheets->pending, 0, sizeof sheets->pending);
    return is_going;
}

RsKeyframes *rs_sheets_keyframes(const RsSheets *sheets, RsText name)
{
    RsKeyframes *best = name.length > 0 ? rs_table_get(&sheets->keyframes, name) : NULL;
    for (RsKeyframes *other = best; other; other = other->earlier)
        best = other->layer->rank > best->layer->rank ? other : best;
    return best;
}

void rs_sheets_release(RsSheets *sheets)
{
    for (int pseudo = 0; pseudo < RS_PSEUDO_COUNT; pseudo++)
        rs_rule_index_release(&sheets->rules[pseudo]);
    rs_rule_index_release(&sheets->animating);
    rs_free(sheets->pending.items);
    rs_layers_release(&sheets->layers);
    rs_table_release(&sheets->keyframes);
}
