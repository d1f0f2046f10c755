/* W5 on FLINT's fq_nmod: Horner's rule forward, and the paper's closed inverse.
 *
 * F_{q^2} is F_3[u]/(f(u^2)), where f is FLINT's own Conway polynomial of degree 10. In that basis
 * the matrix of the Frobenius map x -> x^q is diagonal: it negates the odd coefficients. */
#include <stdlib.h>
#include <string.h>

#include <flint/fq_nmod.h>

#include "kernel.h"

enum { P = 3, K = 10, Q = 59049, N = 7, BYTES = 2 * K, TEMPORARIES = 8 };
enum { GAMMA = 13 };                 /* the index of gamma - u */
static const ulong N_INVERSE = 16871; /* modulo 2(q - 1) */

struct kernel {
    fq_nmod_ctx_t field;
    fq_nmod_t beta, c;   /* c = beta^(n - 2) */
    fq_nmod_t h4, h0;    /* H_7(z) = z^6 + h4 z^4 + h0 in characteristic 3 */
    fq_nmod_t t[TEMPORARIES];
    ulong r;             /* 1/n modulo q^2 - 1 */
    void (*map)(kernel *, fq_nmod_t, const fq_nmod_t);
    int chained;
    fq_nmod_struct *items;
    size_t len;
};

static void conjugate(const kernel *k, fq_nmod_t out, const fq_nmod_t x) {
    fq_nmod_set(out, x, k->field);
    for (slong i = 1; i < out->length; i += 2) out->coeffs[i] = nmod_neg(out->coeffs[i], out->mod);
}

/* x^7 H_7(conj(x)/x) = x ((a + h4 b) a^2 + h0 b^3), with b = x^2 and a = conj(b). */
static void forward(kernel *k, fq_nmod_t out, const fq_nmod_t x) {
    fq_nmod_struct *a = k->t[0], *b = k->t[1], *sum = k->t[2], *power = k->t[3];
    fq_nmod_sqr(b, x, k->field);
    conjugate(k, a, b);
    fq_nmod_mul(sum, k->h4, b, k->field);
    fq_nmod_add(sum, sum, a, k->field);
    fq_nmod_sqr(power, b, k->field);
    conjugate(k, a, power);
    fq_nmod_mul(sum, sum, a, k->field);
    fq_nmod_mul(power, power, b, k->field);
    fq_nmod_mul(power, power, k->h0, k->field);
    fq_nmod_add(sum, sum, power, k->field);
    fq_nmod_mul(out, sum, x, k->field);
}

/* I(y^(q-1)) = beta (A^e + B^e)/(A^e - B^e), with A, B = c conj(y) +- y and e = N_INVERSE. */
static void invert_on_circle(kernel *k, fq_nmod_t out, const fq_nmod_t y) {
    fq_nmod_struct *a = k->t[0], *b = k->t[1], *power = k->t[2];
    conjugate(k, a, y);
    fq_nmod_mul(a, a, k->c, k->field);
    fq_nmod_sub(b, a, y, k->field);
    fq_nmod_add(a, a, y, k->field);
    if (fq_nmod_is_zero(b, k->field)) {
        fq_nmod_set(out, k->beta, k->field);
        return;
    }
    fq_nmod_div(a, a, b, k->field);
    fq_nmod_pow_ui(power, a, N_INVERSE, k->field);
    fq_nmod_sub_one(b, power, k->field);
    fq_nmod_add(a, power, power, k->field);
    fq_nmod_sub(a, a, b, k->field);
    fq_nmod_div(a, a, b, k->field);
    fq_nmod_mul(out, a, k->beta, k->field);
}

