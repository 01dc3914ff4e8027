/* A token is used only once all of it is ready, so scanning can start again after a wait. */
#include "readers/ps/language/scanner.h"

#include <float.h>

#include "core/base/number.h"
#include "core/base/scalar.h"
#include "readers/ps/language/binary.h"
#include "readers/ps/language/internal.h"

enum { REGULAR, WHITE, DELIMITER, BINARY };

/* A plain token is shorter than this, and is followed by a space or a line end. */
enum { MAX_PLAIN_LENGTH = 32, MAX_PLAIN_DIGITS = 9, MAX_PLAIN_NUMBERS = RS_PS_HEADROOM / 4 };

static const uint8_t classes[256] = {
    [0] = WHITE,       [' '] = WHITE,     ['\t'] = WHITE,         ['\n'] = WHITE,
    ['\r'] = WHITE,    ['\f'] = WHITE,    ['('] = DELIMITER,      [')'] = DELIMITER,
    ['<'] = DELIMITER, ['>'] = DELIMITER, ['['] = DELIMITER,      [']'] = DELIMITER,
    ['{'] = DELIMITER, ['}'] = DELIMITER, ['/'] = DELIMITER,      ['%'] = DELIMITER,
    [4] = DELIMITER,   [26] = DELIMITER,  [128 ... 159] = BINARY,
};

/* Marks the start of an unfinished procedure on the operand stack. */
static const RsPsObject brace = {.type = RS_PS_MARK, .length = 1};

/* Leaves the stream at a token, or empty. */
static RsPsError skip_blanks(RsPs *ps, RsPsStream *stream)
{
    for (;;) {
        const uint8_t *next = stream->next;
        while (next != stream->end && classes[*next] == WHITE)
            next++;
        ps->fuel -= (next - stream->next) / 16;
        stream->next = next;
        if (next != stream->end && *next != '%')
            return RS_PS_OK;

        while (next != stream->end && *next != '\n' && *next != '\r' && *next != '\f')
            next++;
        ps->fuel -= (next - stream->next) / 16;
        if (next != stream->end || stream->is_finished) {
            stream->next = next;
            if (next == stream->end)
                return RS_PS_OK;
            continue;
        }

        RsPsError error = rs_ps_scan_more(ps, stream);
        if (error)
            return error;
    }
}

/* Such as 16#ff, whose 32 bits are read as signed. */
static bool parse_radix(double base, RsText digits, RsPsObject *number)
{
    uint64_t value = 0;

    if (base < 2 || base > 36 || digits.length == 0)
        return false;
    for (size_t i = 0; i < digits.length; i++) {
        char c = rs_to_lower(digits.data[i]);
        int digit = rs_is_digit(c) ? c - '0' : rs_is_letter(c) ? c - 'a' + 10 : 36;
        value = value * (uint64_t)base + (uint64_t)digit;
        if (digit >= base || value > UINT32_MAX)
            return false;
    }
    *number = rs_ps_integer((int32_t)(uint32_t)value);
    return true;
}

/* `text` is the number that has been read as `value`. */
static inline RsPsObject make_number(RsText text, double value)
{
    if (value < INT32_MIN || value > INT32_MAX || value != (int32_t)value || text.data[0] == '.')
        return rs_ps_real(value);
    for (size_t i = 1; i < text.length; i++) {
        if (!rs_is_digit(text.data[i]))
            return rs_ps_real(value);
    }
    return rs_ps_integer((int32_t)value);
}

static bool parse_number(RsText word, RsPsObject *number)
{
    RsText rest = word;
    double value;

    if (rs_is_letter(word.data[0]) || !rs_number_take(&rest, &value))
        return false;
    *number = make_number((RsText){word.data, word.length - rest.length}, value);
    return rest.length == 0 ||
           (number->type == RS_PS_INTEGER && rest.data[0] == '#' && rs_is_digit(word.data[0]) &&
            parse_radix(value, rs_text_after(rest, 1), number));
}

/* Returns how many it has read. */
static inline size_t add_digits(const uint8_t *at, int64_t *digits)
{
#pragma GCC unroll 9
    for (size_t count = 0; count < MAX_PLAIN_DIGITS; count++) {
        if (!rs_is_digit(at[count]))
            return count;
        *digits = *digits * 10 + (at[count] - '0');
    }
    return MAX_PLAIN_DIGITS;
}

/* Such as -12.5. Returns where it ends, or NULL. Both terms of the division are exact, so the value
 * is that of parse_number(). */
