{{ f.always("") }}
/* 2 residues, each any word that is congruent to it. */
typedef v128_t simd128;
{% include "vector/simd128.c" %}
{{ f.piece("constant", "") }}
INLINE simd128 simd128_constant(fq c) { return wasm_i64x2_splat((int64_t)c); }
{{ f.piece("flip", "constant") }}
/* Words compare only as signed, which orders them as unsigned once their top bit is flipped. */
INLINE v128_t simd128_flip(v128_t a) { return wasm_v128_xor(a, simd128_constant(UINT64_C(1) << 63)); }
{{ f.piece("epsilon_if_less", "") }}
/* a < b ? EPSILON : 0, for flipped a and b. */
INLINE v128_t simd128_epsilon_if_less(v128_t a, v128_t b) { return wasm_u64x2_shr(wasm_i64x2_lt(a, b), 32); }
{{ f.piece("minus", "epsilon_if_less") }}
/* a - b for b <= p; a and the result are flipped. */
INLINE v128_t simd128_minus(v128_t a, v128_t b) {
    v128_t difference = wasm_i64x2_sub(a, b);
    return wasm_i64x2_sub(difference, simd128_epsilon_if_less(a, difference));
}
{{ f.piece("plus", "constant") }}
/* a + b for b <= p and a flipped a. The term that corrects the sum also flips it back. */
INLINE v128_t simd128_plus(v128_t a, v128_t b) {
    v128_t sum = wasm_i64x2_add(a, b);
    return wasm_i64x2_add(sum, wasm_i32x4_shuffle(wasm_i64x2_lt(sum, a), simd128_constant(UINT64_C(1) << 63), 0, 5, 2, 7));
}
{{ f.piece("canonical", "epsilon_if_less flip constant hidden") }}
/* Hidden, or Clang would undo the flips and compare each word by itself. */
INLINE v128_t simd128_canonical(v128_t a) {
    return wasm_i64x2_add(a, simd128_epsilon_if_less(simd128_flip(simd128_constant(PRIME - 1)), simd128_hidden(simd128_flip(a))));
}
{{ f.piece("add_reduced", "plus flip") }}
/* For b <= p. */
INLINE simd128 simd128_add_reduced(simd128 a, simd128 b) { return simd128_plus(simd128_flip(a), b); }
{{ f.piece("add", "add_reduced canonical") }}
INLINE simd128 simd128_add(simd128 a, simd128 b) { return simd128_add_reduced(a, simd128_canonical(b)); }
{{ f.piece("sub", "minus flip canonical") }}
INLINE simd128 simd128_sub(simd128 a, simd128 b) { return simd128_flip(simd128_minus(simd128_flip(a), simd128_canonical(b))); }
{{ f.piece("neg", "constant canonical") }}
INLINE simd128 simd128_neg(simd128 a) { return wasm_i64x2_sub(simd128_constant(PRIME), simd128_canonical(a)); }
{{ f.piece("low_half", "constant") }}
INLINE v128_t simd128_low_half(v128_t a) { return wasm_v128_and(a, simd128_constant(EPSILON)); }
{{ f.piece("fold", "minus plus flip low_half") }}
/* low + 2^64*high */
INLINE simd128 simd128_fold(v128_t low, v128_t high) {
    v128_t partial = simd128_minus(simd128_flip(low), wasm_u64x2_shr(high, 32));
    return simd128_plus(partial, wasm_i64x2_sub(wasm_i64x2_shl(high, 32), simd128_low_half(high)));
}
{{ f.piece("lows_first", "hidden") }}
/* The low halves of both words, then the high ones. */
INLINE v128_t simd128_lows_first(simd128 a) { return simd128_hidden(wasm_i32x4_shuffle(a, a, 0, 2, 1, 3)); }
{{ f.piece("highs_first", "hidden") }}
INLINE v128_t simd128_highs_first(simd128 a) { return simd128_hidden(wasm_i32x4_shuffle(a, a, 1, 3, 0, 2)); }
{{ f.piece("join", "") }}
/* Each word gets the low half of a's, and above it the low half of b's. */
INLINE v128_t simd128_join(v128_t a, v128_t b) { return wasm_i32x4_shuffle(a, wasm_i64x2_shl(b, 32), 0, 5, 2, 7); }
{{ f.piece("fold_short", "add_reduced constant") }}
/* low + 2^64*(top >> 32) */
INLINE simd128 simd128_fold_short(v128_t low, v128_t top) {
    return simd128_add_reduced(low, wasm_i64x2_sub(wasm_v128_andnot(top, simd128_constant(EPSILON)), wasm_u64x2_shr(top, 32)));
}
{{ f.piece("scale", "lows_first hidden join fold_short") }}
/* For a factor of the program, which is public. */
INLINE simd128 simd128_scale(simd128 a, uint32_t factor) {
    if (factor != 0 && (factor & (factor - 1)) == 0) {
        const uint32_t bits = (uint32_t)__builtin_ctz(factor);
        return simd128_fold_short(wasm_i64x2_shl(a, bits), wasm_u64x2_shr(a, 32 - bits));
    }
    v128_t x = simd128_lows_first(a), y = simd128_hidden(wasm_i32x4_splat((int32_t)factor));
    v128_t low = wasm_u64x2_extmul_low_u32x4(x, y);
    v128_t middle = wasm_i64x2_add(wasm_u64x2_extmul_high_u32x4(x, y), wasm_u64x2_shr(low, 32));
    return simd128_fold_short(simd128_join(low, middle), middle);
}
{{ f.piece("mul", "scale lows_first highs_first low_half join fold") }}
/* A product of halves leaves room for one more half, so no sum carries. */
INLINE simd128 simd128_mul(simd128 a, simd128 b) {
    const uint64_t factor = (uint64_t)wasm_i64x2_extract_lane(b, 0), other = (uint64_t)wasm_i64x2_extract_lane(b, 1);
    if (__builtin_constant_p(factor) && __builtin_constant_p(other) && factor == other && factor <= EPSILON) {
        return simd128_scale(a, (uint32_t)factor);
    }
    v128_t x = simd128_lows_first(a), y = simd128_lows_first(b), crossed = simd128_highs_first(b);
    v128_t low = wasm_u64x2_extmul_low_u32x4(x, y);
    v128_t first = wasm_i64x2_add(wasm_u64x2_extmul_high_u32x4(x, crossed), wasm_u64x2_shr(low, 32));
    v128_t second = wasm_i64x2_add(wasm_u64x2_extmul_low_u32x4(x, crossed), simd128_low_half(first));
    v128_t high = wasm_i64x2_add(wasm_u64x2_extmul_high_u32x4(x, y), wasm_u64x2_shr(first, 32));
    return simd128_fold(simd128_join(low, second), wasm_i64x2_add(high, wasm_u64x2_shr(second, 32)));
}
{{ f.piece("square", "lows_first highs_first fold") }}
/* The cross product counts twice, so it stands at bit 33. */
INLINE simd128 simd128_square(simd128 a) {
    v128_t x = simd128_lows_first(a), low = wasm_u64x2_extmul_low_u32x4(x, x);
    v128_t cross = wasm_u64x2_extmul_low_u32x4(x, simd128_highs_first(a));
    v128_t middle = wasm_i64x2_add(cross, wasm_u64x2_shr(low, 33));
    v128_t high = wasm_i64x2_add(wasm_u64x2_extmul_high_u32x4(x, x), wasm_u64x2_shr(middle, 31));
    return simd128_fold(wasm_i64x2_add(low, wasm_i64x2_shl(cross, 33)), high);
}
{{ f.piece("dot", "add mul") }}
INLINE simd128 simd128_dot(simd128 a, simd128 b, simd128 c, simd128 d) { return simd128_add(simd128_mul(a, b), simd128_mul(c, d)); }
{{ f.piece("if_zero", "canonical constant") }}
INLINE simd128 simd128_if_zero(simd128 a, simd128 b, simd128 c) {
    return wasm_v128_bitselect(b, c, wasm_i64x2_eq(simd128_canonical(a), simd128_constant(0)));
}
{{ f.piece("load", "read hidden") }}
INLINE void simd128_load(simd128 *a, simd128 *b, const element *xs, size_t len) {
    v128_t first = simd128_read(xs, 2 * len, 0), second = simd128_read(xs, 2 * len, 1);
    *a = simd128_hidden(wasm_i64x2_shuffle(first, second, 0, 2));
    *b = simd128_hidden(wasm_i64x2_shuffle(first, second, 1, 3));
}
{{ f.piece("store", "write") }}
INLINE void simd128_store(element *xs, size_t len, simd128 a, simd128 b) {
    simd128_write(xs, 2 * len, 0, wasm_i64x2_shuffle(a, b, 0, 2));
    simd128_write(xs, 2 * len, 1, wasm_i64x2_shuffle(a, b, 1, 3));
}
