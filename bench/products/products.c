/* Times one product modulo a prime of one word, in each way that might beat a scalar one.
 *
 * A way keeps several independent chains x = x*y in registers. It gives x*y/2^shift, which is checked
 * against the remainder of the whole product. */
#include <stdio.h>
#include <time.h>

#include "vectors.h"

#define STEPS 2000
#define EACH(count) _Pragma("GCC unroll 8") for (int i = 0; i < (count); i++)
#define LOW(bits) ((UINT64_C(1) << (bits)) - 1)

typedef unsigned __int128 wide;
typedef struct { uint64_t p, inverse; } modulus;

/* Montgomery's product on words. */
INLINE uint64_t scalar(uint64_t a, uint64_t b, modulus m) {
    wide product = (wide)a * b;
    uint64_t high = (uint64_t)(product >> 64), raised;
    uint64_t multiple = (uint64_t)((wide)((uint64_t)product * m.inverse) * m.p >> 64);
    /* As the runtime has it, without a branch. */
    __asm__("sub %2, %0; lea (%0, %3), %1; cmovc %1, %0" : "+&r"(high), "=&r"(raised) : "r"(multiple), "r"(m.p));
    return high;
}

/* The same from 32-bit halves: ten multiplications. */
INLINE words halves(words a, words b, modulus m) {
    words p = splat(m.p), p_high = splat(m.p >> 32), inverse = splat(m.inverse), half = splat(LOW(32));
    words a_high = HIGH_HALF(a), b_high = HIGH_HALF(b), low = MUL(a, b);
    words first = ADD(MUL(a_high, b), SHR(low, 32)), second = ADD(MUL(a, b_high), AND(first, half));
    words high = ADD(ADD(MUL(a_high, b_high), SHR(first, 32)), SHR(second, 32));
    words digit = MUL(low, inverse), row = ADD(MUL(digit, p_high), SHR(MUL(digit, p), 32));
    digit = MUL(SUB(second, row), inverse);
    words carry = SHR(ADD(MUL(digit, p), AND(row, half)), 32);
    return difference(high, ADD(ADD(MUL(digit, p_high), SHR(row, 32)), carry), p);
}

/* On `count` limbs of 29 bits, on and to values below 2p. */
INLINE void limbs(words *a, const words *b, int count, modulus m) {
    words t[3] = {splat(0), splat(0), splat(0)}, mask = splat(LOW(29));
    _Pragma("GCC unroll 3") for (int row = 0; row < count; row++) {
        EACH(count) t[i] = ADD(t[i], MUL(a[i], b[row]));
        words digit = AND(MUL(t[0], splat(-m.inverse)), mask);
        EACH(count) t[i] = ADD(t[i], MUL(digit, splat(m.p >> 29 * i & LOW(29))));
        t[0] = ADD(t[1], SHR(t[0], 29)), t[1] = t[2], t[2] = splat(0);
    }
    EACH(count - 1) a[i] = AND(t[i], mask), t[i + 1] = ADD(t[i + 1], SHR(t[i], 29));
    a[count - 1] = t[count - 1];
}

/* On integers of magnitude below p < 2^50. Adding 1.5*2^52 rounds to an integer. */
INLINE doubles fused(doubles a, doubles b, modulus m) {
    doubles p = OP(set1_pd)((double)m.p), rounder = OP(set1_pd)(0x1.8p52);
    doubles high = OP(mul_pd)(a, b), low = OP(fmsub_pd)(a, b, high);
    doubles quotient = OP(sub_pd)(OP(fmadd_pd)(high, OP(set1_pd)(1 / (double)m.p), rounder), rounder);
    return OP(add_pd)(OP(fnmadd_pd)(quotient, p, high), low);
}

/* Each way multiplies its first elements of `xs` by `y`, STEPS times. The empty assembly keeps the
 * compiler from preparing `y` outside the loop, which the factors of an S-box do not allow. */

INLINE void on_words(uint64_t *xs, uint64_t y, modulus m, int vectors, int scalars) {
    words v[8], factor = splat(y);
    uint64_t s[8];
    EACH(vectors) __builtin_memcpy(v + i, xs + LANES * i, sizeof *v);
    EACH(scalars) s[i] = xs[LANES * vectors + i];
    for (int step = 0; step < STEPS; step++) {
        EACH(vectors > scalars ? vectors : scalars) {
            __asm__ volatile("" : "+v"(factor), "+r"(y));
            if (i < vectors) v[i] = halves(v[i], factor, m);
            if (i < scalars) s[i] = scalar(s[i], y, m);
        }
    }
    EACH(vectors) __builtin_memcpy(xs + LANES * i, v + i, sizeof *v);
    EACH(scalars) xs[LANES * vectors + i] = s[i];
}

