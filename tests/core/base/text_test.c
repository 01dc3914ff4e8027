#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/base/number.h"
#include "support/test.h"

static const struct {
    const char *text;
    double value;
    const char *rest;
} numbers[] = {
    {"12", 12, ""},    {"-.5e1x", -5, "x"}, {"+3.", 3, ""},    {"1.5.5", 1.5, ".5"},
    {"2em", 2, "em"},  {"1e+", 1, "e+"},    {"1E-2", .01, ""}, {"1e999999999999", DBL_MAX, ""},
    {"0e9999", 0, ""}, {"1e-9999", 0, ""},  {"4-2", 4, "-2"},
};

TEST_EACH(numbers_end_where_the_grammar_does, RS_COUNT(numbers))
{
    RsText text = rs_text(numbers[_i].text);
    double value;
    ck_assert(rs_number_take(&text, &value));
    ck_assert_double_eq(value, numbers[_i].value);
    ck_assert(rs_text_is(text, numbers[_i].rest));
}

TEST(what_is_no_number_is_left_alone)
{
    const char *texts[] = {"", ".", "-", "-.e1", "e5", " 1", "NaN"};
    for (size_t i = 0; i < RS_COUNT(texts); i++) {
        RsText text = rs_text(texts[i]);
        double value;
        ck_assert(!rs_number_take(&text, &value) && text.data == texts[i]);
    }
}

TEST(numbers_agree_with_the_c_library)
{
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        char digits[80];
        (void)snprintf(digits, sizeof digits, i % 3 ? "%.*f,%d" : "%.*fe%d", i % 29,
                       test_uniform(&seed, -1e5, 1e5), i % 61 - 30);
        RsText text = rs_text(digits);
        double value, expected = strtod(digits, NULL);
        ck_assert(rs_number_take(&text, &value) &&
                  fabs(value - expected) <= 1e-15 * fabs(expected));
    }
}

TEST(utf8_is_read_and_written)
{
    const char *sample = "a\u00e9\u20ac\U0001F600";
    const uint32_t characters[] = {'a', 0xe9, 0x20ac, 0x1f600};
    RsText text = rs_text(sample);
    char written[16] = {0};
    size_t length = 0;
    for (size_t i = 0; i < RS_COUNT(characters); i++) {
        ck_assert_uint_eq(rs_utf8_take(&text), characters[i]);
        length += rs_utf8_encode(characters[i], written + length);
    }
    ck_assert_str_eq(written, sample);
}

TEST(malformed_utf8_is_replaced_byte_by_byte)
{
    /* An overlong form, a surrogate, and a sequence cut short. */
    for (RsText text = rs_text("\xc0\xaf\xed\xa0\x80\xe2\x82"); text.length > 0;) {
        size_t before = text.length;
        ck_assert_uint_eq(rs_utf8_take(&text), RS_REPLACEMENT_CHARACTER);
        ck_assert_uint_eq(text.length, before - 1);
    }
}

TEST(utf16_joins_only_a_high_and_a_low_surrogate)
{
    ck_assert_uint_eq(rs_utf16_join(0xd800, 0xdc00), 0x10000);
    ck_assert_uint_eq(rs_utf16_join(0xdbff, 0xdfff), 0x10ffff);
    ck_assert(!rs_utf16_join(0xdc00, 0xdc00) && !rs_utf16_join(0xd7ff, 0xdc00));
    ck_assert(!rs_utf16_join(0xd800, 0xdbff) && !rs_utf16_join(0xd800, 0xe000));
}

TEST(text_splits_trims_and_folds)
{
    RsText rest = rs_text(" Ab ,,c");
    ck_assert(rs_text_is_folded(rs_text_trim(rs_text_split(&rest, ',')), "aB"));
    ck_assert_uint_eq(rs_text_split(&rest, ',').length, 0);
    ck_assert(rs_text_is(rs_text_split(&rest, ','), "c") && rest.length == 0);
    ck_assert(!rs_text_is_folded(rs_text("ab"), "abc") && !rs_text_is_folded(rs_text("abc"), "ab"));
}
