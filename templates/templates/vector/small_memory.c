{#- Between elements and columns `c`. A part of a vector takes `records` elements. -#}
{%- let records = 128 / self.lane_bits() %}{% let riffles = records.ilog2() %}{% let stride = 2 * k * records -%}
{{ f.piece("riffle", "") }}{{ c.needs("zip") }}
/* Shuffles the n lanes of {{ 2 * k }} vectors like a deck of cards, in each part alone: the one at place x goes to
 * 2x modulo n - 1. A part has {{ records }} elements, so {{ riffles }} riffles take coefficient i of element j from {{ 2 * k }}j + i
 * to {{ records }}i + j, which is a transposition. */
{{ inline }} void {{ f }}_riffle({{ c }} *riffled, const {{ c }} *deck) {
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {{ c }}_zip(riffled + 2 * i, deck[i], deck[{{ k }} + i]);
}
{{ f.piece("unriffle", "") }}{{ c.needs("unzip") }}
{{ inline }} void {{ f }}_unriffle({{ c }} *deck, const {{ c }} *riffled) {
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {{ c }}_unzip(deck + i, deck + {{ k }} + i, riffled + 2 * i);
}
{{ f.piece("load", "riffle") }}{{ c.needs("read") }}
{{ linkage }} void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) {
    const uint8_t *bytes = (const uint8_t *)xs;
    uint8_t padded[{{ lanes }} * sizeof *xs];
    {{ c }} deck[2][{{ 2 * k }}];
    if (len < {{ lanes }}) {
        __builtin_memset(padded, 0, sizeof padded);
        __builtin_memcpy(padded, xs, len * sizeof *xs);
        bytes = padded;
    }
{%- if p == 3 %}{{ c.needs("residues") }}
    {{ self.unroll() }}for (int i = 0; i < {{ 2 * k }}; i++) deck[0][i] = {{ c }}_residues({{ c }}_read(bytes + 16 * i, {{ stride }}));
{%- else %}{{ c.needs("widen") }}
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {{ c }}_widen(deck[0] + 2 * i, {{ c }}_read(bytes + 16 * i, {{ stride }}));
{%- endif %}
{%- for riffle in 0..riffles %}
    {{ f }}_riffle(deck[{{ (riffle + 1) % 2 }}], deck[{{ riffle % 2 }}]);
{%- endfor %}
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {
        a->coefficient[i] = deck[{{ riffles % 2 }}][i];
        b->coefficient[i] = deck[{{ riffles % 2 }}][{{ k }} + i];
    }
}
{{ f.piece("store", "unriffle") }}{{ c.needs("write") }}
{{ linkage }} void {{ f }}_store(element *xs, size_t len, const {{ f }} *a, const {{ f }} *b) {
    uint8_t padded[{{ lanes }} * sizeof *xs], *bytes = len < {{ lanes }} ? padded : (uint8_t *)xs;
    {{ c }} deck[2][{{ 2 * k }}];
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {
        deck[{{ riffles % 2 }}][i] = a->coefficient[i];
        deck[{{ riffles % 2 }}][{{ k }} + i] = b->coefficient[i];
    }
{%- for riffle in (0..riffles).rev() %}
    {{ f }}_unriffle(deck[{{ riffle % 2 }}], deck[{{ (riffle + 1) % 2 }}]);
{%- endfor %}
{%- if p == 3 %}{{ c.needs("min splat") }}
    /* Read as unsigned, -1 is above 2. */
    {{ self.unroll() }}for (int i = 0; i < {{ 2 * k }}; i++) {{ c }}_write(bytes + 16 * i, {{ stride }}, {{ c }}_min(deck[0][i], {{ c }}_splat(2)));
{%- else %}{{ c.needs("narrow") }}
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {{ c }}_write(bytes + 16 * i, {{ stride }}, {{ c }}_narrow(deck[0] + 2 * i));
{%- endif %}
    if (len < {{ lanes }}) __builtin_memcpy(xs, padded, len * sizeof *xs);
}
{{ f.always("") }}
/* Loads and stores take an element to be its coefficients alone. */
typedef char {{ f }}_has_no_padding[sizeof(element) == {{ 2 * k }} ? 1 : -1];
