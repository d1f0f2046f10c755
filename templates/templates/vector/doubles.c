{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* {{ bits / 64 }} residues as doubles, each an integer of magnitude below p < 2^50. None is subnormal, infinite or
 * NaN, which might take longer. The instructions are assembly, so that no flag such as -ffast-math can
 * change them, and the bounds hold in every rounding mode. */
typedef {{ vector }} {{ f }};

/* A residue itself, where plain C holds it times 2^{{ shift }}. */
typedef uint64_t {{ f }}_number;
{% for (op, instruction) in [("plus", "vaddpd"), ("minus", "vsubpd"), ("times", "vmulpd")] %}
{{ f.piece(op, "") }}
{{ inline }} {{ f }} {{ f }}_{{ op }}({{ f }} a, {{ f }} b) {
    __asm__("{{ instruction }} {% raw %}{%2, %1, %0|%0, %1, %2}{% endraw %}" : "=v"(a) : "v"(a), "v"(b));
    return a;
}
{% endfor %}
{% for (op, instruction, meaning) in [("product_minus", "vfmsub213pd", "a*b - c"), ("minus_product", "vfnmadd213pd", "c - a*b")] %}
{{ f.piece(op, "") }}
/* {{ meaning }}, rounded once. */
{{ inline }} {{ f }} {{ f }}_{{ op }}({{ f }} a, {{ f }} b, {{ f }} c) {
    __asm__("{{ instruction }} {% raw %}{%2, %1, %0|%0, %1, %2}{% endraw %}" : "+v"(a) : "v"(b), "v"(c));
    return a;
}
{% endfor %}
{{ f.piece("round", "") }}
/* To the nearest integer. */
{{ inline }} {{ f }} {{ f }}_round({{ f }} a) {
{%- if bits == 256 %}
    return _mm256_castpd_si256(_mm256_round_pd(_mm256_castsi256_pd(a), _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC));
{%- else %}
    __asm__("vrndscalepd {% raw %}{$8, %1, %0|%0, %1, 8}{% endraw %}" : "=v"(a) : "v"(a));
    return a;
{%- endif %}
}
{{ f.piece("remainder", "round times minus_product words") }}
/* An integer up to p^2 in magnitude, less a multiple of p. The quotient is below 2^50, so the roundings of 1/p
 * and of the product by it each move it by at most 1/8. What is left is at most 3p/4, and exact. */
{{ inline }} {{ f }} {{ f }}_remainder({{ f }} a) {
    {{ f }} quotient = {{ f }}_round({{ f }}_times(a, {{ f }}_words({{ Self::double(1.0 / self.prime()) }}))); /* 1/p */
    return {{ f }}_minus_product(quotient, {{ f }}_words({{ Self::double(self.prime()) }}), a); /* p */
}
{{ f.piece("mul", "times plus remainder product_minus") }}
/* The rounding of `high` loses less than p^2/2^52, which is below p/4. */
{{ inline }} {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) {
    {{ f }} high = {{ f }}_times(a, b);
    return {{ f }}_plus({{ f }}_remainder(high), {{ f }}_product_minus(a, b, high));
}
{% for (op, inner) in [("add", "plus"), ("sub", "minus")] %}
{{ f.piece(op, format!("remainder {inner}")) }}
{{ inline }} {{ f }} {{ f }}_{{ op }}({{ f }} a, {{ f }} b) { return {{ f }}_remainder({{ f }}_{{ inner }}(a, b)); }
{% endfor %}
{% let negation = "minus" %}{% include "vector/derived.c" %}
{{ f.piece("if_zero", "select64") }}
/* Zero may have either sign. */
{{ inline }} {{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) { return {{ f }}_select64({{ mm }}_add_epi64(a, a), b, c); }
{{ f.piece("of_words", "words minus") }}
/* From 2^52 to 2^53, the low bits of a double are its distance from 2^52. */
{{ inline }} {{ f }} {{ f }}_of_words({{ vector }} words) {
    {{ f }} offset = {{ f }}_words({{ Self::double(self.offset()) }});
    return {{ f }}_minus({{ mm }}_or_si{{ bits }}(words, offset), offset);
}
{{ f.piece("constant", "of_words words") }}
{{ inline }} {{ f }} {{ f }}_constant({{ f }}_number c) { return {{ f }}_of_words({{ f }}_words(c)); }
{{ f.piece("enter", "mul of_words words") }}
/* From the words that plain C holds, by a product with 2^-{{ shift }}. */
{{ inline }} {{ f }} {{ f }}_enter({{ vector }} words) { return {{ f }}_mul({{ f }}_of_words(words), {{ f }}_words({{ self.inward() }})); }
{{ f.piece("leave", "mul plus words") }}
/* And back. Beside 1.5*2^52, a negative integer too stands in the low bits. */
{{ inline }} {{ vector }} {{ f }}_leave({{ f }} a) {
    {{ f }} middle = {{ f }}_words({{ Self::double(1.5 * self.offset()) }});
    {{ vector }} integer = {{ mm }}_sub_epi64({{ f }}_plus({{ f }}_mul(a, {{ f }}_words({{ self.outward() }})), middle), middle);
{%- if bits == 256 %}
    {{ vector }} is_negative = _mm256_cmpgt_epi64({{ f }}_words(0), integer);
{%- else %}
    {{ vector }} is_negative = _mm512_srai_epi64(integer, 63);
{%- endif %}
    return {{ mm }}_add_epi64(integer, {{ mm }}_and_si{{ bits }}(is_negative, {{ f }}_words(PRIME)));
}
{{ f.piece("load", "enter") }}
{{ inline }} void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) {
{%- if shift == 32 %}{{ f.needs("read words") }}
    {{ vector }} pairs = {{ f }}_read(xs, len, 0);
    *a = {{ f }}_enter({{ mm }}_and_si{{ bits }}(pairs, {{ f }}_words(0xffffffff)));
    *b = {{ f }}_enter({{ mm }}_srli_epi64(pairs, 32));
{%- else %}{{ f.needs("read_pairs") }}
    {{ f }}_read_pairs(a, b, xs, len);
    *a = {{ f }}_enter(*a);
    *b = {{ f }}_enter(*b);
{%- endif %}
}
{{ f.piece("store", "leave") }}
{{ inline }} void {{ f }}_store(element *xs, size_t len, {{ f }} a, {{ f }} b) {
{%- if shift == 32 %}{{ f.needs("write low_halves") }}
    {{ f }}_write(xs, len, 0, {{ f }}_low_halves({{ f }}_leave(a), {{ f }}_leave(b)));
{%- else %}{{ f.needs("write_pairs") }}
    {{ f }}_write_pairs(xs, len, {{ f }}_leave(a), {{ f }}_leave(b));
{%- endif %}
}
{% if shift == 64 %}
{{ f.piece("load_slice", "enter") }}
{{ inline }} {{ f }} {{ f }}_load_slice(const void *words) { return {{ f }}_enter({{ mm }}_loadu_si{{ bits }}((const {{ vector }} *)words)); }
{{ f.piece("store_slice", "leave") }}
{{ inline }} void {{ f }}_store_slice(void *words, {{ f }} a) { {{ mm }}_storeu_si{{ bits }}(({{ vector }} *)words, {{ f }}_leave(a)); }
{% endif %}
{% endblock %}
