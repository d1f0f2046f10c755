//! The lanes of each kind of prime in the vectors of x86-64.

mod goldilocks_ifma;
mod late_lowering;
mod montgomery_halves;
mod packed;
mod spread;
mod words;

pub(super) use goldilocks_ifma::TwoLimbs;
pub(super) use montgomery_halves::MontgomeryHalves;
pub(super) use packed::Packed;
pub(super) use spread::Spread;
