/* repeat LIBRARY REQUEST INPUT RUNS: runs one task of a contender, and prints a hash of the result. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#include "interface.h"

#define FUNCTION(name) ((__typeof__(&name))dlsym(library, #name))

int main(int argc, char **argv) {
    static uint8_t bytes[1 << 20];
    void *library = argc == 5 ? dlopen(argv[1], RTLD_NOW) : NULL;
    FILE *input = library ? fopen(argv[3], "rb") : NULL;
    size_t size = input ? fread(bytes, 1, sizeof bytes, input) : 0;
    task *t = size ? FUNCTION(task_open)(argv[2], bytes, size) : NULL;
    uint64_t hash = 0;
    if (!t) return 2;
    void (*run)(task *) = FUNCTION(task_run); /* Looked up once, or that would be counted with each run. */
    for (int runs = atoi(argv[4]); runs > 0; runs--) run(t);
    FUNCTION(task_read)(t, bytes, size);
    for (size_t i = 0; i < size; i++) hash = hash * 1000003 + bytes[i];
    printf("%016llx\n", (unsigned long long)hash);
    return 0;
}
