//! Elements as people, `redei eval`, Sage and PARI write them.
//!
//! `A + B*u` is `A,B` in every field, and other expressions mean what they do in the field. What
//! might belong to another field (a `Mod` by something else, a generator of unknown meaning) is
//! refused, never guessed at.

use std::cell::Cell;

use num_bigint::{BigInt, BigUint};

use super::Problem;
use super::formula::read_in_gamma;
use super::meaning::{by_index, coordinates};
use crate::input::text::{self, OddSpace, Part, Value, Vocabulary, is_minus, is_plain_number};
use crate::math::field::{BaseField, Fq, Fq2, QuadraticField, residue};
use crate::math::polynomial::export::element_text;

/// Reads elements of one field F_{q²}.
pub struct ElementReader<'a> {
    field: &'a QuadraticField,
    u_is_i: bool,
}

impl<'a> ElementReader<'a> {
    pub fn new(field: &'a QuadraticField) -> Self {
        Self { field, u_is_i: *field.nonresidue() == field.base().integer(-1) }
    }

    /// An α may also be written in γ. In a table that would be taken from a header.
    pub fn read_alpha(&self, text: &str) -> Result<Fq2, Problem> {
        read_in_gamma(text, self.field).unwrap_or_else(|| self.read(text))
    }

    pub fn read(&self, text: &str) -> Result<Fq2, Problem> {
        let (base, text) = (self.field.base(), without_prompt(text));
        if let Some((a, b)) = spaced_numbers(text)?.or_else(|| two_plain_numbers(text)) {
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
        if has_x.get() && reading.moduli.iter().all(|modulus| modulus.value.degrees().u == 0) {
            return Err(Problem::BareX);
        }
        let read = |part| coordinates(part, base, Some(self.field.nonresidue()));
        match &reading.parts[..] {
            [x] => read(x).map(|[a, b]| Fq2 { a, b }),
            [a, b] if a.value.degrees().u == 0 && b.value.degrees().u == 0 => {
                let ([a, _], [b, _]) = (read(a)?, read(b)?);
                Ok(Fq2 { a, b })
            }
            [_, _] => Err(Problem::UInCoordinate),
            parts => Err(Problem::Parts(parts.len())),
        }
    }

    /// Accepts p, f and u² − d.
    fn check_modulus(&self, modulus: &Part) -> Result<(), Problem> {
        let (base, d) = (self.field.base(), self.field.nonresidue());
        // It is u² − d if it leaves −d at u² = 0, and nothing at u² = d.
        let leaves = |square: &Fq, rest: Fq| {
            coordinates(modulus, base, Some(square)).is_ok_and(|left| left == [rest, base.zero()])
        };
        match modulus.value.degrees().u {
            0 => check_base_modulus(&modulus.value, base),
            2 if leaves(&base.zero(), base.neg(d)) && leaves(d, base.zero()) => Ok(()),
            _ => Err(Problem::OtherField(format!(
                "here u^2 = {}, which `nonresidue` changes",
                element_text(self.field, &self.field.embed(d))
            ))),
        }
    }
}

/// Reads an element of F_q.
pub fn read_scalar(text: &str, base: &BaseField) -> Result<Fq, Problem> {
    let meaning = |name: &str| meaning_in(base, name);
    let hint = "write an index such as -1, or for a prime power a polynomial in t";
    let reading = text::read(without_prompt(text), Vocabulary { meaning: &meaning, hint })?;
    reading.moduli.iter().try_for_each(|modulus| check_base_modulus(&modulus.value, base))?;
    match &reading.parts[..] {
        [part] => coordinates(part, base, None).map(|[a, _]| a),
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

/// `2 5`, unless the space may group digits or the second number may be a subtraction.
fn spaced_numbers(text: &str) -> Result<Option<(BigInt, BigInt)>, Problem> {
    let is_space = |c: char| c != '\t' && c.is_whitespace();
    let Some((a, b)) = text.split_once(is_space) else { return Ok(None) };
    let b = b.trim_start_matches(is_space);
    if !is_plain_number(a) || !is_plain_number(b) {
        return Ok(None);
    }
    if b.starts_with(is_minus) {
        return Err(Problem::PairOrDifference);
    }
    if b.len() == 3 && a.trim_start_matches(is_minus).len() <= 3 && !b.starts_with("0x") {
        match OddSpace::find(text) {
            Some(space) => return Err(text::TextError::SpaceInNumber(space).into()),
            None if b.starts_with('0') => return Err(Problem::GroupedDigits),
            None => {}
        }
    }
    Ok(Some((text::read_integer(a, &[])?, text::read_integer(b, &[])?)))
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
