{% if bits == 256 %}
/* AVX2 compares only as signed, which orders words as unsigned once their top bit is flipped. */
{{ inline }} __m256i {{ isa }}_flip(__m256i a) { return _mm256_xor_si256(a, {{ isa }}_words(UINT64_C(1) << 63)); }

/* value + (a < b ? amount : 0), for flipped a and b. */
{{ inline }} __m256i {{ isa }}_add_if_less(__m256i a, __m256i b, __m256i value, uint64_t amount) {
    return _mm256_add_epi64(value, _mm256_and_si256(_mm256_cmpgt_epi64(b, a), {{ isa }}_words(amount)));
}
{% else %}
/* value + (a < b ? amount : 0) */
{{ inline }} __m512i {{ isa }}_add_if_less(__m512i a, __m512i b, __m512i value, uint64_t amount) {
    return _mm512_mask_add_epi64(value, _mm512_cmplt_epu64_mask(a, b), value, {{ isa }}_words(amount));
}
{% endif %}

/* a - b for b <= p{% if bits == 256 %}; a and the result are flipped{% endif %}. */
{{ inline }} {{ vector }} {{ isa }}_minus({{ vector }} a, {{ vector }} b) {
    {{ vector }} difference = {{ mm }}_sub_epi64(a, b);
    return {{ isa }}_add_if_less(a, difference, difference, PRIME);
}

/* a + b for b <= p{% if bits == 256 %}; a and the result are flipped{% endif %}. */
{{ inline }} {{ vector }} {{ isa }}_plus({{ vector }} a, {{ vector }} b) {
    {{ vector }} sum = {{ mm }}_add_epi64(a, b);
    return {{ isa }}_add_if_less(sum, a, sum, EPSILON);
}

{{ inline }} {{ vector }} {{ isa }}_canonical({{ vector }} a) {
    return {{ isa }}_add_if_less({{ isa.ordered(&format!("{}_words(PRIME - 1)", self.isa)) }}, {{ isa.ordered("a") }}, a, EPSILON);
}