static inline const uint8_t *read_plain_number(const uint8_t *at, RsPsObject *number)
{
    static const double powers[2][MAX_PLAIN_DIGITS + 1] = {
        {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9},
        {-1e0, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9}};
    bool is_negative = *at == '-';
    int64_t digits = 0;
    at += is_negative;
    size_t whole = add_digits(at, &digits);
    at += whole;
    if (*at != '.') {
        *number = rs_ps_integer((int32_t)(is_negative ? -digits : digits));
        return whole > 0 ? at : NULL;
    }

    size_t decimals = add_digits(at + 1, &digits);
    double value = (double)digits / powers[is_negative][decimals];
    *number = (RsPsObject){.type = RS_PS_REAL, .real = (float)value};
    return whole + decimals > 0 && whole + decimals <= DBL_DIG ? at + 1 + decimals : NULL;
}

/* Where the next token starts, if what ends at `at` is a plain token; otherwise NULL. */
static inline const uint8_t *skip_plain_space(const uint8_t *at)
{
    if (*at == ' ' || *at == '\n')
        return at + 1;
    return *at == '\r' ? at + 1 + (at[1] == '\n') : NULL;
}

/* NULL unless it is a name that has been met lately. */
static inline RsPsName *take_plain_word(RsPs *ps, const uint8_t **next)
{
    const uint8_t *start = *next, *end = start + 1;
    uint64_t ending = *start;
    while (classes[*end] == REGULAR && end != start + MAX_PLAIN_LENGTH)
        ending = ending << 8 | *end++;

    RsText text = {(const char *)start, (size_t)(end - start)};
    RsPsName *name = rs_ps_name_recall(&ps->vm, text, ending);
    if (!name || !(end = skip_plain_space(end)))
        return NULL;
    *next = end;
    return name;
}

bool rs_ps_scan_plain(RsPs *ps, RsPsStream *stream, RsPsName **word)
{
    const size_t reach = (size_t)(MAX_PLAIN_NUMBERS + 1) * (MAX_PLAIN_LENGTH + 2);
    if (stream->open_procedures > 0 || stream->is_output || rs_ps_stream_ready(stream) < reach)
        return false;

    RsPsObject *top = &ps->operands.items[ps->operands.count];
    const uint8_t *next = stream->next;
    size_t count = 0;
    for (; count < MAX_PLAIN_NUMBERS && !rs_is_letter(*next); count++) {
        const uint8_t *end = read_plain_number(next, &top[count]);
        if (!end || !(end = skip_plain_space(end)))
            break;
        next = end;
    }
    *word = rs_is_letter(*next) ? take_plain_word(ps, &next) : NULL;
    stream->next = next;
    ps->operands.count += count;
    ps->fuel -= (int64_t)count;
    return count > 0 || *word;
}

/* Whether the white space at `after` may be the first half of a line end whose second is not
 * ready. Eexec must not be asked, since the token may be the closefile that ends it. */
static bool may_split_line_end(const RsPsStream *stream, const uint8_t *after)
{
    return *after == '\r' && after + 1 == stream->end &&
           !(stream->kind && stream->kind->has_no_end_marker);
}

/* Takes the regular characters that follow `prefix` bytes, and one white space after them. */
static inline RsPsError take_word(RsPs *ps, RsPsStream *stream, size_t prefix, RsText *word)
{
    const uint8_t *after;

    for (;;) {
        after = stream->next + prefix;
        while (after != stream->end && classes[*after] == REGULAR)
            after++;
        if (stream->is_finished || (after != stream->end && !may_split_line_end(stream, after)))
            break;

        RsPsError error = rs_ps_scan_more(ps, stream);
        if (error)
            return error;
    }

    *word = (RsText){(const char *)stream->next + prefix, (size_t)(after - stream->next) - prefix};
    if (after != stream->end && classes[*after] == WHITE) {
        bool is_pair = *after == '\r' && after + 1 != stream->end && after[1] == '\n';
        after += is_pair ? 2 : 1;
    }
    stream->next = after;
    ps->fuel -= (int64_t)word->length / 16;
    return RS_PS_OK;
}

static RsPsError executable_name(RsPs *ps, RsText text, RsPsObject *token)
{
    RsPsError error = rs_ps_name_of(ps, text, token);
    token->flags = RS_PS_EXECUTABLE;
    return error;
}

static RsPsError scan_word(RsPs *ps, RsPsStream *stream, RsPsObject *token)
{
    RsText word;
    RsPsError error = take_word(ps, stream, 0, &word);
    if (error || parse_number(word, token))
        return error;
    return executable_name(ps, word, token);
}

static RsPsError scan_slash(RsPs *ps, RsPsStream *stream, bool is_immediate, RsPsObject *token)
{
    RsText word;
    RsPsError error = take_word(ps, stream, is_immediate ? 2 : 1, &word);
    if (!error)
        error = rs_ps_name_of(ps, word, token);
    if (error || !is_immediate)
        return error;

    const RsPsObject *value = rs_ps_lookup(ps, *token);
    if (!value)
        return RS_PS_UNDEFINED;
    *token = *value;
    return RS_PS_OK;
}

