#include "readers/pdf/file/text_string.h"

#include "core/base/cursor.h"

typedef enum Encoding { DOCUMENT, UTF_8, UTF_16_BIG, UTF_16_LITTLE } Encoding;

enum { LANGUAGE_MARK = 0x1b };

/* It is Latin-1 but for these two ranges (ISO 32000, table D.2). */
uint32_t rs_pdf_document_character(uint8_t byte)
{
    static const uint16_t from_0x18[] = {0x2d8, 0x2c7, 0x2c6, 0x2d9, 0x2dd, 0x2db, 0x2da, 0x2dc};
    static const uint16_t from_0x80[] = {
        0x2022, 0x2020, 0x2021, 0x2026, 0x2014, 0x2013, 0x192,  0x2044, 0x2039, 0x203a, 0x2212,
        0x2030, 0x201e, 0x201c, 0x201d, 0x2018, 0x2019, 0x201a, 0x2122, 0xfb01, 0xfb02, 0x141,
        0x152,  0x160,  0x178,  0x17d,  0x131,  0x142,  0x153,  0x161,  0x17e,  0xfffd, 0x20ac};
    if (byte >= 0x18 && byte < 0x18 + RS_COUNT(from_0x18))
        return from_0x18[byte - 0x18];
    return byte >= 0x80 && byte < 0x80 + RS_COUNT(from_0x80) ? from_0x80[byte - 0x80] : byte;
}

static uint32_t take_unit(RsCursor *cursor, Encoding encoding)
{
    return encoding == UTF_16_BIG ? rs_cursor_big(cursor, 2) : rs_cursor_little(cursor, 2);
}

static uint32_t take_character(RsCursor *cursor, Encoding encoding)
{
    if (encoding == DOCUMENT)
        return rs_pdf_document_character((uint8_t)rs_cursor_big(cursor, 1));
    if (encoding == UTF_8)
        return rs_utf8_take(&cursor->rest);

    uint32_t unit = take_unit(cursor, encoding);
    RsCursor ahead = *cursor;
    uint32_t joined = rs_utf16_join(unit, take_unit(&ahead, encoding));
    if (!joined)
        return unit; /* Half a pair is replaced when it is encoded. */
    *cursor = ahead;
    return joined;
}

static const char *convert(RsArena *arena, RsText bytes, Encoding encoding)
{
    /* No byte makes more than three. */
    char *text = rs_arena_alloc(arena, 3 * bytes.length + RS_UTF8_MAX, 1);
    if (!text)
        return "";

    size_t length = 0;
    bool is_in_mark = false;
    for (RsCursor cursor = rs_cursor(bytes); cursor.rest.length > 0;) {
        uint32_t character = take_character(&cursor, encoding);
        if (character == LANGUAGE_MARK)
            is_in_mark = !is_in_mark;
        else if (character != 0 && !is_in_mark)
            length += rs_utf8_encode(character, text + length);
    }
    return text;
}

const char *rs_pdf_text_to_utf8(RsArena *arena, RsText bytes)
{
    if (rs_text_starts_with(bytes, "\xfe\xff"))
        return convert(arena, rs_text_after(bytes, 2), UTF_16_BIG);
    if (rs_text_starts_with(bytes, "\xff\xfe"))
        return convert(arena, rs_text_after(bytes, 2), UTF_16_LITTLE);
    if (rs_text_starts_with(bytes, "\xef\xbb\xbf"))
        return convert(arena, rs_text_after(bytes, 3), UTF_8);
    return convert(arena, bytes, DOCUMENT);
}

const char *rs_pdf_mend_utf8(RsArena *arena, RsText bytes)
{
    return convert(arena, bytes, UTF_8);
}
