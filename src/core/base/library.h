/* Loads a shared library on first use, into a struct of function pointers:
 *
 *     #define PNG_FUNCTIONS(X) X(png_read_info) X(png_read_row)
 *     typedef struct Png { PNG_FUNCTIONS(RS_LIBRARY_POINTER) } Png;
 *     static const char png_names[] = PNG_FUNCTIONS(RS_LIBRARY_NAME);
 *     ...
 *     Png png;
 *     RsStatus status = rs_library_load(context, RS_PNG_SONAME, png_names, &png);
 *
 * A library stays loaded, so loading it again only costs the look-ups. */
#ifndef RS_CORE_BASE_LIBRARY_H
#define RS_CORE_BASE_LIBRARY_H

#include "core/base/context.h"

#define RS_LIBRARY_POINTER(function) __typeof__(function) *function;
#define RS_LIBRARY_NAME(function) #function "\0"

/* Fails with RS_ERROR_UNSUPPORTED if the library or one of the functions is missing. Thread-safe.
 */
RS_MUST_USE RsStatus rs_library_load(RsContext *context, const char *soname, const char *names,
                                     void *pointers);

/* The same for a library that only saves time or space: false if it is missing, which is no
 * failure. */
bool rs_library_try(RsContext *context, const char *soname, const char *names, void *pointers);

/* Looks up one function that rs_library_load() has already found. */
void rs_library_recall(const char *soname, const char *name, void *pointer);

#endif
