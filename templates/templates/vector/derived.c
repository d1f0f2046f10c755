{#- The operations that follow from the others. The includer binds the `negation` that takes a value from 0. -#}
{{ f.piece("neg", format!("{negation} words")) }}
{{ inline }} {{ f }} {{ f }}_neg({{ f }} a) { return {{ f }}_{{ negation }}({{ f }}_words(0), a); }
{{ f.piece("square", "mul") }}
{{ inline }} {{ f }} {{ f }}_square({{ f }} a) { return {{ f }}_mul(a, a); }
{{ f.piece("dot", "add mul") }}
{{ inline }} {{ f }} {{ f }}_dot({{ f }} a, {{ f }} b, {{ f }} c, {{ f }} d) { return {{ f }}_add({{ f }}_mul(a, b), {{ f }}_mul(c, d)); }
