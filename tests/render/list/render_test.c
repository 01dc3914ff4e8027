#include <stdio.h>
#include <string.h>

#include "core/base/parallel.h"
#include "scene/model/filter.h"
#include "support/picture.h"
#include "support/shapes.h"

static RsInk *add_line(RsGroup *parent, const char *data, double width)
{
    RsInk *ink = test_add_shape(parent, data, 0xff);
    ink->stroke = ink->fill;
    ink->fill = NULL;
    ink->pen.width = width;
    return ink;
}

typedef struct Tiles {
    RsDisplayList *list;
    const RsPixmap *picture;
} Tiles;

static RsStatus draw_tile(void *self, int worker, size_t index)
{
    const Tiles *tiles = self;
    int x = (int)index % 4 * 50, y = (int)index / 4 * 50;
    RsPixmap tile = rs_pixmap_window(tiles->picture, (RsRect){x, y, x + 50, y + 50});
    RsStripeSink sink = rs_stripe_sink_of_pixmap(&tile);
    (void)worker;
    return rs_display_list_draw(tiles->list, tile.rect, 1, &sink);
}

TEST(one_list_draws_many_regions_at_once)
{
    RsGroup *root = test_add_group(NULL), *faded = test_add_group(root);
    faded->opacity = 0.5F;
    test_add_shape(faded, "M10 10C300 0 0 300 190 190Z", 0xff0000ff);
    add_line(faded, "M0 190L200 20", 9);
    RsView view = test_view(200, 200);
    Tiles tiles = {NULL, rs_pixmap_new(test_arena(), 200, 200)};

    assert_ok(rs_display_list_new(test_context(), &root->node, &view, &tiles.list));
    assert_ok(rs_parallel_for(test_context(), 4, 16, draw_tile, &tiles));
    rs_display_list_free(tiles.list);
    assert_alike(tiles.picture, test_draw(&root->node, &view), 0);
}

/* The window lies across the corner of four sectors, and the diagonal of the world halves it. */
TEST_EACH(a_window_on_a_vast_picture_is_exact, 2)
{
    RsGroup *world = test_add_group(NULL), *near = test_add_group(NULL);
    test_add_shape(world, "M0 0H256V256Z", 0x0000ffff);
    test_add_shape(near, "M-9 -9H99V99Z", 0x0000ffff);
    RsView view = test_view(1 << 28, 1 << 28), plain = test_view(80, 80);
    view.transform = rs_matrix_scaling(1 << 20, 1 << 20);
    view.region = rs_rect_move((RsRect){-40, -40, 40, 40}, 3 << 26, 3 << 26);
    view.antialias = plain.antialias = _i ? RS_ANTIALIAS_PYRAMID : RS_ANTIALIAS_AREA;
    assert_alike(test_draw(&world->node, &view), test_draw(&near->node, &plain), 0);
}

TEST(a_small_region_of_a_huge_filter_costs_what_it_shows)
{
    RsBox all = {0, 0, 1e6, 1e6};
    RsPrimitive primitives[] = {{RS_PRIMITIVE_SOURCE, .region = all},
                                {RS_PRIMITIVE_BLUR, .region = all, .blur.deviation = {4, 4}}};
    RsGroup *root = test_add_group(NULL);
    test_add_shape(root, "M0 0H1000000V1000000Z", 0xff);
    root->filter = &(RsFilter){primitives, 2};
    RsView view = test_view(1000000, 1000000);
    view.region = (RsRect){500000, 500000, 500040, 500040};
    test_context()->limits.values[RS_LIMIT_MEMORY] = 32e6;
    test_context()->limits.values[RS_LIMIT_WORK] = 1e8;
    assert_pixel(test_draw(&root->node, &view), 20, 20, 0x80, 2);
}

static RsStatus refuse(void *self, RsStripe *stripe, const RsPixmap *rows)
{
    (void)self, (void)stripe, (void)rows;
    ck_abort_msg("something was drawn");
}

