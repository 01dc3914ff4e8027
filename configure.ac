AC_PREREQ([2.69])
AC_INIT([rastrum], [0.2.0])
AC_CONFIG_SRCDIR([src/core/base/status.h])
AC_CONFIG_AUX_DIR([.autotools])
AC_CONFIG_MACRO_DIRS([.autotools])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AM_PROG_AS
AM_PROG_AR
AC_CHECK_TOOL([OBJCOPY], [objcopy])
LT_INIT([pic-only])
AC_SYS_LARGEFILE
PKG_PROG_PKG_CONFIG

# RS_TRY_FLAGS(VARIABLE, FLAGS): appends those of FLAGS that the compiler and linker accept.
AC_DEFUN([RS_TRY_FLAGS], [
for rs_flag in $2; do
    rs_saved=$CFLAGS
    CFLAGS="$CFLAGS -Werror $rs_flag"
    AC_MSG_CHECKING([whether $CC accepts $rs_flag])
    AC_LINK_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])],
                   [AC_MSG_RESULT([yes]); $1="$$1 $rs_flag"], [AC_MSG_RESULT([no])])
    CFLAGS=$rs_saved
done
AC_SUBST([$1])])

WARNING_CFLAGS="-Wall -Wextra -Wconversion -Wshadow -Wvla -Wformat=2 -Wstrict-prototypes"
WARNING_CFLAGS="$WARNING_CFLAGS -Wmissing-prototypes -Wwrite-strings -Wundef"
WARNING_CFLAGS="$WARNING_CFLAGS -Wno-missing-field-initializers"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "x$enable_werror" = xyes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

AC_ARG_ENABLE([assertions], [AS_HELP_STRING([--enable-assertions], [check invariants, for tests])])
AS_IF([test "x$enable_assertions" = xyes], [AC_DEFINE([RS_ASSERTIONS], [1], [RS_ASSERT checks.])])

RS_TRY_FLAGS([HARDENING_CFLAGS],
             [-fstack-protector-strong -fstack-clash-protection -D_FORTIFY_SOURCE=2])
# Packing a point that arrived in two registers into one stalls the processor.
RS_TRY_FLAGS([TUNING_CFLAGS], [-fno-tree-slp-vectorize])
RS_TRY_FLAGS([HARDENING_LDFLAGS], [-Wl,-z,relro -Wl,-z,now -Wl,-z,noexecstack -Wl,--as-needed])

AM_CONDITIONAL([X86_64], [test "x$host_cpu" = xx86_64])
AM_CONDITIONAL([AARCH64], [test "x$host_cpu" = xaarch64])

# Libraries that are linked.
AC_SEARCH_LIBS([cbrt], [m])
AC_SEARCH_LIBS([dlopen], [dl])
PKG_CHECK_MODULES([LINKED], [libxml-2.0 >= 2.9.11 zlib >= 1.2.11])

