{%- let block = lanes * vectors -%}
/* Each turn starts on one block and finishes the one before, with one long power. The last turn is
 * given the last block again. */
static {{ unit.target() }}void {{ program }}_batch(element *xs, size_t len) {
    {{ value }} held[{{ held * vectors }}];
    {{ program }}(NULL, xs, held{% if vectors > 1 %}, {{ vectors }}{% endif %});
    for (; len >= {{ block }}; xs += {{ block }}, len -= {{ block }}) {
        {{ program }}(xs, len >= {{ 2 * block }} ? xs + {{ block }} : xs, held{% if vectors > 1 %}, {{ vectors }}{% endif %});
    }
{%- if block > 1 %}
    {% if rest_takes_one %}for (size_t i = 0; i < len; i++) {{ rest }}(xs + i, xs + i);{% else %}{{ rest }}(xs, len);{% endif %}
{%- endif %}
}
