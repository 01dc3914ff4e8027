#include "api/fixture.h"

static const RastrumColor red = {255, 0, 0, 255};

TEST(fills_and_effects_work_on_the_callers_pixels)
{
    uint8_t bytes[][4] = {{9, 9, 9, 255}, {9, 9, 9, 255}, {200, 100, 7, 3}, {9, 9, 9, 255}};
    RastrumPixels pixels = {bytes, 4, 1, sizeof bytes, RASTRUM_BGRA};
    RastrumContext *context = rastrum_context_new();
    assert_done(context, rastrum_context_set(context, "flood", "3,0=red"));
    assert_done(context, rastrum_pixels_process(context, &pixels));
    ck_assert_mem_eq(bytes[3], "\0\0\xff\xff", 4);
    ck_assert_mem_eq(bytes[0], "\x09\x09\x09\xff", 4);

    pixels.width = 3;
    ck_assert_int_eq(rastrum_pixels_process(context, &pixels), RASTRUM_ERROR_ARGUMENT);
    assert_done(context, rastrum_context_set(context, "flood", NULL));
    bytes[2][0] = 200;
    assert_done(context, rastrum_pixels_process(context, &pixels));
    ck_assert_int_eq(bytes[2][0], 200);

    pixels.width = 2;
    bytes[0][1] = 39;
    assert_done(context, rastrum_context_set(context, "effect", "blur"));
    assert_done(context, rastrum_pixels_process(context, &pixels));
    ck_assert(bytes[0][1] == 29 && bytes[1][1] == 19);
    rastrum_context_free(context);
}
END_TEST

TEST_EACH(lines_and_ellipses_are_plotted, 2)
{
    const RsPixmap *picture = rs_pixmap_new(test_arena(), 12, 12);
    RastrumPixels pixels = fixture_pixels(picture);
    RastrumContext *context = rastrum_context_new();
    assert_done(context,
                rastrum_pixels_plot_line(context, &pixels, (RastrumLineMethod)_i,
                                         (RastrumDot){-30, -10}, (RastrumDot){30, 10}, red));
    assert_done(context, rastrum_pixels_plot_ellipse(context, &pixels, (RastrumDot){5, 8},
                                                     (RastrumDot){_i ? 4 : 2, 2}, red));
    for (int x = 0; x < 12; x++)
        assert_pixel(picture, x, (x + 1) / 3, 0xff0000ff, 0);
    assert_pixel(picture, _i ? 9 : 7, 8, 0xff0000ff, 0);
    assert_pixel(picture, 5, 10, 0xff0000ff, 0);
    assert_pixel(picture, 5, 8, 0, 0);
    ck_assert_int_eq(rastrum_pixels_plot_ellipse(context, &pixels, (RastrumDot){1 << 30},
                                                 (RastrumDot){1, 1}, red),
                     RASTRUM_ERROR_ARGUMENT);
    rastrum_context_free(context);
}
END_TEST

TEST_EACH(segments_are_clipped, 2)
{
    RastrumPoint from = {-4, 0}, to = {12, 8};
    ck_assert(
        !rastrum_clip_segment((RastrumSegmentClipper)_i, (RastrumBox){0, 9, 8, 10}, &from, &to));
    ck_assert(
        rastrum_clip_segment((RastrumSegmentClipper)_i, (RastrumBox){0, 0, 8, 8}, &from, &to));
    ck_assert(from.x == 0 && from.y == 2 && to.x == 8 && to.y == 6);
}
END_TEST

typedef struct Sum {
    int pieces;
    double area;
} Sum;

static void add_piece(void *user, const RastrumPolygon *piece)
{
    Sum *sum = user;
    sum->pieces++;
    for (size_t i = 0; i < piece->count; i++) {
        RastrumPoint p = piece->points[i], q = piece->points[(i + 1) % piece->count];
        sum->area += (p.x * q.y - p.y * q.x) / 2;
    }
}

TEST_EACH(the_arms_of_a_u_are_cut_off, 2)
{
    static const RastrumPoint u[] = {{0, 0}, {1, 0}, {1, 3}, {2, 3},
                                     {2, 0}, {3, 0}, {3, 4}, {0, 4}};
    static const RastrumPoint window[] = {{-1, 1}, {4, 1}, {4, 2}, {-1, 2}};
    RastrumContext *context = rastrum_context_new();
    Sum sum = {0};
    assert_done(context,
                rastrum_clip_polygon(context, (RastrumPolygonClipper)_i, (RastrumPolygon){u, 8},
                                     (RastrumPolygon){window, 4}, add_piece, &sum));
    ck_assert_int_eq(sum.pieces, _i + 1);
    ck_assert_double_eq_tol(sum.area, 2, 1e-9);
    rastrum_context_free(context);
}
END_TEST

TEST(a_missing_visitor_is_a_wrong_argument)
{
    static const RastrumPoint corners[] = {{0, 0}, {4, 0}, {0, 4}};
    RastrumPolygon triangle = {corners, 3};
    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = fixture_load(context, SVG("<g id='a'><circle r='5'/></g>"));
    const RastrumPage *page = rastrum_document_page(document, 0);

    ck_assert_int_eq(rastrum_page_list_layers(context, page, NULL, NULL), RASTRUM_ERROR_ARGUMENT);
    ck_assert_int_eq(rastrum_page_list_ids(context, page, NULL, NULL), RASTRUM_ERROR_ARGUMENT);
    ck_assert_int_eq(
        rastrum_clip_polygon(context, RASTRUM_WEILER_ATHERTON, triangle, triangle, NULL, NULL),
        RASTRUM_ERROR_ARGUMENT);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST
