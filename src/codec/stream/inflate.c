/* Flate data, through zlib. */
#define ZLIB_CONST
#include "codec/stream/unpack_kind.h"
#include "core/base/scalar.h"
#include "core/base/zlib_stream.h"

/* zlib copies the last 32 KiB of each call's output to its window, so long steps are cheaper. */
enum { MOST_INPUT = 1 << 30, FIRST_STEP = 4 * RS_UNPACK_CHUNK, LONGEST_STEP = 1 << 18 };

/* What inflateMark() gives between blocks, and so also where only the checksum is missing. */
enum { BETWEEN_BLOCKS = -(1 << 16) };

typedef struct Inflater {
    z_stream zlib;
    bool minds_cuts;
} Inflater;

static bool open_flate(void *state, RsContext *context, const RsCoding *coding)
{
    Inflater *inflater = state;
    z_stream *zlib = &inflater->zlib;
    inflater->minds_cuts = coding->minds_cuts;
    *zlib = rs_zlib_stream(context);
    /* Producers get the checksum wrong, and other readers do not mind. */
    if (inflateInit(zlib) == Z_OK && inflateValidate(zlib, 0) == Z_OK)
        return true;
    rs_fail(context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
    return false;
}

static RsFlow step_flate(void *state, RsUnpackJob *job)
{
    Inflater *inflater = state;
    z_stream *zlib = &inflater->zlib;
    size_t given = rs_min_size(job->input.length, MOST_INPUT);
    size_t room = rs_min_size(FIRST_STEP + zlib->total_out / 4, LONGEST_STEP);
    if (given == 0 && !job->is_last)
        return RS_FLOW_STARVED;

    zlib->next_in = (const Bytef *)job->input.data;
    zlib->avail_in = (uInt)given;
    zlib->next_out = rs_unpack_room(job, room);
    zlib->avail_out = (uInt)room;
    if (!zlib->next_out)
        return RS_FLOW_FAILED;

    int result = inflate(zlib, Z_NO_FLUSH);
    job->input = rs_text_after(job->input, given - zlib->avail_in);
    job->output->count += room - zlib->avail_out;
    if (result == Z_OK)
        return RS_FLOW_GOING;
    if (result == Z_BUF_ERROR && inflater->minds_cuts && inflateMark(zlib) != BETWEEN_BLOCKS)
        return RS_FLOW_DAMAGED;
    if (result == Z_STREAM_END || result == Z_BUF_ERROR)
        return RS_FLOW_ENDED;
    return rs_context_status(job->context) == RS_OK ? RS_FLOW_DAMAGED : RS_FLOW_FAILED;
}

static void release_flate(void *state)
{
    inflateEnd(&((Inflater *)state)->zlib);
}

const RsUnpackKind rs_unpack_flate = {sizeof(Inflater), open_flate, step_flate, release_flate};
