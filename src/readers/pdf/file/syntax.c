#include "readers/pdf/file/syntax.h"

#include <float.h>
#include <stdlib.h>

#include "core/base/scalar.h"

const uint8_t rs_pdf_classes[256] = {
    [0] = RS_PDF_SPACE,       ['\t'] = RS_PDF_SPACE,    ['\n'] = RS_PDF_SPACE,
    ['\f'] = RS_PDF_SPACE,    ['\r'] = RS_PDF_SPACE,    [' '] = RS_PDF_SPACE,
    ['('] = RS_PDF_DELIMITER, [')'] = RS_PDF_DELIMITER, ['<'] = RS_PDF_DELIMITER,
    ['>'] = RS_PDF_DELIMITER, ['['] = RS_PDF_DELIMITER, [']'] = RS_PDF_DELIMITER,
    ['{'] = RS_PDF_DELIMITER, ['}'] = RS_PDF_DELIMITER, ['/'] = RS_PDF_DELIMITER,
    ['%'] = RS_PDF_DELIMITER,
};

/* Digits past these are beyond a double's precision, or make a number that nothing can use. */
static const double largest_number = 1e30;

static RsPdfClass class_of(char byte)
{
    return rs_pdf_classes[(uint8_t)byte];
}

RsText rs_pdf_skip_space(RsText text)
{
    size_t at = 0;
    for (bool is_in_comment = false; at < text.length; at++) {
        char byte = text.data[at];
        is_in_comment = byte == '%' || (is_in_comment && byte != '\n' && byte != '\r');
        if (!is_in_comment && class_of(byte) != RS_PDF_SPACE)
            break;
    }
    return rs_text_after(text, at);
}

static RsText take_regular(RsText *text)
{
    RsText word = {text->data, 0};
    while (word.length < text->length && class_of(word.data[word.length]) == RS_PDF_REGULAR)
        word.length++;
    *text = rs_text_after(*text, word.length);
    return word;
}

RsText rs_pdf_take_word(RsText *text)
{
    *text = rs_pdf_skip_space(*text);
    return take_regular(text);
}

bool rs_pdf_take_whole(RsText *text, uint64_t *whole)
{
    const uint64_t most = (uint64_t)1 << 60;
    *text = rs_pdf_skip_space(*text);
    *whole = 0;
    size_t count = 0;
    for (; count < text->length && rs_is_digit(text->data[count]) && *whole <= most; count++)
        *whole = *whole * 10 + (uint64_t)(text->data[count] - '0');
    *text = rs_text_after(*text, count);
    return count > 0 && *whole <= most;
}

static bool is_sign(char byte)
{
    return byte == '-' || byte == '+';
}

/* Removes an exponent such as "e-17" if there is one, and applies it. */
static double take_exponent(RsText *text, double number)
{
    if (text->length < 2 || rs_to_lower(text->data[0]) != 'e')
        return number;
    RsText rest = rs_text_after(*text, is_sign(text->data[1]) ? 2 : 1);
    uint64_t exponent;
    if (rest.length == 0 || !rs_is_digit(rest.data[0]) || !rs_pdf_take_whole(&rest, &exponent))
        return number;
    double power = pow(10, rs_min((double)exponent, DBL_MAX_10_EXP));
    number = text->data[1] == '-' ? number / power : rs_min(number * power, largest_number);
    *text = rest;
    return number * largest_number < 1 ? 0 : number;
}

bool rs_pdf_take_number(RsText *text, double *number)
{
    const char *bytes = text->data;
    size_t at = 0, length = text->length;
    bool is_negative = false;
    for (; at < length && is_sign(bytes[at]); at++)
        is_negative |= bytes[at] == '-';

    double digits = 0, divisor = 1;
    for (; at < length && rs_is_digit(bytes[at]); at++)
        digits = digits < largest_number ? digits * 10 + (bytes[at] - '0') : digits;
    if (at < length && bytes[at] == '.') {
        for (at++; at < length && rs_is_digit(bytes[at]); at++) {
            if (divisor < largest_number) {
                digits = digits * 10 + (bytes[at] - '0');
                divisor *= 10;
            }
        }
    }
    while (at < length && (rs_is_digit(bytes[at]) || bytes[at] == '.' || is_sign(bytes[at])))
        at++;
    if (at == 0)
        return false;

    *text = rs_text_after(*text, at);
    double size = take_exponent(text, digits / divisor);
    *number = is_negative ? -size : size;
    return true;
}

