/* Coordinate systems and matrices. */
#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/operators.h"

/* Stores `m` in `array`, and pushes that. */
static RsPsError give_matrix(RsPs *ps, RsPsObject array, RsMatrix m)
{
    if (array.length != 6)
        return RS_PS_RANGECHECK;
    const double values[6] = {m.a, m.b, m.c, m.d, m.e, m.f};
    for (size_t i = 0; i < 6; i++) {
        RsPsError error = rs_ps_array_put(ps, array, i, rs_ps_real(values[i] + 0.0));
        if (error)
            return error;
    }
    return rs_ps_push(ps, array);
}

static RsPsError op_matrix(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    RsPsObject array;
    RsPsError error = rs_ps_array_new(ps, 6, &array);
    return error ? error : give_matrix(ps, array, RS_IDENTITY);
}

static RsPsError op_initmatrix(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    rs_ps_state(ps)->matrix = rs_ps_state(ps)->settings->default_matrix;
    return RS_PS_OK;
}

static RsPsError op_identmatrix(RsPs *ps, const RsPsObject *operands)
{
    return give_matrix(ps, operands[0], RS_IDENTITY);
}

static RsPsError op_defaultmatrix(RsPs *ps, const RsPsObject *operands)
{
    return give_matrix(ps, operands[0], rs_ps_state(ps)->settings->default_matrix);
}

static RsPsError op_currentmatrix(RsPs *ps, const RsPsObject *operands)
{
    return give_matrix(ps, operands[0], rs_ps_state(ps)->matrix);
}

static RsPsError op_setmatrix(RsPs *ps, const RsPsObject *operands)
{
    return rs_ps_matrix_read(operands[0], &rs_ps_state(ps)->matrix);
}

static RsPsError op_concat(RsPs *ps, const RsPsObject *operands)
{
    RsMatrix matrix;
    RsPsError error = rs_ps_matrix_read(operands[0], &matrix);
    return error ? error : rs_ps_concat(ps, matrix);
}

static RsPsError op_concatmatrix(RsPs *ps, const RsPsObject *operands)
{
    RsMatrix first, second;
    RsPsError error = rs_ps_matrix_read(operands[0], &first);
    if (!error)
        error = rs_ps_matrix_read(operands[1], &second);
    return error ? error : give_matrix(ps, operands[2], rs_matrix_multiply(second, first));
}

static RsPsError op_invertmatrix(RsPs *ps, const RsPsObject *operands)
{
    RsMatrix matrix, inverse;
    RsPsError error = rs_ps_matrix_read(operands[0], &matrix);
    if (error)
        return error;
    return rs_matrix_invert(matrix, &inverse) ? give_matrix(ps, operands[1], inverse)
                                              : RS_PS_UNDEFINEDRESULT;
}

static bool has_array_on_top(RsPs *ps)
{
    const RsPsObject *top = rs_ps_peek(ps, 0);
    return top && top->type == RS_PS_ARRAY;
}

/* Pops `count` numbers, and an array above them if there is one; otherwise `array` is null. */
static RsPsError take_parameters(RsPs *ps, size_t count, double *values, RsPsObject *array)
{
    *array = rs_ps_null();
    if (!has_array_on_top(ps))
        return rs_ps_take_numbers(ps, count, values);
    if (rs_ps_peek(ps, 0)->length != 6)
        return RS_PS_RANGECHECK;

    RsPsObject operands[3];
    RsPsError error = rs_ps_take(ps, count == 1 ? "nA" : "nnA", operands);
    if (error)
        return error;
    for (size_t i = 0; i < count; i++)
        values[i] = rs_ps_number(operands[i]);
    *array = operands[count];
    return RS_PS_OK;
}

static inline RsPsError concat_or_give(RsPs *ps, RsPsObject array, RsMatrix matrix)
{
    return array.type == RS_PS_NULL ? rs_ps_concat(ps, matrix) : give_matrix(ps, array, matrix);
}

static RsPsError op_translate(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    double by[2];
    RsPsObject array;
    RsPsError error = take_parameters(ps, 2, by, &array);
    return error ? error : concat_or_give(ps, array, rs_matrix_translation(by[0], by[1]));
}

static RsPsError op_scale(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    double by[2];
    RsPsObject array;
    RsPsError error = take_parameters(ps, 2, by, &array);
    return error ? error : concat_or_give(ps, array, rs_matrix_scaling(by[0], by[1]));
}

static RsPsError op_rotate(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    double degrees;
    RsPsObject array;
    RsPsError error = take_parameters(ps, 1, &degrees, &array);
    return error ? error : concat_or_give(ps, array, rs_matrix_rotation(degrees));
}

static inline RsPsError map_operands(RsPs *ps, bool is_inverse, RsPoint (*apply)(RsMatrix, RsPoint))
{
    bool has_matrix = has_array_on_top(ps);
    RsMatrix matrix = rs_ps_state(ps)->matrix;
    RsPsError error = has_matrix ? rs_ps_matrix_read(*rs_ps_peek(ps, 0), &matrix) : RS_PS_OK;
    if (error)
        return error;
    if (is_inverse && !rs_matrix_invert(matrix, &matrix))
        return RS_PS_UNDEFINEDRESULT;

    RsPsObject operands[3];
    error = rs_ps_take(ps, has_matrix ? "nna" : "nn", operands);
    return error ? error : rs_ps_push_point(ps, apply(matrix, rs_ps_point(operands)));
}

static RsPsError op_transform(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return map_operands(ps, false, rs_matrix_apply);
}

static RsPsError op_dtransform(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return map_operands(ps, false, rs_matrix_apply_to_vector);
}

static RsPsError op_itransform(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return map_operands(ps, true, rs_matrix_apply);
}

static RsPsError op_idtransform(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return map_operands(ps, true, rs_matrix_apply_to_vector);
}

const RsPsOperator rs_ps_matrix_operators[] = {
    {"matrix", "", op_matrix},
    {"initmatrix", "", op_initmatrix},
    {"identmatrix", "A", op_identmatrix},
    {"defaultmatrix", "A", op_defaultmatrix},
    {"currentmatrix", "A", op_currentmatrix},
    {"setmatrix", "a", op_setmatrix},
    {"concat", "a", op_concat},
    {"concatmatrix", "aaA", op_concatmatrix},
    {"invertmatrix", "aA", op_invertmatrix},
    {"translate", "", op_translate},
    {"scale", "", op_scale},
    {"rotate", "", op_rotate},
    {"transform", "", op_transform},
    {"dtransform", "", op_dtransform},
    {"itransform", "", op_itransform},
    {"idtransform", "", op_idtransform},
    {0},
};
