{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{% include "opening.c" %}

enum { COUNT = {{ count }}, BATCH = {{ batch }} };

/* The encodings of x and P(x). */
static const uint8_t answers[COUNT][2][{{ upper }}_BYTES] = {{ answers }};

static int differs(const {{ name }}_elem *x, const uint8_t *expected) {
    uint8_t bytes[{{ upper }}_BYTES];
    int difference = 0;
    {{ name }}_to_bytes(bytes, x);
    for (size_t i = 0; i < sizeof bytes; i++) difference |= bytes[i] ^ expected[i];
    return difference;
}

static int check(void (*one)({{ name }}_elem *, const {{ name }}_elem *),
                 void (*all)({{ name }}_elem *, size_t), int from) {
    {{ name }}_elem batch[BATCH], y;
    for (int i = 0; i < BATCH; i++) {
        if ({{ name }}_from_bytes(&batch[i], answers[i % COUNT][from])) return i % COUNT + 1;
    }
    for (int i = 0; i < COUNT; i++) {
        one(&y, &batch[i]);
        if (differs(&y, answers[i][1 - from])) return i + 1;
    }
    all(batch, BATCH);
    for (int i = 0; i < BATCH; i++) {
        if (differs(&batch[i], answers[i % COUNT][1 - from])) return i % COUNT + 1;
    }
    return 0;
}

int {{ name }}_self_test(void) {
    int wrong = check({{ name }}_forward, {{ name }}_forward_batch, 0);
    return wrong ? wrong : check({{ name }}_inverse, {{ name }}_inverse_batch, 1);
}

#ifdef {{ upper }}_TEST_MAIN
int main(void) { return {{ name }}_self_test(); }
#endif
