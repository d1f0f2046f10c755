/* Applies single operations of an S-box's own arithmetic to raw representatives.
 *
 * The test puts the S-box's source and a table OPERATIONS before this. Each operation that the
 * processor can run gives a line: its name, then the encoded result for each pair in the input. */

#include <stdio.h>
#include <string.h>

#define MOST_PAIRS 8192

#if defined(__wasm__) && !USE_SIMD128
#error "the test is of the vector path"
#endif

#if (defined(USE_AVX2) && USE_AVX2) || (defined(USE_AVX512) && USE_AVX512) || (defined(USE_IFMA) && USE_IFMA)
#define BEST_RANK processor_rank()
#else
#define BEST_RANK 0
#endif

int main(void) {
    static element pairs[MOST_PAIRS], results[MOST_PAIRS];
    size_t count = fread(pairs, sizeof pairs[0], MOST_PAIRS, stdin);
    for (size_t op = 0; op < sizeof OPERATIONS / sizeof OPERATIONS[0]; op++) {
        if (OPERATIONS[op].rank > BEST_RANK) continue;
        memcpy(results, pairs, sizeof pairs);
        for (size_t i = 0; i < count; i += OPERATIONS[op].lanes) OPERATIONS[op].run(results + i);
        printf("%s", OPERATIONS[op].name);
        for (size_t i = 0; i < count; i++) {
            uint8_t bytes[SBOX_BYTES];
            sbox_to_bytes(bytes, results + i);
            putchar(' ');
            for (size_t j = SBOX_BYTES; j-- > 0;) putchar("0123456789abcdef"[bytes[j / 2] >> j % 2 * 4 & 15]);
        }
        putchar('\n');
    }
    return 0;
}
