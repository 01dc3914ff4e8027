/* Chooses among the versions of a table of kernels.
 *
 * A module declares its table with RS_KERNELS_DECLARE(Type, name). It defines name_scalar, which
 * is the specification, in an ordinary source, and RS_KERNELS(name) in a source listed under
 * simd_sources, which is compiled once for each instruction set. All give identical results. */
#ifndef RS_CORE_SIMD_KERNEL_H
#define RS_CORE_SIMD_KERNEL_H

#include "core/base/cpu.h"

/* Of 32 bits, in the vectors of any set. */
enum { RS_MOST_LANES = 16 };

#define RS_KERNELS_DECLARE(Type, name) \
    extern const Type name##_scalar, name##_sse2, name##_avx2, name##_avx512, name##_neon

#if defined(__x86_64__)
#define RS_KERNELS_SELECT(simd, name)          \
    ((simd) == RS_SIMD_AVX512 ? &name##_avx512 \
     : (simd) == RS_SIMD_AVX2 ? &name##_avx2   \
     : (simd) == RS_SIMD_SSE2 ? &name##_sse2   \
                              : &name##_scalar)
#elif defined(__aarch64__)
#define RS_KERNELS_SELECT(simd, name) ((simd) == RS_SIMD_NEON ? &name##_neon : &name##_scalar)
#else
#define RS_KERNELS_SELECT(simd, name) ((void)(simd), &name##_scalar)
#endif

#define RS_KERNELS(name) RS_KERNELS_EXPAND(name, RS_SIMD_SUFFIX)
#define RS_KERNELS_EXPAND(name, suffix) RS_KERNELS_PASTE(name, suffix)
#define RS_KERNELS_PASTE(name, suffix) name##_##suffix

#endif