# Where libxml2 was built with GNU libiconv, that library's header hides the C library's.
rs_saved=$CPPFLAGS
CPPFLAGS="$LINKED_CFLAGS $CPPFLAGS"
AC_CHECK_DECL([_LIBICONV_VERSION], [LINKED_LIBS="$LINKED_LIBS -liconv"], [], [[#include <iconv.h>]])
CPPFLAGS=$rs_saved

# Where libxml2 brings the C++ library with it, most symbols that the loader looks up at start are
# that library's own. Naming it first spares searching nine other libraries for each.
AC_MSG_CHECKING([whether libxml2 loads the C++ library])
rs_saved=$LIBS
LIBS="$LINKED_LIBS $LIBS"
rs_soname=
AC_LINK_IFELSE([AC_LANG_CALL([], [xmlInitParser])],
    [rs_soname=`ldd ./conftest$EXEEXT 2>/dev/null | $AWK '/libstdc\+\+/ { print $(1) }'`])
LIBS=$rs_saved
AC_MSG_RESULT([${rs_soname:-no}])
RS_TRY_FLAGS([START_LDFLAGS], [${rs_soname:+-Wl,--no-as-needed,-l:$rs_soname,--as-needed}])

# Libraries that are loaded on first use (src/core/base/library.h), since linking them all would
# take longer than converting an icon does.
#
# RS_LOADED_LIBRARY(NAME, PACKAGE, LIBRARY, FUNCTION, required|optional, [VERSION]) defines
# RS_NAME_SONAME. A library older than VERSION counts as missing.
AC_DEFUN([RS_LOADED_LIBRARY], [
m4_if([$5], [optional],
      [AC_ARG_WITH([$3], [AS_HELP_STRING([--without-$3], [do without lib$3])])])
rs_soname=
AS_IF([test "x$with_$3" != xno], [
    AC_MSG_CHECKING([for lib$3[]m4_ifval([$6], [ $6 or later])])
    rs_saved=$LIBS
    LIBS="`$PKG_CONFIG --libs-only-L $2 2>/dev/null` -l$3 $LIBS"
    AC_LINK_IFELSE([AC_LANG_CALL([], [$4])],
        [rs_soname=`$OBJDUMP -p conftest$EXEEXT | $AWK '/NEEDED.*lib$3[[.0-9]]/ { print $NF }'`])
    LIBS=$rs_saved
    m4_ifval([$6], [$PKG_CONFIG --atleast-version=$6 $2 || rs_soname=])
    AC_MSG_RESULT([${rs_soname:-no}])])
AS_IF([test -n "$rs_soname"], [
    AC_DEFINE_UNQUOTED([RS_$1_SONAME], ["$rs_soname"], [The name that lib$3 is loaded by.])
    LOADED_CFLAGS="$LOADED_CFLAGS `$PKG_CONFIG --cflags-only-I $2 2>/dev/null`"
    LOADED_LIBS="$LOADED_LIBS `$PKG_CONFIG --libs-only-L $2 2>/dev/null` -l$3"],
    [m4_if([$5], [required], [AC_MSG_ERROR([lib$3[]m4_ifval([$6], [ $6 or later]) is needed])], [:])])])

RS_LOADED_LIBRARY([PNG], [libpng], [png16], [png_create_read_struct], [required], [1.6])
# FreeType 2.11 calls itself 24.0.18 here.
RS_LOADED_LIBRARY([FREETYPE], [freetype2], [freetype], [FT_Init_FreeType], [required], [24.0.18])
RS_LOADED_LIBRARY([HARFBUZZ], [harfbuzz], [harfbuzz], [hb_shape], [required], [2.1.0])
RS_LOADED_LIBRARY([FRIBIDI], [fribidi], [fribidi], [fribidi_get_bidi_types], [required], [1.0])
RS_LOADED_LIBRARY([FONTCONFIG], [fontconfig], [fontconfig], [FcConfigCreate], [required], [2.13])
RS_LOADED_LIBRARY([UNISTRING], [libunistring], [unistring], [u32_toupper], [required])
RS_LOADED_LIBRARY([GUMBO], [gumbo], [gumbo], [gumbo_parse_with_options], [required], [0.10])
RS_LOADED_LIBRARY([JPEG], [libjpeg], [jpeg], [jpeg_std_error], [optional])
RS_LOADED_LIBRARY([WEBP], [libwebp], [webp], [WebPGetInfo], [optional], [0.5])
RS_LOADED_LIBRARY([TIFF], [libtiff-4], [tiff], [TIFFClientOpenExt], [optional], [4.5])
RS_LOADED_LIBRARY([GIF], [libgif], [gif], [DGifOpen], [optional])
RS_LOADED_LIBRARY([LCMS], [lcms2], [lcms2], [cmsCreateContext], [optional], [2.8])
RS_LOADED_LIBRARY([AVIF], [libavif], [avif], [avifDecoderCreate], [optional], [0.11])
RS_LOADED_LIBRARY([OPENJPEG], [libopenjp2], [openjp2], [opj_create_decompress], [optional], [2.5])
RS_LOADED_LIBRARY([NETTLE], [nettle], [nettle], [nettle_md5_init], [optional], [3.0])
RS_LOADED_LIBRARY([DEFLATE], [libdeflate], [deflate], [libdeflate_alloc_compressor], [optional])
AC_SUBST([LOADED_LIBS])

# Other projects' headers are not held to our warnings.
LIBRARY_CPPFLAGS=
for rs_flag in $LINKED_CFLAGS $LOADED_CFLAGS; do
    rs_flag=`echo "$rs_flag" | $SED "s/^-I/-isystem/"`
    AS_CASE([" $LIBRARY_CPPFLAGS "], [*" $rs_flag "*], [],
            [LIBRARY_CPPFLAGS="$LIBRARY_CPPFLAGS $rs_flag"])
done
AC_SUBST([LIBRARY_CPPFLAGS])

# The face that text falls back on when a machine has no fonts.
AC_ARG_WITH([fallback-font],
            [AS_HELP_STRING([--with-fallback-font=FILE],
                            [the face to embed @<:@Liberation Sans@:>@])],
            [FALLBACK_FONT=$withval],
            [FALLBACK_FONT=`find /usr/share/fonts /usr/local/share/fonts \
                            -name LiberationSans-Regular.ttf 2>/dev/null | sort | tail -n 1`])
AS_IF([test -f "$FALLBACK_FONT"], [],
      [AC_MSG_ERROR([install Liberation Sans, or name a face with --with-fallback-font=FILE])])
AC_SUBST([FALLBACK_FONT])
AC_ARG_WITH([fallback-font-license],
            [AS_HELP_STRING([--with-fallback-font-license=FILE],
                            [the embedded face's licence notice, to install])],
            [FALLBACK_FONT_LICENSE=$withval],
            [AS_CASE([$FALLBACK_FONT], [*/LiberationSans-Regular.ttf],
                     [FALLBACK_FONT_LICENSE=`ls /usr/share/doc/fonts-liberation*/copyright \
                      /usr/share/licenses/*liberation*/LICENSE 2>/dev/null | tail -n 1`])])
AC_SUBST([FALLBACK_FONT_LICENSE])

PKG_CHECK_MODULES([CHECK], [check >= 0.15], [],
                  [AC_MSG_WARN([Check is missing, so "make check" will fail])])

AC_CONFIG_FILES([Makefile src/api/rastrum.pc])
AC_OUTPUT