TEST(too_much_work_is_refused_before_any_is_done)
{
    RsGroup *root = test_add_group(NULL);
    for (int i = 0; i < 1000; i++) {
        RsGroup *layer = test_add_group(root);
        layer->blend = RS_BLEND_HUE;
        test_add_shape(layer, "M0 0H30000V30000H0Z", 0xff);
    }
    RsView view = test_view(30000, 30000);
    ck_assert_int_eq(rs_render(test_context(), &root->node, &view, &(RsStripeSink){refuse}),
                     RS_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(test_context()->error.text, "limit on work"));
}

/* No triangle lies in the region, but their 3,000 points would be searched for seams. */
TEST(paths_outside_the_region_count_as_work)
{
    RsGroup *root = test_add_group(NULL);
    for (int i = 0; i < 1000; i++)
        test_add_shape(root, "M50 50h9v9z", 0xff);
    RsView view = test_view(80, 80);
    view.region = (RsRect){0, 0, 9, 9};
    test_context()->limits.values[RS_LIMIT_WORK] = 20000;
    ck_assert_int_eq(rs_render(test_context(), &root->node, &view, &(RsStripeSink){refuse}),
                     RS_ERROR_LIMIT);
}

static const double fine_dashes[] = {4, 2};

/* Each is a few points in a small picture, and takes far more than 10 million units. */
static const struct {
    const char *data;
    RsPen pen;
    double stretch; /* Of the y axis. */
} heavy_strokes[] = {
    /* 170,000 dashes, which reach the picture from afar. */
    {"M0 0H1000000", {2e6, 4, RS_CAP_BUTT, RS_JOIN_BEVEL, fine_dashes, 2}, 1},
    /* 300 dashes, with thousands of points in each cap. */
    {"M0 0H1800", {1e6, 4, RS_CAP_ROUND, RS_JOIN_BEVEL, fine_dashes, 2}, 1},
    /* As many as in the first, along the axis that is not stretched. */
    {"M0 0H1000000", {2e6, 4, RS_CAP_BUTT, RS_JOIN_BEVEL, fine_dashes, 2}, 1e6},
    /* Thousands of edges across the picture from each turn. */
    {"M0 0c9 9-9 9 0 0c9 9-9 9 0 0c9 9-9 9 0 0c9 9-9 9 0 0", {1e6, 4}, 1},
};

TEST_EACH(the_work_of_a_wide_pen_is_counted, RS_COUNT(heavy_strokes))
{
    RsGroup *root = test_add_group(NULL);
    RsInk *ink = test_add_shape(root, heavy_strokes[_i].data, 0xff);
    ink->stroke = ink->fill;
    ink->pen = heavy_strokes[_i].pen;
    RsView view = test_view(80, 80);
    view.transform = rs_matrix_scaling(1, heavy_strokes[_i].stretch);
    test_context()->limits.values[RS_LIMIT_WORK] = 1e7;
    ck_assert_int_eq(rs_render(test_context(), &root->node, &view, &(RsStripeSink){refuse}),
                     RS_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(test_context()->error.text, "limit on work"));
}
END_TEST

/* One thread needs 6 MB for its 60 layers. */
TEST(many_threads_finish_what_one_can)
{
    RsGroup *root = test_add_group(NULL), *group = root;
    for (int i = 0; i < 60; i++) {
        test_add_shape(group, "M0 0H400V1024H0Z", 0x0000ffff);
        group = test_add_group(group);
        group->opacity = 0.9F;
    }
    RsView view = test_view(400, 1024);
    test_context()->threads = 16;
    test_context()->limits.values[RS_LIMIT_MEMORY] = 11e6;
    const RsPixmap *picture = test_draw(&root->node, &view);
    for (int y = 0; y < 1024; y += RS_STRIPE_ROWS)
        assert_pixel(picture, 200, y, 0x0000ffff, 0);
}

TEST(what_covers_the_page_covers_its_last_row)
{
    RsGroup *root = test_add_group(NULL);
    test_add_shape(root, "M0 0H10V13.125H0Z", 0xff);
    test_add_shape(root, "M10 0H20V12.5H10Z", 0xff);
    RsView view = test_view(20, 14);
    view.page = (RsBox){0, 0, 20, 13.125};
    const RsPixmap *picture = test_draw(&root->node, &view);
    assert_pixel(picture, 5, 13, 0xff, 0);
    assert_pixel(picture, 15, 12, 0x80, 1);
    assert_pixel(picture, 15, 13, 0, 0);
}