static RsPdfToken take_name(RsPdfParser *parser, RsPdfObject *object)
{
    parser->rest = rs_text_after(parser->rest, 1);
    RsText word = take_regular(&parser->rest);
    char *name = rs_arena_alloc(parser->arena, word.length + 1, 1);
    if (!name)
        return RS_PDF_TOKEN_END;

    size_t length = 0;
    for (size_t at = 0; at < word.length; at++) {
        int high =
            word.data[at] == '#' && at + 2 < word.length ? rs_hex_value(word.data[at + 1]) : -1;
        int low = high >= 0 ? rs_hex_value(word.data[at + 2]) : -1;
        name[length++] = (char)(low >= 0 ? high * 16 + low : word.data[at]);
        at += low >= 0 ? 2 : 0;
    }
    *object = (RsPdfObject){RS_PDF_NAME, .text = {name, length}};
    return RS_PDF_TOKEN_OBJECT;
}

/* Removes a string in parentheses, and returns what is between them. */
static RsText take_parenthesized(RsPdfParser *parser)
{
    RsText rest = parser->rest;
    size_t depth = 0;
    for (size_t at = 0; at < rest.length; at++) {
        char byte = rest.data[at];
        at += byte == '\\';
        depth += byte == '(';
        if (byte == ')' && --depth == 0) {
            parser->rest = rs_text_after(rest, at + 1);
            return (RsText){rest.data + 1, at - 1};
        }
    }
    parser->is_damaged = true;
    parser->rest = rs_text_after(rest, rest.length);
    return rs_text_after(rest, 1);
}

static char take_byte(RsText *text)
{
    char byte = text->data[0];
    *text = rs_text_after(*text, 1);
    return byte;
}

/* Removes one character, which is not the end. Every kind of line end is a line feed. */
static char take_character(RsText *text)
{
    char byte = take_byte(text);
    if (byte == '\r' && text->length > 0 && text->data[0] == '\n')
        take_byte(text);
    return (char)(byte == '\r' ? '\n' : byte);
}

static bool starts_with_octal(RsText text)
{
    return text.length > 0 && text.data[0] >= '0' && text.data[0] <= '7';
}

static size_t unescape(RsText text, uint8_t *bytes)
{
    static const char letters[] = "nrtbf", meanings[] = "\n\r\t\b\f";
    size_t count = 0;
    while (text.length > 0) {
        char character = take_character(&text);
        if (character != '\\') {
            bytes[count++] = (uint8_t)character;
        } else if (starts_with_octal(text)) {
            int code = 0;
            for (int digits = 0; digits < 3 && starts_with_octal(text); digits++)
                code = code * 8 + take_byte(&text) - '0';
            bytes[count++] = (uint8_t)code;
        } else if (text.length > 0 && (character = take_character(&text)) != '\n') {
            const char *letter = memchr(letters, character, sizeof letters - 1);
            bytes[count++] = (uint8_t)(letter ? meanings[letter - letters] : character);
        }
    }
    return count;
}

/* `bytes` starts zeroed, so an odd digit at the end is followed by a 0. */
static size_t unhex(RsText text, uint8_t *bytes)
{
    size_t digits = 0;
    for (size_t at = 0; at < text.length; at++) {
        int value = rs_hex_value(text.data[at]);
        if (value >= 0) {
            bytes[digits / 2] |= (uint8_t)(digits % 2 ? value : value << 4);
            digits++;
        }
    }
    return (digits + 1) / 2;
}

