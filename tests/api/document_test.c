/* Loading, settings and drawing, through the public header. */
#include <pthread.h>

#include "api/fixture.h"
#include "codec/decode/decode.h"

static const char drawing[] =
    SVG("<g id='g'><rect id='r' x='10' y='4' width='10' height='6' fill='#ff330080'/></g>");
static const char book[] = "%!PS\n<< /PageSize [72 36] >> setpagedevice 3 { showpage } repeat";

static RastrumContext *context;
static RastrumDocument *document;

static const RastrumPage *begin(const char *source)
{
    context = rastrum_context_new();
    document = source ? fixture_load(context, source) : NULL;
    return rastrum_document_page(document, 0);
}

/* The context goes first, since handles may be freed in any order. */
static void end(void)
{
    rastrum_context_free(context);
    rastrum_document_free(document);
}

/* Four layouts each: off the alignment, upside down, and such that they can be drawn in. */
TEST_EACH(pixels_take_any_layout_and_stride, 12)
{
    static const uint8_t expected[][4] = {
        {255, 52, 0, 128}, {0, 52, 255, 128}, {128, 26, 0, 128}, {0, 26, 128, 128}};
    uint32_t words[1 + 20 * 41];
    memset(words, 0xee, sizeof words);
    bool is_upside_down = _i / 4 == 1, is_aligned = _i / 4 == 2;
    int stride = 40 * 4 + 3 + is_aligned;
    uint8_t *first = (uint8_t *)words + !is_aligned;
    RastrumPixels pixels = {first + (is_upside_down ? 19 * stride : 0), 40, 20,
                            is_upside_down ? -stride : stride, (RastrumLayout)(_i % 4)};

    const RastrumPage *page = begin(drawing);
    assert_done(context, rastrum_page_draw(context, page, &pixels));
    const uint8_t *row = first + (is_upside_down ? 15 : 4) * stride;
    ck_assert_mem_eq(row + 10 * 4, expected[_i % 4], 4);
    ck_assert_mem_eq(row + 39 * 4, "\0\0\0\0\xee\xee\xee", 7);

    pixels.height = 19;
    ck_assert_int_eq(rastrum_page_draw(context, page, &pixels), RASTRUM_ERROR_ARGUMENT);
    end();
}
END_TEST

static bool take_row(void *user, int y, const uint8_t *pixels, int width)
{
    int *count = user;
    ck_assert(y == (*count)++ && width == 400);
    ck_assert_int_eq(pixels[100 * 4 + 3], y >= 40 && y < 100 ? 128 : 0);
    return y < 150;
}

static void note_progress(void *user, double share)
{
    ck_assert_double_ge(share, *(double *)user);
    *(double *)user = share;
}

TEST(rows_come_in_order_until_one_is_refused)
{
    const RastrumPage *page = begin(drawing);
    int count = 0;
    assert_done(context, rastrum_context_set_number(context, "zoom", 10));
    assert_done(context, rastrum_context_set(context, "threads", "3"));
    ck_assert_int_eq(rastrum_page_draw_rows(context, page, RASTRUM_BGRA, take_row, &count),
                     RASTRUM_ERROR_OUTPUT);
    ck_assert_int_eq(count, 151);

    double share = 0;
    rastrum_context_on_progress(context, note_progress, &share);
    fixture_draw(context, page);
    ck_assert_double_eq(share, 1);
    end();
}
END_TEST

TEST(a_transform_replaces_the_framing)
{
    const RastrumPage *page = begin(drawing);
    assert_done(context, rastrum_context_set(context, "height", "50"));
    assert_done(context,
                rastrum_context_set_transform(context, &(RastrumMatrix){0, 2, 2, 0, 1, 0}));
    const RsPixmap *picture = fixture_draw(context, page);
    ck_assert(picture->rect.x1 == 40 && picture->rect.y1 == 50);
    assert_pixel(picture, 9, 39, 0xff330080, 1);
    assert_pixel(picture, 8, 39, 0, 0);
    ck_assert_int_eq(rastrum_context_set_transform(context, &(RastrumMatrix){0}),
                     RASTRUM_ERROR_ARGUMENT);
    end();
}
END_TEST

