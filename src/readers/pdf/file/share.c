#include "readers/pdf/file/share.h"

#include <stdlib.h>

#include "readers/pdf/file/file.h"

enum {
    IDLE_BYTES_MAX = 8 << 20,
    UNSEEN_BYTES = 16 << 10, /* A guess at what a thing holds in other libraries. */
    NESTING_MAX = 12
};

/* An indirect object by its number, or a direct one by its address. */
typedef struct Key {
    const RsPdfMaker *maker;
    uintptr_t id;
    const RsPdfObject *direct;
} Key;

struct RsPdfShared {
    Key key;
    void *thing;
    RsContext context;
    RsPdf own;
    size_t steps; /* Of making it, but not what it holds. Each holder pays them, whoever made it. */

    /* These are guarded by the shelf's lock. */
    size_t holders, idle_bytes;
    bool is_shelved;
    RsPdfShared *next_in_bucket, *older, *newer;
};

static bool is_same_key(const Key *a, const Key *b)
{
    return a->maker == b->maker && a->id == b->id && a->direct == b->direct;
}

/* Where the pointer to the thing with that key is, or would be. */
static RsPdfShared **find_slot(RsPdfShelf *shelf, const Key *key)
{
    RsPdfShared **slot = &shelf->buckets[key->id % RS_PDF_SHELF_BUCKETS];
    while (*slot && !is_same_key(&(*slot)->key, key))
        slot = &(*slot)->next_in_bucket;
    return slot;
}

static void unshelve(RsPdfShelf *shelf, RsPdfShared *shared)
{
    if (shared->is_shelved)
        *find_slot(shelf, &shared->key) = shared->next_in_bucket;
    shared->is_shelved = false;
}

static void end_idleness(RsPdfShelf *shelf, RsPdfShared *shared)
{
    *(shared->older ? &shared->older->newer : &shelf->oldest) = shared->newer;
    *(shared->newer ? &shared->newer->older : &shelf->newest) = shared->older;
    shelf->idle_bytes -= shared->idle_bytes;
}

static void begin_idleness(RsPdfShelf *shelf, RsPdfShared *shared)
{
    shared->older = shelf->newest;
    shared->newer = NULL;
    *(shelf->newest ? &shelf->newest->newer : &shelf->oldest) = shared;
    shelf->newest = shared;
    shared->idle_bytes = shared->context.bytes_held + UNSEEN_BYTES;
    shelf->idle_bytes += shared->idle_bytes;
}

static void destroy(RsPdfShared *shared)
{
    if (shared->thing && shared->key.maker->release)
        shared->key.maker->release(shared->thing);
    rs_pdf_release(&shared->own);
    rs_context_release(&shared->context);
    free(shared);
}

/* Frees idle things, oldest first, until they take at most `bytes` or only the newest is left. */
static void trim(RsPdfShelf *shelf, size_t bytes, bool spares_newest)
{
    for (;;) {
        pthread_mutex_lock(&shelf->lock);
        RsPdfShared *victim = shelf->idle_bytes > bytes ? shelf->oldest : NULL;
        if (spares_newest && victim == shelf->newest)
            victim = NULL;
        if (victim) {
            end_idleness(shelf, victim);
            unshelve(shelf, victim);
        }
        pthread_mutex_unlock(&shelf->lock);
        if (!victim)
            return;
        destroy(victim);
    }
}

static void let_go(RsPdfShelf *shelf, RsPdfShared *shared)
{
    pthread_mutex_lock(&shelf->lock);
    if (rs_context_status(&shared->context) != RS_OK)
        unshelve(shelf, shared);
    bool is_last = --shared->holders == 0, is_kept = shared->is_shelved;
    if (is_last && is_kept)
        begin_idleness(shelf, shared);
    pthread_mutex_unlock(&shelf->lock);
    if (is_last && !is_kept)
        destroy(shared);
}

/* Takes hold of the shelved thing with that key. If there is none, shelves `fresh`, which may be
 * NULL, and returns that. */
static RsPdfShared *hold(RsPdfShelf *shelf, const Key *key, RsPdfShared *fresh)
{
    pthread_mutex_lock(&shelf->lock);
    RsPdfShared **slot = find_slot(shelf, key), *shared = *slot;
    if (shared && shared->holders++ == 0)
        end_idleness(shelf, shared);
    if (!shared && fresh) {
        *slot = shared = fresh;
        fresh->is_shelved = true;
    }
    pthread_mutex_unlock(&shelf->lock);
    return shared;
}

static bool needs_itself(const RsPdf *pdf, const Key *key)
{
    int nesting = 0;
    for (; pdf && pdf->making; pdf = pdf->maker)
        if (is_same_key(&pdf->making->key, key) || ++nesting == NESTING_MAX)
            return true;
    return false;
}

