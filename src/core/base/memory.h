/* Heap memory, charged to a context. Sizes are checked for overflow and against the limit on
 * memory; NULL or false means that the context now holds the failure. */
#ifndef RS_CORE_BASE_MEMORY_H
#define RS_CORE_BASE_MEMORY_H

#include "core/base/context.h"

/* Blocks are aligned to 16 bytes. A size of zero is allowed. */
RS_MUST_USE void *rs_alloc(RsContext *context, size_t count, size_t size);
RS_MUST_USE void *rs_alloc_zeroed(RsContext *context, size_t count, size_t size);

/* `block` may be NULL, and stays valid after a failure. */
RS_MUST_USE void *rs_resize(RsContext *context, void *block, size_t count, size_t size);

/* Accepts NULL. */
void rs_free(void *block);

/* For memory that another library is about to allocate on our behalf. */
RS_MUST_USE RsStatus rs_memory_charge(RsContext *context, size_t bytes);
void rs_memory_refund(RsContext *context, size_t bytes);

/* A growing array. Start it zeroed, and end it with rs_free(array.items). The macros take a
 * pointer to it and evaluate that more than once. */
#define RS_ARRAY(Type)          \
    struct {                    \
        Type *items;            \
        size_t count, capacity; \
    }

/* Makes room for `extra` more items; false on failure. */
#define RS_ARRAY_RESERVE(context, array, extra)                                         \
    ((array)->capacity - (array)->count >= (extra) ||                                   \
     rs_array_grow(context, &(array)->items, &(array)->capacity, (array)->count, extra, \
                   sizeof *(array)->items))

/* Appends the value given last; false on failure. */
#define RS_ARRAY_APPEND(context, array, ...) \
    (RS_ARRAY_RESERVE(context, array, 1) &&  \
     ((array)->items[(array)->count] = (__VA_ARGS__), ++(array)->count))

RS_MUST_USE bool rs_array_grow(RsContext *context, void *items_address, size_t *capacity,
                               size_t count, size_t extra, size_t size);

typedef RS_ARRAY(uint8_t) RsBuffer;

RS_MUST_USE bool rs_buffer_append(RsContext *context, RsBuffer *buffer, const void *data,
                                  size_t size);

#endif
