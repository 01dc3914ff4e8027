#include "readers/pdf/file/syntax.h"
#include "readers/pdf/file/text_string.h"
#include "readers/pdf/file/writer.h"

static RsPdfObject parse(const char *text, bool is_damaged)
{
    RsPdfParser parser = {test_arena(), rs_text(text), .has_references = true};
    RsPdfObject object;
    ck_assert_int_eq(rs_pdf_parse(&parser, &object), RS_PDF_TOKEN_OBJECT);
    ck_assert_int_eq(parser.is_damaged, is_damaged);
    rs_pdf_parser_release(&parser);
    return object;
}

static const struct {
    const char *text;
    double number;
} numbers[] = {{"+17", 17},
               {"-.25", -0.25},
               {"4.", 4},
               {"--3", -3},
               {"1.5.2", 1.5},
               {"0.5-4", 0.5},
               {"% note\r12endobj", 12},
               {".", 0},
               {"-25e-2", -0.25},
               {"1.5E+3", 1500},
               {"2e999", 1e30},
               {"0e999", 0},
               {"7e-", 7}};

TEST_EACH(numbers_are_read_as_far_as_they_make_sense, RS_COUNT(numbers))
{
    RsPdfObject object = parse(numbers[_i].text, false);
    ck_assert_double_eq(rs_pdf_number(&object, -99), numbers[_i].number);
}
END_TEST

static const struct {
    const char *text, *meaning;
} texts[] = {
    {"(a(b)c\\)\\n\\\\)", "a(b)c)\n\\"},
    {"(\\101\\0612\\53)", "A12+"},
    {"(a\\\r\nb\r\nc\rd)", "ab\nc\nd"},
    {"(\\q)", "q"},
    {"<41 4 2\n5>", "ABP"},
    {"/A#20B#2", "A B#2"},
    {"/ /B", ""},
};

TEST_EACH(strings_and_names_lose_their_escapes, RS_COUNT(texts))
{
    RsPdfObject object = parse(texts[_i].text, false);
    ck_assert_str_eq(object.text.data, texts[_i].meaning);
}
END_TEST

TEST(a_dictionary_keeps_the_last_of_equal_keys)
{
    RsPdfObject object = parse("<</Long 1/B[1 2 0 R 3 true]/A<</B null>>/Long 2>>", false);
    ck_assert_uint_eq(object.entry_count, 3);
    ck_assert_double_eq(rs_pdf_peek(&object, rs_text("Long"))->number, 2);
    const RsPdfObject *array = rs_pdf_peek(&object, rs_text("B"));
    ck_assert_uint_eq(rs_pdf_count(array), 4);
    ck_assert(array->items[1].kind == RS_PDF_REFERENCE && array->items[1].id == 2);
    ck_assert(rs_pdf_boolean(&array->items[3], false));
}
END_TEST

TEST_EACH(bad_syntax_costs_only_what_it_touches, 4)
{
    static const char *const damaged[] = {"<< 5 /A junk /B 2 >>", "<< /A [1 >> /B 2 >>",
                                          "<< /B 2 endobj", "<< /A ] /B 2 >>"};
    RsPdfObject object = parse(damaged[_i], true);
    ck_assert_double_eq(rs_pdf_number(rs_pdf_peek(&object, rs_text("B")), 0), _i == 1 ? 0 : 2);
}
END_TEST

TEST(nesting_meets_the_limit_on_depth)
{
    test_context()->limits.values[RS_LIMIT_DEPTH] = 5;
    RsPdfParser parser = {test_arena(), rs_text("[[[<</A[[[1]]]>>]]]")};
    RsPdfObject object;
    ck_assert_int_eq(rs_pdf_parse(&parser, &object), RS_PDF_TOKEN_END);
    ck_assert_int_eq(rs_context_status(test_context()), RS_ERROR_LIMIT);
    rs_pdf_parser_release(&parser);
}
END_TEST

TEST_EACH(text_strings_become_utf8, 4)
{
    static const char *const strings[][2] = {{"<a0e984>", "€é—"},
                                             {"<feff001b656e001bd83dde000041>", "😀A"},
                                             {"<fffe410000d8>", "A\xef\xbf\xbd"},
                                             {"<efbbbfc3a9ff>", "é\xef\xbf\xbd"}};
    ck_assert_str_eq(rs_pdf_text_to_utf8(test_arena(), parse(strings[_i][0], false).text),
                     strings[_i][1]);
}
END_TEST
