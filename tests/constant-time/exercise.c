/* Calls every function of the C S-box NAME on secrets. Its header is included from outside. */

#define JOIN(a, b) a##b
#define PASTE(a, b) JOIN(a, b)
#define OWN(suffix) PASTE(NAME, suffix)

/* More than a block of any vector path, and not a whole number of them. */
#define COUNT 77

void make_secret(void *memory, size_t size);
int is_secret(const void *memory);

int PASTE(exercise_, NAME)(void) {
    static OWN(_elem) xs[COUNT];
    static uint8_t bytes[2 * sizeof xs[0]];
    int secret = 1;
    for (int step = 0; step < 4; step++) {
        make_secret(xs, sizeof xs);
        if (step == 0) OWN(_forward)(xs, xs);
        if (step == 1) OWN(_inverse)(xs, xs);
        if (step == 2) OWN(_forward_batch)(xs, COUNT);
        if (step == 3) OWN(_inverse_batch)(xs, COUNT);
        secret &= is_secret(xs);
    }
    OWN(_to_bytes)(bytes, xs);
    OWN(_from_bytes)(xs, bytes);
    return secret;
}
