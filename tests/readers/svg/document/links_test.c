#include "readers/svg/document/links.h"
#include "readers/svg/document/source.h"

#include "support/test.h"

static RsStatus note(void *paths, const char *path)
{
    bool is_added = rs_buffer_append(test_context(), paths, path, strlen(path)) &&
                    rs_buffer_append(test_context(), paths, " ", 1);
    return is_added ? RS_OK : RS_ERROR_MEMORY;
}

TEST(links_are_noted_even_where_nothing_is_drawn)
{
    RsText text = rs_text(
        "<?xml-stylesheet href='f.css' media='print'?><svg><defs><image href='a.png'/>"
        "<rect fill='url(b.svg#p)' stroke='url(#own)' style='mask: URL( \"c.png\" )'/></defs>"
        "<a href='page.png'/><use href='#own'/><image href='data:,x'>"
        "<animate attributeName='href' values='d.png; e.png' begin='click'/></image>"
        "<style media='print'>@import 'g.css'; .unused { background: url(h.png) }</style></svg>");
    RsSvgSource source = {0};
    RsBuffer paths = {0};
    assert_ok(rs_svg_source_parse(test_context(), text, NULL, &(RsReadSettings){0}, &source));
    assert_ok(rs_svg_note_links(test_context(), source.xml,
                                &(RsPolicy){.note = note, .self = &paths}, "/t/main.svg"));
    ck_assert(rs_buffer_append(test_context(), &paths, "", 1));
    ck_assert_str_eq((const char *)paths.items,
                     "/t/a.png /t/b.svg /t/c.png /t/d.png /t/e.png /t/f.css /t/g.css /t/h.png ");
    rs_free(paths.items);
    rs_svg_source_release(&source);
}
END_TEST
