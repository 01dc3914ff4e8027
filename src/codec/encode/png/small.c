/* The encoder of a PNG's pixels that takes its time. Rows are gathered into parts of a fixed size.
 * Once there is a part for each thread, each is compressed quickly under several choices of filter,
 * and then thoroughly under the best. */
#include "codec/encode/png/chunk.h"
#include "codec/encode/png/filter.h"
#include "codec/stream/squeeze.h"
#include "core/base/parallel.h"
#include "core/base/zlib_stream.h"

enum { PART_SIZE = 2 << 20, MOST_PARTS = 16 };

/* How the rows of a part choose their filters. */
typedef enum Plan { ALL_NONE, ALL_UP, ALL_SUB, ALL_PAETH, EACH_ITS_OWN, PLAN_COUNT } Plan;

typedef struct Part {
    RsBuffer packed;
    uint32_t adler;
    size_t size; /* Of its lines. */
} Part;

typedef struct Png {
    RsRowEncoder packer;
    RsPngImage image;
    RsPngFilter filter;
    RsBuffer rows; /* The one above the first part, and then those of the parts. */
    size_t rows_per_part, part_count;
    bool is_ending;
    RsBuffer data;
    uint32_t adler;
    Part parts[MOST_PARTS];
} Png;

static size_t gathered_rows(const Png *png)
{
    return png->rows.count / png->filter.size - 1;
}

static void filter_rows(const RsPngFilter *filter, Plan plan, const uint8_t *row, size_t count,
                        uint8_t *line)
{
    static const RsPngPredictor predictors[] = {RS_PREDICT_NONE, RS_PREDICT_UP, RS_PREDICT_SUB,
                                                RS_PREDICT_PAETH};
    RsPngPredictor predictor = RS_PREDICT_NONE;
    for (size_t i = 0; i < count; i++, row += filter->size, line += filter->size + 1) {
        const uint8_t *above = row - filter->size;
        predictor = memcmp(row, above, filter->size) == 0 ? RS_PREDICT_UP
                    : plan == EACH_ITS_OWN
                        ? rs_png_filter_choose(filter, predictor, row, above, line)
                        : predictors[plan];
        line[0] = (uint8_t)predictor;
        rs_png_filter_apply(filter, predictor, row, above, line + 1);
    }
}

static RsStatus compress_part(void *self, int worker, size_t index)
{
    Png *png = self;
    RsContext *context = png->image.job->context;
    Part *part = &png->parts[index];
    size_t first = index * png->rows_per_part;
    size_t count = rs_min_size(png->rows_per_part, gathered_rows(png) - first);
    const uint8_t *rows = png->rows.items + (first + 1) * png->filter.size;
    (void)worker;

    part->size = count * rs_png_line_size(&png->image);
    uint8_t *lines = rs_alloc(context, part->size, 1);
    RsText text = {(const char *)lines, part->size};
    Plan best = ALL_NONE;
    size_t least = SIZE_MAX;
    for (Plan plan = 0; plan < PLAN_COUNT && rs_context_poll(context) == RS_OK; plan++) {
        filter_rows(&png->filter, plan, rows, count, lines);
        if (rs_squeeze(context, text, RS_SQUEEZE_TRIAL, &part->packed) == RS_OK &&
            part->packed.count < least) {
            least = part->packed.count;
            best = plan;
        }
    }
    if (rs_context_poll(context) == RS_OK) {
        filter_rows(&png->filter, best, rows, count, lines);
        part->adler = (uint32_t)adler32_z(RS_ADLER_START, lines, part->size);
        bool is_last = png->is_ending && first + count == gathered_rows(png);
        if (rs_squeeze(context, text, RS_SQUEEZE_BEST, &part->packed) == RS_OK && !is_last)
            rs_squeezed_leave_open(context, &part->packed);
    }
    rs_free(lines);
    return rs_context_status(context);
}

static RsStatus write_parts(Png *png)
{
    RsContext *context = png->image.job->context;
    size_t count = (gathered_rows(png) + png->rows_per_part - 1) / png->rows_per_part;
    RsStatus status = rs_parallel_for(context, context->threads, count, compress_part, png);

    for (const Part *part = png->parts; status == RS_OK && part < png->parts + count; part++) {
        png->adler = (uint32_t)adler32_combine(png->adler, part->adler, (z_off_t)part->size);
        status = rs_png_add_data(&png->image, &png->data, part->packed.items, part->packed.count);
    }
    memcpy(png->rows.items, png->rows.items + png->rows.count - png->filter.size, png->filter.size);
    png->rows.count = png->filter.size;
    return status == RS_OK && png->is_ending ? rs_png_end_data(&png->image, &png->data, png->adler)
                                             : status;
}

static RsStatus emit(void *self, const RsStripe *stripe)
{
    Png *png = self;
    RsContext *context = png->image.job->context;
    for (int y = stripe->rect.y0; y < stripe->rect.y1; y++) {
        png->is_ending = y + 1 == png->image.height;
        if (!rs_buffer_append(context, &png->rows, rs_stripe_row(stripe, y), png->filter.size) ||
            ((png->is_ending || gathered_rows(png) == png->part_count * png->rows_per_part) &&
             write_parts(png) != RS_OK))
            return rs_context_status(context);
    }
    return RS_OK;
}

static void release(void *self)
{
    Png *png = self;
    for (size_t i = 0; i < MOST_PARTS; i++)
        rs_free(png->parts[i].packed.items);
    rs_free(png->rows.items);
    rs_free(png->data.items);
    rs_free(png);
}

RsStatus rs_png_open_small(RsPngImage image, RsEncoder *encoder)
{
    RsContext *context = image.job->context;
    Png *png = rs_row_encoder_new(image.job, sizeof *png, encoder);
    if (!png)
        return rs_context_status(context);

    encoder->sink.emit = emit;
    encoder->release = release;
    png->packer.layout = image.layout;
    png->image = image;
    png->filter = rs_png_filter(context->simd, image.layout, image.width);
    png->rows_per_part = PART_SIZE / png->filter.size + 1;
    png->adler = RS_ADLER_START;

    /* The parts take no more than about half of the memory that is allowed. */
    double room = context->limits.values[RS_LIMIT_MEMORY] / 2 / (RS_SQUEEZE_MEMORY + 4 * PART_SIZE);
    png->part_count = (size_t)rs_clamp(room, 1, rs_min_int(context->threads, MOST_PARTS));
    if (!RS_ARRAY_RESERVE(context, &png->rows, png->filter.size))
        return rs_context_status(context);
    png->rows.count = png->filter.size;
    memset(png->rows.items, 0, png->rows.count);
    return rs_png_start_data(&image, &png->data);
}