INLINE void on_limbs(uint64_t *xs, uint64_t y, modulus m, int vectors, int count) {
    words v[8][3], factor[3], word;
    EACH(count) factor[i] = splat(y >> 29 * i & LOW(29));
    for (int j = 0; j < vectors; j++) {
        __builtin_memcpy(&word, xs + LANES * j, sizeof word);
        EACH(count) v[j][i] = AND(SHR(word, 29 * i), splat(LOW(29)));
    }
    for (int step = 0; step < STEPS; step++) EACH(vectors) limbs(v[i], factor, count, m);
    for (int j = 0; j < LANES * vectors; j++) {
        wide sum = 0;
        EACH(count) sum += (wide)v[j / LANES][i][j % LANES] << 29 * i;
        xs[j] = (uint64_t)(sum % m.p);
    }
}

static void scalars_alone(uint64_t *xs, uint64_t y, modulus m) { on_words(xs, y, m, 0, 8); }
static void halves_alone(uint64_t *xs, uint64_t y, modulus m) { on_words(xs, y, m, 8, 0); }
static void side_by_side(uint64_t *xs, uint64_t y, modulus m) { on_words(xs, y, m, 6, 6); }
static void three_limbs(uint64_t *xs, uint64_t y, modulus m) { on_limbs(xs, y, m, 4, 3); }
static void two_limbs(uint64_t *xs, uint64_t y, modulus m) { on_limbs(xs, y, m, 6, 2); }

static void floating(uint64_t *xs, uint64_t y, modulus m) {
    doubles v[8], factor = OP(set1_pd)((double)y);
    for (int j = 0; j < LANES * 8; j++) v[j / LANES][j % LANES] = (double)xs[j];
    for (int step = 0; step < STEPS; step++) EACH(8) v[i] = fused(v[i], factor, m);
    for (int j = 0; j < LANES * 8; j++) xs[j] = (uint64_t)((int64_t)v[j / LANES][j % LANES] + (int64_t)m.p) % m.p;
}

static const struct {
    const char *name;
    void (*run)(uint64_t *, uint64_t, modulus);
    int elements, shift, bits, gap; /* p = 2^bits - gap */
} ways[] = {
    {"scalars", scalars_alone, 8, 64, 64, 59},
    {"32-bit halves", halves_alone, 8 * LANES, 64, 64, 59},
    {"halves beside scalars", side_by_side, 6 * LANES + 6, 64, 64, 59},
    {"three 29-bit limbs", three_limbs, 4 * LANES, 87, 64, 59},
    {"two 29-bit limbs", two_limbs, 6 * LANES, 58, 55, 55},
    {"fused doubles", floating, 8 * LANES, 0, 50, 27},
};

enum { WAYS = sizeof ways / sizeof ways[0], SAMPLES = 500 };

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static uint64_t start(int index, uint64_t p) { return (uint64_t)(index + 1) * UINT64_C(0x9e3779b97f4a7c15) % p; }

/* Whether found*2^(shift*STEPS) is x*y^STEPS. */
static int is_right(uint64_t found, uint64_t x, uint64_t y, int shift, uint64_t p) {
    uint64_t r = (uint64_t)(((wide)1 << shift) % p);
    for (int step = 0; step < STEPS; step++) found = (uint64_t)((wide)found * r % p), x = (uint64_t)((wide)x * y % p);
    return found == x;
}

int main(void) {
    double least[WAYS];
    for (int sample = 0; sample < SAMPLES; sample++) {
        for (int w = 0; w < WAYS; w++) {
            modulus m = {(uint64_t)(((wide)1 << ways[w].bits) - (wide)ways[w].gap), 1};
            for (int i = 0; i < 6; i++) m.inverse *= 2 - m.p * m.inverse;
            uint64_t xs[8 * LANES], y = start(100, m.p);
            for (int i = 0; i < ways[w].elements; i++) xs[i] = start(i, m.p);
            double before = nanoseconds();
            ways[w].run(xs, y, m);
            double each = (nanoseconds() - before) / STEPS / ways[w].elements;
            if (sample == 0 || each < least[w]) least[w] = each;
            for (int i = 0; sample == 0 && i < ways[w].elements; i++) {
                if (!is_right(xs[i], start(i, m.p), y, ways[w].shift, m.p)) {
                    fprintf(stderr, "%s: a wrong product\n", ways[w].name);
                    return 1;
                }
            }
        }
    }
    printf("\n| %-21s | bits of p | ns a product | speed |\n|---|--:|--:|--:|\n", ISA);
    for (int w = 0; w < WAYS; w++) {
        printf("| %-21s | %9d | %12.3f | %.2fx |\n", ways[w].name, ways[w].bits, least[w], least[0] / least[w]);
    }
    return 0;
}
