{% extends "vector/x86_base.c" %}{% block arithmetic %}
{%- let upper = isa.macro_name() %}
{%- let each = format!("UNROLL for (int i = 0; i < {}; i++)", self.limbs) %}
{%- let function = format!("{} {}", self.linkage(), upper) %}
{%- if limbs <= Self::MOST_INLINE_LIMBS %}
#if FOR_SPEED
#define SHORT_ROUTINE INLINE
#else /* Clang would inline these even at -Os. */
#define SHORT_ROUTINE static __attribute__((noinline, unused))
#endif
{% endif %}
/* {{ bits / 64 }} residues x, each as x*R mod p below 2p in limbs of {{ radix }} bits, with R = 2^{{ radix * limbs }} >= 8p. A sum of
 * two products is below 8p^2, so dividing it by R leaves it below 2p without a subtraction. A result
 * may be written over an operand. */
typedef struct { {{ vector }} limb[{{ limbs }}]; } {{ v }};
typedef struct { uint64_t limb[{{ limbs }}]; } {{ isa }}_number;

#define {{ upper }}_LIMB_MASK ((UINT64_C(1) << {{ radix }}) - 1)

static const {{ isa }}_number {{ upper }}_PRIME = {{ p }};

static const {{ isa }}_number {{ upper }}_TWICE_PRIME = {{ twice_p }};

/* Products by these change the form of plain C to this one, and back. */
static const {{ isa }}_number {{ upper }}_INWARD = {{ inward }};
static const {{ isa }}_number {{ upper }}_OUTWARD = {{ outward }};

{{ inline }} void {{ isa }}_constant({{ v }} *r, const {{ isa }}_number *c) {
    {{ each }} r->limb[i] = {{ isa }}_words(c->limb[i]);
}

/* Carries columns into limbs, and gives what is left above R. */
{{ inline }} {{ vector }} {{ isa }}_carry({{ v }} *r, const {{ vector }} *columns) {
    {{ vector }} carry = {{ isa }}_words(0);
    {{ each }} {
        {{ vector }} sum = {{ mm }}_add_epi64(columns[i], carry);
        r->limb[i] = {{ mm }}_and_si{{ bits }}(sum, {{ isa }}_words({{ upper }}_LIMB_MASK));
        carry = {{ mm }}_srli_epi64(sum, {{ radix }});
    }
    return carry;
}

/* Column i of a + R - b, for a limb b. */
{{ inline }} {{ vector }} {{ isa }}_minus({{ vector }} a, {{ vector }} b, int i) {
    return {{ mm }}_add_epi64(a, {{ mm }}_sub_epi64({{ isa }}_words({{ upper }}_LIMB_MASK + (i == 0)), b));
}

/* From columns whose value is below twice the limit. Destroys them. */
{{ inline }} void {{ isa }}_reduce_once({{ v }} *r, {{ v }} *a, const {{ isa }}_number *limit) {
    {{ v }} less;
    {{ each }} less.limb[i] = {{ isa }}_minus(a->limb[i], {{ isa }}_words(limit->limb[i]), i);
    {{ vector }} no_borrow = {{ isa }}_carry(&less, less.limb);
    {{ isa }}_carry(a, a->limb);
    {{ each }} r->limb[i] = {{ isa }}_select64(no_borrow, a->limb[i], less.limb[i]);
}

{{ function }} void {{ isa }}_add({{ v }} *r, const {{ v }} *a, const {{ v }} *b) {
    {{ v }} sum;
    {{ each }} sum.limb[i] = {{ mm }}_add_epi64(a->limb[i], b->limb[i]);
    {{ isa }}_reduce_once(r, &sum, &{{ upper }}_TWICE_PRIME);
}

{{ function }} void {{ isa }}_sub({{ v }} *r, const {{ v }} *a, const {{ v }} *b) {
    {{ v }} difference, wrapped;
    {{ each }} {
        difference.limb[i] = {{ isa }}_minus(a->limb[i], b->limb[i], i);
        wrapped.limb[i] = {{ mm }}_add_epi64(difference.limb[i], {{ isa }}_words({{ upper }}_TWICE_PRIME.limb[i]));
    }
    {{ vector }} no_borrow = {{ isa }}_carry(&difference, difference.limb);
    {{ isa }}_carry(&wrapped, wrapped.limb);
    {{ each }} r->limb[i] = {{ isa }}_select64(no_borrow, wrapped.limb[i], difference.limb[i]);
}

{{ function }} void {{ isa }}_neg({{ v }} *r, const {{ v }} *a) {
    {{ v }} zero;
    {{ each }} zero.limb[i] = {{ isa }}_words(0);
    {{ isa }}_sub(r, &zero, a);
}

