{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() %}{% let subject = "Batches" -%}
{% include "opening.c" %}{% include "own_names.c" %}

/* ==== The S-box, on one element A + B*u ==== */

{% if degree > 1 %}typedef {{ name }}_fp fp;
{% endif %}{{ quadratic.stored.typedef(name) }}
{% for part in sbox %}{{ part }}{% endfor %}
{{ f.always("") }}
/* ==== The functions that it calls ==== */

{% include "compiler.c" %}
{% for part in routines %}{{ part }}{% endfor %}
{% include "words.c" %}
{% for part in arithmetic %}{{ part }}{% endfor %}
{{ f.always("") }}
/* ==== The other functions of the header ==== */
{% include "elements.c" %}
{% if !sections.is_empty() %}
{{ f.always("") }}
/* ==== Batches: what all instruction sets share ==== */

typedef {{ name }}_elem element;
{% include "slices.c" %}
{% include "lockstep.c" %}
{{ f.always("") }}
/* The programs, for several vectors at once. Each instruction set expands these macros with F, the type
 * of its vectors and the prefix of its operations; the LANES of a vector; the MOST vectors in flight;
 * EACH, which does a statement for each vector i; and where the elements come FROM. A slot takes a new
 * value once its old one is dead, and the comments give the values their names. */
{% for part in shared %}{{ part }}{% endfor %}
{% let isas = &self.isas() %}{% if !isas.is_empty() %}
{{ f.always("") }}
/* ==== Batches: the instruction sets of this build and this processor ==== */

{% include "vector/features.c" %}
{% endif %}
{% endif %}
{% include "sections.c" %}
{{ f.always("") }}
/* ==== Batches{% if !sections.is_empty() %}: the choice of a path{% endif %} ==== */
{% for batch in dispatchers %}{% let direction = batch.direction %}
{{ f.always("") }}
void {{ name }}_{{ direction }}_batch({{ name }}_elem *xs, size_t len) {
{%- let routes = Dispatcher::by_instruction_set(batch.routes) %}{% let arguments = "xs, len" %}{% include "routes.c" %}
    for (size_t i = 0; i < len; i++) {{ name }}_{{ direction }}(xs + i, xs + i);
}
{{ f.always("") }}
void {{ name }}_{{ direction }}_slices({{ name }}_base *a, {{ name }}_base *b, size_t len) {
{%- if batch.routes.is_empty() %}
    for (size_t i = 0; i < len; i++) {
        {{ name }}_elem x = {a[i].value, b[i].value};
        {{ name }}_{{ direction }}(&x, &x);
        {{ name }}_split(a + i, b + i, &x);
    }
{%- else %}{{ f.needs("as_pairs") }}
{%- let routes = Dispatcher::by_instruction_set(batch.routes_apart) %}{% let arguments = "a, b, len" %}{% include "routes.c" %}
    as_pairs({{ name }}_{{ direction }}_batch, a, b, len);
{%- endif %}
}
{% endfor %}
