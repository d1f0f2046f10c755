{#- The sums of `wide.c`. Each assembly is one unbroken chain through the carry flag, which GCC does not make. -#}
{% if has_assembly %}
{{ f.global("CARRY_CHAINS", "NATIVE_64") }}
/* Steps of a chain through the carry flag, on the numbered operands of an assembly statement. */
#if FOR_SPEED && NATIVE_64 && defined(__aarch64__)
#define CARRY_CHAINS 1
#define CHAIN_STEP(x86, arm, t, u) #arm " %" #t ", %" #t ", %" #u "\n\t"
#define CHAIN_CARRY(bit) "cset %" #bit ", cs"
#define CHAIN_BORROW(mask) "csetm %" #mask ", cc"
#elif FOR_SPEED && NATIVE_64 && defined(__x86_64__)
#define CARRY_CHAINS 1
#define CHAIN_STEP(x86, arm, t, u) #x86 " {% raw %}{%" #u ", %" #t "|%" #t ", %" #u "}{% endraw %}\n\t"
#define CHAIN_BORROW(mask) "sbb %" #mask ", %" #mask
#define CHAIN_CARRY(bit) CHAIN_BORROW(bit) "\n\tneg %" #bit
#else
#define CARRY_CHAINS 0
#endif
{% endif %}
{% for (op, sign, helper, flag, first, next) in [("add", "+", "add_carry", "carry", "add, adds", "adc, adcs"), ("sub", "-", "sub_borrow", "borrow", "sub, subs", "sbb, sbcs")] %}
{{ f.piece(format!("{op}_words"), format!("{helper} UNROLL")) }}
/* t = t {{ sign }} u modulo R. Gives {% if loop.first %}1{% else %}all ones{% endif %} if that wraps, and else 0. */
INLINE uint64_t {{ f }}_{{ op }}_words(uint64_t *t, const uint64_t *u) {
{%- if has_assembly %}{{ f.needs("CARRY_CHAINS") }}
#if CARRY_CHAINS
    uint64_t {{ flag }};
    __asm__({{ self.chain(first, next, 1) }} CHAIN_{{ flag|upper }}({{ words }})
            : {{ self.operands("+&r", "t") }}, "=r"({{ flag }})
            : {{ self.operands("r", "u") }} : "cc");
    return {{ flag }};
#else
{%- endif %}
    uint64_t {{ flag }} = 0;
    UNROLL for (int i = 0; i < {{ words }}; i++) t[i] = {{ helper }}(t[i], u[i], &{{ flag }});
    return {% if loop.first %}carry{% else %}{{ f.needs("mask64") }}mask64(borrow){% endif %};
{%- if has_assembly %}
#endif
{%- endif %}
}
{% endfor %}
{{ f.piece("add_wrapping", "add_words") }}
/* The same sum, where nothing asks whether it wraps. */
INLINE void {{ f }}_add_wrapping(uint64_t *t, const uint64_t *u) {
{%- if has_assembly %}{{ f.needs("CARRY_CHAINS") }}
#if CARRY_CHAINS
    __asm__({{ self.chain("add, adds", "adc, adcs", 0) }}
            : {{ self.operands("+&r", "t") }}
            : {{ self.operands("r", "u") }} : "cc");
#else
{%- endif %}
    {{ f }}_add_words(t, u);
{%- if has_assembly %}
#endif
{%- endif %}
}
{{ f.global("add_product", "mul_carry UNROLL") }}
/* Adds a*b to the `count` words of t, and gives the word that is carried out. */
INLINE uint64_t add_product(uint64_t *t, const uint64_t *a, uint64_t b, int count) {
    uint64_t carry = 0;
    UNROLL for (int i = 0; i < count; i++) t[i] = mul_carry(a[i], b, t[i], &carry);
    return carry;
}
{{ f.piece("add_row", "add_product") }}
/* Adds a*b to the first {{ words }} words of t, and writes the word after them. */
INLINE void {{ f }}_add_row(uint64_t *t, const uint64_t *a, uint64_t b) {
{%- if has_assembly %}{{ f.needs("CARRY_CHAINS add_words add_wrapping mul_carry UNROLL") }}
#if CARRY_CHAINS /* The products of alternate words do not overlap, so one chain takes each half of them. */
    uint64_t even[{{ words + 1 }}] = {0}, odd[{{ words + 1 }}] = {0};
    UNROLL for (int i = 0; i < {{ words }}; i += 2) even[i] = mul_carry(a[i], b, 0, &even[i + 1]);
    t[{{ words }}] = even[{{ words }}] + {{ f }}_add_words(t, even);
    UNROLL for (int i = 1; i < {{ words }}; i += 2) odd[i] = mul_carry(a[i], b, 0, &odd[i + 1]);
    {{ f }}_add_wrapping(t + 1, odd + 1);
#else
{%- endif %}
    t[{{ words }}] = add_product(t, a, b, {{ words }});
{%- if has_assembly %}
#endif
{%- endif %}
}