/* Adds a*b to column 0{% if radix == 52 %} and its high half to column 1{% endif %}. */
{{ inline }} void {{ isa }}_add_product({{ vector }} *columns, {{ vector }} a, {{ vector }} b) {
{%- if radix == 52 %}
    columns[0] = _mm512_madd52lo_epu64(columns[0], a, b);
    columns[1] = _mm512_madd52hi_epu64(columns[1], a, b);
{%- else %}
    columns[0] = {{ mm }}_add_epi64(columns[0], {{ mm }}_mul_epu32(a, b));
{%- endif %}
}

{% if let Some(shape) = near_power %}
/* p = 2^{{ shape.bits }} - GAP, so adding m*p takes few products. A column cannot be negative, so (MASK - m)*GAP
 * is added in place of -m*GAP. Over all rows that is (R - 1)*GAP too much, which OFFSET makes up to a
 * multiple of p. */
static const {{ isa }}_number {{ upper }}_GAP = {{ shape.gap }};
static const {{ isa }}_number {{ upper }}_OFFSET = {{ shape.offset }};
{% endif %}

/* What the columns of a product start as. */
{{ inline }} void {{ isa }}_start({{ vector }} *t) {
    {{ each }} t[i] = {{ isa }}_words({% if near_power.is_some() %}{{ upper }}_OFFSET.limb[i]{% else %}0{% endif %});
    t[{{ limbs }}] = {{ isa }}_words(0);
}

/* Adds the multiple of p that clears the lowest limb, and drops that limb. */
{{ inline }} void {{ isa }}_clear_limb({{ vector }} *t) {
{%- if let Some(shape) = near_power %}
    {{ vector }} mask = {{ isa }}_words({{ upper }}_LIMB_MASK);
    {{ vector }} factor = {{ isa }}_words(UINT64_C({{ "{:#x}"|format(shape.inverse) }})); /* 1/p mod 2^{{ radix }} */
    {{ vector }} complement = {{ mm }}_and_si{{ bits }}({{ mm }}_mul_epu32(t[0], factor), mask);
    {{ each }} {
        if ({{ upper }}_GAP.limb[i] != 0) {{ isa }}_add_product(t + i, {{ isa }}_words({{ upper }}_GAP.limb[i]), complement);
    }
    t[{{ shape.bits / radix }}] = {{ mm }}_add_epi64(t[{{ shape.bits / radix }}], {{ mm }}_slli_epi64({{ mm }}_sub_epi64(mask, complement), {{ shape.bits % radix }}));
{%- else %}
    {{ vector }} factor = {{ isa }}_words(UINT64_C({{ "{:#x}"|format(minus_inverse) }})); /* -1/p mod 2^{{ radix }} */
{%- if radix == 52 %}
    {{ vector }} multiple = _mm512_madd52lo_epu64({{ isa }}_words(0), t[0], factor);
{%- else %}
    {{ vector }} multiple = {{ mm }}_and_si{{ bits }}({{ mm }}_mul_epu32(t[0], factor), {{ isa }}_words({{ upper }}_LIMB_MASK));
{%- endif %}
    {{ each }} {{ isa }}_add_product(t + i, {{ isa }}_words({{ upper }}_PRIME.limb[i]), multiple);
{%- endif %}
    t[1] = {{ mm }}_add_epi64(t[1], {{ mm }}_srli_epi64(t[0], {{ radix }}));
    /* Clang would make a loop here a call of memmove. */
{%- for i in 0..limbs %}{% if i % 6 == 0 %}
   {% endif %} t[{{ i }}] = t[{{ i + 1 }}];
{%- endfor %}
    t[{{ limbs }}] = {{ isa }}_words(0);
}

{% for op in ["mul", "dot"] %}
{{ function }} void {{ isa }}_{{ op }}({{ v }} *r, const {{ v }} *a, const {{ v }} *b{% if loop.last %}, const {{ v }} *c, const {{ v }} *d{% endif %}) {
    {{ vector }} t[{{ limbs + 1 }}];
    {{ isa }}_start(t);
    {% if limbs <= 9 && radix < 32 || limbs <= 5 %}UNROLL {% endif %}for (int row = 0; row < {{ limbs }}; row++) {
        {{ each }} {{ isa }}_add_product(t + i, a->limb[i], b->limb[row]);
{%- if loop.last %}
        {{ each }} {{ isa }}_add_product(t + i, c->limb[i], d->limb[row]);
{%- endif %}
        {{ isa }}_clear_limb(t);
    }
    {{ isa }}_carry(r, t);
}
{% endfor %}

{% if radix == 52 %}
{{ inline }} void {{ isa }}_square({{ v }} *r, const {{ v }} *a) { {{ isa }}_mul(r, a, a); }
{% else %}
/* Takes each product of two different limbs once, with one of them doubled. */
{{ function }} void {{ isa }}_square({{ v }} *r, const {{ v }} *a) {
    {{ vector }} t[{{ limbs + 1 }}];
    {{ isa }}_start(t);
    UNROLL for (int row = 0; row < {{ limbs }}; row++) {
        {{ vector }} twice = {{ mm }}_add_epi64(a->limb[row], a->limb[row]);
        {{ each }} {
            if (i >= row) {{ isa }}_add_product(t + i, a->limb[i], i == row ? a->limb[row] : twice);
        }
        {{ isa }}_clear_limb(t);
    }
    {{ isa }}_carry(r, t);
}
{% endif %}

