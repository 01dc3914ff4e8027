#include "markup/css/syntax/token.h"

#include "core/base/cursor.h"
#include "core/base/escape.h"
#include "core/base/number.h"
#include "core/base/scalar.h"

enum { TRACKED_BRACKETS = 64 };

static char char_at(RsText text, size_t index)
{
    return index < text.length ? text.data[index] : '\0';
}

/* Returns whether there was any white space. */
static bool skip_filler(RsText *rest)
{
    bool has_space = false;
    while (rest->length > 0) {
        if (rs_is_space(rest->data[0])) {
            has_space = true;
            *rest = rs_text_after(*rest, 1);
        } else if (rest->data[0] == '/' && char_at(*rest, 1) == '*') {
            const char *end = memmem(rest->data + 2, rest->length - 2, "*/", 2);
            *rest = rs_text_after(*rest, end ? (size_t)(end + 2 - rest->data) : rest->length);
        } else {
            break;
        }
    }
    return has_space;
}

static bool is_name_start(char c)
{
    return rs_is_letter(c) || c == '_' || c == '\\' || (c & 0x80);
}

static bool is_name_part(char c)
{
    return is_name_start(c) || rs_is_digit(c) || c == '-';
}

static bool starts_word(RsText text)
{
    char first = char_at(text, 0), second = char_at(text, 1);
    return is_name_start(first) || (first == '-' && (is_name_start(second) || second == '-'));
}

static RsText take_name(RsText *rest)
{
    RsText cursor = *rest;
    while (is_name_part(char_at(cursor, 0))) {
        if (cursor.data[0] == '\\')
            rs_escape_take(&cursor);
        else
            cursor = rs_text_after(cursor, 1);
    }
    RsText name = rs_text_before(*rest, cursor);
    *rest = cursor;
    return name;
}

static void scan_string(RsText *rest, RsToken *token)
{
    char quote = rest->data[0];
    RsText inside = rs_text_after(*rest, 1), cursor = inside;
    while (cursor.length > 0 && cursor.data[0] != quote && cursor.data[0] != '\n') {
        if (cursor.data[0] == '\\')
            rs_escape_take(&cursor);
        else
            cursor = rs_text_after(cursor, 1);
    }
    token->text = rs_text_before(inside, cursor);
    token->kind = char_at(cursor, 0) == '\n' ? RS_TOKEN_BAD : RS_TOKEN_STRING;
    *rest = rs_text_after(cursor, cursor.length > 0);
}

/* More lenient than the standard: base64 is often broken into lines. */
static void scan_url(RsText *rest, RsToken *token)
{
    size_t length = 0;
    while (length < rest->length && rest->data[length] != ')')
        length += rest->data[length] == '\\' ? 2 : 1;

    RsCursor cursor = rs_cursor(*rest);
    token->kind = RS_TOKEN_URL;
    token->text = rs_text_trim(rs_cursor_take(&cursor, length));
    rs_cursor_skip(&cursor, 1);
    *rest = cursor.rest;
}

static void scan_word(RsText *rest, RsToken *token)
{
    token->text = take_name(rest);
    token->kind = RS_TOKEN_WORD;
    if (char_at(*rest, 0) != '(')
        return;
    *rest = rs_text_after(*rest, 1);
    token->kind = RS_TOKEN_FUNCTION;
    if (!rs_text_is_folded(token->text, "url"))
        return;
    *rest = rs_text_skip_space(*rest);
    if (char_at(*rest, 0) != '"' && char_at(*rest, 0) != '\'')
        scan_url(rest, token);
}

static void scan_unit(RsText *rest, RsToken *token)
{
    token->kind = RS_TOKEN_NUMBER;
    if (char_at(*rest, 0) == '%') {
        token->kind = RS_TOKEN_PERCENTAGE;
        *rest = rs_text_after(*rest, 1);
    } else if (starts_word(*rest)) {
        token->kind = RS_TOKEN_DIMENSION;
        token->text = take_name(rest);
    }
}

/* Stops after the bracket that opens a function or block. */
static RsToken scan(RsText *rest)
{
    RsToken token = {.follows_space = skip_filler(rest)};
    token.start = rest->data;
    if (rest->length == 0)
        return token;

    char first = rest->data[0];
    if (starts_word(*rest)) {
        scan_word(rest, &token);
    } else if (rs_number_take(rest, &token.number)) {
        scan_unit(rest, &token);
    } else if (first == '"' || first == '\'') {
        scan_string(rest, &token);
    } else if ((first == '#' || first == '@') && is_name_part(char_at(*rest, 1))) {
        *rest = rs_text_after(*rest, 1);
        token.kind = first == '#' ? RS_TOKEN_HASH : RS_TOKEN_AT_WORD;
        token.text = take_name(rest);
    } else {
        *rest = rs_text_after(*rest, 1);
        token.kind =
            first == '(' || first == '[' || first == '{' ? RS_TOKEN_BLOCK : RS_TOKEN_SYMBOL;
        token.symbol = first;
    }
    return token;
}

