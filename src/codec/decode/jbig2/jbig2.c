#include "codec/decode/jbig2/jbig2.h"

#include "codec/decode/jbig2/segment.h"
#include "core/base/scalar.h"
#include "core/base/table.h"

/* 7.3. A kind of region has up to three types: kept for later, drawn, and drawn without loss. */
enum {
    SYMBOLS = 0,
    TEXT = 4,
    PATTERNS = 16,
    HALFTONE = 20,
    GENERIC = 36,
    REFINEMENT = 40,
    PAGE = 48,
    END_OF_FILE = 51,
    TABLE = 53,
    DRAWN_BITS = 3
};

enum { REGION_HEADER_SIZE = 17 };

typedef struct Decoder {
    RsJbig2 job;
    RsJbig2Bitmap page;
    RsTable results; /* By the segment's number. */
    const RsJbig2Table *standard_tables[RS_JBIG2_STANDARD_TABLES];
} Decoder;

typedef struct Kept {
    uint32_t number;
    RsJbig2Result result;
} Kept;

static bool read_generic(RsJbig2Segment *segment, const RsJbig2Bitmap *region)
{
    uint32_t flags = rs_cursor_big(&segment->data, 1);
    if (flags & 1)
        return rs_jbig2_fax_decode(segment->job, &segment->data.rest, region);

    RsJbig2Template template = {flags >> 1 & 3, flags >> 4 & 1, flags >> 3 & 1};
    rs_jbig2_generic_read_offsets(&segment->data, &template);
    template.contexts = rs_arena_alloc(&segment->scratch, RS_JBIG2_GENERIC_CONTEXTS, 1);
    RsMqDecoder decoder = rs_mq_start(segment->data.rest);
    if (template.contexts)
        rs_jbig2_generic_decode(&decoder, &template, NULL, region);
    return template.contexts != NULL;
}

/* It refines a region that was kept, or else what the page shows in its place. */
static bool read_refinement(RsJbig2Segment *segment, const RsJbig2Bitmap *page, int64_t x,
                            int64_t y, const RsJbig2Bitmap *region)
{
    uint32_t flags = rs_cursor_big(&segment->data, 1);
    RsJbig2Template template = {flags & 1, .skips_typical = flags >> 1 & 1};
    rs_jbig2_refinement_read_offsets(&segment->data, &template);
    template.contexts = rs_arena_alloc(&segment->scratch, RS_JBIG2_REFINEMENT_CONTEXTS, 1);

    RsJbig2Bitmap reference = {0};
    for (size_t i = 0; i < segment->referred.count && !reference.bits; i++)
        reference = segment->referred.items[i]->region;
    if (!reference.bits && rs_jbig2_bitmap_new(segment->job, &segment->scratch, region->width,
                                               region->height, &reference))
        rs_jbig2_bitmap_draw(&reference, page, -x, -y, RS_JBIG2_REPLACE);
    if (!rs_jbig2_is_going(segment->job))
        return false;

    RsMqDecoder decoder = rs_mq_start(segment->data.rest);
    rs_jbig2_refine(&decoder, &template, &reference, 0, 0, region);
    return true;
}

/* A region that is damaged is drawn as far as it goes. `rows` is the most that it has. */
static bool read_region(Decoder *decoder, RsJbig2Segment *segment, unsigned type, uint32_t rows,
                        RsJbig2Result *result)
{
    RsCursor *data = &segment->data;
    uint32_t width = rs_cursor_big(data, 4), height = rs_cursor_big(data, 4);
    int64_t x = rs_cursor_big_signed(data, 4), y = rs_cursor_big_signed(data, 4);
    RsJbig2Operator operation = rs_cursor_big(data, 1) & 7;
    bool is_drawn = type & DRAWN_BITS;
    RsJbig2Bitmap region;
    if (!rs_jbig2_bitmap_new(&decoder->job, is_drawn ? &segment->scratch : &decoder->job.arena,
                             width, height < rows ? height : rows, &region))
        return false;

    unsigned kind = type & ~(unsigned)DRAWN_BITS;
    bool is_read = kind == TEXT       ? rs_jbig2_read_text(segment, &region)
                   : kind == HALFTONE ? rs_jbig2_read_halftone(segment, &region)
                   : kind == GENERIC  ? read_generic(segment, &region)
                                      : read_refinement(segment, &decoder->page, x, y, &region);
    if (is_drawn)
        rs_jbig2_bitmap_draw(&decoder->page, &region, x, y, operation);
    else
        result->region = region;
    return is_read;
}

/* The page's size is the image's, whatever this segment says. */
static bool start_page(Decoder *decoder, RsCursor *data)
{
    const RsJbig2Bitmap *page = &decoder->page;
    rs_cursor_skip(data, 16);
    memset(page->bits, 0, page->stride * (size_t)page->height);
    if (rs_cursor_big(data, 1) >> 2 & 1)
        rs_jbig2_bitmap_invert(page);
    return rs_jbig2_spend(&decoder->job, (double)page->stride * page->height);
}

static bool read_data(Decoder *decoder, RsJbig2Segment *segment, unsigned type, uint32_t rows,
                      RsJbig2Result *result)
{
    unsigned kind = type & ~(unsigned)DRAWN_BITS;
    if (kind == TEXT || kind == HALFTONE || kind == GENERIC || kind == REFINEMENT)
        return read_region(decoder, segment, type, rows, result);

    switch (type) {
    case SYMBOLS:
        return rs_jbig2_read_symbols(segment, result);
    case PATTERNS:
        return rs_jbig2_read_patterns(segment, result);
    case TABLE:
        result->table = rs_jbig2_table_read(&decoder->job, segment->data.rest);
        return result->table != NULL;
    case PAGE:
        return start_page(decoder, &segment->data);
    default:
        return true;
    }
}

