/* The S-boxes over powers of small primes, on FLINT's fq_zech.
 *
 * That is the library's fastest type for fields of this size. An element is its logarithm and a
 * sum is a lookup in a table, so unlike ours this code is not constant-time. */
#include <stdlib.h>
#include <string.h>

#include <flint/fq_zech.h>
#include <flint/ulong_extras.h>

#include "interface.h"

/* All have m = 1. Elements of F_q are given by their indices. Without a gamma, alpha is 1; with one,
 * it is (gamma + u)^(q-1), which is not split. */
typedef struct { const char *name; ulong p, k, n, d, gamma; } workload;

static const workload WORKLOADS[] = {
    {"ternary ", 3, 10, 5, 3, 0},
    {"e1 ", 3, 10, 7, 3, 13},
    {"e2 ", 5, 6, 11, 5, 0},
    {"e3 ", 7, 5, 5, 6, 0},
    {"e4 ", 251, 2, 11, 251, 15},
};

typedef struct { fq_zech_t a, b; } element;

/* The linear map with these images of 1 and of u. */
typedef struct { element one, u; } matrix;

struct task {
    const workload *w;
    fq_zech_ctx_t field; /* on the Conway polynomial, as ours */
    fq_zech_t d, two;
    /* The inverse takes an n-th root, and then the power -1/(n + 2). */
    ulong root, rescale;
    /* If alpha is 1, then P = 2^(n-1) N (a^n + d^((n-1)/2) b^n u). */
    fq_zech_t factor, over_factor, over_both_factors;
    /* If not, P = last(N (a + b*shear)^n), and n*root = 1 + excess*(q + 1). */
    element shear, unshear;
    matrix last, unlast;
    ulong excess;
    int inverse, chained, has_factor;
    element *items;
    size_t len;
};

#define F(operation, ...) fq_zech_##operation(__VA_ARGS__, t->field)

static inline element split_forward(const task *t, element x) {
    fq_zech_t aa, dbb, norm;
    F(sqr, aa, x.a);
    F(sqr, dbb, x.b);
    F(mul, dbb, dbb, t->d);
    F(sub, norm, aa, dbb);
    if (t->has_factor) F(mul, norm, norm, t->factor);
    /* n is 5 or 11, and a few products are faster than pow_ui. */
    if (t->w->n == 11) {
        F(mul, x.a, x.a, aa);
        F(mul, x.b, x.b, dbb);
        F(sqr, aa, aa);
        F(sqr, dbb, dbb);
    }
    F(sqr, aa, aa);
    F(sqr, dbb, dbb);
    F(mul, x.a, x.a, aa);
    F(mul, x.b, x.b, dbb);
    F(mul, x.a, x.a, norm);
    F(mul, x.b, x.b, norm);
    return x;
}

static inline void norm_of(const task *t, fq_zech_t norm, const element *x) {
    fq_zech_t dbb;
    F(sqr, norm, x->a);
    F(sqr, dbb, x->b);
    F(mul, dbb, dbb, t->d);
    F(sub, norm, norm, dbb);
}

static inline element scaled(const task *t, element x, const fq_zech_t scale) {
    F(mul, x.a, x.a, scale);
    F(mul, x.b, x.b, scale);
    return x;
}

/* Powers are cheap on logarithms, so there are three and no case. */
static inline element split_inverse(const task *t, element y) {
    fq_zech_t scale;
    if (t->has_factor) F(mul, y.a, y.a, t->over_factor);
    F(mul, y.b, y.b, t->over_both_factors);
    F(pow_ui, y.a, y.a, t->root);
    F(pow_ui, y.b, y.b, t->root);
    norm_of(t, scale, &y);
    F(pow_ui, scale, scale, t->rescale);
    return scaled(t, y, scale);
}

static inline element sum(const task *t, element x, element y) {
    F(add, x.a, x.a, y.a);
    F(add, x.b, x.b, y.b);
    return x;
}

/* On logarithms a sum costs more than a product, so Karatsuba would lose. */
static inline element product(const task *t, element x, element y) {
    element times_u;
    F(mul, times_u.a, y.b, t->d);
    F(set, times_u.b, y.a);
    return sum(t, scaled(t, y, x.a), scaled(t, times_u, x.b));
}

