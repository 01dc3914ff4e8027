/* The stand-ins give the sizes, names and statuses that the real programs give for these lines:
 * Ghostscript 10.00, librsvg 2.62, resvg 0.47 and Poppler 22.12. */
#include <stdio.h>
#include <string.h>
#include <tiffio.h>

#include "cli/shell.h"

#define BLACK 0x000000ff
#define WHITE 0xffffffff
#define RED 0xff0000ff
#define LIME 0x00ff00ff
#define BLUE 0x0000ffff

/* Besides the usual documents: book.pdf, like book.ps; long.pdf, with 10 pages that are cropped and
 * turned; big.pdf, with a larger unit, a trim box and a script; fig.eps, whose box of 50 x 30 at
 * (100, 200) has a black 20 x 10 in its corner; and mm.svg, which is a.svg at two inches by one. */
static Run run_script(const char *script)
{
    shell_write_pdf("book.pdf", 3, "", shell_book_pages);
    shell_write_pdf("long.pdf", 10, "/CropBox[0 0 48 24]/Rotate 90", shell_book_pages);
    shell_write_pdf("big.pdf", 1, "/UserUnit 2/TrimBox[1 2 30 99]/AA<</O<</S/JavaScript/JS()>>>>",
                    shell_book_pages);
    char whole[1200];
    ck_assert_int_lt(
        snprintf(whole, sizeof whole,
                 "mkdir -p ../bin; PATH=$PWD/../bin:$PATH; export PAPERSIZE=letter TZ=UTC\n"
                 "for name in gs rsvg-convert resvg pdftoppm pdftocairo pdfinfo; do ln -sf "
                 "\"$RASTRUM_BUILD_DIR/rastrum\" ../bin/$name; done\n"
                 "printf '%%s\\n' '%%!PS-Adobe-3.0 EPSF-3.0' '%%%%BoundingBox: 100 200 150 230' "
                 "'100 200 20 10 rectfill' >../fig.eps\n"
                 "sed \"1s/width='40' height='20'/width='2in' height='72pt' viewBox='0 0 40 20'/\" "
                 "a.svg >mm.svg\n%s",
                 script),
        (int)sizeof whole);
    return shell_run(whole);
}

static const char *expect(const char *script)
{
    Run run = run_script(script);
    ck_assert_msg(run.status == 0, "status %d from %s: %.900s", run.status, script, run.errors);
    return run.output;
}

