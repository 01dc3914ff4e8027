#include "api/account.h"

#include <stdlib.h>

RsAccount *rs_account_new(const RsContext *outer)
{
    RsAccount *account = calloc(1, sizeof *account);
    if (!account)
        return NULL;

    atomic_init(&account->references, 1);
    if (outer)
        rs_context_inherit(&account->context, outer);
    else
        rs_context_init(&account->context);
    rs_arena_init(&account->arena, &account->context);
    return account;
}

RsAccount *rs_account_keep(RsAccount *account)
{
    if (account)
        atomic_fetch_add(&account->references, 1);
    return account;
}

void rs_account_drop(RsAccount *account)
{
    while (account && atomic_fetch_sub(&account->references, 1) == 1) {
        RsAccount *parent = account->parent;
        rs_free(account->links.items);
        rs_arena_release(&account->arena);
        rs_context_release(&account->context);
        free(account);
        account = parent;
    }
}
