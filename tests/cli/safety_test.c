/* The promises of docs/safety.md, from the document to the exit status. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli/shell.h"

/* For the scripts: "svg CONTENT" and "eps PROGRAM" print a document of 8 x 8, and "chain N TEXT"
 * prints TEXT N times, with its number for "@" and the next number for "+". */
static const char prelude[] =
    "svg() { echo \"<svg xmlns='http://www.w3.org/2000/svg' width='8' height='8'>$1</svg>\"; }\n"
    "eps() { printf '%%!PS-Adobe-3.0 EPSF-3.0\\n%%%%BoundingBox: 0 0 8 8\\n%s\\n' \"$1\"; }\n"
    "chain() { awk -v n=\"$1\" -v text=\"$2\" 'BEGIN { for (i = 0; i < n; i++) {\n"
    "    link = text; gsub(/@/, i, link); gsub(/[+]/, i + 1, link); printf \"%s\", link } }'; }\n"
    "box=\"<rect width='8' height='8'\"\n";

RS_PRINTF(1, 2) static Run run_script(const char *format, ...)
{
    char script[2048];
    size_t length = (size_t)snprintf(script, sizeof script, "%s", prelude);
    va_list arguments;
    va_start(arguments, format);
    ck_assert_int_lt(vsnprintf(script + length, sizeof script - length, format, arguments),
                     (int)(sizeof script - length));
    va_end(arguments);
    return shell_run(script);
}

#define TWICE(text) text text
#define COPIES(shared, content)                \
    "svg \"<defs>" shared "<g id='e'>" content \
    "</g></defs>$(chain 99 \"<use href='#e' font-size='+'/>\")\""
#define SAMPLE(name) "cat \"$RASTRUM_SOURCE_DIR/samples/" name "\""

/* Forty doublings would never end, so these can only pass by being refused early. */
static const struct {
    const char *limit, *document;
} excesses[] = {
    {"input=1K", "svg \"$(chain 999 '<g/>')\" | gzip"},
    {"input=1K", "chain 999 'g{}' >s.css; svg '<style>@import \"s.css\";</style>'"},
    {"pixels=799", "rastrum a.svg; svg \"<image href='a.png'/>\""},
    {"memory=2M", "eps '{gsave} loop'"},
    {"elements=9999", "svg \"$(chain 40 \"<g id='e@'>" TWICE("<use href='#e+'/>") "</g>\")\""},
    {"elements=9999", "svg \"$(chain 40 \"<pattern id='e@' width='1' height='1'>" TWICE(
                          "$box fill='url(#e+)'/>") "</pattern>\")$box fill='url(#e0)'/>\""},
    {"elements=9999", "svg \"$(chain 40 \"<mask id='e@'>" TWICE(
                          "$box mask='url(#e+)'/>") "</mask>\")$box mask='url(#e0)'/>\""},
    {"elements=9999", "line() { echo \"<path d='M0 0h1h1h1' marker-mid='url(#e$1)'/>\"; }\n"
                      "svg \"$(chain 40 \"<marker id='e@'>$(line +)</marker>\")$(line 0)\""},
    {"elements=9999",
     "svg \"$(chain 40 \"<filter id='e@'>" TWICE(
         "<feImage href='#r@'/>") "</filter>$box id='r@' filter='url(#e+)'/>\")\""},
    {"elements=999", "svg \"<style>g:nth-child(2n of g){fill:red}</style>$(chain 900 '<g/>')\""},
    {"elements=999",
     "svg \"<path d='M0 4$(chain 900 h8h-8)' stroke='red' stroke-dasharray='2'/>\""},
    {"elements=999", "eps '{0 0 1 1 rectfill} loop'"},
    {"depth=99", "svg \"$(chain 100 \"<use id='e@' href='#e+'/>\")\""},
    {"steps=9999", "eps '{} loop'"},
    {"pages=2", "cat book.ps"},
    {"work=999", "svg \"$(chain 999 \"$box opacity='.5'/>\")\""},
    /* These draw next to nothing, but read or measure something long in each of 99 copies. */
    {"work=1M", COPIES("", "$box x='$(chain 9999 ' ')1'/>")},
    {"work=1M", COPIES("<style>rect{stroke-dasharray:$(chain 999 '1em ')}</style>", "$box/>")},
    {"work=1M", COPIES("", "<switch>$(chain 999 \"<g systemLanguage='zz'/>\")</switch>")},
    {"work=1M",
     COPIES("<path id='p' d='M0 0$(chain 99 h1)'/>", "$box style='offset-path:url(#p)'/>")},
    {"work=1M",
     COPIES("", "<foreignObject width='8' height='8'><p>$(chain 999 ' ')</p></foreignObject>")},
    {"work=1M", "svg \"<linearGradient id='g'>$(chain 2000 '<stop/>')</linearGradient>"
                "$(chain 999 \"$box fill='url(#g)'/>\")\""},
    {"pages=2", "cat book.pdf"},
    {"steps=99", SAMPLE("balloons.pdf")},
    {"steps=99", SAMPLE("balloons.pdf") " | sed /^xref/,/^trailer/d"},
    {"memory=8K", SAMPLE("balloons.pdf")},
    {"elements=5", SAMPLE("chart.emf")},
    {"memory=8K", SAMPLE("chart.emf")},
    {"seconds=0.1", "svg \"<filter id='f'><feTurbulence baseFrequency='9'/></filter>"
                    "$(chain 9999 \"$box filter='url(#f)'/>\")\" | sed s/8/8000/g"},
};