static const PictureCase pictures[] = {
    {"gs -sDEVICE=png16m -o o.png book.ps", 72, 36, 35, 0, RED},
    {"rastrum --as gs -sDEVICE=pngalpha -r101x50 -o o.png book.ps", 101, 25, 51, 0, 0},
    {"rastrum --as=gs -sDEVICE#png16m -g50x60 -oo.png - <book.ps", 50, 60, 0, 23, WHITE},
    {"gs -sDEVICE=png16m -r10 -sOutputFile=- -fbook.ps -c quit >o.png", 10, 5, 0, 0, RED},
    {"gs -sDEVICE=png16m -dFirstPage=2 -dLastPage=2 -o o.png book.pdf", 72, 36, 0, 0, LIME},
    {"gs -sDEVICE=png16m -dUseCropBox -o o.png - <long.pdf", 24, 48, 0, 0, RED},
    {"gs -sDEVICE=png16m -g90x90 -o o.png book.pdf -c quit", 90, 90, 0, 54, RED},
    {"gs -sDEVICE=png16m -g50x200 -dPDFFitPage -o o.png book.pdf", 50, 200, 0, 149, RED},
    {"gs -sDEVICE=png16m -sPAPERSIZE=a5 -dFIXEDMEDIA -r20 -o o.png book.pdf", 117, 165, 0, 164,
     RED},
    {"gs -sDEVICE=png16m -r18 -o o.png ../fig.eps", 153, 198, 25, 147, BLACK},
    {"gs -sDEVICE=png16m -r144 -dEPSCrop -o o.png ../fig.eps", 100, 60, 39, 40, BLACK},
    {"gs -sDEVICE=png16m -g100x100 -dEPSFitPage -o o.png ../fig.eps", 100, 100, 39, 79, BLACK},
    {"gs -sDEVICE=png16m -g50x30 -o o.png -c -100 -200 translate -f ../fig.eps", 50, 30, 0, 29,
     BLACK},
    {"gs -dMadeUp -sDEVICE=png16m -g9x9 -o o.png -c .7 0 5 5 rectfill showpage", 9, 9, 1, 8, BLACK},
    {"gs -sDEVICE=png16m -dGraphicsAlphaBits=4 -g9x9 -o o.png -c .5 0 5 5 rectfill showpage", 9, 9,
     0, 8, 0x808080ff},
    {"gs -sDEVICE=png16m -g9x9 -o o.png -c 0 .1 9 .2 rectfill showpage", 9, 9, 4, 8, BLACK},
    {"echo '/setpagedevice {pop} bind 1 index where {dup wcheck {3 1 roll put} {pop def} ifelse} "
     "{def} ifelse -100 -200 translate' >../c\n"
     "gs -sDEVICE=pngalpha -g50x30 -dEPSCrop -o o.png -f../c -f../fig.eps",
     50, 30, 19, 20, BLACK},
    {"rsvg-convert -z 2 -w 50 -h 90 a.svg >o.png", 50, 90, 35, 45, BLUE},
    {"rsvg-convert <a.svg >o.png", 40, 20, 25, 5, BLUE},
    {"rsvg-convert -w 80 -h 80 -o o.png a.svg", 80, 80, 50, 59, BLUE},
    {"rsvg-convert -a -w 80 -h 80 -b red a.svg >o.png", 80, 40, 0, 0, RED},
    {"rsvg-convert -f png --dpi-x 200 --dpi-y=200 a.svg >o.png", 40, 20, 25, 5, BLUE},
    {"rsvg-convert -d 200 -p 100 mm.svg >o.png", 400, 100, 274, 25, BLUE},
    {"sed 's/viewBox=[^>]*//' mm.svg | rsvg-convert -d 200 -p 200 >o.png", 400, 200, 25, 5, BLUE},
    {"sed \"s/x='25'/x='.1in'/\" a.svg | resvg --dpi 300 - o.png", 40, 20, 39, 5, BLUE},
    {"rsvg-convert --page-width 30 --page-height 30 --left=-25 a.svg >o.png", 30, 30, 0, 5, BLUE},
    {"gs -sDEVICE=png16m -g9x9 -dN=3 -sS=abc -o o.png -c N S length 1 1 rectfill showpage", 9, 9, 3,
     5, BLACK},
    {"gs -sDEVICE=png16m -o o.png -c 30000000 setvmthreshold -f book.pdf", 72, 36, 0, 0, RED},
    {"echo '-sDEVICE=png16m -o \"o.png\"' >../w; GS_OPTIONS='-q -r36' gs @../w book.ps", 36, 18, 0,
     0, RED},
    {"pdftoppm -png -singlefile -r 72 big.pdf o", 72, 36, 35, 0, RED},
    {"pdftoppm -png -singlefile -scale-to-x 50 -scale-to-y -1 long.pdf o", 25, 50, 0, 0, RED},
    {"pdftocairo -png -singlefile -scale-to-x 50 -scale-to-y -1 long.pdf o", 50, 100, 0, 0, RED},
    {"rsvg-convert -z 10 -w 50 a.svg >o.png", 50, 200, 35, 50, BLUE},
    {"rsvg-convert -i right -w 1in a.svg >o.png", 96, 96, 0, 0, BLUE},
    {"rsvg-convert --page-width 60 --page-height 30 --left 5 a.svg >o.png", 60, 30, 39, 5, BLUE},
    {"rastrum a.svg -i right missing.png; rsvg-convert warn.svg >o.png", 40, 20, 4, 4, BLUE},
    {"resvg -w 60 -h 90 --image-rendering optimizeSpeed a.svg o.png", 60, 30, 40, 10, BLUE},
    {"resvg -z 1.01 - -c <a.svg >o.png", 40, 20, 25, 5, BLUE},
    {"resvg --dpi 20 mm.svg o.png", 40, 20, 25, 5, BLUE},
    {"resvg --export-id right -z 2 a.svg o.png", 20, 20, 0, 0, BLUE},
    {"resvg --export-area-drawing -w 80 a.svg o.png", 50, 20, 49, 19, BLUE},
    {"pdftoppm -png -singlefile -f 2 book.pdf o", 150, 75, 0, 0, LIME},
    {"pdftoppm -r 73 -png -l 1 <book.pdf >o.png", 73, 37, 40, 0, WHITE},
    {"pdftoppm -png -singlefile -scale-to 33 book.pdf o", 33, 17, 0, 0, RED},
    {"pdftoppm -png -singlefile -scale-to-x -1 -scale-to-y 10 book.pdf o", 20, 10, 0, 0, RED},
    {"pdftoppm -png -singlefile -r 72 -x 30 -W 10 book.pdf o", 10, 36, 6, 0, WHITE},
    {"pdftoppm -png -singlefile -r 72 long.pdf o", 36, 72, 0, 0, RED},
    {"pdftoppm -png -singlefile -r 72 -cropbox long.pdf o", 24, 48, 0, 0, RED},
    {"pdftocairo -singlefile -transp -png -r 72 book.pdf - >o.png", 72, 36, 36, 0, 0},
};

