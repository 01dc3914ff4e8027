#include "readers/ps/graphics/operand.h"

#include "readers/ps/language/stream.h"

RsPsError rs_ps_push_point(RsPs *ps, RsPoint point)
{
    return rs_ps_push_reals(ps, (double[]){point.x, point.y}, 2);
}

RsPsError rs_ps_push_reals(RsPs *ps, const double *values, size_t count)
{
    /* Adding zero turns -0 into 0. */
    for (size_t i = 0; i < count; i++)
        rs_ps_push(ps, rs_ps_real(values[i] + 0.0));
    return RS_PS_OK;
}

RsPsError rs_ps_matrix_read(RsPsObject array, RsMatrix *matrix)
{
    double m[6];
    RsPsError error = rs_ps_array_numbers(array, 6, m);
    if (!error)
        *matrix = (RsMatrix){m[0], m[1], m[2], m[3], m[4], m[5]};
    return error;
}

RsMatrix rs_ps_matrix_take_optional(RsPs *ps)
{
    RsMatrix matrix = RS_IDENTITY;
    const RsPsObject *top = rs_ps_peek(ps, 0);
    if (top && !rs_ps_matrix_read(*top, &matrix))
        rs_ps_drop(ps, 1);
    return matrix;
}

RsPsError rs_ps_inverse_matrix(const RsPs *ps, RsMatrix *inverse)
{
    return rs_matrix_invert(rs_ps_state(ps)->matrix, inverse) ? RS_PS_OK : RS_PS_UNDEFINEDRESULT;
}

RsPsError rs_ps_required_numbers(const RsPs *ps, const RsPsDict *dict, const char *name,
                                 size_t count, double *values)
{
    RsPsObject array = rs_ps_dict_entry(ps, dict, name);
    if (array.type == RS_PS_NULL)
        return RS_PS_UNDEFINED;
    if (array.type == RS_PS_ARRAY && array.length > count)
        array = rs_ps_interval(array, 0, count);
    return rs_ps_array_numbers(array, count, values);
}

RsPsError rs_ps_optional_numbers(const RsPs *ps, const RsPsDict *dict, const char *name,
                                 size_t count, double *values)
{
    RsPsError error = rs_ps_required_numbers(ps, dict, name, count, values);
    return error == RS_PS_UNDEFINED ? RS_PS_OK : error;
}

RsPsError rs_ps_dict_matrix(const RsPs *ps, const RsPsDict *dict, const char *name,
                            RsMatrix *matrix)
{
    const RsPsObject *array = rs_ps_dict_find(ps, dict, name);
    return array ? rs_ps_matrix_read(*array, matrix) : RS_PS_UNDEFINED;
}

RsPsError rs_ps_dict_box(const RsPs *ps, const RsPsDict *dict, const char *name, RsBox *box)
{
    double sides[4];
    RsPsError error = rs_ps_required_numbers(ps, dict, name, 4, sides);
    if (!error)
        *box = (RsBox){rs_min(sides[0], sides[2]), rs_min(sides[1], sides[3]),
                       rs_max(sides[0], sides[2]), rs_max(sides[1], sides[3])};
    return error;
}

RsPsError rs_ps_data_peek(RsPs *ps, RsPsObject source, size_t size, RsBits *bits)
{
    if (source.type == RS_PS_STRING) {
        *bits = (RsBits){source.bytes, source.length};
        return RS_PS_OK;
    }
    if (source.type != RS_PS_FILE)
        return RS_PS_TYPECHECK;

    RsPsStream *stream;
    RsPsError error = rs_ps_stream_open(ps, source, &stream);
    if (error)
        return error;
    if (stream->is_reusable)
        rs_ps_stream_rewind(stream);
    error = rs_ps_stream_want(ps, stream, size);
    *bits = (RsBits){stream->next, rs_ps_stream_ready(stream)};
    return error;
}
