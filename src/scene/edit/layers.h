/* Finds and chooses layers: the groups with RS_ROLE_LAYER and the layers that conditions name or,
 * in a tree with neither, the root's child groups that have an id. A group answers to its label and
 * to its id. */
#ifndef RS_SCENE_EDIT_LAYERS_H
#define RS_SCENE_EDIT_LAYERS_H

#include "scene/edit/names.h"

/* Whether some group under `parent` has RS_ROLE_LAYER or a condition. */
bool rs_has_marked_layers(const RsGroup *parent);

/* Leaves its condition aside. */
bool rs_group_is_layer(const RsGroup *group, bool has_marked_layers, bool is_top_level);

/* Each layer's label, or else its id, bottom first. A layer comes before those inside it. */
RS_MUST_USE RsStatus rs_layers_list(RsArena *arena, const RsGroup *root, RsNames *names);

/* Stacks just the layers in `shown`, bottom first and even if hidden, or keeps the whole tree if
 * that is empty; then leaves out those in `hidden`. An unknown name fails with RS_ERROR_ARGUMENT
 * and a message that lists the known ones. */
RS_MUST_USE RsStatus rs_layers_select(RsArena *arena, const RsGroup *root, RsNames shown,
                                      RsNames hidden, const RsGroup **result);

/* The same, but a name in `hidden` need not be known. */
RS_MUST_USE RsStatus rs_layers_arrange(RsArena *arena, const RsGroup *root, RsNames shown,
                                       RsNames hidden, const RsGroup **result);

#endif
