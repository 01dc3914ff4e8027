/* Frames are read back as PAM, which needs no decoder. tests/codec reads the other formats. */
#include <stdio.h>

#include "api/fixture.h"

/* A bar that grows by ten pixels a second. */
#define BAR(timing)                                                                         \
    SVG("<rect height='20'><animate attributeName='width' from='0' to='40' dur='4' " timing \
        "/></rect>")

#define LOOP(seconds) "<set id='l' dur='" seconds "' repeatCount='indefinite'/>"

static RastrumContext *context_with(const char *const settings[][2], size_t count)
{
    RastrumContext *context = rastrum_context_new();
    for (size_t i = 0; i < count && settings[i][0]; i++)
        assert_done(context, rastrum_context_set(context, settings[i][0], settings[i][1]));
    return context;
}

/* Gives the width of the bar in each frame, and returns their number. */
static int measure_bars(RsText file, double *widths, int most)
{
    int count = 0;
    for (; file.length > 0; count++) {
        ck_assert_int_lt(count, most);
        ck_assert(rs_text_starts_with(file, "P7\nWIDTH 40\nHEIGHT 20\nDEPTH 4\n"));
        while (!rs_text_is(rs_text_split(&file, '\n'), "ENDHDR"))
            ck_assert_uint_gt(file.length, 0);
        widths[count] = 0;
        for (int x = 0; x < 40; x++)
            widths[count] += (uint8_t)file.data[4 * x + 3] / 255.0;
        file = rs_text_after(file, 40 * 20 * 4);
    }
    return count;
}

static const struct {
    const char *source;
    const char *settings[4][2];
    int count;
    double widths[5];
} films[] = {
    {BAR("fill='freeze'"), {{NULL}}, 1, {40}},
    {BAR("fill='freeze'"), {{"time", "none"}}, 1, {0}},
    {BAR(""), {{"time", "1.5"}}, 1, {15}},
    {BAR("fill='freeze'"), {{"animate", "yes"}, {"fps", "1"}}, 4, {0, 10, 20, 40}},
    {BAR("repeatCount='indefinite'"), {{"animate", "yes"}, {"fps", "1"}}, 4, {0, 10, 20, 30}},
    {BAR("repeatCount='indefinite'"),
     {{"animate", "yes"}, {"fps", "2"}, {"time", "3"}, {"duration", "2.5"}},
     5,
     {30, 35, 0, 5, 10}},
    {BAR(""), {{"animate", "yes"}, {"fps", "2"}, {"frame", "4"}}, 1, {15}},
    {BAR("repeatCount='indefinite'"),
     {{"animate", "yes"}, {"fps", "0.5"}, {"shutter", "0.5"}},
     2,
     {5, 25}},
    {BAR(""), {{"time", "1"}, {"fps", "1"}, {"shutter", "1"}}, 1, {15}},
    {SVG("<rect width='7' height='20'/>"), {{"animate", "yes"}}, 1, {7}},
    /* The first frame is empty, and the area is that of the last. */
    {BAR("fill='freeze'"),
     {{"animate", "yes"}, {"fps", "0.75"}, {"area", "drawing"}},
     3,
     {0, 13.33, 40}},
};

