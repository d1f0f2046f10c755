{#- F_{p^k} for a small p. A coefficient has the type `c`: one integer, or a vector of them. -#}
static {{ target }}void {{ f }}_add({{ v }} *r, const {{ v }} *a, const {{ v }} *b) {
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = {{ c }}_reduce_once(({{ c }})(a->coefficient[i] + b->coefficient[i]));
}

static {{ target }}void {{ f }}_sub({{ v }} *r, const {{ v }} *a, const {{ v }} *b) {
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = {{ c }}_reduce_once(({{ c }})(a->coefficient[i] + PRIME - b->coefficient[i]));
}

static {{ target }}void {{ f }}_neg({{ v }} *r, const {{ v }} *a) {
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = {{ c }}_reduce_once(({{ c }})(PRIME - a->coefficient[i]));
}

/* Each sum has fewer than 2k products, so it fits 16 bits and is reduced only once. */
static {{ target }}void {{ f }}_mul({{ v }} *r, const {{ v }} *a, const {{ v }} *b) {
    {{ c }} t[{{ 2 * k - 1 }}] = { {{- zero -}} };
    {{ unroll }}for (int i = 0; i < {{ k }}; i++) {
        {{ unroll }}for (int j = 0; j < {{ k }}; j++) t[i + j] = ({{ c }})(t[i + j] + a->coefficient[i] * b->coefficient[j]);
    }
    {{ unroll }}for (int i = {{ k - 2 }}; i >= 0; i--) {
        {{ c }} high = {{ c }}_reduce(t[i + {{ k }}]);
        {{ unroll }}for (int j = 0; j < {{ terms }}; j++) t[i + TAIL_DEGREES[j]] = ({{ c }})(t[i + TAIL_DEGREES[j]] + high * TAIL[j]);
    }
    {{ unroll }}for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = {{ c }}_reduce(t[i]);
}

/* r = a^p, which is linear over F_p. */
static {{ target }}void {{ f }}_frobenius({{ v }} *r, const {{ v }} *a) {
    {{ c }} t[{{ k }}] = { {{- zero -}} };
    {{ unroll }}for (int i = 0; i < {{ k }}; i++) {
        {{ unroll }}for (int j = 0; j < {{ k }}; j++) t[j] = ({{ c }})(t[j] + a->coefficient[i] * FROBENIUS[i][j]);
    }
    {{ unroll }}for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = {{ c }}_reduce(t[i]);
}

/* r = b if a is 0, else c. */
static {{ target }}void {{ f }}_if_zero({{ v }} *r, const {{ v }} *a, const {{ v }} *b, const {{ v }} *c) {
    {{ c }} any = a->coefficient[0];
    for (int i = 1; i < {{ k }}; i++) any |= a->coefficient[i];
    {{ c }} zero = {{ c }}_zero_mask(any);
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = ({{ c }})((b->coefficient[i] & zero) | (c->coefficient[i] & ~zero));
}

{% include "products.c" %}
