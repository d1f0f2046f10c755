{#- What residues of 32 and of 64 bits share in WebAssembly. -#}
{{ f.piece("hidden", "") }}
/* To Clang, a widening product is a product of widened lanes. If it can widen a factor ahead, as it can a
 * constant, what is left is a product of 64-bit lanes, which no common processor has. */
INLINE v128_t simd128_hidden(v128_t factor) {
    __asm__ __volatile__("" : "+r"(factor));
    return factor;
}
{{ f.piece("read", "") }}
/* Vector i of an array of so many 64-bit words. Lanes past its end are 0. */
INLINE v128_t simd128_read(const void *array, size_t words, size_t i) {
    if (words <= 2 * i) return wasm_i64x2_splat(0);
    const uint8_t *bytes = (const uint8_t *)array + 16 * i;
    return words == 2 * i + 1 ? wasm_v128_load64_zero(bytes) : wasm_v128_load(bytes);
}
{{ f.piece("write", "") }}
/* Writes nothing past the end. */
INLINE void simd128_write(void *array, size_t words, size_t i, v128_t a) {
    if (words >= 2 * i + 2) wasm_v128_store((uint8_t *)array + 16 * i, a);
    if (words == 2 * i + 1) wasm_v128_store64_lane((uint8_t *)array + 16 * i, a, 0);
}
{{ f.piece("load_slice", "") }}
INLINE simd128 simd128_load_slice(const void *words) { return wasm_v128_load(words); }
{{ f.piece("store_slice", "") }}
INLINE void simd128_store_slice(void *words, simd128 a) { wasm_v128_store(words, a); }
