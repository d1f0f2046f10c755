//! Which instruction set the batches use.

#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU8, Ordering};

/// An instruction set for batches. All give the same results. The greater of two is preferred, and
/// `Simd128` and then `Neon` come between `Portable` and `Avx2`.
///
/// With the `std` feature the best one of the processor is used, unless the environment variable
/// `REDEI_ISA` (`portable`, `simd128`, `neon`, `avx2`, `avx512` or `avx512ifma`) or `Isa::limit` names a
/// lower one. Without it, the best one that the target features guarantee is used.
// Released programs may cast these to integers, so a new one goes last, and `rank` gives the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Isa {
    /// Plain Rust.
    Portable,
    /// AVX2 with BMI2.
    Avx2,
    /// AVX-512 F and BW.
    Avx512,
    /// AVX-512 with IFMA and VBMI2.
    Avx512Ifma,
    /// NEON, on 64-bit Arm.
    Neon,
    /// WebAssembly's vectors, in a build with `-Ctarget-feature=+simd128`.
    Simd128,
}

const ALL: [Isa; 6] =
    [Isa::Portable, Isa::Simd128, Isa::Neon, Isa::Avx2, Isa::Avx512, Isa::Avx512Ifma];

impl Ord for Isa {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Isa {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// A rank, never of one that the processor lacks; `u8::MAX` until first asked.
#[cfg(feature = "std")]
static ACTIVE: AtomicU8 = AtomicU8::new(u8::MAX);

#[cfg(all(feature = "std", target_arch = "x86_64"))]
macro_rules! has {
    ($($feature:tt),*) => { IS_X86 $(&& std::arch::is_x86_feature_detected!($feature))* };
}

#[cfg(not(all(feature = "std", target_arch = "x86_64")))]
macro_rules! has {
    ($($feature:tt),*) => { IS_X86 && cfg!(all($(target_feature = $feature),*)) };
}

/// Whether this build has that processor's vector code.
const IS_X86: bool = cfg!(all(target_arch = "x86_64", target_feature = "sse2", not(miri)));
const IS_ARM: bool = cfg!(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(miri)
));
const IS_WASM: bool = cfg!(all(target_arch = "wasm32", target_feature = "simd128", not(miri)));

impl Isa {
    /// Those that this machine can run, lowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        ALL.into_iter().filter(|isa| isa.is_supported())
    }

    /// The one that batches use now.
    #[inline]
    pub fn active() -> Self {
        ALL[usize::from(Self::active_rank())]
    }

    #[inline]
    pub(crate) fn active_rank() -> u8 {
        #[cfg(feature = "std")]
        match ACTIVE.load(Ordering::Relaxed) {
            u8::MAX => Self::rank_from_environment(),
            rank => rank,
        }
        #[cfg(not(feature = "std"))]
        Self::best_up_to(Self::Avx512Ifma).rank()
    }

    /// Its place in `ALL`.
    #[inline]
    pub(crate) const fn rank(self) -> u8 {
        match self {
            Self::Portable => 0,
            Self::Simd128 => 1,
            Self::Neon => 2,
            Self::Avx2 => 3,
            Self::Avx512 => 4,
            Self::Avx512Ifma => 5,
        }
    }

    /// From now on, in the whole process, uses the best available one that is not above `most`.
    /// Returns that one.
    #[cfg(feature = "std")]
    pub fn limit(most: Self) -> Self {
        let isa = Self::best_up_to(most);
        ACTIVE.store(isa.rank(), Ordering::Relaxed);
        isa
    }

    /// The name that `REDEI_ISA` takes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Simd128 => "simd128",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Avx512Ifma => "avx512ifma",
        }
    }

    #[inline]
    fn best_up_to(most: Self) -> Self {
        Self::available().filter(|&isa| isa <= most).last().unwrap_or(Self::Portable)
    }

    #[cfg(feature = "std")]
    #[cold]
    fn rank_from_environment() -> u8 {
        let wanted = std::env::var_os("REDEI_ISA").unwrap_or_default();
        let named = ALL.into_iter().find(|isa| wanted.eq_ignore_ascii_case(isa.name()));
        let isa = Self::best_up_to(named.unwrap_or(Self::Avx512Ifma));
        // A call of `limit` that came first stands.
        let order = Ordering::Relaxed;
        match ACTIVE.compare_exchange(u8::MAX, isa.rank(), order, order) {
            Ok(_) => isa.rank(),
            Err(earlier) => earlier,
        }
    }

    #[inline]
    fn is_supported(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Simd128 => IS_WASM,
            Self::Neon => IS_ARM,
            Self::Avx2 => has!("avx2", "bmi1", "bmi2"),
            Self::Avx512 => Self::Avx2.is_supported() && has!("avx512f", "avx512bw"),
            Self::Avx512Ifma => Self::Avx512.is_supported() && has!("avx512ifma", "avx512vbmi2"),
        }
    }
}

#[test]
fn casts_and_order_are_those_of_the_releases() {
    assert_eq!(ALL.map(|isa| isa as u8), [0, 5, 4, 1, 2, 3]);
    assert!(ALL.is_sorted());
}
