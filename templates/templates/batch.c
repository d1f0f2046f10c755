{%- let most = schedule.most_in_flight() %}{% let block = lanes * most %}{% let target = unit.target() -%}
{{ f.global(program, steps_need) }}
{% match schedule -%}
{% when Schedule::Relay { .. } -%}
static {{ target }}void {{ program }}(element *done, const element *next, {{ f }} (*held)[{{ most }}], size_t count) {
{%- when Schedule::Short { .. } | Schedule::Unrolled { .. } -%}
INLINE {{ target }}void {{ program }}(element *xs, size_t len, size_t count) {
{%- when Schedule::Single { .. } | Schedule::Looped { .. } -%}
static {{ target }}void {{ program }}(element *xs, size_t len, size_t count) {
{%- endmatch %}
    {{ steps }}({{ f }}, {{ lanes }}, {{ most }}, {{ self.each() }}{% if !self.is_relay() %}, PAIRS{{ f.needs("PAIRS") }}{% endif %});
}
{{ f.global(format!("{}_batch", self.program), program) }}
{% if let Schedule::Relay { .. } = schedule -%}
/* The last turn is given the last block again. */
{% endif -%}
static {{ target }}void {{ program }}_batch(element *xs, size_t len) {
{%- match schedule %}
{%- when Schedule::Single { fewest } %}
    for (size_t run; len >= {{ fewest }}; xs += run, len -= run) {
        run = len < {{ lanes }} ? len : {{ lanes }};
        {{ program }}(xs, run, 1);
    }
    for (size_t i = 0; i < len; i++) {{ single }}(xs + i, xs + i);
{%- when Schedule::Short { .. } %}{{ f.needs("WITH_COUNT") }}
    WITH_COUNT({{ most }}, {{ self.vectors("len") }}, {{ program }}(xs, len, count));
{%- when Schedule::Looped { .. } %}{{ f.needs("next_run") }}
    for (size_t run; len > 0; xs += run, len -= run) {
        run = next_run(len, {{ block }}, {{ lanes }});
        {{ program }}(xs, run, {{ self.vectors("run") }});
    }
{%- when Schedule::Unrolled { tail, .. } %}{{ f.needs("next_run WITH_COUNT") }}
    for (; len >= {{ block }}; xs += {{ block }}, len -= {{ block }}) {{ program }}(xs, {{ block }}, {{ most }});
    for (size_t run; len > 0; xs += run, len -= run) {
        run = next_run(len, {{ lanes * tail }}, {{ lanes }});
        WITH_COUNT({{ tail }}, {{ self.vectors("run") }}, {{ program }}(xs, run, count));
    }
{%- when Schedule::Relay { held, .. } %}
    {{ f }} held[{{ held }}][{{ most }}];
    {{ program }}(NULL, xs, held, {{ most }});
    for (; len >= {{ block }}; xs += {{ block }}, len -= {{ block }}) {{ program }}(xs, len >= {{ 2 * block }} ? xs + {{ block }} : xs, held, {{ most }});
{%- if block > 1 %}{% if let Some(rest) = rest %}{{ f.needs(rest) }}
    {{ rest }}(xs, len);
{%- else %}
    for (size_t i = 0; i < len; i++) {{ single }}(xs + i, xs + i);
{%- endif %}{% endif %}
{%- endmatch %}
}
{% if let Some(word) = slices_of %}
{{ f.global(format!("{}_slices", self.program), steps_need) }}{{ f.needs("SLICES as_pairs load_slice store_slice") }}
static {{ target }}void {{ program }}_slices({{ word }} *a, {{ word }} *b, size_t len) {
    const size_t count = {{ most }};
    for (; len >= {{ block }}; a += {{ block }}, b += {{ block }}, len -= {{ block }}) {{ steps }}({{ f }}, {{ lanes }}, {{ most }}, {{ self.each() }}, SLICES);
    as_pairs({{ single }}_batch, a, b, len);
}
{% endif %}
