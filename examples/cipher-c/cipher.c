/* The cipher of ../cipher-rust in C: a substitution-permutation network on four elements of
 * F_{q^2}, where q = 2^31 - 1.
 *
 * FOR TEACHING ONLY: nobody has analysed it, and its number of rounds is arbitrary. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sbox.h"

/* Three bytes of text go into each coordinate, which keeps it below q. */
enum { WIDTH = 4, ROUNDS = 8, COORDINATES = 2 * WIDTH, TEXT_BYTES = 3 * COORDINATES };

typedef struct {
    sbox_elem at[WIDTH];
} block;

static void add(block *x, const block *key) {
    for (int i = 0; i < WIDTH; i++) sbox_add(&x->at[i], &x->at[i], &key->at[i]);
}

static void subtract(block *x, const block *key) {
    for (int i = 0; i < WIDTH; i++) sbox_sub(&x->at[i], &x->at[i], &key->at[i]);
}

static void do_round(block *x, const block *key) {
    add(x, key);
    sbox_forward_batch(x->at, WIDTH);
    /* Adds each element to the next, twice around, so that each depends on all. */
    for (int i = 0; i < 2 * WIDTH; i++) {
        sbox_elem *next = &x->at[(i + 1) % WIDTH];
        sbox_add(next, next, &x->at[i % WIDTH]);
    }
}

static void undo_round(block *x, const block *key) {
    for (int i = 2 * WIDTH; i-- > 0;) {
        sbox_elem *next = &x->at[(i + 1) % WIDTH];
        sbox_sub(next, next, &x->at[i % WIDTH]);
    }
    sbox_inverse_batch(x->at, WIDTH);
    subtract(x, key);
}

/* Each round key is the one before after a round whose key is a constant. The constants matter:
 * without them, scaling by an element of F_q would pass through every round. */
static void expand_key(block keys[ROUNDS + 1]) {
    for (unsigned round = 1; round <= ROUNDS; round++) {
        block constants;
        for (unsigned i = 0; i < WIDTH; i++) sbox_from_indices(&constants.at[i], round, i);
        keys[round] = keys[round - 1];
        do_round(&keys[round], &constants);
    }
}

static void encrypt_block(block *x, const block keys[ROUNDS + 1]) {
    for (int i = 0; i < ROUNDS; i++) do_round(x, &keys[i]);
    add(x, &keys[ROUNDS]);
}

static void decrypt_block(block *x, const block keys[ROUNDS + 1]) {
    subtract(x, &keys[ROUNDS]);
    for (int i = ROUNDS; i-- > 0;) undo_round(x, &keys[i]);
}

/* Returns 0 if the text fits. */
static int from_text(block *x, const char *text) {
    uint64_t words[COORDINATES] = {0};
    if (strlen(text) > TEXT_BYTES) return 1;
    for (int i = 0; text[i]; i++) words[i / 3] |= (uint64_t)(unsigned char)text[i] << 8 * (i % 3);
    for (int i = 0; i < WIDTH; i++) sbox_from_indices(&x->at[i], words[2 * i], words[2 * i + 1]);
    return 0;
}

static void to_words(uint64_t words[COORDINATES], const block *x) {
    for (int i = 0; i < WIDTH; i++) sbox_to_indices(&words[2 * i], &words[2 * i + 1], &x->at[i]);
}

int main(int argc, char **argv) {
    block keys[ROUNDS + 1], x;
    uint64_t words[COORDINATES];
    unsigned char text[TEXT_BYTES + 1] = {0};
    if (argc != 3 || from_text(&keys[0], argv[1]) || from_text(&x, argv[2])) {
        fprintf(stderr, "usage: cipher KEY MESSAGE, each of at most %d bytes\n", TEXT_BYTES);
        return 2;
    }
    expand_key(keys);

    encrypt_block(&x, keys);
    to_words(words, &x);
    printf("ciphertext:");
    for (int i = 0; i < WIDTH; i++) printf(" %" PRIu64 ",%" PRIu64, words[2 * i], words[2 * i + 1]);

    decrypt_block(&x, keys);
    to_words(words, &x);
    for (int i = 0; i < TEXT_BYTES; i++) text[i] = (unsigned char)(words[i / 3] >> 8 * (i % 3));
    printf("\ndecrypted:  %s\n", (const char *)text);
    return 0;
}
