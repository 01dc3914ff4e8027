#include "ps/graphics/figure.h"

#define EPS "%!PS-Adobe-3.0 EPSF-3.0\n"
#define MARK "\n0 0 1 1 rectfill\n"

static const struct {
    const char *source;
    double width, height;
    int degrees;
    bool is_paper;
} frames[] = {
    {EPS "%%BoundingBox: -5 10 25 30" MARK, 30, 20},
    {EPS "%%BoundingBox: 0 0 9 9\n%%HiResBoundingBox: 0.5 0 9 8.25" MARK, 8.5, 8.25},
    {EPS "%%BoundingBox: 0 0 9 9\n%%EndComments\n%%HiResBoundingBox: 0 0 2 2" MARK, 9, 9},
    {EPS "%%BoundingBox: (atend)\n%%BeginDocument: a\n%%BoundingBox: 0 0 1 1\n%%EndDocument" MARK
         "%%Trailer\n%%BoundingBox: 0 0 7 8",
     7, 8},
    {"%!PS-Adobe-3.0 EPSF-3.0\r%%BoundingBox:0 0 3 4\r<< /PageSize [9 9] >> setpagedevice", 3, 4},
    {EPS "%%BoundingBox: 0 0 3 4\nshowpage" MARK "showpage showpage", 3, 4},
    {"\xef\xbb\xbf\r\n" EPS "%%BoundingBox: 0 0 3 4" MARK "\x1a", 3, 4},
    {EPS MARK, 612, 792},
    {"%!\n%%BoundingBox: 0 0 3 4\nshowpage", 612, 792, 0, true},
    {"%!\n%%BoundingBox: 0 0 3 4" MARK, 3, 4},
    {"1 1 moveto showpage", 612, 792, 0, true},
    {"\004%!\n%%DocumentMedia: (Big one) 30 40 0 () ()\nshowpage\n\004", 30, 40, 0, true},
    {"%!\n%%DocumentPaperSizes: A6\n%%Orientation: Landscape" MARK, 297, 420, 90, true},
    {"%!\n%%Orientation: Landscape\n%%Page: 1 1\n%%PageOrientation: Portrait\na5 showpage", 420,
     595, 0, true},
    {"%!\nsave << /PageSize [5 6] >> setpagedevice" MARK "restore", 5, 6, 0, true},
    {"\033%-12345X@PJL JOB\r\n@PJL ENTER LANGUAGE=POSTSCRIPT\r\n%!\nshowpage\n\004\033%-12345X@PJL "
     "EOJ\r\n",
     612, 792, 0, true},
};

TEST_EACH(files_give_one_page_of_their_size, RS_COUNT(frames))
{
    ck_assert(rs_ps_recognize(rs_text(frames[_i].source)));
    TestPages pages = test_ps_pages(rs_text(frames[_i].source), (RsPsOptions){0});
    assert_ok(pages.status);
    ck_assert_int_eq(pages.count, 1);
    ck_assert_double_eq(pages.scenes[0].width, frames[_i].width);
    ck_assert_double_eq(pages.scenes[0].height, frames[_i].height);
    ck_assert_int_eq(pages.scenes[0].upright_degrees, frames[_i].degrees);
    ck_assert(pages.scenes[0].is_paper == frames[_i].is_paper);
}
END_TEST

TEST(other_formats_are_not_recognized)
{
    static const char *const others[] = {"", "%PDF-1.7\n", " <svg>showpage</svg>", "plain words"};
    for (size_t i = 0; i < RS_COUNT(others); i++)
        ck_assert(!rs_ps_recognize(rs_text(others[i])));
}
END_TEST

TEST(a_dos_header_leads_past_the_preview)
{
    static const char program[] = EPS "%%BoundingBox: 10 10 12 11\n11 10 1 1 rectfill\n";
    char file[200] = "\xc5\xd0\xd3\xc6";
    memset(file + 30, '}', sizeof file - 30);
    memcpy(file + 40, program, sizeof program - 1);
    file[4] = 40;
    file[8] = (char)(sizeof program - 1);

    TestPages pages = test_ps_pages((RsText){file, sizeof file}, (RsPsOptions){0});
    assert_ok(pages.status);
    assert_pixel(pages.pictures[0], 0, 0, CLEAR, 0);
    assert_pixel(pages.pictures[0], 1, 0, BLACK, 0);
    ck_assert_int_eq(test_ps_pages((RsText){file, 60}, (RsPsOptions){0}).status, RS_ERROR_INPUT);
}
END_TEST

