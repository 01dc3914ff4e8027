/* What a RastrumContext holds. */
#ifndef RS_API_CONTEXT_H
#define RS_API_CONTEXT_H

#include "api/rastrum.h"
#include "api/settings.h"

typedef struct RsCallbacks {
    RastrumProgressFunction *progress;
    RastrumCancelFunction *is_cancelled;
    RastrumResourceFunction *provide;
    RastrumPageFunction *take_page;
    RastrumPrintFunction *print;
    void *progress_user, *cancel_user, *resource_user, *page_user, *print_user;
} RsCallbacks;

struct RastrumContext {
    RsSettings settings;
    RsCallbacks callbacks;
    RastrumFonts *fonts;
    int core_count;
    int most_threads; /* That the limits on the process leave room for. */
    char setting_prefix[RS_PREFIX_SIZE];
    RsAccount *last_call;                 /* NULL if it could not even begin. */
    struct RsPageContent *recent_content; /* The last that it built, kept for the next call. */
    RastrumStatus last_status;
    RastrumMessage error, warning, notice;
};

#endif
