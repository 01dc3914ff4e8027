/* What one job (loading a document, drawing a picture) carries through every layer: its limits,
 * its memory account, its warnings and its first failure.
 *
 * Failure is sticky. Whoever detects one records it with rs_fail(), so a function that returns
 * NULL or false for want of memory has already said why, and its caller may simply return
 * rs_context_status(). All functions but init, release and recover are thread-safe. */
#ifndef RS_CORE_BASE_CONTEXT_H
#define RS_CORE_BASE_CONTEXT_H

#include <pthread.h>
#include <stdatomic.h>

#include "core/base/cpu.h"
#include "core/base/status.h"

typedef enum RsLimit {
    RS_LIMIT_INPUT,    /* Bytes of one input, once unpacked. */
    RS_LIMIT_MEMORY,   /* Bytes held at once. */
    RS_LIMIT_PIXELS,   /* Pixels of one picture, written or embedded. */
    RS_LIMIT_ELEMENTS, /* Elements, or things to draw, once references are expanded. */
    RS_LIMIT_DEPTH,    /* Levels of nesting. */
    RS_LIMIT_STEPS,    /* PostScript operations for one page. */
    RS_LIMIT_WORK,     /* Drawing for one picture, in units of about one pixel painted. */
    RS_LIMIT_PAGES,
    RS_LIMIT_SECONDS,
    RS_LIMIT_COUNT
} RsLimit;

/* INFINITY is no limit. */
typedef struct RsLimits {
    double values[RS_LIMIT_COUNT];
} RsLimits;

/* Where in the input something is. A NULL file is the document itself; 0 is an unknown line or
 * column. */
typedef struct RsPlace {
    const char *file;
    int line, column;
} RsPlace;

#define RS_NOWHERE ((RsPlace){NULL, 0, 0})
#define RS_LINE(number) ((RsPlace){NULL, (number), 0})

enum { RS_MESSAGE_SIZE = 400, RS_MESSAGE_FILE_SIZE = 256, RS_PREFIX_SIZE = 16 };

/* Both strings are valid UTF-8 without control characters. `file` is empty for the document. */
typedef struct RsMessage {
    char file[RS_MESSAGE_FILE_SIZE];
    int line, column;
    int page; /* From 1; 0 if it is about no page. */
    char text[RS_MESSAGE_SIZE];
} RsMessage;

/* Names a setting within the format of a message, as in "give " RS_SETTING("encoding"). The reader
 * sees it as their own program spells it: "--encoding", or "the setting encoding". It must come
 * after whatever the message quotes from a document. */
#define RS_SETTING(name) "\001" name
#define RS_SETTING_PREFIX "the setting "

typedef struct RsContext {
    /* Settings: change them between init and first use. */
    RsLimits limits;
    RsSimd simd;
    int threads;
    bool (*is_cancelled)(void *self); /* May be NULL. Called from any thread. */
    void *cancel_self;
    char setting_prefix[RS_PREFIX_SIZE]; /* What RS_SETTING puts before a name. */
    int page;                            /* Which page the messages are about; may be 0. */

    /* Results: read them once no other thread is working. */
    RsMessage error;
    RsMessage *warnings, *notices;
    size_t warning_count, notice_count;

    struct RsContext *trunk; /* Of a branch; otherwise NULL. */
    double start_time;
    double work_spent; /* See rs_work_spend(). */
    atomic_size_t bytes_held;
    _Atomic RsStatus status;
    pthread_mutex_t lock;
} RsContext;

RsLimits rs_limits_default(void);

/* The name that --limit knows it by. */
const char *rs_limit_name(RsLimit limit);

/* Starts with the default limits, the best kernels and one thread. The context must not move, and
 * must outlive everything allocated from it. */
void rs_context_init(RsContext *context);
void rs_context_release(RsContext *context);

/* A branch is for a part of the job that may fail without failing the rest. It has the settings of
 * `trunk` and charges its memory there, so that blocks may outlive it. */
void rs_context_branch(RsContext *branch, RsContext *trunk);

/* Passes the branch's messages and failure on to its trunk, releases it, and returns the trunk's
 * status. */
RS_MUST_USE RsStatus rs_context_join(RsContext *branch);

/* Forgets the failure, so that the work can be tried in another way. Not thread-safe. */
void rs_context_forgive(RsContext *context);

/* Like rs_context_init(), but with the settings of `outer`. Memory is not shared. */
void rs_context_inherit(RsContext *context, const RsContext *outer);

/* For a context whose job is over while its memory lives on: stops its clock and forgets its
 * callback. */
void rs_context_retire(RsContext *context);

/* Passes on the messages and the failure of `inner`, and returns the status of `context`. */
RsStatus rs_context_relay(RsContext *context, const RsContext *inner);

/* The first failure so far. */
static inline RsStatus rs_context_status(const RsContext *context)
{
    return atomic_load_explicit(&context->status, memory_order_relaxed);
}

/* Like rs_context_status(), but also notices cancellation and the limit on seconds. It reads the
 * clock, so long loops call it every few thousand steps. */
RS_MUST_USE RsStatus rs_context_poll(RsContext *context);

/* Records a failure, unless there is one already, and returns the first. */
RsStatus rs_fail(RsContext *context, RsStatus status, RsPlace place, const char *format, ...)
    RS_PRINTF(4, 5);

/* Records a warning. A text that was given before is dropped, whatever its place. */
void rs_warn(RsContext *context, RsPlace place, const char *format, ...) RS_PRINTF(3, 4);

/* Like a warning, but about the job and not a flaw in the picture, so strictness lets it pass. */
void rs_notice(RsContext *context, const char *format, ...) RS_PRINTF(2, 3);

/* Carries on after an RS_ERROR_INPUT or RS_ERROR_UNSUPPORTED, which becomes the warning
 * "`skipped`: its message", at `place` if that has a line. Returns the failure that remains. */
RS_MUST_USE RsStatus rs_context_recover(RsContext *context, RsPlace place, const char *skipped);

/* Fails with RS_ERROR_LIMIT if `amount` is more than the limit allows. */
RS_MUST_USE RsStatus rs_limit_check(RsContext *context, RsLimit limit, double amount);

/* Counts work that a job does before it draws, such as measuring, against RS_LIMIT_WORK. A unit
 * takes about a nanosecond. Unlike the rest, this is for one thread at a time. */
RS_MUST_USE RsStatus rs_work_spend(RsContext *context, double work);

/* Seconds on a clock that only moves forward. */
double rs_clock_seconds(void);

#endif
