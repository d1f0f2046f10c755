/* repeat LIBRARY REQUEST INPUT RUNS: runs one kernel of a contender, and prints a hash of the result. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#include "kernel.h"

#define FUNCTION(name) ((__typeof__(&name))dlsym(library, #name))

int main(int argc, char **argv) {
    static uint8_t bytes[1 << 20];
    void *library = argc == 5 ? dlopen(argv[1], RTLD_NOW) : NULL;
    FILE *input = library ? fopen(argv[3], "rb") : NULL;
    size_t size = input ? fread(bytes, 1, sizeof bytes, input) : 0;
    kernel *k = size ? FUNCTION(kernel_open)(argv[2], bytes, size) : NULL;
    uint64_t hash = 0;
    if (!k) return 2;
    for (int runs = atoi(argv[4]); runs > 0; runs--) FUNCTION(kernel_run)(k);
    FUNCTION(kernel_read)(k, bytes, size);
    for (size_t i = 0; i < size; i++) hash = hash * 1000003 + bytes[i];
    printf("%016llx\n", (unsigned long long)hash);
    return 0;
}
