#include <string.h>
#include <zlib.h>

#include "codec/stream/deflate.h"
#include "codec/stream/huffman_code.h"
#include "codec/stream/squeeze.h"
#include "core/base/scalar.h"
#include "support/test.h"

static void assert_inflates_to(RsBuffer packed, const uint8_t *data, size_t size)
{
    uint8_t *plain = rs_arena_alloc(test_arena(), size + 1, 1);
    z_stream stream = {.next_in = packed.items,
                       .avail_in = (uInt)packed.count,
                       .next_out = plain,
                       .avail_out = (uInt)size + 1};

    ck_assert_int_eq(inflateInit2(&stream, -MAX_WBITS), Z_OK);
    ck_assert_int_eq(inflate(&stream, Z_FINISH), Z_STREAM_END);
    ck_assert_uint_eq(stream.avail_in, 0);
    ck_assert_uint_eq(stream.total_out, size);
    ck_assert(memcmp(plain, data, size) == 0);
    inflateEnd(&stream);
}

enum { REPEAT_DISTANCE = 4 };

typedef struct Copy {
    uint32_t literal_count, length, distance;
} Copy;

static void add(RsDeflateBlock *block, RsBuffer *plain, Copy copy, uint64_t *seed)
{
    RsContext *context = test_context();
    for (uint32_t i = 0; i < copy.literal_count; i++) {
        uint8_t byte = (uint8_t)(test_random(seed) >> test_random(seed) % 32);
        ck_assert(RS_ARRAY_APPEND(context, plain, byte) && RS_ARRAY_APPEND(context, block, byte));
    }
    ck_assert(RS_ARRAY_RESERVE(context, block, 32) &&
              RS_ARRAY_RESERVE(context, plain, copy.length));
    if (copy.length > 0) {
        RsDeflateToken *at = block->items + block->count;
        RsDeflateToken *end = copy.distance == REPEAT_DISTANCE
                                  ? rs_deflate_put_repeat(at, copy.length)
                                  : rs_deflate_put_copy(at, copy.length, copy.distance);
        block->count = (size_t)(end - block->items);
    }
    for (uint32_t i = 0; i < copy.length; i++, plain->count++)
        plain->items[plain->count] = plain->items[plain->count - copy.distance];
}

TEST(zlib_reads_every_length_and_distance_in_blocks_of_any_size)
{
    RsBuffer plain = {0}, packed = {0};
    RsDeflateBlock block = {0};
    RsDeflateStream stream = {test_context(), &packed, REPEAT_DISTANCE};
    uint64_t seed = 1;

    assert_ok(rs_deflate_write(&stream, &block, false));
    add(&block, &plain, (Copy){RS_DEFLATE_WINDOW}, &seed);
    for (uint32_t length = RS_DEFLATE_SHORTEST; length < 800; length++) {
        uint32_t distance =
            length % 7 ? 1 + test_random(&seed) % (1u << length % 16) : 1u << length % 16;
        add(&block, &plain, (Copy){length % 8, length, distance}, &seed);
        add(&block, &plain, (Copy){0, length % 2 ? length : 4 * length, REPEAT_DISTANCE}, &seed);
        if (length < 30 || length % 200 == 0)
            assert_ok(rs_deflate_write(&stream, &block, false));
        if (length < 30 && length % 2) {
            assert_ok(rs_deflate_align(&stream));
            ck_assert_uint_eq(stream.bit_count, 0);
        }
    }
    assert_ok(rs_deflate_write(&stream, &block, true));
    assert_inflates_to(packed, plain.items, plain.count);
    rs_free(plain.items);
    rs_free(packed.items);
    rs_free(block.items);
}
END_TEST

/* Only a part of a large block is counted, and that part has nothing but zeros. */
TEST(symbols_that_the_count_passes_over_are_written)
{
    RsBuffer plain = {0}, packed = {0};
    RsDeflateBlock block = {0};
    RsDeflateStream stream = {test_context(), &packed, 1};
    for (uint32_t i = 0; i < 256 * 256; i++) {
        uint8_t byte = (uint8_t)(i % 256 > 200 ? i / 256 : 0);
        ck_assert(RS_ARRAY_APPEND(test_context(), &plain, byte) &&
                  RS_ARRAY_APPEND(test_context(), &block, byte));
    }
    assert_ok(rs_deflate_write(&stream, &block, true));
    assert_inflates_to(packed, plain.items, plain.count);
    rs_free(plain.items);
    rs_free(packed.items);
    rs_free(block.items);
}
END_TEST

/* Fibonacci's numbers make the deepest tree. */
TEST_EACH(a_code_is_complete_and_no_longer_than_allowed, 30)
{
    uint32_t counts[30] = {0}, room = 0;
    uint8_t lengths[30];
    for (int i = 0; i < _i; i++)
        counts[i] = i < 2 ? 1 : counts[i - 1] + counts[i - 2];
    rs_huffman_choose_lengths(counts, 30, 7, lengths);
    for (int i = 0; i < 30; i++) {
        ck_assert_int_eq(lengths[i] > 0, i < rs_max_int(_i, 2));
        ck_assert_int_le(lengths[i], i > 0 ? lengths[i - 1] : 7);
        room += lengths[i] ? 128u >> lengths[i] : 0;
    }
    ck_assert_uint_eq(room, 128);
}
END_TEST

TEST(squeezed_parts_join_into_one_stream)
{
    enum { SIZE = 400000 };
    uint8_t *data = rs_arena_alloc(test_arena(), SIZE, 1);
    RsBuffer part = {0}, packed = {0};
    uint64_t seed = 2;
    for (size_t i = 0; i < SIZE; i++)
        data[i] = (uint8_t)(test_random(&seed) % (i / 30000 % 2 ? 256 : 3));

    for (size_t start = 0, end; start < SIZE; start = end) {
        end = rs_min_size(2 * start + 1, SIZE);
        assert_ok(rs_squeeze(test_context(), (RsText){(char *)data + start, end - start},
                             start % 3 ? RS_SQUEEZE_BEST : RS_SQUEEZE_TRIAL, &part));
        if (end < SIZE)
            assert_ok(rs_squeezed_leave_open(test_context(), &part));
        ck_assert(rs_buffer_append(test_context(), &packed, part.items, part.count));
    }
    assert_inflates_to(packed, data, SIZE);
    rs_free(part.items);
    rs_free(packed.items);
}
END_TEST
