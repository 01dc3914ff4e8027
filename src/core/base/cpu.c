#include "core/base/cpu.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/scalar.h"
#include "core/base/text.h"

bool rs_simd_is_supported(RsSimd simd)
{
#if defined(__x86_64__)
    /* The kernels need only the parts BW, DQ and VL. Every processor with VBMI2 has those, and the
     * ones without it lower their clocks for AVX-512. */
    if (simd == RS_SIMD_AVX512)
        return __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vl");
    return simd == RS_SIMD_AVX2 ? __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")
                                : simd != RS_SIMD_NEON;
#elif defined(__aarch64__)
    return simd == RS_SIMD_SCALAR || simd == RS_SIMD_NEON;
#else
    return simd == RS_SIMD_SCALAR;
#endif
}

bool rs_simd_parse(const char *name, RsSimd *simd)
{
    static const char *const names[RS_SIMD_COUNT] = {"scalar", "sse2", "avx2", "avx512", "neon"};

    for (int i = 0; i < RS_SIMD_COUNT; i++) {
        if (rs_text_is_folded(rs_text(name), names[i])) {
            *simd = (RsSimd)i;
            return true;
        }
    }
    return false;
}

RsSimd rs_simd_choose(void)
{
    const char *name = getenv("RASTRUM_SIMD");
    RsSimd simd;
    if (name && rs_simd_parse(name, &simd) && rs_simd_is_supported(simd))
        return simd;

    simd = RS_SIMD_NEON;
    while (!rs_simd_is_supported(simd))
        simd--;
    return simd;
}

/* Empty if the file cannot be read. */
static const char *read_start(const char *path, char *text, size_t size)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, size - 1);
    text[length > 0 ? length : 0] = '\0';
    if (descriptor >= 0)
        close(descriptor);
    return text;
}

/* Version 2 has "QUOTA PERIOD" in one file, and version 1 a file for each. Without a quota, they
 * say "max" and "-1". */
static int read_quota(const char *root, bool is_version_1, RsText group)
{
    char path[PATH_MAX], text[64], *rest;
    (void)snprintf(path, sizeof path,
                   is_version_1 ? "%s/cpu%.*s/cpu.cfs_quota_us" : "%s%.*s/cpu.max", root,
                   (int)group.length, group.data);
    long quota = strtol(read_start(path, text, sizeof text), &rest, 10);
    if (quota <= 0)
        return INT_MAX;

    (void)snprintf(path, sizeof path, "%s/cpu%.*s/cpu.cfs_period_us", root, (int)group.length,
                   group.data);
    long period = strtol(is_version_1 ? read_start(path, text, sizeof text) : rest, NULL, 10);
    return period > 0 ? rs_ceil_int((double)quota / (double)period) : INT_MAX;
}

static bool lists_cpu(RsText controllers)
{
    while (controllers.length > 0)
        if (rs_text_is_folded(rs_text_split(&controllers, ','), "cpu"))
            return true;
    return false;
}

/* Each line is "NUMBER:CONTROLLERS:GROUP", and version 2 lists no controllers. A container sees its
 * own group at the root, which the walk upwards comes to last. */
int rs_cpu_quota(const char *memberships, const char *root)
{
    char text[2048];
    int cores = INT_MAX;
    for (RsText lines = rs_text(read_start(memberships, text, sizeof text)); lines.length > 0;) {
        RsText group = rs_text_split(&lines, '\n');
        rs_text_split(&group, ':');
        RsText controllers = rs_text_split(&group, ':');
        if (controllers.length > 0 && !lists_cpu(controllers))
            continue;

        for (size_t end = group.length + 1; end-- > 0;)
            if (end == group.length ? end > 1 : group.data[end] == '/')
                cores = rs_min_int(
                    cores, read_quota(root, controllers.length > 0, (RsText){group.data, end}));
    }
    return cores;
}

static int count_allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 1 ? (int)online : 1;
}

int rs_cpu_count(void)
{
    int cores = count_allowed_cores();
    return cores == 1 ? 1 : rs_min_int(cores, rs_cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup"));
}
