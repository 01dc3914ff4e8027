#include "codec/encode/png/search.h"

#include "core/base/scalar.h"

static uint32_t note_run(RsPngSearch *search, const RsPngRow *row, size_t index)
{
    const uint32_t *values = row->runs.values + index, *places = row->runs.places + index;
    bool is_wide = places[RS_PNG_FEW_RUNS - 1] - places[0] >= RS_PNG_MANY_BYTES;
    int count = !row->line.is_cheap ? 2 : is_wide ? RS_PNG_FEW_RUNS : RS_PNG_MANY_RUNS;
    uint32_t hash = RS_PNG_SCATTER(values[0]);
    for (int k = 1; k < count; k++)
        hash = RS_PNG_STIR(hash, values[k], places[k] - places[0]);
    return rs_png_note_stretch(search, hash,
                               RS_PNG_KEY(hash, places[0], row->line.number + (uint32_t)index));
}

/* How many runs have the values and the spacing of those `back` before, and fit in one copy. */
static size_t count_alike(const RsPngRow *row, size_t first, size_t back)
{
    const uint32_t *values = row->runs.values + first, *places = row->runs.places + first;
    const uint32_t *old_values = values - back, *old_places = places - back;
    size_t count = 1, most = rs_min_size(row->runs.count - first, RS_PNG_MOST_COPIED_RUNS);
    while (count < most && values[count] == old_values[count] &&
           places[count] - places[count - 1] == old_places[count] - old_places[count - 1] &&
           places[count] - places[count - 1] <= RS_PNG_LONGEST_COPIED_RUN)
        count++;
    return values[0] == old_values[0] ? count : 0;
}

static size_t search(RsPngSearch *search, const RsPngRow *row)
{
    uint32_t *differences = row->scratch[0];
    for (size_t i = 0; i < row->runs.count; i++) {
        differences[i] = note_run(search, row, i);
        row->copies[i] = 0;
    }
    size_t taken = 0;
    for (size_t i = 0; i < row->runs.count; i++) {
        if (differences[i] >= RS_PNG_FARTHEST_KEY)
            continue;
        size_t back = rs_png_runs_back(row, i, differences[i]), count = count_alike(row, i, back);
        const uint32_t *place = row->runs.places + i;
        uint32_t copy = rs_png_copy_of(row, i, count, *place - *(place - back));
        taken += copy != 0 ? count : 0;
        for (; copy != 0 && count > 1; count--)
            row->copies[i++] = RS_PNG_COPIED;
        row->copies[i] = copy;
    }
    return taken;
}

const RsPngSearchKernels rs_png_search_kernels_scalar = {search};
