/* The memory and messages of one public call. Whatever outlasts the call (a setting, a page) holds
 * a reference, which is how handles can be freed in any order and on any thread. */
#ifndef RS_API_ACCOUNT_H
#define RS_API_ACCOUNT_H

#include "core/base/arena.h"

typedef struct RsAccount {
    atomic_size_t references;
    RsContext context;
    RsArena arena;                /* For what outlasts the call. */
    struct RsAccount *parent;     /* Another that the arena points into; may be NULL. */
    RS_ARRAY(const char *) links; /* Of a load: the files that the document links to. */
} RsAccount;

/* Has one reference, and the settings of `outer` unless that is NULL. NULL if memory is refused. */
RS_MUST_USE RsAccount *rs_account_new(const RsContext *outer);

/* Both accept NULL. */
RsAccount *rs_account_keep(RsAccount *account);
void rs_account_drop(RsAccount *account);

#endif