static RsPdfShared *make(RsPdf *pdf, const Key *key, const void *argument)
{
    RsPdfShared *shared = calloc(1, sizeof *shared);
    if (!shared) {
        rs_fail(pdf->context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
        return NULL;
    }
    shared->key = *key;
    shared->holders = 1;
    rs_context_inherit(&shared->context, pdf->context);

    RsPdf *own = &shared->own;
    rs_pdf_init(own, &shared->context, pdf->file);
    own->maker = pdf;
    own->making = shared;
    const RsPdfObject *object = key->direct ? key->direct : rs_pdf_load(own, (uint32_t)key->id);
    if (rs_context_status(own->context) == RS_OK)
        shared->thing = key->maker->make(own, object, argument);
    own->maker = NULL;
    shared->steps = own->steps;
    for (size_t i = 0; i < own->holdings.count; i++)
        shared->steps -= own->holdings.items[i]->steps;
    rs_context_retire(&shared->context);
    return shared;
}

/* Nobody waits for another thread's work, so no cycle can deadlock. If two make the same thing at
 * once, the second is thrown away. */
static RsPdfShared *find_or_make(RsPdf *pdf, const Key *key, const void *argument)
{
    RsPdfShelf *shelf = &pdf->file->shelf;
    RsPdfShared *shared = key->direct ? NULL : hold(shelf, key, NULL);
    if (shared)
        return shared;

    RsPdfShared *fresh = make(pdf, key, argument);
    if (!fresh || key->direct || rs_context_status(&fresh->context) != RS_OK)
        return fresh;
    shared = hold(shelf, key, fresh);
    if (shared != fresh)
        destroy(fresh);
    return shared;
}

/* They are told anew, so that they carry the number of the page that is asking. */
static RsStatus repeat_messages(RsContext *context, RsContext *source)
{
    pthread_mutex_lock(&source->lock);
    for (size_t i = 0; i < source->warning_count; i++)
        rs_warn(context, RS_NOWHERE, "%s", source->warnings[i].text);
    if (rs_context_status(source) != RS_OK)
        rs_fail(context, rs_context_status(source), RS_NOWHERE, "%s", source->error.text);
    pthread_mutex_unlock(&source->lock);
    return rs_context_status(context);
}

static RsPdfShared *start_holding(RsPdf *pdf, const Key *key, const void *argument)
{
    if (needs_itself(pdf, key)) {
        rs_fail(pdf->context, RS_ERROR_INPUT, RS_NOWHERE, "an object refers to itself");
        return NULL;
    }
    if (!RS_ARRAY_RESERVE(pdf->context, &pdf->holdings, 1))
        return NULL;
    RsPdfShared *shared = find_or_make(pdf, key, argument);
    if (!shared)
        return NULL;

    pdf->holdings.items[pdf->holdings.count++] = shared;
    pdf->steps += shared->steps;
    size_t bytes = shared->context.bytes_held;
    if (!rs_table_set(pdf->context, &pdf->shared, RS_KEY_OF(&shared->key), shared) ||
        rs_memory_charge(pdf->context, bytes) != RS_OK)
        return NULL;
    pdf->bytes_charged += bytes;
    return repeat_messages(pdf->context, &shared->context) == RS_OK ? shared : NULL;
}

void *rs_pdf_share(RsPdf *pdf, const RsPdfObject *object, const RsPdfMaker *maker,
                   const void *argument)
{
    if (rs_context_status(pdf->context) != RS_OK)
        return NULL;

    Key key = {maker, object->id, object->id ? NULL : object};
    RsPdfShared *shared = rs_table_get(&pdf->shared, RS_KEY_OF(&key));
    if (!shared)
        shared = start_holding(pdf, &key, argument);
    else if (rs_context_status(&shared->context) != RS_OK)
        (void)repeat_messages(pdf->context, &shared->context);
    return shared && rs_context_status(pdf->context) == RS_OK ? shared->thing : NULL;
}

void rs_pdf_unshare(RsPdf *pdf)
{
    RsPdfShelf *shelf = &pdf->file->shelf;
    rs_table_release(&pdf->shared);
    rs_memory_refund(pdf->context, pdf->bytes_charged);
    for (size_t i = pdf->holdings.count; i-- > 0;)
        let_go(shelf, pdf->holdings.items[i]);
    rs_free(pdf->holdings.items);

    /* A thing that is being freed leaves this to whoever frees it, which bounds the recursion. */
    if (!pdf->making)
        trim(shelf, IDLE_BYTES_MAX, true);
}

void rs_pdf_shelf_clear(RsPdfShelf *shelf)
{
    trim(shelf, 0, false);
}
