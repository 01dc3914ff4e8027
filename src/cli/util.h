/* Memory, strings and sets for the program. Running out of memory ends it. */
#ifndef RS_CLI_UTIL_H
#define RS_CLI_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, format_index + 1)))
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Returns `block`, unless it is NULL. */
void *checked(void *block) __attribute__((returns_nonnull));

/* Makes room for one more item in an array that has only ever grown by this function. */
void *grown(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

/* The caller frees the result. */
char *formatted(const char *format, ...) PRINTF_LIKE(1);

/* A string that is written as a stream. Closing it gives the string, which the caller frees. */
typedef struct Composer {
    FILE *stream;
    char *text;
    size_t length;
} Composer;

FILE *composer_open(Composer *composer);
char *composer_close(Composer *composer);

/* Start it zeroed. */
typedef struct Strings {
    char **items;
    size_t count;
} Strings;

/* Adds a copy. Fits RastrumNameFunction. */
void strings_add(void *strings, const char *string);
void strings_release(Strings *strings);

/* Strings, each with a borrowed value that is not NULL. Start it zeroed. */
typedef struct Map {
    void *root;
} Map;

/* Both return the value that the key already had, or NULL. Adding never replaces one. */
const void *map_add(Map *map, const char *key, const void *value);
const void *map_find(const Map *map, const char *key);
void map_release(Map *map);

/* The length of the valid UTF-8 character that `text` starts with, or 0. */
size_t utf8_length(const char *text);

/* Seconds on a clock that only moves forward. */
double clock_seconds(void);

#endif
