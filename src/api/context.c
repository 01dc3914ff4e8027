#include "api/context.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "api/content.h"
#include "api/fonts.h"
#include "api/value.h"

const char *rastrum_version(void)
{
    return PACKAGE_VERSION;
}

void rastrum_free(void *block)
{
    free(block);
}

/* Besides its stack, a thread takes a heap of 64 MiB from the C library, which keeps both when the
 * thread ends. So to try many and fall back to one is not enough. Each may also have a document, a
 * picture and some fonts open. */
static int count_threads_that_fit(void)
{
    static const struct {
        unsigned resource;
        rlim_t each;
    } needs[] = {{RLIMIT_AS, 256 << 20}, {RLIMIT_DATA, 64 << 20}, {RLIMIT_NOFILE, 12}};

    rlim_t threads = INT_MAX;
    for (size_t i = 0; i < RS_COUNT(needs); i++) {
        struct rlimit limit;
        if (getrlimit(needs[i].resource, &limit) == 0 && limit.rlim_cur / needs[i].each < threads)
            threads = limit.rlim_cur / needs[i].each;
    }
    return rs_max_int((int)threads, 1);
}

RastrumContext *rastrum_context_new(void)
{
    RastrumContext *context = calloc(1, sizeof *context);
    if (!context)
        return NULL;

    rs_settings_init(&context->settings);
    rastrum_context_set_prefix(context, RS_SETTING_PREFIX);
    context->core_count = rs_cpu_count();
    context->most_threads = count_threads_that_fit();
    context->fonts = rs_shared_fonts_new(true);
    if (!context->fonts) {
        rastrum_context_free(context);
        return NULL;
    }
    return context;
}

RastrumContext *rastrum_context_copy(const RastrumContext *context)
{
    RastrumContext *copy = context ? calloc(1, sizeof *copy) : NULL;
    if (!copy)
        return NULL;

    rs_settings_init_copy(&copy->settings, &context->settings);
    copy->callbacks = context->callbacks;
    rastrum_context_set_prefix(copy, context->setting_prefix);
    copy->core_count = context->core_count;
    copy->most_threads = context->most_threads;
    rastrum_context_set_fonts(copy, context->fonts);
    return copy;
}

void rastrum_context_free(RastrumContext *context)
{
    if (!context)
        return;
    rs_settings_release(&context->settings);
    rastrum_fonts_free(context->fonts);
    rs_content_drop(context->recent_content);
    rs_account_drop(context->last_call);
    free(context);
}

typedef struct Change {
    RastrumContext *context;
    const char *name, *value;
    const RastrumMatrix *matrix;
} Change;

static RsStatus change_setting(RsCall *call, void *self)
{
    const Change *change = self;
    if (!change->name)
        return rs_call_fail_missing(call, "name");

    /* Limits are for documents: a low one must not stop the next setting from raising it. */
    call->context->limits = rs_limits_default();
    RsSettings *settings = &change->context->settings, draft;
    rs_settings_init_copy(&draft, settings);
    RsStatus status = rs_settings_set(&draft, call->account, change->name, change->value);
    if (status == RS_OK)
        status = rs_shared_fonts_follow(call->context, settings, &draft, &change->context->fonts);
    rs_settings_release(status == RS_OK ? settings : &draft);
    if (status == RS_OK)
        *settings = draft;
    return status;
}

RastrumStatus rastrum_context_set(RastrumContext *context, const char *name, const char *value)
{
    return rs_call_run(context, change_setting, &(Change){context, name, value});
}

RastrumStatus rastrum_context_set_number(RastrumContext *context, const char *name, double value)
{
    char text[RS_NUMBER_TEXT_SIZE];
    return rastrum_context_set(context, name, rs_value_format_number(value, text));
}

static RsStatus change_transform(RsCall *call, void *self)
{
    const Change *change = self;
    const RastrumMatrix *given = change->matrix;
    RsMatrix inverse, matrix = given ? rs_matrix_from_public(*given) : RS_IDENTITY;
    if (!rs_matrix_invert(matrix, &inverse))
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "the transform must be finite and have an inverse");

    change->context->settings.framing.has_transform = given != NULL;
    change->context->settings.framing.transform = matrix;
    return RS_OK;
}

RastrumStatus rastrum_context_set_transform(RastrumContext *context, const RastrumMatrix *matrix)
{
    return rs_call_run(context, change_transform, &(Change){context, .matrix = matrix});
}

int rastrum_context_thread_count(const RastrumContext *context)
{
    if (!context)
        return 1;
    int wanted = context->settings.threads ? context->settings.threads : context->core_count;
    return rs_min_int(wanted, context->most_threads);
}

static const RastrumMessage *show_message(const RsMessage *message, RastrumMessage *view)
{
    *view = (RastrumMessage){message->text, message->file, message->line, message->column,
                             message->page};
    return view;
}

const RastrumMessage *rastrum_context_error(RastrumContext *context)
{
    static const RastrumMessage none = {"", ""}, no_memory = {"out of memory", ""};
    if (context && context->last_status == RASTRUM_OK)
        return &none;
    if (!context || !context->last_call)
        return &no_memory;
    return show_message(&context->last_call->context.error, &context->error);
}

const RastrumMessage *rastrum_context_warning(RastrumContext *context, size_t index)
{
    if (!context || !context->last_call || index >= context->last_call->context.warning_count)
        return NULL;
    return show_message(&context->last_call->context.warnings[index], &context->warning);
}

const RastrumMessage *rastrum_context_notice(RastrumContext *context, size_t index)
{
    if (!context || !context->last_call || index >= context->last_call->context.notice_count)
        return NULL;
    return show_message(&context->last_call->context.notices[index], &context->notice);
}

const char *rastrum_context_link(RastrumContext *context, size_t index)
{
    const RsAccount *account = context ? context->last_call : NULL;
    return account && index < account->links.count ? account->links.items[index] : NULL;
}

void rastrum_context_set_prefix(RastrumContext *context, const char *prefix)
{
    if (context && prefix)
        (void)snprintf(context->setting_prefix, sizeof context->setting_prefix, "%s", prefix);
}

void rastrum_context_on_progress(RastrumContext *context, RastrumProgressFunction *progress,
                                 void *user)
{
    if (!context)
        return;
    context->callbacks.progress = progress;
    context->callbacks.progress_user = user;
}

void rastrum_context_on_cancel(RastrumContext *context, RastrumCancelFunction *is_cancelled,
                               void *user)
{
    if (!context)
        return;
    context->callbacks.is_cancelled = is_cancelled;
    context->callbacks.cancel_user = user;
}

bool rastrum_cancel_when_set(void *flag)
{
    return __atomic_load_n((const bool *)flag, __ATOMIC_RELAXED);
}

void rastrum_context_on_resource(RastrumContext *context, RastrumResourceFunction *provide,
                                 void *user)
{
    if (!context)
        return;
    context->callbacks.provide = provide;
    context->callbacks.resource_user = user;
}

void rastrum_context_on_page(RastrumContext *context, RastrumPageFunction *take, void *user)
{
    if (!context)
        return;
    context->callbacks.take_page = take;
    context->callbacks.page_user = user;
}

void rastrum_context_on_print(RastrumContext *context, RastrumPrintFunction *print, void *user)
{
    if (!context)
        return;
    context->callbacks.print = print;
    context->callbacks.print_user = user;
}
