#include "api/call.h"

#include <stdlib.h>

#include "core/base/parallel.h"
#include "core/base/stack.h"

static const RastrumStatus public_statuses[] = {
    [RS_OK] = RASTRUM_OK,
    [RS_ERROR_INPUT] = RASTRUM_ERROR_INPUT,
    [RS_ERROR_OUTPUT] = RASTRUM_ERROR_OUTPUT,
    [RS_ERROR_ARGUMENT] = RASTRUM_ERROR_ARGUMENT,
    [RS_ERROR_LIMIT] = RASTRUM_ERROR_LIMIT,
    [RS_ERROR_MEMORY] = RASTRUM_ERROR_MEMORY,
    [RS_ERROR_CANCELLED] = RASTRUM_ERROR_CANCELLED,
    [RS_ERROR_UNSUPPORTED] = RASTRUM_ERROR_UNSUPPORTED,
    [RS_ERROR_PASSWORD] = RASTRUM_ERROR_PASSWORD,
    [RS_ERROR_WITHHELD] = RASTRUM_ERROR_INPUT,
};

RastrumStatus rs_status_to_public(RsStatus status)
{
    return public_statuses[status];
}

RsAccount *rs_call_open_account(const RastrumContext *context)
{
    RsAccount *account = rs_account_new(NULL);
    if (!account)
        return NULL;

    account->context.limits = context->settings.limits;
    account->context.threads = rastrum_context_thread_count(context);
    account->context.is_cancelled = context->callbacks.is_cancelled;
    account->context.cancel_self = context->callbacks.cancel_user;
    memcpy(account->context.setting_prefix, context->setting_prefix, RS_PREFIX_SIZE);
    return account;
}

RastrumStatus rs_call_report(RastrumContext *context, RsAccount *account, RsStatus status)
{
    rs_account_drop(context->last_call);
    context->last_call = account;
    context->last_status = rs_status_to_public(status);
    return context->last_status;
}

typedef struct Run {
    RsCall call;
    RsWork *work;
    void *self;
    RsStatus status;
} Run;

static void *run_work(void *argument)
{
    Run *run = argument;
    rs_arena_init(&run->call.scratch, run->call.context);
    run->status = run->work(&run->call, run->self);
    rs_arena_release(&run->call.scratch);
    return NULL;
}

static void run_on_large_stack(Run *run)
{
    pthread_t thread;
    if (rs_thread_start(run->call.context, run_work, run, &thread))
        pthread_join(thread, NULL);
    else
        run->status = rs_fail(run->call.context, RS_ERROR_MEMORY, RS_NOWHERE,
                              "there is no room for a stack that fits the limit on depth");
}

RastrumStatus rs_call_run(RastrumContext *context, RsWork *work, void *self)
{
    if (!context)
        return RASTRUM_ERROR_MEMORY;
    RsAccount *account = rs_call_open_account(context);
    if (!account)
        return rs_call_report(context, NULL, RS_ERROR_MEMORY);

    RsCall call = {&context->settings, &context->callbacks,     context->fonts, account,
                   &account->context,  &context->recent_content};
    Run run = {call, work, self};
    if (rs_stack_is_enough(call.context))
        run_work(&run);
    else
        run_on_large_stack(&run);
    return rs_call_report(context, account, run.status);
}

RsStatus rs_call_check_warnings(const RsCall *call)
{
    if (call->settings->is_strict && call->context->warning_count > 0)
        return rs_fail(call->context, RS_ERROR_INPUT, RS_NOWHERE,
                       "there was a warning, which " RS_SETTING("strict") " makes an error");
    return rs_context_status(call->context);
}

RsStatus rs_call_fail_missing(const RsCall *call, const char *what)
{
    return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE, "the %s is NULL", what);
}

void *rs_call_hand_over(const RsCall *call, const void *data, size_t size)
{
    void *block = malloc(size ? size : 1);
    if (!block)
        rs_fail(call->context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
    else if (size > 0)
        memcpy(block, data, size);
    return block;
}
