{{ f.piece("by_table", "read write UNROLL") }}{{ q.needs("constant dot lift add_stored") }}
INLINE void {{ f }}_by_table({{ q }} *x, const fq (*columns)[WIDTH]) {
    fq words[WIDTH];
    {{ each }} {{ f }}_write(words + 4 * i, WIDTH - 4 * i, x[i]);
    {{ each }} x[i] = {{ q }}_constant(0);
    for (int j = 0; j < WIDTH; j += 2) {
        {{ q }} a = {{ q }}_constant(words[j]), b = {{ q }}_constant(words[j + 1]);
        {{ each }} {
            {{ q }} left = {{ f }}_read(columns[j] + 4 * i, WIDTH - 4 * i);
            {{ q }} right = {{ f }}_read(columns[j + 1] + 4 * i, WIDTH - 4 * i);
            x[i] = {{ q }}_add_stored(x[i], {{ q }}_lift({{ q }}_dot(left, a, right, b)));
        }
    }
}
