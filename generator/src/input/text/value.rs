//! The value of an expression, and arithmetic that pays for its work from a budget.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::TextError;
use crate::limits::{MAX_INTEGER_BITS, MAX_READING_WORK};

/// The exponents of u and t in a term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    pub u: u64,
    pub t: u64,
}

/// A polynomial in t and u over the integers. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Value(BTreeMap<Monomial, BigInt>);

impl Value {
    pub fn t() -> Self {
        Self([(Monomial { u: 0, t: 1 }, BigInt::one())].into())
    }

    pub fn u() -> Self {
        Self([(Monomial { u: 1, t: 0 }, BigInt::one())].into())
    }

    pub fn terms(&self) -> impl Iterator<Item = (Monomial, &BigInt)> {
        self.0.iter().map(|(monomial, coefficient)| (*monomial, coefficient))
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Monomial {
        let higher = |a: Monomial, b: &Monomial| Monomial { u: a.u.max(b.u), t: a.t.max(b.t) };
        self.0.keys().fold(Monomial::default(), higher)
    }

    /// Whether a product with it changes no number but for its sign.
    pub(super) fn is_bare_monomial(&self) -> bool {
        self.0.len() == 1 && self.0.values().all(|coefficient| coefficient.magnitude().is_one())
    }

    pub(super) fn has_term_like(&self, other: &Self) -> bool {
        other.0.keys().any(|monomial| self.0.contains_key(monomial))
    }

    /// The value, if no variable is left in it.
    pub fn to_integer(&self) -> Option<BigInt> {
        let constant = Monomial::default();
        (self.degrees() == constant).then(|| self.0.get(&constant).cloned().unwrap_or_default())
    }
}

impl From<BigInt> for Value {
    fn from(integer: BigInt) -> Self {
        Self((!integer.is_zero()).then_some((Monomial::default(), integer)).into_iter().collect())
    }
}

/// Counts work in multiplications of machine words, so that a refusal is the same everywhere.
#[derive(Default)]
pub(super) struct Calculator {
    work: u64,
}

/// What handling a term costs beside its arithmetic.
const WORK_PER_TERM: u64 = 128;

fn words(integer: &BigInt) -> u64 {
    integer.bits() / 64 + 1
}

impl Calculator {
    fn spend(&mut self, work: u64) -> Result<(), TextError> {
        self.work += work + WORK_PER_TERM;
        if self.work > MAX_READING_WORK { Err(TextError::TooMuchWork) } else { Ok(()) }
    }

    fn add_term(&mut self, sum: &mut Value, at: Monomial, term: BigInt) -> Result<(), TextError> {
        let total = sum.0.remove(&at).unwrap_or_default() + term;
        // Charged well above its time, so that the budget bounds the memory held as well.
        self.spend(8 * words(&total))?;
        if total.bits() > MAX_INTEGER_BITS {
            return Err(TextError::TooLarge);
        }
        if !total.is_zero() {
            sum.0.insert(at, total);
        }
        Ok(())
    }

    pub fn add(&mut self, mut sum: Value, other: Value) -> Result<Value, TextError> {
        for (monomial, coefficient) in other.0 {
            self.add_term(&mut sum, monomial, coefficient)?;
        }
        Ok(sum)
    }

    pub fn negate(&mut self, value: &Value) -> Result<Value, TextError> {
        self.multiply(value, &BigInt::from(-1).into())
    }

    pub fn multiply(&mut self, left: &Value, right: &Value) -> Result<Value, TextError> {
        let add = |a: u64, b| a.checked_add(b).ok_or(TextError::TooLarge);
        let mut product = Value::default();
        for (i, a) in left.terms() {
            self.spend(0)?;
            for (j, b) in right.terms() {
                self.spend(words(a) * words(b))?;
                let monomial = Monomial { u: add(i.u, j.u)?, t: add(i.t, j.t)? };
                self.add_term(&mut product, monomial, a * b)?;
            }
        }
        Ok(product)
    }

    pub fn divide(&mut self, value: &Value, divisor: &Value) -> Result<Value, TextError> {
        let divisor = divisor.to_integer().filter(|d| !d.is_zero()).ok_or(TextError::Division)?;
        let mut quotient = Value::default();
        for (monomial, coefficient) in value.terms() {
            self.spend(4 * words(coefficient) * words(&divisor))?;
            match coefficient.div_rem(&divisor) {
                (part, rest) if rest.is_zero() => self.add_term(&mut quotient, monomial, part)?,
                _ => return Err(TextError::Division),
            }
        }
        Ok(quotient)
    }

    /// Works from the exponent's top bit down, so that no step is larger than the result and a
    /// result that is too large is found after a few steps.
    pub fn power(&mut self, base: &Value, exponent: &Value) -> Result<Value, TextError> {
        let exponent =
            exponent.to_integer().filter(|e| !e.is_negative()).ok_or(TextError::Exponent)?;
        let mut power = Value::from(BigInt::one());
        for bit in (0..exponent.bits()).rev() {
            self.spend(0)?;
            power = self.multiply(&power, &power)?;
            if exponent.bit(bit) {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }
}