TEST_EACH(a_stroke_may_ask_to_stay_visible, 2)
{
    RsGroup *root = test_add_group(NULL);
    add_line(root, "M0 5.5H20", 1e-4)->is_always_visible = _i;
    RsView view = test_view(20, 20);
    assert_pixel(test_draw(&root->node, &view), 10, 5, _i ? 43 : 0, 1);
}

static int count_painted(const RsPixmap *picture, RsRect rect)
{
    int count = 0;
    for (int y = rect.y0; y < rect.y1; y++) {
        for (int x = rect.x0; x < rect.x1; x++) {
            uint32_t alpha = rs_pixel_alpha(*rs_pixmap_at(picture, x, y));
            ck_assert(alpha == 0 || alpha == 255);
            count += alpha == 255;
        }
    }
    return count;
}

/* Bars a tenth of a pixel thick, which hold no pixel's centre or few. */
TEST(dropout_control_keeps_thin_shapes_whole_and_thick_ones_their_size)
{
    RsGroup *root = test_add_group(NULL);
    test_add_shape(root, "M10 4.95H140V5.05H10Z", 0xff);
    test_add_shape(root, "M4.1 10H4.2V140H4.1Z", 0xff);
    test_add_shape(root, "M10 10L140 50V50.1L10 10.1Z", 0xff);
    test_add_shape(root, "M100.6 100.6h.3v.3h-.3zM70 70L90 99", 0xff);
    test_add_shape(root, "M20.5 100.5H50.5V130.5H20.5Z", 0xff);
    RsView view = test_view(150, 150);
    view.antialias = RS_ANTIALIAS_DROPOUT;
    test_check_invariance(&root->node, &view);

    const RsPixmap *picture = test_draw(&root->node, &view);
    for (int i = 12; i < 138; i++) {
        ck_assert_int_eq(count_painted(picture, (RsRect){i, 0, i + 1, 8}), 1);
        ck_assert_int_eq(count_painted(picture, (RsRect){0, i, 8, i + 1}), 1);
        ck_assert_int_ge(count_painted(picture, (RsRect){i, 8, i + 1, 60}), 1);
    }
    ck_assert_int_eq(count_painted(picture, (RsRect){65, 65, 110, 110}), 1);
    ck_assert_int_eq(count_painted(picture, (RsRect){10, 110, 60, 111}), 30);
    ck_assert_int_eq(count_painted(picture, (RsRect){30, 90, 31, 140}), 30);
}

/* A quarter of a turn is a quarter of the way from black to white. */
TEST(a_conic_gradient_runs_around_its_centre)
{
    static const RsStop stops[] = {{0, {0, 0, 0, 1}}, {1, {1, 1, 1, 1}}};
    RsGradient gradient = {.start = {10.5, 10.5},
                           .stops = stops,
                           .stop_count = 2,
                           .is_conic = true,
                           .end_angle = 2 * RS_PI};
    RsGroup *root = test_add_group(NULL);
    test_add_shape(root, "M0 0H20V20H0Z", 0xff)->fill =
        &(RsPaint){RS_BLACK, &gradient, .transform = RS_IDENTITY};
    RsView view = test_view(20, 20);
    const RsPixmap *picture = test_draw(&root->node, &view);
    assert_pixel(picture, 10, 18, 0x404040ff, 1);
    assert_pixel(picture, 2, 10, 0x808080ff, 1);
    assert_pixel(picture, 15, 5, 0xdfdfdfff, 1);
}

TEST(a_single_pattern_is_not_repeated)
{
    RsGroup *root = test_add_group(NULL), *content = test_add_group(NULL);
    test_add_shape(content, "M0 0H20V20H0Z", 0xff0000ff);
    RsPattern pattern = {content, {0, 0, 8, 8}, .is_single = true};
    test_add_shape(root, "M0 0H20L0 20Z", 0xff)->fill =
        &(RsPaint){{0, 0, 0, 0.5F}, .pattern = &pattern, .transform = RS_IDENTITY};
    RsView view = test_view(20, 20);
    assert_pixel(test_draw(&root->node, &view), 4, 4, 0xff000080, 1);
    assert_pixel(test_draw(&root->node, &view), 10, 4, 0, 0);
}

