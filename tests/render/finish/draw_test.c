#include "render/finish/draw.h"

#include "render/finish/depth_map.h"
#include "render/finish/effect.h"
#include "scene/model/depth.h"
#include "support/picture.h"

enum { WIDTH = 50, HEIGHT = 330 };

static const RsRect regions[] = {{0, 0, WIDTH, HEIGHT}, {7, 61, 31, 300}, {40, 320, WIDTH, HEIGHT}};

/* Noise between clear margins, which a fill can reach from the top left corner. */
static const RsNode *make_noise(void)
{
    RsPixmap *pixmap = rs_pixmap_new(test_arena(), WIDTH, HEIGHT);
    uint64_t seed = 1;

    for (int y = 3; y < HEIGHT; y++) {
        for (int x = 3; x < WIDTH - 3; x++)
            *rs_pixmap_at(pixmap, x, y) = test_random_pixel(&seed);
    }
    return &rs_image_new(test_arena(), pixmap)->node;
}

static RsPixmap *finish_whole(const RsNode *root, const RsFinishing *finishing)
{
    RsView view = test_view(WIDTH, HEIGHT);
    RsPixmap *picture = rs_pixmap_new(test_arena(), WIDTH, HEIGHT);

    rs_pixmap_copy(picture, test_draw(root, &view));
    for (size_t i = 0; i < finishing->fill_count; i++)
        assert_ok(rs_seed_fill(test_context(), picture, &finishing->fills[i]));
    for (size_t i = 0; i < finishing->effect_count; i++) {
        RsPixmap *next = rs_pixmap_new(test_arena(), WIDTH, HEIGHT);
        assert_ok(
            rs_effect_apply(test_context(), finishing->effects[i], picture->rect, picture, next));
        picture = next;
    }
    return picture;
}

/* The bits of _i choose a fill, the order of the stripes, the threads and the number of effects. */
TEST_EACH(regions_equal_the_whole_picture_finished_at_once, 32)
{
    static const char *const texts[] = {"blur:2", "motion:150,90", "sharpen"};
    const RsEffect *effects[RS_COUNT(texts)];
    RsSeedFill fill = {0, 0, 0xff0000ff, .tolerance = 8};
    RsFinishing finishing = {&fill, _i & 1, effects, (size_t)_i / 8};
    const RsNode *root = make_noise();

    for (size_t i = 0; i < RS_COUNT(texts); i++)
        assert_ok(rs_effect_parse(test_arena(), rs_text(texts[i]), &effects[i]));
    const RsPixmap *whole = finish_whole(root, &finishing);

    test_context()->threads = _i & 4 ? 3 : 1;
    for (const RsRect *region = regions; region < regions + RS_COUNT(regions); region++) {
        RsView view = test_view(WIDTH, HEIGHT);
        RsPixmap *part =
            rs_pixmap_new(test_arena(), rs_rect_width(*region), rs_rect_height(*region));
        RsStripeSink sink = rs_stripe_sink_of_pixmap(part);

        view.region = *region;
        sink.is_bottom_up = _i & 2;
        assert_ok(rs_finishing_draw(test_context(), root, &view, &finishing, &sink));
        for (int y = region->y0; y < region->y1; y++)
            ck_assert(memcmp(rs_pixmap_at(part, 0, y - region->y0),
                             rs_pixmap_at(whole, region->x0, y),
                             (size_t)part->rect.x1 * sizeof(RsPixel)) == 0);
    }
}
END_TEST

/* A viewport from row 100 to row 300, whose left half slopes from the far plane to the near. */
TEST(the_depth_map_holds_the_depth_at_pixel_centres)
{
    RsPoint3 vertices[] = {{-1, -1, -1}, {0, -1, -1}, {0, 1, 1}, {-1, 1, 1}};
    RsDepthScene *scene = rs_depth_scene_new(test_arena());
    RsViewport *viewport = rs_viewport_new(test_arena(), (RsBox){0, 0, WIDTH, 200}, scene);
    RsView view = test_view(WIDTH, HEIGHT);
    RsPixmap *depths = rs_pixmap_new(test_arena(), 24, 239);
    RsStripeSink sink = rs_stripe_sink_of_pixmap(depths);

    scene->surfaces = &(RsSurface){RS_TOPOLOGY_QUADS, vertices, 4, .color = RS_BLACK};
    scene->surface_count = 1;
    viewport->node.transform = rs_matrix_translation(0, 100);
    view.region = regions[1];
    assert_ok(rs_depth_map_draw(test_context(), &viewport->node, &view, &sink));
    for (int y = 61; y < 300; y++) {
        ck_assert_double_eq_tol(*rs_pixmap_at(depths, 17, y - 61),
                                65535 * rs_min((299.5 - y) / 200, 1), 0.6);
        ck_assert_uint_eq(*rs_pixmap_at(depths, 18, y - 61), 65535);
    }
}
END_TEST
