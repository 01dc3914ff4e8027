#include "codec/encode/png/packer.h"

#include <string.h>

#include "core/base/scalar.h"

enum { FULL_BLOCK = 32000, LONGEST_CHOICE_INTERVAL = 31, ADLER_MODULUS = 65521 };

enum { RUNS_IN_REACH = 1 << RS_PNG_BACK_BITS };

static size_t word_count(const RsPngPacker *packer)
{
    return packer->filter.size / sizeof(uint32_t);
}

static uint32_t *take_room(uint32_t **room, size_t count)
{
    *room += count;
    return *room - count;
}

RsPngPacker *rs_png_packer_new(RsPngImage image, int row_count)
{
    enum { ROWS_OF_ROOM = 9 };
    RsContext *context = image.job->context;
    size_t step = rs_row_size(image.layout, 1), words = (rs_png_line_size(&image) - 1) / step;
    size_t slot = (size_t)image.width + RS_PNG_MARGIN;
    size_t capacity = rs_min_size((size_t)row_count * (words + 1), 2 * RUNS_IN_REACH) + slot;
    RsPngPacker *packer = rs_alloc(
        context, 1,
        sizeof *packer + (ROWS_OF_ROOM * slot + 2 * capacity) * sizeof *packer->room + capacity);
    if (!packer)
        return NULL;

    /* A restart sets the rest. */
    packer->stream = (RsDeflateStream){context, NULL, (uint32_t)step};
    packer->block = (RsDeflateBlock){0};
    packer->image = image;
    packer->filter = rs_png_filter(context->simd, RS_LAYOUT_RGBA, (int)words);
    packer->capacity = capacity;
    packer->kernels = RS_KERNELS_SELECT(context->simd, rs_png_run_kernels);
    packer->row.line.step = (uint32_t)step;
    RsPngRow *row = &packer->row;
    uint32_t *room = packer->room;
    uint32_t **rows[ROWS_OF_ROOM] = {&packer->kept,        &packer->words[0], &packer->words[1],
                                     &packer->differences, &row->cuts,        &row->copies,
                                     &row->scratch[0],     &row->scratch[1],  &row->scratch[2]};
    for (size_t i = 0; i < ROWS_OF_ROOM; i++)
        *rows[i] = take_room(&room, slot);
    packer->history.values = take_room(&room, capacity);
    packer->history.places = take_room(&room, capacity);
    packer->signs = (uint8_t *)room;
    memset(packer->kept, 0, slot * sizeof *packer->kept);
    return packer;
}

void rs_png_packer_free(RsPngPacker *packer)
{
    if (packer)
        rs_free(packer->block.items);
    rs_free(packer);
}

void rs_png_packer_restart(RsPngPacker *packer)
{
    packer->adler = RS_ADLER_START;
    packer->has_words_above = false;
    packer->predictor = RS_PREDICT_NONE;
    packer->rows_until_choice = packer->choice_interval = 0;
    packer->history.count = 0;
    packer->row.line.number = 0;
    packer->row.line.end = 2 * RS_DEFLATE_WINDOW;
    memset(&packer->search, 0, sizeof packer->search);
    memset(&packer->pixels, 0, sizeof packer->pixels);
}

/* Gives the words of a row, in `room` if they are not its pixels. */
static const uint32_t *words_of(RsPngPacker *packer, const RsPixel *pixels, uint32_t *room)
{
    RsLayout layout = packer->image.layout;
    if (layout == RS_LAYOUT_RGB || layout == RS_LAYOUT_8_BITS)
        return pixels;

    uint8_t *bytes = (uint8_t *)(layout == RS_LAYOUT_RGBA ? room : packer->differences);
    rs_row_pack(packer->stream.context->simd, layout, pixels, (size_t)packer->image.width, bytes);
    for (size_t i = 0; layout != RS_LAYOUT_RGBA && i < word_count(packer); i++)
        room[i] =
            layout == RS_LAYOUT_16_BITS ? bytes[2 * i] | (uint32_t)bytes[2 * i + 1] << 8 : bytes[i];
    return room;
}

