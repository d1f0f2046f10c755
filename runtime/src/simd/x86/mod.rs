//! The instruction sets of x86-64.

mod avx2;
mod avx512;
mod mulx;
mod scalar;
mod vector;

pub(crate) use avx2::Avx2;
pub(crate) use avx512::{Avx512, Ifma};
pub(crate) use scalar::{finish_here, goldilocks_fold, scalar};
pub(crate) use vector::Vector;

use super::{Active, Target};
use crate::isa::Isa;

impl Active {
    #[inline(always)]
    pub fn avx2(self) -> Option<Avx2> {
        self.reaches(Isa::Avx2).then_some(Avx2::WITNESS)
    }

    #[inline(always)]
    pub fn avx512(self) -> Option<Avx512<false>> {
        self.reaches(Isa::Avx512).then_some(Avx512::WITNESS)
    }

    #[inline(always)]
    pub fn ifma(self) -> Option<Ifma> {
        self.reaches(Isa::Avx512Ifma).then_some(Ifma::WITNESS)
    }
}
