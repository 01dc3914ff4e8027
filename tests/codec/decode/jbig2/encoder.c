#include "codec/decode/jbig2/encoder.h"

#include "codec/decode/jbig2/arithmetic.h"

Picture picture_random(uint64_t seed, int width, int height)
{
    Picture picture = {width, height};
    for (int y = 0; y < height; y++) {
        bool is_repeat = y > 0 && test_random(&seed) % 4 == 0;
        for (int x = 0; x < width; x++) {
            bool flips = !is_repeat && test_random(&seed) % 9 == 0;
            bool is_from_above = is_repeat || test_random(&seed) % 2;
            picture.pixels[y][x] =
                (uint8_t)(picture_at(&picture, x - !is_from_above, y - is_from_above) ^ flips);
        }
    }
    return picture;
}

unsigned picture_at(const Picture *picture, int x, int y)
{
    return x >= 0 && y >= 0 && x < picture->width && y < picture->height && picture->pixels[y][x];
}

void put_bits(Encoder *encoder, uint32_t value, unsigned count)
{
    while (count-- > 0) {
        encoder->count += encoder->bit_count == 0;
        encoder->bytes[encoder->count - 1] |=
            (uint8_t)((value >> count & 1) << (7 - encoder->bit_count));
        encoder->bit_count = (encoder->bit_count + 1) % 8;
    }
}

void put_bytes(Encoder *encoder, const Encoder *bytes)
{
    ck_assert_uint_le(encoder->count + bytes->count, sizeof encoder->bytes);
    memcpy(encoder->bytes + encoder->count, bytes->bytes, bytes->count);
    encoder->count += bytes->count;
    encoder->bit_count = 0;
}

void put_segment(Encoder *encoder, int number, int type, const char *referred, const Encoder *data)
{
    put_bits(encoder, (uint32_t)number, 32);
    put_bits(encoder, (uint32_t)type, 8);
    put_bits(encoder, (uint32_t)strlen(referred) << 5, 8);
    for (; *referred; referred++)
        put_bits(encoder, (uint32_t)(*referred - '0'), 8);
    put_bits(encoder, 1, 8);
    put_bits(encoder, (uint32_t)data->count, 32);
    put_bytes(encoder, data);
}

void put_region_header(Encoder *encoder, int width, int height, int x, int y, unsigned operation)
{
    int fields[] = {width, height, x, y};
    for (size_t i = 0; i < RS_COUNT(fields); i++)
        put_bits(encoder, (uint32_t)fields[i], 32);
    put_bits(encoder, operation, 8);
}

void arithmetic_start(Encoder *encoder)
{
    encoder->code = 0;
    encoder->interval = 0x8000;
    encoder->shifts_left = 12;
    encoder->start = encoder->count;
}

/* Figure E.8. */
static void put_code_byte(Encoder *encoder)
{
    uint8_t before = 0;
    uint8_t *last = encoder->count > encoder->start ? &encoder->bytes[encoder->count - 1] : &before;
    if (*last != 0xff && encoder->code >= 0x8000000) {
        ++*last;
        encoder->code &= 0x7ffffff;
    }
    int shift = *last == 0xff ? 20 : 19;
    encoder->bytes[encoder->count++] = (uint8_t)(encoder->code >> shift);
    encoder->code &= (1U << shift) - 1;
    encoder->shifts_left = 27 - shift;
}

/* Figures E.5 to E.7. */
void arithmetic_put(Encoder *encoder, uint8_t *context, unsigned bit)
{
    const RsMqState *state = &rs_mq_states[*context / 2];
    uint32_t share = state->less_probable_share;
    unsigned probable = *context % 2;
    encoder->interval -= share;
    if (bit == probable && encoder->interval >= 0x8000) {
        encoder->code += share;
        return;
    }
    if ((encoder->interval < share) == (bit == probable))
        encoder->interval = share;
    else
        encoder->code += share;
    *context = (uint8_t)(bit == probable ? state->after_more * 2U + probable
                                         : state->after_less * 2U + (probable ^ state->swaps));
    while (encoder->interval < 0x8000) {
        encoder->interval <<= 1;
        encoder->code <<= 1;
        if (--encoder->shifts_left == 0)
            put_code_byte(encoder);
    }
}

