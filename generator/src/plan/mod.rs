//! The mathematics of P and its inverse, written once as builders of programs.
//!
//! Where there are several ways, each is built and the cheapest under the layout's costs wins.
//! `docs/mathematics.md` derives the forms.

pub mod chain;
mod exponents;
mod group;
mod matrix;
mod monomial;
mod nonsplit;
mod power;
mod rescale;
mod sparse;
mod split;
#[cfg(test)]
mod tests;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::math::field::{BaseField, Fq2, QuadraticField, residue};
use crate::math::instance::{Family, Instance, NotAPermutation};
use crate::program::layout::Layout;
use crate::program::{Builder, Counts, Program, Value};
use power::Powers;

pub use sparse::SparseTooLong;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Inverse,
}

/// Whether a program may test an element for zero. A polynomial constraint cannot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Allowed,
    Forbidden,
}

/// Plans programs for one instance, whose n is odd.
pub struct Planner<'a> {
    instance: &'a Instance,
    field: &'a QuadraticField,
    base: &'a BaseField,
    layout: Layout,
    powers: Powers,
}

impl<'a> Planner<'a> {
    /// For an instance that permutes, so that both directions exist.
    pub fn new(instance: &'a Instance) -> Result<Self, NotAPermutation> {
        instance.permutes().map(|()| Self::unchecked(instance))
    }

    fn unchecked(instance: &'a Instance) -> Self {
        let (field, base) = (instance.field(), instance.field().base());
        let layout = Layout::of(base);
        Self { instance, field, base, layout, powers: Powers::new(base, layout) }
    }

    pub fn factored(&self) -> Program {
        self.cheapest(if self.instance.is_split() { self.split() } else { self.nonsplit() })
    }

    /// The cheaper of the factored and the sparse form.
    pub fn forward(&self) -> Program {
        /// Each further term costs more than the whole linear maps of the factored form.
        const MOST_USEFUL_TERMS: usize = 4;
        let sparse = self.sparse_within(MOST_USEFUL_TERMS).ok();
        self.cheapest(std::iter::once(self.factored()).chain(sparse))
    }

    pub fn inverse(&self, selection: Selection) -> Program {
        if self.instance.is_split() {
            self.cheapest(self.split_inverses(selection))
        } else {
            self.nonsplit_inverse()
        }
    }

    fn program(&self, direction: Direction) -> Program {
        match direction {
            Direction::Forward => self.factored(),
            Direction::Inverse => self.inverse(Selection::Allowed),
        }
    }

    fn builder(&self) -> (Builder<'a>, [Value; 2]) {
        Builder::new(self.base, self.layout.costs())
    }

    /// The first of the cheapest.
    fn cheapest(&self, programs: impl IntoIterator<Item = Program>) -> Program {
        let cost = |program: &Program| program.cost(self.layout.costs());
        programs.into_iter().min_by_key(cost).expect("every form has a candidate")
    }

    /// An exponent of an element of F_q, modulo q − 1.
    fn reduced(&self, exponent: impl Into<BigInt>) -> BigUint {
        residue(&exponent.into(), &(self.base.order() - 1u8))
    }

    fn m(&self) -> BigUint {
        self.reduced(self.instance.m().clone())
    }

    /// σ/c and 1/c, in P = N^m·(Uⁿ + σ·Vⁿ)/c.
    fn sign_and_divisor(&self) -> [Fq2; 2] {
        let field = self.field;
        let two = field.embed(&self.base.integer(2));
        match self.instance.family() {
            Family::G => [0; 2].map(|_| self.quotient(&field.one(), &two)),
            Family::H => {
                let reciprocal =
                    self.quotient(&field.one(), &field.mul(&two, self.instance.beta()));
                [field.neg(&reciprocal), reciprocal]
            }
        }
    }

    fn quotient(&self, x: &Fq2, unit: &Fq2) -> Fq2 {
        self.field.mul(x, &self.field.inv(unit).expect("the divisor is a unit"))
    }

    /// xⁿ for a unit x.
    fn nth_power(&self, x: &Fq2) -> Fq2 {
        self.field.pow(x, &(self.instance.n() % self.field.units()))
    }
}

/// Evaluates P or its inverse by the fastest plan.
pub struct Evaluator {
    instance: Instance,
    /// `None` for even n, which has no factored form.
    program: Option<Program>,
}

impl Evaluator {
    /// Only the inverse needs P to permute.
    pub fn new(instance: &Instance, direction: Direction) -> Result<Self, NotAPermutation> {
        if direction == Direction::Inverse {
            instance.permutes()?;
        }
        let program =
            instance.n().is_odd().then(|| Planner::unchecked(instance).program(direction));
        Ok(Self { instance: instance.clone(), program })
    }

    pub fn apply(&self, x: &Fq2) -> Fq2 {
        match &self.program {
            Some(program) => program.evaluate(self.instance.field().base(), x),
            None => self.instance.evaluate(x),
        }
    }
}

/// The operations of the factored form.
pub fn counts(instance: &Instance, direction: Direction) -> Result<Counts, NotAPermutation> {
    Ok(Planner::new(instance)?.program(direction).counts())
}
