{{ f.piece("constant", "") }}
{% if let Passing::Value = passing -%}
INLINE fq fq_constant(fq c) { return c; }
{%- else -%}
INLINE void fq_constant(fq *r, const fq *c) { *r = *c; }
{%- endif %}
{{ f.piece("load", "") }}
/* A vector is one element here, so `len` is 1. */
INLINE void fq_load(fq *a, fq *b, const element *xs, size_t len) {
    (void)len;
    *a = xs->c0;
    *b = xs->c1;
}
{{ f.piece("store", "") }}
INLINE void fq_store(element *xs, size_t len, {{ passing.parameter("fq", "a") }}, {{ passing.parameter("fq", "b") }}) {
    (void)len;
    xs->c0 = {{ stored.cast() }}{{ passing.object("a") }};
    xs->c1 = {{ stored.cast() }}{{ passing.object("b") }};
}