static RsPdfToken take_string(RsPdfParser *parser, RsPdfObject *object)
{
    bool is_hexadecimal = parser->rest.data[0] == '<';
    RsText written =
        is_hexadecimal ? rs_text_split(&parser->rest, '>') : take_parenthesized(parser);
    uint8_t *bytes = rs_arena_alloc(parser->arena, written.length + 1, 1);
    if (!bytes)
        return RS_PDF_TOKEN_END;

    size_t count = is_hexadecimal ? unhex(written, bytes) : unescape(written, bytes);
    if (parser->decrypt)
        count = parser->decrypt(parser->self, bytes, count);
    bytes[count] = 0;
    *object = (RsPdfObject){RS_PDF_STRING, .text = {(const char *)bytes, count}};
    return RS_PDF_TOKEN_OBJECT;
}

/* Takes the "0 R" that makes a number a reference, if it follows. */
static void take_reference(RsPdfParser *parser, RsPdfObject *object)
{
    RsText rest = parser->rest;
    double id = object->number;
    if (id < 0 || id > INT32_MAX || !rs_pdf_is_number(rs_pdf_take_word(&rest)))
        return;

    /* Some writers leave out the space in "R endobj", or before the next number. */
    RsText word = rs_pdf_take_word(&rest);
    if (word.length == 0 || word.data[0] != 'R')
        return;
    parser->rest = rs_text_after(parser->rest, (size_t)(word.data + 1 - parser->rest.data));
    *object = (RsPdfObject){RS_PDF_REFERENCE, (uint32_t)id};
}

static RsPdfToken take_plain(RsPdfParser *parser, RsPdfObject *object)
{
    *object = (RsPdfObject){RS_PDF_NUMBER};
    if (rs_pdf_take_number(&parser->rest, &object->number)) {
        if (parser->has_references)
            take_reference(parser, object);
        return RS_PDF_TOKEN_OBJECT;
    }

    RsText word = take_regular(&parser->rest);
    if (rs_text_is(word, "true") || rs_text_is(word, "false")) {
        *object = (RsPdfObject){RS_PDF_BOOLEAN, .boolean = word.data[0] == 't'};
    } else if (rs_text_is(word, "null")) {
        *object = rs_pdf_null;
    } else {
        if (word.length == 0) {
            word.length = rs_text_starts_with(parser->rest, ">>") ? 2 : 1;
            parser->rest = rs_text_after(parser->rest, word.length);
        }
        *object = (RsPdfObject){RS_PDF_NAME, .text = word};
        return RS_PDF_TOKEN_WORD;
    }
    return RS_PDF_TOKEN_OBJECT;
}

/* Whether a word shows that the array or dictionary around it was never closed. */
static bool ends_any_list(RsText word)
{
    static const char *const words[] = {">>", "endobj", "stream", "endstream", "obj", "startxref",
                                        "TJ", "ET",     "BDC",    "d",         "Q"};
    for (size_t i = 0; i < RS_COUNT(words); i++)
        if (rs_text_is(word, words[i]))
            return true;
    return false;
}

static RsPdfToken take_token(RsPdfParser *parser, int depth, RsPdfObject *object);

/* Pushes objects up to the word `end`. In a dictionary, keys that are no names are dropped, and a
 * value that is no object becomes null. False unless it stopped at some word. */
static bool push_until(RsPdfParser *parser, const char *end, bool has_keys, int depth)
{
    RsContext *context = parser->arena->context;
    size_t first = parser->stack.count;
    if (rs_limit_check(context, RS_LIMIT_DEPTH, depth) != RS_OK)
        return false;

    for (;;) {
        RsText before = parser->rest;
        RsPdfObject object;
        RsPdfToken token = take_token(parser, depth, &object);
        bool is_word = token == RS_PDF_TOKEN_WORD;
        if (is_word && rs_text_is(object.text, end))
            return true;
        if (token == RS_PDF_TOKEN_END || (is_word && ends_any_list(object.text))) {
            parser->rest = is_word ? before : parser->rest;
            parser->is_damaged = true;
            return is_word;
        }

        bool is_key = has_keys && (parser->stack.count - first) % 2 == 0;
        bool is_misfit = is_word || (is_key && object.kind != RS_PDF_NAME);
        parser->is_damaged |= is_misfit;
        if (is_misfit && (is_key || !has_keys))
            continue;
        if (!RS_ARRAY_APPEND(context, &parser->stack, is_misfit ? rs_pdf_null : object))
            return false;
    }
}

