/* Cancellation and the limit on seconds are noticed at the same places. */
#include <stdatomic.h>

#include "api/fixture.h"

typedef struct Countdown {
    atomic_int polls;
    int patience;
} Countdown;

static bool has_run_out(void *user)
{
    Countdown *countdown = user;
    return countdown->polls++ >= countdown->patience;
}

/* Each is one shape in one stripe, so only the loops inside it can ask many times. */
static const struct {
    const char *antialias, *start, *segment;
} shapes[] = {
    {"area", "<path d='M0 0", "L40 20 0 1 40 19 0 0"},
    {"none", "<path d='M0 0", "L40 20 0 1 40 19 0 0"},
    {"jitter:1", "<path d='M0 0", "L40 20 0 1 40 19 0 0"},
    {"area", "<path fill='none' stroke='red' stroke-linejoin='round' d='M0 0", "c1 .1 1 -.1 0 0"},
};

static RastrumStatus draw(RastrumContext *context, const RastrumPage *page, Countdown *countdown)
{
    RastrumPixels pixels = fixture_pixels(rs_pixmap_new(test_arena(), 40, 20));
    rastrum_context_on_cancel(context, has_run_out, countdown);
    return rastrum_page_draw(context, page, &pixels);
}

static void append(RsBuffer *source, const char *text)
{
    ck_assert(rs_buffer_append(test_context(), source, text, strlen(text)));
}

TEST_EACH(one_costly_shape_can_be_cancelled_anywhere, RS_COUNT(shapes))
{
    RsBuffer source = {0};
    append(&source, "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'>");
    append(&source, shapes[_i].start);
    for (int i = 0; i < 10000; i++)
        append(&source, shapes[_i].segment);
    append(&source, "'/></svg>");
    ck_assert(rs_buffer_append(test_context(), &source, "", 1));

    RastrumContext *context = rastrum_context_new();
    assert_done(context, rastrum_context_set(context, "threads", "1"));
    assert_done(context, rastrum_context_set(context, "antialias", shapes[_i].antialias));
    RastrumDocument *document = fixture_load(context, (const char *)source.items);
    const RastrumPage *page = rastrum_document_page(document, 0);

    Countdown whole = {.patience = INT32_MAX};
    assert_done(context, draw(context, page, &whole));
    ck_assert_int_ge(whole.polls, 20);
    for (int patience = 0; patience < whole.polls; patience += 1 + patience / 4) {
        Countdown part = {.patience = patience};
        ck_assert_int_eq(draw(context, page, &part), RASTRUM_ERROR_CANCELLED);
    }
    rastrum_document_free(document);
    rastrum_context_free(context);
    rs_free(source.items);
}
END_TEST

typedef struct Encoding {
    atomic_bool is_drawn;
    Countdown countdown;
} Encoding;

static void note_end_of_drawing(void *user, double share)
{
    ((Encoding *)user)->is_drawn = share >= 1;
}

static bool has_run_out_in_encoding(void *user)
{
    Encoding *encoding = user;
    return encoding->is_drawn && has_run_out(&encoding->countdown);
}

/* libwebp takes the whole picture in one call, once it is drawn. */
TEST(lossy_webp_with_alpha_can_be_cancelled_while_it_is_encoded)
{
    Encoding encoding = {.countdown.patience = 6};
    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = fixture_load(context, SVG("<circle r='20' opacity='.5'/>"));
    assert_done(context, rastrum_context_set(context, "width", "400"));
    assert_done(context, rastrum_context_set(context, "format", "webp"));
    assert_done(context, rastrum_context_set(context, "quality", "80"));
    rastrum_context_on_progress(context, note_end_of_drawing, &encoding);
    rastrum_context_on_cancel(context, has_run_out_in_encoding, &encoding);

    void *data;
    size_t size;
    ck_assert_int_eq(
        rastrum_page_write_memory(context, rastrum_document_page(document, 0), &data, &size),
        RASTRUM_ERROR_CANCELLED);
    ck_assert_ptr_null(data);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST
