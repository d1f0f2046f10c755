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
typedef struct { {{ vector }} limb[{{ limbs }}]; } {{ f }};
typedef struct { uint64_t limb[{{ limbs }}]; } {{ f }}_number;

#define {{ upper }}_LIMB_MASK ((UINT64_C(1) << {{ radix }}) - 1)
{{ f.piece("prime", "") }}
static const {{ f }}_number {{ f }}_prime = {{ p }};
{{ f.piece("twice_prime", "") }}
static const {{ f }}_number {{ f }}_twice_prime = {{ twice_p }};
{{ f.piece("inward", "") }}
/* A product by this changes the form of plain C to this one. */
static const {{ f }}_number {{ f }}_inward = {{ inward }};
{{ f.piece("outward", "") }}
/* And back. */
static const {{ f }}_number {{ f }}_outward = {{ outward }};
{{ f.piece("constant", "words UNROLL") }}
{{ inline }} void {{ f }}_constant({{ f }} *r, const {{ f }}_number *c) {
    {{ each }} r->limb[i] = {{ f }}_words(c->limb[i]);
}
{{ f.piece("carry", "words UNROLL") }}
/* Carries columns into limbs, and gives what is left above R. */
{{ inline }} {{ vector }} {{ f }}_carry({{ f }} *r, const {{ vector }} *columns) {
    {{ vector }} carry = {{ f }}_words(0);
    {{ each }} {
        {{ vector }} sum = {{ mm }}_add_epi64(columns[i], carry);
        r->limb[i] = {{ mm }}_and_si{{ bits }}(sum, {{ f }}_words({{ upper }}_LIMB_MASK));
        carry = {{ mm }}_srli_epi64(sum, {{ radix }});
    }
    return carry;
}
{{ f.piece("minus", "words") }}
/* Column i of a + R - b, for a limb b. */
{{ inline }} {{ vector }} {{ f }}_minus({{ vector }} a, {{ vector }} b, int i) {
    return {{ mm }}_add_epi64(a, {{ mm }}_sub_epi64({{ f }}_words({{ upper }}_LIMB_MASK + (i == 0)), b));
}
{{ f.piece("reduce_once", "minus words carry select64 UNROLL") }}
/* From columns whose value is below twice the limit. Destroys them. */
{{ inline }} void {{ f }}_reduce_once({{ f }} *r, {{ f }} *a, const {{ f }}_number *limit) {
    {{ f }} less;
    {{ each }} less.limb[i] = {{ f }}_minus(a->limb[i], {{ f }}_words(limit->limb[i]), i);
    {{ vector }} no_borrow = {{ f }}_carry(&less, less.limb);
    {{ f }}_carry(a, a->limb);
    {{ each }} r->limb[i] = {{ f }}_select64(no_borrow, a->limb[i], less.limb[i]);
}
{{ f.piece("add", "reduce_once twice_prime UNROLL") }}
{{ function }} void {{ f }}_add({{ f }} *r, const {{ f }} *a, const {{ f }} *b) {
    {{ f }} sum;
    {{ each }} sum.limb[i] = {{ mm }}_add_epi64(a->limb[i], b->limb[i]);
    {{ f }}_reduce_once(r, &sum, &{{ f }}_twice_prime);
}
{{ f.piece("sub", "minus words twice_prime carry select64 UNROLL") }}
{{ function }} void {{ f }}_sub({{ f }} *r, const {{ f }} *a, const {{ f }} *b) {
    {{ f }} difference, wrapped;
    {{ each }} {
        difference.limb[i] = {{ f }}_minus(a->limb[i], b->limb[i], i);
        wrapped.limb[i] = {{ mm }}_add_epi64(difference.limb[i], {{ f }}_words({{ f }}_twice_prime.limb[i]));
    }
    {{ vector }} no_borrow = {{ f }}_carry(&difference, difference.limb);
    {{ f }}_carry(&wrapped, wrapped.limb);
    {{ each }} r->limb[i] = {{ f }}_select64(no_borrow, wrapped.limb[i], difference.limb[i]);
}
{{ f.piece("neg", "words sub UNROLL") }}
{{ function }} void {{ f }}_neg({{ f }} *r, const {{ f }} *a) {
    {{ f }} zero;
    {{ each }} zero.limb[i] = {{ f }}_words(0);
    {{ f }}_sub(r, &zero, a);
}
{{ f.piece("add_product", "") }}
/* Adds a*b to column 0{% if radix == 52 %} and its high half to column 1{% endif %}. */
{{ inline }} void {{ f }}_add_product({{ vector }} *columns, {{ vector }} a, {{ vector }} b) {
{%- if radix == 52 %}
    columns[0] = _mm512_madd52lo_epu64(columns[0], a, b);
    columns[1] = _mm512_madd52hi_epu64(columns[1], a, b);
{%- else %}
    columns[0] = {{ mm }}_add_epi64(columns[0], {{ mm }}_mul_epu32(a, b));
{%- endif %}
}

