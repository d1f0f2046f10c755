/* Goes before an S-box's source, and hides from it the processor feature that HIDE names together
 * with all later ones. So one build can run each of its paths. It is precompiled, which spares
 * every S-box the parsing of the intrinsics. */

#if defined(__x86_64__)
#include <immintrin.h>
#include <stdlib.h>
#include <string.h>

static inline __attribute__((unused)) int is_shown(const char *feature) {
    const char *order = "avx2 avx512f avx512bw avx512ifma avx512vbmi2", *hidden = getenv("HIDE");
    return !hidden || !strstr(order, feature) || strstr(order, feature) < strstr(order, hidden);
}

#define __builtin_cpu_supports(feature) (__builtin_cpu_supports(feature) && is_shown(feature))
#endif