{{ function }} void {{ isa }}_if_zero({{ v }} *r, const {{ v }} *a, const {{ v }} *b, const {{ v }} *c) {
    {{ v }} least = *a;
    {{ vector }} any = {{ isa }}_words(0);
    {{ isa }}_reduce_once(&least, &least, &{{ upper }}_PRIME);
    {{ each }} any = {{ mm }}_or_si{{ bits }}(any, least.limb[i]);
    {{ each }} r->limb[i] = {{ isa }}_select64(any, b->limb[i], c->limb[i]);
}

/* From the words that plain C holds. */
{{ function }} void {{ isa }}_enter({{ v }} *r, const {{ vector }} *words) {
    {{ v }} factor;
    {{ each }} {
        int word = {{ radix }} * i / 64, bit = {{ radix }} * i % 64;
        {{ vector }} limb = word < {{ words }} ? {{ mm }}_srlv_epi64(words[word], {{ isa }}_words((uint64_t)bit)) : {{ isa }}_words(0);
        if (word + 1 < {{ words }}) limb = {{ mm }}_or_si{{ bits }}(limb, {{ mm }}_sllv_epi64(words[word + 1], {{ isa }}_words((uint64_t)(64 - bit))));
        r->limb[i] = {{ mm }}_and_si{{ bits }}(limb, {{ isa }}_words({{ upper }}_LIMB_MASK));
    }
    {{ isa }}_constant(&factor, &{{ upper }}_INWARD);
    {{ isa }}_mul(r, r, &factor);
}

/* To the words that plain C holds. */
{{ function }} void {{ isa }}_leave({{ vector }} *words, const {{ v }} *a) {
    {{ v }} least;
    {{ isa }}_constant(&least, &{{ upper }}_OUTWARD);
    {{ isa }}_mul(&least, a, &least);
    {{ isa }}_reduce_once(&least, &least, &{{ upper }}_PRIME);
    UNROLL for (int i = 0; i < {{ words }}; i++) words[i] = {{ isa }}_words(0);
    {{ each }} {
        int word = {{ radix }} * i / 64, bit = {{ radix }} * i % 64;
        {{ vector }} low = {{ mm }}_sllv_epi64(least.limb[i], {{ isa }}_words((uint64_t)bit));
        {{ vector }} high = {{ mm }}_srlv_epi64(least.limb[i], {{ isa }}_words((uint64_t)(64 - bit)));
        if (word < {{ words }}) words[word] = {{ mm }}_or_si{{ bits }}(words[word], low);
        if (word + 1 < {{ words }}) words[word + 1] = {{ mm }}_or_si{{ bits }}(words[word + 1], high);
    }
}

{{ function }} void {{ isa }}_load({{ v }} *a, {{ v }} *b, const element *xs, size_t len) {
    {{ vector }} a_words[{{ words }}], b_words[{{ words }}];
{%- if half_word %}
    a_words[0] = {{ mm }}_and_si{{ bits }}({{ isa }}_read(xs, len, 0), {{ isa }}_words(0xffffffff));
    b_words[0] = {{ mm }}_srli_epi64({{ isa }}_read(xs, len, 0), 32);
{%- else if words == 1 %}
    {{ isa }}_read_pairs(a_words, b_words, xs, len);
{%- else %}
    for (int i = 0; i < {{ words }}; i++) {
        a_words[i] = b_words[i] = {{ isa }}_words(0);
        for (size_t lane = 0; lane < len; lane++) {
            a_words[i][lane] = (long long)xs[lane].c0.word[i];
            b_words[i][lane] = (long long)xs[lane].c1.word[i];
        }
    }
{%- endif %}
    {{ isa }}_enter(a, a_words);
    {{ isa }}_enter(b, b_words);
}

{{ function }} void {{ isa }}_store(element *xs, size_t len, const {{ v }} *a, const {{ v }} *b) {
    {{ vector }} a_words[{{ words }}], b_words[{{ words }}];
    {{ isa }}_leave(a_words, a);
    {{ isa }}_leave(b_words, b);
{%- if half_word %}
    {{ isa }}_write(xs, len, 0, {{ isa }}_low_halves(a_words[0], b_words[0]));
{%- else if words == 1 %}
    {{ isa }}_write_pairs(xs, len, a_words[0], b_words[0]);
{%- else %}
    for (int i = 0; i < {{ words }}; i++) {
        for (size_t lane = 0; lane < len; lane++) {
            xs[lane].c0.word[i] = (uint64_t)a_words[i][lane];
            xs[lane].c1.word[i] = (uint64_t)b_words[i][lane];
        }
    }
{%- endif %}
}
{% endblock %}
