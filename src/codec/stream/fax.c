/* CCITT fax coding. A step reads one row, with the line ends that follow it; if the input runs out,
 * the next step reads the row again with more. */
#include "codec/stream/fax_row.h"
#include "codec/stream/unpack_kind.h"

enum { END_OF_LINE_ZEROS = 11, RETURN_TO_CONTROL = 6 };

/* Where the data stands between two rows. */
typedef struct Progress {
    size_t bit; /* Within the input's next byte. */
    int rows, damaged_rows;
    bool has_begun, has_ended, is_two_dimensional;
} Progress;

typedef struct Fax {
    RsFaxFormat format;
    Progress progress;
    RsFaxRow above, row;
    RsFaxCodes codes;
} Fax;

static bool open_fax(void *state, RsContext *context, const RsCoding *coding)
{
    Fax *fax = state;
    int columns = coding->fax.columns;

    fax->format = coding->fax;
    fax->format.has_line_ends &= fax->format.k >= 0;
    fax->above = (RsFaxRow){rs_alloc(context, (size_t)columns + 1, sizeof(int)), 0, columns};
    fax->row = (RsFaxRow){rs_alloc(context, (size_t)columns + 1, sizeof(int)), 0, columns};
    rs_fax_codes_init(&fax->codes);
    return fax->above.changes && fax->row.changes;
}

static void release_fax(void *state)
{
    Fax *fax = state;
    rs_free(fax->above.changes);
    rs_free(fax->row.changes);
}

static bool take_line_end(RsBits *bits)
{
    if (rs_bits_peek(bits, END_OF_LINE_ZEROS) != 0)
        return false;
    while (!rs_bits_have_run_out(bits) && rs_bits_take(bits, 1) == 0)
        continue;
    return !rs_bits_have_run_out(bits);
}

/* Reads up to the start of the next row, or past the end of the data. */
static void read_between_rows(const Fax *fax, RsBits *bits, Progress *progress)
{
    bool is_complete = fax->format.rows > 0 && progress->rows == fax->format.rows;
    if (fax->format.is_aligned && !fax->format.has_line_ends)
        rs_bits_align(bits);

    int line_ends = 0, most = fax->format.k < 0 ? 2 : RETURN_TO_CONTROL;
    progress->is_two_dimensional = fax->format.k < 0;
    for (; line_ends < most && (fax->format.has_block_end || !is_complete) && take_line_end(bits);
         line_ends++) {
        if (fax->format.k > 0)
            progress->is_two_dimensional = rs_bits_take(bits, 1) == 0;
    }
    progress->has_ended = is_complete || line_ends >= 2;
    if (progress->has_ended)
        rs_bits_align(bits);
    else if (fax->format.k > 0 && line_ends == 0)
        progress->is_two_dimensional = rs_bits_take(bits, 1) == 0;
}

/* Returns false if the row is damaged beyond what is tolerated. */
static bool read_row(Fax *fax, RsBits *bits, Progress *progress)
{
    const RsFaxRow *above = progress->is_two_dimensional ? &fax->above : NULL;
    if (!rs_fax_row_read(&fax->codes, bits, above, &fax->row)) {
        if (!fax->format.has_line_ends || progress->damaged_rows >= fax->format.damage_limit)
            return false;
        progress->damaged_rows++;
        while (rs_bits_peek(bits, END_OF_LINE_ZEROS) != 0)
            bits->position++;
    }
    progress->rows += progress->rows < INT32_MAX;
    return true;
}

/* Flips the bits of a run whose whole bytes are still `paper`. */
static void paint_run(uint8_t *bytes, int from, int to, uint8_t paper)
{
    int first = from / 8, last = to / 8;
    if (from >= to)
        return;

    bytes[first] ^= (uint8_t)(0xff >> from % 8);
    if (last > first)
        memset(bytes + first + 1, ~paper, (size_t)(last - first));
    bytes[last] ^= (uint8_t)(0xff >> to % 8);
}

static bool deliver_row(Fax *fax, RsUnpackJob *job)
{
    RsFaxRow row = fax->row;
    size_t size = ((size_t)row.columns + 7) / 8;
    uint8_t paper = fax->format.is_black_one ? 0 : 0xff;

    /* A run that reaches the end of the last byte touches one more. */
    uint8_t *bytes = rs_unpack_room(job, size + 1);
    if (!bytes)
        return false;
    memset(bytes, paper, size + 1);
    for (int i = 0; i < row.count; i += 2)
        paint_run(bytes, row.changes[i], i + 1 < row.count ? row.changes[i + 1] : row.columns,
                  paper);
    job->output->count += size;

    fax->row = fax->above;
    fax->above = row;
    return true;
}

static RsFlow step_fax(void *state, RsUnpackJob *job)
{
    Fax *fax = state;
    Progress progress = fax->progress;
    RsBits bits = {(const uint8_t *)job->input.data, job->input.length, progress.bit};

    bool is_sound = !progress.has_begun || read_row(fax, &bits, &progress);
    if (is_sound)
        read_between_rows(fax, &bits, &progress);

    size_t reach = bits.position + (is_sound && progress.has_ended ? 0 : RS_FAX_CODE_BITS);
    bool is_short = reach > 8 * bits.size;
    if (is_short && !job->is_last)
        return RS_FLOW_STARVED;
    if (!is_sound && !is_short)
        return RS_FLOW_DAMAGED;
    if (is_sound && progress.has_begun && !deliver_row(fax, job))
        return RS_FLOW_FAILED;

    if (progress.damaged_rows > fax->progress.damaged_rows)
        rs_warn(job->context, RS_NOWHERE, "the rest of a damaged row of fax data is skipped");

    bool is_used_up = !is_sound || rs_bits_have_run_out(&bits);
    job->input = rs_text_after(job->input, is_used_up ? bits.size : bits.position / 8);
    progress.bit = bits.position % 8;
    progress.has_begun = true;
    fax->progress = progress;
    return is_used_up || progress.has_ended ? RS_FLOW_ENDED : RS_FLOW_GOING;
}

const RsUnpackKind rs_unpack_fax = {sizeof(Fax), open_fax, step_fax, release_fax};
