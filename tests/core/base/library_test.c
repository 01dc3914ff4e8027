#include "core/base/library.h"

#include "support/test.h"

TEST_EACH(a_missing_library_or_function_is_unsupported_and_not_bad_input, 2)
{
    void (*function)(void);
    const char *soname = _i ? RS_PNG_SONAME : "librastrum-absent.so.0";
    ck_assert_int_eq(rs_library_load(test_context(), soname, RS_LIBRARY_NAME(absent), &function),
                     RS_ERROR_UNSUPPORTED);
}
END_TEST
