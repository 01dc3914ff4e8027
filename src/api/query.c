/* Answers questions about a page: its layers, its elements, where they lie, and its picture's size.
 */
#include "api/picture.h"
#include "core/base/table.h"
#include "scene/edit/derive.h"
#include "scene/edit/element.h"
#include "scene/model/bounds.h"

typedef struct Listing {
    const RastrumPage *page;
    RastrumNameFunction *visit;
    void *user;
} Listing;

/* NULL on failure. */
static const RsGroup *listed_root(RsCall *call, const Listing *listing)
{
    if (!listing->visit) {
        rs_call_fail_missing(call, "function that takes names");
        return NULL;
    }
    const RsPageContent *content = rs_page_content(call, listing->page);
    return content ? content->built.scene->root : NULL;
}

/* Adds the names to `seen`, and visits those that were not in it if `listing` is given. */
static RsStatus visit_unseen(RsContext *context, RsNames names, RsTable *seen, Listing *listing)
{
    for (size_t i = 0; i < names.count; i++) {
        RsText name = rs_text(names.items[i]);
        if (listing && !rs_table_get(seen, name))
            listing->visit(listing->user, name.data);
        if (!rs_table_set(context, seen, name, seen))
            break;
    }
    return rs_context_status(context);
}

static RsStatus list_layers(RsCall *call, void *self)
{
    Listing *listing = self;
    const RsOrigin *origin = listing->page ? listing->page->origin : NULL;
    if (origin && !origin->opened.has_layers)
        listing->page = rs_page_outline(call, listing->page);
    const RsGroup *root = listed_root(call, listing);
    if (!root)
        return rs_context_status(call->context);

    /* Choosing the layers checks their names. */
    const RsGroup *chosen;
    RsNames names = call->settings->shown_layers, hidden = call->settings->hidden_layers;
    RsStatus status = rs_layers_select(&call->scratch, root, names, hidden, &chosen);
    if (status == RS_OK && names.count == 0)
        status = rs_layers_list(&call->scratch, root, &names);

    RsTable seen = {0};
    if (status == RS_OK)
        status = visit_unseen(call->context, hidden, &seen, NULL);
    if (status == RS_OK)
        status = visit_unseen(call->context, names, &seen, listing);
    rs_table_release(&seen);
    return status;
}

RastrumStatus rastrum_page_list_layers(RastrumContext *context, const RastrumPage *page,
                                       RastrumNameFunction *visit, void *user)
{
    return rs_call_run(context, list_layers, &(Listing){page, visit, user});
}

static RsStatus list_ids(RsCall *call, void *self)
{
    Listing *listing = self;
    listing->page = rs_page_outline(call, listing->page);
    const RsGroup *root = listed_root(call, listing);
    if (!root)
        return rs_context_status(call->context);

    RsNames ids;
    RsStatus status = rs_elements_list(&call->scratch, root, &ids);
    for (size_t i = 0; status == RS_OK && i < ids.count; i++)
        listing->visit(listing->user, ids.items[i]);
    return status;
}

RastrumStatus rastrum_page_list_ids(RastrumContext *context, const RastrumPage *page,
                                    RastrumNameFunction *visit, void *user)
{
    return rs_call_run(context, list_ids, &(Listing){page, visit, user});
}

typedef struct BoxListing {
    const RastrumPage *page;
    RastrumBoxFunction *visit;
    void *user;
    RsContext *context;
    RsTable seen;
} BoxListing;

/* An element is measured as if it were shown. */
static RastrumBox measure(RsContext *context, const RsNode *node, RsMatrix transform)
{
    RsGroup shown;
    if (rs_node_as_group(node)) {
        shown = *rs_node_as_group(node);
        shown.is_hidden = false;
        node = &shown.node;
    }
    RsBox box = rs_node_bounds(context, node, transform, RS_BOUNDS_PAINTED);
    return rs_box_is_nothing(box) ? (RastrumBox){0} : rs_box_to_public(box);
}

static void visit_node(BoxListing *listing, const RsNode *node, RsMatrix around)
{
    RsContext *context = listing->context;
    RsMatrix transform = rs_matrix_multiply(around, node->transform);
    if (node->id && !rs_table_get(&listing->seen, rs_text(node->id))) {
        RastrumBox box = measure(context, node, transform);
        if (rs_table_set(context, &listing->seen, rs_text(node->id), listing) &&
            rs_context_poll(context) == RS_OK)
            listing->visit(listing->user, node->id, box);
    }

    const RsGroup *group = rs_node_as_group(node);
    for (const RsNode *child = group ? group->first : NULL;
         child && rs_context_status(context) == RS_OK; child = child->next)
        visit_node(listing, child, transform);
}

static RsStatus list_boxes(RsCall *call, void *self)
{
    BoxListing *listing = self;
    if (!listing->visit)
        return rs_call_fail_missing(call, "function that takes boxes");
    const RsPageContent *content = rs_page_content(call, listing->page);
    if (!content)
        return rs_context_status(call->context);

    const RsScene *scene = content->built.scene;
    listing->context = call->context;
    visit_node(listing, &scene->root->node,
               rs_matrix_scaling(rs_page_scale(scene), rs_page_scale(scene)));
    rs_table_release(&listing->seen);
    return rs_context_status(call->context);
}

RastrumStatus rastrum_page_list_boxes(RastrumContext *context, const RastrumPage *page,
                                      RastrumBoxFunction *visit, void *user)
{
    return rs_call_run(context, list_boxes, &(BoxListing){page, visit, user});
}

typedef struct Query {
    const RastrumPage *page;
    const char *id;
    RsBox box;
} Query;

static RsStatus find_bounds(RsCall *call, void *self)
{
    Query *query = self;
    const RsPageContent *content = rs_page_content(call, query->page);
    if (!content)
        return rs_context_status(call->context);

    const RsScene *scene = content->built.scene;
    const RsGroup *root = scene->root;
    if (query->id && rs_element_select(&call->scratch, root, query->id, &root) != RS_OK)
        return rs_context_status(call->context);

    RsMatrix to_pixels = rs_matrix_scaling(rs_page_scale(scene), rs_page_scale(scene));
    RsBox box =
        rs_node_bounds(call->context, &root->node,
                       rs_matrix_multiply(to_pixels, root->node.transform), RS_BOUNDS_PAINTED);
    if (!rs_box_is_nothing(box))
        query->box = box;
    return rs_context_status(call->context);
}

RastrumStatus rastrum_page_bounds(RastrumContext *context, const RastrumPage *page, const char *id,
                                  RastrumBox *bounds)
{
    Query query = {page, id};
    RastrumStatus status = rs_call_run(context, find_bounds, &query);
    *bounds = rs_box_to_public(query.box);
    return status;
}

static RsStatus find_region(RsCall *call, void *self)
{
    Query *query = self;
    const RsSettings *settings = call->settings;
    if (settings->area == RS_AREA_PAGE && !settings->id &&
        settings->shown_layers.count + settings->hidden_layers.count == 0)
        query->page = rs_page_outline(call, query->page);
    RsPicture picture;
    RsStatus status = rs_picture_plan(call, query->page, false, &picture);
    if (status == RS_OK)
        query->box = rs_rect_box(picture.view.region);
    return status;
}

RastrumStatus rastrum_page_measure(RastrumContext *context, const RastrumPage *page, int *width,
                                   int *height)
{
    Query query = {page};
    RastrumStatus status = rs_call_run(context, find_region, &query);
    *width = rs_round_int(rs_box_width(query.box));
    *height = rs_round_int(rs_box_height(query.box));
    return status;
}
