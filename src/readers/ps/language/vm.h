/* Virtual memory: where composite objects live, and what save and restore do to it.
 *
 * Restore frees all local VM that is newer than its save. C code must therefore not hold an object
 * across a restore unless the object is older than the save: keep it in VM, in a graphics state,
 * in a frame that was given it as an operand, or in a cache that rs_ps_vm_on_release() empties.
 * What a procedure returns to a frame is copied, not kept. The same places are safe from the
 * collector (collector.h), if the cache lies in VM. */
#ifndef RS_READERS_PS_LANGUAGE_VM_H
#define RS_READERS_PS_LANGUAGE_VM_H

#include "core/base/arena.h"
#include "core/base/table.h"
#include "readers/ps/language/object.h"

enum { RS_PS_MAX_SAVES = 255, RS_PS_MAX_NAME_LENGTH = 16383, RS_PS_MAX_LENGTH = 1 << 24 };

enum { RS_PS_RECENT_NAME_BITS = 9 };

typedef struct RsPsRecord RsPsRecord;

/* Holes are listed by the logarithm of their size; the last list takes all that are larger. */
enum { RS_PS_HOLE_LISTS = 18 };

typedef struct RsPsHole RsPsHole; /* collector.c */

/* Global VM, or what local VM has gained since one save. */
typedef struct RsPsRegion {
    RsArena values;      /* Of strings, arrays and dictionaries, which may be collected. */
    RsArena pinned;      /* Everything else. */
    RsPsRecord *records; /* What to undo or release when it ends, newest first. */
    RsPsHole *holes[RS_PS_HOLE_LISTS]; /* Where the collector has freed values among others. */
    int32_t serial;                    /* Tells its save from others made at the same level. */
    bool has_holes, was_global, was_packing;
} RsPsRegion;

typedef struct RsPsVm {
    RsPsRegion global;
    RS_ARRAY(RsPsRegion) local; /* The first, and one more for each active save. */
    uint8_t level;              /* The number of active saves. */
    bool is_global;             /* Where new objects go. */
    bool is_packing;
    int32_t save_count;
    int64_t allowance; /* The bytes of values until the next collection. */
    RsTable names;
    RsPsName *recent_names[1 << RS_PS_RECENT_NAME_BITS];
} RsPsVm;

/* These make literal objects in the current VM. Strings start as zeros and arrays as nulls. */
RS_MUST_USE RsPsError rs_ps_string_new(RsPs *ps, size_t length, RsPsObject *string);
RS_MUST_USE RsPsError rs_ps_string_of(RsPs *ps, RsText text, RsPsObject *string);
RS_MUST_USE RsPsError rs_ps_array_new(RsPs *ps, size_t length, RsPsObject *array);
RS_MUST_USE RsPsError rs_ps_array_of(RsPs *ps, const RsPsObject *items, size_t length,
                                     RsPsObject *array);
RS_MUST_USE RsPsError rs_ps_array_of_reals(RsPs *ps, const double *values, size_t length,
                                           RsPsObject *array);

/* An object of any `type` that lives in VM, whose `opaque` points to `size` zeroed bytes. */
RS_MUST_USE RsPsError rs_ps_opaque_new(RsPs *ps, RsPsType type, size_t size, RsPsObject *object);

/* A literal name. */
RS_MUST_USE RsPsError rs_ps_name_of(RsPs *ps, RsText text, RsPsObject *name);

/* Where a name with that `ending` (see RsPsName) is noted as recent. */
static inline RsPsName **rs_ps_name_place(RsPsVm *vm, uint64_t ending)
{
    return &vm->recent_names[ending * 0x9e3779b97f4a7c15U >> (64 - RS_PS_RECENT_NAME_BITS)];
}

/* The name, if rs_ps_name_of() has given it lately; otherwise NULL. */
static inline RsPsName *rs_ps_name_recall(RsPsVm *vm, RsText text, uint64_t ending)
{
    RsPsName *name = *rs_ps_name_place(vm, ending);
    if (!name || name->ending != ending || name->text.length != text.length)
        return NULL;

    /* Names are too short for a call of memcmp() to pay. */
    for (size_t i = 0; i + sizeof ending < text.length; i++) {
        if (name->text.data[i] != text.data[i])
            return NULL;
    }
    return name;
}

/* `index` is within the array. Ignores access attributes, but keeps local objects out of global
 * VM (invalidaccess). */
RS_MUST_USE RsPsError rs_ps_array_put(RsPs *ps, RsPsObject array, size_t index, RsPsObject value);

/* Zeroed bytes that last until the active save is restored or, if global, to the end. NULL on
 * failure. */
RS_MUST_USE void *rs_ps_vm_alloc(RsPs *ps, bool is_global, size_t count, size_t size);

/* The same for the value of a string, array or dictionary, which lasts only while VM or a stack
 * points to it. `size` is below 4 GiB. */
RS_MUST_USE void *rs_ps_vm_alloc_value(RsPs *ps, bool is_global, RsPsType type, size_t size);

/* Has the next restore put back these bytes of local VM as they are now. */
RS_MUST_USE RsPsError rs_ps_vm_remember(RsPs *ps, void *address, size_t size);

/* Calls `release` just before what rs_ps_vm_alloc() would give now is freed. Releases and the
 * undoing of changes happen together, newest first. On failure, nothing is called. */
RS_MUST_USE RsPsError rs_ps_vm_on_release(RsPs *ps, bool is_global, void (*release)(void *self),
                                          void *self);

/* Writes a slot of an array or dictionary, so that restore can undo it. */
RS_MUST_USE RsPsError rs_ps_vm_store(RsPs *ps, bool is_local, const RsPsObject *slot,
                                     RsPsObject value);

/* Save and restore, as far as VM goes. The level stays within RS_PS_MAX_SAVES. */
RS_MUST_USE RsPsError rs_ps_vm_push_level(RsPs *ps);
void rs_ps_vm_pop_level(RsPs *ps);

RS_MUST_USE RsPsError rs_ps_vm_init(RsPs *ps);
void rs_ps_vm_release(RsPs *ps);

#endif
