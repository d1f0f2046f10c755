//! The instruction sets that batches can use.

use std::fmt;

use crate::{Mark, Scope};

/// Displays as the prefix of its functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isa {
    Avx2,
    Avx512,
    Ifma,
    Neon,
    Simd128,
}

impl Isa {
    /// Of a vector.
    pub fn bits(self) -> usize {
        match self {
            Self::Neon | Self::Simd128 => 128,
            Self::Avx2 => 256,
            Self::Avx512 | Self::Ifma => 512,
        }
    }

    pub fn is_x86(self) -> bool {
        matches!(self, Self::Avx2 | Self::Avx512 | Self::Ifma)
    }

    /// On x86, also the macro that compiles a function for this instruction set.
    pub fn macro_name(self) -> String {
        self.to_string().to_ascii_uppercase()
    }

    /// The value of `REDEI_ISA` that allows it.
    pub(crate) fn option(self) -> String {
        if self == Self::Ifma { "avx512ifma".to_owned() } else { self.to_string() }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
            Self::Ifma => "AVX-512 with IFMA and VBMI2",
            Self::Neon => "NEON",
            Self::Simd128 => "WebAssembly SIMD",
        }
    }

    /// As GCC and Clang name them.
    pub(crate) fn features(self) -> &'static [&'static str] {
        match self {
            Self::Avx2 => &["avx2"],
            Self::Avx512 => &["avx512f", "avx512bw"],
            Self::Ifma => &["avx512f", "avx512bw", "avx512ifma", "avx512vbmi2"],
            Self::Neon | Self::Simd128 => &[],
        }
    }

    /// Puts a vector of words into, or out of, the form in which comparisons order them as unsigned.
    pub(crate) fn ordered<'a>(self, f: &Scope<'a>, words: &str) -> Mark<'a> {
        match self {
            Self::Avx2 => f.needs("flip").before(format!("{f}_flip({words})")),
            _ => f.needs("").before(words),
        }
    }
}

impl fmt::Display for Isa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Ifma => "ifma",
            Self::Neon => "neon",
            Self::Simd128 => "simd128",
        })
    }
}