TEST_EACH(a_limit_is_named_when_it_is_reached, RS_COUNT(excesses))
{
    const char *limit = excesses[_i].limit;
    shell_write_pdf("book.pdf", 3, "", shell_book_pages);
    Run run = run_script("(%s) >in; rastrum in -L --limit work=none --limit %s -o out.png",
                         excesses[_i].document, limit);

    char advice[40];
    (void)snprintf(advice, sizeof advice, "--limit %.*s=", (int)strcspn(limit, "="), limit);
    assert_holds(run.errors, advice);
    ck_assert_int_eq(run.status, 3);
    ck_assert_ptr_null(strstr(shell_new_files(), "out.png"));
}
END_TEST

TEST(a_very_long_animation_meets_the_limit_on_pages)
{
    Run run = run_script("svg \"$box><animate attributeName='x' to='8' dur='1e7s'/></rect>\" >in\n"
                         "rastrum in --animate -o out.gif");
    assert_holds(run.errors, "--limit pages=");
    ck_assert_int_eq(run.status, 3);
    ck_assert_ptr_null(strstr(shell_new_files(), "out.gif"));
}
END_TEST

/* Each comes near to the default limit on depth, and paints the middle black. */
static const char *const nestings[] = {
    "$(chain 1000 \"<g filter='contrast(2)'>\")$box/>$(chain 1000 '</g>')",
    "$(chain 1000 \"<svg style='mix-blend-mode:darken'>\")$box/>$(chain 1000 '</svg>')",
    "<defs>$(chain 1000 \"<use id='e@' href='#e+'/>\")$box id='e1000'/></defs><use href='#e0'/>",
    "$(chain 500 \"<mask id='e@'>$box fill='white' mask='url(#e+)'/></mask>\")$box "
    "mask='url(#e0)'/>",
    "$(chain 500 \"<pattern id='e@' width='1' height='1'>$box fill='url(#e+) black'/></pattern>\")"
    "$box fill='url(#e0)'/>",
    "$box/><text>$(chain 1000 '<tspan>a')$(chain 1000 '</tspan>')</text>",
    "$box/><foreignObject width='8' height='8'><div xmlns='http://www.w3.org/1999/xhtml'>"
    "$(chain 1000 \"<b style='display:inline-block'>a\")$(chain 1000 '</b>')</div></foreignObject>",
};

/* One file is converted on the main thread, and a batch on the program's own threads. */
TEST_EACH(the_deepest_nesting_fits_the_stack, RS_COUNT(nestings))
{
    Run run = run_script("svg \"%s\" >c.svg; cp c.svg d.svg; ulimit -s 8192\n"
                         "(ulimit -s 256; rastrum c.svg -j 1 -o small.png)\n"
                         "rastrum c.svg -o out.png; rastrum -j 2 c.svg d.svg",
                         nestings[_i]);
    ck_assert_msg(run.status == 0, "%.900s", run.errors);
    assert_pixel(shell_picture("out.png"), 4, 4, 0x000000ff, 0);
    assert_pixel(shell_picture("d.png"), 4, 4, 0x000000ff, 0);
    assert_pixel(shell_picture("small.png"), 4, 4, 0x000000ff, 0);
}
END_TEST

