{{ f.always("") }}
/* A residue x is held as a signed integer congruent to x*R, R = -2^16, in [0, p] between calls. Sums are not
 * reduced: the generator has proved that none overflows, and has put in fq_lift and fq_lower where a
 * bound needs them. No product is wider than 32 bits. */
#define PRIME INT16_C({{ p }})
#define PRIME_INVERSE INT16_C({{ inverse.cast_signed() }}) /* 1/p mod 2^16 */

/* C leaves this to the compiler. */
typedef char integers_are_twos_complement[(-1 >> 1) == -1 && (int16_t)0xffffu == -1 ? 1 : -1];
{{ f.piece("add", "") }}
INLINE fq fq_add(fq a, fq b) { return (fq)(a + b); }
{{ f.piece("sub", "") }}
INLINE fq fq_sub(fq a, fq b) { return (fq)(a - b); }
{{ f.piece("neg", "") }}
INLINE fq fq_neg(fq a) { return (fq)-a; }
{{ f.piece("lift", "mask32") }}
/* From [-p, p] to [0, p]. */
INLINE fq fq_lift(fq a) { return (fq)(a + (fq)(mask32((uint32_t)a >> 31) & PRIME)); }
{{ f.piece("lower", "") }}
INLINE fq fq_lower(fq a) { return (fq)(a - PRIME); }
{{ f.piece("reduce", "") }}
/* Montgomery's reduction. The result is within p/2 of wide/R. */
INLINE fq fq_reduce(int32_t wide) {
    int16_t multiple = (int16_t)((uint32_t)wide * (uint32_t)PRIME_INVERSE);
    return (fq)(((int32_t)multiple * PRIME - wide) >> 16);
}
{{ f.piece("mul", "reduce") }}
INLINE fq fq_mul(fq a, fq b) { return fq_reduce((int32_t)a * b); }
{{ f.piece("square", "mul") }}
INLINE fq fq_square(fq a) { return fq_mul(a, a); }
{{ f.piece("dot", "reduce") }}
/* a*b + c*d, reduced once. */
INLINE fq fq_dot(fq a, fq b, fq c, fq d) { return fq_reduce((int32_t)a * b + (int32_t)c * d); }
{{ f.piece("reduce_light", "") }}
/* The same from [0, 2^16) to [0, p). The multiple of p has `wide` as its low half. */
INLINE fq fq_reduce_light(int32_t wide) { return (fq)((uint16_t)((uint32_t)wide * (uint32_t)PRIME_INVERSE) * (uint32_t)PRIME >> 16); }
{{ f.piece("mul_light", "reduce_light") }}
INLINE fq fq_mul_light(fq a, fq b) { return fq_reduce_light((int32_t)a * b); }
{{ f.piece("square_light", "mul_light") }}
INLINE fq fq_square_light(fq a) { return fq_mul_light(a, a); }
{{ f.piece("if_zero", "lift lower zero_mask32") }}
/* b if a, in [0, p], stands for 0, else c. */
INLINE fq fq_if_zero(fq a, fq b, fq c) {
    fq zero = (fq)zero_mask32((uint32_t)fq_lift(fq_lower(a)));
    return (fq)((b & zero) | (c & ~zero));
}
{{ f.piece("of_integer", "lift mul") }}
INLINE {{ stored }} fq_of_integer(uint64_t word) { return ({{ stored }})fq_lift(fq_mul((fq)word, {{ r_squared }})); /* R^2 mod p */ }
{{ f.piece("to_integer", "reduce_light") }}
INLINE uint64_t fq_to_integer(fq a) { return (uint16_t)fq_reduce_light(a); }
{{ f.piece("add_stored", "lift add lower") }}
/* The operations `_stored` take and give values in [0, p]. Each argument of fq_lift lies in [-p, p], as
 * a reduction takes anything in [-p^2, p^2] there. */
INLINE {{ stored }} fq_add_stored(fq a, fq b) { return ({{ stored }})fq_lift(fq_add(a, fq_lower(b))); }
{{ f.piece("sub_stored", "lift sub") }}
INLINE {{ stored }} fq_sub_stored(fq a, fq b) { return ({{ stored }})fq_lift(fq_sub(a, b)); }
{{ f.piece("neg_stored", "") }}
INLINE {{ stored }} fq_neg_stored(fq a) { return ({{ stored }})(PRIME - a); }
{{ f.piece("mul_stored", "lift mul") }}
INLINE {{ stored }} fq_mul_stored(fq a, fq b) { return ({{ stored }})fq_lift(fq_mul(a, b)); }
{{ f.piece("dot_stored", "lift dot lower") }}
INLINE {{ stored }} fq_dot_stored(fq a, fq b, fq c, fq d) { return ({{ stored }})fq_lift(fq_dot(a, b, c, fq_lower(d))); }

{% let canonical = false %}{% include "scalar/codec.c" %}
