/* What each option does to the picture, and how wrong usage is answered. */
#include <stdio.h>
#include <string.h>

#include "cli/shell.h"
#include "core/base/sanitizer.h"

#define BLACK 0x000000ff
#define WHITE 0xffffffff
#define RED 0xff0000ff
#define LIME 0x00ff00ff
#define BLUE 0x0000ffff

static const PictureCase pictures[] = {
    {"rastrum a.svg o.png", 40, 20, 10, 5, BLACK},
    {"rastrum - <a.svg >o.png", 40, 20, 9, 5, 0},
    {"cat a.svg | rastrum -w 80 >o.png", 80, 40, 20, 10, BLACK},
    {"POSIXLY_CORRECT=1 rastrum a.svg -w 80 o.png", 80, 40, 20, 10, BLACK},
    {"gzip <a.svg | rastrum -oo.png -", 40, 20, 25, 5, BLUE},
    {"cp a.svg ./-x.svg; rastrum -qw80 --output=o.png -- -x.svg", 80, 40, 20, 10, BLACK},
    {"rastrum a.svg -h 10 -o o.png", 20, 10, 5, 3, BLACK},
    {"rastrum a.svg -w 80 -h 80 -o o.png", 80, 40, 20, 10, BLACK},
    {"rastrum a.svg -w 80 -h 80 --fit PAD -o o.png", 80, 80, 20, 30, BLACK},
    {"rastrum a.svg -w 20 -h 20 --fit cover -o o.png", 20, 20, 15, 5, BLUE},
    {"rastrum a.svg -w 40 -h 80 --fit stretch -o o.png", 40, 80, 10, 59, BLACK},
    {"rastrum a.svg -z 1.5 -d 192 -o o.png", 120, 60, 30, 15, BLACK},
    {"rastrum a.svg -z 1.0002 -o o.png", 40, 20, 12, 12, BLACK},
    {"rastrum a.svg -z 1.01 -o o.png", 41, 21, 12, 12, BLACK},
    {"rastrum a.svg -w 80 -d 300 -o o.png", 80, 40, 20, 10, BLACK},
    {"rastrum a.svg --rotate 90 -o o.png", 20, 40, 5, 34, BLUE},
    {"rastrum a.svg --rotate 270 -w 40 -o o.png", 40, 80, 10, 10, BLUE},
    {"rastrum a.svg --area drawing --margin 2 -o o.png", 29, 14, 2, 2, BLACK},
    {"rastrum a.svg -w 90 --margin 5 -o o.png", 90, 50, 25, 15, BLACK},
    {"sed 's/x=.25./x=\"35\"/' a.svg | rastrum - --margin 5 >o.png", 50, 30, 45, 15, 0},
    {"rastrum a.svg -w 1in -d 80 -o o.png", 80, 40, 20, 10, BLACK},
    {"rastrum a.svg -w 89mm -d 600 -o o.png", 2102, 1051, 600, 300, BLACK},
    {"rastrum a.svg -h 2.54CM --margin 9pt -d 80 -o o.png", 140, 80, 40, 25, BLACK},
    {"rastrum a.svg -w 100 --margin 10% -o o.png", 100, 60, 30, 20, BLACK},
    {"rastrum a.svg --margin 10% -o o.png", 50, 30, 15, 10, BLACK},
    {"rastrum a.svg --rotate 90 -w 40 --margin 12.5% o.png", 40, 64, 20, 44, BLUE},
    {"rastrum a.svg -d 192x96 -o o.png", 80, 20, 50, 5, BLUE},
    {"rastrum a.svg -d 192x96 --rotate 90 -o o.png", 40, 40, 10, 34, BLUE},
    {"rastrum a.svg -d 200X100 -w 80 -o o.png", 80, 20, 50, 5, BLUE},
    {"rastrum a.svg --mirror -o o.png", 40, 20, 5, 5, BLUE},
    {"rastrum a.svg --mirror --rotate 90 -o o.png", 20, 40, 5, 5, BLUE},
    {"rastrum a.svg --area ink -b white -o o.png", 25, 10, 24, 9, BLUE},
    {"rastrum layers.svg --area ink -z 2 -o o.png", 40, 40, 0, 0, BLUE},
    {"rastrum layers.svg --area ink -w 90 --margin 5 o.png", 90, 90, 84, 84, BLUE},
    {"rastrum a.svg --effect invert -o o.png", 40, 20, 25, 5, 0xffff00ff},
    {"rastrum a.svg -z .5 --effect tint:red -o o.png", 20, 10, 12, 4, 0xff000080},
    {"rastrum a.svg --effect tint:red -b lime -o o.png", 40, 20, 0, 0, LIME},
    {"rastrum a.svg --effect tint:red -b lime -o o.png", 40, 20, 25, 5, RED},
    {"rastrum a.svg -i right -o o.png", 10, 10, 0, 0, BLUE},
    {"rastrum a.svg --region 15,5,99,10 -o o.png", 25, 10, 10, 0, BLUE},
    {"rastrum a.svg -b 'rgb(255 0 0)' -o o.png", 40, 20, 0, 0, RED},
    {"rastrum a.svg --pixels rgb -o o.png", 40, 20, 0, 0, WHITE},
    {"rastrum a.svg --pixels gray --compression small -o o.png", 40, 20, 25, 5, 0x121212ff},
    {"rastrum a.svg --color lime -o o.png", 40, 20, 10, 5, LIME},
    {"echo '#right { fill: red !important }' >s; rastrum a.svg -s s o.png", 40, 20, 25, 5, RED},
    {"sed 's/blue/light-dark(blue,red)/' a.svg | rastrum - --color-scheme dark >o.png", 40, 20, 25,
     5, RED},
    {"sed 's/id=.right./systemLanguage=\"de\"/' a.svg | rastrum - -l fr,de >o.png", 40, 20, 25, 5,
     BLUE},
    {"rastrum a.svg -z 1.04 --antialias none -o o.png", 42, 21, 10, 10, BLACK},
    {"rastrum a.svg --clip M0,0H15V20H0Z -o o.png", 40, 20, 16, 10, 0},
    {"rastrum a.svg -z 2 --flood 12,7=red --flood 12,7=lime -o o.png", 80, 40, 39, 29, LIME},
    {"rastrum a.svg --boundary-fill 0,0=red:blue -o o.png", 40, 20, 12, 7, RED},
    {"rastrum a.svg --effect kernel:3x1:1,0,1 --effect blur:0 o.png", 40, 20, 9, 10, 0x00000080},
    {"rastrum layers.svg --layers land,water -o o.png", 40, 20, 10, 10, BLUE},
    {"rastrum layers.svg --layers '../x\\,y' -o o.png", 40, 20, 1, 1, RED},
    {"rastrum layers.svg --layers water --layers land -o o.png", 40, 20, 30, 10, BLUE},
    {"rastrum layers.svg --hide water -o o.png", 40, 20, 30, 10, 0},
    {"rastrum a.svg -o p.png --depth-map o.png", 40, 20, 0, 0, WHITE},
    {"sed 's|</svg>|<g|' a.svg | rastrum - --partial >o.png", 40, 20, 10, 5, BLACK},
    {"rastrum book.ps --page 2 -o o.png", 96, 48, 47, 0, LIME},
    {"rastrum book.ps --page 3 -d 73 -b none -o o.png", 73, 37, 0, 0, BLUE},
    {"rastrum book.ps --page 1 -d 72 -o o.png", 72, 36, 36, 0, WHITE},
    {"printf '%%!PS\\nshowpage' | rastrum - --paper 30X20 -d 72 >o.png", 30, 20, 0, 0, WHITE},
};

