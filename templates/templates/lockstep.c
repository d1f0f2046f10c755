{{ f.global("LOOP", "") }}
/* A batch runs `count` vectors in lockstep, so that one works while another waits for a product. LOOP
 * does a statement for each vector i; there is at least one. */
#if FOR_SPEED && defined(__clang__)
#define ROLLED _Pragma("clang loop unroll(disable) vectorize(disable)")
#elif FOR_SPEED && __GNUC__ >= 8
#define ROLLED _Pragma("GCC unroll 1")
#else
#define ROLLED
#endif
#define LOOP(statement) do { size_t i = 0; ROLLED do statement; while (++i < count); } while (0)

/* GCC loses sight of all loops having the same count. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 5
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
{{ f.global("UNROLLED", "LOOP") }}
/* UNROLLED(n) does the same for up to n vectors without a loop, which keeps them in registers if `count`
 * is a constant. */
#if FOR_SPEED
#define AT(n, statement) if (n == 0 || n < count) { enum { i = n }; statement; }
#define EACH_1(statement) do { AT(0, statement) } while (0)
{%- for count in 2..=most_in_flight %}
#define EACH_{{ count }}(statement) do { EACH_{{ count - 1 }}(statement); AT({{ count - 1 }}, statement) } while (0)
{%- endfor %}
#define UNROLLED(n) EACH_##n
#else
#define UNROLLED(n) LOOP
#endif
{{ f.global("WITH_COUNT", "") }}
/* WITH_COUNT sets `count` to a value from 1 to `most`, for one call. In a build for speed each value
 * gets a copy of the call, with a constant. */
#if FOR_SPEED
#define COUNT_CASE(n, most, value, call) if (n == 1 || (n <= most && (value) == n)) { const size_t count = n; call; break; }
#define WITH_COUNT(most, value, call) do { \
{%- for count in (1..=most_in_flight).rev() %}
    COUNT_CASE({{ count }}, most, value, call) \
{%- endfor %}
} while (0)
#else
#define WITH_COUNT(most, value, call) do { const size_t count = (value); call; } while (0)
#endif
{{ f.global("PAIRS", "") }}
/* Vector i of the `len` elements of `xs`, which fill all `count` vectors but the last. */
#define FILLED(lanes) ((size_t)i + 1 < count ? lanes : len - lanes * (size_t)i)
#define PAIRS_LOAD(F, LANES, x, y) F##_load(x, y, xs + LANES * i, FILLED(LANES))
#define PAIRS_STORE(F, LANES, x, y) F##_store(xs + LANES * i, FILLED(LANES), x, y)
{{ f.global("SLICES", "") }}
/* Vector i of the coordinates `a` and `b`, which fill it. */
#define SLICES_LOAD(F, LANES, x, y) (*x = F##_load_slice(a + LANES * i), *y = F##_load_slice(b + LANES * i))
#define SLICES_STORE(F, LANES, x, y) (F##_store_slice(a + LANES * i, x), F##_store_slice(b + LANES * i, y))
{{ f.global("FOR_SIZE", "") }}
/* A build for size takes no path that only shortens the wait for a product, so the compiler drops those. */
#if defined(__OPTIMIZE_SIZE__) || defined(REDEI_SMALL)
#define FOR_SIZE 1
#else
#define FOR_SIZE 0
#endif
{{ f.global("next_run", "") }}
/* How many of `len` elements to run next, if `block` fit in lockstep. The last two runs share evenly, as a
 * short one takes nearly as long as a full one. */
INLINE size_t next_run(size_t len, size_t block, size_t lanes) {
    if (len <= block) return len;
    return len < 2 * block ? (len / 2 + lanes - 1) & ~(lanes - 1) : block;
}
