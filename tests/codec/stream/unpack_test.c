#include "codec/stream/unpack.h"

#include <zlib.h>

#include "core/base/input.h"
#include "support/test.h"

#define BYTES(literal)               \
    {                                \
        literal, sizeof(literal) - 1 \
    }

/* Each input goes on for `spare` bytes after its data. */
static const struct {
    RsCodingKind kind;
    RsText input, output;
    size_t spare;
    bool is_damaged;
} cases[] = {
    {RS_CODING_HEX, BYTES("48 6 9 2>xy"), BYTES("Hi "), 2},
    {RS_CODING_HEX, BYTES("4869x"), BYTES("Hi"), 1, true},
    {RS_CODING_ASCII85, BYTES("87cUR\nDZ~\n>xy"), BYTES("Hello"), 2},
    {RS_CODING_ASCII85, BYTES("87cURDZ"), BYTES("Hello")},
    {RS_CODING_RUN_LENGTH, BYTES("\1ab\376c\200xy"), BYTES("abccc"), 2},
    {RS_CODING_RUN_LENGTH, BYTES("\5ab"), BYTES("ab")},
    {RS_CODING_LZW, BYTES("\x80\x0b\x60\x50\x22\x0c\x0c\x85\x01xy"), BYTES("-----A---B"), 2},
    {RS_CODING_FLATE, BYTES("\x78\x9c\x4b\x4c\x02\x00\x01\x26\x00\xc4xy"), BYTES("ab"), 2},
    {RS_CODING_FLATE,
     BYTES("\x78\x9c\0\2\0\xfd\xff"
           "ab\7"),
     BYTES("ab"), 0, true},
    /* Two white, three black, three white; the same by vertical codes; the end of the block. */
    {RS_CODING_FAX, BYTES("\x2f\x78\x00\x80\x08xy"), BYTES("\xc7\xc7"), 2},
};

static RsCoding coding_of(RsCodingKind kind)
{
    RsCoding coding = rs_coding(kind);
    coding.fax.k = -1;
    coding.fax.columns = 8;
    return coding;
}

/* Three rows of eight white pixels (10011). The damaged one has an unknown code instead. */
TEST_EACH(a_damaged_fax_row_that_is_tolerated_gives_a_warning, 2)
{
    RsText sound = BYTES("\x00\x01\x98\x00\x01\x98\x00\x01\x98\x00\x01\x00\x01");
    RsText damaged = BYTES("\x00\x01\x98\x00\x01\x00\xff\x00\x01\x98\x00\x01\x00\x01");
    RsCoding coding = rs_coding(RS_CODING_FAX);
    coding.fax.columns = 8;
    coding.fax.has_line_ends = true;
    coding.fax.damage_limit = 1;
    RsBuffer output = {0};
    RsUnpacked result;
    assert_ok(rs_unpack(test_context(), &coding, _i ? damaged : sound, SIZE_MAX, &output, &result));
    ck_assert(!result.is_damaged);
    ck_assert_uint_eq(output.count, 3);
    ck_assert_uint_eq(output.items[2], 0xff);
    ck_assert_uint_eq(test_context()->warning_count, (size_t)_i);
    rs_free(output.items);
}
END_TEST

TEST_EACH(whole_buffers_say_where_they_end, RS_COUNT(cases))
{
    RsCoding coding = coding_of(cases[_i].kind);
    RsBuffer output = {0};
    RsUnpacked result;
    assert_ok(rs_unpack(test_context(), &coding, cases[_i].input, SIZE_MAX, &output, &result));
    ck_assert(rs_text_equals(rs_buffer_text(&output), cases[_i].output));
    ck_assert_uint_eq(result.consumed, cases[_i].input.length - cases[_i].spare);
    ck_assert_int_eq(result.is_damaged, cases[_i].is_damaged);
    rs_free(output.items);
}
END_TEST

TEST_EACH(a_byte_at_a_time_gives_the_same, RS_COUNT(cases))
{
    RsCoding coding = coding_of(cases[_i].kind);
    RsUnpacker *unpacker = rs_unpacker_new(test_context(), &coding);
    RsText input = {cases[_i].input.data, 0};
    const char *end = input.data + cases[_i].input.length;
    RsBuffer output = {0};
    RsFlow flow = RS_FLOW_GOING;

    while (flow <= RS_FLOW_STARVED) {
        input.length += flow == RS_FLOW_STARVED;
        flow = rs_unpacker_step(unpacker, &input, input.data + input.length == end, &output);
    }
    ck_assert_int_eq(flow, cases[_i].is_damaged ? RS_FLOW_DAMAGED : RS_FLOW_ENDED);
    ck_assert(rs_text_equals(rs_buffer_text(&output), cases[_i].output));
    ck_assert_int_eq(end - input.data, (int)cases[_i].spare);
    rs_free(output.items);
    rs_unpacker_free(unpacker);
}
END_TEST

static RsText deflated(const void *data, size_t size)
{
    uLongf length = compressBound(size);
    Bytef *bytes = rs_arena_alloc(test_arena(), length, 1);
    ck_assert_int_eq(compress(bytes, &length, data, size), Z_OK);
    return (RsText){(const char *)bytes, length};
}

TEST(each_png_predictor_is_undone)
{
    static const uint8_t rows[] = {1, 10, 5, 2, 1, 1, 3, 1, 1, 4, 1, 1, 0, 7};
    static const uint8_t expected[] = {10, 15, 11, 16, 6, 12, 7, 13, 7};
    RsCoding coding = rs_coding(RS_CODING_FLATE);
    RsBuffer output = {0};
    RsUnpacked result;
    coding.prediction = (RsPrediction){15, 1, 8, 2};
    assert_ok(rs_unpack(test_context(), &coding, deflated(rows, sizeof rows), SIZE_MAX, &output,
                        &result));
    ck_assert_uint_eq(output.count, sizeof expected);
    ck_assert_mem_eq(output.items, expected, sizeof expected);
    rs_free(output.items);
}
END_TEST

TEST(output_is_bounded)
{
    enum { SIZE = 1 << 20 };
    RsText input = deflated(rs_arena_alloc(test_arena(), SIZE, 1), SIZE);
    RsCoding coding = rs_coding(RS_CODING_FLATE);
    RsBuffer output = {0};
    RsUnpacked result;
    test_context()->limits.values[RS_LIMIT_INPUT] = 1000;
    assert_ok(rs_unpack(test_context(), &coding, input, 500, &output, &result));
    ck_assert_uint_eq(output.count, 500);
    ck_assert_int_eq(rs_unpack(test_context(), &coding, input, SIZE_MAX, &output, &result),
                     RS_ERROR_LIMIT);
    ck_assert_uint_lt(output.count, SIZE / 4);
    rs_free(output.items);
}
END_TEST
