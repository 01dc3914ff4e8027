#include "support/test.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Generous, because sanitizers and emulators are slow; no test measures time. */
enum { TIMEOUT_SECONDS = 180, MOST_TESTS = 2048 };

static struct {
    const char *file;
    const TTest *test;
    int count;
} enrolled[MOST_TESTS];
static size_t enrolled_count;

static RsContext context;
static RsArena arena;
static char *scratch_folder;

void test_enrol(const char *file, const TTest *test, int count)
{
    if (enrolled_count == MOST_TESTS)
        abort();
    enrolled[enrolled_count].file = file;
    enrolled[enrolled_count].test = test;
    enrolled[enrolled_count++].count = count;
}

RsContext *test_context(void)
{
    return &context;
}

RsArena *test_arena(void)
{
    return &arena;
}

bool test_has_warning(const char *words)
{
    for (size_t i = 0; i < context.warning_count; i++) {
        if (strstr(context.warnings[i].text, words))
            return true;
    }
    return false;
}

struct rlimit test_leave_room(rlim_t bytes)
{
    char sizes[100];
    FILE *file = fopen("/proc/self/statm", "re");
    ck_assert(file && fgets(sizes, sizeof sizes, file));
    ck_assert_int_eq(fclose(file), 0);

    struct rlimit before;
    rlim_t used = strtoul(sizes, NULL, 10) * (rlim_t)getpagesize();
    ck_assert_int_eq(getrlimit(RLIMIT_AS, &before), 0);
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &(struct rlimit){used + bytes, before.rlim_max}), 0);
    return before;
}

/* SplitMix64. */
uint32_t test_random(uint64_t *state)
{
    uint64_t bits = *state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return (uint32_t)(bits >> 32);
}

double test_uniform(uint64_t *state, double low, double high)
{
    return low + (high - low) * (test_random(state) / 0x1p32);
}

RsPixel test_random_pixel(uint64_t *state)
{
    uint32_t straight = test_random(state);
    uint32_t kind = test_random(state) % 4;
    return kind == 0 ? 0 : rs_pixel_premultiply(kind == 1 ? straight | 0xff000000 : straight);
}

static char *join(const char *folder, const char *relative)
{
    size_t size = strlen(folder) + strlen(relative) + 2;
    char *path = rs_arena_alloc(&arena, size, 1);
    ck_assert_ptr_nonnull(path);
    (void)snprintf(path, size, "%s/%s", folder, relative);
    return path;
}

const char *test_source_path(const char *relative)
{
    const char *top = getenv("RASTRUM_SOURCE_DIR");
    return join(top ? top : ".", relative);
}

const char *test_scratch_path(const char *relative)
{
    if (!scratch_folder) {
        const char *temporary = getenv("TMPDIR");
        scratch_folder = mkdtemp(join(temporary ? temporary : "/tmp", "rastrum-test-XXXXXX"));
        ck_assert_ptr_nonnull(scratch_folder);
    }
    return join(scratch_folder, relative);
}

const char *test_write_file(const char *relative, const void *data, size_t size)
{
    char *path = (char *)test_scratch_path(relative);
    for (char *slash = path + strlen(scratch_folder); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }

    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert(size == 0 || fwrite(data, size, 1, file) == 1);
    ck_assert_int_eq(fclose(file), 0);
    return path;
}

void test_check_pixel(const RsPixmap *pixmap, int x, int y, uint32_t rgba, int slack,
                      const char *file, int line)
{
    if (!rs_rect_contains(pixmap->rect, (RsRect){x, y, x + 1, y + 1}))
        ck_abort_msg("%s:%d: %d,%d is outside the picture", file, line, x, y);

    RsPixel actual = *rs_pixmap_at(pixmap, x, y);
    RsPixel expected = rs_pixel_premultiply(__builtin_bswap32(rgba));
    for (int i = 0; i < 4; i++) {
        if (abs((int)rs_pixel_channel(actual, i) - (int)rs_pixel_channel(expected, i)) > slack)
            ck_abort_msg("%s:%d: pixel %d,%d is %08x, not %08x", file, line, x, y,
                         __builtin_bswap32(rs_pixel_unpremultiply(actual)), rgba);
    }
}

static void set_up(void)
{
    rs_context_init(&context);
    rs_arena_init(&arena, &context);
    scratch_folder = NULL;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk)
{
    (void)facts, (void)kind, (void)walk;
    return remove(path);
}

static void tear_down(void)
{
    if (scratch_folder)
        nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    rs_arena_release(&arena);
    ck_assert_msg(context.bytes_held == 0, "%zu bytes were not freed", (size_t)context.bytes_held);
    rs_context_release(&context);
}

int main(void)
{
    SRunner *runner = srunner_create(NULL);
    Suite *suite = NULL;
    for (size_t i = 0; i < enrolled_count; i++) {
        if (i == 0 || strcmp(enrolled[i].file, enrolled[i - 1].file) != 0) {
            suite = suite_create(strrchr(enrolled[i].file, '/') + 1);
            srunner_add_suite(runner, suite);
        }
        TCase *test_case = tcase_create(enrolled[i].test->name);
        tcase_add_checked_fixture(test_case, set_up, tear_down);
        tcase_set_timeout(test_case, TIMEOUT_SECONDS);
        tcase_add_loop_test(test_case, enrolled[i].test, 0, enrolled[i].count);
        suite_add_tcase(suite, test_case);
    }

    srunner_run_all(runner, CK_ENV);
    bool has_passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
