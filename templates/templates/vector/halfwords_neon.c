{{ f.always("") }}
/* 8 residues, which keep to the ranges of plain C, and as many integers of 32 bits. Sums and products
 * are taken as unsigned, since the signed intrinsics are C's own operators, which must not overflow. */
typedef uint16x8_t neon;
typedef struct { neon first, second; } neon_wide;
{{ f.piece("signed", "") }}
INLINE int16x8_t neon_signed(neon a) { return vreinterpretq_s16_u16(a); }
{{ f.piece("constant", "") }}
INLINE neon neon_constant(fq c) { return vdupq_n_u16((uint16_t)c); }
{% for (name, instruction) in [("add", "add"), ("sub", "sub"), ("least", "min"), ("low", "mul")] %}
{{ f.piece(name, "") }}
INLINE neon neon_{{ name }}(neon a, neon b) { return v{{ instruction }}q_u16(a, b); }
{% endfor %}
{{ f.piece("from_bit_15", "signed") }}
/* a*b >> 15, unless both are -2^15. */
INLINE int16x8_t neon_from_bit_15(neon a, neon b) { return vqdmulhq_s16(neon_signed(a), neon_signed(b)); }
{{ f.piece("high", "from_bit_15") }}
INLINE neon neon_high(neon a, neon b) { return vreinterpretq_u16_s16(vshrq_n_s16(neon_from_bit_15(a, b), 1)); }
{{ f.piece("high_difference", "from_bit_15") }}
/* (a*b - c*d)/2^16, where the products have the same low half. */
INLINE neon neon_high_difference(neon a, neon b, neon c, neon d) {
    return vreinterpretq_u16_s16(vhsubq_s16(neon_from_bit_15(a, b), neon_from_bit_15(c, d)));
}
{{ f.piece("select", "") }}
/* In each lane, b if a is 0, else c. */
INLINE neon neon_select(neon a, neon b, neon c) { return vbslq_u16(vceqzq_u16(a), b, c); }
{{ f.piece("unzip", "") }}
INLINE void neon_unzip(neon *low, neon *high, neon_wide wide) {
    uint32x4_t first = vreinterpretq_u32_u16(wide.first), second = vreinterpretq_u32_u16(wide.second);
    *low = vmovn_high_u32(vmovn_u32(first), second);
    *high = vshrn_high_n_u32(vshrn_n_u32(first, 16), second, 16);
}
{{ f.piece("wide_constant", "") }}
INLINE neon_wide neon_wide_constant(int32_t c) {
    neon_wide wide = {vreinterpretq_u16_s32(vdupq_n_s32(c)), vreinterpretq_u16_s32(vdupq_n_s32(c))};
    return wide;
}
{{ f.piece("add32", "") }}
INLINE neon neon_add32(neon a, neon b) {
    return vreinterpretq_u16_u32(vaddq_u32(vreinterpretq_u32_u16(a), vreinterpretq_u32_u16(b)));
}
{{ f.piece("add_wide", "add32") }}
INLINE neon_wide neon_add_wide(neon_wide a, neon_wide b) {
    neon_wide sum = {neon_add32(a.first, b.first), neon_add32(a.second, b.second)};
    return sum;
}
{{ f.piece("add_products", "signed add_wide") }}
/* sum + a*b + c*d */
INLINE neon_wide neon_add_products(neon_wide sum, neon a, neon b, neon c, neon d) {
    int16x8_t w = neon_signed(a), x = neon_signed(b), y = neon_signed(c), z = neon_signed(d);
    int32x4_t first = vmlal_s16(vmull_s16(vget_low_s16(w), vget_low_s16(x)), vget_low_s16(y), vget_low_s16(z));
    neon_wide products = {vreinterpretq_u16_s32(first), vreinterpretq_u16_s32(vmlal_high_s16(vmull_high_s16(w, x), y, z))};
    return neon_add_wide(sum, products);
}
{{ f.piece("load", "") }}
/* Of `len` elements, from 1 to 8. The other lanes repeat the first. */
INLINE void neon_load(neon *a, neon *b, const element *xs, size_t len) {
    element padded[8];
    if (len < 8) {
        for (size_t i = 0; i < 8; i++) padded[i] = xs[i < len ? i : 0];
        xs = padded;
    }
{%- if is_byte %}
    uint8x8x2_t pair = vld2_u8((const uint8_t *)xs);
    *a = vmovl_u8(pair.val[0]);
    *b = vmovl_u8(pair.val[1]);
{%- else %}
    uint16x8x2_t pair = vld2q_u16((const uint16_t *)xs);
    *a = pair.val[0];
    *b = pair.val[1];
{%- endif %}
}
{{ f.piece("store", "") }}
INLINE void neon_store(element *xs, size_t len, neon a, neon b) {
    element padded[8];
{%- if is_byte %}
    uint8x8x2_t pair = { {vmovn_u16(a), vmovn_u16(b)} };
    vst2_u8((uint8_t *)(len < 8 ? padded : xs), pair);
{%- else %}
    uint16x8x2_t pair = { {a, b} };
    vst2q_u16((uint16_t *)(len < 8 ? padded : xs), pair);
{%- endif %}
    for (size_t i = 0; len < 8 && i < len; i++) xs[i] = padded[i];
}
{{ f.piece("load_slice", "") }}
INLINE neon neon_load_slice(const void *words) { return {% if is_byte %}vmovl_u8(vld1_u8((const uint8_t *)words)){% else %}vld1q_u16((const uint16_t *)words){% endif %}; }
{{ f.piece("store_slice", "") }}
INLINE void neon_store_slice(void *words, neon a) { {% if is_byte %}vst1_u8((uint8_t *)words, vmovn_u16(a)){% else %}vst1q_u16((uint16_t *)words, a){% endif %}; }
