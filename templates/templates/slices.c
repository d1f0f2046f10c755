{{ f.global("as_pairs", "") }}
/* Runs a batch on the elements a[i] + b[i]*u, by copying them to the stack and back. Only long copies
 * keep vectors busy, and only a small one suits a microcontroller. */
static void as_pairs(void (*batch)(element *, size_t), {{ name }}_base *a, {{ name }}_base *b, size_t len) {
#if SIZE_MAX > 0xffffffff || defined(__wasm__)
    enum { most_bytes = 16384 };
#else
    enum { most_bytes = 256 };
#endif
    enum { room = (most_bytes + sizeof(element) - 1) / sizeof(element) };
    element xs[room];
    for (size_t run; len > 0; a += run, b += run, len -= run) {
        run = len < room ? len : (size_t)room;
        for (size_t i = 0; i < run; i++) {
            xs[i].c0 = a[i].value;
            xs[i].c1 = b[i].value;
        }
        batch(xs, run);
        for (size_t i = 0; i < run; i++) {
            a[i].value = xs[i].c0;
            b[i].value = xs[i].c1;
        }
    }
}