{% if let Some(shape) = near_power %}
{{ f.piece("gap", "") }}
/* p = 2^{{ shape.bits }} - gap, so adding m*p takes few products. A column cannot be negative, so (MASK - m)*gap
 * is added in place of -m*gap. Over all rows that is (R - 1)*gap too much, which the offset makes up to a
 * multiple of p. */
static const {{ f }}_number {{ f }}_gap = {{ shape.gap }};
{{ f.piece("offset", "") }}
static const {{ f }}_number {{ f }}_offset = {{ shape.offset }};
{% endif %}
{{ f.piece("start", "words UNROLL") }}
/* What the columns of a product start as. */
{{ inline }} void {{ f }}_start({{ vector }} *t) {
    {{ each }} t[i] = {{ f }}_words({% if near_power.is_some() %}{{ f.needs("offset") }}{{ f }}_offset.limb[i]{% else %}0{% endif %});
    t[{{ limbs }}] = {{ f }}_words(0);
}
{{ f.piece("clear_limb", "words add_product UNROLL") }}
/* Adds the multiple of p that clears the lowest limb, and drops that limb. */
{{ inline }} void {{ f }}_clear_limb({{ vector }} *t) {
{%- if let Some(shape) = near_power %}{{ f.needs("gap") }}
    {{ vector }} mask = {{ f }}_words({{ upper }}_LIMB_MASK);
    {{ vector }} factor = {{ f }}_words(UINT64_C({{ "{:#x}"|format(inverse) }})); /* 1/p mod 2^{{ radix }} */
    {{ vector }} complement = {{ mm }}_and_si{{ bits }}({{ mm }}_mul_epu32(t[0], factor), mask);
    {{ each }} {
        if ({{ f }}_gap.limb[i] != 0) {{ f }}_add_product(t + i, {{ f }}_words({{ f }}_gap.limb[i]), complement);
    }
    t[{{ shape.bits / radix }}] = {{ mm }}_add_epi64(t[{{ shape.bits / radix }}], {{ mm }}_slli_epi64({{ mm }}_sub_epi64(mask, complement), {{ shape.bits % radix }}));
{%- else %}{{ f.needs("prime") }}
    {{ vector }} factor = {{ f }}_words(UINT64_C({{ "{:#x}"|format((1u64 << radix) - inverse) }})); /* -1/p mod 2^{{ radix }} */
{%- if radix == 52 %}
    {{ vector }} multiple = _mm512_madd52lo_epu64({{ f }}_words(0), t[0], factor);
{%- else %}
    {{ vector }} multiple = {{ mm }}_and_si{{ bits }}({{ mm }}_mul_epu32(t[0], factor), {{ f }}_words({{ upper }}_LIMB_MASK));
{%- endif %}
    {{ each }} {{ f }}_add_product(t + i, {{ f }}_words({{ f }}_prime.limb[i]), multiple);
{%- endif %}
    t[1] = {{ mm }}_add_epi64(t[1], {{ mm }}_srli_epi64(t[0], {{ radix }}));
    /* Clang would make a loop here a call of memmove. */
{%- for i in 0..limbs %}{% if i % 6 == 0 %}
   {% endif %} t[{{ i }}] = t[{{ i + 1 }}];
{%- endfor %}
    t[{{ limbs }}] = {{ f }}_words(0);
}
{% for op in ["mul", "dot"] %}
{{ f.piece(op, "start add_product clear_limb carry UNROLL") }}
{{ function }} void {{ f }}_{{ op }}({{ f }} *r, const {{ f }} *a, const {{ f }} *b{% if loop.last %}, const {{ f }} *c, const {{ f }} *d{% endif %}) {
    {{ vector }} t[{{ limbs + 1 }}];
    {{ f }}_start(t);
    {% if limbs <= 9 && radix < 32 || limbs <= 5 %}UNROLL {% endif %}for (int row = 0; row < {{ limbs }}; row++) {
        {{ each }} {{ f }}_add_product(t + i, a->limb[i], b->limb[row]);
{%- if loop.last %}
        {{ each }} {{ f }}_add_product(t + i, c->limb[i], d->limb[row]);
{%- endif %}
        {{ f }}_clear_limb(t);
    }
    {{ f }}_carry(r, t);
}
{% endfor %}

{% if radix == 52 %}
{{ f.piece("square", "mul") }}
{{ inline }} void {{ f }}_square({{ f }} *r, const {{ f }} *a) { {{ f }}_mul(r, a, a); }
{% else %}
{{ f.piece("square", "start add_product clear_limb carry UNROLL") }}
/* Takes each product of two different limbs once, with one of them doubled. */
{{ function }} void {{ f }}_square({{ f }} *r, const {{ f }} *a) {
    {{ vector }} t[{{ limbs + 1 }}];
    {{ f }}_start(t);
    UNROLL for (int row = 0; row < {{ limbs }}; row++) {
        {{ vector }} twice = {{ mm }}_add_epi64(a->limb[row], a->limb[row]);
        {{ each }} {
            if (i >= row) {{ f }}_add_product(t + i, a->limb[i], i == row ? a->limb[row] : twice);
        }
        {{ f }}_clear_limb(t);
    }
    {{ f }}_carry(r, t);
}
{% endif %}
{{ f.piece("if_zero", "words reduce_once prime select64 UNROLL") }}
{{ function }} void {{ f }}_if_zero({{ f }} *r, const {{ f }} *a, const {{ f }} *b, const {{ f }} *c) {
    {{ f }} least = *a;
    {{ vector }} any = {{ f }}_words(0);
    {{ f }}_reduce_once(&least, &least, &{{ f }}_prime);
    {{ each }} any = {{ mm }}_or_si{{ bits }}(any, least.limb[i]);
    {{ each }} r->limb[i] = {{ f }}_select64(any, b->limb[i], c->limb[i]);
}
{{ f.piece("enter", "words constant inward mul UNROLL") }}
/* From the words that plain C holds. */
{{ function }} void {{ f }}_enter({{ f }} *r, const {{ vector }} *words) {
    {{ f }} factor;
    {{ each }} {
        int word = {{ radix }} * i / 64, bit = {{ radix }} * i % 64;
        {{ vector }} limb = word < {{ words }} ? {{ mm }}_srlv_epi64(words[word], {{ f }}_words((uint64_t)bit)) : {{ f }}_words(0);
        if (word + 1 < {{ words }}) limb = {{ mm }}_or_si{{ bits }}(limb, {{ mm }}_sllv_epi64(words[word + 1], {{ f }}_words((uint64_t)(64 - bit))));
        r->limb[i] = {{ mm }}_and_si{{ bits }}(limb, {{ f }}_words({{ upper }}_LIMB_MASK));
    }
    {{ f }}_constant(&factor, &{{ f }}_inward);
    {{ f }}_mul(r, r, &factor);
}
{{ f.piece("leave", "constant outward mul reduce_once prime words UNROLL") }}
/* To the words that plain C holds. */
{{ function }} void {{ f }}_leave({{ vector }} *words, const {{ f }} *a) {
    {{ f }} least;
    {{ f }}_constant(&least, &{{ f }}_outward);
    {{ f }}_mul(&least, a, &least);
    {{ f }}_reduce_once(&least, &least, &{{ f }}_prime);
    UNROLL for (int i = 0; i < {{ words }}; i++) words[i] = {{ f }}_words(0);
    {{ each }} {
        int word = {{ radix }} * i / 64, bit = {{ radix }} * i % 64;
        {{ vector }} low = {{ mm }}_sllv_epi64(least.limb[i], {{ f }}_words((uint64_t)bit));
        {{ vector }} high = {{ mm }}_srlv_epi64(least.limb[i], {{ f }}_words((uint64_t)(64 - bit)));
        if (word < {{ words }}) words[word] = {{ mm }}_or_si{{ bits }}(words[word], low);
        if (word + 1 < {{ words }}) words[word + 1] = {{ mm }}_or_si{{ bits }}(words[word + 1], high);
    }
}
{{ f.piece("load", "enter") }}
{{ function }} void {{ f }}_load({{ f }} *a, {{ f }} *b, const element *xs, size_t len) {
    {{ vector }} a_words[{{ words }}], b_words[{{ words }}];
{%- if half_word %}{{ f.needs("read words") }}
    a_words[0] = {{ mm }}_and_si{{ bits }}({{ f }}_read(xs, len, 0), {{ f }}_words(0xffffffff));
    b_words[0] = {{ mm }}_srli_epi64({{ f }}_read(xs, len, 0), 32);
{%- else if words == 1 %}{{ f.needs("read_pairs") }}
    {{ f }}_read_pairs(a_words, b_words, xs, len);
{%- else %}{{ f.needs("words") }}
    for (int i = 0; i < {{ words }}; i++) {
        a_words[i] = b_words[i] = {{ f }}_words(0);
        for (size_t lane = 0; lane < len; lane++) {
            a_words[i][lane] = (long long)xs[lane].c0.word[i];
            b_words[i][lane] = (long long)xs[lane].c1.word[i];
        }
    }
{%- endif %}
    {{ f }}_enter(a, a_words);
    {{ f }}_enter(b, b_words);
}
{{ f.piece("store", "leave") }}
{{ function }} void {{ f }}_store(element *xs, size_t len, const {{ f }} *a, const {{ f }} *b) {
    {{ vector }} a_words[{{ words }}], b_words[{{ words }}];
    {{ f }}_leave(a_words, a);
    {{ f }}_leave(b_words, b);
{%- if half_word %}{{ f.needs("write low_halves") }}
    {{ f }}_write(xs, len, 0, {{ f }}_low_halves(a_words[0], b_words[0]));
{%- else if words == 1 %}{{ f.needs("write_pairs") }}
    {{ f }}_write_pairs(xs, len, a_words[0], b_words[0]);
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
