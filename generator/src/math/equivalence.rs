//! What a permutation is, once invertible F_p-linear maps before and after it are ignored.
//!
//! A member counts only as split or not, by J, by m modulo q − 1, and by n modulo q − 1 (split) or
//! q² − 1 (non-split). So the paper's α counts only as split or not, and its family not at all.
//! Raising P to the power p is linear too, and turns (n, m, J) into (pn, pm, J^p).

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::math::exponents::conjugates;
use crate::math::field::{BaseField, Fq};
use crate::math::member::Member;

/// Permutations of one field that have the same shape are linearly equivalent.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// The identity.
    Linear,
    /// (s, t) ↦ (s^exponent, t^exponent) on F_q².
    ParallelPowers { exponent: BigUint },
    /// x ↦ x^exponent on F_{q²}.
    Monomial { exponent: BigUint },
    /// None of these. Of the equivalent pairs (n, m), this one has the least n + 2m.
    General { split: bool, n: BigUint, m: BigUint, invariant: Fq },
}

impl Shape {
    /// The shape of a member that permutes.
    pub fn of(member: &Member) -> Self {
        let (base, split, period) = (member.base(), member.is_split, member.period());
        let (n, m, invariant) = (&member.n % &period, member.reduced_m(), member.invariant());
        let least_n = least_conjugate(base, &n, &period);
        if least_n.is_one() || invariant == base.one() {
            // Q is the norm of a linear w. Either the n-th power is that of w, or it is linear and
            // commutes with the scalar Q^m = w^(m(q+1)).
            Self::of_power(base, &(n + m * (base.order() + 1u8)))
        } else if m.is_zero() && split {
            Shape::ParallelPowers { exponent: least_n }
        } else if m.is_zero() {
            Shape::Monomial { exponent: least_n }
        } else {
            let pairs = equivalent_exponents(member).into_iter().enumerate();
            let least = pairs.min_by_key(|(_, (n, m))| (n + m * 2u8, n.clone()));
            let (turns, (n, m)) = least.expect("an exponent is its own conjugate");
            let invariant = match invariant.is_zero() {
                true => invariant,
                false => base.pow(&invariant, &base.p().pow((turns % base.degree()) as u32)),
            };
            Shape::General { split, n, m, invariant }
        }
    }

    /// The shape of x ↦ x^exponent on F_{q²}.
    pub fn of_power(base: &BaseField, exponent: &BigUint) -> Self {
        let exponent = least_conjugate(base, exponent, &(base.order() * base.order() - 1u8));
        if exponent.is_one() { Shape::Linear } else { Shape::Monomial { exponent } }
    }
}

/// (n, m) for P, P^p and so on, both reduced.
pub fn equivalent_exponents(member: &Member) -> Vec<(BigUint, BigUint)> {
    let (base, period, scalars) = (member.base(), member.period(), member.scalars());
    let of_m = conjugates(base, &member.reduced_m(), &scalars);
    conjugates(base, &member.n, &period).zip(of_m).collect()
}

/// The least of exponent·p^i modulo `modulus`, which divides q² − 1.
pub fn least_conjugate(base: &BaseField, exponent: &BigUint, modulus: &BigUint) -> BigUint {
    conjugates(base, exponent, modulus).min().expect("an exponent is its own conjugate")
}
