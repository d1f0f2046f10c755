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

#[cfg(feature = "cli")]
mod analysis;
mod builder;
mod chain;
mod compile;
mod emit;
mod error;
mod field;
mod instance;
mod layout;
mod limits;
#[cfg(feature = "cli")]
mod manifest;
pub mod math;
mod options;
mod output;
mod params;
mod passes;
mod plan;
mod polynomial;
mod program;
mod request;
#[cfg(feature = "cli")]
mod search;
mod shape;
mod text;
mod verify;
mod weakness;

pub use builder::Builder;
pub use error::Error;
pub use options::{Form, Language, Library};
pub use params::Params;

/// What the `redei` command, the tests, the fuzzers and the benchmarks need beyond the documented
/// API. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub mod analysis {
        pub use crate::analysis::*;
    }
    pub mod chain {
        pub use crate::chain::*;
    }
    pub mod export {
        pub use crate::polynomial::export::*;
    }
    pub mod limits {
        pub use crate::limits::*;
    }
    pub mod output {
        pub use crate::output::*;
    }
    #[cfg(feature = "cli")]
    pub mod search {
        pub use crate::search::*;
    }
    pub mod text {
        pub use crate::text::*;
    }

    pub use crate::compile::{CompileError, File, compile};
    pub use crate::field::residue;
    #[cfg(feature = "cli")]
    pub use crate::manifest::Manifest;
    pub use crate::options::{Name, OptionError, Options, RuntimePath};
    pub use crate::params::{ElementReader, Problem, Unreadable, read_integer_in};
    pub use crate::plan::{Direction, Evaluator, counts};
    pub use crate::program::Counts;
    pub use crate::request::{Generated, Job, Request};
    pub use crate::verify::sample_points;
    pub use crate::weakness::{Weakness, weaknesses};
}
