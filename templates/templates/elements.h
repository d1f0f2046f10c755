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
{% include "fq.h" %}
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

/* The same for the `len` elements a[i] + b[i]*u, such as two columns of a trace hold. Each array has
 * `len` words, and they must not overlap. */
void {{ name }}_forward_slices({{ name }}_base *a, {{ name }}_base *b, size_t len);
void {{ name }}_inverse_slices({{ name }}_base *a, {{ name }}_base *b, size_t len);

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

/* {{ name }}_from_index{% if indices_fit %} and {{ name }}_to_index{% endif %}, for both coordinates of a + b*u. */
int {{ name }}_from_indices({{ name }}_elem *out, uint64_t a, uint64_t b);
{%- if indices_fit %}
void {{ name }}_to_indices(uint64_t *a, uint64_t *b, const {{ name }}_elem *in);
{%- endif %}
