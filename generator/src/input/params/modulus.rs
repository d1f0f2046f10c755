//! The modulus f of F_q, as a polynomial in any one letter.

use std::cell::OnceCell;

use num_bigint::{BigInt, BigUint};

use super::Problem;
use crate::input::text::{self, Part, Value, Vocabulary};
use crate::limits::MAX_Q_BITS;

const GREEK: &str = "alpha beta gamma delta eta theta lambda mu xi rho sigma tau omega zeta";

/// The coefficients of f, low degree first.
pub fn read(text: &str, p: &BigUint) -> Result<Vec<BigInt>, Problem> {
    // Each letter but the first stands in the place of u, so that a mixture shows.
    let first = OnceCell::new();
    let meaning = |name: &str| {
        let is_letter = name.chars().count() == 1 || GREEK.split(' ').any(|letter| letter == name);
        is_letter.then(|| {
            if first.get_or_init(|| name.to_owned()) == name { Value::t() } else { Value::u() }
        })
    };
    let hint = "write a polynomial in one letter, such as t^2+1";
    let reading = text::read(text, Vocabulary { meaning: &meaning, hint })?;
    let [Part { value: polynomial, .. }] = &reading.parts[..] else {
        return Err(Problem::NotAPolynomial);
    };
    if reading.moduli.iter().any(|modulus| modulus.value.to_integer() != Some(p.clone().into())) {
        return Err(Problem::OtherField(format!("the coefficients must be modulo p = {p}")));
    }
    let degrees = polynomial.degrees();
    let degree = match (degrees.t, degrees.u) {
        (degree, 0) | (0, degree) if degree <= MAX_Q_BITS => degree,
        (_, 0) | (0, _) => return Err(Problem::Degree),
        _ => return Err(Problem::NotAPolynomial),
    };
    let mut coefficients = vec![BigInt::ZERO; degree as usize + 1];
    for (monomial, coefficient) in polynomial.terms() {
        coefficients[(monomial.t + monomial.u) as usize] = coefficient.clone();
    }
    Ok(coefficients)
}
