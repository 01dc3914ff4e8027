/* Which sanitizer the code is compiled for, which GCC and clang say in different ways. Each name is
 * 0 or 1, also for the preprocessor. */
#ifndef RS_CORE_BASE_SANITIZER_H
#define RS_CORE_BASE_SANITIZER_H

#ifdef __has_feature
#define RS_HAS_FEATURE(name) __has_feature(name)
#else
#define RS_HAS_FEATURE(name) 0
#endif

#if defined __SANITIZE_ADDRESS__ || RS_HAS_FEATURE(address_sanitizer)
#define RS_SANITIZES_ADDRESSES 1
#else
#define RS_SANITIZES_ADDRESSES 0
#endif

#if defined __SANITIZE_THREAD__ || RS_HAS_FEATURE(thread_sanitizer)
#define RS_SANITIZES_THREADS 1
#else
#define RS_SANITIZES_THREADS 0
#endif

/* Both need more address space than any limit on it leaves. */
#define RS_IS_SANITIZED (RS_SANITIZES_ADDRESSES || RS_SANITIZES_THREADS)

#endif
