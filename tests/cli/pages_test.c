/* The pages of a PDF are read only as they are needed, and fail alone. */
#include <string.h>

#include "cli/shell.h"

/* The second page has more to draw than the limit in these tests allows. */
static void write_book_with_bad_page(void)
{
    static const char square[] = "0 0 1 1 re f ";
    char *heavy = rs_arena_alloc(test_arena(), 3000, sizeof square);
    for (char *end = heavy; end < heavy + 2999 * strlen(square);)
        end = stpcpy(end, square);
    shell_write_pdf("b.pdf", 3, "",
                    (const char *[]){shell_book_pages[0], heavy, shell_book_pages[2], NULL});
}

TEST_EACH(a_bad_page_fails_the_status_but_not_the_other_pages, 2)
{
    write_book_with_bad_page();
    Run run = shell_run(_i ? "rastrum b.pdf --limit elements=999 -j 1"
                           : "rastrum b.pdf --limit elements=999 -j 3");
    assert_holds(run.errors, "b.pdf: error: page 2: ");
    ck_assert_int_eq(run.status, 3);
    ck_assert_str_eq(shell_new_files(), "b-1.png b-3.png");
    assert_pixel(shell_picture("b-3.png"), 1, 1, 0x0000ffff, 0);
}
END_TEST

TEST(pages_that_are_not_drawn_are_not_read)
{
    write_book_with_bad_page();
    shell_expect("rastrum b.pdf --limit elements=999 --page 1,3");
    ck_assert_str_eq(shell_new_files(), "b-1.png b-3.png");
    assert_holds(shell_expect("rastrum b.pdf --limit elements=999 --info -d 72"),
                 "\"pictures\": [{\"width\": 72, \"height\": 36}]}, {\"number\": 3");
}
END_TEST

TEST(a_long_book_needs_no_more_memory_than_a_page)
{
    shell_write_pdf("b.pdf", 300, "", shell_book_pages);
    shell_expect("for j in 1 4; do rastrum b.pdf -j $j --limit memory=2M -o $j/%d.png; done\n"
                 "diff -r 1 4; cat b.pdf | rastrum --page 299 >o.png");
    assert_pixel(shell_picture("4/300.png"), 1, 1, 0x0000ffff, 0);
    assert_pixel(shell_picture("o.png"), 1, 1, 0x00ff00ff, 0);
}
END_TEST

TEST(an_export_in_a_folder_gives_way_to_its_original)
{
    shell_write_pdf("a.pdf", 1, "", shell_book_pages);
    shell_write_pdf("b.pdf", 2, "", shell_book_pages);
    Run run = shell_run(
        "mkdir in; cp ?.svg ?.pdf in; cp a.pdf in/c.ai; rastrum in -o out/ --strict; rm -r in");
    ck_assert_int_eq(run.status, 0);
    assert_holds(run.errors, "in/a.pdf: notice: skipped");
    ck_assert_str_eq(shell_new_files(), "out/a.png out/b-1.png out/b-2.png out/b.png out/c.png");
    ck_assert_int_eq(shell_picture("out/a.png")->rect.x1, 40);
    ck_assert_int_eq(shell_run("rastrum a.svg a.pdf").status, 2);
}
END_TEST

TEST(among_exports_the_most_faithful_is_converted)
{
    shell_write_pdf("x.pdf", 1, "", shell_book_pages);
    shell_write_pdf("x.ai", 1, "", shell_book_pages + 1);
    Run run =
        shell_run("mkdir in; cp x.* in; cp \"$RASTRUM_SOURCE_DIR/samples/chart.emf\" in/x.emf\n"
                  "rastrum in -o out/ --strict");
    ck_assert_int_eq(run.status, 0);
    assert_holds(run.errors, "in/x.ai: notice: skipped, since the picture of in/x.pdf");
    assert_holds(run.errors, "in/x.emf: notice: skipped");
    assert_pixel(shell_picture("out/x.png"), 0, 0, 0xff0000ff, 0);

    /* Two of one kind are no exports of each other. */
    ck_assert_int_eq(shell_run("mkdir twin; cp x.pdf twin; rastrum in twin -o both/").status, 2);
}
END_TEST
