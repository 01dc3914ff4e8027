/* Installs into a scratch folder, then builds and runs the examples against what is there. */
#include <string.h>

#include "cli/shell.h"

#define INSTALLED                                                                         \
    "lib=$(dirname \"$(find \"$PWD/root\" -name librastrum.la)\")\n"                      \
    "include=$(dirname \"$(find \"$PWD/root\" -name rastrum.h)\")\n"                      \
    "samples=$RASTRUM_SOURCE_DIR/samples; export LD_LIBRARY_PATH=$lib\n"                  \
    "flags() { PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --define-variable=libdir=$lib "  \
    "--define-variable=includedir=$include --cflags --libs \"$@\" rastrum; }\n"           \
    "cc() { command ${CC:-cc} $CFLAGS $LDFLAGS -std=c99 -pedantic -Wall -Wextra -Werror " \
    "\"$@\"; }\n"

static void check_program_and_manual(void)
{
    shell_expect("$(find root -type f -path '*bin/rastrum') a.svg; find root | grep -c "
                 "-e man1/rastrum.1 -e man3/librastrum.3 -e man5/rastrum-svg.5 -e /_rastrum"
                 " -e completions/rastrum -e /rastrum.fish | grep -x 6");
    assert_pixel(shell_picture("a.png"), 25, 5, 0x0000ffff, 0);

    shell_expect("PATH=$($(find root -type f -path '*bin/rastrum') --stand-ins):$PATH\n"
                 "for name in gs rsvg-convert resvg pdftoppm pdftocairo pdfinfo; do\n"
                 "  $name --help | grep -q rastrum\n"
                 "done; rsvg-convert -z 2 a.svg >r.png");
    assert_pixel(shell_picture("r.png"), 50, 10, 0x0000ffff, 0);
}

static void check_static_library(void)
{
    ck_assert_str_eq(shell_expect(INSTALLED "nm -g --defined-only $lib/librastrum.a |"
                                            "awk 'NF == 3 && $3 !~ /^rastrum_/'"),
                     "");
    shell_expect(INSTALLED "cc \"$samples/chart.c\" $lib/librastrum.a $(flags --static) -o chart;"
                           "./chart");
    assert_pixel(shell_picture("chart.png"), 190, 40, 0x4682b4ff, 0);
}

static void check_shared_library(void)
{
    shell_expect(INSTALLED
                 "nm -D --defined-only $lib/librastrum.so.0 | cut -d ' ' -f 3 >exported\n"
                 "grep -o 'rastrum_[a-z_]*' $include/rastrum.h | sort -u | diff - exported\n"
                 "cc \"$samples/convert.c\" $(flags) -o convert; ./convert a.svg c.png 80\n"
                 "c++ -pedantic -Wall -Werror -x c++ \"$samples/convert.c\" $(flags) -o cxx\n"
                 "./cxx a.svg cxx.png 80; cmp c.png cxx.png");
    assert_pixel(shell_picture("c.png"), 50, 10, 0x0000ffff, 0);
}

TEST(what_is_installed_works)
{
    shell_expect("MAKEFLAGS= make -s -C \"$RASTRUM_BUILD_DIR\" install DESTDIR=\"$PWD/root\"");
    check_program_and_manual();

    bool has_static =
        shell_run("grep -q \"^old_library='lib\" $(find root -name librastrum.la)").status == 0;
    bool has_shared =
        shell_run("grep -q \"^dlname='lib\" $(find root -name librastrum.la)").status == 0;
    ck_assert(has_static || has_shared);
    if (has_static)
        check_static_library();
    if (has_shared)
        check_shared_library();
}
END_TEST
