#include "cli/common/memory.h"

#include <malloc.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/common/interrupt.h"

/* The next stage or file needs blocks again, which the kernel would have to map and clear anew. */
static void keep_freed_blocks(void)
{
#ifdef M_MMAP_THRESHOLD
    enum { LARGEST_KEPT_BLOCK = 8 << 20, MOST_KEPT = 32 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT_BLOCK);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

/* Each heap keeps its own freed blocks, and more heaps than cores gain nothing. */
static void keep_a_heap_for_each_core(void)
{
#ifdef M_ARENA_MAX
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        mallopt(M_ARENA_MAX, CPU_COUNT(&cores));
#endif
}

/* Even an icon fills this much of the heap. */
static void map_first_pages(void)
{
#ifdef MADV_POPULATE_WRITE
    enum { SURELY_USED = 224 << 10 };
    char *block = checked(malloc(SURELY_USED));
    madvise(block - (uintptr_t)block % (size_t)getpagesize(), SURELY_USED, MADV_POPULATE_WRITE);
    free(block);
#endif
}

void memory_prepare(void)
{
    keep_freed_blocks();
    keep_a_heap_for_each_core();
    map_first_pages();
}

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