TEST_EACH(a_picture_has_the_real_size, RS_COUNT(pictures))
{
    expect(pictures[_i].script);
    shell_check_picture(&pictures[_i]);
}
END_TEST

static const struct {
    const char *script, *files;
} namings[] = {
    {"gs -sDEVICE=jpeg -dFirstPage=2 -o '{a}%%%03ld' book.pdf", "{a}%001 {a}%002"},
    {"gs -sDEVICE=pnggray -g9x9 -o %d.png ../fig.eps -c showpage", "1.png 2.png"},
    {"gs -sDEVICE=png16m -o o.png -c 1 pop", ""},
    {"pdftoppm -r 9 -f 2 book.pdf %d", "%d-2.ppm %d-3.ppm"},
    {"pdftoppm -r 9 -gray -e -f 7 -sep _ long.pdf o", "o_08.pgm o_10.pgm"},
    {"pdftoppm -r 9 -singlefile -forcenum book.pdf o", "o-1.ppm"},
    {"gs -sDEVICE=nullpage book.pdf", ""},
    {"pdftoppm -r 9 -mono -l 1 book.pdf o", "o-1.pbm"},
    {"pdftocairo -r 9 -jpeg -jpegopt quality=50,optimize=y -f 3 book.pdf", "book-3.jpg"},
};

TEST_EACH(files_have_the_real_names, RS_COUNT(namings))
{
    expect(namings[_i].script);
    ck_assert_str_eq(shell_new_files(), namings[_i].files);
}
END_TEST

/* Each page of 2 x 1 pixels is a header and two colours. */
TEST_EACH(pages_under_one_name_follow_each_other, 4)
{
    static const char *const scripts[] = {
        "echo old >o; gs -sDEVICE=ppmraw -r2 -o o book.ps",
        "gs -sDEVICE=ppmraw -r2 -o - book.pdf >o",
        "mkfifo f; cat f >o & gs -sDEVICE=ppmraw -r2 -o f book.ps; wait",
        "pdftoppm -r 2 book.pdf >o",
    };
    expect(scripts[_i]);
    shell_expect("printf 'P6\\n2 1\\n255\\n%b\\377\\377\\377' '\\0377\\0\\0' '\\0\\0377\\0' "
                 "'\\0\\0\\0377' | cmp - o");
}
END_TEST

TEST(the_pages_of_several_pdfs_follow_each_other)
{
    shell_write_pdf("blue.pdf", 1, "", shell_book_pages + 2);
    expect("gs -sDEVICE=png16m -o %d.png blue.pdf book.pdf - <blue.pdf\n"
           "gs -sDEVICE=ppmraw -r2 -o both book.pdf blue.pdf\n"
           "for name in book blue; do gs -sDEVICE=ppmraw -r2 -o - $name.pdf; done | cmp - both\n"
           "test $(gs -sDEVICE=bbox book.pdf blue.pdf 2>&1 | grep -c HiRes) = 4");
    assert_pixel(shell_picture("1.png"), 0, 0, BLUE, 0);
    assert_pixel(shell_picture("2.png"), 0, 0, RED, 0);
    assert_pixel(shell_picture("5.png"), 0, 0, BLUE, 0);

    Run run = run_script("echo %PDF-1.4 >void.pdf; gs -sDEVICE=tiffg4 -o o.tif book.pdf void.pdf");
    assert_holds(run.errors, "void.pdf: error");
    ck_assert_int_eq(run.status, 1);
    ck_assert_ptr_null(strstr(shell_new_files(), "o.tif"));
}
END_TEST

