#include "readers/ps/font/composite.h"

#include "readers/ps/font/cmap.h"
#include "readers/ps/graphics/operand.h"

typedef enum MapType {
    MAP_NONE, /* Not a composite font. */
    MAP_8_8 = 2,
    MAP_ESCAPE,
    MAP_1_7,
    MAP_9_7,
    MAP_RANGES,
    MAP_DOUBLE_ESCAPE,
    MAP_SHIFT,
    MAP_CMAP = RS_PS_MAP_CMAP
} MapType;

enum { DEFAULT_ESCAPE = 255, DEFAULT_SHIFT_OUT = 14, DEFAULT_SHIFT_IN = 15, STEPS_PER_LEVEL = 16 };

static MapType map_type(const RsPs *ps, const RsPsFont *font)
{
    if (font->core->kind != RS_PS_FONT_COMPOSITE)
        return MAP_NONE;
    return (MapType)rs_clamp_int(rs_ps_dict_integer(ps, font->dict, "FMapType", 0), 1,
                                 MAP_CMAP + 1);
}

static bool is_modal(MapType type)
{
    return type == MAP_ESCAPE || type == MAP_DOUBLE_ESCAPE || type == MAP_SHIFT;
}

/* Appends bytes of the text to `value`. */
static RsPsError take_bytes(RsText *text, size_t count, uint32_t *value)
{
    if (text->length < count)
        return RS_PS_RANGECHECK;
    for (size_t i = 0; i < count; i++)
        *value = *value << 8 | (uint8_t)text->data[i];
    *text = rs_text_after(*text, count);
    return RS_PS_OK;
}

/* Replaces a composite font by one of its descendants. */
static RsPsError descend(RsPs *ps, uint32_t number, RsPsFont *font)
{
    const RsPsObject *list = rs_ps_dict_find_typed(ps, font->dict, "FDepVector", RS_PS_ARRAY);
    if (number >= font->encoding.length)
        return RS_PS_RANGECHECK;

    RsPsObject index = font->encoding.items[number];
    if (!list || index.type != RS_PS_INTEGER || (uint32_t)index.integer >= list->length)
        return RS_PS_INVALIDFONT;

    RsMatrix outer = font->matrix;
    RsPsError error = rs_ps_font_open(ps, list->items[index.integer], font);
    if (!error)
        error = rs_ps_matrix_store(rs_matrix_multiply(outer, font->matrix), &font->matrix);
    return error ? error : rs_ps_charge(ps, STEPS_PER_LEVEL);
}

/* The font that the choices so far lead to. A modal font with no choice yet chooses 0. */
static RsPsError follow_choices(RsPs *ps, const RsPsFont *root, RsPsDecoder *decoder,
                                RsPsFont *font)
{
    size_t level = 0;

    for (*font = *root; is_modal(map_type(ps, font)); level++) {
        if (level == RS_PS_MAX_FONT_DEPTH)
            return RS_PS_INVALIDFONT;
        if (level >= decoder->depth)
            decoder->choices[level] = 0;
        RsPsError error = descend(ps, decoder->choices[level], font);
        if (error)
            return error;
    }
    decoder->depth = level;
    return RS_PS_OK;
}

/* Follows an escape character. Another one goes up a level, or in double escapes past 255. */
static RsPsError take_escape(RsPs *ps, const RsPsFont *root, RsPsDecoder *decoder, uint32_t escape)
{
    size_t level = decoder->depth - 1;
    uint32_t number = 0, offset = 0;
    RsPsError error = take_bytes(&decoder->text, 1, &number);

    while (!error && number == escape && offset == 0) {
        if (level > 0)
            level--;
        else if (map_type(ps, root) == MAP_DOUBLE_ESCAPE)
            offset = UINT8_MAX + 1;
        else
            return RS_PS_RANGECHECK;
        number = 0;
        error = take_bytes(&decoder->text, 1, &number);
    }
    decoder->choices[level] = offset + number;
    decoder->depth = level + 1;
    return error;
}

/* Removes escapes and shifts from the start of the text, and gives the font that they choose. */
static RsPsError take_modes(RsPs *ps, const RsPsFont *root, RsPsDecoder *decoder, RsPsFont *font)
{
    bool is_shifted = map_type(ps, root) == MAP_SHIFT;
    int escape = rs_ps_dict_integer(ps, root->dict, "EscChar", DEFAULT_ESCAPE);
    int shift_in = rs_ps_dict_integer(ps, root->dict, "ShiftIn", DEFAULT_SHIFT_IN);
    int shift_out = rs_ps_dict_integer(ps, root->dict, "ShiftOut", DEFAULT_SHIFT_OUT);
    RsPsError error = follow_choices(ps, root, decoder, font);

    while (!error && decoder->text.length > 0) {
        int byte = (uint8_t)decoder->text.data[0];
        if (is_shifted ? byte != shift_in && byte != shift_out : byte != escape)
            break;

        decoder->text = rs_text_after(decoder->text, 1);
        if (is_shifted) {
            decoder->choices[0] = byte == shift_out;
            decoder->depth = 1;
        } else {
            error = take_escape(ps, root, decoder, (uint32_t)escape);
        }
        if (!error)
            error = follow_choices(ps, root, decoder, font);
    }
    return error;
}

