#include "api/fixture.h"

static void count_name(void *user, const char *name)
{
    (void)name;
    ++*(int *)user;
}

static int count_layers(RastrumContext *context, const RastrumPage *page)
{
    int count = 0;
    assert_done(context, rastrum_page_list_layers(context, page, count_name, &count));
    return count;
}

TEST(lists_of_layers_grow_until_they_are_reset)
{
    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = fixture_load(
        context, SVG("<g id='a'><rect width='1' height='1'/></g><g id='b'><circle r='1'/></g>"
                     "<g id='c'><circle r='2'/></g>"));
    const RastrumPage *page = rastrum_document_page(document, 0);
    assert_done(context, rastrum_context_set(context, "layers", "a"));
    assert_done(context, rastrum_context_set(context, "layers", "b"));
    ck_assert_int_eq(count_layers(context, page), 2);

    assert_done(context, rastrum_context_set(context, "layers", NULL));
    assert_done(context, rastrum_context_set(context, "hide", "a"));
    assert_done(context, rastrum_context_set(context, "hide", "c"));
    ck_assert_int_eq(count_layers(context, page), 1);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST

TEST(every_listed_setting_takes_its_choices_and_can_be_reset)
{
    RastrumContext *context = rastrum_context_new();
    size_t choice_count = 0;
    const char *name;
    for (size_t i = 0; (name = rastrum_setting_name(i)); i++) {
        const char *choices = rastrum_setting_choices(i);
        for (RsText rest = rs_text(choices ? choices : ""); rest.length > 0; choice_count++) {
            RsText choice = rs_text_split(&rest, '|');
            assert_done(context, rastrum_context_set(
                                     context, name,
                                     rs_arena_string(test_arena(), choice.data, choice.length)));
        }
        assert_done(context, rastrum_context_set(context, name, NULL));
        if (strcmp(name, "effect") == 0 || strcmp(name, "fit") == 0)
            ck_assert_int_eq(rastrum_setting_is_repeatable(i), name[0] == 'e');
    }
    ck_assert_uint_gt(choice_count, 30);
    rastrum_context_free(context);
}
END_TEST

TEST(a_document_names_a_listed_reader)
{
    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = fixture_load(context, "%!PS\nshowpage\n");
    size_t index = 0;
    while (strcmp(rastrum_reader_name(index), rastrum_document_format(document)) != 0)
        index++;
    ck_assert_ptr_nonnull(strstr(rastrum_reader_extensions(index), "|eps|"));
    ck_assert_ptr_null(rastrum_reader_name(100));
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST

static const char *used_font(RastrumContext *context)
{
    RastrumDocument *document =
        fixture_load(context, SVG("<text font-family='DejaVu Serif'>a</text>"));
    const char *used = rastrum_document_font(document, 0)->used;
    used = rs_arena_string(test_arena(), used, strlen(used));
    rastrum_document_free(document);
    return used;
}

TEST(fonts_are_settings_that_a_copy_does_not_share)
{
    RastrumContext *context = rastrum_context_new();
    assert_done(context, rastrum_context_set(context, "no-system-fonts", "yes"));
    RastrumContext *copy = rastrum_context_copy(context);
    ck_assert_int_eq(rastrum_context_set(copy, "font", test_scratch_path("none.ttf")),
                     RASTRUM_ERROR_INPUT);
    assert_done(copy, rastrum_context_set(copy, "font", "/usr/share/fonts/truetype/dejavu"));

    ck_assert_ptr_nonnull(strstr(used_font(copy), "DejaVu Serif"));
    ck_assert_ptr_null(strstr(used_font(context), "DejaVu"));
    rastrum_context_free(copy);
    rastrum_context_free(context);
}
END_TEST

/* Each fill takes one half of the page, which a black line divides. */
TEST_EACH(resetting_one_kind_of_fill_leaves_the_other, 2)
{
    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = fixture_load(context, SVG("<path d='M18 0h4v20h-4z'/>"));
    assert_done(context, rastrum_context_set(context, "flood", "5,5=red"));
    assert_done(context, rastrum_context_set(context, "boundary-fill", "30,5=blue:black"));
    assert_done(context, rastrum_context_set(context, _i ? "flood" : "boundary-fill", NULL));

    const RsPixmap *picture = fixture_draw(context, rastrum_document_page(document, 0));
    assert_pixel(picture, 5, 5, _i ? 0 : 0xff0000ffU, 0);
    assert_pixel(picture, 30, 5, _i ? 0x0000ffffU : 0, 0);
    rastrum_document_free(document);
    rastrum_context_free(context);
}
END_TEST
