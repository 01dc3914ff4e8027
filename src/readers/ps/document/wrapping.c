#include "readers/ps/document/wrapping.h"

#include "core/base/bytes.h"
#include "core/base/scalar.h"

#define DOS_MAGIC "\xc5\xd0\xd3\xc6"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define EXIT_LANGUAGE "\033%-12345X"
#define BINARY_PROTOCOL "\001M"

enum { DOS_HEADER_SIZE = 30, END_OF_JOB = 4, END_OF_DOS_TEXT = 26, SNIFF_SIZE = 1024 };

static bool skip_prefix(RsText *text, const char *prefix)
{
    if (!rs_text_starts_with(*text, prefix))
        return false;
    *text = rs_text_after(*text, strlen(prefix));
    return true;
}

static bool is_padding(char c)
{
    return rs_is_space(c) || c == END_OF_JOB || c == END_OF_DOS_TEXT || c == '\0';
}

static RsText skip_preamble(RsText text)
{
    while (text.length > 0) {
        if (is_padding(text.data[0]))
            text = rs_text_after(text, 1);
        else if (rs_text_starts_with(text, "@PJL"))
            rs_text_split(&text, '\n');
        else if (!skip_prefix(&text, EXIT_LANGUAGE) && !skip_prefix(&text, BYTE_ORDER_MARK) &&
                 !skip_prefix(&text, BINARY_PROTOCOL) && !skip_prefix(&text, "\033E"))
            break;
    }
    return text;
}

static RsText cut_postamble(RsText text)
{
    size_t start = text.length > SNIFF_SIZE ? text.length - SNIFF_SIZE : 0;
    const char *leave =
        memmem(text.data + start, text.length - start, EXIT_LANGUAGE, strlen(EXIT_LANGUAGE));
    if (leave)
        text.length = (size_t)(leave - text.data);

    /* Padding counts only after a line's end: binary data may finish with the same bytes. */
    size_t end = text.length;
    for (size_t i = end; i > 0 && is_padding(text.data[i - 1]); i--) {
        if (text.data[i - 1] == '\n' || text.data[i - 1] == '\r')
            end = i;
    }
    return (RsText){text.data, end};
}

bool rs_ps_looks_like_program(RsText source)
{
    if (rs_text_starts_with(source, DOS_MAGIC))
        return true;

    RsText text = skip_preamble(source);
    if (text.length == 0 || text.data[0] == '<' || rs_text_starts_with(text, "%PDF"))
        return false;
    if (text.data[0] == '%')
        return true;

    /* Programs written by hand often start with no comment at all. */
    bool is_binary = memchr(text.data, '\0', rs_min_size(text.length, SNIFF_SIZE));
    return !is_binary && (rs_ps_text_holds(text, "showpage") || rs_ps_text_holds(text, " moveto"));
}

static RsStatus skip_dos_header(RsContext *context, RsText *text)
{
    if (text->length < DOS_HEADER_SIZE)
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "the EPS header is cut short");

    size_t offset = rs_get_unsigned((const uint8_t *)text->data + 4, 4, false);
    size_t length = rs_get_unsigned((const uint8_t *)text->data + 8, 4, false);
    if (offset > text->length || length > text->length - offset)
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE,
                       "the file is shorter than its EPS header says");
    *text = (RsText){text->data + offset, length};
    return RS_OK;
}

RsStatus rs_ps_unwrap(RsContext *context, RsText source, RsText *program, int *first_line)
{
    if (rs_text_starts_with(source, DOS_MAGIC) && skip_dos_header(context, &source) != RS_OK)
        return rs_context_status(context);

    RsText text = skip_preamble(source);
    *first_line = 1;
    for (const char *c = source.data; c < text.data && *first_line < INT32_MAX; c++)
        *first_line += *c == '\n' || (*c == '\r' && (c + 1 == text.data || c[1] != '\n'));
    *program = text.length > 0 ? cut_postamble(text) : text;
    return RS_OK;
}