/* The filter is chosen less and less often while it stays the same. */
static void choose_filter(RsPngPacker *packer, const uint8_t *row, const uint8_t *above)
{
    RsPngPredictor old = packer->predictor;
    packer->predictor =
        rs_png_filter_choose(&packer->filter, old, row, above, (uint8_t *)packer->differences);
    packer->choice_interval = packer->predictor == old ? rs_min_int(2 * packer->choice_interval + 3,
                                                                    LONGEST_CHOICE_INTERVAL)
                                                       : 1;
    packer->rows_until_choice = packer->choice_interval;
}

static const uint32_t *filter_row(RsPngPacker *packer, const RsPixel *row, const RsPixel *above,
                                  bool is_time_to_choose)
{
    uint32_t *older = packer->words[0];
    packer->words[0] = packer->words[1];
    packer->words[1] = older;
    const uint32_t *lower = words_of(packer, row, packer->words[0]);
    const uint32_t *upper = packer->has_words_above ? older : words_of(packer, above, older);
    packer->has_words_above = lower != row;

    if (is_time_to_choose)
        choose_filter(packer, (const uint8_t *)lower, (const uint8_t *)upper);
    if (packer->predictor == RS_PREDICT_NONE)
        return lower;
    rs_png_filter_apply(&packer->filter, packer->predictor, (const uint8_t *)lower,
                        (const uint8_t *)upper, (uint8_t *)packer->differences);
    return packer->differences;
}

static bool are_equal(const RsPngPacker *packer, const RsPixel *row, const RsPixel *above)
{
    return above && memcmp(row, above, (size_t)packer->image.width * sizeof *row) == 0;
}

RsPngPredictor rs_png_packer_preview(RsPngPacker *packer, const RsPixel *row, const RsPixel *above)
{
    if (are_equal(packer, row, above))
        return RS_PREDICT_UP;
    filter_row(packer, row, above, true);
    packer->has_words_above = false;
    return packer->predictor;
}

/* Premultiplied pixels have the same runs as straight ones, so only their values are converted. */
static size_t list_unfiltered(RsPngPacker *packer, const RsPixel *pixels)
{
    const RsPngRow *row = &packer->row;
    packer->has_words_above = false;
    if (packer->image.layout != RS_LAYOUT_RGBA)
        return packer->kernels->list(words_of(packer, pixels, packer->words[0]), &row->line,
                                     &row->runs);

    uint32_t *values = packer->differences;
    size_t count =
        packer->kernels->list(pixels, &row->line, &(RsPngRuns){values, row->runs.places});
    packer->filter.kernels->straighten(values, count, false, (uint8_t *)row->runs.values);
    return count;
}

/* A run whose tail would be too short for a copy becomes a run for each of its pixels. */
static void split_short_runs(RsPngRuns *runs, const RsPngLine *line)
{
    uint32_t step = line->step, end = line->end, *places = runs->places;
    size_t old = runs->count;
    places[old] = end;
    for (size_t i = 0; i < old; i++) {
        uint32_t tail = places[i + 1] - places[i] - step;
        runs->count += tail < RS_DEFLATE_SHORTEST ? tail >> (step - 1) : 0;
    }
    for (size_t i = runs->count; i > old; end = places[i]) {
        uint32_t start = places[old - 1];
        i--;
        runs->values[i] = runs->values[old - 1];
        places[i] = end - start - step < RS_DEFLATE_SHORTEST ? end - step : start;
        old -= places[i] == start;
    }
}

static void make_room_for_runs(RsPngPacker *packer)
{
    RsPngRuns *history = &packer->history;
    if (history->count + word_count(packer) + RS_PNG_MARGIN > packer->capacity) {
        size_t first = history->count - RUNS_IN_REACH;
        memmove(history->values, history->values + first, RUNS_IN_REACH * sizeof(uint32_t));
        memmove(history->places, history->places + first, RUNS_IN_REACH * sizeof(uint32_t));
        memmove(packer->signs, packer->signs + first, RUNS_IN_REACH);
        history->count = RUNS_IN_REACH;
    }
    packer->row.signs = packer->signs + history->count;
    packer->row.runs =
        (RsPngRuns){history->values + history->count, history->places + history->count};
}