static const struct {
    const char *source, *message;
    int line, pages;
} faults[] = {
    {"%!\n", "no page"},
    {EPS "%%BoundingBox: 0 0 0 0" MARK, "bounding box"},
    {"@PJL\n%!\nshowpage" MARK "nonsense", "undefined in nonsense", 5, 1},
    {"%!\n<< /PageSize [0 1] >> setpagedevice", "rangecheck", 2},
};

TEST_EACH(a_fault_loses_its_page, RS_COUNT(faults))
{
    TestPages pages = test_ps_pages(rs_text(faults[_i].source), (RsPsOptions){0});
    ck_assert_int_eq(pages.status, RS_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(test_context()->error.text, faults[_i].message));
    ck_assert_int_eq(test_context()->error.line, faults[_i].line);
    ck_assert_int_eq(pages.count, faults[_i].pages);
}
END_TEST

static const RsPsOptions small_paper = {.paper_width = 2, .paper_height = 1};

TEST(a_partial_page_is_kept_on_request)
{
    RsPsOptions options = small_paper;
    options.is_partial = true;
    TestPages pages = test_ps_pages(rs_text("%!" MARK "nonsense"), options);
    assert_ok(pages.status);
    assert_pixel(pages.pictures[0], 0, 0, BLACK, 0);
    ck_assert(test_has_warning("nonsense"));
}
END_TEST

TEST(the_run_stops_after_the_last_page_wanted)
{
    RsPsOptions options = small_paper;
    options.last_page = 2;
    TestPages pages =
        test_ps_pages(rs_text("%!\n%%DocumentPaperSizes: a4\n{showpage} loop"), options);
    assert_ok(pages.status);
    ck_assert_int_eq(pages.count, 2);
    ck_assert_double_eq(pages.scenes[1].width, 2);
}
END_TEST

TEST(pages_are_limited)
{
    test_context()->limits.values[RS_LIMIT_PAGES] = 3;
    TestPages pages = test_ps_pages(rs_text("%!\n{copypage} loop"), small_paper);
    ck_assert_int_eq(pages.status, RS_ERROR_LIMIT);
    ck_assert_int_eq(pages.count, 3);
}
END_TEST

TEST(page_procedures_put_two_pages_on_a_sheet)
{
    TestPages pages = test_ps_pages(
        rs_text(
            "%!\n<< /BeginPage {2 mod 0 translate} /EndPage {pop 2 mod 1 eq} >> setpagedevice" MARK
            "showpage .5 setgray" MARK "showpage"),
        small_paper);
    assert_ok(pages.status);
    ck_assert_int_eq(pages.count, 1);
    assert_pixel(pages.pictures[0], 0, 0, BLACK, 0);
    assert_pixel(pages.pictures[0], 1, 0, GRAY, 0);
}
END_TEST

static const TestProgram devices[] = {
    {"<< /Duplex true >> setpagedevice legal currentpagedevice dup /Duplex get exch "
     "/PageSize get",
     "true [612.0 1008.0]"},
    {"<< /HWResolution [300 300] >> setpagedevice currentpagedevice /HWResolution get 72 72 "
     "dtransform",
     "[720 720] 720.0 720.0"},
    {"<< /Policies << /Duplex 0 >> >> setpagedevice currentpagedevice /Policies get dup /Duplex "
     "get exch /PageSize get",
     "0 7"},
    {"gsave a4 grestore currentpagedevice /PageSize get", "[612.0 792.0]"},
    {"<< /Install {2 2 scale} >> setpagedevice showpage clippath pathbbox", "0.0 0.0 306.0 396.0"},
};

TEST_EACH(the_page_device_keeps_its_parameters, RS_COUNT(devices))
{
    test_check_graphics(&devices[_i]);
}
END_TEST
