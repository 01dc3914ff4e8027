#include "cli/memory.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/interrupt.h"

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
