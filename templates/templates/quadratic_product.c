{#- The statements of *out = *a * *b in F_{q^2}. -#}
    {{ quadratic.stored }} d_b1, c0;
{%- if let Some(nonresidue) = quadratic.nonresidue %}
    static const fq d = {{ nonresidue }}; /* u^2 */
    {{ quadratic.call("mul", "d_b1", ["b->c1", "d"].as_slice()) }};
{%- else %}
    {{ quadratic.call("neg", "d_b1", ["b->c1"].as_slice()) }}; /* d = u^2 = -1 */
{%- endif %}
    {{ quadratic.call("dot", "c0", ["a->c0", "b->c0", "a->c1", "d_b1"].as_slice()) }};
    {{ quadratic.call("dot", "out->c1", ["a->c0", "b->c1", "a->c1", "b->c0"].as_slice()) }};
    out->c0 = c0;
