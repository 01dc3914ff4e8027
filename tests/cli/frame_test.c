/* The edges of a picture, and its tiles, symbols and frames. */
#include <stdio.h>
#include <string.h>

#include "cli/shell.h"

#define PAGE(content) \
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 120 63'>" content "</svg>"

static void write_document(const char *text)
{
    shell_expect(":");
    test_write_file("work/in.svg", text, strlen(text));
}

/* Each is blue from edge to edge. */
static const char *const covers[] = {
    PAGE("<rect width='120' height='63' fill='blue'/>"),
    PAGE("<path d='M0 0h120v63h-120z' fill='red'/><path d='M0 0h120v63h-120z' fill='blue'/>"),
    PAGE("<path d='M0 31.5h120' stroke='blue' stroke-width='63'/>"),
    PAGE("<clipPath id='c'><path d='M0 0h120v63h-120z'/></clipPath><circle r='999' fill='blue' "
         "clip-path='url(#c)'/>"),
    PAGE("<image href='blue.png' width='120' height='63' preserveAspectRatio='none'/>"),
    "%!PS\n<< /PageSize [120 63] >> setpagedevice 0 0 1 setrgbcolor 0 0 120 63 rectfill showpage",
};

TEST_EACH(a_drawing_that_covers_its_page_covers_every_pixel, RS_COUNT(covers))
{
    static const char *const sizes[] = {"-w 25",
                                        "-d 101",
                                        "-z .334 --rotate 90",
                                        "-h 17 --mirror",
                                        "-w 25 --antialias none",
                                        "-d 101 --antialias super"};
    write_document(covers[_i]);
    shell_expect("rastrum a.svg -i right blue.png");
    for (size_t i = 0; i < RS_COUNT(sizes); i++) {
        char script[100];
        snprintf(script, sizeof script, "rastrum in.svg -L %s -o o.png", sizes[i]);
        shell_expect(script);
        const RsPixmap *picture = shell_picture("o.png");
        for (int y = 0; y < picture->rect.y1; y++)
            for (int x = 0; x < picture->rect.x1; x++)
                ck_assert_msg(*rs_pixmap_at(picture, x, y) == rs_pixel_pack(0, 0, 255, 255),
                              "%s: %d, %d is %08x", sizes[i], x, y, *rs_pixmap_at(picture, x, y));
    }
}
END_TEST

/* 120 x 63 at 100 dpi is 125 x 65.625, and the bar ends at 62.5 pixels. */
TEST(covering_the_last_row_leaves_the_scale_exact)
{
    write_document(PAGE("<rect width='9' height='60'/>"));
    shell_expect("rastrum in.svg -d 100");
    const RsPixmap *picture = shell_picture("in.png");
    ck_assert(picture->rect.x1 == 125 && picture->rect.y1 == 66);
    assert_pixel(picture, 0, 62, 0x00000080, 1);
}
END_TEST

/* The ink is 2 x 1 units, so the first look at the whole page is far too coarse. */
TEST(a_width_applies_to_the_ink_of_a_painted_page)
{
    write_document(PAGE("<rect width='120' height='63' fill='white'/><rect x='50.3' y='20.7' "
                        "width='2' height='1'/>"));
    shell_expect("rastrum in.svg --area ink -w 200");
    const RsPixmap *picture = shell_picture("in.png");
    ck_assert(picture->rect.x1 == 200 && picture->rect.y1 >= 100 && picture->rect.y1 <= 101);
    assert_pixel(picture, 1, 1, 0x000000ff, 0);
    assert_pixel(picture, 198, 98, 0x000000ff, 0);

    shell_expect("rastrum in.svg --area ink -d 101 -o o.png");
    ck_assert(shell_picture("o.png")->rect.x1 == 4 && shell_picture("o.png")->rect.y1 == 2);
}
END_TEST

static const char *const tilings[] = {"-j 1", "-j 3", "-j 16", "-j 3 --effect blur:2",
                                      "-j 3 --flood 200,150=red"};

TEST_EACH(tiles_make_up_the_whole_picture, RS_COUNT(tilings))
{
    char script[300];
    snprintf(script, sizeof script,
             "set -- \"$RASTRUM_SOURCE_DIR/samples/island.svg\" -w 250 -h 130 --fit cover %s\n"
             "rastrum \"$@\" -o whole.png; rastrum \"$@\" --tiles 100 -o '{column}/{row}.png'",
             tilings[_i]);
    shell_expect(script);
    ck_assert_str_eq(shell_new_files(),
                     "0/0.png 0/1.png 1/0.png 1/1.png 2/0.png 2/1.png whole.png");

    RsPixmap *joined = rs_pixmap_new(test_arena(), 250, 130);
    for (int i = 0; i < 6; i++) {
        int x = i % 3 * 100, y = i / 3 * 100;
        snprintf(script, sizeof script, "%d/%d.png", i % 3, i / 3);
        RsPixmap tile = *shell_picture(script);
        ck_assert(tile.rect.x1 == (x < 200 ? 100 : 50) && tile.rect.y1 == (y < 100 ? 100 : 30));
        tile.rect = (RsRect){x, y, x + tile.rect.x1, y + tile.rect.y1};
        rs_pixmap_copy(joined, &tile);
    }
    ck_assert(
        memcmp(joined->pixels, shell_picture("whole.png")->pixels, sizeof(RsPixel[130][250])) == 0);
}
END_TEST

