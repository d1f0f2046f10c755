{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* 8 residues, each the word that plain C holds. */
typedef __m512i {{ f }};
{{ f.piece("constant", "words") }}
{{ inline }} {{ f }} {{ f }}_constant(fq c) { return {{ f }}_words(c); }
{{ f.piece("sub", "words") }}
/* For b <= p. */
{{ inline }} {{ f }} {{ f }}_sub({{ f }} a, {{ f }} b) {
    __m512i difference = _mm512_sub_epi64(a, b);
    return _mm512_mask_add_epi64(difference, _mm512_cmplt_epu64_mask(a, b), difference, {{ f }}_words(PRIME));
}
{{ f.piece("add", "sub words") }}
{{ inline }} {{ f }} {{ f }}_add({{ f }} a, {{ f }} b) { return {{ f }}_sub(a, _mm512_sub_epi64({{ f }}_words(PRIME), b)); }
{{ f.piece("carried", "") }}
/* The product of the low halves of a and b, plus the high half of c. */
{{ inline }} __m512i {{ f }}_carried(__m512i a, __m512i b, __m512i c) { return _mm512_add_epi64(_mm512_mul_epu32(a, b), _mm512_srli_epi64(c, 32)); }
{{ f.piece("mul", "odd words opaque carried sub") }}
/* The high word of a*b, less that of the multiple of p that has the same low word. Both are below p. A product
 * of halves leaves room for two more halves, so no sum carries. It is so long that a call adds little. */
static __attribute__((noinline)) AVX512 {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) {
    __m512i half = {{ f }}_words(0xffffffff), inverse = {{ f }}_opaque({{ f }}_words({{ "{:#x}"|format(inverse) }})); /* 1/p mod 2^32 */
    __m512i p = {{ f }}_opaque({{ f }}_words(PRIME)), p_high = {{ f }}_opaque({{ f }}_words(PRIME >> 32));
    __m512i a_high = {{ f }}_odd(a), b_high = {{ f }}_odd(b), low = _mm512_mul_epu32(a, b), first = {{ f }}_carried(a_high, b, low);
    __m512i second = _mm512_add_epi64(_mm512_mul_epu32(a, b_high), _mm512_and_si512(first, half));
    __m512i high = _mm512_add_epi64({{ f }}_carried(a_high, b_high, first), _mm512_srli_epi64(second, 32));
    /* One digit of the multiple matches the low half of `low`, and the next that of `second`. */
    __m512i digit = _mm512_mul_epu32(low, inverse), row = {{ f }}_carried(digit, p_high, _mm512_mul_epu32(digit, p));
    __m512i next = _mm512_mul_epu32(_mm512_sub_epi64(second, row), inverse);
    __m512i carry = _mm512_srli_epi64(_mm512_add_epi64(_mm512_mul_epu32(next, p), _mm512_and_si512(row, half)), 32);
    return {{ f }}_sub(high, _mm512_add_epi64({{ f }}_carried(next, p_high, row), carry));
}
{% let negation = "sub" %}{% include "vector/derived.c" %}
{{ f.piece("if_zero", "select64") }}
{{ inline }} {{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) { return {{ f }}_select64(a, b, c); }
{{ f.piece("load", "read_pairs") }}
{{ inline }} void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) { {{ f }}_read_pairs(a, b, xs, len); }
{{ f.piece("store", "write_pairs") }}
{{ inline }} void {{ f }}_store(element *xs, size_t len, {{ f }} a, {{ f }} b) { {{ f }}_write_pairs(xs, len, a, b); }
{% include "vector/x86_slices.c" %}
{% endblock %}
