{%- let w = packing.bits %}{% let g = f.under("packed") -%}
{{ g.piece("of", "UNROLL") }}
/* Coefficient i is the digit at bit {{ w }}*i of a word, so a product of words is one of polynomials while
 * no digit overflows. Between operations every digit is below p. */
INLINE packed packed_of(const fq *a) {
    packed word = 0;
    UNROLL for (int i = 0; i < {{ k }}; i++) word |= (packed)a->coefficient[i] << {{ w }} * i;
    return word;
}
{{ g.piece("digit", "") }}
INLINE uint64_t packed_digit(packed a, int i) { return a >> {{ w }} * i & {{ self.hex(packing.digit()) }}; }
{{ g.piece("unpack", "digit UNROLL") }}
INLINE void packed_unpack(fq *r, packed a) {
    UNROLL for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = (fp)packed_digit(a, i);
}
{{ g.piece("reduce", "") }}
{% if packing.p == 3 -%}
/* Each digit modulo 3, every other one at once. 171*(3j + r) is j + 171*r modulo 2^9. Its top two bits
 * are r, even with the 2 that the digit below may carry in. */
INLINE packed packed_reduce(packed a) {
    const uint64_t even = {{ self.hex(packing.in_even_digits(packing.digit())) }}, residues = {{ self.hex(packing.in_even_digits(3) << 7) }};
    return (((a & even) * 171 & residues) | ((a & even << 6) * 171 & residues << 6)) >> 7;
}
{%- else -%}
/* Each digit modulo p, every other one at once. The factor is 2^{{ packing.shift() }}/p rounded up, which gives the exact
 * quotient of a digit up to {{ packing.capacity() }}. */
INLINE packed packed_reduce(packed a) {
    const uint64_t even = {{ self.hex(packing.in_even_digits(packing.digit())) }}, quotients = {{ self.hex(packing.quotients()) }};
    uint64_t first = (a & even) * {{ packing.factor() }}u >> {{ packing.shift() }} & quotients;
    uint64_t second = (a >> {{ w }} & even) * {{ packing.factor() }}u >> {{ packing.shift() }} & quotients;
    return a - PRIME * (first | second << {{ w }});
}
{%- endif %}
{{ g.piece("add", "reduce") }}
INLINE packed packed_add(packed a, packed b) { return packed_reduce(a + b); }
{{ g.piece("sub", "reduce") }}
INLINE packed packed_sub(packed a, packed b) { return packed_reduce(a + (PRIME - 1) * b); }
{{ g.piece("neg", "sub") }}
INLINE packed packed_neg(packed a) { return packed_sub(0, a); }
{{ g.piece("mul", "reduce mul_carry") }}{% let reduces = packing.reductions() %}
/* The remainder modulo f is Barrett's, whose quotient is exact for polynomials. The reciprocal is the
 * quotient of t^{{ 2 * k - 2 }} by f without its leading term, and the tail is t^{{ k }} - f. */
static inline packed packed_mul(packed a, packed b) {
    const uint64_t reciprocal = {{ self.hex(packing.shifted_reciprocal()) }}, tail = {{ self.hex(packing.word(packing.tail.as_slice())) }};
    uint64_t high = 0, quotient = 0, low = mul_carry(a << {{ packing.spare() }}, b, 0, &high) >> {{ packing.spare() }};
{%- if reduces.high %}
    high = packed_reduce(high);
{%- endif %}
    mul_carry(high, reciprocal, 0, &quotient);
    quotient = {% if reduces.quotient %}packed_reduce(quotient + high){% else %}quotient + high{% endif %};
{%- if reduces.low %}
    low = packed_reduce(low);
{%- endif %}
    return packed_reduce(low + (quotient * tail & {{ self.hex(u64::MAX >> packing.spare()) }}));
}
{{ g.piece("square", "mul") }}
INLINE packed packed_square(packed a) { return packed_mul(a, a); }
{{ g.piece("dot", "add mul") }}
INLINE packed packed_dot(packed a, packed b, packed c, packed d) { return packed_add(packed_mul(a, b), packed_mul(c, d)); }
{{ g.piece("if_zero", "zero_mask64") }}
INLINE packed packed_if_zero(packed a, packed b, packed c) { return c ^ (zero_mask64(a) & (b ^ c)); }
{% for map in modulus.frobenius %}
{{ g.piece(map.name, "digit reduce") }}
/* a^{{ map.exponent() }}, which is linear over F_p. */
static inline packed packed_{{ map.name }}(packed a) {
    return packed_reduce(
{%- for row in map.rows %}
        packed_digit(a, {{ loop.index0 }}) * {{ self.hex(packing.word(row)) }}{% if loop.last %});{% else %} +{% endif %}
{%- endfor %}
}
{% endfor %}
