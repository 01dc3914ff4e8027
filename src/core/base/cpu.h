/* What the processor offers. */
#ifndef RS_CORE_BASE_CPU_H
#define RS_CORE_BASE_CPU_H

#include "core/base/status.h"

typedef enum RsSimd {
    RS_SIMD_SCALAR,
    RS_SIMD_SSE2,
    RS_SIMD_AVX2,
    RS_SIMD_AVX512,
    RS_SIMD_NEON
} RsSimd;

enum { RS_SIMD_COUNT = RS_SIMD_NEON + 1 };

bool rs_simd_is_supported(RsSimd simd);

/* Reads "scalar", "sse2", "avx2", "avx512" or "neon", in any letter case. */
bool rs_simd_parse(const char *name, RsSimd *simd);

/* The set that RASTRUM_SIMD names, if it is supported; otherwise the fastest one. */
RsSimd rs_simd_choose(void);

/* The number of cores that this process may use, by its affinity and its quota; at least 1. */
int rs_cpu_count(void);

/* The cores that the quotas of a control group and of those above it leave, rounded up; INT_MAX if
 * there is none. `memberships` is a file like /proc/self/cgroup, and `root` the folder that the
 * groups are mounted under. */
int rs_cpu_quota(const char *memberships, const char *root);

#endif
