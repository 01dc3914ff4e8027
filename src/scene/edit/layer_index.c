#include "scene/edit/layer_index.h"

#include "scene/edit/derive.h"
#include "scene/edit/layers.h"
#include "scene/model/condition.h"

/* A group, and the way to it from the root. */
typedef struct Way {
    const RsGroup *group;
    struct Way *parent;
    struct Way *kept; /* Its copy in the index, once it has one. A copy names itself. */
    size_t depth;
} Way;

/* The groups that answer to one name, in the order of drawing. */
typedef struct Place {
    const Way *way;
    struct Place *next, *last;
} Place;

typedef struct Indexer {
    RsLayerIndex *index;
    bool has_marked_layers;
    Way *way;
} Indexer;

/* NULL on failure. */
static Way *keep_way(RsArena *arena, Way *way)
{
    if (!way->kept && (!way->parent || keep_way(arena, way->parent))) {
        Way copy = {way->group, way->parent ? way->parent->kept : NULL, NULL, way->depth};
        way->kept = rs_arena_copy(arena, &copy, 1, sizeof copy);
        if (way->kept)
            way->kept->kept = way->kept;
    }
    return way->kept;
}

static void add_place(const Indexer *indexer, const char *name)
{
    RsArena *arena = &indexer->index->arena;
    Place *first = name ? rs_table_get(&indexer->index->places, rs_text(name)) : NULL;
    /* What lies inside a group of this name comes along with it. */
    for (const Way *way = indexer->way; first && way; way = way->parent) {
        if (way->kept == first->last->way)
            return;
    }
    Place *place = name ? RS_ARENA_NEW(arena, Place) : NULL;
    if (!place || !(place->way = keep_way(arena, indexer->way)))
        return;
    if (first)
        first->last->next = place;
    else if (!rs_table_set(arena->context, &indexer->index->places, rs_text(name), first = place))
        return;
    first->last = place;
}

static bool add_term(void *indexer, const RsCondition *layer)
{
    add_place(indexer, layer->layer);
    return layer->is_on;
}

static void add_children(Indexer *indexer, Way *parent)
{
    for (const RsNode *node = parent->group->first; node; node = node->next) {
        Way way = {rs_node_as_group(node), parent, NULL, parent->depth + 1};
        if (!way.group || rs_context_status(indexer->index->arena.context) != RS_OK)
            continue;
        indexer->way = &way;
        if (rs_group_is_layer(way.group, indexer->has_marked_layers, way.depth == 1)) {
            add_place(indexer, way.group->label);
            add_place(indexer, node->id);
        }
        if (way.group->condition)
            rs_condition_holds(way.group->condition, add_term, indexer);
        add_children(indexer, &way);
    }
    indexer->way = NULL;
}

/* The index lasts as long as the scene, and is charged with it. If there is no room, it stays
 * empty. */
static void build(const RsScene *scene, RsLayerIndex *index)
{
    RsContext context;
    rs_context_branch(&context, scene->arena.context);
    context.is_cancelled = NULL;
    context.limits.values[RS_LIMIT_SECONDS] = INFINITY;
    rs_arena_init(&index->arena, &context);

    add_children(&(Indexer){index, rs_has_marked_layers(scene->root)}, &(Way){scene->root});
    if (rs_context_status(&context) != RS_OK) {
        rs_table_release(&index->places);
        index->places = (RsTable){0};
    }
    index->arena.context = NULL;
    index->is_built = true;
    rs_context_release(&context);
}

/* The empty copy of the group at the end of `way`, made if need be. NULL on failure. */
static RsGroup *copy_way(RsArena *arena, const Way *way, RsTable *copies)
{
    RsGroup *copy = rs_table_get(copies, RS_KEY_OF(way));
    if (copy)
        return copy;
    RsGroup *parent = way->parent ? copy_way(arena, way->parent, copies) : NULL;
    copy = parent || !way->parent ? rs_group_copy_empty(arena, way->group) : NULL;
    if (!copy || !rs_table_set(arena->context, copies, RS_KEY_OF(way), copy))
        return NULL;
    if (parent)
        rs_group_append(parent, &copy->node);
    return copy;
}

/* A tree of just these groups and those around them. NULL on failure. */
static const RsGroup *prune(RsArena *arena, const Place *first)
{
    const Way *top = first->way;
    while (top->parent)
        top = top->parent;
    RsTable copies = {0};
    const RsGroup *root = copy_way(arena, top, &copies);
    for (const Place *place = first; place && root; place = place->next) {
        RsGroup *parent = copy_way(arena, place->way->parent, &copies);
        if (!parent || !rs_group_append_copy(arena, parent, &place->way->group->node))
            root = NULL;
    }
    rs_table_release(&copies);
    return root;
}

/* The places of the one layer that is shown, if the index knows every name; otherwise NULL. */
static const Place *look_up(const RsScene *scene, RsNames shown, RsNames hidden)
{
    if (shown.count != 1)
        return NULL;
    RsLayerIndex *index = (RsLayerIndex *)&scene->layer_index;
    pthread_mutex_lock(&index->lock);
    if (!index->is_built)
        build(scene, index);
    pthread_mutex_unlock(&index->lock);

    for (size_t i = 0; i < hidden.count; i++)
        if (!rs_table_get(&index->places, rs_text(hidden.items[i])))
            return NULL;
    return rs_table_get(&index->places, rs_text(shown.items[0]));
}

RsStatus rs_scene_select_layers(RsArena *arena, const RsScene *scene, RsNames shown, RsNames hidden,
                                const RsGroup **result)
{
    const Place *places = look_up(scene, shown, hidden);
    if (!places)
        return rs_layers_select(arena, scene->root, shown, hidden, result);

    const RsGroup *root = prune(arena, places);
    return root ? rs_layers_arrange(arena, root, shown, hidden, result)
                : rs_context_status(arena->context);
}
