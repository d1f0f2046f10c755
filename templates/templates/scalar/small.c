/* A coefficient is held as itself, in [0, p). A result may be written over an operand. */
#define PRIME {{ p }}

/* The factor is 2^24/p rounded up. Its error, times a < 2^16, is too small to change the quotient. */
INLINE fp fp_reduce(fp a) { return (fp)(a - PRIME * (uint32_t)((uint64_t)a * {{ (1u32 << 24).div_ceil(*p) }} >> 24)); }

/* From [0, 2p). */
INLINE fp fp_reduce_once(fp a) {
    uint32_t less = (uint32_t)a - PRIME;
    return (fp)(less + (mask32(less >> 31) & PRIME));
}

INLINE fp fp_zero_mask(fp a) { return (fp)zero_mask32(a); }

INLINE fp fp_of_integer(uint64_t word) { return (fp)word; }

INLINE uint64_t fp_to_integer(fp a) { return a; }

{% include "scalar/extension_tables.c" %}

{% let f = "fq" %}{% let v = "fq" %}{% let c = "fp" %}{% let target = "" %}{% let zero = "0" %}{% let unroll = "" %}{% let terms = modulus.terms %}{% include "columns.c" %}

{% let f = "fp" %}{% let width = 1 %}{% let canonical = true %}{% include "scalar/codec.c" %}

{% include "scalar/extension_codec.c" %}
