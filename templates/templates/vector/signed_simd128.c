{{ f.always("") }}
/* 4 residues, on which each operation gives the same integers as in plain C, and as many integers of 64 bits. */
typedef v128_t simd128;
typedef struct { v128_t first, second; } simd128_wide;
{% include "vector/simd128.c" %}
{{ f.piece("constant", "") }}
INLINE simd128 simd128_constant(fq c) { return wasm_i32x4_splat(c); }
{% for name in ["add", "sub"] %}
{{ f.piece(name, "") }}
INLINE simd128 simd128_{{ name }}(simd128 a, simd128 b) { return wasm_i32x4_{{ name }}(a, b); }
{% endfor %}
{{ f.piece("neg", "") }}
INLINE simd128 simd128_neg(simd128 a) { return wasm_i32x4_neg(a); }
{{ f.piece("lift", "add constant") }}
/* Read as unsigned, a negative lane is the greater of the two. */
INLINE simd128 simd128_lift(simd128 a) { return wasm_u32x4_min(a, simd128_add(a, simd128_constant(PRIME))); }
{{ f.piece("lower", "sub constant") }}
INLINE simd128 simd128_lower(simd128 a) { return simd128_sub(a, simd128_constant(PRIME)); }
{{ f.piece("add_stored", "add lower") }}
/* lift(a + lower(b)) */
INLINE simd128 simd128_add_stored(simd128 a, simd128 b) {
    simd128 sum = simd128_add(a, b);
    return wasm_u32x4_min(sum, simd128_lower(sum));
}
{{ f.piece("even", "") }}
/* The even lanes of two vectors. Of 64-bit integers, those are the low halves. */
INLINE v128_t simd128_even(v128_t a, v128_t b) { return wasm_i32x4_shuffle(a, b, 0, 2, 4, 6); }
{{ f.piece("odd", "") }}
INLINE v128_t simd128_odd(v128_t a, v128_t b) { return wasm_i32x4_shuffle(a, b, 1, 3, 5, 7); }
{{ f.piece("product", "hidden") }}
INLINE simd128_wide simd128_product(simd128 a, simd128 b) {
    v128_t x = simd128_hidden(a), y = simd128_hidden(b);
    simd128_wide wide = {wasm_i64x2_extmul_low_i32x4(x, y), wasm_i64x2_extmul_high_i32x4(x, y)};
    return wide;
}

{% if mersenne %}
{{ f.piece("high", "even") }}
/* wide >> 31 */
INLINE simd128 simd128_high(simd128_wide wide) { return simd128_even(wasm_u64x2_shr(wide.first, 31), wasm_u64x2_shr(wide.second, 31)); }
{{ f.piece("fold", "even sub constant") }}
INLINE simd128 simd128_fold(simd128 high, simd128_wide wide) {
    return simd128_sub(high, wasm_v128_andnot(simd128_constant(PRIME), simd128_even(wide.first, wide.second)));
}
{{ f.piece("reduce", "fold lift high") }}
INLINE simd128 simd128_reduce(simd128_wide wide) { return simd128_fold(simd128_lift(simd128_high(wide)), wide); }
{{ f.piece("mul_positive", "product fold high") }}
INLINE simd128 simd128_mul_positive(simd128 a, simd128 b) {
    simd128_wide wide = simd128_product(a, b);
    return simd128_fold(simd128_high(wide), wide);
}
{% else %}
{{ f.piece("reduce", "even odd product sub constant") }}
/* The multiple of p has the same low half, so nothing is borrowed from the high one. */
INLINE simd128 simd128_reduce(simd128_wide wide) {
    v128_t m = wasm_i32x4_mul(simd128_even(wide.first, wide.second), simd128_constant({{ inverse.cast_signed() }}));
    simd128_wide multiple = simd128_product(m, simd128_constant(PRIME));
    return simd128_sub(simd128_odd(wide.first, wide.second), simd128_odd(multiple.first, multiple.second));
}
{{ f.piece("mul_positive", "reduce product") }}
INLINE simd128 simd128_mul_positive(simd128 a, simd128 b) { return simd128_reduce(simd128_product(a, b)); }
{% endif %}
{{ f.piece("mul", "reduce product") }}
INLINE simd128 simd128_mul(simd128 a, simd128 b) { return simd128_reduce(simd128_product(a, b)); }
{{ f.piece("square", "mul_positive") }}
INLINE simd128 simd128_square(simd128 a) { return simd128_mul_positive(a, a); }
{{ f.piece("dot", "product reduce") }}
INLINE simd128 simd128_dot(simd128 a, simd128 b, simd128 c, simd128 d) {
    simd128_wide left = simd128_product(a, b), right = simd128_product(c, d);
    simd128_wide sum = {wasm_i64x2_add(left.first, right.first), wasm_i64x2_add(left.second, right.second)};
    return simd128_reduce(sum);
}
{{ f.piece("if_zero", "lower constant") }}
INLINE simd128 simd128_if_zero(simd128 a, simd128 b, simd128 c) {
    return wasm_v128_bitselect(b, c, wasm_i32x4_eq(wasm_u32x4_min(a, simd128_lower(a)), simd128_constant(0)));
}
{{ f.piece("load", "read even odd") }}
INLINE void simd128_load(simd128 *a, simd128 *b, const element *xs, size_t len) {
    v128_t first = simd128_read(xs, len, 0), second = simd128_read(xs, len, 1);
    *a = simd128_even(first, second);
    *b = simd128_odd(first, second);
}
{{ f.piece("store", "write") }}
INLINE void simd128_store(element *xs, size_t len, simd128 a, simd128 b) {
    simd128_write(xs, len, 0, wasm_i32x4_shuffle(a, b, 0, 4, 1, 5));
    simd128_write(xs, len, 1, wasm_i32x4_shuffle(a, b, 2, 6, 3, 7));
}
