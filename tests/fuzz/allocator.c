#include "fuzz/allocator.h"

#include <stddef.h>

void *__real_realloc(void *block, size_t size);
void *__real_calloc(size_t count, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_realloc(void *block, size_t size);
void *__wrap_calloc(size_t count, size_t size);
void __wrap_free(void *block);

static long countdown = -1;
static AllocatorReport report;

void allocator_watch(long failing)
{
    countdown = failing;
    report = (AllocatorReport){false, 0};
}

AllocatorReport allocator_report(void)
{
    countdown = -1;
    return report;
}

static bool must_fail(void)
{
    bool is_due = countdown-- == 0;
    report.has_failed |= is_due;
    return is_due;
}

void *__wrap_realloc(void *block, size_t size)
{
    if (must_fail())
        return NULL;
    report.blocks_held += block == NULL;
    return __real_realloc(block, size);
}

void *__wrap_malloc(size_t size)
{
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    if (must_fail())
        return NULL;
    report.blocks_held++;
    return __real_calloc(count, size);
}

void __wrap_free(void *block)
{
    report.blocks_held -= block != NULL;
    __real_free(block);
}
