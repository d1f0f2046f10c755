{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{{ names.banner }}

#include "{{ names.stem }}.h"

/* A + B*u has the index A + q*B, whose digits in base p are the bytes of its encoding. */
int {{ name }}_from_bytes({{ name }}_elem *out, const uint8_t in[{{ upper }}_BYTES]) {
    unsigned index = 0;
    int invalid = 0;
    for (size_t i = {{ upper }}_BYTES; i-- > 0;) {
        invalid |= in[i] >= {{ p }};
        index = index * {{ p }} + (in[i] < {{ p }} ? in[i] : 0u);
    }
    out->index = (uint16_t)index;
    return invalid;
}

void {{ name }}_to_bytes(uint8_t out[{{ upper }}_BYTES], const {{ name }}_elem *in) {
    unsigned index = in->index;
    for (size_t i = 0; i < {{ upper }}_BYTES; i++, index /= {{ p }}) out[i] = (uint8_t)(index % {{ p }});
}
{% for (direction, entries) in tables %}
static const uint{% if size > 256 %}16{% else %}8{% endif %}_t {{ direction|upper }}_TABLE[{{ size }}] = {{ entries }};

void {{ name }}_{{ direction }}({{ name }}_elem *out, const {{ name }}_elem *in) {
    out->index = {{ direction|upper }}_TABLE[in->index];
}

void {{ name }}_{{ direction }}_batch({{ name }}_elem *xs, size_t len) {
    for (size_t i = 0; i < len; i++) xs[i].index = {{ direction|upper }}_TABLE[xs[i].index];
}
{% endfor %}
