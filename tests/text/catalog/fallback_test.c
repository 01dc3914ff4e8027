/* Which face draws a character shows in its advance, which each specimen here has its own of. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/sanitizer.h"
#include "text/catalog/search.h"
#include "text/shape/fixture.h"

#define PREFER(generic, family) \
    "<alias><family>" generic "</family><prefer><family>" family "</family></prefer></alias>"

static double advance_in(Fixture *fixture, const char *families, const char *string)
{
    return fixture_shape(fixture, (RsFontRequest){FAMILIES(families)}, string)->advance;
}

enum { PLAIN = 1, COLORED = 2 };

static const struct {
    const char *families, *string;
    int advance;
} emoji[] = {
    {"sans-serif", "\u26a1", COLORED},
    {"Letters, sans-serif", "\u26a1", COLORED},
    {"Plain", "\u26a1", PLAIN},
    {"Plain", "\u26a1\ufe0f", COLORED},
    {"Colored", "\u26a1\ufe0e", PLAIN},
    {"Letters", "\u2764", PLAIN},
    {"Plain", "\u2764\ufe0f", COLORED},
    {"sans-serif", "1", PLAIN},
    {"sans-serif", "1\ufe0f\u20e3", 2 * COLORED},
    {"sans-serif", "\u2b50", PLAIN},
};

TEST_EACH(chooses_by_presentation, RS_COUNT(emoji))
{
    RsText layers = WORDS(0, 1, 0, 14, 0, 20, 1, 2, 0, 1, 2, 0);
    RsText palette = WORDS(0, 1, 1, 1, 0, 14, 0, 0xff00, 0x00ff);
    specimen_install("1", (Specimen){"Colored", " 1\u20e3\u26a1\u2764", .advance = COLORED,
                                     .tables = {{"COLR", layers}, {"CPAL", palette}}});
    specimen_install("2", (Specimen){"Plain", " 1\u20e3\u26a1\u2764\u2b50", .advance = PLAIN});
    specimen_install("3", (Specimen){"Letters", .advance = 9});
    Fixture fixture = fixture_open(PREFER("sans-serif", "Plain") PREFER("serif", "Letters"));

    ck_assert_double_eq(advance_in(&fixture, emoji[_i].families, emoji[_i].string),
                        emoji[_i].advance);
    fixture_close(&fixture);
}
END_TEST

TEST(takes_no_dingbats_for_a_generic_family)
{
    specimen_install("1", (Specimen){"D050000L", .advance = 1});
    specimen_install("2", (Specimen){"Impact", .advance = 2});
    Fixture fixture = fixture_open(PREFER("fantasy", "D050000L"));
    ck_assert_double_eq(advance_in(&fixture, "fantasy", "A"), 2);
    ck_assert_double_eq(advance_in(&fixture, "D050000L", "A"), 1);
    fixture_close(&fixture);
}
END_TEST

TEST(falls_back_within_the_generic_family)
{
    specimen_install("1", (Specimen){"Latin", .advance = 1});
    specimen_install("2", (Specimen){"Gothic", " \u65e5", .advance = 2});
    specimen_install("3", (Specimen){"Mincho", " \u65e5", .advance = 3});
    Fixture fixture = fixture_open(PREFER("serif", "Latin") PREFER("serif", "Mincho") PREFER(
        "sans-serif", "Latin") PREFER("sans-serif", "Gothic"));
    ck_assert_double_eq(advance_in(&fixture, "Latin, serif", "\u65e5"), 3);
    ck_assert_double_eq(advance_in(&fixture, "Latin, sans-serif", "\u65e5"), 2);
    ck_assert_double_eq(advance_in(&fixture, "", "\u65e5"), 3);
    fixture_close(&fixture);
}
END_TEST

TEST(follows_the_language_of_the_text_and_not_the_locale)
{
    setenv("FC_LANG", "ja", true);
    specimen_install("1", (Specimen){"Latin", .advance = 1});
    specimen_install("2", (Specimen){"Usual", " \u65e5", .advance = 2});
    specimen_install("3", (Specimen){"Japanese", " \u65e5", .advance = 3});
    Fixture fixture = fixture_open(PREFER("serif", "Latin") PREFER(
        "serif", "Usual") "<match><test name='lang'><string>ja</string></test><edit name='family' "
                          "mode='prepend' "
                          "binding='strong'><string>Japanese</string></edit></match>");

    ck_assert_double_eq(advance_in(&fixture, "serif", "\u65e5"), 2);
    RsFontRequest request = {FAMILIES("serif"), .language = rs_text("ja")};
    ck_assert_double_eq(fixture_shape(&fixture, request, "\u65e5")->advance, 3);
    fixture_close(&fixture);
    unsetenv("FC_LANG");
}
END_TEST

TEST_EACH(joins_the_subset_files_of_a_family, 2)
{
    specimen_install("0", (Specimen){"Other", " Ax\u03b1\u0436", .advance = 9});
    specimen_install("a", (Specimen){"Box", " A\u0436", .advance = 1});
    specimen_install("b", (Specimen){"Box", " \u03b1", .advance = 2});
    specimen_install("c", (Specimen){"Box", " Ax", .advance = 3});
    specimen_install("d", (Specimen){"Box", " Ax\u03b1\u0436", .weight = 700, .advance = 4});
    Fixture fixture = fixture_open(_i ? "" : NULL);
    ck_assert_double_eq(advance_in(&fixture, "Box, Other", "A"), 3);
    ck_assert_double_eq(advance_in(&fixture, "Box, Other", "\u0436"), 1);
    ck_assert_double_eq(advance_in(&fixture, "Box, Other", "\u03b1"), 2);
    fixture_close(&fixture);
}
END_TEST

TEST_EACH(knows_every_name_of_a_family, 2)
{
    specimen_install("1",
                     (Specimen){"Box Light", .weight = 300, .advance = 1, .other_name = "Box"});
    specimen_install("2", (Specimen){"Box", .advance = 2});
    Fixture fixture = fixture_open(_i ? "" : NULL);
    ck_assert_double_eq(advance_in(&fixture, "Box Light", "A"), 1);
    ck_assert_double_eq(advance_in(&fixture, "Box", "A"), 2);
    ck_assert_uint_eq(test_context()->warning_count, 0);
    fixture_close(&fixture);
}
END_TEST

#if !RS_SANITIZES_THREADS
TEST(keeps_fontconfig_from_printing)
{
    specimen_install("1", (Specimen){"One", .advance = 1});
    Fixture fixture = fixture_open("<nonsense/>");
    int kept = dup(STDERR_FILENO), file = open(test_write_file("errors", "", 0), O_WRONLY);
    dup2(file, STDERR_FILENO);
    double advance = advance_in(&fixture, "One", "A");
    dup2(kept, STDERR_FILENO);

    struct stat errors;
    ck_assert_int_eq(fstat(file, &errors), 0);
    close(file);
    close(kept);
    fixture_close(&fixture);
    ck_assert_double_eq(advance, 1);
    ck_assert_int_eq(errors.st_size, 0);
}
END_TEST
#endif

TEST(does_not_take_an_unreadable_folder_for_an_empty_one)
{
    specimen_install("1", (Specimen){"One"});
    RsFonts *fonts = rs_fonts_new(false);
    struct rlimit usual;
    ck_assert_int_eq(getrlimit(RLIMIT_NOFILE, &usual), 0);

    ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, usual.rlim_max}), 0);
    RsStatus status = rs_fonts_add(fonts, test_context(), test_scratch_path("fonts"));
    setrlimit(RLIMIT_NOFILE, &usual);
    rs_fonts_free(fonts);
    ck_assert_int_eq(status, RS_ERROR_MEMORY);
}
END_TEST

/* First descriptors run short, and then memory, which a sanitizer could not do without. */
TEST_EACH(tries_again_after_a_shortage_and_saves_no_cache, RS_IS_SANITIZED ? 1 : 2)
{
    specimen_install("1", (Specimen){"One", .advance = 1});
    Fixture fixture = fixture_open("");
    RsSearch search = {RS_SEARCH_FAMILY, rs_text("One")};
    struct rlimit usual;
    ck_assert_int_eq(getrlimit(_i ? RLIMIT_AS : RLIMIT_NOFILE, &usual), 0);

    if (_i)
        test_leave_room(4 << 20);
    else
        ck_assert_int_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){4, usual.rlim_max}), 0);
    const RsFaceRecord *record = rs_fonts_search(fixture.fonts, test_context(), &search);
    setrlimit(_i ? RLIMIT_AS : RLIMIT_NOFILE, &usual);
    ck_assert_ptr_null(record);
    ck_assert_int_eq(rs_context_status(test_context()), RS_ERROR_MEMORY);
    ck_assert_int_ne(access(test_scratch_path("cache"), F_OK), 0);

    rs_context_forgive(test_context());
    ck_assert_double_eq(advance_in(&fixture, "One", "A"), 1);
    fixture_close(&fixture);
}
END_TEST
