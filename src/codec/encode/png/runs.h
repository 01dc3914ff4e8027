/* A row as its runs: the stretches in which each pixel equals the one before. Flat art has a run
 * for every ten to a hundred pixels. Only listing them looks at every pixel. The checksum, the
 * search for copies (search.h) and the tokens (tokens.h) are all worked out from the list.
 *
 * In the file a run is a head and a tail. The head is its first pixel. The tail repeats the head,
 * and goes on into the next run's head for as many bytes as the two have in common, which that then
 * skips. So a pixel that changes only in alpha costs one literal. */
#ifndef RS_CODEC_ENCODE_PNG_RUNS_H
#define RS_CODEC_ENCODE_PNG_RUNS_H

#include "codec/stream/deflate.h"
#include "core/simd/kernel.h"

/* Each array of runs has room for so many more than it holds. */
enum { RS_PNG_MARGIN = 3 * RS_MOST_LANES };

/* Two arrays, with the runs of earlier rows before them. */
typedef struct RsPngRuns {
    uint32_t *values; /* The bytes of the pixel, the first lowest, and then zeros. */
    uint32_t *places; /* Of its first byte, in the stream. */
    size_t count;
} RsPngRuns;

/* A run's cut holds the bytes of its tail, above the bytes that its head skips. A tail that is too
 * short for a copy is not written, and nothing is skipped after it. */
enum { RS_PNG_SKIP_BITS = 2, RS_PNG_SKIP_MASK = (1 << RS_PNG_SKIP_BITS) - 1 };

/* The row that runs are of. */
typedef struct RsPngLine {
    uint32_t start, end; /* Places, at most 2^22 apart. */
    uint32_t step;       /* The bytes of a pixel. */
    uint32_t number;     /* Of its first run, among all since the search began. */
    bool is_cheap;       /* Its literals take few bits, so that only longer copies pay. */
} RsPngLine;

/* Of a row's bytes, as in Adler's checksum. In the second each counts as often as there are bytes
 * from it to the end. */
typedef struct RsPngSums {
    uint64_t plain, weighted;
} RsPngSums;

typedef struct RsPngRunKernels {
    /* Lists the runs of the line's pixels, and returns their number. */
    size_t (*list)(const uint32_t *pixels, const RsPngLine *line, const RsPngRuns *runs);

    /* These need runs that rs_png_runs_close() has closed. */
    RsPngSums (*sum)(const RsPngRuns *runs, const RsPngLine *line);
    void (*cut)(const RsPngRuns *runs, uint32_t step, uint32_t *cuts);
} RsPngRunKernels;

RS_KERNELS_DECLARE(RsPngRunKernels, rs_png_run_kernels);

/* Follows the runs with empty ones, whose value has nothing in common with the last. */
void rs_png_runs_close(const RsPngRuns *runs, const RsPngLine *line);

static inline uint32_t rs_png_value_mask(const RsPngLine *line)
{
    return UINT32_MAX >> (32 - 8 * line->step);
}

/* Spreads a number, or a vector of them, over the high bits. */
#define RS_PNG_SCATTER(number) ((number)*0x9e3779b1U)

#endif
