#include "core/base/arena.h"

#include <string.h>

#include "core/base/sanitizer.h"

enum { ALIGNMENT = 8, FIRST_CHUNK = 4096, LARGEST_CHUNK = 256 * 1024 };

/* AddressSanitizer sees overruns only between blocks that are allocated apart. */
enum { SHARES_CHUNKS = !RS_SANITIZES_ADDRESSES };

struct RsArenaChunk {
    RsArenaChunk *previous;
    void (*release)(void *self); /* May be NULL. */
    void *self;
    size_t size;
    char bytes[];
};

void rs_arena_init(RsArena *arena, RsContext *context)
{
    *arena = (RsArena){.context = context, .chunk_size = FIRST_CHUNK};
}

static void free_chunk(RsArenaChunk *chunk)
{
    if (chunk->release)
        chunk->release(chunk->self);
    rs_free(chunk);
}

void rs_arena_release(RsArena *arena)
{
    while (arena->chunks) {
        RsArenaChunk *chunk = arena->chunks;
        arena->chunks = chunk->previous;
        free_chunk(chunk);
    }
    rs_arena_init(arena, arena->context);
}

static char *add_chunk(RsArena *arena, size_t bytes)
{
    RsArenaChunk *chunk = rs_alloc_zeroed(arena->context, 1, sizeof *chunk + bytes);
    if (!chunk)
        return NULL;
    chunk->previous = arena->chunks;
    chunk->size = bytes;
    arena->chunks = chunk;
    return chunk->bytes;
}

void *rs_arena_alloc(RsArena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        bytes = SIZE_MAX / 4;
    if (!SHARES_CHUNKS)
        return add_chunk(arena, bytes);

    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->next || bytes > (size_t)(arena->end - arena->next)) {
        if (bytes > arena->chunk_size / 4)
            return add_chunk(arena, bytes);

        char *fresh = add_chunk(arena, arena->chunk_size);
        if (!fresh)
            return NULL;
        arena->next = fresh;
        arena->end = fresh + arena->chunk_size;
        if (arena->chunk_size < LARGEST_CHUNK)
            arena->chunk_size *= 2;
    }
    arena->next += bytes;
    return arena->next - bytes;
}

void *rs_arena_copy(RsArena *arena, const void *items, size_t count, size_t size)
{
    void *copy = rs_arena_alloc(arena, count, size);
    if (copy && count * size > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *rs_arena_string(RsArena *arena, const char *text, size_t length)
{
    char *copy = rs_arena_alloc(arena, length + 1, 1);
    if (copy && length > 0)
        memcpy(copy, text, length);
    return copy;
}

bool rs_arena_defer(RsArena *arena, void (*release)(void *self), void *self)
{
    if (!add_chunk(arena, 0)) {
        release(self);
        return false;
    }
    arena->chunks->release = release;
    arena->chunks->self = self;
    return true;
}

bool rs_arena_adopt(RsArena *arena, void *block)
{
    return rs_arena_defer(arena, rs_free, block);
}

void rs_arena_sift(RsArena *arena, bool (*keeps)(void *self, RsText chunk), void *self)
{
    for (RsArenaChunk **link = &arena->chunks; *link;) {
        RsArenaChunk *chunk = *link;
        if (keeps(self, (RsText){chunk->bytes, chunk->size})) {
            link = &chunk->previous;
            continue;
        }
        if (arena->end == chunk->bytes + chunk->size)
            arena->next = arena->end = NULL;
        *link = chunk->previous;
        free_chunk(chunk);
    }
}
