{#- Vectors from and to any even number of bytes. The includer binds `inline`, `mm` and `bits`. -#}
{% if bits == 256 %}
{{ f.piece("read_piece", "") }}
/* Up to 8 of an even number of bytes, from `start` on. A write takes the same pieces: a masked store is
 * slow on some processors, and a read that spans two stores must wait for them. */
INLINE long long avx2_read_piece(const uint8_t *bytes, size_t size, size_t start) {
    long long whole = 0;
    uint32_t four = 0;
    uint16_t two = 0;
    if (size >= start + 8) __builtin_memcpy(&whole, bytes + start, 8);
    if (size >= start + 8 || size <= start) return whole;
    if (size & 4) __builtin_memcpy(&four, bytes + start, 4);
    if (size & 2) __builtin_memcpy(&two, bytes + size - 2, 2);
    return four | (long long)two << 8 * (size & 4);
}
{{ f.piece("write_piece", "") }}
INLINE void avx2_write_piece(uint8_t *bytes, size_t size, size_t start, long long whole) {
    const long long two = whole >> 8 * (size & 4);
    if (size >= start + 8) __builtin_memcpy(bytes + start, &whole, 8);
    if (size >= start + 8 || size <= start) return;
    if (size & 4) __builtin_memcpy(bytes + start, &whole, 4);
    if (size & 2) __builtin_memcpy(bytes + size - 2, &two, 2);
}
{% endif %}
{{ f.piece("read", "") }}
/* The vector from byte `start` on, of an array of `size` bytes. Lanes past its end hold 0 or copies. */
{{ inline }}{{ f }} {{ f }}_read(const void *array, size_t size, size_t start) {
    const uint8_t *bytes = (const uint8_t *)array;
    if (size >= start + {{ bits / 8 }}) return {{ mm }}_loadu_si{{ bits }}((const {{ f }} *)(const void *)(bytes + start));
    if (size <= start) return {{ mm }}_setzero_si{{ bits }}();
{%- if bits == 256 %}{{ f.needs("read_piece") }}
    if (size == start + 16) return _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(const void *)(bytes + start)));
    return _mm256_setr_epi64x(avx2_read_piece(bytes, size, start), avx2_read_piece(bytes, size, start + 8),
                              avx2_read_piece(bytes, size, start + 16), avx2_read_piece(bytes, size, start + 24));
{%- else %}
    return _mm512_maskz_loadu_epi16((__mmask32)((UINT32_C(1) << (size - start) / 2) - 1), bytes + start);
{%- endif %}
}
{{ f.piece("write", "") }}
/* Writes nothing past the end. */
{{ inline }}void {{ f }}_write(void *array, size_t size, size_t start, {{ f }} a) {
    uint8_t *bytes = (uint8_t *)array;
    if (size >= start + {{ bits / 8 }}) {
        {{ mm }}_storeu_si{{ bits }}(({{ f }} *)(void *)(bytes + start), a);
{%- if bits == 256 %}{{ f.needs("write_piece") }}
    } else if (size == start + 16) {
        _mm_storeu_si128((__m128i *)(void *)(bytes + start), _mm256_castsi256_si128(a));
    } else if (size > start) {
{%- for piece in 0..4 %}
        avx2_write_piece(bytes, size, start + {{ 8 * piece }}, _mm256_extract_epi64(a, {{ piece }}));
{%- endfor %}
{%- else %}
    } else if (size > start) {
        _mm512_mask_storeu_epi16(bytes + start, (__mmask32)((UINT32_C(1) << (size - start) / 2) - 1), a);
{%- endif %}
    }
}
