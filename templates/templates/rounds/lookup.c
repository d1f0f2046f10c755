{{ f.always("index of_index") }}
static uint64_t fq_index(const {{ stored }} *a);
static int fq_of_index({{ stored }} *r, uint64_t index);
{% for (direction, entries) in tables %}
{{ f.piece(direction, "index of_index") }}
/* Entry A + {{ q }}*B has the indices of the image of A + B*u. */
static const uint8_t {{ direction|upper }}_TABLE[{{ q * q }}][2] = {{ entries }};

static void fq_{{ direction }}(fq *pair) {
    {{ stored }} a = {{ stored.cast() }}pair[0], b = {{ stored.cast() }}pair[1];
    const uint8_t *image = {{ direction|upper }}_TABLE[fq_index(&a) + {{ q }} * fq_index(&b)];
    fq_of_index(&a, image[0]);
    fq_of_index(&b, image[1]);
    pair[0] = a;
    pair[1] = b;
}
{% endfor %}
