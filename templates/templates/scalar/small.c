{{ f.always("") }}
/* A residue is held as itself, in [0, p). */
#define PRIME {{ p }}
{{ f.piece("reduce", "") }}
/* The factor is 2^24/p rounded up. Its error, times a < 2^16, is too small to change the quotient. */
INLINE {{ f }} {{ f }}_reduce(uint32_t a) { return ({{ f }})(a - PRIME * (uint32_t)((uint64_t)a * {{ (1u32 << 24).div_ceil(*p) }} >> 24)); }
{{ f.piece("reduce_once", "mask32") }}
/* From [0, 2p). */
INLINE {{ f }} {{ f }}_reduce_once(uint32_t a) {
    uint32_t less = a - PRIME;
    return ({{ f }})(less + (mask32(less >> 31) & PRIME));
}
{{ f.piece("neg", "reduce_once") }}
INLINE {{ f }} {{ f }}_neg({{ f }} a) { return {{ f }}_reduce_once(PRIME - (uint32_t)a); }
{{ f.piece("mul", "reduce") }}
INLINE {{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) { return {{ f }}_reduce((uint32_t)a * b); }
{{ f.piece("dot", "reduce_once mul") }}
INLINE {{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) { return {{ f }}_reduce_once((uint32_t){{ f }}_mul(a, b) + {{ f }}_mul(c, d)); }
{{ f.piece("zero_mask", "zero_mask32") }}
INLINE {{ f }} {{ f }}_zero_mask({{ f }} a) { return ({{ f }})zero_mask32(a); }
{{ f.piece("of_integer", "") }}
INLINE {{ f }} {{ f }}_of_integer(uint64_t word) { return ({{ f }})word; }
{{ f.piece("to_integer", "") }}
INLINE uint64_t {{ f }}_to_integer({{ f }} a) { return a; }

{% let width = 1 %}{% let canonical = true %}{% let stored = &f %}{% include "scalar/codec.c" %}
