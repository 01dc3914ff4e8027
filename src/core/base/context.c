#include "core/base/context.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "core/base/text.h"

/* A document can provoke any number of different warnings; nobody reads more than this. */
enum { MAX_WARNINGS = 200 };

static const struct {
    const char *name;
    double preset;
} limit_table[RS_LIMIT_COUNT] = {
    [RS_LIMIT_INPUT] = {"input", 0x1p30},       [RS_LIMIT_MEMORY] = {"memory", 0x1p31},
    [RS_LIMIT_PIXELS] = {"pixels", 0x1p32},     [RS_LIMIT_ELEMENTS] = {"elements", 5e6},
    [RS_LIMIT_DEPTH] = {"depth", 1024},         [RS_LIMIT_STEPS] = {"steps", 3e8},
    [RS_LIMIT_WORK] = {"work", 1e11},           [RS_LIMIT_PAGES] = {"pages", 10000},
    [RS_LIMIT_SECONDS] = {"seconds", INFINITY},
};

RsLimits rs_limits_default(void)
{
    RsLimits limits;
    for (int limit = 0; limit < RS_LIMIT_COUNT; limit++)
        limits.values[limit] = limit_table[limit].preset;
    return limits;
}

const char *rs_limit_name(RsLimit limit)
{
    return limit_table[limit].name;
}

