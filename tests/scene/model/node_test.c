#include "scene/model/bounds.h"
#include "support/shapes.h"

static void check_bounds(const RsGroup *group, RsBoundsKind kind, RsBox expected)
{
    RsBox bounds = rs_node_bounds(test_context(), &group->node, RS_IDENTITY, kind);
    ck_assert(rs_box_contains(rs_box_grow(bounds, 1e-6, 1e-6), expected));
    ck_assert(rs_box_contains(rs_box_grow(expected, 1e-6, 1e-6), bounds));
}

TEST(each_kind_of_bounds_counts_its_own_parts)
{
    RsGroup *root = test_add_group(NULL);
    RsInk *ink = test_add_shape(root, "M10 10H20V20H10Z", 0xff);
    ink->stroke = ink->fill;
    ink->pen.width = 4;
    test_add_shape(root, "M0 12h1v1", 0xff)->fill = NULL;
    RsGroup *marker = test_add_group(root);
    marker->role = RS_ROLE_DECORATION;
    marker->node.transform = rs_matrix_translation(30, 10);
    test_add_shape(marker, "M0 0h5v5", 0xff);
    root->clip = rs_clip_new_box(test_arena(), (RsBox){0, 0, 100, 15});

    check_bounds(root, RS_BOUNDS_GEOMETRY, (RsBox){0, 10, 20, 20});
    check_bounds(root, RS_BOUNDS_STROKE, (RsBox){0, 8, 35, 22});
    check_bounds(root, RS_BOUNDS_PAINTED, (RsBox){8, 8, 35, 15});
}

/* One node of 4 points is 60 units, and its group 20 more. */
TEST(measuring_counts_as_work_over_the_whole_job)
{
    RsGroup *root = test_add_group(NULL);
    test_add_shape(root, "M10 10H20V20H10Z", 0xff);
    test_context()->limits.values[RS_LIMIT_WORK] = 10 * 80;
    for (int i = 0; i < 10; i++)
        check_bounds(root, RS_BOUNDS_GEOMETRY, (RsBox){10, 10, 20, 20});
    ck_assert(rs_box_is_nothing(
        rs_node_bounds(test_context(), &root->node, RS_IDENTITY, RS_BOUNDS_GEOMETRY)));
    ck_assert_ptr_nonnull(strstr(test_context()->error.text, "limit on work"));
}

/* The mask's stroke lies inside the first shape, but keeps the second from being cut away. */
TEST(a_stroke_inside_earlier_shapes_still_counts_in_a_mask)
{
    RsGroup *root = test_add_group(NULL), *mask = test_add_group(NULL);
    test_add_shape(root, "M0 0H50V50H0Z", 0xff);
    RsGroup *masked = test_add_group(root);
    test_add_shape(masked, "M0 0H90V90H0Z", 0xff);
    RsInk *ink = test_add_shape(mask, "M20 20H30", 0xff);
    *ink = (RsInk){.stroke = ink->fill, .pen = {.width = 2, .miter_limit = 1}};
    test_add_shape(mask, "M95 60h1v1", 0xff);
    masked->mask = mask;

    check_bounds(root, RS_BOUNDS_PAINTED, (RsBox){0, 0, 90, 61});
}
END_TEST

TEST(a_turned_child_adds_its_turned_box_to_the_geometry)
{
    RsGroup *root = test_add_group(NULL), *child = test_add_group(root);
    child->node.transform = (RsMatrix){1, 1, -1, 1, 0, 0};
    test_add_shape(child, "M0 0H10L0 10Z", 0xff);

    check_bounds(root, RS_BOUNDS_GEOMETRY, (RsBox){-10, 0, 10, 20});
    check_bounds(root, RS_BOUNDS_PAINTED, (RsBox){-10, 0, 10, 10});
}
END_TEST

TEST(sorting_by_z_is_stable)
{
    const float depths[] = {2, 0, -1, 0, 2, 0, -1};
    const char *const ids = "fcadgeb";
    RsGroup *root = test_add_group(NULL);
    for (size_t i = 0; i < RS_COUNT(depths); i++) {
        RsGroup *child = test_add_group(root);
        child->node.z = depths[i];
        child->node.id = ids + i;
    }
    rs_group_sort(root);

    char expected = 'a';
    for (const RsNode *child = root->first; child; child = child->next)
        ck_assert_int_eq(*child->id, expected++);
    ck_assert(expected == 'h' && *root->last->id == 'g');
}
