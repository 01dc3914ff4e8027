/* Finds the stretches of runs that came before, as the letters of a text and the tiles of a pattern
 * do. It is greedy, and tries one earlier stretch for each run: the last with the same hash.
 *
 * A copy takes the place of the heads of its runs, and of the tails between them. The last run
 * keeps its tail, so the earlier stretch need not match that. */
#ifndef RS_CODEC_ENCODE_PNG_SEARCH_H
#define RS_CODEC_ENCODE_PNG_SEARCH_H

#include "codec/encode/png/runs.h"

/* A stretch may lie up to 2 to this power runs back. */
enum { RS_PNG_BACK_BITS = 13, RS_PNG_STRETCH_BITS = 12 };

/* The key of the last stretch of each hash. Start it zeroed. */
typedef struct RsPngSearch {
    uint32_t keys[1 << RS_PNG_STRETCH_BITS];
} RsPngSearch;

/* A run's copy is 0 if it has none. In the last run of a copy it is the length above the distance,
 * and in the others it is this. */
enum { RS_PNG_COPIED = 1, RS_PNG_DISTANCE_BITS = 16 };

/* A row on its way from runs to tokens. */
typedef struct RsPngRow {
    RsPngLine line;
    RsPngRuns runs; /* Before them lie all earlier runs that a copy can reach. */
    uint32_t *cuts, *copies;
    uint32_t *scratch[3];
} RsPngRow;

typedef struct RsPngSearchKernels {
    /* Sets the copies of a row that has its cuts, and returns how many runs they take. */
    size_t (*search)(RsPngSearch *search, const RsPngRow *row);
} RsPngSearchKernels;

RS_KERNELS_DECLARE(RsPngSearchKernels, rs_png_search_kernels);

/* The rest is shared by the kernels of all sets. The macros work on numbers and on vectors. */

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

/* Notes the key, and returns its difference from the last of its hash. */
static inline uint32_t rs_png_note_stretch(RsPngSearch *search, uint32_t hash, uint32_t key)
{
    uint32_t *slot = &search->keys[hash >> (32 - RS_PNG_STRETCH_BITS)], old = *slot;
    *slot = key;
    return key - old;
}

/* How many runs back a difference of keys points from a run; 0 if there is no such run. */
static inline size_t rs_png_runs_back(const RsPngRow *row, size_t index, uint32_t difference)
{
    size_t back = difference % (1 << RS_PNG_BACK_BITS);
    return back <= row->line.number + index ? back : 0;
}

/* The copy of `count` runs from `first` on, or 0 if it would not pay. */
static inline uint32_t rs_png_copy_of(const RsPngRow *row, size_t first, size_t count,
                                      uint32_t distance)
{
    enum { ONLY_ALPHA = 3 };
    if (count < 2 || distance - RS_DEFLATE_SHORTEST > RS_DEFLATE_WINDOW - RS_DEFLATE_SHORTEST)
        return 0;
    uint32_t skip = row->cuts[first] & RS_PNG_SKIP_MASK;
    uint32_t width = row->runs.places[first + count - 1] - row->runs.places[first];
    if ((row->line.is_cheap || skip == ONLY_ALPHA) &&
        count < (width >= RS_PNG_MANY_BYTES ? RS_PNG_FEW_RUNS : RS_PNG_MANY_RUNS))
        return 0;
    return (width + row->line.step - skip) << RS_PNG_DISTANCE_BITS | distance;
}

#endif
