{{ f.piece("read", "") }}
/* One state is held in quads, each of four consecutive words in the first lanes of a vector. Where a
 * `len` is 2, only so many words are left, and the others read as 0. */
INLINE {{ target }}{{ q }} {{ f }}_read(const fq *words, int len) {
{%- if isa.is_x86() %}
    long long quad = 0;
    __builtin_memcpy(&quad, words, len == 2 ? 4 : 8);
    return _mm256_set1_epi64x(quad);
{%- else if let Isa::Simd128 = isa %}
    return len == 2 ? wasm_v128_load32_zero(words) : wasm_v128_load64_splat(words);
{%- else %}
    int16x4_t quad = len == 2 ? vld1_lane_s16(words + 1, vld1_lane_s16(words, vdup_n_s16(0), 0), 1) : vld1_s16(words);
    return vreinterpretq_u16_s16(vcombine_s16(quad, quad));
{%- endif %}
}
{{ f.piece("write", "") }}
INLINE {{ target }}void {{ f }}_write(fq *words, int len, {{ q }} quad) {
{%- if isa.is_x86() %}
    const long long first = _mm256_extract_epi64(quad, 0);
    __builtin_memcpy(words, &first, len == 2 ? 4 : 8);
{%- else if let Isa::Simd128 = isa %}
    if (len == 2) wasm_v128_store32_lane(words, quad, 0);
    else wasm_v128_store64_lane(words, quad, 0);
{%- else %}
    int16x4_t first = vreinterpret_s16_u16(vget_low_u16(quad));
    if (len != 2) vst1_s16(words, first);
    words[0] = vget_lane_s16(first, 0);
    words[1] = vget_lane_s16(first, 1);
{%- endif %}
}
{{ f.piece("join", "") }}
/* Two quads in a row. */
INLINE {{ target }}{{ q }} {{ f }}_join({{ q }} a, {{ q }} b) { return {% if isa.is_x86() %}_mm256_unpacklo_epi64(a, b){% else if let Isa::Simd128 = isa %}wasm_i64x2_shuffle(a, b, 0, 2){% else %}vcombine_u16(vget_low_u16(a), vget_low_u16(b)){% endif %}; }
{{ f.piece("turn", "join") }}
/* The four words from each place of a quad on, if `next` follows it. */
INLINE {{ target }}void {{ f }}_turn({{ q }} *turns, {{ q }} quad, {{ q }} next) {
    {{ q }} both = {{ f }}_join(quad, next);
    turns[0] = quad;
{%- for place in 1..4 %}
    turns[{{ place }}] = {% if isa.is_x86() %}_mm256_srli_si256(both, {{ 2 * place }}){% else if let Isa::Simd128 = isa %}wasm_i16x8_shuffle(both, both{% for lane in 0..8 %}, {{ (place + lane) % 8 }}{% endfor %}){% else %}vextq_u16(both, both, {{ place }}){% endif %};
{%- endfor %}
}
{{ f.piece("unzip", "join") }}
/* The first words and the second words of up to four pairs, in the even lanes. */
INLINE {{ target }}void {{ f }}_unzip({{ q }} *pairs, const {{ q }} *x, int len) {
    pairs[0] = len > 4 ? {{ f }}_join(x[0], x[1]) : x[0];
    pairs[1] = {% if isa.is_x86() %}_mm256_srli_epi32(pairs[0], 16){% else if let Isa::Simd128 = isa %}wasm_u32x4_shr(pairs[0], 16){% else %}vrev32q_u16(pairs[0]){% endif %};
}
{{ f.piece("zip", "") }}
INLINE {{ target }}void {{ f }}_zip({{ q }} *x, int len, const {{ q }} *pairs) {
{%- if isa.is_x86() %}
    avx2 words = _mm256_blend_epi16(pairs[0], _mm256_slli_epi32(pairs[1], 16), 0xaa);
    x[0] = len == 2 ? _mm256_blend_epi32(x[0], words, 0x01) : words;
    if (len > 4) x[1] = _mm256_unpackhi_epi64(words, words);
{%- else if let Isa::Simd128 = isa %}
    simd128 words = wasm_i16x8_shuffle(pairs[0], wasm_i32x4_shl(pairs[1], 16), 0, 9, 2, 11, 4, 13, 6, 15);
    x[0] = len == 2 ? wasm_i32x4_shuffle(words, x[0], 0, 5, 6, 7) : words;
    if (len > 4) x[1] = wasm_i64x2_shuffle(words, words, 1, 1);
{%- else %}
    neon words = vtrn1q_u16(pairs[0], pairs[1]);
    x[0] = len == 2 ? vcopyq_laneq_u16(vcopyq_laneq_u16(x[0], 0, words, 0), 1, words, 1) : words;
    if (len > 4) x[1] = vextq_u16(words, words, 4);
{%- endif %}
}
{{ f.piece("by_table", "read write UNROLL") }}{{ q.needs("constant wide_constant accumulate of_sum") }}
INLINE {{ target }}void {{ f }}_by_table({{ q }} *x, const fq (*columns)[WIDTH]) {
    {{ q }}_wide sums[{{ quads }}];
    fq words[WIDTH];
    {{ each }} {{ f }}_write(words + 4 * i, WIDTH - 4 * i, x[i]);
    {{ each }} sums[i] = {{ q }}_wide_constant(PRIME * 0x8000);
    for (int j = 0; j < WIDTH; j += 2) {
        {{ q }} a = {{ q }}_constant(words[j]), b = {{ q }}_constant(words[j + 1]);
        {{ each }} {
            {{ q }} left = {{ f }}_read(columns[j] + 4 * i, WIDTH - 4 * i);
            {{ q }} right = {{ f }}_read(columns[j + 1] + 4 * i, WIDTH - 4 * i);
            sums[i] = {{ q }}_accumulate(sums[i], left, a, right, b);
        }
    }
    {{ each }} x[i] = {{ q }}_of_sum(sums[i]);
}
