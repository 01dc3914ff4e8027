#include "font/families.h"

enum { MAX_ESCAPE_DIGITS = 6, LAST_CHARACTER = 0x10ffff };

/* What follows a backslash, which is not nothing. */
static uint32_t take_escaped(RsText *text)
{
    uint32_t character = 0;
    size_t count = 0;
    for (; count < text->length && count < MAX_ESCAPE_DIGITS; count++) {
        int digit = rs_hex_value(text->data[count]);
        if (digit < 0)
            break;
        character = character * 16 + (uint32_t)digit;
    }
    if (count == 0)
        return rs_utf8_take(text);

    *text = rs_text_after(*text, count + (count < text->length && rs_is_space(text->data[count])));
    return character > 0 && character <= LAST_CHARACTER ? character : RS_REPLACEMENT_CHARACTER;
}

RsText rs_families_take(RsText *list, char buffer[RS_FAMILY_SIZE])
{
    size_t length = 0;
    uint32_t quote = 0;

    while (list->length > 0) {
        uint32_t character = rs_utf8_take(list);
        if (character == '\\' && list->length > 0) {
            character = take_escaped(list);
        } else if (quote ? character == quote : character == '"' || character == '\'') {
            quote = quote ? 0 : character;
            continue;
        } else if (!quote && character == ',') {
            break;
        } else if (!quote && rs_is_space((int)character)) {
            if (length == 0 || buffer[length - 1] == ' ')
                continue;
            character = ' ';
        }
        if (length + RS_UTF8_MAX <= RS_FAMILY_SIZE)
            length += rs_utf8_encode(character, buffer + length);
    }
    return rs_text_trim((RsText){buffer, length});
}
