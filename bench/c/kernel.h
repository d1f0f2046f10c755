/* The interface between the harness and a contender; kernel/src/lib.rs is the same in Rust. */
#include <stddef.h>
#include <stdint.h>

typedef struct kernel kernel;

/* Decodes the elements for a request such as "w1 batch forward"; NULL if it is not offered. */
kernel *kernel_open(const char *request, const uint8_t *bytes, size_t size);
/* Maps every element once. This is the timed call. */
void kernel_run(kernel *k);
/* Encodes the elements, in as many bytes as they came in. */
void kernel_read(kernel *k, uint8_t *out, size_t size);
void kernel_close(kernel *k);
