{{ f.global("TAIL", "") }}
/* F_q is F_p[t]/(f), and t^{{ k }} is the sum of TAIL[i]*t^TAIL_DEGREES[i]. */
static const fp TAIL[{{ modulus.terms }}] = {{ modulus.tail }};
static const int TAIL_DEGREES[{{ modulus.terms }}] = {{ modulus.degrees }};
{% for map in modulus.frobenius %}
{{ f.global(map.matrix(), "") }}
/* Row i is t^(i*{{ map.exponent().trim_matches(['(', ')']) }}). */
static const fp {{ map.matrix() }}[{{ k }}][{{ k }}] = {{ map.initialiser }};
{% endfor %}
