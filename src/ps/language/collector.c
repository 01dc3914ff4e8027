/* Marks and sweeps whole chunks of VM's arenas, taking any word that points into a chunk for a
 * reference. That keeps some garbage, but nothing moves, objects need no headers, and the long loop
 * that makes nothing but temporaries fills whole chunks with them. */
#include "ps/language/collector.h"

#include <stdlib.h>
#include <string.h>

typedef struct Chunk {
    RsText bytes;
    bool is_reached;
    struct Chunk *next_unread;
} Chunk;

struct RsPsCollector {
    RsContext *context;
    RS_ARRAY(Chunk) chunks; /* By address. */
    Chunk *unread;          /* Reached, but not yet searched. */
    size_t searched;        /* In bytes. */
};

/* An empty interval may point just past its chunk. */
static Chunk *find_chunk(const RsPsCollector *collector, uintptr_t address)
{
    size_t low = 0, high = collector->chunks.count;
    while (low < high) {
        Chunk *middle = &collector->chunks.items[(low + high) / 2];
        uintptr_t start = (uintptr_t)middle->bytes.data;
        if (address < start)
            high = (low + high) / 2;
        else if (address - start > middle->bytes.length)
            low = (low + high) / 2 + 1;
        else
            return middle;
    }
    return NULL;
}

void rs_ps_collector_keep(RsPsCollector *collector, const void *bytes, size_t size)
{
    collector->searched += size;
    for (size_t offset = 0; offset + sizeof(uintptr_t) <= size; offset += sizeof(uintptr_t)) {
        uintptr_t word;
        memcpy(&word, (const char *)bytes + offset, sizeof word);
        Chunk *chunk = word ? find_chunk(collector, word) : NULL;
        if (chunk && !chunk->is_reached) {
            chunk->is_reached = true;
            chunk->next_unread = collector->unread;
            collector->unread = chunk;
        }
    }
}

static bool list_chunk(void *self, RsText bytes)
{
    RsPsCollector *collector = self;
    if (RS_ARRAY_RESERVE(collector->context, &collector->chunks, 1))
        collector->chunks.items[collector->chunks.count++] = (Chunk){bytes};
    return true;
}

static bool search_chunk(void *self, RsText bytes)
{
    rs_ps_collector_keep(self, bytes.data, bytes.length);
    return true;
}

static bool is_reached(void *self, RsText bytes)
{
    return find_chunk(self, (uintptr_t)bytes.data)->is_reached;
}

static int compare_chunks(const void *first, const void *second)
{
    uintptr_t a = (uintptr_t)((const Chunk *)first)->bytes.data;
    uintptr_t b = (uintptr_t)((const Chunk *)second)->bytes.data;
    return (a > b) - (a < b);
}

/* Regions count from the first local one to the global one. */
static RsPsRegion *region_at(RsPs *ps, size_t index)
{
    return index < ps->vm.local.count ? &ps->vm.local.items[index] : &ps->vm.global;
}

static void mark(RsPs *ps, RsPsCollector *collector)
{
    rs_ps_collector_keep(collector, ps, sizeof *ps);
    rs_ps_collector_keep(collector, ps->operands.items, ps->operands.count * sizeof(RsPsObject));
    rs_ps_collector_keep(collector, ps->frames.items, ps->frames.count * sizeof(RsPsFrame));
    rs_ps_collector_keep(collector, ps->dicts.items, ps->dicts.count * sizeof(RsPsDict *));
    for (size_t i = 0; i <= ps->vm.local.count; i++)
        rs_arena_sift(&region_at(ps, i)->pinned, search_chunk, collector);
    if (ps->hooks.keep_objects)
        ps->hooks.keep_objects(ps, collector);

    while (collector->unread) {
        const Chunk *chunk = collector->unread;
        collector->unread = chunk->next_unread;
        search_chunk(collector, chunk->bytes);
    }
}

/* There is no telling what the state of a frame points to. */
static bool has_frame_with_state(const RsPs *ps)
{
    for (size_t i = ps->frames.count; i-- > 0;) {
        if (ps->frames.items[i].kind && ps->frames.items[i].state)
            return true;
    }
    return false;
}

RsPsError rs_ps_collect(RsPs *ps)
{
    ps->vm.allowance = RS_PS_MIN_ALLOWANCE;
    if (has_frame_with_state(ps))
        return RS_PS_OK;

    RsPsCollector collector = {ps->context};
    for (size_t i = 0; i <= ps->vm.local.count; i++)
        rs_arena_sift(&region_at(ps, i)->values, list_chunk, &collector);

    if (rs_context_status(ps->context) == RS_OK && collector.chunks.count > 0) {
        qsort(collector.chunks.items, collector.chunks.count, sizeof(Chunk), compare_chunks);
        mark(ps, &collector);
        for (size_t i = 0; i <= ps->vm.local.count; i++)
            rs_arena_sift(&region_at(ps, i)->values, is_reached, &collector);
    }
    rs_free(collector.chunks.items);

    /* Waiting for VM to double keeps the work linear in what is allocated. */
    ps->vm.allowance += (int64_t)collector.searched;
    return rs_ps_from_status(rs_context_status(ps->context));
}
