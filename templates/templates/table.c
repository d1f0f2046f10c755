{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() %}
{%- let q = self.q() %}{% let shift = Self::index_bits(self.q()) -%}
{% include "opening.c" %}{% include "own_names.c" %}

/* ==== The S-box ==== */

/* A + B*u is held as the number A + {{ 1 << shift }}*B, where A and B are indices. */
#define NUMBER(a, b) ((uint16_t)((a) | (b) << {{ shift }}))
#define INDEX_A(x) ((uint32_t)(x).number & {{ (1 << shift) - 1 }})
#define INDEX_B(x) ((uint32_t)(x).number >> {{ shift }})

{% let row = Self::row_length(self.q()) -%}
/* Its image is entry A + {{ row }}*B of a table. */
#define POSITION(x) ((x).number{% if row == q %} - {{ (1 << shift) - q }} * INDEX_B(x){% endif %})
{% for (direction, entries) in tables %}
static const uint{% if shift > 4 %}16{% else %}8{% endif %}_t {{ direction|upper }}_TABLE[{{ q * row }}] = {{ entries }};

void {{ name }}_{{ direction }}({{ name }}_elem *out, const {{ name }}_elem *in) {
    out->number = {{ direction|upper }}_TABLE[POSITION(*in)];
}

void {{ name }}_{{ direction }}_batch({{ name }}_elem *xs, size_t len) {
    for (size_t i = 0; i < len; i++) xs[i].number = {{ direction|upper }}_TABLE[POSITION(xs[i])];
}

void {{ name }}_{{ direction }}_slices({{ name }}_base *a, {{ name }}_base *b, size_t len) {
    for (size_t i = 0; i < len; i++) {
        {{ name }}_elem x;
        {{ name }}_join(&x, a + i, b + i);
        {{ name }}_{{ direction }}(&x, &x);
        {{ name }}_split(a + i, b + i, &x);
    }
}
{% endfor %}
/* ==== Sums, on the indices themselves and without tables ==== */

{% let has_long_functions = false %}{% include "compiler.c" %}

/* Both indices are worked on at once, in the halves of a word. */
#define BOTH(x) (UINT32_C(0x10001) * (x))

INLINE uint32_t halves(const {{ name }}_elem *x) { return INDEX_A(*x) | INDEX_B(*x) << 16; }

INLINE uint16_t number_of_halves(uint32_t x) { return (uint16_t)(x | x >> {{ 16 - shift }}); }

/* In each half, 1 if x >= y, else 0. Both are below 2^15. */
INLINE uint32_t at_least(uint32_t x, uint32_t y) { return (BOTH(0x8000) + x - y) >> 15 & BOTH(1); }
{% if degree > 1 %}{% let (factor, places) = self.reciprocal() %}
/* The digits of an index in base p are the coefficients. This removes the lowest from each half, and
 * gives them. The factor is 2^{{ places }}/p rounded up, which gives the exact quotient of every index. */
