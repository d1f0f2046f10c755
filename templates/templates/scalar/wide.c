{{ f.always("") }}
/* A residue x is held as x*R mod p in [0, p), with R = 2^{{ 64 * words }}, low word first. A result may be
 * written over an operand. */
static const uint64_t PRIME[{{ words }}] = {{ p }};
{% include "scalar/wide_carries.c" %}
{{ f.piece("prime", "") }}
{%- if has_assembly %}{{ f.needs("CARRY_CHAINS") }}
/* The words of p. On Arm a compiler that knows them builds each in four instructions. */
{%- endif %}
INLINE const uint64_t *{{ f }}_prime(void) {
    const uint64_t *words = PRIME;
{%- if has_assembly %}
#if CARRY_CHAINS && defined(__aarch64__)
    __asm__("" : "+r"(words));
#endif
{%- endif %}
    return words;
}
{{ f.piece("settle", "prime add_wrapping UNROLL") }}
/* r = t modulo R, plus p if `negative` is all ones and not 0. Destroys t. */
INLINE void {{ f }}_settle({{ f }} *r, uint64_t *t, uint64_t negative) {
    uint64_t term[{{ words }}];
    UNROLL for (int i = 0; i < {{ words }}; i++) term[i] = {{ f }}_prime()[i] & negative;
    {{ f }}_add_wrapping(t, term);
    UNROLL for (int i = 0; i < {{ words }}; i++) r->word[i] = t[i];
}
{{ f.piece("reduce_sum", "prime settle sub_words") }}
/* r = t + u mod p, for a sum below 2p. Destroys t. */
INLINE void {{ f }}_reduce_sum({{ f }} *r, uint64_t *t, const uint64_t *u) {
{%- if spare_bit %}{{ f.needs("add_wrapping") }}
    {{ f }}_add_wrapping(t, u);
    {{ f }}_settle(r, t, {{ f }}_sub_words(t, {{ f }}_prime()));
{%- else %}{{ f.needs("add_words") }}
    uint64_t carry = {{ f }}_add_words(t, u);
    {{ f }}_settle(r, t, {{ f }}_sub_words(t, {{ f }}_prime()) & (carry - 1));
{%- endif %}
}
{{ f.piece("add", "reduce_sum UNROLL") }}
static void {{ f }}_add({{ f }} *r, const {{ f }} *a, const {{ f }} *b) {
    uint64_t t[{{ words }}];
    UNROLL for (int i = 0; i < {{ words }}; i++) t[i] = a->word[i];
    {{ f }}_reduce_sum(r, t, b->word);
}
{{ f.piece("sub", "settle sub_words UNROLL") }}
static void {{ f }}_sub({{ f }} *r, const {{ f }} *a, const {{ f }} *b) {
    uint64_t t[{{ words }}];
    UNROLL for (int i = 0; i < {{ words }}; i++) t[i] = a->word[i];
    {{ f }}_settle(r, t, {{ f }}_sub_words(t, b->word));
}
{{ f.piece("neg", "sub") }}
static void {{ f }}_neg({{ f }} *r, const {{ f }} *a) {
    static const {{ f }} zero = { {0} };
    {{ f }}_sub(r, &zero, a);
}

{{ f.piece("product", "UNROLL add_product add_row") }}
/* t = a*b, in twice the words. */
INLINE void {{ f }}_product(uint64_t *t, const {{ f }} *a, const {{ f }} *b) {
    UNROLL for (int i = 0; i < {{ words }}; i++) t[i] = 0;
    t[{{ words }}] = add_product(t, a->word, b->word[0], {{ words }});
    {{ self.unroll_outer() }}for (int i = 1; i < {{ words }}; i++) {{ f }}_add_row(t + i, a->word, b->word[i]);
}
{{ f.piece("reduce", "prime reduce_sum add_row UNROLL") }}
/* r = t/R mod p, for t < p*R, by Montgomery's reduction of the low half, which leaves at most p.
 * Destroys t. */
