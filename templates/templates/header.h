{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{{ names.banner }}

{% if names.hides_header -%}
/* With this folder on the include path, a system header finds this file in place of its own. */
#ifdef REDEI_IN_SYSTEM_HEADER
#pragma GCC system_header
#include_next <{{ names.stem }}.h>
#elif !defined(REDEI_{{ upper }}_H)
{% else -%}
#ifndef REDEI_{{ upper }}_H
{% endif -%}
#define REDEI_{{ upper }}_H

{{ names.include(["stddef", "stdint"].as_slice()) }}

#ifdef __cplusplus
extern "C" {
#endif

/* A hash of this header. The files that were generated with it compile with no other. */
#define {{ upper }}_FINGERPRINT {{ "{:#018x}"|format(names.fingerprint) }}u

/* The size of an encoded element A + B*u: {% if degree > 1 %}A's {{ degree }} coefficients, then B's, low degree first,
 * {% else %}A, then B, {% endif %}each little-endian in {{ width }} byte{% if width > 1 %}s{% endif %}. */
#define {{ upper }}_BYTES {{ 2 * degree * width }}

/* An element of F_{q^2}, and one of F_q. Their members are private, and all bytes zero is 0. One
 * element may have several representations, so compare with {{ name }}_equal. */
{% match storage -%}
{% when Storage::Number -%}
typedef struct { uint16_t number; } {{ name }}_elem;
typedef struct { uint8_t value; } {{ name }}_base;
{% when Storage::Coordinates(residue) -%}
{% if degree > 1 -%}
typedef {{ residue }} {{ name }}_fp;
typedef struct { {{ name }}_fp coefficient[{{ degree }}]; } {{ name }}_fq;
{% else -%}
typedef {{ residue }} {{ name }}_fq;
{% endif -%}
typedef struct { {{ name }}_fq c0, c1; } {{ name }}_elem;
typedef struct { {{ name }}_fq value; } {{ name }}_base;
{% endmatch %}
/* The permutation and its inverse. `out` may equal `in`.
{%- if let Storage::Number = storage %}
 * NOT CONSTANT-TIME: they read a table at an address that depends on the element.
{%- else %}
 * No branch, address or division depends on the element.
{%- endif %} */
void {{ name }}_forward({{ name }}_elem *out, const {{ name }}_elem *in);
void {{ name }}_inverse({{ name }}_elem *out, const {{ name }}_elem *in);

/* The same for `len` elements, in place. Any length will do, and any alignment that suits one. */
void {{ name }}_forward_batch({{ name }}_elem *xs, size_t len);
void {{ name }}_inverse_batch({{ name }}_elem *ys, size_t len);

/* In all that follows, no branch, address or division depends on an element or an index. */

/* Decodes an element and returns 0. If a coefficient is p or more, it reads as 0 and 1 is returned. */
int {{ name }}_from_bytes({{ name }}_elem *out, const uint8_t in[{{ upper }}_BYTES]);
void {{ name }}_to_bytes(uint8_t out[{{ upper }}_BYTES], const {{ name }}_elem *in);

/* Arithmetic in F_{q^2}. `out` may equal either operand. */
void {{ name }}_add({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_elem *b);
void {{ name }}_sub({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_elem *b);
void {{ name }}_mul({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_elem *b);
void {{ name }}_neg({{ name }}_elem *out, const {{ name }}_elem *a);

/* The product by an element of F_q. */
void {{ name }}_scale({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_base *factor);

/* 1 if a and b are the same element, else 0. */
int {{ name }}_equal(const {{ name }}_elem *a, const {{ name }}_elem *b);

/* Between a + b*u and its coordinates. */
void {{ name }}_join({{ name }}_elem *out, const {{ name }}_base *a, const {{ name }}_base *b);
void {{ name }}_split({{ name }}_base *a, {{ name }}_base *b, const {{ name }}_elem *in);

/* An element of F_q from its index, and a + b*u from two.
 * {% if degree > 1 %}The digits of an index in base p are the coefficients{% else %}The index of a residue is the least integer that it stands for{% endif %}.
{%- if indices_fit %}
 * They return 0. An index of q or more reads as 0, and 1 is returned. */
{%- else %}
 * They return 0, since every uint64_t is below q. */
{%- endif %}
int {{ name }}_from_index({{ name }}_base *out, uint64_t index);
int {{ name }}_from_indices({{ name }}_elem *out, uint64_t a, uint64_t b);
{%- if indices_fit %}

uint64_t {{ name }}_to_index(const {{ name }}_base *in);
void {{ name }}_to_indices(uint64_t *a, uint64_t *b, const {{ name }}_elem *in);
{%- endif %}
{%- if self_test %}

/* In {{ names.stem }}.test.c. Checks the permutation against known answers from the definition, and
 * returns 0 or the number of the first that is wrong. With -D{{ upper }}_TEST_MAIN that file has a `main`. */
int {{ name }}_self_test(void);
{%- endif %}

#ifdef __cplusplus
}
#endif

#endif
