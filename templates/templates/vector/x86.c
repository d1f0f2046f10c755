{#- What the x86 instruction sets do differently. The includer binds `isa`. -#}
#define {{ isa.macro_name() }} __attribute__((target("{{ isa.features()|join(",") }}")))

static int {{ isa }}_is_present(void) {
    __builtin_cpu_init();
    return {% for feature in isa.features() %}{% if !loop.first %} &&
           {% endif %}__builtin_cpu_supports("{{ feature }}"){% endfor %};
}

{{ inline }} {{ vector }} {{ isa }}_words(uint64_t word) { return {{ mm }}_set1_epi64{% if bits == 256 %}x{% endif %}((long long)word); }

/* Hides a constant from Clang, which would use what it knows to choose slower instructions. */
{{ inline }} {{ vector }} {{ isa }}_opaque({{ vector }} a) {
#if defined(__clang__)
    __asm__("" : "+v"(a));
#endif
    return a;
}

/* The signed products of the even lanes. Clang would extend the signs with shifts of its own. */
{{ inline }} {{ vector }} {{ isa }}_multiply({{ vector }} a, {{ vector }} b) {
#if defined(__clang__)
    {{ vector }} product;
    __asm__("vpmuldq {% raw %}{%2, %1, %0|%0, %1, %2}{% endraw %}" : "=v"(product) : "v"(a), "v"(b));
    return product;
#else
    return {{ mm }}_mul_epi32(a, b);
#endif
}

/* Vector i of an array. */
{{ inline }} {{ vector }} {{ isa }}_read(const void *array, int i) { return {{ mm }}_loadu_si{{ bits }}((const {{ vector }} *)array + i); }

{{ inline }} void {{ isa }}_write(void *array, int i, {{ vector }} a) { {{ mm }}_storeu_si{{ bits }}(({{ vector }} *)array + i, a); }

{% if bits == 256 %}
/* The high half of each word in its low half, where the multiplier reads. */
{{ inline }} {{ vector }} {{ isa }}_odd(__m256i a) { return _mm256_shuffle_epi32(a, 0xf5); }

/* Each word gets the low half of a's, and above it the low half of b's. */
{{ inline }} {{ vector }} {{ isa }}_low_halves(__m256i a, __m256i b) {
    return _mm256_blend_epi32(a, _mm256_shuffle_epi32(b, 0xa0), 0xaa);
}

/* Each word gets the high half of a's, and above it the high half of b's. */
{{ inline }} {{ vector }} {{ isa }}_high_halves(__m256i a, __m256i b) { return _mm256_blend_epi32({{ isa }}_odd(a), b, 0xaa); }

{% for size in [32, 64] %}
/* In each lane of {{ size }} bits, b if a is 0, else c. */
{{ inline }} {{ vector }} {{ isa }}_select{{ size }}(__m256i a, __m256i b, __m256i c) {
    return _mm256_blendv_epi8(c, b, _mm256_cmpeq_epi{{ size }}(a, _mm256_setzero_si256()));
}
{% endfor %}
{% else %}
/* Hidden from Clang, which would turn a masked shuffle into a slower permutation. */
{{ inline }} __mmask16 {{ isa }}_lanes(__mmask16 mask) {
#if defined(__clang__)
    __asm__("" : "+r"(mask));
#endif
    return mask;
}

/* The high half of each word in its low half, where the multiplier reads. */
{{ inline }} {{ vector }} {{ isa }}_odd(__m512i a) { return _mm512_shuffle_epi32(a, _MM_PERM_DDBB); }

/* Each word gets the low half of a's, and above it the low half of b's. */
{{ inline }} {{ vector }} {{ isa }}_low_halves(__m512i a, __m512i b) {
    return _mm512_mask_shuffle_epi32(a, {{ isa }}_lanes(0xaaaa), b, _MM_PERM_CCAA);
}

/* Each word gets the high half of a's, and above it the high half of b's. */
{{ inline }} {{ vector }} {{ isa }}_high_halves(__m512i a, __m512i b) {
    return _mm512_mask_shuffle_epi32(b, {{ isa }}_lanes(0x5555), a, _MM_PERM_DDBB);
}

{% for size in [32, 64] %}
/* In each lane of {{ size }} bits, b if a is 0, else c. */
{{ inline }} {{ vector }} {{ isa }}_select{{ size }}(__m512i a, __m512i b, __m512i c) {
    return _mm512_mask_blend_epi{{ size }}(_mm512_test_epi{{ size }}_mask(a, a), b, c);
}
{% endfor %}
{% endif %}

/* The first words and the second words of {{ bits / 64 }} pairs, in an order that the next function undoes. */
{{ inline }} void {{ isa }}_read_pairs({{ vector }} *a, {{ vector }} *b, const void *pairs) {
    {{ vector }} first = {{ isa }}_read(pairs, 0), second = {{ isa }}_read(pairs, 1);
    *a = {{ mm }}_unpacklo_epi64(first, second);
    *b = {{ mm }}_unpackhi_epi64(first, second);
}

{{ inline }} void {{ isa }}_write_pairs(void *pairs, {{ vector }} a, {{ vector }} b) {
    {{ isa }}_write(pairs, 0, {{ mm }}_unpacklo_epi64(a, b));
    {{ isa }}_write(pairs, 1, {{ mm }}_unpackhi_epi64(a, b));
}