static bool is_opening(const RsToken *token)
{
    return token->kind == RS_TOKEN_FUNCTION || token->kind == RS_TOKEN_BLOCK;
}

static char closer_of(const RsToken *token)
{
    return (char)(token->symbol == '{' ? '}' : token->symbol == '[' ? ']' : ')');
}

/* Beyond the tracked depth any closing bracket will do, since nothing so deep is ever used. */
static RsText take_content(RsText *rest, char closer)
{
    const char *start = rest->data;
    char closers[TRACKED_BRACKETS];
    closers[0] = closer;
    for (size_t depth = 1;;) {
        RsToken token = scan(rest);
        char symbol = token.symbol;
        if (is_opening(&token)) {
            if (depth < TRACKED_BRACKETS)
                closers[depth] = closer_of(&token);
            depth++;
        } else if (symbol == ')' || symbol == ']' || symbol == '}') {
            depth -= depth > TRACKED_BRACKETS || symbol == closers[depth - 1];
        }
        if (depth == 0 || token.kind == RS_TOKEN_END)
            return (RsText){start, (size_t)(token.start - start)};
    }
}

RsToken rs_token_take(RsText *rest)
{
    RsToken token = scan(rest);
    if (is_opening(&token))
        token.content = take_content(rest, closer_of(&token));
    return token;
}

bool rs_css_is_end(RsText rest)
{
    skip_filler(&rest);
    return rest.length == 0;
}

bool rs_css_take_symbol(RsText *rest, char symbol)
{
    RsText after = *rest;
    skip_filler(&after);
    if (char_at(after, 0) != symbol)
        return false;
    *rest = rs_text_after(after, 1);
    return true;
}

RsText rs_take_list_word(RsText *list)
{
    *list = rs_text_trim(*list);
    RsText word = {list->data, 0};
    while (word.length < list->length && !rs_is_space(word.data[word.length]))
        word.length++;
    *list = rs_text_after(*list, word.length);
    return word;
}

int rs_keyword_index(RsText word, const char *keywords)
{
    for (int index = 0; *keywords;) {
        size_t length = 0;
        while (keywords[length] && keywords[length] != ' ' && keywords[length] != '|')
            length++;
        if (length == word.length && rs_text_equals_folded(word, (RsText){keywords, length}))
            return index;
        index += keywords[length] == ' ';
        keywords += length + (keywords[length] != '\0');
    }
    return -1;
}

RsText rs_keyword_at(const char *keywords, int index)
{
    RsText rest = rs_text(keywords ? keywords : "");
    for (; index > 0; index--)
        rs_text_split(&rest, ' ');
    rest = rs_text_split(&rest, ' ');
    return rs_text_split(&rest, '|');
}

int rs_css_take_keyword(RsText *rest, const char *keywords)
{
    RsText after = *rest;
    skip_filler(&after);
    if (!starts_word(after))
        return -1;
    RsText word = take_name(&after);
    int index = char_at(after, 0) == '(' ? -1 : rs_keyword_index(word, keywords);
    if (index >= 0)
        *rest = after;
    return index;
}

bool rs_css_take_url(RsText *rest, RsText *address)
{
    RsText after = *rest;
    RsToken token = rs_token_take(&after);
    if (rs_token_is_function(&token, "url")) {
        RsText content = token.content;
        token = rs_token_take(&content);
        if (token.kind != RS_TOKEN_STRING || !rs_css_is_end(content))
            return false;
    } else if (token.kind != RS_TOKEN_URL) {
        return false;
    }
    *address = rs_text_trim(token.text);
    *rest = after;
    return true;
}

RsText rs_css_split(RsText *rest, char separator)
{
    const char *start = rest->data;
    RsToken token;
    do
        token = rs_token_take(rest);
    while (token.kind != RS_TOKEN_END && token.symbol != separator);
    return (RsText){start, (size_t)(token.start - start)};
}

RsText rs_css_unescape(RsArena *arena, RsText text)
{
    if (text.length == 0 || !memchr(text.data, '\\', text.length))
        return (RsText){rs_arena_string(arena, text.data, text.length), text.length};

    /* At worst, a backslash and one more byte become the replacement character. */
    char *copy = rs_arena_alloc(arena, text.length + 1, 2);
    size_t length = 0;
    while (copy && text.length > 0) {
        if (text.data[0] != '\\') {
            copy[length++] = text.data[0];
            text = rs_text_after(text, 1);
            continue;
        }
        uint32_t character = rs_escape_take(&text);
        if (character != 0)
            length += rs_utf8_encode(character, copy + length);
    }
    return (RsText){copy, length};
}
