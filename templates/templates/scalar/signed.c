{{ f.always("") }}
/* A residue x is held as a signed integer congruent to {% if mersenne %}x{% else %}x*2^32{% endif %}, in [0, p] between calls.
 * Sums are not reduced: the generator has proved that none overflows, and has put in fq_lift and
 * fq_lower where a bound needs them. */
#define PRIME INT32_C({{ p }})

/* C leaves this to the compiler. */
typedef char integers_are_twos_complement[(-1 >> 1) == -1 && (int32_t)0xffffffffu == -1 ? 1 : -1];
{{ f.piece("add", "") }}
INLINE fq fq_add(fq a, fq b) { return a + b; }
{{ f.piece("sub", "") }}
INLINE fq fq_sub(fq a, fq b) { return a - b; }
{{ f.piece("neg", "") }}
INLINE fq fq_neg(fq a) { return -a; }
{{ f.piece("lift", "mask32") }}
/* From [-p, p] to [0, p]. */
INLINE fq fq_lift(fq a) { return a + (fq)(mask32((uint32_t)a >> 31) & PRIME); }
{{ f.piece("lower", "") }}
INLINE fq fq_lower(fq a) { return a - PRIME; }

{% if mersenne %}
{{ f.piece("fold", "") }}
/* high*2^31 + low is congruent to high - (p - low), which lies in [-p, p] if high lies in [0, p]. */
INLINE fq fq_fold(fq high, int64_t wide) { return high - (fq)(~wide & PRIME); }
{{ f.piece("reduce", "fold lift") }}
/* For |wide| <= p*2^31. */
INLINE fq fq_reduce(int64_t wide) { return fq_fold(fq_lift((fq)(wide >> 31)), wide); }
{{ f.piece("mul_positive", "fold") }}
/* For a*b >= 0. */
INLINE fq fq_mul_positive(fq a, fq b) {
    int64_t wide = (int64_t)a * b;
    return fq_fold((fq)(wide >> 31), wide);
}
{% else %}
{{ f.piece("reduce", "") }}
/* Montgomery's reduction. The result is within p/2 of wide/2^32. */
INLINE fq fq_reduce(int64_t wide) {
    int32_t multiple = (int32_t)((uint32_t)wide * UINT32_C({{ inverse }})); /* 1/p mod 2^32 */
    return (fq)((wide - (int64_t)multiple * PRIME) >> 32);
}
{{ f.piece("mul_positive", "reduce") }}
INLINE fq fq_mul_positive(fq a, fq b) { return fq_reduce((int64_t)a * b); }
{% endif %}
{{ f.piece("mul", "reduce") }}
INLINE fq fq_mul(fq a, fq b) { return fq_reduce((int64_t)a * b); }
{{ f.piece("square", "mul_positive") }}
INLINE fq fq_square(fq a) { return fq_mul_positive(a, a); }
{{ f.piece("dot", "reduce") }}
/* a*b + c*d, reduced once. */
INLINE fq fq_dot(fq a, fq b, fq c, fq d) { return fq_reduce((int64_t)a * b + (int64_t)c * d); }
{{ f.piece("if_zero", "lift zero_mask32") }}
/* b if a, in [0, p], stands for 0, else c. */
INLINE fq fq_if_zero(fq a, fq b, fq c) {
    fq zero = (fq)zero_mask32((uint32_t)fq_lift(a - PRIME));
    return (b & zero) | (c & ~zero);
}

{% if mersenne %}
{{ f.piece("of_integer", "") }}
INLINE fq fq_of_integer(uint64_t word) { return (fq)word; }
{{ f.piece("to_integer", "lift") }}
INLINE uint64_t fq_to_integer(fq a) { return (uint32_t)fq_lift(a - PRIME); }
{% else %}
{{ f.piece("of_integer", "lift mul") }}
INLINE fq fq_of_integer(uint64_t word) { return fq_lift(fq_mul((fq)word, {{ r_squared }})); /* 2^64 mod p */ }
{{ f.piece("to_integer", "lift reduce") }}
INLINE uint64_t fq_to_integer(fq a) { return (uint32_t)fq_lift(fq_reduce(a)); }
{% endif %}
{{ f.piece("add_stored", "lift add lower") }}
/* The operations `_stored` take and give values in [0, p]. Each argument of fq_lift lies in [-p, p], as
 * a reduction takes anything in [-p^2, p^2] there. */
INLINE fq fq_add_stored(fq a, fq b) { return fq_lift(fq_add(a, fq_lower(b))); }
{{ f.piece("sub_stored", "lift sub") }}
INLINE fq fq_sub_stored(fq a, fq b) { return fq_lift(fq_sub(a, b)); }
{{ f.piece("neg_stored", "") }}
INLINE fq fq_neg_stored(fq a) { return PRIME - a; }
{{ f.piece("mul_stored", "lift mul") }}
INLINE fq fq_mul_stored(fq a, fq b) { return fq_lift(fq_mul(a, b)); }
{{ f.piece("dot_stored", "lift dot lower") }}
INLINE fq fq_dot_stored(fq a, fq b, fq c, fq d) { return fq_lift(fq_dot(a, b, c, fq_lower(d))); }

{% let canonical = false %}{% let stored = &f %}{% include "scalar/codec.c" %}
