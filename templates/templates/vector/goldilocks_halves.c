{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* {{ bits / 64 }} residues, each any word that is congruent to it. */
typedef {{ vector }} {{ f }};

{% include "vector/goldilocks_words.c" %}
{{ f.piece("constant", "words") }}
{{ inline }} {{ f }} {{ f }}_constant(fq c) { return {{ f }}_words(c); }
{% for (op, inner) in [("add", "plus"), ("sub", "minus")] %}
{{ f.piece(op, format!("{inner} canonical")) }}
{{ inline }} {{ f }} {{ f }}_{{ op }}({{ f }} a, {{ f }} b) {
    {{ vector }} result = {{ f }}_{{ inner }}({{ isa.ordered(f, "a") }}, {{ f }}_canonical(b));
    return {{ isa.ordered(f, "result") }};
}
{% endfor %}
{{ f.piece("add_reduced", "plus") }}
/* For b <= p. */
{{ inline }} {{ f }} {{ f }}_add_reduced({{ f }} a, {{ f }} b) {
    {{ vector }} result = {{ f }}_plus({{ isa.ordered(f, "a") }}, b);
    return {{ isa.ordered(f, "result") }};
}
{{ f.piece("neg", "words canonical") }}
{{ inline }} {{ f }} {{ f }}_neg({{ f }} a) { return {{ mm }}_sub_epi64({{ f }}_words(PRIME), {{ f }}_canonical(a)); }
{% if bits == 256 %}
{{ f.piece("by_top_bit", "") }}
/* In each word, b if a has its top bit, else c. As doubles, -ffast-math could take the sign from a 0. */
{{ inline }} __m256i {{ f }}_by_top_bit(__m256i a, __m256i b, __m256i c) {
    __asm__("vblendvpd {% raw %}{%1, %2, %3, %0|%0, %3, %2, %1}{% endraw %}" : "=x"(a) : "x"(a), "x"(b), "x"(c));
    return a;
}
{% endif %}
{{ f.piece("fold", "words") }}
/* low + 2^64*high */
{{ inline }} {{ f }} {{ f }}_fold({{ vector }} low, {{ vector }} high) {
{%- if bits == 256 %}{{ f.needs("by_top_bit") }}
    /* The term that corrects each step also flips its top bit. A borrow sets that bit where `low` had none. */
    __m256i top = {{ f }}_words(UINT64_C(1) << 63), top_and_p = {{ f }}_words(PRIME ^ (UINT64_C(1) << 63));
    __m256i difference = _mm256_sub_epi64(low, _mm256_srli_epi64(high, 32));
    __m256i partial = _mm256_add_epi64(difference, {{ f }}_by_top_bit(_mm256_andnot_si256(low, difference), top_and_p, top));
    __m256i sum = _mm256_add_epi64(partial, _mm256_mul_epu32(high, {{ f }}_words(EPSILON)));
    return _mm256_add_epi64(sum, _mm256_blend_epi32(_mm256_cmpgt_epi64(partial, sum), top, 0xaa));
{%- else %}{{ f.needs("minus plus") }}
    return {{ f }}_plus({{ f }}_minus(low, _mm512_srli_epi64(high, 32)), _mm512_mul_epu32(high, {{ f }}_words(EPSILON)));
{%- endif %}
}
{{ f.piece("mul", "odd words fold low_halves") }}
/* A product of halves leaves room for one more half, so no sum carries. */
{{ inline }} {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) {
    {{ vector }} a_high = {{ f }}_odd(a), b_high = {{ f }}_odd(b), low = {{ mm }}_mul_epu32(a, b);
    {{ vector }} first = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, b), {{ mm }}_srli_epi64(low, 32));
    {{ vector }} kept = {{ mm }}_and_si{{ bits }}(first, {{ f }}_words(EPSILON));
    {{ vector }} second = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a, b_high), kept);
    {{ vector }} high = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, b_high), {{ mm }}_srli_epi64(first, 32));
    return {{ f }}_fold({{ f }}_low_halves(low, second), {{ mm }}_add_epi64(high, {{ mm }}_srli_epi64(second, 32)));
}
{{ f.piece("square", "odd fold") }}
/* The cross product counts twice, so it stands at bit 33. */
{{ inline }} {{ f }} {{ f }}_square({{ f }} a) {
    {{ vector }} a_high = {{ f }}_odd(a), low = {{ mm }}_mul_epu32(a, a), cross = {{ mm }}_mul_epu32(a, a_high);
    {{ vector }} middle = {{ mm }}_add_epi64(cross, {{ mm }}_srli_epi64(low, 33));
    {{ vector }} high = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, a_high), {{ mm }}_srli_epi64(middle, 31));
    return {{ f }}_fold({{ mm }}_add_epi64(low, {{ mm }}_slli_epi64(cross, 33)), high);
}
{{ f.piece("dot", "add mul") }}
{{ inline }} {{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) {
    return {{ f }}_add({{ f }}_mul(a, b), {{ f }}_mul(c, d));
}
{{ f.piece("if_zero", "select64 canonical") }}
{{ inline }} {{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) { return {{ f }}_select64({{ f }}_canonical(a), b, c); }
{{ f.piece("load", "read_pairs") }}
{{ inline }} void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) { {{ f }}_read_pairs(a, b, xs, len); }
{{ f.piece("store", "write_pairs") }}
{{ inline }} void {{ f }}_store(element *xs, size_t len, {{ f }} a, {{ f }} b) { {{ f }}_write_pairs(xs, len, a, b); }
{% include "vector/x86_slices.c" %}
{% endblock %}
