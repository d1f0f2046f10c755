{%- let f = q.under(format!("{}_quads", self.q)) %}
{%- let target = Unit::Vectors(*isa).target() %}{% let quads = width.div_ceil(4) %}
{%- let each = format!("UNROLL for (int i = 0; i < {}; i++)", self.width.div_ceil(4)) -%}
{% if kind == Kind::Halfwords %}{% include "rounds/quads_halfwords.c" %}
{%- else if isa.is_x86() %}{% include "rounds/quads_avx2.c" %}
{%- else if let Isa::Simd128 = isa %}{% include "rounds/quads_simd128.c" %}
{%- else %}{% include "rounds/quads_neon.c" %}{% endif %}
{{ f.piece("add_constants", "read UNROLL") }}{{ q.needs("lift add") }}
INLINE {{ target }}void {{ f }}_add_constants({{ q }} *x, const fq *constants, int count) {
    UNROLL for (int i = 0; i < (count + 2) / 4; i++) {
        x[i] = {{ q }}_lift({{ q }}_add(x[i], {{ f }}_read(constants + 4 * i, count - 4 * i)));
    }
}
{% for layer in layers %}{% let vectors = layer.words.div_ceil(8) %}{% let (run, whole) = layer.runs(2 * vectors) %}
{{ f.piece(layer.name, "add_constants unzip zip UNROLL") }}{{ s.needs(format!("{}_pairs", layer.direction)) }}
INLINE {{ target }}void {{ f }}_{{ layer.name }}({{ q }} *x, const fq *constants) {
    {{ s }} pairs[{{ 2 * vectors }}];
    {{ f }}_add_constants(x, constants, {{ layer.words }});
    UNROLL for (int i = 0; i < {{ 2 * vectors }}; i += 2) {{ f }}_unzip(pairs + i, x + i, {{ layer.words }} - 4 * i);
{%- if run == whole %}
    {{ s }}_{{ layer.direction }}_pairs(pairs, {{ run / 2 }});
{%- else %}
    for (int i = 0; i < {{ whole }}; i += {{ run }}) {{ s }}_{{ layer.direction }}_pairs(pairs + i, {{ run / 2 }});
{%- endif %}
{%- if whole < 2 * vectors %}
    {{ s }}_{{ layer.direction }}_pairs(pairs + {{ whole }}, {{ vectors - whole / 2 }});
{%- endif %}
    UNROLL for (int i = 0; i < {{ 2 * vectors }}; i += 2) {{ f }}_zip(x + i, {{ layer.words }} - 4 * i, pairs + i);
}
{% endfor %}
{% for mix in mixes %}
{{ f.piece(mix.name, "") }}
INLINE {{ target }}void {{ f }}_{{ mix.name }}({{ q }} *quads) {
{%- match mix.way %}
{%- when QuadWay::Turns { steps, is_cyclic, diagonal } %}{{ f.needs("turn UNROLL") }}
    {{ q }} x[WIDTH];
    {{ each }} {{ f }}_turn(x + 4 * i, quads[i], quads[{% if is_cyclic %}(i + 1) % {{ quads }}{% else %}i{% endif %}]);
    {{ steps.on(q) }}({{ q }});
{%- if let Some(diagonal) = diagonal %}{{ f.needs(format!("read fq_{diagonal}")) }}{{ q.needs("mul_positive lift add_stored") }}
    {{ each }} {
        {{ q }} product = {{ q }}_mul_positive(x[4 * i], {{ f }}_read(fq_{{ diagonal }} + 4 * i, 4));
        quads[i] = {{ q }}_add_stored(quads[i], {{ q }}_lift(product));
    }
{%- endif %}
}
{%- when QuadWay::Table(columns) %}{{ f.needs(format!("by_table fq_{columns}")) }} {{ f }}_by_table(quads, fq_{{ columns }}); }
{%- when QuadWay::Words %}{{ f.needs(format!("read write UNROLL fq_{}", mix.name)) }}
    fq words[WIDTH];
    {{ each }} {{ f }}_write(words + 4 * i, WIDTH - 4 * i, quads[i]);
    fq_{{ mix.name }}(words);
    {{ each }} quads[i] = {{ f }}_read(words + 4 * i, WIDTH - 4 * i);
}
{%- endmatch %}
{% endfor %}
{% for sequence in sequences %}
{{ f.piece(sequence.name, format!("read write UNROLL fq_{}_constants", sequence.name)) }}
static {{ target }}void {{ f }}_{{ sequence.name }}(state_type *state) {
    const fq *constants = fq_{{ sequence.name }}_constants;
    {{ q }} x[{{ quads }}];
{%- if let Stored::Byte = stored %}
    fq words[WIDTH];
    for (int i = 0; i < WIDTH; i++) words[i] = state->word[i].value;
{%- else %}
    fq *words = (fq *)state;
{%- endif %}
    {{ each }} x[i] = {{ f }}_read(words + 4 * i, WIDTH - 4 * i);
    {{ sequence.steps.on(f) }}({{ f }});
    {{ each }} {{ f }}_write(words + 4 * i, WIDTH - 4 * i, x[i]);
{%- if let Stored::Byte = stored %}
    for (int i = 0; i < WIDTH; i++) state->word[i].value = (uint8_t)words[i];
{%- endif %}
}
{% endfor %}
