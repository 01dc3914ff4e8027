#include "readers/ps/language/program.h"

static const TestProgram errors_programs[] = {
    {"{1 (a) add} stopped $error /errorname get $error /command get", "1 (a) true typecheck add"},
    {"errordict /undefined {pop 7} put nothing 8", "7 8"},
    {"/f {f 1} def f", "PostScript error execstackoverflow in f"},
    {"{1} loop", "PostScript error stackoverflow in the program"},
    {"{0 dict begin} loop", "PostScript error dictstackoverflow in begin"},
};

TEST_EACH(errors, RS_COUNT(errors_programs))
{
    test_check_program(&errors_programs[_i]);
}
END_TEST

/* Numbers that precede an operator in a procedure may reach it without going to the stack. */
static const TestProgram phrases_programs[] = {
    {"{1 2 add 3 4 5 sub 6 mul 7} exec", "3 3 -6 7"},
    {"{1 2 3 4 5 6 7 8 9 10 11 add} exec", "1 2 3 4 5 6 7 8 9 21"},
    {"9 {1 0 div 2} bind stopped", "9 1 0 true"},
    {"errordict /undefinedresult {pop} put {1 0 div 2} exec", "1 0 2"},
    {"/a /add load cvlit def /b [/add load] def {1 2 a 3 4 b} exec", "1 2 add 3 4 [add]"},
    {"/q {/q load 5 7 put 1} def q", "7"},
    {"errordict /undefined {} put {1 2 nothing 3} exec", "1 2 nothing 3"},
    {"[ 500 {1 2 3 4 5 6 7} repeat ] cvx exec count 3501 1 roll 3500 {pop} repeat", "3500"},
};

TEST_EACH(phrases, RS_COUNT(phrases_programs))
{
    test_check_program(&phrases_programs[_i]);
}
END_TEST

TEST(an_error_has_its_line)
{
    test_run(rs_text("1\r\n2\r3\n/f {nothing} def\nf\r\n4\n"), NULL);
    ck_assert_int_eq(rs_context_status(test_context()), RS_ERROR_INPUT);
    ck_assert_int_eq(test_context()->error.line, 5);
}
END_TEST

TEST(a_caught_error_can_be_reported)
{
    ck_assert_str_eq(test_run(rs_text("{nothing} stopped {handleerror} if 1"), NULL), "1");
    ck_assert(test_has_warning("undefined in nothing"));
}
END_TEST

static const char *const endless[] = {
    "{} loop",
    "/f {f} def f",
    "{{{} loop} stopped pop} loop",
    "/a 60000 array def 100 {a a copy pop} repeat",
    "{(a)} /SubFileDecode 0 () 3 -1 roll filter flushfile",
};

TEST_EACH(steps_are_limited, RS_COUNT(endless))
{
    test_context()->limits.values[RS_LIMIT_STEPS] = 1e5;
    test_run(rs_text(endless[_i]), NULL);
    ck_assert_int_eq(rs_context_status(test_context()), RS_ERROR_LIMIT);
}
END_TEST

TEST(job_separators_are_passed_over)
{
    const char *jobs = "1 \004\033%-12345X@PJL EOJ\r\n@PJL SET NAME=\"(\"\r\n%!\n2";
    ck_assert_str_eq(test_run(rs_text(jobs), NULL), "1 2");
}
END_TEST

/* With 400 keys in one chain, putting them takes 20,000 steps, and each look-up 100. */
TEST(long_chains_are_charged)
{
#define LOOK_UP " 0 put} for 2000 {d [] known pop} repeat"
    test_context()->limits.values[RS_LIMIT_STEPS] = 1e5;
    ck_assert_str_eq(test_run(rs_text("/d 1 dict def 1 1 400 {d exch" LOOK_UP), NULL), "");
    test_run(rs_text("/d 1 dict def 1 1 400 {pop d 1 array" LOOK_UP), NULL);
    ck_assert_int_eq(rs_context_status(test_context()), RS_ERROR_LIMIT);
}
END_TEST

TEST(long_keys_are_charged)
{
    test_context()->limits.values[RS_LIMIT_STEPS] = 1e5;
    ck_assert_str_eq(test_run(rs_text("/k 16 string def 1000 {userdict k known pop} repeat"), NULL),
                     "");
    test_run(rs_text("/k 16000 string def 1000 {userdict k known pop} repeat"), NULL);
    ck_assert_int_eq(rs_context_status(test_context()), RS_ERROR_LIMIT);
}
END_TEST
