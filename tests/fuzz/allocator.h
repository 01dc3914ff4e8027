/* Stands between the library and the C library's allocator, by the linker's --wrap. It serves one
 * thread. */
#ifndef RS_TESTS_FUZZ_ALLOCATOR_H
#define RS_TESTS_FUZZ_ALLOCATOR_H

#include <stdbool.h>

typedef struct AllocatorReport {
    bool has_failed;
    long blocks_held;
} AllocatorReport;

/* Starts counting, and makes the allocation with this number fail. The first is 0. */
void allocator_watch(long failing);

/* Stops counting. */
AllocatorReport allocator_report(void);

#endif