/* Lists the row's runs after those of the history, and returns its filter. */
static RsPngPredictor list_runs(RsPngPacker *packer, const RsPixel *pixels, const RsPixel *above)
{
    RsPngRow *row = &packer->row;
    RsPngPredictor predictor = RS_PREDICT_UP;
    make_room_for_runs(packer);
    if (are_equal(packer, pixels, above)) {
        row->runs.values[0] = 0;
        row->runs.places[0] = row->line.start;
        row->runs.count = 1;
    } else {
        bool is_time_to_choose = packer->rows_until_choice-- <= 0;
        row->runs.count =
            is_time_to_choose || packer->predictor != RS_PREDICT_NONE
                ? packer->kernels->list(filter_row(packer, pixels, above, is_time_to_choose),
                                        &row->line, &row->runs)
                : list_unfiltered(packer, pixels);
        predictor = packer->predictor;
    }
    if (row->line.step < RS_DEFLATE_SHORTEST)
        split_short_runs(&row->runs, &row->line);
    rs_png_runs_close(&row->runs, &row->line);
    return predictor;
}

/* One of the empty runs stays between two rows. It is moved off the grid of pixels, and narrow ones
 * cannot have its value, so no copy runs on past it. */
static void keep_runs(RsPngPacker *packer)
{
    RsPngRow *row = &packer->row;
    row->runs.places[row->runs.count]++;
    row->line.number += (uint32_t)row->runs.count + 1;
    packer->history.count += row->runs.count + 1;
}

static void add_to_checksum(RsPngPacker *packer, RsPngPredictor predictor)
{
    const RsPngRow *row = &packer->row;
    RsPngSums sums = packer->kernels->sum(&row->runs, &row->line);
    uint64_t low = (packer->adler & 0xffff) + (uint64_t)predictor;
    uint64_t high = (packer->adler >> 16) + low * (1 + row->line.end - row->line.start);
    packer->adler = (uint32_t)((high + sums.weighted) % ADLER_MODULUS << 16 |
                               (low + sums.plain) % ADLER_MODULUS);
}

RsStatus rs_png_packer_add(RsPngPacker *packer, const RsPixel *pixels, const RsPixel *above)
{
    RsContext *context = packer->stream.context;
    RsDeflateBlock *block = &packer->block;
    RsPngRow *row = &packer->row;
    row->line.start = row->line.end + 1;
    row->line.end = row->line.start + (uint32_t)word_count(packer) * row->line.step;

    RsPngPredictor predictor = list_runs(packer, pixels, above);
    row->line.is_cheap = predictor != RS_PREDICT_NONE || row->line.step < RS_DEFLATE_SHORTEST;
    add_to_checksum(packer, predictor);
    packer->kernels->cut(&row->runs, row->line.step, row->cuts);
    rs_png_search(&packer->search, context->simd, row);

    if ((block->count >= FULL_BLOCK && rs_deflate_write(&packer->stream, block, false) != RS_OK) ||
        !RS_ARRAY_RESERVE(context, block, 1 + rs_png_most_tokens(row)))
        return rs_context_status(context);
    block->items[block->count] = (RsDeflateToken)predictor;
    const RsDeflateToken *end = RS_KERNELS_SELECT(context->simd, rs_png_token_kernels)
                                    ->put(&packer->pixels, row, block->items + block->count + 1);
    block->count = (size_t)(end - block->items);
    keep_runs(packer);
    return RS_OK;
}

RsStatus rs_png_packer_flush(RsPngPacker *packer)
{
    RsStatus status =
        packer->block.count > 0 ? rs_deflate_write(&packer->stream, &packer->block, false) : RS_OK;
    return status == RS_OK ? rs_deflate_align(&packer->stream) : status;
}
