#include "cli/plan/glance.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool follows(const char *markup, const char *at, const char *word)
{
    size_t length = strlen(word);
    while (at > markup && isspace((unsigned char)at[-1]))
        at--;
    return (size_t)(at - markup) >= length && (at[-1] | ' ') == word[length - 1] &&
           strncasecmp(at - length, word, length) == 0;
}

static bool starts_with(const char *text, const char *word)
{
    return strncasecmp(text, word, strlen(word)) == 0;
}

static bool starts_with_any(const char *text, const char *const *words)
{
    while (*words && !starts_with(text, *words))
        words++;
    return *words;
}

/* Embedded SVG and CSS may have links of their own. */
static bool may_lead_to_file(const char *address)
{
    static const char *const harmless[] = {"#",         "data:image/png", "data:image/jp",
                                           "data:font", "data:image/gif", "data:image/webp",
                                           NULL};
    return !starts_with_any(address + strspn(address, "\"' \t\r\n"), harmless);
}

/* Illustrator keeps its styles in entities. One that is a whole value joins with nothing, and its
 * text is searched where it is declared. */
static bool is_whole_value(const char *markup, const char *reference)
{
    const char *end = reference + 1;
    while (isalnum((unsigned char)*end) || *end == '_')
        end++;
    return reference - markup >= 2 && reference[-2] == '=' && strchr("\"'", reference[-1]) &&
           end[0] == ';' && end[1] == reference[-1];
}

/* Whether the character at `at` may belong to a link, or to a spelling that could hide one. */
static bool is_suspect(const char *markup, const char *at)
{
    static const char *const plain_references[] = {"&amp;",  "&lt;",  "&gt;",  "&quot;",
                                                   "&apos;", "&#10;", "&#xa;", NULL};
    switch (*at) {
    case '=':
        if (follows(markup, at, "attributeName"))
            return memmem(at, strnlen(at, 40), "href", strlen("href")) ||
                   memchr(at, '&', strnlen(at, 3));
        return (follows(markup, at, "href") || follows(markup, at, "src")) &&
               may_lead_to_file(at + 1);
    case '(':
        return follows(markup, at, "url")
                   ? may_lead_to_file(at + 1)
                   : follows(markup, at, "image-set") || follows(markup, at, "image");
    case '@':
        return starts_with(at, "@import");
    case '&':
        return !starts_with_any(at, plain_references) && !is_whole_value(markup, at);
    case '!':
        return starts_with(at, "!ATTLIST") ||
               (starts_with(at, "!ENTITY") && at[strspn(at, "!ENTITY \t\r\n")] == '%');
    default: /* An escape, of CSS or of ISO 2022. */
        return true;
    }
}

/* Markup without a plain "svg" tag is in some encoding that cannot be searched. */
static bool may_have_address(const char *markup)
{
    for (const char *at = markup; (at = strpbrk(at, "=(@&!\\\x1b")); at++)
        if (is_suspect(markup, at))
            return true;
    return !strstr(markup, "<svg");
}

static bool markup_may_link(FILE *file)
{
    char *markup = NULL;
    size_t capacity = 0;

    /* A NUL comes early in gzip and in UTF-16, which are not searched. */
    bool may_link =
        getdelim(&markup, &capacity, '\0', file) < 0 || !feof(file) || may_have_address(markup);
    free(markup);
    return may_link;
}

bool glance_may_link(const char *path, bool are_files_allowed)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return true;
    char buffer[1 << 16];
    setvbuf(file, buffer, _IOFBF, sizeof buffer);

    /* What starts so is PDF or a metafile, which have no links, or PostScript, which has only those
     * that it is allowed to follow. */
    int first = ungetc(fgetc(file), file);
    bool is_markup = first == EOF || !strchr("%\x01\x02\x04\x1b\xc5\xd7", first);
    bool may_link = is_markup ? markup_may_link(file) : are_files_allowed;
    fclose(file);
    return may_link;
}
