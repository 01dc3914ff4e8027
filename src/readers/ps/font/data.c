#include "readers/ps/font/data.h"

#include "core/base/bytes.h"
#include "core/base/scalar.h"

RsPsStrings rs_ps_strings(RsPs *ps, const RsPsDict *dict, const char *name)
{
    return (RsPsStrings){ps, rs_ps_dict_entry(ps, dict, name)};
}

/* The rest of the string that holds an offset; empty beyond the data. */
static RsText piece_at(const RsPsStrings *strings, size_t offset)
{
    bool is_array = strings->object.type == RS_PS_ARRAY;
    const RsPsObject *items = is_array ? strings->object.items : &strings->object;
    size_t count = is_array ? strings->object.length : 1;

    for (size_t i = 0; i < count; i++, strings->ps->fuel--) {
        RsText piece = rs_ps_text(items[i]);
        piece.length -= strings->is_padded ? piece.length % 2 : 0;
        if (offset < piece.length)
            return rs_text_after(piece, offset);
        offset -= piece.length;
    }
    return (RsText){"", 0};
}

static bool copy_bytes(const RsPsStrings *strings, size_t offset, size_t size, uint8_t *bytes)
{
    for (size_t done = 0; done < size;) {
        RsText piece = piece_at(strings, offset + done);
        size_t count = rs_min_size(piece.length, size - done);
        if (count == 0 || rs_ps_charge(strings->ps, count / 64))
            return false;
        memcpy(bytes + done, piece.data, count);
        done += count;
    }
    return true;
}

bool rs_ps_strings_number(const RsPsStrings *strings, size_t offset, size_t size, uint32_t *value)
{
    uint8_t bytes[sizeof *value];

    *value = 0;
    if (size > sizeof bytes || !copy_bytes(strings, offset, size, bytes))
        return false;
    *value = rs_get_unsigned(bytes, (int)size, true);
    return true;
}

RsPsError rs_ps_strings_range(const RsPsStrings *strings, size_t start, size_t end, RsArena *arena,
                              RsText *bytes)
{
    if (end < start || end - start > RS_PS_MAX_LENGTH ||
        (end > start && piece_at(strings, end - 1).length == 0))
        return RS_PS_INVALIDFONT;

    RsText piece = piece_at(strings, start);
    *bytes = (RsText){piece.data, end - start};
    if (piece.length >= bytes->length)
        return RS_PS_OK;

    uint8_t *copy = rs_arena_alloc(arena, bytes->length, 1);
    bytes->data = (const char *)copy;
    return copy && copy_bytes(strings, start, bytes->length, copy) ? RS_PS_OK : RS_PS_FATAL;
}

const RsPsObject *rs_ps_numbered_item(const RsPsObject *list, uint32_t number)
{
    if (list && list->type == RS_PS_DICT)
        return rs_ps_dict_get(list->dict, rs_ps_integer((int32_t)number));
    return list && list->type == RS_PS_ARRAY && number < list->length ? &list->items[number] : NULL;
}

bool rs_ps_glyph_directory(const RsPs *ps, const RsPsDict *font, uint32_t number, RsText *bytes)
{
    const RsPsObject *directory = rs_ps_dict_find(ps, font, "GlyphDirectory");
    const RsPsObject *entry = rs_ps_numbered_item(directory, number);
    *bytes = rs_ps_text(entry ? *entry : rs_ps_null());
    return directory;
}
