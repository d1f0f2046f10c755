{% let table = "static const" %}{% let table_needs = "" %}{% include "scalar/extension_tables.c" %}
{% for op in ["add", "sub"] %}
{{ f.piece(op, "") }}
static void fq_{{ op }}(fq *r, const fq *a, const fq *b) {
    for (int i = 0; i < {{ k }}; i++) {{ self.call(op, "r->coefficient[i]", ["a->coefficient[i]", "b->coefficient[i]"].as_slice()) }};
}
{% endfor %}
{{ f.piece("neg", "") }}
static void fq_neg(fq *r, const fq *a) {
    for (int i = 0; i < {{ k }}; i++) {{ self.call("neg", "r->coefficient[i]", ["a->coefficient[i]"].as_slice()) }};
}
{{ f.under("fp").piece("accumulate", "") }}
/* *sum += a*b */
INLINE void fp_accumulate(fp *sum, const fp *a, const fp *b) {
    fp product;
    {{ self.call("mul", "product", ["*a", "*b"].as_slice()) }};
    {{ self.call("add", "*sum", ["*sum", "product"].as_slice()) }};
}
{{ f.piece("mul", "fp_accumulate TAIL") }}
static void fq_mul(fq *r, const fq *a, const fq *b) {
    fp t[{{ 2 * k - 1 }}] = { {{- zero -}} };
    for (int i = 0; i < {{ k }}; i++) {
        for (int j = 0; j < {{ k }}; j++) fp_accumulate(&t[i + j], &a->coefficient[i], &b->coefficient[j]);
    }
    for (int i = {{ k - 2 }}; i >= 0; i--) {
        for (int j = 0; j < {{ modulus.terms }}; j++) fp_accumulate(&t[i + TAIL_DEGREES[j]], &t[i + {{ k }}], &TAIL[j]);
    }
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = t[i];
}
{% if !modulus.frobenius.is_empty() %}
{{ f.piece("frobenius", "fp_accumulate FROBENIUS") }}
/* r = a^p, which is linear over F_p. */
static void fq_frobenius(fq *r, const fq *a) {
    fq image = { { {{- zero -}} } };
    for (int i = 0; i < {{ k }}; i++) {
        for (int j = 0; j < {{ k }}; j++) fp_accumulate(&image.coefficient[j], &a->coefficient[i], &FROBENIUS[i][j]);
    }
    *r = image;
}
{% endif %}
{{ f.piece("if_zero", "") }}
/* r = b if a is 0, else c. */
static void fq_if_zero(fq *r, const fq *a, const fq *b, const fq *c) {
    fp any = a->coefficient[0]; /* becomes a coefficient that is not 0, if there is one */
    for (int i = 1; i < {{ k }}; i++) {{ self.call("if_zero", "any", ["any", "a->coefficient[i]", "any"].as_slice()) }};
    for (int i = 0; i < {{ k }}; i++) {{ self.call("if_zero", "r->coefficient[i]", ["any", "b->coefficient[i]", "c->coefficient[i]"].as_slice()) }};
}

{% let target = "" %}{% include "products.c" %}

{% include "scalar/extension_codec.c" %}