INLINE uint32_t take_digits(uint32_t *x) {
    uint32_t whole = *x;
    *x = whole * {{ factor }} >> {{ places }} & BOTH({{ (1u32 << 16 - places) - 1 }});
    return whole - {{ p }} * *x;
}
{% endif %}
{%- for (op, sign) in [("add", "+"), ("sub", "-")] %}
/* The integers' {% if loop.first %}sum, less p for each digit that reaches p{% else %}difference, plus p for each digit that falls below 0{% endif %}. */
void {{ names.operation(op) }}({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_elem *b) {
    uint32_t x = halves(a), y = halves(b), result = x {{ sign }} y;
{%- for digit in 1..=degree %}{% let x = self.digits("x", *digit) %}{% let y = self.digits("y", *digit) %}
{%- if *op == "add" %}
    result -= {{ p.pow(*digit) }} * at_least({{ x }} + {{ y }}, BOTH({{ p }}));
{%- else %}
    result += {{ p.pow(*digit) }} * (at_least({{ x }}, {{ y }}) ^ BOTH(1));
{%- endif %}
{%- endfor %}
    out->number = number_of_halves(result);
}
{% endfor %}
void {{ names.operation("neg") }}({{ name }}_elem *out, const {{ name }}_elem *a) {
    const {{ name }}_elem zero = {0};
    {{ names.operation("sub") }}(out, &zero, a);
}

/* ==== Products, on coordinates and without tables ==== */

{% if degree > 1 -%}
typedef uint16_t fp;
typedef struct { fp coefficient[{{ degree }}]; } fq;
{% else -%}
typedef uint16_t fq;
{% endif -%}
typedef struct { fq c0, c1; } coordinates;
{% include "words.c" %}
{% for part in arithmetic %}{{ part }}{% endfor %}
{{ f.always("") }}
INLINE coordinates unpack(const {{ name }}_elem *in) {
    coordinates x;
    uint32_t rest = halves(in);
{%- if degree > 1 %}
    for (int i = 0; i < {{ degree }}; i++) {
        uint32_t digits = take_digits(&rest);
        x.c0.coefficient[i] = (fp)digits;
        x.c1.coefficient[i] = (fp)(digits >> 16);
    }
{%- else %}
    x.c0 = (fq)rest;
    x.c1 = (fq)(rest >> 16);
{%- endif %}
    return x;
}
{{ f.always("index") }}
INLINE uint16_t pack(const coordinates *x) { return NUMBER(fq_index(&x->c0), fq_index(&x->c1)); }
{{ f.always("") }}
INLINE void multiply(coordinates *out, const coordinates *a, const coordinates *b) {
    {% include "quadratic_product.c" %}
}

void {{ names.operation("mul") }}({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_elem *b) {
    coordinates x = unpack(a), y = unpack(b);
    multiply(&x, &x, &y);
    out->number = pack(&x);
}

void {{ name }}_scale({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_base *factor) {
    const {{ name }}_elem scalar = {factor->value};
    coordinates x = unpack(a), y = unpack(&scalar);
    {{ quadratic.call("mul", "x.c0", ["x.c0", "y.c0"].as_slice()) }};
    {{ quadratic.call("mul", "x.c1", ["x.c1", "y.c0"].as_slice()) }};
    out->number = pack(&x);
}
{{ f.always("decode encode zero_mask32 mask64") }}
/* ==== The other functions of the header ==== */

int {{ name }}_from_bytes({{ name }}_elem *out, const uint8_t in[{{ upper }}_BYTES]) {
    coordinates x;
    int invalid = fq_decode(&x.c0, in) | fq_decode(&x.c1, in + {{ upper }}_BYTES / 2);
    out->number = pack(&x);
    return invalid;
}

void {{ name }}_to_bytes(uint8_t out[{{ upper }}_BYTES], const {{ name }}_elem *in) {
    coordinates x = unpack(in);
    fq_encode(out, &x.c0);
    fq_encode(out + {{ upper }}_BYTES / 2, &x.c1);
}

int {{ name }}_equal(const {{ name }}_elem *a, const {{ name }}_elem *b) {
    return (int)(zero_mask32((uint32_t)(a->number ^ b->number)) & 1);
}

void {{ name }}_join({{ name }}_elem *out, const {{ name }}_base *a, const {{ name }}_base *b) {
    out->number = NUMBER(a->value, (uint32_t)b->value);
}

void {{ name }}_split({{ name }}_base *a, {{ name }}_base *b, const {{ name }}_elem *in) {
    a->value = (uint8_t)INDEX_A(*in);
    b->value = (uint8_t)INDEX_B(*in);
}

int {{ name }}_from_index({{ name }}_base *out, uint64_t index) {
    uint64_t below_q = (~index & (index - {{ q }})) >> 63;
    out->value = (uint8_t)(index & mask64(below_q));
    return (int)(below_q ^ 1);
}

int {{ name }}_from_indices({{ name }}_elem *out, uint64_t a, uint64_t b) {
    {{ name }}_base c0, c1;
    int invalid = {{ name }}_from_index(&c0, a) | {{ name }}_from_index(&c1, b);
    {{ name }}_join(out, &c0, &c1);
    return invalid;
}

uint64_t {{ name }}_to_index(const {{ name }}_base *in) { return in->value; }

void {{ name }}_to_indices(uint64_t *a, uint64_t *b, const {{ name }}_elem *in) {
    *a = INDEX_A(*in);
    *b = INDEX_B(*in);
}

/* A word is the element whose B is 0. */
{%- for op in ["add", "sub", "mul"] %}
void {{ name }}_{{ op }}_word({{ name }}_base *out, const {{ name }}_base *a, const {{ name }}_base *b) {
    {{ name }}_elem x = {a->value}, y = {b->value};
    {{ names.operation(op) }}(&x, &x, &y);
    out->value = (uint8_t)x.number;
}
{% endfor %}
void {{ name }}_neg_word({{ name }}_base *out, const {{ name }}_base *a) {
    const {{ name }}_base zero = {0};
    {{ name }}_sub_word(out, &zero, a);
}

int {{ name }}_equal_word(const {{ name }}_base *a, const {{ name }}_base *b) {
    return (int)(zero_mask32((uint32_t)(a->value ^ b->value)) & 1);
}
{{ f.always("decode encode index") }}
int {{ name }}_decode_word({{ name }}_base *out, const uint8_t in[{{ upper }}_BYTES_PER_WORD]) {
    fq word;
    int invalid = fq_decode(&word, in);
    out->value = (uint8_t)fq_index(&word);
    return invalid;
}

void {{ name }}_encode_word(uint8_t out[{{ upper }}_BYTES_PER_WORD], const {{ name }}_base *in) {
    const {{ name }}_elem x = {in->value};
    coordinates words = unpack(&x);
    fq_encode(out, &words.c0);
}
