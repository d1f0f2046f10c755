{{ function }}_add({{ element }} *out, const {{ element }} *a, const {{ element }} *b) {
    {{ self.call("add", "out->c0", ["a->c0", "b->c0"].as_slice()) }};
    {{ self.call("add", "out->c1", ["a->c1", "b->c1"].as_slice()) }};
}

{{ function }}_sub({{ element }} *out, const {{ element }} *a, const {{ element }} *b) {
    {{ self.call("sub", "out->c0", ["a->c0", "b->c0"].as_slice()) }};
    {{ self.call("sub", "out->c1", ["a->c1", "b->c1"].as_slice()) }};
}

{{ function }}_neg({{ element }} *out, const {{ element }} *a) {
    {{ self.call("neg", "out->c0", ["a->c0"].as_slice()) }};
    {{ self.call("neg", "out->c1", ["a->c1"].as_slice()) }};
}

{% if let Some(nonresidue) = nonresidue %}
/* d, which is u^2. */
static const fq NONRESIDUE = {{ nonresidue }};
{% endif %}

{{ function }}_mul({{ element }} *out, const {{ element }} *a, const {{ element }} *b) {
    fq d_b1, c0;
{%- if nonresidue.is_some() %}
    {{ self.call("mul", "d_b1", ["b->c1", "NONRESIDUE"].as_slice()) }};
{%- else %}
    {{ self.call("neg", "d_b1", ["b->c1"].as_slice()) }}; /* d = u^2 = -1 */
{%- endif %}
    {{ self.call("dot", "c0", ["a->c0", "b->c0", "a->c1", "d_b1"].as_slice()) }};
    {{ self.call("dot", "out->c1", ["a->c0", "b->c1", "a->c1", "b->c0"].as_slice()) }};
    out->c0 = c0;
}

{{ function }}_scale({{ element }} *out, const {{ element }} *a, const {{ base }} *factor) {
    {{ self.call("mul", "out->c0", ["a->c0", "factor->value"].as_slice()) }};
    {{ self.call("mul", "out->c1", ["a->c1", "factor->value"].as_slice()) }};
}
