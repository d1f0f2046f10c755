{#- The includer binds `table`, the specifiers of these, and the pieces that those need. -#}
{{ f.global("TAIL", table_needs) }}
/* F_q is F_p[t]/(f), and t^{{ k }} is the sum of TAIL[i]*t^TAIL_DEGREES[i]. */
{{ table }} fp TAIL[{{ modulus.terms }}] = {{ modulus.tail }};
{{ table }} int TAIL_DEGREES[{{ modulus.terms }}] = {{ modulus.degrees }};
{% for map in modulus.frobenius %}
{{ f.global(map.matrix(), table_needs) }}
/* Row i is t^(i*{{ map.exponent().trim_matches(['(', ')']) }}). */
{{ table }} fp {{ map.matrix() }}[{{ k }}][{{ k }}] = {{ map.initialiser }};
{% endfor %}
