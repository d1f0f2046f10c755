{{ f.piece("read", "") }}
/* One state is held in quads, each of four consecutive words. Where a `len` is 2, only so many words
 * are left. */
INLINE neon neon_quads_read(const void *words, int len) {
    return len == 2 ? vcombine_s32(vld1_s32((const int32_t *)words), vdup_n_s32(0)) : vld1q_s32((const int32_t *)words);
}
{{ f.piece("write", "") }}
INLINE void neon_quads_write(void *words, int len, neon quad) {
    if (len == 2) vst1_s32((int32_t *)words, vget_low_s32(quad));
    else vst1q_s32((int32_t *)words, quad);
}
{{ f.piece("turn", "") }}
/* The four words from each place of a quad on, if `next` follows it. */
INLINE void neon_quads_turn(neon *turns, neon quad, neon next) {
    turns[0] = quad;
{%- for place in 1..4 %}
    turns[{{ place }}] = vextq_s32(quad, next, {{ place }});
{%- endfor %}
}
{{ f.piece("unzip", "") }}
/* The first words and the second words of up to four pairs. */
INLINE void neon_quads_unzip(neon *pairs, const neon *x, int len) {
    pairs[0] = vuzp1q_s32(x[0], x[len > 4]);
    pairs[1] = vuzp2q_s32(x[0], x[len > 4]);
}
{{ f.piece("zip", "") }}
INLINE void neon_quads_zip(neon *x, int len, const neon *pairs) {
    neon words = vzip1q_s32(pairs[0], pairs[1]);
    x[0] = len == 2 ? vcombine_s32(vget_low_s32(words), vget_high_s32(x[0])) : words;
    if (len > 4) x[1] = vzip2q_s32(pairs[0], pairs[1]);
}
{% include "rounds/quads_by_table.c" %}
