/* The source of the S-box `sbox`, held to the instruction set whose rank the variable RANK gives, if it is
 * set. So one build can run each of its paths. The program ends at once if it has no such instruction set. */

#include "sbox.c"

#include <stdlib.h>

#if defined(__wasm__) && !USE_SIMD128
#error "the test is of the vector path"
#endif

static __attribute__((constructor)) void hold_to_rank(void) {
    if (!getenv("RANK")) return;
    int rank = atoi(getenv("RANK"));
#if (defined(USE_AVX2) && USE_AVX2) || (defined(USE_AVX512) && USE_AVX512) || (defined(USE_IFMA) && USE_IFMA)
    if (processor_rank() < rank) exit(0);
    known_rank = rank;
#else
    if (rank > 1) exit(0);
#endif
}
