{% if degree > 1 %}{% if let Some(p) = p %}
{{ f.global("take_digit", "mul_carry sub_borrow mask64") }}
/* Divides by p and gives the remainder. The factor is 2^64/p rounded down, so the first guess of the
 * quotient is at most one too small. */
INLINE uint64_t take_digit(uint64_t *index) {
    uint64_t quotient = 0, below_p = 0;
    mul_carry(*index, UINT64_C({{ u64::MAX / p }}), 0, &quotient);
    uint64_t less = sub_borrow(*index - quotient * PRIME, PRIME, &below_p);
    *index = quotient + 1 - below_p;
    return less + (mask64(below_p) & PRIME);
}
{% endif %}{% endif %}
{{ f.piece("of_index", "") }}
{% if order.is_some() -%}
/* Returns 0. An index of q or more reads as 0 and returns 1. */
{% endif -%}
static int fq_of_index({{ stored }} *r, uint64_t index) {
{%- if let Some(q) = order %}{{ f.needs("mask64") }}
{%- if q.leading_zeros() > 0 %}
    uint64_t below_q = (~index & (index - UINT64_C({{ q }}))) >> 63;
{%- else %}{{ f.needs("sub_borrow") }}
    uint64_t below_q = 0;
    sub_borrow(index, UINT64_C({{ q }}), &below_q);
{%- endif %}
    index &= mask64(below_q);
{%- endif %}
{%- if degree == 1 && p.is_some() %}{{ f.needs("of_integer") }}
    *r = fq_of_integer(index);
{%- else if degree == 1 %}{{ f.needs("of_integer") }}
    fq_of_integer(r, index);
{%- else if p.is_some() %}{{ f.needs("fp_of_integer take_digit") }}
    for (int i = 0; i < {{ degree }}; i++) r->coefficient[i] = fp_of_integer(take_digit(&index));
{%- else %}{{ f.needs("fp_of_integer") }}
    for (int i = 0; i < {{ degree }}; i++) fp_of_integer(&r->coefficient[i], i == 0 ? index : 0);
{%- endif %}
    return {% if order.is_some() %}(int)(below_q ^ 1){% else %}0{% endif %};
}
{% if order.is_some() && degree == 1 %}
{{ f.piece("index", "to_integer") }}
INLINE uint64_t fq_index(const {{ stored }} *a) { return fq_to_integer(*a); }
{% else if order.is_some() %}
{{ f.piece("index", "fp_to_integer") }}
static uint64_t fq_index(const fq *a) {
    uint64_t index = 0;
    for (int i = {{ degree - 1 }}; i >= 0; i--) index = index * PRIME + fp_to_integer(a->coefficient[i]);
    return index;
}
{% endif %}
