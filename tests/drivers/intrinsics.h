/* Goes before an S-box's source. It is precompiled, which spares every S-box the parsing of the
 * intrinsics.
 *
 * With -DEMULATE_AVX512, GCC runs the AVX-512 paths on AVX2: each intrinsic that they use is replaced
 * by a loop over its lanes. */

#include <immintrin.h>

#ifdef EMULATE_AVX512
#include <stdint.h>
#include <string.h>

#define target(features) target("avx2")

typedef union { __m512i all; uint64_t u64[8]; uint32_t u32[16]; uint16_t u16[32]; } lanes512;

/* A function whose lane i, of so many bits, is `lane`. Its operands are unions, so it sees their lanes. */
#define EMULATE(name, bits, parameters, lane) \
    static inline lanes512 emulated_##name parameters { \
        lanes512 r; \
        for (int i = 0; i < 512 / bits; i++) r.u##bits[i] = (lane); \
        return r; \
    }
#define BINARY(name, bits, lane) EMULATE(name, bits, (lanes512 a, lanes512 b), lane)
#define LANES(vector) ((lanes512){.all = (vector)})
#define CALL(name, ...) emulated_##name(__VA_ARGS__).all
#define CALL2(name, a, b) CALL(name, LANES(a), LANES(b))
#define LOW52(word) ((word) & ((UINT64_C(1) << 52) - 1))
#define PRODUCT52 ((unsigned __int128)LOW52(a.u64[i]) * LOW52(b.u64[i]))

EMULATE(set16, 16, (uint16_t value), value)
EMULATE(set32, 32, (uint32_t value), value)
EMULATE(set64, 64, (uint64_t value), value)
BINARY(add32, 32, a.u32[i] + b.u32[i])
BINARY(add64, 64, a.u64[i] + b.u64[i])
BINARY(sub32, 32, a.u32[i] - b.u32[i])
BINARY(sub64, 64, a.u64[i] - b.u64[i])
BINARY(min16, 16, a.u16[i] < b.u16[i] ? a.u16[i] : b.u16[i])
BINARY(min32, 32, a.u32[i] < b.u32[i] ? a.u32[i] : b.u32[i])
BINARY(mulhi16, 16, (uint32_t)a.u16[i] * b.u16[i] >> 16)
BINARY(mul_signed, 64, (int64_t)(int32_t)a.u64[i] * (int32_t)b.u64[i])
BINARY(mul_unsigned, 64, (uint64_t)(uint32_t)a.u64[i] * (uint32_t)b.u64[i])
BINARY(left, 64, b.u64[i] < 64 ? a.u64[i] << b.u64[i] : 0)
BINARY(right, 64, b.u64[i] < 64 ? a.u64[i] >> b.u64[i] : 0)
BINARY(unpacklo, 64, (i % 2 ? b : a).u64[i & ~1])
BINARY(unpackhi, 64, (i % 2 ? b : a).u64[i | 1])
BINARY(low52, 64, LOW52((uint64_t)PRODUCT52))
BINARY(high52, 64, (uint64_t)(PRODUCT52 >> 52))
BINARY(less64, 64, a.u64[i] < b.u64[i])
EMULATE(shld32, 32, (lanes512 a, lanes512 b, int by), ((uint64_t)a.u32[i] << 32 | b.u32[i]) << by >> 32)
EMULATE(shuffle32, 32, (lanes512 a, int order), a.u32[(i & ~3) + (order >> 2 * (i & 3) & 3)])
EMULATE(blend32, 32, (unsigned mask, lanes512 a, lanes512 b), (mask >> i & 1 ? b : a).u32[i])
EMULATE(blend64, 64, (unsigned mask, lanes512 a, lanes512 b), (mask >> i & 1 ? b : a).u64[i])

/* A bit for each lane of `size` bytes that is not 0. */
static inline unsigned emulated_mask(lanes512 a, int size) {
    unsigned mask = 0;
    for (int i = 0; i < 64 / size; i++) mask |= (unsigned)((size == 4 ? a.u32[i] : a.u64[i]) != 0) << i;
    return mask;
}

