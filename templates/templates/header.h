{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{{ names.banner }}

#ifndef REDEI_{{ upper }}_H
#define REDEI_{{ upper }}_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The size of an encoded element A + B*u: {% if degree > 1 %}A's {{ degree }} coefficients, then B's, low degree first,
 * {% else %}A, then B, {% endif %}each little-endian in {{ width }} byte{% if width > 1 %}s{% endif %}. */
#define {{ upper }}_BYTES {{ 2 * degree * width }}

/* An element of F_{q^2}. Its members are private, and all bytes zero is the element 0. One element
 * may have several representations, so compare encodings. */
{% match storage -%}
{% when Storage::Index -%}
typedef struct { uint16_t index; } {{ name }}_elem;
{% when Storage::Coordinates(residue) -%}
{% if degree > 1 -%}
typedef {{ residue }} {{ name }}_fp;
typedef struct { {{ name }}_fp coefficient[{{ degree }}]; } {{ name }}_fq;
{% else -%}
typedef {{ residue }} {{ name }}_fq;
{% endif -%}
typedef struct { {{ name }}_fq a, b; } {{ name }}_elem;
{% endmatch %}
/* Decodes an element and returns 0. If a coefficient is p or more, it reads as 0 and 1 is returned. */
int {{ name }}_from_bytes({{ name }}_elem *out, const uint8_t in[{{ upper }}_BYTES]);
void {{ name }}_to_bytes(uint8_t out[{{ upper }}_BYTES], const {{ name }}_elem *in);

/* The permutation and its inverse. `out` may equal `in`.
{%- if let Storage::Index = storage %}
 * NOT CONSTANT-TIME: they read a table at an address that depends on the element.
{%- else %}
 * No branch, address or division depends on the element.
{%- endif %} */
void {{ name }}_forward({{ name }}_elem *out, const {{ name }}_elem *in);
void {{ name }}_inverse({{ name }}_elem *out, const {{ name }}_elem *in);

/* The same for `len` elements, in place. Any length will do, and any alignment that suits one. */
void {{ name }}_forward_batch({{ name }}_elem *xs, size_t len);
void {{ name }}_inverse_batch({{ name }}_elem *ys, size_t len);
{%- if self_test %}

/* In {{ names.stem }}.test.c. Checks the functions above against known answers from the definition, and
 * returns 0 or the number of the first that is wrong. With -D{{ upper }}_TEST_MAIN that file has a `main`. */
int {{ name }}_self_test(void);
{%- endif %}

#ifdef __cplusplus
}
#endif

#endif
