{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{{ names.banner }}

#include "{{ names.stem }}.h"

{% if !paths.is_empty() %}{% include "vector/features.c" %}{% endif %}

{% include "words.c" %}

/* ---- Plain C99 ---- */

{% if degree > 1 %}typedef {{ name }}_fp fp;
{% endif %}typedef {{ name }}_fq fq;
typedef {{ name }}_elem element;

{{ arithmetic }}

int {{ name }}_from_bytes({{ name }}_elem *out, const uint8_t in[{{ upper }}_BYTES]) {
    return fq_decode(&out->a, in) | fq_decode(&out->b, in + {{ upper }}_BYTES / 2);
}

void {{ name }}_to_bytes(uint8_t out[{{ upper }}_BYTES], const {{ name }}_elem *in) {
    fq_encode(out, &in->a);
    fq_encode(out + {{ upper }}_BYTES / 2, &in->b);
}

{{ programs }}

{% for count in in_flight %}
/* Does a statement for each of {{ count }} vectors, so that one works while another waits for a product. */
#define EACH_{{ count }}(statement) do { \
{%- for i in 0..*count %}
    { enum { i = {{ i }} }; statement; } \
{%- endfor %}
} while (0)
{% endfor %}

{% for path in paths %}
/* ---- {{ path.isa.title() }} ---- */
#if USE_{{ path.isa.macro_name() }}

{{ path.arithmetic }}

{{ path.programs }}

#endif /* USE_{{ path.isa.macro_name() }} */
{% endfor %}

/* ---- Batches ---- */

{% if !paths.is_empty() %}
#if {% for path in paths %}{% if !loop.first %} || {% endif %}USE_{{ path.isa.macro_name() }}{% endfor %}
/* Runs whole blocks where they are, and the rest in a block padded with zeros, unless they are so few
 * that plain C is faster. Returns how many elements are done. */
static size_t run_blocks(size_t (*run)(element *, size_t), size_t block, element *xs, size_t len) {
    static const element zero = {{ zero }};
    size_t rest = run(xs, len);
    if (rest <= 2 + block / 16) return len - rest;
    element padded[{{ self.largest_block() }}], *tail = xs + (len - rest);
    for (size_t i = 0; i < rest; i++) padded[i] = tail[i];
    for (size_t i = rest; i < block; i++) padded[i] = zero;
    run(padded, block);
    for (size_t i = 0; i < rest; i++) tail[i] = padded[i];
    return len;
}
#endif
{% endif %}

{% for (index, direction) in ["forward", "inverse"].iter().enumerate() %}
void {{ name }}_{{ direction }}_batch({{ name }}_elem *xs, size_t len) {
    size_t done = 0;
{%- for path in paths.iter().rev() %}
#if USE_{{ path.isa.macro_name() }}
    if (len - done > 2{% if path.isa.is_x86() %} && {{ path.isa }}_is_present(){% endif %}) {
        done += run_blocks({{ direction }}_{{ path.isa }}_blocks, {{ path.blocks[index] }}, xs + done, len - done);
    }
#endif
{%- endfor %}
    for (size_t i = done; i < len; i++) {{ name }}_{{ direction }}(xs + i, xs + i);
}
{% endfor %}
