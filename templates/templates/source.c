{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{% include "opening.c" %}

{% if !isas.is_empty() %}{% include "vector/features.c" %}{% endif %}

{% include "words.c" %}

/* ---- Plain C99 ---- */

{% if degree > 1 %}typedef {{ name }}_fp fp;
{% endif %}typedef {{ name }}_fq fq;
typedef {{ name }}_elem element;

{{ arithmetic }}

int {{ name }}_from_bytes({{ name }}_elem *out, const uint8_t in[{{ upper }}_BYTES]) {
    return fq_decode(&out->c0, in) | fq_decode(&out->c1, in + {{ upper }}_BYTES / 2);
}

void {{ name }}_to_bytes(uint8_t out[{{ upper }}_BYTES], const {{ name }}_elem *in) {
    fq_encode(out, &in->c0);
    fq_encode(out + {{ upper }}_BYTES / 2, &in->c1);
}

int {{ name }}_equal(const {{ name }}_elem *a, const {{ name }}_elem *b) {
    return (int)(zero_mask64(fq_mismatch(&a->c0, &b->c0) | fq_mismatch(&a->c1, &b->c1)) & 1);
}

void {{ name }}_join({{ name }}_elem *out, const {{ name }}_base *a, const {{ name }}_base *b) {
    out->c0 = a->value;
    out->c1 = b->value;
}

void {{ name }}_split({{ name }}_base *a, {{ name }}_base *b, const {{ name }}_elem *in) {
    a->value = in->c0;
    b->value = in->c1;
}

int {{ name }}_from_index({{ name }}_base *out, uint64_t index) { return fq_of_index(&out->value, index); }

int {{ name }}_from_indices({{ name }}_elem *out, uint64_t a, uint64_t b) {
    return fq_of_index(&out->c0, a) | fq_of_index(&out->c1, b);
}

{% if indices_fit %}
uint64_t {{ name }}_to_index(const {{ name }}_base *in) { return fq_index(&in->value); }

void {{ name }}_to_indices(uint64_t *a, uint64_t *b, const {{ name }}_elem *in) {
    *a = fq_index(&in->c0);
    *b = fq_index(&in->c1);
}
{% endif %}

{{ programs }}

{% include "lockstep.c" %}

{% if has_relay %}
#if FOR_SIZE && defined(__GNUC__) /* Some operations serve only the relay, which is then left out. */
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
{% endif %}

{% for section in sections %}
/* ---- {{ section.unit.title() }}{% if section.is_relay %}: long batches of inverses{% endif %} ---- */
#if {{ section.condition() }}

{{ section.text }}

#endif /* {{ section.condition() }} */
{% endfor %}

/* ---- Batches ---- */

{% for (direction, routes) in routes %}
void {{ name }}_{{ direction }}_batch({{ name }}_elem *xs, size_t len) {
{%- for route in routes %}
#if {{ route.condition() }}
    if ({{ route.test() }}) {
        {{ route.function }}(xs, len);
        return;
    }
#endif
{%- endfor %}
    for (size_t i = 0; i < len; i++) {{ name }}_{{ direction }}(xs + i, xs + i);
}
{% endfor %}
