/* The S-box over F_{3^10}, P = N (a^5 + d^2 b^5 u), on FLINT's fq_zech.
 *
 * That is the library's fastest type for a field of this size. An element is its logarithm and a
 * sum is a lookup in a table, so unlike ours this code is not constant-time. */
#include <stdlib.h>
#include <string.h>

#include <flint/fq_zech.h>

#include "kernel.h"

enum { P = 3, K = 10, BYTES = 2 * K };
enum { FIFTH = 35429, MINUS_SEVENTH = 42177 }; /* modulo q - 1 */

typedef struct { fq_zech_t a, b; } element;

struct kernel {
    fq_zech_ctx_t field; /* on the Conway polynomial, as ours */
    fq_zech_t d, over_d_squared;
    int inverse, chained;
    element *items;
    size_t len;
};

#define F(operation, ...) fq_zech_##operation(__VA_ARGS__, k->field)

static element forward(const kernel *k, element x) {
    fq_zech_t aa, dbb, norm;
    F(sqr, aa, x.a);
    F(sqr, dbb, x.b);
    F(mul, dbb, dbb, k->d);
    F(sub, norm, aa, dbb);
    F(sqr, aa, aa);
    F(sqr, dbb, dbb);
    F(mul, x.a, x.a, aa);
    F(mul, x.b, x.b, dbb);
    F(mul, x.a, x.a, norm);
    F(mul, x.b, x.b, norm);
    return x;
}

/* Powers are cheap on logarithms, so there are three and no case. */
static element inverse(const kernel *k, element y) {
    fq_zech_t aa, dbb, scale;
    F(mul, y.b, y.b, k->over_d_squared);
    F(pow_ui, y.a, y.a, FIFTH);
    F(pow_ui, y.b, y.b, FIFTH);
    F(sqr, aa, y.a);
    F(sqr, dbb, y.b);
    F(mul, dbb, dbb, k->d);
    F(sub, scale, aa, dbb);
    F(pow_ui, scale, scale, MINUS_SEVENTH);
    F(mul, y.a, y.a, scale);
    F(mul, y.b, y.b, scale);
    return y;
}

static fq_zech_struct *coordinate(kernel *k, size_t index) {
    return index % 2 ? k->items[index / 2].b : k->items[index / 2].a;
}

kernel *kernel_open(const char *request, const uint8_t *bytes, size_t size) {
    kernel *k;
    fmpz_t p;
    nmod_poly_t coefficients;
    if (strstr(request, " squarings ") || !(k = malloc(sizeof *k))) return NULL;
    k->inverse = strstr(request, "inverse") != NULL;
    k->chained = strstr(request, " latency ") != NULL;
    k->len = size / BYTES;
    k->items = flint_malloc(k->len * sizeof *k->items);
    fmpz_init_set_ui(p, P);
    fq_zech_ctx_init_conway(k->field, p, K, "t");
    fmpz_clear(p);
    F(gen, k->d);
    F(sqr, k->over_d_squared, k->d);
    F(inv, k->over_d_squared, k->over_d_squared);
    nmod_poly_init(coefficients, P);
    for (size_t i = 0; i < size / K; i++) {
        for (slong j = 0; j < K; j++) nmod_poly_set_coeff_ui(coefficients, j, bytes[i * K + j]);
        F(set_nmod_poly, coordinate(k, i), coefficients);
    }
    nmod_poly_clear(coefficients);
    return k;
}

void kernel_run(kernel *k) {
    for (size_t i = 0; i < k->len; i++) {
        element x = k->items[k->chained ? (i ? i : k->len) - 1 : i];
        k->items[i] = k->inverse ? inverse(k, x) : forward(k, x);
    }
}

void kernel_read(kernel *k, uint8_t *out, size_t size) {
    nmod_poly_t coefficients;
    nmod_poly_init(coefficients, P);
    for (size_t i = 0; i < size / K; i++) {
        nmod_poly_zero(coefficients);
        F(get_nmod_poly, coefficients, coordinate(k, i));
        for (slong j = 0; j < K; j++) out[i * K + j] = (uint8_t)nmod_poly_get_coeff_ui(coefficients, j);
    }
    nmod_poly_clear(coefficients);
}

void kernel_close(kernel *k) {
    fq_zech_ctx_clear(k->field);
    flint_free(k->items);
    free(k);
}