TEST_EACH(options_shape_the_picture, RS_COUNT(pictures))
{
    shell_expect(pictures[_i].script);
    shell_check_picture(&pictures[_i]);
}
END_TEST

static const RefusalCase refusals[] = {
    {"rastrum", 2, "no input"},
    {"rastrum a.svg --widht 9", 2, "did you mean --width?"},
    {"rastrum a.svg --background-color=red", 2, "did you mean --background?"},
    {"rastrum a.svg -zoom 2", 2, "did you mean --zoom?"},
    {"rastrum a.svg --WIDTH 9", 2, "did you mean --width?"},
    {"rastrum a.svg -Y", 2, "unknown option -Y"},
    {"rastrum a.svg -w", 2, "needs a value"},
    {"rastrum a.svg --force=yes", 2, "takes no value"},
    {"rastrum a.svg -w 16,0", 2, "width must be a whole number"},
    {"rastrum a.svg -w 1,2 -h 1,2,3", 2, "differ in length"},
    {"rastrum a.svg -z 2 -w 9", 2, "--zoom cannot"},
    {"rastrum a.svg -w 9furlongs", 2, "mm, cm, in or pt"},
    {"rastrum a.svg -w 10%", 2, "width must be"},
    {"rastrum a.svg --margin 50%", 2, "under 50%"},
    {"rastrum a.svg -d 9x0", 2, "dpi must be"},
    {"rastrum a.svg --effect tint:bleu", 2, "tint:COLOR"},
    {"rastrum layers.svg --layers water --area ink", 1, "no area to trim to"},
    {"rastrum a.svg b.svg --pixels cmyk -o out/", 2, "rastrum: error: "},
    {"rastrum a.svg -w 16,512 -o d/o.ico", 2, "rastrum: error: "},
    {"rastrum book.ps --multipage", 2, "--format tiff"},
    {"rastrum book.ps --multipage -o %d.tif", 2, "cannot hold a page"},
    {"rastrum book.ps --multipage --tiles 9 o.tif", 2, "cannot be given beside"},
    {"echo oops >>book.ps; echo showpage >>book.ps; rastrum book.ps --multipage o.tif", 1, "oops"},
    {"rastrum a.svg --tiles 9 -o -", 2, "several pictures"},
    {"rastrum a.svg --tiles 1 -z 9999", 3, "--limit elements"},
    {"rastrum a.svg -o '{row}.png'", 2, "needs --tiles"},
    {"rastrum a.svg -o '{frame}.png'", 2, "needs --animate"},
    {"rastrum a.svg --split-symbols", 1, "<symbol>"},
    {"rastrum --as inkscape a.svg", 2, "gs|rsvg-convert"},
    {"rastrum a.svg --as gs", 2, "must come first"},
    {"rastrum a.svg -z nan", 2, "zoom must be"},
    {"rastrum a.svg --fit tight", 2, "contain|pad|cover|stretch"},
    {"rastrum a.svg -b bleu", 2, "CSS colour"},
    {"rastrum a.svg --antialias cone:3", 2, "antialias must be"},
    {"rastrum a.svg --page 3-2", 2, "page must be"},
    {"rastrum a.svg --limit speed=3", 2, "input|memory"},
    {"rastrum a.svg --allow-dir nowhere", 2, "must be a folder"},
    {"rastrum a.svg -o o.xyz", 2, "--format"},
    {"rastrum a.svg -o '{nmae}.png'", 2, "may hold only"},
    {"rastrum a.svg -o '{layer}.png'", 2, "needs --split-layers"},
    {"rastrum a.svg -w 9 --margin 5", 2, "no room"},
    {"rastrum a.svg --region 40,0,1,1", 2, "outside the picture"},
    {"rastrum a.svg --flood 99,0=red", 2, "outside"},
    {"rastrum a.svg --id middle", 2, "middle"},
    {"rastrum a.svg -f jpeg --pixels rgba", 2, "cannot hold"},
    {"rastrum layers.svg --layers sky", 2, "water"},
    {"rastrum layers.svg --info --layers sky >/dev/null", 2, "no layer \"sky\""},
    {"rastrum book.ps --page 4", 2, "no page 4"},
    {"rastrum book.ps -o -", 2, "several pages"},
    {"rastrum a.svg -w 8,9 -o -", 2, "several pictures"},
    {"rastrum a.svg b.svg -o o.png", 2, "would both be written"},
    {"mkdir d; cp a.svg d; rastrum b.svg a.svg d/a.svg -o out/", 2, "would both be written"},
    {"ln -s b.svg link; rastrum a.svg b.svg -f png -o '{name}.svg'", 2, "is an input"},
    {"ln -s a.svg link; rastrum a.svg -o link", 2, "is an input"},
    {"echo a.svg | iconv -t UTF-16 | rastrum --files-from -", 1, "must be UTF-8"},
    {"rastrum missing.svg", 1, "missing.svg: error: cannot open"},
    {"rastrum a.svg -s missing.css", 1, "missing.css: error: cannot open"},
    {"rastrum a.svg --font a.svg", 1, "a.svg"},
    {"rastrum bad.svg", 1, "bad.svg:2:"},
    {": >e.svg; rastrum e.svg", 1, "e.svg:1:1: error: "},
    {"rastrum a.svg -o - >e.svg; rastrum e.svg", 1, "PNG bitmap"},
    {"rastrum \"$(printf 'e\\033[2J\\n.svg')\"", 1, "e?[2J?.svg: error"},
    {"trap 'rm a.png' EXIT; rastrum a.svg; rastrum a.png --update", 1, "PNG bitmap"},
    {"trap 'rm e.png' EXIT; cp a.svg e.png; rastrum e.png --force", 2, "is an input"},
    {"mkdir d; rastrum d", 1, "holds no SVG"},
    {"rastrum warn.svg --strict", 1, "warn.svg:3: warning: "},
    {"rastrum a.svg -o b.svg/o.png", 1, "cannot write b.svg/o.png"},
    {"rastrum warn.svg -q --strict", 1, "warn.svg:3: warning: "},
    {"rastrum a.svg --back red", 2, "did you mean --background?"},
    {"rastrum a.svg --export-area", 2, "did you mean --area?"},
    {"rastrum a.svg --crop", 2, "--help lists them"},
    {"rastrum a.svg --size 9", 2, "--help lists them"},
    {"rastrum a.svg -o '{size}.png'", 2, "{size} needs"},
    {"rastrum a.svg -w 20000 -f webp", 1, "longest side"},
    {"rastrum a.svg --limit pixels=799", 3, "--limit pixels"},
    {"rastrum a.svg --limit input=0.1K", 3, "--limit input"},
    {"rastrum a.svg -w 9000 --limit memory=200K", 3, "--limit memory"},
    {"rastrum a.svg -w 2000000", 3, "a side"},
    {"printf '%%!PS\\n{} loop' | rastrum - --limit steps=none --limit seconds=0.05", 3, "seconds"},
};

