/* Runs S-boxes on elements that valgrind's memcheck takes for undefined, so that it reports every
 * branch and every address that depends on one. `sboxes.h` lists them as SBOX(name).
 *
 * With an argument it runs only the control, a lookup table, which memcheck must catch. */

#include <stddef.h>
#include <stdio.h>
#include <valgrind/memcheck.h>

void make_secret(void *memory, size_t size) { (void)VALGRIND_MAKE_MEM_UNDEFINED(memory, size); }

/* A result that is no longer secret would mean that the check has looked at nothing. */
int is_secret(const void *memory) {
    unsigned char undefined_bits = 0;
    return VALGRIND_GET_VBITS(memory, &undefined_bits, 1) == 1 && undefined_bits != 0;
}

/* Each returns whether its results were secret. */
#define SBOX(name) int exercise_##name(void);
#include "sboxes.h"
SBOX(control)
#undef SBOX

int main(int argc, char **argv) {
    (void)argv;
    if (argc > 1) return exercise_control(), 0;
#define SBOX(name) \
    if (!exercise_##name()) return fprintf(stderr, #name ": the secret did not reach the result\n"), 1;
#include "sboxes.h"
    return 0;
}
