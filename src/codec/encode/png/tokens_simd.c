/* The runs that copies have taken are packed away. The tokens of the rest are worked out side by
 * side, and then strung together. */
#include "codec/encode/png/tokens.h"
#include "core/simd/vector.h"

enum { FIRST_REPEAT = RS_DEFLATE_REPEAT_TOKENS - RS_DEFLATE_SHORTEST, HAS_LONG_COPY = 1 << 30 };

static inline void pack(uint32_t *to, const uint32_t *from, RsI32s order)
{
    rs_store_u32s(to, (RsU32s)rs_reorder((RsI32s)rs_load_u32s(from), order));
}

/* Moves their values and places to the first two scratches, and returns how many are left. */
static inline size_t drop_copied(const RsPngRow *row)
{
    size_t count = 0;
    rs_store_u32s(row->copies + row->runs.count, (RsU32s){0} + RS_PNG_COPIED);
    for (size_t i = 0; i < row->runs.count; i += RS_LANES) {
        int added;
        RsI32s order =
            rs_packing_order(rs_lane_bits(rs_load_u32s(row->copies + i) != RS_PNG_COPIED), &added);
        pack(row->scratch[0] + count, row->runs.values + i, order);
        pack(row->scratch[1] + count, row->runs.places + i, order);
        pack(row->cuts + count, row->cuts + i, order);
        pack(row->copies + count, row->copies + i, order);
        count += (size_t)added;
    }
    return count;
}

typedef struct Heads {
    RsU32s early, late, count;
} Heads;

/* rs_deflate_put_copy(), for one piece and a distance above 2. A distance's symbol is the top of
 * its float, and the rest of the float is its extra bits. */
static inline Heads copies_of(RsU32s copy)
{
    RsU32s distance = copy % (1 << RS_PNG_DISTANCE_BITS), length = copy >> RS_PNG_DISTANCE_BITS;
    enum { MARK = 1 << RS_DEFLATE_MOST_BITS, FRACTION = 23, BIAS = 127 };
    RsU32s bits = (RsU32s) __builtin_convertvector((RsI32s)distance - 1, RsF32s);
    RsU32s symbol = (bits >> (FRACTION - 1)) + (RS_DEFLATE_DISTANCE_TOKENS - 2 * BIAS);
    RsU32s halved =
        ((bits >> FRACTION & 0xff) - 1) << FRACTION | (bits << 1 & ((1 << FRACTION) - 1));
    RsI32s marked = __builtin_convertvector((RsF32s)halved, RsI32s), is_cut = marked >= 2 * MARK;
    RsI32s low = (marked & (2 * MARK - 1)) | (is_cut & MARK), high = marked >> RS_DEFLATE_MOST_BITS;
    return (Heads){(RS_DEFLATE_LENGTH_TOKENS - RS_DEFLATE_SHORTEST + length) | symbol << 16,
                   (RsU32s)(low | high << 16) + RS_DEFLATE_BITS_TOKENS * 0x10001,
                   (RsU32s)(3 - is_cut)};
}

static inline RsU32s widen_pair(RsU32s bytes)
{
    return (bytes & 0xff) | (bytes & 0xff00) << 8;
}

/* The scratches come with the values and the distances of the pixels. They leave with the early and
 * the late tokens of the heads, and with the counts of those above the counts with the tails. The
 * cuts become the tokens of the tails, which are out of range if they or their copies are long. */
static inline void spell(const RsPngRow *row, size_t count)
{
    uint32_t step = row->line.step;
    for (size_t i = 0; i < count; i += RS_LANES) {
        RsU32s cut = rs_load_u32s(row->cuts + i), skip = cut & RS_PNG_SKIP_MASK;
        RsU32s bytes = rs_load_u32s(row->scratch[0] + i) >> 8 * skip,
               copy = rs_load_u32s(row->copies + i);
        if (!row->line.is_cheap) {
            RsU32s distance = rs_load_u32s(row->scratch[1] + i);
            copy |= (step << RS_PNG_DISTANCE_BITS | distance) &
                    (RsU32s)(((copy | skip) == 0) & ((RsI32s)distance > 0));
        }
        Heads copies = copies_of(copy);
        RsI32s is_literal = copy == 0, tail = (RsI32s)(cut >> RS_PNG_SKIP_BITS);
        RsU32s in_head = rs_select(is_literal, step - skip, copies.count);
        rs_store_u32s(row->scratch[0] + i, rs_select(is_literal, widen_pair(bytes), copies.early));
        rs_store_u32s(row->scratch[1] + i,
                      rs_select(is_literal, widen_pair(bytes >> 16), copies.late));
        rs_store_u32s(row->scratch[2] + i,
                      in_head << 8 | (in_head - (RsU32s)(tail >= RS_DEFLATE_SHORTEST)));
        RsI32s is_long = (RsI32s)(copy >> RS_PNG_DISTANCE_BITS) > RS_DEFLATE_LONGEST;
        rs_store_u32s(row->cuts + i, (RsU32s)((tail + FIRST_REPEAT) | (is_long & HAS_LONG_COPY)));
    }
}

/* The head is in place, unless it is a long copy. */
static RsDeflateToken *put_long(RsDeflateToken *at, uint32_t in_head, uint32_t copy, uint32_t tail)
{
    size_t length = tail % HAS_LONG_COPY - FIRST_REPEAT;
    at = tail & HAS_LONG_COPY ? rs_png_put_copy(at, copy) : at + in_head;
    return length >= RS_DEFLATE_SHORTEST ? rs_deflate_put_repeat(at, length) : at;
}

static RsDeflateToken *put(RsPngPixels *pixels, const RsPngRow *shared, RsDeflateToken *at)
{
    const RsPngRow row = *shared; /* A copy cannot be changed by stores to the arrays. */
    size_t count = drop_copied(&row);
    if (!row.line.is_cheap) {
#pragma GCC unroll 2
        for (size_t i = 0; i < count; i++)
            row.scratch[1][i] = rs_png_note_pixel(pixels, row.scratch[0][i], row.scratch[1][i]);
    }
    spell(&row, count);

    for (size_t i = 0; i < count; i++) {
        uint32_t counts = row.scratch[2][i], tail = row.cuts[i];
        memcpy(at, &row.scratch[0][i], sizeof(uint32_t));
        memcpy(at + 2, &row.scratch[1][i], sizeof(uint32_t));
        at[counts >> 8] = (RsDeflateToken)tail;
        if (__builtin_expect(tail > FIRST_REPEAT + RS_DEFLATE_LONGEST, 0))
            at = put_long(at, counts >> 8, row.copies[i], tail);
        else
            at += (uint8_t)counts;
    }
    return at;
}

const RsPngTokenKernels RS_KERNELS(rs_png_token_kernels) = {put};