TEST_EACH(a_refusal_says_why_and_writes_nothing, RS_COUNT(refusals))
{
    shell_check_refusal(&refusals[_i], shell_run(refusals[_i].script));
}
END_TEST

TEST(help_and_version_are_printed)
{
    assert_holds(shell_expect("rastrum -h"), "--boundary-fill");
    assert_holds(shell_expect("rastrum a.svg --help"), "Usage: rastrum");
    ck_assert_str_eq(shell_expect("rastrum --version"), "rastrum " PACKAGE_VERSION "\n");
}
END_TEST

TEST(messages_follow_quiet_and_verbose)
{
    ck_assert_str_eq(shell_expect("rastrum a.svg --limit pages=9 --limit depth=9 2>&1"), "");
    ck_assert_str_eq(shell_expect("rastrum -q warn.svg -w 8 -w 9 2>&1"), "");
    assert_holds(shell_expect("rastrum a.svg -o o.png -w 8 -w 9 --strict 2>&1"),
                 "rastrum: notice: --width is given again");
    ck_assert_str_eq(shell_expect("rastrum warn.svg -w 8,9 2>&1 | grep -c warning"), "1\n");

    const char *errors = shell_run("rastrum -v b.svg").errors;
    assert_holds(errors, "b.svg: read in ");
    assert_holds(errors, "drew and encoded b.png in ");
}
END_TEST

