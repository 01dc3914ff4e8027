#include "scene/edit/layers.h"

#include <stdio.h>
#include <string.h>

#include "core/base/text.h"
#include "scene/edit/derive.h"
#include "scene/model/condition.h"

/* A walk in search of the layers with one name. */
typedef struct Search {
    RsArena *arena;
    const RsGroup *root;
    bool has_marked_layers;
    RsNames shown, hidden;
    const char *name;
    int depth; /* 0 among the root's children. */
    bool is_found;
} Search;

bool rs_has_marked_layers(const RsGroup *parent)
{
    for (const RsNode *node = parent->first; node; node = node->next) {
        const RsGroup *group = rs_node_as_group(node);
        if (group &&
            (group->role == RS_ROLE_LAYER || group->condition || rs_has_marked_layers(group)))
            return true;
    }
    return false;
}

bool rs_group_is_layer(const RsGroup *group, bool has_marked_layers, bool is_top_level)
{
    if (has_marked_layers)
        return group->role == RS_ROLE_LAYER;
    return is_top_level && group->role == RS_ROLE_NONE && group->node.id;
}

static bool name_term(void *collector, const RsCondition *layer)
{
    rs_names_add(collector, layer->layer);
    return layer->is_on;
}

static void name_layer(const void *self, const RsNode *node, const RsGroup *parent,
                       RsNameCollector *collector)
{
    const Search *search = self;
    const RsGroup *group = rs_node_as_group(node);
    if (group && rs_group_is_layer(group, search->has_marked_layers, parent == search->root))
        rs_names_add(collector, group->label ? group->label : node->id);
    if (group && group->condition)
        rs_condition_holds(group->condition, name_term, collector);
}

RsStatus rs_layers_list(RsArena *arena, const RsGroup *root, RsNames *names)
{
    Search search = {arena, root, rs_has_marked_layers(root)};
    return rs_names_collect(arena, root, name_layer, &search, names);
}

static bool matches(Search *search, const RsGroup *group)
{
    bool is_match = rs_group_is_layer(group, search->has_marked_layers, search->depth == 0) &&
                    ((group->label && strcmp(group->label, search->name) == 0) ||
                     (group->node.id && strcmp(group->node.id, search->name) == 0));

    search->is_found |= is_match;
    return is_match;
}

/* One more than the place of its last mention; 0 if there is none. */
static size_t rank_in(RsNames names, const char *name)
{
    size_t rank = names.count;
    while (rank > 0 && strcmp(names.items[rank - 1], name) != 0)
        rank--;
    return rank;
}

/* What a condition comes to with the chosen layers. */
typedef struct Verdict {
    Search *search;
    bool keeps_others; /* As the document has them; otherwise they are off. */
    bool names_it, holds;
    size_t rank; /* Of the topmost shown layer that it names. */
} Verdict;

static bool is_chosen(void *self, const RsCondition *layer)
{
    Verdict *verdict = self;
    size_t rank = rank_in(verdict->search->shown, layer->layer);
    verdict->names_it |= strcmp(layer->layer, verdict->search->name) == 0;
    verdict->rank = rank > verdict->rank ? rank : verdict->rank;
    return rank_in(verdict->search->hidden, layer->layer) == 0 &&
           (rank > 0 || (verdict->keeps_others && layer->is_on));
}

static Verdict judge(Search *search, const RsGroup *group, bool keeps_others)
{
    Verdict verdict = {search, keeps_others};
    if (group->condition)
        verdict.holds = rs_condition_holds(group->condition, is_chosen, &verdict);
    search->is_found |= verdict.names_it;
    return verdict;
}

/* NULL on failure. */
static const RsNode *with_visibility(RsArena *arena, const RsGroup *group, bool is_shown)
{
    RsGroup *copy = (RsGroup *)rs_node_copy(arena, &group->node);
    if (copy)
        copy->is_hidden = !is_shown;
    return (const RsNode *)copy;
}

static const RsGroup *descend(Search *search, const RsGroup *group, RsDerive *derive)
{
    search->depth++;
    group = rs_group_derive(search->arena, group, derive, search);
    search->depth--;
    return group;
}

