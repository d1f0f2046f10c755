/* {{ subject }} use the best instruction set of the processor. To allow none above a given one, compile
 * with -DREDEI_ISA=portable, simd128, neon, avx2, avx512 or avx512ifma. */
#ifndef REDEI_ISA
#define REDEI_ISA avx512ifma
#endif
#define RANK_portable 1
#define RANK_simd128 2
#define RANK_neon 3
#define RANK_avx2 4
#define RANK_avx512 5
#define RANK_avx512ifma 6
#define PASTE_RANK(isa) RANK_##isa
#define RANK(isa) PASTE_RANK(isa)

#if RANK(REDEI_ISA) == 0
#error "REDEI_ISA must be portable, simd128, neon, avx2, avx512 or avx512ifma"
#endif

/* GCC for Windows misaligns vectors on the stack, also under Cygwin and MSYS. Freestanding code, such as
 * a kernel, may not be free to use the vector registers. */
#if defined(__x86_64__) && defined(__SSE2__) && __STDC_HOSTED__ && \
    !defined(_WIN32) && !defined(__CYGWIN__) && !defined(__MSYS__) && \
    (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 8))
#define X86_RANK RANK(REDEI_ISA)
#else
#define X86_RANK 0
#endif
{%- for isa in isas %}{% if isa.is_x86() %}
#define USE_{{ isa.macro_name() }} (X86_RANK >= RANK_{{ isa.option() }})
{%- endif %}{% endfor %}

#if USE_{{ isas[0].macro_name() }}
{{ names.include(["immintrin"].as_slice()) }}

typedef struct { uint32_t eax, ebx, ecx, edx; } cpuid_leaf;

static cpuid_leaf read_leaf(uint32_t number) {
    cpuid_leaf leaf;
    __asm__ __volatile__("cpuid" : "=a"(leaf.eax), "=b"(leaf.ebx), "=c"(leaf.ecx), "=d"(leaf.edx) : "a"(number), "c"(0));
    return leaf;
}

/* An instruction set counts only if the operating system saves its registers, as xgetbv tells. */
__attribute__((cold, noinline))
static int ask_processor(void) {
    const uint32_t osxsave_avx = 3u << 27, ymm = 0x06, zmm = 0xe6;
    const uint32_t avx2 = 1u << 5, avx512_f_bw = 1u << 16 | 1u << 30, ifma = 1u << 21, vbmi2 = 1u << 6;
    if (read_leaf(0).eax < 7 || (~read_leaf(1).ecx & osxsave_avx)) return RANK_portable;
    cpuid_leaf features = read_leaf(7);
    uint32_t saved;
    __asm__ __volatile__("xgetbv" : "=a"(saved) : "c"(0) : "edx");
    if ((~saved & ymm) || (~features.ebx & avx2)) return RANK_portable;
    if ((~saved & zmm) || (~features.ebx & avx512_f_bw)) return RANK_avx2;
    return (features.ebx & ifma) && (features.ecx & vbmi2) ? RANK_avx512ifma : RANK_avx512;
}

/* 0 until the processor is asked. Threads that ask at the same time store the same answer. */
static int known_rank;

static inline int processor_rank(void) {
    int rank = __atomic_load_n(&known_rank, __ATOMIC_RELAXED);
    if (rank == 0) __atomic_store_n(&known_rank, rank = ask_processor(), __ATOMIC_RELAXED);
    return rank;
}

#endif /* USE_{{ isas[0].macro_name() }} */
{% for isa in isas %}{% if let Isa::Neon = isa %}
#if defined(__aarch64__) && defined(__ARM_NEON) && RANK(REDEI_ISA) >= RANK_neon
{{ names.include(["arm_neon"].as_slice()) }}
#define USE_NEON 1
#else
#define USE_NEON 0
#endif
{% else if let Isa::Simd128 = isa %}
/* WebAssembly cannot ask for its vectors, so Clang's -msimd128 decides. */
#if defined(__wasm_simd128__) && RANK(REDEI_ISA) >= RANK_simd128
{{ names.include(["wasm_simd128"].as_slice()) }}
#define USE_SIMD128 1
#else
#define USE_SIMD128 0
#endif
{% endif %}{% endfor %}
