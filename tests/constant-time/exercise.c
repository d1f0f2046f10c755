/* Calls every function of the C S-box NAME on secrets. Its header is included from outside. With
 * ONLY_ARITHMETIC it leaves out the permutation, for a table. */

#include "arithmetic.h"

/* Enough blocks for a relay, and not a whole number of them. */
#define COUNT 781

void make_secret(void *memory, size_t size);
int is_secret(const void *memory);

int PASTE(exercise_, NAME)(void) {
    static OWN(_elem) xs[COUNT];
    int secret = 1;
#ifndef ONLY_ARITHMETIC
    /* Short batches have paths of their own, and so has each count of vectors. */
    static const size_t lengths[] = {1, 2, 3, 4, 7, 10, 13, 22, 29, 36, 43, 50, 77, COUNT};
    for (size_t i = 0; i < sizeof lengths / sizeof lengths[0]; i++) {
        if (sizeof xs[0] > 16 && lengths[i] > 13 && lengths[i] != 36) continue;
        make_secret(xs, sizeof xs);
        OWN(_forward_batch)(xs, lengths[i]);
        secret &= is_secret(xs);
        OWN(_inverse_batch)(xs, lengths[i]);
        secret &= is_secret(xs);
    }
    {
        /* More than a block of small elements. */
        static OWN(_base) a[101], b[101];
        const size_t len = sizeof xs[0] > 16 ? 3 : 101;
        make_secret(a, sizeof a);
        make_secret(b, sizeof b);
        OWN(_forward_slices)(a, b, len);
        OWN(_inverse_slices)(a, b, len);
        secret &= is_secret(a);
    }
    OWN(_forward)(xs, xs);
    OWN(_inverse)(xs, xs);
    secret &= is_secret(xs);
#endif
    uint64_t index = 0;
    make_secret(xs, sizeof xs);
    make_secret(&index, sizeof index);
    int returned = run_arithmetic(xs, index);
    return secret && is_secret(xs) && is_secret(&returned);
}
