{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* {{ bits / 32 }} residues, on which each operation gives the same integers as in plain C. */
typedef {{ vector }} {{ f }};
{{ f.piece("constant", "") }}
{% if bits == 256 -%}
/* Hidden from GCC, which would build it anew, in three instructions, before each loop. */
{{ inline }} {{ f }} {{ f }}_constant(fq c) {
    {{ f }} constant = {{ mm }}_set1_epi32(c);
#if !defined(__clang__)
    __asm__("" : "+v"(constant));
#endif
    return constant;
}
{%- else -%}
{{ inline }} {{ f }} {{ f }}_constant(fq c) { return {{ mm }}_set1_epi32(c); }
{%- endif %}
{{ f.piece("add", "") }}
{{ inline }} {{ f }} {{ f }}_add({{ f }} a, {{ f }} b) { return {{ mm }}_add_epi32(a, b); }
{{ f.piece("sub", "") }}
{{ inline }} {{ f }} {{ f }}_sub({{ f }} a, {{ f }} b) { return {{ mm }}_sub_epi32(a, b); }
{{ f.piece("neg", "sub constant") }}
{{ inline }} {{ f }} {{ f }}_neg({{ f }} a) { return {{ f }}_sub({{ f }}_constant(0), a); }
{{ f.piece("lift", "add constant") }}
/* Read as unsigned, a negative lane is the greater of the two. */
{{ inline }} {{ f }} {{ f }}_lift({{ f }} a) { return {{ mm }}_min_epu32(a, {{ f }}_add(a, {{ f }}_constant(PRIME))); }
{{ f.piece("lower", "sub constant") }}
{{ inline }} {{ f }} {{ f }}_lower({{ f }} a) { return {{ f }}_sub(a, {{ f }}_constant(PRIME)); }
{{ f.piece("add_stored", "add lower") }}
/* lift(a + lower(b)) */
{{ inline }} {{ f }} {{ f }}_add_stored({{ f }} a, {{ f }} b) {
    {{ f }} sum = {{ f }}_add(a, b);
    return {{ mm }}_min_epu32(sum, {{ f }}_lower(sum));
}
{{ f.always("") }}
/* The multiplier reads only the even lanes, so the 64-bit products fill two vectors. */
typedef struct { {{ vector }} even, odd; } {{ f }}_wide;
{{ f.piece("product", "multiply odd") }}
{{ inline }} {{ f }}_wide {{ f }}_product({{ f }} a, {{ f }} b) {
    {{ f }}_wide wide = { {{- f }}_multiply(a, b), {{ f }}_multiply({{ f }}_odd(a), {{ f }}_odd(b))};
    return wide;
}

{% if mersenne %}
{{ f.piece("high", "") }}
/* wide >> 31 */
{{ inline }} {{ f }} {{ f }}_high({{ f }}_wide wide) {
{%- if let Isa::Ifma = isa %}{{ f.needs("high_halves low_halves") }}
    return _mm512_shldi_epi32({{ f }}_high_halves(wide.even, wide.odd), {{ f }}_low_halves(wide.even, wide.odd), 1);
{%- else %}
    {{ vector }} even = {{ mm }}_srli_epi64(wide.even, 31), odd = {{ mm }}_add_epi64(wide.odd, wide.odd);
    return {% if bits == 256 %}_mm256_blend_epi32(even, odd, 0xaa){% else %}_mm512_mask_blend_epi32(0xaaaa, even, odd){% endif %};
{%- endif %}
}
{{ f.piece("fold", "low_halves sub opaque constant") }}
{{ inline }} {{ f }} {{ f }}_fold({{ f }} high, {{ f }}_wide wide) {
    {{ vector }} low = {{ f }}_low_halves(wide.even, wide.odd);
    return {{ f }}_sub(high, {{ mm }}_andnot_si{{ bits }}(low, {{ f }}_opaque({{ f }}_constant(PRIME))));
}
{{ f.piece("reduce", "fold lift high") }}
{{ inline }} {{ f }} {{ f }}_reduce({{ f }}_wide wide) { return {{ f }}_fold({{ f }}_lift({{ f }}_high(wide)), wide); }
{{ f.piece("mul_positive", "product fold high") }}
{{ inline }} {{ f }} {{ f }}_mul_positive({{ f }} a, {{ f }} b) {
    {{ f }}_wide wide = {{ f }}_product(a, b);
    return {{ f }}_fold({{ f }}_high(wide), wide);
}
{% else %}
{{ f.piece("clear", "multiply constant") }}
/* Takes from each word the multiple of p that clears its low half. */
{{ inline }} {{ vector }} {{ f }}_clear({{ vector }} wide) {
    {{ vector }} multiple = {{ f }}_multiply(wide, {{ f }}_constant({{ inverse.cast_signed() }}));
    return {{ mm }}_sub_epi32(wide, {{ f }}_multiply(multiple, {{ f }}_constant(PRIME)));
}
{{ f.piece("reduce", "high_halves clear") }}
{{ inline }} {{ f }} {{ f }}_reduce({{ f }}_wide wide) { return {{ f }}_high_halves({{ f }}_clear(wide.even), {{ f }}_clear(wide.odd)); }
{{ f.piece("mul_positive", "reduce product") }}
{{ inline }} {{ f }} {{ f }}_mul_positive({{ f }} a, {{ f }} b) { return {{ f }}_reduce({{ f }}_product(a, b)); }
{% endif %}
{{ f.piece("mul", "reduce product") }}
{{ inline }} {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) { return {{ f }}_reduce({{ f }}_product(a, b)); }
{{ f.piece("square", "mul_positive") }}
{{ inline }} {{ f }} {{ f }}_square({{ f }} a) { return {{ f }}_mul_positive(a, a); }
{{ f.piece("dot", "product reduce") }}
{{ inline }} {{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) {
    {{ f }}_wide left = {{ f }}_product(a, b), right = {{ f }}_product(c, d);
    {{ f }}_wide sum = { {{- mm }}_add_epi64(left.even, right.even), {{ mm }}_add_epi64(left.odd, right.odd)};
    return {{ f }}_reduce(sum);
}
{{ f.piece("if_zero", "select32 lower") }}
{{ inline }} {{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) {
    return {{ f }}_select32({{ mm }}_min_epu32(a, {{ f }}_lower(a)), b, c);
}
{{ f.piece("load", "read low_halves high_halves") }}
/* A word of memory holds one element, and the exchange of halves is its own inverse. */
{{ inline }} void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) {
    {{ vector }} first = {{ f }}_read(xs, len, 0), second = {{ f }}_read(xs, len, 1);
    *a = {{ f }}_low_halves(first, second);
    *b = {{ f }}_high_halves(first, second);
}
{{ f.piece("store", "write low_halves high_halves") }}
{{ inline }} void {{ f }}_store(element *xs, size_t len, {{ f }} a, {{ f }} b) {
    {{ f }}_write(xs, len, 0, {{ f }}_low_halves(a, b));
    {{ f }}_write(xs, len, 1, {{ f }}_high_halves(a, b));
}
{% include "vector/x86_slices.c" %}
{% endblock %}
