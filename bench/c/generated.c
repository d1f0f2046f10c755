/* The batches of one generated S-box as a contender. The harness defines HEADER, NAME and BYTES. */
#include <stdlib.h>
#include <string.h>

#include "kernel.h"
#include HEADER

#define JOIN(name, suffix) name##_##suffix
#define EXPAND(name, suffix) JOIN(name, suffix)
#define SBOX(suffix) EXPAND(NAME, suffix)

struct kernel {
    void (*batch)(SBOX(elem) *, size_t);
    SBOX(elem) *items;
    size_t len;
};

kernel *kernel_open(const char *request, const uint8_t *bytes, size_t size) {
    kernel *k;
    int bad = 0;
    if (!strstr(request, " batch ") || !(k = malloc(sizeof *k))) return NULL;
    k->batch = strstr(request, "inverse") ? SBOX(inverse_batch) : SBOX(forward_batch);
    k->len = size / BYTES;
    k->items = malloc(k->len * sizeof *k->items);
    for (size_t i = 0; k->items && i < k->len; i++) {
        bad |= SBOX(from_bytes)(&k->items[i], bytes + i * BYTES);
    }
    if (k->items && !bad) return k;
    kernel_close(k);
    return NULL;
}

void kernel_run(kernel *k) { k->batch(k->items, k->len); }

void kernel_read(kernel *k, uint8_t *out, size_t size) {
    for (size_t i = 0; i < size / BYTES; i++) SBOX(to_bytes)(out + i * BYTES, &k->items[i]);
}

void kernel_close(kernel *k) {
    free(k->items);
    free(k);
}