TEST_EACH(frames_show_their_moments, 2 * RS_COUNT(films))
{
    const int index = _i / 2;
    RastrumContext *context = context_with(films[index].settings, RS_COUNT(films->settings));
    assert_done(context, rastrum_context_set(context, "threads", _i % 2 ? "3" : "1"));
    assert_done(context, rastrum_context_set(context, "format", "pam"));
    RastrumDocument *document = fixture_load(context, films[index].source);
    void *data;
    size_t size;
    assert_done(context, rastrum_page_write_memory(context, rastrum_document_page(document, 0),
                                                   &data, &size));

    double widths[RS_COUNT(films->widths)];
    ck_assert_int_eq(measure_bars((RsText){data, size}, widths, RS_COUNT(widths)),
                     films[index].count);
    for (int i = 0; i < films[index].count; i++)
        ck_assert_double_eq_tol(widths[i], films[index].widths[i], 0.05);
    rastrum_free(data);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST

TEST(one_load_serves_any_time)
{
    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = fixture_load(context, BAR(""));
    const RastrumPage *page = rastrum_document_page(document, 0);
    assert_pixel(fixture_draw(context, page), 15, 5, 0, 0);
    assert_done(context, rastrum_context_set(context, "time", "2"));
    assert_pixel(fixture_draw(context, page), 15, 5, 0x000000ff, 0);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST

static const struct {
    const char *source;
    RastrumAnimation animation;
} descriptions[] = {
    {SVG(""), {0, 0, 25, 1, false}},
    {BAR("begin='1'"), {0, 5, 25, 125, false}},
    {SVG(LOOP("2") LOOP("3")), {0, 6, 25, 150, true}},
    {SVG(LOOP("2") "<set id='a' dur='5'/>"), {0, 6, 25, 150, true}},
    {SVG(LOOP("7.1") LOOP("9.6")), {0, 9.6, 25, 240, true}},
};

TEST_EACH(an_animation_is_described, RS_COUNT(descriptions))
{
    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = fixture_load(context, descriptions[_i].source);
    RastrumAnimation found;
    assert_done(context,
                rastrum_page_animation(context, rastrum_document_page(document, 0), &found));
    ck_assert_double_eq(found.duration, descriptions[_i].animation.duration);
    ck_assert_int_eq(found.frame_count, descriptions[_i].animation.frame_count);
    ck_assert_int_eq(found.is_endless, descriptions[_i].animation.is_endless);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST

typedef const RastrumMessage *Lister(RastrumContext *context, size_t index);

static const struct {
    const char *source;
    const char *settings[2][2];
    RastrumStatus status;
    Lister *list; /* NULL for the error. */
    const char *words;
} remarks[] = {
    {BAR(""), {{"format", "gif"}}, RASTRUM_OK, rastrum_context_notice, "the setting animate"},
    {SVG(LOOP("7.1") LOOP("9.6")),
     {{"animate", "yes"}, {"fps", "1"}},
     RASTRUM_OK,
     rastrum_context_warning,
     "seam"},
    {BAR("begin='1' repeatCount='indefinite'"),
     {{"animate", "yes"}},
     RASTRUM_OK,
     rastrum_context_notice,
     "1000 ms"},
    {BAR(""), {{"animate", "yes"}, {"limit", "pages=99"}}, RASTRUM_ERROR_LIMIT, NULL, "pages"},
    {BAR("repeatCount='1e300'"), {{"animate", "yes"}}, RASTRUM_ERROR_LIMIT, NULL, "pages"},
    {SVG("<style>@keyframes k { to { opacity: 0 } } g { animation: k 1e30s 1e30 }</style><g/>"),
     {{"animate", "yes"}, {"fps", "1"}},
     RASTRUM_ERROR_LIMIT,
     NULL,
     "pages"},
    {BAR("repeatCount='1e7'"),
     {{"animate", "yes"}, {"area", "drawing"}},
     RASTRUM_ERROR_LIMIT,
     NULL,
     "pages"},
    {SVG("<rect id='a'/><g id='b'><use href='#a'/><use href='#a'/><use href='#a'/></g>"
         "<use href='#a'><set attributeName='href' to='#b' begin='1' dur='1'/></use>"),
     {{"animate", "yes"}, {"limit", "elements=12"}},
     RASTRUM_ERROR_LIMIT,
     NULL,
     "elements"},
    {BAR(""), {{"frame", "101"}}, RASTRUM_ERROR_ARGUMENT, NULL, "has 100"},
    {BAR(""),
     {{"animate", "yes"}, {"time", "none"}},
     RASTRUM_ERROR_ARGUMENT,
     NULL,
     "nothing moves"},
};

TEST_EACH(what_is_amiss_is_said, RS_COUNT(remarks))
{
    RastrumContext *context = context_with(remarks[_i].settings, RS_COUNT(remarks->settings));
    RastrumDocument *document = fixture_load(context, remarks[_i].source);
    void *data;
    size_t size;
    ck_assert_int_eq(
        rastrum_page_write_memory(context, rastrum_document_page(document, 0), &data, &size),
        remarks[_i].status);
    const RastrumMessage *message =
        remarks[_i].list ? remarks[_i].list(context, 0) : rastrum_context_error(context);
    ck_assert_ptr_nonnull(message);
    ck_assert_msg(strstr(message->text, remarks[_i].words), "%s", message->text);
    rastrum_free(data);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST

static bool refuse_later(void *calls, const void *data, size_t size)
{
    (void)data, (void)size;
    return ++*(int *)calls < 10;
}

TEST(a_failure_ends_the_frames_that_are_waiting)
{
    RastrumContext *context = context_with(
        (const char *const[][2]){{"animate", "yes"}, {"threads", "4"}, {"format", "pam"}}, 3);
    RastrumDocument *document = fixture_load(context, BAR(""));
    int calls = 0;
    ck_assert_int_eq(
        rastrum_page_write(context, rastrum_document_page(document, 0), refuse_later, &calls),
        RASTRUM_ERROR_OUTPUT);
    ck_assert_int_eq(calls, 10);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST
