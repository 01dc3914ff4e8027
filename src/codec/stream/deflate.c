#include "codec/stream/deflate.h"

#include <string.h>

#include "codec/stream/huffman_code.h"
#include "core/base/scalar.h"

/* The symbols of a block's two codes lie in one array. */
enum {
    END_OF_BLOCK = 256,
    FIRST_LENGTH = 257,
    LONGEST_LENGTH = 285,
    FIRST_DISTANCE = RS_HUFFMAN_MOST_SYMBOLS,
    LENGTH_COUNT = RS_DEFLATE_LONGEST - RS_DEFLATE_SHORTEST + 1,
    DISTANCE_COUNT = 30,
    SYMBOL_COUNT = FIRST_DISTANCE + DISTANCE_COUNT
};

/* The lengths of those codes are themselves coded, with three symbols for runs. */
enum { REPEAT = 16, FEW_ZEROS, MANY_ZEROS, HEADER_SYMBOL_COUNT, HEADER_LONGEST = 7 };

/* With the five extra bits of its length, a repeat then fits a word. */
enum {
    LONGEST_FOR_LENGTH = 15,
    LONGEST_FOR_DISTANCE = 12,
    MOST_BITS_OF_TOKEN = 32,
    MOST_BITS_TO_ADD = 56
};

enum { STORED, FIXED, DYNAMIC };

/* A symbol, and the bits that follow it to pick one of its values. */
typedef struct Symbol {
    uint32_t index, extra, extra_count;
} Symbol;

typedef struct Code {
    uint8_t lengths[SYMBOL_COUNT];
    uint16_t bits[SYMBOL_COUNT];
} Code;

typedef struct Spelling {
    uint32_t bits[RS_DEFLATE_TOKEN_COUNT];
    uint8_t counts[RS_DEFLATE_TOKEN_COUNT];
} Spelling;

typedef struct Header {
    int length_count, distance_count, symbol_count;
    Symbol symbols[SYMBOL_COUNT];
    Code code;
} Header;

/* The stream, while a block is being written. */
typedef struct Pen {
    uint8_t *at;
    uint64_t bits;
    uint32_t count;
} Pen;

/* Up to MOST_BITS_TO_ADD may be added between two spills. */
static inline void add_bits(Pen *pen, uint64_t bits, uint32_t count)
{
    pen->bits |= bits << pen->count;
    pen->count += count;
}

/* Stores eight bytes, and keeps those that are complete. */
static inline void spill(Pen *pen)
{
    memcpy(pen->at, &pen->bits, sizeof pen->bits);
    pen->at += pen->count / 8;
    pen->bits >>= pen->count & ~7u;
    pen->count %= 8;
}

static inline void add_symbol(Pen *pen, const Code *code, Symbol symbol)
{
    uint32_t length = code->lengths[symbol.index];
    add_bits(pen, code->bits[symbol.index] | symbol.extra << length, length + symbol.extra_count);
}

/* Lengths and distances are written like floating-point numbers: the symbol holds the exponent and
 * `precision` bits below the highest, and the rest are extra. */
static inline Symbol split_number(uint32_t first_index, uint32_t number, uint32_t precision)
{
    uint32_t extra_count = 31 - (uint32_t)__builtin_clz(number | 1u << precision) - precision;
    return (Symbol){first_index + (extra_count << precision) + (number >> extra_count),
                    number & ((1u << extra_count) - 1), extra_count};
}

static inline Symbol length_symbol(uint32_t length)
{
    return length == RS_DEFLATE_LONGEST
               ? (Symbol){LONGEST_LENGTH}
               : split_number(FIRST_LENGTH, length - RS_DEFLATE_SHORTEST, 2);
}

static RsDeflateToken *put_piece(RsDeflateToken *at, size_t length, size_t distance)
{
    enum { MARK = 1 << RS_DEFLATE_MOST_BITS };
    Symbol symbol = split_number(RS_DEFLATE_DISTANCE_TOKENS, (uint32_t)distance - 1, 1);
    uint32_t marked = symbol.extra | 1u << symbol.extra_count, is_cut = marked >= 2 * MARK;
    at[0] = (RsDeflateToken)(RS_DEFLATE_LENGTH_TOKENS + length - RS_DEFLATE_SHORTEST);
    at[1] = (RsDeflateToken)symbol.index;
    at[2] = (RsDeflateToken)(RS_DEFLATE_BITS_TOKENS + (marked % (2 * MARK) | is_cut * MARK));
    at[3] = (RsDeflateToken)(RS_DEFLATE_BITS_TOKENS + marked / MARK);
    return at + 3 + is_cut;
}

