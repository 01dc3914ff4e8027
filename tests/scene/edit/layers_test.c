#include "scene/edit/layers.h"

#include <string.h>

#include "scene/edit/element.h"
#include "scene/edit/layer_index.h"
#include "scene/model/condition.h"
#include "support/test.h"

static RsGroup *add_group(RsGroup *parent, const char *id, RsGroupRole role)
{
    RsGroup *group = rs_group_new(test_arena());

    group->node.id = id;
    group->node.transform = rs_matrix_translation(1, 0);
    group->role = role;
    rs_group_append(parent, &group->node);
    return group;
}

static void add_leaf(RsGroup *parent, const char *id)
{
    RsImage *leaf = rs_image_new(test_arena(), rs_pixmap_new(test_arena(), 1, 1));

    leaf->node.id = id;
    rs_group_append(parent, &leaf->node);
}

/* Leaf "a" is in water, "b" in land, "c" in roads within land, "d" in the hidden notes, and "e" in
 * no layer. */
static const RsGroup *make_map(RsGroupRole role)
{
    RsGroup *root = rs_group_new(test_arena());
    RsGroup *water = add_group(root, "g1", role), *land = add_group(root, "land", role);
    RsGroup *notes = add_group(root, "notes", role);

    water->label = "water";
    notes->is_hidden = true;
    add_leaf(water, "a");
    add_leaf(land, "b");
    add_leaf(add_group(land, "roads", role), "c");
    add_leaf(notes, "d");
    add_leaf(root, "e");
    return root;
}

static char *list_visible(const RsGroup *group, char *end)
{
    for (const RsNode *node = group->is_hidden ? NULL : group->first; node; node = node->next) {
        if (node->kind == RS_NODE_GROUP)
            end = list_visible((const RsGroup *)node, end);
        else
            *end++ = node->id[0];
    }
    return end;
}

static void check_visible(const RsGroup *root, const char *expected)
{
    char leaves[16] = "";

    list_visible(root, leaves);
    ck_assert_str_eq(leaves, expected);
}

static const struct {
    const char *shown[2], *hidden[2], *leaves;
} selections[] = {
    {{NULL}, {NULL}, "abce"},           {{"land", "water"}, {NULL}, "bca"},
    {{"notes", "g1"}, {NULL}, "da"},    {{"roads"}, {NULL}, "c"},
    {{NULL}, {"roads", "water"}, "be"}, {{"land"}, {"roads"}, "b"},
    {{"land"}, {"water"}, "bc"},
};

static RsNames names_of(const char *const items[2])
{
    return (RsNames){items, items[1] ? 2 : items[0] != NULL};
}

TEST_EACH(layers_are_stacked_and_hidden_in_a_copy, RS_COUNT(selections))
{
    const RsGroup *root = make_map(RS_ROLE_LAYER), *result;

    assert_ok(rs_layers_select(test_arena(), root, names_of(selections[_i].shown),
                               names_of(selections[_i].hidden), &result));
    check_visible(result, selections[_i].leaves);
    check_visible(root, "abce");
}
END_TEST

TEST_EACH(the_index_of_a_scene_chooses_the_same, RS_COUNT(selections))
{
    RsScene *scene = rs_scene_new(test_context());
    scene->root = (RsGroup *)make_map(RS_ROLE_LAYER);
    for (int round = 0; round < 2; round++) {
        const RsGroup *result;
        assert_ok(rs_scene_select_layers(test_arena(), scene, names_of(selections[_i].shown),
                                         names_of(selections[_i].hidden), &result));
        check_visible(result, selections[_i].leaves);
    }
    rs_scene_free(scene);
}
END_TEST

/* Whatever walked the whole tree would copy the layers beside the one that it hides. */
TEST(one_layer_of_many_costs_only_its_own_while_another_is_hidden)
{
    RsScene *scene = rs_scene_new(test_context());
    scene->root = (RsGroup *)make_map(RS_ROLE_LAYER);
    for (int i = 0; i < 5000; i++)
        add_group(scene->root, NULL, RS_ROLE_LAYER);

    const RsGroup *result;
    RsNames land = {(const char *[]){"land"}, 1}, roads = {(const char *[]){"roads"}, 1};
    size_t before = test_context()->bytes_held;
    assert_ok(rs_scene_select_layers(test_arena(), scene, land, roads, &result));
    ck_assert_uint_lt(test_context()->bytes_held - before, 2500 * sizeof(RsGroup));
    check_visible(result, "b");

    RsNames sky = {(const char *[]){"sky"}, 1};
    ck_assert_int_eq(rs_scene_select_layers(test_arena(), scene, land, sky, &result),
                     RS_ERROR_ARGUMENT);
    rs_scene_free(scene);
}
END_TEST

TEST_EACH(an_unknown_layer_is_refused_with_the_known_ones, 2)
{
    const RsGroup *root = make_map(_i ? RS_ROLE_LAYER : RS_ROLE_NONE), *result;
    RsNames unknown = {(const char *[]){"sky"}, 1};

    ck_assert_int_eq(rs_layers_select(test_arena(), root, (RsNames){0}, unknown, &result),
                     RS_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(
        strstr(test_context()->error.text, _i ? "\"water\", \"land\", \"roads\", \"notes\""
                                              : "\"water\", \"land\", \"notes\""));
}
END_TEST

TEST(an_element_is_chosen_with_the_transforms_above_it)
{
    const RsGroup *root = make_map(RS_ROLE_LAYER), *result;
    RsNames ids;

    assert_ok(rs_elements_list(test_arena(), root, &ids));
    ck_assert_uint_eq(ids.count, 9);
    ck_assert_str_eq(ids.items[5], "c");
    assert_ok(rs_element_select(test_arena(), root, "c", &result));
    check_visible(result, "c");
    ck_assert_double_eq(result->node.transform.e, 2);
    assert_ok(rs_element_select(test_arena(), root, "notes", &result));
    check_visible(result, "d");
    ck_assert_int_eq(rs_element_select(test_arena(), root, "z", &result), RS_ERROR_ARGUMENT);
}
END_TEST

/* Leaf "a" needs the layer "on", "b" the layer "off", "c" both, and "d" that "on" is off. */
TEST_EACH(conditions_follow_the_chosen_layers, 4)
{
    static const RsCondition on = {RS_CONDITION_LAYER, "on", true},
                             off = {RS_CONDITION_LAYER, "off"};
    static const RsCondition *const terms[] = {&on, &off};
    static const RsCondition both = {RS_CONDITION_ALL, .terms = terms, .term_count = 2};
    static const RsCondition not_on = {RS_CONDITION_NONE, .terms = terms, .term_count = 1};
    const RsCondition *conditions[] = {&on, &off, &both, &not_on};
    const char *const leaves[] = {"a", "b", "c", "d"}, *const names[] = {"off", "on"};
    RsGroup *root = rs_group_new(test_arena());
    for (int i = 0; i < 4; i++) {
        RsGroup *group = add_group(root, NULL, RS_ROLE_NONE);
        group->condition = conditions[i];
        group->is_hidden = !rs_condition_holds(conditions[i], NULL, NULL);
        add_leaf(group, leaves[i]);
    }

    const char *const expected[] = {"a", "b", "bac", "d"};
    RsNames shown = {names, (size_t)_i % 3}, hidden = {names + 1, _i == 3}, listed;
    const RsGroup *result;
    assert_ok(rs_layers_select(test_arena(), root, shown, hidden, &result));
    check_visible(result, expected[_i]);
    assert_ok(rs_layers_list(test_arena(), root, &listed));
    ck_assert_uint_eq(listed.count, 2);
}
END_TEST
