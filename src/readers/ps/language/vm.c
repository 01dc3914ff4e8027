/* Each save starts a region, which holds whatever is allocated after it together with a log of
 * changes to older objects; restore plays the log backwards and frees the region. A slot is logged
 * once for each save, which its stamp keeps track of. */
#include "readers/ps/language/vm.h"

#include "readers/ps/language/collector.h"
#include "readers/ps/language/internal.h"

enum { BYTES_PER_STEP = 64 };

/* Some programs save and restore around every mark. */
enum { FIRST_CHUNK_SIZE = 512 };

struct RsPsRecord {
    RsPsRecord *next;
    void (*release)(void *self); /* If NULL, `bytes` are to be copied to `address`. */
    void *address;
    size_t size;
    uint8_t bytes[];
};

static RsPsRegion *current_region(RsPs *ps, bool is_global)
{
    return is_global ? &ps->vm.global : &ps->vm.local.items[ps->vm.level];
}

void *rs_ps_vm_alloc(RsPs *ps, bool is_global, size_t count, size_t size)
{
    if (rs_ps_charge(ps, count * size / BYTES_PER_STEP))
        return NULL;
    return rs_arena_alloc(&current_region(ps, is_global)->pinned, count, size);
}

void *rs_ps_vm_alloc_value(RsPs *ps, bool is_global, RsPsType type, size_t size)
{
    RsPsValueHeader *header;
    size = size ? (size + sizeof *header - 1) / sizeof *header * sizeof *header : sizeof *header;
    ps->vm.allowance -= (int64_t)(sizeof *header + size);
    if (rs_ps_charge(ps, size / BYTES_PER_STEP))
        return NULL;

    RsPsRegion *region = current_region(ps, is_global);
    header = region->has_holes ? rs_ps_hole_take(region, &size) : NULL;
    if (!header && !(header = rs_arena_alloc(&region->values, 1, sizeof *header + size)))
        return NULL;
    *header = (RsPsValueHeader){(uint32_t)size, type != RS_PS_STRING};
    return header + 1;
}

static RsPsRecord *add_record(RsPs *ps, bool is_global, void *address, size_t size)
{
    RsPsRegion *region = current_region(ps, is_global);
    RsPsRecord *record = rs_arena_alloc(&region->pinned, 1, sizeof *record + size);
    if (!record)
        return NULL;

    *record = (RsPsRecord){.next = region->records, .address = address, .size = size};
    region->records = record;
    return record;
}

RsPsError rs_ps_vm_remember(RsPs *ps, void *address, size_t size)
{
    if (ps->vm.level == 0)
        return RS_PS_OK;

    RsPsRecord *record = add_record(ps, false, address, size);
    if (!record)
        return RS_PS_FATAL;
    memcpy(record->bytes, address, size);
    return RS_PS_OK;
}

RsPsError rs_ps_vm_on_release(RsPs *ps, bool is_global, void (*release)(void *self), void *self)
{
    RsPsRecord *record = add_record(ps, is_global, self, 0);
    if (!record)
        return RS_PS_FATAL;
    record->release = release;
    return RS_PS_OK;
}

RsPsError rs_ps_vm_store(RsPs *ps, bool is_local, const RsPsObject *slot, RsPsObject value)
{
    RsPsObject *target = (RsPsObject *)slot;
    if (is_local && slot->stamp != ps->vm.level && rs_ps_vm_remember(ps, target, sizeof *target))
        return RS_PS_FATAL;

    *target = value;
    target->stamp = ps->vm.level;
    return RS_PS_OK;
}

RsPsError rs_ps_opaque_new(RsPs *ps, RsPsType type, size_t size, RsPsObject *object)
{
    bool is_global = ps->vm.is_global;
    void *value = type <= RS_PS_DICT ? rs_ps_vm_alloc_value(ps, is_global, type, size)
                                     : rs_ps_vm_alloc(ps, is_global, 1, size);
    if (!value)
        return RS_PS_FATAL;

    *object = (RsPsObject){.type = (uint8_t)type,
                           .flags = is_global ? 0 : RS_PS_LOCAL,
                           .level = is_global ? 0 : ps->vm.level,
                           .opaque = value};
    return RS_PS_OK;
}

RsPsError rs_ps_string_new(RsPs *ps, size_t length, RsPsObject *string)
{
    if (length > RS_PS_MAX_LENGTH)
        return RS_PS_LIMITCHECK;
    if (rs_ps_opaque_new(ps, RS_PS_STRING, length, string))
        return RS_PS_FATAL;
    string->length = (uint32_t)length;
    return RS_PS_OK;
}

RsPsError rs_ps_string_of(RsPs *ps, RsText text, RsPsObject *string)
{
    RsPsError error = rs_ps_string_new(ps, text.length, string);
    if (!error && text.length > 0)
        memcpy(string->bytes, text.data, text.length);
    return error;
}

RsPsError rs_ps_array_new(RsPs *ps, size_t length, RsPsObject *array)
{
    if (length > RS_PS_MAX_LENGTH)
        return RS_PS_LIMITCHECK;
    if (rs_ps_opaque_new(ps, RS_PS_ARRAY, length * sizeof(RsPsObject), array))
        return RS_PS_FATAL;

    RsPsObject *slots = array->opaque;
    for (size_t i = 0; i < length; i++)
        slots[i].stamp = ps->vm.level;
    array->length = (uint32_t)length;
    return RS_PS_OK;
}

