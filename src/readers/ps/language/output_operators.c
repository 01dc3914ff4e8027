/* Writing. An encoding filter keeps what it is given until it is closed, and then passes the
 * encoding to its target. */
#include "core/base/scalar.h"
#include "readers/ps/language/internal.h"

enum { BYTES_PER_STEP = 4 };

RsPsError rs_ps_output_open(RsPs *ps, RsPsObject target, RsPsStream **stream)
{
    if (target.type == RS_PS_FILE) {
        *stream = target.stream;
        return target.stream->is_output ? RS_PS_OK : RS_PS_INVALIDACCESS;
    }
    if (target.type != RS_PS_STRING && !rs_ps_is_procedure(target))
        return RS_PS_TYPECHECK;
    if (target.type == RS_PS_STRING && !rs_ps_is_writable(target))
        return RS_PS_INVALIDACCESS;
    if (rs_ps_stream_new(ps, target, stream))
        return RS_PS_FATAL;

    (*stream)->origin = target;
    (*stream)->is_output = (*stream)->is_finished = true;
    return RS_PS_OK;
}

static RsPsError write_bytes(RsPs *ps, RsPsStream *stream, const void *data, size_t size)
{
    RsPsObject *target = &stream->origin;
    if (!stream->is_output)
        return RS_PS_INVALIDACCESS;
    if (stream->is_closed || (target->type == RS_PS_STRING && size > target->length))
        return RS_PS_IOERROR;
    if (stream->is_printed)
        return rs_ps_print(ps, stream->is_error, (RsText){data, size});
    if (size == 0 || (!stream->kind && target->type == RS_PS_NULL))
        return RS_PS_OK;
    if (rs_ps_charge(ps, size / BYTES_PER_STEP))
        return RS_PS_FATAL;
    if (target->type != RS_PS_STRING)
        return rs_ps_stream_append(ps, stream, data, size);

    memmove(target->bytes, data, size);
    *target = rs_ps_interval(*target, size, target->length - size);
    return RS_PS_OK;
}

/* A procedure is given a string and whether more follows, and returns the next string to fill. */
static RsPsError resume_drain(RsPs *ps, RsPsFrame *frame)
{
    RsPsStream *stream = frame->subject.stream;
    RsPsObject string;
    RsPsError error =
        frame->position++ == 0 ? rs_ps_string_new(ps, 0, &string) : rs_ps_take(ps, "S", &string);
    if (error)
        return error;
    if (stream->is_closed)
        return rs_ps_frame_pop(ps);

    size_t ready = rs_ps_stream_ready(stream);
    size_t count = rs_min_size(ready, string.length);
    memcpy(string.bytes, stream->next, count);
    stream->next += count;

    bool has_more = count < ready || frame->position == 1;
    if (!has_more)
        rs_ps_stream_close(stream);
    rs_ps_push(ps, rs_ps_interval(string, 0, count));
    rs_ps_push(ps, rs_ps_boolean(has_more));
    return rs_ps_call(ps, stream->origin);
}

static RsPsError encode_to_target(RsPs *ps, RsPsStream *stream)
{
    RsBuffer encoded = {0};
    RsText data = {(const char *)stream->next, rs_ps_stream_ready(stream)};
    RsPsError error = stream->kind->encode(ps, stream, data, &encoded);

    if (!error)
        error = write_bytes(ps, stream->source, encoded.items, encoded.count);
    rs_free(encoded.items);
    return error;
}

RsPsError rs_ps_output_close(RsPs *ps, RsPsStream *stream)
{
    static const RsPsFrameKind drain = {.name = "closefile", .resume = resume_drain};

    while (stream && stream->kind && !stream->is_closed) {
        RsPsStream *target = stream->closes_source ? stream->source : NULL;
        RsPsError error = encode_to_target(ps, stream);
        stream->closes_source = false;
        rs_ps_stream_close(stream);
        if (error)
            return error;
        stream = target;
    }
    if (!stream || stream->is_closed || stream->origin.type != RS_PS_ARRAY)
        return RS_PS_OK;

    return rs_ps_frame_start(ps, (RsPsFrame){&drain, .subject = stream->object});
}

static RsPsError op_write(RsPs *ps, const RsPsObject *operands)
{
    uint8_t byte = (uint8_t)operands[1].integer;
    return write_bytes(ps, operands[0].stream, &byte, 1);
}

static RsPsError op_writestring(RsPs *ps, const RsPsObject *operands)
{
    return write_bytes(ps, operands[0].stream, operands[1].bytes, operands[1].length);
}

static RsPsError op_writehexstring(RsPs *ps, const RsPsObject *operands)
{
    static const char digits[] = "0123456789abcdef";
    RsPsError error = rs_ps_charge(ps, operands[1].length);

    for (size_t i = 0; i < operands[1].length && !error; i++) {
        uint8_t byte = operands[1].bytes[i];
        const char pair[2] = {digits[byte >> 4], digits[byte & 15]};
        error = write_bytes(ps, operands[0].stream, pair, sizeof pair);
    }
    return error;
}

static RsPsError op_setobjectformat(RsPs *ps, const RsPsObject *operands)
{
    if (operands[0].integer < 0 || operands[0].integer > 4)
        return RS_PS_RANGECHECK;
    ps->object_format = operands[0].integer;
    return RS_PS_OK;
}

static RsPsError op_currentobjectformat(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return rs_ps_push(ps, rs_ps_integer(ps->object_format));
}

/* Binary objects may be printed, but we cannot encode them for a filter. */
static RsPsError op_writeobject(RsPs *ps, const RsPsObject *operands)
{
    (void)ps;
    return operands[0].stream->kind ? RS_PS_IOERROR : RS_PS_OK;
}

const RsPsOperator rs_ps_output_operators[] = {
    {"write", "fi", op_write},
    {"writestring", "fs", op_writestring},
    {"writehexstring", "fs", op_writehexstring},
    {"setobjectformat", "i", op_setobjectformat},
    {"currentobjectformat", "", op_currentobjectformat},
    {"writeobject", "f.i", op_writeobject},
    {"printobject", ".i", rs_ps_ignore},
    {0},
};
