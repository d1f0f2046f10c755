{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() %}{% let subject = "Rounds" -%}
{% include "opening.c" %}

/* ==== The permutation ==== */

enum { WIDTH = {{ width }} };
{% if degree > 1 %}typedef {{ name }}_fp fp;
{% endif %}{{ quadratic.stored.typedef(name) }}

/* Each direction is one loop over its rounds, on the words x[0] to x[{{ width - 1 }}]. F is the type of a word, which
 * is fq or a vector, and the prefix of its functions. A layer adds its constants and applies the S-box
 * to pairs of words. Numbers are written as the arithmetic below holds them. */
{% for part in rounds %}{{ part }}{% endfor %}
{{ f.always("") }}
/* ==== The S-box, on one pair of words ==== */
{% for part in sbox %}{{ part }}{% endfor %}
{{ f.always("") }}
/* ==== The matrices ==== */

/* A path takes one of the forms that a matrix has here. F##_add and the like are the operations of F_q
 * on the type F, which are defined below. */
{%- if sections.len() > 1 %}
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 6) /* A build may lack the path that reads an array. */
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#endif
{%- endif %}
{% for part in mixes %}{{ part }}{% endfor %}
{{ f.always("") }}
/* ==== The functions that they call ==== */

{% let has_long_functions = true %}{% include "compiler.c" %}
{% for part in routines %}{{ part }}{% endfor %}
{% include "words.c" %}
{% for part in arithmetic %}{{ part }}{% endfor %}
{{ f.always("decode encode") }}
/* ==== The other functions of the header ==== */

int {{ name }}_state_from_bytes({{ name }}_state *out, const uint8_t in[{{ upper }}_STATE_BYTES]) {
    int invalid = 0;
    for (int i = 0; i < WIDTH; i++) invalid |= fq_decode(&out->word[i].value, in + i * {{ upper }}_BYTES_PER_WORD);
    return invalid;
}

void {{ name }}_state_to_bytes(uint8_t out[{{ upper }}_STATE_BYTES], const {{ name }}_state *in) {
    for (int i = 0; i < WIDTH; i++) fq_encode(out + i * {{ upper }}_BYTES_PER_WORD, &in->word[i].value);
}
{% include "base.c" %}
{% if !shared.is_empty() %}
{{ f.always("") }}
/* ==== Rounds: what all instruction sets share ==== */

typedef {{ name }}_state state_type;
typedef struct { {{ quadratic.stored }} c0, c1; } element;
{% include "lockstep.c" %}
{{ f.always("") }}
/* The S-box once more, on the first `count` pairs of x. Each instruction set expands these macros with F;
 * the MOST pairs in flight; and EACH, which does a statement for each pair i. A slot takes a new value
 * once its old one is dead, and the comments give the values their names. */
{% for part in shared %}{{ part }}{% endfor %}
{% endif %}
{% let isas = &self.isas() %}{% if !isas.is_empty() %}
{{ f.always("") }}
/* ==== Rounds: the instruction sets of this build and this processor ==== */

{% include "vector/features.c" %}
{% endif %}
{% include "sections.c" %}
{{ f.always("") }}
/* ==== Rounds: {% if isas.is_empty() %}the public functions{% else %}the choice of a path{% endif %} ==== */
{% for direction in dispatchers %}
{{ f.always(direction.rounds) }}
void {{ name }}_{{ direction.public }}({{ name }}_state *state) {
{%- for isa in direction.for_one %}{{ f.needs(format!("{}_quads_{}", isa, direction.rounds)) }}
#if USE_{{ isa.macro_name() }}
    if ({% if isa.is_x86() %}processor_rank() >= RANK_{{ isa.option() }}{% else %}USE_{{ isa.macro_name() }}{% endif %}) { {{ isa }}_quads_{{ direction.rounds }}(state); return; }
#endif
{%- endfor %}
    fq x[WIDTH];
    for (int i = 0; i < WIDTH; i++) x[i] = state->word[i].value;
    fq_{{ direction.rounds }}(x);
    for (int i = 0; i < WIDTH; i++) state->word[i].value = {{ quadratic.stored.cast() }}x[i];
}

void {{ name }}_{{ direction.public }}_many({{ name }}_state *states, size_t len) {
    size_t done = 0;
{%- for (isa, lanes) in direction.for_many %}{{ f.needs(format!("{}_in_lanes {}_{}", isa, isa, direction.rounds)) }}
#if USE_{{ isa.macro_name() }}
    for (; done + {{ Dispatcher::FEWEST_IN_LANES }} <= len{% if isa.is_x86() %} && processor_rank() >= RANK_{{ isa.option() }}{% endif %}; done += {{ lanes }}) {
        {{ isa }}_in_lanes({{ isa }}_{{ direction.rounds }}, states + done, len - done);
    }
#endif
{%- endfor %}
    for (; done < len; done++) {{ name }}_{{ direction.public }}(states + done);
}
{% endfor %}
