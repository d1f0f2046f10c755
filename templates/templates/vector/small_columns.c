{#- The instructions on one column `c`, which are all that differs between instruction sets. -#}
{%- let u = format!("u{}", self.lane_bits()) %}{% let neon = format!("uint{}x{}_t", self.lane_bits(), 128 / self.lane_bits()) %}
{%- let mm = format!("_mm{}", self.isa.bits()) %}{% let m = format!("(__m{}i)", self.isa.bits()) %}
{%- let ep = format!("epi{}", self.lane_bits()) %}
{{ c.piece("splat", "") }}
{{ inline }} {{ c }} {{ c }}_splat(uint32_t n) {
    const {{ c }} zero = {0};
    return zero + (uint{{ self.lane_bits() }}_t)n;
}
{{ c.piece("min", "") }}
{{ inline }} {{ c }} {{ c }}_min({{ c }} a, {{ c }} b) { return ({{ c }})
{%- if isa.is_x86() %}{{ mm }}_min_ep{{ u }}({{ m }}a, {{ m }}b){% else %}vminq_{{ u }}(({{ neon }})a, ({{ neon }})b){% endif %}; }
{% if p == 3 %}
{{ c.piece("add_signed", "") }}
/* sum + a*sign, where each sign is -1, 0 or 1. */
{{ inline }} {{ c }} {{ c }}_add_signed({{ c }} sum, {{ c }} a, {{ c }} sign) {
{%- match isa %}
{%- when Isa::Avx2 %}
    return sum + ({{ c }})_mm256_sign_epi8({{ m }}a, {{ m }}sign);
{%- when Isa::Neon %}
    return sum + a * sign;
{%- else %}
    __mmask64 is_positive = _mm512_cmpgt_epi8_mask({{ m }}sign, _mm512_setzero_si512());
    __m512i more = _mm512_mask_add_epi8({{ m }}sum, is_positive, {{ m }}sum, {{ m }}a);
    return ({{ c }})_mm512_mask_sub_epi8(more, _mm512_movepi8_mask({{ m }}sign), more, {{ m }}a);
{%- endmatch %}
}
{% else %}
{{ c.piece("multiply", "") }}
/* The low half of each product.{% if isa.is_x86() %} For one by a constant, compilers would take several slower instructions.{% endif %} */
{{ inline }} {{ c }} {{ c }}_multiply({{ c }} a, {{ c }} b) {
{%- if isa.is_x86() %}
    __asm__("vpmullw {% raw %}{%2, %1, %0|%0, %1, %2}{% endraw %}" : "=v"(a) : "v"(a), "v"(b));
    return a;
{%- else %}
    return a * b;
{%- endif %}
}
{{ c.piece("multiply_high", "") }}
{{ inline }} {{ c }} {{ c }}_multiply_high({{ c }} a, {{ c }} b) {
{%- if isa.is_x86() %}
    return ({{ c }}){{ mm }}_mulhi_epu16({{ m }}a, {{ m }}b);
{%- else %}
    uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    return ({{ c }})vuzp2q_u16((uint16x8_t)low, (uint16x8_t)vmull_high_u16((uint16x8_t)a, (uint16x8_t)b));
{%- endif %}
}
{% endif %}
{{ c.piece("shuffle", "") }}
/* A part is 128 bits of a vector, and no shuffle leaves it. This one gives the byte of `a` at each index
 * below 16. All are in registers, so no address depends on them. */
{{ inline }} {{ c }} {{ c }}_shuffle({{ c }} a, {{ c }} indices) { return ({{ c }})
{%- if isa.is_x86() %}{{ mm }}_shuffle_epi8({{ m }}a, {{ m }}indices){% else %}vqtbl1q_u8((uint8x16_t)a, (uint8x16_t)indices){% endif %}; }
{{ c.piece("read", "") }}
/* Part i is the 16 bytes from i*stride on. */
{{ inline }} {{ c }} {{ c }}_read(const uint8_t *bytes, size_t stride) {
{%- match isa %}
{%- when Isa::Neon %}
    (void)stride;
    return ({{ c }})vld1q_u8(bytes);
{%- when Isa::Avx2 %}
    __m256i parts = _mm256_castsi128_si256(_mm_loadu_si128((const __m128i *)(const void *)bytes));
    return ({{ c }})_mm256_inserti128_si256(parts, _mm_loadu_si128((const __m128i *)(const void *)(bytes + stride)), 1);
{%- else %}
    __m512i parts = _mm512_castsi128_si512(_mm_loadu_si128((const __m128i *)(const void *)bytes));
{%- for part in 1..4 %}
    parts = _mm512_inserti32x4(parts, _mm_loadu_si128((const __m128i *)(const void *)(bytes + {{ part }} * stride)), {{ part }});
{%- endfor %}
    return ({{ c }})parts;
{%- endmatch %}
}
{{ c.piece("repeat", "") }}
/* The same 16 bytes in each part. */
{{ inline }} {{ c }} {{ c }}_repeat(const uint8_t *bytes) { return ({{ c }})
{%- match isa %}
{%- when Isa::Neon %}vld1q_u8(bytes)
{%- when Isa::Avx2 %}_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(const void *)bytes))
{%- else %}_mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)(const void *)bytes))
{%- endmatch %}; }
{{ c.piece("write", "") }}
{{ inline }} void {{ c }}_write(uint8_t *bytes, size_t stride, {{ c }} a) {
{%- match isa %}
{%- when Isa::Neon %}
    (void)stride;
    vst1q_u8(bytes, (uint8x16_t)a);
{%- when Isa::Avx2 %}
    _mm_storeu_si128((__m128i *)(void *)bytes, _mm256_castsi256_si128({{ m }}a));
    _mm_storeu_si128((__m128i *)(void *)(bytes + stride), _mm256_extracti128_si256({{ m }}a, 1));
{%- else %}
{%- for part in 0..4 %}
    _mm_storeu_si128((__m128i *)(void *)(bytes + {{ part }} * stride), _mm512_extracti32x4_epi32({{ m }}a, {{ part }}));
{%- endfor %}
{%- endmatch %}
}
{{ c.piece("zip", "") }}
/* In each part, a lane of a and a lane of b in turn. */
{{ inline }} void {{ c }}_zip({{ c }} *pairs, {{ c }} a, {{ c }} b) {
{%- if isa.is_x86() %}
    pairs[0] = ({{ c }}){{ mm }}_unpacklo_{{ ep }}({{ m }}a, {{ m }}b);
    pairs[1] = ({{ c }}){{ mm }}_unpackhi_{{ ep }}({{ m }}a, {{ m }}b);
{%- else %}
    pairs[0] = ({{ c }})vzip1q_{{ u }}(({{ neon }})a, ({{ neon }})b);
    pairs[1] = ({{ c }})vzip2q_{{ u }}(({{ neon }})a, ({{ neon }})b);
{%- endif %}
}
{{ c.piece("unzip", "") }}
{{ inline }} void {{ c }}_unzip({{ c }} *a, {{ c }} *b, const {{ c }} *pairs) {
{%- if isa.is_x86() %}{{ c.needs("shuffle repeat") }}
    static const uint8_t even_first[16] = {% if p == 3 -%}
    {0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15}{% else %}{0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15}{% endif %};
    {{ c }} first = {{ c }}_shuffle(pairs[0], {{ c }}_repeat(even_first));
    {{ c }} second = {{ c }}_shuffle(pairs[1], {{ c }}_repeat(even_first));
    *a = ({{ c }}){{ mm }}_unpacklo_epi64({{ m }}first, {{ m }}second);
    *b = ({{ c }}){{ mm }}_unpackhi_epi64({{ m }}first, {{ m }}second);
{%- else %}
    *a = ({{ c }})vuzp1q_{{ u }}(({{ neon }})pairs[0], ({{ neon }})pairs[1]);
    *b = ({{ c }})vuzp2q_{{ u }}(({{ neon }})pairs[0], ({{ neon }})pairs[1]);
{%- endif %}
}
{% if p != 3 %}
{{ c.piece("widen", "") }}
/* In each part, the bytes of one vector as the lanes of two. */
{{ inline }} void {{ c }}_widen({{ c }} *wide, {{ c }} bytes) {
{%- if isa.is_x86() %}
    wide[0] = ({{ c }}){{ mm }}_unpacklo_epi8({{ m }}bytes, {{ mm }}_setzero_si{{ isa.bits() }}());
    wide[1] = ({{ c }}){{ mm }}_unpackhi_epi8({{ m }}bytes, {{ mm }}_setzero_si{{ isa.bits() }}());
{%- else %}
    wide[0] = ({{ c }})vmovl_u8(vget_low_u8((uint8x16_t)bytes));
    wide[1] = ({{ c }})vmovl_high_u8((uint8x16_t)bytes);
{%- endif %}
}
{{ c.piece("narrow", "") }}
{{ inline }} {{ c }} {{ c }}_narrow(const {{ c }} *wide) { return ({{ c }})
{%- if isa.is_x86() %}{{ mm }}_packus_epi16({{ m }}wide[0], {{ m }}wide[1]){% else %}vuzp1q_u8((uint8x16_t)wide[0], (uint8x16_t)wide[1]){% endif %}; }
{% endif %}
