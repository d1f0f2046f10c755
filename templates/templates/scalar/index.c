{% if degree > 1 %}{% if let Some(p) = p %}
/* Divides by p and gives the remainder. The factor is 2^64/p rounded down, so the first guess of the
 * quotient is at most one too small. */
INLINE uint64_t take_digit(uint64_t *index) {
    uint64_t quotient = 0, below_p = 0;
    mul_add(*index, UINT64_C({{ u64::MAX / p }}), 0, &quotient);
    uint64_t less = sub_borrow(*index - quotient * PRIME, PRIME, &below_p);
    *index = quotient + 1 - below_p;
    return less + (mask64(below_p) & PRIME);
}
{% endif %}{% endif %}

{% if order.is_some() -%}
/* Returns 0. An index of q or more reads as 0 and returns 1. */
{% endif -%}
static int fq_of_index(fq *r, uint64_t index) {
{%- if let Some(q) = order %}
    uint64_t below_q = 0;
    sub_borrow(index, UINT64_C({{ q }}), &below_q);
    index &= mask64(below_q);
{%- endif %}
{%- if degree == 1 && p.is_some() %}
    *r = fq_of_integer(index);
{%- else if degree == 1 %}
    fq_of_integer(r, index);
{%- else if p.is_some() %}
    for (int i = 0; i < {{ degree }}; i++) r->coefficient[i] = fp_of_integer(take_digit(&index));
{%- else %}
    for (int i = 0; i < {{ degree }}; i++) fp_of_integer(&r->coefficient[i], i == 0 ? index : 0);
{%- endif %}
    return {% if order.is_some() %}(int)(below_q ^ 1){% else %}0{% endif %};
}

{% if order.is_some() %}{% if degree == 1 %}
INLINE uint64_t fq_index(const fq *a) { return fq_to_integer(*a); }
{% else %}
static uint64_t fq_index(const fq *a) {
    uint64_t index = 0;
    for (int i = {{ degree - 1 }}; i >= 0; i--) index = index * PRIME + fp_to_integer(a->coefficient[i]);
    return index;
}
{% endif %}{% endif %}
