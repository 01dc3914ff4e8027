/* No run replaces a file that it reads, or that one of its documents links to. */
#include <stdio.h>
#include <string.h>

#include "cli/shell.h"

/* The photograph a.png is older than a.svg, which would be written over it. link.svg shows it. */
static const char photograph[] =
    "rastrum a.svg -i right; touch -t 200001010000 a.png; cp a.png ../photograph\n"
    "sed s/missing/a/ warn.svg >link.svg; rm bad.svg book.ps\n";

static const char *const threats[] = {
    "cp link.svg a.svg; rastrum a.svg --force -L",
    "cp link.svg a.svg; rastrum . --update --no-files",
    "rastrum a.svg link.svg --force -L -j 1",
    "rastrum link.svg a.svg --force -L -j 1",
    "rastrum . --update -L -j 8",
    "rastrum a.svg link.svg --force --no-files -j 1",
    "rastrum a.svg link.svg --force -j 1",
    "rastrum link.svg -L; rastrum a.svg link.svg --update -L",
    "gzip <link.svg >z.svgz; rastrum a.svg z.svgz --force -j 1 --no-files",
    "iconv -t UTF-16 link.svg >u.svg; rastrum a.svg u.svg --force -j 1 --no-files",
    "ln -s a.png same; sed -i s/a.png/same/ link.svg; rastrum a.svg link.svg --force -j 1 -L",
    "cp a.png p; sed -i 's|<im|<image href=\"p\"/>&|' link.svg; rastrum a.svg link.svg --force -j1",
    "cat link.svg | rastrum a.svg - --allow-dir . -o ./ -j 1",
    "printf '%%!\\n(a.png) (r) file showpage' >p.ps; rastrum a.svg p.ps --allow-dir . --force -j 1",
    "sed -i 's/href=/href = /' link.svg; rastrum a.svg link.svg --force -j 1",
    "sed 's|<r|<style>@import \"a.png\";</style>&|' b.svg >c.svg; rastrum ?.svg --force -j 1",
    "sed 's/blue/url(a.png#b)/' b.svg >c.svg; rastrum ?.svg --force -j 1",
    "mkdir d; sed 's/<image/<mpath/' link.svg >d/l.svg; rastrum d/l.svg --allow-dir . -o a.png",
    "rastrum a.svg -s a.png -o a.png",
};

TEST_EACH(a_file_that_is_needed_is_not_replaced, RS_COUNT(threats))
{
    shell_expect(photograph);
    Run run = shell_run(threats[_i]);
    assert_holds(run.errors, "never replaced");
    ck_assert_int_ne(run.status, 0);
    shell_expect("cmp a.png ../photograph");
}
END_TEST

/* Each is the start and the content of a document that links to a.png without a plain address. */
static const char *const disguises[][2] = {
    {"", "<image width='9' height='9'><set attributeName='href' to='a.png'/></image>"},
    {"", "<rect width='9' height='9' fill='ur&#108;(a.png#b)'/>"},
    {"", "<style>@import url(data:text/css;base64,QGltcG9ydCAnYS5wbmcnOw==);</style>"},
    {"", "<style>.unused { background: image-set('b.gif' 1x, 'a.png' 2x) }</style>"},
    {"", "<style>.unused { fill: url(a\\2e png) }</style>"},
    {"<!DOCTYPE svg [<!ATTLIST image href CDATA 'a.png'>]>", "<image width='9' height='9'/>"},
    {"<!DOCTYPE svg [<!ENTITY u 'url'>]>", "<rect width='9' height='9' fill='&u;(a.png#b)'/>"},
    {"<!DOCTYPE svg [<!ENTITY s 'fill:url(a.png#b)'>]>",
     "<rect width='9' height='9' style='&s;'/>"},
    {"<!DOCTYPE svg [<!ENTITY a 'a.png'>]>", "<image width='9' height='9' href='&a;'/>"},
    {"<!DOCTYPE svg [<!ENTITY h 'href'>]>", "<image><set attributeName='&h;' to='a.png'/></image>"},
};

TEST_EACH(a_link_protects_its_file_however_it_is_spelt, RS_COUNT(disguises))
{
    char text[400];
    shell_expect(photograph);
    snprintf(text, sizeof text,
             "%s<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'>%s</svg>",
             disguises[_i][0], disguises[_i][1]);
    test_write_file("work/c.svg", text, strlen(text));
    assert_holds(shell_run("rastrum a.svg c.svg --force -j 1").errors, "c.svg links to a.png");
    shell_expect("cmp a.png ../photograph");
}
END_TEST

TEST(a_link_protects_only_its_own_file)
{
    shell_expect(photograph);
    shell_expect("echo old >b.png; rastrum b.svg link.svg --force -L");
    assert_pixel(shell_picture("b.png"), 25, 5, 0x0000ffff, 0);
    assert_pixel(shell_picture("link.png"), 4, 4, 0x0000ffff, 0);
}
END_TEST

TEST(the_list_of_inputs_is_not_replaced)
{
    Run run = shell_run("echo a.svg >list; rastrum --files-from list -o list");
    ck_assert_int_eq(run.status, 2);
    ck_assert_str_eq(shell_expect("cat list"), "a.svg\n");
}
END_TEST

TEST_EACH(a_closed_descriptor_lets_no_message_into_a_picture, 2)
{
    char script[300];
    snprintf(script, sizeof script,
             "mkdir in; for i in $(seq 40); do cp warn.svg in/$i.svg; done; rastrum -q warn.svg\n"
             "rastrum -j 4 -v in %s; for i in $(seq 40); do cmp warn.png in/$i.png; done",
             _i ? "<&- >&- 2>&-" : "2>&-");
    shell_expect(script);
    ck_assert_int_eq(shell_run("rastrum a.svg -o - >&-").status, 1);
    assert_holds(shell_run("rastrum - -o o.png <&-").errors, "cannot read");
}
END_TEST
