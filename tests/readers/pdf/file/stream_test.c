#include <zlib.h>

#include "readers/pdf/file/stream.h"
#include "readers/pdf/file/syntax.h"
#include "readers/pdf/file/writer.h"

static TestOpenPdf open_stream(const char *entries, RsText data)
{
    TestPdf pdf = {0};
    test_pdf_start(&pdf, "", "", "");
    test_pdf_add_stream(&pdf, entries, data);
    TestOpenPdf opened;
    assert_ok(test_pdf_open(test_pdf_bytes(&pdf), NULL, &opened));
    return opened;
}

static RsText deflated(const void *bytes, size_t count)
{
    uLongf size = compressBound(count);
    Bytef *packed = rs_arena_alloc(test_arena(), size, 1);
    ck_assert_int_eq(compress(packed, &size, bytes, count), Z_OK);
    return (RsText){(const char *)packed, size};
}

static bool collect(void *self, RsText piece)
{
    return rs_buffer_append(test_context(), self, piece.data, piece.length);
}

TEST(filters_are_undone_in_order_each_with_its_parameters)
{
    /* Two rows of three bytes, the second as differences from the one above. */
    RsText packed = deflated("\0abc\2\1\1\1", 8), hexadecimal = rs_text("");
    for (size_t i = 0; i < packed.length; i++)
        hexadecimal = test_format("%s%02x", hexadecimal.data, (uint8_t)packed.data[i]);
    TestOpenPdf opened = open_stream(
        "/Filter[/AHx/FlateDecode]/DecodeParms[null<</Predictor 12/Columns 3>>]", hexadecimal);

    RsPdfData data;
    RsBuffer bytes = {0};
    assert_ok(rs_pdf_data_describe(&opened.pdf, rs_pdf_load(&opened.pdf, 5), &data));
    assert_ok(rs_pdf_data_read(test_context(), &data, 4, &bytes));
    assert_ok(rs_pdf_data_flow(test_context(), &data, collect, &bytes));
    ck_assert(rs_text_is(rs_buffer_text(&bytes), "abcbabcbcd"));
    rs_free(bytes.items);
    test_pdf_close(&opened);
}
END_TEST

/* The last four bytes are the checksum. */
TEST_EACH(flate_that_is_cut_short_warns_if_data_is_lost, 2)
{
    static const char plain[] = "0 0 1 rg 10 20 30 40 re f";
    RsText packed = deflated(plain, strlen(plain)), text;
    packed.length -= _i ? 12 : 4;
    TestOpenPdf opened = open_stream("/Filter/FlateDecode", packed);
    assert_ok(rs_pdf_stream_text(&opened.pdf, rs_pdf_load(&opened.pdf, 5), &text));
    ck_assert(rs_text_starts_with(text, _i ? "0 0 1 rg" : plain));
    ck_assert_uint_eq(test_context()->warning_count, (size_t)_i);
    test_pdf_close(&opened);
}
END_TEST

TEST_EACH(what_cannot_or_must_not_be_read_is_refused, 3)
{
    static const char *const entries[] = {"/Filter/FlateDecode", "/F(/etc/passwd)", "/Filter/Odd"};
    static const RsStatus statuses[] = {RS_ERROR_LIMIT, RS_ERROR_INPUT, RS_ERROR_UNSUPPORTED};
    enum { SIZE = 1 << 20 };
    TestOpenPdf opened =
        open_stream(entries[_i], deflated(rs_arena_alloc(test_arena(), SIZE, 1), SIZE));
    test_context()->limits.values[RS_LIMIT_INPUT] = SIZE - 1;
    RsText text;
    ck_assert_int_eq(rs_pdf_stream_text(&opened.pdf, rs_pdf_load(&opened.pdf, 5), &text),
                     statuses[_i]);
    test_pdf_close(&opened);
}
END_TEST

static const struct {
    const char *text, *samples;
} inline_images[] = {
    {"/W 6 ID a EI b EI Q", "a EI b"},
    {"/W 6 ID\r\nabcdef\r\nEI Q", "abcdef"},
    {"/W 6 ID abcdefEI Q", "abcdef"},
    {"/F/AHx ID 61 62 63 64 65 66>EI Q", "abcdef"},
    {"/F/RL ID \5 EI \1\2\x80 EI Q", " EI \1\2"},
};

TEST_EACH(an_inline_image_ends_where_its_data_does, RS_COUNT(inline_images))
{
    TestOpenPdf opened = open_stream("", rs_text(""));
    RsPdfParser parser = {test_arena(), rs_text(inline_images[_i].text)};
    RsPdfObject dictionary;
    ck_assert(rs_pdf_parse_entries(&parser, "ID", &dictionary));

    RsPdfData data;
    RsBuffer bytes = {0};
    assert_ok(rs_pdf_data_describe_inline(&opened.pdf, &dictionary, 6, &parser.rest, &data));
    assert_ok(rs_pdf_data_read(test_context(), &data, 6, &bytes));
    ck_assert(rs_text_is(rs_buffer_text(&bytes), inline_images[_i].samples));
    ck_assert(rs_text_is(parser.rest, " Q"));
    rs_free(bytes.items);
    rs_pdf_parser_release(&parser);
    test_pdf_close(&opened);
}
END_TEST
