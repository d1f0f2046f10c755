//! N^m·xⁿ, for N in F_q and x in a group, sharing work between the two powers:
//!
//! N^m·xⁿ = (N^⌊m/c⌋·x^⌊n/c⌋)^c · x^(n mod c) · N^(m mod c) for any c.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::group::{Group, scale};
use super::power::Powers;
use crate::program::{Builder, Value};

/// Beyond these, sharing saves too small a part of the work to pay for more chain searches.
const MOST_SHARED_BITS: u64 = 12;
const MOST_SMALL_OUTER: u32 = 8;

pub struct Monomial {
    m: BigUint,
    /// Positive.
    n: BigUint,
    /// The c above, at most n.
    outer: BigUint,
}

impl Monomial {
    /// The ways worth trying; the first takes the two powers apart.
    pub fn candidates(m: &BigUint, n: &BigUint) -> Vec<Self> {
        let least = m.min(n);
        let mut outers = vec![BigUint::from(1u8)];
        if m.max(n).bits() <= MOST_SHARED_BITS {
            outers.extend((2..=MOST_SMALL_OUTER).map(BigUint::from).filter(|outer| outer < least));
            outers.extend((least.bits() > 1).then(|| least.clone()));
        }
        outers.into_iter().map(|outer| Self { m: m.clone(), n: n.clone(), outer }).collect()
    }

    pub fn build(
        &self,
        builder: &mut Builder,
        powers: &Powers,
        group: &Group,
        norm: Value,
        x: &[Value],
    ) -> Vec<Value> {
        let ((inner_m, last_m), (inner_n, last_n)) =
            (self.m.div_rem(&self.outer), self.n.div_rem(&self.outer));
        let times_norm = |builder: &mut Builder, x: &[Value], exponent| {
            let factor = powers.raise_one(builder, norm, exponent);
            scale(builder, x, factor)
        };
        let inner = powers.raise(builder, group, x, &inner_n);
        let inner = times_norm(builder, &inner, &inner_m);
        let mut product = powers.raise(builder, group, &inner, &self.outer);
        if !last_n.is_zero() {
            let last = powers.raise(builder, group, x, &last_n);
            product = group.mul(builder, &product, &last);
        }
        times_norm(builder, &product, &last_m)
    }
}
