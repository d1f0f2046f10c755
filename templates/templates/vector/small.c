{%- let c = f.under(format!("{}_column", self.isa)) %}
{%- let target = crate::Unit::Vectors(*isa).target() %}
{%- let inline = format!("INLINE {target}").trim_end().to_owned() %}
{%- let linkage = self.linkage() %}
{%- let lanes = self.lanes() %}
{%- let (low, result) = self.place_of_product() %}
{%- if isa.is_x86() %}{{ f.always("") }}
#define {{ isa.macro_name() }} __attribute__((target("{{ isa.features()|join(",") }}")))
{% endif %}{{ f.always("") }}
/* {{ lanes }} elements of F_q side by side, with a column for each coefficient. Between operations a lane is
 * reduced: {% if p == 3 %}it is -1, 0 or 1, so that a product only changes a sign{% else %}it is below p{% endif %}. */
typedef uint{{ self.lane_bits() }}_t {{ c }} __attribute__((vector_size({{ isa.bits() / 8 }})));
typedef struct { {{ c }} coefficient[{{ k }}]; } {{ f }};
{% include "vector/small_columns.c" %}
{% include "vector/small_sums.c" %}
{{ c.piece("constant", "splat") }}
{{ inline }} {{ c }} {{ c }}_constant(fp c) { return
{%- if p == 3 %}{{ c.needs("residues") }} {{ c }}_residues({{ c }}_splat(c)){% else %} {{ c }}_splat(c){% endif %}; }
{{ f.piece("constant", "") }}{{ c.needs("constant") }}
{{ linkage }} void {{ f }}_constant({{ f }} *r, const fq *c) {
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = {{ c }}_constant(c->coefficient[i]);
}
{{ f.piece("combine", "sum add_multiple reduced") }}
/* r = x*a + y*b, for constants below p. */
{{ inline }} void {{ f }}_combine({{ f }} *r, uint32_t x, const {{ f }} *a, uint32_t y, const {{ f }} *b) {
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {
        {{ f }}_sum sum = { {0}, 0 };
        {{ f }}_add_multiple(&sum, a->coefficient[i], x);
        {{ f }}_add_multiple(&sum, b->coefficient[i], y);
        r->coefficient[i] = {{ f }}_reduced(&sum);
    }
}
{{ f.piece("add", "combine") }}
{{ linkage }} void {{ f }}_add({{ f }} *r, const {{ f }} *a, const {{ f }} *b) { {{ f }}_combine(r, 1, a, 1, b); }
{{ f.piece("sub", "combine") }}
{{ linkage }} void {{ f }}_sub({{ f }} *r, const {{ f }} *a, const {{ f }} *b) { {{ f }}_combine(r, 1, a, PRIME - 1, b); }
{{ f.piece("neg", "combine") }}
{{ linkage }} void {{ f }}_neg({{ f }} *r, const {{ f }} *a) { {{ f }}_combine(r, 0, a, PRIME - 1, a); }
{{ f.piece("convolve", "sum add_product") }}
/* Adds the terms of one degree in a*b, of which a gives at most the first `length` coefficients. */
{{ inline }} void {{ f }}_convolve({{ f }}_sum *sum, int degree, const {{ f }} *a, const {{ f }} *b, int length) {
{%- if self.is_unrolled() %}
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {
        if (i < length && i <= degree && degree - i < {{ k }}) {{ f }}_add_product(sum, a->coefficient[i], b->coefficient[degree - i]);
    }
{%- else %}
    int end = length <= degree ? length : degree + 1;
    for (int i = degree < {{ k }} ? 0 : degree - {{ k - 1 }}; i < end; i++) {{ f }}_add_product(sum, a->coefficient[i], b->coefficient[degree - i]);
{%- endif %}
}
{{ f.piece("settle", "sum add_multiple reduced TAIL") }}
/* A product runs from the top degree down. Each coefficient takes in the multiples of the `high` ones,
 * of degree {{ k }} and up, before its reduction. It is then written, since no lower degree reads its place. */
{{ inline }} void {{ f }}_settle({{ f }} *r, {{ f }} *high, {{ f }}_sum *sum, int degree) {
    {{ self.unroll() }}for (int j = 0; j < {{ terms }}; j++) {
        int i = degree - TAIL_DEGREES[j];
        if (i >= 0 && i < {{ k - 1 }}) {{ f }}_add_multiple(sum, high->coefficient[i], TAIL[j]);
    }
    (degree < {{ k }} ? r : high)->coefficient[degree < {{ k }} ? degree : degree - {{ k }}] = {{ f }}_reduced(sum);
}
{{ f.piece("mul", "sum convolve settle") }}
{{ linkage }} void {{ f }}_mul({{ f }} *r, const {{ f }} *a, const {{ f }} *b) {
    {{ f }} high{{ low }};
    {{ self.unroll() }}for (int degree = {{ 2 * k - 2 }}; degree >= 0; degree--) {
        {{ f }}_sum sum = { {0}, 0 };
        {{ f }}_convolve(&sum, degree, a, b, {{ k }});
        {{ f }}_settle({{ result }}, &high, &sum, degree);
    }
{%- if self.has_masks() %}
    *r = low;
{%- endif %}
}
{{ f.piece("square", "sum combine convolve add_product settle") }}
{{ linkage }} void {{ f }}_square({{ f }} *r, const {{ f }} *a) {
    {{ f }} high{{ low }}, doubled;
    {{ f }}_combine(&doubled, 2, a, 0, a);
    {{ self.unroll() }}for (int degree = {{ 2 * k - 2 }}; degree >= 0; degree--) {
        {{ f }}_sum sum = { {0}, 0 };
        {{ f }}_convolve(&sum, degree, a, &doubled, (degree + 1) >> 1);
        if ((degree & 1) == 0) {{ f }}_add_product(&sum, a->coefficient[degree >> 1], a->coefficient[degree >> 1]);
        {{ f }}_settle({{ result }}, &high, &sum, degree);
    }
{%- if self.has_masks() %}
    *r = low;
{%- endif %}
}
{{ f.piece("dot", "sum convolve settle") }}
/* r = a*b + c*d */
{{ linkage }} void {{ f }}_dot({{ f }} *r, const {{ f }} *a, const {{ f }} *b, const {{ f }} *c, const {{ f }} *d) {
    {{ f }} high{{ low }};
    {{ self.unroll() }}for (int degree = {{ 2 * k - 2 }}; degree >= 0; degree--) {
        {{ f }}_sum sum = { {0}, 0 };
        {{ f }}_convolve(&sum, degree, a, b, {{ k }});
        {{ f }}_convolve(&sum, degree, c, d, {{ k }});
        {{ f }}_settle({{ result }}, &high, &sum, degree);
    }
{%- if self.has_masks() %}
    *r = low;
{%- endif %}
}
{{ f.piece("linear", "sum reduced") }}
/* The map that takes t^i to row i. */
{{ inline }} void {{ f }}_linear({{ f }} *r, const {{ f }} *a, const fp (*rows)[{{ k }}]) {
    const {{ f }} x = *a;
    {{ self.unroll() }}for (int degree = 0; degree < {{ k }}; degree++) {
        {{ f }}_sum sum = { {0}, 0 };
{%- if self.is_unrolled() %}{{ f.needs("add_multiple") }}
        {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {{ f }}_add_multiple(&sum, x.coefficient[i], rows[i][degree]);
{%- else %}{{ f.needs("add_product") }}{{ c.needs("constant") }}
        for (int i = 0; i < {{ k }}; i++) {{ f }}_add_product(&sum, x.coefficient[i], {{ c }}_constant(rows[i][degree]));
{%- endif %}
        r->coefficient[degree] = {{ f }}_reduced(&sum);
    }
}
{% for name in frobenius %}{% let matrix = name.to_ascii_uppercase() %}
{{ f.piece(name, format!("linear {matrix}")) }}
{{ linkage }} void {{ f }}_{{ name }}({{ f }} *r, const {{ f }} *a) { {{ f }}_linear(r, a, {{ matrix }}); }
{% endfor %}
{{ f.piece("if_zero", "") }}
/* r = b if a is 0, else c. */
{{ linkage }} void {{ f }}_if_zero({{ f }} *r, const {{ f }} *a, const {{ f }} *b, const {{ f }} *c) {
    {{ c }} any = a->coefficient[0];
    {{ self.unroll() }}for (int i = 1; i < {{ k }}; i++) any |= a->coefficient[i];
    {{ c }} zero = ({{ c }})(any == 0);
    {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = (b->coefficient[i] & zero) | (c->coefficient[i] & ~zero);
}
{% include "vector/small_memory.c" %}
