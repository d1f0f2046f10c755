{%- let bits = isa.bits() -%}
{%- let mm = format!("_mm{}", self.isa.bits()) -%}
{{ f.always("") }}
#define {{ isa.macro_name() }} __attribute__((target("{{ isa.features()|join(",") }}")))

/* {{ bits / 16 }} residues, which keep to the ranges of plain C, and as many integers of 32 bits. */
typedef __m{{ bits }}i {{ f }};
typedef struct { {{ f }} first, second; } {{ f }}_wide;
{{ f.piece("constant", "") }}
{{ inline }}{{ f }} {{ f }}_constant(fq c) { return {{ mm }}_set1_epi16(c); }
{% for (name, instruction) in [("add", "add_epi16"), ("sub", "sub_epi16"), ("least", "min_epu16"), ("high", "mulhi_epi16")] %}
{{ f.piece(name, "") }}
{{ inline }}{{ f }} {{ f }}_{{ name }}({{ f }} a, {{ f }} b) { return {{ mm }}_{{ instruction }}(a, b); }
{% endfor %}
{{ f.piece("low", "") }}
/* a*b mod 2^16. A compiler would reorder such products, or turn one by a constant into many shifts. */
{{ inline }}{{ f }} {{ f }}_low({{ f }} a, {{ f }} b) {
    {{ f }} product;
    __asm__("vpmullw {% raw %}{%2, %1, %0|%0, %1, %2}{% endraw %}" : "=v"(product) : "v"(a), "v"(b));
    return product;
}
{{ f.piece("high_difference", "sub high") }}
/* (a*b - c*d)/2^16, where the products have the same low half. */
{{ inline }}{{ f }} {{ f }}_high_difference({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) { return {{ f }}_sub({{ f }}_high(a, b), {{ f }}_high(c, d)); }
{{ f.piece("select", "") }}
/* In each lane, b if a is 0, else c. */
{{ inline }}{{ f }} {{ f }}_select({{ f }} a, {{ f }} b, {{ f }} c) {
{%- if bits == 256 %}
    return _mm256_blendv_epi8(c, b, _mm256_cmpeq_epi16(a, _mm256_setzero_si256()));
{%- else %}
    return _mm512_mask_blend_epi16(_mm512_test_epi16_mask(a, a), b, c);
{%- endif %}
}
{{ f.piece("zip", "") }}
/* The integers that have these halves, in an order that unzipping undoes. */
{{ inline }}{{ f }}_wide {{ f }}_zip({{ f }} low, {{ f }} high) {
    {{ f }}_wide wide = { {{- mm }}_unpacklo_epi16(low, high), {{ mm }}_unpackhi_epi16(low, high)};
    return wide;
}
{{ f.piece("unzip", "") }}
{{ inline }}void {{ f }}_unzip({{ f }} *low, {{ f }} *high, {{ f }}_wide wide) {
    const long long evens = 0x0d0c090805040100, odds = 0x0f0e0b0a07060302;
    const {{ f }} order = {% if bits == 256 %}_mm256_set_epi64x{% else %}_mm512_set4_epi64{% endif %}(odds, evens, odds, evens);
    {{ f }} first = {{ mm }}_shuffle_epi8(wide.first, order), second = {{ mm }}_shuffle_epi8(wide.second, order);
    *low = {{ mm }}_unpacklo_epi64(first, second);
    *high = {{ mm }}_unpackhi_epi64(first, second);
}
{{ f.piece("wide_constant", "") }}
{{ inline }}{{ f }}_wide {{ f }}_wide_constant(int32_t c) {
    {{ f }}_wide wide = { {{- mm }}_set1_epi32(c), {{ mm }}_set1_epi32(c)};
    return wide;
}
{{ f.piece("add_wide", "") }}
{{ inline }}{{ f }}_wide {{ f }}_add_wide({{ f }}_wide a, {{ f }}_wide b) {
    {{ f }}_wide sum = { {{- mm }}_add_epi32(a.first, b.first), {{ mm }}_add_epi32(a.second, b.second)};
    return sum;
}
{{ f.piece("add_products", "zip add_wide") }}
/* sum + a*b + c*d */
{{ inline }}{{ f }}_wide {{ f }}_add_products({{ f }}_wide sum, {{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) {
    {{ f }}_wide x = {{ f }}_zip(a, c), y = {{ f }}_zip(b, d);
    {{ f }}_wide products = { {{- mm }}_madd_epi16(x.first, y.first), {{ mm }}_madd_epi16(x.second, y.second)};
    return {{ f }}_add_wide(sum, products);
}
{% include "vector/x86_bytes.c" %}
{{ f.piece("load", "read") }}
{{ inline }}void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) {
{%- if is_byte %}{{ f.needs("constant") }}
    {{ f }} pairs = {{ f }}_read(xs, 2 * len, 0);
    *a = {{ mm }}_and_si{{ bits }}(pairs, {{ f }}_constant(0xff));
    *b = {{ mm }}_srli_epi16(pairs, 8);
{%- else %}{{ f.needs("unzip") }}
    {{ f }}_wide pairs = { {{- f }}_read(xs, 4 * len, 0), {{ f }}_read(xs, 4 * len, {{ bits / 8 }})};
    {{ f }}_unzip(a, b, pairs);
{%- endif %}
}
{{ f.piece("store", "write") }}
{{ inline }}void {{ f }}_store(element *xs, size_t len, {{ f }} a, {{ f }} b) {
{%- if is_byte %}
    {{ f }}_write(xs, 2 * len, 0, {{ mm }}_or_si{{ bits }}(a, {{ mm }}_slli_epi16(b, 8)));
{%- else %}{{ f.needs("zip") }}
    {{ f }}_wide pairs = {{ f }}_zip(a, b);
    {{ f }}_write(xs, 4 * len, 0, pairs.first);
    {{ f }}_write(xs, 4 * len, {{ bits / 8 }}, pairs.second);
{%- endif %}
}
{{ f.piece("load_slice", "") }}
{{ inline }}{{ f }} {{ f }}_load_slice(const void *words) {
{%- if !is_byte %}
    return {{ mm }}_loadu_si{{ bits }}((const {{ f }} *)words);
{%- else if bits == 256 %}
    return _mm256_cvtepu8_epi16(_mm_loadu_si128((const __m128i *)words));
{%- else %}
    return _mm512_cvtepu8_epi16(_mm256_loadu_si256((const __m256i *)words));
{%- endif %}
}
{{ f.piece("store_slice", "") }}
{{ inline }}void {{ f }}_store_slice(void *words, {{ f }} a) {
{%- if !is_byte %}
    {{ mm }}_storeu_si{{ bits }}(({{ f }} *)words, a);
{%- else if bits == 256 %}
    _mm_storeu_si128((__m128i *)words, _mm_packus_epi16(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1)));
{%- else %}
    _mm256_storeu_si256((__m256i *)words, _mm512_cvtepi16_epi8(a));
{%- endif %}
}
