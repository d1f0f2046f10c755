//! Generates permutations of F_{q²} built from Rédei functions.
//!
//! [`Builder`] writes an S-box and its inverse as Rust or C, usually from `build.rs`. [`Params`]
//! reads the same parameters into the types of [`math`], to compute with them directly.
//!
//! ```
//! let sbox = redei_gen::Params::new().q(11).n(3).m(2).l(1).family("g").instance()?;
//! // 3 divides q + 1, which a non-split α does not allow.
//! assert!(sbox.permutes().is_err());
//!
//! # let folder = tempfile::tempdir().unwrap();
//! redei_gen::Builder::new("sbox").q("2^31-1").n(5).m(4).l(1).out(&folder).generate()?;
//! assert!(folder.path().join("sbox.rs").exists());
//! # Ok::<(), redei_gen::Error>(())
//! ```
//!
//! The default feature `cli` builds the `redei` command. A build script turns it off.

mod builder;
mod compile;
mod emit;
mod generate;
mod input;
mod limits;
mod lower;
pub mod math;
mod plan;
mod program;
mod prove;
#[cfg(feature = "cli")]
mod study;
mod summary;
mod write;

pub use builder::Builder;
pub use input::error::Error;
pub use input::options::{Form, Language, Library};
pub use input::params::Params;

/// What the `redei` command, the tests, the fuzzers and the benchmarks need beyond the documented
/// API. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub mod analysis {
        pub use crate::study::analysis::*;
    }
    pub mod chain {
        pub use crate::plan::chain::*;
    }
    pub mod export {
        pub use crate::math::polynomial::export::*;
    }
    pub mod limits {
        pub use crate::limits::*;
    }
    pub mod output {
        #[cfg(feature = "cli")]
        pub use crate::input::path::{check_file, resolve};
        pub use crate::write::*;
    }
    #[cfg(feature = "cli")]
    pub mod search {
        pub use crate::input::ranges::{RangeError, Ranges};
        pub use crate::study::search::*;
    }
    #[cfg(feature = "cli")]
    pub mod table {
        pub use crate::input::table::{Row, Table};
    }
    pub mod text {
        pub use crate::input::text::*;
    }

    pub use crate::compile::{CompileError, compile};
    pub use crate::emit::File;
    pub use crate::generate::Generated;
    #[cfg(feature = "cli")]
    pub use crate::input::manifest::Manifest;
    pub use crate::input::options::{Name, OptionError, Options, RuntimePath};
    pub use crate::input::params::{ElementReader, Problem, Unreadable, read_integer_in};
    pub use crate::input::request::{Job, Request};
    pub use crate::math::field::residue;
    pub use crate::math::weakness::{Weakness, weaknesses};
    pub use crate::plan::{Evaluator, counts};
    pub use crate::program::{Counts, Direction};
    pub use crate::prove::sample::sample_points;
}