static const RsNode *leave_out_layer(void *self, const RsNode *node)
{
    const RsGroup *group = rs_node_as_group(node);

    if (!group)
        return node;
    Search *search = self;
    Verdict verdict = judge(search, group, true);
    if (matches(search, group) || !(group = descend(search, group, leave_out_layer)))
        return NULL;
    return verdict.names_it ? with_visibility(search->arena, group, verdict.holds) : &group->node;
}

/* The groups around the layer stay, for their transforms, clips and opacity. */
static const RsNode *keep_only_layer(void *self, const RsNode *node)
{
    Search *search = self;
    const RsGroup *group = rs_node_as_group(node);

    if (!group)
        return NULL;

    /* What depends on several layers is drawn with the topmost of them. */
    Verdict verdict = judge(search, group, false);
    bool is_kept =
        verdict.names_it && verdict.holds && verdict.rank == rank_in(search->shown, search->name);
    if (!matches(search, group) && !is_kept)
        group = descend(search, group, keep_only_layer);
    return group && group->first ? with_visibility(search->arena, group, true) : NULL;
}

static RsStatus fail_unknown(const Search *search)
{
    char known[RS_MESSAGE_SIZE] = "";
    RsNames names;
    RsStatus status = rs_layers_list(search->arena, search->root, &names);
    if (status != RS_OK)
        return status;

    for (size_t i = 0, length = 0; i < names.count && length < sizeof known; i++)
        length += (size_t)snprintf(known + length, sizeof known - length, "%s\"%.*s\"",
                                   i > 0 ? ", " : "", RS_TEXT_ARGS(rs_text(names.items[i])));
    return rs_fail(search->arena->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                   "there is no layer \"%.*s\"; %s%s", RS_TEXT_ARGS(rs_text(search->name)),
                   names.count > 0 ? "the layers are " : "the document has no layers", known);
}

/* The whole tree with `derive` applied for a name that must be known. NULL on failure. */
static const RsGroup *derive_for_name(Search *search, const char *name, RsDerive *derive)
{
    search->name = name;
    search->is_found = false;

    const RsGroup *derived = rs_group_derive(search->arena, search->root, derive, search);
    if (derived && !search->is_found)
        fail_unknown(search);
    return rs_context_poll(search->arena->context) == RS_OK ? derived : NULL;
}

static const RsGroup *stack_layers(Search *search, RsNames names)
{
    RsGroup *stack = rs_group_copy_empty(search->arena, search->root);

    for (size_t i = 0; stack && i < names.count; i++) {
        const RsGroup *kept = derive_for_name(search, names.items[i], keep_only_layer);
        if (!kept)
            return NULL;
        for (const RsNode *node = kept->first; node; node = node->next) {
            if (!rs_group_append_copy(search->arena, stack, node))
                return NULL;
        }
    }
    return stack;
}

static Search start_search(RsArena *arena, const RsGroup *root, RsNames shown, RsNames hidden)
{
    return (Search){arena, root, shown.count + hidden.count > 0 && rs_has_marked_layers(root),
                    shown, hidden};
}

RsStatus rs_layers_arrange(RsArena *arena, const RsGroup *root, RsNames shown, RsNames hidden,
                           const RsGroup **result)
{
    Search search = start_search(arena, root, shown, hidden);
    const RsGroup *tree = shown.count > 0 ? stack_layers(&search, shown) : root;
    for (size_t i = 0; tree && i < hidden.count; i++) {
        search.name = hidden.items[i];
        tree = rs_group_derive(arena, tree, leave_out_layer, &search);
    }
    *result = tree;
    return rs_context_status(arena->context);
}

RsStatus rs_layers_select(RsArena *arena, const RsGroup *root, RsNames shown, RsNames hidden,
                          const RsGroup **result)
{
    RsStatus status = rs_layers_arrange(arena, root, shown, hidden, result);

    /* A layer to hide is checked in the whole tree, since it need not be among those shown. */
    Search search = start_search(arena, root, shown, hidden);
    for (size_t i = 0; status == RS_OK && i < hidden.count; i++)
        if (!derive_for_name(&search, hidden.items[i], leave_out_layer))
            status = rs_context_status(arena->context);
    return status;
}
