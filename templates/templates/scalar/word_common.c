INLINE {{ f }} {{ f }}_neg({{ f }} a) { return {{ f }}_sub(0, a); }

INLINE {{ f }} {{ f }}_square({{ f }} a) { return {{ f }}_mul(a, a); }

/* b if a is 0, else c. */
INLINE {{ f }} {{ f }}_if_zero({{ f }} a, {{ f }} b, {{ f }} c) {
    {{ f }} zero = zero_mask{{ bits }}({% if canonical %}a{% else %}{{ f }}_to_integer(a){% endif %});
    return (b & zero) | (c & ~zero);
}

{% include "scalar/codec.c" %}
