{%- let inline = format!("INLINE {}", Unit::Vectors(self.isa).target()) -%}
{% if isa.is_x86() %}{% include "vector/halfwords_x86.c" %}
{%- else if let Isa::Simd128 = isa %}{% include "vector/halfwords_simd128.c" %}
{%- else %}{% include "vector/halfwords_neon.c" %}{% endif %}
{{ f.piece("neg", "sub constant") }}
{{ inline }}{{ f }} {{ f }}_neg({{ f }} a) { return {{ f }}_sub({{ f }}_constant(0), a); }
{{ f.piece("lift", "least add constant") }}
/* Read as unsigned, a negative lane is the greater of the two. */
{{ inline }}{{ f }} {{ f }}_lift({{ f }} a) { return {{ f }}_least(a, {{ f }}_add(a, {{ f }}_constant(PRIME))); }
{{ f.piece("lower", "sub constant") }}
{{ inline }}{{ f }} {{ f }}_lower({{ f }} a) { return {{ f }}_sub(a, {{ f }}_constant(PRIME)); }
{{ f.piece("add_stored", "least add lower") }}
/* lift(a + lower(b)) */
{{ inline }}{{ f }} {{ f }}_add_stored({{ f }} a, {{ f }} b) {
    {{ f }} sum = {{ f }}_add(a, b);
    return {{ f }}_least(sum, {{ f }}_lower(sum));
}
{{ f.piece("if_zero", "select least lower") }}
{{ inline }}{{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) { return {{ f }}_select({{ f }}_least(a, {{ f }}_lower(a)), b, c); }
{{ f.piece("twist", "low constant") }}
/* a/p mod 2^16. All products by one second factor share its twist. */
{{ inline }}{{ f }} {{ f }}_twist({{ f }} a) { return {{ f }}_low(a, {{ f }}_constant(PRIME_INVERSE)); }
{{ f.piece("multiple", "low twist") }}
/* The m for which m*p and a*b have the same low half. */
{{ inline }}{{ f }} {{ f }}_multiple({{ f }} a, {{ f }} b) { return {{ f }}_low(a, {{ f }}_twist(b)); }
{{ f.piece("mul", "high_difference multiple constant") }}
{{ inline }}{{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) { return {{ f }}_high_difference({{ f }}_multiple(a, b), {{ f }}_constant(PRIME), a, b); }
{{ f.piece("mul_positive", "mul") }}
{{ inline }}{{ f }} {{ f }}_mul_positive({{ f }} a, {{ f }} b) { return {{ f }}_mul(a, b); }
{{ f.piece("square", "mul") }}
{{ inline }}{{ f }} {{ f }}_square({{ f }} a) { return {{ f }}_mul(a, a); }
{{ f.piece("reduce_light", "constant") }}
/* As fq_reduce_light, from the multiple m: the high half of m*p, with m read as unsigned. */
{{ inline }}{{ f }} {{ f }}_reduce_light({{ f }} m) { return {% if isa.is_x86() %}_mm{{ isa.bits() }}_mulhi_epu16(m, {{ f }}_constant(PRIME))
{%- else %}{{ f.needs("lift high") }}{{ f }}_lift({{ f }}_high(m, {{ f }}_constant(PRIME))){% endif %}; }
{{ f.piece("mul_light", "reduce_light multiple") }}
{{ inline }}{{ f }} {{ f }}_mul_light({{ f }} a, {{ f }} b) { return {{ f }}_reduce_light({{ f }}_multiple(a, b)); }
{{ f.piece("square_light", "mul_light") }}
{{ inline }}{{ f }} {{ f }}_square_light({{ f }} a) { return {{ f }}_mul_light(a, a); }
{{ f.piece("reduce", "unzip sub high twist constant") }}
{{ inline }}{{ f }} {{ f }}_reduce({{ f }}_wide wide) {
    {{ f }} low, high;
    {{ f }}_unzip(&low, &high, wide);
    return {{ f }}_sub({{ f }}_high({{ f }}_twist(low), {{ f }}_constant(PRIME)), high);
}
{{ f.piece("dot", "reduce add_products wide_constant") }}
{{ inline }}{{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) { return {{ f }}_reduce({{ f }}_add_products({{ f }}_wide_constant(0), a, b, c, d)); }
{{ f.piece("accumulate", "add_products add_wide wide_constant least sub") }}
/* Adds two products, each within p^2/2 of 0, to a sum of at most WIDTH. A sum starts from p*2^15 and
 * stays in [0, p*2^16], if need be by a correction of its high half. */
{{ inline }}{{ f }}_wide {{ f }}_accumulate({{ f }}_wide sum, {{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) {
    if (WIDTH / 2 * PRIME < 0x8000) return {{ f }}_add_products(sum, a, b, c, d);
    const {{ f }} whole = {{ f }}_wide_constant(PRIME * 0x10000).first;
    sum = {{ f }}_add_wide(sum, {{ f }}_add_products({{ f }}_wide_constant(PRIME * 0x8000), a, b, c, d));
    sum.first = {{ f }}_least(sum.first, {{ f }}_sub(sum.first, whole));
    sum.second = {{ f }}_least(sum.second, {{ f }}_sub(sum.second, whole));
    return sum;
}
{{ f.piece("of_sum", "lift reduce add_wide wide_constant") }}
/* From such a sum to [0, p]. */
{{ inline }}{{ f }} {{ f }}_of_sum({{ f }}_wide sum) { return {{ f }}_lift({{ f }}_reduce({{ f }}_add_wide(sum, {{ f }}_wide_constant(-PRIME * 0x8000)))); }
