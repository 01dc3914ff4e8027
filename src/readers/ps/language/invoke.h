/* Calls operators. Programs spend much of their time here, so it is inline. */
#ifndef RS_READERS_PS_LANGUAGE_INVOKE_H
#define RS_READERS_PS_LANGUAGE_INVOKE_H

#include "readers/ps/language/interpreter.h"

/* Pops the `count` operands of a signature that asks only for simple objects, as most do. False,
 * with the stack as it was, leaves the case to rs_ps_take(). */
static inline bool rs_ps_take_simple(RsPs *ps, const char *signature, size_t count,
                                     RsPsObject *operands)
{
    static const uint16_t types[UINT8_MAX + 1] = {['.'] = UINT16_MAX,
                                                  ['n'] = 1 << RS_PS_INTEGER | 1 << RS_PS_REAL,
                                                  ['i'] = 1 << RS_PS_INTEGER};
    if (count > ps->operands.count)
        return false;

    size_t base = ps->operands.count - count;
    const RsPsObject *first = &ps->operands.items[base];
    for (size_t i = 0; i < count; i++) {
        if (!(types[(uint8_t)signature[i]] >> first[i].type & 1))
            return false;
        operands[i] = first[i];
    }
    ps->operands.count = base;
    return true;
}

/* Runs an operator on operands that fit its signature and are not on the stack. After a failure
 * they are. */
RS_MUST_USE static inline __attribute__((always_inline)) RsPsError
rs_ps_invoke_on(RsPs *ps, const RsPsOperator *operation, const RsPsObject *operands, size_t count)
{
    size_t base = ps->operands.count;
    RsPsError error = operation->run(ps, operands);
    if (error == RS_PS_OK || error == RS_PS_QUIT || error == RS_PS_FATAL)
        return error;

    /* Any further operands that it popped still lie above the top. */
    memcpy(&ps->operands.items[base], operands, count * sizeof *operands);
    ps->operands.count = base + count;
    return error;
}

/* The same for the `count` operands that are on top of the stack. */
RS_MUST_USE static inline __attribute__((always_inline)) RsPsError
rs_ps_invoke(RsPs *ps, const RsPsOperator *operation, size_t count)
{
    RsPsObject operands[RS_PS_MAX_OPERANDS];
    RsPsError error;
    if (count > 0 && !rs_ps_take_simple(ps, operation->signature, count, operands) &&
        (error = rs_ps_take(ps, operation->signature, operands)))
        return error;
    return rs_ps_invoke_on(ps, operation, operands, count);
}

#endif
