//! Which instruction set the batches use.

#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU8, Ordering};

/// An instruction set for batches. Each includes those before it, and all give the same results.
///
/// With the `std` feature the best one of the processor is used, unless the environment variable
/// `REDEI_ISA` (`portable`, `avx2`, `avx512` or `avx512ifma`) or `Isa::limit` names a lower one.
/// Without it, the best one that the target features guarantee is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
}

const ALL: [Isa; 4] = [Isa::Portable, Isa::Avx2, Isa::Avx512, Isa::Avx512Ifma];

/// An index into `ALL`, never of one that the processor lacks; past its end until first asked.
#[cfg(feature = "std")]
static ACTIVE: AtomicU8 = AtomicU8::new(u8::MAX);

#[cfg(all(feature = "std", target_arch = "x86_64"))]
macro_rules! has {
    ($($feature:tt),*) => { HAS_VECTORS $(&& std::arch::is_x86_feature_detected!($feature))* };
}

#[cfg(not(all(feature = "std", target_arch = "x86_64")))]
macro_rules! has {
    ($($feature:tt),*) => { HAS_VECTORS && cfg!(all($(target_feature = $feature),*)) };
}

/// Whether this build has any but the portable code.
const HAS_VECTORS: bool = cfg!(all(target_arch = "x86_64", target_feature = "sse2", not(miri)));

impl Isa {
    /// Those that this machine can run, lowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        ALL.into_iter().take_while(|isa| isa.is_supported())
    }

    /// The one that batches use now.
    #[inline]
    pub fn active() -> Self {
        #[cfg(feature = "std")]
        match ALL.get(usize::from(ACTIVE.load(Ordering::Relaxed))) {
            Some(&isa) => isa,
            None => Self::from_environment(),
        }
        #[cfg(not(feature = "std"))]
        Self::best_up_to(Self::Avx512Ifma)
    }

    /// From now on, in the whole process, uses the best available one that is not above `most`.
    /// Returns that one.
    #[cfg(feature = "std")]
    pub fn limit(most: Self) -> Self {
        let isa = Self::best_up_to(most);
        ACTIVE.store(isa as u8, Ordering::Relaxed);
        isa
    }

    /// The name that `REDEI_ISA` takes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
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
    fn from_environment() -> Self {
        let wanted = std::env::var_os("REDEI_ISA").unwrap_or_default();
        let named = ALL.into_iter().find(|isa| wanted.eq_ignore_ascii_case(isa.name()));
        let isa = Self::best_up_to(named.unwrap_or(Self::Avx512Ifma));
        // A call of `limit` that came first stands.
        let order = Ordering::Relaxed;
        let earlier = ACTIVE.compare_exchange(u8::MAX, isa as u8, order, order);
        earlier.map_or_else(|limited| ALL[usize::from(limited)], |_| isa)
    }

    /// Whether the machine has what this one adds to the one before it.
    #[inline]
    fn is_supported(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Avx2 => has!("avx2", "bmi1", "bmi2"),
            Self::Avx512 => has!("avx512f", "avx512bw"),
            Self::Avx512Ifma => has!("avx512ifma", "avx512vbmi2"),
        }
    }
}
