{%- let name = names.symbol %}{% let upper = names.symbol.to_ascii_uppercase() -%}
{% include "opening.c" %}

/* The lengths of batch that between them enter every path of {{ names.stem }}.c, on any instruction set. */
static const uint16_t lengths[] = {{ lengths }};

enum { COUNT = {{ count }} };
{%- if longest == longest_plain %}
enum { LONGEST = {{ longest }} };
{%- else %}

/* The batch is on the stack, which is small on a microcontroller. Only vectors need the long ones. */
#if defined(__x86_64__) || defined(__aarch64__)
enum { LONGEST = {{ longest }} };
#else
enum { LONGEST = {{ longest_plain }} };
#endif
{%- endif %}

/* The encodings of x and P(x). */
static const uint8_t answers[COUNT][2][{{ upper }}_BYTES] = {{ answers }};

static int differs(const {{ name }}_elem *x, const uint8_t *expected) {
    uint8_t bytes[{{ upper }}_BYTES];
    int difference = 0;
    {{ name }}_to_bytes(bytes, x);
    for (size_t i = 0; i < sizeof bytes; i++) difference |= bytes[i] ^ expected[i];
    return difference;
}

/* The answer at place i of a batch. The order shifts as it repeats, so that neighbouring vectors differ. */
static int answer_at(int i, int len) { return (len + i + i / COUNT) % COUNT; }

static int check(void (*one)({{ name }}_elem *, const {{ name }}_elem *),
                 void (*all)({{ name }}_elem *, size_t), int from) {
    {{ name }}_elem batch[LONGEST], y;
    for (int i = 0; i < COUNT; i++) {
        if ({{ name }}_from_bytes(&batch[i], answers[i][from])) return i + 1;
        one(&y, &batch[i]);
        if (differs(&y, answers[i][1 - from])) return i + 1;
    }
    for (size_t trial = 0; trial < sizeof lengths / sizeof lengths[0] && lengths[trial] <= LONGEST; trial++) {
        int len = lengths[trial];
        for (int i = 0; i < len; i++) {{ name }}_from_bytes(&batch[i], answers[answer_at(i, len)][from]);
        all(batch, (size_t)len);
        for (int i = 0; i < len; i++) {
            if (differs(&batch[i], answers[answer_at(i, len)][1 - from])) return answer_at(i, len) + 1;
        }
    }
    return 0;
}

/* One length is enough: it has whole blocks for every path, and what they leave is a batch. */
static int check_slices(void (*all)({{ name }}_base *, {{ name }}_base *, size_t), int from) {
    {{ name }}_base a[LONGEST], b[LONGEST];
    {{ name }}_elem x;
    for (int i = 0; i < LONGEST; i++) {
        {{ name }}_from_bytes(&x, answers[answer_at(i, LONGEST)][from]);
        {{ name }}_split(a + i, b + i, &x);
    }
    all(a, b, LONGEST);
    for (int i = 0; i < LONGEST; i++) {
        {{ name }}_join(&x, a + i, b + i);
        if (differs(&x, answers[answer_at(i, LONGEST)][1 - from])) return answer_at(i, LONGEST) + 1;
    }
    return 0;
}

int {{ name }}_self_test(void) {
    int wrong = check({{ name }}_forward, {{ name }}_forward_batch, 0);
    if (!wrong) wrong = check({{ name }}_inverse, {{ name }}_inverse_batch, 1);
    if (!wrong) wrong = check_slices({{ name }}_forward_slices, 0);
    return wrong ? wrong : check_slices({{ name }}_inverse_slices, 1);
}

#ifdef {{ upper }}_TEST_MAIN
int main(void) { return {{ name }}_self_test(); }
#endif
