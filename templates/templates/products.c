static {{ target }}void {{ f }}_square({{ v }} *r, const {{ v }} *a) { {{ f }}_mul(r, a, a); }

/* r = a*b + c*d */
static {{ target }}void {{ f }}_dot({{ v }} *r, const {{ v }} *a, const {{ v }} *b, const {{ v }} *c, const {{ v }} *d) {
    {{ v }} first;
    {{ f }}_mul(&first, a, b);
    {{ f }}_mul(r, c, d);
    {{ f }}_add(r, r, &first);
}
