/* Finds the stretches of runs that came before, as the letters of a text and the tiles of a pattern
 * do. It is greedy, and tries one earlier stretch for each run: the last with the same hash.
 *
 * A copy takes the place of the heads of its runs, and of the tails between them. The last run
 * keeps its tail, so the earlier stretch need not match that.
 *
 * Each copy must be known before the next can be sought, and comparing the runs themselves would
 * keep the processor waiting. So copies are guessed from a byte for each run, its sign, which is a
 * hash of the run and the next head. The guesses are then checked, and need not wait for each
 * other.
 */
#ifndef RS_CODEC_ENCODE_PNG_SEARCH_H
#define RS_CODEC_ENCODE_PNG_SEARCH_H

#include "codec/encode/png/runs.h"

/* A stretch may lie up to 2 to this power runs back. */
enum { RS_PNG_BACK_BITS = 13, RS_PNG_STRETCH_BITS = 12 };

/* Start it zeroed. */
typedef struct RsPngSearch {
    uint32_t keys[1 << RS_PNG_STRETCH_BITS]; /* Of the last stretch of each hash. */
    size_t rows, runs, copied;               /* Since the search was last judged. */
    int rest, rows_until_search;
} RsPngSearch;

/* A run's copy is 0 if it has none. In the last run of a copy it is the length above the distance,
 * and in the others it is this. */
enum { RS_PNG_COPIED = 1, RS_PNG_DISTANCE_BITS = 16 };

/* A row on its way from runs to tokens. */
typedef struct RsPngRow {
    RsPngLine line;
    RsPngRuns runs; /* Before them, and their signs, lie all that a copy can reach. */
    uint8_t *signs;
    uint32_t *cuts, *copies;
    uint32_t *scratch[3];
} RsPngRow;

/* Sets the signs and the copies of a row that has its cuts. */
void rs_png_search(RsPngSearch *search, RsSimd simd, const RsPngRow *row);

/* The rest is shared by the kernels of all sets. The macros work on numbers and on vectors. */

typedef struct RsPngGuess {
    uint32_t first;
    uint16_t back, count;
} RsPngGuess;

typedef struct RsPngSearchKernels {
    /* Gives each run the key of its stretch, and the hash of that with its sign in the low byte. */
    void (*hash)(const RsPngRow *row, uint32_t *hashes, uint32_t *keys);

    /* A bit for each of up to 64 differences of keys that is below RS_PNG_FARTHEST_KEY. */
    uint64_t (*mark_near)(const uint32_t *differences, size_t count);

    /* Sets the copies, which are all 0, for as much of each guess as is true and pays. */
    void (*check)(const RsPngRow *row, const RsPngGuess *guesses, size_t count);
} RsPngSearchKernels;

RS_KERNELS_DECLARE(RsPngSearchKernels, rs_png_search_kernels);

/* These were found by trial on real drawings. A stretch is worth a copy if it has two runs. Where
 * literals are cheap it needs many, or a few that are many bytes. */
enum { RS_PNG_FEW_RUNS = 3, RS_PNG_MANY_RUNS = 5, RS_PNG_MANY_BYTES = 16 };

/* Each piece of a long copy repeats its distance, so a longer run is cheaper as a tail. The length
 * of a copy fits 16 bits. */
enum { RS_PNG_LONGEST_COPIED_RUN = 2 * RS_DEFLATE_LONGEST, RS_PNG_MOST_COPIED_RUNS = 120 };

/* Takes one more run into the hash of a stretch. */
#define RS_PNG_STIR(hash, value, offset) \
    RS_PNG_SCATTER((((hash) ^ (hash) >> 16) + (value)) ^ (offset) << 8)

/* A key is a sum of the part of its hash that did not choose the slot, its place in units of 256,
 * and its number. If the first parts of two keys are equal, their difference is small just if they
 * lie within a window, and its low bits count the runs between them. */
#define RS_PNG_KEY(hash, place, number) \
    (((hash) << RS_PNG_STRETCH_BITS) + ((place) >> 8 << RS_PNG_BACK_BITS) + (number))

enum { RS_PNG_FARTHEST_KEY = (RS_DEFLATE_WINDOW / 256 + 1) << RS_PNG_BACK_BITS };

/* The copy for the first `count` runs of a guess, or 0 if it would not pay. */
static inline uint32_t rs_png_copy_of(const RsPngRow *row, RsPngGuess guess, size_t count)
{
    enum { ONLY_ALPHA = 3 };
    const uint32_t *places = row->runs.places + guess.first;
    uint32_t distance = *places - *(places - guess.back);
    if (count < 2 || distance - RS_DEFLATE_SHORTEST > RS_DEFLATE_WINDOW - RS_DEFLATE_SHORTEST)
        return 0;
    uint32_t skip = row->cuts[guess.first] & RS_PNG_SKIP_MASK, width = places[count - 1] - *places;
    if ((row->line.is_cheap || skip == ONLY_ALPHA) &&
        count < (width >= RS_PNG_MANY_BYTES ? RS_PNG_FEW_RUNS : RS_PNG_MANY_RUNS))
        return 0;
    return (width + row->line.step - skip) << RS_PNG_DISTANCE_BITS | distance;
}

#endif
