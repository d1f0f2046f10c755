//! The mathematics of P and its inverse, written once as builders of programs.
//!
//! Where there are several ways, each is built, and `lower` ranks them.
//! `docs/mathematics.md` derives the forms.

pub mod chain;
mod evaluator;
mod exponents;
mod group;
mod matrix;
mod monomial;
mod nonsplit;
mod power;
mod rescale;
mod sparse;
mod split;
mod table;
#[cfg(test)]
mod tests;

use num_bigint::{BigInt, BigUint};

use crate::input::options::Form;
use crate::math::field::{BaseField, Fq2, QuadraticField, residue};
use crate::math::instance::{Family, Instance, NotAPermutation};
use crate::program::{Builder, Code, Costs, Label, Program, Target, Value};
use power::Powers;
use sparse::SparseTooLong;
use table::{TableTooLarge, tables};

pub(crate) use evaluator::cheapest;
pub use evaluator::{Evaluator, counts};

/// Every way found to compute each direction, at least one of each.
pub struct Candidates {
    pub target: Target,
    pub code: Code<Vec<Program>>,
    /// Programs for a [`Relay`](crate::program::Relay). There may be none.
    pub relays: Vec<Program>,
}

#[derive(Debug, thiserror::Error)]
pub enum PlanError {
    #[error(transparent)]
    NotAPermutation(#[from] NotAPermutation),
    #[error(transparent)]
    SparseTooLong(#[from] SparseTooLong),
    #[error(transparent)]
    TableTooLarge(#[from] TableTooLarge),
}

/// The form decides the forward programs; the inverse is always factored.
pub fn plan(instance: &Instance, target: Target, form: Form) -> Result<Candidates, PlanError> {
    let mut planner = Planner::new(instance, target)?;
    if form == Form::Table {
        let code = Code::Tables(tables(instance)?);
        return Ok(Candidates { target, code, relays: Vec::new() });
    }
    let mut kinds = [Vec::new(), Vec::new(), Vec::new()];
    for most_additions in target.addition_limits() {
        planner.costs.most_additions = most_additions;
        let found = [planner.forwards(form)?, planner.inverses(), planner.relays()];
        for (all, found) in kinds.iter_mut().zip(found) {
            for program in found {
                all.extend((!all.contains(&program)).then_some(program));
            }
        }
    }
    let [forwards, inverses, relays] = kinds;
    Ok(Candidates { target, code: Code::Programs(Box::new([forwards, inverses])), relays })
}

/// Plans programs for one instance, whose n is odd.
struct Planner<'a> {
    instance: &'a Instance,
    field: &'a QuadraticField,
    base: &'a BaseField,
    target: Target,
    costs: Costs,
    powers: Powers,
}

impl<'a> Planner<'a> {
    /// For an instance that permutes, so that both directions exist.
    fn new(instance: &'a Instance, target: Target) -> Result<Self, NotAPermutation> {
        instance.permutes().map(|()| Self::unchecked(instance, target))
    }

    fn unchecked(instance: &'a Instance, target: Target) -> Self {
        let (field, base) = (instance.field(), instance.field().base());
        let (costs, powers) = (target.layout.costs(), Powers::new(base, target.layout));
        Self { instance, field, base, target, costs, powers }
    }

    fn forwards(&self, form: Form) -> Result<Vec<Program>, SparseTooLong> {
        /// Each further term costs more than the whole linear maps of the factored form.
        const MOST_USEFUL_TERMS: usize = 4;
        if form == Form::Sparse {
            return Ok(vec![self.sparse()?]);
        }
        let sparse = (form == Form::Auto).then(|| self.sparse_within(MOST_USEFUL_TERMS).ok());
        Ok(self.factored().into_iter().chain(sparse.flatten()).collect())
    }

    fn factored(&self) -> Vec<Program> {
        if self.instance.is_split() { self.split() } else { self.nonsplit() }
    }

    fn inverses(&self) -> Vec<Program> {
        if self.instance.is_split() { self.split_inverses() } else { self.nonsplit_inverses() }
    }

    fn builder(&self) -> (Builder<'a>, [Value; 2]) {
        self.builder_on(["a", "b"].map(Label::of))
    }

    fn builder_on<const N: usize>(&self, input: [Label; N]) -> (Builder<'a>, [Value; N]) {
        Builder::new(self.base, self.costs, input)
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
