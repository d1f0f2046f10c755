{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* {{ bits / 64 }} residues, each any word that is congruent to it. */
typedef {{ vector }} {{ f }};

{% include "vector/goldilocks_words.c" %}
{{ f.piece("constant", "words") }}
{{ inline }} {{ f }} {{ f }}_constant(fq c) { return {{ f }}_words(c); }
{% for (op, inner) in [("add", "plus"), ("sub", "minus")] %}
{{ f.piece(op, format!("{inner} canonical")) }}
{{ inline }} {{ f }} {{ f }}_{{ op }}({{ f }} a, {{ f }} b) {
    {{ vector }} result = {{ f }}_{{ inner }}({{ isa.ordered(f, "a") }}, {{ f }}_canonical(b));
    return {{ isa.ordered(f, "result") }};
}
{% endfor %}
{{ f.piece("add_reduced", "plus") }}
/* For b <= p. */
{{ inline }} {{ f }} {{ f }}_add_reduced({{ f }} a, {{ f }} b) {
    {{ vector }} result = {{ f }}_plus({{ isa.ordered(f, "a") }}, b);
    return {{ isa.ordered(f, "result") }};
}
{{ f.piece("neg", "words canonical") }}
{{ inline }} {{ f }} {{ f }}_neg({{ f }} a) { return {{ mm }}_sub_epi64({{ f }}_words(PRIME), {{ f }}_canonical(a)); }
{{ f.piece("fold", "minus plus words") }}
/* low + 2^64*high */
{{ inline }} {{ f }} {{ f }}_fold({{ vector }} low, {{ vector }} high) {
    {{ vector }} partial = {{ f }}_minus({{ isa.ordered(f, "low") }}, {{ mm }}_srli_epi64(high, 32));
    {{ vector }} result = {{ f }}_plus(partial, {{ mm }}_mul_epu32(high, {{ f }}_words(EPSILON)));
    return {{ isa.ordered(f, "result") }};
}
{{ f.piece("mul", "odd words fold low_halves") }}
/* A product of halves leaves room for one more half, so no sum carries. */
{{ inline }} {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) {
    {{ vector }} a_high = {{ f }}_odd(a), b_high = {{ f }}_odd(b), low = {{ mm }}_mul_epu32(a, b);
    {{ vector }} first = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, b), {{ mm }}_srli_epi64(low, 32));
    {{ vector }} kept = {{ mm }}_and_si{{ bits }}(first, {{ f }}_words(EPSILON));
    {{ vector }} second = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a, b_high), kept);
    {{ vector }} high = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, b_high), {{ mm }}_srli_epi64(first, 32));
    return {{ f }}_fold({{ f }}_low_halves(low, second), {{ mm }}_add_epi64(high, {{ mm }}_srli_epi64(second, 32)));
}
{{ f.piece("square", "odd fold") }}
/* The cross product counts twice, so it stands at bit 33. */
{{ inline }} {{ f }} {{ f }}_square({{ f }} a) {
    {{ vector }} a_high = {{ f }}_odd(a), low = {{ mm }}_mul_epu32(a, a), cross = {{ mm }}_mul_epu32(a, a_high);
    {{ vector }} middle = {{ mm }}_add_epi64(cross, {{ mm }}_srli_epi64(low, 33));
    {{ vector }} high = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, a_high), {{ mm }}_srli_epi64(middle, 31));
    return {{ f }}_fold({{ mm }}_add_epi64(low, {{ mm }}_slli_epi64(cross, 33)), high);
}
{{ f.piece("dot", "add mul") }}
{{ inline }} {{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) {
    return {{ f }}_add({{ f }}_mul(a, b), {{ f }}_mul(c, d));
}
{{ f.piece("if_zero", "select64 canonical") }}
{{ inline }} {{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) { return {{ f }}_select64({{ f }}_canonical(a), b, c); }
{{ f.piece("load", "read_pairs") }}
{{ inline }} void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) { {{ f }}_read_pairs(a, b, xs, len); }
{{ f.piece("store", "write_pairs") }}
{{ inline }} void {{ f }}_store(element *xs, size_t len, {{ f }} a, {{ f }} b) { {{ f }}_write_pairs(xs, len, a, b); }
{% include "vector/x86_slices.c" %}
{% endblock %}
