#include "cli/util.h"

#include <search.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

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

char *formatted(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return checked(length < 0 ? NULL : text);
}

FILE *composer_open(Composer *composer)
{
    composer->stream = checked(open_memstream(&composer->text, &composer->length));
    return composer->stream;
}

char *composer_close(Composer *composer)
{
    bool has_failed = ferror(composer->stream);
    return checked(fclose(composer->stream) != 0 || has_failed ? NULL : composer->text);
}

void strings_add(void *strings, const char *string)
{
    Strings *list = strings;
    list->items = grown(list->items, list->count, sizeof *list->items);
    list->items[list->count++] = checked(strdup(string));
}

void strings_release(Strings *strings)
{
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
}

typedef struct Entry {
    const char *key;
    const void *value;
    char storage[];
} Entry;

static int compare_entries(const void *a, const void *b)
{
    return strcmp(((const Entry *)a)->key, ((const Entry *)b)->key);
}

const void *map_find(const Map *map, const char *key)
{
    Entry **found = tfind(&(Entry){key}, &map->root, compare_entries);
    return found ? (*found)->value : NULL;
}

const void *map_add(Map *map, const char *key, const void *value)
{
    const void *earlier = map_find(map, key);
    if (earlier)
        return earlier;

    size_t size = strlen(key) + 1;
    Entry *entry = checked(malloc(sizeof *entry + size));
    entry->key = memcpy(entry->storage, key, size);
    entry->value = value;
    checked(tsearch(entry, &map->root, compare_entries));
    return NULL;
}

void map_release(Map *map)
{
    tdestroy(map->root, free);
}

size_t utf8_length(const char *text)
{
    static const unsigned least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned first = (unsigned char)text[0];
    if (first < 0x80)
        return 1;
    if (first < 0xc0 || first >= 0xf8)
        return 0;

    size_t length = 2U + (first >= 0xe0) + (first >= 0xf0);
    unsigned character = first & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        character = character << 6 | (text[i] & 0x3f);
    }
    bool is_surrogate = character >= 0xd800 && character < 0xe000;
    return character < least_of_length[length] || character > 0x10ffff || is_surrogate ? 0 : length;
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
