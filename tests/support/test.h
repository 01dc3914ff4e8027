/* Check, with tests that enrol themselves, and what most tests need. */
#ifndef RS_TESTS_TEST_H
#define RS_TESTS_TEST_H

#include <check.h>
#include <sys/resource.h>

#include "core/base/arena.h"
#include "core/pixel/pixmap.h"

/* Defines a test in the suite named after its file. TEST_EACH runs it with _i from 0 up to
 * `count`. CK_RUN_CASE=name runs one test alone. */
#define TEST(name) TEST_EACH(name, 1)
#define TEST_EACH(name, count)                                  \
    static const TTest *name;                                   \
    __attribute__((constructor)) static void enrol_##name(void) \
    {                                                           \
        test_enrol(__FILE__, name, (int)(count));               \
    }                                                           \
    START_TEST(name)

void test_enrol(const char *file, const TTest *test, int count);

/* Both are fresh for each test. A test fails if it leaves any of the context's memory allocated
 * outside the arena. */
RsContext *test_context(void);
RsArena *test_arena(void);

/* Whether some warning of the test's context holds `words`. */
bool test_has_warning(const char *words);

/* Repeatable numbers; the state starts as any seed. */
uint32_t test_random(uint64_t *state);
double test_uniform(uint64_t *state, double low, double high);

/* A premultiplied pixel, often opaque or transparent. */
RsPixel test_random_pixel(uint64_t *state);

/* A path under the top of the source tree. */
const char *test_source_path(const char *relative);

/* A path in a folder that is empty when the test starts and is removed after it. */
const char *test_scratch_path(const char *relative);

/* Writes a file in that folder, making the folders above it, and returns its path. */
const char *test_write_file(const char *relative, const void *data, size_t size);

/* Limits the address space to so much more than is in use, and returns the limit that there was. */
struct rlimit test_leave_room(rlim_t bytes);

#define assert_ok(status) ck_assert_msg((status) == RS_OK, "%s", test_context()->error.text)

/* `rgba` is 0xRRGGBBAA with straight alpha; each premultiplied channel may be off by `slack`. */
#define assert_pixel(pixmap, x, y, rgba, slack) \
    test_check_pixel(pixmap, x, y, rgba, slack, __FILE__, __LINE__)

void test_check_pixel(const RsPixmap *pixmap, int x, int y, uint32_t rgba, int slack,
                      const char *file, int line);

#endif
