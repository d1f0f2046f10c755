{%- let inline = format!("INLINE {}", Unit::Vectors(self.isa).target()) -%}
{%- let bits = isa.bits() %}{% let mm = format!("_mm{}", self.isa.bits()) -%}
{{ f.always("") }}
{% if isa.is_x86() -%}
#define {{ isa.macro_name() }} __attribute__((target("{{ isa.features()|join(",") }}")))

{% endif -%}
/* {{ bits / 8 }} residues, each in [0, p], so that no correction has anything to do. Any function of one is a
 * shuffle of a register that holds its table, and so reads no memory by an element. */
typedef {% if isa.is_x86() %}__m{{ bits }}i{% else %}uint8x16_t{% endif %} {{ f }};
{{ f.piece("bytes", "") }}
{{ inline }}{{ f }} {{ f }}_bytes(int byte) { return {% if isa.is_x86() %}{{ mm }}_set1_epi8((char)byte){% else %}vdupq_n_u8((uint8_t)byte){% endif %}; }
{% for (name, x86, neon) in [("plus", "add_epi8", "add"), ("minus", "sub_epi8", "sub"), ("least", "min_epu8", "min")] %}
{{ f.piece(name, "") }}
{{ inline }}{{ f }} {{ f }}_{{ name }}({{ f }} a, {{ f }} b) { return {% if isa.is_x86() %}{{ mm }}_{{ x86 }}{% else %}v{{ neon }}q_u8{% endif %}(a, b); }
{% endfor %}
{{ f.piece("look_up", "") }}
/* For indices below 16. */
{{ inline }}{{ f }} {{ f }}_look_up(const uint8_t *table, {{ f }} indices) {
{%- if isa.is_x86() %}
    __m128i entries = _mm_loadu_si128((const __m128i *)(const void *)table);
    return {{ mm }}_shuffle_epi8({% if bits == 256 %}_mm256_broadcastsi128_si256{% else %}_mm512_broadcast_i32x4{% endif %}(entries), indices);
{%- else %}
    return vqtbl1q_u8(vld1q_u8(table), indices);
{%- endif %}
}
{{ f.piece("reduce", "least minus bytes") }}
/* From [0, 2*modulus] to [0, modulus], and to 0 from the modulus itself. */
{{ inline }}{{ f }} {{ f }}_reduce({{ f }} a, int modulus) { return {{ f }}_least(a, {{ f }}_minus(a, {{ f }}_bytes(modulus))); }
{{ f.piece("constant", "bytes") }}
{{ inline }}{{ f }} {{ f }}_constant(fq c) { return {{ f }}_bytes(c < 0 ? c + PRIME : c); }
{% for name in ["lift", "lower"] %}
{{ f.piece(name, "") }}
{{ inline }}{{ f }} {{ f }}_{{ name }}({{ f }} a) { return a; }
{% endfor %}
{% for name in ["add", "add_stored"] %}
{{ f.piece(name, "reduce plus") }}
{{ inline }}{{ f }} {{ f }}_{{ name }}({{ f }} a, {{ f }} b) { return {{ f }}_reduce({{ f }}_plus(a, b), PRIME); }
{% endfor %}
{{ f.piece("sub", "least plus minus bytes") }}
{{ inline }}{{ f }} {{ f }}_sub({{ f }} a, {{ f }} b) { return {{ f }}_least({{ f }}_minus(a, b), {{ f }}_plus({{ f }}_minus(a, b), {{ f }}_bytes(PRIME))); }
{{ f.piece("neg", "minus bytes") }}
{{ inline }}{{ f }} {{ f }}_neg({{ f }} a) { return {{ f }}_minus({{ f }}_bytes(PRIME), a); }
{{ f.piece("mul", "look_up plus least bytes") }}
/* The logarithm of 0 is so large that a sum with it always comes to the last power, which is 0. */
{{ inline }}{{ f }} {{ f }}_mul({{ f }} a, {{ f }} b) {
    static const uint8_t logarithms[16] = { {{- tables.logarithms|join(", ") -}} };
    static const uint8_t powers[16] = { {{- tables.powers|join(", ") -}} };
    {{ f }} sum = {{ f }}_plus({{ f }}_look_up(logarithms, a), {{ f }}_look_up(logarithms, b));
{%- if !tables.has_every_sum %}{{ f.needs("reduce") }}
    sum = {{ f }}_reduce(sum, PRIME - 1);
{%- endif %}
    return {{ f }}_look_up(powers, {{ f }}_least(sum, {{ f }}_bytes(15)));
}
{{ f.piece("square", "look_up") }}
{{ inline }}{{ f }} {{ f }}_square({{ f }} a) {
    static const uint8_t squares[16] = { {{- tables.squares|join(", ") -}} };
    return {{ f }}_look_up(squares, a);
}
{{ f.piece("dot", "add mul") }}
{{ inline }}{{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) { return {{ f }}_add({{ f }}_mul(a, b), {{ f }}_mul(c, d)); }
{{ f.piece("mul_light", "mul") }}
{{ inline }}{{ f }} {{ f }}_mul_light({{ f }} a, {{ f }} b) { return {{ f }}_mul(a, b); }
{{ f.piece("square_light", "square") }}
{{ inline }}{{ f }} {{ f }}_square_light({{ f }} a) { return {{ f }}_square(a); }
{{ f.piece("if_zero", "reduce") }}
{{ inline }}{{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) {
    {{ f }} test = {{ f }}_reduce(a, PRIME);
{%- if bits == 128 %}
    return vbslq_u8(vceqzq_u8(test), b, c);
{%- else if bits == 256 %}
    return _mm256_blendv_epi8(c, b, _mm256_cmpeq_epi8(test, _mm256_setzero_si256()));
{%- else %}
    return _mm512_mask_blend_epi8(_mm512_test_epi8_mask(test, test), b, c);
{%- endif %}
}
{% if isa.is_x86() %}
{% include "vector/x86_bytes.c" %}
{{ f.piece("load", "read") }}
{{ inline }}void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) {
    const long long evens = 0x0e0c0a0806040200, odds = 0x0f0d0b0907050301;
    const {{ f }} order = {% if bits == 256 %}_mm256_set_epi64x{% else %}_mm512_set4_epi64{% endif %}(odds, evens, odds, evens);
    {{ f }} first = {{ mm }}_shuffle_epi8({{ f }}_read(xs, 2 * len, 0), order);
    {{ f }} second = {{ mm }}_shuffle_epi8({{ f }}_read(xs, 2 * len, {{ bits / 8 }}), order);
    *a = {{ mm }}_unpacklo_epi64(first, second);
    *b = {{ mm }}_unpackhi_epi64(first, second);
}
{{ f.piece("store", "write") }}
{{ inline }}void {{ f }}_store(element *xs, size_t len, {{ f }} a, {{ f }} b) {
    {{ f }}_write(xs, 2 * len, 0, {{ mm }}_unpacklo_epi8(a, b));
    {{ f }}_write(xs, 2 * len, {{ bits / 8 }}, {{ mm }}_unpackhi_epi8(a, b));
}
{% else %}
{{ f.piece("load", "") }}
/* Of `len` elements, from 1 to 16. The other lanes repeat the first. */
INLINE void neon_load(neon *a, neon *b, const element *xs, size_t len) {
    element padded[16];
    for (size_t i = 0; len < 16 && i < 16; i++) padded[i] = xs[i < len ? i : 0];
    uint8x16x2_t pair = vld2q_u8((const uint8_t *)(len < 16 ? padded : xs));
    *a = pair.val[0];
    *b = pair.val[1];
}
{{ f.piece("store", "") }}
INLINE void neon_store(element *xs, size_t len, neon a, neon b) {
    element padded[16];
    uint8x16x2_t pair = { {a, b} };
    vst2q_u8((uint8_t *)(len < 16 ? padded : xs), pair);
    for (size_t i = 0; len < 16 && i < len; i++) xs[i] = padded[i];
}
{% endif %}
{{ f.piece("load_slice", "") }}
{{ inline }}{{ f }} {{ f }}_load_slice(const void *words) { return {% if isa.is_x86() %}{{ mm }}_loadu_si{{ bits }}((const {{ f }} *)words){% else %}vld1q_u8((const uint8_t *)words){% endif %}; }
{{ f.piece("store_slice", "") }}
{{ inline }}void {{ f }}_store_slice(void *words, {{ f }} a) { {% if isa.is_x86() %}{{ mm }}_storeu_si{{ bits }}(({{ f }} *)words, a){% else %}vst1q_u8((uint8_t *)words, a){% endif %}; }
