/* A residue is held in [0, p]. As 2^61 = 1, high bits fold onto the low ones. */
#define PRIME UINT64_C(0x1fffffffffffffff)

/* From [0, 2p] to [0, p]. */
INLINE {{ f }} {{ f }}_fold(uint64_t a) { return (a & PRIME) + (a >> 61); }

INLINE {{ f }} {{ f }}_add({{ f }} a, {{ f }} b) { return {{ f }}_fold(a + b); }

INLINE {{ f }} {{ f }}_sub({{ f }} a, {{ f }} b) { return {{ f }}_fold(a + PRIME - b); }

INLINE {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) {
    uint64_t high = 0, low = mul_add(a, b, 0, &high);
    return {{ f }}_fold((low & PRIME) + (high << 3 | low >> 61));
}

INLINE {{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) { return {{ f }}_add({{ f }}_mul(a, b), {{ f }}_mul(c, d)); }

INLINE {{ f }} {{ f }}_of_integer(uint64_t word) { return word; }

INLINE uint64_t {{ f }}_to_integer({{ f }} a) { return (a + ((a + 1) >> 61)) & PRIME; }

{% let bits = 64 %}{% let canonical = false %}{% let width = 8 %}{% include "scalar/word_common.c" %}
