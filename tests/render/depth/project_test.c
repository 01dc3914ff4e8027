#include "render/depth/project.h"

#include "support/test.h"

/* The viewport is 8 x 8 pixels, and the matrix lets vertices be given in those, with y up. */
static const RsDepthScene plain = {{0.25, 0, 0, -1, 0, 0.25, 0, -1, 0, 0, 1, 0, 0, 0, 0, 1}};

static const RsPixmap *draw(RsDepthScene scene, RsSurface surface, RsMatrix transform,
                            bool is_depth)
{
    RsPixmap *picture = rs_pixmap_new(test_arena(), 8, 8);
    RsFacets facets;

    scene.surfaces = &surface;
    scene.surface_count = 1;
    ck_assert_ptr_null(rs_surface_fault(&surface));
    RsViewport *viewport = rs_viewport_new(test_arena(), (RsBox){0, 0, 8, 8}, &scene);
    assert_ok(
        rs_facets_project(test_context(), &viewport->node, transform, picture->rect, &facets));
    assert_ok(is_depth ? rs_facets_draw_depth(&facets, picture)
                       : rs_facets_draw(&facets, true, picture));
    rs_facets_release(&facets);
    return picture;
}

static double covered_area(const RsPixmap *picture)
{
    double area = 0;

    for (int i = 0; i < 64; i++)
        area += rs_pixel_alpha(*rs_pixmap_at(picture, i % 8, i / 8)) / 255.0;
    return area;
}

/* Anticlockwise around a rectangle of 4 x 2, from its bottom left; 1 and 4 halve the long sides. */
static const RsPoint3 ring[] = {{1.5, 1.5}, {3.5, 1.5}, {5.5, 1.5},
                                {5.5, 3.5}, {3.5, 3.5}, {1.5, 3.5}};

static const struct {
    RsTopology primitive;
    uint32_t indices[8];
    size_t count;
    RsPolygonMode mode;
    double area;
} primitives[] = {
    {RS_TOPOLOGY_TRIANGLES, {0, 2, 3, 0, 3, 5}, 6, RS_POLYGON_FILL, 8},
    {RS_TOPOLOGY_STRIP, {5, 0, 4, 1, 3, 2}, 6, RS_POLYGON_FILL, 8},
    {RS_TOPOLOGY_FAN, {1, 2, 3, 5, 0}, 5, RS_POLYGON_FILL, 8},
    {RS_TOPOLOGY_QUADS, {0, 1, 4, 5, 1, 2, 3, 4}, 8, RS_POLYGON_FILL, 8},
    {RS_TOPOLOGY_QUAD_STRIP, {5, 0, 4, 1, 3, 2}, 6, RS_POLYGON_FILL, 8},
    {RS_TOPOLOGY_POLYGON, {0, 1, 2, 3, 4, 5}, 6, RS_POLYGON_FILL, 8},
    {RS_TOPOLOGY_QUADS, {0, 2, 3, 5}, 4, RS_POLYGON_LINE, 12},
    {RS_TOPOLOGY_QUADS, {0, 2, 3, 5}, 4, RS_POLYGON_POINT, 4},
    {RS_TOPOLOGY_LINES, {0, 2, 3, 5}, 4, RS_POLYGON_FILL, 10},
    {RS_TOPOLOGY_LINE_STRIP, {0, 2, 3, 5}, 4, RS_POLYGON_FILL, 11},
    {RS_TOPOLOGY_LINE_LOOP, {0, 2, 3, 5}, 4, RS_POLYGON_FILL, 12},
    {RS_TOPOLOGY_POINTS, {0, 2, 3}, 3, RS_POLYGON_FILL, 3},
};

/* Every polygon faces the front, in a mirror too. Lines and points are never culled. */
TEST_EACH(primitives_cover_their_area_unless_culled, RS_COUNT(primitives))
{
    RsSurface surface = {primitives[_i].primitive, ring,
                         RS_COUNT(ring),           primitives[_i].indices,
                         primitives[_i].count,     .color = RS_BLACK};
    RsDepthScene scene = plain;

    scene.mode = primitives[_i].mode;
    for (int variant = 0; variant < 8; variant++) {
        scene.cull = variant & 1 ? RS_CULL_FRONT : RS_CULL_BACK;
        scene.is_front_clockwise = variant & 2;
        RsMatrix transform = variant & 4 ? (RsMatrix){-1, 0, 0, 1, 8, 0} : RS_IDENTITY;
        bool is_culled = surface.primitive < RS_TOPOLOGY_LINES &&
                         (scene.cull == RS_CULL_FRONT) != scene.is_front_clockwise;
        ck_assert_double_eq_tol(covered_area(draw(scene, surface, transform, false)),
                                is_culled ? 0 : primitives[_i].area, 0.05);
    }
}
END_TEST

