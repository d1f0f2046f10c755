/* A residue x is held as x*2^64 mod p, in [0, p). */
#define PRIME UINT64_C({{ p }})

{% let wrapping_sub = "sub" %}{% include "scalar/word_sub.c" %}

INLINE {{ f }} {{ f }}_add({{ f }} a, {{ f }} b) { return {{ f }}_sub(a, PRIME - b); }

/* Montgomery's reduction, for high < p. The low words cancel, so only the high ones are subtracted. */
INLINE {{ f }} {{ f }}_reduce(uint64_t low, uint64_t high) {
    uint64_t multiple = 0;
    mul_add(low * UINT64_C({{ inverse }}), PRIME, 0, &multiple); /* 1/p mod 2^64 */
    return {{ f }}_sub(high, multiple);
}

INLINE {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) {
    uint64_t high = 0, low = mul_add(a, b, 0, &high);
    return {{ f }}_reduce(low, high);
}

/* a*b + c*d, reduced once. As (p - 1)^2 + 2^64 <= p*2^64, both high words are below p. */
INLINE {{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) {
    uint64_t first = 0, second = 0, low = mul_add(c, d, mul_add(a, b, 0, &first), &second);
    return {{ f }}_reduce(low, {{ f }}_add(first, second));
}

INLINE {{ f }} {{ f }}_of_integer(uint64_t word) { return {{ f }}_mul(word, UINT64_C({{ r_squared }})); /* 2^128 mod p */ }

INLINE uint64_t {{ f }}_to_integer({{ f }} a) { return {{ f }}_reduce(a, 0); }

{% let bits = 64 %}{% let canonical = true %}{% include "scalar/word_common.c" %}