/* The next piece of a copy, which leaves none that is too short. */
static size_t piece_of(size_t length)
{
    return length <= RS_DEFLATE_LONGEST
               ? length
               : rs_min_size(length - RS_DEFLATE_SHORTEST, RS_DEFLATE_LONGEST);
}

RsDeflateToken *rs_deflate_put_copy(RsDeflateToken *at, size_t length, size_t distance)
{
    for (; length > 0; length -= piece_of(length))
        at = put_piece(at, piece_of(length), distance);
    return at;
}

RsDeflateToken *rs_deflate_put_repeat(RsDeflateToken *at, size_t length)
{
    enum { FIRST = RS_DEFLATE_REPEAT_TOKENS - RS_DEFLATE_SHORTEST };
    size_t whole = (length - RS_DEFLATE_SHORTEST) / RS_DEFLATE_LONGEST, done = 0;
    do {
        for (size_t i = 0; i < RS_DEFLATE_SPARE_TOKENS; i++)
            at[done + i] = FIRST + RS_DEFLATE_LONGEST;
    } while ((done += RS_DEFLATE_SPARE_TOKENS) < whole);

    at += whole;
    for (length -= whole * RS_DEFLATE_LONGEST; length > 0; length -= piece_of(length))
        *at++ = (RsDeflateToken)(FIRST + piece_of(length));
    return at;
}

/* Counting takes half as long as writing, so of a large block only a part is counted. Every symbol
 * then counts a little more, since it may be in the rest. */
static void count_symbols(const RsDeflateBlock *block, uint32_t repeat_distance,
                          uint32_t counts[SYMBOL_COUNT])
{
    enum { LARGE = 24000, SLICE = 64, ONE_IN = 4 };
    uint32_t totals[RS_DEFLATE_TOKEN_COUNT] = {0}, weight = block->count < LARGE ? 1 : ONE_IN;
    for (size_t first = 0; first < block->count; first += weight * SLICE) {
#pragma GCC unroll 4
        for (size_t i = first, end = rs_min_size(first + SLICE, block->count); i < end; i++)
            totals[block->items[i]] += weight;
    }
    memcpy(counts, totals, END_OF_BLOCK * sizeof *counts);
    memcpy(counts + FIRST_DISTANCE, totals + RS_DEFLATE_DISTANCE_TOKENS,
           DISTANCE_COUNT * sizeof *counts);
    uint32_t repeats = 0;
    for (uint32_t k = 0; k < LENGTH_COUNT; k++) {
        counts[length_symbol(RS_DEFLATE_SHORTEST + k).index] +=
            totals[RS_DEFLATE_LENGTH_TOKENS + k] + totals[RS_DEFLATE_REPEAT_TOKENS + k];
        repeats += totals[RS_DEFLATE_REPEAT_TOKENS + k];
    }
    counts[FIRST_DISTANCE + repeat_distance - 1] += repeats;
    for (int i = 0; weight > 1 && i < SYMBOL_COUNT; i++)
        counts[i] += i <= LONGEST_LENGTH || i >= FIRST_DISTANCE;
}

static size_t coded_bits(const uint32_t *counts, const uint8_t *lengths, int symbol_count)
{
    size_t bits = 0;
    for (int i = 0; i < symbol_count; i++)
        bits += (size_t)counts[i] * lengths[i];
    return bits;
}

static void make_fixed(uint8_t lengths[SYMBOL_COUNT])
{
    memset(lengths, 8, FIRST_DISTANCE);
    memset(lengths + 144, 9, END_OF_BLOCK - 144);
    memset(lengths + END_OF_BLOCK, 7, 280 - END_OF_BLOCK);
    memset(lengths + FIRST_DISTANCE, 5, DISTANCE_COUNT);
}

static void list_runs(Header *header, const uint8_t *lengths, int count)
{
    for (int i = 0; i < count;) {
        uint32_t run = 1, most = lengths[i] ? 6 : 138;
        while (run < most && i + (int)run < count && lengths[i + (int)run] == lengths[i])
            run++;

        Symbol symbol = {lengths[i]};
        if (run >= 3 && lengths[i] == 0)
            symbol =
                run >= 11 ? (Symbol){MANY_ZEROS, run - 11, 7} : (Symbol){FEW_ZEROS, run - 3, 3};
        else if (run >= 3 && i > 0 && lengths[i - 1] == lengths[i])
            symbol = (Symbol){REPEAT, run - 3, 2};
        header->symbols[header->symbol_count++] = symbol;
        i += symbol.index >= REPEAT ? (int)run : 1;
    }
}

