/* The library in a process whose address space is limited. */
#include "api/fixture.h"
#include "core/base/sanitizer.h"

#if !RS_IS_SANITIZED
static bool count_black_row(void *count, int y, const uint8_t *pixels, int width)
{
    *(int *)count += y == *(int *)count && pixels[3] == 255 && pixels[4 * width - 1] == 255;
    return true;
}

/* A stripe takes 5 MB here, and the 64 that could be drawn at once fit in neither room. The context
 * knows of the first limit. The second comes later, so threads must be given up on the way. */
TEST_EACH(many_threads_draw_what_one_can_in_a_small_address_space, 2)
{
    RastrumContext *context = _i ? rastrum_context_new() : NULL;
    struct rlimit before = test_leave_room(_i ? 300 << 20 : 40 << 20);
    context = context ? context : rastrum_context_new();
    RastrumDocument *document = fixture_load(context, SVG("<rect width='40' height='20'/>"));
    assert_done(context, rastrum_context_set(context, "threads", "64"));
    assert_done(context, rastrum_context_set(context, "width", "20000"));
    assert_done(context, rastrum_context_set(context, "region", "0,0,20000,4096"));

    int rows = 0;
    RastrumStatus status =
        rastrum_page_draw_rows(context, rastrum_document_page(document, 0),
                               RASTRUM_RGBA_PREMULTIPLIED, count_black_row, &rows);
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &before), 0);
    assert_done(context, status);
    ck_assert_int_eq(rows, 4096);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST
#endif
