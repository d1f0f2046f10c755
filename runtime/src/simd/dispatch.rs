//! The choice of an instruction set.

use crate::isa::Isa;

/// The instruction set in use, which hands out the tokens up to its own.
#[derive(Clone, Copy)]
pub(crate) struct Active(u8);

impl Active {
    #[inline(always)]
    pub fn get() -> Self {
        Self(Isa::active_rank())
    }

    #[inline(always)]
    #[allow(dead_code, reason = "only vectors need it")]
    pub(super) fn reaches(self, isa: Isa) -> bool {
        self.0 >= isa.rank()
    }
}

/// Evaluates the last arm whose instruction set is active, with its token bound to the arm's name.
/// The first arm is the portable one. An arm of another processor, or whose constant guard is
/// false, is not compiled.
macro_rules! dispatch {
    ($portable:ident => $fallback:expr $(, $token:ident $(if $wanted:expr)? => $arm:expr)*) => {{
        let _active = crate::simd::Active::get();
        crate::simd::dispatch!(
            @ _active { let $portable = crate::simd::Portable; $fallback }
            $(, $token $(if $wanted)? => $arm)*
        )
    }};
    (@ $active:ident $chosen:block) => { $chosen };
    (@ $active:ident $lower:block, $token:ident $(if $wanted:expr)? => $arm:expr $(, $($higher:tt)+)?) => {
        crate::simd::dispatch!(@ $active {
            crate::simd::if_built!($token {
                if $(const { $wanted } &&)? let Some($token) = $active.$token() { $arm } else $lower
            } else $lower)
        } $(, $($higher)+)?)
    };
}

/// The first block where this build has that instruction set, and the second elsewhere.
macro_rules! if_built {
    (simd128 $then:block else $otherwise:block) => {
        crate::simd::if_built!(@ $then $otherwise target_arch = "wasm32", target_feature = "simd128")
    };
    (neon $then:block else $otherwise:block) => {
        crate::simd::if_built!(@ $then $otherwise target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    };
    ($x86:ident $then:block else $otherwise:block) => {
        crate::simd::if_built!(@ $then $otherwise target_arch = "x86_64", target_feature = "sse2")
    };
    (@ $then:block $otherwise:block $($condition:tt)*) => {{
        #[cfg(all($($condition)*, not(miri)))]
        $then
        #[cfg(not(all($($condition)*, not(miri))))]
        $otherwise
    }};
}

pub(crate) use {dispatch, if_built};
