/* The PostScript machine, and what an operator needs of it. Used by one thread at a time. */
#ifndef RS_READERS_PS_LANGUAGE_INTERPRETER_H
#define RS_READERS_PS_LANGUAGE_INTERPRETER_H

#include "core/base/resource.h"
#include "readers/ps/language/dict.h"
#include "readers/ps/language/vm.h"

/* `signature` has a letter for each operand, bottom first, and at most RS_PS_MAX_OPERANDS:
 *
 *     .  anything     n  number       i  integer      b  boolean      g  gstate
 *     s  string       S  writable     a  array        A  writable     p  procedure
 *     d  dictionary   D  writable     f  file         k  name or string
 *
 * The interpreter checks those operands, pops them, and passes them to `run`. If that fails they
 * are put back, and whatever was pushed in their place is dropped. An operator may pop further
 * operands itself. Those come back too, so it pushes nothing over them while it can still fail. */
struct RsPsOperator {
    const char *name;
    const char *signature;
    RsPsError (*run)(RsPs *ps, const RsPsObject *operands);
};

static inline RsPsObject rs_ps_operator(const RsPsOperator *operation)
{
    size_t count = strlen(operation->signature);
    bool is_numeric = strspn(operation->signature, "n") == count;
    return (RsPsObject){.type = RS_PS_OPERATOR,
                        .flags = (uint8_t)(RS_PS_EXECUTABLE | (is_numeric ? RS_PS_NUMERIC : 0)),
                        .length = (uint32_t)count,
                        .operation = operation};
}

enum {
    RS_PS_MAX_OPERANDS = 10,
    RS_PS_HEADROOM = 32, /* What an operator or a frame may push without reserving. */
    RS_PS_MAX_OPERAND_STACK = 800000,
    RS_PS_MAX_EXECUTION_STACK = 20000,
    RS_PS_MAX_DICT_STACK = 1000
};

typedef struct RsPsFrame RsPsFrame;

/* An operator never runs a procedure itself. It pushes a frame and returns; the frame is resumed
 * whenever it is on top of the execution stack, and each time calls a procedure or pops itself:
 *
 *     static RsPsError resume_twice(RsPs *ps, RsPsFrame *frame)
 *     {
 *         if (frame->position++ < 2)
 *             return rs_ps_call(ps, frame->object);
 *         return rs_ps_frame_pop(ps);
 *     }
 *
 * If `resume` fails, other than with RS_PS_WAITING, its frame is popped for it. */
typedef struct RsPsFrameKind {
    const char *name; /* The operator that its errors are blamed on. */
    RsPsError (*resume)(RsPs *ps, RsPsFrame *frame);

    /* May be NULL. Called once, however the frame ends: popped, or unwound by stop, exit, an error
     * or the end of the run. `state` is freed afterwards. Must not push or pop frames. */
    void (*release)(RsPs *ps, RsPsFrame *frame);
    size_t state_size;
    bool is_loop; /* Exit ends it. To exit through a frame of another kind is invalidexit. */
} RsPsFrameKind;

/* A frame moves when another is pushed, but its `state` does not. */
struct RsPsFrame {
    const RsPsFrameKind *kind;  /* NULL if `object` is simply waiting to be executed. */
    RsPsObject object, subject; /* Restore refuses to free what these refer to. */
    void *state;
    double value, step, limit; /* For loops that count. */
    uint32_t position;
    uint8_t level; /* A frame with state also blocks the restoring of saves older than itself. */
};

typedef struct RsPsCollector RsPsCollector; /* collector.h */

/* What the owner of the graphics state does for the language. Each may be NULL. */
typedef struct RsPsHooks {
    RsPsError (*save)(RsPs *ps);          /* Before VM gains its level. */
    void (*restore)(RsPs *ps);            /* Once for each level, before VM loses it. */
    RsPsError (*after_restore)(RsPs *ps); /* May call procedures. */
    RsPsError (*copy_gstate)(RsPs *ps, RsPsObject source, RsPsObject target);
    void (*keep_objects)(RsPs *ps, RsPsCollector *collector); /* Those that it holds outside VM. */
} RsPsHooks;

struct RsPs {
    RsContext *context;
    const RsPolicy *policy; /* May be NULL. */
    void *host;             /* For the operators that others add. */
    RsPsHooks hooks;

    /* Takes what the program prints. May be NULL. */
    void (*print)(void *printer, bool is_error, RsText text);
    void *printer;

    RS_ARRAY(RsPsObject) operands;
    RS_ARRAY(RsPsFrame) frames;
    RS_ARRAY(RsPsDict *) dicts;
    RsPsVm vm;
    RsPsDict *systemdict, *userdict, *statusdict;

    /* Names that a program can execute, but cannot find with where or known. Programs take them for
     * signs of a particular interpreter, and then count on the rest of it. */
    RsPsDict *unlisted;
    bool has_quit; /* The latest run ended before its source did, without an error. */

