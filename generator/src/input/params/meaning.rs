//! The element of a field that a polynomial in t and u stands for.
//!
//! The parser works in the integers, which is right for the field as long as every number is below
//! p: it then has the same meaning as an index and as a residue. A larger number is an index, and
//! is read only where it stands as a whole coordinate, as in `6 + 10*u`.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::Problem;
use crate::input::text::{Origin, Part, TextError, Value};
use crate::limits::{MAX_Q_BITS, MAX_REDUCED_POWER_BITS};
use crate::math::field::{BaseField, Fq, residue};

/// The coefficients of 1 and u. Without d = u², higher powers of u are refused.
pub fn coordinates(part: &Part, base: &BaseField, d: Option<&Fq>) -> Result<[Fq; 2], Problem> {
    let Part { value, origin } = part;
    let Origin { is_algebraic, is_computed, largest_number, largest_divisor } = origin;
    let p = base.p();
    if *is_algebraic && largest_divisor >= p {
        return Err(Problem::Divisor(p.clone()));
    }
    if *is_algebraic && largest_number < p {
        return reduced(value, base, d);
    }
    if *is_algebraic && *is_computed && base.degree() > 1 {
        return Err(Problem::IndexInArithmetic(p.clone()));
    }
    match (value.degrees().u, d) {
        (0 | 1, _) => Ok([as_written(value, 0, base)?, as_written(value, 1, base)?]),
        // As in the modulus u^2 - 10, where 10 is the index of d.
        (2, Some(d)) if as_written(value, 2, base)? == base.one() => {
            Ok([base.add(&as_written(value, 0, base)?, d), as_written(value, 1, base)?])
        }
        _ => Err(Problem::IndexInArithmetic(p.clone())),
    }
}

pub fn by_index(index: &BigInt, base: &BaseField) -> Result<Fq, Problem> {
    // The field's own refusal would print every digit.
    if index.bits() > MAX_Q_BITS {
        return Err(Problem::HugeIndex(base.order().clone()));
    }
    let element = base.from_index(index.magnitude())?;
    Ok(if index.is_negative() { base.neg(&element) } else { element })
}

/// The coefficient of one power of u, where a number alone is an index.
fn as_written(value: &Value, power_of_u: u64, base: &BaseField) -> Result<Fq, Problem> {
    let terms = value.terms().filter(|(monomial, _)| monomial.u == power_of_u);
    let terms: Vec<_> = terms.map(|(monomial, c)| (monomial.t, 0, c)).collect();
    match terms[..] {
        [(0, _, index)] => by_index(index, base),
        _ if terms.iter().any(|(.., c)| c.magnitude() >= base.p()) => {
            Err(Problem::IndexInArithmetic(base.p().clone()))
        }
        _ => sum(&terms, base, None),
    }
}

fn reduced(value: &Value, base: &BaseField, d: Option<&Fq>) -> Result<[Fq; 2], Problem> {
    let [a, b] = [0, 1].map(|parity| {
        let terms = value.terms().filter(|(monomial, _)| monomial.u % 2 == parity);
        let terms: Vec<_> = terms.map(|(monomial, c)| (monomial.t, monomial.u / 2, c)).collect();
        sum(&terms, base, d)
    });
    Ok([a?, b?])
}

/// The sum of c·tⁱ·dʲ over the terms (i, j, c), in the field.
fn sum(terms: &[(u64, u64, &BigInt)], base: &BaseField, d: Option<&Fq>) -> Result<Fq, Problem> {
    let mut low = vec![BigUint::ZERO; base.degree()];
    let (mut high, mut bits) = (base.zero(), 0);
    for &(i, j, c) in terms {
        let c = residue(c, base.p());
        if j == 0 && i < low.len() as u64 {
            low[i as usize] = c;
            continue;
        }
        let (i, j) = (BigUint::from(i), BigUint::from(j));
        bits += i.bits() + j.bits();
        if bits > MAX_REDUCED_POWER_BITS {
            return Err(TextError::TooMuchWork.into());
        }
        let t = base.from_coefficients(&[0u8.into(), 1u8.into()]);
        let mut term = base.mul(&base.constant(&c), &base.pow(&t, &i));
        if j != BigUint::ZERO {
            term = base.mul(&term, &base.pow(d.ok_or(Problem::NotInBaseField)?, &j));
        }
        high = base.add(&high, &term);
    }
    Ok(base.add(&base.from_coefficients(&low), &high))
}
