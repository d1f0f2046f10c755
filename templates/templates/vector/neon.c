{{ f.always("") }}
/* 4 residues, on which each operation gives the same integers as in plain C. */
typedef int32x4_t neon;
{{ f.piece("constant", "") }}
INLINE neon neon_constant(fq c) { return vdupq_n_s32(c); }
{{ f.piece("add", "") }}
/* This and neon_lower wrap, which also lets a compiler cancel a lowering against a lift. */
INLINE neon neon_add(neon a, neon b) {
    return vreinterpretq_s32_u32(vaddq_u32(vreinterpretq_u32_s32(a), vreinterpretq_u32_s32(b)));
}
{{ f.piece("sub", "") }}
INLINE neon neon_sub(neon a, neon b) { return vsubq_s32(a, b); }
{{ f.piece("neg", "") }}
INLINE neon neon_neg(neon a) { return vnegq_s32(a); }
{{ f.piece("lift", "") }}
/* Read as unsigned, a negative lane is the greater of the two. */
INLINE neon neon_lift(neon a) {
    uint32x4_t lanes = vreinterpretq_u32_s32(a);
    return vreinterpretq_s32_u32(vminq_u32(lanes, vaddq_u32(lanes, vdupq_n_u32(PRIME))));
}
{{ f.piece("lower", "") }}
INLINE neon neon_lower(neon a) { return vreinterpretq_s32_u32(vsubq_u32(vreinterpretq_u32_s32(a), vdupq_n_u32(PRIME))); }
{{ f.piece("add_stored", "") }}
/* lift(a + lower(b)) */
INLINE neon neon_add_stored(neon a, neon b) {
    uint32x4_t sum = vaddq_u32(vreinterpretq_u32_s32(a), vreinterpretq_u32_s32(b));
    return vreinterpretq_s32_u32(vminq_u32(sum, vsubq_u32(sum, vdupq_n_u32(PRIME))));
}
{{ f.piece("low", "") }}
/* a*b mod 2^32. The signed intrinsic is C's own product, which must not overflow. */
INLINE neon neon_low(neon a, neon b) {
    return vreinterpretq_s32_u32(vmulq_u32(vreinterpretq_u32_s32(a), vreinterpretq_u32_s32(b)));
}

{% if mersenne %}
{{ f.piece("fold", "lower") }}
/* wide - quotient*p - p, given low = wide mod 2^32. A lift that follows finds its sum with p already made. */
INLINE neon neon_fold(neon quotient, neon low) {
    uint32x4_t rest = vmlaq_u32(vreinterpretq_u32_s32(low), vreinterpretq_u32_s32(quotient), vdupq_n_u32(0u - PRIME));
    return neon_lower(vreinterpretq_s32_u32(rest));
}
{{ f.piece("reduce", "fold") }}
/* From high = wide >> 31, for |wide| <= p^2, to [-p, p]. A negative product needs one more p. */
INLINE neon neon_reduce(neon high, neon low) { return neon_fold(vsraq_n_s32(high, high, 31), low); }
{{ f.piece("mul", "reduce low") }}
INLINE neon neon_mul(neon a, neon b) { return neon_reduce(vqdmulhq_s32(a, b), neon_low(a, b)); }
{{ f.piece("mul_positive", "fold low") }}
INLINE neon neon_mul_positive(neon a, neon b) { return neon_fold(vqdmulhq_s32(a, b), neon_low(a, b)); }
{{ f.piece("square", "constant low") }}
/* The same integer, with one product fewer. It suits a square that is not lifted. */
INLINE neon neon_square(neon a) {
    neon lacking; /* p less the low 31 bits. Compilers take two instructions for the intrinsic. */
    __asm__("bic %0.16b, %1.16b, %2.16b" : "=w"(lacking) : "w"(neon_constant(PRIME)), "w"(neon_low(a, a)));
    return vsubq_s32(vqdmulhq_s32(a, a), lacking);
}
{% else %}
{{ f.piece("mul", "low constant") }}
/* vqdmulh is a*b >> 31. The two products agree in their low 32 bits, so half the difference is exact. */
INLINE neon neon_mul(neon a, neon b) {
    neon multiple = neon_low(a, neon_low(b, neon_constant({{ inverse.cast_signed() }})));
    return vhsubq_s32(vqdmulhq_s32(a, b), vqdmulhq_s32(multiple, neon_constant(PRIME)));
}
{{ f.piece("mul_positive", "mul") }}
INLINE neon neon_mul_positive(neon a, neon b) { return neon_mul(a, b); }
{{ f.piece("square", "mul") }}
INLINE neon neon_square(neon a) { return neon_mul(a, a); }
{% endif %}
{{ f.piece("dot", "") }}
INLINE neon neon_dot(neon a, neon b, neon c, neon d) {
    int64x2_t left = vmlal_s32(vmull_s32(vget_low_s32(a), vget_low_s32(b)), vget_low_s32(c), vget_low_s32(d));
    int64x2_t right = vmlal_high_s32(vmull_high_s32(a, b), c, d);
    neon low = vmovn_high_s64(vmovn_s64(left), right);
{%- if mersenne %}{{ f.needs("reduce") }}
    return neon_reduce(vshrn_high_n_s64(vshrn_n_s64(left, 31), right, 31), low);
{%- else %}{{ f.needs("low constant") }}
    neon multiple = neon_low(low, neon_constant({{ inverse.cast_signed() }}));
    left = vmlsl_n_s32(left, vget_low_s32(multiple), PRIME);
    right = vmlsl_high_n_s32(right, multiple, PRIME);
    return vshrn_high_n_s64(vshrn_n_s64(left, 32), right, 32);
{%- endif %}
}
{{ f.piece("if_zero", "lift lower") }}
INLINE neon neon_if_zero(neon a, neon b, neon c) {
    return vbslq_s32(vceqzq_s32(neon_lift(neon_lower(a))), b, c);
}
{{ f.piece("load", "constant") }}
/* Of `len` elements, from 1 to 4. The other lanes are 0. */
INLINE void neon_load(neon *a, neon *b, const element *xs, size_t len) {
    int32x4x2_t pair = { {neon_constant(0), neon_constant(0)} };
    if (len == 4) {
        pair = vld2q_s32((const int32_t *)xs);
    } else {
        pair = vld2q_lane_s32((const int32_t *)xs, pair, 0);
        if (len > 1) pair = vld2q_lane_s32((const int32_t *)(xs + 1), pair, 1);
        if (len > 2) pair = vld2q_lane_s32((const int32_t *)(xs + 2), pair, 2);
    }
    *a = pair.val[0];
    *b = pair.val[1];
}
{{ f.piece("store", "") }}
INLINE void neon_store(element *xs, size_t len, neon a, neon b) {
    int32x4x2_t pair = { {a, b} };
    if (len == 4) {
        vst2q_s32((int32_t *)xs, pair);
    } else {
        vst2q_lane_s32((int32_t *)xs, pair, 0);
        if (len > 1) vst2q_lane_s32((int32_t *)(xs + 1), pair, 1);
        if (len > 2) vst2q_lane_s32((int32_t *)(xs + 2), pair, 2);
    }
}
{{ f.piece("load_slice", "") }}
INLINE neon neon_load_slice(const void *words) { return vld1q_s32((const int32_t *)words); }
{{ f.piece("store_slice", "") }}
INLINE void neon_store_slice(void *words, neon a) { vst1q_s32((int32_t *)words, a); }
