{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* 8 residues, each low + 2^52*high with high < 2^23. Only the low 52 bits of `low` count: the
 * multiplier ignores the rest, so they are not cleared. */
typedef struct { __m512i low, high; } ifma_fq;

/* low + 2^52*middle + 2^104*top */
typedef struct { __m512i low, middle, top; } ifma_sum;

{% include "vector/goldilocks_words.c" %}

/* A multiple of p that every sum starts from, large enough in both limbs to subtract from. */
INLINE IFMA ifma_sum ifma_bias(void) {
    ifma_sum bias = {ifma_words(UINT64_C({{ "{:#x}"|format(Self::BIAS_LOW) }})), ifma_words({{ "{:#x}"|format(Self::BIAS_MIDDLE) }}), ifma_words(0)};
    return bias;
}

INLINE IFMA ifma_sum ifma_accumulate(ifma_sum sum, ifma_fq a, ifma_fq b) {
    sum.low = _mm512_madd52lo_epu64(sum.low, a.low, b.low);
    sum.middle = _mm512_madd52hi_epu64(sum.middle, a.low, b.low);
    sum.middle = _mm512_madd52lo_epu64(sum.middle, a.low, b.high);
    sum.middle = _mm512_madd52lo_epu64(sum.middle, a.high, b.low);
    sum.top = _mm512_madd52lo_epu64(sum.top, a.high, b.high);
    sum.top = _mm512_madd52hi_epu64(sum.top, a.low, b.high);
    sum.top = _mm512_madd52hi_epu64(sum.top, a.high, b.low);
    return sum;
}

/* 2^104 = -2^8 folds the top, and 2^64 = EPSILON all but 12 bits of the middle. One fold is enough
 * for a sum of two products. */
INLINE IFMA ifma_fq ifma_fold(ifma_sum sum) {
    __m512i excess = _mm512_srli_epi64(sum.middle, 12), epsilon = ifma_words(EPSILON);
    __m512i low = _mm512_madd52lo_epu64(_mm512_sub_epi64(sum.low, _mm512_slli_epi64(sum.top, 8)), excess, epsilon);
    __m512i high = _mm512_madd52hi_epu64(_mm512_and_si512(sum.middle, ifma_words(0xfff)), excess, epsilon);
    ifma_fq result = {low, _mm512_add_epi64(high, _mm512_srli_epi64(low, 52))};
    return result;
}

INLINE IFMA __m512i ifma_low_limb(ifma_fq a) { return _mm512_and_si512(a.low, ifma_words((UINT64_C(1) << 52) - 1)); }

INLINE IFMA ifma_fq ifma_split(__m512i words) {
    ifma_fq result = {words, _mm512_srli_epi64(words, 52)};
    return result;
}

INLINE IFMA __m512i ifma_join(ifma_fq a) {
    __m512i words = _mm512_or_si512(ifma_low_limb(a), _mm512_slli_epi64(a.high, 52));
    return ifma_plus(words, _mm512_mul_epu32(_mm512_srli_epi64(a.high, 12), ifma_words(EPSILON)));
}

INLINE IFMA ifma_fq ifma_constant(fq c) { return ifma_split(ifma_words(c)); }

INLINE IFMA ifma_fq ifma_add(ifma_fq a, ifma_fq b) {
    ifma_sum sum = {_mm512_add_epi64(ifma_low_limb(a), ifma_low_limb(b)), _mm512_add_epi64(a.high, b.high), ifma_words(0)};
    return ifma_fold(sum);
}

INLINE IFMA ifma_fq ifma_sub(ifma_fq a, ifma_fq b) {
    ifma_sum sum = ifma_bias();
    sum.low = _mm512_add_epi64(sum.low, _mm512_sub_epi64(ifma_low_limb(a), ifma_low_limb(b)));
    sum.middle = _mm512_add_epi64(sum.middle, _mm512_sub_epi64(a.high, b.high));
    return ifma_fold(sum);
}

INLINE IFMA ifma_fq ifma_neg(ifma_fq a) { return ifma_sub(ifma_constant(0), a); }

INLINE IFMA ifma_fq ifma_mul(ifma_fq a, ifma_fq b) { return ifma_fold(ifma_accumulate(ifma_bias(), a, b)); }

INLINE IFMA ifma_fq ifma_square(ifma_fq a) {
    __m512i twice = _mm512_add_epi64(a.high, a.high);
    ifma_sum sum = ifma_bias();
    sum.low = _mm512_madd52lo_epu64(sum.low, a.low, a.low);
    sum.middle = _mm512_madd52lo_epu64(_mm512_madd52hi_epu64(sum.middle, a.low, a.low), a.low, twice);
    sum.top = _mm512_madd52hi_epu64(_mm512_mul_epu32(a.high, a.high), a.low, twice);
    return ifma_fold(sum);
}

INLINE IFMA ifma_fq ifma_dot(ifma_fq a, ifma_fq b, ifma_fq c, ifma_fq d) {
    return ifma_fold(ifma_accumulate(ifma_accumulate(ifma_bias(), a, b), c, d));
}

INLINE IFMA ifma_fq ifma_if_zero(ifma_fq a, ifma_fq b, ifma_fq c) {
    __m512i test = ifma_canonical(ifma_join(a));
    ifma_fq result = {ifma_select64(test, b.low, c.low), ifma_select64(test, b.high, c.high)};
    return result;
}

INLINE IFMA void ifma_load(ifma_fq *a, ifma_fq *b, const element *xs, size_t len) {
    __m512i a_words, b_words;
    ifma_read_pairs(&a_words, &b_words, xs, len);
    *a = ifma_split(a_words);
    *b = ifma_split(b_words);
}

INLINE IFMA void ifma_store(element *xs, size_t len, ifma_fq a, ifma_fq b) { ifma_write_pairs(xs, len, ifma_join(a), ifma_join(b)); }
{% endblock %}