/* Each makes the middle blue if it can read a file in the folder $at. */
static const char *const readers[] = {
    "svg \"<image href='$at/blue.png' width='8' height='8'/>\"",
    "svg \"<image href='$at/blue.svg' width='8' height='8'/>\"",
    "svg \"<use href='$at/blue.svg#b'/>\"",
    "svg \"<filter id='f'><feImage href='$at/blue.png'/></filter>$box filter='url(#f)'/>\"",
    "svg \"<style>@import '$at/blue.css';</style>$box/>\"",
    "echo \"<?xml-stylesheet type='text/css' href='$at/blue.css'?>\"; svg \"$box/>\"",
    "eps \"{($at/blue.ps) run} stopped\"",
    "eps \"{($at/blue.ps) (r) file cvx exec} stopped\"",
};

static const char *const ways_out[] = {"../secret", "$PWD/secret", "link", "../in/../secret"};

static void make_secrets(void)
{
    Run run = run_script("mkdir in secret; ln -s ../secret in/link; cd secret\n"
                         "svg \"$box id='b' fill='blue'/>\" >blue.svg; rastrum blue.svg\n"
                         "echo 'rect { fill: blue }' >blue.css\n"
                         "echo '0 0 1 setrgbcolor 0 0 8 8 rectfill' >blue.ps\n"
                         "echo junk >font.ttf");
    ck_assert_msg(run.status == 0, "%.900s", run.errors);
}

TEST_EACH(no_reader_leaves_the_allowed_folders, RS_COUNT(readers))
{
    make_secrets();
    for (size_t i = 0; i < RS_COUNT(ways_out); i++) {
        Run run = run_script("at=%s; (%s) >in/file\n"
                             "rastrum in/file -b black --allow-dir in -o shut.png\n"
                             "rastrum in/file --allow-dir in --allow-dir secret -o open.png",
                             ways_out[i], readers[_i]);
        ck_assert_msg(run.status == 0, "%.900s", run.errors);
        assert_pixel(shell_picture("shut.png"), 4, 4, 0x000000ff, 0);
        assert_pixel(shell_picture("open.png"), 4, 4, 0x0000ffff, 0);
    }
}
END_TEST

TEST(a_font_is_not_read_from_outside)
{
    make_secrets();
    Run run =
        run_script("svg '<style>@font-face { font-family: f; src: url(link/font.ttf) }"
                   "</style><text font-family=\"f\">a</text>' >in/a.svg; rastrum in/a.svg -L");
    assert_holds(run.errors, "outside the allowed folders");
    run = shell_run("rastrum in/a.svg --force --allow-dir secret");
    assert_holds(run.errors, "unknown format");
}
END_TEST

TEST(an_external_entity_is_never_read)
{
    Run run =
        run_script("echo \"$box fill='blue'/>\" >part\n"
                   "echo \"<!ENTITY e '&outer;'>\" >names.dtd\n"
                   "(echo '<!DOCTYPE svg SYSTEM \"names.dtd\" [<!ENTITY outer SYSTEM \"part\">'\n"
                   " echo '<!ENTITY %% p SYSTEM \"names.dtd\">%%p;]>'; svg '&outer;&e;') >c.svg\n"
                   "rastrum c.svg --allow-dir .");
    assert_holds(run.errors, "'outer' is not read");
    assert_pixel(shell_picture("c.png"), 4, 4, 0, 0);
}
END_TEST

static const char *const changes[] = {"(new) (w) file", "(a.svg) (a) file", "(a.svg) (r+) file",
                                      "(a.svg) deletefile", "(a.svg) (new) renamefile"};

TEST_EACH(postscript_changes_no_file, RS_COUNT(changes))
{
    Run run = run_script("eps '%s' | rastrum - --allow-dir . -o out.png", changes[_i]);
    assert_holds(run.errors, "invalidfileaccess");
    ck_assert_str_eq(shell_new_files(), "");
    shell_expect("cmp a.svg b.svg");
}
END_TEST
