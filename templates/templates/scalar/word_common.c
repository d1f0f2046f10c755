{{ f.piece("neg", "sub") }}
INLINE {{ f }} {{ f }}_neg({{ f }} a) { return {{ f }}_sub(0, a); }
{{ f.piece("square", "mul") }}
INLINE {{ f }} {{ f }}_square({{ f }} a) { return {{ f }}_mul(a, a); }
{{ f.piece("if_zero", format!("zero_mask{bits}")) }}
/* b if a is 0, else c. */
INLINE {{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) {
    {{ f }} zero = zero_mask{{ bits }}({% if canonical %}a{% else %}{{ f.needs("to_integer") }}{{ f }}_to_integer(a){% endif %});
    return (b & zero) | (c & ~zero);
}

{% let stored = &f %}{% include "scalar/codec.c" %}
