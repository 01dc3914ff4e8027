#include "api/fixture.h"

static RastrumContext *context;

static RastrumBuilder *begin(void)
{
    context = rastrum_context_new();
    return rastrum_builder_new(context, 40, 20);
}

static const RsPixmap *finish(RastrumBuilder *builder)
{
    RastrumPage *page;
    assert_done(context, rastrum_builder_finish(context, builder, &page));
    const RsPixmap *picture = fixture_draw(context, page);
    rastrum_page_free(page);
    rastrum_context_free(context);
    return picture;
}

TEST(paint_holds_until_its_group_ends)
{
    RastrumBuilder *builder = begin();
    rastrum_builder_set(builder, "fill", "red");
    rastrum_builder_begin_group(builder, &(RastrumMatrix){1, 0, 0, 1, 10, 0});
    rastrum_builder_set(builder, "fill", "none");
    rastrum_builder_set(builder, "stroke", "blue");
    rastrum_builder_set_number(builder, "stroke-width", 2);
    rastrum_builder_set(builder, "stroke-dasharray", "4, 2");
    rastrum_builder_add_polyline(builder, (RastrumPoint[]){{0, 5}, {20, 5}, {20, 15}}, 3);
    rastrum_builder_end(builder);
    rastrum_builder_add_polygon(builder, (RastrumPoint[]){{0, 0}, {8, 0}, {0, 8}}, 3);

    const RsPixmap *picture = finish(builder);
    assert_pixel(picture, 13, 4, 0x0000ffff, 0);
    assert_pixel(picture, 14, 4, 0, 0);
    assert_pixel(picture, 27, 8, 0, 0);
    assert_pixel(picture, 0, 0, 0xff0000ff, 0);
    assert_pixel(picture, 3, 4, 0xff000080, 1);
}
END_TEST

TEST_EACH(layers_are_clipped_faded_ordered_and_chosen, 2)
{
    RastrumBuilder *builder = begin();
    rastrum_builder_begin_group(builder, NULL);
    rastrum_builder_set(builder, "layer", "top");
    rastrum_builder_set(builder, "z", "1");
    rastrum_builder_set(builder, "opacity", "0.5");
    rastrum_builder_set(builder, "clip", "M0 0H20V20H0Z");
    rastrum_builder_add_path(builder, "M0 0H40V20H0Z");
    rastrum_builder_end(builder);
    rastrum_builder_begin_group(builder, NULL);
    rastrum_builder_set(builder, "fill", "white");
    rastrum_builder_add_path(builder, "M0 0H40V20H0Z");
    assert_done(context, rastrum_context_set(context, "hide", _i ? "top" : NULL));

    const RsPixmap *picture = finish(builder);
    assert_pixel(picture, 19, 5, _i ? 0xffffffff : 0x808080ff, 1);
    assert_pixel(picture, 20, 5, 0xffffffff, 0);
}
END_TEST

TEST(images_and_text_are_placed)
{
    uint8_t bytes[] = {255, 0, 0, 128};
    RastrumBuilder *builder = begin();
    rastrum_builder_add_image(builder, (RastrumBox){30, 0, 40, 10},
                              &(RastrumPixels){bytes, 1, 1, 4, RASTRUM_BGRA});
    bytes[0] = 0;
    rastrum_builder_add_text(builder, (RastrumPoint){10, 15}, "H");

    const RsPixmap *picture = finish(builder);
    RsBox inked = RS_BOX_NOTHING;
    for (int i = 0; i < 28 * 20; i++)
        if (*rs_pixmap_at(picture, i % 28, i / 28))
            inked = rs_box_add_point(inked, (RsPoint){i % 28, rs_floor_div(i, 28)});
    ck_assert(inked.x0 >= 10 && inked.x0 < 13 && inked.y1 == 14 && inked.y0 < 7);
    assert_pixel(picture, 35, 5, 0x0000ff80, 1);
}
END_TEST

TEST_EACH(meshes_meet_by_depth, 2)
{
    static const double slope[] = {-1, -1, -0.5, 1, -1, 0.5, 1, 1, 0.5, -1, 1, -0.5};
    static const double flat[] = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
    const RastrumColor blue = {0, 0, 255, 255};
    RastrumBuilder *builder = begin();
    rastrum_builder_begin_viewport(builder, (RastrumBox){0, 0, 40, 20}, NULL);
    rastrum_builder_set(builder, "clip-planes", _i ? "0 1 0 0; 0 0 0 1" : "none");
    rastrum_builder_add_mesh(builder, flat, (RastrumColor[]){blue, blue, blue, blue}, 4,
                             (uint32_t[]){0, 1, 2, 0, 2, 3}, 6);
    rastrum_builder_set(builder, "primitive", "quads");
    rastrum_builder_set(builder, "fill", "red");
    rastrum_builder_add_mesh(builder, slope, NULL, 4, NULL, 0);

    const RsPixmap *picture = finish(builder);
    assert_pixel(picture, 5, 5, 0xff0000ff, 0);
    assert_pixel(picture, 35, 15, _i ? 0 : 0x0000ffff, 0);
}
END_TEST

static void make_mistake(RastrumBuilder *builder, int kind)
{
    static const double vertices[9] = {0};
    if (kind == 0)
        rastrum_builder_set(builder, "cull", "back");
    if (kind == 1)
        rastrum_builder_set(builder, "stroke-dasharray", "1 -1");
    if (kind == 2)
        rastrum_builder_add_path(builder, "M0 0 L");
    if (kind == 3)
        rastrum_builder_end(builder);
    if (kind == 4)
        rastrum_builder_add_polygon(builder, &(RastrumPoint){NAN, 0}, 1);
    if (kind == 5)
        rastrum_builder_begin_viewport(builder, (RastrumBox){0, 0, 1, 1}, NULL);
    if (kind >= 5)
        rastrum_builder_add_mesh(builder, vertices, NULL, 3, (uint32_t[]){0, 1, 3}, 3);
}

TEST_EACH(the_first_mistake_is_reported_at_the_end, 7)
{
    static const char *const words[] = {"cull",   "negative", "path data",    "no group",
                                        "finite", "index",    "open viewport"};
    RastrumPage *page;
    RastrumBuilder *builder = begin();
    make_mistake(builder, _i);
    rastrum_builder_set(builder, "fill", "later");
    ck_assert_int_eq(rastrum_builder_finish(context, builder, &page), RASTRUM_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(strstr(rastrum_context_error(context)->text, words[_i]));
    ck_assert_ptr_null(page);
    rastrum_context_free(context);
}
END_TEST

TEST(nesting_is_limited)
{
    RastrumPage *page;
    RastrumBuilder *builder = begin();
    for (int i = 0; i < 2000; i++)
        rastrum_builder_begin_group(builder, NULL);
    ck_assert_int_eq(rastrum_builder_finish(context, builder, &page), RASTRUM_ERROR_LIMIT);
    rastrum_context_free(context);
}
END_TEST