    /* The rest is private to the language. */
    RsPsDict *errordict, *error_record, *user_parameters, *system_parameters;
    RsPsDict *local_resources, *global_resources; /* From category to instances. */
    uint64_t epoch; /* Changes when any name may have a new binding. */
    int64_t fuel;   /* Steps until the limits are next looked at. */
    double steps;   /* Spent on this page, counting the fuel. */
    double earlier_steps;
    RsPsStream *starved; /* The cause of RS_PS_WAITING. */
    RsPsStream *document;
    const uint8_t *counted; /* How far the document's lines have been counted. */
    int line, error_line;
    int32_t random_state, object_format;
};

/* Starts with the operators of the language alone, without filters. The interpreter must not move.
 * Release it whatever the result, and while its host can still take calls from frames and VM. */
RS_MUST_USE RsStatus rs_ps_init(RsPs *ps, RsContext *context, const RsPolicy *policy);
void rs_ps_release(RsPs *ps);

/* Adds a static table, which ends with a zeroed row, to a dictionary such as systemdict. */
RS_MUST_USE RsPsError rs_ps_register(RsPs *ps, RsPsDict *dict, const RsPsOperator *operators);

/* Runs a program until it ends, quits or fails; `source` outlives the interpreter. An uncaught
 * error is an RS_ERROR_INPUT that names it, its operator and its line. No frames are left, and
 * the interpreter can run another source once the context has recovered. */
RS_MUST_USE RsStatus rs_ps_execute(RsPs *ps, RsText source, int first_line);

/* The line of the source that is being executed, for warnings. */
RsPlace rs_ps_place(RsPs *ps);

/* How much of the source has been read, from 0 to 1. */
double rs_ps_share_read(const RsPs *ps);

/* The bytes at the end of the source that have not been read. */
size_t rs_ps_unread_size(const RsPs *ps);

/* RS_PS_FATAL if the context has failed, as it does when a path cannot grow. */
static inline RsPsError rs_ps_outcome(const RsPs *ps)
{
    return rs_ps_from_status(rs_context_status(ps->context));
}

/* Charges for work about to be done; a step is worth some ten nanoseconds. */
RS_MUST_USE RsPsError rs_ps_charge(RsPs *ps, size_t steps);

/* Starts the count of steps again, for a new page. */
void rs_ps_reset_steps(RsPs *ps);

/* Has `object` executed, as by exec, after the caller returns. The last one called runs first. */
RS_MUST_USE RsPsError rs_ps_call(RsPs *ps, RsPsObject object);

/* Pushes a frame whose fields and state are zeroed. */
RS_MUST_USE RsPsError rs_ps_frame_push(RsPs *ps, const RsPsFrameKind *kind, RsPsFrame **frame);

/* Pushes a copy of `frame`, whose kind has no state. */
RS_MUST_USE RsPsError rs_ps_frame_start(RsPs *ps, RsPsFrame frame);

/* The `resume` of a frame that only waits for what it has called to end. */
RsPsError rs_ps_frame_finish(RsPs *ps, RsPsFrame *frame);

/* Pops and releases the top frame. Returns RS_PS_OK. */
RsPsError rs_ps_frame_pop(RsPs *ps);

/* The topmost frame of a kind, or NULL. */
RsPsFrame *rs_ps_frame_find(RsPs *ps, const RsPsFrameKind *kind);

/* Makes room for pushing more than RS_PS_HEADROOM operands. Those on the stack may move. */
RS_MUST_USE RsPsError rs_ps_reserve(RsPs *ps, size_t count);

/* Returns RS_PS_OK. */
static inline RsPsError rs_ps_push(RsPs *ps, RsPsObject object)
{
    ps->operands.items[ps->operands.count++] = object;
    return RS_PS_OK;
}

/* The operand `depth` below the top, or NULL if there is none. */
static inline RsPsObject *rs_ps_peek(RsPs *ps, size_t depth)
{
    return depth < ps->operands.count ? &ps->operands.items[ps->operands.count - 1 - depth] : NULL;
}

/* There are at least `count` operands. */
static inline void rs_ps_drop(RsPs *ps, size_t count)
{
    ps->operands.count -= count;
}

/* Leaves at most `count` operands. */
static inline void rs_ps_drop_to(RsPs *ps, size_t count)
{
    if (ps->operands.count > count)
        ps->operands.count = count;
}

/* Checks the top operands against a signature, and pops them into `operands`, bottom first. After
 * a failure the stack is as it was. */
RS_MUST_USE RsPsError rs_ps_take(RsPs *ps, const char *signature, RsPsObject *operands);

/* The same for any number of numbers. */
RS_MUST_USE RsPsError rs_ps_take_numbers(RsPs *ps, size_t count, double *values);

/* The number of operands above the topmost mark. */
RS_MUST_USE RsPsError rs_ps_count_to_mark(RsPs *ps, size_t *count);

/* Operators for controls that cannot affect a bitmap: the first only takes the operands of its
 * signature, and the second is cleartomark. */
RsPsError rs_ps_ignore(RsPs *ps, const RsPsObject *operands);
RsPsError rs_ps_clear_to_mark(RsPs *ps, const RsPsObject *operands);

#endif
