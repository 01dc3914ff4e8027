#include "readers/ps/graphics/figure.h"

#include "text/catalog/fonts.h"

static RsStatus keep_page(void *self, int number, RsScene *page)
{
    (void)number;
    *(RsScene **)self = page;
    return RS_OK;
}

static RsScene *build(const char *source)
{
    RsScene *scene = NULL;
    RsReadOptions options = {&(RsReadSettings){.parts = NULL}, rs_fonts_new(false)};
    assert_ok(rs_ps_reader.run(test_context(), rs_text(source), &options,
                               &(RsPageSink){keep_page, .self = &scene}));
    rs_fonts_free(options.fonts);
    return scene;
}

static const RsGroup *first_group(const RsGroup *parent)
{
    ck_assert_int_eq(parent->first->kind, RS_NODE_GROUP);
    return (const RsGroup *)parent->first;
}

static const char *const scatters[] = {
    "%!\n1 1 9 {gsave 0 0 99 99 rectclip 7.3 mul 9 2 0 360 arc fill grestore} for",
    "%!\n1 1 9 {gsave 0 0 99 0 360 arc clip newpath 7.3 mul 9 2 0 360 arc fill grestore} for",
};

TEST_EACH(equal_markers_share_a_path_an_ink_and_a_clip, RS_COUNT(scatters))
{
    RsScene *scene = build(scatters[_i]);
    const RsGroup *clipped = first_group(first_group(scene->root));
    ck_assert_ptr_null(clipped->node.next);
    ck_assert((clipped->clip != NULL) == (_i == 1));

    const RsShape *first = (const RsShape *)clipped->first;
    int count = 0;
    for (const RsNode *node = clipped->first; node; node = node->next, count++) {
        ck_assert_ptr_eq(((const RsShape *)node)->path, first->path);
        ck_assert_ptr_eq(((const RsShape *)node)->ink, first->ink);
    }
    ck_assert_int_eq(count, 9);
    rs_scene_free(scene);
}
END_TEST

/* The caps close every gap, so each outline is one box, for 90,000 dashes and gaps. */
TEST(dashes_that_do_not_show_are_charged)
{
    test_context()->limits.values[RS_LIMIT_STEPS] = 1e6;
    test_run_graphics(rs_text("2 setlinecap [.01] 0 setdash"
                              " 20 {newpath 0 0 moveto 900 0 lineto strokepath} repeat"));
    ck_assert_ptr_nonnull(strstr(test_context()->error.text, "steps"));
}
END_TEST

TEST(marks_are_limited)
{
    test_context()->limits.values[RS_LIMIT_ELEMENTS] = 100;
    test_run_graphics(rs_text("{0 0 1 1 rectfill} loop"));
    ck_assert_ptr_nonnull(strstr(test_context()->error.text, "elements"));
}
END_TEST
