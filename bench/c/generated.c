/* The batches of one generated S-box as a contender. The harness defines HEADER, NAME and BYTES. */
#include <stdlib.h>
#include <string.h>

#include "interface.h"
#include HEADER

#define JOIN(name, suffix) name##_##suffix
#define EXPAND(name, suffix) JOIN(name, suffix)
#define SBOX(suffix) EXPAND(NAME, suffix)

/* The job "batch" maps `items`, and the job "slices" `a` and `b`. */
struct task {
    void (*batch)(SBOX(elem) *, size_t);
    void (*slices)(SBOX(base) *, SBOX(base) *, size_t);
    int is_apart;
    SBOX(elem) *items;
    SBOX(base) *a, *b;
    size_t len;
};

task *task_open(const char *request, const uint8_t *bytes, size_t size) {
    task *t;
    int is_apart = strstr(request, " slices ") != NULL, bad;
    if (!(is_apart || strstr(request, " batch ")) || !(t = malloc(sizeof *t))) return NULL;
    t->batch = strstr(request, "inverse") ? SBOX(inverse_batch) : SBOX(forward_batch);
    t->slices = strstr(request, "inverse") ? SBOX(inverse_slices) : SBOX(forward_slices);
    t->is_apart = is_apart;
    t->len = size / BYTES;
    t->items = malloc(t->len * sizeof *t->items);
    t->a = malloc(t->len * sizeof *t->a);
    t->b = malloc(t->len * sizeof *t->b);
    bad = !t->items || !t->a || !t->b;
    for (size_t i = 0; !bad && i < t->len; i++) {
        bad = SBOX(from_bytes)(&t->items[i], bytes + i * BYTES);
        SBOX(split)(&t->a[i], &t->b[i], &t->items[i]);
    }
    if (!bad) return t;
    task_close(t);
    return NULL;
}

void task_run(task *t) {
    if (t->is_apart) {
        t->slices(t->a, t->b, t->len);
    } else {
        t->batch(t->items, t->len);
    }
}

void task_read(task *t, uint8_t *out, size_t size) {
    for (size_t i = 0; i < size / BYTES; i++) {
        if (t->is_apart) SBOX(join)(&t->items[i], &t->a[i], &t->b[i]);
        SBOX(to_bytes)(out + i * BYTES, &t->items[i]);
    }
}

void task_close(task *t) {
    free(t->items);
    free(t->a);
    free(t->b);
    free(t);
}