TEST(a_copy_keeps_settings_that_its_original_drops)
{
    const RastrumPage *page = begin(drawing);
    assert_done(context, rastrum_context_set(context, "id", "r"));
    assert_done(context, rastrum_context_set(context, "flood", "12,5=blue"));
    assert_done(context, rastrum_context_set(context, "boundary-fill", "12,5=lime:red"));
    RastrumContext *copy = rastrum_context_copy(context);
    assert_done(context, rastrum_context_set(context, "id", NULL));
    assert_done(context, rastrum_context_set(context, "flood", NULL));
    assert_pixel(fixture_draw(context, page), 12, 5, 0x00ff00ff, 0);
    assert_done(context, rastrum_context_set(context, "boundary-fill", NULL));
    ck_assert_int_eq(rastrum_context_set(context, "width", "wide"), RASTRUM_ERROR_ARGUMENT);
    ck_assert_int_eq(rastrum_context_set(context, "girth", "1"), RASTRUM_ERROR_ARGUMENT);
    assert_pixel(fixture_draw(context, page), 12, 5, 0xff330080, 1);

    rastrum_context_free(context);
    context = copy;
    assert_pixel(fixture_draw(context, page), 0, 0, 0x00ff00ff, 0);
    end();
}
END_TEST

TEST(a_page_tells_its_size_and_bounds)
{
    const RastrumPage *page = begin(drawing);
    RastrumBox box;
    ck_assert(rastrum_page_width(page) == 40 && rastrum_page_height(page) == 20);
    assert_done(context, rastrum_page_bounds(context, page, "g", &box));
    ck_assert(box.x0 == 10 && box.y0 == 4 && box.x1 == 20 && box.y1 == 10);
    ck_assert_int_eq(rastrum_page_bounds(context, page, "q", &box), RASTRUM_ERROR_ARGUMENT);
    ck_assert_int_eq(rastrum_page_bounds(context, rastrum_document_page(document, 1), NULL, &box),
                     RASTRUM_ERROR_ARGUMENT);
    end();
}
END_TEST

static ptrdiff_t read_one_byte(void *user, void *buffer, size_t size)
{
    const char **rest = user;
    ck_assert_uint_gt(size, 0);
    if (!*rest)
        return -1;
    *(char *)buffer = **rest;
    return **rest ? ++*rest != NULL : 0;
}

TEST(a_document_comes_from_a_callback)
{
    const char *rest = book;
    begin(NULL);
    assert_done(context, rastrum_context_set(context, "page", "2-"));
    assert_done(context, rastrum_document_load(context, read_one_byte, &rest, &document));
    ck_assert_str_eq(rastrum_document_format(document), "postscript");
    ck_assert_uint_eq(rastrum_document_page_count(document), 2);
    ck_assert_int_eq(rastrum_page_number(rastrum_document_page(document, 1)), 3);
    rastrum_document_free(document);

    rest = NULL;
    ck_assert_int_eq(rastrum_document_load(context, read_one_byte, &rest, &document),
                     RASTRUM_ERROR_INPUT);
    ck_assert_ptr_null(document);
    end();
}
END_TEST

static bool keep_two_pages(void *user, RastrumPage *page)
{
    ((RastrumPage **)user)[rastrum_page_number(page) - 1] = page;
    return rastrum_page_number(page) < 2;
}

TEST(pages_that_are_handed_over_outlive_the_loading)
{
    RastrumPage *pages[3] = {0};
    begin(NULL);
    rastrum_context_on_page(context, keep_two_pages, pages);
    ck_assert_int_eq(rastrum_document_load_memory(context, book, strlen(book), &document),
                     RASTRUM_ERROR_CANCELLED);
    ck_assert_ptr_null(pages[2]);
    rastrum_page_free(pages[0]);
    assert_pixel(fixture_draw(context, pages[1]), 95, 47, 0xffffffff, 0);
    rastrum_page_free(pages[1]);
    end();
}
END_TEST

