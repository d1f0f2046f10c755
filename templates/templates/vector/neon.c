/* 4 residues, on which each operation gives the same integers as in plain C. */
typedef int32x4_t neon_fq;

INLINE neon_fq neon_constant(fq c) { return vdupq_n_s32(c); }

INLINE neon_fq neon_add(neon_fq a, neon_fq b) { return vaddq_s32(a, b); }

INLINE neon_fq neon_sub(neon_fq a, neon_fq b) { return vsubq_s32(a, b); }

INLINE neon_fq neon_neg(neon_fq a) { return vnegq_s32(a); }

/* Read as unsigned, a negative lane is the greater of the two. */
INLINE neon_fq neon_lift(neon_fq a) {
    uint32x4_t lanes = vreinterpretq_u32_s32(a);
    return vreinterpretq_s32_u32(vminq_u32(lanes, vaddq_u32(lanes, vdupq_n_u32(PRIME))));
}

INLINE neon_fq neon_lower(neon_fq a) { return vsubq_s32(a, neon_constant(PRIME)); }

/* a*b mod 2^32. The signed intrinsic is C's own product, which must not overflow. */
INLINE neon_fq neon_low(neon_fq a, neon_fq b) {
    return vreinterpretq_s32_u32(vmulq_u32(vreinterpretq_u32_s32(a), vreinterpretq_u32_s32(b)));
}

{% if mersenne %}
/* The reductions take a product as high = wide >> 31 and low = wide mod 2^32. */
INLINE neon_fq neon_fold(neon_fq high, neon_fq low) { return vsubq_s32(high, vbicq_s32(neon_constant(PRIME), low)); }

INLINE neon_fq neon_mul(neon_fq a, neon_fq b) { return neon_fold(neon_lift(vqdmulhq_s32(a, b)), neon_low(a, b)); }

INLINE neon_fq neon_mul_positive(neon_fq a, neon_fq b) { return neon_fold(vqdmulhq_s32(a, b), neon_low(a, b)); }
{% else %}
/* vqdmulh is a*b >> 31. The two products agree in their low 32 bits, so half the difference is exact. */
INLINE neon_fq neon_mul(neon_fq a, neon_fq b) {
    neon_fq multiple = neon_low(a, neon_low(b, neon_constant({{ inverse.cast_signed() }})));
    return vhsubq_s32(vqdmulhq_s32(a, b), vqdmulhq_s32(multiple, neon_constant(PRIME)));
}

INLINE neon_fq neon_mul_positive(neon_fq a, neon_fq b) { return neon_mul(a, b); }
{% endif %}

INLINE neon_fq neon_square(neon_fq a) { return neon_mul_positive(a, a); }

INLINE neon_fq neon_dot(neon_fq a, neon_fq b, neon_fq c, neon_fq d) {
    int64x2_t left = vmlal_s32(vmull_s32(vget_low_s32(a), vget_low_s32(b)), vget_low_s32(c), vget_low_s32(d));
    int64x2_t right = vmlal_high_s32(vmull_high_s32(a, b), c, d);
    neon_fq low = vmovn_high_s64(vmovn_s64(left), right);
{%- if mersenne %}
    return neon_fold(neon_lift(vshrn_high_n_s64(vshrn_n_s64(left, 31), right, 31)), low);
{%- else %}
    neon_fq multiple = neon_low(low, neon_constant({{ inverse.cast_signed() }}));
    left = vmlsl_n_s32(left, vget_low_s32(multiple), PRIME);
    right = vmlsl_high_n_s32(right, multiple, PRIME);
    return vshrn_high_n_s64(vshrn_n_s64(left, 32), right, 32);
{%- endif %}
}

INLINE neon_fq neon_if_zero(neon_fq a, neon_fq b, neon_fq c) {
    return vbslq_s32(vceqzq_s32(neon_lift(neon_lower(a))), b, c);
}

/* Of `len` elements, from 1 to 4. The other lanes are 0. */
INLINE void neon_load(neon_fq *a, neon_fq *b, const element *xs, size_t len) {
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

INLINE void neon_store(element *xs, size_t len, neon_fq a, neon_fq b) {
    int32x4x2_t pair = { {a, b} };
    if (len == 4) {
        vst2q_s32((int32_t *)xs, pair);
    } else {
        vst2q_lane_s32((int32_t *)xs, pair, 0);
        if (len > 1) vst2q_lane_s32((int32_t *)(xs + 1), pair, 1);
        if (len > 2) vst2q_lane_s32((int32_t *)(xs + 2), pair, 2);
    }
}
