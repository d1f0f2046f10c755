//! The mathematics of P and its inverse, written once as builders of programs.
//!
//! Where there are several ways, each is built, and `lower` ranks them.
//! `docs/mathematics.md` derives the forms.

pub mod chain;
pub mod circuit;
mod evaluator;
mod exponents;
mod group;
mod mix;
mod model;
mod nonsplit;
mod power;
mod rescale;
mod rounds;
mod shared_powers;
mod sparse;
mod split;
mod table;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;

use num_bigint::{BigInt, BigUint};

use crate::input::options::Form;
use crate::math::field::{BaseField, Fq2, QuadraticField, residue};
use crate::math::map::{Map, Refusal};
use crate::math::matrix::QuadraticForm;
use crate::math::member::Member;
use crate::program::layout::Layout;
use crate::program::rounds::{Mix, Rounds};
use crate::program::{
    Builder, Code, Costs, Direction, Gate, Label, Op, Program, Role, Target, Value,
};
use power::Powers;
use sparse::SparseTooLong;
use table::{TableTooLarge, tables};

pub(crate) use evaluator::cheapest;
#[cfg(feature = "cli")]
pub(crate) use evaluator::multiplications_of_power;
pub use evaluator::{DesignEvaluator, Evaluator, counts};
pub use rounds::plan_design;

pub struct Candidates {
    pub target: Target,
    /// Every way found to fill each of [`Role::ALL`]. Only the relay may have none.
    pub code: Code<[Vec<Program>; 3]>,
    /// The forward map for the target's proof system, if it has one; the cheapest first.
    pub circuits: Vec<Program<Gate>>,
    /// Of a design, with every way found for each mix. The code is then that of their core.
    pub rounds: Option<Rounds<Vec<Mix<Op>>>>,
}

#[derive(Debug, thiserror::Error)]
pub enum PlanError {
    #[error(transparent)]
    Refusal(#[from] Refusal),
    #[error(
        "the polynomial was not recognised as a member of the family that has a factored form and \
         a fast inverse; only the form `table` takes it, which needs q below 256, and neither a \
         library nor circom"
    )]
    NoMember,
    #[error(transparent)]
    SparseTooLong(#[from] SparseTooLong),
    #[error(transparent)]
    TableTooLarge(#[from] TableTooLarge),
}

/// The form decides the forward programs; the inverse is always factored, and so is a model.
pub fn plan(map: &Map, target: Target, form: Form) -> Result<Candidates, PlanError> {
    plan_roles(map, target, form, &Role::ALL)
}

fn plan_roles(
    map: &Map,
    target: Target,
    form: Form,
    roles: &[Role],
) -> Result<Candidates, PlanError> {
    map.permutes()?;
    if map.member().is_none() && !table::fits(map) {
        return Err(PlanError::NoMember);
    }
    if form == Form::Table {
        let code = Code::Tables(tables(map)?);
        return Ok(Candidates { target, code, circuits: Vec::new(), rounds: None });
    }
    let mut planner = Planner::new(map, target).ok_or(PlanError::NoMember)?;
    let code = match target {
        Target::Model => Code::Models(Box::new(planner.models())),
        Target::R1cs => {
            let plain = planner.member.in_plain_basis();
            Code::Models(Box::new(Planner::of_core(map, &plain, target).models()))
        }
        Target::Native | Target::Elements { .. } | Target::Expressions { .. } => {
            Code::Programs(planner.programs(form, roles)?)
        }
    };
    let circuits = target.system().into_iter().flat_map(|it| circuit::circuits(planner.member, it));
    let circuits = circuits.map(|it| it.translated(Direction::Forward, &map.constant())).collect();
    Ok(Candidates { target, code, circuits, rounds: None })
}

/// Plans programs for one member of the family. Only the forward ones need no permutation.
struct Planner<'a> {
    map: &'a Map,
    member: &'a Member,
    /// What the programs add to the member.
    constant: Fq2,
    field: &'a QuadraticField,
    base: &'a BaseField,
    target: Target,
    costs: Costs,
    powers: Powers,
    /// They take several long powers, and serve every inverse and relay of a split map.
    ends: OnceCell<[split::Ends; 2]>,
}

impl<'a> Planner<'a> {
    /// `None` unless the map is a member, and its n is odd.
    fn new(map: &'a Map, target: Target) -> Option<Self> {
        let member = map.member().filter(|member| member.n.bit(0))?;
        Some(Self { constant: map.constant(), ..Self::of_core(map, member, target) })
    }

    /// For the factored programs of a member that is the map up to affine maps.
    fn of_core(map: &'a Map, member: &'a Member, target: Target) -> Self {
        let (field, base) = (&member.field, member.base());
        let (costs, powers, constant) = (Layout::of(base).costs(), Powers::new(base), field.zero());
        Self { map, member, constant, field, base, target, costs, powers, ends: OnceCell::new() }
    }

    /// For each of [`Role::ALL`], and none for those that are not among `roles`.
    fn programs(&mut self, form: Form, roles: &[Role]) -> Result<[Vec<Program>; 3], SparseTooLong> {
        // What a signed sum costs depends on the corrections around it, which only lowering finds.
        // So every small multiple is also tried as additions.
        let mut addition_limits = vec![self.costs.most_additions];
        if self.target.signed_lanes(self.base).is_some() {
            addition_limits.push(u32::MAX);
        }
        let mut by_role: [Vec<Program>; 3] = Default::default();
        for limit in addition_limits {
            self.costs.most_additions = limit;
            for (role, all) in Role::ALL.into_iter().zip(&mut by_role) {
                let for_the_member = match role {
                    _ if !roles.contains(&role) => continue,
                    Role::Forward => self.forwards(form)?,
                    Role::Inverse => self.inverses(),
                    Role::Relay => self.relays(),
                };
                for program in for_the_member {
                    let program = program.translated(role.direction(), &self.constant);
                    if !all.contains(&program) {
                        all.push(program);
                    }
                }
            }
        }
        Ok(by_role)
    }

    fn forwards(&self, form: Form) -> Result<Vec<Program>, SparseTooLong> {
        /// Each further term costs more than the whole linear maps of the factored form.
        const MOST_USEFUL_TERMS: usize = 4;
        if form == Form::Sparse {
            return Ok(vec![self.sparse()?]);
        }
        let mut programs = self.factored();
        if form == Form::Auto {
            programs.extend(self.sparse_within(MOST_USEFUL_TERMS).ok());
        }
        Ok(programs)
    }

    fn factored(&self) -> Vec<Program> {
        if self.member.is_split { self.split() } else { self.nonsplit() }
    }

    fn inverses(&self) -> Vec<Program> {
        if self.member.is_split { self.split_inverses() } else { self.nonsplit_inverses() }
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
        self.reduced(self.member.m.clone())
    }

    fn norm_comment(&self) -> &'static str {
        if self.member.form == QuadraticForm::norm(self.base, self.field.nonresidue()) {
            "N = x^(q+1)"
        } else {
            "N = Q(x)"
        }
    }
}
