//! The C, Python and circom templates of `redei-gen`, as typed structs. Not for direct use: any release may change it.
//!
//! The text is in the folder `templates`. A C template defines every operation of its field, each in a
//! paragraph of its own, and the generator drops the paragraphs that an S-box does not use. Numbers
//! too large for a machine word arrive already written as C.
//!
//! Names in the C: `fq_*` is arithmetic in F_q, `fp_*` in the prime field under an extension, and
//! `avx2_*` and the like on vectors. The generator renames any that an S-box's name makes public.

mod batch;
pub mod circom;
mod files;
mod isa;
mod passing;
pub mod python;
pub mod scalar;
pub mod vector;

pub use batch::{Batch, RelayBatch, Route, Schedule, Unit};
pub use files::{Header, Names, Section, SelfTest, Source, Storage, Table};
pub use isa::Isa;
pub use passing::Passing;
