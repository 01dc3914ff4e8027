/* Where pages come from: one load of one document. Its pages and their scenes share it, so it is
 * closed when the last of them is freed. Nothing in it changes once the first page is handed out,
 * but for the links and what films note. */
#ifndef RS_API_ORIGIN_H
#define RS_API_ORIGIN_H

#include "api/call.h"
#include "api/source.h"
#include "core/base/table.h"

/* Lives in its account's arena. */
typedef struct RsOrigin {
    atomic_size_t references;
    RsAccount *account;
    RsSettings settings; /* As they were for the load. */
    RastrumFonts *fonts;
    const char *path; /* NULL unless the document is a file in a folder. */
    RsDocumentBytes bytes;
    const RsReader *reader;
    RsOpened opened;

    /* For the account's links, which may grow while an earlier page is written. */
    pthread_mutex_t links_lock;
    RsTable known_links;
    const char *working_folder; /* Which the relative ones start from. */

    /* For films: what the last trimmed one showed, by a digest of its settings. */
    pthread_mutex_t film_lock, provider_lock;
    uint64_t film_key;
    RsBox film_area;
} RsOrigin;

/* Has one reference, and nothing read yet. NULL on failure. */
RS_MUST_USE RsOrigin *rs_origin_new(const RsCall *call);

/* Both accept NULL. */
RsOrigin *rs_origin_keep(RsOrigin *origin);
void rs_origin_drop(RsOrigin *origin);

/* Lets go of the reader's document and its bytes, once no page will be built again. */
void rs_origin_close(RsOrigin *origin);

/* What a reader needs during `call`; it lies in the call's scratch arena. Links are recorded only
 * during the load. NULL on failure. */
RS_MUST_USE RsReadOptions *rs_origin_options(RsOrigin *origin, RsCall *call);

/* Fails with RS_ERROR_OUTPUT if `path` names the document, a file that it links to, or a file that
 * a setting names. `origin` may be NULL. It knows only this document, so a program that converts
 * several must keep them from replacing each other's files. */
RS_MUST_USE RsStatus rs_origin_check_output(RsOrigin *origin, const RsCall *call, const char *path);

#endif
