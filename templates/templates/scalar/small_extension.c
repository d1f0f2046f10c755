{{ f.piece("add", "fp_reduce_once") }}
static void fq_add(fq *r, const fq *a, const fq *b) {
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = fp_reduce_once((uint32_t)a->coefficient[i] + b->coefficient[i]);
}
{{ f.piece("sub", "fp_reduce_once") }}
static void fq_sub(fq *r, const fq *a, const fq *b) {
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = fp_reduce_once((uint32_t)a->coefficient[i] + PRIME - b->coefficient[i]);
}
{{ f.piece("neg", "fp_neg") }}
static void fq_neg(fq *r, const fq *a) {
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = fp_neg(a->coefficient[i]);
}

{{ f.global("FOR_BATCHES", "") }}
/* Only other paths read these tables, and a build may have none. */
#if defined(__GNUC__)
#define FOR_BATCHES static const __attribute__((unused))
#else
#define FOR_BATCHES static const
#endif
{% let (table, table_needs) = self.table_specifiers() %}{% include "scalar/extension_tables.c" %}
{% if let Some(packing) = packing %}
{% include "scalar/packed.c" %}
{{ f.piece("mul", "packed_of packed_mul packed_unpack") }}
static void fq_mul(fq *r, const fq *a, const fq *b) { packed_unpack(r, packed_mul(packed_of(a), packed_of(b))); }
{% else %}
{{ f.piece("mul", "TAIL fp_reduce") }}
/* Each sum has fewer than 2k products, so it fits 16 bits and is reduced only once. */
static void fq_mul(fq *r, const fq *a, const fq *b) {
    uint16_t t[{{ 2 * k - 1 }}] = {0};
    for (int i = 0; i < {{ k }}; i++) {
        for (int j = 0; j < {{ k }}; j++) t[i + j] = (uint16_t)(t[i + j] + a->coefficient[i] * b->coefficient[j]);
    }
    for (int i = {{ k - 2 }}; i >= 0; i--) {
        fp high = fp_reduce(t[i + {{ k }}]);
        for (int j = 0; j < {{ modulus.terms }}; j++) t[i + TAIL_DEGREES[j]] = (uint16_t)(t[i + TAIL_DEGREES[j]] + high * TAIL[j]);
    }
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = fp_reduce(t[i]);
}
{% for map in modulus.frobenius %}
{{ f.piece(map.name, format!("{} fp_reduce", map.matrix())) }}
/* r = a^{{ map.exponent() }}, which is linear over F_p. */
static void fq_{{ map.name }}(fq *r, const fq *a) {
    uint16_t t[{{ k }}] = {0};
    for (int i = 0; i < {{ k }}; i++) {
        for (int j = 0; j < {{ k }}; j++) t[j] = (uint16_t)(t[j] + a->coefficient[i] * {{ map.matrix() }}[i][j]);
    }
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = fp_reduce(t[i]);
}
{% endfor %}
{{ f.piece("if_zero", "fp_zero_mask") }}
/* r = b if a is 0, else c. */
static void fq_if_zero(fq *r, const fq *a, const fq *b, const fq *c) {
    fp any = a->coefficient[0];
    for (int i = 1; i < {{ k }}; i++) any |= a->coefficient[i];
    fp zero = fp_zero_mask(any);
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = (fp)((b->coefficient[i] & zero) | (c->coefficient[i] & ~zero));
}
{% endif %}
{% let target = "" %}{% include "products.c" %}

{% let width = 1 %}{% include "scalar/extension_codec.c" %}