static RsPsError scan_symbol(RsPs *ps, RsPsStream *stream, size_t length, RsPsObject *token)
{
    RsText symbol = {(const char *)stream->next, length};
    stream->next += length;
    return executable_name(ps, symbol, token);
}

/* A token that starts with "/", "<" or ">", whose meaning depends on the next character. */
static RsPsError scan_pair(RsPs *ps, RsPsStream *stream, RsPsObject *token)
{
    RsPsError error = rs_ps_stream_want(ps, stream, 2);
    if (error)
        return error;

    uint8_t first = *stream->next;
    bool is_doubled = rs_ps_stream_ready(stream) >= 2 && stream->next[1] == first;
    if (first == '/')
        return scan_slash(ps, stream, is_doubled, token);
    if (is_doubled)
        return scan_symbol(ps, stream, 2, token);
    if (first == '<')
        return rs_ps_scan_literal(ps, stream, token);
    stream->next++;
    return RS_PS_SYNTAXERROR;
}

/* Pops the innermost unfinished procedure; its items stay readable above the stack. */
static bool pop_procedure(RsPs *ps, RsPsStream *stream, size_t *length)
{
    stream->open_procedures--;
    for (size_t depth = 0; depth < ps->operands.count; depth++) {
        const RsPsObject *operand = rs_ps_peek(ps, depth);
        if (operand->type == brace.type && operand->length == brace.length) {
            rs_ps_drop(ps, depth + 1);
            *length = depth;
            return true;
        }
    }
    return false;
}

static RsPsError close_procedure(RsPs *ps, RsPsStream *stream, RsPsObject *token)
{
    size_t length;

    stream->next++;
    if (stream->open_procedures == 0 || !pop_procedure(ps, stream, &length))
        return RS_PS_SYNTAXERROR;

    RsPsError error =
        rs_ps_array_of(ps, &ps->operands.items[ps->operands.count + 1], length, token);
    token->flags |= RS_PS_EXECUTABLE | (ps->vm.is_packing ? RS_PS_PACKED | RS_PS_NO_WRITE : 0);
    return error;
}

static RsPsError scan_item(RsPs *ps, RsPsStream *stream, RsPsObject *token, bool *is_sequence)
{
    uint8_t first = *stream->next;

    switch (first) {
    case '{':
        stream->next++;
        stream->open_procedures++;
        *token = brace;
        return RS_PS_OK;
    case '}':
        return close_procedure(ps, stream, token);
    case '(':
        return rs_ps_scan_literal(ps, stream, token);
    case ')':
        stream->next++;
        return RS_PS_SYNTAXERROR;
    case '[':
    case ']':
    case 4:  /* Control-D, which ends a printer's job. */
    case 26: /* Control-Z, which ends a DOS file. */
        return scan_symbol(ps, stream, 1, token);
    case '/':
    case '<':
    case '>':
        return scan_pair(ps, stream, token);
    default:
        if (classes[first] == BINARY)
            return rs_ps_scan_binary(ps, stream, token, is_sequence);
        return scan_word(ps, stream, token);
    }
}

static RsPsError scan_token(RsPs *ps, RsPsStream *stream, RsPsObject *token, RsPsScanned *scanned)
{
    for (;;) {
        bool is_sequence = false;
        RsPsError error = skip_blanks(ps, stream);
        if (error)
            return error;
        if (stream->next == stream->end)
            return stream->open_procedures > 0 ? RS_PS_SYNTAXERROR : RS_PS_OK;

        error = scan_item(ps, stream, token, &is_sequence);
        if (error)
            return error;
        if (stream->open_procedures == 0) {
            *scanned = is_sequence ? RS_PS_SCANNED_SEQUENCE : RS_PS_SCANNED_TOKEN;
            return RS_PS_OK;
        }

        ps->fuel--;
        error = rs_ps_reserve(ps, 1);
        if (error)
            return error;
        rs_ps_push(ps, *token);
    }
}

RsPsError rs_ps_scan(RsPs *ps, RsPsStream *stream, RsPsObject *token, RsPsScanned *scanned)
{
    size_t length;

    *scanned = RS_PS_SCANNED_NOTHING;
    RsPsError error = scan_token(ps, stream, token, scanned);
    if (error && error != RS_PS_WAITING) {
        while (stream->open_procedures > 0 && pop_procedure(ps, stream, &length))
            continue;
        stream->open_procedures = 0;
    }
    return error;
}

RsPsError rs_ps_scan_string(RsPs *ps, RsPsObject *string, RsPsObject *token, RsPsScanned *scanned)
{
    RsPsStream stream = {0};

    rs_ps_stream_set_data(&stream, string->bytes, string->length);
    RsPsError error = rs_ps_scan(ps, &stream, token, scanned);
    size_t left = rs_ps_stream_ready(&stream);
    *string = rs_ps_interval(*string, string->length - left, left);
    return error;
}
