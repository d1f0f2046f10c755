{%- let target = unit.target() -%}
{{ f.piece("add_constants", "") }}
{% if self.is_signed() -%}
/* The constants lie in [-p, 0), so the sums lie in [-p, p]. */
{% endif -%}
INLINE {{ target }}void {{ f }}_add_constants({{ f }} *x, const {{ constant }} *constants, int count) {
    {{ self.unroll() }}for (int i = 0; i < count; i++) {
        {{ f }} c;
        {{ self.call("constant", "c", ["constants[i]"].as_slice()) }};
{%- if kind == Kind::Goldilocks && unit != Unit::Vectors(Isa::Ifma) %}
        {{ self.call("add_reduced", "x[i]", ["x[i]", "c"].as_slice()) }};
{%- else %}
        {{ self.call("add", "x[i]", ["x[i]", "c"].as_slice()) }};
{%- endif %}
{%- if self.is_signed() %}
        {{ self.call("lift", "x[i]", ["x[i]"].as_slice()) }};
{%- endif %}
    }
}
{% for layer in layers %}{% let (run, whole) = layer.runs(*layer.words) %}
{{ f.piece(layer.name, format!("add_constants {}_pairs", layer.direction)) }}
static {{ target }}void {{ f }}_{{ layer.name }}({{ f }} *x, const {{ constant }} *constants) {
{%- if run == whole %}
    {{ f }}_add_constants(x, constants, {{ run }});
    {{ f }}_{{ layer.direction }}_pairs(x, {{ run / 2 }});
{%- else %}
    for (int i = 0; i < {{ whole }}; i += {{ run }}) {
        {{ f }}_add_constants(x + i, constants + i, {{ run }});
        {{ f }}_{{ layer.direction }}_pairs(x + i, {{ run / 2 }});
    }
{%- endif %}
{%- if whole < layer.words %}
    {{ f }}_add_constants(x + {{ whole }}, constants + {{ whole }}, {{ layer.words - whole }});
    {{ f }}_{{ layer.direction }}_pairs(x + {{ whole }}, {{ (layer.words - whole) / 2 }});
{%- endif %}
}
{% endfor %}
{% include "rounds/sums.c" %}
{{ f.piece("by_table", "") }}
{% if kind == Kind::Halfwords && lanes > 1 -%}{{ f.needs("constant wide_constant accumulate of_sum") -}}
static {{ target }}void {{ f }}_by_table({{ f }} *x, const fq (*columns)[WIDTH]) {
    {{ f }} y[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
        {{ f }}_wide sum = {{ f }}_wide_constant(PRIME * 0x8000);
        {{ self.unroll() }}for (int j = 0; j < WIDTH; j += 2) {
            sum = {{ f }}_accumulate(sum, x[j], {{ f }}_constant(columns[j][i]), x[j + 1], {{ f }}_constant(columns[j + 1][i]));
        }
        y[i] = {{ f }}_of_sum(sum);
    }
{%- else -%}
{% if self.is_signed() -%}
/* The entries are within p/2 of 0, so two products add up to at most p^2. */
{% endif -%}
static {{ target }}void {{ f }}_by_table({{ f }} *x, const {{ constant }} (*columns)[WIDTH]) {
    {{ f }} y[WIDTH], left, right, term;
    for (int j = 0; j < WIDTH; j += 2) {
        for (int i = 0; i < WIDTH; i++) {
            {{ self.call("constant", "left", ["columns[j][i]"].as_slice()) }};
            {{ self.call("constant", "right", ["columns[j + 1][i]"].as_slice()) }};
            {{ self.call("dot", "term", ["left", "x[j]", "right", "x[j + 1]"].as_slice()) }};
{%- if self.is_signed() %}
            {{ self.call("lift", "term", ["term"].as_slice()) }};
            if (j > 0) {{ self.call("add_stored", "term", ["term", "y[i]"].as_slice()) }};
{%- else %}
            if (j > 0) {{ self.call("add", "term", ["term", "y[i]"].as_slice()) }};
{%- endif %}
            y[i] = term;
        }
    }
{%- endif %}
    for (int i = 0; i < WIDTH; i++) x[i] = y[i];
}
{% for mix in mixes %}
{{ f.piece(mix.name, "") }}
static {{ target }}void {{ f }}_{{ mix.name }}({{ f }} *x) {
{%- match mix.way %}
{%- when Way::Program(steps) %} {{ steps.on(f) }}({{ f }}); }
{%- when Way::Table(columns) %}{{ f.needs(format!("by_table {}_{}", self.arrays, columns)) }} {{ f }}_by_table(x, {{ arrays }}_{{ columns }}); }
{%- when Way::Sums(steps) %}{{ f.needs(steps) }}
{%- if self.is_signed() %}{{ f.needs("of_sum") }}
    uint64_t sums[WIDTH];
    {{ self.unroll() }}for (int i = 0; i < WIDTH; i++) sums[i] = (uint32_t)x[i];
    {{ steps }}(uint64_t, sums);
    {{ self.unroll() }}for (int i = 0; i < WIDTH; i++) x[i] = fq_of_sum(sums[i]);
{%- else %}{{ f.needs("integers of_sums") }}
    /* The halves of the words are summed apart, where nothing carries. */
    {{ f }}_integers low[WIDTH], high[WIDTH];
    {{ self.unroll() }}for (int i = 0; i < WIDTH; i++) {
        {{ f }}_integers word = ({{ f }}_integers){% if let Unit::Vectors(Isa::Ifma) = unit %}{{ f.needs("to_words") }}ifma_to_words(x[i]){% else %}x[i]{% endif %};
        low[i] = word & EPSILON;
        high[i] = word >> 32;
    }
    {{ steps }}({{ f }}_integers, low);
    {{ steps }}({{ f }}_integers, high);
    {{ self.unroll() }}for (int i = 0; i < WIDTH; i++) x[i] = {{ f }}_of_sums(low[i], high[i]);
{%- endif %}
}
{%- endmatch %}
{% endfor %}
{% for sequence in sequences %}
{{ f.piece(sequence.name, format!("{}_{}_constants", self.arrays, sequence.name)) }}
static {{ target }}void {{ f }}_{{ sequence.name }}({{ f }} *x) {
    const {{ constant }} *constants = {{ arrays }}_{{ sequence.name }}_constants;
    {{ sequence.steps.on(f) }}({{ f }});
}
{% endfor %}
{% if lanes > 1 %}
{{ f.piece("in_lanes", "load store") }}
/* On the first {{ lanes }} states, one in each lane. If there are fewer, the other lanes repeat the first. */
static {{ target }}void {{ f }}_in_lanes(void (*rounds)({{ f }} *), state_type *states, size_t len) {
    element pairs[WIDTH / 2][{{ lanes }}];
    {{ f }} x[WIDTH];
    for (size_t lane = 0; lane < {{ lanes }}; lane++) {
        const state_type *state = states + (lane < len ? lane : 0);
        {{ self.unroll() }}for (int i = 0; i < WIDTH / 2; i++) {
            const element pair = {state->word[2 * i].value, state->word[2 * i + 1].value};
            pairs[i][lane] = pair;
        }
    }
    for (int i = 0; i < WIDTH / 2; i++) {{ f }}_load(&x[2 * i], &x[2 * i + 1], pairs[i], {{ lanes }});
    rounds(x);
    for (int i = 0; i < WIDTH / 2; i++) {{ f }}_store(pairs[i], {{ lanes }}, {{ passing.operand("x[2 * i]") }}, {{ passing.operand("x[2 * i + 1]") }});
    for (size_t lane = 0; lane < {{ lanes }} && lane < len; lane++) {
        {{ self.unroll() }}for (int i = 0; i < WIDTH / 2; i++) {
            const element pair = pairs[i][lane];
            states[lane].word[2 * i].value = pair.c0;
            states[lane].word[2 * i + 1].value = pair.c1;
        }
    }
}
{% endif %}