/* (y^(q^2-q+1) H^(q-2))^r I = (y^2 conj(H) / (conj(y) H^2))^r I, with H = H_7(I). */
static void inverse(kernel *k, fq_nmod_t out, const fq_nmod_t y) {
    fq_nmod_struct *z = k->t[4], *h = k->t[5], *a = k->t[6], *b = k->t[7];
    if (fq_nmod_is_zero(y, k->field)) {
        fq_nmod_zero(out, k->field);
        return;
    }
    invert_on_circle(k, z, y);
    fq_nmod_sqr(a, z, k->field);
    fq_nmod_add(h, a, k->h4, k->field);
    fq_nmod_sqr(a, a, k->field);
    fq_nmod_mul(h, h, a, k->field);
    fq_nmod_add(h, h, k->h0, k->field);
    /* With v = y/H, the base of the power is v^2/conj(v). */
    fq_nmod_div(h, y, h, k->field);
    conjugate(k, b, h);
    fq_nmod_sqr(a, h, k->field);
    fq_nmod_div(a, a, b, k->field);
    fq_nmod_pow_ui(b, a, k->r, k->field);
    fq_nmod_mul(out, b, z, k->field);
}

/* The power of u that a byte of the encoding multiplies. */
static slong position(size_t byte) { return 2 * (byte % K) + byte / K; }

static void make_field(fq_nmod_ctx_t field) {
    fq_nmod_ctx_t base;
    nmod_poly_t modulus;
    fmpz_t p;
    fmpz_init_set_ui(p, P);
    fq_nmod_ctx_init_conway(base, p, K, "t");
    nmod_poly_init(modulus, P);
    nmod_poly_inflate(modulus, fq_nmod_ctx_modulus(base), 2);
    fq_nmod_ctx_init_modulus(field, modulus, "u");
    nmod_poly_clear(modulus);
    fq_nmod_ctx_clear(base);
    fmpz_clear(p);
}

static void make_constants(kernel *k) {
    fq_nmod_struct *gamma = k->t[0], *alpha = k->t[1];
    fq_nmod_gen(gamma, k->field);
    for (int i = 0, rest = GAMMA; rest; i++, rest /= P) nmod_poly_set_coeff_ui(gamma, 2 * i, rest % P);
    fq_nmod_pow_ui(k->beta, gamma, Q - 1, k->field);
    fq_nmod_pow_ui(k->c, k->beta, N - 2, k->field);
    fq_nmod_sqr(alpha, k->beta, k->field);
    fq_nmod_mul_ui(k->h4, alpha, 35, k->field);
    fq_nmod_pow_ui(k->h0, alpha, 3, k->field);
    k->r = n_invmod(N, (ulong)Q * Q - 1);
}

static void each_element(kernel *k, void (*visit)(fq_nmod_t, const fq_nmod_ctx_t)) {
    fq_nmod_struct *constants[] = {k->beta, k->c, k->h4, k->h0};
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) visit(constants[i], k->field);
    for (size_t i = 0; i < TEMPORARIES; i++) visit(k->t[i], k->field);
    for (size_t i = 0; i < k->len; i++) visit(&k->items[i], k->field);
}

kernel *kernel_open(const char *request, const uint8_t *bytes, size_t size) {
    kernel *k;
    if (strstr(request, " squarings ") || !(k = malloc(sizeof *k))) return NULL;
    k->map = strstr(request, "inverse") ? inverse : forward;
    k->chained = strstr(request, " latency ") != NULL;
    k->len = size / BYTES;
    k->items = flint_malloc(k->len * sizeof *k->items);
    make_field(k->field);
    each_element(k, fq_nmod_init2);
    make_constants(k);
    for (size_t i = 0; i < size; i++) {
        nmod_poly_set_coeff_ui(&k->items[i / BYTES], position(i % BYTES), bytes[i]);
    }
    return k;
}

void kernel_run(kernel *k) {
    for (size_t i = 0; i < k->len; i++) {
        k->map(k, &k->items[i], &k->items[k->chained ? (i ? i : k->len) - 1 : i]);
    }
}

void kernel_read(kernel *k, uint8_t *out, size_t size) {
    for (size_t i = 0; i < size; i++) {
        out[i] = (uint8_t)nmod_poly_get_coeff_ui(&k->items[i / BYTES], position(i % BYTES));
    }
}

void kernel_close(kernel *k) {
    each_element(k, fq_nmod_clear);
    fq_nmod_ctx_clear(k->field);
    flint_free(k->items);
    free(k);
}
