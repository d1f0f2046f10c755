{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* {{ bits / 32 }} residues, on which each operation gives the same integers as in plain C. */
typedef {{ vector }} {{ v }};

{% if bits == 256 -%}
/* Hidden from GCC, which would build it anew, in three instructions, before each loop. */
{{ inline }} {{ v }} {{ isa }}_constant(fq c) {
    {{ v }} constant = {{ mm }}_set1_epi32(c);
#if !defined(__clang__)
    __asm__("" : "+v"(constant));
#endif
    return constant;
}
{%- else -%}
{{ inline }} {{ v }} {{ isa }}_constant(fq c) { return {{ mm }}_set1_epi32(c); }
{%- endif %}

{{ inline }} {{ v }} {{ isa }}_add({{ v }} a, {{ v }} b) { return {{ mm }}_add_epi32(a, b); }

{{ inline }} {{ v }} {{ isa }}_sub({{ v }} a, {{ v }} b) { return {{ mm }}_sub_epi32(a, b); }

{{ inline }} {{ v }} {{ isa }}_neg({{ v }} a) { return {{ isa }}_sub({{ isa }}_constant(0), a); }

/* Read as unsigned, a negative lane is the greater of the two. */
{{ inline }} {{ v }} {{ isa }}_lift({{ v }} a) { return {{ mm }}_min_epu32(a, {{ isa }}_add(a, {{ isa }}_constant(PRIME))); }

{{ inline }} {{ v }} {{ isa }}_lower({{ v }} a) { return {{ isa }}_sub(a, {{ isa }}_constant(PRIME)); }

/* The multiplier reads only the even lanes, so the 64-bit products fill two vectors. */
typedef struct { {{ vector }} even, odd; } {{ isa }}_wide;

{{ inline }} {{ isa }}_wide {{ isa }}_product({{ v }} a, {{ v }} b) {
    {{ isa }}_wide wide = { {{- isa }}_multiply(a, b), {{ isa }}_multiply({{ isa }}_odd(a), {{ isa }}_odd(b))};
    return wide;
}

{% if mersenne %}
/* wide >> 31 */
{{ inline }} {{ v }} {{ isa }}_high({{ isa }}_wide wide) {
{%- if let Isa::Ifma = isa %}
    return _mm512_shldi_epi32({{ isa }}_high_halves(wide.even, wide.odd), {{ isa }}_low_halves(wide.even, wide.odd), 1);
{%- else %}
    {{ vector }} even = {{ mm }}_srli_epi64(wide.even, 31), odd = {{ mm }}_add_epi64(wide.odd, wide.odd);
    return {% if bits == 256 %}_mm256_blend_epi32(even, odd, 0xaa){% else %}_mm512_mask_blend_epi32(0xaaaa, even, odd){% endif %};
{%- endif %}
}

{{ inline }} {{ v }} {{ isa }}_fold({{ v }} high, {{ isa }}_wide wide) {
    {{ vector }} low = {{ isa }}_low_halves(wide.even, wide.odd);
    return {{ isa }}_sub(high, {{ mm }}_andnot_si{{ bits }}(low, {{ isa }}_opaque({{ isa }}_constant(PRIME))));
}

{{ inline }} {{ v }} {{ isa }}_reduce({{ isa }}_wide wide) { return {{ isa }}_fold({{ isa }}_lift({{ isa }}_high(wide)), wide); }

{{ inline }} {{ v }} {{ isa }}_mul_positive({{ v }} a, {{ v }} b) {
    {{ isa }}_wide wide = {{ isa }}_product(a, b);
    return {{ isa }}_fold({{ isa }}_high(wide), wide);
}
{% else %}
/* Takes from each word the multiple of p that clears its low half. */
{{ inline }} {{ vector }} {{ isa }}_clear({{ vector }} wide) {
    {{ vector }} multiple = {{ isa }}_multiply(wide, {{ isa }}_constant({{ inverse.cast_signed() }}));
    return {{ mm }}_sub_epi32(wide, {{ isa }}_multiply(multiple, {{ isa }}_constant(PRIME)));
}

{{ inline }} {{ v }} {{ isa }}_reduce({{ isa }}_wide wide) { return {{ isa }}_high_halves({{ isa }}_clear(wide.even), {{ isa }}_clear(wide.odd)); }

{{ inline }} {{ v }} {{ isa }}_mul_positive({{ v }} a, {{ v }} b) { return {{ isa }}_reduce({{ isa }}_product(a, b)); }
{% endif %}

{{ inline }} {{ v }} {{ isa }}_mul({{ v }} a, {{ v }} b) { return {{ isa }}_reduce({{ isa }}_product(a, b)); }

{{ inline }} {{ v }} {{ isa }}_square({{ v }} a) { return {{ isa }}_mul_positive(a, a); }

{{ inline }} {{ v }} {{ isa }}_dot({{ v }} a, {{ v }} b, {{ v }} c, {{ v }} d) {
    {{ isa }}_wide left = {{ isa }}_product(a, b), right = {{ isa }}_product(c, d);
    {{ isa }}_wide sum = { {{- mm }}_add_epi64(left.even, right.even), {{ mm }}_add_epi64(left.odd, right.odd)};
    return {{ isa }}_reduce(sum);
}

{{ inline }} {{ v }} {{ isa }}_if_zero({{ v }} a, {{ v }} b, {{ v }} c) {
    return {{ isa }}_select32({{ mm }}_min_epu32(a, {{ isa }}_lower(a)), b, c);
}

/* A word of memory holds one element, and the exchange of halves is its own inverse. */
{{ inline }} void {{ isa }}_load({{ v }} *a, {{ v }} *b, const element *xs, size_t len) {
    {{ vector }} first = {{ isa }}_read(xs, len, 0), second = {{ isa }}_read(xs, len, 1);
    *a = {{ isa }}_low_halves(first, second);
    *b = {{ isa }}_high_halves(first, second);
}

{{ inline }} void {{ isa }}_store(element *xs, size_t len, {{ v }} a, {{ v }} b) {
    {{ isa }}_write(xs, len, 0, {{ isa }}_low_halves(a, b));
    {{ isa }}_write(xs, len, 1, {{ isa }}_high_halves(a, b));
}
{% endblock %}