/* Twice ab is a product by a constant, which spares a sum. */
static inline element square(const task *t, element x) {
    element y;
    F(mul, y.b, x.a, x.b);
    F(mul, y.b, y.b, t->two);
    F(sqr, x.a, x.a);
    F(sqr, x.b, x.b);
    F(mul, x.b, x.b, t->d);
    F(add, y.a, x.a, x.b);
    return y;
}

/* By sliding windows of two bits, for a positive exponent. */
static element power(const task *t, element x, ulong exponent) {
    element y = x, cube = x;
    int bit = (int)FLINT_BIT_COUNT(exponent) - 1, has_cube = 0;
    for (int is_first = 1; bit >= 0; is_first = 0) {
        int is_wide = bit > 0 && (exponent >> (bit - 1) & 3) == 3;
        if (is_wide && !has_cube) cube = product(t, square(t, x), x), has_cube = 1;
        if (is_first) {
            y = is_wide ? cube : x;
        } else {
            y = square(t, y);
            if (is_wide) y = square(t, y);
            if (exponent >> bit & 1) y = product(t, y, is_wide ? cube : x);
        }
        bit -= 1 + is_wide;
    }
    return y;
}

/* a + b*shear */
static inline element sheared(const task *t, element x, const element *shear) {
    element y = scaled(t, *shear, x.b);
    F(add, y.a, y.a, x.a);
    return y;
}

static inline element image(const task *t, const matrix *m, element x) {
    return sum(t, scaled(t, m->one, x.a), scaled(t, m->u, x.b));
}

static element nonsplit_forward(const task *t, element x) {
    fq_zech_t norm;
    norm_of(t, norm, &x);
    return scaled(t, image(t, &t->last, power(t, sheared(t, x, &t->shear), t->w->n)), norm);
}

static element nonsplit_inverse(const task *t, element y) {
    fq_zech_t scale, norm;
    element w = image(t, &t->unlast, y), x = sheared(t, power(t, w, t->root), &t->unshear);
    norm_of(t, scale, &w);
    F(pow_ui, scale, scale, t->excess);
    norm_of(t, norm, &x);
    F(mul, scale, scale, norm);
    F(pow_ui, scale, scale, t->rescale);
    return scaled(t, x, scale);
}

static void of_digits(const task *t, fq_zech_t x, const uint8_t *digits) {
    nmod_poly_t coefficients;
    nmod_poly_init(coefficients, t->w->p);
    for (ulong j = 0; j < t->w->k; j++) nmod_poly_set_coeff_ui(coefficients, j, digits[j]);
    F(set_nmod_poly, x, coefficients);
    nmod_poly_clear(coefficients);
}

static void of_index(const task *t, fq_zech_t x, ulong index) {
    uint8_t digits[FLINT_BITS];
    for (ulong j = 0; j < t->w->k; j++, index /= t->w->p) digits[j] = (uint8_t)(index % t->w->p);
    of_digits(t, x, digits);
}

static element of_indices(const task *t, ulong a, ulong b) {
    element x;
    of_index(t, x.a, a);
    of_index(t, x.b, b);
    return x;
}

static element conjugate(const task *t, element x) {
    F(neg, x.b, x.b);
    return x;
}

static element quotient(const task *t, element x, element y) {
    fq_zech_t scale;
    norm_of(t, scale, &y);
    F(inv, scale, scale);
    return scaled(t, product(t, x, conjugate(t, y)), scale);
}

static matrix inverted(const task *t, matrix m) {
    fq_zech_t scale, other;
    matrix adjugate = m;
    F(mul, scale, m.one.a, m.u.b);
    F(mul, other, m.one.b, m.u.a);
    F(sub, scale, scale, other);
    F(inv, scale, scale);
    F(swap, adjugate.one.a, adjugate.u.b);
    F(neg, adjugate.one.b, m.one.b);
    F(neg, adjugate.u.a, m.u.a);
    return (matrix){scaled(t, adjugate.one, scale), scaled(t, adjugate.u, scale)};
}

