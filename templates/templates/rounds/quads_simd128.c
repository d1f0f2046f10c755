{{ f.piece("read", "") }}
/* One state is held in quads, each of four consecutive words. Where a `len` is 2, only so many words
 * are left. */
INLINE simd128 simd128_quads_read(const void *words, int len) { return len == 2 ? wasm_v128_load64_zero(words) : wasm_v128_load(words); }
{{ f.piece("write", "") }}
INLINE void simd128_quads_write(void *words, int len, simd128 quad) {
    if (len == 2) wasm_v128_store64_lane(words, quad, 0);
    else wasm_v128_store(words, quad);
}
{{ f.piece("turn", "") }}
/* The four words from each place of a quad on, if `next` follows it. */
INLINE void simd128_quads_turn(simd128 *turns, simd128 quad, simd128 next) {
    turns[0] = quad;
{%- for place in 1..4 %}
    turns[{{ place }}] = wasm_i32x4_shuffle(quad, next, {{ place }}, {{ place + 1 }}, {{ place + 2 }}, {{ place + 3 }});
{%- endfor %}
}
{{ f.piece("unzip", "") }}{{ q.needs("even odd") }}
/* The first words and the second words of up to four pairs. */
INLINE void simd128_quads_unzip(simd128 *pairs, const simd128 *x, int len) {
    pairs[0] = simd128_even(x[0], x[len > 4]);
    pairs[1] = simd128_odd(x[0], x[len > 4]);
}
{{ f.piece("zip", "") }}
INLINE void simd128_quads_zip(simd128 *x, int len, const simd128 *pairs) {
    simd128 words = wasm_i32x4_shuffle(pairs[0], pairs[1], 0, 4, 1, 5);
    x[0] = len == 2 ? wasm_i64x2_shuffle(words, x[0], 0, 3) : words;
    if (len > 4) x[1] = wasm_i32x4_shuffle(pairs[0], pairs[1], 2, 6, 3, 7);
}
{% include "rounds/quads_by_table.c" %}
