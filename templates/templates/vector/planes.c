{{ f.always("") }}
/* 64 elements of F_q side by side, in plain C. A coefficient is one bit in each of two words, and its
 * sign means nothing where it is 0. */
typedef struct { uint64_t is_nonzero, is_negative; } signs;
typedef struct { signs coefficient[{{ k }}]; } planes;
{{ f.global("signs_of", "") }}
INLINE signs signs_of(fp c) {
    signs r;
    r.is_nonzero = 0 - (uint64_t)((c | c >> 1) & 1);
    r.is_negative = 0 - (uint64_t)(c >> 1 & 1);
    return r;
}
{{ f.global("signs_add_product", "") }}
/* *sum += a*b. Where both terms are non-zero, equal signs give the other sign and different ones cancel. */
INLINE void signs_add_product(signs *sum, signs a, signs b) {
    uint64_t is_nonzero = a.is_nonzero & b.is_nonzero, is_negative = a.is_negative ^ b.is_negative;
    uint64_t flips = (sum->is_negative ^ is_negative ^ is_nonzero) & sum->is_nonzero;
    sum->is_nonzero = (sum->is_nonzero ^ is_nonzero) | flips;
    sum->is_negative = is_negative ^ flips;
}
{{ f.piece("constant", "signs_of") }}
static void planes_constant(planes *r, const fq *c) {
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i] = signs_of(c->coefficient[i]);
}
{% for (op, factor) in [("add", 1), ("sub", 2)] %}
{{ f.piece(op, "signs_of signs_add_product") }}
static void planes_{{ op }}(planes *r, const planes *a, const planes *b) {
    for (int i = 0; i < {{ k }}; i++) {
        signs sum = a->coefficient[i];
        signs_add_product(&sum, b->coefficient[i], signs_of({{ factor }}));
        r->coefficient[i] = sum;
    }
}
{% endfor %}
{{ f.piece("neg", "") }}
static void planes_neg(planes *r, const planes *a) {
    *r = *a;
    for (int i = 0; i < {{ k }}; i++) r->coefficient[i].is_negative = ~r->coefficient[i].is_negative;
}
{% for (op, is_square) in [("mul", false), ("square", true)] %}
{{ f.piece(op, "signs_of signs_add_product TAIL") }}
{% if is_square -%}
/* Each product of two different coefficients counts twice, which is to say with the other sign. */
static void planes_square(planes *r, const planes *a) {
{%- else -%}
/* From the top degree down, so that each coefficient takes in the multiples of the `high` ones, of
 * degree {{ k }} and up. It is then written, since no lower degree reads its place. */
static void planes_mul(planes *r, const planes *a, const planes *b) {
{%- endif %}
    planes high;
    {{ self.unroll() }}for (int degree = {{ 2 * k - 2 }}; degree >= 0; degree--) {
        signs sum = signs_of(0);
        {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {
{%- if is_square %}
            if (2 * i < degree && degree - i < {{ k }}) signs_add_product(&sum, a->coefficient[i], a->coefficient[degree - i]);
        }
        sum.is_negative = ~sum.is_negative;
        if ((degree & 1) == 0) signs_add_product(&sum, a->coefficient[degree >> 1], a->coefficient[degree >> 1]);
{%- else %}
            if (i <= degree && degree - i < {{ k }}) signs_add_product(&sum, a->coefficient[i], b->coefficient[degree - i]);
        }
{%- endif %}
        {{ self.unroll() }}for (int j = 0; j < {{ terms }}; j++) {
            int i = degree - TAIL_DEGREES[j];
            if (i >= 0 && i < {{ k - 1 }}) signs_add_product(&sum, high.coefficient[i], signs_of(TAIL[j]));
        }
        (degree < {{ k }} ? r : &high)->coefficient[degree < {{ k }} ? degree : degree - {{ k }}] = sum;
    }
}
{% endfor %}
{{ f.piece("dot", "mul add") }}
/* r = a*b + c*d */
static void planes_dot(planes *r, const planes *a, const planes *b, const planes *c, const planes *d) {
    planes first;
    planes_mul(&first, a, b);
    planes_mul(r, c, d);
    planes_add(r, r, &first);
}
{{ f.piece("linear", "signs_of signs_add_product") }}
/* The map that takes t^i to row i. */
INLINE void planes_linear(planes *r, const planes *a, const fp (*rows)[{{ k }}]) {
    const planes x = *a;
    {{ self.unroll() }}for (int degree = 0; degree < {{ k }}; degree++) {
        signs sum = signs_of(0);
        {{ self.unroll() }}for (int i = 0; i < {{ k }}; i++) {
            if (rows[i][degree] != 0) signs_add_product(&sum, x.coefficient[i], signs_of(rows[i][degree]));
        }
        r->coefficient[degree] = sum;
    }
}
{% for name in frobenius %}{% let matrix = name.to_ascii_uppercase() %}
{{ f.piece(name, format!("linear {matrix}")) }}
static void planes_{{ name }}(planes *r, const planes *a) { planes_linear(r, a, {{ matrix }}); }
{% endfor %}
{{ f.piece("if_zero", "") }}
/* r = b if a is 0, else c. */
static void planes_if_zero(planes *r, const planes *a, const planes *b, const planes *c) {
    uint64_t any = 0;
    for (int i = 0; i < {{ k }}; i++) any |= a->coefficient[i].is_nonzero;
    for (int i = 0; i < {{ k }}; i++) {
        const signs then = b->coefficient[i], otherwise = c->coefficient[i];
        r->coefficient[i].is_nonzero = (then.is_nonzero & ~any) | (otherwise.is_nonzero & any);
        r->coefficient[i].is_negative = (then.is_negative & ~any) | (otherwise.is_negative & any);
    }
}
{{ f.global("merged_elements", "") }}
/* On its way to the planes, element 8g + j is bit g of the bytes of element j of two such: one has the
 * coefficients that are 1, and one those that are 2. Shifts of whole words move no bit to another byte. */
typedef union { element elements[8]; uint64_t words[sizeof(element)]; } merged_elements;
{{ f.piece("load", "merged_elements UNROLL") }}
static void planes_load(planes *a, planes *b, const element *xs, size_t len) {
    static const merged_elements zeros = { { { { {0} }, { {0} } } } };
    merged_elements ones = zeros, twos = zeros;
    for (size_t g = 0; 8 * g < len; g++) {
        merged_elements group = zeros;
        for (size_t j = 0; j < 8 && 8 * g + j < len; j++) group.elements[j] = xs[8 * g + j];
        for (size_t i = 0; i < sizeof group / 8; i++) {
            ones.words[i] |= (group.words[i] & UINT64_MAX / 255) << g;
            twos.words[i] |= (group.words[i] >> 1 & UINT64_MAX / 255) << g;
        }
    }
    for (int i = 0; i < {{ k }}; i++) {
{%- for (value, member) in [("a", "c0"), ("b", "c1")] %}
        signs {{ value }}i = {0, 0};
        UNROLL for (int j = 0; j < 8; j++) {
            {{ value }}i.is_nonzero |= (uint64_t)ones.elements[j].{{ member }}.coefficient[i] << 8 * j;
            {{ value }}i.is_negative |= (uint64_t)twos.elements[j].{{ member }}.coefficient[i] << 8 * j;
        }
        {{ value }}i.is_nonzero |= {{ value }}i.is_negative;
        {{ value }}->coefficient[i] = {{ value }}i;
{%- endfor %}
    }
}
{{ f.piece("store", "merged_elements UNROLL") }}
static void planes_store(element *xs, size_t len, const planes *a, const planes *b) {
    merged_elements ones, twos, group;
    for (int i = 0; i < {{ k }}; i++) {
        const signs ai = a->coefficient[i], bi = b->coefficient[i];
        UNROLL for (int j = 0; j < 8; j++) {
{%- for (value, member) in [("ai", "c0"), ("bi", "c1")] %}
            ones.elements[j].{{ member }}.coefficient[i] = (fp)(({{ value }}.is_nonzero & ~{{ value }}.is_negative) >> 8 * j);
            twos.elements[j].{{ member }}.coefficient[i] = (fp)(({{ value }}.is_nonzero & {{ value }}.is_negative) >> 8 * j);
{%- endfor %}
        }
    }
    for (size_t g = 0; 8 * g < len; g++) {
        for (size_t i = 0; i < sizeof group / 8; i++) {
            group.words[i] = (ones.words[i] >> g & UINT64_MAX / 255) | (twos.words[i] >> g & UINT64_MAX / 255) << 1;
        }
        for (size_t j = 0; j < 8 && 8 * g + j < len; j++) xs[8 * g + j] = group.elements[j];
    }
}
