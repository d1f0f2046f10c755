//! A polynomial in x, as a paper or `redei poly` prints it.
//!
//! Unlike in an element, a number here is an integer modulo p, and never an index.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::Problem;
use crate::input::text::{self, Node, Quoted, Reader, Role, TextError, Value, Vocabulary};
use crate::limits::MAX_POLYNOMIAL_WORK;
use crate::math::field::{Fq2, QuadraticField};
use crate::math::formula::{Algebra, Formula, Spent};
use crate::math::polynomial::export::relations;

const IN_COEFFICIENTS: &str = "write x, with numbers, u, gamma and for a prime power t in its \
                               coefficients, and put numbers in the place of other letters";
const IN_EXPONENTS: &str = "an exponent is an integer in q and p; put numbers in the place of \
                            other letters";

pub struct Polynomial {
    pub formula: Formula,
    /// Whether the text has a value other than 0 at 0, which the map does not take over.
    pub has_constant_term: bool,
}

impl From<Spent> for Problem {
    fn from(_: Spent) -> Self {
        TextError::TooMuchWork.into()
    }
}

pub fn read(text: &str, field: &QuadraticField) -> Result<Polynomial, Problem> {
    let tree = parse(without_frame(text, field)?)?;
    let formula = work_out(&tree, field, Formula::monomial(field.one(), 1u8.into()))?;
    let at_zero = || work_out(&tree, field, Formula::constant(field.zero()));
    let has_constant_term = !vanishes_at_zero(&tree) && at_zero().is_ok_and(|it| !it.is_zero());
    Ok(Polynomial { formula, has_constant_term })
}

/// Reads an element if it is written in γ.
pub fn read_in_gamma(text: &str, field: &QuadraticField) -> Option<Result<Fq2, Problem>> {
    let read = || {
        let tree = parse(text)?;
        let [at_one, at_zero] = [field.one(), field.zero()].map(Formula::constant);
        let value = work_out(&tree, field, at_one)?;
        let has_x = work_out(&tree, field, at_zero).ok().is_none_or(|other| other != value);
        if has_x { Err(Problem::BareX) } else { Ok(value.evaluate(field, &field.one())) }
    };
    (text.contains('γ') || text.to_ascii_lowercase().contains("gamma")).then(read)
}

fn parse(text: &str) -> Result<Node<'_>, Problem> {
    let [tree] = text::parse_letters(text, "xutqp")?.try_into().map_err(|_| Problem::Comma)?;
    Ok(tree)
}

/// Drops the `P(x) =` before a polynomial and the full stop after it, and checks the line on which
/// `redei poly` names the field.
fn without_frame<'a>(text: &'a str, field: &QuadraticField) -> Result<&'a str, Problem> {
    let (body, named) = text.split_at(text.find("modulo ").unwrap_or(text.len()));
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    if !named.is_empty() && squeezed(named) != squeezed(&relations(field)) {
        return Err(Problem::OtherRelations(relations(field)));
    }
    let is_name = |left: &str| {
        let left = squeezed(left).to_ascii_lowercase();
        let name = left.trim_end_matches([':', '&']).strip_suffix("(x)");
        let is_plain = |c: char| c.is_alphanumeric() || "$_^{}\\".contains(c);
        name.is_some_and(|name| name.replace("-1", "").chars().all(is_plain))
    };
    let body = body.split_once('=').filter(|(left, _)| is_name(left)).map_or(body, |(_, it)| it);
    Ok(body.trim_end_matches(|c: char| c.is_whitespace() || "%$.,;".contains(c)))
}

fn vanishes_at_zero(node: &Node) -> bool {
    match node {
        Node::Name(name, _) => name == "x",
        Node::Negative(inner) => vanishes_at_zero(inner),
        Node::Sum(terms) => terms.iter().all(vanishes_at_zero),
        Node::Product(factors) => factors.iter().any(|(_, factor)| vanishes_at_zero(factor)),
        Node::Power(both) => both[1] != Node::Number(0.into()) && vanishes_at_zero(&both[0]),
        Node::Number(_) | Node::Mod(_) => false,
    }
}

fn work_out(tree: &Node, field: &QuadraticField, x: Formula) -> Result<Formula, Problem> {
    let base = field.base();
    let meaning = |name: &str| match name {
        "q" => Some(Value::from(BigInt::from(base.order().clone()))),
        "p" => Some(Value::from(BigInt::from(base.p().clone()))),
        _ => None,
    };
    let exponents = Reader::new(Vocabulary { meaning: &meaning, hint: IN_EXPONENTS });
    Worker { field, algebra: Algebra::new(field, 2 * MAX_POLYNOMIAL_WORK), exponents, x }
        .value(tree)
}

struct Worker<'a> {
    field: &'a QuadraticField,
    algebra: Algebra<'a>,
    exponents: Reader<'a>,
    x: Formula,
}

impl Worker<'_> {
    fn value(&mut self, node: &Node) -> Result<Formula, Problem> {
        let (field, base) = (self.field, self.field.base());
        self.algebra.budget.step(1)?;
        Ok(match node {
            Node::Number(number) => {
                Formula::constant(field.embed(&base.constant(number.magnitude())))
            }
            Node::Name(name, text) => match name.as_str() {
                "x" => self.x.clone(),
                "u" => Formula::constant(field.u()),
                "i" if *field.nonresidue() == base.integer(-1) => Formula::constant(field.u()),
                "t" if base.degree() > 1 => self.power_of_t(1),
                "gamma" => Formula::constant(field.gamma()),
                "q" | "p" => return Err(Problem::OutsideExponent),
                _ => {
                    Err(TextError::UnknownName { name: Quoted::new(text), hint: IN_COEFFICIENTS })?
                }
            },
            Node::Negative(inner) => {
                let parts = vec![Formula::constant(field.neg(&field.one())), self.value(inner)?];
                self.algebra.product(parts)?
            }
            Node::Sum(terms) => {
                let terms = terms.iter().map(|term| self.value(term)).collect::<Result<_, _>>()?;
                self.algebra.sum(terms)?
            }
            Node::Product(factors) => {
                let factor = |(role, node): &(Role, Node)| match (role, self.value(node)?) {
                    (Role::Factor, value) => Ok(value),
                    (Role::Divisor, value) => self.power(value, &(-1).into()),
                };
                let factors = factors.iter().map(factor).collect::<Result<_, _>>()?;
                self.algebra.product(factors)?
            }
            Node::Power(both) => {
                let (inner, exponent) = (self.value(&both[0])?, self.exponents.integer(&both[1])?);
                match (&both[0], exponent.to_usize().filter(|&i| i < base.degree())) {
                    (Node::Name(name, _), Some(i)) if name == "t" => self.power_of_t(i),
                    _ => self.power(inner, &exponent)?,
                }
            }
            Node::Mod(_) => return Err(Problem::ModInPolynomial),
        })
    }

    fn power(&mut self, base: Formula, exponent: &BigInt) -> Result<Formula, Problem> {
        if base.is_zero() && *exponent < BigInt::ZERO {
            return Err(Problem::DivisionByZero);
        }
        Ok(self.algebra.power(base, exponent)?)
    }

    /// An element of a long tower has hundreds of these, which need no product.
    fn power_of_t(&self, exponent: usize) -> Formula {
        let coefficients: Vec<_> = (0..=exponent).map(|i| BigUint::from(i == exponent)).collect();
        Formula::constant(self.field.embed(&self.field.base().from_coefficients(&coefficients)))
    }
}
