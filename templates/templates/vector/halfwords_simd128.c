{{ f.always("") }}
/* 8 residues, which keep to the ranges of plain C, and as many integers of 32 bits. */
typedef v128_t simd128;
typedef struct { simd128 first, second; } simd128_wide;
{{ f.piece("constant", "") }}
INLINE simd128 simd128_constant(fq c) { return wasm_i16x8_splat((int16_t)c); }
{% for (name, instruction) in [("add", "i16x8_add"), ("sub", "i16x8_sub"), ("least", "u16x8_min"), ("low", "i16x8_mul")] %}
{{ f.piece(name, "") }}
INLINE simd128 simd128_{{ name }}(simd128 a, simd128 b) { return wasm_{{ instruction }}(a, b); }
{% endfor %}
{{ f.piece("high", "") }}
/* a*b >> 16. A sum of two neighbouring products is one of them, if a factor of the other is 0. */
INLINE simd128 simd128_high(simd128 a, simd128 b) {
    const v128_t low = wasm_i32x4_splat(0xffff);
    v128_t even = wasm_i32x4_dot_i16x8(a, wasm_v128_and(b, low)), odd = wasm_i32x4_dot_i16x8(a, wasm_v128_andnot(b, low));
    return wasm_v128_or(wasm_u32x4_shr(even, 16), wasm_v128_andnot(odd, low));
}
{{ f.piece("high_difference", "sub") }}
/* (a*b - c*d)/2^16, where the products have the same low half. Each over 2^15 is rounded alike. */
INLINE simd128 simd128_high_difference(simd128 a, simd128 b, simd128 c, simd128 d) {
    return simd128_sub(wasm_i16x8_shr(wasm_i16x8_q15mulr_sat(a, b), 1), wasm_i16x8_shr(wasm_i16x8_q15mulr_sat(c, d), 1));
}
{{ f.piece("select", "constant") }}
/* In each lane, b if a is 0, else c. */
INLINE simd128 simd128_select(simd128 a, simd128 b, simd128 c) { return wasm_v128_bitselect(b, c, wasm_i16x8_eq(a, simd128_constant(0))); }
{{ f.piece("unzip", "") }}
INLINE void simd128_unzip(simd128 *low, simd128 *high, simd128_wide wide) {
    *low = wasm_i16x8_shuffle(wide.first, wide.second, 0, 2, 4, 6, 8, 10, 12, 14);
    *high = wasm_i16x8_shuffle(wide.first, wide.second, 1, 3, 5, 7, 9, 11, 13, 15);
}
{{ f.piece("zip", "") }}
INLINE simd128_wide simd128_zip(simd128 low, simd128 high) {
    simd128_wide wide = {wasm_i16x8_shuffle(low, high, 0, 8, 1, 9, 2, 10, 3, 11), wasm_i16x8_shuffle(low, high, 4, 12, 5, 13, 6, 14, 7, 15)};
    return wide;
}
{{ f.piece("wide_constant", "") }}
INLINE simd128_wide simd128_wide_constant(int32_t c) {
    simd128_wide wide = {wasm_i32x4_splat(c), wasm_i32x4_splat(c)};
    return wide;
}
{{ f.piece("add_wide", "") }}
INLINE simd128_wide simd128_add_wide(simd128_wide a, simd128_wide b) {
    simd128_wide sum = {wasm_i32x4_add(a.first, b.first), wasm_i32x4_add(a.second, b.second)};
    return sum;
}
{{ f.piece("add_products", "zip add_wide") }}
/* sum + a*b + c*d */
INLINE simd128_wide simd128_add_products(simd128_wide sum, simd128 a, simd128 b, simd128 c, simd128 d) {
    simd128_wide x = simd128_zip(a, c), y = simd128_zip(b, d);
    simd128_wide products = {wasm_i32x4_dot_i16x8(x.first, y.first), wasm_i32x4_dot_i16x8(x.second, y.second)};
    return simd128_add_wide(sum, products);
}
{{ f.piece("load", "") }}
/* Of `len` elements, from 1 to 8. The other lanes repeat the first. */
INLINE void simd128_load(simd128 *a, simd128 *b, const element *xs, size_t len) {
    element padded[8];
    if (len < 8) {
        for (size_t i = 0; i < 8; i++) padded[i] = xs[i < len ? i : 0];
        xs = padded;
    }
{%- if is_byte %}{{ f.needs("constant") }}
    v128_t pairs = wasm_v128_load(xs);
    *a = wasm_v128_and(pairs, simd128_constant(0xff));
    *b = wasm_u16x8_shr(pairs, 8);
{%- else %}{{ f.needs("unzip") }}
    simd128_wide pairs = {wasm_v128_load(xs), wasm_v128_load(xs + 4)};
    simd128_unzip(a, b, pairs);
{%- endif %}
}
{{ f.piece("store", "") }}
INLINE void simd128_store(element *xs, size_t len, simd128 a, simd128 b) {
    element padded[8], *place = len < 8 ? padded : xs;
{%- if is_byte %}
    wasm_v128_store(place, wasm_v128_or(a, wasm_i16x8_shl(b, 8)));
{%- else %}{{ f.needs("zip") }}
    simd128_wide pairs = simd128_zip(a, b);
    wasm_v128_store(place, pairs.first);
    wasm_v128_store(place + 4, pairs.second);
{%- endif %}
    for (size_t i = 0; len < 8 && i < len; i++) xs[i] = padded[i];
}
{{ f.piece("load_slice", "") }}
INLINE simd128 simd128_load_slice(const void *words) { return {% if is_byte %}wasm_u16x8_load8x8(words){% else %}wasm_v128_load(words){% endif %}; }
{{ f.piece("store_slice", "") }}
INLINE void simd128_store_slice(void *words, simd128 a) { {% if is_byte %}wasm_v128_store64_lane(words, wasm_u8x16_narrow_i16x8(a, a), 0){% else %}wasm_v128_store(words, a){% endif %}; }