TEST(either_password_opens_a_file)
{
    expect("qpdf --encrypt user owner 256 -- book.pdf shut.pdf\n"
           "pdfinfo -opw owner -upw wrong shut.pdf; pdfinfo -opw wrong -upw user shut.pdf\n"
           "gs -sDEVICE=png16m -sPDFPassword=user -o o.png shut.pdf");
    assert_pixel(shell_picture("o.png"), 0, 0, RED, 0);
    Run run = run_script("pdftoppm -upw wrong shut.pdf o");
    assert_holds(run.errors, "Incorrect password");
    ck_assert_int_eq(run.status, 1);
}
END_TEST

TEST(the_pages_of_a_tiff_device_go_in_one_tiff)
{
    expect("gs -sDEVICE=tiffg4 -o o.tif book.ps");
    TIFF *tiff = TIFFOpen(test_scratch_path("work/o.tif"), "r");
    ck_assert_int_eq(TIFFNumberOfDirectories(tiff), 3);
    TIFFClose(tiff);
}
END_TEST

TEST(a_fax_device_has_the_size_of_a_fax)
{
    expect("gs -sDEVICE=tiffg4 -sPAPERSIZE=a4 -o o.tif -c showpage");
    TIFF *tiff = TIFFOpen(test_scratch_path("work/o.tif"), "r");
    uint32_t width = 0, height = 0;
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
    ck_assert(width == 1728 && height == 2292);
    TIFFClose(tiff);
}
END_TEST

TEST(what_a_program_prints_is_passed_on)
{
    Run run = run_script("gs -q -dNODISPLAY -c '1.5 = [/a (b\\n) {c null} 1 dict /add load] == "
                         "(d) 2 pstack (e) print (%stderr) (w) file (f) writestring'");
    ck_assert_str_eq(run.output, "1.5\n[/a (b\\n) {c null} -dict- --add--]\n2\n(d)\ne");
    ck_assert_str_eq(run.errors, "f");

    static const char *const asides[] = {
        "gs -sDEVICE=png16m -g9x9 -o - -c '(once) = showpage' >o.png",
        "gs -sDEVICE=png16m -sstdout=%stderr -o o.png -c '(once) =' -f book.ps"};
    for (size_t i = 0; i < RS_COUNT(asides); i++) {
        ck_assert_str_eq(run_script(asides[i]).errors, "once\n");
        ck_assert_ptr_nonnull(shell_picture("o.png"));
    }
}
END_TEST

/* An error in PostScript quotes the name that caused it. */
TEST_EACH(postscript_in_disguise_is_not_run, 3)
{
    static const char *const commands[] = {"rsvg-convert -o o.png p.svg", "resvg p.svg o.png",
                                           "pdftoppm p.svg o"};
    shell_expect("echo hush >s.ps; printf '%%!\\nhush (s.ps) run' >p.svg");
    Run run = run_script(commands[_i]);
    shell_check_refusal(&(RefusalCase){"", 1, "not a file of the kind"}, run);
    ck_assert_ptr_null(strstr(run.errors, "hush"));
}
END_TEST

