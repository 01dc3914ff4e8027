#include "cli/common/memory.h"

#include <malloc.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "cli/common/interrupt.h"

enum {
    LARGEST_KEPT_BLOCK = 8 << 20,
    MOST_KEPT = 32 << 20,
    HUGE_PAGE = 2 << 20,
    CORES_PER_HEAP = 2
};

#if defined(M_MMAP_THRESHOLD) && defined(MADV_HUGEPAGE)

/* The next stage or file needs blocks again, which the kernel would have to map and clear anew. */
static void keep_freed_blocks(void)
{
    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT_BLOCK);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
}

/* Each heap keeps its own freed blocks, and a few threads seldom want one at the same time. */
static void keep_few_heaps(void)
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        mallopt(M_ARENA_MAX, (CPU_COUNT(&cores) + CORES_PER_HEAP - 1) / CORES_PER_HEAP);
}

static bool is_unlimited(int resource)
{
    struct rlimit limit;
    return getrlimit((unsigned)resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

/* Faulting in its heap a small page at a time took a quarter of the time of a usual picture. So the
 * heap grows at once, and a block that is never touched or freed brings it to a huge page. That
 * page must be advised before the allocator writes to it. */
static void use_huge_pages(void)
{
    enum { MORE_THAN_AT_START = 192 << 10 };
    static char *volatile filler;
    if (!is_unlimited(RLIMIT_AS) || !is_unlimited(RLIMIT_DATA))
        return;
    mallopt(M_TOP_PAD, MOST_KEPT);
    filler = checked(malloc(MORE_THAN_AT_START));
    size_t size = MORE_THAN_AT_START + -(uintptr_t)(filler + MORE_THAN_AT_START) % HUGE_PAGE;
    madvise(filler + size, MOST_KEPT, MADV_HUGEPAGE);
    filler = checked(realloc(filler, size));
}

void memory_prepare(void)
{
    keep_freed_blocks();
    keep_few_heaps();
    use_huge_pages();
}

#else

void memory_prepare(void)
{
}

#endif

void *checked(void *block)
{
    if (!block) {
        fputs("rastrum: error: out of memory\n", stderr);
        interrupt_and_exit(EXIT_FAILURE);
    }
    return block;
}

void *grown(void *items, size_t count, size_t size)
{
    bool is_full = (count & (count - 1)) == 0;
    return is_full ? checked(reallocarray(items, count ? 2 * count : 1, size)) : items;
}
