{% for bits in [32, 64] %}
{{ f.global(format!("mask{bits}"), "") }}
/* All ones if the bit is 1, else 0. The optimiser must not learn that, or it may branch on it. */
INLINE uint{{ bits }}_t mask{{ bits }}(uint{{ bits }}_t bit) {
#if defined(__GNUC__)
    uint{{ bits }}_t mask = 0 - bit;
    __asm__("" : "+r"(mask));
#else
    volatile uint{{ bits }}_t mask = 0 - bit;
#endif
    return mask;
}
{{ f.global(format!("zero_mask{bits}"), format!("mask{bits}")) }}
/* All ones if a is 0, else 0. */
INLINE uint{{ bits }}_t zero_mask{{ bits }}(uint{{ bits }}_t a) { return mask{{ bits }}((~a & (a - 1)) >> {{ bits - 1 }}); }
{% endfor %}
{{ f.global("NATIVE_64", "") }}
#if defined(__SIZEOF_INT128__) && !defined(REDEI_NO_INT128) && !defined(__wasm__) /* There it is a slow call. */
#define NATIVE_64 1
#else
#define NATIVE_64 0
#endif
{{ f.global("add_carry", "NATIVE_64") }}
/* a + b + *carry. The carry is 0 or 1, in and out. */
INLINE uint64_t add_carry(uint64_t a, uint64_t b, uint64_t *carry) {
    uint64_t partial = a + b, sum = partial + *carry;
#if NATIVE_64
    *carry = (uint64_t)(partial < a) | (uint64_t)(sum < partial);
#else /* A 32-bit machine may compare two words with a branch. */
    *carry = ((a & b) | ((a | b) & ~sum)) >> 63;
#endif
    return sum;
}
{{ f.global("sub_borrow", "NATIVE_64") }}
/* a - b - *borrow. The borrow is 0 or 1, in and out. */
INLINE uint64_t sub_borrow(uint64_t a, uint64_t b, uint64_t *borrow) {
    uint64_t partial = a - b, difference = partial - *borrow;
#if NATIVE_64
    *borrow = (uint64_t)(a < b) | (uint64_t)(partial < *borrow);
#else
    *borrow = ((~a & b) | ((~a | b) & difference)) >> 63;
#endif
    return difference;
}
{{ f.global("mul_carry", "NATIVE_64") }}
/* The low word of a*b + c + *high. The high word replaces *high; nothing overflows. */
INLINE uint64_t mul_carry(uint64_t a, uint64_t b, uint64_t c, uint64_t *high) {
#if NATIVE_64
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    uint64_t partial = (uint64_t)product + c, sum = partial + *high;
    *high = (uint64_t)(product >> 64) + (partial < c) + (sum < partial);
    return sum;
#else
    uint32_t a0 = (uint32_t)a, a1 = (uint32_t)(a >> 32), b0 = (uint32_t)b, b1 = (uint32_t)(b >> 32);
    uint64_t low = (uint64_t)a0 * b0 + (uint32_t)c + (uint32_t)*high;
    uint64_t left = (uint64_t)a1 * b0 + (low >> 32) + (c >> 32);
    uint64_t right = (uint64_t)a0 * b1 + (uint32_t)left + (*high >> 32);
    *high = (uint64_t)a1 * b1 + (left >> 32) + (right >> 32);
    return right << 32 | (uint32_t)low;
#endif
}
{{ f.global("read_word", "") }}
/* The little-endian integer in up to 8 bytes. */
INLINE uint64_t read_word(const uint8_t *bytes, size_t count) {
    uint64_t word = 0;
    while (count > 0) word = word << 8 | bytes[--count];
    return word;
}
{{ f.global("write_word", "") }}
INLINE void write_word(uint8_t *bytes, size_t count, uint64_t word) {
    for (size_t i = 0; i < count; i++, word >>= 8) bytes[i] = (uint8_t)word;
}
