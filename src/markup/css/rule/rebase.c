#include "markup/css/rule/rebase.h"

#include <stdio.h>

#include "core/base/address.h"
#include "markup/css/syntax/token.h"
#include "markup/css/syntax/writer.h"

typedef struct Rebaser {
    RsCssWriter writer;
    RsText folder;
    RsText unwritten; /* The rest of the value. */
} Rebaser;

static bool is_relative(RsText address)
{
    return address.length > 0 && address.data[0] != '#' && address.data[0] != '/' &&
           rs_address_scheme(address).length == 0;
}

/* Percent-encoded, the folder means the same within quotes and without them. */
static void insert_folder(Rebaser *rebaser, const char *place)
{
    RsText before = {rebaser->unwritten.data, (size_t)(place - rebaser->unwritten.data)};
    rs_css_write_text(&rebaser->writer, before);
    rebaser->unwritten = rs_text_after(rebaser->unwritten, before.length);

    for (size_t i = 0; i < rebaser->folder.length; i++) {
        char c = rebaser->folder.data[i], piece[sizeof "%FF"] = {c};
        if (!rs_is_letter(c) && !rs_is_digit(c) && !strchr("/._-", c))
            snprintf(piece, sizeof piece, "%%%02X", (uint8_t)c);
        rs_css_write(&rebaser->writer, piece);
    }
}

/* Within image-set(), a string is an address too. */
static void find_addresses(Rebaser *rebaser, RsText rest, bool is_image_set, int depth)
{
    while (!rs_css_is_end(rest) && depth < RS_CSS_MOST_NESTING) {
        RsText address = {NULL, 0};
        RsToken token = rs_css_take_url(&rest, &address) ? (RsToken){0} : rs_token_take(&rest);
        if (token.kind == RS_TOKEN_FUNCTION)
            find_addresses(rebaser, token.content,
                           rs_keyword_index(token.text, "image-set|-webkit-image-set") == 0,
                           depth + 1);
        else if (token.kind == RS_TOKEN_STRING && is_image_set)
            address = token.text;
        if (is_relative(address))
            insert_folder(rebaser, address.data);
    }
}

bool rs_css_rebase(RsArena *arena, RsText folder, RsText *value)
{
    Rebaser rebaser = {{.arena = arena}, folder, *value};
    if (folder.length > 0)
        find_addresses(&rebaser, *value, false, 0);
    if (rebaser.unwritten.data == value->data)
        return true;

    rs_css_write_text(&rebaser.writer, rebaser.unwritten);
    *value = rs_css_writer_finish(&rebaser.writer, true);
    return value->data != NULL;
}
