//! The instruction sets of x86-64.

mod avx2;
mod avx512;
mod mulx;
mod scalar;
mod vector;

pub(crate) use avx2::Avx2;
pub(crate) use avx512::{Avx512, Ifma};
pub(crate) use scalar::{goldilocks_fold, scalar};
pub(crate) use vector::Vector;

use super::Target;
use crate::isa::Isa;

/// The instruction set in use, which hands out the tokens up to its own.
#[derive(Clone, Copy)]
pub(crate) struct Active(Isa);

impl Active {
    #[inline(always)]
    pub fn get() -> Self {
        Self(Isa::active())
    }

    #[inline(always)]
    pub fn avx2(self) -> Option<Avx2> {
        (self.0 >= Isa::Avx2).then_some(Avx2::WITNESS)
    }

    #[inline(always)]
    pub fn avx512(self) -> Option<Avx512<false>> {
        (self.0 >= Isa::Avx512).then_some(Avx512::WITNESS)
    }

    #[inline(always)]
    pub fn ifma(self) -> Option<Ifma> {
        (self.0 >= Isa::Avx512Ifma).then_some(Ifma::WITNESS)
    }
}

/// Evaluates the last arm whose instruction set is active, with its token bound to the arm's name.
/// The first arm is the portable one. An arm whose constant guard is false is not compiled.
macro_rules! dispatch {
    ($portable:ident => $fallback:expr $(, $target:ident $(if $wanted:expr)? => $arm:expr)*) => {{
        let active = crate::simd::x86::Active::get();
        crate::simd::dispatch!(
            @ active { let $portable = crate::simd::Portable; $fallback }
            $(, $target $(if $wanted)? => $arm)*
        )
    }};
    (@ $active:ident $chosen:block) => { $chosen };
    (@ $active:ident $lower:block, $target:ident $(if $wanted:expr)? => $arm:expr $(, $($higher:tt)+)?) => {
        crate::simd::dispatch!(@ $active {
            if $(const { $wanted } &&)? let Some($target) = $active.$target() { $arm } else $lower
        } $(, $($higher)+)?)
    };
}

pub(crate) use dispatch;