static RsPdfToken take_array(RsPdfParser *parser, int depth, RsPdfObject *array)
{
    size_t first = parser->stack.count;
    take_byte(&parser->rest);
    push_until(parser, "]", false, depth);

    size_t count = parser->stack.count - first;
    *array = (RsPdfObject){RS_PDF_ARRAY};
    if (count > 0)
        array->items =
            rs_arena_copy(parser->arena, parser->stack.items + first, count, sizeof *array);
    array->item_count = array->items ? count : 0;
    parser->stack.count = first;
    return rs_context_status(parser->arena->context) == RS_OK ? RS_PDF_TOKEN_OBJECT
                                                              : RS_PDF_TOKEN_END;
}

/* While pairs are sorted, each key's id is its place, so that the last of equal keys wins. */
static int compare_pairs(const void *a, const void *b)
{
    const RsPdfObject *left = a, *right = b;
    int order = rs_pdf_compare_keys(left->text, right->text);
    return order != 0 ? order : (left->id > right->id) - (left->id < right->id);
}

static void gather_entries(RsArena *arena, RsPdfObject *pairs, size_t count,
                           RsPdfObject *dictionary)
{
    RsPdfEntry *entries = rs_arena_alloc(arena, count, sizeof *entries);
    if (!entries)
        return;

    for (size_t i = 0; i < count; i++)
        pairs[2 * i].id = (uint32_t)i;
    qsort(pairs, count, 2 * sizeof *pairs, compare_pairs);
    for (size_t i = 0; i < count; i++)
        if (i + 1 == count || !rs_text_equals(pairs[2 * i].text, pairs[2 * i + 2].text))
            entries[dictionary->entry_count++] = (RsPdfEntry){pairs[2 * i].text, pairs[2 * i + 1]};
    dictionary->entries = entries;
}

static bool take_entries(RsPdfParser *parser, const char *end, int depth, RsPdfObject *dictionary)
{
    size_t first = parser->stack.count;
    bool has_ended = push_until(parser, end, true, depth);

    size_t count = (parser->stack.count - first) / 2;
    *dictionary = (RsPdfObject){RS_PDF_DICTIONARY, .entries = NULL};
    if (count > 0)
        gather_entries(parser->arena, parser->stack.items + first, count, dictionary);
    parser->stack.count = first;
    return has_ended;
}

static RsPdfToken take_token(RsPdfParser *parser, int depth, RsPdfObject *object)
{
    parser->rest = rs_pdf_skip_space(parser->rest);
    if (parser->rest.length == 0)
        return RS_PDF_TOKEN_END;

    char first = parser->rest.data[0];
    if (first == '/')
        return take_name(parser, object);
    if (first == '[')
        return take_array(parser, depth + 1, object);
    if (first != '<' && first != '(')
        return take_plain(parser, object);
    if (!rs_text_starts_with(parser->rest, "<<"))
        return take_string(parser, object);

    parser->rest = rs_text_after(parser->rest, 2);
    take_entries(parser, ">>", depth + 1, object);
    return rs_context_status(parser->arena->context) == RS_OK ? RS_PDF_TOKEN_OBJECT
                                                              : RS_PDF_TOKEN_END;
}

RsPdfToken rs_pdf_parse(RsPdfParser *parser, RsPdfObject *object)
{
    *object = rs_pdf_null;
    return take_token(parser, 0, object);
}

bool rs_pdf_parse_entries(RsPdfParser *parser, const char *end, RsPdfObject *dictionary)
{
    return take_entries(parser, end, 1, dictionary) &&
           rs_context_status(parser->arena->context) == RS_OK;
}

void rs_pdf_parser_release(RsPdfParser *parser)
{
    rs_free(parser->stack.items);
    parser->stack.items = NULL;
    parser->stack.count = parser->stack.capacity = 0;
}
