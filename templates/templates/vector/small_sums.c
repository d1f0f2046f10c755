{#- Sums of products of columns `c`, modulo p. -#}
{% if p == 3 -%}
{{ c.piece("residues", "shuffle repeat") }}
/* Of lanes below 16. */
{{ inline }} {{ c }} {{ c }}_residues({{ c }} a) {
    static const uint8_t residues[16] = {0, 1, 255, 0, 1, 255, 0, 1, 255, 0, 1, 255, 0, 1, 255, 0};
    return {{ c }}_shuffle({{ c }}_repeat(residues), a);
}
{{ c.piece("reduce", "splat min residues") }}
/* For lanes of a magnitude up to `bound`, which is at most 120. A multiple of 3 brings them to
 * [0, 2*offset]. Each step halves that range: below the offset a difference wraps, and is the greater. */
{{ inline }} {{ c }} {{ c }}_reduce({{ c }} a, uint32_t bound) {
    uint32_t offset = bound <= 6 ? 6 : bound <= 15 ? 15 : bound <= 30 ? 30 : bound <= 60 ? 60 : 120;
    if (bound <= 1) return a;
    a += {{ c }}_splat(offset);
{%- for offset in self.offsets() %}
    if (offset >= {{ offset }}) a = {{ c }}_min(a, a - {{ offset }});
{%- endfor %}
    return {{ c }}_residues(a);
}
{%- else -%}
{{ c.piece("reduce", "splat min multiply multiply_high") }}{% let reciprocal = 65536u32.div_ceil(*p) %}
/* For lanes up to `bound`. 2^16/p, rounded up, is {{ reciprocal }} = (2^16 + {{ reciprocal * p - 65536 }})/p. */
{{ inline }} {{ c }} {{ c }}_reduce({{ c }} a, uint32_t bound) {
    const {{ c }} p = {{ c }}_splat(PRIME);
    if (bound < PRIME) return a;
    if (bound >= 2 * PRIME) {
        /* For a lane x with the residue r, this low product is (2^16*r + {{ reciprocal * p - 65536 }}*x)/p. */
        if (bound * {{ reciprocal * p - 65536 }} < 65536) return {{ c }}_multiply_high({{ c }}_multiply(a, {{ c }}_splat({{ reciprocal }})), p);
        /* Barrett's quotient is at most one too small. */
        a -= {{ c }}_multiply({{ c }}_multiply_high(a, {{ c }}_splat({{ reciprocal - 1 }})), p);
    }
    return {{ c }}_min(a, a - p); /* below p the difference wraps, and is the greater */
}
{%- endif %}
{{ f.piece("sum", "") }}
/* The bound is on the magnitude of the lanes. It depends on no element, and in unrolled code is a constant. */
typedef struct { {{ c }} lanes; uint32_t bound; } {{ f }}_sum;
{{ f.piece("reduced", "sum") }}{{ c.needs("reduce") }}
{{ inline }} {{ c }} {{ f }}_reduced(const {{ f }}_sum *sum) { return {{ c }}_reduce(sum->lanes, sum->bound); }
{{ f.piece("make_room", "sum") }}
{{ inline }} void {{ f }}_make_room({{ f }}_sum *sum, uint32_t term) {
{%- if self.may_overflow() %}{{ f.needs("reduced") }}
    if (sum->bound + term > {{ self.capacity() }}) {
        sum->lanes = {{ f }}_reduced(sum);
        sum->bound = {{ self.largest() }};
    }
    sum->bound += term;
{%- else %}
    sum->bound += term; /* no sum in this field exceeds {{ self.capacity() }} */
{%- endif %}
}
{{ f.piece("add_product", "sum make_room") }}
/* Of reduced columns. */
{{ inline }} void {{ f }}_add_product({{ f }}_sum *sum, {{ c }} a, {{ c }} b) {
    {{ f }}_make_room(sum, {{ self.largest() * self.largest() }});
{%- if p == 3 %}{{ c.needs("add_signed") }}
    sum->lanes = {{ c }}_add_signed(sum->lanes, a, b);
{%- else %}{{ c.needs("multiply") }}
    sum->lanes += {{ c }}_multiply(a, b);
{%- endif %}
}
{{ f.piece("add_multiple", "sum make_room") }}
/* Of a reduced column, by a constant below p. */
{{ inline }} void {{ f }}_add_multiple({{ f }}_sum *sum, {{ c }} a, uint32_t constant) {
{%- if p == 3 %}
    {{ f }}_make_room(sum, constant != 0);
    if (constant == 1) sum->lanes += a;
    if (constant == 2) sum->lanes -= a;
{%- else %}{{ c.needs("multiply splat") }}
    const uint32_t missing = PRIME - constant;
    const {{ c }} negative = {{ c }}_splat(PRIME) - a;
    {{ f }}_make_room(sum, missing <= 2 ? missing * PRIME : constant * (PRIME - 1));
    if (constant == 1) sum->lanes += a;
    if (constant == 2) sum->lanes += a + a;
    if (missing == 1) sum->lanes += negative;
    if (missing == 2) sum->lanes += negative + negative;
    if (constant > 2 && missing > 2) sum->lanes += {{ c }}_multiply(a, {{ c }}_splat(constant));
{%- endif %}
}
