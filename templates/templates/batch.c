static {{ unit.target() }}void {{ program }}_batch(element *xs, size_t len) {
{%- match schedule %}
{%- when Schedule::Single { fewest } %}
    for (size_t run; len >= {{ fewest }}; xs += run, len -= run) {
        run = len < {{ lanes }} ? len : {{ lanes }};
        {{ program }}(xs, run);
    }
    for (size_t i = 0; i < len; i++) {{ single }}(xs + i, xs + i);
{%- when Schedule::Short { most } %}
    WITH_COUNT({{ most }}, {{ self.vectors("len") }}, {{ program }}(xs, len, count));
{%- when Schedule::Looped { most } %}
    for (size_t run; len > 0; xs += run, len -= run) {
        run = next_run(len, {{ lanes * most }}, {{ lanes }});
        {{ program }}(xs, run{% if lanes > 1 %}, {{ self.vectors("run") }}{% endif %});
    }
{%- when Schedule::Unrolled { most, tail } %}
{%- let block = lanes * most %}
    for (; len >= {{ block }}; xs += {{ block }}, len -= {{ block }}) {{ program }}(xs, {{ block }}, {{ most }});
    for (size_t run; len > 0; xs += run, len -= run) {
        run = next_run(len, {{ lanes * tail }}, {{ lanes }});
        WITH_COUNT({{ tail }}, {{ self.vectors("run") }}, {{ program }}(xs, run, count));
    }
{%- endmatch %}
}
