/* Batches use the best instruction set of the processor. To allow none above a given one, compile
 * with -DREDEI_ISA=portable, neon, avx2, avx512 or avx512ifma. */
#ifndef REDEI_ISA
#define REDEI_ISA avx512ifma
#endif
#define RANK_portable 1
#define RANK_neon 2
#define RANK_avx2 3
#define RANK_avx512 4
#define RANK_avx512ifma 5
#define PASTE_RANK(isa) RANK_##isa
#define RANK(isa) PASTE_RANK(isa)

#if RANK(REDEI_ISA) == 0
#error "REDEI_ISA must be portable, neon, avx2, avx512 or avx512ifma"
#endif

/* GCC for Windows misaligns vectors on the stack; asking the processor needs a hosted C runtime. */
#if defined(__x86_64__) && defined(__SSE2__) && __STDC_HOSTED__ && !defined(_WIN32) && \
    (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 8))
#define X86_RANK RANK(REDEI_ISA)
#else
#define X86_RANK 0
#endif
{%- for path in paths %}{% if path.isa.is_x86() %}
#define USE_{{ path.isa.macro_name() }} (X86_RANK >= RANK_{{ path.isa.option() }})
{%- endif %}{% endfor %}

#if USE_{{ paths[0].isa.macro_name() }}
#include <immintrin.h>
#endif
{% for path in paths %}{% if !path.isa.is_x86() %}
#if defined(__aarch64__) && defined(__ARM_NEON) && RANK(REDEI_ISA) >= RANK_neon
#include <arm_neon.h>
#define USE_NEON 1
#else
#define USE_NEON 0
#endif
{% endif %}{% endfor %}
