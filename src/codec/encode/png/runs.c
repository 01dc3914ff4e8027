#include "codec/encode/png/runs.h"

void rs_png_runs_close(const RsPngRuns *runs, const RsPngLine *line)
{
    enum { EMPTY_RUNS = RS_MOST_LANES + 8 };
    uint32_t *values = runs->values + runs->count, *places = runs->places + runs->count;
    uint32_t unlike = ~values[-1], end = line->end;
    for (size_t i = 0; i < EMPTY_RUNS; i++)
        values[i] = unlike;
    for (size_t i = 0; i < EMPTY_RUNS; i++)
        places[i] = end;
}

static size_t list(const uint32_t *pixels, const RsPngLine *line, const RsPngRuns *runs)
{
    size_t count = 0;
    for (uint32_t x = 0, place = line->start; place < line->end; x++, place += line->step) {
        if (x == 0 || pixels[x] != pixels[x - 1]) {
            runs->values[count] = pixels[x] & rs_png_value_mask(line);
            runs->places[count++] = place;
        }
    }
    return count;
}

static RsPngSums sum(const RsPngRuns *runs, const RsPngLine *line)
{
    RsPngSums sums = {0};
    for (size_t i = 0; i < runs->count; i++) {
        uint64_t pixels = (runs->places[i + 1] - runs->places[i]) / line->step;
        for (uint32_t k = 0; k < line->step; k++) {
            uint64_t byte = runs->values[i] >> 8 * k & 0xff,
                     first = line->end - runs->places[i] - k;
            sums.plain += byte * pixels;
            sums.weighted += byte * pixels * (2 * first - (pixels - 1) * line->step) / 2;
        }
    }
    return sums;
}

static void cut(const RsPngRuns *runs, uint32_t step, uint32_t *cuts)
{
    uint32_t skip = 0;
    for (size_t i = 0; i < runs->count; i++) {
        uint32_t change = (runs->values[i] ^ runs->values[i + 1]) | 1U << (8 * step - 1);
        uint32_t common = (uint32_t)__builtin_ctz(change) / 8;
        uint32_t tail = runs->places[i + 1] - runs->places[i] - step + common;
        cuts[i] = tail << RS_PNG_SKIP_BITS | skip;
        skip = tail >= RS_DEFLATE_SHORTEST ? common : 0;
    }
}

const RsPngRunKernels rs_png_run_kernels_scalar = {list, sum, cut};
