//! The C, Python and circom templates of `redei-gen`, as typed structs. Not for direct use: any
//! release may change it.
//!
//! The text is in the folder `templates`, where `source.c` lays out a C file. A C template defines
//! every operation of its field as [`Pieces`], of which a file keeps those that its S-box needs.
//! Numbers too large for a machine word arrive already written as C.
//!
//! Names in the C: `fq_*` is arithmetic in F_q, `fp_*` in the prime field under an extension, and
//! `avx2_*` and the like on vectors.

// Only `redei-gen` of the same version uses these items, and the templates say what each field is.
#![doc(hidden)]

mod batch;
pub mod circom;
mod files;
mod isa;
mod logarithms;
mod packing;
mod passing;
mod pieces;
pub mod python;
pub mod rounds;
pub mod scalar;
mod structure;
mod table;
pub mod vector;

pub use batch::{Batch, Dispatcher, Route, Schedule, Unit};
pub use files::{Header, Names, Part, Section, SelfTest, Source, Storage, Subject};
pub use isa::Isa;
pub use logarithms::Logarithms;
pub use packing::Packing;
pub use passing::Passing;
pub use pieces::{Mark, Piece, Pieces, Scope};
pub use structure::{Rule, Structure};
pub use table::Table;