/* SubsVector is the length of a code, less one, and then the sizes of all ranges but the last. */
static RsPsError split_by_ranges(RsPs *ps, const RsPsFont *font, RsText *text, RsPsMapping *mapping)
{
    const RsPsObject *vector = rs_ps_dict_find_typed(ps, font->dict, "SubsVector", RS_PS_STRING);
    if (!vector || vector->length == 0 || vector->bytes[0] > 3)
        return RS_PS_INVALIDFONT;

    size_t length = vector->bytes[0] + 1U;
    RsText sizes = rs_text_after(rs_ps_text(*vector), 1);
    RsPsError error = take_bytes(text, length - 1, &mapping->value);
    uint32_t size = 0;
    for (; !take_bytes(&sizes, length, &size) && mapping->value >= size; size = 0) {
        mapping->value -= size;
        mapping->font++;
    }
    mapping->code = mapping->font << 8 | mapping->value;
    return error ? error : rs_ps_charge(ps, mapping->font / 8);
}

/* Splits a code into a font number and a code for that font. `mapping->value` is its first byte,
 * or what the font above has left of it. */
static RsPsError split_code(RsPs *ps, const RsPsFont *font, RsText *text, RsPsMapping *mapping)
{
    MapType type = map_type(ps, font);
    mapping->font = 0;
    if (type == MAP_RANGES)
        return split_by_ranges(ps, font, text, mapping);
    if (type != MAP_8_8 && type != MAP_1_7 && type != MAP_9_7)
        return RS_PS_INVALIDFONT;

    unsigned bits = type == MAP_8_8 ? 8 : 7;
    RsPsError error = take_bytes(text, type == MAP_1_7 ? 0 : 1, &mapping->value);
    mapping->code = mapping->value;
    mapping->font = mapping->value >> bits;
    mapping->value &= (1U << bits) - 1;
    return error;
}

static RsPsError take_character(RsPs *ps, RsText *text, RsPsCharacter *character)
{
    RsPsFont *font = &character->font;
    RsPsMapping mapping = {0};
    RsPsError error = RS_PS_OK;

    if (map_type(ps, font) != MAP_CMAP)
        error = take_bytes(text, 1, &mapping.value);
    mapping.code = mapping.value;
    for (int depth = 0; !error && font->core->kind == RS_PS_FONT_COMPOSITE; depth++) {
        if (depth == RS_PS_MAX_FONT_DEPTH)
            return RS_PS_INVALIDFONT;
        if (map_type(ps, font) != MAP_CMAP)
            error = split_code(ps, font, text, &mapping);
        else if (text->length == 0)
            error = RS_PS_RANGECHECK;
        else
            error = rs_ps_cmap_take(ps, rs_ps_dict_dict(ps, font->dict, "CMap"), text, &mapping);
        if (!error)
            error = descend(ps, mapping.font, font);
    }
    if (error)
        return error;

    rs_ps_character_encode(ps, mapping.value, character);
    character->whole_code = (int32_t)mapping.code;
    if (font->core->is_cid_keyed)
        character->code = (uint8_t)mapping.code;
    else if (mapping.name && character->selector.type == RS_PS_NAME)
        character->selector.name = mapping.name;
    return RS_PS_OK;
}

RsPsError rs_ps_decode(RsPs *ps, const RsPsFont *root, RsPsDecoder *decoder,
                       RsPsCharacter *character, bool *is_found)
{
    character->font = *root;
    *is_found = decoder->text.length > 0;
    if (*is_found && root->core->kind != RS_PS_FONT_COMPOSITE) {
        character->whole_code = (uint8_t)decoder->text.data[0];
        decoder->text = rs_text_after(decoder->text, 1);
        rs_ps_character_encode(ps, (uint32_t)character->whole_code, character);
        return RS_PS_OK;
    }

    bool has_modes = is_modal(map_type(ps, root));
    RsPsError error = RS_PS_OK;
    if (has_modes)
        error = take_modes(ps, root, decoder, &character->font);
    *is_found = decoder->text.length > 0;
    if (error || !*is_found)
        return error;

    bool is_direct = has_modes && character->font.core->kind != RS_PS_FONT_COMPOSITE;
    error = take_character(ps, &decoder->text, character);
    if (is_direct)
        character->whole_code += (int32_t)decoder->choices[decoder->depth - 1] << 8;
    return error;
}