/* The expected picture is made of shapes that are each drawn alone. */
TEST(what_opaque_fills_hide_is_skipped_without_a_trace)
{
    RsGroup *root = test_add_group(NULL);
    RsView view = test_view(700, 200);
    RsPixmap *expected = rs_pixmap_new(test_arena(), 700, 200);
    uint64_t seed = 1;
    for (int i = 0; i < 30; i++) {
        char data[200];
        int x = (int)test_uniform(&seed, -100, 600), y = (int)test_uniform(&seed, -50, 150);
        ck_assert_int_gt(
            snprintf(data, sizeof data, "M%d.3 %d.6c99-60 %d 9 280 120l-300 %dz", x, y, 30 * i, i),
            0);
        uint32_t rgba = test_random(&seed) | (i % 3 ? 0xff : 0x40);
        test_add_shape(root, data, rgba);
        RsGroup *single = test_add_group(NULL);
        test_add_shape(single, data, rgba);
        const RsPixmap *alone = test_draw(&single->node, &view);
        for (int at = 0; at < 700 * 200; at++)
            expected->pixels[at] = rs_pixel_over(alone->pixels[at], expected->pixels[at]);
    }
    assert_alike(test_draw(&root->node, &view), expected, 0);
    test_check_invariance(&root->node, &view);
}

/* 120 dashes of 3 in every 5 are made a strip at a time. */
TEST(many_dashes_line_up_from_strip_to_strip)
{
    static const double dashes[] = {3, 2};
    RsGroup *root = test_add_group(NULL);
    RsInk *ink = add_line(root, "M5 0V600", 2);
    ink->pen.dashes = dashes;
    ink->pen.dash_count = 2;
    RsView view = test_view(10, 600);
    const RsPixmap *picture = test_draw(&root->node, &view);
    for (int y = 0; y < 600; y++)
        assert_pixel(picture, 5, y, y % 5 < 3 ? 0xff : 0, 0);
    test_check_invariance(&root->node, &view);
}

TEST(a_mesh_that_is_drawn_in_two_passes_has_no_seams)
{
    enum { CELLS = 70, SIDE = 3 * CELLS };
    const RsPath *halves[] = {test_path("M0 0H3V3Z"), test_path("M0 0V3H3Z")};
    const RsInk *ink = rs_ink_new(test_arena(), RS_BLACK, RS_FILL_NONZERO);
    RsGroup *root = test_add_group(NULL);
    for (int i = 0; i < 2 * CELLS * CELLS; i++) {
        RsShape *half = rs_shape_new(test_arena(), halves[i / (CELLS * CELLS)], ink);
        int column = i % CELLS, row = i / CELLS % CELLS;
        half->node.transform = rs_matrix_translation(3 * column + 0.3, 3 * row + 0.4);
        rs_group_append(root, &half->node);
    }
    RsView view = test_view(SIDE, SIDE);
    const RsPixmap *picture = test_draw(&root->node, &view);
    int pale = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        pale += i / SIDE > 0 && i % SIDE > 0 && rs_pixel_alpha(picture->pixels[i]) < 252;
    ck_assert_int_lt(pale, SIDE * SIDE / 200);
}

/* Its chains have so few points that no height of bin makes them few beside those. */
TEST(one_path_may_hold_very_many_small_triangles)
{
    enum { SIDE = 200 };
    RsPathBuilder builder;
    rs_path_builder_init(&builder, test_context());
    for (int i = 0; i < SIDE * SIDE; i++) {
        int x = i % SIDE, y = i / SIDE;
        rs_path_move(&builder, (RsPoint){x + 0.25, y});
        rs_path_line(&builder, (RsPoint){x + 0.75, y + 1});
        rs_path_line(&builder, (RsPoint){x + 0.25, y + 1});
    }
    RsShape *shape = rs_shape_new(test_arena(), rs_path_finish(&builder, test_arena()),
                                  rs_ink_new(test_arena(), RS_BLACK, RS_FILL_NONZERO));
    rs_path_builder_release(&builder);
    RsView view = test_view(SIDE, SIDE);
    assert_pixel(test_draw(&shape->node, &view), 77, 133, 0x40, 1);
}
