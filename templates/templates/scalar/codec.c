{{ f.piece("decode", "of_integer mask64 read_word") }}
/* Reads a residue and returns 0. An integer of p or more reads as 0 and returns 1. */
static int {{ f }}_decode({{ stored }} *r, const uint8_t *bytes) {
{%- if width < 8 %}
    uint64_t word = read_word(bytes, {{ width }}), below_p = (word - PRIME) >> 63;
{%- else %}{{ f.needs("sub_borrow") }}
    uint64_t word = read_word(bytes, 8), below_p = 0;
    sub_borrow(word, PRIME, &below_p);
{%- endif %}
    *r = {{ f }}_of_integer(word & mask64(below_p));
    return (int)(below_p ^ 1);
}
{{ f.piece("mismatch", "") }}
/* 0 exactly if a and b are the same residue. */
INLINE uint64_t {{ f }}_mismatch(const {{ stored }} *a, const {{ stored }} *b) { return {% if canonical %}(uint64_t)(*a ^ *b){% else %}{{ f.needs("to_integer") }}{{ f }}_to_integer(*a) ^ {{ f }}_to_integer(*b){% endif %}; }
{{ f.piece("encode", "to_integer write_word") }}
static void {{ f }}_encode(uint8_t *bytes, const {{ stored }} *a) { write_word(bytes, {{ width }}, {{ f }}_to_integer(*a)); }
