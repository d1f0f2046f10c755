/* Checks the S-box named `sbox` against pairs (x, P(x)), which it reads as bytes from its input.
 * The first record is instead the encoding of an element whose last coefficient is p.
 * This file is both C and C++. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sbox.h"

#define MOST_PAIRS 1024

#define REQUIRE(holds) \
    if (!(holds)) fprintf(stderr, "line %d, at %d: not %s\n", __LINE__, (int)i, #holds), exit(1)

static uint8_t pairs[MOST_PAIRS][2][SBOX_BYTES];
static size_t count;

static int is(const sbox_elem *x, size_t pair, int side) {
    uint8_t bytes[SBOX_BYTES];
    sbox_to_bytes(bytes, x);
    return memcmp(bytes, pairs[pair % count][side], SBOX_BYTES) == 0;
}

static void check_encoding(const uint8_t *too_large) {
    uint8_t bytes[SBOX_BYTES], zeros[SBOX_BYTES] = {0};
    sbox_elem x;
    size_t i = 0;
    REQUIRE(sbox_from_bytes(&x, too_large) == 1);
    memset(bytes, 0xff, SBOX_BYTES);
    REQUIRE(sbox_from_bytes(&x, bytes) == 1);
    sbox_to_bytes(bytes, &x);
    REQUIRE(memcmp(bytes, zeros, SBOX_BYTES) == 0);
    memset(&x, 0, sizeof x);
    sbox_to_bytes(bytes, &x);
    REQUIRE(memcmp(bytes, zeros, SBOX_BYTES) == 0);
}

/* Each direction gets both a decoded element and the other direction's result, whose
 * representation may be another. */
static void check_singles(void) {
    for (size_t i = 0; i < count; i++) {
        sbox_elem x, y;
        REQUIRE(sbox_from_bytes(&y, pairs[i][1]) == 0 && is(&y, i, 1));
        sbox_inverse(&x, &y);
        REQUIRE(is(&x, i, 0));
        sbox_forward(&x, &x);
        REQUIRE(is(&x, i, 1));
        REQUIRE(sbox_from_bytes(&x, pairs[i][0]) == 0);
        sbox_forward(&y, &x);
        REQUIRE(is(&y, i, 1));
        sbox_inverse(&y, &y);
        REQUIRE(is(&y, i, 0));
    }
}

/* The batch starts off the alignment of a vector, after an element that must stay. So must the `after`
 * that follow it; with none, a sanitizer sees a read past the end. */
static void check_batch(size_t len, size_t after) {
    size_t i, all = 1 + len + after;
    sbox_elem *xs = (sbox_elem *)malloc(all * sizeof *xs);
    for (i = 0; i < all; i++) sbox_from_bytes(&xs[i], pairs[(len + i) % count][0]);
    for (int round = 0; round < 3; round++) {
        (round == 1 ? sbox_inverse_batch : sbox_forward_batch)(xs + 1, len);
        for (i = 0; i < all; i++) REQUIRE(is(&xs[i], len + i, round != 1 && i > 0 && i <= len));
    }
    free(xs);
}

/* As a batch, with each coordinate in an array of its own. */
static void check_slices(size_t len, size_t after) {
    size_t i, all = 1 + len + after;
    sbox_base *a = (sbox_base *)malloc(all * sizeof *a), *b = (sbox_base *)malloc(all * sizeof *b);
    sbox_elem x;
    for (i = 0; i < all; i++) {
        sbox_from_bytes(&x, pairs[(len + i) % count][0]);
        sbox_split(a + i, b + i, &x);
    }
    for (int round = 0; round < 2; round++) {
        (round == 1 ? sbox_inverse_slices : sbox_forward_slices)(a + 1, b + 1, len);
        for (i = 0; i < all; i++) {
            sbox_join(&x, a + i, b + i);
            REQUIRE(is(&x, len + i, round == 0 && i > 0 && i <= len));
        }
    }
    free(a);
    free(b);
}

static void check_arithmetic(const char *path);

/* With an argument it checks the arithmetic too. */
int main(int argc, char **argv) {
    uint8_t too_large[SBOX_BYTES];
    size_t i = fread(too_large, SBOX_BYTES, 1, stdin);
    count = fread(pairs, sizeof pairs[0], MOST_PAIRS, stdin);
    REQUIRE(i == 1 && count > 0 && getchar() == EOF);
    check_encoding(too_large);
    check_singles();
    sbox_forward_batch(NULL, 0);
    for (size_t len = 0; len <= (SBOX_BYTES <= 20 ? 17 : 9); len++) check_batch(len, len == 0 || SBOX_BYTES > 20);
    check_batch(count, 0);
    /* Small elements come in larger blocks. These lengths give every count of vectors in flight, with the
     * last one filled to each degree. */
    for (size_t len = 1; len <= 140 && SBOX_BYTES <= 20; len += len < 70 ? 3 : 7) check_batch(len, 1);
    /* Enough blocks for any relay. */
    if (SBOX_BYTES <= 20) check_batch(SBOX_BYTES <= 8 ? 1571 : 811, 1);
    sbox_forward_slices(NULL, NULL, 0);
    check_slices(3, 1);
    /* Whole blocks of any path. Then more than one copy to the stack. */
    if (SBOX_BYTES <= 20) check_slices(384, 0);
    if (SBOX_BYTES <= 16) check_slices(16384 / sizeof(sbox_elem) + 3, 1);
    REQUIRE(sbox_self_test() == 0);
    if (argc > 1) check_arithmetic(argv[1]);
    return 0;
}