/* 7.2.4 and 7.2.5. */
static bool read_references(Decoder *decoder, RsCursor *cursor, uint32_t number,
                            RsJbig2Segment *segment)
{
    uint32_t count = rs_cursor_big(cursor, 1);
    if (count >> 5 == 7) {
        count = (count & 31) << 24 | rs_cursor_big(cursor, 3);
        rs_cursor_skip(cursor, count / 8 + 1);
    } else {
        count >>= 5;
    }

    size_t size = number <= 1 << 8 ? 1 : number <= 1 << 16 ? 2 : 4;
    for (uint32_t i = 0; i < count && !cursor->has_run_out; i++) {
        uint32_t other = rs_cursor_big(cursor, size);
        const Kept *kept = rs_table_get(&decoder->results, RS_KEY_OF(&other));
        if (!kept || !RS_ARRAY_APPEND(decoder->job.context, &segment->referred, &kept->result))
            return rs_jbig2_fail(&decoder->job);
    }
    return true;
}

/* 7.2.7: a generic region may end with a marker and its number of rows, in place of a length. */
static size_t find_length(RsText data, uint32_t *rows)
{
    RsCursor cursor = rs_cursor_at(data, REGION_HEADER_SIZE);
    const char *marker = rs_cursor_big(&cursor, 1) & 1 ? "\0\0" : "\xff\xac";
    const char *end =
        cursor.has_run_out ? NULL : memmem(cursor.rest.data, cursor.rest.length, marker, 2);
    if (!end)
        return SIZE_MAX;

    cursor = rs_cursor_at(data, (size_t)(end - data.data) + 2);
    *rows = rs_cursor_big(&cursor, 4);
    return data.length - cursor.rest.length;
}

/* False at the end, and on failure. */
static bool read_segment(Decoder *decoder, RsCursor *cursor, RsJbig2Segment *segment)
{
    RsJbig2 *job = &decoder->job;
    Kept *kept = RS_ARENA_NEW(&job->arena, Kept);
    if (!kept || !rs_jbig2_spend(job, 0))
        return false;

    kept->number = rs_cursor_big(cursor, 4);
    uint32_t flags = rs_cursor_big(cursor, 1), type = flags & 63, rows = UINT32_MAX;
    if (!read_references(decoder, cursor, kept->number, segment))
        return false;
    rs_cursor_skip(cursor, flags >> 6 & 1 ? 4 : 1);
    size_t length = rs_cursor_big(cursor, 4);
    if (cursor->has_run_out)
        return rs_jbig2_fail(job);

    segment->data = rs_cursor(
        rs_cursor_take(cursor, length == UINT32_MAX ? find_length(cursor->rest, &rows) : length));
    if (!read_data(decoder, segment, type, rows, &kept->result))
        return false;
    if (cursor->has_run_out || segment->data.has_run_out)
        return rs_jbig2_fail(job);
    return rs_table_set(job->context, &decoder->results, RS_KEY_OF(&kept->number), kept) &&
           type != END_OF_FILE;
}

static void read_segments(Decoder *decoder, RsText bytes)
{
    /* Writers leave a line end or padding after the last segment. */
    enum { SHORTEST_HEADER = 11 };
    bool is_going = rs_jbig2_is_going(&decoder->job);
    for (RsCursor cursor = rs_cursor(bytes); is_going && cursor.rest.length >= SHORTEST_HEADER;) {
        RsJbig2Segment segment = {&decoder->job, .standard_tables = decoder->standard_tables};
        rs_arena_init(&segment.scratch, decoder->job.context);
        is_going = read_segment(decoder, &cursor, &segment);
        rs_arena_release(&segment.scratch);
        rs_free(segment.referred.items);
    }
}

/* Regions may cover the page several times over. Dictionaries do not follow its size but that of
 * their data, at some tens of pixels to a byte. */
static double ration_for(double page_pixels, size_t bytes)
{
    enum { PAGES = 16, PER_BYTE = 1024, LEAST_BEYOND_PAGES = 1 << 22, MOST_BEYOND_PAGES = 1 << 28 };
    return PAGES * page_pixels +
           rs_min(LEAST_BEYOND_PAGES + (double)bytes * PER_BYTE, MOST_BEYOND_PAGES);
}

RsStatus rs_jbig2_decode(RsContext *context, RsText globals, RsText data, int width, int height,
                         RsBuffer *samples)
{
    if (width <= 0 || height <= 0)
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "the JBIG2 image has no size");
    double pixels = (double)width * height;
    size_t stride = ((size_t)width + 7) / 8, size = stride * (size_t)height;
    if (rs_limit_check(context, RS_LIMIT_PIXELS, pixels) != RS_OK ||
        !RS_ARRAY_RESERVE(context, samples, size))
        return rs_context_status(context);
    samples->count = size;

    RsContext branch;
    rs_context_branch(&branch, context);
    Decoder decoder = {{&branch, .pixels_left = ration_for(pixels, globals.length + data.length)},
                       {width, height, stride, memset(samples->items, 0, size)}};
    rs_arena_init(&decoder.job.arena, &branch);
    read_segments(&decoder, globals);
    read_segments(&decoder, data);
    rs_jbig2_bitmap_invert(&decoder.page);
    rs_table_release(&decoder.results);
    rs_arena_release(&decoder.job.arena);

    RsStatus status = rs_context_recover(&branch, RS_NOWHERE, "the rest of an image is skipped");
    RsStatus joined = rs_context_join(&branch);
    return status != RS_OK ? status : joined;
}
