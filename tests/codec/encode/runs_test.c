#include <string.h>

#include "codec/encode/png/tokens.h"
#include "support/test.h"

enum { WIDEST = 300, ROWS = 6, ROOM = ROWS * (WIDEST + 1) + RS_PNG_MARGIN };

typedef struct Coder {
    RsSimd simd;
    uint32_t values[ROOM], places[ROOM], arrays[5][WIDEST + RS_PNG_MARGIN];
    uint8_t signs[ROOM];
    RsPngSearch search;
    RsPngPixels pixels;
    RsDeflateToken tokens[8 * ROOM], *end;
} Coder;

/* Stretches of few colours, most of which are taken from the row before, a little to one side. */
static void make_row(uint32_t *pixels, uint32_t width, uint64_t *seed)
{
    static const uint32_t colors[] = {0,          0xff000000, 0xff0000ff,
                                      0xffffffff, 0x80ffffff, 0x01020304};
    for (uint32_t x = 0; x < width;) {
        uint32_t length = 1 + test_random(seed) % (test_random(seed) % 9 ? 3 : 160);
        uint32_t color = colors[test_random(seed) % RS_COUNT(colors)];
        bool is_taken = pixels[width - 1] != 0 && test_random(seed) % 2;
        for (length *= is_taken ? 5 : 1; length > 0 && x < width; length--, x++)
            pixels[x] = is_taken && x + 1 < width ? pixels[x + 1] : color;
    }
}

static void check_sums(RsPngSums sums, const uint32_t *pixels, const RsPngLine *line)
{
    RsPngSums expected = {0};
    for (uint32_t i = 0; i < line->end - line->start; i++) {
        expected.plain += pixels[i / line->step] >> i % line->step * 8 & 0xff;
        expected.weighted += expected.plain;
    }
    ck_assert(sums.plain == expected.plain && sums.weighted == expected.weighted);
}

static void code_rows(Coder *coder, uint32_t width, uint32_t step)
{
    const RsPngRunKernels *kernels = RS_KERNELS_SELECT(coder->simd, rs_png_run_kernels);
    uint32_t pixels[WIDEST] = {0};
    uint64_t seed = width;
    RsPngLine line = {.end = 2 * RS_DEFLATE_WINDOW, step};
    coder->end = coder->tokens;
    for (int y = 0; y < ROWS; y++) {
        make_row(pixels, width, &seed);
        line = (RsPngLine){line.end + 1, line.end + 1 + width * step, step, line.number, y >= 4};
        RsPngRow row = {line,
                        {coder->values + line.number, coder->places + line.number},
                        coder->signs + line.number,
                        coder->arrays[0],
                        coder->arrays[1],
                        {coder->arrays[2], coder->arrays[3], coder->arrays[4]}};
        row.runs.count = kernels->list(pixels, &line, &row.runs);
        rs_png_runs_close(&row.runs, &line);
        check_sums(kernels->sum(&row.runs, &line), pixels, &line);

        kernels->cut(&row.runs, step, row.cuts);
        rs_png_search(&coder->search, coder->simd, &row);
        coder->end = RS_KERNELS_SELECT(coder->simd, rs_png_token_kernels)
                         ->put(&coder->pixels, &row, coder->end);
        line.number += (uint32_t)row.runs.count + 1;
    }
}

TEST(every_set_sums_rows_rightly_and_makes_the_tokens_of_the_scalar_one)
{
    static Coder scalar, other;
    for (uint32_t width = 1; width <= WIDEST; width += 1 + width / 40) {
        scalar = (Coder){RS_SIMD_SCALAR};
        code_rows(&scalar, width, 3 + width % 2);
        size_t size = (size_t)(scalar.end - scalar.tokens) * sizeof *scalar.end;
        for (RsSimd simd = RS_SIMD_SSE2; (int)simd < RS_SIMD_COUNT; simd++) {
            if (!rs_simd_is_supported(simd))
                continue;
            other = (Coder){simd};
            code_rows(&other, width, 3 + width % 2);
            ck_assert(other.end - other.tokens == scalar.end - scalar.tokens &&
                      memcmp(other.tokens, scalar.tokens, size) == 0);
        }
    }
}
