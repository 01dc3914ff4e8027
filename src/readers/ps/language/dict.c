/* Open addressing with linear probing. An unused entry has a null key; a removed one keeps an
 * executable null, so that nothing moves under a running forall. */
#include "readers/ps/language/dict.h"

#include "core/base/scalar.h"
#include "readers/ps/language/internal.h"

/* Systemdict, globaldict and userdict. */
enum { PERMANENT_DICTS = 3 };

enum { MIN_CAPACITY = 8, MAX_FIRST_CAPACITY = 1024, DICTS_PER_STEP = 4, KEY_BYTES_PER_STEP = 32 };

/* Composite keys share one chain for each type, so a search may be long. */
enum { PROBES_PER_STEP = 4 };

static bool is_unused(const RsPsEntry *entry)
{
    return entry->key.type == RS_PS_NULL && !rs_ps_is_executable(entry->key);
}

/* Equal keys hash alike. Addresses are left out, since they would make the order of forall differ
 * from run to run. */
static uint32_t hash_key(RsPsObject key)
{
    if (key.type == RS_PS_NAME)
        return key.name->hash;

    uint64_t bits = key.type;
    if (rs_ps_is_number(key)) {
        double value = rs_ps_number(key) + 0.0;
        memcpy(&bits, &value, sizeof bits);
    }
    return (uint32_t)(((bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15U) >> 32);
}

/* The key's entry, or the unused one that ends its chain. The dictionary has a table. */
static inline const RsPsEntry *probe(const RsPsDict *dict, RsPsObject key)
{
    uint32_t mask = dict->capacity - 1;

    for (uint32_t index = hash_key(key), probes = 1;; index++, probes++) {
        const RsPsEntry *entry = &dict->entries[index & mask];
        if (key.type == RS_PS_NAME ? entry->key.name == key.name && entry->key.type == RS_PS_NAME
                                   : rs_ps_equal(entry->key, key))
            return entry;
        if (is_unused(entry))
            return entry;
        if (probes % PROBES_PER_STEP == 0)
            --*dict->fuel;
    }
}

static const RsPsObject *get_value(const RsPsDict *dict, RsPsObject key)
{
    if (dict->count == 0)
        return NULL;
    const RsPsEntry *entry = probe(dict, key);
    return entry->key.type == RS_PS_NULL ? NULL : &entry->value;
}

/* A string stands for its name. One that has no name yet is in no dictionary, and neither is the
 * null that it becomes. */
static RsPsObject find_name(const RsPs *ps, RsText text)
{
    RsPsName *name = text.length > RS_PS_MAX_NAME_LENGTH ? NULL : rs_table_get(&ps->vm.names, text);
    return name ? (RsPsObject){.type = RS_PS_NAME, .name = name} : rs_ps_null();
}

RsPsObject rs_ps_key(RsPs *ps, RsPsObject object)
{
    if (object.type != RS_PS_STRING)
        return object;
    ps->fuel -= object.length / KEY_BYTES_PER_STEP;
    return find_name(ps, rs_ps_text(object));
}

RsPsError rs_ps_dict_new(RsPs *ps, size_t max_length, RsPsObject *dict)
{
    if (max_length > RS_PS_MAX_LENGTH)
        return RS_PS_LIMITCHECK;
    if (rs_ps_opaque_new(ps, RS_PS_DICT, sizeof(RsPsDict), dict))
        return RS_PS_FATAL;

    *dict->dict = (RsPsDict){.fuel = &ps->fuel,
                             .max_length = (uint32_t)max_length,
                             .flags = dict->flags,
                             .level = dict->level,
                             .stamp = dict->level};
    return RS_PS_OK;
}

RsPsError rs_ps_dict_new_in(RsPs *ps, bool is_global, size_t max_length, RsPsObject *dict)
{
    bool was_global = ps->vm.is_global;
    ps->vm.is_global = is_global;
    RsPsError error = rs_ps_dict_new(ps, max_length, dict);
    ps->vm.is_global = was_global;
    return error;
}

const RsPsObject *rs_ps_dict_get(const RsPsDict *dict, RsPsObject key)
{
    return dict ? get_value(dict, key) : NULL;
}

const RsPsObject *rs_ps_dict_find(const RsPs *ps, const RsPsDict *dict, const char *name)
{
    return dict ? get_value(dict, find_name(ps, rs_text(name))) : NULL;
}

const RsPsObject *rs_ps_dict_find_typed(const RsPs *ps, const RsPsDict *dict, const char *name,
                                        RsPsType type)
{
    const RsPsObject *value = rs_ps_dict_find(ps, dict, name);
    return value && value->type == type ? value : NULL;
}

RsPsObject rs_ps_dict_entry(const RsPs *ps, const RsPsDict *dict, const char *name)
{
    const RsPsObject *value = rs_ps_dict_find(ps, dict, name);
    return value ? *value : rs_ps_null();
}

double rs_ps_dict_number(const RsPs *ps, const RsPsDict *dict, const char *name, double fallback)
{
    const RsPsObject *value = rs_ps_dict_find(ps, dict, name);
    return value && rs_ps_is_number(*value) ? rs_ps_number(*value) : fallback;
}

int rs_ps_dict_integer(const RsPs *ps, const RsPsDict *dict, const char *name, int fallback)
{
    return (int)rs_clamp(rs_ps_dict_number(ps, dict, name, fallback), INT32_MIN, INT32_MAX);
}

bool rs_ps_dict_boolean(const RsPs *ps, const RsPsDict *dict, const char *name, bool fallback)
{
    const RsPsObject *value = rs_ps_dict_find_typed(ps, dict, name, RS_PS_BOOLEAN);
    return value ? value->boolean : fallback;
}

RsPsDict *rs_ps_dict_dict(const RsPs *ps, const RsPsDict *dict, const char *name)
{
    const RsPsObject *value = rs_ps_dict_find_typed(ps, dict, name, RS_PS_DICT);
    return value ? value->dict : NULL;
}

static RsPsError remember_header(RsPs *ps, RsPsDict *dict)
{
    if (!(dict->flags & RS_PS_LOCAL) || dict->stamp == ps->vm.level)
        return RS_PS_OK;

    RsPsError error = rs_ps_vm_remember(ps, dict, sizeof *dict);
    dict->stamp = ps->vm.level;
    return error;
}

static uint32_t next_capacity(const RsPsDict *dict)
{
    uint32_t capacity = MIN_CAPACITY;
    while (capacity < 2 * dict->count ||
           (capacity < MAX_FIRST_CAPACITY && capacity / 4 * 3 < dict->max_length))
        capacity *= 2;
    return capacity;
}

static RsPsError rebuild(RsPs *ps, RsPsDict *dict)
{
    if (dict->count >= RS_PS_MAX_LENGTH)
        return RS_PS_DICTFULL;

    RsPsDict old = *dict;
    uint32_t capacity = next_capacity(dict);
    RsPsEntry *entries = rs_ps_vm_alloc_value(ps, !(dict->flags & RS_PS_LOCAL), RS_PS_DICT,
                                              capacity * sizeof *entries);
    if (!entries)
        return RS_PS_FATAL;

    dict->entries = entries;
    dict->capacity = capacity;
    dict->used = dict->count;
    const RsPsEntry *entry;
    for (uint32_t position = 0; (entry = rs_ps_dict_next(&old, &position));)
        entries[probe(dict, entry->key) - entries] = *entry;
    for (uint32_t i = 0; i < capacity; i++)
        entries[i].key.stamp = entries[i].value.stamp = ps->vm.level;
    ps->epoch++;
    return RS_PS_OK;
}

/* The first free entry of the key's chain, which may be a removed one. */
static const RsPsEntry *find_room(const RsPsDict *dict, RsPsObject key)
{
    uint32_t index = hash_key(key);
    while (dict->entries[index & (dict->capacity - 1)].key.type != RS_PS_NULL)
        index++;
    return &dict->entries[index & (dict->capacity - 1)];
}

static RsPsError insert(RsPs *ps, RsPsDict *dict, RsPsObject key, RsPsObject value)
{
    RsPsError error = remember_header(ps, dict);
    if (!error && dict->used >= dict->capacity / 4 * 3)
        error = rebuild(ps, dict);
    if (error)
        return error;

    const RsPsEntry *entry = find_room(dict, key);
    dict->used += is_unused(entry);
    if (++dict->count > dict->max_length)
        dict->max_length = 2 * dict->count;
    if (key.type == RS_PS_NAME)
        key.name->epoch = 0;

    bool is_local = dict->flags & RS_PS_LOCAL;
    error = rs_ps_vm_store(ps, is_local, &entry->key, key);
    return error ? error : rs_ps_vm_store(ps, is_local, &entry->value, value);
}

RsPsError rs_ps_dict_put(RsPs *ps, RsPsDict *dict, RsPsObject key, RsPsObject value)
{
    if (key.type == RS_PS_NULL)
        return RS_PS_TYPECHECK;
    if (key.type == RS_PS_STRING) {
        RsPsError error = rs_ps_name_of(ps, rs_ps_text(key), &key);
        if (error)
            return error;
    }

    /* Systemdict alone may refer to local objects, such as userdict, that no restore can free. */
    bool is_exempt = dict == ps->systemdict && ps->vm.level == 0;
    if (((key.flags | value.flags) & ~dict->flags & RS_PS_LOCAL) && !is_exempt)
        return RS_PS_INVALIDACCESS;

    const RsPsObject *slot = get_value(dict, key);
    if (slot)
        return rs_ps_vm_store(ps, dict->flags & RS_PS_LOCAL, slot, value);
    return insert(ps, dict, key, value);
}

RsPsError rs_ps_dict_define(RsPs *ps, RsPsDict *dict, const char *name, RsPsObject value)
{
    RsPsObject key;
    RsPsError error = rs_ps_name_of(ps, rs_text(name), &key);
    return error ? error : rs_ps_dict_put(ps, dict, key, value);
}

RsPsError rs_ps_dict_copy(RsPs *ps, const RsPsDict *source, RsPsDict *target)
{
    RsPsError error = rs_ps_charge(ps, source->capacity);
    const RsPsEntry *entry;

    for (uint32_t position = 0; !error && (entry = rs_ps_dict_next(source, &position));)
        error = rs_ps_dict_put(ps, target, entry->key, entry->value);
    return error;
}

RsPsError rs_ps_dict_remove(RsPs *ps, RsPsDict *dict, RsPsObject key)
{
    key = rs_ps_key(ps, key);
    if (!get_value(dict, key))
        return RS_PS_OK;
    if (remember_header(ps, dict))
        return RS_PS_FATAL;

    dict->count--;
    if (key.type == RS_PS_NAME)
        key.name->epoch = 0;
    return rs_ps_vm_store(ps, dict->flags & RS_PS_LOCAL, &probe(dict, key)->key,
                          rs_ps_executable(rs_ps_null()));
}

RsPsError rs_ps_dict_restrict(RsPs *ps, RsPsDict *dict, uint8_t flags)
{
    RsPsError error = remember_header(ps, dict);
    dict->flags |= flags;
    return error;
}

const RsPsEntry *rs_ps_dict_next(const RsPsDict *dict, uint32_t *position)
{
    while (*position < dict->capacity) {
        const RsPsEntry *entry = &dict->entries[(*position)++];
        if (entry->key.type != RS_PS_NULL)
            return entry;
    }
    return NULL;
}

/* Procedures often begin a small dictionary for their variables, which leaves the bindings of all
 * other names as they were. */
static void forget_bindings(RsPs *ps, const RsPsDict *dict)
{
    if (dict->capacity > 2 * MIN_CAPACITY) {
        ps->epoch++;
        return;
    }
    for (uint32_t i = 0; i < dict->capacity; i++) {
        if (dict->entries[i].key.type == RS_PS_NAME)
            dict->entries[i].key.name->epoch = 0;
    }
}

RsPsError rs_ps_begin(RsPs *ps, RsPsDict *dict)
{
    if (ps->dicts.count >= RS_PS_MAX_DICT_STACK)
        return RS_PS_DICTSTACKOVERFLOW;
    forget_bindings(ps, dict);
    return RS_ARRAY_APPEND(ps->context, &ps->dicts, dict) ? RS_PS_OK : RS_PS_FATAL;
}

RsPsError rs_ps_end(RsPs *ps)
{
    if (ps->dicts.count <= PERMANENT_DICTS)
        return RS_PS_DICTSTACKUNDERFLOW;
    forget_bindings(ps, ps->dicts.items[--ps->dicts.count]);
    return RS_PS_OK;
}

void rs_ps_end_to(RsPs *ps, size_t count)
{
    while (ps->dicts.count > count && rs_ps_end(ps) == RS_PS_OK)
        continue;
}

RsPsDict *rs_ps_current_dict(const RsPs *ps)
{
    return ps->dicts.items[ps->dicts.count - 1];
}

static const RsPsObject *search_stack(RsPs *ps, RsPsObject key, RsPsDict **dict)
{
    ps->fuel -= (int64_t)(ps->dicts.count / DICTS_PER_STEP);
    for (size_t i = ps->dicts.count; i-- > 0;) {
        *dict = ps->dicts.items[i];
        const RsPsObject *value = get_value(*dict, key);
        if (value)
            return value;
    }
    return NULL;
}

RsPsDict *rs_ps_where(RsPs *ps, RsPsObject key)
{
    RsPsDict *dict;
    return search_stack(ps, rs_ps_key(ps, key), &dict) ? dict : NULL;
}

const RsPsObject *rs_ps_lookup(RsPs *ps, RsPsObject key)
{
    RsPsDict *dict;
    key = rs_ps_key(ps, key);
    if (key.type != RS_PS_NAME)
        return search_stack(ps, key, &dict);

    if (key.name->epoch != ps->epoch) {
        key.name->binding = search_stack(ps, key, &dict);
        key.name->epoch = ps->epoch;
    }
    return key.name->binding;
}
