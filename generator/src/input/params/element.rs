//! Elements as people, `redei eval`, Sage and PARI write them.
//!
//! A number is always an index, so `A + B*u` is `A,B` in every field. Sage and PARI print only
//! numbers below p, where the index and the residue agree. What might belong to another field
//! (a `Mod` by something else, a generator of unknown meaning) is refused, never guessed at.

use std::cell::Cell;

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::Problem;
use crate::input::text::{self, Value, Vocabulary};
use crate::limits::MAX_Q_BITS;
use crate::math::field::{BaseField, Fq, Fq2, QuadraticField, residue};

/// Reads elements of one field F_{q²}.
pub struct ElementReader<'a> {
    field: &'a QuadraticField,
    u_is_i: bool,
}

impl<'a> ElementReader<'a> {
    pub fn new(field: &'a QuadraticField) -> Self {
        Self { field, u_is_i: *field.nonresidue() == field.base().integer(-1) }
    }

    pub fn read(&self, text: &str) -> Result<Fq2, Problem> {
        let (base, text) = (self.field.base(), without_prompt(text));
        if let Some((a, b)) = two_plain_numbers(text) {
            return Ok(Fq2 { a: by_index(&a, base)?, b: by_index(&b, base)? });
        }
        let has_x = Cell::new(false);
        let meaning = |name: &str| match name {
            "u" | "ubar" => Some(Value::u()),
            "i" if self.u_is_i => Some(Value::u()),
            "x" => {
                has_x.set(true);
                Some(Value::u())
            }
            _ => meaning_in(base, name),
        };
        let hint = match base.degree() {
            1 => "write A,B or A + B*u, in the field F_q[u]/(u^2 - d)",
            _ => "write A,B or A + B*u, with A and B indices or polynomials in t",
        };
        let reading = text::read(text, Vocabulary { meaning: &meaning, hint })?;
        reading.moduli.iter().try_for_each(|modulus| self.check_modulus(modulus))?;
        if has_x.get() && reading.moduli.iter().all(|modulus| modulus.degrees().u == 0) {
            return Err(Problem::BareX);
        }
        let highest_u = reading.parts.iter().map(|part| part.degrees().u).max();
        let (a, b) = match (&reading.parts[..], highest_u) {
            ([x], Some(0 | 1)) => (coefficient(x, 0, base)?, coefficient(x, 1, base)?),
            ([a, b], Some(0)) => (coefficient(a, 0, base)?, coefficient(b, 0, base)?),
            ([_] | [_, _], _) => return Err(Problem::NotLinearInU),
            (parts, _) => return Err(Problem::Parts(parts.len())),
        };
        Ok(Fq2 { a, b })
    }

    /// Accepts p, f and u² − d.
    fn check_modulus(&self, modulus: &Value) -> Result<(), Problem> {
        let (base, d) = (self.field.base(), self.field.nonresidue());
        let part = |power| coefficient(modulus, power, base);
        match modulus.degrees().u {
            0 => check_base_modulus(modulus, base),
            2 if part(2)? == base.one() && part(1)?.is_zero() && part(0)? == base.neg(d) => Ok(()),
            _ => Err(Problem::OtherField(format!(
                "here u^2 = {}, which `nonresidue` changes",
                base.index(d)
            ))),
        }
    }
}

/// Reads an element of F_q.
pub fn read_scalar(text: &str, base: &BaseField) -> Result<Fq, Problem> {
    let meaning = |name: &str| meaning_in(base, name);
    let hint = "write an index such as -1, or for a prime power a polynomial in t";
    let reading = text::read(without_prompt(text), Vocabulary { meaning: &meaning, hint })?;
    reading.moduli.iter().try_for_each(|modulus| check_base_modulus(modulus, base))?;
    match &reading.parts[..] {
        [value] => coefficient(value, 0, base),
        _ => Err(Problem::NotInBaseField),
    }
}