/* At a zoom of 2^20, the blue square's corner (25, 5) is the corner of tile 102400, 20480. */
TEST(the_limits_apply_to_a_window_of_a_huge_picture)
{
    shell_expect(
        "set -- a.svg -z 1048576 --limit pixels=65536\n"
        "rastrum \"$@\" --region 26214272,5242880,256,256 -o window.png\n"
        "rastrum \"$@\" --region 26214144,5242880,512,256 --tiles 256 -o '{column}-{row}.png'");
    assert_pixel(shell_picture("window.png"), 127, 0, 0, 0);
    assert_pixel(shell_picture("window.png"), 128, 0, 0x0000ffff, 0);
    assert_pixel(shell_picture("102399-20480.png"), 255, 0, 0, 0);
    assert_pixel(shell_picture("102400-20480.png"), 0, 0, 0x0000ffff, 0);
}
END_TEST

TEST(each_symbol_is_framed_by_its_view_box)
{
    write_document(
        "<svg xmlns='http://www.w3.org/2000/svg' width='0' height='0'>"
        "<symbol id='a/b' viewBox='0 0 4 2'><rect width='2' height='2' fill='red'/></symbol>"
        "<symbol id='a:b/' viewBox='5 5 1 1'><circle r='99' fill='blue'/></symbol>"
        "<symbol id='a:b\\' viewBox='0 0 1 1'/></svg>");
    shell_expect("rastrum in.svg --split-symbols -w 32 -o '{id}.png'");
    ck_assert_str_eq(shell_new_files(), "a:b_.png a:b__2.png a_b.png");
    ck_assert_int_eq(shell_picture("a_b.png")->rect.y1, 16);
    assert_pixel(shell_picture("a_b.png"), 15, 15, 0xff0000ff, 0);
    assert_pixel(shell_picture("a_b.png"), 16, 15, 0, 0);
    assert_pixel(shell_picture("a:b_.png"), 31, 31, 0x0000ffff, 0);
}
END_TEST

TEST(each_frame_can_be_a_file)
{
    write_document(PAGE("<rect width='10' height='63'><animate attributeName='x' from='0' to='90' "
                        "dur='3s' repeatCount='indefinite'/></rect>"));
    shell_expect("rastrum in.svg --animate --fps 1 -o 'f{frame}.png'");
    ck_assert_str_eq(shell_new_files(), "f1.png f2.png f3.png");
    assert_pixel(shell_picture("f1.png"), 0, 0, 0x000000ff, 0);
    assert_pixel(shell_picture("f3.png"), 59, 0, 0, 0);
    assert_pixel(shell_picture("f3.png"), 60, 0, 0x000000ff, 0);
    assert_holds(shell_expect("rastrum --info in.svg"), "\"duration\": 3, \"endless\": true");
}
END_TEST

TEST(names_and_info_give_the_sizes_of_an_icon)
{
    shell_expect("rastrum a.svg -o '{width}x{height}.ico'");
    ck_assert_str_eq(shell_new_files(), "16x16.ico 256x256.ico 32x32.ico 48x48.ico");
    assert_holds(shell_expect("rastrum --info a.svg -f ico -h 16,32"),
                 "[{\"width\": 16, \"height\": 16}, {\"width\": 32, \"height\": 32}]");
}
END_TEST

static const RefusalCase impossibilities[] = {
    {"rastrum a.svg --split-symbols -i left", 2, "beside --id"},
    {"rastrum a.svg -o o.ico --region 0,0,8,8", 2, "--region"},
    {"rastrum a.svg --margin 20 -w 100,20", 2, "no room"},
    {"rastrum a.svg -w 10,20000 -o o.webp", 1, "longest side"},
    {"rastrum a.svg -w 10 -h 10,70000 --fit pad -o o.gif", 1, "longest side"},
    {"rastrum a.svg -i nothing -o x/y/o.png || { s=$?; ls -d x 2>/dev/null || exit $s; }", 2,
     "nothing"},
};

TEST_EACH(an_impossible_job_leaves_nothing, RS_COUNT(impossibilities))
{
    shell_check_refusal(&impossibilities[_i], shell_run(impossibilities[_i].script));
}
END_TEST

TEST(a_side_may_be_too_long_for_the_format_if_the_file_is_not)
{
    shell_expect("rastrum a.svg -w 20000 -h 10 -o fitted.webp\n"
                 "rastrum a.svg -w 20000 --region 0,0,8,8 -o cut.webp");
    ck_assert_str_eq(shell_new_files(), "cut.webp fitted.webp");
}
END_TEST

TEST(a_failure_names_its_page_or_symbol)
{
    assert_holds(shell_run("echo showpage >>book.ps; rastrum book.ps --area ink").errors,
                 "book.ps: error: page 4: nothing is drawn");
    write_document(PAGE("<symbol id='void' viewBox='0 0 1 1'/>"));
    assert_holds(shell_run("rastrum in.svg --split-symbols --area ink").errors,
                 "in.svg: error: symbol void: nothing is drawn");
}
END_TEST

TEST(a_name_never_turns_into_standard_output)
{
    ck_assert_str_eq(shell_expect("cp a.svg ./-.svg; rastrum ./-.svg -o '{name}'"), "");
    assert_pixel(shell_picture("-"), 25, 5, 0x0000ffff, 0);
}
END_TEST

TEST(a_notice_is_given_only_where_it_is_true)
{
    assert_holds(shell_run("rastrum --info a.svg --box trim").errors, "--box has no effect");
    assert_holds(shell_run("rastrum a.svg --shutter 1").errors, "--shutter has no effect");
    assert_holds(shell_run("rastrum book.ps --encoding cp932").errors, "not SVG or a metafile");
    ck_assert_str_eq(shell_expect("printf '%%!\\n(book.ps) run' >p.ps; rastrum p.ps -L 2>&1"), "");
}
END_TEST