TEST(planes_cut_polygons_and_lines)
{
    RsSurface quad = {RS_TOPOLOGY_POLYGON, ring, RS_COUNT(ring), .color = RS_BLACK};
    RsSurface line = {RS_TOPOLOGY_LINE_STRIP, ring, 3, .color = RS_BLACK};
    RsDepthScene scene = plain;

    scene.planes = (RsPlane[]){{-1, 0, 0, 4.5}, {0, -1, 0, 3}};
    scene.plane_count = 2;
    ck_assert_double_eq_tol(covered_area(draw(scene, quad, RS_IDENTITY, false)), 3 * 1.5, 0.05);
    ck_assert_double_eq_tol(covered_area(draw(scene, line, RS_IDENTITY, false)), 4, 0.05);
}
END_TEST

/* A ramp from w = 1 on the left to w = 3 on the right, which the second case starts behind the
 * eye. A share s across the picture, the colour is s / (3 - 2 s) of the way along. */
TEST_EACH(colour_is_corrected_for_perspective, 2)
{
    RsDepthScene scene = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0}};
    double t = _i ? -1 : 0, x = -1 + 4 * t, w = 1 + 2 * t;
    RsPoint3 vertices[] = {{x, -4, w}, {3, -4, 3}, {3, 4, 3}, {x, 4, w}};
    RsColor colors[] = {RS_BLACK, RS_WHITE, RS_WHITE, RS_BLACK};
    RsSurface surface = {RS_TOPOLOGY_QUADS, vertices, 4, .colors = colors};
    const RsPixmap *picture = draw(scene, surface, RS_IDENTITY, false);

    for (int column = 0; column < 8; column++) {
        double s = (column + 0.5) / 8;
        uint32_t level = rs_unit_to_byte((s / (3 - 2 * s) - t) / (1 - t));
        assert_pixel(picture, column, 6, level * 0x01010100 | 0xff, 1);
    }
}
END_TEST

TEST_EACH(the_painter_sorts_whole_polygons, 2)
{
    const RsColor red = {1, 0, 0, 1};
    RsPoint3 vertices[] = {{0, 0, 0},    {8, 0, 0},   {8, 8, 0},   {0, 8, 0},
                           {0, 0, -0.5}, {8, 0, 0.7}, {8, 8, 0.7}, {0, 8, -0.5}};
    RsColor colors[] = {RS_WHITE, RS_WHITE, RS_WHITE, RS_WHITE, red, red, red, red};
    RsSurface surface = {RS_TOPOLOGY_QUADS, vertices, 8, .colors = colors};
    RsDepthScene scene = plain;

    scene.method = (RsDepthMethod)_i;
    const RsPixmap *picture = draw(scene, surface, RS_IDENTITY, false);
    assert_pixel(picture, 0, 3, scene.method == RS_DEPTH_PAINTER ? 0xffffffff : 0xff0000ff, 0);
    assert_pixel(picture, 7, 3, 0xffffffff, 0);

    double z = scene.method == RS_DEPTH_PAINTER ? 0 : -0.5 + 1.2 / 16;
    ck_assert_double_eq_tol(*rs_pixmap_at(draw(scene, surface, RS_IDENTITY, true), 0, 3),
                            (z + 1) / 2 * 65535, 0.6);
}
END_TEST

TEST_EACH(equal_depths_pass_only_the_tests_that_say_so, RS_DEPTH_NEVER + 1)
{
    static const uint32_t expected[] = {
        [RS_DEPTH_LESS] = 0x000000ff,
        [RS_DEPTH_LESS_OR_EQUAL] = 0xffffffff,
        [RS_DEPTH_GREATER] = 0x000000ff,
        [RS_DEPTH_GREATER_OR_EQUAL] = 0xffffffff,
        [RS_DEPTH_ALWAYS] = 0xffffffff,
        [RS_DEPTH_NOT_EQUAL] = 0x000000ff,
        [RS_DEPTH_EQUAL] = 0,
        [RS_DEPTH_NEVER] = 0,
    };
    RsPoint3 vertices[] = {{0, 0}, {8, 0}, {0, 8}, {0, 0}, {8, 0}, {0, 8}};
    RsColor colors[] = {RS_BLACK, RS_BLACK, RS_BLACK, RS_WHITE, RS_WHITE, RS_WHITE};
    RsDepthScene scene = plain;

    scene.test = (RsDepthTest)_i;
    RsSurface surface = {RS_TOPOLOGY_TRIANGLES, vertices, 6, .colors = colors};
    assert_pixel(draw(scene, surface, RS_IDENTITY, false), 1, 6, expected[_i], 0);
}
END_TEST
