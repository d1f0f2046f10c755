{% extends "vector/x86_base.c" %}{% block arithmetic %}
/* {{ bits / 64 }} residues, each any word that is congruent to it. */
typedef {{ vector }} {{ v }};

{% include "vector/goldilocks_words.c" %}

{{ inline }} {{ v }} {{ isa }}_constant(fq c) { return {{ isa }}_words(c); }

{% for (op, inner) in [("add", "plus"), ("sub", "minus")] %}
{{ inline }} {{ v }} {{ isa }}_{{ op }}({{ v }} a, {{ v }} b) {
    {{ vector }} result = {{ isa }}_{{ inner }}({{ isa.ordered("a") }}, {{ isa }}_canonical(b));
    return {{ isa.ordered("result") }};
}
{% endfor %}

{{ inline }} {{ v }} {{ isa }}_neg({{ v }} a) { return {{ mm }}_sub_epi64({{ isa }}_words(PRIME), {{ isa }}_canonical(a)); }

/* low + 2^64*high */
{{ inline }} {{ v }} {{ isa }}_fold({{ vector }} low, {{ vector }} high) {
    {{ vector }} partial = {{ isa }}_minus({{ isa.ordered("low") }}, {{ mm }}_srli_epi64(high, 32));
    {{ vector }} result = {{ isa }}_plus(partial, {{ mm }}_mul_epu32(high, {{ isa }}_words(EPSILON)));
    return {{ isa.ordered("result") }};
}

/* A product of halves leaves room for one more half, so no sum carries. */
{{ inline }} {{ v }} {{ isa }}_mul({{ v }} a, {{ v }} b) {
    {{ vector }} a_high = {{ isa }}_odd(a), b_high = {{ isa }}_odd(b), low = {{ mm }}_mul_epu32(a, b);
    {{ vector }} first = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, b), {{ mm }}_srli_epi64(low, 32));
    {{ vector }} kept = {{ mm }}_and_si{{ bits }}(first, {{ isa }}_words(EPSILON));
    {{ vector }} second = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a, b_high), kept);
    {{ vector }} high = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, b_high), {{ mm }}_srli_epi64(first, 32));
    return {{ isa }}_fold({{ isa }}_low_halves(low, second), {{ mm }}_add_epi64(high, {{ mm }}_srli_epi64(second, 32)));
}

/* The cross product counts twice, so it stands at bit 33. */
{{ inline }} {{ v }} {{ isa }}_square({{ v }} a) {
    {{ vector }} a_high = {{ isa }}_odd(a), low = {{ mm }}_mul_epu32(a, a), cross = {{ mm }}_mul_epu32(a, a_high);
    {{ vector }} middle = {{ mm }}_add_epi64(cross, {{ mm }}_srli_epi64(low, 33));
    {{ vector }} high = {{ mm }}_add_epi64({{ mm }}_mul_epu32(a_high, a_high), {{ mm }}_srli_epi64(middle, 31));
    return {{ isa }}_fold({{ mm }}_add_epi64(low, {{ mm }}_slli_epi64(cross, 33)), high);
}

{{ inline }} {{ v }} {{ isa }}_dot({{ v }} a, {{ v }} b, {{ v }} c, {{ v }} d) {
    return {{ isa }}_add({{ isa }}_mul(a, b), {{ isa }}_mul(c, d));
}

{{ inline }} {{ v }} {{ isa }}_if_zero({{ v }} a, {{ v }} b, {{ v }} c) { return {{ isa }}_select64({{ isa }}_canonical(a), b, c); }

{{ inline }} void {{ isa }}_load({{ v }} *a, {{ v }} *b, const element *xs, size_t len) { {{ isa }}_read_pairs(a, b, xs, len); }

{{ inline }} void {{ isa }}_store(element *xs, size_t len, {{ v }} a, {{ v }} b) { {{ isa }}_write_pairs(xs, len, a, b); }
{% endblock %}
