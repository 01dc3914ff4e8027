/* Runs the fuzzer's inputs. The sanitizers watch these tests as well. */
#include <glob.h>
#include <libgen.h>
#include <stdlib.h>

#include "core/base/input.h"
#include "core/base/sanitizer.h"
#include "fuzz/allocator.h"
#include "fuzz/target.h"
#include "support/test.h"

/* The name of the file's folder is its target. */
static RastrumStatus replay(const char *path, const RsBuffer *bytes)
{
    const FuzzTarget *target =
        fuzz_target_find(basename(dirname(rs_arena_string(test_arena(), path, strlen(path)))));
    ck_assert_ptr_nonnull(target);
    return fuzz_target_run(target, NULL, bytes->items, bytes->count);
}

/* An input that must be refused has a name that starts with "refused-". */
TEST(every_input_is_drawn_or_refused_as_its_name_says)
{
    glob_t inputs;
    ck_assert_int_eq(glob(test_source_path("tests/fuzz/inputs/*/*"), 0, NULL, &inputs), 0);
    for (size_t i = 0; i < inputs.gl_pathc; i++) {
        RsBuffer bytes = {0};
        assert_ok(rs_input_read_file(test_context(), inputs.gl_pathv[i], &bytes));
        RastrumStatus status = replay(inputs.gl_pathv[i], &bytes);
        bool is_refused = status == RASTRUM_ERROR_INPUT || status == RASTRUM_ERROR_LIMIT ||
                          status == RASTRUM_ERROR_UNSUPPORTED || status == RASTRUM_ERROR_PASSWORD;
        ck_assert_msg(strstr(inputs.gl_pathv[i], "/refused-") ? is_refused : status == RASTRUM_OK,
                      "%s gives status %d", inputs.gl_pathv[i], status);
        rs_free(bytes.items);
    }
    globfree(&inputs);
}

static const char *const sound_inputs[][2] = {
    {"svg", "tests/fuzz/inputs/svg/drawing.svg"},
    {"svg", "tests/fuzz/inputs/svg/filters.svg"},
    {"svg", "tests/fuzz/inputs/svg/text.svg"},
    {"timing", "tests/fuzz/inputs/timing/troupe.xml"},
    {"timing", "tests/fuzz/inputs/timing/damaged.xml"},
    {"css", "tests/fuzz/inputs/css/sheet.css"},
    {"css", "tests/fuzz/inputs/css/modern.css"},
    {"html", "tests/fuzz/inputs/html/card.html"},
    {"postscript", "tests/fuzz/inputs/postscript/drawing.ps"},
    {"pdf", "tests/fuzz/inputs/pdf/damaged.pdf"},
    {"pdf", "tests/fuzz/inputs/pdf/no-table.pdf"},
    {"pdf", "tests/fuzz/inputs/pdf/streams.pdf"},
    {"pdf", "tests/fuzz/inputs/pdf/encrypted.pdf"},
    {"jbig2", "tests/fuzz/inputs/jbig2/text.bin"},
    {"jbig2", "tests/fuzz/inputs/jbig2/huffman.bin"},
    {"jbig2", "tests/fuzz/inputs/jbig2/halftone.bin"},
    {"content", "tests/fuzz/inputs/content/drawing.txt"},
    {"metafile", "tests/fuzz/inputs/metafile/drawing.wmf"},
    {"metafile", "tests/fuzz/inputs/metafile/bitmaps.emf"},
    {"metafile", "tests/fuzz/inputs/metafile/shapes.emf"},
    {"metafile", "tests/fuzz/inputs/metafile/text.emf"},
    {"metafile", "tests/fuzz/inputs/metafile/plus.emf"},
    {"metafile", "tests/fuzz/inputs/metafile/damaged.emf"},
    {"decode", "tests/fuzz/inputs/decode/flate.bin"},
    {"decode", "tests/fuzz/inputs/decode/dct.bin"},
};

/* Under AddressSanitizer each block of an arena is allocated alone, which makes far too many to
 * fail each in turn. There the steps grow with the count. */
static long next_to_fail(long failed)
{
    return failed + 1 + (RS_SANITIZES_ADDRESSES ? failed / 16 : 0);
}

TEST_EACH(a_failure_of_any_allocation_is_an_error_and_leaks_nothing, RS_COUNT(sound_inputs))
{
    const FuzzTarget *target = fuzz_target_find(sound_inputs[_i][0]);
    RsBuffer bytes = {0};
    assert_ok(rs_input_read_file(test_context(), test_source_path(sound_inputs[_i][1]), &bytes));

    long failing = 0;
    for (bool has_failed = true; has_failed; failing = next_to_fail(failing)) {
        allocator_watch(failing);
        RastrumStatus status = fuzz_target_run(target, NULL, bytes.items, bytes.count);
        AllocatorReport report = allocator_report();
        has_failed = report.has_failed;
        ck_assert_msg(status == (has_failed ? RASTRUM_ERROR_MEMORY : RASTRUM_OK),
                      "status %d when allocation %ld fails", status, failing);
        ck_assert_msg(report.blocks_held == 0, "%ld blocks leak when allocation %ld fails",
                      report.blocks_held, failing);
    }
    ck_assert_int_gt(failing, 20);
    rs_free(bytes.items);
}
