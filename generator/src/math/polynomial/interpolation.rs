//! The polynomial of a map on a small field, from its values.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::transform::{circle, fourier};
use super::{Polynomial, Term, positive_residue};
use crate::limits::MAX_INVERSE_POLYNOMIAL_Q;
use crate::math::field::{Fq2, QuadraticField};

/// How many values [`interpolate`] takes, unless they are too many: one for each line through 0 if
/// the map has a scaling exponent, and otherwise all.
pub fn values_needed(field: &QuadraticField, scaling: Option<&BigUint>) -> Option<usize> {
    let count = if scaling.is_some() { field.base().order() + 1u8 } else { field.units() };
    count.to_usize().filter(|&count| count <= MAX_INVERSE_POLYNOMIAL_Q + 1)
}

/// From the values at 1, γ, γ² and so on. The map takes 0 to 0.
pub fn interpolate(
    field: &QuadraticField,
    scaling: Option<&BigUint>,
    values: &[Fq2],
) -> Polynomial {
    let (units, length) = (field.units(), values.len());
    let (r, step) = (scaling.cloned().unwrap_or_default(), &units / length);
    // The length is 1 in the field if it is q + 1, and −1 if it is q² − 1.
    let first = if scaling.is_some() { field.one() } else { field.neg(&field.one()) };
    let twist = field.pow(&field.gamma(), &(&units - &r));
    let twists = std::iter::successors(Some(first), |x| Some(field.mul(x, &twist)));
    let weights: Vec<_> = values.iter().zip(twists).map(|(x, y)| field.mul(x, &y)).collect();
    let sums = fourier(field, &circle(field, length), &weights).into_iter().enumerate();
    Polynomial::new(sums.map(|(j, coefficient)| Term {
        exponent: positive_residue(&r + &step * (length - j), &units),
        coefficient,
    }))
}