static const struct {
    const char *options, *idle;
} idlers[] = {
    {"a.svg -w 9 --fit pad", "--fit"},
    {"a.svg --connect 8", "--connect"},
    {"a.svg --tolerance 3", "--tolerance"},
    {"a.svg --paper a4", "--paper"},
    {"book.ps --color red", "--color"},
    {"a.svg -i left --area drawing", "--area"},
    {"a.svg -L --no-files", "--linked-files"},
    {"a.svg b.svg --dither ordered", "--dither"},
    {"a.svg --fps 9", "--fps"},
    {"book.ps --split-symbols", "--split-symbols"},
    {"a.svg --update -o /dev/null", "--update"},
    {"a.svg -z 2:x", "a label in --zoom"},
};

TEST_EACH(an_option_without_effect_gets_one_notice, RS_COUNT(idlers))
{
    char script[100], words[60];
    snprintf(script, sizeof script, "rastrum --strict %s 2>&1", idlers[_i].options);
    snprintf(words, sizeof words, "notice: %s has no effect", idlers[_i].idle);
    const char *said = shell_expect(script);
    assert_holds(said, words);
    ck_assert_str_eq(strchr(said, '\n'), "\n");
}
END_TEST

/* ThreadSanitizer can record 65536 calls on a stack, and each level takes four. */
#if RS_SANITIZES_THREADS
#define LEVELS "10000"
#else
#define LEVELS "30000"
#endif

