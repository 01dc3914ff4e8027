/* The ways in which arbitrary bytes are fed to the library, shared by the fuzzer and by the tests
 * that replay the files under inputs/, which are its seeds and its findings. */
#ifndef RS_TESTS_FUZZ_TARGET_H
#define RS_TESTS_FUZZ_TARGET_H

#include "api/rastrum.h"

/* The bytes become a document between these two texts, which is loaded and drawn. */
typedef struct FuzzTarget {
    const char *name, *before, *after;
} FuzzTarget;

/* NULL if there is none of that name. */
const FuzzTarget *fuzz_target_find(const char *name);

/* Loads and draws within small limits, and returns the first failure. Without `fonts` it makes
 * a collection of the built-in face alone. */
RastrumStatus fuzz_target_run(const FuzzTarget *target, RastrumFonts *fonts, const uint8_t *data,
                              size_t size);

#endif
