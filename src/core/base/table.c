#include "core/base/table.h"

#include "core/base/memory.h"

static uint64_t stir(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 32;
}

uint64_t rs_hash(const void *data, size_t size)
{
    const uint8_t *bytes = data;
    uint64_t hash = size;
    uint64_t word;

    /* The second of a pair need not wait for the hash so far. */
    for (uint64_t pair[2]; size > sizeof pair; size -= sizeof pair, bytes += sizeof pair) {
        memcpy(pair, bytes, sizeof pair);
        hash = stir(hash, pair[0] + stir(1, pair[1]));
    }
    for (; size >= sizeof word; size -= sizeof word, bytes += sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = stir(hash, word);
    }
    for (word = 0; size > 0; size--)
        word = word << 8 | bytes[size - 1];
    return stir(stir(hash, word), 0);
}

/* Stirring can be undone, so keys of one length that fit in a word differ if and only if their
 * hashes do. Their bytes, which may lie far away in memory, need not be read. */
static bool has_key(const RsTableEntry *entry, RsText key, uint64_t hash)
{
    return entry->hash == hash && entry->key.length == key.length &&
           (key.length <= sizeof hash || rs_text_equals(entry->key, key));
}

/* The entry that holds the key, or the unused one where it belongs. The capacity is a power of
 * two, and at most half of it is used. */
static RsTableEntry *find(const RsTable *table, RsText key, uint64_t hash)
{
    for (size_t index = (size_t)hash;; index++) {
        RsTableEntry *entry = &table->entries[index & (table->capacity - 1)];
        if (!entry->value || has_key(entry, key, hash))
            return entry;
    }
}

void *rs_table_get(const RsTable *table, RsText key)
{
    return table->count > 0 ? find(table, key, rs_hash(key.data, key.length))->value : NULL;
}

static bool grow(RsContext *context, RsTable *table)
{
    RsTable larger = {NULL, table->count, table->capacity > 0 ? table->capacity * 2 : 16};
    larger.entries = rs_alloc_zeroed(context, larger.capacity, sizeof *larger.entries);
    if (!larger.entries)
        return false;

    for (size_t i = 0; i < table->capacity; i++) {
        const RsTableEntry *entry = &table->entries[i];
        if (entry->value)
            *find(&larger, entry->key, entry->hash) = *entry;
    }
    rs_free(table->entries);
    *table = larger;
    return true;
}

bool rs_table_set(RsContext *context, RsTable *table, RsText key, void *value)
{
    if (table->count >= table->capacity / 2 && !grow(context, table))
        return false;

    uint64_t hash = rs_hash(key.data, key.length);
    RsTableEntry *entry = find(table, key, hash);
    table->count += !entry->value;
    *entry = (RsTableEntry){key, value, hash};
    return true;
}

void rs_table_release(RsTable *table)
{
    rs_free(table->entries);
    *table = (RsTable){NULL, 0, 0};
}
