//! Options that are one word out of a few, read in any case.

use std::{fmt, str::FromStr};

use super::OptionError;
use crate::input::text::Quoted;

macro_rules! choice {
    (
        $(#[$about:meta])*
        enum $name:ident, $what:literal { $($(#[$doc:meta])* $variant:ident = $word:literal,)* }
    ) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant,)*
        }

        impl $name {
            /// Every choice.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The word for this choice on the command line and in a manifest.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.as_str())
            }
        }

        impl FromStr for $name {
            type Err = OptionError;

            fn from_str(text: &str) -> Result<Self, OptionError> {
                let is_meant = |choice: &Self| choice.as_str().eq_ignore_ascii_case(text.trim());
                Self::ALL.iter().copied().find(is_meant).ok_or_else(|| OptionError::UnknownChoice {
                    what: $what,
                    text: Quoted::new(text),
                    known: [$($word),*].join(", "),
                })
            }
        }
    };
}

choice! {
    /// A language to generate.
    enum Language, "language" {
        /// `NAME.rs`.
        Rust = "rust",
        /// `NAME.h` and `NAME.c`, in C99.
        C = "c",
        /// `NAME.py`: a model to read, which is not constant-time.
        Python = "python",
        /// `NAME.circom`, for a prime that circom offers.
        Circom = "circom",
    }
}

choice! {
    /// How the generated code computes the permutation. Every form gives the same values.
    enum Form, "form" {
        /// The cheaper of [`Factored`](Self::Factored) and [`Sparse`](Self::Sparse).
        Auto = "auto",
        /// Powers between two linear maps.
        Factored = "factored",
        /// The expanded polynomial, term by term.
        Sparse = "sparse",
        /// Lookup tables, for q² ≤ 2¹⁶. Not constant-time.
        Table = "table",
    }
}

choice! {
    /// A field library to generate Rust for, in place of `redei-runtime`.
    enum Library, "library" {
        /// Plonky3's `Algebra<F>`: scalars, packed vectors and AIR expressions.
        Plonky3 = "plonky3",
        /// `ark_ff::PrimeField`.
        Arkworks = "arkworks",
        /// `ff::PrimeField`.
        Ff = "ff",
    }
}
