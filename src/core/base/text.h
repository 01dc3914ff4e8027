/* Slices of text, and character handling that ignores the locale. */
#ifndef RS_CORE_BASE_TEXT_H
#define RS_CORE_BASE_TEXT_H

#include <string.h>

#include "core/base/status.h"

/* Borrowed, and not necessarily followed by a NUL. */
typedef struct RsText {
    const char *data;
    size_t length;
} RsText;

/* For printf's "%.*s". Cuts long text short, since documents choose its length. */
#define RS_TEXT_ARGS(text) (int)((text).length < 120 ? (text).length : 120), (text).data

static inline RsText rs_text(const char *string)
{
    return (RsText){string, strlen(string)};
}

/* An empty text may have no data, and C allows no sums with NULL. */
static inline RsText rs_text_after(RsText text, size_t count)
{
    return (RsText){count > 0 ? text.data + count : text.data, text.length - count};
}

static inline bool rs_text_equals(RsText a, RsText b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

static inline bool rs_text_is(RsText text, const char *string)
{
    return rs_text_equals(text, rs_text(string));
}

static inline bool rs_is_space(int c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
}

static inline bool rs_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool rs_is_letter(int c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline char rs_to_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c | 0x20 : c);
}

/* -1 unless `c` is a hexadecimal digit. */
int rs_hex_value(int c);

/* "Folded" comparisons ignore the case of ASCII letters. */
bool rs_text_equals_folded(RsText a, RsText b);
bool rs_text_is_folded(RsText text, const char *string);
bool rs_text_starts_with(RsText text, const char *prefix);
bool rs_text_starts_with_folded(RsText text, const char *prefix);

static inline RsText rs_text_skip_space(RsText text)
{
    while (text.length > 0 && rs_is_space(text.data[0]))
        text = rs_text_after(text, 1);
    return text;
}

/* Skips white space with at most one comma in it. */
static inline RsText rs_text_skip_separator(RsText text)
{
    text = rs_text_skip_space(text);
    if (text.length > 0 && text.data[0] == ',')
        text = rs_text_skip_space(rs_text_after(text, 1));
    return text;
}

RsText rs_text_trim(RsText text);

/* A copy in `buffer` with its ASCII letters made small, cut short to leave room for a NUL. */
RsText rs_text_fold(RsText text, char *buffer, size_t size);

/* Removes what precedes the first `separator` from `rest`, with the separator, and returns it.
 * Without a separator that is all of `rest`. */
RsText rs_text_split(RsText *rest, char separator);

enum { RS_REPLACEMENT_CHARACTER = 0xfffd, RS_UTF8_MAX = 4 };

/* Removes the first character of `text`, which is not empty. A malformed byte is read as
 * RS_REPLACEMENT_CHARACTER. */
uint32_t rs_utf8_take(RsText *text);

/* Returns the number of bytes written. */
size_t rs_utf8_encode(uint32_t character, char bytes[RS_UTF8_MAX]);

/* The character that two units of UTF-16 stand for together, or 0 if they are no such pair. */
uint32_t rs_utf16_join(uint32_t high, uint32_t low);

#endif