double rs_clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void rs_context_init(RsContext *context)
{
    *context = (RsContext){
        .limits = rs_limits_default(),
        .simd = rs_simd_choose(),
        .threads = 1,
        .setting_prefix = RS_SETTING_PREFIX,
        .start_time = rs_clock_seconds(),
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
}

void rs_context_release(RsContext *context)
{
    free(context->warnings);
    free(context->notices);
    pthread_mutex_destroy(&context->lock);
}

void rs_context_inherit(RsContext *context, const RsContext *outer)
{
    *context = (RsContext){
        .limits = outer->limits,
        .simd = outer->simd,
        .threads = outer->threads,
        .is_cancelled = outer->is_cancelled,
        .cancel_self = outer->cancel_self,
        .page = outer->page,
        .start_time = outer->start_time,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    memcpy(context->setting_prefix, outer->setting_prefix, sizeof context->setting_prefix);
}

void rs_context_retire(RsContext *context)
{
    context->is_cancelled = NULL;
    context->limits.values[RS_LIMIT_SECONDS] = INFINITY;
}

/* Messages quote documents, which must not be able to steer a terminal or forge a line. */
static void copy_printable(char *target, size_t size, const char *source)
{
    size_t length = 0;
    for (RsText rest = rs_text(source); rest.length > 0 && length + RS_UTF8_MAX < size;) {
        uint32_t character = rs_utf8_take(&rest);
        if (character < ' ' || (character >= 0x7f && character < 0xa0))
            character = rs_is_space((int)character) ? ' ' : RS_REPLACEMENT_CHARACTER;
        length += rs_utf8_encode(character, target + length);
    }
    target[length] = '\0';
}

/* Spells out the marks of RS_SETTING. They end the message's own words, which follow whatever it
 * quotes, so of all such marks only the last `count` are ours. */
static void spell_settings(char *text, size_t size, int count, const char *prefix)
{
    for (char *mark; count > 0 && (mark = strrchr(text, *RS_SETTING(""))); count--) {
        char rest[RS_MESSAGE_SIZE];
        (void)snprintf(rest, sizeof rest, "%s", mark + 1);
        (void)snprintf(mark, size - (size_t)(mark - text), "%s%s", prefix, rest);
    }
}

RS_PRINTF(4, 0)
static void compose(const RsContext *context, RsMessage *message, RsPlace place, const char *format,
                    va_list arguments)
{
    int setting_count = 0;
    for (const char *at = format; *at; at++)
        setting_count += *at == *RS_SETTING("");

    char text[RS_MESSAGE_SIZE];
    (void)vsnprintf(text, sizeof text, format, arguments);
    spell_settings(text, sizeof text, setting_count, context->setting_prefix);
    copy_printable(message->text, sizeof message->text, text);
    message->page = context->page;
    copy_printable(message->file, sizeof message->file, place.file ? place.file : "");
    message->line = place.line;
    message->column = place.column;
}

RsStatus rs_fail(RsContext *context, RsStatus status, RsPlace place, const char *format, ...)
{
    pthread_mutex_lock(&context->lock);
    if (rs_context_status(context) == RS_OK) {
        va_list arguments;
        va_start(arguments, format);
        compose(context, &context->error, place, format, arguments);
        va_end(arguments);
        context->status = status;
    }
    pthread_mutex_unlock(&context->lock);
    return rs_context_status(context);
}

/* False if there was no memory for it. */
static bool append_message(RsMessage **items, size_t *count, const RsMessage *message)
{
    if (*count > MAX_WARNINGS)
        return true;
    for (size_t i = 0; i < *count; i++) {
        if (strcmp((*items)[i].text, message->text) == 0)
            return true;
    }

    RsMessage *grown = realloc(*items, (*count + 1) * sizeof *grown);
    if (!grown)
        return false;
    grown[*count] =
        *count < MAX_WARNINGS ? *message : (RsMessage){.text = "further warnings are not shown"};
    *items = grown;
    ++*count;
    return true;
}

static void keep_message(RsContext *context, RsMessage **items, size_t *count,
                         const RsMessage *message)
{
    pthread_mutex_lock(&context->lock);
    bool is_kept = append_message(items, count, message);
    pthread_mutex_unlock(&context->lock);
    if (!is_kept)
        rs_fail(context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
}

void rs_warn(RsContext *context, RsPlace place, const char *format, ...)
{
    RsMessage warning;
    va_list arguments;
    va_start(arguments, format);
    compose(context, &warning, place, format, arguments);
    va_end(arguments);
    keep_message(context, &context->warnings, &context->warning_count, &warning);
}

void rs_notice(RsContext *context, const char *format, ...)
{
    RsMessage notice;
    va_list arguments;
    va_start(arguments, format);
    compose(context, &notice, RS_NOWHERE, format, arguments);
    va_end(arguments);
    keep_message(context, &context->notices, &context->notice_count, &notice);
}

void rs_context_branch(RsContext *branch, RsContext *trunk)
{
    rs_context_inherit(branch, trunk);
    branch->trunk = trunk;
}

RsStatus rs_context_relay(RsContext *context, const RsContext *inner)
{
    for (size_t i = 0; i < inner->warning_count; i++)
        keep_message(context, &context->warnings, &context->warning_count, &inner->warnings[i]);
    for (size_t i = 0; i < inner->notice_count; i++)
        keep_message(context, &context->notices, &context->notice_count, &inner->notices[i]);

    if (rs_context_status(inner) != RS_OK) {
        pthread_mutex_lock(&context->lock);
        if (rs_context_status(context) == RS_OK) {
            context->error = inner->error;
            context->status = rs_context_status(inner);
        }
        pthread_mutex_unlock(&context->lock);
    }
    return rs_context_status(context);
}

RsStatus rs_context_join(RsContext *branch)
{
    RsStatus status = rs_context_relay(branch->trunk, branch);
    rs_context_release(branch);
    return status;
}

void rs_context_forgive(RsContext *context)
{
    context->error = (RsMessage){.line = 0};
    context->status = RS_OK;
}

RsStatus rs_context_recover(RsContext *context, RsPlace place, const char *skipped)
{
    RsStatus status = rs_context_status(context);
    if (status == RS_ERROR_WITHHELD && context->error.line == 0) {
        copy_printable(context->error.file, sizeof context->error.file,
                       place.file ? place.file : "");
        context->error.line = place.line;
    }
    if (status != RS_ERROR_INPUT && status != RS_ERROR_UNSUPPORTED)
        return status;

    RsMessage error = context->error;
    rs_context_forgive(context);
    if (place.line == 0)
        place = (RsPlace){error.file, error.line, error.column};
    rs_warn(context, place, "%s: %s", skipped, error.text);
    return rs_context_status(context);
}

RsStatus rs_limit_check(RsContext *context, RsLimit limit, double amount)
{
    double allowed = context->limits.values[limit];
    if (amount <= allowed)
        return RS_OK;

    const char *name = rs_limit_name(limit);
    return rs_fail(
        context, RS_ERROR_LIMIT, RS_NOWHERE,
        "the limit on %s (%.12g) was reached; raise it with " RS_SETTING("limit") " %s=VALUE", name,
        allowed, name);
}

RsStatus rs_work_spend(RsContext *context, double work)
{
    context->work_spent += work;
    return rs_limit_check(context, RS_LIMIT_WORK, context->work_spent);
}

RsStatus rs_context_poll(RsContext *context)
{
    if (rs_context_status(context) != RS_OK)
        return rs_context_status(context);
    if (context->trunk && rs_context_status(context->trunk) != RS_OK)
        return rs_fail(context, RS_ERROR_CANCELLED, RS_NOWHERE, "cancelled");
    if (context->is_cancelled && context->is_cancelled(context->cancel_self))
        return rs_fail(context, RS_ERROR_CANCELLED, RS_NOWHERE, "cancelled");
    if (isinf(context->limits.values[RS_LIMIT_SECONDS]))
        return RS_OK;
    return rs_limit_check(context, RS_LIMIT_SECONDS, rs_clock_seconds() - context->start_time);
}