/* Touches no memory outside the mask. */
static inline void emulated_copy(void *to, const void *from, unsigned mask) {
    for (int i = 0; i < 8; i++) {
        if (mask >> i & 1) memcpy((char *)to + 8 * i, (const char *)from + 8 * i, 8);
    }
}

static inline lanes512 emulated_load(unsigned mask, const void *from) {
    lanes512 r = {.u64 = {0}};
    emulated_copy(&r, from, mask);
    return r;
}

/* These are macros already, unless GCC optimises. */
#undef _mm512_mask_blend_epi32
#undef _mm512_mask_blend_epi64
#undef _mm512_cmplt_epu64_mask
#undef _mm512_mask_shuffle_epi32
#undef _mm512_shldi_epi32
#undef _mm512_shuffle_epi32
#undef _mm512_slli_epi64
#undef _mm512_srli_epi64

#define _mm512_add_epi32(a, b) CALL2(add32, a, b)
#define _mm512_add_epi64(a, b) CALL2(add64, a, b)
#define _mm512_and_si512(a, b) ((a) & (b))
#define _mm512_andnot_si512(a, b) (~(a) & (b))
#define _mm512_cmplt_epu64_mask(a, b) emulated_mask(LANES(CALL2(less64, a, b)), 8)
#define _mm512_loadu_si512(from) CALL(load, 0xff, from)
#define _mm512_madd52hi_epu64(sum, a, b) CALL2(add64, sum, CALL2(high52, a, b))
#define _mm512_madd52lo_epu64(sum, a, b) CALL2(add64, sum, CALL2(low52, a, b))
#define _mm512_mask_add_epi64(others, mask, a, b) _mm512_mask_blend_epi64(mask, others, CALL2(add64, a, b))
#define _mm512_mask_blend_epi32(mask, a, b) CALL(blend32, mask, LANES(a), LANES(b))
#define _mm512_mask_blend_epi64(mask, a, b) CALL(blend64, mask, LANES(a), LANES(b))
#define _mm512_mask_shuffle_epi32(others, mask, a, order) \
    _mm512_mask_blend_epi32(mask, others, _mm512_shuffle_epi32(a, order))
#define _mm512_mask_storeu_epi64(to, mask, a) emulated_copy(to, &LANES(a), mask)
#define _mm512_maskz_loadu_epi64(mask, from) CALL(load, mask, from)
#define _mm512_min_epu16(a, b) CALL2(min16, a, b)
#define _mm512_min_epu32(a, b) CALL2(min32, a, b)
#define _mm512_mul_epi32(a, b) CALL2(mul_signed, a, b)
#define _mm512_mul_epu32(a, b) CALL2(mul_unsigned, a, b)
#define _mm512_mulhi_epu16(a, b) CALL2(mulhi16, a, b)
#define _mm512_or_si512(a, b) ((a) | (b))
#define _mm512_set1_epi16(value) CALL(set16, value)
#define _mm512_set1_epi32(value) CALL(set32, value)
#define _mm512_set1_epi64(value) CALL(set64, value)
#define _mm512_shldi_epi32(a, b, by) CALL(shld32, LANES(a), LANES(b), by)
#define _mm512_shuffle_epi32(a, order) CALL(shuffle32, LANES(a), order)
#define _mm512_slli_epi64(a, by) CALL2(left, a, CALL(set64, by))
#define _mm512_sllv_epi64(a, by) CALL2(left, a, by)
#define _mm512_srli_epi64(a, by) CALL2(right, a, CALL(set64, by))
#define _mm512_srlv_epi64(a, by) CALL2(right, a, by)
#define _mm512_storeu_si512(to, a) emulated_copy(to, &LANES(a), 0xff)
#define _mm512_sub_epi32(a, b) CALL2(sub32, a, b)
#define _mm512_sub_epi64(a, b) CALL2(sub64, a, b)
#define _mm512_test_epi32_mask(a, b) emulated_mask(LANES((a) & (b)), 4)
#define _mm512_test_epi64_mask(a, b) emulated_mask(LANES((a) & (b)), 8)
#define _mm512_unpackhi_epi64(a, b) CALL2(unpackhi, a, b)
#define _mm512_unpacklo_epi64(a, b) CALL2(unpacklo, a, b)
#endif
