/* The timing test's control for the processor: sums and exclusive ors on vectors of the input, with no
 * branch or address that depends on it. Zeros stay zeros. It takes any request, and maps nothing. */
#include <stdlib.h>
#include <string.h>

#include "interface.h"

#if defined(__AVX512F__)
typedef uint32_t vector __attribute__((vector_size(64)));
#elif defined(__AVX2__)
typedef uint32_t vector __attribute__((vector_size(32)));
#else
typedef uint32_t vector __attribute__((vector_size(16)));
#endif

/* Several chains, to keep the vector units busy. */
enum { CHAINS = 8, STEPS = 8 };

struct task {
    size_t size;
    uint8_t bytes[];
};

task *task_open(const char *request, const uint8_t *bytes, size_t size) {
    task *t = malloc(sizeof *t + size);
    (void)request;
    if (t) memcpy(t->bytes, bytes, t->size = size);
    return t;
}

void task_run(task *t) {
    static volatile vector sink;
    vector x[CHAINS] = {{0}}, keys[2];
    for (size_t start = 0; start + sizeof keys <= t->size; start += sizeof keys) {
        memcpy(keys, t->bytes + start, sizeof keys);
        for (int step = 0; step < STEPS; step++) {
            for (int i = 0; i < CHAINS; i++) x[i] = (x[i] ^ keys[i % 2]) + x[(i + 3) % CHAINS];
        }
    }
    for (int i = 0; i < CHAINS; i++) sink ^= x[i];
}

void task_read(task *t, uint8_t *out, size_t size) { memcpy(out, t->bytes, size); }

void task_close(task *t) { free(t); }