static bool provide(void *user, const char *address, RastrumReply *reply)
{
    const char *content = user;
    return strcmp(address, "store:1") == 0 &&
           rastrum_reply_append(reply, content, 9) == RASTRUM_OK &&
           rastrum_reply_append(reply, content + 9, strlen(content + 9)) == RASTRUM_OK;
}

TEST(a_callback_provides_resources_and_the_rest_warn)
{
    begin(NULL);
    rastrum_context_on_resource(context, provide, (void *)drawing);
    document = fixture_load(context, SVG("<image href='store:1' width='40' height='20'/>\n"
                                         "<image href='store:2' width='40' height='20'/>"));
    ck_assert_int_eq(rastrum_context_warning(context, 0)->line, 2);
    ck_assert_ptr_null(rastrum_context_warning(context, 1));
    assert_pixel(fixture_draw(context, rastrum_document_page(document, 0)), 12, 6, 0xff330080, 1);
    end();
}
END_TEST

static bool always(void *user)
{
    return !user;
}

TEST(a_picture_is_encoded_to_memory_unless_cancelled)
{
    const RastrumPage *page = begin(drawing);
    void *data;
    size_t size;
    const RsPixmap *picture;
    assert_done(context, rastrum_page_write_memory(context, page, &data, &size));
    assert_ok(rs_image_decode(test_arena(), (RsText){data, size}, NULL, &picture));
    assert_pixel(picture, 10, 4, 0xff330080, 1);
    rastrum_free(data);

    rastrum_context_on_cancel(context, always, NULL);
    ck_assert_int_eq(rastrum_page_write_memory(context, page, &data, &size),
                     RASTRUM_ERROR_CANCELLED);
    ck_assert(!data && size == 0);
    end();
}
END_TEST

static void *draw_into(void *pixmap)
{
    RastrumContext *own = rastrum_context_copy(context);
    RastrumPixels pixels = fixture_pixels(pixmap);
    rastrum_context_set_number(own, "width", pixels.width);
    RastrumStatus status = rastrum_page_draw(own, rastrum_document_page(document, 0), &pixels);
    rastrum_context_free(own);
    return status == RASTRUM_OK ? pixmap : NULL;
}

TEST(threads_draw_one_document_at_once)
{
    enum { COUNT = 4 };
    pthread_t threads[COUNT];
    begin(drawing);
    for (int i = 0; i < COUNT; i++)
        ck_assert(!pthread_create(&threads[i], NULL, draw_into,
                                  rs_pixmap_new(test_arena(), 400 * (i + 1), 200 * (i + 1))));
    for (int i = 0; i < COUNT; i++) {
        void *picture;
        ck_assert(!pthread_join(threads[i], &picture) && picture);
        assert_pixel(picture, 100 * (i + 1), 40 * (i + 1), 0xff330080, 1);
        assert_pixel(picture, 100 * (i + 1) - 1, 40 * (i + 1), 0, 0);
    }
    end();
}
END_TEST

TEST(shared_fonts_outlive_their_handle)
{
    RastrumFonts *fonts;
    begin(NULL);
    assert_done(context, rastrum_fonts_new(context, false, &fonts));
    ck_assert_int_eq(rastrum_fonts_add(context, fonts, test_scratch_path("none.ttf")),
                     RASTRUM_ERROR_INPUT);
    rastrum_context_set_fonts(context, fonts);
    rastrum_fonts_free(fonts);
    document = fixture_load(context, SVG("<text font-family='Nowhere'>a</text>"));
    ck_assert_ptr_nonnull(strstr(rastrum_document_font(document, 0)->requested, "Nowhere"));
    ck_assert_ptr_null(rastrum_document_font(document, 1));
    end();
}
END_TEST

TEST(a_null_context_is_a_want_of_memory)
{
    ck_assert_int_eq(rastrum_document_load_file(NULL, "a.svg", &document), RASTRUM_ERROR_MEMORY);
    ck_assert_str_eq(rastrum_context_error(NULL)->text, "out of memory");
}
END_TEST
