#include "codec/encode/png/search.h"

#include <string.h>

#include "core/base/scalar.h"

enum { WORD_BITS = 64 };

/* A run that is too long to be copied gets a sign that is unlikely to match. */
static void hash(const RsPngRow *row, uint32_t *hashes, uint32_t *keys)
{
    for (uint32_t i = 0; i < row->runs.count; i++) {
        const uint32_t *values = row->runs.values + i, *places = row->runs.places + i;
        uint32_t size = places[1] - places[0], number = row->line.number + i;
        uint32_t hash = RS_PNG_STIR(RS_PNG_SCATTER(values[0]), values[1], size);
        uint32_t sign = (size > RS_PNG_LONGEST_COPIED_RUN ? RS_PNG_SCATTER(number) : hash) >> 24;
        bool is_wide = places[RS_PNG_FEW_RUNS - 1] - places[0] >= RS_PNG_MANY_BYTES;
        for (int k = 2; row->line.is_cheap && k < (is_wide ? RS_PNG_FEW_RUNS : RS_PNG_MANY_RUNS);
             k++)
            hash = RS_PNG_STIR(hash, values[k], places[k] - places[0]);
        hashes[i] = (hash & ~0xffU) | sign;
        keys[i] = RS_PNG_KEY(hash, places[0], number);
    }
}

static uint64_t mark_near(const uint32_t *differences, size_t count)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits |= (uint64_t)(differences[i] < RS_PNG_FARTHEST_KEY) << i;
    return bits;
}

/* How many runs of a guess do have the values and the spacing of the earlier ones. */
static size_t count_alike(const RsPngRow *row, RsPngGuess guess)
{
    const uint32_t *values = row->runs.values + guess.first, *old_values = values - guess.back;
    const uint32_t *places = row->runs.places + guess.first, *old_places = places - guess.back;
    size_t count = 1;
    while (count < guess.count && values[count] == old_values[count] &&
           places[count] - places[count - 1] == old_places[count] - old_places[count - 1] &&
           places[count] - places[count - 1] <= RS_PNG_LONGEST_COPIED_RUN)
        count++;
    return values[0] == old_values[0] ? count : 0;
}

static void check(const RsPngRow *row, const RsPngGuess *guesses, size_t count)
{
    for (const RsPngGuess *guess = guesses; guess < guesses + count; guess++) {
        size_t alike = count_alike(row, *guess);
        uint32_t copy = rs_png_copy_of(row, *guess, alike);
        for (size_t i = 0; copy != 0 && i < alike; i++)
            row->copies[guess->first + i] = i + 1 < alike ? RS_PNG_COPIED : copy;
    }
}

const RsPngSearchKernels rs_png_search_kernels_scalar = {hash, mark_near, check};

/* Turns each key into its difference from the last of its hash. */
static void note_keys(RsPngSearch *search, const RsPngRow *row, const uint32_t *hashes,
                      uint32_t *keys)
{
    uint8_t *signs = row->signs;
#pragma GCC unroll 4
    for (size_t i = 0, count = row->runs.count; i < count; i++) {
        uint32_t hash = hashes[i], key = keys[i];
        uint32_t *slot = &search->keys[hash >> (32 - RS_PNG_STRETCH_BITS)];
        keys[i] = key - *slot;
        *slot = key;
        signs[i] = (uint8_t)hash;
    }
}

/* One more than the number of equal signs, and at most `most`. */
static inline size_t guess_count(const uint8_t *signs, size_t back, size_t most)
{
    for (size_t count = 0; count < most; count += sizeof(uint64_t)) {
        uint64_t these, those;
        memcpy(&these, signs + count, sizeof these);
        memcpy(&those, signs + count - back, sizeof those);
        if (these != those)
            return rs_min_size(count + (size_t)__builtin_ctzll(these ^ those) / 8 + 1, most);
    }
    return most;
}

/* Returns how many runs the guesses take. */
static size_t guess_and_check(const RsPngSearchKernels *kernels, const RsPngRow *row,
                              const uint32_t *differences)
{
    enum { BATCH = 256 };
    RsPngGuess guesses[BATCH + WORD_BITS], *end = guesses;
    size_t total = row->runs.count, earlier = row->line.number, taken = 0;
    for (size_t start = 0, next = 0; start < total;) {
        uint64_t near =
            kernels->mark_near(differences + start, rs_min_size(total - start, WORD_BITS));
        for (; near != 0;
             near = next - start < WORD_BITS ? near & UINT64_MAX << (next - start) : 0) {
            size_t first = start + (size_t)__builtin_ctzll(near);
            size_t back = differences[first] % (1 << RS_PNG_BACK_BITS);
            next = first + 1;
            if (back - 1 >= earlier + first)
                continue;
            size_t count = guess_count(row->signs + first, back,
                                       rs_min_size(total - first, RS_PNG_MOST_COPIED_RUNS));
            *end++ = (RsPngGuess){(uint32_t)first, (uint16_t)back, (uint16_t)count};
            next = first + count;
            taken += count;
        }
        if (end >= guesses + BATCH) {
            kernels->check(row, guesses, (size_t)(end - guesses));
            end = guesses;
        }
        start = next > start + WORD_BITS ? next : start + WORD_BITS;
    }
    kernels->check(row, guesses, (size_t)(end - guesses));
    return taken;
}

/* Photographs, maps and most artwork repeat little, so the search rests for longer each time that
 * it finds little. Its first row has no earlier ones to be found in, and is not held against it. */
static void judge(RsPngSearch *search, size_t runs, size_t copied)
{
    enum { EVIDENCE = 1000, FEWEST_PERCENT = 15, FIRST_REST = 15, REST_FACTOR = 3 };
    if (search->rows++ == 0)
        return;
    search->runs += runs;
    search->copied += copied;
    if (search->runs < EVIDENCE)
        return;
    bool has_paid = 100 * search->copied >= FEWEST_PERCENT * search->runs;
    search->rows_until_search = search->rest =
        has_paid ? 0 : REST_FACTOR * search->rest + FIRST_REST;
    search->rows = has_paid;
    search->runs = search->copied = 0;
}

void rs_png_search(RsPngSearch *search, RsSimd simd, const RsPngRow *row)
{
    const RsPngSearchKernels *kernels = RS_KERNELS_SELECT(simd, rs_png_search_kernels);
    memset(row->copies, 0, row->runs.count * sizeof *row->copies);
    memset(row->signs, 0, row->runs.count + sizeof(uint64_t));
    if (search->rows_until_search > 0) {
        search->rows_until_search--;
        return;
    }
    uint32_t *hashes = row->scratch[0], *keys = row->scratch[1];
    kernels->hash(row, hashes, keys);
    note_keys(search, row, hashes, keys);
    judge(search, row->runs.count, guess_and_check(kernels, row, keys));
}
