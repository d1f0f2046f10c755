//! The modulus f of F_q, as a polynomial in t or x.

use num_bigint::{BigInt, BigUint};

use super::Problem;
use crate::input::text::{self, Part, Value, Vocabulary};
use crate::limits::MAX_Q_BITS;

/// The coefficients of f, low degree first.
pub fn read(text: &str, p: &BigUint) -> Result<Vec<BigInt>, Problem> {
    // x stands in the place of u, so that a mixture of the two variables shows.
    let meaning = |name: &str| match name {
        "t" => Some(Value::t()),
        "x" => Some(Value::u()),
        _ => None,
    };
    let hint = "write a polynomial in t or x, such as t^2+1";
    let reading = text::read(text, Vocabulary { meaning: &meaning, hint })?;
    let [Part { value: polynomial, .. }] = &reading.parts[..] else {
        return Err(Problem::NotAPolynomial);
    };
    if reading.moduli.iter().any(|modulus| modulus.value.to_integer() != Some(p.clone().into())) {
        return Err(Problem::OtherField(format!("the coefficients must be modulo p = {p}")));
    }
    let degrees = polynomial.degrees();
    let degree = match (degrees.t, degrees.u) {
        (0, degree) | (degree, 0) if degree <= MAX_Q_BITS => degree,
        (0, _) | (_, 0) => return Err(Problem::Degree),
        _ => return Err(Problem::NotAPolynomial),
    };
    let mut coefficients = vec![BigInt::ZERO; degree as usize + 1];
    for (monomial, coefficient) in polynomial.terms() {
        coefficients[(monomial.t + monomial.u) as usize] = coefficient.clone();
    }
    Ok(coefficients)
}
