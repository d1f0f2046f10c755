/* The cipher of ../cipher-rust in C: a substitution-permutation network on four elements of
 * F_{q^2}, where q = 2^31 - 1.
 *
 * FOR TEACHING ONLY: nobody has analysed it, and its number of rounds is arbitrary. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sbox.h"

#define Q UINT32_C(0x7fffffff)

/* Three bytes of text go into each coordinate, which keeps it below q. */
enum { WIDTH = 4, COORDINATES = 2 * WIDTH, ROUNDS = 8, TEXT_BYTES = 3 * COORDINATES };

/* Element i is at[2i] + at[2i + 1] u. */
typedef struct {
    uint32_t at[COORDINATES];
} block;

/* Takes a value below 2q to one below q. */
static uint32_t reduce(uint32_t x) { return (x + ((x + 1) >> 31)) & Q; }

static void add(uint32_t *x, const uint32_t *y, int count) {
    for (int i = 0; i < count; i++) x[i] = reduce(x[i] + y[i]);
}

static void subtract(uint32_t *x, const uint32_t *y, int count) {
    for (int i = 0; i < count; i++) x[i] = reduce(x[i] + Q - y[i]);
}

static void substitute(block *x, void (*batch)(sbox_elem *, size_t)) {
    uint8_t bytes[WIDTH * SBOX_BYTES];
    sbox_elem elements[WIDTH];
    for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)(x->at[i / 4] >> 8 * (i % 4));
    /* This cannot fail, since every coordinate is below q. */
    for (int i = 0; i < WIDTH; i++) (void)sbox_from_bytes(&elements[i], &bytes[i * SBOX_BYTES]);
    batch(elements, WIDTH);
    for (int i = 0; i < WIDTH; i++) sbox_to_bytes(&bytes[i * SBOX_BYTES], &elements[i]);
    memset(x, 0, sizeof *x);
    for (size_t i = 0; i < sizeof bytes; i++) x->at[i / 4] |= (uint32_t)bytes[i] << 8 * (i % 4);
}

static uint32_t *element(block *x, int index) { return &x->at[2 * (index % WIDTH)]; }

static void do_round(block *x, const block *key) {
    add(x->at, key->at, COORDINATES);
    substitute(x, sbox_forward_batch);
    /* Adds each element to the next, twice around, so that each depends on all. */
    for (int i = 0; i < 2 * WIDTH; i++) add(element(x, i + 1), element(x, i), 2);
}

static void undo_round(block *x, const block *key) {
    for (int i = 2 * WIDTH; i-- > 0;) subtract(element(x, i + 1), element(x, i), 2);
    substitute(x, sbox_inverse_batch);
    subtract(x->at, key->at, COORDINATES);
}

/* Each round key is the one before after a round whose key is a constant. */
static void expand_key(block keys[ROUNDS + 1]) {
    for (int index = 1; index <= ROUNDS; index++) {
        block constants;
        for (int i = 0; i < WIDTH; i++) {
            element(&constants, i)[0] = (uint32_t)index;
            element(&constants, i)[1] = (uint32_t)i;
        }
        keys[index] = keys[index - 1];
        do_round(&keys[index], &constants);
    }
}

static void encrypt_block(block *x, const block keys[ROUNDS + 1]) {
    for (int i = 0; i < ROUNDS; i++) do_round(x, &keys[i]);
    add(x->at, keys[ROUNDS].at, COORDINATES);
}

static void decrypt_block(block *x, const block keys[ROUNDS + 1]) {
    subtract(x->at, keys[ROUNDS].at, COORDINATES);
    for (int i = ROUNDS; i-- > 0;) undo_round(x, &keys[i]);
}

/* Returns 0 if the text fits. */
static int from_text(block *x, const char *text) {
    memset(x, 0, sizeof *x);
    if (strlen(text) > TEXT_BYTES) return 1;
    for (int i = 0; text[i]; i++) x->at[i / 3] |= (uint32_t)(unsigned char)text[i] << 8 * (i % 3);
    return 0;
}

int main(int argc, char **argv) {
    block keys[ROUNDS + 1], x;
    unsigned char text[TEXT_BYTES + 1] = {0};
    if (argc != 3 || from_text(&keys[0], argv[1]) || from_text(&x, argv[2])) {
        fprintf(stderr, "usage: cipher KEY MESSAGE, each of at most %d bytes\n", TEXT_BYTES);
        return 2;
    }
    expand_key(keys);
    encrypt_block(&x, keys);
    printf("ciphertext:");
    for (int i = 0; i < WIDTH; i++) printf(" %" PRIu32 ",%" PRIu32, x.at[2 * i], x.at[2 * i + 1]);
    decrypt_block(&x, keys);
    for (int i = 0; i < TEXT_BYTES; i++) text[i] = (unsigned char)(x.at[i / 3] >> 8 * (i % 3));
    printf("\ndecrypted:  %s\n", (const char *)text);
    return 0;
}
