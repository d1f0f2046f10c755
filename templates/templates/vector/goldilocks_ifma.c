{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* 8 residues, each low + 2^52*high with high < 2^23. Only the low 52 bits of `low` count: the
 * multiplier ignores the rest, so they are not cleared. */
typedef struct { __m512i low, high; } ifma;

/* low + 2^52*middle + 2^104*top */
typedef struct { __m512i low, middle, top; } ifma_sum;

{% include "vector/goldilocks_words.c" %}
{{ f.piece("bias", "words") }}
/* A multiple of p that every sum starts from, large enough in both limbs to subtract from. */
INLINE IFMA ifma_sum ifma_bias(void) {
    ifma_sum bias = {ifma_words(UINT64_C({{ "{:#x}"|format(Self::BIAS_LOW) }})), ifma_words({{ "{:#x}"|format(Self::BIAS_MIDDLE) }}), ifma_words(0)};
    return bias;
}
{{ f.piece("accumulate", "") }}
INLINE IFMA ifma_sum ifma_accumulate(ifma_sum sum, ifma a, ifma b) {
    sum.low = _mm512_madd52lo_epu64(sum.low, a.low, b.low);
    sum.middle = _mm512_madd52hi_epu64(sum.middle, a.low, b.low);
    sum.middle = _mm512_madd52lo_epu64(sum.middle, a.low, b.high);
    sum.middle = _mm512_madd52lo_epu64(sum.middle, a.high, b.low);
    sum.top = _mm512_madd52lo_epu64(sum.top, a.high, b.high);
    sum.top = _mm512_madd52hi_epu64(sum.top, a.low, b.high);
    sum.top = _mm512_madd52hi_epu64(sum.top, a.high, b.low);
    return sum;
}
{{ f.piece("fold", "words") }}
/* 2^104 = -2^8 folds the top, and 2^64 = EPSILON all but 12 bits of the middle. One fold is enough
 * for a sum of two products. */
INLINE IFMA ifma ifma_fold(ifma_sum sum) {
    __m512i excess = _mm512_srli_epi64(sum.middle, 12), epsilon = ifma_words(EPSILON);
    __m512i low = _mm512_madd52lo_epu64(_mm512_sub_epi64(sum.low, _mm512_slli_epi64(sum.top, 8)), excess, epsilon);
    __m512i high = _mm512_madd52hi_epu64(_mm512_and_si512(sum.middle, ifma_words(0xfff)), excess, epsilon);
    ifma result = {low, _mm512_add_epi64(high, _mm512_srli_epi64(low, 52))};
    return result;
}
{{ f.piece("low_limb", "words") }}
INLINE IFMA __m512i ifma_low_limb(ifma a) { return _mm512_and_si512(a.low, ifma_words((UINT64_C(1) << 52) - 1)); }
{{ f.piece("of_words", "") }}
INLINE IFMA ifma ifma_of_words(__m512i words) {
    ifma result = {words, _mm512_srli_epi64(words, 52)};
    return result;
}
{{ f.piece("to_words", "low_limb plus words") }}
INLINE IFMA __m512i ifma_to_words(ifma a) {
    __m512i words = _mm512_or_si512(ifma_low_limb(a), _mm512_slli_epi64(a.high, 52));
    return ifma_plus(words, _mm512_mul_epu32(_mm512_srli_epi64(a.high, 12), ifma_words(EPSILON)));
}
{{ f.piece("constant", "of_words words") }}
INLINE IFMA ifma ifma_constant(fq c) { return ifma_of_words(ifma_words(c)); }
{{ f.piece("add", "low_limb words fold") }}
INLINE IFMA ifma ifma_add(ifma a, ifma b) {
    ifma_sum sum = {_mm512_add_epi64(ifma_low_limb(a), ifma_low_limb(b)), _mm512_add_epi64(a.high, b.high), ifma_words(0)};
    return ifma_fold(sum);
}
{{ f.piece("sub", "bias low_limb fold") }}
INLINE IFMA ifma ifma_sub(ifma a, ifma b) {
    ifma_sum sum = ifma_bias();
    sum.low = _mm512_add_epi64(sum.low, _mm512_sub_epi64(ifma_low_limb(a), ifma_low_limb(b)));
    sum.middle = _mm512_add_epi64(sum.middle, _mm512_sub_epi64(a.high, b.high));
    return ifma_fold(sum);
}
{{ f.piece("neg", "sub constant") }}
INLINE IFMA ifma ifma_neg(ifma a) { return ifma_sub(ifma_constant(0), a); }
{{ f.piece("mul", "fold accumulate bias") }}
INLINE IFMA ifma ifma_mul(ifma a, ifma b) { return ifma_fold(ifma_accumulate(ifma_bias(), a, b)); }
{{ f.piece("square", "bias fold") }}
INLINE IFMA ifma ifma_square(ifma a) {
    __m512i twice = _mm512_add_epi64(a.high, a.high);
    ifma_sum sum = ifma_bias();
    sum.low = _mm512_madd52lo_epu64(sum.low, a.low, a.low);
    sum.middle = _mm512_madd52lo_epu64(_mm512_madd52hi_epu64(sum.middle, a.low, a.low), a.low, twice);
    sum.top = _mm512_madd52hi_epu64(_mm512_mul_epu32(a.high, a.high), a.low, twice);
    return ifma_fold(sum);
}
{{ f.piece("dot", "fold accumulate bias") }}
INLINE IFMA ifma ifma_dot(ifma a, ifma b, ifma c, ifma d) {
    return ifma_fold(ifma_accumulate(ifma_accumulate(ifma_bias(), a, b), c, d));
}
{{ f.piece("if_zero", "canonical to_words select64") }}
INLINE IFMA ifma ifma_if_zero(ifma a, ifma b, ifma c) {
    __m512i test = ifma_canonical(ifma_to_words(a));
    ifma result = {ifma_select64(test, b.low, c.low), ifma_select64(test, b.high, c.high)};
    return result;
}
{{ f.piece("load", "read_pairs of_words") }}
INLINE IFMA void ifma_load(ifma *a, ifma *b, const element *xs, size_t len) {
    __m512i a_words, b_words;
    ifma_read_pairs(&a_words, &b_words, xs, len);
    *a = ifma_of_words(a_words);
    *b = ifma_of_words(b_words);
}
{{ f.piece("store", "write_pairs to_words") }}
INLINE IFMA void ifma_store(element *xs, size_t len, ifma a, ifma b) { ifma_write_pairs(xs, len, ifma_to_words(a), ifma_to_words(b)); }
{{ f.piece("load_slice", "of_words") }}
INLINE IFMA ifma ifma_load_slice(const void *words) { return ifma_of_words(_mm512_loadu_si512(words)); }
{{ f.piece("store_slice", "to_words") }}
INLINE IFMA void ifma_store_slice(void *words, ifma a) { _mm512_storeu_si512(words, ifma_to_words(a)); }
{% endblock %}
