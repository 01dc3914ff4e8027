/* Dictionaries and the dictionary stack. Nothing here looks at access attributes. Pointers to
 * values are valid until the dictionary next changes. */
#ifndef RS_READERS_PS_LANGUAGE_DICT_H
#define RS_READERS_PS_LANGUAGE_DICT_H

#include "readers/ps/language/object.h"

typedef struct RsPsEntry {
    RsPsObject key, value;
} RsPsEntry;

struct RsPsDict {
    const RsPsEntry *entries;
    int64_t *fuel;     /* The interpreter's, which pays for long searches. */
    uint32_t capacity; /* Zero or a power of two. */
    uint32_t count;
    uint32_t used; /* Counts removed entries too. */
    uint32_t max_length;
    uint8_t flags; /* Access attributes, and RS_PS_LOCAL. */
    uint8_t level, stamp;
};

/* In the current VM. Dictionaries grow as needed. */
RS_MUST_USE RsPsError rs_ps_dict_new(RsPs *ps, size_t max_length, RsPsObject *dict);

/* The same in the VM that `is_global` chooses. */
RS_MUST_USE RsPsError rs_ps_dict_new_in(RsPs *ps, bool is_global, size_t max_length,
                                        RsPsObject *dict);

static inline RsPsObject rs_ps_dict_object(RsPsDict *dict)
{
    return (RsPsObject){
        .type = RS_PS_DICT, .flags = dict->flags & RS_PS_LOCAL, .level = dict->level, .dict = dict};
}

/* What a program's object stands for in rs_ps_dict_get(): a string for its name. */
RsPsObject rs_ps_key(RsPs *ps, RsPsObject object);

/* NULL if the key is absent, or `dict` is NULL. */
const RsPsObject *rs_ps_dict_get(const RsPsDict *dict, RsPsObject key);
const RsPsObject *rs_ps_dict_find(const RsPs *ps, const RsPsDict *dict, const char *name);

/* The same, and NULL too if the value is of another type. */
const RsPsObject *rs_ps_dict_find_typed(const RsPs *ps, const RsPsDict *dict, const char *name,
                                        RsPsType type);

/* The entry under `name`, or null. */
RsPsObject rs_ps_dict_entry(const RsPs *ps, const RsPsDict *dict, const char *name);

/* These give `fallback`, or NULL, for what is absent or of another type. An integer may be written
 * as a real. */
double rs_ps_dict_number(const RsPs *ps, const RsPsDict *dict, const char *name, double fallback);
int rs_ps_dict_integer(const RsPs *ps, const RsPsDict *dict, const char *name, int fallback);
bool rs_ps_dict_boolean(const RsPs *ps, const RsPsDict *dict, const char *name, bool fallback);
RsPsDict *rs_ps_dict_dict(const RsPs *ps, const RsPsDict *dict, const char *name);

/* These keep local objects out of global VM (invalidaccess). */
RS_MUST_USE RsPsError rs_ps_dict_put(RsPs *ps, RsPsDict *dict, RsPsObject key, RsPsObject value);
RS_MUST_USE RsPsError rs_ps_dict_define(RsPs *ps, RsPsDict *dict, const char *name,
                                        RsPsObject value);
RS_MUST_USE RsPsError rs_ps_dict_copy(RsPs *ps, const RsPsDict *source, RsPsDict *target);

RS_MUST_USE RsPsError rs_ps_dict_remove(RsPs *ps, RsPsDict *dict, RsPsObject key);

/* Adds RS_PS_NO_WRITE and the like. */
RS_MUST_USE RsPsError rs_ps_dict_restrict(RsPs *ps, RsPsDict *dict, uint8_t flags);

/* Steps through the entries, from a `position` of 0, until it gives NULL. */
const RsPsEntry *rs_ps_dict_next(const RsPsDict *dict, uint32_t *position);

RS_MUST_USE RsPsError rs_ps_begin(RsPs *ps, RsPsDict *dict);
RS_MUST_USE RsPsError rs_ps_end(RsPs *ps);

/* Ends dictionaries until at most `count` are left, or only the permanent ones. */
void rs_ps_end_to(RsPs *ps, size_t count);

RsPsDict *rs_ps_current_dict(const RsPs *ps);

/* The topmost dictionary on the stack that has the key, or NULL. */
RsPsDict *rs_ps_where(RsPs *ps, RsPsObject key);

/* The key's value there, or NULL. */
const RsPsObject *rs_ps_lookup(RsPs *ps, RsPsObject key);

#endif