INLINE void {{ f }}_reduce({{ f }} *r, uint64_t *t) {
    uint64_t high[{{ words }}];
    UNROLL for (int i = 0; i < {{ words }}; i++) high[i] = t[i + {{ words }}];
    {{ self.unroll_outer() }}for (int i = 0; i < {{ words }}; i++) {
        {{ f }}_add_row(t + i, {{ f }}_prime(), t[i] * UINT64_C({{ "{:#x}"|format(minus_inverse) }})); /* -1/p mod 2^64 */
    }
    {{ f }}_reduce_sum(r, t + {{ words }}, high);
}
{{ f.piece("mul", "product reduce") }}
static void {{ f }}_mul({{ f }} *r, const {{ f }} *a, const {{ f }} *b) {
    uint64_t t[{{ 2 * words }}];
    {{ f }}_product(t, a, b);
    {{ f }}_reduce(r, t);
}
{{ f.piece("square", "reduce add_words add_wrapping mul_carry UNROLL add_product") }}
/* Takes each product of two different words once, then doubles their sum and adds the squares. */
static void {{ f }}_square({{ f }} *r, const {{ f }} *a) {
    uint64_t t[{{ 2 * words }}], squares[{{ 2 * words }}] = {0};
    UNROLL for (int i = 0; i < {{ words }}; i++) t[i] = 0;
    {{ self.unroll_outer() }}for (int i = 0; i < {{ words }}; i++) {
        t[i + {{ words }}] = add_product(t + 2 * i + 1, a->word + i + 1, a->word[i], {{ words - 1 }} - i);
    }
    UNROLL for (int i = {{ 2 * words - 1 }}; i > 0; i--) t[i] = t[i] << 1 | t[i - 1] >> 63;
    UNROLL for (int i = 0; i < {{ words }}; i++) squares[2 * i] = mul_carry(a->word[i], a->word[i], 0, &squares[2 * i + 1]);
    squares[{{ words }}] += {{ f }}_add_words(t, squares); /* No word of a square is all ones. */
    {{ f }}_add_wrapping(t + {{ words }}, squares + {{ words }});
    {{ f }}_reduce(r, t);
}

{% if spare_bit %}
{{ f.piece("dot", "product reduce add_words add_wrapping") }}
/* r = a*b + c*d. As 2p < R, the sum is below p*R and one reduction serves both products. */
static void {{ f }}_dot({{ f }} *r, const {{ f }} *a, const {{ f }} *b, const {{ f }} *c, const {{ f }} *d) {
    uint64_t s[{{ 2 * words }}], t[{{ 2 * words }}], carry[{{ words }}] = {0};
    {{ f }}_product(s, a, b);
    {{ f }}_product(t, c, d);
    carry[0] = {{ f }}_add_words(t, s);
    {{ f }}_add_wrapping(t + {{ words }}, s + {{ words }});
    {{ f }}_add_wrapping(t + {{ words }}, carry);
    {{ f }}_reduce(r, t);
}
{% else %}
{{ f.piece("dot", "mul add") }}
/* r = a*b + c*d. As p fills its top word, each product is reduced alone. */
static void {{ f }}_dot({{ f }} *r, const {{ f }} *a, const {{ f }} *b, const {{ f }} *c, const {{ f }} *d) {
    {{ f }} first;
    {{ f }}_mul(&first, a, b);
    {{ f }}_mul(r, c, d);
    {{ f }}_add(r, r, &first);
}
{% endif %}
{{ f.piece("if_zero", "zero_mask64") }}
/* r = b if a is 0, else c. */
static void {{ f }}_if_zero({{ f }} *r, const {{ f }} *a, const {{ f }} *b, const {{ f }} *c) {
    uint64_t bits = 0;
    for (int i = 0; i < {{ words }}; i++) bits |= a->word[i];
    uint64_t zero = zero_mask64(bits);
    for (int i = 0; i < {{ words }}; i++) r->word[i] = (b->word[i] & zero) | (c->word[i] & ~zero);
}

{{ f.global("R_SQUARED", "") }}
static const {{ f }} R_SQUARED = { {{- r_squared -}} };
{{ f.piece("of_integer", "mul R_SQUARED") }}
static void {{ f }}_of_integer({{ f }} *r, uint64_t word) {
    {{ f }} plain = { {word} };
    {{ f }}_mul(r, &plain, &R_SQUARED);
}
{{ f.piece("mismatch", "") }}
/* 0 exactly if a and b are the same residue. */
static uint64_t {{ f }}_mismatch(const {{ f }} *a, const {{ f }} *b) {
    uint64_t any = 0;
    for (int i = 0; i < {{ words }}; i++) any |= a->word[i] ^ b->word[i];
    return any;
}
{{ f.piece("decode", "mul mask64 sub_borrow read_word R_SQUARED") }}
/* Reads a residue and returns 0. An integer of p or more reads as 0 and returns 1. */
static int {{ f }}_decode({{ f }} *r, const uint8_t *bytes) {
    uint64_t below_p = 0;
    for (size_t i = 0; i < {{ words }}; i++) {
        r->word[i] = read_word(bytes + 8 * i, {{ self.word_bytes() }});
        sub_borrow(r->word[i], PRIME[i], &below_p);
    }
    for (size_t i = 0; i < {{ words }}; i++) r->word[i] &= mask64(below_p);
    {{ f }}_mul(r, r, &R_SQUARED);
    return (int)(below_p ^ 1);
}
{{ f.piece("encode", "mul write_word") }}
static void {{ f }}_encode(uint8_t *bytes, const {{ f }} *a) {
    static const {{ f }} one_over_r = { {1} };
    {{ f }} plain;
    {{ f }}_mul(&plain, a, &one_over_r);
    for (size_t i = 0; i < {{ words }}; i++) write_word(bytes + 8 * i, {{ self.word_bytes() }}, plain.word[i]);
}
