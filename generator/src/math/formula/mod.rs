//! A polynomial as it was written: sums, products and powers of short lists of terms.
//!
//! It stands for a function on x ≠ 0, so exponents count modulo q² − 1. A negative power of 0 is 0.

mod budget;
mod expansion;
mod text;
mod walk;

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

pub use budget::{Budget, Spent};
pub use walk::Walk;

use crate::math::field::{Fq2, QuadraticField, residue};
use crate::math::polynomial::{Polynomial, Term};

/// By their exponents, in 0..q² − 1. No coefficient is 0.
pub type Terms = BTreeMap<BigUint, Fq2>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Terms(Terms),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    /// The exponent is in 2..=q² − 1.
    Power(Box<Formula>, BigUint),
}

impl Formula {
    pub fn constant(c: Fq2) -> Self {
        Self::monomial(c, BigUint::ZERO)
    }

    /// For an exponent below q² − 1.
    pub fn monomial(c: Fq2, exponent: BigUint) -> Self {
        Self::Terms((!c.is_zero()).then_some((exponent, c)).into_iter().collect())
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Terms(terms) if terms.is_empty())
    }

    fn as_monomial(&self) -> Option<(&BigUint, &Fq2)> {
        let Self::Terms(terms) = self else { return None };
        terms.first_key_value().filter(|_| terms.len() == 1)
    }

    /// Each list of terms and each power in it, the inner ones first.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Terms(_) => vec![self],
            Self::Sum(parts) | Self::Product(parts) => parts.iter().flat_map(Self::parts).collect(),
            Self::Power(base, _) => base.parts().into_iter().chain([self]).collect(),
        }
    }

    /// P(x), with P(0) = 0.
    pub fn evaluate(&self, field: &QuadraticField, x: &Fq2) -> Fq2 {
        if x.is_zero() {
            return x.clone();
        }
        self.value(field, &mut |terms| {
            let (mut sum, mut power, mut last) = (field.zero(), field.one(), &BigUint::ZERO);
            // Few of the gaps between exponents are distinct.
            let mut gaps = BTreeMap::new();
            for (exponent, c) in terms {
                let gap = gaps.entry(exponent - last).or_insert_with_key(|e| raise(field, x, e));
                (power, last) = (field.mul(&power, gap), exponent);
                sum = field.add(&sum, &field.mul(c, &power));
            }
            sum
        })
    }

    /// From the value of each list of terms, which are asked for in the order of [`Self::parts`].
    fn value(&self, field: &QuadraticField, of: &mut impl FnMut(&Terms) -> Fq2) -> Fq2 {
        let mut fold = |parts: &[Self], join: fn(&QuadraticField, &Fq2, &Fq2) -> Fq2| {
            let values = parts.iter().map(|part| part.value(field, of));
            values.reduce(|x, y| join(field, &x, &y)).expect("there are parts")
        };
        match self {
            Self::Sum(parts) => fold(parts, QuadraticField::add),
            Self::Product(parts) => fold(parts, QuadraticField::mul),
            Self::Terms(terms) => of(terms),
            Self::Power(base, exponent) => raise(field, &base.value(field, of), exponent),
        }
    }

    /// The D in 0..q − 1 with P(λx) = λ^D·P(x) for λ in F_q, if its shape shows one.
    pub fn scaling_exponent(&self, scalars: &BigUint) -> Option<BigUint> {
        let of = |part: &Self| part.scaling_exponent(scalars);
        match self {
            Self::Terms(terms) => common(terms.keys().map(|exponent| Some(exponent % scalars))),
            Self::Sum(parts) => common(parts.iter().map(of)),
            Self::Product(parts) => Some(parts.iter().map(of).sum::<Option<BigUint>>()? % scalars),
            Self::Power(base, exponent) => Some(of(base)? * exponent % scalars),
        }
    }
}

fn common(mut all: impl Iterator<Item = Option<BigUint>>) -> Option<BigUint> {
    let first = all.next().unwrap_or(Some(BigUint::ZERO))?;
    all.all(|other| other.as_ref() == Some(&first)).then_some(first)
}

/// The a and b of least size with x^exponent = x^a·x̄^b, where x ≠ 0.
fn halves(field: &QuadraticField, exponent: &BigUint) -> [BigInt; 2] {
    let q = field.base().order();
    let (b, a) = (exponent + (q >> 1u8)).div_rem(q);
    let (a, b) = (BigInt::from(a) - BigInt::from(q >> 1u8), BigInt::from(b));
    // x̄^q = x
    if b.magnitude() > &(q >> 1u8) { [a + 1, b - BigInt::from(q.clone())] } else { [a, b] }
}

/// x^exponent for an exponent below q², with 0^0 = 1. Papers' exponents are often near a·q + b.
fn raise(field: &QuadraticField, x: &Fq2, exponent: &BigUint) -> Fq2 {
    if x.is_zero() || exponent.bits() <= 16 {
        return field.pow(x, exponent);
    }
    let power = |x: Fq2, e: BigInt| {
        let x = if e.is_negative() { field.inv(&x).expect("x is not 0") } else { x };
        field.pow(&x, e.magnitude())
    };
    let [a, b] = halves(field, exponent);
    field.mul(&power(x.clone(), a), &power(field.conjugate(x), b))
}

