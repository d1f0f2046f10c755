/* 4 residues, each in the low half of a word; the high halves are ignored. The multiplier reads them
 * where they are, so a product is done sooner than on 8, which is what counts for a few elements. */
typedef __m256i spread_fq;

INLINE AVX2 spread_fq spread_constant(fq c) { return avx2_constant(c); }

{% for op in ["add", "sub"] %}
INLINE AVX2 spread_fq spread_{{ op }}(spread_fq a, spread_fq b) { return avx2_{{ op }}(a, b); }
{% endfor %}

{% for op in ["neg", "lift", "lower"] %}
INLINE AVX2 spread_fq spread_{{ op }}(spread_fq a) { return avx2_{{ op }}(a); }
{% endfor %}

INLINE AVX2 spread_fq spread_if_zero(spread_fq a, spread_fq b, spread_fq c) { return avx2_if_zero(a, b, c); }

{% if mersenne %}
INLINE AVX2 spread_fq spread_fold(spread_fq high, __m256i wide) {
    return avx2_sub(high, _mm256_andnot_si256(wide, avx2_opaque(avx2_constant(PRIME))));
}

INLINE AVX2 spread_fq spread_reduce(__m256i wide) { return spread_fold(avx2_lift(_mm256_srli_epi64(wide, 31)), wide); }

INLINE AVX2 spread_fq spread_mul_positive(spread_fq a, spread_fq b) {
    __m256i wide = avx2_multiply(a, b);
    return spread_fold(_mm256_srli_epi64(wide, 31), wide);
}
{% else %}
INLINE AVX2 spread_fq spread_reduce(__m256i wide) { return avx2_odd(avx2_clear(wide)); }

INLINE AVX2 spread_fq spread_mul_positive(spread_fq a, spread_fq b) { return spread_reduce(avx2_multiply(a, b)); }
{% endif %}

INLINE AVX2 spread_fq spread_mul(spread_fq a, spread_fq b) { return spread_reduce(avx2_multiply(a, b)); }

INLINE AVX2 spread_fq spread_square(spread_fq a) { return spread_mul_positive(a, a); }

INLINE AVX2 spread_fq spread_dot(spread_fq a, spread_fq b, spread_fq c, spread_fq d) {
    return spread_reduce(_mm256_add_epi64(avx2_multiply(a, b), avx2_multiply(c, d)));
}

/* A word of memory holds one element. */
INLINE AVX2 void spread_load(spread_fq *a, spread_fq *b, const element *xs, size_t len) {
    *a = avx2_read(xs, len, 0);
    *b = avx2_odd(*a);
}

INLINE AVX2 void spread_store(element *xs, size_t len, spread_fq a, spread_fq b) {
    avx2_write(xs, len, 0, avx2_low_halves(a, b));
}
