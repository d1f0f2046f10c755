/* The templates' scalar reductions against plain integers. `.ci/checks/reductions` pastes them in at the
 * lines that name them, and builds this once for each of SIGNED, UNSIGNED and SMALL.
 *
 * A word has 8 bits here, so R = 2^8 and the Mersenne prime is 127. SMALL keeps its real size. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Unlike int8_t these are not promoted to int, so they wrap and overflow as the real words do. */
typedef _BitInt(8) i8;
typedef _BitInt(16) i16;
typedef unsigned _BitInt(8) u8;
typedef unsigned _BitInt(16) u16;

#define INLINE static inline
/* The masks' barrier in assembly cannot take such a word. */
#undef __GNUC__

enum { R = 256, LARGEST_LANE = 127 };
static int p, inverse, r_squared;
static long comparisons;

/* `found` lies in [low, high], and found*scale is congruent to `expected`. */
static void check_at(int line, long found, long low, long high, long scale, long expected) {
    comparisons++;
    if (low <= found && found <= high && (found * scale - expected) % p == 0) return;
    printf("line %d, modulo %d: %ld in [%ld, %ld] for %ld/%ld\n", line, p, found, low, high, expected, scale);
    exit(1);
}
#define CHECK(...) check_at(__LINE__, __VA_ARGS__)
#define EACH(x, low, high) for (long x = (low); x <= (high); x++)

#if defined(SIGNED)
#define KIND (MERSENNE ? "signed Mersenne" : "signed Montgomery")
enum { LEAST = MERSENNE ? 127 : 3, MOST = 127, SCALE = MERSENNE ? 1 : R };
typedef i8 fq;
// scaled templates/templates/words.c: mask32 zero_mask32
// scaled templates/templates/scalar/signed.c: PRIME fq_add fq_sub fq_lift fq_lower
// scaled templates/templates/scalar/signed.c: fq_fold fq_reduce fq_mul_positive fq_mul fq_square fq_dot fq_if_zero
// scaled templates/templates/scalar/signed.c: fq_of_integer fq_to_integer
// scaled templates/templates/scalar/signed.c: fq_add_stored fq_sub_stored fq_neg_stored fq_mul_stored fq_dot_stored

/* The range that the generator assumes for the reduction of `wide`, and whether it allows that. */
static long low, high;
static int allows(long wide) {
    low = MERSENNE ? -p : -((p * R / 2 - wide) >> 8);
    high = MERSENNE ? p : (wide + p * R / 2) >> 8;
    return MERSENNE ? labs(wide) <= p * p : -LARGEST_LANE <= low && high <= LARGEST_LANE;
}

static void check_prime(void) {
    const long ends[][2] = {{1, 1}, {p, p}, {p, -p}, {127, 127}, {127, -127}};
    EACH(a, -p, p) CHECK(fq_lift(a), a < 0 ? a + p : a, a < 0 ? a + p : a, 1, a);
    EACH(a, 0, p) {
        CHECK(fq_if_zero(a, -5, 7), a % p ? 7 : -5, a % p ? 7 : -5, 0, 0);
        CHECK(fq_to_integer(a), 0, p - 1, SCALE, a);
        CHECK(fq_of_integer(a % p), 0, p, 1, a * SCALE);
        CHECK(fq_neg_stored(a), 0, p, 1, -a);
        EACH(b, 0, p) {
            CHECK(fq_add_stored(a, b), 0, p, 1, a + b);
            CHECK(fq_sub_stored(a, b), 0, p, 1, a - b);
            CHECK(fq_mul_stored(a, b), 0, p, SCALE, a * b);
            EACH(d, 0, p) CHECK(fq_dot_stored(a, b, p, d), 0, p, SCALE, a * b);
            CHECK(fq_dot_stored(a, b, p - 1, 1), 0, p, SCALE, a * b - 1);
        }
    }
    EACH(wide, INT16_MIN, INT16_MAX) if (allows(wide)) CHECK(fq_reduce(wide), low, high, SCALE, wide);
    EACH(a, -LARGEST_LANE, LARGEST_LANE) EACH(b, -LARGEST_LANE, LARGEST_LANE) {
        if (allows(a * b)) {
            CHECK(fq_mul(a, b), low, high, SCALE, a * b);
            if (a * b >= 0) CHECK(fq_mul_positive(a, b), low, high, SCALE, a * b);
            if (a == b) CHECK(fq_square(a), low, high, SCALE, a * b);
        }
        EACH(i, 0, 4) {
            long c = ends[i][0], d = ends[i][1], wide = a * b + c * d;
            if (allows(wide)) CHECK(fq_dot(a, b, c, d), low, high, SCALE, wide);
        }
    }
}

#elif defined(UNSIGNED)
#define KIND "unsigned Montgomery"
enum { LEAST = 3, MOST = 255 };
typedef u8 fq;
// scaled templates/templates/words.c: mask32
// scaled templates/templates/scalar/montgomery32.c: PRIME fq_sub fq_add fq_mul fq_dot fq_of_integer fq_to_integer

static void check_prime(void) {
    EACH(a, 0, p - 1) {
        CHECK(fq_to_integer(a), 0, p - 1, R, a);
        CHECK(fq_of_integer(a), 0, p - 1, 1, a * R);
        EACH(b, 0, p - 1) {
            CHECK(fq_add(a, b), 0, p - 1, 1, a + b);
            CHECK(fq_sub(a, b), 0, p - 1, 1, a - b);
            CHECK(fq_mul(a, b), 0, p - 1, R, a * b);
            CHECK(fq_dot(a, b, p - 1, p - 1), 0, p - 1, R, a * b + 1);
        }
    }
}

#elif defined(SMALL)
#define KIND "small"
enum { LEAST = 3, MOST = 251 };
typedef uint8_t fp;
// real templates/templates/words.c: mask32
// real templates/templates/scalar/small.c: PRIME fp_reduce fp_reduce_once

static void check_prime(void) {
    EACH(a, 0, 2 * p - 1) CHECK(fp_reduce_once(a), 0, p - 1, 1, a);
    EACH(a, 0, UINT16_MAX) CHECK(fp_reduce(a), 0, p - 1, 1, a);
}
#endif

int main(void) {
    int primes = 0;
    for (p = LEAST; p <= MOST; p += 2) {
        int factor = 3;
        while (p % factor) factor++;
        if (factor < p) continue;
        for (inverse = 1; inverse * p % R != 1;) inverse++;
        r_squared = R * R % p;
        check_prime();
        primes++;
    }
    printf("C, %s: %d primes, %ld results\n", KIND, primes, comparisons);
    return 0;
}
