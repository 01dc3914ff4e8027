#include "codec/encode/kernels.h"
#include "core/base/scalar.h"
#include "core/simd/vector.h"

static RsU32s swap_red_and_blue(RsU32s pixels)
{
    return (pixels & 0xff00ff00) | (pixels >> 16 & 0xff) | (pixels & 0xff) << 16;
}

/* Alpha is 0 or 255 in every lane just if this is zero. */
static RsU32s translucency(RsU32s pixels)
{
    return (pixels + 0x01000000) & 0xfe000000;
}

/* The added half keeps the product well clear of whole numbers, so truncating it is as exact as
 * dividing integers. */
static inline RsU32s unpremultiply(RsU32s pixels)
{
    RsI32s alpha = (RsI32s)(pixels >> 24);
    RsF32s inverse = 1.0f / __builtin_convertvector(alpha - (alpha == 0), RsF32s);
    RsF32s bias = __builtin_convertvector(alpha >> 1, RsF32s) + 0.5f;
    RsU32s straight = pixels & 0xff000000;

#pragma GCC unroll 3
    for (int shift = 0; shift < 24; shift += 8) {
        RsF32s channel = __builtin_convertvector((RsI32s)(pixels >> shift & 0xff), RsF32s);
        RsI32s quotient = __builtin_convertvector((channel * 255.0f + bias) * inverse, RsI32s);
        straight |= (RsU32s)rs_min_i32s(quotient, rs_spread_i32s(255)) << shift;
    }
    return straight;
}

static inline RsU32s straightened(RsU32s pixels, bool is_blue_first)
{
    pixels = rs_is_all_zero(translucency(pixels)) ? pixels : unpremultiply(pixels);
    return is_blue_first ? swap_red_and_blue(pixels) : pixels;
}

static void straighten(const RsPixel *pixels, size_t count, bool is_blue_first, uint8_t *bytes)
{
    size_t i = 0;
#pragma GCC unroll 2
    for (; i + RS_LANES <= count; i += RS_LANES)
        rs_store_u32s(bytes + 4 * i, straightened(rs_load_u32s(pixels + i), is_blue_first));
    rs_store_few(bytes + 4 * i, straightened(rs_load_few(pixels + i, count - i), is_blue_first),
                 count - i);
}

/* Stores three bytes of each lane, and may spoil the room of the next RS_LANES pixels. */
static void store_colors(uint8_t *to, RsU32s pixels)
{
#if RS_VECTOR_BYTES == 64
    __m512i bytes =
        _mm512_broadcast_i32x4(_mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
    rs_store_u32s(to, (RsU32s)_mm512_maskz_compress_epi32(
                          0x7777, _mm512_shuffle_epi8((__m512i)pixels, bytes)));
#elif RS_VECTOR_BYTES == 32
    __m256i bytes = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
    __m256i halves = _mm256_shuffle_epi8((__m256i)pixels, bytes);
    __m256i words = _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 0, 0);
    rs_store_u32s(to, (RsU32s)_mm256_permutevar8x32_epi32(halves, words));
#else
    RsU64s pairs = ((RsU64s)pixels & 0xffffff) | (RsU64s)pixels >> 32 << 24;
    for (int i = 0; i < RS_LANES / 2; i++) {
        uint64_t pair = pairs[i];
        memcpy(to + 6 * i, &pair, sizeof pair);
    }
#endif
}

static void drop_alpha(const RsPixel *pixels, size_t count, bool is_blue_first, uint8_t *bytes)
{
    size_t i = 0;

    for (; i + 2 * RS_LANES <= count; i += RS_LANES) {
        RsU32s colors = rs_load_u32s(pixels + i);
        store_colors(bytes + 3 * i, is_blue_first ? swap_red_and_blue(colors) : colors);
    }
    rs_codec_kernels_scalar.drop_alpha(pixels + i, count - i, is_blue_first, bytes + 3 * i);
}

/* The last vector overlaps the one before, here and in subtract_paeth(). */
static void subtract(const uint8_t *from, const uint8_t *taken, size_t size, uint8_t *result)
{
    if (size < RS_VECTOR_BYTES) {
        rs_codec_kernels_scalar.subtract(from, taken, size, result);
        return;
    }
    for (size_t done = 0; done < size; done += RS_VECTOR_BYTES) {
        size_t i = rs_min_size(done, size - RS_VECTOR_BYTES);
        rs_store_u32s(result + i,
                      (RsU32s)((RsU8s)rs_load_u32s(from + i) - (RsU8s)rs_load_u32s(taken + i)));
    }
}