TEST(a_raised_limit_on_depth_gets_a_stack_to_match)
{
    shell_expect("{ head -n 2 a.svg; yes '<g opacity=\".99999\">' | head -n " LEVELS ";"
                 "  tail -n 1 a.svg | sed 's|</svg>||'; yes '</g>' | head -n " LEVELS ";"
                 "  echo '</svg>'; } >deep.svg");
    ck_assert_int_eq(shell_run("rastrum deep.svg").status, 3);
    shell_expect("rastrum deep.svg --limit depth=100K");
    assert_pixel(shell_picture("deep.png"), 25, 5, BLUE, 80);
}
END_TEST

TEST(info_gives_links_boxes_and_sizes)
{
    shell_expect(
        "rastrum a.svg -o missing.png\n"
        "rastrum --info a.svg warn.svg -w 80,1in --margin 4 | python3 -c 'import json, sys\n"
        "a, warn = map(json.loads, sys.stdin); page = a[\"pages\"][0]\n"
        "assert page[\"boxes\"][\"right\"] == dict(x=25, y=5, width=10, height=10)\n"
        "assert page[\"pictures\"] == [dict(width=80, height=44), dict(width=96, height=52)]\n"
        "assert (a[\"links\"], page[\"duration\"], page[\"endless\"]) == ([], 0, False)\n"
        "assert [link.split(\"/\")[-1] for link in warn[\"links\"]] == [\"missing.png\"]'");
}
END_TEST

TEST(info_escapes_whatever_could_break_its_line)
{
    assert_holds(shell_expect("sed 's/left/\\&#x85;\\&#x2028;\\&#xe9;/' a.svg | rastrum --info -"),
                 "\"\\u0085\\u2028\xc3\xa9\"");
}
END_TEST

TEST(info_is_json_whatever_the_document_holds)
{
    shell_expect(
        "sed 's/id=.left./id=\"q\\&quot;\\\\\\&#10;\"/' a.svg >\"$(printf 'x\\377.svg')\"\n"
        "sed 's|<rect|<text font-family=\"Nowhere\">a</text>&|' a.svg >text.svg\n"
        "status=0; rastrum --info x*.svg layers.svg book.ps text.svg bad.svg >../info || "
        "status=$?\n"
        "test $status = 1\n"
        "python3 -c 'import json\n"
        "odd, layers, book, text, bad = map(json.loads, open(\"../info\", \"rb\"))\n"
        "assert odd[\"file\"] == \"x\\ufffd.svg\" and odd[\"format\"] == \"svg\"\n"
        "assert odd[\"pages\"][0][\"ids\"] == [\"q\\\"\\\\\\n\", \"right\"]\n"
        "assert layers[\"pages\"][0][\"layers\"] == [\"water\", \"land\", \"../x,y\"]\n"
        "assert (book[\"width\"], book[\"height\"], len(book[\"pages\"])) == (96, 48, 3)\n"
        "assert \"Nowhere\" in text[\"fonts\"][0][\"requested\"]\n"
        "assert \"Nowhere\" in text[\"warnings\"][0][\"text\"]\n"
        "assert bad[\"error\"][\"line\"] == 2'");
    ck_assert_str_eq(shell_new_files(), "");
}
END_TEST