fn meaning_in(base: &BaseField, name: &str) -> Option<Value> {
    // Sage's GF(p^k) names its generator zk, and it is a root of the Conway polynomial.
    let is_conway = !base.modulus_was_given() && base.order().bits() <= 32;
    let is_sage_generator = || is_conway && name == format!("z{}", base.degree());
    match name {
        "q" => Some(BigInt::from(base.order().clone()).into()),
        "p" => Some(BigInt::from(base.p().clone()).into()),
        _ if base.degree() == 1 => None,
        _ => (matches!(name, "t" | "tbar") || is_sage_generator()).then(Value::t),
    }
}

/// Drops the `%3 = ` before a result of gp, and the `~` after a column vector.
fn without_prompt(text: &str) -> &str {
    let text = text.trim();
    let numbered = text.strip_prefix('%').and_then(|rest| rest.split_once(" = "));
    let text = match numbered {
        Some((number, result)) if number.parse::<u64>().is_ok() => result,
        _ => text,
    };
    text.strip_suffix('~').unwrap_or(text)
}

/// The usual line of a long input, read without the parser. Spreadsheets separate by `;` or a tab.
fn two_plain_numbers(text: &str) -> Option<(BigInt, BigInt)> {
    let (a, b) = text.split_once([',', ';', '\t'])?;
    let number = |text: &str| text.trim().trim_matches('"').parse::<i128>().ok().map(BigInt::from);
    let wide = |text: &str| text::read_integer(text, &[]).ok();
    match (number(a), number(b)) {
        (Some(a), Some(b)) => Some((a, b)),
        _ if text.contains(|c: char| !c.is_ascii_digit() && !",;\t -\"".contains(c)) => None,
        _ => Some((wide(a)?, wide(b)?)),
    }
}

fn by_index(index: &BigInt, base: &BaseField) -> Result<Fq, Problem> {
    // The field's own refusal would print every digit.
    if index.bits() > MAX_Q_BITS {
        return Err(Problem::HugeIndex(base.order().clone()));
    }
    let element = base.from_index(index.magnitude())?;
    Ok(if index.is_negative() { base.neg(&element) } else { element })
}

/// The coefficient of one power of u.
fn coefficient(value: &Value, power_of_u: u64, base: &BaseField) -> Result<Fq, Problem> {
    let terms = value.terms().filter(|(monomial, _)| monomial.u == power_of_u);
    let terms: Vec<(u64, &BigInt)> = terms.map(|(monomial, c)| (monomial.t, c)).collect();
    match terms[..] {
        [] => Ok(base.zero()),
        [(0, index)] => by_index(index, base),
        _ if terms.iter().any(|(_, c)| c.magnitude() >= base.p()) => {
            Err(Problem::Coefficient(base.p().clone()))
        }
        [(power, factor)] => {
            let t = base.from_index(base.p())?;
            Ok(base.mul(&by_index(factor, base)?, &base.pow(&t, &power.into())))
        }
        [.., (highest, _)] if highest >= base.degree() as u64 => {
            Err(Problem::NotReducedInT(base.degree()))
        }
        _ => Ok(base.from_coefficients(&residues(terms, base))),
    }
}

/// The k + 1 coefficients, modulo p, of terms of degree at most k.
fn residues(terms: Vec<(u64, &BigInt)>, base: &BaseField) -> Vec<BigUint> {
    let mut coefficients = vec![BigUint::ZERO; base.degree() + 1];
    for (power, coefficient) in terms {
        coefficients[power as usize] = residue(coefficient, base.p());
    }
    coefficients
}

/// Accepts p and f.
fn check_base_modulus(modulus: &Value, base: &BaseField) -> Result<(), Problem> {
    let terms = || modulus.terms().map(|(monomial, c)| (monomial.t, c)).collect();
    let ours = match modulus.to_integer() {
        Some(integer) if integer == base.p().clone().into() => return Ok(()),
        Some(_) => format!("here p = {}", base.p()),
        None if modulus.degrees().t == base.degree() as u64
            && residues(terms(), base) == base.modulus() =>
        {
            return Ok(());
        }
        None => format!("here t is a root of {}, which `modulus` changes", base.modulus_text()),
    };
    Err(Problem::OtherField(ours))
}