static inline RsU8s load_bytes(const uint8_t *from)
{
    return (RsU8s)rs_load_u32s(from);
}

/* `mask` is the result of a comparison. */
static inline RsU8s select_bytes(RsU8s mask, RsU8s if_true, RsU8s if_false)
{
    return (mask & if_true) | (~mask & if_false);
}

static inline RsU8s distance_between(RsU8s a, RsU8s b)
{
    return select_bytes((RsU8s)(a > b), a - b, b - a);
}

/* Paeth's distance to the corner is |(up - corner) + (left - corner)|, which needs nine bits. If
 * the two terms have one sign it is the largest of the three distances, and 255 will do. Otherwise
 * it is the difference of the other two. */
static inline RsU8s predict_by_paeth(RsU8s left, RsU8s up, RsU8s corner)
{
    RsU8s to_left = distance_between(up, corner), to_up = distance_between(left, corner);
    RsU8s to_corner = distance_between(to_left, to_up) | (RsU8s)((up > corner) == (left > corner));
    RsU8s is_left = (RsU8s)((to_left <= to_up) & (to_left <= to_corner));
    return select_bytes(is_left, left, select_bytes((RsU8s)(to_up <= to_corner), up, corner));
}

static void subtract_paeth(const uint8_t *row, const uint8_t *above, size_t size, size_t step,
                           uint8_t *result)
{
    if (size < RS_VECTOR_BYTES) {
        rs_codec_kernels_scalar.subtract_paeth(row, above, size, step, result);
        return;
    }
    for (size_t done = 0; done < size; done += RS_VECTOR_BYTES) {
        size_t i = rs_min_size(done, size - RS_VECTOR_BYTES);
        RsU8s guess = predict_by_paeth(load_bytes(row + i - step), load_bytes(above + i),
                                       load_bytes(above + i - step));
        rs_store_u32s(result + i, (RsU32s)(load_bytes(row + i) - guess));
    }
}

/* All ones where a byte, taken as signed, is further than `limit` from 0. */
static inline RsU8s is_beyond(RsU8s bytes, uint8_t limit)
{
    return (RsU8s)((RsU8s)(bytes + limit) > (uint8_t)(2 * limit));
}

static size_t weigh(const uint8_t *bytes, size_t size, size_t step)
{
    enum { MOST_VECTORS = 255 / 4 }; /* Before a byte of the sums could overflow. */
    RsU32s totals = {0};
    size_t i = 0, weight = 0;

    while (i + RS_VECTOR_BYTES <= size) {
        RsU8s sums = {0};
        for (int count = 0; count < MOST_VECTORS && i + RS_VECTOR_BYTES <= size;
             count++, i += RS_VECTOR_BYTES) {
            RsU8s here = load_bytes(bytes + i);
            RsU8s weights = 1 - is_beyond(here, 1) - is_beyond(here, 4) - is_beyond(here, 16);
            sums += weights & (RsU8s)(here != load_bytes(bytes + i - step));
        }
        RsU32s pairs = (RsU32s)(((RsU16s)sums & 0xff) + ((RsU16s)sums >> 8));
        totals += (pairs & 0xffff) + (pairs >> 16);
    }
    for (int lane = 0; lane < RS_LANES; lane++)
        weight += totals[lane];
    return weight + RS_NARROWER_KERNELS(rs_codec_kernels).weigh(bytes + i, size - i, step);
}

static size_t common_length(const uint8_t *a, const uint8_t *b, size_t size)
{
    if (size < RS_VECTOR_BYTES)
        return rs_codec_kernels_scalar.common_length(a, b, size);

    /* The last vector overlaps the one before. */
    for (size_t i = 0, last = size - RS_VECTOR_BYTES;; i = rs_min_size(i + RS_VECTOR_BYTES, last)) {
        unsigned lanes = rs_lane_bits(rs_load_u32s(a + i) != rs_load_u32s(b + i));
        if (lanes) {
            uint32_t first, second;
            i += 4 * (size_t)__builtin_ctz(lanes);
            memcpy(&first, a + i, sizeof first);
            memcpy(&second, b + i, sizeof second);
            return i + (size_t)__builtin_ctz(first ^ second) / 8;
        }
        if (i == last)
            return size;
    }
}

const RsCodecKernels RS_KERNELS(rs_codec_kernels) = {straighten,     drop_alpha, subtract,
                                                     subtract_paeth, weigh,      common_length};
