/* The source of the S-box `sbox`, held to the instruction set whose rank the variable RANK gives. So one
 * build can run each of its paths. The program ends at once if it has no such instruction set. */

#include "sbox.c"

#include <stdlib.h>

static __attribute__((constructor)) void hold_to_rank(void) {
    int rank = atoi(getenv("RANK"));
#if (defined(USE_AVX2) && USE_AVX2) || (defined(USE_IFMA) && USE_IFMA)
#ifdef EMULATE_AVX512
    if (processor_rank() < RANK_avx2) exit(0);
#else
    if (processor_rank() < rank) exit(0);
#endif
    known_rank = rank;
#else
    if (rank > 1) exit(0);
#endif
}
