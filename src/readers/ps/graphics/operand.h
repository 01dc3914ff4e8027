/* Reads and writes what graphics operators take and give: points, matrices, boxes and data. */
#ifndef RS_READERS_PS_GRAPHICS_OPERAND_H
#define RS_READERS_PS_GRAPHICS_OPERAND_H

#include "core/base/bits.h"
#include "readers/ps/graphics/graphics.h"

static inline RsPoint rs_ps_point(const RsPsObject numbers[2])
{
    return (RsPoint){rs_ps_number(numbers[0]), rs_ps_number(numbers[1])};
}

/* These return RS_PS_OK. */
RsPsError rs_ps_push_point(RsPs *ps, RsPoint point);
RsPsError rs_ps_push_reals(RsPs *ps, const double *values, size_t count);

RS_MUST_USE RsPsError rs_ps_matrix_read(RsPsObject array, RsMatrix *matrix);

/* Pops the top operand if it is a matrix; otherwise gives the identity. */
RsMatrix rs_ps_matrix_take_optional(RsPs *ps);

/* From device space to user space; undefinedresult if there is no way back. */
RS_MUST_USE RsPsError rs_ps_inverse_matrix(const RsPs *ps, RsMatrix *inverse);

/* Stores a product of matrices, unless reals cannot hold it. That keeps coordinates finite. */
RS_MUST_USE static inline RsPsError rs_ps_matrix_store(RsMatrix m, RsMatrix *target)
{
    if (!(fabs(m.a) + fabs(m.b) + fabs(m.c) + fabs(m.d) + fabs(m.e) + fabs(m.f) < RS_PS_REAL_MAX))
        return RS_PS_UNDEFINEDRESULT;
    *target = m;
    return RS_PS_OK;
}

/* Does what concat does. */
RS_MUST_USE static inline RsPsError rs_ps_concat(RsPs *ps, RsMatrix matrix)
{
    RsMatrix *current = &rs_ps_state(ps)->matrix;
    return rs_ps_matrix_store(rs_matrix_multiply(*current, matrix), current);
}

/* Reads the first `count` numbers of the array under `name`. An entry that is absent leaves
 * `values` alone if optional, and is undefined if required. */
RS_MUST_USE RsPsError rs_ps_optional_numbers(const RsPs *ps, const RsPsDict *dict, const char *name,
                                             size_t count, double *values);
RS_MUST_USE RsPsError rs_ps_required_numbers(const RsPs *ps, const RsPsDict *dict, const char *name,
                                             size_t count, double *values);

/* Required entries. The corners of a box may come in any order. */
RS_MUST_USE RsPsError rs_ps_dict_matrix(const RsPs *ps, const RsPsDict *dict, const char *name,
                                        RsMatrix *matrix);
RS_MUST_USE RsPsError rs_ps_dict_box(const RsPs *ps, const RsPsDict *dict, const char *name,
                                     RsBox *box);

/* Gives the first `size` bytes of a string or file, or all that it has, without using them up.
 * They are valid until the program goes on. */
RS_MUST_USE RsPsError rs_ps_data_peek(RsPs *ps, RsPsObject source, size_t size, RsBits *bits);

#endif
