/* The instructions of the widest vector that the compiler was told of: AVX2 or AVX-512. */
#include <immintrin.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))

#if defined(__AVX512F__)
#define ISA "avx512"
#define LANES 8
#define OP(name) _mm512_##name
#define AND _mm512_and_si512
typedef __m512i words;
typedef __m512d doubles;
INLINE words splat(uint64_t word) { return _mm512_set1_epi64((long long)word); }
/* a - b, plus p where that is negative. */
INLINE words difference(words a, words b, words p) {
    words d = _mm512_sub_epi64(a, b);
    return _mm512_mask_add_epi64(d, _mm512_cmplt_epu64_mask(a, b), d, p);
}
#else
#define ISA "avx2"
#define LANES 4
#define OP(name) _mm256_##name
#define AND _mm256_and_si256
typedef __m256i words;
typedef __m256d doubles;
INLINE words splat(uint64_t word) { return _mm256_set1_epi64x((long long)word); }
INLINE words difference(words a, words b, words p) {
    words top = splat(UINT64_C(1) << 63);
    words borrow = _mm256_cmpgt_epi64(_mm256_xor_si256(b, top), _mm256_xor_si256(a, top));
    return _mm256_add_epi64(_mm256_sub_epi64(a, b), AND(borrow, p));
}
#endif

#define ADD OP(add_epi64)
#define SUB OP(sub_epi64)
#define MUL OP(mul_epu32)
#define SHR OP(srli_epi64)
#define HIGH_HALF(a) OP(shuffle_epi32)(a, 0xf5)
