//! What a linear program computes, found by running it on linear forms in its parameters.

use super::{Op, Program, Semantics};
use crate::math::field::{BaseField, Fq};

impl Program {
    /// The coefficients of each result. `None` unless it is linear.
    pub fn matrix(&self, field: &BaseField) -> Option<Vec<Vec<Fq>>> {
        self.coefficients(field)
    }

    /// Whether it is linear, with 1 in each entry off the diagonal.
    pub fn is_ones_plus_diagonal(&self, field: &BaseField) -> bool {
        let has_ones = |(i, row): (usize, &Vec<Fq>)| {
            row.iter().enumerate().all(|(j, entry)| i == j || *entry == field.one())
        };
        self.matrix(field).is_some_and(|rows| rows.iter().enumerate().all(has_ones))
    }

    /// Run on integers, with each constant as its least residue, no result has coefficients whose
    /// magnitudes add up to more. `None` unless it is linear, and multiplies only by powers of two.
    pub fn weight(&self, field: &BaseField) -> Option<u64> {
        let sum = |row: &Vec<i128>| {
            row.iter().try_fold(0u64, |sum, c| sum.checked_add(c.unsigned_abs().try_into().ok()?))
        };
        self.coefficients(Shifts(field))?.iter().try_fold(0, |most, row| Some(sum(row)?.max(most)))
    }

    fn coefficients<R: Scalars>(&self, ring: R) -> Option<Vec<Vec<R::Element>>> {
        let words = self.main.parameters;
        let unit =
            |i| Some(Symbol::Form((0..words).map(|j| ring.integer(i64::from(i == j))).collect()));
        let x = (0..words).map(unit).collect();
        let results = self.interpret_all(&mut Forms(ring), x).into_iter();
        results
            .map(|result| if let Symbol::Form(row) = result? { Some(row) } else { None })
            .collect()
    }
}

/// Where coefficients lie. `None` stands for what it cannot hold.
trait Scalars: Copy {
    type Element: Clone;

    fn integer(self, value: i64) -> Self::Element;
    fn constant(self, c: &Fq) -> Option<Self::Element>;
    fn sum(self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;
    fn product(self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;
}

impl Scalars for &BaseField {
    type Element = Fq;

    fn integer(self, value: i64) -> Fq {
        BaseField::integer(self, value)
    }
    fn constant(self, c: &Fq) -> Option<Fq> {
        Some(c.clone())
    }
    fn sum(self, a: &Fq, b: &Fq) -> Option<Fq> {
        Some(self.add(a, b))
    }
    fn product(self, a: &Fq, b: &Fq) -> Option<Fq> {
        Some(if a.is_zero() { a.clone() } else { self.mul(a, b) })
    }
}

/// The integers, with the powers of two for constants.
#[derive(Clone, Copy)]
struct Shifts<'a>(&'a BaseField);

impl Scalars for Shifts<'_> {
    type Element = i128;

    fn integer(self, value: i64) -> i128 {
        value.into()
    }
    fn constant(self, c: &Fq) -> Option<i128> {
        u32::try_from(self.0.as_residue(c)?).ok().filter(|it| it.is_power_of_two()).map(i128::from)
    }
    fn sum(self, a: &i128, b: &i128) -> Option<i128> {
        a.checked_add(*b)
    }
    fn product(self, a: &i128, b: &i128) -> Option<i128> {
        a.checked_mul(*b)
    }
}

#[derive(Clone)]
enum Symbol<T> {
    Constant(T),
    /// The coefficient of each parameter.
    Form(Vec<T>),
}

struct Forms<R>(R);

impl<R: Scalars> Forms<R> {
    fn sum(&self, a: &Symbol<R::Element>, b: &Symbol<R::Element>) -> Option<Symbol<R::Element>> {
        let (Symbol::Form(a), Symbol::Form(b)) = (a, b) else { return None };
        a.iter().zip(b).map(|(a, b)| self.0.sum(a, b)).collect::<Option<_>>().map(Symbol::Form)
    }

    fn product(
        &self,
        a: &Symbol<R::Element>,
        b: &Symbol<R::Element>,
    ) -> Option<Symbol<R::Element>> {
        match (a, b) {
            (Symbol::Constant(a), Symbol::Constant(b)) => {
                self.0.product(a, b).map(Symbol::Constant)
            }
            (Symbol::Form(form), Symbol::Constant(c))
            | (Symbol::Constant(c), Symbol::Form(form)) => {
                form.iter().map(|a| self.0.product(a, c)).collect::<Option<_>>().map(Symbol::Form)
            }
            (Symbol::Form(_), Symbol::Form(_)) => None,
        }
    }
}

impl<R: Scalars> Semantics for Forms<R> {
    /// `None` for what is not linear.
    type Value = Option<Symbol<R::Element>>;

    fn constant(&mut self, c: &Fq) -> Self::Value {
        self.0.constant(c).map(Symbol::Constant)
    }

    fn apply(&mut self, op: Op, x: &[&Self::Value]) -> Self::Value {
        let x: Vec<_> = x.iter().map(|operand| operand.as_ref()).collect::<Option<_>>()?;
        let negative = |a| self.product(a, &Symbol::Constant(self.0.integer(-1)));
        match op {
            Op::Add => self.sum(x[0], x[1]),
            Op::Sub => self.sum(x[0], &negative(x[1])?),
            Op::Neg => negative(x[0]),
            Op::Mul => self.product(x[0], x[1]),
            Op::Dot => self.sum(&self.product(x[0], x[1])?, &self.product(x[2], x[3])?),
            Op::Square | Op::Frobenius(_) | Op::IfZero => None,
        }
    }
}