/// The products that [`raise`] takes.
fn cost_of_raising(field: &QuadraticField, exponent: &BigUint) -> u64 {
    let cost = |e: &BigInt| e.bits() + e.magnitude().count_ones() + 8 * u64::from(e.is_negative());
    halves(field, exponent).iter().map(cost).sum()
}

/// Builds formulas, folds what is cheap to fold, and pays for its work.
pub struct Algebra<'a> {
    pub field: &'a QuadraticField,
    /// q² − 1.
    pub units: BigUint,
    pub budget: Budget,
    /// So many long powers are not paid for. On a long tower, two would take the whole budget.
    pub free_powers: u32,
}

impl<'a> Algebra<'a> {
    pub fn new(field: &'a QuadraticField, work: u64) -> Self {
        Self {
            field,
            units: field.units(),
            budget: Budget::new(field.base(), work),
            free_powers: 0,
        }
    }

    /// The sum of c·x^e.
    pub fn terms(&self, all: impl IntoIterator<Item = (BigUint, Fq2)>) -> Terms {
        let mut terms = Terms::new();
        all.into_iter().for_each(|(exponent, c)| self.add_term(&mut terms, exponent, c));
        terms
    }

    fn add_term(&self, terms: &mut Terms, exponent: BigUint, c: Fq2) {
        let exponent = if exponent < self.units { exponent } else { exponent % &self.units };
        let sum = terms.remove(&exponent).map(|old| self.field.add(&old, &c)).unwrap_or(c);
        terms.extend((!sum.is_zero()).then_some((exponent, sum)));
    }

    pub fn sum(&mut self, parts: Vec<Formula>) -> Result<Formula, Spent> {
        let (mut merged, mut others) = (Terms::new(), Vec::new());
        for part in parts {
            match part {
                Formula::Terms(terms) => {
                    self.budget.step(terms.len() as u64)?;
                    terms.into_iter().for_each(|(e, c)| self.add_term(&mut merged, e, c));
                }
                other => others.push(other),
            }
        }
        others.extend((!merged.is_empty() || others.is_empty()).then_some(Formula::Terms(merged)));
        Ok(if others.len() == 1 { others.remove(0) } else { Formula::Sum(others) })
    }

    pub fn product(&mut self, parts: Vec<Formula>) -> Result<Formula, Spent> {
        let (field, mut others) = (self.field, Vec::new());
        let (mut shift, mut factor) = (BigUint::ZERO, field.one());
        let flat = parts.into_iter().flat_map(|part| match part {
            Formula::Product(inner) => inner,
            other => vec![other],
        });
        for part in flat {
            self.budget.step(2)?;
            match part.as_monomial() {
                Some((e, c)) => (shift, factor) = (shift + e, field.mul(&factor, c)),
                None if part.is_zero() => return Ok(part),
                None => others.push(part),
            }
        }
        if let [Formula::Terms(terms)] = &others[..] {
            self.budget.step(2 * terms.len() as u64)?;
            let times = |(e, c)| (e + &shift, field.mul(c, &factor));
            return Ok(Formula::Terms(self.terms(terms.iter().map(times))));
        }
        let shift = shift % &self.units;
        if others.is_empty() || !shift.is_zero() || factor != field.one() {
            others.insert(0, Formula::monomial(factor, shift));
        }
        Ok(if others.len() == 1 { others.remove(0) } else { Formula::Product(others) })
    }

    pub fn power(&mut self, base: Formula, exponent: &BigInt) -> Result<Formula, Spent> {
        if exponent.is_zero() {
            return Ok(Formula::constant(self.field.one()));
        }
        self.budget.step(1 + exponent.bits() / 256)?;
        let exponent = residue(&(exponent - 1), &self.units) + 1u8;
        Ok(match (base.as_monomial(), &base) {
            _ if exponent.is_one() || base.is_zero() => base,
            (Some((e, c)), _) => {
                Formula::monomial(self.raise(c, &exponent)?, e * exponent % &self.units)
            }
            _ => Formula::Power(Box::new(base), exponent),
        })
    }

    /// c^exponent, for an exponent below q².
    pub fn raise(&mut self, c: &Fq2, exponent: &BigUint) -> Result<Fq2, Spent> {
        if *c == self.field.one() {
            return Ok(c.clone());
        }
        self.pay_for_power(cost_of_raising(self.field, exponent))?;
        Ok(raise(self.field, c, exponent))
    }

    pub fn pay_for_power(&mut self, products: u64) -> Result<(), Spent> {
        match products {
            256.. if self.free_powers > 0 => self.free_powers -= 1,
            _ => self.budget.spend(products)?,
        }
        Ok(())
    }

    /// With the exponent q² − 1 in the place of 0, so that it vanishes at 0.
    pub fn polynomial(&self, terms: &Terms) -> Polynomial {
        let term = |(e, c): (&BigUint, &Fq2)| Term {
            exponent: if e.is_zero() { self.units.clone() } else { e.clone() },
            coefficient: c.clone(),
        };
        Polynomial::new(terms.iter().map(term))
    }
}
