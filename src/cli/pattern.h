/* Names of files with placeholders in them. The caller frees each `char *` that is returned. */
#ifndef RS_CLI_PATTERN_H
#define RS_CLI_PATTERN_H

#include <stdbool.h>
#include <stddef.h>

typedef enum Placeholder {
    PLACEHOLDER_NAME,
    PLACEHOLDER_PAGE,
    PLACEHOLDER_LAYER,
    PLACEHOLDER_WIDTH,
    PLACEHOLDER_HEIGHT,
    PLACEHOLDER_UNKNOWN, /* Letters in braces that are none of the above. */
    PLACEHOLDER_NONE
} Placeholder;

typedef struct PatternValues {
    const char *name;
    int page;
    const char *layer; /* From a document, so it is made safe; NULL leaves a mark in its place. */
    int width, height;
} PatternValues;

bool pattern_has(const char *pattern, Placeholder placeholder);
bool pattern_is_plain(const char *pattern);

/* The pattern that stands for just the first `length` bytes of `text`. */
char *pattern_quote(const char *text, size_t length);

/* Frees `pattern`, and returns one with a hyphen and `suffix` before its extension. */
char *pattern_add_suffix(char *pattern, const char *suffix);

char *pattern_expand(const char *pattern, const PatternValues *values);

#endif
