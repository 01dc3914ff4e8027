#include "core/base/text.h"

int rs_hex_value(int c)
{
    if (rs_is_digit(c))
        return c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

bool rs_text_equals_folded(RsText a, RsText b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++) {
        if (rs_to_lower(a.data[i]) != rs_to_lower(b.data[i]))
            return false;
    }
    return true;
}

bool rs_text_is_folded(RsText text, const char *string)
{
    size_t i = 0;
    while (i < text.length && string[i] && rs_to_lower(text.data[i]) == rs_to_lower(string[i]))
        i++;
    return i == text.length && !string[i];
}

bool rs_text_starts_with(RsText text, const char *prefix)
{
    size_t length = strlen(prefix);
    return text.length >= length && rs_text_is((RsText){text.data, length}, prefix);
}

bool rs_text_starts_with_folded(RsText text, const char *prefix)
{
    size_t length = strlen(prefix);
    return text.length >= length && rs_text_is_folded((RsText){text.data, length}, prefix);
}

RsText rs_text_fold(RsText text, char *buffer, size_t size)
{
    size_t length = 0;
    for (; length < text.length && length + 1 < size; length++)
        buffer[length] = rs_to_lower(text.data[length]);
    buffer[length] = '\0';
    return (RsText){buffer, length};
}

RsText rs_text_trim(RsText text)
{
    text = rs_text_skip_space(text);
    while (text.length > 0 && rs_is_space(text.data[text.length - 1]))
        text.length--;
    return text;
}

RsText rs_text_split(RsText *rest, char separator)
{
    RsText head = *rest;
    if (head.length == 0)
        return head;

    const char *found = memchr(head.data, separator, head.length);
    if (found)
        head.length = (size_t)(found - head.data);
    *rest = rs_text_after(*rest, head.length + (found != NULL));
    return head;
}

/* Returns the length of a well-formed sequence of several bytes, or 0. */
static size_t decode_sequence(const uint8_t *bytes, size_t available, uint32_t *character)
{
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || length > available)
        return 0;

    uint32_t value = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3f);
    }
    if (value < smallest[length] || value > 0x10ffff || (value >= 0xd800 && value < 0xe000))
        return 0;
    *character = value;
    return length;
}

uint32_t rs_utf8_take(RsText *text)
{
    const uint8_t *bytes = (const uint8_t *)text->data;
    uint32_t character = bytes[0] < 0x80 ? bytes[0] : RS_REPLACEMENT_CHARACTER;
    size_t length = decode_sequence(bytes, text->length, &character);
    *text = rs_text_after(*text, length > 0 ? length : 1);
    return character;
}

size_t rs_utf8_encode(uint32_t character, char bytes[RS_UTF8_MAX])
{
    static const uint32_t lead[] = {[1] = 0, [2] = 0xc0, [3] = 0xe0, [4] = 0xf0};
    if (character > 0x10ffff || (character >= 0xd800 && character < 0xe000))
        character = RS_REPLACEMENT_CHARACTER;

    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (character & 0x3f));
        character >>= 6;
    }
    bytes[0] = (char)(lead[length] | character);
    return length;
}

uint32_t rs_utf16_join(uint32_t high, uint32_t low)
{
    bool is_pair = high >= 0xd800 && high < 0xdc00 && low >= 0xdc00 && low < 0xe000;
    return is_pair ? 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00) : 0;
}
