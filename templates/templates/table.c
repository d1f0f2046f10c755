{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{% include "opening.c" %}

/* A + B*u has the number A + q*B, where A and B are indices. */
{% for (direction, entries) in tables %}
static const uint{% if q * q > 256 %}16{% else %}8{% endif %}_t {{ direction|upper }}_TABLE[{{ q * q }}] = {{ entries }};

void {{ name }}_{{ direction }}({{ name }}_elem *out, const {{ name }}_elem *in) {
    out->number = {{ direction|upper }}_TABLE[in->number];
}

void {{ name }}_{{ direction }}_batch({{ name }}_elem *xs, size_t len) {
    for (size_t i = 0; i < len; i++) xs[i].number = {{ direction|upper }}_TABLE[xs[i].number];
}
{% endfor %}

/* ---- Arithmetic, on coordinates and without tables ---- */

{% include "words.c" %}

{% if degree > 1 -%}
typedef {{ residue }} fp;
typedef struct { fp coefficient[{{ degree }}]; } fq;
{% else -%}
typedef {{ residue }} fq;
{% endif -%}
typedef struct { fq c0, c1; } pair;
typedef struct { fq value; } scalar;

{{ arithmetic }}

void {{ name }}_join({{ name }}_elem *out, const {{ name }}_base *a, const {{ name }}_base *b) {
    out->number = (uint16_t)(a->value + {{ q }}u * b->value);
}

/* The factor is 2^24/q rounded up. Its error, times a number, is too small to change the quotient. */
void {{ name }}_split({{ name }}_base *a, {{ name }}_base *b, const {{ name }}_elem *in) {
    uint32_t quotient = in->number * UINT32_C({{ (1u64 << 24).div_ceil(*q) }}) >> 24;
    a->value = (uint8_t)(in->number - {{ q }} * quotient);
    b->value = (uint8_t)quotient;
}

int {{ name }}_from_index({{ name }}_base *out, uint64_t index) {
    uint64_t below_q = 0;
    sub_borrow(index, {{ q }}, &below_q);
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
    {{ name }}_base c0, c1;
    {{ name }}_split(&c0, &c1, in);
    *a = c0.value;
    *b = c1.value;
}

static pair unpack(const {{ name }}_elem *in) {
    pair x;
    uint64_t a, b;
    {{ name }}_to_indices(&a, &b, in);
    fq_of_index(&x.c0, a);
    fq_of_index(&x.c1, b);
    return x;
}

static void pack({{ name }}_elem *out, const pair *x) {
    out->number = (uint16_t)(fq_index(&x->c0) + {{ q }} * fq_index(&x->c1));
}

int {{ name }}_from_bytes({{ name }}_elem *out, const uint8_t in[{{ upper }}_BYTES]) {
    pair x;
    int invalid = fq_decode(&x.c0, in) | fq_decode(&x.c1, in + {{ upper }}_BYTES / 2);
    pack(out, &x);
    return invalid;
}

void {{ name }}_to_bytes(uint8_t out[{{ upper }}_BYTES], const {{ name }}_elem *in) {
    pair x = unpack(in);
    fq_encode(out, &x.c0);
    fq_encode(out + {{ upper }}_BYTES / 2, &x.c1);
}

{% for op in ["add", "sub", "mul"] %}
void {{ name }}_{{ op }}({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_elem *b) {
    pair x = unpack(a), y = unpack(b);
    pair_{{ op }}(&x, &x, &y);
    pack(out, &x);
}
{% endfor %}

void {{ name }}_neg({{ name }}_elem *out, const {{ name }}_elem *a) {
    pair x = unpack(a);
    pair_neg(&x, &x);
    pack(out, &x);
}

void {{ name }}_scale({{ name }}_elem *out, const {{ name }}_elem *a, const {{ name }}_base *factor) {
    pair x = unpack(a);
    scalar c;
    fq_of_index(&c.value, factor->value);
    pair_scale(&x, &x, &c);
    pack(out, &x);
}

int {{ name }}_equal(const {{ name }}_elem *a, const {{ name }}_elem *b) {
    return (int)(zero_mask32((uint32_t)(a->number ^ b->number)) & 1);
}