/* Table A.1, for numbers below 84. */
void arithmetic_put_integer(Encoder *encoder, uint8_t contexts[512], int value)
{
    unsigned size = value == OUT_OF_BAND ? 0 : (unsigned)(value < 0 ? -value : value);
    unsigned length = size < 4 ? 3 : size < 20 ? 6 : 9;
    unsigned bits = size < 4 ? size : size < 20 ? 0x20 + size - 4 : 0x180 + size - 20;
    bits |= (unsigned)(value < 0 || value == OUT_OF_BAND) << length;
    for (unsigned history = 1, i = length + 1; i-- > 0;) {
        arithmetic_put(encoder, &contexts[history], bits >> i & 1);
        history = history * 2 + (bits >> i & 1);
        history = history < 512 ? history : history % 512 | 256;
    }
}

/* Figures E.10 and E.11. */
void arithmetic_finish(Encoder *encoder)
{
    uint32_t end = encoder->code + encoder->interval;
    encoder->code |= 0xffff;
    encoder->code -= encoder->code >= end ? 0x8000 : 0;
    for (int i = 0; i < 2; i++) {
        encoder->code <<= encoder->shifts_left;
        put_code_byte(encoder);
    }
    if (encoder->bytes[encoder->count - 1] != 0xff)
        encoder->bytes[encoder->count++] = 0xff;
    encoder->bytes[encoder->count++] = 0xac;
}

/* A figure is three rows of nine characters, with the pixel in column 4 and in row `own_row`. A '#'
 * is in the context, and a hexadecimal digit is that adaptive pixel. */
static unsigned read_context(const char *figure, int own_row, const int *adaptive,
                             const Picture *picture, int x, int y)
{
    unsigned context = 0;
    for (int i = 0; i < 27; i++) {
        if (figure[i] == '#') {
            context = context * 2 + picture_at(picture, x + i % 9 - 4, y + i / 9 - own_row);
        } else if (figure[i] != '.') {
            const int *offset = adaptive + 2 * (rs_hex_value(figure[i]) - 1);
            context = context * 2 + picture_at(picture, x + offset[0], y + offset[1]);
        }
    }
    return context;
}

void put_generic(Encoder *encoder, Template *template, const Picture *picture)
{
    static const char *const figures[] = {
        "..4###3...2#####1.####.....", "...####....#####1..###.....", "...###.....####1....##.....",
        "..........#####1..####....."};
    const char *figure =
        template->is_extended ? "..b4259...c3###6a.871#....." : figures[template->number];
    static const unsigned typical_contexts[] = {0x9b25, 0x0795, 0x00e5, 0x0195};
    bool was_repeat = false;
    for (int y = 0; y < picture->height; y++) {
        bool is_repeat = template->skips_typical;
        for (int x = 0; x < picture->width; x++)
            is_repeat &= picture_at(picture, x, y) == picture_at(picture, x, y - 1);
        if (template->skips_typical)
            arithmetic_put(encoder, &template->contexts[typical_contexts[template->number]],
                           is_repeat != was_repeat);
        was_repeat = is_repeat;
        for (int x = 0; x < picture->width && !is_repeat; x++) {
            unsigned context = read_context(figure, 2, template->adaptive, picture, x, y);
            arithmetic_put(encoder, &template->contexts[context], picture_at(picture, x, y));
        }
    }
}

static bool is_amid_its_like(const Picture *picture, int x, int y)
{
    unsigned square = read_context("...###......###......###...", 1, NULL, picture, x, y);
    return square == 0 || square == 511;
}

void put_refinement(Encoder *encoder, Template *template, const Picture *reference,
                    const Picture *picture)
{
    static const char *const figures[][2] = {
        {"...1##......#..............", "...2##......###......###..."},
        {"...###......#..............", "....#.......###.......##..."}};
    bool was_typical = false;
    for (int y = 0; y < picture->height; y++) {
        bool is_typical = template->skips_typical;
        for (int x = 0; x < picture->width; x++)
            is_typical &= !is_amid_its_like(reference, x, y) ||
                          picture->pixels[y][x] == reference->pixels[y][x];
        if (template->skips_typical)
            arithmetic_put(encoder, &template->contexts[template->number ? 0x08 : 0x10],
                           is_typical != was_typical);
        was_typical = is_typical;
        for (int x = 0; x < picture->width; x++) {
            const char *const *figure = figures[template->number];
            unsigned context = read_context(figure[0], 1, template->adaptive, picture, x, y) << 9 |
                               read_context(figure[1], 1, template->adaptive, reference, x, y);
            if (!is_typical || !is_amid_its_like(reference, x, y))
                arithmetic_put(encoder, &template->contexts[context], picture_at(picture, x, y));
        }
    }
}