/* Returns about how many bits it takes. */
static size_t plan_header(const uint8_t lengths[SYMBOL_COUNT], Header *header)
{
    header->length_count = LONGEST_LENGTH + 1;
    header->distance_count = DISTANCE_COUNT;
    header->symbol_count = 0;
    while (lengths[header->length_count - 1] == 0)
        header->length_count--;
    while (lengths[FIRST_DISTANCE + header->distance_count - 1] == 0)
        header->distance_count--;
    list_runs(header, lengths, header->length_count);
    list_runs(header, lengths + FIRST_DISTANCE, header->distance_count);

    uint32_t counts[HEADER_SYMBOL_COUNT] = {0};
    size_t bits = 5 + 5 + 4 + 3 * HEADER_SYMBOL_COUNT;
    for (int i = 0; i < header->symbol_count; i++) {
        counts[header->symbols[i].index]++;
        bits += header->symbols[i].extra_count;
    }
    rs_huffman_choose_lengths(counts, HEADER_SYMBOL_COUNT, HEADER_LONGEST, header->code.lengths);
    rs_huffman_assign_codes(header->code.lengths, HEADER_SYMBOL_COUNT, header->code.bits);
    return bits + coded_bits(counts, header->code.lengths, HEADER_SYMBOL_COUNT);
}

static void write_header(Pen *pen, const Header *header)
{
    static const uint8_t order[HEADER_SYMBOL_COUNT] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                       11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint32_t count = HEADER_SYMBOL_COUNT;
    while (header->code.lengths[order[count - 1]] == 0)
        count--;

    add_bits(pen, (uint32_t)header->length_count - FIRST_LENGTH, 5);
    add_bits(pen, (uint32_t)header->distance_count - 1, 5);
    add_bits(pen, count - 4, 4);
    for (uint32_t i = 0; i < count; i++) {
        add_bits(pen, header->code.lengths[order[i]], 3);
        spill(pen);
    }
    for (int i = 0; i < header->symbol_count; i++) {
        add_symbol(pen, &header->code, header->symbols[i]);
        spill(pen);
    }
}

static inline Pen spell(Spelling *spelling, uint32_t token, Pen pen, const Code *code,
                        Symbol symbol)
{
    add_symbol(&pen, code, symbol);
    spelling->bits[token] = (uint32_t)pen.bits;
    spelling->counts[token] = (uint8_t)pen.count;
    return pen;
}

static void spell_tokens(const Code *code, uint32_t repeat_distance, Spelling *spelling)
{
    const Pen clean = {0};
    for (uint32_t byte = 0; byte < RS_DEFLATE_LENGTH_TOKENS; byte++)
        spell(spelling, byte, clean, code, (Symbol){byte});
    for (uint32_t i = 0; i < LENGTH_COUNT; i++) {
        Pen length = spell(spelling, RS_DEFLATE_LENGTH_TOKENS + i, clean, code,
                           length_symbol(RS_DEFLATE_SHORTEST + i));
        spell(spelling, RS_DEFLATE_REPEAT_TOKENS + i, length, code,
              (Symbol){FIRST_DISTANCE + repeat_distance - 1});
    }
    for (uint32_t i = 0; i < DISTANCE_COUNT; i++)
        spell(spelling, RS_DEFLATE_DISTANCE_TOKENS + i, clean, code, (Symbol){FIRST_DISTANCE + i});
    for (uint32_t count = 0, token = RS_DEFLATE_BITS_TOKENS + 1; token < RS_DEFLATE_TOKEN_COUNT;
         count++) {
        for (uint32_t bits = 0; bits < 1u << count; bits++, token++) {
            spelling->bits[token] = bits;
            spelling->counts[token] = (uint8_t)count;
        }
    }
}

static Pen write_singly(Pen pen, const Spelling *spelling, const RsDeflateToken *tokens,
                        size_t count)
{
    for (size_t i = 0; i < count; i++) {
        add_bits(&pen, spelling->bits[tokens[i]], spelling->counts[tokens[i]]);
        spill(&pen);
    }
    return pen;
}

/* A few tokens are joined apart from the pen, so that they do not wait for the bits before them.
 * They nearly always fit. */
