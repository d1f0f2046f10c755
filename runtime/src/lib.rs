//! Field arithmetic for the S-boxes that `redei` generates: `no_std`, no allocation, and no
//! branch or address that depends on an element.
//!
//! A generated file names its field with the types of this crate and calls [`kernel`]. What its
//! user meets is the element type, a [`Quadratic`] over a [`Field`]; [`Rounds`], to write a round
//! function once and run it on vectors; and [`Isa`] to choose an instruction set.
//!
//! ```
//! use redei_runtime::{Mersenne31, Quadratic, Root};
//!
//! // F_{p²} = F_p[u]/(u² + 1) for p = 2³¹ − 1.
//! type Element = Quadratic<Root<Mersenne31, { (1 << 31) - 2 }>>;
//!
//! let x: Element = "3,4".parse()?;
//! assert_eq!((x * x.conjugate()).to_string(), "25,0");
//! assert_eq!(x / x, Element::ONE);
//! # Ok::<(), redei_runtime::ParseError>(())
//! ```
//!
//! | feature | |
//! |---|---|
//! | `std` (default) | Picks the instruction set at run time. Without it the target features decide. |
//! | `rayon` | Spreads large batches over the cores. |
//! | `rand` | `StandardUniform` samples elements (`rand` 0.10). |
//! | `serde` | Elements as their text in readable formats, and as their encoding in others. |
//! | `subtle` | `ConstantTimeEq` and `ConditionallySelectable`. |
//! | `zeroize` | `Zeroize`, for elements and for slices of them. |

#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

#[cfg(any(feature = "std", test))]
extern crate std;

mod algebra;
mod arithmetic;
mod choice;
mod extension;
mod field;
mod interop;
mod isa;
pub mod kernel;
mod lanes;
mod mix;
mod montgomery;
mod operators;
mod prime;
mod quadratic;
mod rounds;
mod self_test;
#[allow(unsafe_code)]
mod simd;
mod unrolled;
mod words;

pub use algebra::Algebra;
pub use extension::{Extension, Irreducible};
pub use field::{Field, PrimeField, index::ParseError};
pub use isa::Isa;
pub use prime::{
    Goldilocks, Mersenne31, Mersenne61, Modulus, Montgomery8, Montgomery16, Montgomery32,
    Montgomery64, Small, Wide,
};
pub use quadratic::{Quadratic, Root, Tower};
pub use rounds::Rounds;
