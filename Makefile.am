# Each top folder, and each reader, lists its sources and tests in a local.am, by adding to these variables.
ACLOCAL_AMFLAGS = -I .autotools

AM_CPPFLAGS = -D_GNU_SOURCE -include config.h -I$(srcdir)/src -I$(srcdir)/tests $(LIBRARY_CPPFLAGS)
# Fused multiply-adds would make pixels depend on the compiler and the kernel set.
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden -ffp-contract=off -fno-math-errno \
	$(TUNING_CFLAGS) $(WARNING_CFLAGS) $(HARDENING_CFLAGS)
AM_LDFLAGS = $(HARDENING_LDFLAGS)

core_sources =
simd_sources =
bin_PROGRAMS =
check_PROGRAMS =
lib_LTLIBRARIES =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE docs fonts python samples scripts
TESTS = $(check_PROGRAMS) tests/check-layers tests/check-python

# Everything but the command line, with internal symbols still in reach of the tests.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES = $(core_sources)
libcore_la_LIBADD = $(LINKED_LIBS)

# Kernels are written once and compiled for each instruction set (src/core/simd/kernel.h).
if X86_64
noinst_LTLIBRARIES += libsse2.la libavx2.la libavx512.la
libcore_la_LIBADD += libsse2.la libavx2.la libavx512.la
libsse2_la_SOURCES = $(simd_sources)
libsse2_la_CFLAGS = $(AM_CFLAGS) -DRS_SIMD_SUFFIX=sse2
libavx2_la_SOURCES = $(simd_sources)
libavx2_la_CFLAGS = $(AM_CFLAGS) -DRS_SIMD_SUFFIX=avx2 -mavx2 -mbmi -mbmi2
libavx512_la_SOURCES = $(simd_sources)
libavx512_la_CFLAGS = $(AM_CFLAGS) -DRS_SIMD_SUFFIX=avx512 -mavx512bw -mavx512dq -mavx512vl \
	-mbmi -mbmi2
endif
if AARCH64
noinst_LTLIBRARIES += libneon.la
libcore_la_LIBADD += libneon.la
libneon_la_SOURCES = $(simd_sources)
libneon_la_CFLAGS = $(AM_CFLAGS) -DRS_SIMD_SUFFIX=neon
endif

# Tests link the loaded libraries directly, as independent readers of what we write.
check_LTLIBRARIES = libsupport.la
libsupport_la_SOURCES = \
	tests/support/files.c \
	tests/support/files.h \
	tests/support/pair.c \
	tests/support/pair.h \
	tests/support/picture.c \
	tests/support/picture.h \
	tests/support/shapes.c \
	tests/support/shapes.h \
	tests/support/test.c \
	tests/support/test.h
test_libs = libsupport.la libcore.la $(CHECK_LIBS) $(LOADED_LIBS)
AM_TESTS_ENVIRONMENT = export RASTRUM_SOURCE_DIR='$(abs_srcdir)' \
	RASTRUM_BUILD_DIR='$(abs_builddir)' CC='$(CC)' CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)';

include src/core/local.am
include src/codec/local.am
include src/scene/local.am
include src/text/local.am
include src/imaging/local.am
include src/markup/local.am
include src/readers/metafile/local.am
include src/readers/pdf/local.am
include src/readers/ps/local.am
include src/readers/svg/local.am
include src/readers/local.am
include src/render/local.am
include src/api/local.am
include src/cli/local.am
include tests/local.am
