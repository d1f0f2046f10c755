//! Works a tree out as a polynomial in t and u over the integers.

use num_bigint::BigInt;

use super::parser::{Node, Role, parse};
use super::token::tokenize;
use super::value::Calculator;
use super::{Origin, Part, Quoted, TextError, Value};

/// What names mean in one kind of text.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    /// Is given names in lower case.
    pub meaning: &'a dyn Fn(&str) -> Option<Value>,
    /// The way out for a name that means nothing.
    pub hint: &'static str,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Reading {
    /// The values between commas.
    pub parts: Vec<Part>,
    /// Each m of PARI's `Mod(a, m)`, which is read as a. The caller must check them.
    pub moduli: Vec<Part>,
}

pub fn read(text: &str, vocabulary: Vocabulary<'_>) -> Result<Reading, TextError> {
    let (mut reader, nodes) = (Reader::new(vocabulary), parse(tokenize(text)?)?);
    let parts = nodes.iter().map(|node| reader.part(node)).collect::<Result<_, _>>()?;
    Ok(Reading { parts, moduli: reader.moduli })
}

/// All that one reader works out is paid for from one budget.
pub struct Reader<'a> {
    vocabulary: Vocabulary<'a>,
    calculator: Calculator,
    moduli: Vec<Part>,
}

impl<'a> Reader<'a> {
    pub fn new(vocabulary: Vocabulary<'a>) -> Self {
        Self { vocabulary, calculator: Calculator::default(), moduli: Vec::new() }
    }

    pub fn integer(&mut self, node: &Node) -> Result<BigInt, TextError> {
        let value = self.part(node)?.value.to_integer();
        value.filter(|_| self.moduli.is_empty()).ok_or(TextError::NotAnInteger)
    }

    fn part(&mut self, node: &Node) -> Result<Part, TextError> {
        match node {
            Node::Number(number) => Ok(Value::from(number.clone()).into()),
            Node::Name(name, text) => {
                let Vocabulary { meaning, hint } = self.vocabulary;
                let unknown = || TextError::UnknownName { name: Quoted::new(text), hint };
                meaning(name).map(Part::from).ok_or_else(unknown)
            }
            Node::Negative(inner) => {
                let Part { value, origin } = self.part(inner)?;
                Ok(Part { value: self.calculator.negate(&value)?, origin })
            }
            Node::Sum(terms) => terms[1..].iter().try_fold(self.part(&terms[0])?, |sum, term| {
                let term = self.part(term)?;
                let origin = sum.origin.join(term.origin, sum.value.has_term_like(&term.value));
                Ok(Part { value: self.calculator.add(sum.value, term.value)?, origin })
            }),
            Node::Product(factors) => factors[1..].iter().try_fold(
                self.part(&factors[0].1)?,
                |product, (role, factor)| {
                    let factor = self.part(factor)?;
                    match role {
                        Role::Factor => self.multiply(product, factor),
                        Role::Divisor => self.divide(product, factor),
                    }
                },
            ),
            Node::Power(both) => {
                let (base, exponent) = (self.part(&both[0])?, self.part(&both[1])?);
                let is_computed = base.origin.is_computed || !base.value.is_bare_monomial();
                let value = self.calculator.power(&base.value, &exponent.value)?;
                Ok(Part { value, origin: Origin { is_computed, ..base.origin } })
            }
            Node::Mod(both) => {
                let (Part { value, origin }, modulus) =
                    (self.part(&both[0])?, self.part(&both[1])?);
                // PARI repeats the same few moduli for every coefficient.
                if !self.moduli.iter().take(8).any(|known| *known == modulus) {
                    self.moduli.push(modulus);
                }
                Ok(Part {
                    value,
                    origin: Origin { is_algebraic: true, is_computed: true, ..origin },
                })
            }
        }
    }

    fn multiply(&mut self, left: Part, right: Part) -> Result<Part, TextError> {
        let computes = !left.value.is_bare_monomial() && !right.value.is_bare_monomial();
        let value = self.calculator.multiply(&left.value, &right.value)?;
        Ok(Part { value, origin: left.origin.join(right.origin, computes) })
    }

    fn divide(&mut self, part: Part, divisor: Part) -> Result<Part, TextError> {
        let value = self.calculator.divide(&part.value, &divisor.value)?;
        let largest_divisor = Origin::of_atom(&divisor.value).largest_number;
        let division = Origin { largest_divisor, ..Origin::default() };
        Ok(Part { value, origin: part.origin.join(divisor.origin, true).join(division, true) })
    }
}
