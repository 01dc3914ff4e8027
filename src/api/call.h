/* How a public function runs its work, and reports to its context. */
#ifndef RS_API_CALL_H
#define RS_API_CALL_H

#include "api/context.h"
#include "api/twins.h"

typedef struct RsCall {
    const RsSettings *settings;
    const RsCallbacks *callbacks;
    RastrumFonts *fonts;
    RsAccount *account;
    RsContext *context;                    /* The account's. */
    struct RsPageContent **recent_content; /* The public context's. */
    RsArena scratch;                       /* Freed when the call ends. */
} RsCall;

typedef RsStatus RsWork(RsCall *call, void *self);

/* Runs `work` under the context's limits, on a stack that fits them, and keeps its messages.
 * `context` may be NULL. */
RastrumStatus rs_call_run(RastrumContext *context, RsWork *work, void *self);

/* For work that spans several public calls: an account under the context's limits, or NULL, and
 * a way to make it the context's last call, which takes over one reference. */
RS_MUST_USE RsAccount *rs_call_open_account(const RastrumContext *context);
RastrumStatus rs_call_report(RastrumContext *context, RsAccount *account, RsStatus status);

RastrumStatus rs_status_to_public(RsStatus status);

/* Fails if there has been a warning and the settings are strict. */
RS_MUST_USE RsStatus rs_call_check_warnings(const RsCall *call);

/* Fails with RS_ERROR_ARGUMENT, saying that `what` is missing. */
RsStatus rs_call_fail_missing(const RsCall *call, const char *what);

/* A copy that belongs to no account, for rastrum_free(). NULL on failure. */
RS_MUST_USE void *rs_call_hand_over(const RsCall *call, const void *data, size_t size);

#endif