RsPsError rs_ps_array_put(RsPs *ps, RsPsObject array, size_t index, RsPsObject value)
{
    if (value.flags & ~array.flags & RS_PS_LOCAL)
        return RS_PS_INVALIDACCESS;
    return rs_ps_vm_store(ps, array.flags & RS_PS_LOCAL, &array.items[index], value);
}

RsPsError rs_ps_array_write(RsPs *ps, RsPsObject array, size_t start, const RsPsObject *items,
                            size_t count)
{
    bool is_backwards = (uintptr_t)items < (uintptr_t)(array.items + start);
    RsPsError error = rs_ps_charge(ps, count / 4);

    for (size_t i = 0; i < count && !error; i++) {
        size_t index = is_backwards ? count - 1 - i : i;
        error = rs_ps_array_put(ps, array, start + index, items[index]);
    }
    return error;
}

RsPsError rs_ps_array_of(RsPs *ps, const RsPsObject *items, size_t length, RsPsObject *array)
{
    RsPsError error = rs_ps_array_new(ps, length, array);
    return error ? error : rs_ps_array_write(ps, *array, 0, items, length);
}

RsPsError rs_ps_array_of_reals(RsPs *ps, const double *values, size_t length, RsPsObject *array)
{
    RsPsError error = rs_ps_array_new(ps, length, array);
    for (size_t i = 0; i < length && !error; i++)
        error = rs_ps_array_put(ps, *array, i, rs_ps_real(values[i]));
    return error;
}

static RsPsName *add_name(RsPs *ps, RsText text, uint64_t ending)
{
    RsPsName *name = rs_ps_vm_alloc(ps, true, 1, sizeof *name + text.length + 1);
    if (!name)
        return NULL;

    name->text = (RsText){memcpy(name + 1, text.data, text.length), text.length};
    name->ending = ending;
    name->hash = (uint32_t)((ps->vm.names.count * 0x9e3779b97f4a7c15U) >> 32);
    return rs_table_set(ps->context, &ps->vm.names, name->text, name) ? name : NULL;
}

RsPsError rs_ps_name_of(RsPs *ps, RsText text, RsPsObject *name)
{
    if (text.length > RS_PS_MAX_NAME_LENGTH)
        return RS_PS_LIMITCHECK;

    uint64_t ending = 0;
    for (size_t i = text.length > sizeof ending ? text.length - sizeof ending : 0; i < text.length;
         i++)
        ending = ending << 8 | (uint8_t)text.data[i];

    RsPsName *found = rs_ps_name_recall(&ps->vm, text, ending);
    ps->fuel -= (int64_t)(text.length / BYTES_PER_STEP);
    if (!found)
        found = rs_table_get(&ps->vm.names, text);
    if (!found)
        found = add_name(ps, text, ending);
    *rs_ps_name_place(&ps->vm, ending) = found;
    *name = (RsPsObject){.type = RS_PS_NAME, .name = found};
    return found ? RS_PS_OK : RS_PS_FATAL;
}

static void start_region(RsPsRegion *region, RsContext *context)
{
    rs_arena_init(&region->values, context);
    rs_arena_init(&region->pinned, context);
    region->values.chunk_size = region->pinned.chunk_size = FIRST_CHUNK_SIZE;
}

RsPsError rs_ps_vm_push_level(RsPs *ps)
{
    RsPsVm *vm = &ps->vm;
    RsPsRegion region = {
        .serial = vm->save_count++, .was_global = vm->is_global, .was_packing = vm->is_packing};

    start_region(&region, ps->context);
    if (!RS_ARRAY_APPEND(ps->context, &vm->local, region))
        return RS_PS_FATAL;
    vm->level = (uint8_t)(vm->local.count - 1);
    return RS_PS_OK;
}

static void end_region(RsPsRegion *region)
{
    for (const RsPsRecord *record = region->records; record; record = record->next) {
        if (record->release)
            record->release(record->address);
        else
            memcpy(record->address, record->bytes, record->size);
    }
    region->records = NULL;
    rs_arena_release(&region->values);
    rs_arena_release(&region->pinned);
}

void rs_ps_vm_pop_level(RsPs *ps)
{
    RsPsVm *vm = &ps->vm;
    RsPsRegion *region = &vm->local.items[--vm->local.count];

    vm->is_global = region->was_global;
    vm->is_packing = region->was_packing;
    end_region(region);
    vm->level--;
    ps->epoch++;
}

RsPsError rs_ps_vm_init(RsPs *ps)
{
    start_region(&ps->vm.global, ps->context);
    ps->vm.allowance = RS_PS_MIN_ALLOWANCE;
    return rs_ps_vm_push_level(ps);
}

void rs_ps_vm_release(RsPs *ps)
{
    while (ps->vm.local.count > 0)
        rs_ps_vm_pop_level(ps);
    end_region(&ps->vm.global);
    rs_free(ps->vm.local.items);
    rs_table_release(&ps->vm.names);
}