static void prepare_split(task *t, ulong q) {
    t->root = n_invmod(t->w->n, q - 1);
    F(pow_ui, t->factor, t->two, t->w->n - 1);
    t->has_factor = !F(is_one, t->factor);
    F(inv, t->over_factor, t->factor);
    F(pow_ui, t->over_both_factors, t->d, t->w->n / 2);
    F(div, t->over_both_factors, t->over_factor, t->over_both_factors);
}

/* With beta^2 = alpha and U = conj(x) + beta*x, P = N (U^n + beta^n conj(U^n))/(2 beta). */
static void prepare_nonsplit(task *t, ulong q) {
    const ulong n = t->w->n;
    const element one = of_indices(t, 1, 0), u = of_indices(t, 0, 1);
    const element beta = power(t, of_indices(t, t->w->gamma, 1), (q - 1) / 2);
    const element of_one = sum(t, one, beta), of_u = sum(t, conjugate(t, u), product(t, beta, u));
    element columns[2] = {one, u};
    for (int i = 0; i < 2; i++) {
        element w = product(t, power(t, of_one, n), columns[i]);
        columns[i] = quotient(t, sum(t, w, product(t, power(t, beta, n), conjugate(t, w))), sum(t, beta, beta));
    }
    t->shear = quotient(t, of_u, of_one);
    t->unshear = inverted(t, (matrix){one, t->shear}).u;
    t->last = (matrix){columns[0], columns[1]};
    t->unlast = inverted(t, t->last);
    t->root = n_invmod(n, q + 1);
    t->excess = n * t->root / (q + 1);
}

static fq_zech_struct *coordinate(task *t, size_t index) {
    return index % 2 ? t->items[index / 2].b : t->items[index / 2].a;
}

task *task_open(const char *request, const uint8_t *bytes, size_t size) {
    const workload *w = NULL;
    task *t;
    fmpz_t p;
    for (size_t i = 0; i < sizeof WORKLOADS / sizeof *WORKLOADS; i++) {
        if (strstr(request, WORKLOADS[i].name) == request) w = &WORKLOADS[i];
    }
    if (!w || strstr(request, " squarings ") || !(t = malloc(sizeof *t))) return NULL;
    const ulong q = n_pow(w->p, w->k);
    t->w = w;
    t->inverse = strstr(request, "inverse") != NULL;
    t->chained = strstr(request, " latency ") != NULL;
    t->len = size / (2 * w->k);
    t->items = flint_malloc(t->len * sizeof *t->items);
    fmpz_init_set_ui(p, w->p);
    fq_zech_ctx_init_conway(t->field, p, w->k, "t");
    fmpz_clear(p);
    of_index(t, t->d, w->d);
    of_index(t, t->two, 2);
    t->rescale = q - 1 - n_invmod(w->n + 2, q - 1);
    (w->gamma ? prepare_nonsplit : prepare_split)(t, q);
    for (size_t i = 0; i < size / w->k; i++) of_digits(t, coordinate(t, i), bytes + i * w->k);
    return t;
}

static inline void run(task *t, element map(const task *, element)) {
    for (size_t i = 0; i < t->len; i++) {
        t->items[i] = map(t, t->items[t->chained ? (i ? i : t->len) - 1 : i]);
    }
}

void task_run(task *t) {
    if (t->w->gamma) {
        t->inverse ? run(t, nonsplit_inverse) : run(t, nonsplit_forward);
    } else {
        t->inverse ? run(t, split_inverse) : run(t, split_forward);
    }
}

void task_read(task *t, uint8_t *out, size_t size) {
    const size_t k = t->w->k;
    nmod_poly_t coefficients;
    nmod_poly_init(coefficients, t->w->p);
    for (size_t i = 0; i < size / k; i++) {
        nmod_poly_zero(coefficients);
        F(get_nmod_poly, coefficients, coordinate(t, i));
        for (size_t j = 0; j < k; j++) out[i * k + j] = (uint8_t)nmod_poly_get_coeff_ui(coefficients, j);
    }
    nmod_poly_clear(coefficients);
}

void task_close(task *t) {
    fq_zech_ctx_clear(t->field);
    flint_free(t->items);
    free(t);
}