static const struct {
    const char *script, *words;
} answers[] = {
    {"gs --version | sed 's/.*/<&>/'", "<10.00.0>"},
    {"gs -help | sed -n '/^Available/,/^Search/p'", " png16m "},
    {"gs -q -sDEVICE=bbox ../fig.eps 2>&1",
     "%%BoundingBox: 99 199 121 211\n%%HiResBoundingBox: 99.99"},
    {"gs -sDEVICE=bbox -c 1 setgray clippath fill 0 setgray 5.5 6.5 2 2 rectfill showpage 2>&1",
     "%%BoundingBox: 5 6 8 9\n"},
    {"gs -sDEVICE=bbox -c showpage 2>&1", "%%BoundingBox: 0 0 0 0\n"},
    {"rsvg-convert --version", "rsvg-convert version 2."},
    {"resvg --query-all a.svg", "left,10,5,10,10\nright,25,5,10,10\n"},
    {"pdftoppm -v 2>&1 >/dev/null", "pdftoppm version 22.12.0\nrastrum "},
    {"pdfinfo book.pdf",
     "Title:           One Pages: 9\nCreationDate:    Thu Jan  2 01:34:05 2020 UTC\n"},
    {"pdfinfo -isodates book.pdf", "CreationDate:    2020-01-02T03:04:05+01:30\n"},
    {"pdfinfo long.pdf", "\nPages:           10\nEncrypted:       no\nPage size:       48 x 24 "
                         "pts\nPage rot:        90\n"},
    {"pdfinfo book.pdf", "Custom Metadata: no\nMetadata Stream: no\nTagged:          no\n"
                         "UserProperties:  no\nSuspects:        no\nForm:            none\n"
                         "JavaScript:      no\n"},
    {"pdfinfo big.pdf", "JavaScript:      yes\nPages:           1\nEncrypted:       no\n"
                        "Page size:       72 x 36 pts\n"},
    {"pdfinfo -box big.pdf", "\nTrimBox:             1.00     2.00    30.00    36.00\nArtBox:  "},
    {"pdfinfo -box -l 1 long.pdf", "\nPage    1 CropBox:       0.00     0.00    48.00    24.00\n"},
    {"pdfinfo book.pdf", "bytes\nOptimized:       no\nPDF version:     1.4\n"},
    {"qpdf --linearize book.pdf l.pdf; pdfinfo l.pdf", "Optimized:       yes"},
    {"qpdf --encrypt '' o 256 --print=none -- book.pdf e.pdf; pdfinfo e.pdf",
     "Encrypted:       yes (print:no copy:yes change:yes addNotes:yes algorithm:AES-256)\n"},
    {"pdfinfo -enc UTF-8 -f 2 -l 99 book.pdf",
     "no\nPage    2 size:  72 x 36 pts\nPage    2 rot:   0\nPage    3 size:"},
};

TEST_EACH(questions_get_the_real_answers, RS_COUNT(answers))
{
    const char *output = expect(answers[_i].script);
    assert_holds(output, answers[_i].words);
}
END_TEST

static const RefusalCase refusals[] = {
    {"gs -sDEVICE=pdfwrite -o o.pdf book.ps", 1, "the device pdfwrite"},
    {"gs -sDEVICE=png16m book.ps", 1, "needs a file"},
    {"gs -sDEVICE=png16m -o '|cat' book.ps", 1, "to a command"},
    {"gs -sDEVICE=png16m -o o.png -c oops", 1, "undefined"},
    {"gs -sDEVICE=png16m -o o.png missing.ps", 1, "missing.ps"},
    {"gs -sDEVICE=png16m -o o.png -c 2 2 scale -f book.pdf", 1, "a PDF together"},
    {"gs -sDEVICE=png16m -dNOSAFER -o o.png -c '(book.ps) run'", 1, "invalidfileaccess"},
    {"gs -sDEVICE=png16m -o book.ps book.ps ../fig.eps", 1, "never replaced"},
    {"gs --unheard-of", 1, "unknown switch"},
    {"rsvg-convert -f pdf -o o.pdf a.svg", 1, "other than png"},
    {"rsvg-convert --unheard-of a.svg", 2, "unknown option"},
    {"rsvg-convert -o o.png bad.svg", 1, "bad.svg:2"},
    {"resvg a.svg", 1, "-c"},
    {"rsvg-convert -w 0 a.svg", 2, "not a length"},
    {"rsvg-convert --page-width 9 a.svg", 1, "together"},
    {"gs -sDEVICE=png16m -o %x.png book.ps", 1, "another form"},
    {"pdftoppm -e -l 1 book.pdf o", 99, "no pages match"},
    {"pdftocairo -png -jpeg book.pdf o", 99, "one format"},
    {"pdftocairo -transp -jpeg book.pdf o", 99, "-transp"},
    {"pdftoppm -f 4 book.pdf o", 99, "Wrong page range"},
    {"pdftoppm book.pdf o -unheard-of", 99, "Usage"},
    {"pdftocairo -svg book.pdf o", 99, "-svg"},
    {"pdfinfo missing.pdf", 1, "missing.pdf"},
};

TEST_EACH(what_cannot_be_done_is_refused, RS_COUNT(refusals))
{
    shell_check_refusal(&refusals[_i], run_script(refusals[_i].script));
    shell_expect("test ! -e o.pdf");
}
END_TEST
