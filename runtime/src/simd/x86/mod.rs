//! The instruction sets of x86-64.

mod avx2;
mod avx512;
mod bytes;
mod halfwords;
mod mulx;
mod scalar;
mod sse2;
mod vector;

pub(crate) use avx2::Avx2;
pub(crate) use avx512::{Avx512, Ifma};
pub(crate) use scalar::{finish_here, goldilocks_fold, in_register};
pub(crate) use sse2::Sse2;
pub(crate) use vector::Vector;