static Pen write_tokens(Pen pen, const Spelling *spelling, const RsDeflateToken *tokens,
                        size_t left)
{
    enum { FEW = 5 };
    for (; left >= FEW; left -= FEW, tokens += FEW) {
        uint64_t bits = 0;
        uint32_t count = 0;
#pragma GCC unroll 8
        for (int i = FEW - 1; i >= 0; i--) {
            bits = bits << spelling->counts[tokens[i]] | spelling->bits[tokens[i]];
            count += spelling->counts[tokens[i]];
        }
        if (__builtin_expect(count > MOST_BITS_TO_ADD, 0)) {
            pen = write_singly(pen, spelling, tokens, FEW);
            continue;
        }
        add_bits(&pen, bits, count);
        spill(&pen);
    }
    return write_singly(pen, spelling, tokens, left);
}

static bool take_pen(RsDeflateStream *stream, size_t most_bits, Pen *pen)
{
    if (!RS_ARRAY_RESERVE(stream->context, stream->bytes, most_bits / 8 + 4 * sizeof pen->bits))
        return false;
    *pen = (Pen){stream->bytes->items + stream->bytes->count, stream->bits, stream->bit_count};
    return true;
}

static void return_pen(RsDeflateStream *stream, Pen pen)
{
    spill(&pen);
    stream->bytes->count = (size_t)(pen.at - stream->bytes->items);
    stream->bits = pen.bits;
    stream->bit_count = pen.count;
}

static void fill_byte(Pen *pen)
{
    add_bits(pen, 0, -pen->count % 8);
}

/* Room for the worst case is several times what is used, so it is taken a little at a time. */
static bool write_content(RsDeflateStream *stream, const Code *code, const RsDeflateBlock *block)
{
    enum { PORTION = 2000 };
    Spelling spelling;
    spell_tokens(code, stream->repeat_distance, &spelling);
    for (size_t done = 0; done < block->count; done += PORTION) {
        size_t count = rs_min_size(block->count - done, PORTION);
        Pen pen;
        if (!take_pen(stream, MOST_BITS_OF_TOKEN * count, &pen))
            return false;
        return_pen(stream, write_tokens(pen, &spelling, block->items + done, count));
    }
    return true;
}

RsStatus rs_deflate_write(RsDeflateStream *stream, RsDeflateBlock *block, bool is_last)
{
    enum { MOST_BITS_OF_HEADER = 2 * HEADER_LONGEST * (SYMBOL_COUNT + HEADER_SYMBOL_COUNT) };
    uint32_t counts[SYMBOL_COUNT] = {[END_OF_BLOCK] = 1};
    Code own, fixed;
    Header header;
    count_symbols(block, stream->repeat_distance, counts);
    rs_huffman_choose_lengths(counts, FIRST_DISTANCE, LONGEST_FOR_LENGTH, own.lengths);
    rs_huffman_choose_lengths(counts + FIRST_DISTANCE, DISTANCE_COUNT, LONGEST_FOR_DISTANCE,
                              own.lengths + FIRST_DISTANCE);
    make_fixed(fixed.lengths);

    size_t bits = plan_header(own.lengths, &header) + coded_bits(counts, own.lengths, SYMBOL_COUNT);
    Code *code = bits < coded_bits(counts, fixed.lengths, SYMBOL_COUNT) ? &own : &fixed;
    rs_huffman_assign_codes(code->lengths, FIRST_DISTANCE, code->bits);
    rs_huffman_assign_codes(code->lengths + FIRST_DISTANCE, DISTANCE_COUNT,
                            code->bits + FIRST_DISTANCE);

    Pen pen;
    if (!take_pen(stream, MOST_BITS_OF_HEADER, &pen))
        return rs_context_status(stream->context);

    add_bits(&pen, (uint32_t)((code == &own ? DYNAMIC : FIXED) << 1 | is_last), 3);
    if (code == &own)
        write_header(&pen, &header);
    return_pen(stream, pen);
    if (!write_content(stream, code, block) || !take_pen(stream, 0, &pen))
        return rs_context_status(stream->context);
    add_symbol(&pen, code, (Symbol){END_OF_BLOCK});
    spill(&pen);
    if (is_last)
        fill_byte(&pen);
    return_pen(stream, pen);
    block->count = 0;
    return RS_OK;
}

/* A stored block starts on a whole byte. This one has a length of 0, and then its complement. */
RsStatus rs_deflate_align(RsDeflateStream *stream)
{
    Pen pen;
    if (stream->bit_count == 0 || !take_pen(stream, 0, &pen))
        return rs_context_status(stream->context);
    add_bits(&pen, STORED << 1, 3);
    fill_byte(&pen);
    add_bits(&pen, 0xffff0000, 32);
    return_pen(stream, pen);
    return RS_OK;
}
